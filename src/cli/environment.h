/* The environment variables that put the module and its catalogue in place. */
#ifndef CLI_ENVIRONMENT_H
#define CLI_ENVIRONMENT_H

typedef void variable_handler(const char *name, const char *value);

/* Gives each variable that must change. Its present value is added to, never replaced. */
void environment_each(variable_handler *handle);

/* Sets them all, for the programs that this process starts. */
void environment_apply(void);

/* Readies this process itself: registers the module, with stere, and adds the catalogue. */
void environment_load_module(void);

#endif
