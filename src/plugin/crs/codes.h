/* The authority MODSTER, which PROJ's database does not hold. */
#ifndef MS_PLUGIN_CRS_CODES_H
#define MS_PLUGIN_CRS_CODES_H

#include "catalogue/lookup.h"
#include "plugin/host.h"

/* From this call on, for the whole process, the hooks answer for the authority. */
void ms_offer_codes(bool preloaded);

/* Whether they do so through this host. MODSTER_NO_CODES forbids it. */
bool ms_has_codes(ms_host *host);

/*
 * Whether a CRS must not say which code it has. QGIS lists the authorities once, as it starts, and
 * version 3.40 takes a CRS of any other authority as invalid.
 */
bool ms_hides_codes(ms_host *host);

/* Takes null too. */
bool ms_is_our_authority(const char *name);

/* Gives modster_error() to the context's log, and sets its error number. */
void ms_log_failure(const ms_host *host, PJ_CONTEXT *context);

/* Gives the projected CRS in this WKT2 the entry's area of use. */
void ms_set_entry_area(char **wkt, const modster_entry *entry);

/* The entry as a whole CRS in WKT2, to be freed with free(); null if PROJ cannot read it. */
char *ms_entry_wkt(const ms_host *host, PJ_CONTEXT *context, const modster_entry *entry);

/* The same for a code, with no authority. A failure gives null, and sets modster_error(). */
char *ms_code_wkt(const ms_host *host, PJ_CONTEXT *context, const char *code);

/* Whether the entry is the same map as this object, whatever their names. */
bool ms_entry_matches(const ms_host *host, PJ_CONTEXT *context, const modster_entry *entry,
                      const PJ *pj);

/* The same for the horizontal part of a CRS in WKT2, with any datum shift to which it is bound. */
bool ms_entry_is_map_of(const ms_host *host, PJ_CONTEXT *context, const modster_entry *entry,
                        const char *wkt);

/* The object's own MODSTER code, or null. */
const char *ms_code_of(const ms_host *host, const PJ *pj);

#endif
