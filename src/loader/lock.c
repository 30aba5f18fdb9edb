#include "loader/lock.h"

#include <pthread.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

void ms_lock_loader(void) {
    pthread_mutex_lock(&lock);
}

void ms_unlock_loader(void) {
    pthread_mutex_unlock(&lock);
}

__attribute__((constructor)) static void guard_forks(void) {
    pthread_atfork(ms_lock_loader, ms_unlock_loader, ms_unlock_loader);
}
