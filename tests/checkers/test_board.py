"""Forged layouts and obstructions."""

import pytest
from board_cases import LOOPING, PERFECT, SOLVABLE, UNSOLVABLE, boards, ends, run
from forging import judge, rejection
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tgingtli import Arrow, Board, Direction, check, parse_board
from tgingtli.boards.board import board_with_sinks
from tgingtli.boards.catalog import minimal_boards
from tgingtli.boards.decide import decide
from tgingtli.boards.lanes import lane_graphs

HEAD = {"format": 1, "kind": "board", "goal": "perfect"}
YES = {**HEAD, "verdict": "sat", "board": PERFECT.bare().rows(), "layout": PERFECT.rows()}
NO = run(UNSOLVABLE, "matroid").certificate.fields


def denial(board, obstruction, goal="perfect"):
    fields = {"verdict": "unsat", "board": board.rows(), "obstruction": obstruction}
    return {**HEAD, "goal": goal, **fields}


def test_the_statement_names_the_board():
    assert (
        judge(YES).message == "the 7x8 board with sinks R(2,3) G(3,2) B(4,4) has a perfect layout"
    )
    assert (
        judge(NO).message == "the 7x7 board with sinks R(2,2) G(2,3) B(3,2) has no perfect layout"
    )


@settings(max_examples=80)
@given(st.sampled_from([PERFECT, LOOPING, decide(SOLVABLE)]), st.data())
def test_a_mutated_layout_is_judged_as_a_plain_simulation_judges_it(layout, data):
    arrows = dict(layout.arrows)
    for cell in data.draw(st.lists(st.sampled_from(list(layout.bare().free_cells())), max_size=2)):
        arrow = data.draw(
            st.none() | st.builds(Arrow, *map(st.sampled_from, (list(layout.sinks), Direction)))
        )
        arrows[cell] = arrow
    mutant = layout.bare().with_arrows({cell: a for cell, a in arrows.items() if a})
    truth = ends(mutant)
    for goal, allowed in (("perfect", {"delivered"}), ("damage-free", {"delivered", "loop"})):
        bad = sorted(end for end in truth if end not in allowed)
        fields = {**YES, "goal": goal, "board": layout.bare().rows(), "layout": mutant.rows()}
        assert judge(fields).status == ("rejected" if bad else "verified")
        assert sorted(trip.end for trip in check(mutant, goal=goal).failures) == bad


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("R .", "R packet from bottom 1 fails: off the board, by the path (0, 1)"),
        ("R G", "G packet from bottom 0 fails: wrong sink, by the path (0, 0)"),
        ("R r> r<", "R packet from bottom 1 fails: loop, by the path (0, 1) (0, 2) (0, 1)"),
    ],
)
def test_a_failure_names_the_color_the_edge_the_path_and_the_end(text, message):
    layout = parse_board(text)
    assert message in rejection({**YES, "board": layout.bare().rows(), "layout": layout.rows()})


@pytest.mark.parametrize(
    ("forged", "reason"),
    [
        ({**YES, "board": UNSOLVABLE.rows()}, "the layout is for another board"),
        ({**YES, "board": ["g^" + YES["board"][0][1:], *YES["board"][1:]]}, "pre-placed arrow"),
        ({**YES, "verdict": "unsat"}, "lacks the key 'obstruction'"),
        ({**NO, "verdict": "sat"}, "lacks the key 'layout'"),
        ({**NO, "verdict": "unknown"}, "verdict must be one of"),
        ({**YES, "obstruction": NO["obstruction"]}, "unexpected key 'obstruction'"),
        ({**YES, "goal": "nice"}, "goal must be one of"),
        ({**YES, "layout": [*YES["layout"][:-1], "."]}, "row 6 is not as long"),
        ({**YES, "board": ["R R"], "layout": ["R R"]}, "a second sink"),
        ({**YES, "board": ["."], "layout": ["."]}, "has no sink"),
        ({**YES, "board": [""], "layout": [""]}, "has no sink"),
        ({**NO, "board": SOLVABLE.rows()}, "no shortage"),
        ({**NO, "goal": "damage-free"}, "no shortage"),
        ({**NO, "sources": []}, "only when sources may be anywhere"),
        (denial(UNSOLVABLE, {"marked": []}), "no shortage: 0 marked cells, 0 arrows needed"),
        (denial(UNSOLVABLE, {"marked": NO["obstruction"]["marked"][1:]}), "no shortage"),
        (denial(UNSOLVABLE, {"marked": [[0, 2], [0, 2]]}), "marked twice"),
        (denial(UNSOLVABLE, {"marked": [[2, 2]]}), "is a sink"),
        (denial(UNSOLVABLE, {"marked": [[-1, 2]]}), "a marked row must be an integer from 0"),
        (denial(UNSOLVABLE, {"marked": [[0, 7]]}), "a marked column must be an integer from 0"),
        (denial(UNSOLVABLE, {"marked": [[True, 2]]}), "a marked row must be an integer"),
    ],
)
def test_a_forgery_is_rejected_for_its_reason(forged, reason):
    assert reason in rejection(forged)


@st.composite
def obstructions(draw, board, lanes):
    """Whole lines near sinks are marked, as in a true obstruction."""
    if lanes and draw(st.booleans()):
        (color, between), *rest = draw(st.permutations(lanes))
        cases = {case: draw(obstructions(board, rest[:1])) for case in ("used", "unused")}
        return {"split": {"color": color, "between": list(between)}, **cases}
    rows, columns = (draw(st.sets(st.integers(0, size))) for size in (board.height, board.width))
    inside = draw(st.booleans())
    cells = [
        cell for cell in board.free_cells() if (cell[0] in rows or cell[1] in columns) == inside
    ]
    return {"marked": [list(cell) for cell in cells]}


@settings(max_examples=200)
@given(st.sampled_from(minimal_boards()) | boards(), st.data())
def test_no_obstruction_denies_a_solvable_board(board, data):
    assume(isinstance(decide(board), Board))
    lanes = [(graph.color, ends) for graph in lane_graphs(board) for ends in graph.inner.values()]
    obstruction = data.draw(obstructions(board, lanes))
    for goal in ("perfect", "damage-free"):
        assert "no shortage" in rejection(denial(board, obstruction, goal))


class TestSplits:
    board = board_with_sinks(7, 7, [(2, 2), (2, 3), (3, 2)])
    lane = {"color": "B", "between": ["R", "G"]}  # noqa: RUF012

    def split(self, **changes):
        cases = {"used": NO["obstruction"], "unused": NO["obstruction"]}
        return {"split": self.lane, **cases, **changes}

    def test_both_cases_are_needed(self):
        assert judge(denial(self.board, self.split())).status == "verified"
        for case in ("used", "unused"):
            dropped = {key: value for key, value in self.split().items() if key != case}
            assert f"lacks the key '{case}'" in rejection(denial(self.board, dropped))
        assert "no shortage" in rejection(denial(self.board, self.split(unused={"marked": []})))

    def test_a_lane_cannot_be_both_used_and_unused(self):
        assert "split twice" in rejection(denial(self.board, self.split(used=self.split())))

    @pytest.mark.parametrize(
        ("color", "between"),
        [("R", ["G", "B"]), ("B", ["R", "R"]), ("B", ["R", "B"]), ("B", ["R"])],
    )
    def test_only_an_inner_lane_may_be_split(self, color, between):
        forged = self.split(split={"color": color, "between": between})
        assert "lane" in (why := rejection(denial(self.board, forged))) or "one line" in why

    def test_the_lane_through_the_sink_may_not_be_split(self):
        board = board_with_sinks(7, 7, [(3, 2), (3, 3), (3, 4)])
        forged = self.split(split={"color": "G", "between": ["R", "B"]})
        assert "no sink between them" in rejection(denial(board, forged))
