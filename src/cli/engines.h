#ifndef MS_CLI_ENGINES_H
#define MS_CLI_ENGINES_H

#include <modster/status.h>

/* Must come before any subcommand. It ends the program if GDAL or PROJ cannot be had. */
MODSTER_API void modster_start_commands(void);

#endif
