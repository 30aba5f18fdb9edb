/* What is done to JSON before GDAL reads it never lengthens it, and keeps its brackets in balance.
 */
#include "input/json_text.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static int open_brackets(const char *text) {
    int open = 0;
    for (; *text; text++)
        open += (*text == '[') - (*text == ']');
    return open;
}

/* A star stands for a run of positions that is long enough to be set aside. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    enum { RUN = 500, MOST_STARS = 3 };
    static const char position[] = "[1.5,2.5],";
    char *text = calloc(size + sizeof position * RUN * MOST_STARS + 1, 1), *out = text;
    for (size_t i = 0, stars = 0; i < size; i++) {
        if (data[i] != '*' || stars++ >= MOST_STARS)
            *out++ = (char)data[i];
        else
            for (int k = 0; k < RUN; k++)
                out = mempcpy(out, position, strlen(position));
    }
    size_t length = strlen(text);
    ms_paths lists = {.has_z = true};
    ms_survey_json(text);
    int open = open_brackets(text);
    ms_set_positions_aside(text, &lists);
    if (strlen(text) > length || open_brackets(text) != open)
        abort();
    ms_paths_free(&lists);
    free(text);
    return 0;
}
