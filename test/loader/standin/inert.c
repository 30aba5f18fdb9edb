/* The rest of what the module looks up in a PROJ. In these tests none of it has work to do. */
#ifdef RENAMED
#define NAME(name) internal_proj_##name
#else
#define NAME(name) proj_##name
#endif

#define INERT(name)                                                                                \
    long NAME(name)(void) {                                                                        \
        return 0;                                                                                  \
    }

INERT(as_wkt)
INERT(context_errno)
INERT(context_set_search_paths)
INERT(dmstor)
INERT(errno_reset)
INERT(errno_set)
INERT(log_func)
INERT(log_level)
INERT(trans_array)
INERT(trans_generic)
