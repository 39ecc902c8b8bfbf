"""Lemma 4.7, the paper's computer proof: every minimal board has a perfect layout."""

from collections import Counter
from dataclasses import replace

from tgingtli.boards.catalog import board_type, minimal_boards
from tgingtli.checkers.minimal import uncovered
from tgingtli.claims.all_sizes import RULES
from tgingtli.claims.entry import Context, Entry, Finding, Kind, Standing, Strength, expect
from tgingtli.problems.layout import LayoutProblem
from tgingtli.solving.layouts import Solution

APPENDIX = {
    "C 6x9": 6,
    "C 7x8": 6,
    "C 8x7": 6,
    "I 5x11": 11,
    "I 6x9": 6,
    "I 7x7": 2,
    "J 6x9": 10,
    "J 7x8": 12,
    "J 8x7": 6,
    "L 6x9": 9,
    "L 7x7": 5,
    "Y 7x8": 4,
    "/ 7x8": 2,
}
"""The number of boards in each of the appendix's figures."""


def examine(context: Context) -> Entry:
    boards = minimal_boards()
    problems = [LayoutProblem(board) for board in boards]
    decisions = context.decide(problems, "minimal boards")
    groups: dict[str, list[Solution]] = {}
    certificates, listed = {}, []
    for problem, decision in zip(problems, decisions, strict=True):
        board, solution = problem.board, Solution(problem, decision.results)
        kind = board_type(board)
        group = f"{kind} {board.size}"
        groups.setdefault(group, []).append(solution)
        name = f"{group.replace('/', 'slash').replace(' ', '-')}-{len(groups[group]):02}"
        for result in solution.results:
            if result.certificate:
                certificates[f"minimal/{name}.{_file_name(result.solver)}.json"] = (
                    result.certificate
                )
        listed.append({"board": board.rows(), "type": kind, "group": group, **solution.to_json()})

    counts = {group: len(solutions) for group, solutions in groups.items()}
    layouts = Counter(
        result.solver
        for decision in decisions
        for result in decision.results
        if (result.verdict, result.status) == ("sat", "certified")
    )
    entry = Entry(
        Strength.CHECKED,
        f"all {len(boards)} minimal boards",
        (
            f"The definitions give {len(boards)} boards in {len(groups)} groups, "
            f"{'just as in' if counts == APPENDIX else 'unlike'} the appendix.",
            f"Checked layouts: {', '.join(f'{name} {n}' for name, n in layouts.items())}.",
        ),
        (RULES, "the statement in checkers/theorem.py and checkers/minimal.py"),
        certificates=certificates,
        data={"boards": listed},
        table=_table(groups),
    )
    if unsolvable := sum(decision.verdict != "sat" for decision in decisions):
        return replace(entry, outcome=Standing.REFUTED, scope=f"{unsolvable} boards have no layout")
    if counts != APPENDIX:
        text = "The definitions give other numbers of boards than the appendix shows."
        finding = Finding(Kind.REMARK, "The counts differ", text, witness={"counts": counts})
        scope = "these are not the appendix's boards"
        return replace(entry, outcome=Standing.FAILED, scope=scope, findings=(finding,))
    missed = uncovered(answer["layout"] for answer in listed)
    expect(not missed, f"the checkers find {len(missed)} minimal boards that the list lacks")
    return entry


def _file_name(solver: str) -> str:
    return "".join(char if char.isalnum() else "_" for char in solver)[-60:]


def _table(groups: dict[str, list[Solution]]) -> str:
    from tabulate import tabulate  # slow to import, and `tgingtli.api` imports this module

    everything = [solution for solutions in groups.values() for solution in solutions]
    solvers = list(dict.fromkeys(r.solver for solution in everything for r in solution.results))
    papers = {**APPENDIX, "all": sum(APPENDIX.values())}
    rows = []
    for group, solutions in {**groups, "all": everything}.items():
        row: list[object] = [group, len(solutions), papers.get(group, 0)]
        for solver in solvers:
            results = [r for solution in solutions for r in solution.results if r.solver == solver]
            found = sum((r.verdict, r.status) == ("sat", "certified") for r in results)
            row.append(f"{found} ({sum(r.seconds for r in results):.2f} s)")
        rows.append(row)
    align = ("left", *["right"] * (len(solvers) + 2))
    return tabulate(rows, ("type, size", "boards", "paper", *solvers), colalign=align)
