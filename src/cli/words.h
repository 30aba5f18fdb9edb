/* A PROJ string, as a list of words to read and edit. */
#ifndef CLI_WORDS_H
#define CLI_WORDS_H

/* A list is null-ended "key=value" strings with no '+'. Free it with CSLDestroy(). */
char **words_split(const char *text);

/* The first value of the key: "" for a flag, null if it is absent. */
const char *words_get(char **words, const char *key);

/* Sets the key in its place, or at the end. A null value removes it. */
void words_set(char ***words, const char *key, const char *value);

/* Free it with free(). */
char *words_join(char **words);

#endif
