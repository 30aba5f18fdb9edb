/* Joining the PROJ in a process. This header does not need PROJ's. */
#ifndef MODSTER_MODULE_H
#define MODSTER_MODULE_H

#include <modster/map.h>

struct PJconsts; /* PROJ's PJ */

/*
 * Adds mod_ster and the MODSTER codes to every copy of PROJ in the process, takes over stere,
 * sterea and ups, and proves it by creating an operation in each. Any thread may call it, any
 * number of times. Operations that already exist keep stock's code.
 *
 * MODSTER_UNSUPPORTED_PROJ means that some copy was left as it was; modster_error() says which and
 * why. MODSTER_NO_PROJ means that none is loaded yet; one that is loaded later still gets the
 * module.
 */
MODSTER_API modster_status modster_register(void);

/* The same, without the MODSTER codes. It takes away no codes that the process has already. */
MODSTER_API modster_status modster_register_operations(void);

/* A built-in map or a saved design. The library owns it, and later releases may add fields. */
typedef struct modster_entry {
    const char *code; /* without "MODSTER:" */
    const char *name, *description;
    const char *definition; /* a PROJ string or WKT */
    const char *area;
    double west, south, east, north; /* of the area of use, in degrees */
    int epsg_extent;                 /* the code of EPSG's nearest area for a built-in map, or 0 */
    bool saved;
} modster_entry;

/* The entry and its strings, which are in UTF-8, last only as long as the call. */
typedef void modster_entry_visitor(const modster_entry *entry, void *data);

/*
 * Visits the built-in maps, and then the saved designs in the order of saving. If the store cannot
 * be read, this fails after the built-in maps with MODSTER_FILE_ERROR, and modster_error() names
 * the file. Any thread may call it.
 */
MODSTER_API modster_status modster_each_entry(modster_entry_visitor *visit, void *data);

/* One copy of PROJ. The strings last as long as the process. */
typedef struct modster_proj_info {
    const char *path;
    const char *version;
    const char *method;  /* how its calls reach the module: "symbol", "slot" or "jump" */
    const char *problem; /* null, or why it has no module */
    bool pipelines;      /* whether pipelines, too, can take the array kernel */
} modster_proj_info;

/* Describes the copies that the module has met, from index 0. Returns false past the last. */
MODSTER_API bool modster_proj(size_t index, modster_proj_info *info);

/* How many points PROJ's array functions have sent through the array kernel in this process. */
MODSTER_API unsigned long long modster_array_points(void);

/* One of the module's operations, with the settings that PROJ applies around it. */
typedef struct modster_operation {
    modster_params params; /* lengths in metres; lon_0 from the prime meridian */
    double prime_meridian; /* radians east of Greenwich */
    double to_meter;       /* the length of the map's unit */
    char axis[4];          /* as +axis, such as "enu" */
    bool geocentric;       /* as +geoc */
} modster_operation;

/* Fails with MODSTER_INVALID_PARAMETER unless pj is modster's mod_ster, stere, sterea or ups. */
MODSTER_API modster_status modster_describe(const struct PJconsts *pj,
                                            modster_operation *operation);

/* Its +radius in metres; HUGE_VAL if it has none, or is not one of the module's operations. */
MODSTER_API double modster_operation_radius(const struct PJconsts *pj);

typedef enum modster_file {
    MODSTER_FILE_LIBRARY = 0, /* this library */
    MODSTER_FILE_CATALOGUE =
        1, /* the built-in codes as a SQLite file, which the module does not read */
    MODSTER_FILE_DESIGNS = 2 /* the user's saved designs; it need not exist */
} modster_file;

/* An absolute path, to be freed with free(); null if there is no telling. */
MODSTER_API char *modster_path(modster_file file);

/*
 * The codes need no auxiliary database: modster_register() gives them, and one slows all of PROJ.
 * For a program that sets PROJ_AUX_DB all the same, this is a safe value: the user's own files in
 * it, then the built-in catalogue unless MODSTER_NO_CODES=1. Any thread may call it.
 * Free it with free(); null if memory ran out.
 */
MODSTER_API char *modster_aux_db(void);

#endif
