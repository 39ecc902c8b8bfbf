/* Reads the clauses of a DIMACS file, and the steps of a DRAT proof in text or binary. */
#pragma once

#include "support.h"

/* Literals as binary proofs write them: 2v for the variable v, and 2v + 1 for its negation. */
typedef LIST(uint64_t) Numbers;

typedef enum { END, ADDITION, DELETION } Step;

typedef struct Input Input;

/* The file may be a pipe. */
Input *open_input(const char *path, bool is_proof);

/* Reads the next clause into `literals`. Each clause of a formula is an addition. */
Step read_step(Input *input, Numbers *literals);
