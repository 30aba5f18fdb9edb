#include "core/stock.h"

static _Thread_local bool wants_stock;

void modster_private_use_stock(bool on) {
    wants_stock = on;
}

bool ms_wants_stock(void) {
    return wants_stock;
}
