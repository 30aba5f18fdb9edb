// Stock against the module, in one process: stock's operations are made before registering.
#include "proj_support.hpp"

#include <cfenv>
#include <map>
#include <set>

namespace {

std::set<std::string> definitions_in_database(const Context &context) {
    std::set<std::string> found;
    PROJ_CRS_LIST_PARAMETERS *all = proj_get_crs_list_parameters_create();
    PJ_TYPE projected = PJ_TYPE_PROJECTED_CRS;
    all->types = &projected;
    all->typesCount = 1;
    all->allow_deprecated = 1;
    PROJ_CRS_INFO **list =
        proj_get_crs_info_list_from_database(context.get(), nullptr, all, nullptr);
    for (PROJ_CRS_INFO **info = list; *info; info++) {
        const char *method = (*info)->projection_method_name; // null if it is given as text
        if (method && std::string(method).find("tereographic") == std::string::npos)
            continue;
        Operation crs = context.attempt(std::string((*info)->auth_name) + ":" + (*info)->code);
        const char *text =
            crs ? proj_as_proj_string(context.get(), crs.get(), PJ_PROJ_5, nullptr) : nullptr;
        std::string words = text ? text : "";
        if (words.rfind("+proj=stere ", 0) == 0 || words.rfind("+proj=ups ", 0) == 0)
            found.insert(words.substr(0, words.find(" +type=crs")));
    }
    proj_crs_info_list_destroy(list);
    proj_get_crs_list_parameters_destroy(all);
    return found;
}

const char *const general[] = {
    "+proj=stere +ellps=WGS84 +lat_0=50 +lon_0=10 +units=us-ft +x_0=1e5 +y_0=-2e5",
    "+proj=stere +ellps=WGS84 +lat_0=90 +to_meter=3 +k=0.99",
    "+proj=stere +ellps=WGS84 +lat_0=50 +axis=wsu",
    "+proj=stere +ellps=WGS84 +lat_0=50 +pm=paris",
    "+proj=stere +ellps=WGS84 +lat_0=-90 +lon_0=170 +over",
    "+proj=stere +ellps=intl +lat_0=50 +towgs84=-87,-98,-121",
    "+proj=stere +ellps=WGS84 +lat_0=50 +R_A",
    "+proj=stere +ellps=WGS84 +lat_0=50 +geoc",
    "+proj=stere +ellps=WGS84 +lat_0=90 +south",
    "+proj=stere +ellps=WGS84 +lat_0=-90 +lat_ts=70 +k_0=0.5",
    "+proj=stere +ellps=WGS84 +lat_0=90 +lat_ts=90 +k_0=0.9",
    "+proj=stere +ellps=WGS84 +lat_0=90 +lat_ts=70d30'N +lat_ts=10",
    "+proj=stere +ellps=WGS84 +lat_0=90 +lat_ts=0",
    "+proj=stere +ellps=WGS84 +lat_0=50 +lat_ts=60",
    "+proj=stere +R=6371000 +lat_0=-90 +lat_ts=-60",
    "+proj=stere",
    "+proj=ups +ellps=WGS84 +lon_0=30 +x_0=5 +k_0=2",
    "+proj=ups +ellps=intl +south",
    "+proj=ups +ellps=intl +south=false",
    "+proj=ob_tran +o_proj=stere +o_lat_p=80 +o_lon_p=10 +lon_0=5 +lat_0=50 +R=6371000",
};

// Sloppy, but stock reads all that they mean.
const char *const lenient[] = {
    "+proj=stere +ellps=WGS84 +lat_0=90.f +lat_ts=70,000 +k=1.f +x_0=500m",
    "+proj=stere +ellps=WGS84 +lat_0=90 +lat_ts=100 +lon_0=",
    "+proj=stere +ellps=WGS84 +lat_0=50 +lat_ts=70,5",
};

// Each with the antipode of its centre, in degrees.
const struct {
    const char *text;
    double lon, lat;
} cornered[] = {
    {"+proj=stere +ellps=WGS84 +lat_0=90 +lat_ts=70 +lon_0=-45", 0, -90},
    {"+proj=stere +ellps=WGS84 +lat_0=-90 +lat_ts=-71", 180, 90},
    {"+proj=stere +R=6371000 +lat_0=90", 30, -90},
    {"+proj=stere +ellps=WGS84 +lat_0=45", 180, -45},
    {"+proj=stere +ellps=WGS84", -180, 0},
    {"+proj=stere +R=1 +lat_0=-30", 180, 30},
    {"+proj=ups +ellps=WGS84 +south", 10, 90},
};

// Stock rounds these centres, or loses digits by them.
const char *const near_poles[] = {
    "+proj=stere +ellps=WGS84 +lat_0=89.999999999 +lat_ts=70",
    "+proj=stere +ellps=WGS84 +lat_0=89.9999999",
    "+proj=stere +ellps=WGS84 +lat_0=-89.999",
    "+proj=stere +ellps=WGS84 +lat_0=89.8",
    "+proj=stere +R=6371000 +lat_0=0.000000005",
};

const char *const over_and_wrapped = "+proj=pipeline +step +proj=unitconvert +z_in=m +z_out=ft "
                                     "+step +proj=stere +lat_0=40 +lon_0=175 +over +R=6e6";

std::string in_pipeline(const std::string &text) {
    return "+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad +step " + text;
}

const char *const published[][2] = {
    {"+proj=nzmg +ellps=intl", "+proj=mod_ster +preset=nzmg +ellps=intl +x_0=2510000 +y_0=6023150"},
    {"+proj=labrd +ellps=intl +lat_0=-18.9 +lon_0=46.4372291666667 +azi=18.9 +k=0.9995",
     "+proj=mod_ster +preset=laborde +ellps=intl"},
    {"+proj=alsk +ellps=clrk66", "+proj=mod_ster +preset=alaska +a=6378206.4 +es=0.00676866"},
    {"+proj=gs50 +ellps=clrk66", "+proj=mod_ster +preset=gs50 +a=6378206.4 +es=0.00676866"},
};

class DropIn : public testing::Test {
  protected:
    struct Before {
        Context context;
        std::map<std::string, Operation> stock, corners;
        std::vector<PJ_OPERATIONS> table;
        size_t from_database = 0;
    };
    static inline std::unique_ptr<Before> before;

    static void SetUpTestSuite() {
        before = std::make_unique<Before>();
        std::set<std::string> texts = definitions_in_database(before->context);
        before->from_database = texts.size();
        texts.insert(std::begin(general), std::end(general));
        for (const auto &pair : published)
            texts.insert(pair[0]);
        for (const std::string &text : texts)
            before->stock.emplace(text, before->context.create(text));
        for (const char *text : lenient)
            before->corners.emplace(text, before->context.create(text));
        for (const char *text : near_poles)
            before->corners.emplace(text, before->context.create(text));
        before->corners.emplace(over_and_wrapped, before->context.create(over_and_wrapped));
        for (const auto &map : cornered)
            for (const std::string &text : {std::string(map.text), in_pipeline(map.text)})
                before->corners.emplace(text, before->context.create(text));
        for (const PJ_OPERATIONS *row = proj_list_operations(); row->id; row++)
            before->table.push_back(*row);
        ASSERT_EQ(modster_register(), MODSTER_OK) << modster_error();
        ASSERT_EQ(modster_register(), MODSTER_OK);
    }
    static void TearDownTestSuite() {
        before.reset();
    }
};

// Stock's forward is good to rounding. Its inverse stops at a step of 1e-10, and on the flattest
// bodies may not get there.
void compare(const std::string &text, const Operation &stock, const Operation &ours,
             Random &random) {
    modster_operation o{stere(0, 0, 50), 0, 1, "enu", false};
    o.params.a = 6371000;
    ASSERT_TRUE(modster_describe(ours.get(), &o) == MODSTER_OK ||
                text.find("ob_tran") != std::string::npos);
    for (int i = 0; i < 100; i++) {
        double lon =
            o.params.lon_0 + random.between(-1, 1) * (std::fabs(o.params.lat_0) > 1.5 ? 3.1 : 1);
        double lat = std::clamp(o.params.lat_0 + random.between(-1, 1), -1.56, 1.56);
        PJ_COORD wanted = proj_trans(stock.get(), PJ_FWD, proj_coord(lon, lat, 0, 0));
        PJ_COORD got = proj_trans(ours.get(), PJ_FWD, proj_coord(lon, lat, 0, 0));
        ASSERT_LT(proj_xy_dist(wanted, got) * o.to_meter / o.params.a, 2e-14);
        PJ_LP theirs = proj_trans(stock.get(), PJ_INV, wanted).lp,
              back = proj_trans(ours.get(), PJ_INV, wanted).lp;
        if (theirs.lam == HUGE_VAL && o.params.es > 0.05)
            theirs = {lon, lat};
        ASSERT_LT(separation(theirs.lam, theirs.phi, back.lam, back.phi), 1e-10);
    }
}

TEST_F(DropIn, AgreesWithStockOnEveryDefinition) {
    EXPECT_GT(before->from_database, 200U);
    Random random(11);
    for (const auto &[text, stock] : before->stock) {
        SCOPED_TRACE(text);
        ASSERT_FALSE(is_ours(stock));
        if (text.find("stere") != std::string::npos || text.find("=ups") != std::string::npos)
            compare(text, stock, before->context.create(text), random);
    }
}

TEST_F(DropIn, TakesTheSloppyNumbersThatStockReadsRight) {
    for (const char *text : lenient) {
        PJ_XY wanted = project(before->corners.at(text), 20, 60);
        PJ_XY got = project(before->context.create(text), 20, 60);
        EXPECT_LT(std::hypot(wanted.x - got.x, wanted.y - got.y), 1e-7) << text;
    }
}

void expect_alike(const PJ_COORD &wanted, const PJ_COORD &got) {
    for (int i = 0; i < 4; i++) {
        if (std::isnan(wanted.v[i]))
            EXPECT_TRUE(std::isnan(got.v[i])) << got.v[i];
        else if (std::isinf(wanted.v[i]))
            EXPECT_EQ(got.v[i], wanted.v[i]);
        else
            EXPECT_NEAR(got.v[i], wanted.v[i], 1e-7 + 1e-14 * std::fabs(wanted.v[i]));
    }
}

// The result and proj_errno of a point alone, and of the same between two good ones in arrays.
void compare_corner(PJ *stock, PJ *ours, PJ_DIRECTION direction, PJ_COORD good, PJ_COORD point) {
    SCOPED_TRACE(testing::Message() << direction << ": " << point.v[0] << " " << point.v[1] << " "
                                    << point.v[2] << " " << point.v[3]);
    PJ_COORD result[2][7];
    size_t verdict[2][5];
    int raised[2];
    for (int side = 0; side < 2; side++) {
        PJ *pj = side ? ours : stock;
        PJ_COORD *r = result[side];
        size_t *v = verdict[side], stride = sizeof *r;
        r[1] = r[3] = r[4] = r[6] = good;
        r[2] = r[5] = point;
        proj_errno_reset(pj);
        std::feclearexcept(FE_ALL_EXCEPT);
        r[0] = proj_trans(pj, direction, point);
        v[0] = size_t(proj_errno_reset(pj));
        v[1] = proj_trans_generic(pj, direction, &r[1].v[0], stride, 3, &r[1].v[1], stride, 3,
                                  &r[1].v[2], stride, 3, &r[1].v[3], stride, 3);
        v[2] = size_t(proj_errno_reset(pj));
        v[3] = size_t(proj_trans_array(pj, direction, 3, &r[4]));
        v[4] = size_t(proj_errno_reset(pj));
        raised[side] = std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    }
    EXPECT_EQ(raised[1] & ~raised[0], 0);
    for (int i = 0; i < 7; i++)
        expect_alike(result[0][i], result[1][i]);
    for (int i = 0; i < 5; i++)
        EXPECT_EQ(verdict[0][i], verdict[1][i]) << i;
}

TEST_F(DropIn, AgreesWithStockInTheCorners) {
    for (const auto &map : cornered) {
        for (double unit : {degree, 1.0}) {
            std::string text = unit == 1 ? in_pipeline(map.text) : map.text;
            SCOPED_TRACE(text);
            Operation ours = before->context.create(text);
            PJ *stock = before->corners.at(text).get();
            PJ_COORD good = {{10 * unit, 20 * unit, 0, 0}};
            PJ_COORD placed = proj_trans(stock, PJ_FWD, good);
            const double angles[][2] = {{map.lon, map.lat}, {0, 90},   {0, -90}, {0, 90.001},
                                        {0, -1e30},         {600, 10}, {365, 10}};
            for (const auto &angle : angles)
                compare_corner(stock, ours.get(), PJ_FWD, good,
                               {{angle[0] * unit, angle[1] * unit, 0, 0}});
            for (double odd : {double(NAN), HUGE_VAL, -HUGE_VAL, 1e300}) {
                for (int axis = 0; axis < 4; axis++) {
                    PJ_COORD from = good, back = placed;
                    from.v[axis] = back.v[axis] = odd;
                    compare_corner(stock, ours.get(), PJ_FWD, good, from);
                    compare_corner(stock, ours.get(), PJ_INV, placed, back);
                }
            }
        }
    }
}

// The points of the graticule that fall on an axis, alone and in an array, and their way back.
TEST_F(DropIn, GivesStocksZerosAndSideOfTheAntimeridian) {
    int zeros = 0;
    for (const auto &map : cornered) {
        std::string text = in_pipeline(map.text);
        Operation ours = before->context.create(text);
        PJ *stock = before->corners.at(text).get();
        std::vector<PJ_COORD> points;
        for (int lon = -180; lon <= 180; lon += 45)
            for (double lat : {-90, -70, 0, 70, 90})
                if (lat != map.lat)
                    points.push_back({{double(lon), lat, 0, 0}});
        std::vector<PJ_COORD> array = points;
        proj_trans_array(ours.get(), PJ_FWD, array.size(), array.data());
        for (size_t i = 0; i < points.size(); i++) {
            SCOPED_TRACE(testing::Message()
                         << text << " " << points[i].v[0] << " " << points[i].v[1]);
            PJ_COORD wanted = proj_trans(stock, PJ_FWD, points[i]);
            PJ_COORD alone = proj_trans(ours.get(), PJ_FWD, points[i]);
            for (int k = 0; k < 2; k++) {
                if (std::fabs(wanted.v[k]) > 1e-7)
                    continue;
                zeros++;
                EXPECT_EQ(std::signbit(alone.v[k]), std::signbit(wanted.v[k]));
                EXPECT_EQ(alone.v[k], wanted.v[k]);
                EXPECT_EQ(array[i].v[k], wanted.v[k]);
            }
            if (std::fabs(points[i].v[1]) < 90) {
                EXPECT_NEAR(proj_trans(ours.get(), PJ_INV, alone).v[0],
                            proj_trans(stock, PJ_INV, wanted).v[0], 1e-9);
            }
        }
    }
    EXPECT_GT(zeros, 150);
}

TEST_F(DropIn, GivesStocksConvergenceOppositeTheCentralMeridian) {
    for (const auto &map : cornered) {
        Operation ours = before->context.create(map.text);
        for (double lon : {-180, 135, 180}) {
            for (int lat = -85; lat < 90; lat += 10) {
                PJ_COORD at = proj_coord(lon * degree, lat * degree, 0, 0);
                if (std::fabs(lat - map.lat) > 1) {
                    EXPECT_NEAR(
                        proj_factors(ours.get(), at).meridian_convergence,
                        proj_factors(before->corners.at(map.text).get(), at).meridian_convergence,
                        1e-7)
                        << map.text << " " << lon << " " << lat;
                }
            }
        }
    }
}

TEST_F(DropIn, AgreesWithStockWhenTheCentreIsAlmostAPole) {
    for (const char *text : near_poles) {
        Operation ours = before->context.create(text);
        double lat = std::string(text).find("=-") == std::string::npos ? 50 : -50;
        PJ_XY wanted = project(before->corners.at(text), 20, lat), got = project(ours, 20, lat);
        EXPECT_LT(std::hypot(wanted.x - got.x, wanted.y - got.y), 1e-6) << text;
    }
}

TEST_F(DropIn, WrapsWhereAStepAfterOverDoes) {
    compare_corner(before->corners.at(over_and_wrapped).get(),
                   before->context.create(over_and_wrapped).get(), PJ_INV, {{0, 0, 0, 0}},
                   {{2e6, 0, 0, 0}});
}

TEST_F(DropIn, SpringsNoTrapAndKeepsTheCallersTraps) {
    const int traps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
    for (const char *text : {cornered[0].text, published[0][1], published[1][1], published[2][1]}) {
        for (PJ_DIRECTION direction : {PJ_FWD, PJ_INV}) {
            feenableexcept(traps);
            Operation pj = before->context.create(in_pipeline(text));
            std::vector<PJ_COORD> points;
            double unit = direction == PJ_FWD ? 1 : 1e5;
            for (int i = -20; i <= 20; i++)
                points.push_back({{9 * i * unit, 4.5 * i * unit, 0, HUGE_VAL}});
            points.push_back({{HUGE_VAL, HUGE_VAL, 0, 0}});
            for (PJ_COORD point : points)
                proj_trans(pj.get(), direction, point);
            proj_trans_array(pj.get(), direction, points.size(), points.data());
            EXPECT_EQ(fedisableexcept(traps), traps) << text;
        }
    }
}

TEST_F(DropIn, AnArrayThatIsWhollyOffTheMapCountsAsUse) {
    Operation pj = before->context.between(
        "EPSG:4326", "+proj=mod_ster +preset=alaska +radius=1e6 +datum=WGS84");
    std::vector<PJ_COORD> points(9, {{-40, 20, 0, 0}});
    EXPECT_NE(proj_trans_array(pj.get(), PJ_FWD, points.size(), points.data()), 0);
    EXPECT_TRUE(Operation(proj_trans_get_last_used_operation(pj.get()), proj_destroy));
}

TEST_F(DropIn, AgreesWithStocksFixedMaps) {
    // West, south, east and north; and what stock's series are good to, in metres.
    const double areas[][5] = {{166.4, -47.3, 178.6, -34.1, 0.001},
                               {43.2, -25.6, 50.5, -12, 0.05},
                               {-180, 51, -130, 72, 1e-6},
                               {-160, 19, -66, 50, 1e-6}};
    Random random(12);
    for (size_t m = 0; m < 4; m++) {
        Operation ours = before->context.create(published[m][1]);
        for (int i = 0; i < 1000; i++) {
            double lon = random.between(areas[m][0], areas[m][2]),
                   lat = random.between(areas[m][1], areas[m][3]);
            PJ_XY wanted = project(before->stock.at(published[m][0]), lon, lat),
                  got = project(ours, lon, lat);
            ASSERT_LT(std::hypot(wanted.x - got.x, wanted.y - got.y), areas[m][4])
                << published[m][0];
        }
    }
}

TEST_F(DropIn, LeavesEveryOtherOperationAlone) {
    auto old = before->table.begin();
    for (const PJ_OPERATIONS *row = proj_list_operations(); row->id; row++) {
        std::string id = row->id;
        if (id == "mod_ster")
            continue;
        ASSERT_EQ(id, old->id);
        bool replaced = id == "stere" || id == "sterea" || id == "ups";
        EXPECT_EQ(row->proj == old->proj, !replaced && id != "pipeline") << id;
        EXPECT_EQ(row->descr == old->descr, !replaced) << id;
        ++old;
    }
    EXPECT_EQ(old, before->table.end());
}

} // namespace
