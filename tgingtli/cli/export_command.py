"""Write a board, a scenario or a formula as a model for an outside solver.

A map of its variables is written too; `tgingtli import` needs it to read the answer.
A certificate brings its own goal and sources.
"""

import argparse
from functools import partial
from pathlib import Path

from tgingtli.backends.outside.formats import Format
from tgingtli.boards.packets import Goal
from tgingtli.cli import common
from tgingtli.cli.outputs import guard
from tgingtli.errors import InputError
from tgingtli.exchange.exports import Export, export_model
from tgingtli.files import Json, format_json, write_text
from tgingtli.problems.inputs import read_problem
from tgingtli.running.runner import LocalRunner
from tgingtli.running.task import Call, Failure, Limits, outcomes

EXAMPLES = """  tgingtli export examples/solvable.txt --out model.cnf
  tgingtli export examples/solvable.txt --out model.smt2 --encoding paper
  tgingtli export examples/3dsat.cnf --format cpsat --map model.map > model.pbtxt"""

_ENDINGS = {form.suffix: form for form in Format} | {
    ".smt": Format.SMTLIB,
    ".pb.txt": Format.CPSAT,
    ".textproto": Format.CPSAT,
}
_BINARY = (".gz", ".bz2", ".xz", ".lzma", ".zip", ".zst", ".pb", ".bin")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a board, a scenario or a CNF, or -")
    parser.add_argument(
        "--format",
        choices=[str(form) for form in Format],
        help="(default: by the ending of --out, .cnf, .smt2 or .pbtxt; otherwise dimacs)",
    )
    parser.add_argument("--out", default="-", metavar="MODEL", help="(default: standard output)")
    parser.add_argument("--map", metavar="MAP", help="(default: MODEL.map)")
    common.add_goal(parser)
    parser.set_defaults(goal=None)
    common.add_encoding(parser)
    common.add_json(parser)
    for flag, kind, unit in (("timeout", float, "SECONDS"), ("memory", int, "MB")):
        default, about = getattr(Limits, flag), "for encoding (default: %(default)g)"
        parser.add_argument(f"--{flag}", type=kind, default=default, metavar=unit, help=about)


def _encode(export: Export) -> Json:
    """In a worker, since a large board's model could take all the time and memory there is."""
    sizes = {"variables": export.model.variables, "constraints": export.model.constraints}
    return {"text": export.text, "map": format_json(export.map()), "sizes": sizes}


def run(arguments: argparse.Namespace) -> int:
    out, where = arguments.out, _map_path(arguments)
    form = _format(arguments)
    limits = Limits(arguments.timeout, arguments.memory)
    problem = read_problem(arguments.file, arguments.goal and Goal(arguments.goal), common.warn)
    export = export_model(problem, form, arguments.encoding)
    with LocalRunner(1) as runner:
        (outcome,) = outcomes(runner, [Call({}, partial(_encode, export), limits)])
    if isinstance(outcome, Failure):
        common.warn(f"no model was written: {outcome.detail}")
        return common.Exit.UNDECIDED
    made = outcome.value
    if where:
        write_text(where, made["map"] + "\n")
    write_text(out, made["text"])
    if arguments.json:
        about = {"model": out, "map": where, "format": form, "encoding": export.encoding}
        common.print_json(about | made["sizes"])
    elif "-" not in (out, where):
        sizes = ", ".join(f"{count:,} {what}" for what, count in made["sizes"].items())
        print(f"{out}: {form}, encoding {export.encoding}, {sizes}")
        if where:
            print(f"to certify a solver's answer: tgingtli import {where} ANSWER")
    return common.Exit.OK


def _format(arguments: argparse.Namespace) -> Format:
    name = arguments.out.lower()
    if name.endswith(_BINARY):  # a solver would go by the name, and fail to read the file
        endings = ", ".join(form.suffix for form in Format)
        raise InputError(f"--out {arguments.out}: a model is plain text; end its name in {endings}")
    named = (form for ending, form in _ENDINGS.items() if name.endswith(ending))
    return Format(arguments.format or next(named, Format.DIMACS))


def _map_path(arguments: argparse.Namespace) -> str | None:
    out = arguments.out
    is_stream = out == "-" or (Path(out).exists() and not Path(out).is_file())
    where: str | None = arguments.map or (None if is_stream else f"{out}.map")
    if [out, where, arguments.json and "-"].count("-") > 1:
        raise InputError("standard output takes one of the model, the map and --json; use --out")
    guard([arguments.file], {"--out": out, "--map": where})
    return where
