// What PROJ strings mean, and how bad ones are refused.
#include "proj_support.hpp"

#include <clocale>

namespace {

constexpr int illegal = PROJ_ERR_INVALID_OP_ILLEGAL_ARG_VALUE;
constexpr int exclusive = PROJ_ERR_INVALID_OP_MUTUALLY_EXCLUSIVE_ARGS;

TEST(Definition, ThatIsBadNamesTheKeyAndTheCause) {
    const struct {
        const char *words;
        int code;
        const char *key, *cause;
    } faults[] = {
        {"mod_ster +A1=1 +A2", illegal, "A2", "empty"},
        {"mod_ster +A1=one", illegal, "A1", "not a number"},
        {"mod_ster +A1=1x", illegal, "A1", "not a number"},
        {"mod_ster +A1=0x10", illegal, "A1", "not a number"},
        {"mod_ster +A1=1 +B2=nan", illegal, "B2", "not finite"},
        {"mod_ster +A1=-inf", illegal, "A1", "not finite"},
        {"mod_ster +A1=1e999", illegal, "A1", "not finite"},
        {"mod_ster +A1=0,99", illegal, "A1", "comma"},
        {"mod_ster +A1=1 +B3=\u22120.5", illegal, "B3", "typographic minus"},
        {"mod_ster +A1=1 +B3=\u20130.5", illegal, "B3", "typographic minus"},
        {"mod_ster +A1=1 +A0=1", illegal, "A0", "1 to 32"},
        {"mod_ster +A1=1 +B33=1", illegal, "B33", "1 to 32"},
        {"mod_ster +A1=1 +A99999999999999999999=1", illegal, "A999", "1 to 32"},
        {"mod_ster +A1=1 +a1=2", exclusive, "A1", "twice"},
        {"mod_ster +preset=lee +preset=gs50", exclusive, "preset", "twice"},
        {"mod_ster +A1=1 +lat_0=1 +lat_0=2", exclusive, "lat_0", "twice"},
        {"mod_ster +A2=1", illegal, "A1", "linear term"},
        {"mod_ster +A1=0 +B1=0", illegal, "A1", "linear term"},
        {"mod_ster", PROJ_ERR_INVALID_OP_MISSING_ARG, "preset", "A1"},
        {"mod_ster +preset=lee +B2=0", exclusive, "B2", "not both"},
        {"mod_ster +preset=utah", illegal, "utah",
         "miller, lee, gs48, alaska, gs50, nzmg and laborde"},
        {"mod_ster +preset=%s%n", illegal, "%s%n", "unknown preset"},
        {"mod_ster +A1=1 +base=lcc", illegal, "base", "stere, merc and gstmerc"},
        {"mod_ster +preset=nzmg +base=stere", exclusive, "base", "merc"},
        {"mod_ster +A1=1 +base=merc +lat_0=90", illegal, "lat_0", "pole"},
        {"mod_ster +A1=1 +no_cut=maybe", illegal, "no_cut", "flag"},
        {"mod_ster +A1=1 +lat_0=60,5", illegal, "lat_0", "comma"},
        {"mod_ster +A1=1 +lon_0=\u2212150", illegal, "lon_0", "typographic minus"},
        {"mod_ster +A1=1 +x_0=nan", illegal, "x_0", "not finite"},
        {"stere +lat_0=90 +lat_ts=70,5", illegal, "lat_ts", "comma"},
        {"stere +lon_0=\u221245", illegal, "lon_0", "typographic minus"},
        {"mod_ster +A1=1 +radius=0", illegal, "radius", "positive"},
        {"mod_ster +A1=1 +radius=5km", illegal, "radius", "not a number"},
        {"mod_ster +A1=1 +radius=1 +radius=2", exclusive, "radius", "twice"},
        {"stere +lat_0=north", illegal, "lat_0", "not a number"},
        {"ups", illegal, "es", "ellipsoid"},
    };
    for (const auto &fault : faults) {
        for (const char *ending : {" +R=1", " +R=1 +type=crs"}) {
            Context context;
            SCOPED_TRACE(fault.words + std::string(ending));
            EXPECT_EQ(context.attempt(std::string("+proj=") + fault.words + ending), nullptr);
            EXPECT_EQ(proj_context_errno(context.get()), fault.code);
            EXPECT_NE(context.messages().find(fault.key), std::string::npos) << context.messages();
            EXPECT_NE(context.messages().find(fault.cause), std::string::npos)
                << context.messages();
        }
    }
}

void check_spellings() {
    Context context;
    for (const char *words :
         {"+preset=Alaska", "+preset=ALASKA +preset=alaska +base=Stere",
          "+preset=alaska +lat_0=64N +lon_0=152d0'W",
          "+lat_0=64 +lon_0=-152 +a1=+0.9972523 +A1=.9972523 +A2=5.2513E-3 +b2=-4.1175e-3 "
          "+A03=0.0074606 "
          "+B3=0.0048125 +A4=-0.0153783 +B4=-0.1968253 +A5=0.0636871 +B5=-0.1408027 +A6=0.3660976 "
          "+B6=-0.2937382 +A32=0"}) {
        std::string text = std::string("+proj=mod_ster +R=1 ") + words;
        EXPECT_TRUE(gives_the_example(context.create(text))) << words;
        Operation pipeline = context.between("+proj=longlat +R=1 +type=crs", text + " +type=crs");
        EXPECT_NEAR(proj_trans(pipeline.get(), PJ_FWD, proj_coord(-150, 60, 0, 0)).xy.y,
                    -0.06937775, 5e-9)
            << words;
    }
}

TEST(Definition, TakesOrdinarySpellings) {
    check_spellings();
}

TEST(Definition, MeansTheSameUnderALocaleWithADecimalComma) {
    setenv("LOCPATH", TEST_LOCALES, 1);
    ASSERT_NE(std::setlocale(LC_ALL, "tr_TR.UTF-8"), nullptr); // whose capital of i is not I
    unsetenv("LOCPATH");
    ASSERT_STREQ(std::localeconv()->decimal_point, ",");
    check_spellings();
    EXPECT_NE(Context().attempt("+proj=mod_ster +preset=MILLER +R=1"), nullptr);
    char text[MODSTER_DEFINITION_SIZE];
    modster_params params = preset("alaska", 0);
    modster_params_format(&params, text);
    EXPECT_TRUE(gives_the_example(Context().create(text)));
    EXPECT_STREQ(std::localeconv()->decimal_point, ",");
    std::setlocale(LC_ALL, "C");
}

TEST(Definition, IsDescribedAsGiven) {
    Context context;
    modster_operation o;
    Operation pj = context.create(
        "+proj=mod_ster +preset=gs50 +lat_0=44 +ellps=clrk66 +units=km +pm=2 +axis=neu +no_cut");
    ASSERT_EQ(modster_describe(pj.get(), &o), MODSTER_OK);
    EXPECT_EQ(o.params.A[1], 0.9827497);
    EXPECT_DOUBLE_EQ(o.params.lat_0, 44 * degree);
    EXPECT_DOUBLE_EQ(o.params.lon_0, -120 * degree);
    EXPECT_DOUBLE_EQ(o.prime_meridian, 2 * degree);
    EXPECT_EQ(o.to_meter, 1000);
    EXPECT_STREQ(o.axis, "neu");
    EXPECT_TRUE(o.params.no_cut);
    EXPECT_FALSE(is_ours(context.create("+proj=merc")));
    EXPECT_FALSE(is_ours(context.create("EPSG:3413")));
}

TEST(Point, ThatIsBadGetsPROJsError) {
    Context context;
    Operation pj = context.create("+proj=mod_ster +preset=alaska +R=1");
    const struct {
        double lon, lat;
        int code;
    } points[] = {{NAN, 60, PROJ_ERR_COORD_TRANSFM_INVALID_COORD},
                  {-150, 91, PROJ_ERR_COORD_TRANSFM_INVALID_COORD},
                  {-107, 34, PROJ_ERR_COORD_TRANSFM_OUTSIDE_PROJECTION_DOMAIN}};
    for (const auto &point : points) {
        if (std::isnan(point.lon) && std::isnan(project(context.create("+proj=noop"), NAN, 0).y))
            continue; // a later PROJ answers NaN with NaN itself, for every operation
        proj_errno_reset(pj.get());
        EXPECT_EQ(project(pj, point.lon, point.lat).x, HUGE_VAL);
        EXPECT_EQ(proj_errno(pj.get()), point.code);
    }
}

} // namespace
