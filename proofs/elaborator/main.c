/* `elaborate [--text] FORMULA PROOF` finds the hints that a DRAT proof lacks, and writes it to
   standard output as LRAT. Nothing here is trusted: `verify` checks the result. */
#include <string.h>

#include "proof.h"

int main(int count, char **arguments) {
    bool text = count > 1 && !strcmp(arguments[1], "--text");
    if (count != 3 + text) fail(UNREADABLE, "usage: elaborate [--text] FORMULA PROOF");
    Input *formula = open_input(arguments[1 + text], false);
    Proof proof = read_proof(formula, open_input(arguments[2 + text], true));
    find_hints(&proof);
    write_lrat(&proof, text);
    return 0;
}
