#include "catalogue/snapshot.h"

#include "catalogue/lookup.h"
#include "catalogue/sqlite.h"
#include "core/error.h"

#include <stddef.h>

static const char SCHEMA[] = {
#include "schema.sql.inc"
};
static const char PROJ_TABLES[] = {
#include "proj_tables.sql.inc"
};

typedef struct writer {
    ms_sqlite sqlite;
    sqlite3 *db;
    bool good;
} writer;

static void execute(writer *w, const char *sql) {
    w->good = w->good && w->sqlite.exec(w->db, sql, NULL, NULL, NULL) == SQLITE_OK;
}

static void execute_made(writer *w, char *sql) {
    w->good = w->good && sql;
    execute(w, sql);
    w->sqlite.free(sql);
}

static void insert(const modster_entry *e, void *data) {
    writer *w = data;
    execute_made(w, w->sqlite.mprintf("INSERT INTO maps VALUES (%Q, %Q, %Q, %Q, %Q, "
                                      "%.15g, %.15g, %.15g, %.15g, NULL)",
                                      e->code, e->name, e->description, e->definition, e->area,
                                      e->west, e->south, e->east, e->north));
}

modster_status ms_write_snapshot(const char *path, const char *proj_db) {
    writer w = {0};
    if (!ms_sqlite_load(&w.sqlite))
        return MS_FAIL(MODSTER_FILE_ERROR, "%s: writing it needs libsqlite3.so.0", path);
    w.good = w.sqlite.open_v2(path, &w.db, SQLITE_OPEN_READWRITE, NULL) == SQLITE_OK;
    execute_made(&w,
                 w.sqlite.mprintf("PRAGMA synchronous = OFF; ATTACH %Q AS proj; BEGIN", proj_db));
    execute(&w, SCHEMA);
    modster_status status = modster_each_entry(insert, &w);
    execute(&w, PROJ_TABLES);
    execute(&w, "COMMIT");
    if (!w.good)
        status = MS_FAIL(MODSTER_FILE_ERROR, "%s: %s", path, w.sqlite.errmsg(w.db));
    w.sqlite.close(w.db);
    return status;
}
