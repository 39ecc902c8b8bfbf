"""`python docs/draw.py` redraws the pictures of boards in docs/pictures."""

import json
from pathlib import Path

import tgingtli
from tgingtli.characterization.frontier import Family
from tgingtli.characterization.summary import family_svg, reason
from tgingtli.claims.beyond import FORBIDDEN
from tgingtli.claims.colorings import LOOPING
from tgingtli.claims.induction import stuck_rows
from tgingtli.pictures.svg import board_svg, side_by_side

ROOT = Path(__file__).parent.parent


def cramped(colors: int) -> str:
    """The published families that fail the count of room alone."""
    listed = json.loads((ROOT / f"certificates/perfect-{colors}.json").read_text())["families"]
    families = [Family.from_json(family) for family in listed]
    lacking = sorted(
        (family for family in families if reason(family) == "room"),
        key=lambda family: sorted((family.board.height, family.board.width)),
    )
    return side_by_side(list(map(family_svg, lacking)), f"Forbidden with {colors} colors", 4)


def exception(name: str) -> str:
    fields = json.loads((ROOT / f"certificates/six-colors-{name}.json").read_text())
    return family_svg(Family.from_json({**fields, "unbounded": FORBIDDEN[name][3]}))


def main() -> None:
    layout, looping, unsolvable = (
        tgingtli.read_board(ROOT / f"examples/{name}.txt")
        for name in ("layout", "looping", "unsolvable")
    )
    four = ["red:top:3", "green:top:2", "blue:top:2", "green:left:2"]
    sparse = tgingtli.fewest_arrows(unsolvable, sources=four).layout
    pictures = {
        "layout": tgingtli.render(layout),
        "looping": tgingtli.render(looping, packets=["red:top:1"]),
        "obstruction": tgingtli.render(tgingtli.solve(unsolvable)),
        "forbidden-6": side_by_side(list(map(exception, FORBIDDEN)), "Forbidden with 6 colors", 2),
        "sources": tgingtli.render(sparse, packets=four),
        "lemma-4-1": board_svg(LOOPING, trips=tgingtli.check(LOOPING).failures[:1]),
        "lemma-4-9": board_svg(stuck_rows()[0]),
        **{f"forbidden-{colors}": cramped(colors) for colors in (3, 4)},
    }
    for name, svg in pictures.items():
        (ROOT / f"docs/pictures/{name}.svg").write_text(svg)


if __name__ == "__main__":
    main()
