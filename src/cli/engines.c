/* Giving the subcommands their GDAL and PROJ. A wheel's launcher names them in the environment. */
#include "cli/engines.h"

#include "cli/cli.h"
#include "engines/proj.h"
#include "platform/environment.h"

#include <modster/engines.h>

void modster_start_commands(void) {
    const modster_engines engines = {ms_variable("MODSTER_GDAL"), ms_variable("MODSTER_GDAL_DATA"),
                                     ms_variable("MODSTER_GDAL_PROJ_DATA"),
                                     ms_variable("MODSTER_PROJ"), ms_variable("MODSTER_PROJ_DATA")};
    if (modster_use_engines(&engines) != MODSTER_OK)
        cli_fail("%s%s", modster_error(),
                 engines.proj_data ? "; run: pip install --upgrade --force-reinstall pyogrio pyproj"
                                   : "");
    if (engines.proj_data) /* for the doctor, which uses PROJ's default context */
        proj_context_set_search_paths(NULL, 1, &engines.proj_data);
}
