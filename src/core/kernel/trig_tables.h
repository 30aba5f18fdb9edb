/* Written by scripts/trig_tables.py. */
#ifndef MS_TRIG_TABLES_H
#define MS_TRIG_TABLES_H

/* clang-format off */
/* tan(x/2) = x P / ((pi^2 - x^2) Q) up to pi, within 5.7e-18 in x before rounding. */
static const double HALF_TANGENT_P[] = {
    0x1.3bd3cc9be45dep+2, /* x^0 */
    -0x1.5b2aac9b84889p-3, /* x^2 */
    0x1.3e9c3614ec385p-10, /* x^4 */
    -0x1.2da8f8bdc3485p-19, /* x^6 */
    0x1.3f83b1b658f47p-31, /* x^8 */
};
static const double HALF_TANGENT_Q[] = {
    0x1.0000000000000p+0, /* x^0 */
    -0x1.0c17aebb726b0p-6, /* x^2 */
    0x1.044605aff6da7p-14, /* x^4 */
    -0x1.bad254852d95bp-25, /* x^6 */
};

/* q / x of core/conformal.h on a sphere, up to pi/2, within 4.4e-20 before rounding. */
static const double SPHERE_Q[] = {
    0x1.17cc1b727220bp-3, /* x^0 */
    0x1.dd4cf81d4a3eep-10, /* x^2 */
    0x1.351fc84b44800p-15, /* x^4 */
    0x1.aae8b15d97860p-21, /* x^6 */
    0x1.2b1b2c723f9bfp-26, /* x^8 */
    0x1.a4afa9e19ff34p-32, /* x^10 */
    0x1.281b020e1e558p-37, /* x^12 */
    0x1.a217770db8105p-43, /* x^14 */
    0x1.1a45f6386c416p-48, /* x^16 */
    0x1.10d9c3affb4dbp-53, /* x^18 */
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

/* (atanh x - x) / x^3 up to 0.21, within 2.8e-17 before rounding. */
static const double ATANH_TAIL[] = {
    0x1.5555555555555p-2, /* x^0 */
    0x1.999999999a4a3p-3, /* x^2 */
    0x1.249249234a5fap-3, /* x^4 */
    0x1.c71c7396675b9p-4, /* x^6 */
    0x1.745c76e331b81p-4, /* x^8 */
    0x1.3b31bddc8cfa8p-4, /* x^10 */
    0x1.0df7cc56eed3bp-4, /* x^12 */
    0x1.1adbc2c960919p-4, /* x^14 */
};

/* (e^x - 1 - x) / x^2 up to 0.35, within 1.6e-18 before rounding. */
static const double EXPONENTIAL_TAIL[] = {
    0x1.0000000000000p-1, /* x^0 */
    0x1.5555555555557p-3, /* x^1 */
    0x1.5555555555556p-5, /* x^2 */
    0x1.111111110ff8bp-7, /* x^3 */
    0x1.6c16c16c16214p-10, /* x^4 */
    0x1.a01a01ac9de9ep-13, /* x^5 */
    0x1.a01a01a74077ap-16, /* x^6 */
    0x1.71ddfff6573d6p-19, /* x^7 */
    0x1.27e4da1e12fb1p-22, /* x^8 */
    0x1.af5282aacdb2ep-26, /* x^9 */
    0x1.1f75a3caadff5p-29, /* x^10 */
};
/* clang-format on */

#endif
