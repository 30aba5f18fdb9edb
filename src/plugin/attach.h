/* Routing each PROJ's calls to the hooks. It runs no PROJ code, so it is safe at load time. */
#ifndef MS_ATTACH_H
#define MS_ATTACH_H

/* Gives each PROJ loaded since the last call a host, and routes its list of operations. */
void ms_attach_new_hosts(void);

/* Routes the other hooked calls of all loaded objects, which were bound before we came. */
void ms_attach_callers(void);

#endif
