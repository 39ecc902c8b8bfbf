import Tgingtli.Checker.Trusted.Dimacs
import Tgingtli.Checker.Trusted.Read
import Tgingtli.Checker.Trusted.Words

/-! The program `verify` reads, checks, and prints one line. Any of its files may be a pipe. -/
open Tgingtli Checker

private def checked (certificate : Certificate) : Result Claim :=
  (check certificate).mapError .rejected

/-- What is proved of a DIMACS file, with the evidence that `read` finds for its formula. -/
private def verifyDimacs (file : String) (read : Formula → Reading Certificate) :
    Reading String := do
  let (formula, warnings) ← Dimacs.read (← IO.FS.readBinFile file)
  let says (formula : Formula) (verdict : String) :=
    s!"the formula of {formula.clauses.length} clauses in this file is {verdict}" ++
      String.join (warnings.map (s!" (warning: {·})"))
  return match ← checked (← read formula) with
    | .satisfiable formula => says formula "satisfiable"
    | .unsatisfiable formula => says formula "unsatisfiable"
    | claim => claim.words

private def verify : List String → Reading String
  | ["--dimacs", file, "--model", model] => verifyDimacs file fun formula => do
    let model ← Dimacs.readModel (← IO.FS.readBinFile model)
    require (distinct (model.map Int.natAbs)) "the model names a variable twice"
    return .model formula model
  | ["--dimacs", file, proof] => verifyDimacs file fun formula =>
    .refutation formula <$> Lrat.refuteWith formula proof
  | arguments => do
    unless arguments.length ∈ [1, 2] && !arguments[0]!.startsWith "--" do
      throw (.unreadable
        "usage: verify CERTIFICATE [PROOF], or verify --dimacs FORMULA (PROOF | --model FILE)")
    let certificate ← read (← IO.FS.readBinFile arguments[0]!) (arguments[1]?.map (⟨·⟩))
    return (← checked certificate).words

/-- Prints one line, and exits with 0 only if it starts with `verified`. -/
def main (arguments : List String) : IO UInt32 := do
  let say (status : UInt32) (line : String) := do IO.println line; return status
  match ← (verify arguments).run.toBaseIO with
  | .ok (.ok statement) => say 0 s!"verified: {statement}"
  | .ok (.error failure) => say (if failure matches .rejected _ then 1 else 2) s!"{failure}"
  | .error error => say 2 s!"unreadable: {(toString error).replace "\n " ","}"
