import re
from dataclasses import replace
from html.parser import HTMLParser
from urllib.parse import unquote

import pytest
from browser import open_page, resize, texts

from tgingtli.backends import Backend
from tgingtli.boards.board import Color, Side, Source
from tgingtli.boards.packets import trace
from tgingtli.boards.text import parse_board
from tgingtli.claims.audit import Audit, run_audit
from tgingtli.claims.catalog import select
from tgingtli.claims.entry import Entry, Finding, Kind, Standing, Strength
from tgingtli.claims.minimal import APPENDIX
from tgingtli.claims.notation import as_html
from tgingtli.claims.report.page import audit_report
from tgingtli.formal.statements import statements
from tgingtli.pictures.svg import trip_points
from tgingtli.problems.model import Dialect
from tgingtli.solving.plan import Plan

MARKUP = "</pre><script>alert(1)</script><img src=x> & 'so' \"on\""


class Outline(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.tags, self.ids, self.links, self.text = [], [], [], ""
        self.feed(page)
        self.text = " ".join(self.text.split())

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.ids += [value for name, value in attributes if name == "id"]
        self.links += [value for name, value in attributes if name == "href" and tag == "a"]

    def handle_data(self, data):
        self.text += data if self.tags[-1:] not in (["style"], ["script"]) else ""


def audit_of(claim, entry, troubles=()):
    return Audit({select([claim])[0]: entry}, (), dict(troubles))


@pytest.fixture(scope="module")
def audit(runner):
    return run_audit(select(["4.1", "4.3", "4.6", "4.7"]), Plan(("matroid",)), runner)


@pytest.fixture(scope="module")
def saved(audit, tmp_path_factory):
    folder = tmp_path_factory.mktemp("audit")
    audit.save(folder)
    return folder / "report.html"


@pytest.fixture(scope="module")
def page(saved):
    with open_page(saved) as opened:
        yield opened


def test_the_verdict_comes_first_and_every_link_leads_somewhere(audit, saved):
    outline = Outline(saved.read_text("utf-8"))
    assert outline.text.index(audit.verdict) < outline.text.index("Ledger")
    sections = ["theorem", "ledger", "faults", "findings", "minimal", "obstructions"]
    assert [name for name in outline.ids if name in sections] == sections
    assert len(set(outline.ids)) == len(outline.ids)
    assert len(outline.links) > 85 + 108
    for link in outline.links:
        assert (
            link[1:] in outline.ids if link[0] == "#" else (saved.parent / unquote(link)).exists()
        )


def test_faults_stand_apart_from_confirmations(page):
    assert texts(page, "#faults h3 .kind") == ["gap"]
    assert texts(page, "#findings h3 .kind") == ["confirmation"]


def test_our_statement_stands_beside_leans(page):
    resize(page, 1280, 800)
    page.evaluate("document.getElementById('claim-4.1').open = true")
    ours, leans = page.locator("[id='claim-4.1'] .statements > div").all()
    assert ours.bounding_box()["y"] == leans.bounding_box()["y"]
    assert ours.locator("math msub").text_content() == "Gi"
    assert leans.locator("pre").first.text_content() == statements()["Tgingtli.lemma_4_1"].text


def test_mathematics_becomes_mathml_and_all_else_is_escaped():
    assert as_html("a<b $x^* <= 10$ `<i>` $") == (
        "a&lt;b <math><msup><mi>x</mi><mo>*</mo></msup><mo>&le;</mo><mn>10</mn></math> "
        "<code>&lt;i&gt;</code> $"
    )


def test_the_galleries_hold_every_board(page):
    groups = "[...document.querySelectorAll('#minimal .gallery')].map(g => g.children.length)"
    assert page.evaluate(groups) == list(APPENDIX.values())
    assert texts(page, "#minimal tfoot td") == ["85", "85", "85"]
    assert not texts(page, "#minimal .bad")
    captions = texts(page, "#obstructions figcaption")
    counts = [re.search(r"(\d+) arrows .* only (\d+)\.", text).groups() for text in captions]
    assert len(counts) == 108 and all(int(needed) > int(room) for needed, room in counts)
    assert [text[:13] for text in texts(page, "#obstructions h3")] == [
        *(f"Lemma 4.3 ({case})" for case in "abcd"),
        "Lemma 4.5: to",
    ]


@pytest.mark.parametrize("width", [1280, 360])
def test_an_edge_is_chosen_by_mouse_or_keyboard(audit, page, width):
    resize(page, width, 800)
    figure = "#group-1 + .gallery figure:nth-child(2)"
    layout = parse_board(audit.to_json()["claims"][-1]["boards"][1]["layout"])

    def expect(color, side, line, index):
        trip = trace(layout, Source(color, side, index))
        said = f"A {color.word} packet from the {side}, {line} {index}: delivered after"
        assert texts(page, f"{figure} output") == [f"{said} {len(trip.path)} cells."]
        drawn = page.evaluate(f"document.querySelector('{figure} .path').getAttribute('d')")
        ends = [tuple(map(int, end)) for end in re.findall(r"L(-?\d+) (-?\d+)", drawn)]
        for (x, y), (to_x, to_y) in zip(ends, trip_points(layout, trip)[1:], strict=True):
            assert abs(x - to_x) + abs(y - to_y) == 13

    page.click("#colors [value=G]")
    page.click(f"{figure} g text:first-child")  # the number of row 0
    expect(Color.GREEN, Side.LEFT, "row", 0)
    page.keyboard.press("ArrowRight")
    expect(Color.GREEN, Side.TOP, "column", 0)
    page.keyboard.press("b")
    expect(Color.BLUE, Side.TOP, "column", 0)
    for _ in range(layout.height + 1):
        page.keyboard.press("ArrowLeft")
    expect(Color.BLUE, Side.BOTTOM, "column", 0)
    page.keyboard.press("Escape")
    assert texts(page, f"{figure} output, {figure} .trip") == [""]


def test_nothing_is_wider_than_a_phone(page):
    resize(page, 320, 700)
    page.evaluate("document.querySelectorAll('details').forEach(one => one.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= 320


def test_the_button_opens_and_closes_every_claim(page):
    page.evaluate("document.querySelector('.ledger details').open = false")
    for wanted in (5, 0):
        page.click("#open-all")
        assert len(texts(page, ".ledger details[open]")) == wanted


def test_a_partial_audit_says_what_it_leaves_out(tmp_path):
    audit_of("3.1", Entry(Strength.TESTED, "to 5x5", ("it held",))).save(tmp_path)
    with open_page(tmp_path / "report.html") as page:
        (notice,) = texts(page, "#partial")
        assert "Theorem 4.6" in notice and "Lemma 3.1" not in notice
        assert texts(page, "h2") == texts(page, "nav a") == ["Ledger"]
        assert texts(page, ".ledger [open] li") == ["it held"]
        assert texts(page, "#open-all") == ["Close all"]
        assert not texts(page, "#theorem")


@pytest.mark.parametrize(
    ("standing", "tone"),
    [(Standing.FAILED, "bad"), (Standing.REFUTED, "bad"), (Standing.UNDECIDED, "warn")],
)
def test_only_a_good_result_looks_good(audit, standing, tone):
    (theorem,) = select(["4.6"])
    entries = {**audit.entries, theorem: Entry(standing, "scope", ("the cause",))}
    text = audit_report(replace(audit, entries=entries))
    assert f'class="verdict {tone}"' in text and "the cause" in text
    assert not {"theorem", "obstructions"} & set(Outline(text).ids)


def test_a_lying_solver_is_named_and_no_gallery_is_shown(runner):
    liar = Backend("liar", Dialect.CNF, "planted", option="denies everything")
    outline = Outline(audit_report(run_audit(select(["4.7"]), Plan((liar,)), runner)))
    assert "The audit FAILED on: Lemma 4.7." in outline.text
    assert "On 85 problems" in outline.text and "the first 5. The" in outline.text
    assert "liar (lanes, seed 0) says unsat, which is wrong" in outline.text
    assert "minimal" not in outline.ids


def test_text_stays_text():
    finding = Finding(Kind.REMARK, MARKUP, MARKUP, witness={"key": MARKUP})
    entry = Entry(Strength.TESTED, MARKUP, (MARKUP,), (f"`{MARKUP}`",), (finding,))
    outline = Outline(audit_report(audit_of("3.1", entry, {MARKUP: MARKUP})))
    assert outline.tags.count("script") == 1 and "img" not in outline.tags
    assert outline.text.count(MARKUP) == 8
