/* Any text gives finite angles and lengths or a clause, and the quick way agrees with strtod(). */
#include "settings/angles.h"
#include "core/text.h"
#include "settings/spelling.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = strndup((const char *)data, size);
    ms_typed_angle angles[4];
    for (int count = 1; count <= 4; count *= 2)
        if (!ms_parse_angles(text, count, angles) && !isfinite(angles[count - 1].degrees))
            abort();
    double lon, lat, height, quick, slow;
    if (!ms_parse_place(text, &lon, &lat, &height) &&
        !(isfinite(lon) && isfinite(lat) && !isinf(height)))
        abort();
    if (ms_read_plain_number(text, &quick) && (ms_parse_number(text, &slow) || quick != slow))
        abort();
    free(text);
    return 0;
}
