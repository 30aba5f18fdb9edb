#include "plugin/steps.h"

#include "plugin/parameters.h"

#include <string.h>

ms_frame ms_frame_of(const ms_pj *pj) {
    return (ms_frame){.lon_0 = pj->lon_0,
                      .prime_meridian = pj->prime_meridian,
                      .wraps = !pj->over,
                      .wrap_shift = M_PI, /* PROJ's way, with PROJ's rounding */
                      .a = pj->a,
                      .inverse_a = pj->inverse_a,
                      .x_0 = pj->x_0,
                      .y_0 = pj->y_0,
                      .to_unit = pj->to_meter,
                      .from_unit = pj->from_meter};
}

bool ms_step_is_bare(const ms_pj *pj) {
    for (int i = 0; i < MS_DATUM_HELPERS; i++)
        if (pj->datum_helpers[i])
            return false;
    return !pj->geocentric && pj->z_0 == 0;
}

bool ms_step_is_unframed(const ms_pj *pj) {
    return ms_step_is_bare(pj) && !pj->axis_swap && !pj->has_lon_wrap && pj->lon_0 == 0 &&
           pj->prime_meridian == 0 && pj->x_0 == 0 && pj->y_0 == 0 && pj->to_meter == 1 &&
           pj->z_to_meter == 1;
}

static bool is_named(const ms_pj *pj, const char *name) {
    return strcmp(pj->name, name) == 0;
}

/* The list ends with null. */
static bool has_any_word(const ms_pj *pj, const char *const *keys) {
    while (*keys && !ms_find_word(pj->words, *keys))
        keys++;
    return *keys != NULL;
}

static PJ_COORD watch(const ms_host *host, ms_pj *pj, bool inverse, PJ_COORD point) {
    return host->proj.trans((PJ *)pj, ms_direction_for(pj, inverse), point);
}

/* Learns what the step does by watching it, which needs no knowledge of its insides. */
bool ms_read_scaling(const ms_host *host, ms_pj *pj, bool inverse, ms_scaling_of_axes *scaling) {
    static const char *const timed[] = {"t_in", "t_out", NULL};
    bool converts = is_named(pj, "unitconvert");
    /* An axisswap heeds no word but its own, whatever it has inherited. */
    if (!(converts ? ms_step_is_unframed(pj) && !has_any_word(pj, timed)
                   : is_named(pj, "axisswap")))
        return false;
    /* Backwards, a conversion divides by its factors: so always watch it forwards. */
    PJ_COORD out = watch(host, pj, inverse && !converts, (PJ_COORD){{1, 2, 4, 8}});
    scaling->swaps = !converts && fabs(out.v[0]) == 2;
    scaling->divides = converts && inverse;
    scaling->factor[0] = out.v[0] / (scaling->swaps ? 2 : 1);
    scaling->factor[1] = out.v[1] / (scaling->swaps ? 1 : 2);
    scaling->factor[2] = out.v[2] / 4;
    return out.v[3] == 8 && (converts || fabs(out.v[2]) == 4);
}

/*
 * A shift with no rates is affine, so four points tell all of it, whatever its convention, and
 * however PROJ approximates its rotation or its inverse.
 */
static bool read_shift(const ms_host *host, ms_pj *pj, bool inverse, ms_conversion *c) {
    static const char *const unsteady_or_flat[] = {"dx",  "dy", "dz",    "drx",    "dry",
                                                   "drz", "ds", "theta", "dtheta", NULL};
    const double far = 0x1p40;
    if (has_any_word(pj, unsteady_or_flat))
        return false;
    PJ_COORD origin = watch(host, pj, inverse, (PJ_COORD){{0, 0, 0, HUGE_VAL}});
    for (int k = 0; k < 3; k++) {
        PJ_COORD point = {{0, 0, 0, HUGE_VAL}};
        point.v[k] = far;
        point = watch(host, pj, inverse, point);
        for (int row = 0; row < 3; row++)
            c->affine[row][k] = (point.v[row] - origin.v[row]) / far;
        c->affine[k][3] = origin.v[k];
    }
    c->kind = MS_AFFINE;
    return true;
}

static ms_pair unit_inverse_at(void *pj, bool inverse, ms_pair point) {
    (void)inverse;
    PJ_LP lp = ((ms_pj *)pj)->inverse((PJ_XY){point.x, point.y}, pj);
    return (ms_pair){lp.lam, lp.phi};
}

/* Stock's set-up has turned a zone or a +lat_ts into the PJ's general numbers. */
static bool read_kind(const ms_host *host, ms_pj *pj, bool inverse, ms_conversion *c) {
    if (is_named(pj, "helmert") || is_named(pj, "molobadekas"))
        return ms_step_is_unframed(pj) && read_shift(host, pj, inverse, c);
    if (!(pj->es >= 0 && pj->es <= MS_CONVERSION_MAX_ES))
        return false;
    /* On a body that is nearly round, PROJ's authalic latitude loses digits. */
    bool has_sound_authalic = pj->es == 0 || pj->es > 0.003;
    if (is_named(pj, "cart") && pj->to_meter == 1)
        ms_prepare_geocentric(c, pj->es);
    else if (is_named(pj, "merc") || is_named(pj, "webmerc"))
        ms_prepare_mercator(c, is_named(pj, "merc") ? pj->es : 0, pj->k_0);
    else if ((is_named(pj, "utm") || is_named(pj, "tmerc") || is_named(pj, "etmerc")) && pj->es > 0)
        ms_prepare_transverse_mercator(c, pj->es, pj->k_0, pj->lat_0);
    else if (is_named(pj, "laea") && has_sound_authalic)
        ms_prepare_equal_area(c, pj->es, pj->lat_0, (ms_peer){unit_inverse_at, pj});
    else
        return false;
    return true;
}

/* In metres on the Earth; for a projection, on its map. */
static double separation(const ms_conversion *c, PJ_COORD ours, PJ_COORD theirs) {
    const double earth = 6.4e6;
    double dx = ours.v[0] - theirs.v[0], dy = ours.v[1] - theirs.v[1];
    double dz = ours.v[2] - theirs.v[2], size = c->kind == MS_AFFINE ? earth : c->frame.a;
    bool gives_angles = c->inverse && c->kind != MS_AFFINE;
    double across =
        gives_angles ? hypot(dx * cos(theirs.v[1]), dy) : hypot(dx, dy) * c->frame.to_unit / size;
    return earth * hypot(across, dz / size);
}

/*
 * This finds a PROJ whose step is not what the kernel follows, as under +approx or +algo=auto. The
 * points go outwards from the central meridian, so that the step is dropped before it would fail.
 */
static bool agrees_on_probes(const ms_host *host, const ms_kernel *kernel, ms_pj *pj,
                             const ms_conversion *c) {
    static const ms_pair probes[] = {
        {0.05, 0.25}, {-0.045, -0.95}, {0.95, 0.35}, {-0.55, -1.25}, {2.35, 1.15}};
    int agreed = 0;
    for (size_t i = 0; i < sizeof probes / sizeof *probes; i++) {
        double lon = remainder(pj->prime_meridian + pj->lon_0 + probes[i].x, 2 * M_PI);
        PJ_COORD ours = {{lon, probes[i].y, 1e-4 * pj->a, HUGE_VAL}};
        if (c->kind == MS_AFFINE)
            ours = (PJ_COORD){{2e6 * lon, 5e6 * probes[i].y, 4e6, 2000}};
        else if (c->inverse)
            ours = watch(host, pj, false, ours);
        PJ_COORD theirs = watch(host, pj, c->inverse, ours);
        double *const axes[3] = {&ours.v[0], &ours.v[1], &ours.v[2]};
        if (!kernel->point->loops.convert(c, 1, axes, axes))
            continue;
        if (!(separation(c, ours, theirs) < 2e-7 && ours.v[3] == theirs.v[3]))
            return false;
        agreed++;
    }
    return agreed >= 3;
}

bool ms_read_conversion(const ms_host *host, const ms_kernel *kernel, ms_pj *pj, bool inverse,
                        ms_conversion *conversion) {
    conversion->inverse = inverse;
    conversion->frame = ms_frame_of(pj);
    /* A chunk leaves the height alone in a projection, even where PROJ answers the point. */
    return ms_step_is_bare(pj) && !pj->axis_swap && pj->z_to_meter == 1 &&
           read_kind(host, pj, inverse, conversion) &&
           agrees_on_probes(host, kernel, pj, conversion);
}
