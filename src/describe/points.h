/* The points in a report. */
#ifndef MS_DESCRIBE_POINTS_H
#define MS_DESCRIBE_POINTS_H

#include "crs/crs.h"
#include "report/report.h"

/* Where a report goes as it is written. With no writer, it is held whole. */
typedef struct ms_outlet {
    modster_writer *writer;
    void *data;
    bool json; /* else the text */
} ms_outlet;

/* The keys "inputs", "points" and "failed_points", and the table of points. */
modster_status ms_write_points(modster_report *report, const modster_crs *crs,
                               const modster_settings *settings, const ms_outlet *outlet,
                               size_t *failed);

/* Gives the outlet's writer, if it has one, what the report holds. */
modster_status ms_empty_into(const ms_outlet *outlet, modster_report *report);

#endif
