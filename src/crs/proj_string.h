/* A PROJ string, as a list of words to read and edit. */
#ifndef MS_CRS_PROJ_STRING_H
#define MS_CRS_PROJ_STRING_H

/* A list is null-ended "key=value" strings with no '+'. Free it with CSLDestroy(). */
char **ms_words_split(const char *text);

/* The first value of the key: "" for a flag, null if it is absent. */
const char *ms_words_get(char **words, const char *key);

/* Sets the key in its place, or at the end. A null value removes it. */
void ms_words_set(char ***words, const char *key, const char *value);

/* Free it with free(); null if memory ran out. */
char *ms_words_join(char **words);

#endif
