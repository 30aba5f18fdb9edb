// Whole pipelines and choices among them, beside PROJ's own steps in the same process.
#include "proj_support.hpp"

#include <unistd.h>

#include <array>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <functional>
#include <set>

extern "C" void modster_private_use_stock(bool on);

namespace {

Operation as_stock(const std::function<Operation()> &make) {
    modster_private_use_stock(true);
    Operation pj = make();
    modster_private_use_stock(false);
    return pj;
}

struct Box {
    double west, south, east, north;
};

const Box globe = {-180, -90, 180, 90};

// Random points, the corners and middles of the box, the graticule, and some that are no points.
std::vector<PJ_COORD> points_in(const Box &box, Random &random) {
    std::vector<PJ_COORD> points(700);
    for (PJ_COORD &point : points)
        point = {{random.between(box.west, box.east), random.between(box.south, box.north),
                  random.between(-400, 9000), HUGE_VAL}};
    for (int i = 0; i <= 8; i++)
        for (int j = 0; j <= 8; j++)
            points.push_back({{box.west + (box.east - box.west) * i / 8,
                               box.south + (box.north - box.south) * j / 8, -0.0, 2020}});
    for (double odd : {double(NAN), HUGE_VAL, -HUGE_VAL, 1e30, 400.0})
        for (size_t axis = 0; axis < 4; axis++)
            points[20 + random.below(600)].v[axis] = odd;
    return points;
}

std::array<std::uint64_t, 4> bits_of(const PJ_COORD &point) {
    std::array<std::uint64_t, 4> bits{};
    std::memcpy(bits.data(), point.v, sizeof point.v);
    return bits;
}

// How far apart two results may be: lengths in metres, and angles in degrees.
struct Slack {
    double metres;
    int latitude_axis; // -1 if they are lengths
};

testing::AssertionResult alike(const PJ_COORD &wanted, const PJ_COORD &got, Slack slack) {
    for (int k = 0; k < 4; k++) {
        double w = wanted.v[k], g = got.v[k], unit = 1;
        if (slack.latitude_axis >= 0 && k < 2)
            unit = 111e3 * (k == slack.latitude_axis ? 1 : std::cos(wanted.v[1 - k] * degree));
        double most = slack.metres + 1e-14 * std::fabs(w);
        bool same = std::isnan(w) ? std::isnan(g) : w == g || std::fabs((w - g) * unit) <= most;
        if (!same || (w == 0 && g == 0 && std::signbit(w) != std::signbit(g)))
            return testing::AssertionFailure()
                   << "axis " << k << ": " << g << " for " << w << ", off by " << (g - w) * unit;
    }
    return testing::AssertionSuccess();
}

// Ours as an array and point by point, against theirs. Returns their results.
std::vector<PJ_COORD> compare(PJ *ours, PJ *theirs, PJ_DIRECTION direction,
                              const std::vector<PJ_COORD> &points, Slack slack) {
    std::vector<PJ_COORD> wanted = points, array = points, columns = points;
    unsigned long long before = modster_array_points();
    int error = proj_trans_array(ours, direction, array.size(), array.data());
    EXPECT_GT(modster_array_points(), before);
    EXPECT_EQ(error, proj_trans_array(theirs, direction, wanted.size(), wanted.data()));
    int last_error[2];
    for (PJ *pj : {theirs, ours}) {
        columns = points;
        size_t n = points.size(), stride = sizeof(PJ_COORD);
        double *v = columns[0].v;
        proj_errno_reset(pj);
        proj_trans_generic(pj, direction, v, stride, n, v + 1, stride, n, v + 2, stride, n, v + 3,
                           stride, n);
        last_error[pj == ours] = proj_errno_reset(pj);
    }
    EXPECT_EQ(last_error[0], last_error[1]);
    for (size_t i = 0; i < points.size() && !testing::Test::HasFailure(); i++) {
        PJ_COORD alone = proj_trans(ours, direction, points[i]);
        int our_error = proj_errno_reset(ours);
        proj_trans(theirs, direction, points[i]);
        const double *v = points[i].v;
        EXPECT_TRUE(alike(wanted[i], array[i], slack))
            << direction << ": " << v[0] << " " << v[1] << " " << v[2] << " " << v[3];
        EXPECT_EQ(our_error, proj_errno_reset(theirs));
        EXPECT_EQ(bits_of(alone), bits_of(array[i])) << i;
        EXPECT_EQ(bits_of(alone), bits_of(columns[i])) << i;
    }
    return wanted;
}

const std::string from_degrees = "+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad ";

// This gives the pipeline a stereographic step but changes no point, so only the other steps show.
const std::string with_a_map = "+step +proj=push +v_1 +v_2 +step +proj=stere +R=1 +lat_0=33.3 "
                               "+step +inv +proj=stere +R=2 +lat_0=33.3 +step +proj=pop +v_1 +v_2 ";

const std::string shift =
    "+step +proj=push +v_3 +step +proj=cart +ellps=bessel +step +proj=helmert ";
const std::string and_back = " +step +inv +proj=cart +ellps=WGS84 +step +proj=pop +v_3 "
                             "+step +proj=unitconvert +xy_in=rad +xy_out=deg";
const std::string seven = "+x=565.4 +y=50.3 +z=465.6 +rx=0.4 +ry=-0.34 +rz=1.9 +s=4.07 ";

// Shifts for 6 to 15 E and 47 to 55 N in the CTable2 format, since a PROJ may come with no grid.
struct GridFile {
    static std::string path() {
        return testing::TempDir() + "modster_" + std::to_string(getpid()) + ".ct2";
    }

    GridFile() {
        const struct {
            char label[96] = "CTABLE V2";
            double corner[2] = {6 * degree, 47 * degree}, cell[2] = {9 * degree, 8 * degree};
            std::int32_t nodes[2] = {2, 2};
            char spare[24] = {};
            float shifts[8] = {1e-5F, -2e-5F, 3e-5F, -1e-5F, 2e-5F, -3e-5F, 4e-5F, -2e-5F};
        } grid;
        std::ofstream(path(), std::ios::binary)
            .write(reinterpret_cast<const char *>(&grid), sizeof grid);
    }
    ~GridFile() {
        std::remove(path().c_str());
    }
};

TEST(Pipelines, EachStepFollowsPROJToAMicrometreAndInItsFailures) {
    const GridFile grid;
    const struct {
        std::string steps;
        Box box;
    } jobs[] = {
        {"+step +proj=utm +zone=33 +ellps=WGS84", {9, 0, 21, 84}},
        {"+step +proj=utm +zone=60 +south +ellps=intl", globe},
        {"+step +proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996 +x_0=4e5 +y_0=-1e5 +ellps=airy", globe},
        {"+step +proj=etmerc +lon_0=170 +pm=paris +over +a=3396190 +b=3376200",
         {100, -90, 260, 90}},
        {"+step +proj=tmerc +approx +ellps=GRS80", {-20, -80, 20, 80}},
        {"+step +proj=tmerc +algo=auto +ellps=GRS80", {-6, -80, 6, 80}},
        {"+step +proj=tmerc +R=6371000", {-60, -80, 60, 80}},
        {"+step +proj=tmerc +ellps=GRS80 +units=us-ft +axis=wsu", {-9, -80, 9, 80}},
        {"+step +proj=webmerc +ellps=WGS84", {-360, -90, 360, 90}},
        {"+step +proj=merc +lat_ts=42 +lon_0=110 +ellps=krass", globe},
        {"+step +proj=merc +R=6371000 +over", {-400, -90, 400, 90}},
        {"+step +proj=laea +lat_0=90 +ellps=WGS84", globe},
        {"+step +proj=laea +lat_0=-90 +ellps=WGS84", {-180, -90, 180, -86}},
        {"+step +proj=laea +lat_0=52 +lon_0=10 +x_0=4321000 +y_0=3210000 +ellps=GRS80", globe},
        {"+step +proj=laea +lat_0=-30 +R=6371228", globe},
        {"+step +proj=laea +ellps=clrk66", globe},
        {"+step +proj=cart +ellps=GRS80", globe},
        {"+step +proj=cart +ellps=GRS80", {-180, 89.99, 180, 90}},
        {shift + "+x=-87 +y=-98 +z=-121" + and_back, {0, -90, 360, 90}},
        {shift + seven + "+convention=coordinate_frame" + and_back, globe},
        {shift + seven + "+convention=position_vector +exact" + and_back, globe},
        {shift + seven + "+convention=position_vector +dx=0.1 +t_epoch=2000" + and_back, globe},
        {"+step +proj=hgridshift +grids=" + GridFile::path() +
             " +step +proj=utm +zone=32 +ellps=GRS80",
         {4, 46, 17, 56}},
        {"+step +proj=lcc +lat_1=40 +ellps=GRS80 +step +proj=unitconvert +xy_in=m +xy_out=ft",
         globe},
    };
    Context context;
    Random random(21);
    for (const auto &job : jobs) {
        SCOPED_TRACE(job.steps);
        std::string text = from_degrees + with_a_map + job.steps;
        Operation ours = context.create(text),
                  stock = as_stock([&] { return context.create(text); });
        bool gives_degrees = job.steps.find("xy_out=deg") != std::string::npos;
        auto placed = compare(ours.get(), stock.get(), PJ_FWD, points_in(job.box, random),
                              {1e-6, gives_degrees ? 1 : -1});
        for (size_t i = 0; i < 100; i++) // far off the map
            placed[i].v[i % 2] *= random.between(-4, 4);
        compare(ours.get(), stock.get(), PJ_INV, placed, {1e-6, 1});
        ASSERT_FALSE(HasFailure());
    }
}

// Stock's stere stops its inverse up to 4.3 micrometres short, as docs/stock.md explains.
TEST(Pipelines, EverydayJobsGiveStocksAnswersAndChoices) {
    const struct {
        const char *from, *to;
        Box box;
        bool chooses;
    } jobs[] = {
        {"EPSG:6931", "EPSG:3413", {-180, 30, 180, 90}, false},
        {"EPSG:32622", "EPSG:3413", {-60, 58, -42, 84}, false},
        {"EPSG:3857", "EPSG:3031", {-180, -88, 180, -50}, false},
        {"EPSG:4978", "EPSG:3031", {-180, -90, 180, -50}, false},
        {"EPSG:4326", "EPSG:28992", {2, 50, 8, 55}, false},
        {"EPSG:4326", "EPSG:31700", {18, 42, 32, 50}, false},
        {"EPSG:4267", "EPSG:2953", {-72, 42, -60, 50}, true},
        {"EPSG:4267", "EPSG:3413", {-180, 20, -40, 85}, true},
        {"EPSG:4230", "EPSG:3995", {-15, 30, 40, 75}, true},
        {"EPSG:31467", "EPSG:3995", {4, 46, 16, 56}, true}, // one choice is a grid
    };
    Context context;
    Random random(22);
    for (const auto &job : jobs) {
        SCOPED_TRACE(std::string(job.from) + " to " + job.to);
        Operation ours = context.between(job.from, job.to);
        Operation stock = as_stock([&] { return context.between(job.from, job.to); });
        auto points = points_in(job.box, random);
        proj_trans_array(context.between("OGC:CRS84", job.from).get(), PJ_FWD, points.size(),
                         points.data());
        for (PJ_COORD &point : points) // the scale by the far pole would magnify any rounding
            point.v[2] = std::fabs(point.v[2]) > 1e7 && std::isfinite(point.v[2]) ? 0 : point.v[2];
        auto placed = compare(ours.get(), stock.get(), PJ_FWD, points, {1e-6, -1});
        bool gives_degrees =
            proj_get_type(context.create(job.from).get()) == PJ_TYPE_GEOGRAPHIC_2D_CRS;
        Operation target = context.create(job.to);
        bool stops_short = std::strstr(
            proj_as_proj_string(nullptr, target.get(), PJ_PROJ_5, nullptr), "+proj=stere ");
        compare(ours.get(), stock.get(), PJ_INV, placed,
                {stops_short ? 5.3e-6 : 1e-6, gives_degrees ? 0 : -1});

        std::set<std::string> chosen;
        for (size_t count = 40; count < 700; count += 60) {
            std::string names[2];
            for (PJ *pj : {stock.get(), ours.get()}) {
                auto some = points;
                proj_trans_array(pj, PJ_FWD, count, some.data());
                Operation last(proj_trans_get_last_used_operation(pj), proj_destroy);
                names[pj == ours.get()] = proj_get_name(last.get());
            }
            EXPECT_EQ(names[0], names[1]);
            chosen.insert(names[0]);
        }
        EXPECT_TRUE(!job.chooses || chosen.size() > 1);
        ASSERT_FALSE(HasFailure());
    }
}

TEST(Pipelines, TheFirstPointHasTheBitsOfEveryLaterOne) {
    Context context;
    Operation pj = context.between("EPSG:32622", "EPSG:3413");
    PJ_COORD corner = {{512345.678, 7654321.012, 0, HUGE_VAL}};
    PJ_COORD first = proj_trans(pj.get(), PJ_FWD, corner),
             last = proj_trans(pj.get(), PJ_FWD, corner);
    EXPECT_EQ(bits_of(first), bits_of(last)); // or a ring would not close
}

TEST(Pipelines, OneWithNoStereographicStepIsUntouched) {
    Context context;
    for (const char *from : {"EPSG:3857", "EPSG:4267"}) {
        Operation ours = context.between(from, "EPSG:32615");
        Operation stock = as_stock([&] { return context.between(from, "EPSG:32615"); });
        Random random(23);
        auto got = points_in({30, -100, 50, -85}, random), wanted = got;
        unsigned long long before = modster_array_points();
        int error = proj_trans_array(ours.get(), PJ_FWD, got.size(), got.data());
        for (PJ_COORD &point : wanted)
            point = proj_trans(stock.get(), PJ_FWD, point);
        EXPECT_NE(error, 0);
        EXPECT_EQ(modster_array_points(), before);
        EXPECT_EQ(std::memcmp(got.data(), wanted.data(), got.size() * sizeof got[0]), 0);
    }
}

TEST(Sterea, AgreesWithStockToAMicrometre) {
    const struct {
        const char *words;
        Box box; // clear of the poles and the antipode, where stock loses digits
    } maps[] = {
        {"+lat_0=52.1561605555556 +lon_0=5.38763888888889 +k=0.9999079 +x_0=155000 +y_0=463000 "
         "+ellps=bessel",
         {-180, 10, 180, 89}},
        {"+lat_0=46.5 +lon_0=-66.5 +k=0.999912 +ellps=GRS80 +units=us-ft",
         {-86.5, 26.5, -46.5, 66.5}},
        {"+lat_0=-21 +lon_0=175 +ellps=intl +over", {130, -80, 220, 30}},
        {"+ellps=WGS84", {-90, -80, 90, 80}},
        {"+lat_0=90 +ellps=WGS84", {-180, 0, 180, 89}},
        {"+lat_0=-90 +a=3396190 +b=3376200", {-180, -89, 180, 0}},
        {"+lat_0=87.5 +ellps=WGS84", {-180, 60, 180, 89}},
        {"+lat_0=40 +R=6371000", {-180, 10, 180, 89}},
    };
    Context context;
    Random random(24);
    for (const auto &map : maps) {
        SCOPED_TRACE(map.words);
        std::string text = from_degrees + "+step +proj=sterea " + map.words;
        Operation ours = context.create(text),
                  stock = as_stock([&] { return context.create(text); });
        auto placed =
            compare(ours.get(), stock.get(), PJ_FWD, points_in(map.box, random), {1e-6, -1});
        for (PJ_COORD &point : placed) // stock's longitude there depends on its rounding
            point = std::fabs(point.v[0]) > 1e20 ? placed[0] : point;
        compare(ours.get(), stock.get(), PJ_INV, placed, {1e-6, 1});
        ASSERT_FALSE(HasFailure());
    }
}

// IOGP's Guidance Note 7-2, "Oblique Stereographic": Amersfoort / RD New.
TEST(Sterea, GivesTheWorkedExampleOfEPSG) {
    Context context;
    Operation pj = context.between("EPSG:4289", "EPSG:28992");
    std::vector<PJ_COORD> points(20, {{53, 6, 0, 0}});
    unsigned long long before = modster_array_points();
    proj_trans_array(pj.get(), PJ_FWD, points.size(), points.data());
    EXPECT_GT(modster_array_points(), before);
    EXPECT_NEAR(points[10].xy.x, 196105.283, 0.0005);
    EXPECT_NEAR(points[10].xy.y, 557057.739, 0.0005);
    PJ_COORD back = proj_trans(pj.get(), PJ_INV, {{196105.283, 557057.739, 0, 0}});
    EXPECT_NEAR(back.v[0], 53, 0.0005 / 3600);
    EXPECT_NEAR(back.v[1], 6, 0.0005 / 3600);
}

} // namespace
