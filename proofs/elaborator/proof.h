/* The formula and its proof in memory, as one list of clauses in the order in which they came. */
#pragma once

#include "input.h"

/* Variables are numbered from 1 as they come. A literal is 2v, or 2v + 1 for the negation. */
typedef uint32_t Literal;

/* A clause's place in the list, and its id in the LRAT proof. No clause has the id 0. */
typedef int32_t Id;

#define NEVER INT32_MAX

typedef struct {
    size_t start; /* where its literals are in the proof's list; none is there twice */
    uint32_t size;
    Id end;       /* it is deleted just before the clause with this id comes, or NEVER */
    Id reason;    /* for a fact, the clause that gave it; otherwise 0 */
    bool idle;    /* it is true from the start, so no hint will name it */
    size_t step;  /* for a lemma, its number among the steps of the DRAT proof */
    Id *hints;    /* once it is checked: as LRAT has them, with a 0 at the end */
} Clause;

typedef struct {
    uint64_t name; /* its number in the files */
    Id fact;       /* the unit clause that fixes its value, or 0 */
} Variable;

/* After the formula's clauses come the lemmas of the DRAT proof, and among them the facts: the unit
   clauses that propagation gives without any assumption, and at last the empty clause. A fact is
   never deleted, so the deletion of a clause that forces a literal takes nothing away. */
typedef struct {
    LIST(Clause) clauses;
    LIST(Literal) literals;
    LIST(Variable) variables;
    LIST(Id) deletions; /* in order */
    Id given;           /* how many clauses the formula has */
} Proof;

static inline const Literal *literals_of(const Proof *proof, Id id) {
    return proof->literals.items + proof->clauses.items[id].start;
}

static inline Id last_id(const Proof *proof) { return (Id)proof->clauses.size - 1; }

/* The three passes. Each ends the program if it finds a fault. */

/* forward.c: reads both files, and takes each lemma on trust until propagation gives a conflict. */
Proof read_proof(Input *formula, Input *steps);

/* backward.c: finds hints for the clauses that this conflict rests on. */
void find_hints(Proof *proof);

/* output.c: writes those clauses to standard output as LRAT. */
void write_lrat(const Proof *proof, bool text);
