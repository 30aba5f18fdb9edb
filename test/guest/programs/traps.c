/* Prints points in each CRS that it is given, as a model would that traps floating-point faults. */
#include <proj.h>

#include <fenv.h>
#include <stdio.h>

enum { COUNT = 5 };

int main(int argc, char **argv) {
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    for (int i = 1; i < argc; i++) {
        PJ *pj = proj_create_crs_to_crs(NULL, "OGC:CRS84", argv[i], NULL);
        double x[COUNT] = {1e5, 0, 0, -3e5, 2e5}, y[COUNT] = {-2e6, 0, 1e6, 0, 4e5};
        for (int direction = PJ_INV; direction <= PJ_FWD; direction += 2) {
            PJ_COORD alone = proj_trans(pj, direction, proj_coord(x[0], y[0], 0, 0));
            proj_trans_generic(pj, direction, x, sizeof *x, COUNT, y, sizeof *y, COUNT, NULL, 0, 0,
                               NULL, 0, 0);
            printf("%.4f %.4f %.4f %.4f\n", alone.xy.x, alone.xy.y, x[0], y[0]);
        }
        proj_destroy(pj);
    }
}
