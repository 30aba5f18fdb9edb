/* Asking for stock's operations in a PROJ that the module has joined. */
#ifndef MS_CORE_STOCK_H
#define MS_CORE_STOCK_H

#include <modster/status.h>

#include <stdbool.h>

/*
 * While it is on, the operations that the calling thread creates are stock's. Exported for
 * libmodster_design, which tries its exports that way; not part of the API.
 */
MODSTER_API void modster_private_use_stock(bool on);

bool ms_wants_stock(void);

#endif
