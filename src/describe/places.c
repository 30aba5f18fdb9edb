#include "describe/places.h"

#include "core/angle.h"
#include "core/error.h"
#include "engines/gdal.h"
#include "input/point_table.h"
#include "settings/quantity.h"
#include "settings/settings.h"
#include "support/array.h"

bool ms_is_place(const ms_place *place) {
    return fabs(place->lon * MS_DEGREE) <= MS_MAX_LONGITUDE && fabs(place->lat) <= 90;
}

static modster_status add(ms_places *places, ms_place place) {
    if (!MS_GROW(places->at, places->count))
        return MS_OUT_OF_MEMORY();
    places->at[places->count++] = place;
    return MODSTER_OK;
}

static modster_status add_table(const char *path, const modster_settings *settings,
                                ms_places *places) {
    ms_point_table table;
    modster_status status = ms_point_table_read(path, settings, &table);
    for (size_t i = 0; status == MODSTER_OK && i < table.count; i++) {
        const ms_point_row *row = &table.rows[i];
        places->bad_rows += row->fault != NULL;
        if (row->fault)
            ms_warn(settings, "line %ld: %s", row->line, row->fault);
        else
            status = add(places, (ms_place){row->lon, row->lat, row->height});
    }
    ms_point_table_free(&table);
    return status;
}

static modster_status add_given(const char *text, const modster_settings *settings,
                                ms_places *places) {
    ms_place place;
    VSIStatBufL info;
    const char *fault = ms_parse_place(text, &place.lon, &place.lat, &place.height);
    if (!fault)
        return add(places, place);
    if (strcmp(text, "-") == 0 || VSIStatL(text, &info) == 0)
        return add_table(text, settings, places);
    return MS_FAIL(MODSTER_BAD_SETTING, "%.200s is no file, and no point LON,LAT: %s", text, fault);
}

modster_status ms_places_of(const modster_settings *settings, ms_places *places) {
    *places = (ms_places){0};
    modster_status status = MODSTER_OK;
    const char *text;
    for (size_t i = 0; status == MODSTER_OK && (text = ms_setting_at(settings, "point", i)); i++)
        status = add_given(text, settings, places);
    return status;
}
