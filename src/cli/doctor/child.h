/* Running a host's program, with the module or without. */
#ifndef CLI_DOCTOR_CHILD_H
#define CLI_DOCTOR_CHILD_H

typedef enum route {
    ROUTE_STOCK,       /* nothing of ours is loaded */
    ROUTE_ENVIRONMENT, /* as after modster env */
    ROUTE_OWN          /* the host loads the module: by GDAL's plugin, or by modster.register() */
} route;

/*
 * What the program printed, on either stream, which the caller must free; or null if it is not
 * installed, which it may also say by the exit status 127. The first argument is its path, or null
 * if it has none, and the arguments end with null.
 */
char *child_output(route how, const char *const *arguments, const char *input);

#endif
