/*
 * Which districts are neighbours, and along what length. Real boundaries seldom match exactly, so
 * each piece of a boundary goes to the nearest other boundary, if that is within a tolerance.
 */
#ifndef MS_ZONES_CONTACTS_H
#define MS_ZONES_CONTACTS_H

#include "zones/districts.h"

/* The tolerance for two districts, as a share of the smaller one's width. */
#define MS_SLIVER 0.03

typedef enum ms_contact_kind {
    MS_CORNER, /* too short to hold a zone together */
    MS_LINK,   /* a common border, or the shortest way between two groups of districts */
    MS_ISLAND  /* the way from a district that touches no other to its nearest neighbour */
} ms_contact_kind;

typedef struct ms_contact {
    int a, b;
    ms_contact_kind kind;
    double length; /* of the common border, in metres; 0 across water */
    double gap;    /* the usual distance between the two boundaries, in radians */
} ms_contact;

typedef struct ms_contacts {
    size_t count;
    ms_contact *at; /* longest first, and then those across water, nearest first */
} ms_contacts;

/* The contacts that are no corners join all the districts. Free `at` even after a failure. */
modster_status ms_find_contacts(const ms_districts *districts, const modster_settings *settings,
                                ms_contacts *contacts);

/* In radians. No two points of the boxes are nearer than this. */
double ms_boxes_apart(const modster_bounds *a, const modster_bounds *b);

#endif
