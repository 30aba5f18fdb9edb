#include "sample/sampler.h"

#include <math.h>

ms_sample *ms_add_sample(ms_sampler *s, double lon, double lat, double x, double y) {
    ms_samples *samples = s->samples;
    ms_samples_add(samples,
                   (ms_sample){.lon = remainder(lon, 2 * M_PI),
                               .lat = lat,
                               .gauss = log(ms_gauss_scale(s->cover.chart, lon, lat, x, y)),
                               .x = (float)(x / samples->radius),
                               .y = (float)(y / samples->radius),
                               .height = NAN});
    return samples->failed ? &s->spare : &samples->at[samples->count - 1];
}

int ms_sampler_cell(const ms_sampler *s, double x, double y, int side) {
    double radius = s->samples->radius;
    return ms_sample_cell(&(ms_sample){.x = (float)(x / radius), .y = (float)(y / radius)}, side);
}
