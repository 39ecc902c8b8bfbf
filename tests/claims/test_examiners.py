"""The examination of each claim: what it finds, and that a planted fault fails it."""

import re
from collections import Counter
from dataclasses import replace

import pytest
from board_cases import ends
from forging import PUBLISHED

from tgingtli import Board, parse_board
from tgingtli.boards.catalog import conditions, unsolvable_boards
from tgingtli.boards.decide import decide
from tgingtli.boards.gaps import boards_of_size, decompose, shape
from tgingtli.boards.packets import Goal
from tgingtli.characterization.tasks import pattern_task
from tgingtli.checkers import characterization
from tgingtli.claims import (
    all_sizes,
    beyond,
    colorings,
    hardness,
    induction,
    open_complexity,
    periodic,
    skipping,
)
from tgingtli.claims.audit import EXAMINERS, examine
from tgingtli.claims.catalog import CLAIMS
from tgingtli.claims.entry import Context
from tgingtli.claims.minimal import APPENDIX
from tgingtli.formulas.formula import Formula
from tgingtli.game import samples
from tgingtli.game.engine import simulate
from tgingtli.game.text import parse_scenario
from tgingtli.problems.sat import SatProblem
from tgingtli.running.task import Limits
from tgingtli.solving.plan import Plan


@pytest.fixture(scope="module")
def context(runner):
    return Context(Plan(("matroid",)), runner)


@pytest.fixture(scope="module")
def entries(context):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(beyond, "COLORS", range(1, 4))
        return {key: examine(claim, context) for key, claim in CLAIMS.items()}


def test_every_numbered_claim_is_in_the_ledger():
    numbers = ["2.1", "2.2", *(f"3.{k}" for k in range(1, 6)), *(f"4.{k}" for k in range(1, 10))]
    assert list(CLAIMS)[:16] == numbers and list(CLAIMS) == list(EXAMINERS)
    for claim in CLAIMS.values():
        assert len(claim.says) <= 44
        assert {basis for basis in claim.on_paper if isinstance(basis, str)} <= set(CLAIMS)


def test_every_examination_holds_and_names_what_it_has_not_checked(entries):
    checked = [name for name, entry in entries.items() if entry.strength == "checked"]
    assert checked == ["4.7", "real-game"]
    for name, entry in entries.items():
        assert entry.strength and entry.evidence and len(entry.scope) <= 60, name
        assert entry.rests_on or CLAIMS[name].on_paper or entry.strength != "argued", name


def test_the_paper_is_faulted_only_where_a_generous_reading_fails(entries):
    kinds = {key: [one.kind for one in entry.findings] for key, entry in entries.items()}
    assert {key: found for key, found in kinds.items() if found and CLAIMS[key].in_paper} == {
        "2.2": ["omission"],
        "3.1": ["gap", "remark"],
        "3.2": ["gap"],
        "3.3": ["typo", "remark"],
        "3.4": ["remark"],
        "3.5": ["remark"],
        "4.1": ["gap"],
        "4.3": ["confirmation"],
        "4.9": ["omission"],
        "real-game": ["confirmation"],
    }
    assert entries["3.2"].findings[0] == entries["3.1"].findings[0]
    for finding in (one for entry in entries.values() for one in entry.findings):
        assert bool(finding.repair) == finding.kind.faults


@pytest.mark.parametrize(
    ("claim", "said"),
    [
        ("2.2", "16 then arrive in one tick"),
        ("3.1", "gives 1881.25 s up to the end of the first gap of 0.5 s, with 1501 packets"),
        ("3.3", "57 of the 105"),
        ("3.4", "a win at tick 6 with gains first"),
        ("3.5", "with damage first"),
    ],
)
def test_a_finding_reports_its_witness(entries, claim, said):
    finding = entries[claim].findings[-1]
    assert said in finding.text
    if "scenario" in finding.witness:
        assert str(simulate(parse_scenario(finding.witness["scenario"]))) in finding.text


def higher_tau(instance):
    return replace(instance, tau=instance.tau + 1)


def first_clause_lost(reduce):
    return lambda formula: reduce(replace(formula, clauses=formula.clauses[1:]))


@pytest.mark.parametrize(
    ("claims", "module", "name", "spoil"),
    [
        ("2.2", hardness, "reduce_to_game", first_clause_lost),
        ("3.1 3.2", samples, "state_at", lambda real: lambda game, time: real(game, time + 1)),
        ("3.3 3.4 3.5", periodic, "to_periodic_sum", lambda real: lambda f: higher_tau(real(f))),
        ("4.1 4.8", colorings, "queue_tree", lambda _: colorings.shortest_path_tree),
        ("4.9", induction, "minimal_boards", lambda real: lambda: real()[1:]),
        ("six-colors", beyond, "FORBIDDEN", lambda _: {"ring": (7, 7, [(2, 2), (2, 3)], ())}),
        ("sigma-2", open_complexity, "EXAMPLES", lambda real: {"win": real["no-win"]}),
        ("simulation", skipping, "latest_end", lambda _: lambda _: 20),
    ],
)
def test_a_planted_fault_fails_the_examination(context, monkeypatch, claims, module, name, spoil):
    monkeypatch.setattr(module, name, spoil(getattr(module, name)))
    assert {examine(CLAIMS[key], context).standing for key in claims.split()} == {"failed"}


def test_an_lrat_proof_is_not_called_an_obstruction(context, entries, monkeypatch):
    assert "an obstruction for 108, and an LRAT proof for 0." in entries["4.6"].evidence[-1]
    monkeypatch.setattr(all_sizes, "unsolvable_boards", lambda: unsolvable_boards()[:1])
    entry = all_sizes.examine_4_6(replace(context, plan=Plan(("cadical",), encoding="direct")))
    assert "an obstruction for 0, and an LRAT proof for 1." in entry.evidence[-1]


def test_the_whole_audit_fits_a_screen(cli, entries, monkeypatch):
    monkeypatch.setattr("tgingtli.claims.audit.examine", lambda claim, _: entries[claim.id])
    short, long = (cli("audit", *flags).out for flags in ((), ("--verbose",)))
    assert len(short.splitlines()) <= 60 and short.isascii() and "$" not in long
    assert max(map(len, (short + long).splitlines())) <= 100
    assert "2 gaps, 2 omissions, 1 typo, 4 remarks, 2 confirmations." in " ".join(short.split())
    faults = re.findall(r"^(gap|omission|typo) ", short, re.MULTILINE)
    assert faults == ["gap", "gap", "omission", "omission", "typo"]


def test_the_minimal_boards_are_those_of_the_appendix(cli, tmp_path):
    solvers = ("--solver", "cadical", "--solver", "matroid")
    ran = cli("audit", "--claim", "4.7", *solvers, "--json", "--out", tmp_path)
    (claim,) = ran.json["claims"]
    assert (ran.status, claim["id"], claim["status"]) == (0, "4.7", "proved")
    assert Counter(board["group"] for board in claim["boards"]) == APPENDIX
    assert len({shape(parse_board(board["board"])) for board in claim["boards"]}) == 85
    assert {len(board["results"]) for board in claim["boards"]} == {2}
    assert cli("verify", tmp_path).out.endswith("Verified 170 of 170.\n")
    for path in tmp_path.glob("certificates/*/*.matroid.json"):
        assert path.read_bytes() == (PUBLISHED / "minimal" / path.name).read_bytes()


@pytest.mark.parametrize("size", [(5, 9), (5, 13), (6, 9), (7, 7), (7, 8), (8, 8)])
def test_the_list_of_unsolvable_boards_misses_none(size):
    legal = boards_of_size(*size, 3, margin=2)
    listed = [board for board in unsolvable_boards(8, 13) if (board.height, board.width) == size]
    assert listed and listed == [board for board in legal if not isinstance(decide(board), Board)]


@pytest.mark.parametrize(
    ("claim", "name"),
    [
        *(
            (claim, "perfect-3.json")
            for claim in ("4.2", "4.3", "4.4", "4.5", "4.6", "more-colors")
        ),
        ("4.4", "perfect-4.json"),
        ("damage-free", "damage-free-3.json"),
        ("real-game", "real-game.json"),
        ("sigma-2", "examples/win.json"),
        ("sigma-2", "examples/no-win.json"),
    ],
)
def test_what_is_proved_comes_with_the_published_certificate(entries, claim, name):
    assert entries[claim].standing == "proved"
    assert entries[claim].certificates[name].text() == (PUBLISHED / name).read_text()


def test_lemma_4_1_has_witnesses_that_loop(entries):
    entry = entries["4.1"]
    witness = entry.findings[0].witness
    assert entry.standing == "repaired"
    assert witness["smallest"] == ["R  r> r<"]
    assert "loop" in ends(parse_board(witness["shortest_path_tree"]))
    shortest, queue = witness["failed"].values()
    assert shortest > queue == 0


def test_lemma_4_9_has_boards_with_no_row_to_remove(entries):
    entry = entries["4.9"]
    stuck = [parse_board(rows) for rows in entry.findings[0].witness["boards"]]
    assert (entry.standing, len(stuck)) == ("proved", 23)
    for board in stuck:
        assert all(conditions(board))
        assert {row for row, _ in board.sinks.values()} == {2, 3, 4}


def test_the_chosen_solvers_give_way_where_they_have_no_encoding(context):
    (decision,) = context.decide([SatProblem(Formula(1, ((1,),)))], "", context.plan)
    assert (decision.verdict, decision.certified) == ("sat", True)


def test_the_search_finds_each_case_of_lemma_4_3_once(entries):
    (finding,) = entries["4.3"].findings
    assert [figure.caption for figure in finding.figures] == [f"Case ({x})" for x in "abcd"]


@pytest.mark.parametrize("name", beyond.FORBIDDEN)
def test_a_forbidden_configuration_of_six_colors_is_one_that_the_search_finds(entries, name):
    file = f"six-colors-{name}.json"
    certificate = entries["six-colors"].certificates[file]
    assert certificate.text() == (PUBLISHED / file).read_text()
    listed = {key: certificate.fields[key] for key in ("board", "obstruction")}
    listed["unbounded"] = list(beyond.FORBIDDEN[name][3])
    family = characterization.read_family(listed, "perfect", 6)
    pattern, _ = decompose(parse_board(listed["board"]))
    found = pattern_task(pattern, Goal.PERFECT, Limits()).run()["families"]
    assert family in [characterization.read_family(one, "perfect", 6) for one in found]
