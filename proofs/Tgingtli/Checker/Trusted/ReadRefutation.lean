import Tgingtli.Checker.Proved.Lrat.Refutation
import Tgingtli.Checker.Trusted.Fields
import Tgingtli.Checker.Untrusted.Tidy

/-! Reads the `proof` of a certificate. -/
namespace Tgingtli.Checker

/-- Reading that may open a file. -/
abbrev Reading := ExceptT Failure IO

private def readProof (json : Json) (file : Option System.FilePath) : Reading ByteArray := do
  if json.has "lrat" then
    json.record "proof" ["lrat"]
    let lines ← (json.field "lrat").list "lrat" (·.asString "each line of lrat")
    -- The blank keeps the text from being taken for binary.
    return lines.foldl (init := " ".toUTF8) fun text line =>
      (line.toUTF8.foldl (fun text byte => text.push (if byte matches 10 | 13 then 32 else byte))
        text).push 10
  json.record "proof" ["file", "sha256"]
  discard ((json.field "file").asString "the proof's file")
  let some file := file | throw .needs
  IO.FS.readBinFile file

/-- `file` is the file that the proof names, if the program was given it. -/
def readRefutation (formula : Formula) (json : Json) (file : Option System.FilePath) :
    Reading (Refutation formula) := do
  let (proof, highest) ← Tidy.tidy formula.clauses (← readProof json file)
  if accepted : Std.Tactic.BVDecide.LRAT.check proof (formula.toCNF highest) then
    return ⟨proof, highest, accepted⟩
  else throw (.rejected "the LRAT checker of Lean's standard library refuses the proof")

end Tgingtli.Checker
