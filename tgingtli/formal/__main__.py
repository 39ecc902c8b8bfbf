"""`make proof`. It needs Python's standard library alone."""

import sys

if sys.version_info < (3, 11):  # noqa: UP036 (this file is run by whatever Python there is)
    print("tgingtli: Python 3.11 or later is needed", file=sys.stderr)
    sys.exit(2)

from tgingtli.formal.lean import ProofFailed
from tgingtli.formal.proof import prove
from tgingtli.formal.toolchain import NoLean


def main() -> int:
    try:
        proof = prove(install=True)
    except ProofFailed as error:
        print(f"FAILED: {error}", file=sys.stderr)
        return 1
    except (NoLean, OSError) as error:
        print(f"tgingtli: {error}", file=sys.stderr)
        return 2
    width = max(map(len, proof.theorems))
    print(f"Proved as stated, by Lean {proof.lean}, with these axioms:")
    for name, axioms in proof.theorems.items():
        print(f"  {name:{width}}  {', '.join(axioms) or 'none'}")
    if proof.replayed:
        print("The judge replayed every proof in the kernel.")
    else:
        print("The replay in the kernel was skipped: these very files have passed it before.")
    print(f"The verified checker accepts the {len(proof.accepted)} certificates that they read.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
