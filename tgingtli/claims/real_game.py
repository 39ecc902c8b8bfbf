"""The abstract's claim to solve "most" instances of the game as it is played."""

from functools import partial

from tgingtli.boards.board import Board
from tgingtli.boards.catalog import real_game_boards
from tgingtli.boards.decide import decide
from tgingtli.checkers.certificates import VERIFIED
from tgingtli.claims.all_sizes import RULES
from tgingtli.claims.entry import Context, Entry, Finding, Kind, Strength, Undecided, expect
from tgingtli.files import Json
from tgingtli.problems.certificate import new_certificate
from tgingtli.running.task import Call, Failure, outcomes

_BATCH = 100


def _layouts(boards: list[Board]) -> Json:
    """Unpadded rows keep the certificate small."""
    rows = [layout.rows() for layout in map(decide, boards) if isinstance(layout, Board)]
    return {"layouts": [[" ".join(row.split()) for row in layout] for layout in rows]}


def examine(context: Context) -> Entry:
    boards, calls, layouts = real_game_boards(), [], []
    for start in range(0, len(boards), _BATCH):
        batch = boards[start : start + _BATCH]
        about = {"layouts of": [board.rows() for board in batch]}
        calls.append(Call(about, partial(_layouts, batch), context.plan.limits))
    for outcome in outcomes(context.runner, calls, "the real game"):
        if isinstance(outcome, Failure):
            raise Undecided(outcome.detail)
        layouts += outcome.value["layouts"]
    certificate = new_certificate("real-game", "proved", layouts=layouts)
    report = certificate.check()
    expect(report.status == VERIFIED, report.message)
    finding = Finding(
        Kind.CONFIRMATION,
        "Every board of the real game is solvable",
        "The game puts its sinks in rows and columns 2 to 9 of a 12x12 board, no two in line. "
        f"All {len(boards):,} such boards, up to symmetry, have a perfect layout.",
    )
    return Entry(
        Strength.CHECKED,
        f"all {len(boards):,} boards, up to symmetry",
        (f"The checkers have verified that {report.message}.",),
        (RULES, "the placement rule in checkers/real_game.py"),
        (finding,),
        {"real-game.json": certificate},
    )
