"""Decide whether a board or a scenario has a layout, and check the answer, yes or no.

Arrows already on the board stay where they are. On a board, packets of every color come from
every boundary edge, unless --source names some. In a scenario they come from its streams that
can be steered. `unsat` is about arrows placed before play begins (docs/boards.md).
"""

import argparse
from dataclasses import replace

from tgingtli.boards.packets import Goal
from tgingtli.boards.sources import sources_on
from tgingtli.checkers.board import counted
from tgingtli.cli import answers, common
from tgingtli.cli.outputs import guard_files, save_or_draw
from tgingtli.errors import InputError
from tgingtli.files import Json, write_text
from tgingtli.game.scenario import Scenario
from tgingtli.problems.inputs import Subject, read_subject
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Verdict, require_room
from tgingtli.progress import shown
from tgingtli.running.runner import LocalRunner
from tgingtli.solving.answer import Answer
from tgingtli.solving.counting import (
    Series,
    count_layouts,
    decide_unique,
    fewest_arrows,
    question,
)
from tgingtli.solving.layouts import Solution, solve_problem, with_proof
from tgingtli.solving.plan import Plan
from tgingtli.solving.winning import decide_win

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


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a board or a scenario; - is standard input")
    parser.add_argument(
        "--goal",
        choices=[*map(str, Goal), "win"],
        help=f"{common.GOAL_HELP}; win: a scenario's game is won",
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
    group = parser.add_argument_group("more about the layouts (docs/boards.md)")
    choice = group.add_mutually_exclusive_group()
    for flag, (task, text) in _QUESTIONS.items():
        choice.add_argument(flag, dest="task", action="store_const", const=task, help=text)
    common.add_limits(parser)


def run(arguments: argparse.Namespace) -> int:
    guard_files(arguments, arguments.file, draws=True)
    plan, given = common.plan_from(arguments), read_subject(arguments.file)
    if arguments.goal == "win":
        return _win(given, plan, arguments)
    problem, notes = _problem(given, arguments)
    if arguments.cnf or arguments.lrat:
        require_room(problem, "direct")
    with shown("solving"):
        answer: Series | Solution = (arguments.task or solve_problem)(problem, plan, arguments.jobs)
    steps = answer.steps if isinstance(answer, Series) else (answer,)
    # The files are about the question whose refutation the certificate rests on.
    subject = next((step for step in steps[::-1] if step.verdict is Verdict.UNSAT), steps[0])
    last = steps[-1]
    if arguments.lrat and subject is last:
        with shown("proving"):
            subject = last = with_proof(last, plan, arguments.jobs)
        answer = replace(answer, steps=(*steps[:-1], last)) if isinstance(answer, Series) else last
    asked = {key: problem.statement().get(key) for key in ("goal", "sources")}
    heading = f"{question(last.problem)}\n" if arguments.task else ""
    details = [*answers.why_not(steps[0]), *notes, heading + common.results_table(last)]
    try:
        _deliver(answer, {**asked, "notes": notes}, details, arguments)
    finally:
        status = common.conclude(last)
        _save_clauses(subject, arguments)
    if status in (common.Exit.FAILED, common.Exit.BAD_INPUT):
        return status
    return common.Exit.OK if answer.certified else common.Exit.UNDECIDED


def _win(given: Subject, plan: Plan, arguments: argparse.Namespace) -> int:
    if not (scenario := given.scenario):
        raise InputError(f"{given.name}: --goal win needs a scenario, with a bar and sources")
    for name in ("source", "solver", "encoding", "cnf", "lrat", "task"):
        if getattr(arguments, name):
            flag = ", ".join(_QUESTIONS) if name == "task" else f"--{name}"
            raise InputError(f"--goal win plays the game itself, and does not go with {flag}")
    with shown("playing the layouts"), LocalRunner(1) as runner:
        answer = decide_win(scenario, plan.limits, runner)
    notes = _timed_placements(scenario)
    if answer.verdict is Verdict.UNSAT:
        notes.insert(0, "This says nothing of arrows placed during play.")
    if answer.layout and answer.certified:
        notes.append("`render SCENARIO --layout FILE --animate` shows the play.")
    _deliver(answer, {"notes": notes}, notes, arguments)
    if answer.disputed:
        common.warn(f"DISAGREEMENT: {answer.statement}")
        return common.Exit.FAILED
    return common.Exit.OK if answer.certified else common.Exit.UNDECIDED


def _deliver(answer: Answer, keys: Json, details: list[str], arguments: argparse.Namespace) -> None:
    try:
        if arguments.json:
            common.print_json({**answer.to_json(), **keys})
        else:
            print(*answers.describe(answer), *details, sep="\n\n")
    finally:  # a reader such as `head` may have closed the pipe
        if arguments.out and answer.certificate:
            save_or_draw(answer.certificate, arguments.out)
        elif arguments.out:
            common.warn(f"{arguments.out} is not written: there is no certificate")


def _problem(subject: Subject, arguments: argparse.Namespace) -> tuple[LayoutProblem, list[str]]:
    """The problem, and what of the file it leaves out."""
    problem = subject.problem(arguments.goal and Goal(arguments.goal))
    if subject.scenario and arguments.source:
        cause = "a scenario lists its own sources; --source is for a board"
        raise InputError(f"{subject.name}: {cause}")
    if arguments.source:
        problem = replace(problem, sources=sources_on(problem.board, arguments.source))
    if not subject.scenario:
        return problem, []
    return problem, [*_fixed_streams(subject.scenario), *_timed_placements(subject.scenario)]


def _fixed_streams(scenario: Scenario) -> list[str]:
    fixed = list(dict.fromkeys(stream.source for stream in scenario.unsteerable()))
    more = [f"and {len(fixed) - _SHOWN:,} more"] if len(fixed) > _SHOWN else []
    names = "; ".join([*(source.words for source in fixed[:_SHOWN]), *more])
    return [f"Left out, since their packets cross no free cell: {names}."] if fixed else []


def _timed_placements(scenario: Scenario) -> list[str]:
    moves = counted(len(scenario.placements), "timed placement")
    note = f"Left out, since all arrows go down before play begins: {moves}."
    return [note] if scenario.placements else []


def _save_clauses(subject: Solution, arguments: argparse.Namespace) -> None:
    if arguments.cnf:
        write_text(arguments.cnf, subject.cnf)
    if arguments.lrat and (proof := subject.proof):
        write_text(arguments.lrat, proof)
    elif arguments.lrat:
        common.warn(f"{arguments.lrat} is not written: there is no refutation")
