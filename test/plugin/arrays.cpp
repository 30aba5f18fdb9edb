// The array route gives what PROJ's own loop over the points gives, to the bit.
#include "proj_support.hpp"

#include <dlfcn.h>

#include <array>
#include <cstring>

namespace {

template <typename Function> Function *stock(const char *name) {
    Dl_info proj;
    dladdr(reinterpret_cast<void *>(proj_trans), &proj);
    return reinterpret_cast<Function *>(
        dlsym(dlopen(proj.dli_fname, RTLD_NOW | RTLD_NOLOAD), name));
}

struct Route {
    const char *from, *to; // with no `to`, `from` is the operation
    PJ_COORD typical;
    double spread;
    bool recognised;
};

const Route routes[] = {
    {"+proj=stere +ellps=WGS84 +lat_0=90 +lat_ts=70 +lon_0=-45", nullptr, {{0, 1}}, 3.5, true},
    {"+proj=stere +R=5 +lat_0=40 +lon_0=170 +pm=paris +units=ft +x_0=3 +y_0=4",
     nullptr,
     {{0, 0}},
     2,
     true},
    {"+proj=stere +a=285000 +b=229000 +lat_0=-10 +lon_0=170 +over", nullptr, {{0, 0}}, 5, true},
    {"+proj=ups +south +ellps=intl", nullptr, {{0, -1}}, 1, true},
    {"+proj=mod_ster +preset=gs50 +ellps=clrk66", nullptr, {{-2, 0.8}}, 1.2, true},
    {"+proj=mod_ster +preset=nzmg +ellps=intl", nullptr, {{3, -0.7}}, 0.6, true},
    {"+proj=mod_ster +preset=laborde +ellps=intl", nullptr, {{0.8, -0.3}}, 2, true},
    {"EPSG:4326", "EPSG:3413", {{70, 0}}, 25, true},
    {"EPSG:4979", "EPSG:32661", {{70, 0}}, 25, true},
    {"EPSG:3031", "EPSG:4326", {{0, 0}}, 3e6, true},
    {"EPSG:3413", "EPSG:3995", {{0, 0}}, 3e6, true},
    {"EPSG:3413",
     "+proj=mod_ster +preset=alaska +datum=WGS84 +units=us-ft +axis=wsu +type=crs",
     {{-3e6, 1e6}},
     4e6,
     true},
    {"+proj=pipeline +step +proj=axisswap +order=-2,1,-3 +step +inv +proj=unitconvert +xy_in=rad "
     "+xy_out=grad "
     "+z_in=ft +z_out=m +step +proj=stere +R=7 +step +proj=unitconvert +xy_in=m +xy_out=km "
     "+omit_inv "
     "+step +inv +proj=axisswap +order=2,-1",
     nullptr,
     {{0, 0}},
     110,
     true},
    {"+proj=stere +ellps=intl +towgs84=1,2,3", nullptr, {{0, 0}}, 1, false},
    {"+proj=stere +ellps=intl +geoc", nullptr, {{0, 0}}, 1, false},
    {"+proj=stere +ellps=intl +axis=swd", nullptr, {{0, 0}}, 1, true},
    {"+proj=pipeline +step +proj=stere +R=1 +step +proj=affine +xoff=1",
     nullptr,
     {{0, 0}},
     1,
     true},
    {"+proj=pipeline +step +proj=stere +R=1 +step +proj=axisswap +order=3,2,1",
     nullptr,
     {{0, 0}},
     1,
     true},
    {"+proj=pipeline +step +proj=stere +R=1 +step +proj=unitconvert +t_in=mjd +t_out=gps_week",
     nullptr,
     {{0, 0}},
     1,
     true},
    {"+proj=merc +ellps=WGS84", nullptr, {{0, 0}}, 1, false},
    {"EPSG:4267", "EPSG:3413", {{55, -110}}, 20, true}, // a choice among several
};

Operation create(const Context &context, const Route &route) {
    return route.to ? context.between(route.from, route.to) : context.create(route.from);
}

std::vector<PJ_COORD> points_for(const Route &route, PJ *pj, PJ_DIRECTION direction, Random &random,
                                 size_t count) {
    const double odd[] = {NAN, HUGE_VAL, -HUGE_VAL, 1e30, M_PI_2 + 1e-13};
    bool spoiled = random.below(2);
    std::vector<PJ_COORD> points(count);
    for (PJ_COORD &p : points) {
        p = {{route.typical.v[0] + random.between(-1, 1) * route.spread,
              route.typical.v[1] + random.between(-1, 1) * route.spread, random.between(1, 99),
              2020}};
        p = direction == PJ_INV ? proj_trans(pj, PJ_FWD, p) : p;
        if (spoiled && random.below(20) == 0)
            p.v[random.below(4)] = odd[random.below(5)];
    }
    return points;
}

// Four columns of any shape, each in a buffer of its own with guard bytes between the values.
struct Columns {
    std::array<std::vector<char>, 4> bytes;
    std::array<ptrdiff_t, 4> stride{};
    std::array<size_t, 4> count{};
};

Columns lay_out(const std::vector<PJ_COORD> &points, Random &random) {
    Columns c;
    for (size_t k = 0; k < 4; k++) {
        const ptrdiff_t strides[] = {8, 8, 16, 13, 40, -8};
        size_t n = points.size(), shapes[] = {n, n, n, n, n - n / 5, 1, 0, 0, 0, 1};
        c.count[k] = shapes[random.below(k < 2 ? 7 : 10)];
        c.stride[k] = strides[random.below(6)];
        size_t step = size_t(std::abs(c.stride[k]));
        c.bytes[k].assign(c.count[k] * step, 'g');
        for (size_t i = 0; i < c.count[k]; i++)
            std::memcpy(&c.bytes[k][i * step], &points[i].v[k], 8);
    }
    return c;
}

size_t run(decltype(proj_trans_generic) *generic, PJ *pj, PJ_DIRECTION direction, Columns &c) {
    auto first = [&](size_t k) {
        char *start = c.count[k] ? c.bytes[k].data() : nullptr;
        return reinterpret_cast<double *>(start && c.stride[k] < 0 ? start + c.bytes[k].size() - 8
                                                                   : start);
    };
    proj_errno_set(pj, 99); // an earlier error, which success must leave standing
    return generic(pj, direction, first(0), size_t(c.stride[0]), c.count[0], first(1),
                   size_t(c.stride[1]), c.count[1], first(2), size_t(c.stride[2]), c.count[2],
                   first(3), size_t(c.stride[3]), c.count[3]);
}

TEST(Arrays, GenericMatchesPointByPoint) {
    auto *stock_generic = stock<decltype(proj_trans_generic)>("proj_trans_generic");
    ASSERT_NE(stock_generic, &proj_trans_generic);
    Context context;
    Random random(9);
    for (const Route &route : routes) {
        Operation pj = create(context, route);
        unsigned long long before = modster_array_points();
        for (int trial = 0; trial < 60; trial++) {
            SCOPED_TRACE(std::string(route.from) + " trial " + std::to_string(trial));
            PJ_DIRECTION direction = trial % 2 ? PJ_INV : PJ_FWD;
            size_t count = 1 + random.below(trial % 3 ? 20 : 600);
            Columns ours = lay_out(points_for(route, pj.get(), direction, random, count), random),
                    theirs = ours;
            size_t our_count = run(proj_trans_generic, pj.get(), direction, ours);
            int our_error = proj_errno(pj.get());
            ASSERT_EQ(our_count, run(stock_generic, pj.get(), direction, theirs));
            ASSERT_EQ(our_error, proj_errno(pj.get()));
            ASSERT_TRUE(ours.bytes == theirs.bytes);
        }
        EXPECT_EQ(modster_array_points() > before, route.recognised) << route.from;
    }
}

TEST(Arrays, TransArrayMatchesPointByPoint) {
    auto *stock_array = stock<decltype(proj_trans_array)>("proj_trans_array");
    Context context;
    Random random(10);
    for (const Route &route : routes) {
        Operation pj = create(context, route);
        unsigned long long before = modster_array_points();
        for (int trial = 0; trial < 20; trial++) {
            SCOPED_TRACE(std::string(route.from) + " trial " + std::to_string(trial));
            PJ_DIRECTION direction = trial % 2 ? PJ_INV : PJ_FWD;
            auto ours = points_for(route, pj.get(), direction, random,
                                   1 + random.below(trial % 3 ? 20 : 600));
            auto theirs = ours;
            proj_errno_set(pj.get(), 99);
            int our_result = proj_trans_array(pj.get(), direction, ours.size(), ours.data());
            ASSERT_EQ(proj_errno(pj.get()), our_result);
            ASSERT_EQ(our_result, stock_array(pj.get(), direction, theirs.size(), theirs.data()));
            ASSERT_EQ(std::memcmp(ours.data(), theirs.data(), ours.size() * sizeof(PJ_COORD)), 0);
        }
        EXPECT_EQ(modster_array_points() > before, route.recognised) << route.from;
    }
}

// A push with no pop changes nothing, but makes PROJ walk through the same pipeline.
TEST(Shortcut, MatchesPROJsWalkToTheBit) {
    Context context;
    Random random(13);
    for (const Route &route : routes) {
        Operation pj = create(context, route);
        std::string text = route.to ? proj_pj_info(pj.get()).definition : route.from;
        if (!route.recognised || text.find("proj=pipeline") == std::string::npos)
            continue;
        Operation walked =
            context.create(text + " step proj=push v_4 omit_inv step proj=pop v_4 omit_fwd");
        for (PJ_DIRECTION direction : {PJ_FWD, PJ_INV}) {
            for (int trial = 0; trial < 6; trial++) {
                for (PJ_COORD point : points_for(route, pj.get(), direction, random, 100)) {
                    if (!std::isfinite(point.v[0] + point.v[1] + point.v[2] + point.v[3]))
                        continue; // the extra step has its own view of these
                    proj_errno_reset(pj.get());
                    PJ_COORD got = proj_trans(pj.get(), direction, point);
                    int error = proj_errno_reset(pj.get());
                    PJ_COORD wanted = proj_trans(walked.get(), direction, point);
                    ASSERT_EQ(error, proj_errno(walked.get())) << text;
                    for (int i = 0; i < 4; i++)
                        ASSERT_EQ(got.v[i], wanted.v[i]) << text;
                }
            }
        }
    }
}

TEST(Arrays, EveryPointReachesTheKernel) {
    Context context;
    Operation pj = context.between("EPSG:4326", "EPSG:3413");
    std::vector<double> lat(1000, 70), lon(1000, -45);
    unsigned long long before = modster_array_points();
    proj_trans_generic(pj.get(), PJ_FWD, lat.data(), 8, 1000, lon.data(), 8, 1000, nullptr, 0, 0,
                       nullptr, 0, 0);
    EXPECT_EQ(modster_array_points() - before, 1000U);
    // At the latitude of true scale, (21-34) is rho = a m_c.
    EXPECT_NEAR(lon[999],
                -6378137 * std::cos(70 * degree) /
                    std::sqrt(1 - wgs84_es * std::pow(std::sin(70 * degree), 2)),
                1e-8);
}

TEST(Arrays, ANewOperationMeetsNoStateOfAnOldOne) {
    Context context;
    for (int radius = 1; radius <= 300; radius++) { // the allocator reuses addresses at once
        bool plain = radius % 3 == 0;
        Operation pj = context.create(
            "+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad +step +proj=" +
            std::string(plain ? "eqc" : "stere") + " +R=" + std::to_string(radius));
        std::vector<double> x(8, 90), y(8, 0);
        proj_trans_generic(pj.get(), PJ_FWD, x.data(), 8, 8, y.data(), 8, 8, nullptr, 0, 0, nullptr,
                           0, 0);
        ASSERT_NEAR(x[7], radius * (plain ? M_PI_2 : 2), 1e-12);
    }
}

} // namespace
