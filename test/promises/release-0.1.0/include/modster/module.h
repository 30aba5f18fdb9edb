/* Joining the PROJ in a process. This header does not need PROJ's. */
#ifndef MODSTER_MODULE_H
#define MODSTER_MODULE_H

#include <modster/map.h>

struct PJconsts; /* PROJ's PJ */

/*
 * Adds mod_ster to every copy of PROJ in the process, takes over stere and ups, and proves it by
 * creating an operation in each. Any thread may call it, any number of times. Operations that
 * already exist keep stock's code.
 *
 * MODSTER_UNSUPPORTED_PROJ means that some copy was left as it was; modster_error() says which and
 * why. MODSTER_NO_PROJ means that none is loaded yet; one that is loaded later still gets the
 * module.
 */
MODSTER_API modster_status modster_register(void);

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

/* Fails with MODSTER_INVALID_PARAMETER unless pj is a mod_ster, stere or ups of this module. */
MODSTER_API modster_status modster_describe(const struct PJconsts *pj,
                                            modster_operation *operation);

typedef enum modster_file {
    MODSTER_FILE_LIBRARY = 0,   /* this library */
    MODSTER_FILE_CATALOGUE = 1, /* the built-in MODSTER codes */
    MODSTER_FILE_DESIGNS = 2    /* the user's saved designs; it need not exist */
} modster_file;

/* An absolute path, to be freed with free(); null if there is no telling. */
MODSTER_API char *modster_path(modster_file file);

/*
 * The value for PROJ_AUX_DB that gives PROJ the MODSTER codes: its present value, then those of the
 * two catalogues that exist and are not in it; with MODSTER_NO_CODES=1, its present value alone.
 * Free it with free(); null if memory ran out.
 */
MODSTER_API char *modster_aux_db(void);

#endif
