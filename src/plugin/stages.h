/* What a PJ does to points, as a list of stages that the kernels can run. */
#ifndef MS_PLUGIN_STAGES_H
#define MS_PLUGIN_STAGES_H

#include "core/angle.h"
#include "core/kernel/kernel.h"
#include "plugin/layout.h"

/* The most points that go through the stages together. */
#define MS_CHUNK 256

/* The most coordinates that a pipeline may have pushed at one time. */
#define MS_MAX_SAVED 4

typedef enum ms_stage_kind {
    MS_STAGE_SCALING, /* nothing but the scaling */
    MS_STAGE_MAP,
    MS_STAGE_CONVERSION, /* PROJ's step, if there is one, answers the points that this refuses */
    MS_STAGE_PROJ,       /* PROJ's step answers every point */
    MS_STAGE_PUSH,
    MS_STAGE_POP
} ms_stage_kind;

/* Swaps x and y, then scales each axis and adds a zero. Adding -0 keeps the sign of a zero. */
typedef struct ms_scaling_of_axes {
    bool swaps, divides;
    unsigned char changes; /* a bit for each axis that it does not leave as it is */
    double factor[3], zero[3];
} ms_scaling_of_axes;

/* A stage does what its kind says, and then its scaling. */
typedef struct ms_stage {
    ms_stage_kind kind;
    ms_scaling_of_axes scaling;
    union {
        struct {
            const modster_map *map;
            bool inverse;
            ms_frame frame;
        };
        struct {
            ms_pj *step;
            PJ_DIRECTION direction;
            ms_conversion *conversion;
        };
        struct {
            int axis, slot;
        };
    };
} ms_stage;

typedef struct ms_stages {
    const ms_kernel *kernel;
    __typeof__(proj_trans) *trans; /* the host's */
    __typeof__(proj_context_errno) *last_error;
    bool needs_z, needs_t; /* x and y may depend on them */
    bool may_raise;        /* a single point may raise an exception, and yet be done */
    int count;
    ms_stage *stage;
} ms_stages;

void ms_stages_release(ms_stages *stages);

/* What became of a point: one of these, or the error with which a step of PROJ's refused it. */
enum ms_fate {
    MS_DONE = 0,
    MS_ODD = -1,    /* it is for PROJ to say, from the start */
    MS_OFF_MAP = -2 /* it is simply off a mod_ster map, as most of the world is */
};

static inline int ms_fate_off(const ms_stage *stage, double x, double y) {
    double most_x = stage->inverse ? 1e100 : MS_MAX_LONGITUDE;
    double most_y = stage->inverse ? 1e100 : M_PI_2;
    bool is_off = (stage->map->params.order > 0) & (fabs(x) <= most_x) & (fabs(y) <= most_y);
    return is_off ? MS_OFF_MAP : MS_ODD;
}

/* HUGE_VAL means that there is no time. Stock makes NaN of a shift at any other that is not finite.
 */
static inline bool ms_is_plain_time(double t) {
    return t > -HUGE_VAL;
}

/* The working space for a chunk, and its results. */
typedef struct ms_chunk {
    _Alignas(64) double spare[4][2][MS_CHUNK]; /* two for each axis */
    double saved[MS_MAX_SAVED][MS_CHUNK];
    double *axis[4]; /* z and t may be null, unless the stages need them */
    int fate[MS_CHUNK];
} ms_chunk;

/*
 * Runs the points at chunk->axis, and points each axis to its results. It writes only to the spare
 * arrays. Returns whether every point is done. If not, the fates are set too.
 */
bool ms_run_chunk(const ms_stages *stages, size_t count, ms_chunk *chunk);

/* For ms_run_point(): a stage that is neither a map nor a scaling. Returns the point's fate. */
int ms_run_neighbour(const ms_stages *stages, const ms_stage *stage, PJ_COORD *point,
                     double saved[MS_MAX_SAVED]);

static inline double ms_scaled(const ms_scaling_of_axes *s, int k, double v) {
    return !(s->changes & 1 << k) ? v
                                  : (s->divides ? v / s->factor[k] : v * s->factor[k]) + s->zero[k];
}

/*
 * One point, to the same bits as in a chunk. Returns its fate, and sets `to` only if it is done.
 * It is inline so that the point stays in registers.
 */
static inline __attribute__((always_inline)) int ms_run_point(const ms_stages *stages,
                                                              const PJ_COORD *from, PJ_COORD *to) {
    const ms_points *point = stages->kernel->point;
    ms_pair xy = {from->v[0], from->v[1]};
    double z = from->v[2], t = from->v[3], saved[MS_MAX_SAVED];
    if (!(isfinite(z) && ms_is_plain_time(t)))
        return MS_ODD;
    for (const ms_stage *s = stages->stage, *end = s + stages->count; s < end; s++) {
        if (s->kind == MS_STAGE_MAP) {
            ms_pair before = xy;
            xy = (s->inverse ? point->framed_inverse : point->framed_forward)(s->map, &s->frame,
                                                                              xy.x, xy.y);
            if (!isfinite(xy.x + xy.y))
                return ms_fate_off(s, before.x, before.y);
        } else if (s->kind != MS_STAGE_SCALING) {
            PJ_COORD whole = {{xy.x, xy.y, z, t}};
            int fate = ms_run_neighbour(stages, s, &whole, saved);
            if (fate != MS_DONE)
                return fate;
            xy = (ms_pair){whole.v[0], whole.v[1]};
            z = whole.v[2];
            t = whole.v[3];
        }
        if (s->scaling.swaps)
            xy = (ms_pair){xy.y, xy.x};
        xy = (ms_pair){ms_scaled(&s->scaling, 0, xy.x), ms_scaled(&s->scaling, 1, xy.y)};
        z = ms_scaled(&s->scaling, 2, z);
    }
    if (!isfinite(xy.x + xy.y + z))
        return MS_ODD;
    *to = (PJ_COORD){{xy.x, xy.y, z, t}};
    return MS_DONE;
}

#endif
