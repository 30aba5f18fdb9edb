#include "crs/proj_string.h"

#include "engines/gdal.h"
#include "support/text_buffer.h"

#include <stdlib.h>

char **ms_words_split(const char *text) {
    char **words = CSLTokenizeString2(text, " \t\r\n", CSLT_HONOURSTRINGS | CSLT_PRESERVEQUOTES);
    for (char **word = words; word && *word; word++)
        if (**word == '+')
            memmove(*word, *word + 1, strlen(*word));
    return words;
}

static int find(char **words, const char *key) {
    for (int i = 0; words && words[i]; i++)
        if (strcspn(words[i], "=") == strlen(key) && STARTS_WITH(words[i], key))
            return i;
    return -1;
}

const char *ms_words_get(char **words, const char *key) {
    int i = find(words, key);
    return i < 0 ? NULL : words[i] + strlen(key) + (words[i][strlen(key)] == '=');
}

void ms_words_set(char ***words, const char *key, const char *value) {
    char *word = value ? ms_format("%s%s%s", key, *value ? "=" : "", value) : NULL;
    int place = find(*words, key);
    for (int i = place; i >= 0; i = find(*words, key))
        *words = CSLRemoveStrings(*words, i, 1, NULL);
    if (word)
        *words = CSLInsertString(*words, place, word);
    free(word);
}

char *ms_words_join(char **words) {
    ms_buffer text = {0};
    for (char **word = words; word && *word; word++)
        ms_buffer_add(&text, "%s+%s", word == words ? "" : " ", *word);
    return ms_buffer_take(&text);
}
