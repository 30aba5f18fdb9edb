#include "crs/enlargement.h"

#include "settings/settings.h"

#include <math.h>
#include <string.h>

/* A raised copy keeps either the flattening or the difference of the axes. */
const ms_real_ellipsoid *ms_real_ellipsoid_under(double a, double es) {
    static const ms_real_ellipsoid known[] = {
        {"GRS 80", "GRS80", 6378137, 0.00669438002290},
        {"Clarke 1866", "clrk66", 6378206.4, 0.00676865799729},
        {"Krassowsky 1940", "krass", 6378245, 0.00669342162297}};
    const double lowest = 5, highest = 6000; /* geodesists' own estimates of a differ by 3 m */
    double f = 1 - sqrt(1 - es);
    for (const ms_real_ellipsoid *e = known; e < known + sizeof known / sizeof *known; e++) {
        double real_f = 1 - sqrt(1 - e->es), rise = a - e->a;
        if (rise > lowest && rise < highest &&
            fmin(fabs(f - real_f) * a, fabs(f * a - real_f * e->a)) < 0.02)
            return e;
    }
    return NULL;
}

/* The foot of most American grids is the US survey foot, unless the unit's name says otherwise. */
static bool names_international_foot(PJ_CONTEXT *context, const PJ *plane) {
    PJ *cs = plane && proj_is_crs(plane) ? proj_crs_get_coordinate_system(context, plane) : NULL;
    const char *name = NULL;
    if (cs)
        proj_cs_get_axis_info(context, cs, 0, NULL, NULL, NULL, NULL, &name, NULL, NULL);
    bool international = name && (strcasestr(name, "int") || strcasecmp(name, "foot") == 0);
    proj_destroy(cs);
    return international;
}

ms_enlargement ms_enlargement_of(PJ_CONTEXT *context, const PJ *plane, double a, double es,
                                 double to_meter) {
    const double foot = 0.3048, survey_foot = 1200.0 / 3937, german_metre = 1.0000135965;
    const double most = 2e-3; /* the ground is never so far from a zone's grid */
    ms_enlargement found = {ms_real_ellipsoid_under(a, es), .by_unit = 1};
    found.raised_by = found.ellipsoid ? a - found.ellipsoid->a : 0;
    double off_metre = fabs(to_meter - 1), off_foot = fabs(to_meter / foot - 1);
    if (off_metre > 1e-8 && off_metre < most && fabs(to_meter - german_metre) > 1e-9) {
        found.unit = "metres";
        found.by_unit = 1 / to_meter;
    } else if (off_foot > 1e-5 && off_foot < most) { /* the old national feet are nearer */
        bool international = names_international_foot(context, plane);
        found.unit = international ? "international feet" : "US survey feet";
        found.by_unit = (international ? foot : survey_foot) / to_meter;
    }
    return found;
}

void ms_warn_of_enlargement(const ms_enlargement *enlargement, const char *label,
                            const modster_settings *settings) {
    if (enlargement->ellipsoid)
        ms_warn(
            settings,
            "%.200s is on %s raised by %.1f m; its scale is given against the real %s, and heights "
            "are taken from that",
            label, enlargement->ellipsoid->name, enlargement->raised_by,
            enlargement->ellipsoid->name);
    if (enlargement->unit)
        ms_warn(settings,
                "%.200s has a scaled unit; its coordinates are taken for %s, which multiplies its "
                "scale by %.9f",
                label, enlargement->unit, enlargement->by_unit);
}
