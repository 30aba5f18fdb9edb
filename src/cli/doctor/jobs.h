/* The points that the doctor has each host transform. */
#ifndef CLI_DOCTOR_JOBS_H
#define CLI_DOCTOR_JOBS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct doctor_job {
    char *title, *source, *target;
    double lon, lat; /* degrees */
    double x, y;     /* the right answer */
} doctor_job;

/* The first jobs use nothing of ours, and the right answer to them is the host's own as stock. */
enum { STOCK_JOBS = 2, FIXED_JOBS = 3 };

typedef struct job_list {
    doctor_job *all;
    size_t count;
} job_list;

/*
 * An EPSG look-up, a datum shift, a built-in code, and each saved design. It reports on the
 * designs, and returns false if any cannot be read; the list then has the rest.
 */
bool jobs_collect(job_list *jobs);

void jobs_free(job_list *jobs);

#endif
