#include "report/report.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "support/array.h"
#include "support/text_buffer.h"

#include <math.h>

enum { MAX_DEPTH = 8 };

/* The values are in the JSON's order, so a container's members follow it. */
typedef struct value {
    char *key, *string;
    double number;
    size_t members, end; /* of a container: how many it holds, and the index past all of them */
    char bracket;
} value;

struct modster_report {
    ms_buffer text, json;
    value *values;
    size_t count, open[MAX_DEPTH];
    int depth;
    bool failed;
};

modster_report *ms_report_create(void) {
    return calloc(1, sizeof(modster_report));
}

void modster_report_destroy(modster_report *report) {
    if (!report)
        return;
    for (size_t i = 0; i < report->count; i++) {
        free(report->values[i].key);
        free(report->values[i].string);
    }
    free(report->values);
    free(report->text.text);
    free(report->json.text);
    free(report);
}

modster_status ms_report_finish(modster_status status, modster_report **report) {
    const modster_report *r = *report;
    if (status == MODSTER_OK && (!r || r->failed || r->text.failed || r->json.failed))
        status = MS_OUT_OF_MEMORY();
    if (status != MODSTER_OK) {
        modster_report_destroy(*report);
        *report = NULL;
    }
    return status;
}

/* Text that is not UTF-8 is taken for Latin-1. */
static char *as_utf8(const char *text) {
    char *recoded = CPLIsUTF8(text, -1) ? NULL : CPLRecode(text, CPL_ENC_ISO8859_1, CPL_ENC_UTF8);
    char *copy = strdup(recoded ? recoded : text);
    CPLFree(recoded);
    return copy;
}

/* Null if nothing more can be added. */
static value *add(modster_report *report, const char *key, double number) {
    if (!report || (report->failed = report->failed || !MS_GROW(report->values, report->count)))
        return NULL;
    if (report->depth > 0) {
        bool first = report->values[report->open[report->depth - 1]].members++ == 0;
        ms_buffer_add(&report->json, "%s\n%*s", first ? "" : ",", 2 * report->depth, "");
    }
    if (key)
        ms_buffer_add(&report->json, "\"%s\": ", key);
    value *v = &report->values[report->count++];
    *v = (value){.key = key ? strdup(key) : NULL, .number = number, .end = report->count};
    report->failed = key && !v->key;
    return v;
}

void ms_report_open(modster_report *report, const char *key, char bracket) {
    value *v = add(report, key, NAN);
    if (!v || (report->failed |= report->depth == MAX_DEPTH))
        return;
    v->bracket = bracket;
    report->open[report->depth++] = report->count - 1;
    ms_buffer_add(&report->json, "%c", bracket);
}

void ms_report_close(modster_report *report) {
    if (!report || report->failed)
        return;
    value *v = &report->values[report->open[--report->depth]];
    v->end = report->count;
    if (v->bracket == '[')
        v->number = (double)v->members;
    if (v->members > 0)
        ms_buffer_add(&report->json, "\n%*s", 2 * report->depth, "");
    ms_buffer_add(&report->json, "%c%s", v->bracket == '[' ? ']' : '}', report->depth ? "" : "\n");
}

void ms_report_string(modster_report *report, const char *key, const char *text) {
    value *v = add(report, key, NAN);
    if (v && !text)
        ms_buffer_add(&report->json, "null");
    else if (v && (v->string = as_utf8(text)))
        ms_buffer_add_json_string(&report->json, v->string);
    else if (v)
        report->failed = true;
}

void ms_report_number(modster_report *report, const char *key, double number) {
    if (!isfinite(number))
        ms_report_string(report, key, NULL);
    else if (add(report, key, number))
        ms_buffer_add(&report->json, "%.15g", number + 0.0);
}

void ms_report_bool(modster_report *report, const char *key, bool truth) {
    if (add(report, key, truth))
        ms_buffer_add(&report->json, "%s", truth ? "true" : "false");
}

void ms_report_print(modster_report *report, const char *format, ...) {
    if (!report)
        return;
    ms_buffer piece = {0};
    va_list arguments;
    va_start(arguments, format);
    ms_buffer_add_list(&piece, format, arguments);
    va_end(arguments);
    char *text = piece.failed ? NULL : as_utf8(piece.text);
    for (char *c = text; c && *c; c++)
        if (((unsigned char)*c < ' ' && *c != '\n') || *c == '\x7f')
            *c = '?';
    if (text)
        ms_buffer_add(&report->text, "%s", text);
    report->failed |= !text;
    free(text);
    free(piece.text);
}

bool ms_report_drain(modster_report *report, bool json, modster_writer *writer, void *data) {
    if (!report || report->failed || report->text.failed || report->json.failed)
        return false;
    const ms_buffer *form = json ? &report->json : &report->text;
    bool written = form->length == 0 || writer(form->text, form->length, data);
    report->text.length = report->json.length = 0;
    for (; report->depth > 0 && report->count > report->open[report->depth - 1] + 1;
         report->count--) {
        free(report->values[report->count - 1].key);
        free(report->values[report->count - 1].string);
    }
    return written;
}

const char *modster_report_text(const modster_report *report) {
    return report->text.text ? report->text.text : "";
}

const char *modster_report_json(const modster_report *report) {
    return report->json.text ? report->json.text : "null\n";
}

/* The member that the first `length` characters of a path name, or null. */
static const value *member(const modster_report *report, const value *container, const char *path,
                           size_t length) {
    bool is_index = length > 0 && strspn(path, "0123456789") == length;
    size_t wanted = is_index ? strtoul(path, NULL, 10) : container->members;
    const value *v = container + 1;
    for (size_t i = 0; i < container->members; i++, v = &report->values[v->end])
        if (v->key ? strlen(v->key) == length && memcmp(v->key, path, length) == 0 : i == wanted)
            return v;
    return NULL;
}

static const value *find(const modster_report *report, const char *path) {
    const value *v = report->values;
    while (v && *path) {
        size_t length = strcspn(path, ".");
        v = member(report, v, path, length);
        path += length + (path[length] == '.');
    }
    return v;
}

double modster_report_number(const modster_report *report, const char *path) {
    const value *v = find(report, path);
    return v ? v->number : NAN;
}

const char *modster_report_string(const modster_report *report, const char *path) {
    const value *v = find(report, path);
    return v ? v->string : NULL;
}
