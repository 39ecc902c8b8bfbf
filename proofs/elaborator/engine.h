/* Unit propagation with two watched literals, which turns to the core first: the clauses that
   the refutation is already known to need. That keeps the core small, and so the work. */
#pragma once

#include "proof.h"

/* An engine's own copy of a clause, whose first two literals are the watched ones. */
typedef struct {
    Id id;
    uint32_t size;
    uint32_t resume; /* where the last search for a literal to watch ended */
    bool core;
    Literal literals[];
} Copy;

typedef struct {
    Copy *copy;
    Literal blocker; /* a literal of the clause: while it is true, the clause is not visited */
    bool binary;     /* the blocker is the clause's only other literal */
} Watch;

typedef LIST(Watch) Watches;

/* An engine starts as all zeros, apart from its proof. */
typedef struct {
    const Proof *proof;
    LIST(int8_t) values;      /* by literal: 1 if true, -1 if false, else 0 */
    LIST(Watches) watches[2]; /* by whether they are of the core, and then by literal */
    LIST(Copy *) reasons;     /* by variable: the clause that forced its value, or NULL */
    LIST(Copy *) copies;      /* by id: NULL unless the clause is attached */
    LIST(Literal) trail;      /* the true literals, in order */
} Engine;

static inline int value_of(const Engine *engine, Literal literal) {
    return engine->values.items[literal];
}

/* Makes room for all the variables and clauses that the proof has by now. */
void make_room(Engine *engine);

void free_engine(Engine *engine);

/* Lets a clause take part, unless it is idle or has under two literals. Only facts may be
   assigned. It watches literals that are not false, or else those that became false last. */
void attach(Engine *engine, Id id, bool core);

/* These two do nothing unless the clause is attached. */
void detach(Engine *engine, Id id);
void move_to_core(Engine *engine, Id id);

void assign(Engine *engine, Literal literal, Copy *reason);

/* Takes back all but the first `size` literals of the trail. */
void backtrack(Engine *engine, size_t size);

/* Propagates the literals of the trail from `start` on. Gives a false clause, or NULL. */
Copy *propagate(Engine *engine, size_t start);
