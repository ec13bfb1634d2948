/* Preloaded into a program under test, this spoils its first call of glp_simplex and no other.
 * GLPK_FAULT=error raises a real GLPK error there, and GLPK_FAULT=hang never returns.
 * GLPK_FAULT=stall instead holds up the start of the first solve for a second. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif

#include <dlfcn.h>
#include <glpk.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static bool strikes(const char *kind)
{
    static atomic_flag spent = ATOMIC_FLAG_INIT;
    const char *fault = getenv("GLPK_FAULT");
    return fault && strcmp(fault, kind) == 0 && !atomic_flag_test_and_set(&spent);
}

void glp_error_hook(void (*func)(void *info), void *info)
{
    if (strikes("stall"))
        nanosleep(&(struct timespec){.tv_sec = 1}, NULL);
    void (*real)(void (*)(void *), void *) = dlsym(RTLD_NEXT, "glp_error_hook");
    real(func, info);
}

int glp_simplex(glp_prob *P, const glp_smcp *parm)
{
    if (strikes("hang"))
        for (;;)
            pause();
    if (strikes("error"))
        glp_error("fault injected by a test\n");
    int (*real)(glp_prob *, const glp_smcp *) = dlsym(RTLD_NEXT, "glp_simplex");
    return real(P, parm);
}
