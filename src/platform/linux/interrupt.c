#include "platform/interrupt.h"

#include <signal.h>
#include <stddef.h>

static void (*_Atomic tidy_up)(void);

static void end(int request) {
    tidy_up();
    raise(request); /* SA_RESETHAND has restored the usual action */
}

void ms_on_interrupt(void (*tidy)(void)) {
    static const int requests[] = {SIGINT, SIGTERM, SIGHUP};
    tidy_up = tidy;
    for (size_t i = 0; i < sizeof requests / sizeof *requests; i++) {
        struct sigaction present, ours = {.sa_handler = end, .sa_flags = (int)SA_RESETHAND};
        if (sigaction(requests[i], NULL, &present) == 0 && present.sa_handler != SIG_IGN)
            sigaction(requests[i], &ours, NULL);
    }
}
