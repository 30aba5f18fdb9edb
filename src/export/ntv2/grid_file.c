/*
 * NTv2: a header, then subgrids that each have a header and nodes. A header is 11 records of an
 * 8-byte name and an 8-byte value. Longitudes are positive WEST, and rows run from east to west.
 * Readers tell the byte order from the first record, so it is the machine's own.
 */
#include "export/ntv2/grid_file.h"

#include "core/error.h"
#include "settings/settings.h"

#include <math.h>
#include <stdint.h>

static void put_text(FILE *file, const char *name, const char *value) {
    fprintf(file, "%-8.8s%-8.8s", name, value);
}

static void put_integer(FILE *file, const char *name, int value) {
    fprintf(file, "%-8.8s", name);
    fwrite((int32_t[]){value, 0}, sizeof(int32_t), 2, file);
}

static void put_number(FILE *file, const char *name, double value) {
    fprintf(file, "%-8.8s", name);
    fwrite(&value, sizeof value, 1, file);
}

/* A subgrid is a run of kept tiles in one row. This is its length, if one starts here, or 0. */
static int run_at(const ms_ntv2_grid *grid, int row, int column) {
    int length = 0;
    while ((column == 0 || !grid->kept[row][column - 1]) && column + length < grid->tiles &&
           grid->kept[row][column + length])
        length++;
    return length;
}

static void put_header(FILE *file, const modster_crs *crs, int subgrids) {
    put_integer(file, "NUM_OREC", 11);
    put_integer(file, "NUM_SREC", 11);
    put_integer(file, "NUM_FILE", subgrids);
    put_text(file, "GS_TYPE", "SECONDS");
    put_text(file, "VERSION", "NTv2.0");
    put_text(file, "SYSTEM_F", "SHIFTED");
    put_text(file, "SYSTEM_T", "TRUE");
    put_number(file, "MAJOR_F", crs->a);
    put_number(file, "MINOR_F", crs->a * sqrt(1 - crs->es));
    put_number(file, "MAJOR_T", crs->a);
    put_number(file, "MINOR_T", crs->a * sqrt(1 - crs->es));
}

static modster_status put_subgrid(FILE *file, const ms_ntv2_grid *grid, int row, int column,
                                  const modster_settings *settings) {
    int length = run_at(grid, row, column), across = length * grid->cells[0], up = grid->cells[1];
    double west = grid->west + column * grid->size[0], south = grid->south + row * grid->size[1];
    char name[32];
    snprintf(name, sizeof name, "R%02dC%02d", row, column);
    put_text(file, "SUB_NAME", name);
    put_text(file, "PARENT", "NONE");
    put_text(file, "CREATED", "");
    put_text(file, "UPDATED", "");
    put_number(file, "S_LAT", south);
    put_number(file, "N_LAT", south + grid->size[1]);
    put_number(file, "E_LONG", -(west + length * grid->size[0]));
    put_number(file, "W_LONG", -west);
    put_number(file, "LAT_INC", grid->step[1]);
    put_number(file, "LONG_INC", grid->step[0]);
    put_integer(file, "GS_COUNT", (across + 1) * (up + 1));

    modster_status status = MODSTER_OK;
    for (int i = 0; i <= up && status == MODSTER_OK && !ferror(file); i++) {
        for (int j = across; j >= 0; j--) {
            double complex shift =
                ms_ntv2_shift(grid, west + j * grid->step[0], south + i * grid->step[1]);
            if (isnan(creal(shift)))
                return MS_FAIL(MODSTER_NO_SOLUTION, "the grid would reach beyond the map's domain");
            const float node[4] = {(float)cimag(shift), (float)-creal(shift),
                                   (float)grid->tolerance, (float)grid->tolerance};
            fwrite(node, sizeof node, 1, file);
        }
        status = ms_progress(settings, "writing the grid", (row + (double)i / up) / grid->tiles);
    }
    return status;
}

modster_status ms_ntv2_write(const modster_crs *crs, const ms_ntv2_grid *grid,
                             const modster_settings *settings, FILE *file) {
    int tiles = grid->tiles * grid->tiles, subgrids = 0;
    for (int i = 0; i < tiles; i++)
        subgrids += run_at(grid, i / grid->tiles, i % grid->tiles) > 0;
    put_header(file, crs, subgrids);
    modster_status status = MODSTER_OK;
    for (int i = 0; i < tiles && status == MODSTER_OK; i++)
        if (run_at(grid, i / grid->tiles, i % grid->tiles) > 0)
            status = put_subgrid(file, grid, i / grid->tiles, i % grid->tiles, settings);
    put_number(file, "END", 0);
    return status;
}
