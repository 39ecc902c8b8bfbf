"""Theorem 2.2 on whole boards: from a formula to a game, and back."""

from dataclasses import replace
from itertools import cycle, product
from random import Random

import pytest
from gadget_checks import CHOICES, board_faults
from hypothesis import example, given, settings
from hypothesis import strategies as st

from tgingtli.boards.board import Arrow, Direction
from tgingtli.boards.packets import check_layout
from tgingtli.errors import InputError
from tgingtli.formulas.dimacs import format_dimacs
from tgingtli.formulas.formula import COLORS, Formula
from tgingtli.formulas.generate import generate
from tgingtli.game.engine import Outcome, simulate
from tgingtli.game.scenario import Placement, Ties
from tgingtli.game.text import parse_scenario
from tgingtli.problems.layout import LayoutProblem
from tgingtli.reductions.floorplan import lay_out
from tgingtli.reductions.game import arrows_for, reduce_text, reduce_to_game, scenario_on
from tgingtli.solving.layouts import Solution
from tgingtli.solving.plan import Plan, decide_all


def assignments(variables):
    return product(*((variable, -variable) for variable in range(1, variables + 1)))


SIX = dict(zip(range(1, 7), cycle(COLORS)))
literals = [st.sampled_from([v, -v, v + 3, -v - 3]) for v in (1, 2, 3)]
clauses = st.lists(st.tuples(*literals).flatmap(st.permutations).map(tuple), max_size=6)
rows = st.sampled_from(list(assignments(6)))


def satisfiable(formula):
    return any(map(formula.satisfied_by, assignments(formula.variables)))


@settings(max_examples=25)
@given(clauses)
@example([])
def test_all_paths_have_one_length_and_only_the_gadgets_have_free_cells(clauses):
    plan = lay_out(clauses, SIX)
    assert list(board_faults(plan)) == []
    used = {abs(literal) for clause in clauses for literal in clause}
    assert len(list(plan.board.free_cells())) == len(used) + 2 * len(clauses)


@settings(max_examples=40)
@given(clauses, rows, st.sampled_from(Ties))
@example([], (1, 2, 3, 4, 5, 6), Ties.NET)
def test_an_assignment_wins_on_time_if_it_is_a_model_and_otherwise_loses(clauses, row, ties):
    formula, plan = Formula(6, clauses, SIX), lay_out(clauses, SIX)
    reduction = reduce_to_game(formula)
    layout = plan.board.with_arrows(arrows_for(plan, row))
    ending = simulate(replace(reduction.scenario.with_board(layout), ties=ties))
    if formula.satisfied_by(row):
        assert (ending.outcome, ending.time) == (Outcome.WIN, reduction.delay)
    else:
        assert ending.outcome is Outcome.LOSS
    assert reduction.decode(layout) == [x if abs(x) in plan.switches else -abs(x) for x in row]


def test_no_filling_of_a_clause_delivers_three_false_literals():
    plan = lay_out([(1, -2, 3)], SIX)
    ((_, cells),) = plan.slots
    for row in assignments(3):
        switches = {c: arrow for c, arrow in arrows_for(plan, row).items() if c not in cells}
        fillings = (dict(zip(cells, two, strict=True)) for two in product(CHOICES[1:], repeat=2))
        layouts = (plan.board.with_arrows(switches | filling) for filling in fillings)
        delivered = any(check_layout(layout, sources=plan.streams) for layout in layouts)
        assert delivered == (row != (-1, 2, -3))


@settings(max_examples=12)
@given(st.sampled_from(list(assignments(3))), st.integers(0, 2**32), st.sampled_from(Ties))
@example((-1, 2, -3), 0, Ties.EACH)
def test_arrows_placed_during_play_win_only_with_a_model(row, seed, ties):
    formula = Formula(6, [(1, -2, 3), (-1, -2, 3), (-1, 2, -3)], SIX)
    plan, random = lay_out(formula.clauses, SIX), Random(seed)
    arrows = arrows_for(plan, row, random.sample(COLORS, 3))
    moves = tuple(Placement(random.randrange(2 * plan.length), *move) for move in arrows.items())
    start = 6 * plan.length  # outlasts the wait
    game = replace(scenario_on(plan), placements=moves, start=start, goal=start + 3)
    won = simulate(replace(game, ties=ties)).outcome is Outcome.WIN
    assert won == formula.satisfied_by(row)


def test_the_scenario_has_three_colors_and_six_sources_of_one_period():
    formula = generate("random", 4, 3)
    scenario = parse_scenario(reduce_text(formula))
    assert scenario == reduce_to_game(formula).scenario
    assert tuple(scenario.board.sinks) == COLORS
    assert len({stream.source for stream in scenario.streams}) == 6
    assert len({(stream.period, stream.warmup) for stream in scenario.streams}) == 1
    assert scenario.goal - scenario.start == len(scenario.unsteerable()) == 3


def test_any_cnf_is_decided_by_its_board(runner):
    formulas = [
        Formula(0, []),
        Formula(2, []),
        Formula(1, [()]),
        Formula(1, [(1,), (-1,)]),
        Formula(1, [(1, -1), (1, 1)]),
        Formula(7, [(-2, -4, 5, 7), (2,), (4,), (-7,)]),
    ]
    reductions = list(map(reduce_to_game, formulas))
    problems = [LayoutProblem.of(reduction.scenario) for reduction in reductions]
    for reduction, decision in zip(reductions, decide_all(problems, Plan(), runner), strict=True):
        layout = Solution(decision.problem, decision.results).layout
        assert decision.certified
        assert (layout is not None) == satisfiable(reduction.formula)
        if layout:
            assert reduction.formula.satisfied_by(reduction.decode(layout))
            assert simulate(reduction.scenario.with_board(layout)).outcome is Outcome.WIN


@pytest.mark.parametrize("variables", [5_000, 9_000_000])
def test_unused_variables_take_no_room(variables):
    boards = [reduce_to_game(Formula(n, [(1, -n, 2)])).scenario.board for n in (3, variables)]
    assert boards[0] == boards[1]


@pytest.mark.parametrize(("variables", "count"), [(300, 900), (3, 5_000)])
def test_a_board_past_the_limit_is_refused_before_it_is_filled(variables, count, monkeypatch):
    monkeypatch.delattr("tgingtli.reductions.wiring.Sheet.arrows")
    with pytest.raises(InputError, match=r"the formula is too large .* at most 10,000"):
        reduce_to_game(generate("random", variables, count))


def test_decoding_refuses_another_board_and_an_unset_variable():
    reduction = reduce_to_game(Formula(6, [(1, 2, 3)], SIX))
    with pytest.raises(InputError, match="not the board that the formula reduces to"):
        reduction.decode(lay_out([(1, 2, -3)], SIX).board)
    plan = lay_out([(1, 2, 3)], SIX)
    arrows = arrows_for(plan, []) | {plan.switches[2].cell: Arrow(COLORS[0], Direction.UP)}
    with pytest.raises(InputError, match=r"at \(13, 2\) has no green arrow"):
        reduction.decode(plan.board.with_arrows(arrows))


@pytest.mark.parametrize(
    ("kind", "size", "colored"),
    [("planted", (10, 40), True), ("unsatisfiable", (10, 40), True), ("planted", (3, 2), False)],
)
def test_from_a_formula_to_its_model_through_the_commands(kind, size, colored, cli, tmp_path):
    formula = generate(kind, *size)
    cnf, game, found = (tmp_path / name for name in ("f.cnf", "game.toml", "found.json"))
    cnf.write_text(format_dimacs(formula if colored else replace(formula, colors=None)))
    assert cli("reduce", cnf, "--to", "game", "--out", game).status == 0
    solved = cli("solve", game, "--out", found, "--json").json
    assert (solved["verdict"] == "sat", solved["certified"]) == (satisfiable(formula), True)
    decoded = cli("decode", cnf, found, "--json")
    if kind == "planted":
        assert cli("simulate", game, "--layout", found, "--json").json["outcome"] == "win"
        assert formula.satisfied_by(decoded.json["model"])
    else:
        assert (decoded.status, decoded.out) == (2, "")
        assert "holds no layout" in decoded.err


def test_decode_prints_a_model_and_rejects_other_values(cli, tmp_path):
    formula = Formula(6, [(1, 2, 3), (1, -2, 3)], SIX)
    plan, cnf = lay_out(formula.clauses, SIX), tmp_path / "f.cnf"
    cnf.write_text(format_dimacs(formula))

    def decode(true, *flags):
        layout = plan.board.with_arrows(arrows_for(plan, true))
        return cli("decode", cnf, "-", *flags, stdin=str(layout).encode())

    assert decode([1]).out.splitlines()[-1] == "1 -2 -3 -4 -5 -6 0"
    wrong = decode([2], "--json")
    assert (wrong.status, wrong.json) == (1, {"ok": False, "model": None})
    assert "clause 2" in wrong.err
    unset = cli("decode", cnf, "-", stdin=str(scenario_on(plan).board).encode())
    assert unset.status == 2
    assert "standard input: the variable gadget at (10, 2)" in unset.err


def test_only_at_period_one_does_the_rule_for_ties_matter():
    plan = lay_out(list(assignments(3)), SIX)
    game = scenario_on(plan).with_board(plan.board.with_arrows(arrows_for(plan, [])))
    for period, ties in product((1, 2), Ties):
        streams = tuple(replace(stream, period=period) for stream in game.streams)
        outcome = simulate(replace(game, streams=streams, ties=ties)).outcome
        assert outcome == ("win" if (period, ties) == (1, Ties.EACH) else "loss")
