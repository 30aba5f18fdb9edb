/* The functions of PROJ's that the codes and the datums need. A copy may lack some. */
#ifndef MS_PLUGIN_CRS_FUNCTIONS_H
#define MS_PLUGIN_CRS_FUNCTIONS_H

#include <proj.h>

#include <stdbool.h>

#define MS_CRS_FUNCTIONS(X)                                                                        \
    X(as_proj_string)                                                                              \
    X(as_wkt)                                                                                      \
    X(clone)                                                                                       \
    X(context_create)                                                                              \
    X(context_get_database_path)                                                                   \
    X(context_set_database_path)                                                                   \
    X(create)                                                                                      \
    X(create_crs_to_crs)                                                                           \
    X(create_crs_to_crs_from_pj)                                                                   \
    X(create_from_database)                                                                        \
    X(create_from_wkt)                                                                             \
    X(create_operations)                                                                           \
    X(crs_info_list_destroy)                                                                       \
    X(destroy)                                                                                     \
    X(get_authorities_from_database)                                                               \
    X(get_codes_from_database)                                                                     \
    X(get_crs_info_list_from_database)                                                             \
    X(get_id_auth_name)                                                                            \
    X(get_id_code)                                                                                 \
    X(get_name)                                                                                    \
    X(get_type)                                                                                    \
    X(identify)                                                                                    \
    X(int_list_destroy)                                                                            \
    X(is_crs)                                                                                      \
    X(is_equivalent_to_with_ctx)                                                                   \
    X(list_destroy)                                                                                \
    X(list_get)                                                                                    \
    X(list_get_count)                                                                              \
    X(log_level)                                                                                   \
    X(string_list_destroy)

typedef struct ms_crs_functions {
#define MS_DECLARE(name) __typeof__(proj_##name) *(name);
    MS_CRS_FUNCTIONS(MS_DECLARE)
#undef MS_DECLARE
    bool whole; /* none is null */
} ms_crs_functions;

#endif
