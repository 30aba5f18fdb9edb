#include "core/sheet.h"

#include "core/angle.h"
#include "core/continuation.h"

/* The prepared test stops at this |z|, some 150 degrees from the centre. */
static const double FARTHEST = 8;

/* Whether the disc about w meets a cut. True for NaN. */
static bool meets_cut(const ms_sheet *sheet, double complex w, double radius) {
    for (int i = 0; i < sheet->folds; i++) {
        double complex fold = sheet->fold[i];
        double complex turned = ms_cmad(w - fold, conj(fold), 0); /* the cut is now the +x axis */
        double gap = creal(turned) < 0 ? ms_norm(turned) : cimag(turned) * cimag(turned);
        if (!(gap > radius * radius * ms_norm(fold)))
            return true;
    }
    return false;
}

/* Keeps those critical values that the continuation runs into, and not those of other sheets. */
static bool find_folds(ms_sheet *sheet) {
    const double short_by = 1e-7;
    double complex critical[MODSTER_MAX_ORDER];
    if (!ms_polynomial_critical_points(&sheet->f, critical))
        return false;
    for (int i = 0; i < sheet->f.order - 1; i++) {
        double complex slope, z, w = ms_polynomial_at(&sheet->f, critical[i], &slope);
        if (!(ms_norm(w) < 1e100))
            continue; /* beyond any use, and its square would overflow */
        if (!ms_continue(&sheet->f, w * (1 - short_by), &z) ||
            ms_reach(&sheet->f, z) < 2 * short_by * cabs(w))
            sheet->fold[sheet->folds++] = w;
    }
    return true;
}

/* Sectors are equal stretches of the square |x| + |y| = 1, so that finding one takes no atan2. */
static int sector_of(double complex z) {
    double y = cimag(z) / (fabs(creal(z)) + fabs(cimag(z)));
    double around = creal(z) >= 0 ? 1 + y : 3 - y;
    int sector = (int)(around * (MS_SECTORS / 4.0));
    return sector < MS_SECTORS ? sector : MS_SECTORS - 1;
}

/* The unit vector along the first edge of a sector. */
static double complex sector_edge(int sector) {
    double around = sector / (MS_SECTORS / 4.0);
    double y = around <= 2 ? around - 1 : 3 - around;
    double complex z = CMPLX(around <= 2 ? 1 - fabs(y) : fabs(y) - 1, y);
    return z / sqrt(ms_norm(z));
}

/*
 * Walks a sector outwards from the radius r, cell by cell. The sheet's edge maps to the cuts, so a
 * cell whose image misses them all lies on the sheet, as its inner neighbour does.
 */
static double sector_radius(const ms_sheet *sheet, int sector, double r) {
    enum { MAX_CELLS = 100 };
    double complex first = sector_edge(sector), middle = first + sector_edge(sector + 1);
    middle /= sqrt(ms_norm(middle));
    double depth = 2 * sqrt(ms_norm(middle - first)); /* over r: the cells are about square */
    double complex centre = (1 + depth / 2) * middle;
    double corner = sqrt(ms_norm((1 + depth) * first - centre));

    for (int cell = 0; cell < MAX_CELLS && r < FARTHEST; cell++) {
        ms_expansion local;
        ms_polynomial_expand(&sheet->f, r * centre, &local);
        double image = 0;
        for (int k = local.order; k >= 1; k--)
            image = (image + local.size[k]) * r * corner;
        if (meets_cut(sheet, local.value, image + MS_HAIR * (local.size[0] + image)))
            break;
        r *= 1 + depth;
    }
    return r;
}

void ms_sheet_init(ms_sheet *sheet, const ms_polynomial *f) {
    *sheet = (ms_sheet){.f = *f, .disc = HUGE_VAL};
    if (f->order < 2)
        return;

    /* While sum j |c_j| r^(j-1) < |c_1|, f maps the disc |z| < r to a star about the origin. */
    ms_expansion origin;
    ms_polynomial_expand(f, 0, &origin);
    double starlike = ms_steady_radius(&origin, 0.9, 1);

    bool folds_known = find_folds(sheet);
    for (int i = 0; i < MS_SECTORS; i++) {
        double r = folds_known ? sector_radius(sheet, i, starlike) : starlike;
        sheet->sector[i] = r * r;
        sheet->disc = fmin(sheet->disc, r * r);
    }
}

bool ms_sheet_surely_holds(const ms_sheet *sheet, double complex z) {
    double norm = ms_norm(z);
    return norm <= sheet->disc || (norm < HUGE_VAL && norm < sheet->sector[sector_of(z)]);
}

bool ms_sheet_holds(const ms_sheet *sheet, double complex z, double complex w) {
    if (ms_sheet_surely_holds(sheet, z))
        return true;
    /* Rounding could carry a position across a cut, to a point far away on the globe. */
    double complex back;
    return !meets_cut(sheet, w, MS_HAIR * cabs(w)) && ms_continue(&sheet->f, w, &back) &&
           ms_norm(back - z) <= 1e-14 * ms_norm(z);
}
