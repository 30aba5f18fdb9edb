/*
 * Arrays through an operation with alternatives, where PROJ chooses a datum shift for each point.
 * Its rules differ between releases, and its areas are private. So every point goes to proj_trans,
 * which makes the choice; the chosen pipeline's shortcut defers the point; and the points of each
 * pipeline are then run together.
 */
#ifndef MS_PLUGIN_CHOICES_H
#define MS_PLUGIN_CHOICES_H

#include "plugin/batch.h"

/* Whether the batch's operation has alternatives, and enough points to gain from this route. */
bool ms_has_choices(const ms_batch *b, size_t total);

/* Returns how many points it has answered, from the first. It soon stops if no map is ours. */
size_t ms_run_choices(ms_batch *b, size_t total, ms_chunk *chunk);

#endif
