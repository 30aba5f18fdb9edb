// Far from a map's region: its radius, and the charts that are made on first need.
#include "support.hpp"

#include <thread>

namespace {

Map map_within(const modster_params &params, double radius) {
    modster_map *map = nullptr;
    EXPECT_EQ(modster_map_create_within(&params, radius, &map), MODSTER_OK);
    return {map, modster_map_destroy};
}

TEST(Radius, RemovesWhatLiesBeyondItAndNothingElse) {
    modster_params params = preset("gs50", clarke_es);
    params.a = 6e6;
    params.k_0 = 0.5;
    params.x_0 = 7e6;
    Map whole = make_map(params);
    Random random(20);
    for (double radius : {1e6, 5e6}) { // short of the folds, and past them
        Map map = map_within(params, radius);
        int inside = 0;
        for (int i = 0; i < 3000; i++) {
            double lon = random.longitude(), lat = random.latitude(), x = 0, y = 0, u = 0, v = 0;
            bool shown = modster_forward(whole.get(), lon, lat, &x, &y) == MODSTER_OK;
            bool within = shown && std::hypot(x - params.x_0, y) <= radius;
            modster_status wanted = within ? MODSTER_OK : MODSTER_OUTSIDE_DOMAIN;
            ASSERT_EQ(modster_forward(map.get(), lon, lat, &u, &v), wanted);
            ASSERT_TRUE(!within || (u == x && v == y));
            ASSERT_TRUE(!shown || modster_inverse(map.get(), x, y, &u, &v) == wanted);
            inside += within;
        }
        EXPECT_GT(inside, 40);
    }
}

TEST(Radius, IsWrittenAndChecked) {
    char text[MODSTER_DEFINITION_SIZE];
    modster_params params = preset("lee", 0);
    modster_map_format(map_within(params, 1.25).get(), text);
    EXPECT_NE(std::string(text).find(" +radius=1.25 "), std::string::npos) << text;
    EXPECT_EQ(modster_map_radius(make_map(params).get()), HUGE_VAL);
    modster_map *map = nullptr;
    for (double bad : {0.0, -1.0, double(NAN)})
        EXPECT_EQ(modster_map_create_within(&params, bad, &map), MODSTER_INVALID_PARAMETER);
}

TEST(Radius, TheWidestEndsAtAFoldOrAtTheScale) {
    modster_params params = stere(0, 0, 0);
    params.order = 1;
    params.A[1] = 1; // the scale at r is 1 + r^2 / 4
    EXPECT_NEAR(modster_widest_radius(make_map(params).get(), 2), 2, 0.002);
    params.order = 2;
    params.A[2] = 0.5; // z + z^2/2 folds at -1/2
    EXPECT_NEAR(modster_widest_radius(make_map(params).get(), HUGE_VAL), 0.5, 0.0005);
}

TEST(Charts, GiveTheSameBitsInAnyOrderOnAnyThread) {
    const size_t count = 3000;
    Random random(21);
    std::vector<double> lon(count), lat(count);
    for (size_t i = 0; i < count; i++) {
        lon[i] = random.longitude();
        lat[i] = random.latitude();
    }
    for (bool inverse : {false, true}) { // the angles serve as positions too
        Map alone = make_map(preset("gs50", 0)), shared = make_map(preset("gs50", 0));
        std::vector<double> x = lon, y = lat;
        (inverse ? modster_inverse_array : modster_forward_array)(alone.get(), count, x.data(),
                                                                  y.data());
        std::vector<std::thread> threads;
        for (size_t stride : {1, 7, 7, 2999}) {
            threads.emplace_back([&, stride] {
                for (size_t n = 0, i = 0; n < count; n++, i = (i + stride) % count) {
                    double u = 0, v = 0;
                    (inverse ? modster_inverse : modster_forward)(shared.get(), lon[i], lat[i], &u,
                                                                  &v);
                    ASSERT_TRUE(u == x[i] && v == y[i]) << i;
                }
            });
        }
        for (std::thread &thread : threads)
            thread.join();
    }
}

} // namespace
