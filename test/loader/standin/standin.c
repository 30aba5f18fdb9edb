/*
 * A toy with PROJ's way of finding operations, to be linked in ways that Debian's PROJ is not. Its
 * one projection is called stere, and merely subtracts the centre. SHIFTED spoils its layout,
 * and RENAMED gives its functions the prefix that some Python wheels do.
 */
#ifdef RENAMED
#define proj_list_operations internal_proj_list_operations
#define proj_create internal_proj_create
#define proj_destroy internal_proj_destroy
#define proj_trans internal_proj_trans
#define proj_context_create internal_proj_context_create
#define proj_context_destroy internal_proj_context_destroy
#endif

#include "plugin/layout.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define DEGREE (M_PI / 180)

static PJ_XY forward(PJ_LP lp, PJ *pj) {
    return (PJ_XY){lp.lam, lp.phi - ((ms_pj *)pj)->lat_0};
}

static PJ_LP inverse(PJ_XY xy, PJ *pj) {
    return (PJ_LP){xy.x, xy.y + ((ms_pj *)pj)->lat_0};
}

static PJ *destructor(PJ *pj, int error) {
    (void)error;
    ms_pj *p = (ms_pj *)pj;
    for (ms_word *word = p->words, *next; word; word = next) {
        next = word->next;
        free(word);
    }
    free(p->opaque);
    free(p);
    return NULL;
}

static const char *const description = "Stand-in";

static PJ *stere(PJ *pj) {
    ms_pj *p = pj ? (ms_pj *)pj : calloc(1, sizeof *p);
    p->name = "stere";
    p->description = description;
    p->destructor = destructor;
    if (pj) {
        p->opaque = malloc(1);
        p->forward = forward;
        p->inverse = inverse;
    }
    return (PJ *)p;
}

const PJ_OPERATIONS *proj_list_operations(void) {
    static const PJ_OPERATIONS table[] = {{"stere", stere, &description}, {0}};
    return table;
}

static double number(const char *text, const char *key, double absent) {
    const char *word = strstr(text, key);
    return word ? strtod(word + strlen(key), NULL) : absent;
}

static void fill(ms_pj *p, const char *text) {
    ms_word **last = &p->words;
    for (const char *at = text; (at = strchr(at, '+')); last = &(*last)->next) {
        size_t length = strcspn(++at, " ");
        *last = calloc(1, sizeof **last + length + 1);
        (*last)->used = 1;
        memcpy((*last)->text, at, length);
    }
    p->a = number(text, "+a=", number(text, "+R=", 1));
    p->inverse_a = 1 / p->a;
    p->es = number(text, "+es=", 0);
    p->lat_0 = number(text, "+lat_0=", 0) * DEGREE;
    p->lon_0 = number(text, "+lon_0=", 0) * DEGREE;
    p->x_0 = number(text, "+x_0=", 0);
    p->y_0 = number(text, "+y_0=", 0);
    p->z_0 = number(text, "+z_0=", 0);
    p->k_0 = number(text, "+k_0=", 1);
    p->to_meter = number(text, "+to_meter=", 1);
    p->from_meter = 1 / p->to_meter;
    p->z_to_meter = number(text, "+vto_meter=", 1);
    p->z_from_meter = 1 / p->z_to_meter;
    p->prime_meridian = number(text, "+pm=", 0) * DEGREE;
    p->over = strstr(text, "+over") != NULL;
    p->geocentric = strstr(text, "+geoc") != NULL;
    p->axis_swap = strstr(text, "+axis=wsu") ? p : NULL;
    memcpy(p->axis, p->axis_swap ? "wsu" : "enu", 4);
    p->datum_helpers[0] = p->datum_helpers[2] = strstr(text, "+towgs84") ? p : NULL;
#ifdef SHIFTED
    memmove(&p->lat_0, &p->lon_0, 6 * sizeof(double));
#endif
}

PJ *proj_create(PJ_CONTEXT *ctx, const char *definition) {
    const char *name = definition + strlen("+proj=");
    for (const PJ_OPERATIONS *row = proj_list_operations(); row->id; row++) {
        if (strncmp(name, row->id, strlen(row->id)) == 0) {
            ms_pj *p = (ms_pj *)row->proj(NULL);
            p->context = ctx;
            fill(p, definition);
            return row->proj((PJ *)p);
        }
    }
    return NULL;
}

PJ *proj_destroy(PJ *pj) {
    return pj ? ((ms_pj *)pj)->destructor(pj, 0) : NULL;
}

PJ_COORD proj_trans(PJ *P, PJ_DIRECTION direction, PJ_COORD coord) {
    (void)direction;
    coord.lp.lam -= ((ms_pj *)P)->lon_0;
    coord.xy = ((ms_pj *)P)->forward(coord.lp, P);
    return coord;
}

PJ_CONTEXT *proj_context_create(void) {
    return malloc(1);
}

PJ_CONTEXT *proj_context_destroy(PJ_CONTEXT *ctx) {
    free(ctx);
    return NULL;
}

/* Returns 1 if this library, by its own calls, gives Snyder's worked example. */
int standin_has_module(void) {
    PJ *pj = proj_create(NULL, "+proj=mod_ster +preset=alaska +R=1");
    PJ_COORD point = {{-150 * DEGREE, 60 * DEGREE}};
    bool right = pj && fabs(proj_trans(pj, PJ_FWD, point).xy.y + 0.06937775) < 5e-9;
    proj_destroy(pj);
    return right;
}
