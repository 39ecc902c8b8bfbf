"""The states of packets among the free cells: the vocabulary of the direct encodings."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping

from tgingtli.boards.board import Arrow, Cell, Color, Direction
from tgingtli.boards.packets import grid_of
from tgingtli.checkers.puzzle import Addition, Puzzle, State, Stop
from tgingtli.checkers.rules import DELIVERED, STEPS
from tgingtli.encodings.builders import Decode, Script
from tgingtli.files import Json
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Values, Variable

WORDS = {way.value: way.name.lower() for way in Direction}


class Flow:
    """The packets of one color."""

    def __init__(self, puzzle: Puzzle, color: str) -> None:
        self.color, self.ends, self.may_loop = color, puzzle.ends, puzzle.may_loop
        self.starts = Counter(puzzle.first(s) for s in puzzle.sources if s[0] == color)
        self.ways = puzzle.reach(color, puzzle.sources)
        """For each free cell within reach, where a packet stops next after leaving each way."""
        self.causes: dict[Stop, list[State]] = defaultdict(list)
        """The cells, and the ways of leaving them, that lead to a stop."""
        for cell, ways in self.ways.items():
            for way, stop in ways.items():
                self.causes[stop].append((cell, way))

    def allows(self, stop: Stop) -> bool:
        return not isinstance(stop, str) or stop in self.ends

    def headings(self, cell: Cell) -> list[str]:
        """Those with which a packet could arrive."""
        return [way for way in STEPS if (cell, way) in self.starts or self.causes.get((cell, way))]

    def last_turns(self) -> list[Addition] | None:
        """The arrows from which a packet gets home with no further turn; None if the flow
        is delivered with no arrow added."""
        home = list(self.causes[DELIVERED])
        for state in home:
            home += self.causes.get(state, ())
        if set(self.starts) <= {DELIVERED, *home}:
            return None
        return [(cell, self.color, way) for cell, way in home]


class Maze:
    def __init__(self, problem: LayoutProblem) -> None:
        self.puzzle = puzzle = problem.puzzle()
        self.flows = [Flow(puzzle, str(color)) for color in problem.board.sinks]
        self.at: dict[Cell, list[Addition]] = defaultdict(list)
        for flow in self.flows:
            for cell in flow.ways:
                self.at[cell] += [(cell, flow.color, way) for way in STEPS]
        self.additions = [addition for cell in self.at for addition in self.at[cell]]
        self.most = None if problem.fewer_than is None else problem.fewer_than - 1
        paths = (puzzle.paths(grid_of(layout)) for layout in problem.other_than)
        self.excluded = [(sorted(turning), sorted(absent)) for turning, absent in paths]
        """A layout must lack one of the first arrows, or have one of the second."""

    def turns(self) -> Iterator[list[Addition]]:
        """Implied: a perfect layout has one arrow of each list, and the lists are disjoint."""
        for color, across, cells in self.puzzle.turns:
            arrows = [(cell, color, way) for cell in cells for way in across]
            yield [arrow for arrow in arrows if arrow in self.at.get(arrow[0], ())]

    def last_turns(self) -> Iterator[list[Addition]]:
        """Implied: a perfect layout has one arrow of each list."""
        for flow in self.flows if self.puzzle.must_arrive else ():
            if (arrows := flow.last_turns()) is not None:
                yield arrows


def reading(
    problem: LayoutProblem, variables: Mapping[Addition, Variable]
) -> tuple[Decode, dict[Variable, str]]:
    """How to turn an assignment of the arrows' variables into a layout, and their legend."""

    def decode(values: Values) -> Json:
        added = {
            cell: Arrow(Color(color), Direction(way))
            for (cell, color, way), variable in variables.items()
            if values.get(variable)
        }
        return {"layout": problem.tidy(problem.board.with_arrows(added)).rows()}

    return decode, legend(variables)


def symbols(script: Script, additions: Iterable[Addition]) -> dict[Addition, str]:
    """An SMT-LIB constant for each."""
    return {a: script.var("Bool", "arrow", a[1], *a[0], WORDS[a[2]]) for a in additions}


def legend(variables: Mapping[Addition, Variable]) -> dict[Variable, str]:
    return {
        variable: f"{cell} holds a {Color(color).word} arrow {WORDS[way]}"
        for (cell, color, way), variable in variables.items()
    }
