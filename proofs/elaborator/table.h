/* A hash table of positive numbers, in which several may have the same key. */
#pragma once

#include "support.h"

typedef struct {
    uint64_t key;
    int32_t number; /* 0 in an empty entry */
} Entry;

/* A table starts as all zeros. */
typedef struct {
    Entry *entries;
    size_t size, room;
} Table;

/* Spreads a number's bits. */
static inline uint64_t scramble(uint64_t number) {
    number *= 0x9e3779b97f4a7c15;
    return number ^ number >> 32;
}

/* The next entry with this key, or the first if `after` is NULL. NULL if there is none. */
Entry *table_find(const Table *table, uint64_t key, const Entry *after);

void table_insert(Table *table, uint64_t key, int32_t number);

void table_remove(Table *table, Entry *entry);
