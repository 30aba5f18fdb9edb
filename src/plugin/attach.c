#include "plugin/attach.h"

#include "plugin/hooks.h"
#include "plugin/host.h"
#include "plugin/patch.h"

#include <pthread.h>
#include <string.h>

/* Held only around patching: never across a call to the loader or into PROJ's C++. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static uintptr_t hook_for(const ms_slot *slot) {
    size_t renamed = strlen(MS_RENAMED);
    return ms_hook(slot->name + (strncmp(slot->name, MS_RENAMED, renamed) == 0 ? renamed : 0));
}

static uintptr_t target_of(const ms_slot *slot) {
    return __atomic_load_n(slot->address, __ATOMIC_RELAXED);
}

/* The politest way that will work: the symbol, then the slot, then a jump. */
static void route_operations(ms_host *host) {
    uintptr_t hook = ms_hook("proj_list_operations");
    for (ms_slot slot = {0}; ms_object_next_slot(&host->object, &slot);) {
        if (hook_for(&slot) != hook)
            continue;
        host->method = target_of(&slot) == hook ? "symbol" : "slot";
        if (target_of(&slot) != hook)
            host->problem = ms_patch_slot(&host->object, slot.address, hook);
        return;
    }
    /* Linked with -Bsymbolic-functions: there is no slot. */
    host->method = "jump";
    host->problem = ms_patch_function(&host->object, (uintptr_t)host->proj.list_operations, hook);
}

static void attach_host(const ms_object *object) {
    ms_object_pin(object);
    pthread_mutex_lock(&lock);
    ms_host *host = ms_is_new_proj(object) ? ms_host_create(object) : NULL;
    if (host) {
        /* A thread that meets the hook before the host is published waits on the lock. */
        if (!host->problem)
            route_operations(host);
        ms_host_publish(host);
    }
    pthread_mutex_unlock(&lock);
}

void ms_attach_new_hosts(void) {
    static atomic_ullong seen;
    unsigned long long loaded = ms_objects_loaded();
    if (loaded == seen)
        return;
    ms_visit_objects(ms_is_new_proj, attach_host);
    seen = loaded;
}

static bool has_hooked_slot(const ms_object *object) {
    for (ms_slot slot = {0}; ms_object_next_slot(object, &slot);)
        if (hook_for(&slot))
            return true;
    return false;
}

/* A slot that cannot be changed still reaches stock, and through it our operations. */
static void attach_caller(const ms_object *object) {
    pthread_mutex_lock(&lock);
    for (ms_slot slot = {0}; ms_object_next_slot(object, &slot);) {
        uintptr_t hook = hook_for(&slot), target = target_of(&slot);
        /* It leads to a PROJ, or is not bound yet. One that another interposer has is left. */
        if (hook && (ms_host_at(target) || ms_object_holds(object, target)))
            ms_patch_slot(object, slot.address, hook);
    }
    pthread_mutex_unlock(&lock);
}

void ms_attach_callers(void) {
    ms_visit_objects(has_hooked_slot, attach_caller);
}

/*
 * Preloaded, or linked ahead of PROJ, the module is expected to work with no call from anyone. A
 * PROJ that calls its own functions directly would never reach a hook, so it is attached now.
 */
__attribute__((constructor)) static void attach_if_preloaded(void) {
    uintptr_t global = (uintptr_t)ms_object_resolve(NULL, "proj_list_operations");
    if (global == ms_hook("proj_list_operations"))
        ms_attach_new_hosts();
}
