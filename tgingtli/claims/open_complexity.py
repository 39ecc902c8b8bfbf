"""The paper's open questions on complexity. Lean has the proofs."""

from tgingtli.claims.entry import LEAN_PROOF, Context, Entry, Strength, Undecided, expect
from tgingtli.formulas.formula import Formula
from tgingtli.formulas.qdimacs import Qbf
from tgingtli.reductions.qbf import reduce_qbf
from tgingtli.solving.winning import decide_win

EXAMPLES = {
    "win": Qbf((1,), Formula(2, ((1, 2), (1, -2)))),
    "no-win": Qbf((1,), Formula(2, ((1, 2), (-1, -2)))),
}


def examine_sigma_two(context: Context) -> Entry:
    certificates = {}
    for name, formula in EXAMPLES.items():
        answer = decide_win(reduce_qbf(formula).scenario, context.plan.limits, context.runner)
        expect(not answer.disputed, answer.statement)
        if not answer.certificate:
            raise Undecided(answer.statement)
        expect(bool(answer.layout) == (name == "win"), f"the example {name}: {answer.statement}")
        certificates[f"examples/{name}.json"] = answer.certificate
    evidence = (
        "Among the games that `reduce --to game` builds, a layout placed before play wins that of "
        "a false forall-exists formula, and none wins that of a true one. Those games have five "
        "rows; Lean's reduction is another one.",
    )
    return Entry(
        Strength.ARGUED, "all sizes", evidence, certificates=certificates, rests_on=(LEAN_PROOF,)
    )


def examine_counting(context: Context) -> Entry:
    evidence = ("Only Lean builds this reduction, so there is nothing to check without it.",)
    return Entry(Strength.ARGUED, "all sizes", evidence, rests_on=(LEAN_PROOF,))
