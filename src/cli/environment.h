/* The environment variables that put the module in place. */
#ifndef CLI_ENVIRONMENT_H
#define CLI_ENVIRONMENT_H

/* A null value means that the variable must be unset. */
typedef void variable_handler(const char *name, const char *value);

/* Gives each variable that must change. What the user has put in it stays. */
void environment_each(variable_handler *handle);

/* Sets them all, for the programs that this process starts. */
void environment_apply(void);

#endif
