/* Designs a map of order 8 for the region in a file, and prints its PROJ string. */
#include <modster/design.h>

#include <stdio.h>

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: design REGION\n");
        return 2;
    }
    modster_region *region;
    modster_design_result result;
    modster_status status = modster_region_read(argv[1], NULL, &region);
    if (status == MODSTER_OK)
        status = modster_design(region, &(modster_design_options){.order = 8}, &result);
    modster_region_destroy(region);
    if (status != MODSTER_OK) {
        fprintf(stderr, "%s\n", modster_error());
        return 1;
    }
    printf("%s\nscale error: %.0f ppm\n", result.definition, 1e6 * result.scale.error);
    return 0;
}
