/* Trying the jobs in each host that is installed. */
#ifndef CLI_DOCTOR_HOSTS_H
#define CLI_DOCTOR_HOSTS_H

#include "cli/doctor/jobs.h"

/* Reports on each host, and returns false if any fails a job. */
bool hosts_check(const job_list *jobs);

#endif
