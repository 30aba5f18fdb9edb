// Accuracy as a user of PROJ meets it: from degrees, with PROJ's own arithmetic around ours.
#include "proj_support.hpp"

namespace {

TEST(ThroughPROJ, ErrorsStayWithinTenNanometres) {
    const struct {
        const char *words;
        double west, south, east, north;
    } maps[] = {
        {"stere +ellps=WGS84 +lat_0=90 +lat_ts=70 +lon_0=-45", -180, 0, 180, 90},
        {"stere +ellps=WGS84 +lat_0=-90 +lat_ts=-71", -180, -90, 180, 0},
        {"stere +ellps=clrk66 +lat_0=40 +lon_0=-100", -170, 0, -30, 90},
        {"stere +ellps=clrk66 +lat_0=40", -180, 89.9999, 180, 90},
        {"mod_ster +ellps=clrk66 +preset=alaska", 172, 51, 231, 72},
        {"mod_ster +ellps=clrk66 +preset=gs50", -160, 19, -66, 50},
    };
    Context context;
    Random random(8);
    for (const auto &map : maps) {
        modster_operation o;
        ASSERT_EQ(modster_describe(context.create(std::string("+proj=") + map.words).get(), &o),
                  MODSTER_OK);
        Operation pj = context.create(
            std::string(
                "+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad +step +proj=") +
            map.words);
        double forward = 0, inverse = 0;
        for (int i = 0; i < 5000; i++) {
            double lon = std::remainder(random.between(map.west, map.east), 360);
            double lat = random.between(map.south, map.north);
            PJ_COORD xy = proj_trans(pj.get(), PJ_FWD, proj_coord(lon, lat, 0, 0));
            PJ_LP back = proj_trans(pj.get(), PJ_INV, xy).lp;
            forward =
                std::max(forward, reference_error(&o.params, lon, lat, xy.xy.x, xy.xy.y, true));
            inverse = std::max(
                inverse, reference_error(&o.params, back.lam, back.phi, xy.xy.x, xy.xy.y, true));
        }
        std::printf("| `%s` | %.1f nm | %.1f nm |\n", map.words, 1e9 * forward * o.params.a,
                    1e9 * inverse * o.params.a);
        EXPECT_LT(std::max(forward, inverse) * o.params.a, 10e-9) << map.words;
    }
}

TEST(ThroughPROJ, FactorsAgreeWithOurs) {
    Context context;
    for (const char *text : {"+proj=stere +ellps=WGS84 +lat_0=90 +lat_ts=70",
                             "+proj=mod_ster +preset=alaska +ellps=clrk66"}) {
        Operation pj = context.create(text);
        modster_operation o;
        ASSERT_EQ(modster_describe(pj.get(), &o), MODSTER_OK);
        double scale = 0, convergence = 0;
        modster_factors(make_map(o.params).get(), -140 * degree, 60 * degree, &scale, &convergence);
        PJ_FACTORS factors = proj_factors(pj.get(), proj_coord(-140 * degree, 60 * degree, 0, 0));
        EXPECT_NEAR(factors.meridional_scale, scale, 1e-9); // PROJ takes differences
        EXPECT_NEAR(factors.parallel_scale, scale, 1e-9);
        EXPECT_NEAR(factors.meridian_convergence, convergence, 1e-9);
    }
}

} // namespace
