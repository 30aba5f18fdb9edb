#include "catalogue/write/transaction.h"

#include "core/error.h"
#include "engines/sqlite.h"
#include "platform/environment.h"
#include "platform/file.h"

#include <modster/module.h>

#include <stdlib.h>
#include <string.h>

enum { PATIENCE_MS = 10000 };

static const char SCHEMA[] = {
#include "schema.sql.inc"
};

/* Release 0.1 gave its stores these views. They hold no data, and can hide EPSG's codes. */
static const char DROP_VIEWS[] =
    "DROP VIEW IF EXISTS projected_crs; DROP VIEW IF EXISTS usage; DROP VIEW IF EXISTS extent;"
    "DROP VIEW IF EXISTS crs_view; DROP VIEW IF EXISTS object_view;"
    "DROP VIEW IF EXISTS authority_list";

static bool check(ms_transaction *t, int result) {
    if (t->status == MODSTER_OK && result != SQLITE_OK && result != SQLITE_ROW &&
        result != SQLITE_DONE)
        t->status = MS_FAIL(MODSTER_FILE_ERROR, "%s: %s", t->path, sqlite3_errmsg(t->db));
    return t->status == MODSTER_OK;
}

static void execute(ms_transaction *t, const char *sql) {
    if (t->status == MODSTER_OK)
        check(t, sqlite3_exec(t->db, sql, NULL, NULL, NULL));
}

/* Null after a failure. */
static sqlite3_stmt *prepare(ms_transaction *t, const char *sql) {
    sqlite3_stmt *statement = NULL;
    if (t->status == MODSTER_OK)
        check(t, sqlite3_prepare_v2(t->db, sql, -1, &statement, NULL));
    return statement;
}

/* Runs the statement and frees it. Returns the first number that it gives, or 0. */
static int run(ms_transaction *t, sqlite3_stmt *statement) {
    int result = t->status == MODSTER_OK ? sqlite3_step(statement) : SQLITE_DONE;
    int number = check(t, result) && result == SQLITE_ROW ? sqlite3_column_int(statement, 0) : 0;
    sqlite3_finalize(statement);
    return number;
}

/* A failure shows when the file is opened. */
static void make_folders(char *path) {
    for (char *slash = path; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        ms_make_folder(path);
        *slash = '/';
    }
}

ms_transaction ms_transaction_begin(void) {
    ms_transaction t = {.path = modster_path(MODSTER_FILE_DESIGNS)};
    if (!t.path) {
        t.status = MS_FAIL(MODSTER_FILE_ERROR,
                           "cannot keep designs: " MS_USER_DATA_VARIABLES " names a folder");
        return t;
    }
    make_folders(t.path);
    if (check(&t, sqlite3_open_v2(t.path, &t.db, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, NULL)))
        sqlite3_busy_timeout(t.db, PATIENCE_MS);
    execute(&t, "BEGIN IMMEDIATE");
    int format = run(&t, prepare(&t, "PRAGMA user_version"));
    if (format > MS_STORE_FORMAT)
        t.status = MS_FAIL(MODSTER_FILE_ERROR, "%s: it is from a later modster", t.path);
    execute(&t, format == 0 ? SCHEMA : DROP_VIEWS);
    return t;
}

void ms_transaction_insert(ms_transaction *t, const modster_entry *e) {
    sqlite3_stmt *insert = prepare(t, "INSERT INTO maps VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, NULL)");
    const char *texts[] = {e->code, e->name, e->description, e->definition, e->area};
    const double bounds[] = {e->west, e->south, e->east, e->north};
    for (int i = 0; i < 9 && insert; i++)
        check(t, i < 5 ? sqlite3_bind_text(insert, i + 1, texts[i], -1, SQLITE_STATIC)
                       : sqlite3_bind_double(insert, i + 1, bounds[i - 5]));
    run(t, insert);
}

void ms_transaction_delete(ms_transaction *t, const char *code) {
    sqlite3_stmt *removal = prepare(t, "DELETE FROM maps WHERE code = ?");
    if (removal)
        check(t, sqlite3_bind_text(removal, 1, code, -1, SQLITE_STATIC));
    run(t, removal);
}

modster_status ms_transaction_end(ms_transaction *t) {
    execute(t, "COMMIT");
    sqlite3_close(t->db);
    free(t->path);
    return t->status;
}
