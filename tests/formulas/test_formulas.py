from dataclasses import replace
from random import Random

import pytest
from formula_cases import formulas, pigeons, satisfiable
from hypothesis import given
from pysat.solvers import Solver

from tgingtli.backends import SOLVERS
from tgingtli.backends.engines import ENGINES
from tgingtli.boards.board import Color
from tgingtli.claims import hardness
from tgingtli.claims.entry import Context, Failed
from tgingtli.errors import InputError
from tgingtli.formulas import reduction
from tgingtli.formulas.formula import Formula
from tgingtli.formulas.generate import KINDS, generate
from tgingtli.formulas.reduction import reduce_to_3dsat, to_3dsat, to_3sat
from tgingtli.problems import proofs
from tgingtli.problems.sat import SatProblem
from tgingtli.solving.plan import Plan

AWKWARD = [
    Formula(0, []),
    Formula(3, []),
    Formula(0, [[]]),
    Formula(2, [[1], [], [2]]),
    Formula(2, [[1, -1]]),
    Formula(2, [[1], [-1], [2]]),
    Formula(6, [[1, 1, 2], [-1], [4], [4], [-2, -4, 3, 1, 5]]),
    Formula(3, [[1, 1, 2], [1, -1], [3], [-3, 1, -2], [-1, 2], [-1, -2]]),
    pigeons(2),
]


def run(formula, solver="cadical", encoding=None, seed=0):
    (job,) = Plan((solver,), encoding, seed).jobs(SatProblem(formula))
    return job.execute()


def model_of(formula):
    with Solver(bootstrap_with=formula.clauses) as solver:
        return solver.get_model() if solver.solve() else None


@pytest.mark.parametrize(
    "fields",
    [
        (-1, []),
        (2**32, []),
        (1, [[2]]),
        (1, [[0]]),
        (1, [[True]]),
        (1, [["1"]]),
        (1, [], {2: Color.RED}),
        (1, [], {1: Color.CYAN}),
        (1, [[1, 1, 1]], {1: Color.RED}),
    ],
)
def test_a_malformed_formula_cannot_be_made(fields):
    with pytest.raises(InputError):
        Formula(*fields)


def test_a_model_must_be_consistent():
    formula = Formula(2, [[1], [-1, 2]])
    assert formula.satisfied_by([1, 2])
    assert not formula.satisfied_by([1, -2]) and not formula.satisfied_by([1, -1])


@given(formulas)
def test_the_reductions_keep_satisfiability_and_models_carry_back(formula):
    three, lemma = to_3sat(formula), reduce_to_3dsat(formula)
    assert all(len(clause) == 3 for clause in three.clauses)
    assert len(lemma.target.clauses) == len(three.clauses) + 6 * three.variables
    for clause in lemma.target.clauses:
        assert [lemma.target.colors[abs(x)] for x in clause] == ["R", "G", "B"]
    assert to_3dsat(lemma.target) is lemma.target
    if satisfiable(formula):
        assert formula.satisfied_by(model_of(three))
        assert formula.satisfied_by(lemma.carry_back(model_of(lemma.target)))
    else:
        assert model_of(three) is None and model_of(lemma.target) is None


@pytest.mark.parametrize("length", range(1, 8))
def test_any_one_literal_can_satisfy_a_split_clause(length):
    clause = range(1, length + 1)
    for true in range(length + 1):
        units = [[v if v == true else -v] for v in clause]
        assert (model_of(to_3dsat(Formula(length, [clause, *units]))) is None) == (true == 0)


@pytest.mark.parametrize(
    ("solver", "encoding"),
    [(solver, encoding) for solver in SOLVERS for encoding in ("clauses", "reduced")]
    + [(engine, "clauses") for engine in ENGINES],
)
def test_every_solver_agrees_with_brute_force(solver, encoding):
    for formula in AWKWARD:
        result = run(formula, solver, encoding, seed=3)
        assert result.verdict == ("sat" if satisfiable(formula) else "unsat")
        proves = not solver.startswith(("kissat", "mergesat", "mini")) and encoding == "clauses"
        assert result.status == (
            "certified" if proves or result.verdict == "sat" else "uncertified"
        )
        if result.verdict == "sat":
            model = result.certificate.fields["model"]
            assert list(map(abs, model)) == list(range(1, formula.variables + 1))


def test_cadical_proves_what_it_simplifies_while_loading():
    random, refuted = Random(0), 0
    for _ in range(300):
        literals = [sign * v for v in range(1, 13) for sign in (1, -1)]
        sizes = random.choices((1, 2, 3, 4), (1, 6, 12, 3), k=45)
        result = run(Formula(12, [random.choices(literals, k=size) for size in sizes]))
        assert result.status == "certified", result.detail
        refuted += result.verdict == "unsat"
    assert 100 < refuted < 300


def test_a_proof_is_trimmed_and_deletes_what_it_has_used():
    lines = [line.split() for line in proofs.proof_text(run(pigeons(5)).certificate).splitlines()]
    steps = [words for words in lines if words[1] != "d"]
    hints = [set(words[words.index("0") + 1 : -1]) for words in steps]
    deleted = {number for words in lines if words[1] == "d" for number in words[2:-1]}
    assert {words[0] for words in steps[:-1]} <= set().union(*hints) == deleted | hints[-1]
    ids = [int(words[0]) for words in steps]
    assert ids == sorted(set(ids)) and ids[0] > len(pigeons(5).clauses)


def test_a_large_proof_lies_beside_its_certificate(cli, tmp_path, monkeypatch):
    inline = run(pigeons(4)).certificate
    monkeypatch.setattr(proofs, "MAX_INLINE", 100)
    beside = run(pigeons(4)).certificate
    assert not inline.attachments and proofs.proof_text(beside) == proofs.proof_text(inline)
    beside.save(tmp_path / "c.json")
    assert cli("verify", tmp_path).status == 0
    (file,) = tmp_path.glob("*.lrat")
    file.write_text(file.read_text()[:-3])
    assert cli("verify", tmp_path).status == 1
    with pytest.raises(InputError, match="beside it"):
        proofs.proof_text(replace(beside, attachments={}))


@pytest.mark.parametrize("encoding", ["clauses", "reduced"])
@pytest.mark.parametrize("solver", SOLVERS)
def test_a_high_variable_costs_nothing(solver, encoding):
    high = 50_000_000
    result = run(Formula(high, [[high, -7], [7]]), solver, encoding)
    assert result.certificate.fields["model"] == [7, high]


def test_a_proof_keeps_high_variables():
    high = [[x * 1_000_000 for x in clause] for clause in pigeons(3).clauses]
    assert run(Formula(12_000_000, high)).status == "certified"


def test_a_seed_steers_an_engine_and_fixes_its_bytes():
    formula = generate("planted", 60, 200)
    texts = [run(formula, "minisat", seed=seed).certificate for seed in (1, 1, 2)]
    assert texts[0].text() == texts[1].text()
    assert texts[0].fields["model"] != texts[2].fields["model"]
    assert run(pigeons(5)).certificate.text() == run(pigeons(5)).certificate.text()


@pytest.mark.parametrize(("variables", "clauses"), [(3, 8), (4, 9), (10, 17), (20, 60), (11, 200)])
def test_generated_instances_are_what_they_claim(variables, clauses):
    for seed in range(5):
        made = {kind: generate(kind, variables, clauses, seed) for kind in KINDS}
        for kind, formula in made.items():
            assert (formula.variables, len(formula.clauses)) == (variables, clauses)
            assert len(formula.colors) == variables
            assert formula == generate(kind, variables, clauses, seed)
            assert formula != generate(kind, variables, clauses, seed + 5)
        assert model_of(made["planted"]) is not None and model_of(made["unsatisfiable"]) is None


@pytest.mark.parametrize("dropped", range(6))
def test_the_examination_sees_a_gadget_that_lacks_a_clause(dropped, monkeypatch):
    gadget = reduction.equality_gadget(1, 2, 3)
    monkeypatch.setattr(
        hardness, "equality_gadget", lambda *_: gadget[:dropped] + gadget[dropped + 1 :]
    )
    with pytest.raises(Failed, match="six clauses"):
        hardness.examine_2_1(Context(Plan(), None))
