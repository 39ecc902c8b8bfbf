"""The verified checker on questions about one board: its clauses, its counts and its optima."""

import json
from random import Random

import pytest
from agreement import both
from direct_cases import InProcess, brute_force, every_goal, fewest, problems

from tgingtli.checkers.board import read_problem
from tgingtli.checkers.clauses import DirectEncoding
from tgingtli.checkers.puzzle import Puzzle
from tgingtli.checkers.rules import all_sources, failing, read_grid
from tgingtli.problems.certificate import Certificate
from tgingtli.solving import counting
from tgingtli.solving.plan import Plan


def status(fields):
    return both(json.dumps(fields).encode()).status


def random_layouts(random, goal):
    """A question about a random board, and some layouts with different paths that answer it."""
    height, width = random.randint(2, 8), random.randint(3, 8)
    sinks = random.sample("RGBYMC", random.randint(1, 4))
    arrows = [color.lower() + way for color in sinks for way in "^v<>"]
    share = random.choice((0, 0.2, 0.7))
    cells = [
        random.choice(arrows) if random.random() < share else "." for _ in range(height * width)
    ]
    for sink, place in zip(sinks, random.sample(range(len(cells)), len(sinks)), strict=True):
        cells[place] = sink

    def rows(flat):
        return [" ".join(flat[k : k + width]) for k in range(0, len(flat), width)]

    fields = {"format": 1, "kind": "board", "verdict": "unsat", "goal": goal, "board": rows(cells)}
    if random.random() < 0.4:
        return fields, []
    fillings = [rows([random.choice(arrows) if c == "." else c for c in cells]) for _ in range(2)]
    grids = [read_grid(filling, "layout") for filling in fillings]
    sources = all_sources(grids[0])
    good = set(sources).difference(*(failing(grid, goal, sources) for grid in grids))
    given = random.random() < 0.5
    sources = (
        sorted(good) if given else random.sample(sources, random.randint(0, 12) % len(sources))
    )
    random.shuffle(sources)
    fields["sources"] = [dict(zip(("color", "side", "index"), s, strict=True)) for s in sources]
    if not given:
        return fields, []
    paths = Puzzle(*read_problem(fields)).paths
    return fields, fillings[: 1 if paths(grids[0]) == paths(grids[1]) else 2]


def restating(clauses):
    """A proof that derives each clause from its own number alone, and then refutes the formula by
    a clause that is false outright. It is valid only for these clauses, in this order."""
    false = next(k for k, clause in enumerate(clauses, 1) if set(clause) <= {-1})
    hints = [1, false] if clauses[false - 1] else [false]
    steps = [[*clause, 0, k] for k, clause in enumerate(clauses, 1) if clause] + [[0, *hints]]
    return [" ".join(map(str, [k, *step, 0])) for k, step in enumerate(steps, len(clauses) + 1)]


@pytest.mark.parametrize("goal", ["perfect", "damage-free"])
def test_both_checkers_write_the_same_clauses(goal):
    random, counters, others = Random(0), 0, 0
    for _ in range(60):
        fields, layouts = random_layouts(random, goal)
        puzzle = Puzzle(*read_problem(fields))
        grids = [read_grid(layout, "layout") for layout in layouts]
        bound = len(puzzle.turns) + random.choice((1, 3, 100))
        clauses = DirectEncoding(puzzle, grids, bound).clauses
        if [-1] not in clauses and [] not in clauses:
            bound, clauses = 0, DirectEncoding(puzzle, grids, 0).clauses
        counters, others = counters + bool(bound), others + len(layouts)
        fields |= {"other_than": layouts, "fewer_than": bound}
        assert status(fields | {"proof": {"lrat": restating(clauses)}}) == "verified"
        if len(clauses) > 100 and [] not in clauses:  # with that, any proof will do
            swapped = [clauses[0], clauses[2], clauses[1], *clauses[3:]]
            assert status(fields | {"proof": {"lrat": restating(swapped)}}) == "rejected"
    assert counters > 3 and others > 10


@pytest.fixture
def no_pool(monkeypatch):
    monkeypatch.setattr(counting, "open_pool", lambda *_: InProcess())


def verdicts(certificate, *keys):
    """The status of a certificate, and of those that differ from it by one in one number.
    Under `--formal`, each check is made by both checkers."""
    fields = certificate.fields
    forged = [fields | {key: fields[key] + change} for key in keys for change in (-1, 1)]
    reports = [Certificate(one, certificate.attachments).check() for one in (fields, *forged)]
    return reports[0].status, {report.status for report in reports[1:]}


@every_goal
@pytest.mark.parametrize("solvers", [(), ("cadical",)], ids=["searched", "listed"])
def test_counts_are_those_of_brute_force(no_pool, goal, solvers):
    for problem in problems(goal):
        if 0 < len(groups := brute_force(problem)) <= (12 if solvers else 10**4):
            answer = counting.count_layouts(problem, Plan(solvers))
            assert ("proof" in answer.certificate.fields) == bool(solvers)
            assert (answer.count, answer.fillings) == (len(groups), sum(map(len, groups.values())))
            assert verdicts(answer.certificate, "count", "fillings") == ("verified", {"rejected"})


@every_goal
def test_optima_and_uniqueness_are_those_of_brute_force(no_pool, goal):
    for problem in problems(goal):
        if groups := brute_force(problem):
            best = counting.fewest_arrows(problem, Plan())
            assert best.arrows == fewest(problem)
            assert verdicts(best.certificate, "arrows") == ("verified", {"rejected"})
            answer = counting.decide_unique(problem, Plan())
            assert answer.unique == (len(groups) == 1)
            assert verdicts(answer.certificate)[0] == "verified"
