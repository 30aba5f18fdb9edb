/* The few samples that stand for all of them in a search. */
#ifndef MS_FEW_SAMPLES_H
#define MS_FEW_SAMPLES_H

#include "design/task.h"

/*
 * Picks about so many samples of the outline, and so many for the rest. For least squares, each of
 * the latter pools a small cell, and so stands for its terrain and its people. For minimax and
 * under a cap, the peaks and hollows come too. Free them with ms_samples_free(), and heed their
 * `failed`.
 */
ms_samples ms_few_samples(const ms_task *task, size_t outline, size_t inside);

#endif
