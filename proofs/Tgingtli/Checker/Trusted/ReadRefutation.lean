import Tgingtli.Checker.Trusted.Fields
import Tgingtli.Checker.Untrusted.Stream

/-! Reads the `proof` of a certificate. -/
namespace Tgingtli.Checker

/-- Reading that may open a file. -/
abbrev Reading := ExceptT Failure IO

/-- `file` is the file that the proof names, if the program was given it. -/
def readRefutation (formula : Formula) (json : Json) (file : Option System.FilePath) :
    Reading (Refutation formula) := do
  if json.has "lrat" then
    json.record "proof" ["lrat"]
    let lines ← (json.field "lrat").list "lrat" (·.asString "each line of lrat")
    -- The blank keeps the text from being taken for binary.
    let text := lines.foldl (init := " ".toUTF8) fun text line =>
      (line.toUTF8.foldl (fun text byte => text.push (if byte matches 10 | 13 then 32 else byte))
        text).push 10
    Lrat.refute formula text fun _ => pure .empty
  else
    json.record "proof" ["file", "sha256"]
    discard ((json.field "file").asString "the proof's file")
    file.elim (throw .needs) (Lrat.refuteWith formula)

end Tgingtli.Checker
