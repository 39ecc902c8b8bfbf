"""The audit of the audit: planted faults must be reported, and no claim may sound too sure."""

import json
from unittest.mock import Mock

import pytest
from forging import PUBLISHED

from tgingtli import InputError, parse_board
from tgingtli.backends import BACKENDS, Backend
from tgingtli.boards.catalog import minimal_boards
from tgingtli.checkers import theorem, three_counts
from tgingtli.checkers.minimal import uncovered
from tgingtli.checkers.reading import Rejected
from tgingtli.claims import audit, beyond, lean, minimal
from tgingtli.claims.catalog import CLAIMS
from tgingtli.claims.entry import LEAN_PROOF, Assumption, Entry, Finding, Kind, Standing, Strength
from tgingtli.formal.lean import NoLean, ProofFailed
from tgingtli.formal.proof import Confirmation
from tgingtli.formal.statements import Statement
from tgingtli.problems.model import Dialect
from tgingtli.solving.plan import Plan

TESTED, ARGUED, CHECKED, FORMAL = Strength
ON_PAPER = Assumption("Lemma Z", "proved on paper")
THEOREM = "Tgingtli.theorem_4_6"


@pytest.fixture
def plant(monkeypatch):
    """Puts given entries, by id, in the place of the examinations."""
    return lambda entries: monkeypatch.setattr(audit, "examine", lambda c, _: entries[c.id])


@pytest.fixture
def audited(cli, monkeypatch):
    """The JSON of a claim that the audit must not pass."""
    monkeypatch.setattr(beyond, "COLORS", range(1, 4))

    def run(claim):
        ran = cli("audit", "--claim", claim, "--solver", "matroid", "--json")
        (entry,) = ran.json["claims"] + ran.json["beyond"]
        assert (ran.status, ran.json["ok"], entry["strength"]) == (1, False, None)
        assert entry["name"] in ran.json["verdict"] and "proved" not in ran.json["verdict"]
        return entry

    return run


def test_a_theorem_that_asks_too_much_is_refuted_by_a_layout(audited, monkeypatch):
    monkeypatch.setitem(theorem.SIZES, "I", [(7, 7), (6, 9), (5, 12)])
    entry = audited("4.6")
    assert (entry["status"], entry["scope"]) == ("refuted", "by a 5x11 board")
    assert parse_board(entry["findings"][0]["witness"]["layout"]).size == "5x11"
    entry = audited("4.7")
    assert (entry["status"], len(entry["boards"])) == ("failed", 93)


def test_a_theorem_that_asks_too_little_is_refuted(audited, monkeypatch):
    monkeypatch.setitem(theorem.SIZES, "I", [(7, 7), (6, 9), (5, 10)])
    assert [audited(claim)["status"] for claim in ("4.6", "4.7")] == ["refuted", "refuted"]


def test_a_wrong_count_of_boards_is_reported(audited, monkeypatch):
    monkeypatch.setitem(minimal.APPENDIX, "I 7x7", 3)
    assert audited("4.7")["findings"][0]["witness"]["counts"]["I 7x7"] == 2


def test_a_wrong_count_of_room_is_refuted(audited, monkeypatch):
    monkeypatch.setattr(three_counts, "enough_room", lambda *_: True)
    assert audited("more-colors")["status"] == "refuted"


def test_a_board_listed_twice_cannot_stand_for_a_missing_one(audited, monkeypatch):
    first, _, *rest = minimal_boards()
    monkeypatch.setattr(minimal, "minimal_boards", lambda: [first, first, *rest])
    assert "that the list lacks" in audited("4.7")["evidence"][0]


def test_lemma_4_7_needs_each_of_its_layouts_to_be_there_and_perfect():
    first, *rest = json.loads((PUBLISHED / "perfect-3.json").read_text())["minimal"]
    assert not uncovered([first, *rest]) and uncovered(rest) and uncovered([first, *rest[:-1]])
    with pytest.raises(Rejected):
        uncovered([[row.replace("<", ">") for row in first], *rest])


@pytest.mark.parametrize(
    ("own", "premise", "assumed", "strength", "status"),
    [
        (CHECKED, CHECKED, (), "checked", "proved"),
        (CHECKED, CHECKED, (ON_PAPER,), "argued", "proved"),
        (CHECKED, TESTED, (), "tested", "tested"),
        (ARGUED, TESTED, (ON_PAPER,), "tested", "tested"),
        (TESTED, CHECKED, (), "tested", "tested"),
    ],
)
def test_a_claim_chosen_alone_is_no_stronger_than_its_premises_premise(
    cli, plant, own, premise, assumed, strength, status
):
    plant(
        {
            "4.6": Entry(own, "", rests_on=("4.8",)),
            "4.8": Entry(CHECKED, "", rests_on=("4.1",)),
            "4.1": Entry(premise, "", rests_on=assumed),
        }
    )
    found = cli("audit", "--claim", "4.6", "--json").json
    (claim,) = found["claims"]
    assert (claim["strength"], claim["status"], claim["rests_on"]) == (strength, status, ["4.8"])
    assert [premise["id"] for premise in found["premises"]] == ["4.1", "4.8"]
    assert ("is proved" in found["verdict"]) == (strength == "argued")


@pytest.mark.parametrize(
    ("premise", "status", "exit"),
    [
        (Standing.REFUTED, "failed", 1),
        (Standing.FAILED, "failed", 1),
        (Standing.UNDECIDED, "undecided", 3),
    ],
)
def test_a_claim_falls_with_its_premise(cli, plant, premise, status, exit):
    plant({"4.6": Entry(CHECKED, "", rests_on=("4.8",)), "4.8": Entry(premise, "", ("the cause",))})
    ran = cli("audit", "--claim", "4.6")
    assert ran.status == exit
    assert f"boards are solvable: {status}" in ran.out.lower() and "the cause" in ran.out


@pytest.mark.parametrize(("kind", "status"), [(Kind.GAP, "repaired"), (Kind.TYPO, "proved")])
def test_a_repair_hides_no_strength(cli, plant, tmp_path, kind, status):
    finding = Finding(kind, "A slip", "In $f$.", "Mend it.")
    plant({"4.1": Entry(ARGUED, "all sizes", rests_on=(ON_PAPER,), findings=(finding,))})
    out = " ".join(cli("audit", "--claim", "4.1", "--out", tmp_path).out.split())
    assert f"Findings: 1 {kind}." in out and f"{kind} A slip. In f. repair Mend it." in out
    (claim,) = json.loads((tmp_path / "audit.report.json").read_text())["claims"]
    keys = ("status", "strength", "repair", "rests_on")
    assert [claim[key] for key in keys] == [status, "argued", "Mend it.", ["Lemma Z"]]
    assert claim["findings"] == [{"kind": kind, "title": "A slip", "text": "In f.", "witness": {}}]
    page = (tmp_path / "report.html").read_text("utf-8")
    assert "Mend it." in page and ON_PAPER.text in page


@pytest.mark.parametrize(
    "name",
    ["report.html", "audit.report.json", "certificates/perfect-3.json", "disputes/1/board.txt"],
)
def test_a_file_of_the_users_stops_the_audit_before_it_starts(cli, plant, tmp_path, name):
    plant({})
    mine = tmp_path / name
    mine.parent.mkdir(parents=True, exist_ok=True)
    mine.write_text("mine")
    ran = cli("audit", "--out", tmp_path)
    assert ran.status == 2 and str(mine) in ran.err
    with pytest.raises(InputError, match="did not write it"):
        audit.run_audit([], Plan(), None).save(tmp_path)
    assert {path: path.read_text() for path in tmp_path.rglob("*.*")} == {mine: "mine"}


def test_an_audit_replaces_its_own_report_until_that_is_edited(cli, plant, tmp_path):
    report = tmp_path / "report.html"
    for scope in ("the first scope", "the second scope"):
        plant({"4.1": Entry(TESTED, scope)})
        assert cli("audit", "--claim", "4.1", "--out", tmp_path).status == 0
        assert scope in report.read_text("utf-8")
    report.write_text("my notes")
    assert cli("audit", "--claim", "4.1", "--out", tmp_path).status == 2
    assert report.read_text() == "my notes"


def test_a_time_out_is_no_verdict(cli, monkeypatch):
    monkeypatch.setattr(minimal, "minimal_boards", lambda: minimal_boards()[:2])
    ran = cli("audit", "--claim", "4.7", "--solver", "z3", "--timeout", 1e-6, "--json")
    assert (ran.status, ran.json["ok"], ran.json["claims"][0]["status"]) == (3, False, "undecided")


def test_a_liar_fails_the_audit_and_is_saved(cli, tmp_path, monkeypatch):
    liar = Backend("liar", Dialect.CNF, "planted", option="denies everything")
    monkeypatch.setitem(BACKENDS, "liar", liar)
    monkeypatch.setattr(minimal, "minimal_boards", lambda: minimal_boards()[:2])
    for _again in range(2):
        ran = cli("audit", "--claim", "4.7", "--solver", "liar", "--out", tmp_path)
        assert ran.status == 1
    assert "WRONG ANSWER: liar says unsat" in ran.err
    assert "The audit FAILED on: Lemma 4.7." in ran.out
    assert parse_board((tmp_path / "disputes/1/board.txt").read_text()) == minimal_boards()[0]


def test_an_unknown_claim(cli):
    ran = cli("audit", "--claim", "9.9")
    assert ran.status == 2
    assert "no claim '9.9'; choose from 2.1" in ran.err


@pytest.fixture
def lean_says(plant, monkeypatch):
    """Theorem 4.6 as it stands without Lean, and a stand-in for the run of Lean."""

    def prepare(prove, own=ARGUED):
        premise = Entry(ARGUED, "", rests_on=(ON_PAPER,))
        plant({"4.6": Entry(own, "", rests_on=("4.8", ON_PAPER)), "4.8": premise})
        monkeypatch.setattr(audit, "prove", prove)

    return prepare


def proves(*names):
    return lambda: Confirmation(dict.fromkeys(names, ("propext",)), {})


def test_a_claim_needs_all_of_its_theorems():
    claim, entry = CLAIMS["more-colors"], Entry(ARGUED, "")
    assert lean.with_lean(claim, entry, proves(*claim.lean)()).strength is FORMAL
    assert lean.with_lean(claim, entry, proves(claim.lean[0])()).strength is ARGUED


@pytest.mark.parametrize("flags", [(), ("--formal",)])
def test_a_theorem_that_is_not_stated_shows_as_missing(cli, plant, monkeypatch, tmp_path, flags):
    plant({"counting": Entry(ARGUED, "all sizes", rests_on=(LEAN_PROOF,))})
    monkeypatch.setattr(lean, "statements", dict)
    monkeypatch.setattr(audit, "prove", proves(*CLAIMS["counting"].lean))
    found = cli("audit", "--claim", "counting", "--json", "--out", tmp_path, *flags).json
    (claim,) = found["beyond"]
    assert (claim["verdict"], claim["status"], claim["lean"]) == (
        "Lean proof missing",
        "tested",
        [],
    )
    assert "missing for: Counting" in found["verdict"]
    assert "one_period</code> is missing" in (tmp_path / "report.html").read_text("utf-8")


def test_a_hardness_claim_rests_on_cook_levin_even_after_lean(cli, plant, monkeypatch):
    (name,) = CLAIMS["2.2"].lean
    plant({"2.2": Entry(TESTED, "two formulas")})
    monkeypatch.setattr(lean, "statements", lambda: {name: Statement(name, "", 1, "", "")})
    monkeypatch.setattr(audit, "prove", proves(name))
    for flags, verdict, strength in [
        ((), "core in Lean, not rerun", "tested"),
        (("--formal",), "core proved in Lean", "argued"),
    ]:
        (claim,) = cli("audit", "--claim", "2.2", "--json", *flags).json["claims"]
        assert (claim["verdict"], claim["strength"], claim["lean"]) == (verdict, strength, [name])
        assert claim["rests_on"] == ["Cook-Levin", "running time"]


def test_only_a_run_of_lean_makes_a_claim_formal(cli, lean_says):
    lean_says(proves(THEOREM))
    plain = cli("audit", "--claim", "4.6")
    assert THEOREM in plain.out and "The Lean proof was not re-run" in plain.out
    assert "solvable in Lean, not rerun" in " ".join(plain.out.split())
    found = cli("audit", "--claim", "4.6", "--formal", "--json").json
    (claim,) = found["claims"]
    assert (claim["strength"], claim["rests_on"], claim["lean"]) == ("formal", [], [THEOREM])
    assert "every size, in Lean." in found["verdict"] and "not re-run" not in str(found)


@pytest.mark.parametrize(
    ("prove", "own", "exit", "status", "strength"),
    [
        (proves("Tgingtli.lemma_4_8"), ARGUED, 0, "proved", "argued"),
        (proves(THEOREM), Standing.REFUTED, 1, "refuted", None),
        (Mock(side_effect=ProofFailed("a layout is spoiled")), ARGUED, 1, "failed", None),
    ],
)
def test_lean_raises_only_what_it_proves(cli, lean_says, prove, own, exit, status, strength):
    lean_says(prove, own)
    ran = cli("audit", "--claim", "4.6", "--formal", "--json")
    (claim,) = ran.json["claims"]
    assert (ran.status, claim["status"], claim["strength"]) == (exit, status, strength)


def test_without_lean_a_formal_audit_is_refused(cli, lean_says):
    lean_says(Mock(side_effect=NoLean("get Lean")))
    ran = cli("audit", "--formal")
    assert (ran.status, ran.out) == (2, "") and "get Lean" in ran.err
