// Exact places, bad points and bad parameters.
#include "support.hpp"

namespace {

TEST(Map, PutsTheCentreExactlyAtTheOrigin) {
    Random random(2);
    for (int i = 0; i < 200; i++) {
        modster_params params =
            i % 2 ? preset("gs48", wgs84_es) : stere(random.between(0, 0.5), 0, 0);
        params.lon_0 = random.longitude();
        params.lat_0 = i < 4 ? (i < 2 ? M_PI_2 : -M_PI_2) : random.latitude();
        double x = 1, y = 1;
        ASSERT_EQ(modster_forward(make_map(params).get(), params.lon_0, params.lat_0, &x, &y),
                  MODSTER_OK);
        EXPECT_EQ(x, 0);
        EXPECT_EQ(y, 0);
    }
}

TEST(Map, GivesThePoleAndTheAntimeridianExactly) {
    Map map = make_map(stere(wgs84_es, 0, 90));
    double lon = 1, lat = 0, x = 1, y = 0;
    for (double zero : {0.0, -0.0}) {
        ASSERT_EQ(modster_inverse(map.get(), zero, zero, &lon, &lat), MODSTER_OK);
        EXPECT_EQ(lon, 0);
        EXPECT_EQ(lat, M_PI_2);
    }
    for (double side : {M_PI, -M_PI}) {
        modster_forward(map.get(), side, 1, &x, &y);
        EXPECT_GT(x * side, 0); // which tells the two sides apart
        EXPECT_LT(std::fabs(x), 1e-20);
        modster_inverse(map.get(), x, y, &lon, &lat);
        EXPECT_EQ(lon, side);
    }
}

TEST(Map, RefusesTheAntipodeAndPositionsBeyondReach) {
    for (double lat_0 : {90.0, -90.0, 45.0, 0.0, -12.3}) {
        Map map = make_map(stere(wgs84_es, 20, lat_0));
        double x = 0, y = 0;
        EXPECT_EQ(modster_forward(map.get(), -160 * degree, -lat_0 * degree, &x, &y),
                  MODSTER_OUTSIDE_DOMAIN);
        EXPECT_EQ(x, HUGE_VAL);
        EXPECT_EQ(y, HUGE_VAL);
        EXPECT_EQ(modster_inverse(map.get(), 1e100, 0, &x, &y), MODSTER_OUTSIDE_DOMAIN);
    }
}

TEST(Map, ABadPointFailsAlone) {
    for (const modster_params &params :
         {stere(wgs84_es, 0, 60), stere(0.91, 0, 60), preset("alaska", clarke_es),
          preset("nzmg", clarke_es), preset("laborde", clarke_es)}) {
        Map map = make_map(params);
        double good_x = 0, good_y = 0, good_lon = 0, good_lat = 0, unused = 0;
        modster_forward(map.get(), params.lon_0 + 0.1, params.lat_0 + 0.1, &good_x, &good_y);
        modster_inverse(map.get(), good_x, good_y, &good_lon, &good_lat);
        for (double bad : {double(NAN), HUGE_VAL, -HUGE_VAL, 1e300, 11.0}) {
            EXPECT_EQ(modster_forward(map.get(), 0, bad, &unused, &unused), MODSTER_INVALID_POINT);
            for (size_t at = 0; at < 74; at++) {
                std::vector<double> x(37, params.lon_0 + 0.1), y(37, params.lat_0 + 0.1);
                (at < 37 ? x : y)[at % 37] = bad;
                ASSERT_EQ(modster_forward_array(map.get(), 37, x.data(), y.data()), 1U);
                ASSERT_EQ(std::count(x.begin(), x.end(), good_x), 36);
                ASSERT_EQ(y[at % 37], HUGE_VAL);
                (at < 37 ? x : y)[at % 37] = NAN;
                (at < 37 ? y : x)[at % 37] = 0;
                ASSERT_EQ(modster_inverse_array(map.get(), 37, x.data(), y.data()), 1U);
                ASSERT_EQ(std::count(y.begin(), y.end(), good_lat), 36);
            }
        }
    }
}

TEST(Params, ThatAreInvalidAreNamed) {
    const std::pair<const char *, void (*)(modster_params &)> faults[] = {
        {"a must", [](modster_params &p) { p.a = 0; }},
        {"es must", [](modster_params &p) { p.es = 1; }},
        {"lat_0", [](modster_params &p) { p.lat_0 = 2; }},
        {"lon_0", [](modster_params &p) { p.lon_0 = NAN; }},
        {"k_0", [](modster_params &p) { p.k_0 = -1; }},
        {"y_0", [](modster_params &p) { p.y_0 = HUGE_VAL; }},
        {"order", [](modster_params &p) { p.order = 33; }},
        {"B2", [](modster_params &p) { p.B[2] = NAN; }},
        {"linear", [](modster_params &p) { p.A[1] = 0; }},
    };
    for (auto [word, spoil] : faults) {
        modster_params params = preset("lee", 0);
        spoil(params);
        modster_map *map = nullptr;
        EXPECT_EQ(modster_map_create(&params, &map), MODSTER_INVALID_PARAMETER);
        EXPECT_EQ(map, nullptr);
        EXPECT_NE(std::string(modster_error()).find(word), std::string::npos) << modster_error();
    }
}

TEST(Params, AreWrittenAsTheyWereGiven) {
    char text[MODSTER_DEFINITION_SIZE];
    modster_params params = preset("lee", 0);
    ASSERT_EQ(modster_params_format(&params, text), MODSTER_OK);
    EXPECT_STREQ(
        text,
        "+proj=mod_ster +lat_0=-10 +lon_0=-165 +A1=0.721316 +A3=-0.00881625 +B3=-0.00617325 +R=1");
}

TEST(Params, OfTheGreatestLengthFitTheirText) {
    const double widest = -1.2345678901234567e-101;
    modster_params params = preset("laborde", -widest);
    params.order = MODSTER_MAX_ORDER;
    params.no_cut = true;
    params.a = params.k_0 = -widest;
    params.lon_0 = params.lat_0 = params.x_0 = params.y_0 = widest;
    for (int j = 2; j <= params.order; j++)
        params.A[j] = params.B[j] = widest;
    char text[MODSTER_DEFINITION_SIZE];
    ASSERT_EQ(modster_params_format(&params, text), MODSTER_OK);
    EXPECT_LT(std::string(text).size(), sizeof text - 100);
}

} // namespace
