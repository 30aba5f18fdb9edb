#include "loader/attach.h"

#include "loader/lock.h"
#include "loader/patch.h"

#include <errno.h>
#include <string.h>

static const char *prefix_of(const ms_slot *slot) {
    return strncmp(slot->name, MS_RENAMED, strlen(MS_RENAMED)) == 0 ? MS_RENAMED : "";
}

static const ms_hook *hook_for(const ms_routes *routes, const ms_slot *slot) {
    const char *name = slot->name + strlen(prefix_of(slot));
    for (const ms_hook *hook = routes->hooks; hook->name; hook++)
        if (strcmp(hook->name, name) == 0)
            return hook;
    return NULL;
}

static uintptr_t exported(const ms_hook *hook, const char *prefix) {
    return (uintptr_t)(*prefix ? hook->renamed : hook->plain);
}

/* The politest way that will work: the symbol, then the slot, then a jump. */
static void route_own_calls(const ms_routes *routes, ms_copy *copy) {
    uintptr_t hook = exported(routes->hooks, copy->prefix);
    for (ms_slot slot = {0}; ms_object_next_slot(&copy->object, &slot);) {
        if (hook_for(routes, &slot) != routes->hooks)
            continue;
        copy->method = ms_slot_target(&slot) == hook ? "symbol" : "slot";
        if (ms_slot_target(&slot) != hook)
            copy->problem = ms_patch_slot(&copy->object, slot.address, hook);
        return;
    }
    /* A DLL, or a library linked with -Bsymbolic-functions: there is no slot. */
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
    bool global = ms_is_global_copy(object);
    ms_lock_loader();
    ms_copy *copy = ms_is_new_copy(object) ? routes->adopt(object) : NULL;
    if (copy) {
        copy->global = global;
        /* A thread that meets the hook before the copy is published waits on the lock. */
        if (!copy->problem)
            route_own_calls(routes, copy);
        ms_copy_publish(copy);
    }
    ms_unlock_loader();
}

void ms_attach_new_copies(const ms_routes *routes) {
    static atomic_ullong seen;
    unsigned long long loaded = ms_objects_loaded();
    if (loaded == seen)
        return;
    int saved_errno = errno;
    ms_visit_objects(is_new_copy, attach_copy, routes);
    const ms_copy *first = ms_first_copy();
    if (first && (first->next || !first->global))
        ms_attach_callers(routes);
    seen = loaded;
    errno = saved_errno;
}

ms_copy *ms_attach_for_caller(const ms_routes *routes, uintptr_t caller, const char *prefix) {
    ms_copy *first = ms_first_copy();
    if (first && first->global && strcmp(first->prefix, prefix) == 0)
        return first;
    ms_attach_new_copies(routes);
    return ms_copy_called_from(caller, prefix);
}

static bool has_hooked_slot(const ms_object *object, const void *routes) {
    for (ms_slot slot = {0}; ms_object_next_slot(object, &slot);)
        if (hook_for(routes, &slot))
            return true;
    return false;
}

/*
 * Where a slot should lead. It is 0 if the slot leads to a PROJ that is left as it was, or to
 * another interposer, or to its numbered hook already.
 */
static uintptr_t route_for(const ms_object *object, const ms_slot *slot, const ms_hook *hook) {
    uintptr_t target = ms_slot_target(slot), general = exported(hook, prefix_of(slot));
    ms_copy *copy = ms_copy_bound_to(slot);
    if (copy && copy->problem)
        return 0;
    if (!copy && target != general && !ms_object_holds(object, target)) /* as an unbound one is */
        return 0;
    if (!copy && hook->numbered[0])
        copy = ms_copy_used_by(object, prefix_of(slot));
    bool numbered = copy && copy->index < MS_NUMBERED_COPIES && hook->numbered[0];
    return numbered ? (uintptr_t)hook->numbered[copy->index] : general;
}

/* A slot that cannot be changed still reaches stock, and through it the first hook. */
static void attach_caller(const ms_object *object, const void *routes) {
    for (ms_slot slot = {0}; ms_object_next_slot(object, &slot);) {
        const ms_hook *hook = hook_for(routes, &slot);
        uintptr_t route = hook ? route_for(object, &slot, hook) : 0;
        if (!route || route == ms_slot_target(&slot))
            continue;
        ms_lock_loader();
        ms_patch_slot(object, slot.address, route);
        ms_unlock_loader();
    }
}

void ms_attach_callers(const ms_routes *routes) {
    ms_visit_objects(has_hooked_slot, attach_caller, routes);
}

static void attach_arrival(const ms_object *object, const void *routes) {
    if (ms_is_new_copy(object))
        attach_copy(object, routes);
    attach_caller(object, routes);
}

void ms_attach_later_objects(const ms_routes *routes) {
    ms_greet_later_objects(attach_arrival, routes);
}
