// Times the module against stock PROJ and two other peers, on the same points in one run.
//
// The program is linked with PROJ alone. It creates stock's operations, then loads and registers
// the module, as a host would, and creates ours; the two are then timed in turns.
#include <modster/modster.h>

#include <GeographicLib/PolarStereographic.hpp>
#include <dlfcn.h>
#include <proj.h>
#include <sys/resource.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <fstream>
#include <functional>
#include <random>
#include <string>
#include <vector>

namespace {

constexpr double degree = M_PI / 180;
constexpr size_t array_length = 100000;

struct Case {
    const char *name, *stock_text, *our_text; // a null text means EPSG:4326 to EPSG:3413
    double west, east, south, north;
    bool headline = true;
    PJ *stock = nullptr, *ours = nullptr;
};

struct Points {
    std::vector<double> x, y;
};

PJ *create(const char *text) {
    PJ *pj = text ? proj_create(nullptr, text)
                  : proj_create_crs_to_crs(nullptr, "EPSG:4326", "EPSG:3413", nullptr);
    if (!pj) {
        std::fprintf(stderr, "cannot create %s\n", text ? text : "EPSG:3413");
        std::exit(1);
    }
    return pj;
}

// Taken before the module is loaded, so that stock is timed with nothing in its way.
using Generic = decltype(&proj_trans_generic);
Generic stock_generic;

size_t our_generic(PJ *pj, PJ_DIRECTION direction, double *x, double *y, size_t n) {
    return proj_trans_generic(pj, direction, x, 8, n, y, 8, n, nullptr, 0, 0, nullptr, 0, 0);
}

Points random_points(const Case &c, PJ_DIRECTION direction, size_t count) {
    std::mt19937_64 random(1);
    std::uniform_real_distribution<double> lon(c.west, c.east), lat(c.south, c.north);
    Points p{std::vector<double>(count), std::vector<double>(count)};
    for (size_t i = 0; i < count; i++) {
        double u = std::remainder(lon(random), 360), v = lat(random);
        p.x[i] = c.our_text ? u * degree : v;
        p.y[i] = c.our_text ? v * degree : u;
    }
    if (direction == PJ_INV)
        our_generic(c.ours, PJ_FWD, p.x.data(), p.y.data(), count);
    return p;
}

using Work = std::function<void(Points &)>;

double seconds(const std::function<void()> &work) {
    timespec start{}, end{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &start);
    work();
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &end);
    return static_cast<double>(end.tv_sec - start.tv_sec) +
           1e-9 * static_cast<double>(end.tv_nsec - start.tv_nsec);
}

// The best of several turns each, in nanoseconds a point.
std::vector<double> race(const Points &points, const std::vector<Work> &works, int turns = 9) {
    std::vector<double> best(works.size(), HUGE_VAL);
    for (int turn = 0; turn < turns; turn++) {
        for (size_t i = 0; i < works.size(); i++) {
            Points copy = points;
            double time = seconds([&] { works[i](copy); });
            best[i] = std::min(best[i], 1e9 * time / static_cast<double>(points.x.size()));
            if (!std::all_of(copy.x.begin(), copy.x.end(), [](double x) { return x < HUGE_VAL; })) {
                std::fprintf(stderr, "a point failed, so the time would mean nothing\n");
                std::exit(1);
            }
        }
    }
    return best;
}

// Arrays of the given length; 0 means proj_trans on each point.
Work route(PJ *pj, bool stock, PJ_DIRECTION direction, size_t length) {
    return [=](Points &p) {
        for (size_t i = 0; length == 0 && i < p.x.size(); i++) {
            PJ_COORD c = proj_trans(pj, direction, {{p.x[i], p.y[i], 0, HUGE_VAL}});
            p.x[i] = c.xy.x;
            p.y[i] = c.xy.y;
        }
        for (size_t i = 0; length > 0 && i + length <= p.x.size(); i += length) {
            if (stock)
                stock_generic(pj, direction, &p.x[i], 8, length, &p.y[i], 8, length, nullptr, 0, 0,
                              nullptr, 0, 0);
            else
                our_generic(pj, direction, &p.x[i], &p.y[i], length);
        }
    };
}

std::vector<double> against_stock(const Case &c, PJ_DIRECTION direction, size_t length,
                                  size_t count) {
    return race(random_points(c, direction, count),
                {route(c.stock, true, direction, length), route(c.ours, false, direction, length)});
}

void main_table(const std::vector<Case> &cases, const char *title, size_t length) {
    std::printf("\n%-34s %22s %24s\n", title, "forward: stock, ours", "inverse: stock, ours");
    double log_sum[2] = {0, 0}, headlines = 0;
    for (const Case &c : cases) {
        std::printf("  %-30s", c.name);
        for (PJ_DIRECTION direction : {PJ_FWD, PJ_INV}) {
            auto t = against_stock(c, direction, length, array_length);
            std::printf("  %7.1f %6.1f ns %5.1fx", t[0], t[1], t[0] / t[1]);
            log_sum[direction == PJ_INV] += c.headline ? std::log(t[0] / t[1]) : 0;
        }
        headlines += c.headline;
        std::printf("\n");
    }
    std::printf("  %-30s %24.2fx %25.2fx\n", "geometric mean of the first 5",
                std::exp(log_sum[0] / headlines), std::exp(log_sum[1] / headlines));
}

void short_arrays(const std::vector<Case> &cases) {
    std::printf("\nShort arrays: the least ratio over the first 5 cases and both directions\n");
    for (size_t length : {1, 2, 3, 4, 5, 8, 16}) {
        double least = HUGE_VAL;
        for (const Case &c : cases) {
            for (PJ_DIRECTION direction : {PJ_FWD, PJ_INV}) {
                auto t = against_stock(c, direction, length, 4800);
                least = c.headline ? std::min(least, t[0] / t[1]) : least;
            }
        }
        std::printf("  %zu: %.2fx", length, least);
    }
    std::printf("\n");
}

void geographiclib(const Case &polar) {
    GeographicLib::PolarStereographic peer(6378137, 1 / 298.257223563, 1);
    Work forward = [&](Points &p) {
        for (size_t i = 0; i < p.x.size(); i++)
            peer.Forward(true, p.y[i] / degree, p.x[i] / degree, p.x[i], p.y[i]);
    };
    Work inverse = [&](Points &p) {
        for (size_t i = 0; i < p.x.size(); i++)
            peer.Reverse(true, p.x[i], p.y[i], p.y[i], p.x[i]);
    };
    std::printf("  %-30s", "GeographicLib, polar");
    for (PJ_DIRECTION direction : {PJ_FWD, PJ_INV}) {
        auto t = race(random_points(polar, direction, array_length),
                      {direction == PJ_FWD ? forward : inverse,
                       route(polar.ours, false, direction, array_length)});
        std::printf("  %7.1f %6.1f ns %5.1fx", t[0], t[1], t[0] / t[1]);
    }
    std::printf("\n");
}

void scaling(const Case &c) {
    std::printf("\nLength of the array (%s, forward)\n", c.name);
    for (size_t count = 10000; count <= 100000000; count *= 10) {
        Points p = random_points(c, PJ_FWD, count);
        rusage before{}, after{};
        getrusage(RUSAGE_SELF, &before);
        double time = seconds([&] { our_generic(c.ours, PJ_FWD, p.x.data(), p.y.data(), count); });
        getrusage(RUSAGE_SELF, &after);
        std::printf("  %9zu points %6.1f ns each, peak memory grew by %ld kB\n", count,
                    1e9 * time / static_cast<double>(count), after.ru_maxrss - before.ru_maxrss);
    }
}

double creation_ms(const char *text) {
    double best = HUGE_VAL;
    for (int turn = 0; turn < 200; turn++)
        best = std::min(best, seconds([&] { proj_destroy(create(text)); }));
    return 1e3 * best;
}

std::string processor() {
    std::ifstream info("/proc/cpuinfo");
    for (std::string line; std::getline(info, line);)
        if (line.rfind("model name", 0) == 0)
            return line.substr(line.find(':') + 2);
    return "unknown";
}

const char *load_module() {
    void *module = dlopen(MODSTER_LIBRARY, RTLD_NOW);
    auto find = [&](const char *name) { return module ? dlsym(module, name) : nullptr; };
    auto enrol = reinterpret_cast<decltype(&modster_register)>(find("modster_register"));
    if (!enrol || enrol() != MODSTER_OK) {
        std::fprintf(stderr, "cannot load %s; try modster doctor\n", MODSTER_LIBRARY);
        std::exit(1);
    }
    return reinterpret_cast<decltype(&modster_kernel)>(find("modster_kernel"))();
}

} // namespace

int main(int argc, char **argv) {
    bool brief = argc > 1 && std::string(argv[1]) == "--brief";
    const char *oblique = "+proj=stere +ellps=WGS84 +lat_0=52 +lon_0=5";
    const char *polar = "+proj=stere +ellps=WGS84 +lat_0=90 +lat_ts=70 +lon_0=-45";
    const char *alaska = "+proj=mod_ster +preset=alaska +ellps=clrk66";
    const char *utm = "+proj=utm +zone=31 +ellps=WGS84";
    std::vector<Case> cases = {
        {"oblique stere", oblique, oblique, -25, 35, 30, 72},
        {"polar stere", polar, polar, -180, 180, 50, 90},
        {"EPSG:4326 to EPSG:3413", nullptr, nullptr, -180, 180, 50, 90},
        {"Alaska (stock: alsk)", "+proj=alsk +ellps=clrk66", alaska, 172, 230, 51, 72},
        {"GS50 (stock: gs50)", "+proj=gs50 +ellps=clrk66",
         "+proj=mod_ster +preset=gs50 +ellps=clrk66", -165, -67, 22, 70},
        {"Alaska (stock: stere + horner)",
         "+proj=pipeline +step +proj=stere +lat_0=64 +lon_0=-152 +a=1 +es=0.00676866 "
         "+k_0=0.99727 +step +proj=axisswap +order=2,1 +step +proj=horner +deg=6 +range=1e9 "
         "+fwd_origin=0,0 +fwd_c=0,0,0.9945303,0,0.0052083,-0.0027404,0.0072721,0.0048181,"
         "-0.0151089,-0.1932526,0.0642675,-0.1381226,0.3582802,-0.2884586 +inv_tolerance=1e-12 "
         "+step +proj=axisswap +order=2,1 +step +proj=affine +s11=6378206.4 +s22=6378206.4",
         alaska, 172, 230, 51, 72, false},
        {"New Zealand (stock: nzmg)", "+proj=nzmg +ellps=intl",
         "+proj=mod_ster +preset=nzmg +ellps=intl +x_0=2510000 +y_0=6023150", 166, 179, -47, -34,
         false},
        {"Madagascar (stock: labrd)",
         "+proj=labrd +ellps=intl +lat_0=-18.9 +lon_0=46.4372291666667 +azi=18.9 +k=0.9995",
         "+proj=mod_ster +preset=laborde +ellps=intl", 43, 51, -26, -12, false},
        {"utm, which is not ours", utm, utm, 0, 6, 0, 80, false},
    };

    stock_generic = reinterpret_cast<Generic>(dlsym(RTLD_DEFAULT, "proj_trans_generic"));
    if (dlsym(RTLD_DEFAULT, "modster_register")) {
        std::fprintf(stderr, "run this without modster run: it has to time stock too\n");
        return 1;
    }
    for (Case &c : cases)
        c.stock = create(c.stock_text);
    double stock_creation[2] = {creation_ms(oblique), creation_ms(cases[4].stock_text)};
    const char *kernel = load_module();
    for (Case &c : cases)
        c.ours = create(c.our_text);

    std::printf("Processor %s; compiler %s; PROJ %s; kernel %s\n", processor().c_str(), __VERSION__,
                proj_info().version, kernel);
    main_table(cases, "proj_trans_generic, 100,000 points", array_length);
    geographiclib(cases[1]);
    main_table(cases, "proj_trans, one point at a time", 0);
    if (brief)
        return 0;
    short_arrays(cases);
    std::printf("\nCreating an operation\n  stere: stock %.3f ms, ours %.3f ms\n"
                "  GS50:  stock %.3f ms, ours %.3f ms\n",
                stock_creation[0], creation_ms(oblique), stock_creation[1],
                creation_ms(cases[4].our_text));
    scaling(cases[2]);
    return 0;
}
