/* What the heading of one column says: "Lat (°S)", "stop_lon", "Elevation (ft, NAVD88)". */
#ifndef MS_INPUT_TABLE_HEADING_H
#define MS_INPUT_TABLE_HEADING_H

#include <stdbool.h>

typedef enum ms_role { MS_X, MS_Y, MS_HEIGHT, MS_WKT, MS_NAME, MS_DESCRIPTION, MS_ROLES } ms_role;

/* Plain x and y may be either angles or lengths. */
typedef enum ms_coordinate_kind { MS_EITHER, MS_ANGLES, MS_LENGTHS } ms_coordinate_kind;

typedef enum ms_sense {
    MS_UNSTATED,
    MS_EAST_OR_NORTH, /* is positive */
    MS_WEST_OR_SOUTH, /* is positive */
    MS_ALL_WEST_OR_SOUTH,
    MS_UNCLEAR
} ms_sense;

typedef struct ms_heading {
    ms_role role; /* MS_ROLES if it names none */
    ms_coordinate_kind family;
    ms_sense sense;
    bool leads;         /* it begins with the role's name, as a word of its own */
    bool plain;         /* it says only x or y, and no direction */
    bool by_direction;  /* it says only a direction, as "N" and "East" do */
    bool incidental;    /* it is about the value, as "h_acc" and "alt_name" are */
    bool hemisphere;    /* it may head a column of letters, as "N/S" does */
    bool minutes;       /* it may head a column of minutes */
    char qualifier[64]; /* the words that are not understood, such as "start" */
    double length_unit; /* in metres; 0 if it names none, and NaN if it names several */
    bool exact_unit;    /* it says which foot */
    double angle_unit;  /* in degrees; 0 if it names none */
} ms_heading;

ms_heading ms_read_heading(const char *text);

/* How well a heading suits MS_NAME or MS_DESCRIPTION: the more the better, and 0 if not at all. */
int ms_label_rank(const char *text, ms_role role);

/* Whether it heads a count of people or a weight, as "Population (2020)" and "POP_EST" do. */
bool ms_heads_weights(const char *text);

#endif
