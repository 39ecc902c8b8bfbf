"""The conditions of `Statement.lean` are those of `checkers/theorem.py`."""

import json
from itertools import combinations, product
from pathlib import Path
from random import Random

from tgingtli.checkers import theorem
from tgingtli.formal import lean, toolchain


def small_boards():
    """Every board of up to 20 cells, and every one with up to 21 cells inside its margins."""
    random = Random(0)
    for height, width in product(range(1, 13), repeat=2):
        margin = 0 if height * width <= 20 else 2
        cells = list(product(range(margin, height - margin), range(margin, width - margin)))
        if len(cells) <= 21:
            for sinks in combinations(cells, 3):
                yield height, width, random.sample(sinks, 3)


def conditions_in_lean(boards, path):
    rows = [(height, width, *sum(sinks, ())) for height, width, sinks in boards]
    path.write_text("".join(" ".join(map(str, row)) + "\n" for row in rows))
    script = Path(__file__).with_name("Conditions.lean")
    with lean.workspace(toolchain.find_lake()) as space:
        space.run("build", "Tgingtli.Layouts.Decidable")
        printed = space.run("env", "lean", "--run", str(script), str(path))
    return [tuple(json.loads(line)) for line in printed.splitlines()]


def test_the_three_conditions_agree_on_every_small_board(tmp_path):
    boards = list(small_boards())
    verdicts, cases = set(), set()
    for board, found in zip(boards, conditions_in_lean(boards, tmp_path / "boards"), strict=True):
        expected = theorem.conditions(*board)
        if expected[0]:
            assert found == expected, board
            verdicts.add(found)
            cases.add("".join(theorem.forbidden(*board)))
        else:
            # Python's "at most two cells away" is the paper's "two" only once condition 1 holds.
            assert found[::2] == expected[::2], board
    assert len(verdicts) == 4
    assert cases >= set("abcd"), "each case of Lemma 4.3 decides some board alone"
