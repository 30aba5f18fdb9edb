/* What is asked of a source, and how messages speak of it. */
#ifndef MS_INPUT_REQUEST_H
#define MS_INPUT_REQUEST_H

#include "engines/gdal_scope.h"
#include "input/account.h"
#include "input/file_crs.h"
#include <modster/settings.h>

/* What files commonly hold in place of a height that they lack, whatever their unit. */
#define MS_NO_HEIGHT (-9999)

typedef struct ms_read_request {
    const char *source;      /* a path, "-", or GeoJSON itself */
    const char *crs;         /* overrides the source's own */
    const char *crs_setting; /* the name of the setting that gives it, for messages */
    const char *layer, *where, *geometry_column;
    const char *columns; /* of a table, in letters such as PNEZD */
    bool wants_z, wants_weights;
    double height_unit; /* in metres, in place of the one that the source names; or 0 */
    double map_unit;    /* in metres, of the map that the heights are for; 0 if it is not known */
    const char *weight_field;
    /* Null, or the attributes to keep as text, ending with a null. "?name" need not exist. */
    const char *const *fields;
    /* Only for single points: the CRS of coordinates that name none and cannot be degrees. */
    const ms_file_crs *grid;
    ms_account *account; /* null, or told how the source was read */
    const char *stage;   /* for progress */
    const modster_settings *settings;
    ms_gdal_scope *gdal;
} ms_read_request;

/* Whether a source is GeoJSON itself, and not the name of a file. */
bool ms_is_inline(const char *source);

/* A source as a message should name it. */
const char *ms_source_label(const char *source);

/* Puts the source's label before the message of a MODSTER_BAD_REGION. Returns the status. */
modster_status ms_blame_source(modster_status status, const char *source);

/* Replaces *name with a copy in UTF-8 with no control characters, unless the new one is empty. */
void ms_rename(char **name, const char *new_name);

/* A list of names as one text with commas, cut short if it is long. */
typedef struct ms_name_list {
    char text[400];
} ms_name_list;

void ms_list_name(ms_name_list *list, const char *name);

/* Fails with the clause, the option that chooses a layer, and the layers. */
modster_status ms_refuse_layers(const ms_read_request *request, const char *why,
                                const ms_name_list *layers);

/*
 * The metres in a unit of height: the user's, the file's own, or else 1, with a warning if in
 * doubt. It is negative if the CRS counts depths.
 */
double ms_height_unit(const ms_read_request *request, double own, const ms_file_crs *crs);

/* Warns that a source's heights were taken for metres, unless the CRS's unit is 0 or the metre. */
void ms_doubt_metres(const modster_settings *settings, const char *source, double crs_unit);

/* Tells the account which CRS and unit the coordinates were taken to be in. */
void ms_account_for_crs(const ms_read_request *request, const ms_file_crs *crs);

#endif
