// The domain is the principal sheet, no more and no less.
#include "support.hpp"

#include <complex>

namespace {

using Complex = std::complex<long double>;

// An independent test: z is on the sheet if Newton's flow, which keeps arg f(z) fixed, carries it
// to the zero at the origin and not to another. This follows the flow in small steps.
bool flows_to_origin(const modster_params &p, Complex z) {
    auto derivatives = [&](Complex at, Complex &f, Complex &f1, Complex &f2) {
        f = f1 = f2 = 0;
        for (int j = p.order; j >= 0; j--) {
            f2 = f2 * at + 2.0L * f1;
            f1 = f1 * at + f;
            f = f * at + (j ? Complex(p.A[j], p.B[j]) : 0);
        }
    };
    Complex f, f1, f2;
    derivatives(z, f, f1, f2);
    for (Complex w = f; std::norm(w) > 1e-14L;) {
        w *= 1 - std::min(0.1L, 0.03L * std::sqrt(std::norm(f1 * f1) / std::norm(f * f2)));
        for (int i = 0; i < 2; i++) {
            z -= (f - w) / f1;
            derivatives(z, f, f1, f2);
        }
    }
    return std::abs(z) < 1e-5L;
}

// Returns the share of the globe that is shown.
double check_globe(const modster_params &params, Random &random, size_t count) {
    modster_params base = params;
    base.order = 1;
    base.A[1] = 1;
    base.B[1] = 0;
    std::vector<double> lon(count), lat(count);
    for (size_t i = 0; i < count; i++) {
        lon[i] = random.longitude();
        lat[i] = random.latitude();
    }
    Map map = make_map(params);
    std::vector<double> x = lon, y = lat;
    size_t refused = modster_forward_array(map.get(), count, x.data(), y.data());
    EXPECT_EQ(modster_inverse_array(map.get(), count, x.data(), y.data()), refused);
    for (size_t i = 0; i < count; i++) {
        double u = 0, v = 0;
        reference_point(&base, lon[i], lat[i], &u, &v);
        bool in_gauss_overlap = params.base == MODSTER_BASE_GSTMERC &&
                                std::fabs(std::remainder(lon[i] - params.lon_0, 2 * M_PI)) > 3.13;
        if (!in_gauss_overlap) {
            EXPECT_EQ(x[i] != HUGE_VAL, flows_to_origin(params, {u, v})) << lon[i] << " " << lat[i];
        }
        if (x[i] != HUGE_VAL) {
            EXPECT_LT(separation(lon[i], lat[i], x[i], y[i]), 1e-12) << lon[i] << " " << lat[i];
        }
    }
    return 1 - double(refused) / double(count);
}

TEST(Domain, OfEachPreset) {
    Random random(3);
    for (const char *name : {"miller", "lee", "gs48", "nzmg", "laborde"})
        EXPECT_GT(check_globe(preset(name, clarke_es), random, 800), 0.02) << name;
    for (const char *name : {"alaska", "gs50"})
        EXPECT_NEAR(check_globe(preset(name, clarke_es), random, 2000), 0.3, 0.06) << name;
}

TEST(Domain, OfRandomPolynomials) {
    Random random(4);
    for (int trial = 0; trial < 62; trial++) {
        modster_params params = stere(wgs84_es, random.between(-180, 180), random.between(-90, 90));
        params.order = 2 + trial % 31;
        double growth = random.between(0.3, 1.5);
        for (int j = 1; j <= params.order; j++) {
            bool gap = j > 1 && j < params.order && trial % 3 == 0 && random.below(3) > 0;
            params.A[j] = gap ? 0 : random.between(-1, 1) * std::pow(growth, j - 1) / j;
            params.B[j] =
                gap || trial % 4 == 0 ? 0 : random.between(-1, 1) * std::pow(growth, j - 1) / j;
        }
        SCOPED_TRACE(trial);
        check_globe(params, random, 60);
    }
}

TEST(Domain, WithAMultipleFold) {
    modster_params params = stere(0, 0, 0); // f' = (1 + z)^3
    params.order = 4;
    params.A[1] = params.A[3] = 1;
    params.A[2] = 1.5;
    params.A[4] = 0.25;
    Random random(5);
    EXPECT_GT(check_globe(params, random, 800), 0.25);
}

// For f = z + z^2/2 the sheet is the half plane Re z > -1, and the cut runs from -1/2.
TEST(Domain, ReachesToWithinAHairOfItsEdge) {
    modster_params params = stere(0, 0, 0);
    Map base = make_map(params);
    params.order = 2;
    params.A[1] = 1;
    params.A[2] = 0.5;
    Map map = make_map(params);
    double lon = 0, lat = 0, x = 0, y = 0, back_lon = 0, back_lat = 0;
    for (double along : {0.01, -0.3, 2.0, 30.0}) {
        modster_inverse(base.get(), -1 + 1e-7, along, &lon, &lat);
        ASSERT_EQ(modster_forward(map.get(), lon, lat, &x, &y), MODSTER_OK) << along;
        ASSERT_EQ(modster_inverse(map.get(), x, y, &back_lon, &back_lat), MODSTER_OK);
        EXPECT_LT(separation(lon, lat, back_lon, back_lat), 1e-13);
        for (double beyond : {1e-7, 1e-13, 0.0, -1e-13}) {
            modster_inverse(base.get(), -1 - beyond, along, &lon, &lat);
            EXPECT_EQ(modster_forward(map.get(), lon, lat, &x, &y), MODSTER_OUTSIDE_DOMAIN);
        }
    }
    EXPECT_EQ(modster_inverse(map.get(), -0.6, 0, &lon, &lat), MODSTER_OUTSIDE_DOMAIN);

    double fold_x[MODSTER_MAX_ORDER], fold_y[MODSTER_MAX_ORDER];
    ASSERT_EQ(modster_folds(map.get(), fold_x, fold_y), 1U);
    EXPECT_NEAR(std::hypot(fold_x[0] + 0.5, fold_y[0]), 0, 1e-15);
}

TEST(Domain, NoCutGivesTheRawPolynomial) {
    modster_params params = preset("alaska", clarke_es);
    params.no_cut = true;
    Map map = make_map(params);
    Random random(6);
    for (int i = 0; i < 300; i++) {
        double lon = random.longitude(), lat = random.latitude(), x = 0, y = 0;
        ASSERT_EQ(modster_forward(map.get(), lon, lat, &x, &y), MODSTER_OK);
        EXPECT_LT(reference_error(&params, lon, lat, x, y, false), 1e-13);
    }
}

} // namespace
