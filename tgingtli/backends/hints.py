"""Finds the hints that a DRAT proof leaves out. None of this is trusted: the checkers come next.

Nothing here searches. A lemma gets hints only if unit propagation over the live clauses gives them,
so the result is the proof's own argument.

Propagation is the main cost, so MiniSat does it. It tells which literals became false, but not why:
the reasons are looked up here, for those that the conflict needs. Nor can it delete a clause: it is
loaded afresh whenever it turns out to have used a deleted one.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain
from operator import neg

from pysat.solvers import Minisat22
from pysolvers import minisat22_add_cl, minisat22_propagate

Clause = frozenset[int]


class Derivation:
    """The live clauses, and the LRAT `steps` so far, which are numbered on from the formula's."""

    def __init__(self, formula: Iterable[Iterable[int]]) -> None:
        clauses = list(map(frozenset, formula))
        self.inputs = len(clauses)
        self.steps: list[tuple[Sequence[int], list[int]]] = []
        self.refuted = False
        self._live: Counter[Clause] = Counter()
        self._holding: defaultdict[int, dict[Clause, int]] = defaultdict(dict)
        """For a literal, the live clauses with it and their ids; the latest to be of use last."""
        self._units: dict[int, int] = {}
        """For a literal that is false for good, the id of the unit clause that says so."""
        self._false: set[int] = set()
        self._load()
        for number, clause in enumerate(clauses, 1):
            if not self.refuted and clause.isdisjoint(map(neg, clause)):
                self._keep(clause, number)

    def add(self, literals: Sequence[int]) -> bool:
        """Whether the lemma is RUP, or else RAT on its first literal."""
        clause = frozenset(literals)
        if clause in self._live:
            self._live[clause] += 1
        elif self._false.isdisjoint(map(neg, clause)) and clause.isdisjoint(map(neg, clause)):
            # A solver lists the latest literal first, so backward retraces its search.
            hints = self._rup(literals[::-1], clause) or self._rat(literals, clause)
            if hints is None:
                return False
            self._keep(clause, self._record(literals, hints))
        return True

    def delete(self, literals: Sequence[int]) -> None:
        """What propagation has fixed stays fixed, as solvers and drat-trim expect."""
        clause = frozenset(literals)
        copies = self._live.pop(clause, 0)
        if copies > 1:
            self._live[clause] = copies - 1
        elif copies:
            for literal in clause:
                del self._holding[literal][clause]

    def _load(self) -> None:
        """The engine gets each literal negated, so that its trail is of the false ones."""
        self._engine = Minisat22()
        for clause in chain(((-literal,) for literal in self._false), self._live):
            minisat22_add_cl(self._engine.minisat, map(neg, clause))

    def _record(self, literals: Sequence[int], hints: list[int]) -> int:
        self.steps.append((literals, hints))
        self.refuted = not literals
        return self.inputs + len(self.steps)

    def _keep(self, clause: Clause, number: int) -> None:
        self._live[clause] += 1
        for literal in clause:
            self._holding[literal][clause] = number
        minisat22_add_cl(self._engine.minisat, map(neg, clause))
        queue = [(clause, number)]
        for clause, number in queue:  # each literal that is now forced gets a unit clause
            rest = clause - self._false
            if len(rest) < 2 and self._false.isdisjoint(map(neg, rest)):
                hints = [*map(self._units.__getitem__, clause - rest), number]
                unit = self._record(tuple(rest), hints)
                if not rest:
                    return
                (true,) = rest
                self._units[-true] = unit
                self._false.add(-true)
                queue += self._holding[-true].items()

    def _rup(self, literals: Iterable[int], clause: Clause) -> list[int] | None:
        calm, trail = minisat22_propagate(self._engine.minisat, literals, 0, 0)
        if not calm and (hints := self._explain(clause, trail or [])):
            return hints
        if not calm:  # the engine has used a deleted clause, so it gets a second try without them
            self._load()
            calm, trail = minisat22_propagate(self._engine.minisat, literals, 0, 0)
        return None if calm else self._explain(clause, trail or [])

    def _rat(self, literals: Sequence[int], clause: Clause) -> list[int] | None:
        if not literals or literals[0] in self._false:
            return None
        hints = []
        for other, number in list(self._holding[-literals[0]].items()):
            resolvent = clause | (other - {-literals[0]})
            hints.append(-number)
            if not resolvent.isdisjoint(map(neg, resolvent)):
                continue
            satisfied = [self._units[-true] for true in resolvent if -true in self._false]
            if not (group := satisfied[:1] or self._rup(resolvent, resolvent)):
                return None
            hints += group
        return hints

    def _explain(self, clause: Clause, trail: list[int]) -> list[int] | None:
        """Walk back along the trail. It ends in the negation of an earlier literal, or else holds
        the negation of one of the clause's."""
        false, holding = self._false, self._holding
        falsified = false.issuperset
        false.update(trail)
        if trail and -trail[-1] in false and trail[-1] not in clause:
            needed = {trail[-1]}
        else:
            needed = set(sorted(false.intersection(map(neg, clause)))[:1])
        hints = []
        for literal in reversed(trail):
            if literal in needed and literal not in clause:
                true = -literal
                clash = true in false
                false.add(true)
                reasons = holding[true]
                reason = next(filter(falsified, reversed(reasons)), None)
                if not clash:
                    false.remove(true)
                if reason is None:
                    false.difference_update(trail)
                    return None
                reasons[reason] = number = reasons.pop(reason)
                hints.append(number)
                needed |= reason
            false.remove(literal)
        hints += map(self._units.__getitem__, (needed & false) - clause)
        return hints[::-1]
