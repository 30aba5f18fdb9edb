/*
 * Objects in the PE format. Windows has no global scope, and binds every slot as it loads an
 * object. So no call reaches a hook by its name, and the loader must tell us of each object that it
 * adds.
 */
#include "loader/object.h"

#include "platform/thread.h"
#include "platform/windows/module_list.h"
#include "platform/windows/wide.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static HMODULE module_of(const ms_object *object) {
    return (HMODULE)object->base;
}

static ms_object describe(HMODULE module) {
    const char *path = module == GetModuleHandleW(NULL) ? NULL : ms_lasting(ms_module_path(module));
    uintptr_t base = (uintptr_t)module;
    return (ms_object){.path = path ? path : "",
                       .base = base,
                       .start = base,
                       .end = base + ms_module_header(module)->SizeOfImage};
}

bool ms_object_at(uintptr_t address, ms_object *object) {
    HMODULE module = ms_module_at((void *)address, GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT);
    if (module)
        *object = describe(module);
    return module != NULL;
}

void ms_visit_objects(ms_object_filter *filter, ms_object_visitor *visitor, const void *data) {
    HMODULE *modules = ms_list_modules();
    for (size_t i = 0; modules && modules[i]; i++) {
        HMODULE held = ms_module_at(modules[i], 0);
        if (!held)
            continue;
        ms_object object = describe(held);
        if (filter(&object, data))
            visitor(&object, data);
        FreeLibrary(held);
    }
    free((void *)modules);
}

static atomic_ullong loaded = 1;
static ms_object_visitor *_Atomic greeter;
static const void *_Atomic greeter_data;

/* The start of LDR_DLL_LOADED_NOTIFICATION_DATA, which no header declares. */
typedef struct notice {
    ULONG flags;
    const void *path, *name;
    HMODULE module;
} notice;

typedef void CALLBACK listener(ULONG reason, const notice *about, void *data);
typedef LONG NTAPI subscriber(ULONG flags, listener *function, void *data, void **cookie);

/* Since Windows 8 this comes when the object's slots are bound, and before any of its code runs. */
static void CALLBACK hear(ULONG reason, const notice *about, void *data) {
    enum { LOADED = 1 };
    (void)data;
    if (reason != LOADED)
        return;
    DWORD error = GetLastError();
    ms_object object = describe(about->module);
    greeter(&object, greeter_data);
    loaded++;
    SetLastError(error);
}

static void start_listening(void) {
    ms_module_at((void *)hear, GET_MODULE_HANDLE_EX_FLAG_PIN); /* others' code will point into us */
    subscriber *subscribe =
        (void *)GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "LdrRegisterDllNotification");
    void *cookie;
    if (subscribe)
        subscribe(0, hear, NULL, &cookie);
}

void ms_greet_later_objects(ms_object_visitor *visitor, const void *data) {
    static ms_once once;
    greeter_data = data;
    greeter = visitor;
    ms_run_once(&once, start_listening);
}

unsigned long long ms_objects_loaded(void) {
    return loaded;
}

bool ms_is_loaded(const char *name) {
    char file[MAX_PATH];
    snprintf(file, sizeof file, "%s.dll", name);
    return GetModuleHandleA(file) != NULL;
}

void ms_object_pin(const ms_object *object) {
    ms_module_at(module_of(object), GET_MODULE_HANDLE_EX_FLAG_PIN);
}

/* GetProcAddress() would take the loader's lock, and might load what an export is forwarded to. */
void *ms_object_function(const ms_object *object, const char *name) {
    HMODULE module = module_of(object);
    const IMAGE_EXPORT_DIRECTORY *exports = ms_module_table(module, IMAGE_DIRECTORY_ENTRY_EXPORT);
    if (!exports)
        return NULL;
    const DWORD *names = ms_in_module(module, exports->AddressOfNames); /* which are sorted */
    const WORD *numbers = ms_in_module(module, exports->AddressOfNameOrdinals);
    const DWORD *functions = ms_in_module(module, exports->AddressOfFunctions);
    for (DWORD low = 0, high = exports->NumberOfNames; low < high;) {
        DWORD middle = (low + high) / 2;
        int order = strcmp(name, ms_in_module(module, names[middle]));
        if (order < 0) {
            high = middle;
        } else if (order > 0) {
            low = middle + 1;
        } else {
            char *function = ms_in_module(module, functions[numbers[middle]]);
            DWORD size = ms_module_header(module)->DataDirectory[IMAGE_DIRECTORY_ENTRY_EXPORT].Size;
            bool forwarded = function >= (char *)exports && function < (char *)exports + size;
            return forwarded ? NULL : function;
        }
    }
    return NULL;
}

/* What an object takes from others is in its slots already. */
void *ms_object_resolve(const ms_object *object, const char *name) {
    return object ? ms_object_function(object, name) : NULL;
}

/* The cursor's high half counts the libraries that the object imports, and its low half their
 * names. */
bool ms_object_next_slot(const ms_object *object, ms_slot *slot) {
    HMODULE module = module_of(object);
    const IMAGE_IMPORT_DESCRIPTOR *imports = ms_module_table(module, IMAGE_DIRECTORY_ENTRY_IMPORT);
    while (imports && imports[slot->cursor >> 32].Name) {
        const IMAGE_IMPORT_DESCRIPTOR *from = &imports[slot->cursor >> 32];
        const uint64_t *names = ms_in_module(module, from->OriginalFirstThunk);
        uint32_t index = (uint32_t)slot->cursor;
        if (!from->OriginalFirstThunk || !names[index]) {
            slot->cursor = ((slot->cursor >> 32) + 1) << 32;
            continue;
        }
        slot->cursor++;
        if (IMAGE_SNAP_BY_ORDINAL64(names[index]))
            continue;
        slot->name = ms_in_module(module, names[index] + offsetof(IMAGE_IMPORT_BY_NAME, Name));
        slot->address = (uintptr_t *)ms_in_module(module, from->FirstThunk) + index;
        if (strstr(slot->name, "proj_"))
            return true;
    }
    return false;
}
