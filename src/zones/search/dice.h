/* Random numbers that are the same in every run and on every system: Vigna's SplitMix64. */
#ifndef MS_ZONES_SEARCH_DICE_H
#define MS_ZONES_SEARCH_DICE_H

#include <stdint.h>

typedef struct ms_dice {
    uint64_t state; /* start it at any seed */
} ms_dice;

/* Above 0 and below 1. */
static inline double ms_roll(ms_dice *dice) {
    uint64_t z = dice->state += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return ((double)(uint32_t)(z >> 32) + 0.5) / 0x1p32;
}

/* From 0, and below `count`. */
static inline int ms_roll_below(ms_dice *dice, int count) {
    return (int)(ms_roll(dice) * count);
}

#endif
