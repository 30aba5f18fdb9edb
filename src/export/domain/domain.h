/*
 * The form "domain". In the plane of z, the domain is what the polynomial's sheet shares with the
 * base map. The base's inverse carries the outline of that to the globe.
 */
#ifndef MS_EXPORT_DOMAIN_DOMAIN_H
#define MS_EXPORT_DOMAIN_DOMAIN_H

#include "export/form.h"

ms_form_writer ms_write_domain;

#endif
