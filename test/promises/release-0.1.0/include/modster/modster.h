/* All of libmodster. Designing maps is a library of its own: see <modster/design.h>. */
#ifndef MODSTER_MODSTER_H
#define MODSTER_MODSTER_H

#include <modster/map.h>
#include <modster/module.h>
#include <modster/status.h>
#include <modster/stereographic.h>

#endif
