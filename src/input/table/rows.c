#include "input/table/rows.h"

#include "core/error.h"
#include "engines/gdal.h"
#include "settings/quantity.h"

bool ms_is_comment(const char *start) {
    if (*start != '#')
        return false;
    /* Spreadsheets' errors, in any language: #N/A, #DIV/0!, #WERT!, #NAME?, and ##### in a cell. */
    size_t word = strcspn(start, " ,;|\t\r\n"), hashes = strspn(start, "#");
    bool capital = start[1] >= 'A' && start[1] <= 'Z';
    return !(capital && strchr("!?", start[word - 1])) && !STARTS_WITH(start, "#N/") &&
           !(word == 3 && STARTS_WITH(start, "#NV")) &&
           !(hashes >= 3 && start[hashes] && strchr(",;|\t", start[hashes]));
}

int ms_filled_cells(char **cells) {
    int filled = 0;
    for (int i = 0; cells[i]; i++)
        filled = *cells[i] ? i + 1 : filled;
    return filled;
}

/* Copies a cell without its quotes, and the spaces round it. Returns what follows its NUL. */
static char *clean_cell(const char *start, const char *end, bool quoted, char *cell) {
    char *out = cell;
    for (const char *c = start; c < end; c++) {
        bool no_break_space = c[0] == '\xc2' && c[1] == '\xa0';
        c += no_break_space;
        if (no_break_space || *c == ' ' || *c == '\t') {
            if (out > cell)
                *out++ = ' ';
        } else if (!quoted || *c != '"') {
            *out++ = *c;
        } else if (out > cell && c + 1 < end && c[1] == '"') {
            *out++ = *c++;
        }
    }
    while (out > cell && out[-1] == ' ')
        out--;
    *out = '\0';
    return out + 1;
}

/* Null if the quote is still open at one of the `limits`, or at the end of the text. */
static const char *end_of_quoted(const char *at, const char *ends, const char *limits) {
    bool in_quotes = false;
    for (; *at && !strchr(in_quotes ? limits : ends, *at); at++)
        in_quotes ^= *at == '"';
    return in_quotes ? NULL : at;
}

/*
 * Moves past a row, and counts its cells. Unless `cells` is null, it copies them to `out`. A quote
 * that is not closed within the limits is plain text, and sets *open.
 */
static size_t scan(const char **cursor, char separator, const char *limits, bool *open,
                   char **cells, char *out) {
    bool spaced = separator == ' ';
    const char ends[] = {'\n', '\r', separator, spaced ? '\t' : '\0', '\0'};
    const char *at = *cursor;
    size_t count = 0;
    *open = false;
    for (bool more = true; more; at += *at != '\0', count++) {
        at += spaced ? strspn(at, " \t") : 0;
        const char *start = at;
        bool quoted = at[*at == ' ' ? strspn(at, " ") : 0] == '"';
        const char *end = quoted ? end_of_quoted(at, ends, limits) : NULL;
        *open |= quoted && !end;
        at = end ? end : at + strcspn(at, ends);
        if (cells)
            out = clean_cell(start, at, end != NULL, cells[count] = out);
        more = *at && *at != '\n' && *at != '\r';
        at += at[0] == '\r' && at[1] == '\n';
    }
    *cursor = at;
    return count;
}

/* The cells and their texts are one block. */
static char **split(const char **cursor, char separator, const char *limits, bool *open) {
    const char *end = *cursor;
    size_t count = scan(&end, separator, limits, open, NULL, NULL);
    char **cells = CPLMalloc((count + 1) * sizeof *cells + (size_t)(end - *cursor) + 1);
    scan(cursor, separator, limits, open, cells, (char *)(cells + count + 1));
    cells[count] = NULL;
    return cells;
}

void ms_join_cells(char **cells, int first, char separator) {
    int filled = ms_filled_cells(cells);
    for (int i = first + 1; i < filled; i++) {
        cells[i][-1] = separator;
        cells[i] = NULL;
    }
}

void ms_copy_with_points(char *text, size_t size, const char *cell) {
    CPLStrlcpy(text, cell, size);
    for (char *comma = text; (comma = strchr(comma, ','));)
        *comma = '.';
}

bool ms_looks_like_coordinate(const char *cell) {
    char text[128];
    ms_copy_with_points(text, sizeof text, cell);
    return strpbrk(text, "0123456789") && (!text[strspn(text, "0123456789. '+-")] ||
                                           !ms_parse_angles(text, 1, &(ms_typed_angle){0}));
}

bool ms_looks_like_data(const ms_table *table, char **cells) {
    if (table->column[MS_X] >= 0)
        return ms_looks_like_coordinate(CSLGetField(cells, table->column[MS_X])) &&
               ms_looks_like_coordinate(CSLGetField(cells, table->column[MS_Y]));
    const char *cell = CSLGetField(cells, table->column[MS_WKT]);
    return strcasestr(cell, "POINT") || strcasestr(cell, "LINESTRING") ||
           strcasestr(cell, "POLYGON");
}

int ms_count_data_lines(const ms_table *table, const char *start, const char *end) {
    int count = 0;
    while (start < end) {
        char **cells = split(&start, table->separator, "\r\n", &(bool){false});
        count += ms_looks_like_data(table, cells);
        CPLFree(cells);
    }
    return count;
}

/* Two ditto marks are a well-formed quote, but the lines between them are rows. */
static bool hides_rows(const ms_table *table, char **cells, const char *end) {
    bool text = false;
    for (; *cells; cells++) /* The lines of a shape are full of coordinates too. */
        text |= strpbrk(*cells, "\r\n") && !strchr(")}", (*cells)[strlen(*cells) - 1]);
    return text && table->header && ms_count_data_lines(table, table->cursor, end) > 1;
}

char **ms_table_row(ms_table *table) {
    const char *end = table->cursor;
    bool open;
    char **cells = split(&end, table->separator, "\r\n", &open);
    table->stray_quote = false;
    if (open && !ms_is_comment(cells[0])) {
        const char *further = table->cursor;
        char **whole = split(&further, table->separator, "", &open);
        table->stray_quote = open || hides_rows(table, whole, further);
        CPLFree(table->stray_quote ? whole : cells);
        cells = table->stray_quote ? cells : whole;
        end = table->stray_quote ? end : further;
    }
    table->line = ++table->lines;
    for (const char *at = table->cursor; at + 1 < end; at++)
        table->lines += *at == '\n' || (*at == '\r' && at[1] != '\n');
    table->cursor = end;
    return cells;
}

char **ms_table_data_row(ms_table *table) {
    while (*table->cursor) {
        char **cells = ms_table_row(table);
        if (ms_filled_cells(cells) > 0 && !ms_is_comment(cells[0]))
            return cells;
        CPLFree(cells);
    }
    return NULL;
}

void ms_skip_line(ms_table *table) {
    table->cursor += strcspn(table->cursor, "\r\n");
    table->cursor += STARTS_WITH(table->cursor, "\r\n") ? 2 : *table->cursor != '\0';
    table->line = ++table->lines;
}

void ms_write_cell(ms_buffer *rows, const char *cell, bool last) {
    char *copy =
        strpbrk(cell, "\"\t\r\n") ? CPLEscapeString(cell, -1, CPLES_CSV_FORCE_QUOTING) : NULL;
    for (char *c = copy; c && (c = strpbrk(c, "\r\n"));)
        *c = ' ';
    ms_buffer_add(rows, "%s%c", copy ? copy : cell, last ? '\n' : '\t');
    CPLFree(copy);
}

modster_status ms_text_of_cells(ms_buffer *rows, ms_text *text) {
    char *whole = ms_buffer_take(rows);
    *text =
        (ms_text){whole ? VSIStrdup(whole) : NULL, whole ? strlen(whole) : 0, .separator = '\t'};
    free(whole);
    return text->text ? MODSTER_OK : MS_OUT_OF_MEMORY();
}
