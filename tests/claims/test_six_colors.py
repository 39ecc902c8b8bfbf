"""The ring of six sinks, and the count that it calls for."""

from board_cases import ROOT
from forging import PUBLISHED, published

from tgingtli import parse_board, read_board
from tgingtli.characterization.fourth_count import passes_four, passes_three
from tgingtli.claims import six_colors
from tgingtli.claims.entry import Context
from tgingtli.solving.plan import Plan


def test_the_published_ring_passes_three_counts_and_has_no_layout(cli):
    ring = parse_board(published("six-colors-ring.json")["board"])
    assert ring == six_colors.RING == read_board(ROOT / "examples/six-colors.txt")
    assert passes_three(ring) and not passes_four(ring)
    assert "has no perfect layout" in cli("verify", PUBLISHED / "six-colors-ring.json").out


def test_a_wrong_conjecture_is_refuted(runner, monkeypatch):
    monkeypatch.setattr(six_colors, "MARGINS", (5,))
    monkeypatch.setattr(six_colors, "passes_four", passes_three)
    entry = six_colors.examine(Context(Plan(), runner))
    assert entry.standing == "refuted"
    assert entry.findings[0].witness == {"board": six_colors.RING.rows()}
