/*
 * Forks while another thread is in the middle of something, which the argument names. The children
 * use PROJ. The exit status is 0 if all of them finish.
 */
#include <proj.h>

#include <link.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static atomic_bool ready;
static _Thread_local bool is_other_thread;

static void stop_here(void) {
    ready = true;
    for (;;)
        pause();
}

static int stop_in_loader(struct dl_phdr_info *info, size_t size, void *data) {
    (void)info, (void)size, (void)data;
    stop_here();
    return 0;
}

static const char *stop_in_search(PJ_CONTEXT *context, const char *name, void *data) {
    (void)context, (void)name, (void)data;
    if (is_other_thread)
        stop_here();
    return NULL;
}

/* With no object, a hook must search the process to learn which PROJ is meant. */
static void call_with_no_object(void) {
    PJ_CONTEXT *context = proj_context_create();
    proj_log_level(context, PJ_LOG_NONE);
    proj_as_wkt(context, NULL, PJ_WKT2_2019, NULL);
    proj_context_destroy(context);
}

static void *other_thread(void *what) {
    is_other_thread = true;
    if (strcmp(what, "loader") == 0)
        dl_iterate_phdr(stop_in_loader, NULL);
    if (strcmp(what, "probe") == 0) {
        proj_context_set_file_finder(NULL, stop_in_search, NULL);
        proj_list_operations();
        stop_here();
    }
    for (ready = true; ready;)
        call_with_no_object();
    return NULL;
}

static bool does_a_job(void) {
    PJ_CONTEXT *context = proj_context_create();
    PJ *pj = proj_create_crs_to_crs(context, "EPSG:4326", "EPSG:3413", NULL);
    PJ_COORD points[2] = {{{70, 0, 0, 0}}, {{80, 0, 0, 0}}};
    PJ *crs = proj_create(context, "EPSG:32633");
    PJ_OBJ_LIST *matches = proj_identify(context, crs, NULL, NULL, NULL);
    bool done = proj_list_get_count(matches) == 1 && proj_trans_array(pj, PJ_FWD, 2, points) == 0;
    proj_list_destroy(matches);
    return done;
}

int main(int argc, char **argv) {
    pthread_t thread;
    if (argc < 2 || pthread_create(&thread, NULL, other_thread, argv[1]) != 0)
        return 2;
    while (!ready)
        usleep(100);
    bool is_race = strcmp(argv[1], "hook") == 0;
    int status = 0;
    for (int i = 0; i < (is_race ? 200 : 1) && status == 0; i++) {
        if (fork() == 0) {
            alarm(20);
            if (is_race)
                call_with_no_object();
            _exit(!is_race && !does_a_job());
        }
        wait(&status);
    }
    _exit(status != 0);
}
