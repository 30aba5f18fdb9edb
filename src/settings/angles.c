#include "settings/angles.h"

#include "core/angle.h"
#include "settings/lengths.h"
#include "settings/spelling.h"

#include <string.h>

static const char not_an_angle[] = "it is not an angle, such as -10.5, 10.5W or 10d30'W";
static const char not_a_point[] =
    "expected LON,LAT in degrees, such as -10.5,50 or 10d30'W 50N, with decimal points";

typedef struct scanner {
    const char *at;
    bool letters_lead;  /* as in "N50 E10" */
    bool with_exponent; /* false in "10E50N" */
    bool spaced;        /* bare numbers after the degrees are minutes and seconds */
    const char *fault;  /* of an angle that is well formed, but cannot be */
    bool open_s;        /* an angle ends in an "s" that was taken for seconds, and has no sign */
    bool letter_for_s;  /* an angle has a hemisphere, and no "s" for its seconds */
} scanner;

/* Moves past a space, if any, and the first of the words that stands next. */
static bool scan_word(const char **at, const char *const *words) {
    const char *start = *at + (**at == ' ');
    for (; *words; words++) {
        if (strncmp(start, *words, strlen(*words)) == 0) {
            *at = start + strlen(*words);
            return true;
        }
    }
    return false;
}

static char scan_hemisphere(const char **at) {
    static const char *const words[] = {"north", "south", "east", "west", "n", "s", "e", "w", NULL};
    char first = (*at)[**at == ' '];
    return (char)(scan_word(at, words) ? first : 0);
}

/* The mark of degrees, minutes or seconds. An "s" is seconds after "30m", and else it is south. */
static bool scan_mark(const char **at, int part, bool after_m) {
    static const char *const marks[3][5] = {
        {"degrees", "degree", "deg", "d"}, {"minutes", "min", "m", "'"}, {"seconds", "sec", "\""}};
    if (scan_word(at, marks[part]))
        return true;
    bool seconds = part == 2 && after_m && **at == 's' && (*at)[1] != 'o';
    *at += seconds;
    return seconds;
}

/* Adds the minutes and seconds, if they follow, to the degrees. Returns how many parts it has. */
static int scan_fractions(scanner *s, ms_typed_angle *angle) {
    bool marked = angle->spelled = scan_mark(&s->at, 0, false);
    double last = angle->degrees;
    int parts = 1;
    for (; parts < 3; parts++) {
        bool colon = *s->at == ':', space = *s->at == ' ', after_m = s->at[-1] == 'm';
        const char *at = s->at + (colon || space);
        double value;
        if (*at == '-' || *at == '+' || !ms_scan_number(&at, false, &value))
            break;
        const char *end = at;
        bool joined = colon || (marked && !space) || s->spaced;
        marked = scan_mark(&at, parts, after_m);
        if (!marked && (!joined || scan_mark(&end, 0, false)))
            break;
        if (value >= 60 || last != floor(last))
            s->fault = "minutes and seconds must be under 60, and follow a whole number";
        angle->degrees += value / (parts == 1 ? 60 : 3600);
        angle->spelled = true;
        last = value;
        s->at = at;
    }
    return parts;
}

/* Returns how many parts it has, or 0 if no angle stands next. */
static int scan_angle(scanner *s, ms_typed_angle *angle) {
    *angle = (ms_typed_angle){0};
    if (s->letters_lead && (angle->hemisphere = scan_hemisphere(&s->at)))
        s->at += *s->at == ' ';
    if (!ms_scan_number(&s->at, s->with_exponent, &angle->degrees))
        return 0;
    bool minus = signbit(angle->degrees);
    angle->degrees = fabs(angle->degrees);
    int parts = scan_fractions(s, angle);
    bool ends_in_s = parts == 3 && s->at[-1] == 's' && s->at[-2] <= '9';
    if (!s->letters_lead)
        angle->hemisphere = scan_hemisphere(&s->at);
    s->open_s |= ends_in_s && !angle->hemisphere && !minus;
    s->letter_for_s |= !ends_in_s && angle->hemisphere;
    if (s->open_s && s->letter_for_s)
        s->fault = "the last letter of an angle may be seconds or south; write 10sS or 10sN";
    if (minus && angle->hemisphere)
        s->fault = "an angle has a minus sign or a hemisphere, but not both";
    if (minus || angle->hemisphere == 's' || angle->hemisphere == 'w')
        angle->degrees = -angle->degrees;
    angle->spelled |= angle->hemisphere != 0;
    return parts;
}

/* Bare minutes need letters or commas to show where each angle ends: "10 30 E" or "10 30, 5 20". */
static bool scan_angles(scanner *s, int count, ms_typed_angle *angles) {
    bool lettered = !s->letters_lead, even = true;
    for (int i = 0, first_parts = 0; i < count; i++) {
        const char *end = s->at;
        if (i > 0 && !ms_scan_separator(&s->at) && !angles[i - 1].hemisphere)
            return false;
        even &= i == 0 || angles[i - 1].hemisphere || memchr(end, ',', (size_t)(s->at - end)) ||
                memchr(end, ';', (size_t)(s->at - end));
        int parts = scan_angle(s, &angles[i]);
        if (parts == 0)
            return false;
        first_parts = i == 0 ? parts : first_parts;
        even &= parts == first_parts;
        lettered &= angles[i].hemisphere != 0;
    }
    return *s->at == '\0' && (!s->spaced || lettered || even);
}

/* Among small marks, as in 33d52m10S, a last capital is south. That is noted before case is lost.
 */
static bool spell_angles(const char *text, char plain[MS_QUANTITY_SIZE]) {
    char marked[2 * MS_QUANTITY_SIZE];
    size_t length = 0;
    for (const char *south = NULL; *text && length + 2 < sizeof marked; text++) {
        if (*text == 'm') {
            const char *seconds = text + 1 + (text[1] == ' ');
            const char *end = seconds + strspn(seconds, "0123456789.,");
            if (end > seconds && *end == 'S' && end[-1] != ',' &&
                strspn(end + 1 + (end[1] == ' '), "NSEWnsew") == 0)
                south = end;
        }
        if (text == south)
            marked[length++] = '"';
        marked[length++] = *text;
    }
    marked[length] = '\0';
    return !*text && ms_plain_spelling(marked, plain);
}

const char *ms_parse_angles(const char *text, int count, ms_typed_angle *angles) {
    *angles = (ms_typed_angle){0};
    if (count == 1 && ms_read_plain_number(text, &angles->degrees))
        return NULL;
    char plain[MS_QUANTITY_SIZE];
    if (!spell_angles(text, plain))
        return "it is too long";
    for (int spaced = 0; spaced < 2; spaced++) {
        scanner s = {.at = plain,
                     .letters_lead = *plain && strchr("nsew", *plain),
                     .with_exponent = !strpbrk(plain, "nsw"),
                     .spaced = spaced};
        if (scan_angles(&s, count, angles))
            return s.fault;
    }
    return count == 2 ? not_a_point : not_an_angle;
}

static bool is_latitude(const ms_typed_angle *angle) {
    return angle->hemisphere == 'n' || angle->hemisphere == 's';
}

static bool is_longitude(const ms_typed_angle *angle) {
    return angle->hemisphere == 'e' || angle->hemisphere == 'w';
}

const char *ms_order_point(ms_typed_angle point[2]) {
    if (is_latitude(&point[0]) || is_longitude(&point[1])) {
        ms_typed_angle first = point[0];
        point[0] = point[1];
        point[1] = first;
    }
    return is_latitude(&point[0])    ? "it has two latitudes, and no longitude"
           : is_longitude(&point[1]) ? "it has two longitudes, and no latitude"
                                     : NULL;
}

static const char *parse_degrees(const char *text, double *lon, double *lat) {
    ms_typed_angle point[2];
    const char *fault = ms_parse_angles(text, 2, point);
    fault = fault ? fault : ms_order_point(point);
    if (!fault) {
        *lon = point[0].degrees;
        *lat = point[1].degrees;
    }
    return fault;
}

const char *ms_parse_point(const char *text, double *lon, double *lat) {
    const char *fault = parse_degrees(text, lon, lat);
    if (!fault) {
        *lon *= MS_DEGREE;
        *lat *= MS_DEGREE;
    }
    return fault;
}

/*
 * Whether the third of three values is surely a height. Unless letters end both angles, one kind of
 * separator must part all three: "10 50,5" may have a decimal comma, and "10 30 W,50" has minutes.
 * Between spaces, a single letter leaves the same doubt.
 */
static bool sets_height_apart(const char *angles, const char *separator) {
    ms_typed_angle point[2];
    if (ms_parse_angles(angles, 2, point))
        return false;
    int letters = (point[0].hemisphere != 0) + (point[1].hemisphere != 0);
    bool by_mark = strpbrk(angles, ",;") != NULL;
    return letters == 2 || (by_mark == (strpbrk(separator, ",;") != NULL) && (by_mark || !letters));
}

const char *ms_parse_place(const char *text, double *lon, double *lat, double *height) {
    char plain[MS_QUANTITY_SIZE];
    if (!spell_angles(text, plain))
        return "it is too long";
    for (size_t i = strlen(plain); i-- > 0;) {
        const char *rest = plain + i;
        if (!ms_scan_separator(&rest) || ms_parse_lengths(rest, 1, 1, height))
            continue;
        char angles[MS_QUANTITY_SIZE];
        memcpy(angles, plain, i);
        angles[i] = '\0';
        if (sets_height_apart(angles, plain + i) && !parse_degrees(angles, lon, lat))
            return NULL;
    }
    *height = NAN;
    return parse_degrees(plain, lon, lat);
}
