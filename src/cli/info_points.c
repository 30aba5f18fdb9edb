#include "cli/info_points.h"

#include "cli/cli.h"
#include "cli/json.h"
#include "core/angle.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct table {
    const modster_crs *c;
    bool json, headed, good;
} table;

static void report(table *t, double lon, double lat) {
    double xy[2], scale, convergence;
    modster_status status =
        modster_factors(t->c->map, lon * MS_DEGREE, lat * MS_DEGREE, &scale, &convergence);
    modster_forward(t->c->map, lon * MS_DEGREE, lat * MS_DEGREE, &xy[0], &xy[1]);
    ms_crs_to_own_axes(t->c, xy);
    const char *error = status == MODSTER_OK               ? NULL
                        : status == MODSTER_OUTSIDE_DOMAIN ? "outside the domain"
                                                           : "not a longitude and a latitude";
    t->good &= !error;
    if (t->json) {
        json_open(NULL, '{');
        json_number("lon", lon);
        json_number("lat", lat);
        json_number("x", xy[0]);
        json_number("y", xy[1]);
        json_number("scale", scale);
        json_number("convergence", convergence / MS_DEGREE);
        json_string("error", error);
        json_close('}');
        return;
    }
    if (!t->headed)
        printf("\n%14s %14s %18s %18s %15s %15s\n", "lon", "lat", "x", "y", "scale", "convergence");
    t->headed = true;
    /* Eleven digits of the globe's radius: a tenth of a millimetre on the Earth. */
    const modster_operation *o = &t->c->operation;
    int decimals = (int)fmax(0, 10 - floor(log10(o->params.a / o->to_meter)));
    printf("%14.9f %14.9f ", lon, lat);
    if (error)
        puts(error);
    else
        printf("%18.*f %18.*f %15.12f %15.10f\n", decimals, xy[0] + 0.0, decimals, xy[1] + 0.0,
               scale, convergence / MS_DEGREE + 0.0);
}

/* A first line with no digit is a header. */
static void read_line(table *t, char *text, long number) {
    text[strcspn(text, "#")] = '\0';
    double point[2];
    if (cli_read_numbers(text, 2, point)) {
        report(t, point[0], point[1]);
    } else if (text[strspn(text, " \t")] && (number > 1 || strpbrk(text, "0123456789"))) {
        cli_warn("line %ld: expected LON,LAT or LON LAT in decimal degrees, not \"%.60s\"", number,
                 text);
        t->good = false;
    }
}

static void read_lines(table *t) {
    char *line = NULL;
    size_t room = 0;
    fflush(stdout);
    for (long number = 0, length; (length = getline(&line, &room, stdin)) >= 0;) {
        if (strlen(line) != (size_t)length)
            cli_fail("standard input has NUL bytes, as UTF-16 does; convert it to UTF-8");
        char *rest = line + (strncmp(line, "\xef\xbb\xbf", 3) == 0 ? 3 : 0);
        do /* a lone carriage return ends a line too */
            read_line(t, strsep(&rest, "\r\n"), ++number);
        while (rest && *rest && strcmp(rest, "\n") != 0);
    }
    free(line);
}

bool info_points(const modster_crs *c, int count, char **words, bool json) {
    table t = {c, json, false, true};
    struct stat input;
    if (json)
        json_open("points", '[');
    if (count == 0 && fstat(STDIN_FILENO, &input) == 0 &&
        (S_ISFIFO(input.st_mode) || S_ISREG(input.st_mode)))
        read_lines(&t);
    for (int i = 0; i < count; i++) {
        double point[2];
        if (strcmp(words[i], "-") == 0)
            read_lines(&t);
        else if (cli_read_numbers(words[i], 2, point))
            report(&t, point[0], point[1]);
    }
    if (json)
        json_close(']');
    return t.good;
}
