"""The solver-free back end: it returns a layout or an obstruction."""

from tgingtli.boards.board import Board
from tgingtli.boards.decide import decide
from tgingtli.problems.model import Reply, Request, Verdict


def solve(request: Request) -> Reply:
    found = decide(request.model.body.board.bare())
    if isinstance(found, Board):
        return Reply(Verdict.SAT, evidence={"layout": found.rows()})
    return Reply(Verdict.UNSAT, evidence={"obstruction": found.to_json()})
