// Scale factors and convergence, and the presets behind them.
#include "support.hpp"

#include <map>

namespace {

double scale_at(const modster_params &params, double lon, double lat) {
    double scale = 0, convergence = 0;
    EXPECT_EQ(
        modster_factors(make_map(params).get(), lon * degree, lat * degree, &scale, &convergence),
        MODSTER_OK);
    return scale;
}

// Five printed values are more than half a unit from the book's own equations at 40 digits.
double corrected(const std::string &printed) {
    const std::map<std::string, double> errata = {{"1.019746", 1.0197465},
                                                  {"1.031078", 1.0310785},
                                                  {"1.041370", 1.0413706},
                                                  {"1.44787", 1.447875},
                                                  {"16.99865", 16.998656}};
    return errata.count(printed) ? errata.at(printed) : std::stod(printed);
}

TEST(Scale, WorkedExamples) {
    const double international = 0.00672267, digit = 5e-8;
    double k_0 = 0;
    ASSERT_EQ(modster_k0_from_lat_ts(international, -71 * degree, &k_0), MODSTER_OK);
    EXPECT_NEAR(scale_at(stere(0, -100, 40), -75, 30), 1.0402304, digit);
    EXPECT_NEAR(scale_at(stere(clarke_es, -100, 40, 0.9999), -90, 30), 1.0121248, digit);
    EXPECT_NEAR(scale_at(stere(international, -100, -90, 0.994), 150, -75), 1.0112244, digit);
    EXPECT_NEAR(scale_at(stere(international, -100, -90, k_0), 150, -75), 0.9896256, digit);
    EXPECT_NEAR(scale_at(preset("alaska", 0), -150, 60), 0.9983327, digit);
}

TEST(Scale, Table25) {
    for (const auto &row : table("table25.csv")) {
        double printed = corrected(row[2]);
        EXPECT_NEAR(scale_at(stere(0.00672267, 0, 90), 0, std::stod(row[0])), printed, 5e-7)
            << row[0];
    }
}

TEST(Scale, Tables34And35) {
    for (auto [file, name] : {std::pair{"table34.csv", "gs50"}, {"table35.csv", "alaska"}}) {
        modster_params params = preset(name, clarke_es);
        params.no_cut = true;
        for (const auto &row : table(file)) {
            double printed = corrected(row[4]);
            EXPECT_NEAR(scale_at(params, std::stod(row[0]), std::stod(row[1])), printed, 5e-6)
                << name << " " << row[0] << " " << row[1];
        }
    }
}

TEST(Factors, AreTheDerivativeOfTheReference) {
    Random random(1);
    for (modster_params params :
         {stere(wgs84_es, 10, 90), stere(wgs84_es, 10, -90, 0.99), stere(0.91, -170, 35),
          stere(0, 0, 0), preset("gs50", clarke_es), preset("lee", 0), preset("nzmg", clarke_es),
          preset("laborde", clarke_es)}) {
        params.no_cut = true;
        Map map = make_map(params);
        for (int i = 0; i < 200; i++) {
            double lon = params.lon_0 + random.between(-3, 3), lat = random.latitude();
            double scale = 0, convergence = 0, true_scale = 0, true_convergence = 0;
            ASSERT_EQ(modster_factors(map.get(), lon, lat, &scale, &convergence), MODSTER_OK);
            reference_factors(&params, lon, lat, &true_scale, &true_convergence);
            EXPECT_NEAR(scale / true_scale, 1, 1e-12);
            EXPECT_NEAR(std::remainder(convergence - true_convergence, 2 * M_PI), 0, 1e-12);
        }
    }
}

TEST(Factors, AtAPoleAreTheLimitsAlongTheMeridian) {
    double scale = 0, convergence = 0;
    modster_factors(make_map(stere(wgs84_es, 0, 90, 0.994)).get(), 0.5, M_PI_2, &scale,
                    &convergence);
    EXPECT_NEAR(scale, 0.994, 1e-15);
    EXPECT_NEAR(convergence, 0.5, 1e-15);
}

TEST(Presets, AreTable33) {
    for (const auto &row : table("table33.csv")) {
        modster_params params = preset(row[0], row[1] == "sphere" ? 0 : clarke_es);
        int j = std::stoi(row[4]);
        EXPECT_EQ(params.lat_0, std::stod(row[2]) * degree);
        EXPECT_EQ(params.lon_0, std::stod(row[3]) * degree);
        EXPECT_GE(params.order, j);
        EXPECT_EQ(params.A[j], std::stod(row[5]));
        EXPECT_EQ(params.B[j], std::stod(row[6]));
    }
}

} // namespace
