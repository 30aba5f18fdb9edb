/* Locks, and what belongs to one thread. _Thread_local and <stdatomic.h> work everywhere. */
#ifndef MS_PLATFORM_THREAD_H
#define MS_PLATFORM_THREAD_H

#include <stdbool.h>

/* A lock or an ms_once that is all zeros is ready for use, and needs no destroying. */
#ifdef _WIN32
typedef struct ms_lock {
    void *word;
    _Atomic unsigned long owner;
    unsigned depth;
} ms_lock;
#define MS_RECURSIVE_LOCK                                                                          \
    { 0 }
typedef void *ms_once;
typedef unsigned long ms_thread_key;
#else
#include <pthread.h>
typedef pthread_mutex_t ms_lock;
/* Initialises a lock that the thread which holds it may take again. */
#define MS_RECURSIVE_LOCK PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP
typedef pthread_once_t ms_once;
typedef pthread_key_t ms_thread_key;
#endif

void ms_lock_take(ms_lock *lock);
void ms_lock_release(ms_lock *lock);

/* Runs the function on the first call. Other threads wait until it has returned. */
void ms_run_once(ms_once *once, void (*function)(void));

/* A pointer for each thread, null at first. It is given to free() when its thread ends. */
bool ms_thread_key_create(ms_thread_key *key);
void *ms_thread_value(ms_thread_key key);
bool ms_set_thread_value(ms_thread_key key, void *value);

/* No other living thread, of any process, has the same number. */
unsigned long ms_thread_number(void);

/* As pthread_atfork(), and any may be null. Windows has no fork, and never calls them. */
void ms_on_fork(void (*before)(void), void (*in_parent)(void), void (*in_child)(void));

#endif
