/* Loading the subcommands that need GDAL, cairo and the solvers. */
#ifndef CLI_LOAD_H
#define CLI_LOAD_H

#include "cli/cli.h"

/* A list that ends with null. If a library is missing, it names the package and ends the program.
 */
const command *const *load_commands(void);

#endif
