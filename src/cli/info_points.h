#ifndef CLI_INFO_POINTS_H
#define CLI_INFO_POINTS_H

#include "crs/crs.h"

/*
 * Reports on each "LON,LAT". The word "-" stands for standard input, which is also read if there
 * are no words and it is a pipe or a file. Returns false if any point failed.
 */
bool info_points(const modster_crs *c, int count, char **words, bool json);

#endif
