/*
 * The codes, for programs that the hooks in PROJ's C API never see: those that call its C++ API,
 * and those that take its functions from its own handle, as ctypes and other foreign interfaces do.
 *
 * Their look-ups end in AuthorityFactory::createCoordinateReferenceSystem(), so the module exports
 * that name too. It is bound by the dynamic loader alone, and nothing is patched for it. The names
 * below are those of libstdc++'s present string, so a PROJ built with another never comes here.
 *
 * On x86-64 the address of a C++ result is an ordinary first argument. On AArch64 it is in a
 * register that C cannot name, so the module has no such hook there.
 */
#include "plugin/crs/codes.h"
#include "plugin/crs/operation_search.h"
#include "plugin/hooks.h"
#include "plugin/probe.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

#ifdef __x86_64__

#define IO "5osgeo4proj2io"
#define STRING "RKNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEE"
#define CREATE_CRS "_ZNK" IO "16AuthorityFactory31createCoordinateReferenceSystemE" STRING
#define GET_AUTHORITY "_ZNK" IO "16AuthorityFactory12getAuthorityB5cxx11Ev"
#define GET_DATABASE "_ZNK" IO "16AuthorityFactory15databaseContextEv"
#define FROM_TEXT                                                                                  \
    "_ZN" IO "19createFromUserInputE" STRING "RKSt10shared_ptrINS1_15DatabaseContextEEb"

typedef struct cxx_string {
    const char *text;
    size_t length, capacity, unused;
} cxx_string;

typedef void *crs_creator(void *result, const void *factory, const cxx_string *code);

typedef struct cxx_functions {
    const cxx_string *(*authority)(const void *factory);
    const void *(*database)(const void *factory);
    void *(*from_text)(void *result, const cxx_string *text, const void *database, bool init_rules);
} cxx_functions;

__attribute__((visibility("default"))) crs_creator ms_look_up_crs __asm__(CREATE_CRS);

/* An object that is no known copy may still have some of PROJ linked into it. */
static void *own_function(uintptr_t caller) {
    ms_object object;
    bool foreign =
        ms_object_at(caller, &object) && !ms_object_holds(&object, (uintptr_t)own_function);
    return foreign ? ms_object_function(&object, CREATE_CRS) : NULL;
}

/* The function that this caller would have reached. *host is null unless it is a known copy's. */
static crs_creator *original_for(uintptr_t caller, ms_host **host) {
    if (!ms_copy_at(caller))
        ms_attach_new_copies(&ms_module_routes);
    void *function = ms_copy_at(caller) ? NULL : own_function(caller);
    *host = function ? NULL : ms_host_called_from(caller);
    if (*host)
        function = ms_object_function(&(*host)->copy.object, CREATE_CRS);
    crs_creator *original;
    *(void **)&original = function ? function : dlsym(RTLD_NEXT, CREATE_CRS);
    *host = function ? *host : NULL;
    return original;
}

static bool is_ours(const ms_host *host, const void *factory, cxx_functions *cxx) {
    const ms_object *object = &host->copy.object;
    *(void **)&cxx->authority = ms_object_function(object, GET_AUTHORITY);
    if (!cxx->authority || !ms_is_our_authority(cxx->authority(factory)->text))
        return false;
    *(void **)&cxx->database = ms_object_function(object, GET_DATABASE);
    *(void **)&cxx->from_text = ms_object_function(object, FROM_TEXT);
    return cxx->database && cxx->from_text;
}

/* The caller's own context is out of reach. A new one may lack the database, and must not say so.
 */
static char *wkt_for(ms_host *host, const char *code) {
    PJ_CONTEXT *context = ms_has_codes(host) ? host->crs.context_create() : NULL;
    if (!context)
        return NULL;
    host->proj.log_func(context, NULL, ms_ignore_message);
    char *wkt = ms_code_wkt(host, context, code);
    host->proj.context_destroy(context);
    return wkt;
}

/* A code that we lack goes on to PROJ, whose exception passes through while we hold nothing. */
void *ms_look_up_crs(void *result, const void *factory, const cxx_string *code) {
    ms_host *host;
    crs_creator *original = original_for((uintptr_t)__builtin_return_address(0), &host);
    cxx_functions cxx;
    char *wkt = host && !ms_in_operation_search() && is_ours(host, factory, &cxx)
                    ? wkt_for(host, code->text)
                    : NULL;
    if (!wkt)
        return original(result, factory, code);
    /* That gives a pointer to a BaseObject, which is the first base of a CRS, at its address. */
    const cxx_string text = {wkt, .length = strlen(wkt), .capacity = strlen(wkt)};
    cxx.from_text(result, &text, cxx.database(factory), false);
    free(wkt);
    return result;
}

#endif
