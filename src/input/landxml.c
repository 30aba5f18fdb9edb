#include "input/landxml.h"

#include "core/angle.h"
#include "core/error.h"
#include "core/text.h"
#include "engines/gdal.h"
#include "input/table/rows.h"
#include "settings/lengths.h"
#include "settings/settings.h"
#include "support/array.h"

enum { PARCELS, POINTS, SURFACE, LAYERS };

static const struct {
    const char *name, *parent, *element;
} layers[LAYERS] = {
    {"parcels", NULL, "Parcel"}, {"points", NULL, "CgPoint"}, {"surface", "Pnts", "P"}};

typedef struct node_list {
    const CPLXMLNode **at;
    size_t count;
} node_list;

typedef struct document {
    node_list found[LAYERS];
    node_list by_name; /* the points, to which corners may refer */
    double scale;      /* from the file's unit to the CRS's */
    ms_buffer rows;
} document;

typedef struct corner {
    double east, north, z;
} corner;

bool ms_is_landxml(const char *text) {
    const char *root = strstr(text, "LandXML");
    while (root && root[-1] != '<' && root[-1] != ':')
        root = strstr(root + 1, "LandXML");
    return root && root - text < 4096 && strchr(" \t\r\n>", root[strlen("LandXML")]);
}

static const char *value_of(const CPLXMLNode *node, const char *path) {
    return CPLGetXMLValue(node, path, "");
}

static bool is_element(const CPLXMLNode *node, const char *name) {
    return node->eType == CXT_Element && strcmp(node->pszValue, name) == 0;
}

/* The text among an element's children. */
static const char *text_of(const CPLXMLNode *node) {
    for (const CPLXMLNode *child = node->psChild; child; child = child->psNext)
        if (child->eType == CXT_Text)
            return child->pszValue;
    return "";
}

static bool add_node(node_list *list, const CPLXMLNode *node) {
    bool room = ms_grow(&list->at, list->count, sizeof(void *));
    if (room)
        list->at[list->count++] = node;
    return room;
}

/* GDAL limits how deeply elements nest. A point that only refers to another is no new one. */
static bool collect(const CPLXMLNode *parent, document *d) {
    bool good = true;
    for (const CPLXMLNode *node = parent->psChild; node && good; node = node->psNext) {
        for (int i = 0; i < LAYERS && good; i++)
            if (is_element(node, layers[i].element) &&
                (!layers[i].parent || is_element(parent, layers[i].parent)) &&
                (i == PARCELS ? CPLGetXMLNode((CPLXMLNode *)node, "CoordGeom") != NULL
                              : *text_of(node) || !*value_of(node, "pntRef")))
                good = add_node(&d->found[i], node) && (i != POINTS || add_node(&d->by_name, node));
        good = good && (node->eType != CXT_Element || collect(node, d));
    }
    return good;
}

static int by_name(const void *a, const void *b) {
    return strcmp(value_of(*(const CPLXMLNode *const *)a, "name"),
                  value_of(*(const CPLXMLNode *const *)b, "name"));
}

static int has_name(const void *name, const void *node) {
    return strcmp(name, value_of(*(const CPLXMLNode *const *)node, "name"));
}

/* Reads the next "northing easting", and a height if there are three numbers to a point. */
static bool read_corner(const document *d, char **numbers, int size, corner *c) {
    double value[3] = {0, 0, NAN};
    for (int i = 0; i < size; i++)
        if (!numbers || !numbers[i] || ms_parse_number(numbers[i], &value[i]))
            return false;
    *c = (corner){value[1] * d->scale, value[0] * d->scale, value[2]};
    return true;
}

static char **numbers_in(const CPLXMLNode *node) {
    return CSLTokenizeString2(text_of(node), " \t\r\n", 0);
}

/* An element has its own numbers, or the name of a point. */
static bool corner_of(const document *d, const CPLXMLNode *node, corner *c) {
    if (node && !*text_of(node) && d->by_name.count > 0) {
        const CPLXMLNode **point = bsearch(value_of(node, "pntRef"), d->by_name.at,
                                           d->by_name.count, sizeof(void *), has_name);
        node = point ? *point : NULL;
    }
    char **numbers = node ? numbers_in(node) : NULL;
    int count = CSLCount(numbers);
    bool good = (count == 2 || count == 3) && read_corner(d, numbers, count, c);
    CSLDestroy(numbers);
    return good;
}

static bool child_corner(const document *d, const CPLXMLNode *node, const char *name, corner *c) {
    return corner_of(d, CPLGetXMLNode((CPLXMLNode *)node, name), c);
}

typedef struct ring {
    corner *at;
    size_t count;
} ring;

static bool add_corner(ring *r, corner c) {
    bool room = MS_GROW(r->at, r->count);
    if (room)
        r->at[r->count++] = c;
    return room;
}

/* In steps of half a degree. An arc that ends where it starts is a circle. */
static bool add_arc(ring *r, corner start, corner centre, corner end, bool clockwise) {
    double radius = hypot(start.east - centre.east, start.north - centre.north);
    double from = atan2(start.north - centre.north, start.east - centre.east);
    double turn = atan2(end.north - centre.north, end.east - centre.east) - from;
    turn += clockwise ? (turn >= 0) * -2 * M_PI : (turn <= 0) * 2 * M_PI;
    int steps = isfinite(turn) ? (int)ceil(fabs(turn) / (0.5 * MS_DEGREE)) : 0;
    bool good = true;
    for (int i = 1; i < steps && good; i++)
        good = add_corner(r, (corner){centre.east + radius * cos(from + turn * i / steps),
                                      centre.north + radius * sin(from + turn * i / steps),
                                      start.z + (end.z - start.z) * i / steps});
    return good;
}

/* A line, an arc, or an irregular line with its list of points. A spiral counts as its chord. */
static bool add_side(const document *d, const CPLXMLNode *side, ring *r) {
    corner start, centre, end;
    if (!child_corner(d, side, "Start", &start) || !child_corner(d, side, "End", &end) ||
        !add_corner(r, start))
        return false;
    bool good = !is_element(side, "Curve") ||
                (child_corner(d, side, "Center", &centre) &&
                 add_arc(r, start, centre, end, EQUAL(value_of(side, "rot"), "cw")));
    for (int size = 2; size <= 3; size++) {
        const CPLXMLNode *list =
            CPLGetXMLNode((CPLXMLNode *)side, size == 2 ? "PntList2D" : "PntList3D");
        char **numbers = list ? numbers_in(list) : NULL;
        for (int i = 0, count = CSLCount(numbers); good && i < count; i += size)
            good = read_corner(d, numbers + i, size, &centre) && add_corner(r, centre);
        CSLDestroy(numbers);
    }
    return good && add_corner(r, end);
}

static bool write_parcel(document *d, const CPLXMLNode *parcel) {
    ring r = {0};
    bool good = true, has_z = true;
    for (const CPLXMLNode *side = CPLGetXMLNode((CPLXMLNode *)parcel, "CoordGeom")->psChild;
         side && good; side = side->psNext)
        good = side->eType != CXT_Element || is_element(side, "Feature") || add_side(d, side, &r);
    good = good && r.count > 0 && add_corner(&r, r.at[0]);
    for (size_t i = 0; i < r.count; i++)
        has_z &= !isnan(r.at[i].z);
    for (size_t i = 0; good && i < r.count; i++) {
        ms_buffer_add(&d->rows, "%s%.17g %.17g", i ? "," : "POLYGON ((", r.at[i].east,
                      r.at[i].north);
        if (has_z)
            ms_buffer_add(&d->rows, " %.17g", r.at[i].z);
    }
    ms_buffer_add(&d->rows, "))\t");
    free(r.at);
    return good;
}

static bool write_point(document *d, const CPLXMLNode *point) {
    corner c;
    if (!*text_of(point) || !corner_of(d, point, &c))
        return false;
    ms_buffer_add(&d->rows, "%.17g\t%.17g\t", c.east, c.north);
    if (!isnan(c.z))
        ms_buffer_add(&d->rows, "%.17g", c.z);
    ms_buffer_add(&d->rows, "\t");
    return true;
}

static modster_status write_rows(document *d, int layer, const ms_file_crs *crs,
                                 double height_unit) {
    if (layer == PARCELS)
        ms_buffer_add(&d->rows, "WKT\tname\tdescription\n");
    else
        ms_buffer_add(&d->rows, "%s\televation (%s)\tname\tdescription\n",
                      crs->angle_unit > 0 ? "longitude\tlatitude" : "easting\tnorthing",
                      ms_unit_name(height_unit));
    for (size_t i = 0; i < d->found[layer].count; i++) {
        const CPLXMLNode *node = d->found[layer].at[i];
        const char *name = value_of(node, layer == SURFACE ? "id" : "name");
        if (!(layer == PARCELS ? write_parcel : write_point)(d, node))
            return MS_FAIL(MODSTER_BAD_REGION,
                           "its %s \"%.60s\" lacks a northing and an easting, or refers to a point "
                           "that the file lacks",
                           node->pszValue, name);
        ms_write_cell(&d->rows, name, false);
        ms_write_cell(&d->rows, value_of(node, *value_of(node, "desc") ? "desc" : "code"), true);
    }
    return MODSTER_OK;
}

/* Parcels say most of a region, but seldom have heights, and are no single points. */
static modster_status choose_layer(const ms_read_request *request, const document *d, int *chosen) {
    ms_name_list all = {""};
    *chosen = -1;
    for (int k = 0; k < LAYERS; k++) {
        int i = (k + (request->wants_z ? POINTS : PARCELS)) % LAYERS;
        if (d->found[i].count == 0)
            continue;
        ms_list_name(&all, layers[i].name);
        if (*chosen < 0 && (!request->layer || EQUAL(request->layer, layers[i].name)))
            *chosen = i;
        else
            ms_account_add(request->account, "left_out", "its %s", layers[i].name);
    }
    if (!*all.text)
        return MS_FAIL(MODSTER_BAD_REGION, "it has no geometry: no points, parcels or surface");
    if (*chosen < 0)
        return ms_refuse_layers(request, "it has no layer of that name", &all);
    ms_account_add(request->account, "layer", "%s", layers[*chosen].name);
    if (!request->layer && strchr(all.text, ','))
        ms_warn(request->settings,
                "%s has several layers (%s), and %s was taken; --layer chooses another",
                ms_source_label(request->source), all.text, layers[*chosen].name);
    return MODSTER_OK;
}

static modster_status take_crs(const ms_read_request *request, const CPLXMLNode *root,
                               ms_file_crs *crs) {
    const char *code = value_of(root, "CoordinateSystem.epsgCode"),
               *wkt = value_of(root, "CoordinateSystem.ogcWktCode");
    if (crs->wkt)
        return MODSTER_OK;
    if (*code >= '1' && *code <= '9')
        return ms_file_crs_parse(CPLSPrintf("EPSG:%.20s", code), crs);
    if (strchr(wkt, '['))
        return ms_file_crs_parse(wkt, crs);
    if (request->grid && request->grid->wkt)
        return ms_file_crs_parse(request->grid->wkt, crs);
    return MS_FAIL(MODSTER_BAD_REGION, "it names no CRS; name one with --%s", request->crs_setting);
}

/* A plain foot is the CRS's own, whichever that is. */
static double unit_named(const char *name, const ms_file_crs *crs) {
    double unit = EQUAL(name, "USSurveyFoot") ? ms_length_unit("us-ft") : ms_length_unit(name);
    return !*name || (unit == 0.3048 && fabs(unit / crs->horizontal_unit - 1) < 1e-4)
               ? crs->horizontal_unit
               : unit;
}

static modster_status take_units(const CPLXMLNode *root, const ms_file_crs *crs, document *d,
                                 double *height_unit) {
    const CPLXMLNode *units = CPLGetXMLNode((CPLXMLNode *)root, "Units.Metric");
    units = units ? units : CPLGetXMLNode((CPLXMLNode *)root, "Units.Imperial");
    const char *linear = units ? value_of(units, "linearUnit") : "",
               *vertical = units ? value_of(units, "elevationUnit") : "";
    double unit = unit_named(linear, crs), up = *vertical ? unit_named(vertical, crs) : unit;
    *height_unit = fabs(up / unit - 1) < 1e-4 ? unit : up;
    d->scale = crs->horizontal_unit > 0 ? unit / crs->horizontal_unit : 1;
    return unit > 0 && up > 0 ? MODSTER_OK
                              : MS_FAIL(MODSTER_BAD_REGION, "its unit \"%.40s\" is not known",
                                        unit > 0 ? vertical : linear);
}

modster_status ms_landxml_to_table(const ms_read_request *request, ms_text *text, ms_file_crs *crs,
                                   double *height_unit) {
    *request->gdal->failure = '\0';
    CPLXMLNode *tree = CPLParseXMLString(text->text);
    ms_text_close(text);
    if (tree)
        CPLStripXMLNamespace(tree, NULL, TRUE);
    const CPLXMLNode *root = tree ? CPLGetXMLNode(tree, "=LandXML") : NULL;
    document d = {0};
    int layer = 0;
    modster_status status = !root ? MS_FAIL(MODSTER_BAD_REGION, "it is not well-formed LandXML: %s",
                                            request->gdal->failure)
                            : collect(root, &d) ? choose_layer(request, &d, &layer)
                                                : MS_OUT_OF_MEMORY();
    if (status == MODSTER_OK)
        status = take_crs(request, root, crs);
    if (status == MODSTER_OK)
        status = take_units(root, crs, &d, height_unit);
    if (status == MODSTER_OK && layer == PARCELS && d.by_name.count > 0)
        qsort(d.by_name.at, d.by_name.count, sizeof(void *), by_name);
    if (status == MODSTER_OK)
        status = write_rows(&d, layer, crs, *height_unit);
    if (status == MODSTER_OK)
        status = ms_text_of_cells(&d.rows, text);
    text->has_own_columns = true;
    for (int i = 0; i < LAYERS; i++)
        free(d.found[i].at);
    free(d.by_name.at);
    free(d.rows.text);
    CPLDestroyXMLNode(tree);
    return status;
}
