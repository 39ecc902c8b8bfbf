"""`make proof`. It needs Python's standard library alone."""

import sys

from tgingtli.formal.lean import NoLean, ProofFailed
from tgingtli.formal.proof import prove


def main() -> int:
    try:
        proof = prove()
    except (NoLean, ProofFailed, OSError) as error:
        print(f"FAILED: {error}", file=sys.stderr)
        return 1 if isinstance(error, ProofFailed) else 2
    width = max(map(len, [*proof.theorems, *proof.accepted]))
    print("Proved, and replayed in Lean's kernel, with these axioms:")
    for name, axioms in proof.theorems.items():
        print(f"  {name:{width}}  {', '.join(axioms) or 'none'}")
    print("Accepted by the compiled checker:")
    for name, statement in proof.accepted.items():
        print(f"  {name:{width}}  {statement}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
