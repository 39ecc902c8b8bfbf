"""What the two SMT solvers' models have in common."""

from collections.abc import Callable, Sequence

from tgingtli.checkers.needs import Arrows
from tgingtli.checkers.puzzle import Addition
from tgingtli.encodings.builders import Script, any_of
from tgingtli.encodings.direct.maze import symbols
from tgingtli.encodings.needs.rounds import Sharing, by_cell


def share_in(
    script: Script, needs: Sequence[Arrows], at_most_one: Callable[[list[str]], str]
) -> Sharing:
    placed: dict[Addition, str] = {}
    for arrows in by_cell(needs):
        placed |= symbols(script, arrows)
        script.add(at_most_one([placed[arrow] for arrow in arrows]))
    for need in needs:
        script.add(any_of(placed[arrow] for arrow in need))
    model = script.model(lambda _: {}, {})
    return Sharing(model.body, model.constraints, placed)
