"""The abstract's claim to solve "most" instances of the game as it is played."""

from dataclasses import dataclass

from tgingtli.boards.board import Board
from tgingtli.boards.catalog import real_game_boards
from tgingtli.boards.decide import decide
from tgingtli.checkers.certificates import VERIFIED
from tgingtli.claims.all_sizes import RULES
from tgingtli.claims.entry import Context, Entry, Finding, Kind, Strength, Undecided, expect
from tgingtli.files import Json
from tgingtli.problems.certificate import new_certificate
from tgingtli.progress import progress
from tgingtli.running.runner import Limits
from tgingtli.running.task import Failure

_BATCH = 100


@dataclass(frozen=True)
class Batch:
    boards: tuple[Board, ...]
    limits: Limits

    def identity(self) -> Json:
        return {"layouts of": [board.rows() for board in self.boards]}

    def run(self) -> Json:
        found = map(decide, self.boards)
        # Unpadded rows keep the certificate small.
        rows = [layout.rows() for layout in found if isinstance(layout, Board)]
        return {"layouts": [[" ".join(row.split()) for row in layout] for layout in rows]}


def examine(context: Context) -> Entry:
    boards = real_game_boards()
    batches = [
        Batch(tuple(boards[start : start + _BATCH]), context.plan.limits)
        for start in range(0, len(boards), _BATCH)
    ]
    outcomes = dict(progress(context.runner.run(batches), len(batches), "the real game"))
    layouts = []
    for outcome in (outcomes[batch] for batch in batches):
        if isinstance(outcome, Failure):
            raise Undecided(outcome.detail)
        layouts += outcome["layouts"]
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
