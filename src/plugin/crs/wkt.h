/*
 * Editing WKT that PROJ has written, for what its C API cannot set. A node is a pointer to its
 * keyword. Every function takes null for a text or node, and then does nothing or gives null.
 */
#ifndef MS_PLUGIN_CRS_WKT_H
#define MS_PLUGIN_CRS_WKT_H

#include "plugin/host.h"

/* An object as WKT2 on one line, to be freed with free(). */
char *ms_wkt_of(const ms_host *host, PJ_CONTEXT *context, const PJ *pj);

/* The first node with this keyword, at any depth, from a place that is not within quotes. */
const char *ms_wkt_find(const char *from, const char *keyword);

/* The first node with this keyword that is directly inside another. */
const char *ms_wkt_child(const char *node, const char *keyword);

/* Just past a node's closing bracket. */
const char *ms_wkt_end(const char *node);

/* A node's first quoted text, with its quotes. */
const char *ms_wkt_name(const char *node, const char **end);

/* Whether a node's first quoted text starts so. */
bool ms_wkt_starts(const char *node, const char *start);

/* The projected CRS in a CRS that may be bound or compound; failing that, the whole. */
const char *ms_wkt_projected(const char *wkt);

/* A text in quotes, with its own quotes doubled, to be freed with free(). */
char *ms_wkt_quote(const char *text);

/*
 * Replaces a stretch of an allocated text, which spoils all pointers into it. The arguments may
 * point into it. If the stretch is null, or memory runs out, the text is freed and becomes null.
 */
void ms_splice(char **text, const char *from, const char *to, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* Removes from the projected CRS each child with this keyword. */
void ms_wkt_remove(char **wkt, const char *keyword);

/* Gives the projected CRS this name. */
void ms_wkt_rename(char **wkt, const char *name);

/* Gives it this area of use alone. The name may be null; the box is as within BBOX[]. */
void ms_wkt_set_area(char **wkt, const char *name, const char *box);

#endif
