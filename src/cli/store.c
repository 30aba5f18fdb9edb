#include "cli/store.h"

#include "cli/cli.h"

#include <cpl_vsi.h>
#include <proj.h>
#include <sqlite3.h>

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum { FORMAT = 1 }; /* as schema.sql sets it */

static const char SCHEMA[] = {
#include "schema.sql.inc"
};
static const char VIEWS[] = {
#include "views.sql.inc"
};

typedef struct store {
    sqlite3 *db;
    char *path;
    int format;  /* 0 while it is empty */
    char *error; /* the first; after it, nothing more is done */
} store;

static bool check(store *s, int code) {
    if (!s->error && code != SQLITE_OK && code != SQLITE_ROW && code != SQLITE_DONE)
        s->error = cli_format("%s", sqlite3_errmsg(s->db));
    return !s->error;
}

static void execute(store *s, const char *sql) {
    if (!s->error)
        check(s, sqlite3_exec(s->db, sql, NULL, NULL, NULL));
}

static sqlite3_stmt *prepare(store *s, const char *sql) {
    sqlite3_stmt *statement = NULL;
    if (!s->error)
        check(s, sqlite3_prepare_v2(s->db, sql, -1, &statement, NULL));
    return statement;
}

static bool next_row(store *s, sqlite3_stmt *statement) {
    int code = s->error ? SQLITE_DONE : sqlite3_step(statement);
    return check(s, code) && code == SQLITE_ROW;
}

static const char *text_at(sqlite3_stmt *row, int column) {
    const unsigned char *text = sqlite3_column_text(row, column);
    return text ? (const char *)text : "";
}

static void read_format(store *s) {
    sqlite3_stmt *row = prepare(s, "PRAGMA user_version");
    s->format = next_row(s, row) ? sqlite3_column_int(row, 0) : 0;
    sqlite3_finalize(row);
    if (s->format > FORMAT)
        s->error = cli_format("it has format %d, from a later modster; this one knows format %d",
                              s->format, FORMAT);
}

/* If it is absent and is not to be created, db stays null and there is no error. */
static store open_store(modster_file file, bool create) {
    store s = {.path = modster_path(file)};
    if (!s.path && create)
        s.error = cli_format("neither XDG_DATA_HOME nor HOME names a folder");
    if (!s.path || (!create && access(s.path, F_OK) != 0))
        return s;
    if (create) {
        char *folder = cli_format("%.*s", (int)(strrchr(s.path, '/') - s.path), s.path);
        VSIMkdirRecursive(folder, 0755);
        free(folder);
    }
    int flags = file == MODSTER_FILE_CATALOGUE ? SQLITE_OPEN_READONLY : SQLITE_OPEN_READWRITE;
    if (check(&s, sqlite3_open_v2(s.path, &s.db, flags | (create ? SQLITE_OPEN_CREATE : 0), NULL)))
        sqlite3_busy_timeout(s.db, 10000);
    read_format(&s);
    return s;
}

/* Rolls back what was not committed. `complain` may be null. */
static void close_store(store *s, void (*complain)(const char *, ...)) {
    sqlite3_close(s->db);
    if (s->error && complain)
        complain("%s: %s", s->path ? s->path : "cannot keep designs", s->error);
    free(s->error);
    free(s->path);
}

/* The statements that would bring the views into the installed PROJ's layout; often none. */
static char *view_changes(store *s) {
    PJ_CONTEXT *context = cli_allocated(proj_context_create());
    /* PROJ_AUX_DB may name this very store, which must not be read while we write it. */
    const char *const no_others[] = {":memory:", NULL};
    proj_context_set_database_path(context, NULL, no_others, NULL);
    const char *proj_db = proj_context_get_database_path(context);
    char *attach = sqlite3_mprintf("ATTACH %Q AS proj", proj_db ? proj_db : ":memory:");
    execute(s, cli_allocated(attach));
    sqlite3_free(attach);
    proj_context_destroy(context);

    char *query =
        cli_format("SELECT group_concat('DROP VIEW IF EXISTS main.' || name || ';' || sql,"
                   " ';') FROM (\n%s\n) WHERE sql NOT IN"
                   " (SELECT sql FROM main.sqlite_master WHERE type = 'view')",
                   VIEWS);
    sqlite3_stmt *row = prepare(s, query);
    char *changes = cli_format("%s", next_row(s, row) ? text_at(row, 0) : "");
    sqlite3_finalize(row);
    free(query);
    execute(s, "DETACH proj");
    return changes;
}

static void make_table(store *s) {
    if (s->format > 0)
        return;
    execute(s, "BEGIN IMMEDIATE");
    if (!s->error)
        read_format(s); /* another process may have made it meanwhile */
    if (s->format == 0)
        execute(s, SCHEMA);
    execute(s, "COMMIT");
}

/* The views hold no data, so a store is whole whether or not this gets done. */
static void update_views(store *s) {
    char *changes = view_changes(s);
    if (*changes) {
        execute(s, "BEGIN IMMEDIATE");
        execute(s, changes);
        execute(s, "COMMIT");
    }
    free(changes);
}

static void update(bool create, void (*complain)(const char *, ...)) {
    store s = open_store(MODSTER_FILE_DESIGNS, create);
    if (s.db)
        make_table(&s);
    if (s.db && !s.error)
        update_views(&s);
    close_store(&s, complain);
}

void store_create(void) {
    update(true, NULL);
}

void store_refresh(void) {
    update(false, cli_warn);
}
