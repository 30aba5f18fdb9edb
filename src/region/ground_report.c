#include "region/ground_report.h"

void ms_report_ground(modster_report *report, const modster_region *region,
                      const ms_samples *samples, const modster_settings *settings) {
    (void)report, (void)region, (void)samples, (void)settings;
}
