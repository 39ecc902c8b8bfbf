#include "input.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#define LIMIT ((uint64_t)1 << 48) /* on a variable, as in the checkers */

struct Input {
    FILE *file;
    const char *name; /* for messages */
    bool is_proof, binary;
    size_t place; /* the number of the line, or in binary of the step */
    size_t next, size;
    unsigned char block[1 << 16];
};

static void refill(Input *input) {
    input->next = 0;
    input->size = fread(input->block, 1, sizeof input->block, input->file);
    if (ferror(input->file)) fail(UNREADABLE, "the %s: %s", input->name, strerror(errno));
}

static inline int peek(Input *input) {
    if (input->next == input->size) refill(input);
    return input->size ? input->block[input->next] : EOF;
}

static inline int take(Input *input) {
    int byte = peek(input);
    input->next += byte != EOF;
    return byte;
}

Input *open_input(const char *path, bool is_proof) {
    Input *input = allocate(1, sizeof *input);
    input->name = is_proof ? "proof" : "formula";
    input->is_proof = is_proof;
    input->file = fopen(path, "rb");
    if (!input->file) fail(UNREADABLE, "the %s '%s': %s", input->name, path, strerror(errno));
    int first = peek(input);
    input->binary = is_proof && (first == 'a' || (first == 'd' && memchr(input->block, 0, input->size)));
    input->place = !input->binary;
    if (!memcmp(input->block, "\xef\xbb\xbf", 3)) input->next = 3;
    return input;
}

static _Noreturn void malformed(const Input *input) {
    if (!input->is_proof) fail(UNREADABLE, "line %zu of the formula is not DIMACS", input->place);
    fail(REJECTED, "%s %zu of the proof is truncated or not DRAT", input->binary ? "step" : "line",
         input->place);
}

static _Noreturn void too_large(const Input *input) {
    fail(UNREADABLE, "%s %zu of the %s has a number past the limit of 2^48",
         input->binary ? "step" : "line", input->place, input->name);
}

/* A number is in groups of seven bits, lowest first, with the eighth set on all but the last. */
static uint64_t binary_number(Input *input) {
    uint64_t number = 0;
    for (int shift = 0; shift < 49; shift += 7) {
        int byte = take(input);
        if (byte == EOF) malformed(input);
        number |= (uint64_t)(byte & 127) << shift;
        if (byte < 128) return number;
    }
    too_large(input);
}

static Step binary_step(Input *input, Numbers *literals) {
    int kind = take(input);
    if (kind == EOF) return END;
    input->place++;
    if (kind != 'a' && kind != 'd') malformed(input);
    for (uint64_t number; (number = binary_number(input));) {
        if (number == 1) malformed(input);
        PUSH(*literals, number);
    }
    return kind == 'a' ? ADDITION : DELETION;
}

static bool ends_line(int byte) { return byte == '\n' || byte == '\r' || byte == EOF; }

/* The byte 26 is the end of a file, to DOS. */
static bool is_space(int byte) { return byte == ' ' || (byte >= 9 && byte <= 13) || byte == 26; }

static bool is_digit(int byte) { return byte >= '0' && byte <= '9'; }

/* Passes over blanks, comments and headers, and gives the first byte of the next word. */
static int next_word(Input *input) {
    for (;;) {
        int byte = peek(input);
        if (is_space(byte)) {
            take(input);
            input->place += byte == '\n' || (byte == '\r' && peek(input) != '\n');
        } else if (byte == 'c' || (input->is_proof ? byte == '%' : byte == 'C' || byte == 'p' || byte == 'P')) {
            while (!ends_line(peek(input))) take(input);
        } else {
            return byte == '%' ? EOF : byte; /* SATLIB closes a formula with % */
        }
    }
}

static uint64_t text_number(Input *input) {
    bool negative = peek(input) == '-';
    if (negative || peek(input) == '+') take(input);
    if (!is_digit(peek(input))) malformed(input);
    uint64_t variable = 0;
    while (is_digit(peek(input))) {
        variable = 10 * variable + (uint64_t)(take(input) - '0');
        if (variable >= LIMIT) too_large(input);
    }
    if (!is_space(peek(input)) && peek(input) != EOF) malformed(input);
    return variable ? 2 * variable + negative : 0;
}

/* A step ends with its 0, wherever the lines end. A formula's last clause may lack it. */
static Step text_step(Input *input, Numbers *literals) {
    int first = next_word(input);
    if (first == EOF) return END;
    Step step = input->is_proof && first == 'd' ? DELETION : ADDITION;
    if (step == DELETION) take(input);
    size_t last_line = input->place;
    while (next_word(input) != EOF) {
        uint64_t number = text_number(input);
        if (!number) return step;
        PUSH(*literals, number);
        last_line = input->place;
    }
    input->place = last_line;
    if (input->is_proof) malformed(input);
    return step;
}

Step read_step(Input *input, Numbers *literals) {
    literals->size = 0;
    return input->binary ? binary_step(input, literals) : text_step(input, literals);
}
