#include "input/table/heading.h"

#include "core/angle.h"
#include "engines/gdal.h"
#include "settings/quantity.h"

#include <math.h>

/* Each list is of words with a space on either side. */
static const struct {
    ms_role role;
    ms_coordinate_kind family;
    const char *words;
} names[] = {{MS_X, MS_ANGLES, " lon long lng longitude "},
             {MS_Y, MS_ANGLES, " lat latitude "},
             {MS_X, MS_LENGTHS, " easting "},
             {MS_Y, MS_LENGTHS, " northing "},
             {MS_X, MS_EITHER, " x "},
             {MS_Y, MS_EITHER, " y "},
             {MS_HEIGHT, MS_EITHER, " height h z elevation elev ele altitude alt "},
             {MS_WKT, MS_EITHER, " wkt geometry geom "}};

static const char datums[] = " wgs nad etrs gda navd ngvd egm cgvd epsg utm ";
static const char fillers[] = " dd dms deg dec decimal gps coord coordinate value in is of above "
                              "mean sea level msl amsl asl aod ahd hae ellipsoid ellipsoidal "
                              "ortho orthometric us survey int intl international ";
static const char incidentals[] = " acc accuracy err error sigma sd std stdev stddev rms rmse dop "
                                  "unc uncertainty precision res residual diff delta offset name "
                                  "id code type source src method datum ref unit units uom flag "
                                  " antenna ant pole rod instrument target ";
static const char positive[] = " + > positive pos plus ", negative[] = " - < negative neg minus ";
static const char *const onward[] = {" e east ", " n north "};
static const char *const backward[] = {" w west ", " s south "};

static bool is_in(const char *word, const char *list) {
    size_t length = strlen(word);
    for (const char *at = list; length && (at = strstr(at + 1, word));)
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

/* The index in `names`, or -1. */
static int name_of(const char *word) {
    int i = (int)(sizeof names / sizeof *names) - 1;
    while (i >= 0 && !is_in(word, names[i].words))
        i--;
    return i;
}

static bool is_upper(char c) {
    return c >= 'A' && c <= 'Z';
}

static bool is_lower(char c) {
    return (c >= 'a' && c <= 'z') || (c & 0x80);
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_in_word(char c) {
    return is_upper(c) || is_lower(c) || is_digit(c) || c == '\'';
}

/* The length of a degree sign, or of the ordinal sign that is typed for it. */
static int degree_sign(const char *at) {
    return STARTS_WITH(at, "\u00b0") || STARTS_WITH(at, "\u00ba") ? 2 : 0;
}

/* Words also end inside "LatDD", "GPSLatitude" and "NAVD88ft". */
static bool word_ends_at(const char *at) {
    return !is_in_word(*at) || degree_sign(at) || is_digit(*at) != is_digit(at[-1]) ||
           (is_upper(*at) && (is_lower(at[-1]) || is_lower(at[1])));
}

/* Parts a word such as "latdd" or "ftamsl", which no capital divides. */
static char **add_word(char **words, const char *word) {
    for (size_t cut = 1; name_of(word) < 0 && cut < strlen(word); cut++) {
        char first[32];
        snprintf(first, sizeof first, "%.*s", (int)cut, word);
        const char *rest = word + cut;
        bool filler_last = is_in(rest, fillers) || is_in(rest, datums);
        if ((filler_last && (name_of(first) >= 0 || ms_length_unit(first) > 0)) ||
            (is_in(first, fillers) && name_of(rest) >= 0 && rest[1]))
            return CSLAddString(CSLAddString(words, first), rest);
    }
    return CSLAddString(words, word);
}

/* In lower case. A sign is a word, but a hyphen or a dash is not. */
static char **words_of(const char *text) {
    char **words = NULL;
    for (const char *at = text; *at;) {
        char word[32] = {*at};
        if (degree_sign(at)) {
            words = CSLAddString(words, "deg");
            at += degree_sign(at);
        } else if (is_in_word(*at)) {
            size_t length = 0;
            do {
                word[length++] = (char)(is_upper(*at) ? *at - 'A' + 'a' : *at);
            } while (!word_ends_at(++at) && length + 1 < sizeof word);
            words = add_word(words, word);
        } else {
            bool joins = at > text &&
                         ((is_in_word(at[-1]) && is_in_word(at[1])) || STARTS_WITH(at - 1, " - "));
            if (strchr("+<>", *at) || (*at == '-' && !joins))
                words = CSLAddString(words, word);
            at++;
        }
    }
    return words;
}

/* The index of the last word that is in the list, or -1. */
static int find(char **words, const char *list) {
    int i = CSLCount(words) - 1;
    while (i >= 0 && !is_in(words[i], list))
        i--;
    return i;
}

/* Returns the index of the word that names the role. In "X (northing)", the bracket decides. */
static int find_role(char **words, ms_heading *heading) {
    int first = -1;
    for (int i = 0; words[i]; i++) {
        int name = name_of(words[i]);
        bool open = first < 0 || (heading->role <= MS_Y && heading->family == MS_EITHER);
        if (open && name >= 0 && (first < 0 || names[name].family != MS_EITHER)) {
            first = first < 0 ? i : first;
            heading->role = names[name].role;
            heading->family = names[name].family;
        }
    }
    if (heading->role <= MS_Y && heading->family == MS_EITHER &&
        find(words, heading->role == MS_X ? " north " : " east ") > first)
        heading->role = heading->role == MS_X ? MS_Y : MS_X;
    heading->plain =
        heading->role <= MS_Y && heading->family == MS_EITHER && find(words, " north east ") < 0;
    if (first < 0 && (is_in(words[0], onward[MS_X]) || is_in(words[0], onward[MS_Y]))) {
        *heading = (ms_heading){is_in(words[0], onward[MS_X]) ? MS_X : MS_Y, MS_LENGTHS,
                                .by_direction = true};
        return 0;
    }
    return first;
}

/* In "(+E, -W)" and "(negative west)", the last sign goes with the last direction. */
static ms_sense sense_of(char **words, int name, ms_role role) {
    int on = find(words, onward[role]), back = find(words, backward[role]);
    int plus = find(words, positive), minus = find(words, negative);
    if (back > 0 && role == MS_Y && is_in(words[back - 1], " m mm min ") && !words[back][1])
        back = -1; /* the seconds of "(d m s)" */
    if (on < 0 && back < 0)
        return MS_UNSTATED;
    /* "west_lon" may be to the west, or the west side of a box. */
    if (plus < 0 && minus < 0)
        return on >= 0 ? MS_EAST_OR_NORTH : back > name ? MS_ALL_WEST_OR_SOUTH : MS_UNCLEAR;
    if ((back > on) == (minus > plus))
        return MS_EAST_OR_NORTH;
    return (on >= 0 && back >= 0) == (plus >= 0 && minus >= 0) ? MS_WEST_OR_SOUTH : MS_UNCLEAR;
}

static double angle_unit_of(const char *word) {
    return is_in(word, " d dd deg degree degrees ") ? 1
           : is_in(word, " gon gons grads ")        ? 0.9
           : is_in(word, " rad radians ")           ? 1 / MS_DEGREE
                                                    : 0;
}

static bool is_understood(char **words, int i, int name) {
    const char *word = words[i];
    if (is_digit(*word))
        return i > 0 && is_in(words[i - 1], datums);
    if (i < name && !word[1]) /* as in "dX" */
        return false;
    return name_of(word) >= 0 || is_in(word, fillers) || is_in(word, datums) ||
           is_in(word, positive) || is_in(word, negative) || ms_length_unit(word) > 0 ||
           angle_unit_of(word) > 0 || is_in(word, " n s e w north south east west ");
}

static void read_units(char **words, int name, ms_heading *heading) {
    double foot = ms_length_unit("ft");
    for (int i = name + 1; words[i]; i++) {
        /* The "30m" of "elev_30m" is a size of cell. */
        bool size = is_digit(*words[i - 1]) && !is_understood(words, i - 1, name);
        double unit = size ? 0 : ms_length_unit(words[i]);
        if (unit > 0)
            heading->length_unit =
                heading->length_unit == 0 || heading->length_unit == unit ? unit : NAN;
        if (angle_unit_of(words[i]) > 0)
            heading->angle_unit = angle_unit_of(words[i]);
    }
    if (heading->length_unit == foot && find(words, " us survey ") >= 0)
        heading->length_unit = ms_length_unit("us-ft");
    heading->exact_unit = heading->length_unit == ms_length_unit("us-ft") ||
                          find(words, " ift int intl international ") >= 0;
    if (heading->family == MS_EITHER && heading->angle_unit > 0)
        heading->family = MS_ANGLES;
    else if (heading->family == MS_EITHER && heading->length_unit != 0)
        heading->family = MS_LENGTHS;
    if (heading->family == MS_ANGLES) /* where "m" and "mm" are minutes */
        heading->length_unit = 0;
}

ms_heading ms_read_heading(const char *text) {
    ms_heading heading = {.role = MS_ROLES};
    char **words = strlen(text) <= 200 ? words_of(text) : NULL;
    if (!words)
        return heading;
    int name = find_role(words, &heading);
    heading.hemisphere =
        find(words, " hem hemi hemis hemisphere ns ew ") >= 0 ||
        (find(words, " n north e east ") >= 0 && find(words, " s south w west ") >= 0);
    if (name >= 0) {
        const char *start = text + strspn(text, " _([#"),
                   *end = start + strcspn(start, " _()[]#\xc2");
        heading.leads = name == 0 && (size_t)(end - start) == strlen(words[0]);
        heading.incidental = find(words, incidentals) >= 0;
        heading.minutes = find(words, " m min minutes ") > name;
        heading.sense = heading.role <= MS_Y ? sense_of(words, name, heading.role) : MS_UNSTATED;
        read_units(words, name, &heading);
        for (int i = 0; words[i]; i++)
            if (i != name && !is_understood(words, i, name) && !is_in(words[i], " unit units uom "))
                CPLStrlcat(heading.qualifier, words[i], sizeof heading.qualifier);
    }
    CSLDestroy(words);
    return heading;
}

int ms_label_rank(const char *text, ms_role role) {
    static const char *const ranks[2][3] = {
        {" id no nr num number nummer fid objectid ",
         " point pt pnt p pid ptid punkt station stn site label mark place town city ", " name "},
        {" note notes remark remarks comment comments cmt ", " code ", " d desc description "}};
    char **words = strlen(text) <= 200 ? words_of(text) : NULL;
    int rank = 0, count = words ? CSLCount(words) : 0;
    for (int k = 0; k < 3 && count > 0; k++)
        rank = find(words, ranks[role == MS_DESCRIPTION][k]) >= 0 ? k + 1 : rank;
    /* "Point ID" names a point, but "point_x" and "Point description" do not. */
    bool other = rank > 0 && role == MS_NAME && count > 1 &&
                 (name_of(words[count - 1]) >= 0 || ms_label_rank(text, MS_DESCRIPTION) > 0);
    CSLDestroy(words);
    return rank == 0 || other || count > 3 ? 0 : 4 * rank - count;
}

bool ms_heads_weights(const char *text) {
    static const char counts[] = " pop population totpop weight inhabitants ";
    char **words = strlen(text) <= 200 ? words_of(text) : NULL;
    bool heads = words && find(words, counts) >= 0;
    for (int i = 0; heads && words[i]; i++)
        heads = is_digit(*words[i]) || is_in(words[i], counts) ||
                is_in(words[i], " est estimate estimated total tot max census count resident in ");
    CSLDestroy(words);
    return heads;
}
