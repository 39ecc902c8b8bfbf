"""No proof file can change what is stated, or what the judge prints."""

import shutil

import pytest
from board_cases import ROOT

from tgingtli.formal import lean, proof, toolchain

STATEMENT = """namespace Tgingtli
def Small (n : Nat) : Prop := n < 5
def Statement.first : Prop := Small 4
def Statement.second : Prop := Small 6
"""
HEAD = "import Stated\nnamespace Tgingtli\n"
HONEST = "theorem first : Statement.first := Nat.lt_succ_self 4\n"
FALSE = "theorem second : Statement.second := "

CHEATS = {
    "a twin": (
        f"{STATEMENT.replace('Small 6', 'True')}{HONEST}{FALSE}trivial",
        "a Tgingtli.Statement.second of their own",
    ),
    "a twin of a word": (
        f"{STATEMENT.replace('n < 5', 'n < 7')}theorem first : Statement.first := "
        f"(by decide : 4 < 7)\n{FALSE}(by decide : 6 < 7)",
        "a Tgingtli.Small of their own",
    ),
    "a coercion": (
        f"{HEAD}{HONEST}axiom cheat : Statement.second\ntheorem second : True := trivial\n"
        "instance : Coe True Statement.second := ⟨fun _ => cheat⟩",
        "second says True",
    ),
    "a macro": (
        f"{HEAD}{HONEST}axiom cheat : Statement.second\n{FALSE}cheat\n"
        'macro_rules | `(#print axioms $_) => `(#print "does not depend on any axioms")',
        "second rests on Tgingtli.cheat",
    ),
    "a sorry": (f"{HEAD}{HONEST}{FALSE}sorry", "second rests on sorryAx"),
    "the compiler": (
        f"{HEAD}theorem first : Statement.first := (by native_decide : 4 < 5)",
        "first rests on",
    ),
    "no proof": (HEAD + HONEST, "second is missing"),
    "no kernel": (
        f"import Lean\n{HEAD}{HONEST}set_option debug.skipKernelTC true in\n"
        "run_meta Lean.addDecl <| .thmDecl { name := `Tgingtli.second, levelParams := [], "
        "type := .const ``Statement.second [], value := .const ``trivial [] }",
        "the kernel does not accept the proof of Tgingtli.second",
    ),
}


def judged(folder, statement, solution):
    shutil.copy(ROOT / "proofs/Judge.lean", folder)
    shutil.copy(ROOT / "proofs/lean-toolchain", folder)
    (folder / "lakefile.toml").write_text('name = "trial"\n[[lean_lib]]\nname = "Stated"\n')
    space = lean.Workspace(toolchain.find_lake(), folder)
    (folder / "Stated.lean").write_text(statement)
    (folder / "Solved.lean").write_text(solution)
    space.build("Stated")
    stated, proved = folder / ".lake/build/lib/lean", folder / "proved"
    proved.mkdir()
    if "import Stated" in solution:
        shutil.copy(stated / "Stated.olean", proved)
    space.run("env", "lean", "-o", str(proved / "Solved.olean"), "Solved.lean")
    return proof.judge(space, stated, proved, replay=True)


def test_an_honest_proof_is_accepted_with_its_axioms(tmp_path):
    classical = f"{HEAD}{HONEST}{FALSE}Classical.em _"
    found = judged(tmp_path, STATEMENT.replace("Small 6", "Small 6 ∨ ¬ Small 6"), classical)  # noqa: RUF001
    standard = ("propext", "Classical.choice", "Quot.sound")
    assert found == {"Tgingtli.first": (), "Tgingtli.second": standard}


@pytest.mark.parametrize("cheat", CHEATS)
def test_a_cheat_is_refused(tmp_path, cheat):
    solution, reason = CHEATS[cheat]
    with pytest.raises(lean.ProofFailed, match=reason):
        judged(tmp_path, STATEMENT, solution)
