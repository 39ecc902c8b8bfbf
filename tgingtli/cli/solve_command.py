"""Decide whether a board or a scenario has a layout, and check the answer, yes or no.

Arrows already on the board stay where they are. On a board, packets of every color come from
every boundary edge, unless --source names some. In a scenario they come from its streams that
can be steered. `unsat` is about arrows placed before play begins (docs/direct.md).
"""

import argparse
import sys
from collections.abc import Collection
from dataclasses import replace

from tgingtli.boards.board import Board, Cell
from tgingtli.boards.packets import Goal
from tgingtli.boards.sources import sources_on
from tgingtli.checkers.board import counted
from tgingtli.cli import common
from tgingtli.cli.outputs import require_separate_files, save_or_draw
from tgingtli.errors import InputError
from tgingtli.files import write_text
from tgingtli.game.scenario import Scenario, source_words
from tgingtli.pictures.terminal import board_text, wants_color
from tgingtli.problems.inputs import Subject, read_subject
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Verdict
from tgingtli.progress import shown
from tgingtli.solving.counting import (
    Answer,
    Uniqueness,
    count_layouts,
    decide_unique,
    fewest_arrows,
    question,
)
from tgingtli.solving.layouts import Solution, solve_problem, with_proof

EXAMPLES = """  tgingtli solve examples/solvable.txt
  tgingtli solve examples/unsolvable.txt --solver all --out certificate.json
  tgingtli solve examples/unsolvable.txt --goal damage-free
  tgingtli solve examples/unsolvable.txt --cnf board.cnf --lrat board.lrat
  tgingtli solve examples/unsolvable.txt --source red:right:2 --source green:left:2
  tgingtli solve examples/scenario.toml --fewest-arrows
  tgingtli solve examples/puzzle.txt --unique
  tgingtli solve examples/solvable.txt --solver z3 --encoding paper
  tgingtli reduce examples/false.qdimacs --to game | tgingtli solve - --goal win"""

_QUESTIONS = {
    "--count": (count_layouts, "how many are there, told apart by the packets' paths?"),
    "--unique": (decide_unique, "is there exactly one, apart from arrows that turn no packet?"),
    "--fewest-arrows": (fewest_arrows, "find one that adds the fewest arrows, and prove it"),
}

_SHOWN = 5
_TERMINAL_CELLS = 10_000


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a board or a scenario; - is standard input")
    parser.add_argument(
        "--goal",
        choices=[*map(str, Goal), "win"],
        help="perfect (the default): every packet reaches its sink; damage-free: or it loops; "
        "win: a scenario's game is won (docs/complexity.md)",
    )
    parser.add_argument(
        "--source",
        action="append",
        metavar="COLOR:SIDE:INDEX",
        help="send packets only from this edge, such as red:left:3; may be repeated",
    )
    common.add_solvers(parser)
    common.add_encoding(parser)
    parser.add_argument(
        "--out", metavar="FILE", help="write the certificate, or to FILE.svg its picture"
    )
    parser.add_argument("--cnf", metavar="FILE", help="write the direct encoding as DIMACS")
    parser.add_argument("--lrat", metavar="FILE", help="write a refutation of it as LRAT")
    common.add_json(parser)
    group = parser.add_argument_group("more about the layouts (docs/counting.md)")
    choice = group.add_mutually_exclusive_group()
    for flag, (task, text) in _QUESTIONS.items():
        choice.add_argument(flag, dest="task", action="store_const", const=task, help=text)
    common.add_limits(parser)


def run(arguments: argparse.Namespace) -> int:
    require_separate_files(arguments, draws=True)
    plan, given = common.plan_from(arguments), read_subject(arguments.file)
    if arguments.goal == "win":
        from tgingtli.cli import win

        if not given.scenario:
            raise InputError(f"{given.name}: --goal win needs a scenario, with a bar and sources")
        return win.run(arguments, given.scenario)
    problem, notes = _problem(given, arguments)
    if arguments.cnf or arguments.lrat:
        problem.require_room()
    with shown("solving"):
        answer: Answer | Solution = (arguments.task or solve_problem)(problem, plan, arguments.jobs)
    steps = answer.steps if isinstance(answer, Answer) else (answer,)
    # The files are about the question whose refutation the certificate rests on.
    subject = next((step for step in steps[::-1] if step.verdict is Verdict.UNSAT), steps[0])
    last = steps[-1]
    if arguments.lrat and subject is last:
        with shown("proving"):
            subject = last = with_proof(last, plan, arguments.jobs)
        answer = replace(answer, steps=(*steps[:-1], last)) if isinstance(answer, Answer) else last
    try:
        if arguments.json:
            asked = {key: problem.statement().get(key) for key in ("goal", "sources")}
            common.print_json({**answer.to_json(), **asked, "notes": notes})
        else:
            heading = f"{question(last.problem)}\n" if isinstance(answer, Answer) else ""
            print(*_describe(answer), *notes, heading + common.results_table(last), sep="\n\n")
    finally:  # a reader such as `head` may have closed the pipe
        status = common.conclude(last)
        _save(answer, subject, arguments)
    if status in (common.Exit.FAILED, common.Exit.BAD_INPUT):
        return status
    return common.Exit.OK if answer.certified else common.Exit.UNDECIDED


def _problem(subject: Subject, arguments: argparse.Namespace) -> tuple[LayoutProblem, list[str]]:
    """The problem, and what of the file it leaves out."""
    problem = subject.problem(arguments.goal and Goal(arguments.goal))
    if subject.scenario and arguments.source:
        cause = "a scenario lists its own sources; --source is for a board"
        raise InputError(f"{subject.name}: {cause}")
    if arguments.source:
        problem = replace(problem, sources=sources_on(problem.board, arguments.source))
    return problem, _left_out(subject.scenario) if subject.scenario else []


def _left_out(scenario: Scenario) -> list[str]:
    notes = []
    if fixed := list(dict.fromkeys(stream.source for stream in scenario.unsteerable())):
        more = [f"and {len(fixed) - _SHOWN:,} more"] * (len(fixed) > _SHOWN)
        names = "; ".join([*map(source_words, fixed[:_SHOWN]), *more])
        notes.append(f"Left out, since their packets cross no free cell: {names}.")
    if scenario.placements:
        moves = counted(len(scenario.placements), "timed placement")
        notes.append(f"Left out, since all arrows go down before play begins: {moves}.")
    return notes


def _describe(answer: Answer | Solution) -> list[str]:
    first = answer.steps[0] if isinstance(answer, Answer) else answer
    headline = f"{answer.verdict}, {'certified' if answer.certified else 'not certified'}"
    if isinstance(answer, Answer):
        headline += f": {answer.statement}"
    elif answer.witness:
        headline += f": {answer.witness.detail}"
    layouts = [answer.layout, answer.other if isinstance(answer, Uniqueness) else None]
    parts = [headline, *(_drawn(layout) for layout in layouts if layout)]
    if first.explanation:
        board = first.problem.board
        marked = {cell for reason in first.reasons for cell in reason.marked}
        starred = marked - board.arrows.keys() - set(board.sinks.values())
        parts += [_drawn(board, marked), "* marks a cell. " * bool(starred) + first.explanation]
    return parts


def _drawn(board: Board, marked: Collection[Cell] = ()) -> str:
    if sys.stdout.isatty() and board.height * board.width > _TERMINAL_CELLS:
        return f"(The {board.size} board would flood the terminal: use --out, --json or a pipe.)"
    return board_text(board, marked, wants_color())


def _save(answer: Answer | Solution, subject: Solution, arguments: argparse.Namespace) -> None:
    if arguments.out and answer.certificate:
        save_or_draw(answer.certificate, arguments.out)
    elif arguments.out:
        common.warn(f"{arguments.out} is not written: there is no certificate")
    if arguments.cnf:
        write_text(arguments.cnf, subject.cnf)
    if arguments.lrat and (proof := subject.proof):
        write_text(arguments.lrat, proof)
    elif arguments.lrat:
        common.warn(f"{arguments.lrat} is not written: there is no refutation")
