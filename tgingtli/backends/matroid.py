"""The solver-free back end: it returns a layout or an obstruction."""

from tgingtli.boards.board import Board
from tgingtli.boards.completion import complete
from tgingtli.boards.decide import decide, find_obstruction
from tgingtli.problems.model import Reply, Request, Verdict


def solve(request: Request) -> Reply:
    """It decides an empty board. Round placed arrows it is only greedy, and may give up."""
    problem = request.model.body
    board = problem.board
    found = decide(board) if problem.is_plain else find_obstruction(board, problem.goal)
    if not (found := found or complete(board, problem.puzzle())):
        return Reply(Verdict.UNKNOWN, detail="the placed arrows call for a solver")
    if isinstance(found, Board):
        return Reply(Verdict.SAT, evidence={"layout": found.rows()})
    return Reply(Verdict.UNSAT, evidence={"obstruction": found.to_json()})
