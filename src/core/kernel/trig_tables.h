/* Written by scripts/trig_tables.py. */
#ifndef MS_TRIG_TABLES_H
#define MS_TRIG_TABLES_H

/* clang-format off */
/* (sin x - x) / x^3 up to pi/4, within 2.0e-17 before rounding. */
static const double SINE_TAIL[] = {
    -0x1.5555555555555p-3, /* x^0 */
    0x1.1111111110bb2p-7, /* x^2 */
    -0x1.a01a019e83aaep-13, /* x^4 */
    0x1.71de37968a100p-19, /* x^6 */
    -0x1.ae600b02b6262p-26, /* x^8 */
    0x1.5e0b19f8b1451p-33, /* x^10 */
};

/* (cos x - 1 + x^2/2) / x^4 up to pi/4, within 1.3e-18 before rounding. */
static const double COSINE_TAIL[] = {
    0x1.5555555555555p-5, /* x^0 */
    -0x1.6c16c16c16967p-10, /* x^2 */
    0x1.a01a019f4eb01p-16, /* x^4 */
    -0x1.27e4fa17da09ep-22, /* x^6 */
    0x1.1eeb68e93b64cp-29, /* x^8 */
    -0x1.907da367a37cbp-37, /* x^10 */
};

/* (atan x - x) / x^3 up to tan(pi/8), within 1.2e-18 before rounding. */
static const double ARCTANGENT_TAIL[] = {
    -0x1.5555555555555p-2, /* x^0 */
    0x1.9999999999953p-3, /* x^2 */
    -0x1.249249248d7eep-3, /* x^4 */
    0x1.c71c71c304b68p-4, /* x^6 */
    -0x1.745d165df3f95p-4, /* x^8 */
    0x1.3b1392d9e785cp-4, /* x^10 */
    -0x1.110e880a7a521p-4, /* x^12 */
    0x1.e19a13b9fc6dfp-5, /* x^14 */
    -0x1.ac7a938b69c93p-5, /* x^16 */
    0x1.74ddd408bb4c1p-5, /* x^18 */
    -0x1.1b33b923aa954p-5, /* x^20 */
    0x1.0ad36a455cafbp-6, /* x^22 */
};
/* clang-format on */

#endif
