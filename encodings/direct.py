"""What the direct encodings share (`docs/direct.md`)."""

from collections.abc import Mapping

from tgingtli.boards.board import Arrow, Cell, Color, Direction
from tgingtli.boards.problem import LayoutProblem
from tgingtli.encodings.builders import Decode
from tgingtli.files import Json
from tgingtli.solving.model import Values, Variable

Placement = tuple[Cell, str, str]
"""An arrow that could be added: its cell, color and direction."""


def legend(arrows: Mapping[Placement, Variable]) -> dict[Variable, str]:
    return {
        variable: f"cell ({row},{column}) holds the arrow {color.lower()}{way}"
        for ((row, column), color, way), variable in arrows.items()
    }


def decoder(problem: LayoutProblem, arrows: Mapping[Placement, Variable]) -> Decode:
    def decode(values: Values) -> Json:
        added = {
            cell: Arrow(Color(color), Direction(way))
            for (cell, color, way), variable in arrows.items()
            if values.get(variable)
        }
        return {"layout": problem.board.with_arrows(added).rows()}

    return decode
