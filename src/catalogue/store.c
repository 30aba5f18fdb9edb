#include "catalogue/store.h"

#include "catalogue/sqlite.h"
#include "core/error.h"
#include "platform/file.h"

#include <modster/module.h>

#include <errno.h>
#include <stdlib.h>

enum { PATIENCE_MS = 2000 }; /* for a writer's lock, which a save holds for a few milliseconds */

#define SELECT "SELECT code, name, description, definition, area, west, south, east, north, "

/* The last column counts the designs that answer equally well. */
static const char ALL[] = SELECT "1 FROM maps ORDER BY rowid";
static const char ONE[] = SELECT "CASE code WHEN ?1 THEN 1 ELSE"
                                 " (SELECT count(*) FROM maps WHERE code = ?1 COLLATE NOCASE) END"
                                 " FROM maps WHERE code = ?1 COLLATE NOCASE"
                                 " ORDER BY code = ?1 DESC LIMIT 1";

typedef struct reader {
    ms_sqlite sqlite;
    sqlite3 *db;
    const char *path, *code;
    modster_entry_visitor *visit;
    void *data;
    int visited;
} reader;

static modster_status unreadable(const reader *r) {
    return MS_FAIL(MODSTER_FILE_ERROR, "%s: %s", r->path, r->sqlite.errmsg(r->db));
}

/* The format is 0 for a file that its first writer has not filled yet. */
static modster_status read_format(const reader *r, int *format) {
    sqlite3_stmt *row = NULL;
    bool read = r->sqlite.prepare_v2(r->db, "PRAGMA user_version", -1, &row, NULL) == SQLITE_OK &&
                r->sqlite.step(row) == SQLITE_ROW;
    *format = read ? r->sqlite.column_int(row, 0) : 0;
    modster_status status = read ? MODSTER_OK : unreadable(r);
    r->sqlite.finalize(row);
    if (*format > MS_STORE_FORMAT)
        return MS_FAIL(MODSTER_FILE_ERROR,
                       "%s: it has format %d, from a later modster; this one knows format %d",
                       r->path, *format, MS_STORE_FORMAT);
    return status;
}

static void visit_row(reader *r, sqlite3_stmt *row) {
    modster_entry e = {.saved = true};
    const char **texts[] = {&e.code, &e.name, &e.description, &e.definition, &e.area};
    double *bounds[] = {&e.west, &e.south, &e.east, &e.north};
    for (int i = 0; i < 5; i++) {
        const unsigned char *text = r->sqlite.column_text(row, i);
        *texts[i] = text ? (const char *)text : "";
    }
    for (int i = 0; i < 4; i++)
        *bounds[i] = r->sqlite.column_double(row, 5 + i);
    r->visit(&e, r->data);
    r->visited++;
}

static modster_status read_rows(reader *r) {
    sqlite3_stmt *row = NULL;
    int result = r->sqlite.prepare_v2(r->db, r->code ? ONE : ALL, -1, &row, NULL);
    if (result == SQLITE_OK && r->code)
        result = r->sqlite.bind_text(row, 1, r->code, -1, SQLITE_STATIC);
    if (result == SQLITE_OK)
        while ((result = r->sqlite.step(row)) == SQLITE_ROW && r->sqlite.column_int(row, 9) == 1)
            visit_row(r, row);
    modster_status status = MODSTER_OK;
    if (result == SQLITE_ROW)
        status = MS_FAIL(MODSTER_NOT_FOUND,
                         MS_AUTHORITY ":%s could be any of several designs whose codes differ only "
                                      "in letter case; spell it as modster list does",
                         r->code);
    else if (result != SQLITE_DONE)
        status = unreadable(r);
    r->sqlite.finalize(row);
    return status;
}

static modster_status read_file(reader *r) {
    if (!ms_sqlite_load(&r->sqlite))
        return MS_FAIL(MODSTER_FILE_ERROR, "%s: reading it needs libsqlite3.so.0", r->path);
    /* Writable where that is allowed, so that SQLite can roll back a save that was cut short. */
    bool opened = r->sqlite.open_v2(r->path, &r->db, SQLITE_OPEN_READWRITE, NULL) == SQLITE_OK &&
                  r->sqlite.busy_timeout(r->db, PATIENCE_MS) == SQLITE_OK;
    int format = 0;
    modster_status status = opened ? read_format(r, &format) : unreadable(r);
    if (status == MODSTER_OK && format > 0)
        status = read_rows(r);
    r->sqlite.close(r->db);
    return status;
}

modster_status ms_store_read(const char *code, modster_entry_visitor *visit, void *data) {
    char *path = modster_path(MODSTER_FILE_DESIGNS);
    reader r = {.path = path, .code = code, .visit = visit, .data = data};
    bool absent =
        !path || (ms_kind_of_file(path) == MS_NO_FILE && (errno == ENOENT || errno == ENOTDIR));
    modster_status status = absent ? MODSTER_OK : read_file(&r);
    if (status == MODSTER_OK && code && !r.visited)
        status = MS_FAIL(MODSTER_NOT_FOUND, MS_AUTHORITY ":%.200s is not built in, and %s %s", code,
                         path ? path : "no folder for saved designs",
                         !path    ? "is known"
                         : absent ? "does not exist"
                                  : "has no such design");
    free(path);
    return status;
}
