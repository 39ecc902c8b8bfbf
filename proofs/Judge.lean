import Lean

/-!
# The judge

    lean --run Judge.lean (replay | no-replay) STATEMENTS PROOFS

`STATEMENTS` and `PROOFS` are folders of compiled modules; compile the first where no proof file is
at hand. Both are loaded as data, so that no macro, instance or other code of theirs runs here. For
each `Tgingtli.Statement.name` in the first, the second must have a theorem `Tgingtli.name` of
exactly that type. Whatever its proof uses is checked by the kernel again, on top of the statements,
and may rest on Lean's three standard axioms only.

It prints `proved`, the name and the axioms for each, or `refused` and the reason for the first fault.
-/
open Lean System

def standardAxioms : List Name := [``propext, ``Classical.choice, ``Quot.sound]

def refuse {α : Type} (reason : String) : IO α := do
  IO.println s!"refused {reason}"
  IO.Process.exit 1

/-- The modules of a folder, and `library` too. Lean's own modules cannot be shadowed. -/
def load (folder : FilePath) (library : Array Name := #[]) : IO Environment := do
  searchPathRef.set [← getLibDir (← findSysroot), folder]
  let files := (← folder.walkDir).filter (·.extension == some "olean")
  let modules ← files.mapM (moduleNameOfFileName · folder)
  importModules ((library ++ modules).map ({ module := · })) {}

/-- The theorems to be proved, with their types. The checker's code is no part of the statements,
so its theorem is `Sound` of whatever is called `check`. -/
def demands (statements : Environment) : Array (Name × Expr) := Id.run do
  let mut found := #[]
  for module in statements.header.moduleData do
    for name in module.constNames.qsort Name.lt do
      if let .str `Tgingtli.Statement last := name then
        found := found.push (.str `Tgingtli last, mkConst name)
  if statements.contains `Tgingtli.Checker.Sound then
    found := found.push (`Tgingtli.Checker.check_sound, mkApp2 (mkConst `Tgingtli.Checker.Sound)
      (mkConst `Tgingtli.Checker.Certificate) (mkConst `Tgingtli.Checker.check))
  return found

/-- Collects all that `name` rests on. A word of the statements must mean the same in the proofs. -/
partial def walk (statements proofs : Environment) (name : Name) :
    StateT (Std.HashMap Name ConstantInfo) IO Unit := do
  if (← get).contains name then return
  let some used := proofs.find? name | refuse s!"{name} is missing"
  let meant := (statements.find? name).getD used
  if meant.type != used.type || !(meant matches .thmInfo _) && meant.value? != used.value? then
    refuse s!"the proofs have a {name} of their own"
  modify (·.insert name meant)
  for part in meant.getUsedConstantsAsSet do walk statements proofs part

def main (arguments : List String) : IO Unit := do
  let [mode, stated, proved] := arguments | throw (.userError "see the top of Judge.lean for its use")
  let proofs ← load proved
  let statements ← load stated (proofs.header.moduleNames.filter ([`Init, `Std, `Lean].contains ·.getRoot))
  let mut checked := statements
  for (name, type) in demands statements do
    let some (.thmInfo found) := proofs.find? name | refuse s!"the theorem {name} is missing"
    if found.type != type then refuse s!"the theorem {name} says {found.type}, and not {type}"
    let (_, used) ← (walk statements proofs name).run {}
    let axioms := used.toList.filterMap fun (name, info) =>
      if info matches .axiomInfo _ then some name else none
    if let some other := axioms.find? (!standardAxioms.contains ·) then
      refuse s!"the theorem {name} rests on {other}"
    if mode != "no-replay" then
      let fresh := used.filter fun name _ => (checked.toKernelEnv.find? name).isNone
      checked ← try checked.replay fresh
        catch error => refuse s!"the kernel does not accept the proof of {name}: {error}"
    let listed := standardAxioms.filter axioms.contains
    IO.println (" ".intercalate ("proved" :: (name :: listed).map toString))
    (← IO.getStdout).flush
