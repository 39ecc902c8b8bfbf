/* The first pass: stores the clauses, finds the one that each deletion means, and adds the facts. */
#include <stdlib.h>

#include "engine.h"
#include "table.h"

typedef struct {
    Proof proof;
    Engine engine;
    Table variables;      /* by name */
    Table live;           /* the clauses that a deletion could mean, by the key of their literals */
    Numbers numbers;      /* the step that was read last */
    LIST(Literal) clause; /* its literals, each once */
    uint64_t key;         /* a hash of them, whatever their order */
    LIST(bool) in_clause; /* by literal */
    bool refuted;
} Reader;

static Literal literal_named(Reader *reader, uint64_t number) {
    const Entry *known = table_find(&reader->variables, number / 2, NULL);
    size_t variable = known ? (size_t)known->number : reader->proof.variables.size;
    if (!known) {
        if (variable == NEVER) fail(UNREADABLE, "the proof is past the limit of 2^31 variables");
        table_insert(&reader->variables, number / 2, (int32_t)variable);
        PUSH(reader->proof.variables, (Variable){.name = number / 2});
        while (reader->in_clause.size < 2 * variable + 2) PUSH(reader->in_clause, false);
    }
    return (Literal)(2 * variable + number % 2);
}

static Step read_clause(Reader *reader, Input *input) {
    while (reader->clause.size)
        reader->in_clause.items[reader->clause.items[--reader->clause.size]] = false;
    reader->key = 0;
    Step step = read_step(input, &reader->numbers);
    for (size_t k = 0; k < reader->numbers.size; k++) {
        Literal literal = literal_named(reader, reader->numbers.items[k]);
        if (reader->in_clause.items[literal]) continue;
        reader->in_clause.items[literal] = true;
        reader->key += scramble(scramble(literal));
        PUSH(reader->clause, literal);
    }
    return step;
}

static Id append(Proof *proof, const Literal *literals, size_t size, Clause clause) {
    if (last_id(proof) == NEVER - 1) fail(UNREADABLE, "the proof is past the limit of 2^31 clauses");
    clause.start = proof->literals.size;
    clause.size = (uint32_t)size;
    clause.end = NEVER;
    PUSH(proof->clauses, clause);
    for (size_t k = 0; k < size; k++) PUSH(proof->literals, literals[k]);
    return last_id(proof);
}

/* Stores the clause that was read last. */
static Id store(Reader *reader, size_t step) {
    Clause clause = {.step = step};
    for (size_t k = 0; k < reader->clause.size; k++)
        clause.idle |= reader->in_clause.items[reader->clause.items[k] ^ 1];
    Id id = append(&reader->proof, reader->clause.items, reader->clause.size, clause);
    table_insert(&reader->live, reader->key, id);
    return id;
}

/* Deletes a clause like the one that was read last, if there is any. */
static void delete(Reader *reader) {
    Proof *proof = &reader->proof;
    for (Entry *entry = NULL; (entry = table_find(&reader->live, reader->key, entry));) {
        Id id = entry->number;
        bool same = proof->clauses.items[id].size == reader->clause.size;
        for (size_t k = 0; same && k < reader->clause.size; k++)
            same = reader->in_clause.items[literals_of(proof, id)[k]];
        if (!same) continue;
        table_remove(&reader->live, entry);
        detach(&reader->engine, id);
        proof->clauses.items[id].end = last_id(proof) + 1;
        PUSH(proof->deletions, id);
        return;
    }
}

static void refute(Reader *reader, Id conflict) {
    append(&reader->proof, NULL, 0, (Clause){.reason = conflict});
    reader->refuted = true;
}

/* Adds the fact that a clause forces, and all that follow from it. */
static void force(Reader *reader, Literal forced, Id reason) {
    Engine *engine = &reader->engine;
    size_t start = engine->trail.size;
    assign(engine, forced, NULL);
    const Copy *conflict = propagate(engine, start);
    for (size_t place = start; place < engine->trail.size; place++) {
        Literal literal = engine->trail.items[place];
        if (place > start) reason = engine->reasons.items[literal / 2]->id;
        Id fact = append(&reader->proof, &literal, 1, (Clause){.reason = reason});
        reader->proof.variables.items[literal / 2].fact = fact;
    }
    if (conflict) refute(reader, conflict->id);
}

/* Lets a stored clause take part in propagation. */
static void activate(Reader *reader, Id id) {
    make_room(&reader->engine);
    Clause *clause = &reader->proof.clauses.items[id];
    Literal open = 0;
    size_t open_count = 0;
    for (size_t k = 0; k < clause->size; k++) {
        Literal literal = literals_of(&reader->proof, id)[k];
        clause->idle |= value_of(&reader->engine, literal) > 0;
        if (value_of(&reader->engine, literal) == 0) {
            open = literal;
            open_count++;
        }
    }
    if (clause->idle) return;
    attach(&reader->engine, id, true);
    if (open_count == 0) refute(reader, id);
    if (open_count == 1) force(reader, open, id);
}

Proof read_proof(Input *formula, Input *steps) {
    Reader reader = {.engine.proof = &reader.proof};
    PUSH(reader.proof.clauses, (Clause){0});
    PUSH(reader.proof.variables, (Variable){0});
    while (read_clause(&reader, formula) != END) reader.proof.given = store(&reader, 0);
    for (Id id = 1; id <= reader.proof.given && !reader.refuted; id++) activate(&reader, id);

    Step step;
    for (size_t count = 1; !reader.refuted && (step = read_clause(&reader, steps)) != END; count++) {
        if (step == ADDITION) activate(&reader, store(&reader, count));
        else delete(&reader);
    }
    if (!reader.refuted) fail(REJECTED, "the DRAT proof never derives the empty clause");
    while (read_step(steps, &reader.numbers) != END) continue; /* it must still be well formed */

    free_engine(&reader.engine);
    free(reader.variables.entries);
    free(reader.live.entries);
    return reader.proof;
}
