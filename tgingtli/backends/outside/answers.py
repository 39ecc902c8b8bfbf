"""Reads what outside solvers print. Nothing read here is trusted: the checkers come next."""

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from tgingtli.backends.outside.formats import Format
from tgingtli.errors import InputError, error_at
from tgingtli.problems.model import Model, Reply, Variable, Verdict
from tgingtli.problems.sat import DimacsFile

_WORDS = {
    **dict.fromkeys(("sat", "satisfiable"), Verdict.SAT),
    **dict.fromkeys(("unsat", "unsatisfiable"), Verdict.UNSAT),
    **dict.fromkeys(("unknown", "indet", "indeterminate", "timeout"), Verdict.UNKNOWN),
}
_LITERAL = re.compile(r"[-+]?[0-9]{1,18}")
_STATUS = re.compile(r"(?:s |(?=\w+$))(\w+)(?: ?:.*)?")
"""A word alone, or after `s`, where some solvers add a colon and the file's name."""
_TOKEN = re.compile(r';[^\n]*|"[^"]*"|\|[^|]*\||[()]|[^\s();]+')
_NUMBER = re.compile(r"[0-9]{1,99}(\.[0-9]{1,99})?")


def read_answer(
    text: str, source: str, model: Model, form: Format, exited: Verdict | None = None
) -> Reply:
    """The verdict and the values. `exited` is the verdict that an exit status has given."""
    read = {Format.DIMACS: _competition, Format.SMTLIB: _smtlib, Format.CPSAT: _cpsat}[form]
    verdicts, values = read(re.sub("[\ufeff\u200b\x1a]", " ", text), source, model)
    verdicts |= {exited} if exited else set()
    verdicts |= {Verdict.SAT} if values is not None and Verdict.UNKNOWN not in verdicts else set()
    if not verdicts:
        raise InputError(f"{source}: it holds no answer to a model in {form}")
    if len(verdicts) > 1:
        raise InputError(f"{source}: the answer is at once {' and '.join(sorted(verdicts))}")
    (verdict,) = verdicts
    if verdict is Verdict.UNKNOWN:
        return Reply(verdict, detail="the solver gave up")
    if (
        verdict is Verdict.SAT
        and values is None
        and (model.legend or isinstance(model.body, DimacsFile))
    ):
        raise InputError(
            f"{source}: it says sat but gives no values; have the solver print them, "
            "or write them to a file, as in 'exec:minisat {input} {answer}'"
        )
    return Reply(verdict, values or {})


_Read = tuple[set[Verdict], dict[Variable, int] | None]


def _competition(text: str, source: str, model: Model) -> _Read:
    """`s` and `v` lines, or MiniSat's result file. Any other line is a solver's chatter."""
    verdicts: set[Verdict] = set()
    marked: list[tuple[int, str]] = []
    bare: list[tuple[int, str]] = []
    gave_up = False
    for number, line in enumerate(text.split("\n"), 1):
        words = line.lower().split()
        if words[:1] == ["v"]:
            marked.append((number, line.lower().replace("v", " ", 1)))
        elif words and all(map(_LITERAL.fullmatch, words)):
            bare.append((number, line))
        elif words[:2] == ["p", "cnf"]:
            raise error_at(source, number, 1, "this is a formula, not a solver's answer")
        elif (status := _STATUS.fullmatch(" ".join(words))) and status[1] in _WORDS:
            verdicts.add(_WORDS[status[1]])
        gave_up |= words == ["c", "unknown"]
    if gave_up and not verdicts and not marked:
        verdicts.add(Verdict.UNKNOWN)
    if verdicts and Verdict.SAT not in verdicts:
        bare = []  # the lines of a proof
    return verdicts, _assignment(marked or bare, source, model) if marked or bare else None


def _assignment(lines: list[tuple[int, str]], source: str, model: Model) -> dict[Variable, int]:
    values: dict[Variable, int] = {}
    ended = False
    for number, line in lines:
        for match in re.finditer(r"\S+", line):
            literal = int(match[0]) if _LITERAL.fullmatch(match[0]) else None
            if literal is None:
                cause = f"{match[0][:20]!r} is not a literal"
            elif ended:
                cause = "values go on after the closing 0; give one answer only"
            elif abs(literal) > model.variables:
                cause = f"there is no variable {abs(literal)}; the model has {model.variables}"
            elif literal and values.setdefault(abs(literal), int(literal > 0)) != (literal > 0):
                cause = f"variable {abs(literal)} is both true and false"
            else:
                ended = literal == 0
                continue
            raise error_at(source, number, match.start() + 1, cause)
    if not ended and len(values) < model.variables:
        raise error_at(source, number, len(line) + 1, "truncated: the closing 0 is missing")
    return values


def _expressions(text: str, source: str) -> Iterator[Any]:
    """The S-expressions of a text, as words and nested lists."""
    stack: list[list[Any]] = []
    starts: list[int] = []
    for match in _TOKEN.finditer(text):
        if match[0] == "(":
            stack.append([])
            starts.append(match.start())
        elif not match[0].startswith(";"):
            item = stack.pop() if match[0] == ")" and stack else match[0].strip("|")
            del starts[len(stack) :]
            if stack:
                stack[-1].append(item)
            else:
                yield item
    if starts:
        place = text.count("\n", 0, starts[0]) + 1, starts[0] - text.rfind("\n", 0, starts[0])
        raise error_at(source, *place, "truncated: this parenthesis is never closed")


def _smtlib(text: str, source: str, model: Model) -> _Read:
    """The response to `check-sat`, then those to `get-value` or `get-model`."""
    verdicts: set[Verdict] = set()
    values: dict[Variable, int] = {}
    for expression in _expressions(text, source):
        match expression:
            case "sat" | "unsat" | "unknown" | "timeout":
                verdicts.add(_WORDS[expression])
            case ["set-logic" | "assert" | "check-sat", *_]:
                raise InputError(f"{source}: this is a solver's input, not its answer")
            case ["error", str(message)] if not verdicts:  # it has read some other model
                raise InputError(f"{source}: the solver reports an error: {message[:200]}")
            case list():
                for name, term in _bindings([expression, *expression]):
                    if name in model.legend:
                        value = _value(term, f"{source}: {name}")
                        if values.setdefault(name, value) != value:
                            raise InputError(f"{source}: {name} has two values")
    return verdicts, values or None


def _bindings(expressions: list[Any]) -> Iterator[tuple[str, Any]]:
    for expression in expressions:
        match expression:
            case (
                ["define-fun", str(name), [], _, term] | ["=", str(name), term] | [str(name), term]
            ):
                yield name, term


def _value(term: Any, place: str) -> int:
    match term:
        case "true" | "false":
            return int(term == "true")
        case str(number) | ["-", str(number)] if _NUMBER.fullmatch(number):
            return int(Fraction(number)) * (1 if term == number else -1)
    raise InputError(f"{place} has a value that is neither a Boolean nor an integer")


def _cpsat(text: str, source: str, model: Model) -> _Read:
    """A `CpSolverResponse`, in protobuf's text or JSON form."""
    from google.protobuf import json_format, text_format
    from ortools.sat import cp_model_pb2 as proto

    response = proto.CpSolverResponse()
    try:
        if text.lstrip().startswith("{"):
            json_format.Parse(text, response, ignore_unknown_fields=True)
        else:
            text_format.Parse(text, response, allow_unknown_field=True)
    except (json_format.ParseError, text_format.ParseError, RecursionError) as error:
        cause = f"not a CpSolverResponse in text or JSON form ({str(error)[:100]!a})"
        raise InputError(f"{source}: {cause}") from None
    if response.status == proto.MODEL_INVALID:
        raise InputError(f"{source}: the solver found the model invalid")
    if response.status == proto.INFEASIBLE:
        return {Verdict.UNSAT}, None
    if response.status == proto.UNKNOWN:
        return {Verdict.UNKNOWN} if response.ListFields() or "UNKNOWN" in text else set(), None
    found, wanted = len(response.solution), len(model.body.proto.variables)
    if found != wanted:
        raise InputError(f"{source}: it has {found} values, but the model has {wanted} variables")
    return {Verdict.SAT}, dict(enumerate(response.solution))
