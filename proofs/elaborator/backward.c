/* The second pass: walks from the empty clause back to the formula, and checks only the clauses
   that a later one has as a hint.

   Each thread makes that walk with an engine of its own, and checks the needed clauses that it is
   the first to come to. One thread may pass a clause before another finds it needed. But then that
   other thread has the clause still ahead, so none is missed. */
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "engine.h"

enum {
    MAX_THREADS = 8,
    CHECKS_ALONE = 2000, /* until then, so little is needed that other threads would just run ahead */
};

typedef enum { UNUSED, NEEDED, TAKEN } Status;

typedef LIST(Id) Ids;

/* What the threads share. */
typedef struct {
    Proof *proof;
    _Atomic uint8_t *status; /* by id */
    _Atomic Id *core;        /* the needed clauses as they were found, and then zeros */
    _Atomic size_t core_size;
    pthread_mutex_t lock;    /* for `holding` */
    Ids *holding;            /* by literal, all the clauses that hold it; made for the first RAT step */
} Shared;

typedef struct {
    Shared *shared;
    pthread_t thread;
    Engine engine;     /* has what is live just before the clause `at` comes */
    Id at;
    size_t deletions;  /* how many of the proof's deletions come before it */
    size_t core_known; /* how much of the shared core the engine has been told */
    uint64_t *seen;    /* by variable: the last round that assumed it or gave its reason */
    uint64_t round;
    Ids hints, chain;
} Walker;

static void need(Shared *shared, Id id) {
    uint8_t unused = UNUSED;
    if (shared->status[id] == UNUSED &&
        atomic_compare_exchange_strong(&shared->status[id], &unused, NEEDED))
        shared->core[shared->core_size++] = id;
}

static bool take(Shared *shared, Id id) {
    uint8_t needed = NEEDED;
    return atomic_compare_exchange_strong(&shared->status[id], &needed, TAKEN);
}

/* Adds the hints for a conflict: first the facts, then the other reasons in the trail's order. */
static void explain(Walker *walker, const Copy *conflict) {
    const Engine *engine = &walker->engine;
    uint64_t *seen = walker->seen, round = walker->round;
    Copy *const *reasons = engine->reasons.items;
    size_t place = engine->trail.size, unexplained = 0;
    for (const Copy *copy = conflict;; unexplained--) {
        PUSH(walker->chain, copy->id);
        for (uint32_t k = 0; k < copy->size; k++) {
            uint32_t variable = copy->literals[k] / 2;
            if (seen[variable] == round) continue;
            seen[variable] = round;
            if (reasons[variable]) unexplained++;
            else PUSH(walker->hints, engine->proof->variables.items[variable].fact);
        }
        if (!unexplained) break;
        do place--;
        while (seen[engine->trail.items[place] / 2] != round);
        copy = reasons[engine->trail.items[place] / 2];
    }
    while (walker->chain.size) PUSH(walker->hints, walker->chain.items[--walker->chain.size]);
}

/* Assumes a clause false, all but the literal `except`. Tells whether that is a conflict already. */
static bool assume(Walker *walker, Id id, Literal except) {
    const Proof *proof = walker->shared->proof;
    for (uint32_t k = 0; k < proof->clauses.items[id].size; k++) {
        Literal literal = literals_of(proof, id)[k];
        if (literal == except) continue;
        if (value_of(&walker->engine, literal) > 0) {
            if (walker->seen[literal / 2] != walker->round)
                PUSH(walker->hints, proof->variables.items[literal / 2].fact);
            return true;
        }
        walker->seen[literal / 2] = walker->round;
        if (value_of(&walker->engine, literal) == 0) assign(&walker->engine, literal ^ 1, NULL);
    }
    return false;
}

/* Whether propagation gives the lemma, or its resolvent with `other` if that is not 0. If so, the
   hints are added. */
static bool follows(Walker *walker, Id other, Literal negated_pivot) {
    size_t facts = walker->engine.trail.size;
    walker->round++;
    bool shown = assume(walker, walker->at, 0) || (other && assume(walker, other, negated_pivot));
    const Copy *conflict = shown ? NULL : propagate(&walker->engine, facts);
    if (conflict) explain(walker, conflict);
    backtrack(&walker->engine, facts);
    return shown || conflict;
}

static const Ids *holding(Shared *shared, Literal literal) {
    const Proof *proof = shared->proof;
    pthread_mutex_lock(&shared->lock);
    if (!shared->holding) {
        shared->holding = allocate(2 * proof->variables.size, sizeof(Ids));
        for (Id id = 1; id <= last_id(proof); id++)
            for (uint32_t k = 0; k < proof->clauses.items[id].size; k++)
                PUSH(shared->holding[literals_of(proof, id)[k]], id);
    }
    pthread_mutex_unlock(&shared->lock);
    return &shared->holding[literal];
}

/* Whether each resolvent of the lemma on its first literal follows. */
static bool is_rat(Walker *walker) {
    const Proof *proof = walker->shared->proof;
    if (!proof->clauses.items[walker->at].size) return false;
    Literal negated = literals_of(proof, walker->at)[0] ^ 1;
    const Ids *others = holding(walker->shared, negated);
    for (size_t k = 0; k < others->size && others->items[k] < walker->at; k++) {
        Id other = others->items[k];
        const Clause *clause = &proof->clauses.items[other];
        if (clause->idle || clause->end <= walker->at) continue;
        PUSH(walker->hints, -other);
        if (!follows(walker, other, negated)) return false;
    }
    return true;
}

/* A fact follows from its reason, whose other literals are false by earlier facts. */
static void explain_fact(Walker *walker, Id reason) {
    const Proof *proof = walker->shared->proof;
    for (uint32_t k = 0; k < proof->clauses.items[reason].size; k++) {
        Id fact = proof->variables.items[literals_of(proof, reason)[k] / 2].fact;
        if (fact != walker->at) PUSH(walker->hints, fact);
    }
    PUSH(walker->hints, reason);
}

static void check(Walker *walker) {
    Shared *shared = walker->shared;
    Clause *clause = &shared->proof->clauses.items[walker->at];
    for (Id id; (id = shared->core[walker->core_known]); walker->core_known++)
        move_to_core(&walker->engine, id);
    walker->hints.size = 0;
    if (clause->reason) explain_fact(walker, clause->reason);
    else if (!follows(walker, 0, 0) && !is_rat(walker))
        fail(REJECTED, "step %zu of the DRAT proof does not follow: it is not RUP or RAT",
             clause->step);
    for (size_t k = 0; k < walker->hints.size; k++)
        if (walker->hints.items[k] > 0) need(shared, walker->hints.items[k]);
    PUSH(walker->hints, 0);
    clause->hints = resize(NULL, walker->hints.size, sizeof(Id));
    memcpy(clause->hints, walker->hints.items, walker->hints.size * sizeof(Id));
}

/* Sets up the engine as it is just before the clause `at` comes. */
static void set_up(Walker *walker) {
    const Proof *proof = walker->engine.proof = walker->shared->proof;
    make_room(&walker->engine);
    walker->seen = allocate(proof->variables.size, sizeof *walker->seen);
    for (Id id = proof->given + 1; id < walker->at; id++)
        if (proof->clauses.items[id].reason) assign(&walker->engine, literals_of(proof, id)[0], NULL);
    for (Id id = 1; id < walker->at; id++) {
        if (proof->clauses.items[id].end <= walker->at) walker->deletions++;
        else attach(&walker->engine, id, walker->shared->status[id] != UNUSED);
    }
}

/* Moves to just before the previous clause. */
static void step_back(Walker *walker) {
    const Proof *proof = walker->shared->proof;
    for (; walker->deletions; walker->deletions--) {
        Id id = proof->deletions.items[walker->deletions - 1];
        if (proof->clauses.items[id].end < walker->at) break;
        attach(&walker->engine, id, walker->shared->status[id] != UNUSED);
    }
    Engine *engine = &walker->engine;
    if (proof->clauses.items[--walker->at].reason) backtrack(engine, engine->trail.size - 1);
    else detach(engine, walker->at);
}

/* Walks on to the formula, or to the first lemma after this many checks. */
static void walk(Walker *walker, size_t checks) {
    const Proof *proof = walker->shared->proof;
    for (size_t done = 0; walker->at > proof->given; step_back(walker)) {
        if (done >= checks && !proof->clauses.items[walker->at].reason) return;
        if (take(walker->shared, walker->at)) {
            check(walker);
            done++;
        }
    }
}

static void *help(void *walker) {
    set_up(walker);
    walk(walker, SIZE_MAX);
    return NULL;
}

void find_hints(Proof *proof) {
    static Shared shared = {.lock = PTHREAD_MUTEX_INITIALIZER};
    shared.proof = proof;
    shared.status = allocate(proof->clauses.size, sizeof *shared.status);
    shared.core = allocate(proof->clauses.size, sizeof *shared.core);
    need(&shared, last_id(proof));
    Walker first = {.shared = &shared, .at = last_id(proof)}, others[MAX_THREADS - 1];
    set_up(&first);
    walk(&first, CHECKS_ALONE);

    long cores = first.at > proof->given ? sysconf(_SC_NPROCESSORS_ONLN) : 1;
    int started = 0;
    for (; started + 1 < cores && started + 1 < MAX_THREADS; started++) {
        others[started] = (Walker){.shared = &shared, .at = first.at};
        if (pthread_create(&others[started].thread, NULL, help, &others[started])) break;
    }
    walk(&first, SIZE_MAX);
    while (started) pthread_join(others[--started].thread, NULL);
}
