#pragma once

#include "../core/accuracy/reference.h"

#include <modster/modster.h>

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <memory>
#include <random>
#include <sstream>
#include <string>
#include <vector>

constexpr double degree = M_PI / 180;
constexpr double wgs84_es = 0.0066943799901413165;
constexpr double clarke_es = 0.00676866;

using Map = std::unique_ptr<modster_map, decltype(&modster_map_destroy)>;

inline Map make_map(const modster_params &params) {
    modster_map *map = nullptr;
    if (modster_map_create(&params, &map) != MODSTER_OK)
        throw std::runtime_error(modster_error());
    return {map, modster_map_destroy};
}

inline modster_params stere(double es, double lon_0, double lat_0, double k_0 = 1) {
    modster_params params = modster_params_default();
    params.es = es;
    params.lon_0 = lon_0 * degree;
    params.lat_0 = lat_0 * degree;
    params.k_0 = k_0;
    return params;
}

inline modster_params preset(const std::string &name, double es) {
    modster_params params = stere(es, 0, 0);
    if (modster_params_preset(&params, name.c_str()) != MODSTER_OK)
        throw std::runtime_error(modster_error());
    return params;
}

// The rows of a file in test/data, without the header.
inline std::vector<std::vector<std::string>> table(const std::string &name) {
    std::ifstream file(std::string(TEST_DATA) + "/" + name);
    std::vector<std::vector<std::string>> rows;
    std::string line;
    for (std::getline(file, line); std::getline(file, line);) {
        std::istringstream cells(line);
        rows.emplace_back();
        for (std::string cell; std::getline(cells, cell, ',');)
            rows.back().push_back(cell);
    }
    if (rows.empty())
        throw std::runtime_error("cannot read " + name);
    return rows;
}

class Random {
  public:
    explicit Random(unsigned seed) : engine(seed) {}
    double between(double low, double high) {
        return std::uniform_real_distribution<double>(low, high)(engine);
    }
    size_t below(size_t limit) {
        return engine() % limit;
    }
    double longitude() {
        return between(-M_PI, M_PI);
    }
    double latitude() {
        return std::asin(between(-1, 1));
    }

  private:
    std::mt19937_64 engine;
};

// The distance between two points that are close, on the unit sphere.
inline double separation(double lon_1, double lat_1, double lon_2, double lat_2) {
    return std::hypot(std::remainder(lon_2 - lon_1, 2 * M_PI) * std::cos(lat_1), lat_2 - lat_1);
}
