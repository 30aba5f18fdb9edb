/* Adds the module to the PROJ that this program links, and projects Anchorage. */
#include <modster/modster.h>

#include <proj.h>

#include <stdio.h>

int main(void) {
    if (modster_register() != MODSTER_OK) {
        fprintf(stderr, "%s\n", modster_error());
        return 1;
    }
    PJ *alaska = proj_create(NULL, "+proj=mod_ster +preset=alaska +ellps=clrk66");
    if (!alaska)
        return 1;
    PJ_COORD place =
        proj_trans(alaska, PJ_FWD, proj_coord(proj_torad(-149.9), proj_torad(61.2), 0, 0));
    printf("%.3f %.3f\n", place.xy.x, place.xy.y);
    proj_destroy(alaska);
    return 0;
}
