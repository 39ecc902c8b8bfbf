#include "support.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void fail(int status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    flockfile(stderr); /* never unlocked, so that only one thread's failure is shown */
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    _Exit(status);
}

static void *granted(void *memory) {
    if (!memory) fail(UNREADABLE, "the DRAT proof does not fit in memory");
    return memory;
}

void *allocate(size_t count, size_t width) { return granted(calloc(count + 1, width)); }

void *resize(void *items, size_t count, size_t width) {
    return granted(realloc(items, count * width));
}
