/* Failing, and arrays that grow. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The exit statuses, as for `verify`. */
enum { REJECTED = 1, UNREADABLE = 2 };

/* Prints one line to standard error, and ends the program. */
_Noreturn void fail(int status, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* An array of zeros. Like `resize`, it fails if memory runs out. */
void *allocate(size_t count, size_t width);
void *resize(void *items, size_t count, size_t width);

/* A list starts as all zeros. */
#define LIST(Type) struct { Type *items; size_t size, room; }

#define PUSH(list, item)                                                      \
    do {                                                                      \
        if ((list).size == (list).room) {                                     \
            (list).room = 2 * (list).room + 2;                                \
            (list).items = resize((list).items, (list).room, sizeof *(list).items); \
        }                                                                     \
        (list).items[(list).size++] = (item);                                 \
    } while (0)
