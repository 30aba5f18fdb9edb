#include "platform/thread.h"

#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

void ms_lock_take(ms_lock *lock) {
    pthread_mutex_lock(lock);
}

void ms_lock_release(ms_lock *lock) {
    pthread_mutex_unlock(lock);
}

void ms_run_once(ms_once *once, void (*function)(void)) {
    pthread_once(once, function);
}

bool ms_thread_key_create(ms_thread_key *key) {
    return pthread_key_create(key, free) == 0;
}

void *ms_thread_value(ms_thread_key key) {
    return pthread_getspecific(key);
}

bool ms_set_thread_value(ms_thread_key key, void *value) {
    return pthread_setspecific(key, value) == 0;
}

unsigned long ms_thread_number(void) {
    return (unsigned long)syscall(SYS_gettid); /* glibc has gettid() only from 2.30 */
}

void ms_on_fork(void (*before)(void), void (*in_parent)(void), void (*in_child)(void)) {
    pthread_atfork(before, in_parent, in_child);
}
