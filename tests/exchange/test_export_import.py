"""`export` and `import`."""

import gzip
import json
from pathlib import Path

import cvc5
import pytest
import z3
from google.protobuf import json_format, text_format
from hypothesis import given
from hypothesis import strategies as st
from ortools.sat import cp_model_pb2
from ortools.sat.python import cp_model
from pysat.formula import CNF
from pysat.solvers import Solver

from tgingtli.backends.outside.answers import read_answer
from tgingtli.backends.outside.formats import FORMATS, Format
from tgingtli.boards.board import Color, Side, Source
from tgingtli.boards.packets import Goal
from tgingtli.boards.text import parse_board
from tgingtli.encodings.grid import IN_ROUNDS
from tgingtli.errors import InputError
from tgingtli.exchange.exports import export_model, read_map
from tgingtli.exchange.imports import import_answer
from tgingtli.formulas.formula import Formula
from tgingtli.formulas.generate import generate
from tgingtli.problems.inputs import read_problem
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.sat import SatProblem

BOARD = ".....\n.R...\n.....\n...G.\n.....\n"
SCENARIO = """bar = { start = 1, goal = 5 }
sources = [{ color = "R", side = "left", index = 0, period = 2 }]
board = '''\n. . .\n. R .\n'''"""
SMALL = SatProblem(Formula(3, ((1, 2), (-1,), (-2, 3))))
PROBLEMS = {
    "board": LayoutProblem(parse_board(BOARD)),
    "damage-free": LayoutProblem(parse_board(BOARD), Goal.DAMAGE_FREE),
    "sources": LayoutProblem(parse_board("r>..\n.R."), sources=(Source(Color.RED, Side.TOP, 2),)),
    "cnf": SMALL,
    "3dsat": SatProblem(generate("planted", 9, 30)),
    "nothing": SatProblem(Formula(0, ())),
}


def by_minisat(text):
    with Solver(name="minisat22", bootstrap_with=CNF(from_string=text).clauses) as solver:
        if not solver.solve():
            return "UNSAT\n"
        return f"SAT\n{' '.join(map(str, solver.get_model() or ()))} 0\n"


def by_z3(text):
    context = z3.Context()
    return z3.Z3_eval_smtlib2_string(context.ref(), text)


def by_z3_model(text):
    return by_z3(text[: text.index("(check-sat)")] + "(check-sat)(get-model)")


def by_cvc5(text):
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("strict-parsing", "true")
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "model")
    printed = ""
    while not (command := parser.nextCommand()).isNull():
        printed += command.invoke(solver, parser.getSymbolManager())
    return printed


def by_cpsat(text):
    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    if hasattr(model.proto, "parse_text_format"):
        assert model.proto.parse_text_format(text)
    else:  # as in OR-Tools 9.12
        text_format.Parse(text, model.proto)
    solver.parameters.num_workers = 1
    solver.solve(model)
    return str(solver.response_proto)


def by_cpsat_json(text):
    response = text_format.Parse(by_cpsat(text), cp_model_pb2.CpSolverResponse())
    return json_format.MessageToJson(response)


READERS = {
    Format.DIMACS: (by_minisat,),
    Format.SMTLIB: (by_z3, by_z3_model, by_cvc5),
    Format.CPSAT: (by_cpsat, by_cpsat_json),
}


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))


def write(name, text):
    Path(name).write_text(text)
    return name


def exported(problem, form=Format.DIMACS, encoding=None):
    return write("map", json.dumps(export_model(problem, form, encoding).map()))


@pytest.mark.parametrize("form", Format)
@pytest.mark.parametrize("name", PROBLEMS)
def test_every_encoding_goes_out_and_comes_back_certified(name, form):
    problem = PROBLEMS[name]
    offered = {
        e for dialect in FORMATS if FORMATS[dialect] is form for e in problem.encodings(dialect)
    }
    for encoding in sorted(offered - set(IN_ROUNDS)):
        export = read_map(exported(problem, form, encoding))
        assert export.problem == problem
        for reader in READERS[form]:
            decision = import_answer(export, write("answer", reader(export.text)))
            assert (decision.verdict, decision.certified) == ("sat", True), (encoding, reader)


def test_a_board_from_file_to_verified_certificate(cli):
    ran = cli("export", write("board.txt", BOARD), "--out", "model.smt2", "--json")
    assert (ran.status, ran.json["format"], ran.json["map"]) == (0, "smtlib", "model.smt2.map")
    answer = by_z3(Path("model.smt2").read_text()).encode("utf-16")
    ran = cli("import", "model.smt2.map", "-", "--out", "proof.json", "--json", stdin=answer)
    assert (ran.status, ran.json["certified"], len(ran.json["layout"])) == (0, True, 5)
    assert cli("verify", "proof.json").status == 0
    assert cli("export", "-", "--format", "smtlib", stdin=BOARD.encode()).out == (
        Path("model.smt2").read_text()
    )


def test_each_kind_of_file_is_told_by_its_contents():
    cnf = "c . . .\np cnf 3 3\n1 2 0 -1 0 -2 3 0\n"
    Path("packed").write_bytes(gzip.compress(cnf.encode()))
    assert read_problem(write("a", cnf)) == read_problem("packed") == SMALL
    assert read_problem(write("b", "c . .\n# p cnf\n")).board.sinks == {Color.CYAN: (0, 0)}
    assert read_problem(write("c", SCENARIO)).sources == (Source(Color.RED, Side.LEFT, 0),)
    with pytest.raises(InputError, match="not DIMACS"):
        read_problem(write("d.cnf", BOARD))


def test_an_unsat_needs_a_proof_or_a_second_solver(cli):
    words = ("import", exported(SatProblem(Formula(1, ((1,), (-1,))))), write("no", "UNSAT\n"))
    alone = cli(*words, "--no-corroborate", "--out", "none.json", "--json")
    assert (alone.status, alone.json["verdict"], alone.json["certified"]) == (3, "unsat", False)
    assert not Path("none.json").exists()
    assert cli(*words, "--json").json["results"][0]["evidence_from"] == "cadical"
    Path("binary").write_bytes(b"a\x06\x00\x02\x04\x00")
    for proof in (write("text", "2 d 0\n3 0 1 2 0\n"), "binary"):
        ran = cli(*words, "--proof", proof, "--no-corroborate", "--json")
        assert (ran.status, ran.json["results"][0]["evidence_from"]) == (0, "outside")
    assert cli(*words, "--proof", write("false", "3 0 1 0\n")).status == 1
    ran = cli(*words, "--proof", write("drat", "1 0\n0\n"), "--json")
    assert (ran.status, ran.json["results"][0]["evidence_from"]) == (0, "outside")


@pytest.mark.parametrize("answer", ["s UNSATISFIABLE", "s SATISFIABLE\nv 1 2 3 0"])
def test_a_false_answer_is_loud(cli, answer):
    ran = cli("import", exported(SMALL), write("answer", answer))
    assert ran.status == 1 and "WRONG ANSWER: outside" in ran.err


def test_an_outside_proof_refutes_a_board(cli):
    cli("export", write("board", "RG.\n...\n"), "--encoding", "direct", "--out", "model.cnf")
    # The proof is made from the exported file alone.
    assert cli("sat", "model.cnf", "--out", "cnf.json").status == 0
    proof = write("proof", "\n".join(json.loads(Path("cnf.json").read_text())["proof"]["lrat"]))
    words = ("model.cnf.map", write("answer", "s UNSATISFIABLE"), "--proof", proof)
    ran = cli("import", *words, "--no-corroborate", "--out", "board.json", "--json")
    assert (ran.status, ran.json["verdict"], ran.json["certified"]) == (0, "unsat", True)
    assert cli("verify", "board.json").status == 0


def test_a_proof_about_an_untrusted_encoding_is_refused():
    export = export_model(PROBLEMS["board"])
    with pytest.raises(InputError, match="--encoding direct"):
        import_answer(export, write("answer", "UNSAT"), write("proof", "9999 0 1 0"))


def read(text, form):
    return read_answer(text, "answer", export_model(SMALL, form).model, form)


@pytest.mark.parametrize(
    ("form", "text"),
    [
        ("dimacs", "c sat\nc 7 7\ns SATISFIABLE\nv -1\nc time\nv\t2  3\nv 0"),
        ("dimacs", "| restarts | 1 |\n10 20 30\nSATISFIABLE\nv -1 2 3 0\n"),
        ("dimacs", "SAT\n-1 2 3 0\n"),
        ("dimacs", "-1 2 3 0\n"),
        ("dimacs", "sat\n-1 2 3\n"),
        ("smtlib", "success\nsat\n((x_1 false)\n (|x_2| true) (x_3 true)) ; done"),
        ("smtlib", "sat (model (define-fun x_2 () Bool true) (define-fun x_3 () Bool\n true))"),
        ("smtlib", "sat\n(= x_2 true)\n(= x_3 true)\n(= other (/ 1 3))"),
        ("cpsat", "status: FEASIBLE solution: [0, 1, 1] from_a_later_release: 1"),
    ],
)
def test_answers_as_solvers_print_them(form, text):
    export = export_model(SMALL, Format(form))
    assert import_answer(export, write("answer", text)).certificate.fields["model"] == [-1, 2, 3]


@pytest.mark.parametrize(
    ("form", "text", "verdict"),
    [
        ("dimacs", "s UNKNOWN", "unknown"),
        ("dimacs", "INDET", "unknown"),
        ("dimacs", "1 0\n0\ns UNSATISFIABLE", "unsat"),
        ("smtlib", 'unsat\n(error "no model (yet")', "unsat"),
        ("smtlib", "unknown\n((x_1 true))", "unknown"),
        ("cpsat", "status: INFEASIBLE", "unsat"),
        ("cpsat", "wall_time: 10", "unknown"),
    ],
)
def test_other_verdicts(form, text, verdict):
    assert read(text, Format(form)).verdict == verdict


@pytest.mark.parametrize(
    ("form", "text", "cause"),
    [
        *((form, "", "no answer") for form in Format),
        ("dimacs", "s SATISFIABLE\nv -1 2", "line 2, column 7: truncated"),
        ("dimacs", "s SATISFIABLE\nv -1 x 0", "line 2, column 6: 'x' is not a literal"),
        ("dimacs", "v 1 -1 0", "both true and false"),
        ("dimacs", "v 4 0", "no variable 4"),
        ("dimacs", "v 1 0\nv 2 0", "one answer only"),
        ("dimacs", "s SATISFIABLE", "gives no values"),
        ("dimacs", "s UNSATISFIABLE\nv 1 0", "at once sat and unsat"),
        ("dimacs", "p cnf 1 1\n1 0", "a formula, not"),
        ("smtlib", "sat\n ((x_1 true)", "line 2, column 2: truncated"),
        ("smtlib", '(error "unknown constant")\nunsat', "reports an error"),
        ("smtlib", "sat ((x_1 maybe))", "neither a Boolean nor an integer"),
        ("smtlib", "sat ((x_1 true) (x_1 false))", "two values"),
        ("smtlib", "(set-logic QF_UF) (assert (= x_1 true))", "input, not its answer"),
        ("smtlib", "sat ((y true))", "gives no values"),
        ("smtlib", "(" * 100_000 + ")" * 100_000, "no answer"),
        ("cpsat", "status: OPTIMAL solution: 1", "1 values, but the model has 3"),
        ("cpsat", "s SATISFIABLE", "not a CpSolverResponse"),
        ("cpsat", "status: MODEL_INVALID", "invalid"),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_answer_is_refused_with_its_cause(form, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, Format(form))


WORDS = 's v sat unsat SAT 0 1 -1 2 9e9 ( ) ( ) x_1 true - = | " ; { } : status solution error \n'


@given(st.sampled_from(Format), st.lists(st.sampled_from(WORDS.split(" "))))
def test_any_text_is_an_answer_or_refused(form, words):
    try:
        assert read(" ".join(words), form).verdict in ("sat", "unsat", "unknown")
    except InputError as error:
        assert str(error).startswith("answer: ")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"format": 1', '"format": 2', "its format is not 1"),
        ('"map"', '"board"', "its kind is not map"),
        ('"encoding": "clauses"', '"encoding": "../x"', "no encoding '../x'"),
        ("[-1]", "[1]", "export again"),
        ("[-1]", '["1"]', "a literal must be an integer"),
        ("[-1]", "[[1]]", "a literal must be an integer"),
        ("}}", "}", "truncated or not JSON"),
    ],
)
def test_a_bad_map_is_refused(old, new, cause):
    text = Path(exported(SMALL)).read_text()
    with pytest.raises(InputError, match=cause):
        read_map(write("map", text.replace(old, new)))


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("export board --out board", "would overwrite"),
        ("export board --out model --map model", "would overwrite"),
        ("export board --json", "standard output takes one"),
        ("export board --encoding paper", "no encoding 'paper' as dimacs; choose from lanes"),
        ("export board --encoding paper", "or export it as smtlib"),
        ("export board --out model.cnf.gz", "a model is plain text"),
        ("export board --out model.pb", "a model is plain text"),
        ("import - -", "only one file"),
        ("import map board --out board", "would overwrite"),
        ("import board board", "not a map"),
    ],
)
def test_bad_usage_loses_nothing(cli, words, cause):
    write("board", BOARD)
    ran = cli(*words.split())
    assert ran.status == 2 and cause in ran.err
    assert Path("board").read_text() == BOARD


def test_a_model_past_the_limits_is_not_written(cli):
    board = write("board", "RG" + "." * 498 + ("\n" + "." * 500) * 499)
    ran = cli("export", board, "--out", "model.cnf", "--timeout", 0.2)
    assert ran.status == 3 and "time limit of 0.2 s" in ran.err
    assert not list(Path().glob("model*"))


@pytest.mark.parametrize(
    ("form", "released"),
    [
        ("dimacs", "77c674a2342ad40dc6eb093c0d3c863e817f3c051837bf21d8ff214b687038e7"),
        ("smtlib", "d46f1be54ef6e189ec0a2bd832702b8ad115e9ecf021632232565452261c07ed"),
    ],
)
def test_a_map_of_an_earlier_revision_opens_and_giving_up_is_undecided(
    cli, tmp_path, form, released
):
    board, where = tmp_path / "board.txt", tmp_path / "model.map"
    sinks = {(3, 3): "R", (4, 5): "G", (5, 4): "B", (6, 6): "Y"}
    rows = ("".join(sinks.get((r, c), ".") for c in range(10)) for r in range(10))
    board.write_text("\n".join(rows))
    cli("export", board, "--format", form, "--encoding", "lanes", "--map", where)
    fields = json.loads(where.read_text())
    fields["model"]["sha256"] = released
    where.write_text(json.dumps(fields))
    answer = b"c UNKNOWN\n" if form == "dimacs" else b"unknown\n"
    assert cli("import", where, "-", stdin=answer).status == 3


def test_a_certificate_is_exported_with_its_own_goal(cli, tmp_path):
    fields = {"format": 1, "kind": "board", "board": ["R G", ". ."], "goal": "damage-free"}
    certificate = json.dumps(fields | {"fewer_than": 3}).encode()
    for options, goal in ((), "damage-free"), (("--goal", "perfect"), "perfect"):
        ran = cli("export", "-", "--out", tmp_path / "m.cnf", *options, stdin=certificate)
        assert json.loads((tmp_path / "m.cnf.map").read_text())["problem"]["goal"] == goal
        assert "without its fewer_than" in ran.err
