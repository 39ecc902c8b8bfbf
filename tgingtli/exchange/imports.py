"""Brings an outside solver's answer back: decodes it, and gives it to the checkers."""

from collections.abc import Callable
from dataclasses import dataclass, field

from tgingtli.backends import Backend
from tgingtli.backends.outside.answers import read_answer
from tgingtli.backends.outside.formats import Format
from tgingtli.backends.outside.proofs import read_proof
from tgingtli.errors import InputError
from tgingtli.exchange.exports import Export
from tgingtli.files import PathLike, read_text, source_name
from tgingtli.problems.model import Reply, Request, Verdict
from tgingtli.solving.decision import Decision, reconcile
from tgingtli.solving.job import Job


@dataclass(frozen=True)
class _Outside(Backend):
    """A solver that has answered already."""

    reply: Reply = field(kw_only=True)

    def load(self) -> Callable[[Request], Reply]:
        return lambda _: self.reply


def import_answer(export: Export, answer: PathLike, proof: PathLike | None = None) -> Decision:
    """A model is decoded and checked. An `unsat` is uncertified without a `proof`."""
    source = source_name(answer)
    reply = read_answer(read_text(answer), source, export.model, export.format)
    if proof is not None:
        if reply.verdict is not Verdict.UNSAT:
            raise InputError(f"{source}: the answer is {reply.verdict}, so it takes no proof")
        if not export.model.provable or export.format is not Format.DIMACS:
            raise InputError(
                "a proof is evidence only about clauses that the checkers build too: export as "
                "dimacs, with --encoding direct for a board, or clauses for a formula"
            )
        reply = read_proof(proof, export.model.body)
    outside = _Outside("outside", export.dialect, "", reply=reply)
    return reconcile(export.problem, [Job(export.problem, outside, export.encoding).execute()])
