#include "engine.h"

#include <stdlib.h>
#include <string.h>

void make_room(Engine *engine) {
    while (engine->reasons.size < engine->proof->variables.size) {
        PUSH(engine->reasons, NULL);
        for (int sign = 0; sign < 2; sign++) {
            PUSH(engine->values, 0);
            PUSH(engine->watches[false], (Watches){0});
            PUSH(engine->watches[true], (Watches){0});
        }
    }
    while (engine->copies.size < engine->proof->clauses.size) PUSH(engine->copies, NULL);
}

void free_engine(Engine *engine) {
    for (int core = 0; core < 2; core++) {
        for (size_t literal = 0; literal < engine->values.size; literal++)
            free(engine->watches[core].items[literal].items);
        free(engine->watches[core].items);
    }
    for (size_t id = 0; id < engine->copies.size; id++) free(engine->copies.items[id]);
    free(engine->copies.items);
    free(engine->values.items);
    free(engine->reasons.items);
    free(engine->trail.items);
}

static void watch(Engine *engine, Copy *copy) {
    for (int side = 0; side < 2; side++) {
        Watches *watches = &engine->watches[copy->core].items[copy->literals[side]];
        PUSH(*watches, ((Watch){copy, copy->literals[!side], copy->size == 2}));
    }
}

static void unwatch(Engine *engine, Copy *copy) {
    for (int side = 0; side < 2; side++) {
        Watches *watches = &engine->watches[copy->core].items[copy->literals[side]];
        Watch *last = &watches->items[--watches->size], *found = last;
        while (found->copy != copy) found--;
        *found = *last;
    }
}

static Id false_since(const Engine *engine, Literal literal) {
    return value_of(engine, literal) < 0 ? engine->proof->variables.items[literal / 2].fact : NEVER;
}

void attach(Engine *engine, Id id, bool core) {
    const Clause *clause = &engine->proof->clauses.items[id];
    if (clause->idle || clause->size < 2) return;
    Copy *copy = resize(NULL, 1, sizeof(Copy) + clause->size * sizeof(Literal));
    *copy = (Copy){.id = id, .size = clause->size, .resume = 2, .core = core};
    Literal *literals = memcpy(copy->literals, literals_of(engine->proof, id),
                               clause->size * sizeof(Literal));
    for (uint32_t side = 0; side < 2; side++) {
        for (uint32_t k = side + 1; k < copy->size && value_of(engine, literals[side]) < 0; k++) {
            Literal other = literals[k];
            if (false_since(engine, other) > false_since(engine, literals[side])) {
                literals[k] = literals[side];
                literals[side] = other;
            }
        }
    }
    watch(engine, engine->copies.items[id] = copy);
}

void detach(Engine *engine, Id id) {
    Copy *copy = engine->copies.items[id];
    if (!copy) return;
    unwatch(engine, copy);
    engine->copies.items[id] = NULL;
    free(copy);
}

void move_to_core(Engine *engine, Id id) {
    Copy *copy = engine->copies.items[id];
    if (!copy || copy->core) return;
    unwatch(engine, copy);
    copy->core = true;
    watch(engine, copy);
}

void assign(Engine *engine, Literal literal, Copy *reason) {
    engine->values.items[literal] = 1;
    engine->values.items[literal ^ 1] = -1;
    engine->reasons.items[literal / 2] = reason;
    PUSH(engine->trail, literal);
}

void backtrack(Engine *engine, size_t size) {
    while (engine->trail.size > size) {
        Literal literal = engine->trail.items[--engine->trail.size];
        engine->values.items[literal] = engine->values.items[literal ^ 1] = 0;
    }
}

/* The place of an unwatched literal that is not false, or 0. */
static inline uint32_t replacement(const int8_t *values, Copy *copy) {
    for (uint32_t k = copy->resume; k < copy->size; k++)
        if (values[copy->literals[k]] >= 0) return copy->resume = k;
    for (uint32_t k = 2; k < copy->resume; k++)
        if (values[copy->literals[k]] >= 0) return copy->resume = k;
    return 0;
}

/* How far propagation has come, in the trail and in the watches of the literal there. */
typedef struct {
    size_t literal, watch;
} Cursor;

/* Visits the clauses that watch the literal at the cursor, and gives one that is false, or NULL.
   Outside the core, it stops at the first clause that forces a literal. */
static inline Copy *visit(Engine *engine, bool core, Cursor *cursor) {
    const int8_t *values = engine->values.items;
    Literal falsified = engine->trail.items[cursor->literal] ^ 1;
    Watches *lists = engine->watches[core].items, *own = &lists[falsified];
    Watch *watches = own->items;
    for (size_t place = cursor->watch, size = own->size; place < size;) {
        Watch *watch = &watches[place++];
        if (values[watch->blocker] > 0) continue;
        Copy *copy = watch->copy;
        if (!watch->binary) {
            Literal other = copy->literals[0] ^ copy->literals[1] ^ falsified;
            watch->blocker = other;
            if (values[other] > 0) continue;
            uint32_t k = replacement(values, copy);
            if (k) {
                Literal literal = copy->literals[k];
                if (values[literal] > 0) {
                    watch->blocker = literal;
                    continue;
                }
                copy->literals[0] = other;
                copy->literals[1] = literal;
                copy->literals[k] = falsified;
                PUSH(lists[literal], *watch);
                watches[--place] = watches[own->size = --size];
                continue;
            }
        }
        if (values[watch->blocker] < 0) return copy;
        assign(engine, watch->blocker, copy);
        if (!core) {
            cursor->watch = place;
            return NULL;
        }
    }
    *cursor = (Cursor){cursor->literal + 1, 0};
    return NULL;
}

Copy *propagate(Engine *engine, size_t start) {
    Cursor core = {start, 0}, rest = {start, 0};
    Copy *conflict = NULL;
    while (!conflict && rest.literal < engine->trail.size)
        conflict = core.literal < engine->trail.size ? visit(engine, true, &core)
                                                     : visit(engine, false, &rest);
    return conflict;
}
