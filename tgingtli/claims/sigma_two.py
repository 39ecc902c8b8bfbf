"""The paper's main open question: the game is Σ₂ᵖ-complete, with two colors and five rows."""

import shutil
import subprocess
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from random import Random

from tgingtli.boards.board import Arrow, Color, Direction
from tgingtli.boards.packets import trace
from tgingtli.boards.text import parse_board
from tgingtli.checkers.rules import DELIVERED, OFF_BOARD
from tgingtli.claims.entry import Assumption, Context, Entry, Strength, Undecided, expect
from tgingtli.formulas.formula import Formula
from tgingtli.formulas.qdimacs import Qbf, format_qdimacs
from tgingtli.game.engine import Outcome, simulate
from tgingtli.game.scenario import Placement, Scenario, Ties
from tgingtli.problems.certificate import Certificate
from tgingtli.reductions.qbf import ROUND, gadget_board, gadget_sources, reduce_qbf
from tgingtli.solving.winning import decide_win, search

FORMULAS, VARIABLES, GADGETS = 200, 4, 3
ARROWS = [Arrow(color, way) for color in (Color.RED, Color.BLUE) for way in Direction]
EXAMPLES = {
    "win": Qbf((1,), Formula(2, ((1, 2), (1, -2)))),
    "no-win": Qbf((1,), Formula(2, ((1, 2), (-1, -2)))),
}

PROOF = Assumption(
    "the five-row proof",
    "The game of a forall-exists formula can be won, by arrows placed at any time and under any "
    "rule for simultaneous packets, exactly if the formula is false; proved in docs/complexity.md.",
)


def random_formula(random: Random, variables: int) -> Formula:
    """With repeated literals, unused variables, and now and then an empty or a long clause."""
    count = min(random.randint(1, 2 * variables), variables)
    literals = [sign * variable for variable in range(1, count + 1) for sign in (1, -1)]
    lengths = random.choices(range(5), (1, 8, 40, 40, 4), k=random.randint(0, variables + 2))
    return Formula(count, tuple(tuple(random.choices(literals, k=length)) for length in lengths))


def models(formula: Formula) -> Iterator[tuple[int, ...]]:
    rows = product(*((variable, -variable) for variable in formula.domain))
    return filter(formula.satisfied_by, rows)


def _check_gadgets() -> None:
    """The table of the proof, for every gadget of a board and all that its free cell can hold."""
    board = gadget_board(GADGETS)
    free = list(board.free_cells())
    for cell, arrow in product(free, (None, *ARROWS)):
        layout = board.with_arrows({cell: arrow} if arrow else {})
        for source in gadget_sources(cell[1]):
            trip = trace(layout, source)
            crossed = [passed for passed in trip.path if passed in free]
            expect(crossed == [cell], f"a packet does not cross just its own cell, once: {trip}")
            own = f"{arrow.color}{arrow.direction}" if arrow and arrow.color == source.color else ""
            late = {"R<": -2, "B<": -2, "B>": 2}.get(own, 0)
            if own in ("Rv", "B^") or (own == "B>" and cell == free[-1]):
                expect(trip.end == OFF_BOARD, f"a packet should do damage: {trip}")
            else:
                arrives = trip.end == DELIVERED and len(trip.path) - 1 == cell[1] + 6 + late
                expect(arrives, f"a packet is not delivered when the proof says: {trip}")


def _reordered(scenario: Scenario, random: Random) -> Scenario:
    streams = tuple(random.sample(scenario.streams, len(scenario.streams)))
    return replace(scenario, streams=streams, ties=random.choice(list(Ties)))


def _check_game(formula: Qbf, random: Random) -> bool:
    """Returns whether the formula is true."""
    reduction, text = reduce_qbf(formula), format_qdimacs(formula)
    extended = {tuple(model[v - 1] for v in formula.outer) for model in models(formula.matrix)}
    true = len(extended) == 2 ** len(formula.outer)
    found = search(_reordered(reduction.scenario, random))
    expect(found["verdict"] == ("unsat" if true else "sat"), f"a wrong game for\n{text}")
    if not true:
        values = tuple(reduction.decode(parse_board(found["layout"])))
        expect(values not in extended, f"winning arrows decode to values that extend, in\n{text}")
        return False
    horizon = reduction.delay + ROUND * 15
    for _ in range(3 * bool(reduction.cells)):
        moves = tuple(
            Placement(random.randrange(horizon), cell, random.choice(ARROWS))
            for cell in reduction.cells.values()
        )
        ending = simulate(_reordered(replace(reduction.scenario, placements=moves), random))
        expect(ending.outcome is Outcome.LOSS, f"{moves} lead to: {ending}, in\n{text}")
    return True


def _ask_depqbf(formulas: list[Qbf], truths: list[bool]) -> str:
    if not (program := shutil.which("depqbf")):
        return "DepQBF was not asked, since depqbf is not installed."
    for formula, true in zip(formulas, truths, strict=True):
        text = format_qdimacs(formula)
        try:
            ran = subprocess.run([program], input=text.encode(), capture_output=True, timeout=60)
        except (OSError, subprocess.TimeoutExpired) as error:
            raise Undecided(f"DepQBF: {error}") from None
        if ran.returncode not in (10, 20):
            raise Undecided(f"DepQBF ends with status {ran.returncode} on\n{text}")
        expect((ran.returncode == 10) == true, f"DepQBF disagrees on\n{text}")
    return f"DepQBF gives the same answer on all {len(formulas)}."


def _certified(context: Context, name: str) -> Certificate:
    answer = decide_win(reduce_qbf(EXAMPLES[name]).scenario, context.plan.limits, context.runner)
    expect(not answer.disputed, answer.statement)
    if not answer.certificate:
        raise Undecided(answer.statement)
    expect(bool(answer.layout) == (name == "win"), f"the example {name}: {answer.statement}")
    return answer.certificate


def examine(context: Context) -> Entry:
    _check_gadgets()
    random, formulas = Random(context.plan.seed), []
    for _ in range(FORMULAS):
        matrix = random_formula(random, VARIABLES)
        outer = random.sample(matrix.domain, random.randint(0, min(matrix.variables, GADGETS)))
        formulas.append(Qbf(tuple(outer), matrix))
    truths = [_check_game(formula, random) for formula in formulas]
    return Entry(
        Strength.ARGUED,
        "all sizes; two colors, five rows",
        evidence=(
            "With its free cell empty or holding any arrow, each gadget gives its two packets the "
            "fates that the proof lists, and each crosses that cell once, and no other.",
            f"For {FORMULAS} seeded formulas of up to {VARIABLES} variables ({sum(truths)} true), "
            "with the sources shuffled and either rule for ties, some layout wins exactly if brute "
            "force finds the formula false, and it decodes to values that leave no model. For the "
            "true ones, arrows placed at random ticks lose.",
            _ask_depqbf(formulas, truths),
        ),
        trusted=("For the seeded formulas, the engine.",),
        certificates={f"examples/{name}.json": _certified(context, name) for name in EXAMPLES},
        rests_on=(PROOF, "3.1"),
    )
