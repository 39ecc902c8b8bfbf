"""Scores and tables, from runs whose times are made up so that they can be added by hand."""

import csv
import io
import json
import re
from dataclasses import replace
from random import Random
from statistics import pstdev
from unittest.mock import ANY

import pytest

from tgingtli.comparison.outcome import Comparison
from tgingtli.comparison.race import Race
from tgingtli.comparison.report.folder import FORMATS, runs_csv
from tgingtli.comparison.report.tables import evidence, number, overview
from tgingtli.comparison.runs import Run
from tgingtli.comparison.scores import Scores
from tgingtli.comparison.statistics import paired_test
from tgingtli.problems.model import Verdict
from tgingtli.running.task import Limits
from tgingtli.solving.result import Result, Status

HOSTILE = '=1+1,"<b>|*_`&%$#{}\\input~^'


def run(solver, instance, seconds, status="certified", verdict="sat", seed=0, suite="boards"):
    verdict = Verdict(status if status in ("unknown", "error") else verdict)
    times = {"encode_seconds": seconds / 4, "solve_seconds": seconds * 3 / 4}
    result = Result(solver, "lanes", seed, verdict, Status(status), **times, cpu_seconds=seconds)
    return Run(suite, instance, solver, result, None)


def comparison_of(*runs):
    return Comparison(Race(), list(runs), [], [], {"workers": 1, "command": None})


RUNS = [
    *(run("steady", "a", 4), run("steady", "b", 6), run("steady", "c", 10, "unknown")),
    *(run("erratic", "a", 1), run("erratic", "b", 0.5, "error")),
    run("erratic", "c", 3, "uncertified", "unsat"),
    *(run("liar", "a", 2, "wrong", "unsat"), run("liar", "b", 1), run("liar", "c", 1, "unknown")),
]


def test_par2_charges_twice_the_limit_for_all_but_a_certified_answer():
    rows = {row["entrant"]: row for row in Scores("boards", RUNS, 10).rows}
    assert {name: row["par2"] for name, row in rows.items()} == pytest.approx(
        {"steady": 30 / 3, "erratic": 41 / 3, "liar": 41 / 3, "virtual best": 22 / 3}
    )
    assert [row["solved"] for row in rows.values()] == [2, 1, 1, 2]
    assert rows["erratic"]["par2_with_uncertified"] == 24 / 3
    assert [rows[name]["fastest"] for name in ("steady", "erratic", "liar")] == [0, 1, 1]
    assert [rows["erratic"][status] for status in Status] == [1, 1, 0, 0, 1]
    assert [rows["liar"][status] for status in Status] == [1, 0, 1, 1, 0]
    assert (rows["steady"]["seconds"], rows["steady"]["encode_seconds"]) == (5, 1.25)


def test_a_wrong_answer_never_wins():
    liar = [run("liar", "a", 0.1), run("liar", "b", 0.1, "wrong")]
    slow = [run("slow", "a", 9), run("slow", "b", 10, "unknown")]
    assert Scores("boards", liar + slow, 10).entrants == ["slow", "liar"]
    winners = [Scores("boards", runs, 10).winner for runs in (liar + slow, liar, slow[1:])]
    assert winners == ["slow", None, None]


def test_an_instance_that_a_solver_cannot_take_counts_against_it():
    runs = [run("broad", "a", 5), run("broad", "b", 5), run("narrow", "a", 1)]
    assert [row["par2"] for row in Scores("boards", runs, 10).rows] == [5, 10.5, 3]


def test_the_spread_over_seeds():
    runs = [run("s", "a", 1), run("s", "b", 3), run("s", "a", 4, seed=1)]
    row = Scores("boards", [*runs, run("s", "b", 10, "unknown", seed=1)], 10).rows[0]
    assert [row[f"par2{end}"] for end in ("", "_min", "_max", "_deviation")] == [7, 2, 12, 5]
    assert (row["solved_min"], row["solved_max"]) == (1, 2)


def test_agreement_is_over_the_instances_that_both_answered():
    agreement = Scores("boards", RUNS, 10).agreement
    assert agreement["steady"]["liar"] == agreement["liar"]["steady"] == {"agree": 1, "disagree": 1}
    assert agreement["steady"]["erratic"] == {"agree": 1, "disagree": 0}
    fickle = [run("s", "a", 1), run("s", "a", 1, "wrong", "unsat", seed=1)]
    assert Scores("boards", fickle, 10).agreement["s"]["s"] == {"agree": 0, "disagree": 1}


def simulated(random, instances=20, **slowdowns):
    """Instances a thousandfold apart, three seeds that matter, and a machine that wavers by 10%."""
    runs = []
    for instance in range(instances):
        hardness = 10 ** random.uniform(-3, 0)
        for seed in range(3):
            search = hardness * random.lognormvariate(0, 0.5)
            for name, slowdown in slowdowns.items():
                seconds = search * slowdown * random.lognormvariate(0, 0.1)
                runs.append(run(name, str(instance), seconds, seed=seed))
    return Scores("boards", runs, 10)


def test_an_engine_entered_twice_is_level_with_itself():
    for seed in range(20):
        assert sorted(simulated(Random(seed), engine=1, twin=1).leaders) == ["engine", "twin"]


def test_a_copy_slowed_by_half_is_not_level():
    for seed in range(20):
        assert simulated(Random(seed), slowed=1.5, engine=1).leaders == ["engine"]


def test_level_is_no_matter_of_how_close_the_scores_are():
    def leaders(*times):
        runs = [run("x", str(k), 1) for k in range(len(times))]
        return Scores(
            "boards", runs + [run("y", str(k), t) for k, t in enumerate(times)], 10
        ).leaders

    assert leaders(*[1.1] * 8) == ["x"]
    assert leaders(9, *[0.9] * 7) == ["x", "y"]


def test_the_paired_test_counts_the_ways_to_swap():
    assert paired_test([2, 3, 4, 5, 6, 7], [1] * 6) == 2 / 64
    assert paired_test([4, 3, 0, 1], [1] * 4) == 4 / 8  # of the sums of 3, 2 and 1 with any signs
    assert paired_test([1, 2], [1, 2]) == 1
    signs = [1] * 15 + [-1] * 5  # too many ways to count: then it is the sign test, nearly
    assert paired_test(signs, [0] * 20) == pytest.approx(0.0414, abs=0.01)


def test_the_interval_is_that_of_a_mean_over_instances():
    random = Random(0)
    times = [random.gauss(5, 1) for _ in range(400)]
    runs = [run("s", str(k), time, seed=seed) for k, time in enumerate(times) for seed in range(3)]
    row = Scores("boards", runs, 10).rows[0]
    margin = 1.96 * pstdev(times) / 20
    found = (row["par2"] - row["par2_low"], row["par2_high"] - row["par2"])
    assert found == pytest.approx((margin, margin), rel=0.2)


def test_evidence_has_a_score_of_its_own():
    def refuting(solver, instance, source, cost=None):
        made = run(solver, instance, 1, verdict="unsat")
        proof = cost and run(solver, instance, cost).result
        return replace(made, result=replace(made.result, evidence_from=source), proof=proof)

    runs = [refuting("x", "a", "x", 2), refuting("x", "b", "x", 4), refuting("y", "a", "y", 6)]
    runs += [refuting("y", "b", "x"), refuting("z", "a", "x"), refuting("z", "b", "x")]
    scores = Scores("formulas", runs, 10)
    assert [row["par2"] for row in scores.rows] == [1] * 4
    assert evidence(scores).rows == [
        ["x", "2", "2", "3.00", ANY, "0", "-"],
        ["y", "2", "1", "53.0", ANY, "0", "x"],
        ["z", "2", "0", "-", "-", "-", "x"],
    ]


def test_a_solver_that_is_not_separated_is_never_shown_as_a_winner():
    few = [run(name, k, time) for k in "abc" for name, time in {"x": 0.25, "y": 9}.items()]
    text = FORMATS["text"][1](comparison_of(*few))
    opening = (
        "boards: No winner. x has the best PAR-2, 0.250 s, but is not separated from y (36.0x)."
    )
    assert text.startswith(opening) and "level" not in text
    assert re.search(r"\ny +9.00 +not separated +[\d.-]+\* ", text) and "\n* From fewer" in text
    many = [replace(one, instance=f"{one.instance}{k}") for k in range(10) for one in few]
    text = FORMATS["text"][1](comparison_of(*many))
    assert text.startswith("boards: x wins, with a PAR-2 of 0.250 s. Next is y (36.0x).")
    assert "*" not in text


def test_the_overview_names_a_winner_only_if_it_is_separated():
    runs = [run("x", "a", 1), run("y", "a", 2), run("y", "f", 3, suite="formulas")]
    assert overview(comparison_of(*runs)).rows == [
        ["x", "1.00", "-"],
        ["y", "2.00", "3.00"],
        ["virtual best", "1.00", "3.00"],
        ["winner", "not separated", "y"],
    ]


def test_a_busy_machine_is_owned_up_to():
    assert comparison_of(*RUNS).caveat is None
    waited = Result("s", "lanes", 0, Verdict.SAT, Status.CERTIFIED, 0, 9, cpu_seconds=3)
    assert "machine was busy" in comparison_of(Run("boards", "a", "s", waited, None)).caveat


@pytest.mark.parametrize(("seconds", "status"), [(4, "certified"), (6, "unknown")])
def test_an_answer_past_the_limit_is_no_answer(seconds, status):
    assert Race(limits=Limits(5)).within_limits(run("s", "a", seconds).result).status == status


def test_numbers_have_three_digits_and_no_exponent():
    values = [None, 0.0, 7, 1234, 0.00012, 0.01234, 0.1234, 1.234, 12.34, 1234.6]
    assert " ".join(map(number, values)) == "- 0 7 1,234 0.00012 0.0123 0.123 1.23 12.3 1,235"


@pytest.fixture(scope="module")
def shown():
    """Every format, of a comparison in which a solver and an instance have a hostile name."""
    runs = [run(HOSTILE, HOSTILE, 1), run("[x]", HOSTILE, 2), run("[x]", "f", 3, suite="formulas")]
    comparison = comparison_of(*runs)
    texts = {name: render(comparison) for name, (_, render) in FORMATS.items()}
    return {**texts, "runs": runs_csv(comparison)}


def test_text_keeps_a_name_and_fits_a_terminal(shown):
    assert f"\n{HOSTILE}  " in shown["text"]
    ordinary = FORMATS["text"][1](comparison_of(*RUNS[:3]))
    assert max(map(len, ordinary.splitlines())) <= 100


def test_markdown_keeps_a_name_in_its_cell(shown):
    tables = [part for part in shown["markdown"].split("\n\n") if part.startswith("|")]
    assert len(tables) == 5
    for table in tables:
        bare = re.sub(r"\\.", "", table)
        assert len({line.count("|") for line in bare.splitlines()}) == 1
        assert not set("<*_`&$[") & set(bare)
    assert HOSTILE in re.sub(r"\\(.)", r"\1", tables[0])


def test_latex_runs_none_of_a_name(shown):
    body = re.sub(r"^%.*", "", shown["latex"], flags=re.M)
    assert "\\input" not in body and "\\textbackslash{}input" in body
    assert not re.search(r"(?<!\\)[%$#_~^]|^ *\[", body, re.M)
    for table in re.findall(r"\\toprule(.*?)\\bottomrule", body, re.S):
        assert len({len(re.split(r"(?<!\\)&", row)) for row in table.split("\\\\\n")[:-1]}) == 1


def test_csv_gives_a_spreadsheet_no_formula(shown):
    scores, runs = (list(csv.DictReader(io.StringIO(shown[name]))) for name in ("csv", "runs"))
    assert (scores[0]["entrant"], scores[0]["par2"]) == (f"'{HOSTILE}", "1.0")
    assert [row["instance"] for row in runs] == [f"'{HOSTILE}", f"'{HOSTILE}", "f"]


def test_json_keeps_a_name(shown):
    first = json.loads(shown["json"])["runs"][0]
    keys = ("instance", "solver", "verdict", "seconds")
    assert [first[key] for key in keys] == [HOSTILE, HOSTILE, "sat", 1]
