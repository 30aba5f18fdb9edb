// Chapter 21's circles and scales, and the form on unit vectors.
#include "support.hpp"

namespace {

double distance_from(const modster_circle &c, double x, double y) {
    return std::isinf(c.radius)
               ? std::fabs((x - c.x) * c.dy - (y - c.y) * c.dx)
               : std::fabs(std::hypot(x - c.x, y - c.y) - c.radius) / (1 + c.radius);
}

TEST(Circles, HoldTheGraticule) {
    for (double es : {0.0, wgs84_es, 0.5}) {
        for (double lat_0 : {40.0, 0.0, -20.0, 90.0, -90.0}) {
            modster_params params = stere(es, -100, lat_0, 0.98);
            params.x_0 = 3;
            params.y_0 = -2;
            for (int lon = -180; lon < 180; lon += 20) {
                for (int lat = -80; lat <= 80; lat += 20) {
                    if (lon == 80 && lat == -lat_0)
                        continue; // the antipode
                    modster_circle meridian, parallel;
                    ASSERT_EQ(modster_meridian_circle(&params, lon * degree, &meridian),
                              MODSTER_OK);
                    ASSERT_EQ(modster_parallel_circle(&params, lat * degree, &parallel),
                              MODSTER_OK);
                    double x = 0, y = 0;
                    reference_point(&params, lon * degree, lat * degree, &x, &y);
                    EXPECT_LT(distance_from(meridian, x, y), 1e-13);
                    EXPECT_LT(distance_from(parallel, x, y), 1e-13);
                    EXPECT_EQ(std::isinf(meridian.radius),
                              std::fabs(lat_0) == 90 || lon == -100 || lon == 80);
                    EXPECT_EQ(std::isinf(parallel.radius), lat == -lat_0);
                }
            }
        }
    }
}

TEST(Circles, ThatDoNotExistAreRefused) {
    modster_circle circle;
    modster_params polar = stere(0, 0, 90), modified = preset("lee", 0);
    EXPECT_EQ(modster_parallel_circle(&polar, -M_PI_2, &circle), MODSTER_OUTSIDE_DOMAIN);
    EXPECT_EQ(modster_parallel_circle(&polar, 2, &circle), MODSTER_INVALID_POINT);
    EXPECT_EQ(modster_meridian_circle(&polar, NAN, &circle), MODSTER_INVALID_POINT);
    EXPECT_EQ(modster_meridian_circle(&modified, 0, &circle), MODSTER_INVALID_PARAMETER);
    ASSERT_EQ(modster_parallel_circle(&polar, M_PI_2, &circle), MODSTER_OK);
    EXPECT_EQ(circle.radius, 0);
}

TEST(StandardCircle, IsEquations21To23) {
    for (long double beta : {0.015L, 0.3L, 1.0L, 2.0L, 3.1L}) {
        long double log_term = -std::log(std::pow(std::cos(beta / 2), 2));
        for (modster_area area : {MODSTER_APPARENT_AREA, MODSTER_TRUE_AREA}) {
            long double mean = area == MODSTER_APPARENT_AREA
                                   ? std::pow(std::tan(beta / 2), 2) / log_term
                                   : log_term / std::pow(std::sin(beta / 2), 2);
            double c = 0, k_0 = 0;
            ASSERT_EQ(modster_standard_circle(double(beta), area, &c, &k_0), MODSTER_OK);
            EXPECT_NEAR(k_0, double(1 / mean), 1e-13);
            EXPECT_NEAR(c, double(2 * std::acos(std::sqrt(1 / mean))), 1e-11);
        }
    }
}

TEST(StandardCircle, OfASmallMapIsAtTheRadiusOverRootTwo) {
    double c = 0, k_0 = 0;
    ASSERT_EQ(modster_standard_circle(1e-9, MODSTER_TRUE_AREA, &c, &k_0), MODSTER_OK);
    EXPECT_NEAR(c * 1e9, M_SQRT1_2, 1e-12);
    EXPECT_EQ(modster_standard_circle(M_PI, MODSTER_TRUE_AREA, &c, &k_0),
              MODSTER_INVALID_PARAMETER);
}

TEST(TrueScale, ConvertsBothWays) {
    double lat_ts = 0, k_0 = 0;
    ASSERT_EQ(modster_lat_ts_from_k0(wgs84_es, 0.994, &lat_ts), MODSTER_OK);
    EXPECT_NEAR(lat_ts / degree, 81.114517868593625, 1e-12);
    modster_lat_ts_from_k0(0.00672267, 0.994, &lat_ts); // the book's UPS: 81 06' 52.3"
    EXPECT_NEAR(lat_ts / degree, 81 + 6 / 60.0 + 52.3 / 3600, 0.05 / 3600);
    for (double es : {0.0, wgs84_es, 0.91}) {
        for (double lat : {0.0, 30.0, 71.0, 89.0}) {
            ASSERT_EQ(modster_k0_from_lat_ts(es, -lat * degree, &k_0), MODSTER_OK);
            EXPECT_NEAR(k_0, reference_k0(es, lat * degree), 2e-15);
            ASSERT_EQ(modster_lat_ts_from_k0(es, k_0, &lat_ts), MODSTER_OK);
            EXPECT_NEAR(lat_ts, lat * degree, 1e-12);
        }
    }
    modster_lat_ts_from_k0(wgs84_es, 1, &lat_ts);
    EXPECT_EQ(lat_ts, M_PI_2);
    EXPECT_EQ(modster_lat_ts_from_k0(wgs84_es, 1.01, &lat_ts), MODSTER_INVALID_PARAMETER);
    EXPECT_EQ(modster_lat_ts_from_k0(wgs84_es, 0.4, &lat_ts), MODSTER_INVALID_PARAMETER);
}

TEST(Rotation, AgreesWithTheAngleForm) {
    Random random(7);
    for (int i = 0; i < 2000; i++) {
        modster_params params =
            stere(0, random.between(-180, 180), i < 100 ? 90 : random.between(-90, 90));
        params.a = 6371000;
        modster_rotation rotation;
        ASSERT_EQ(modster_rotation_at(params.lon_0, params.lat_0, &rotation), MODSTER_OK);
        double lon = random.longitude(), lat = random.latitude(), east = 0, north = 0, back[3];
        const double vector[3] = {std::cos(lat) * std::cos(lon), std::cos(lat) * std::sin(lon),
                                  std::sin(lat)};
        ASSERT_EQ(modster_vector_forward(&rotation, params.a, vector, &east, &north), MODSTER_OK);
        EXPECT_LT(reference_error(&params, lon, lat, east, north, false) * params.a, 10e-9);
        ASSERT_EQ(modster_vector_inverse(&rotation, params.a, east, north, back), MODSTER_OK);
        EXPECT_LT(std::hypot(back[0] - vector[0], back[1] - vector[1], back[2] - vector[2]) *
                      params.a,
                  10e-9);
    }
}

TEST(Rotation, HasNorthEastAndDownForRowsAndRefusesBadVectors) {
    modster_rotation rotation;
    modster_rotation_at(0, 0, &rotation);
    EXPECT_EQ(rotation.row[0][2], 1);
    EXPECT_EQ(rotation.row[1][1], 1);
    EXPECT_EQ(rotation.row[2][0], -1);
    const double antipode[3] = {-1, 0, 0}, too_long[3] = {2, 0, 0};
    double east = 0, north = 0;
    EXPECT_EQ(modster_vector_forward(&rotation, 1, antipode, &east, &north),
              MODSTER_OUTSIDE_DOMAIN);
    EXPECT_EQ(modster_vector_forward(&rotation, 1, too_long, &east, &north), MODSTER_INVALID_POINT);
}

} // namespace
