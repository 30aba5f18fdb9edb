#include "describe/points_csv.h"

#include "core/angle.h"
#include "core/error.h"
#include "describe/reading.h"
#include "settings/spelling.h"
#include "support/text_buffer.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static const char header[] = "name,lon,lat,x,y,height_m,scale,convergence,elevation_factor,"
                             "combined_factor,least_scale,greatest_scale,description,error\r\n";

typedef struct table {
    const modster_crs *crs;
    modster_writer *writer;
    void *data;
    size_t count, failed;
} table;

/* A spreadsheet would run a text that begins as a formula does, unless an apostrophe leads it. */
static void add_text(ms_buffer *rows, const char *text, const char *end) {
    text = text ? text : "";
    char first = text[strspn(text, " ")];
    bool formula = first && strchr("=+-@", first) && !ms_read_plain_number(text, &(double){0});
    if (!formula && !strpbrk(text, ",;\"#")) {
        ms_buffer_add(rows, "%s%s", text, end);
        return;
    }
    ms_buffer_add(rows, "\"%s", formula ? "'" : "");
    for (int length; *text; text += length + (text[length] != '\0')) {
        length = (int)strcspn(text, "\"");
        ms_buffer_add(rows, "%.*s%s", length, text, text[length] ? "\"\"" : "");
    }
    ms_buffer_add(rows, "\"%s", end);
}

enum { MOST_DIGITS = 19 };

/* Writes it and a comma, several times as fast as printf(). One that is too large is left empty. */
static char *put_number(char *out, double value, int decimals) {
    double scaled = fabs(value);
    int places = 0;
    double power = 1;
    for (; places < decimals && scaled * power < 1e16; places++)
        power *= 10;
    if (scaled * power < 1e18) {
        char digits[MOST_DIGITS + 1];
        int count = 0;
        uint64_t whole = (uint64_t)round(scaled * power);
        if (value < 0 && whole > 0)
            *out++ = '-';
        for (; whole > 0 || count <= places; whole /= 10)
            digits[count++] = (char)('0' + whole % 10);
        while (count-- > 0) {
            *out++ = digits[count];
            if (count == places && places > 0)
                *out++ = '.';
        }
    }
    *out++ = ',';
    return out;
}

static void add_row(ms_buffer *rows, const modster_crs *crs, const ms_place *place,
                    const ms_point_reading *r) {
    const ms_tissot *t = &r->scale;
    double scale = t->least == t->greatest ? t->least : NAN;
    int xy = (int)fmin(MOST_DIGITS - 1, ms_position_decimals(crs)), k = ms_scale_decimals(crs);
    const struct {
        double value;
        int decimals;
    } cells[] = {{r->lon, 10},
                 {r->lat, 10},
                 {r->xy[0], xy},
                 {r->xy[1], xy},
                 {r->height, 4},
                 {scale, k},
                 {t->convergence / MS_DEGREE, k - 2},
                 {r->elevation, k},
                 {scale * r->elevation, k},
                 {t->least, k},
                 {t->greatest, k}};
    enum { CELLS = sizeof cells / sizeof *cells };
    char numbers[CELLS * (MOST_DIGITS + 4) + 2] = ",", *out = numbers + 1;
    for (int i = 0; i < CELLS; i++)
        out = put_number(out, cells[i].value, cells[i].decimals);
    *out = '\0';
    add_text(rows, place->name, numbers);
    add_text(rows, place->description, ",");
    add_text(rows, r->error, "\r\n");
}

static modster_status put(const table *t, const char *text) {
    return t->writer(text, strlen(text), t->data)
               ? MODSTER_OK
               : MS_FAIL(MODSTER_FILE_ERROR, "the points could not be written");
}

static modster_status write_batch(const ms_place *places, size_t count, void *data) {
    table *t = data;
    ms_buffer rows = {0};
    ms_buffer_add(&rows, "%s", t->count == 0 ? header : "");
    for (size_t i = 0; i < count; i++) {
        ms_point_reading r = ms_read_at(t->crs, &places[i]);
        add_row(&rows, t->crs, &places[i], &r);
        t->failed += r.failed;
    }
    /* Excel takes UTF-8 for Latin unless it has this mark, which other readers would rather not
     * meet. */
    bool ascii = true;
    for (size_t i = 0; t->count == 0 && i < rows.length; i++)
        ascii &= !(rows.text[i] & 0x80);
    modster_status status = rows.failed ? MS_OUT_OF_MEMORY()
                            : ascii     ? MODSTER_OK
                                        : put(t, "\xef\xbb\xbf");
    if (status == MODSTER_OK)
        status = put(t, rows.text);
    t->count += count;
    free(rows.text);
    return status;
}

modster_status ms_write_points_csv(const modster_crs *crs, const modster_settings *settings,
                                   modster_writer *writer, void *data, ms_account *account,
                                   size_t *count, size_t *failed) {
    table t = {crs, writer, .data = data};
    modster_status status = ms_read_places(crs, settings, write_batch, &t, account, &t.failed);
    *count = t.count;
    *failed = t.failed;
    return status == MODSTER_OK && t.count == 0 ? put(&t, header) : status;
}
