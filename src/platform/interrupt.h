/* Ctrl-C, and other requests that the program should end. For programs, never for a library. */
#ifndef MS_PLATFORM_INTERRUPT_H
#define MS_PLATFORM_INTERRUPT_H

/*
 * Has the function called at such a request, after which the program ends as it would have. It
 * runs in a signal handler or on a thread of its own, so it may do little more than read atomic
 * variables and call ms_remove_file(). A request that the program was told to ignore stays ignored.
 */
void ms_on_interrupt(void (*tidy)(void));

#endif
