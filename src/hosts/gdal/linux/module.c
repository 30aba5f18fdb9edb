#include "hosts/gdal/module.h"

#include <modster/module.h>

const char *ms_register_module(void) {
    return modster_register() == MODSTER_OK ? NULL : modster_error();
}
