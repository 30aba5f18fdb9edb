#include "platform/thread.h"

#include <stdlib.h>
#include <windows.h>

/* Every lock is recursive here. */
void ms_lock_take(ms_lock *lock) {
    if (lock->owner != GetCurrentThreadId()) {
        AcquireSRWLockExclusive((SRWLOCK *)&lock->word);
        lock->owner = GetCurrentThreadId();
    }
    lock->depth++;
}

void ms_lock_release(ms_lock *lock) {
    if (--lock->depth == 0) {
        lock->owner = 0;
        ReleaseSRWLockExclusive((SRWLOCK *)&lock->word);
    }
}

static BOOL CALLBACK call(INIT_ONCE *once, void *function, void **result) {
    (void)once, (void)result;
    ((void (*)(void))function)();
    return TRUE;
}

void ms_run_once(ms_once *once, void (*function)(void)) {
    InitOnceExecuteOnce((INIT_ONCE *)once, call, (void *)function, NULL);
}

bool ms_thread_key_create(ms_thread_key *key) {
    *key = FlsAlloc(free);
    return *key != FLS_OUT_OF_INDEXES;
}

void *ms_thread_value(ms_thread_key key) {
    return FlsGetValue(key);
}

bool ms_set_thread_value(ms_thread_key key, void *value) {
    return FlsSetValue(key, value);
}

unsigned long ms_thread_number(void) {
    return GetCurrentThreadId();
}

void ms_on_fork(void (*before)(void), void (*in_parent)(void), void (*in_child)(void)) {
    (void)before, (void)in_parent, (void)in_child;
}
