#include "loader/attach.h"

#include "loader/patch.h"

#include <pthread.h>
#include <string.h>

/* Held only around patching: never across a call to the loader or into PROJ's C++. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static uintptr_t hook_for(const ms_routes *routes, const ms_slot *slot) {
    size_t renamed = strlen(MS_RENAMED);
    const char *name = slot->name + (strncmp(slot->name, MS_RENAMED, renamed) == 0 ? renamed : 0);
    const ms_hook *hook = routes->hooks;
    while (hook->name && strcmp(hook->name, name) != 0)
        hook++;
    return (uintptr_t)hook->function;
}

static uintptr_t target_of(const ms_slot *slot) {
    return __atomic_load_n(slot->address, __ATOMIC_RELAXED);
}

/* The politest way that will work: the symbol, then the slot, then a jump. */
static void route_own_calls(const ms_routes *routes, ms_copy *copy) {
    uintptr_t hook = (uintptr_t)routes->hooks->function;
    for (ms_slot slot = {0}; ms_object_next_slot(&copy->object, &slot);) {
        if (hook_for(routes, &slot) != hook)
            continue;
        copy->method = target_of(&slot) == hook ? "symbol" : "slot";
        if (target_of(&slot) != hook)
            copy->problem = ms_patch_slot(&copy->object, slot.address, hook);
        return;
    }
    /* Linked with -Bsymbolic-functions: there is no slot. */
    copy->method = "jump";
    copy->problem = ms_patch_function(&copy->object,
                                      (uintptr_t)ms_copy_symbol(copy, routes->hooks->name), hook);
}

static bool is_new_copy(const ms_object *object, const void *routes) {
    (void)routes;
    return ms_is_new_copy(object);
}

static void attach_copy(const ms_object *object, const void *data) {
    const ms_routes *routes = data;
    ms_object_pin(object);
    pthread_mutex_lock(&lock);
    ms_copy *copy = ms_is_new_copy(object) ? routes->adopt(object) : NULL;
    if (copy) {
        /* A thread that meets the hook before the copy is published waits on the lock. */
        if (!copy->problem)
            route_own_calls(routes, copy);
        ms_copy_publish(copy);
    }
    pthread_mutex_unlock(&lock);
}

void ms_attach_new_copies(const ms_routes *routes) {
    static atomic_ullong seen;
    unsigned long long loaded = ms_objects_loaded();
    if (loaded == seen)
        return;
    ms_visit_objects(is_new_copy, attach_copy, routes);
    seen = loaded;
}

static bool has_hooked_slot(const ms_object *object, const void *routes) {
    for (ms_slot slot = {0}; ms_object_next_slot(object, &slot);)
        if (hook_for(routes, &slot))
            return true;
    return false;
}

/* A slot that cannot be changed still reaches stock, and through it the first hook. */
static void attach_caller(const ms_object *object, const void *routes) {
    pthread_mutex_lock(&lock);
    for (ms_slot slot = {0}; ms_object_next_slot(object, &slot);) {
        uintptr_t hook = hook_for(routes, &slot), target = target_of(&slot);
        /* It leads to a PROJ, or is not bound yet. One that another interposer has is left. */
        if (hook && (ms_copy_at(target) || ms_object_holds(object, target)))
            ms_patch_slot(object, slot.address, hook);
    }
    pthread_mutex_unlock(&lock);
}

void ms_attach_callers(const ms_routes *routes) {
    ms_visit_objects(has_hooked_slot, attach_caller, routes);
}
