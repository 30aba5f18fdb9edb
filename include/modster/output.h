/*
 * The files that the library writes. Link with modster_design.
 *
 * Each is written as a draft beside its place, and gets its name only when it is whole, so a
 * failure leaves any earlier file as it was. A symbolic link is written through. No file that the
 * job reads is ever replaced, however its path is spelled.
 */
#ifndef MODSTER_OUTPUT_H
#define MODSTER_OUTPUT_H

#include <modster/crs.h>

/*
 * Tells before long work whether a result could go to this path. Fails with MODSTER_BAD_SETTING if
 * the file is an input: one that the settings name, or the CRS's own, which may be null. Fails with
 * MODSTER_FILE_ERROR if it cannot be written. Any thread may call it.
 */
MODSTER_API modster_status modster_output_check(const char *path, const modster_crs *crs,
                                                const modster_settings *settings);

/*
 * Removes the drafts that any thread is writing, for a program that is about to end. It is safe in
 * a signal handler. A call that is cancelled or fails removes its own.
 */
MODSTER_API void modster_output_abandon(void);

#endif
