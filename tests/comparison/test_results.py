"""The race that is published keeps to its time, and its page says what the runs say."""

import re
from collections import Counter

from benchmarks import results
from tgingtli.comparison.instances import find_instances
from tgingtli.comparison.outcome import Comparison
from tgingtli.comparison.runs import Run
from tgingtli.problems.model import Verdict
from tgingtli.solving.result import Result, Status


def test_suites_share_the_time_and_a_resumed_race_draws_the_same(tmp_path, monkeypatch):
    pools = {suite: find_instances([suite]) for suite in ("parity", "3dsat")}
    clock = [0]
    monkeypatch.setattr(results.time, "monotonic", lambda: clock[0])

    def race(**costs):
        for instance in results.draw(pools, 120, tmp_path / "log"):
            clock[0] += costs.get(instance.suite, 0)
            yield instance

    first = list(race(**{"parity": 10, "3dsat": 2}))
    assert Counter(instance.suite for instance in first) == {"parity": 8, "3dsat": 20}
    assert list(race()) == first


def test_the_page_names_the_winner_and_those_not_separated_behind_it():
    runs = [
        Run("sizes", str(k), name, Result(name, "", 0, Verdict.SAT, Status.CERTIFIED, time), None)
        for k in range(8)
        for name, time in {"matroid": 1.0, "z3": 4.0, "cvc5": 4.1, "cpsat": 8.0}.items()
    ]
    setup = {"workers": 2, "minutes": 1}
    text = "\n".join(results.page(Comparison(results.RACE, runs, [], [], setup)))
    assert "| **matroid**; then z3 at 4.00x (p = 0.0078) |" in text
    assert "| z3, not separated from cvc5; then cpsat at 2.00x (p = 0.0078) |" in text
    assert re.search(r"\|sizes\|8.00<br><sub>5.\d+-12.\d\\\*</sub>\|4.10<br>", text)
