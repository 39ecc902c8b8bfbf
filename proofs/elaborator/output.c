/* The third pass: writes the checked clauses as LRAT, and deletes each clause after its last use. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "proof.h"

enum { DELETIONS_A_STEP = 10000 };

typedef struct {
    bool text;
    Id last_added;
    size_t deleting; /* how many ids the open deletion has */
    size_t size;
    unsigned char block[1 << 16];
} Output;

static void flush(Output *output) {
    if (fwrite(output->block, 1, output->size, stdout) < output->size || fflush(stdout))
        fail(UNREADABLE, "the LRAT proof cannot be written: %s", strerror(errno));
    output->size = 0;
}

static inline void put_byte(Output *output, uint64_t byte) {
    if (output->size == sizeof output->block) flush(output);
    output->block[output->size++] = (unsigned char)byte;
}

/* Writes a number other than 0. */
static inline void put_number(Output *output, uint64_t magnitude, bool negative) {
    if (output->text) {
        unsigned char digits[20];
        int count = 0;
        for (; magnitude; magnitude /= 10) digits[count++] = (unsigned char)('0' + magnitude % 10);
        if (negative) put_byte(output, '-');
        while (count) put_byte(output, digits[--count]);
        put_byte(output, ' ');
    } else {
        uint64_t rest = 2 * magnitude + negative;
        for (; rest > 127; rest >>= 7) put_byte(output, rest | 128);
        put_byte(output, rest);
    }
}

static void put_id(Output *output, Id id) { put_number(output, (uint64_t)abs(id), id < 0); }

/* In text, the byte `after` follows. */
static void put_zero(Output *output, unsigned char after) {
    put_byte(output, output->text ? '0' : 0);
    if (output->text) put_byte(output, after);
}

static void end_deletion(Output *output) {
    if (output->deleting) put_zero(output, '\n');
    output->deleting = 0;
}

static void put_deletion(Output *output, Id id) {
    if (output->deleting == DELETIONS_A_STEP) end_deletion(output);
    if (!output->deleting++) {
        if (output->text) put_id(output, output->last_added);
        put_byte(output, 'd');
        if (output->text) put_byte(output, ' ');
    }
    put_id(output, id);
}

static void put_addition(Output *output, const Proof *proof, Id id, const Id *last_use) {
    end_deletion(output);
    if (!output->text) put_byte(output, 'a');
    put_id(output, output->last_added = id);
    for (uint32_t k = 0; k < proof->clauses.items[id].size; k++) {
        Literal literal = literals_of(proof, id)[k];
        put_number(output, proof->variables.items[literal / 2].name, literal % 2);
    }
    put_zero(output, ' ');
    bool wanted = true; /* the resolvent with a clause that is left out needs no hints */
    for (const Id *hint = proof->clauses.items[id].hints; *hint; hint++) {
        if (*hint < 0) wanted = last_use[-*hint] >= id;
        if (wanted) put_id(output, *hint);
    }
    put_zero(output, '\n');
}

void write_lrat(const Proof *proof, bool text) {
    Id *last_use = allocate(proof->clauses.size, sizeof(Id));
    for (Id id = 1; id <= last_id(proof); id++)
        for (const Id *hint = proof->clauses.items[id].hints; hint && *hint; hint++)
            if (*hint > 0) last_use[*hint] = id;

    Output output = {.text = text, .last_added = proof->given};
    for (Id id = 1; id <= proof->given; id++)
        if (!last_use[id]) put_deletion(&output, id);
    for (Id id = 1; id <= last_id(proof); id++) {
        const Id *hints = proof->clauses.items[id].hints;
        if (!hints) continue;
        put_addition(&output, proof, id, last_use);
        for (const Id *hint = hints; *hint && id < last_id(proof); hint++) {
            if (*hint < 0 || last_use[*hint] != id) continue;
            put_deletion(&output, *hint);
            last_use[*hint] = 0;
        }
    }
    flush(&output);
}
