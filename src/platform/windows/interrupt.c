#include "platform/interrupt.h"

#include <stdatomic.h>
#include <windows.h>

static void (*_Atomic tidy_up)(void);

static BOOL WINAPI end(DWORD request) {
    (void)request;
    tidy_up();
    return FALSE; /* on to the next handler, of which the last ends the program */
}

void ms_on_interrupt(void (*tidy)(void)) {
    if (!atomic_exchange(&tidy_up, tidy))
        SetConsoleCtrlHandler(end, TRUE);
}
