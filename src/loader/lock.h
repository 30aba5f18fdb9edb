/*
 * The loader's one lock, held while it lists the loaded objects or writes to one, and never across
 * a call into PROJ's C++. A fork waits for it. Otherwise the child could inherit this lock, or the
 * one with which the C library guards that list, from a thread that the child does not have.
 */
#ifndef MS_LOADER_LOCK_H
#define MS_LOADER_LOCK_H

void ms_lock_loader(void);
void ms_unlock_loader(void);

#endif
