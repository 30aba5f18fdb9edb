#include "plot/captions.h"

#include "core/angle.h"
#include "crs/crs.h"
#include "crs/proj_string.h"
#include "engines/gdal.h"
#include "settings/settings.h"

#include <stdlib.h>

double ms_write_caption(ms_canvas *canvas, char *caption, double x, double top, double width,
                        ms_lettering style) {
    canvas->failed |= !caption;
    top = caption ? ms_canvas_paragraph(canvas, caption, x, top, width, style) : top;
    free(caption);
    return top;
}

static void add_kind(ms_buffer *b, const ms_plotted *plotted) {
    if (plotted->patchwork) {
        ms_buffer_add(b, "%s", plotted->patchwork->name);
        return;
    }
    const modster_crs *crs = plotted->crs;
    const modster_params *p = &crs->operation.params;
    if (crs->map && p->order > 0) {
        ms_buffer_add(b, "Modified %s of order %d",
                      p->base == MODSTER_BASE_STERE  ? "stereographic"
                      : p->base == MODSTER_BASE_MERC ? "Mercator"
                                                     : "transverse Mercator",
                      p->order);
        return;
    }
    char **parameters = ms_words_split(crs->definition);
    const char *method = ms_words_get(parameters, "proj"), *kind = "Custom projection";
    for (const PJ_OPERATIONS *known = proj_list_operations(); method && known->id; known++)
        if (strcmp(known->id, method) == 0 && strcmp(method, "pipeline") != 0)
            kind = *known->descr;
    ms_buffer_add(b, "%.*s", (int)strcspn(kind, "\n"), crs->map ? "Stereographic" : kind);
    CSLDestroy(parameters);
}

/* A design is named after its region, which the title gives. */
static const char *own_name(const ms_subject *s, int index) {
    const char *name = modster_crs_name(s->plotted[index].crs);
    const char *region = modster_region_name(s->region);
    size_t length = strlen(region);
    bool after_region = name && s->framing == MS_FRAME_REGION &&
                        strncmp(name, region, length) == 0 &&
                        (!name[length] || strncmp(name + length, " / ", 3) == 0);
    return name && *name && !after_region ? name : NULL;
}

static void add_name(ms_buffer *b, const ms_subject *s, int index) {
    if (own_name(s, index))
        ms_buffer_add(b, "%s", own_name(s, index));
    else
        add_kind(b, &s->plotted[index]);
}

char *ms_name_caption(const ms_subject *s, int index) {
    ms_buffer b = {0};
    add_name(&b, s, index);
    return ms_buffer_take(&b);
}

char *ms_title_caption(const ms_subject *s) {
    const char *title = ms_setting(s->settings, "title");
    if (!title && s->framing == MS_FRAME_REGION && (s->panels == 2 || !own_name(s, 0)))
        title = modster_region_name(s->region);
    if (!title && s->panels == 2)
        title = "Two maps compared";
    if (!title)
        return ms_name_caption(s, 0);
    ms_buffer b = {0};
    ms_buffer_add(&b, "%s", title);
    return ms_buffer_take(&b);
}

char *ms_kind_caption(const ms_subject *s, int index) {
    const modster_crs *crs = s->plotted[index].crs;
    ms_buffer b = {0};
    bool titled = ms_setting(s->settings, "title");
    if (!titled && !own_name(s, index) && !crs->map && s->framing != MS_FRAME_REGION)
        return ms_format("%s", ""); /* the title says it all */
    const char *code = crs->object ? proj_get_id_code(crs->object, 0) : NULL;
    if (titled && own_name(s, index))
        ms_buffer_add(&b, "%s. ", own_name(s, index));
    if (code)
        ms_buffer_add(&b, "%s:%s. ", proj_get_id_auth_name(crs->object, 0), code);
    add_kind(&b, &s->plotted[index]);
    if (crs->map && !s->plotted[index].patchwork) {
        const modster_params *p = &crs->operation.params;
        double lon = remainder(p->lon_0 + crs->prime_meridian, 2 * M_PI);
        ms_buffer_add(&b, ", centred at %g\u00b0%c %g\u00b0%c",
                      round(fabs(p->lat_0) / MS_DEGREE * 1e3) / 1e3, p->lat_0 < 0 ? 'S' : 'N',
                      round(fabs(lon) / MS_DEGREE * 1e3) / 1e3, lon < 0 ? 'W' : 'E');
    }
    ms_buffer_add(&b, ".");
    return ms_buffer_take(&b);
}

static int decimals_for(double ppm) {
    return ppm >= 100 ? 0 : ppm >= 1 ? 1 : ppm >= 0.1 ? 2 : 3;
}

static void add_range(ms_buffer *b, double low_ppm, double high_ppm) {
    int decimals = decimals_for(high_ppm - low_ppm);
    ms_buffer_add(b, "%s to %s\u00a0ppm", ms_signed_numeral(low_ppm, decimals).text,
                  ms_signed_numeral(high_ppm, decimals).text);
}

char *ms_figures_caption(const ms_subject *s, int index, bool in_ppm) {
    const ms_distortion *d = &s->plotted[index].summary;
    ms_buffer b = {0};
    if (!s->plotted[index].measured)
        return ms_format("%s", "");
    ms_buffer_add(&b, "%s",
                  s->panels == 2                  ? ""
                  : s->framing == MS_FRAME_REGION ? "In the region: "
                                                  : "In the area of use: ");
    const char *directions =
        ms_looks_conformal(s, &s->plotted[index]) ? "" : " over all directions";
    if (in_ppm) {
        add_range(&b, 1e6 * (d->least.scale - 1), 1e6 * (d->greatest.scale - 1));
        ms_buffer_add(&b, "%s, RMS %s\u00a0ppm", directions,
                      ms_plain_numeral(1e6 * d->area.rms, decimals_for(1e6 * d->area.rms)).text);
    } else {
        ms_buffer_add(&b, "%s to %s%s, RMS %s%%", ms_plain_numeral(d->least.scale, 4).text,
                      ms_plain_numeral(d->greatest.scale, 4).text, directions,
                      ms_plain_numeral(100 * d->area.rms, 2).text);
    }
    if (ms_shows_band(s))
        ms_buffer_add(&b, "; %.0f%%\u00a0of\u00a0the\u00a0%s within\u00a0\u00b1%g\u00a0ppm",
                      floor(100 * d->share[MS_AREA] + 1e-6),
                      s->footprint.only_lines && s->margin.metres == 0 ? "length" : "area",
                      1e6 * d->band);
    ms_buffer_add(&b, ".");
    return ms_buffer_take(&b);
}

char *ms_legend_caption(const ms_subject *s, bool in_ppm) {
    return ms_format("%s", !in_ppm        ? s->on_ground ? "Combined scale factor, on the ground"
                                                         : "Scale factor"
                           : s->on_ground ? "Distortion on the ground, in parts per million"
                                          : "Scale factor less 1, in parts per million");
}

static void add_margin_note(ms_buffer *b, const ms_subject *s) {
    if (s->margin.metres > 0 && s->footprint.only_lines)
        ms_buffer_add(b, "The region is a corridor %s wide. ",
                      ms_length_numeral(2 * s->margin.metres).text);
    else if (s->margin.metres > 0)
        ms_buffer_add(b, "The region includes a margin of %s. ",
                      ms_length_numeral(s->margin.metres).text);
}

char *ms_notes_caption(const ms_panel *panels) {
    const ms_subject *s = panels->subject;
    const ms_panel *last = panels + s->panels - 1;
    ms_buffer b = {0};
    if (panels->levels->step == 0)
        ms_buffer_add(&b, "The legend's steps grow away from true scale. ");
    if (panels->shows_band || last->shows_band)
        ms_buffer_add(&b, "Green lines bound the band of\u00a0\u00b1%g\u00a0ppm. ",
                      1e6 * s->band.width);
    if (s->check_points.count > 0)
        ms_buffer_add(&b, "Squares are the check points. ");
    add_margin_note(&b, s);
    if (!ms_shows_region_alone(s) && s->framing != MS_FRAME_CENTRE)
        ms_buffer_add(&b, "Tints are paler outside the %s. ",
                      s->framing == MS_FRAME_REGION ? "region" : "area of use");
    if (panels->shows_grey || last->shows_grey)
        ms_buffer_add(&b, "Grey is past the ends of the legend. ");
    if (panels->shows_gap || last->shows_gap)
        ms_buffer_add(&b, "White is off the %s. ", s->on_ground ? "map or the terrain" : "map");
    for (int i = 0; i < s->panels; i++)
        if (!ms_looks_conformal(s, &s->plotted[i]))
            ms_buffer_add(&b,
                          "The %smap is not conformal: each place shows the extreme of Tissot's "
                          "ellipse that is further from 1. ",
                          s->panels == 1 ? ""
                          : i            ? "second "
                                         : "first ");
    if (panels->view->base.azimuthal)
        ms_buffer_add(&b, "The region is drawn on an azimuthal map, which shows it whole. ");
    else if (s->panels == 2 && !s->plotted[0].patchwork)
        ms_buffer_add(&b, "Both are drawn on the first map. ");
    if (!panels->levels->in_ppm)
        ms_buffer_add(&b, "The scale bar holds across the middle of the frame.");
    return ms_buffer_take(&b);
}

char *ms_profile_caption(const ms_subject *s, const ms_route *r) {
    ms_buffer b = {0};
    ms_buffer_add(&b, "%s along the route of %s", s->on_ground ? "Distortion" : "Scale less 1",
                  ms_length_numeral(r->distance[r->count - 1]).text);
    if (r->share < 0.995)
        ms_buffer_add(&b, " (%.0f%% of the region's lines)", 100 * r->share);
    ms_buffer_add(&b, ", in parts per million");
    if (ms_shows_band(s))
        ms_buffer_add(&b, "; green is within\u00a0\u00b1%g", 1e6 * s->band.width);
    return ms_buffer_take(&b);
}

char *ms_curve_caption(const ms_subject *s, int index, double low_ppm, double high_ppm) {
    ms_buffer b = {0};
    add_name(&b, s, index);
    ms_buffer_add(&b, ": %s", isnan(low_ppm) ? "the route is off this map" : "");
    if (!isnan(low_ppm))
        add_range(&b, low_ppm, high_ppm);
    if (!ms_looks_conformal(s, &s->plotted[index]))
        ms_buffer_add(&b, ", in the worst direction");
    return ms_buffer_take(&b);
}
