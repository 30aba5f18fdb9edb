#include "loader/lock.h"

#include "platform/thread.h"

static ms_lock lock;

void ms_lock_loader(void) {
    ms_lock_take(&lock);
}

void ms_unlock_loader(void) {
    ms_lock_release(&lock);
}

__attribute__((constructor)) static void guard_forks(void) {
    ms_on_fork(ms_lock_loader, ms_unlock_loader, ms_unlock_loader);
}
