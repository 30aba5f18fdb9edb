#include "crs/advice.h"

#include "core/angle.h"
#include "crs/proj_string.h"
#include "engines/gdal.h"
#include "engines/proj.h"
#include "settings/settings.h"

static void warn(ms_advice *a, const char *warning) {
    a->warnings[a->count++] = warning;
}

static double number(char **words, const char *key, double absent) {
    const char *text = ms_words_get(words, key);
    return text ? CPLAtof(text) : absent;
}

static double degrees(char **words, const char *key) {
    const char *text = ms_words_get(words, key);
    return text ? proj_dmstor(text, NULL) / MS_DEGREE : 0;
}

static void set_number(char ***words, const char *key, double value) {
    ms_words_set(words, key, CPLSPrintf("%.15g", value));
}

static void check_true_scale(char ***words, ms_advice *a) {
    double lat_0 = degrees(*words, "lat_0"), lat_ts = degrees(*words, "lat_ts");
    if (!ms_words_get(*words, "lat_ts"))
        return;
    if (!ms_is_pole(lat_0 * MS_DEGREE)) {
        warn(a, "+lat_ts has no effect on an oblique or equatorial map. Give its scale with +k_0, "
                "or make it polar with +lat_0=90 or +lat_0=-90");
        if (ms_words_get(*words, "lat_0") || lat_ts == 0)
            ms_words_set(words, "lat_ts", NULL);
        else
            set_number(words, "lat_0", copysign(90, lat_ts));
        return;
    }
    if (lat_0 * lat_ts < 0) {
        warn(a, "+lat_0 and +lat_ts are in opposite hemispheres. proj takes the pole from +lat_0, "
                "but cs2cs, GDAL and pyproj silently take it from +lat_ts");
        set_number(words, "lat_ts", -lat_ts);
    }
    if (!ms_is_pole(lat_ts * MS_DEGREE) && number(*words, "k_0", number(*words, "k", 1)) != 1) {
        warn(a, "+lat_ts and +k_0 both give the scale. proj ignores +k_0, and cs2cs refuses even a "
                "pair that agrees");
        ms_words_set(words, "k_0", NULL);
        ms_words_set(words, "k", NULL);
    }
}

static void check_kilometres(char ***words, ms_advice *a) {
    static const char *const lengths[] = {"a", "b", "R", "x_0", "y_0"};
    double radius = number(*words, "R", number(*words, "a", 0));
    if (!(radius > 6300 && radius < 6400))
        return;
    warn(a, "the Earth's size is given in kilometres. PROJ reads it as metres, so cs2cs takes this "
            "for another planet");
    for (size_t i = 0; i < sizeof lengths / sizeof *lengths; i++)
        if (ms_words_get(*words, lengths[i]))
            set_number(words, lengths[i], 1000 * number(*words, lengths[i], 0));
    if (!ms_words_get(*words, "to_meter"))
        ms_words_set(words, "units", "km");
}

static void use_figure(char ***words, const char *key, const char *value) {
    static const char *const figure[] = {"R", "a", "b", "rf", "f", "e", "es", "ellps", "datum"};
    for (size_t i = 0; i < sizeof figure / sizeof *figure; i++)
        ms_words_set(words, figure[i], NULL);
    ms_words_set(words, key, value);
}

static void check_hard_wired(char ***words, const char *name, ms_advice *a) {
    static const struct {
        const char *stock, *preset, *radius; /* no radius if the book has an ellipsoidal set */
    } maps[] = {{"mil_os", "miller", "6371221"},
                {"lee_os", "lee", "6370997"},
                {"gs48", "gs48", "6370997"},
                {"alsk", "alaska", NULL},
                {"gs50", "gs50", NULL}};
    for (size_t i = 0; i < sizeof maps / sizeof *maps; i++) {
        if (strcmp(name, maps[i].stock) != 0)
            continue;
        bool sphere =
            ms_words_get(*words, "R") || number(*words, "a", 0) == number(*words, "b", 1) ||
            (ms_words_get(*words, "ellps") && strstr(ms_words_get(*words, "ellps"), "sphere"));
        a->hard_wired = true;
        if (maps[i].radius && !sphere) {
            warn(a, "this map is defined on a sphere, but the definition has an ellipsoid. Stock "
                    "PROJ applies half of it: points land kilometres off, and do not come back");
            use_figure(words, "R", maps[i].radius);
        } else {
            warn(a, "this is one of stock PROJ's fixed maps, which modster leaves alone. It folds, "
                    "and ignores +lat_0, +lon_0 and +k_0; the preset does neither");
        }
        ms_words_set(words, "proj", "mod_ster");
        *words = CSLInsertString(*words, 1, CPLSPrintf("preset=%s", maps[i].preset));
        return;
    }
}

ms_advice ms_advice_on(const char *definition) {
    ms_advice a = {0};
    char **words = ms_words_split(definition);
    const char *name = ms_words_get(words, "proj");
    if (name && strcmp(name, "stere") == 0)
        check_true_scale(&words, &a);
    else if (name)
        check_hard_wired(&words, name, &a);
    check_kilometres(&words, &a);
    if (a.count > 0)
        a.meant = ms_words_join(words);
    CSLDestroy(words);
    return a;
}

void ms_advice_give(const ms_advice *a, const modster_settings *settings) {
    for (int i = 0; i < a->count; i++)
        ms_warn(settings, "%s", a->warnings[i]);
    if (a->meant)
        ms_warn(settings, "probably meant: %s", a->meant);
}
