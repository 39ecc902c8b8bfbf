/* An entry lies at its key's home or after it, with no empty entry between. */
#include "table.h"

#include <stdlib.h>

static size_t wrap(const Table *table, size_t place) { return place & (table->room - 1); }

static size_t home(const Table *table, uint64_t key) { return wrap(table, scramble(key)); }

Entry *table_find(const Table *table, uint64_t key, const Entry *after) {
    if (!table->size) return NULL;
    size_t place = after ? wrap(table, (size_t)(after - table->entries) + 1) : home(table, key);
    for (; table->entries[place].number; place = wrap(table, place + 1))
        if (table->entries[place].key == key) return &table->entries[place];
    return NULL;
}

static void grow(Table *table) {
    Table old = *table;
    size_t room = old.room ? 2 * old.room : 1024;
    *table = (Table){.entries = allocate(room, sizeof(Entry)), .room = room};
    for (size_t place = 0; place < old.room; place++)
        if (old.entries[place].number)
            table_insert(table, old.entries[place].key, old.entries[place].number);
    free(old.entries);
}

void table_insert(Table *table, uint64_t key, int32_t number) {
    if (2 * table->size >= table->room) grow(table);
    size_t place = home(table, key);
    while (table->entries[place].number) place = wrap(table, place + 1);
    table->entries[place] = (Entry){key, number};
    table->size++;
}

void table_remove(Table *table, Entry *entry) {
    size_t gap = (size_t)(entry - table->entries);
    for (size_t place = gap; table->entries[place = wrap(table, place + 1)].number;) {
        size_t from_home = wrap(table, place - home(table, table->entries[place].key));
        if (from_home >= wrap(table, place - gap)) {
            table->entries[gap] = table->entries[place];
            gap = place;
        }
    }
    table->entries[gap].number = 0;
    table->size--;
}
