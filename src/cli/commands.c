/* All that lib/modster/commands.so exports: see load.c. */
#include "cli/cli.h"

MODSTER_API const command *const modster_commands[] = {
    &doctor_command, &list_command,  &remove_command, &info_command, &export_command,
    &design_command, &zones_command, &assess_command, &plot_command, NULL};
