import Tgingtli.Checker.Trusted.Json
import Tgingtli.Statement.Formula

/-!
Reads DIMACS CNF in UTF-8 as `checkers/dimacs.py` does, and refuses what could be read in two ways.
Outside comments, it reads ASCII only.
-/
namespace Tgingtli.Checker

/-- A file's content, as far as it is read. -/
structure Dimacs where
  /-- The header's counts of variables and of clauses. -/
  header : Option (Nat × Nat) := none
  clauses : Array (List Int) := #[]
  /-- The literals of the clause that is still open, last first. -/
  pending : List Int := []
  /-- Whether some clause has literals on several lines. -/
  broken : Bool := false
  /-- Whether SATLIB's closing line `%` has come. -/
  closed : Bool := false
  deriving Inhabited

namespace Dimacs
open Json (scan)

@[inline] private def isBlank (c : Char) : Bool := c = ' ' || c = '\t' || c = '\x0b' || c = '\x0c'

@[inline] private def endsLine (c : Char) : Bool := c = '\n' || c = '\r'

variable (input : @& ByteArray)

/-- The input ends as if with a line break. -/
@[inline] private def charAt (i : Nat) : Char := Char.ofUInt8 (input[i]?.getD 10)

/-- The digits from `i` to `stop` as a number, after `value`. -/
private def decimal (i stop : Nat) (value : UInt64 := 0) : Nat :=
  if i < stop then decimal (i + 1) stop (10 * value + (input[i]! - 48).toUInt64) else value.toNat

private def words (start stop : Nat) : List String :=
  let text := String.ofList ((input.extract start stop).toList.map Char.ofUInt8)
  ((text.split isBlank).toList.map (·.toString)).filter (· ≠ "")

/-- Whether a `c` that stands alone is at `i`. It makes the rest of the line a comment. -/
@[inline] private def commentAt (i : Nat) : Bool :=
  charAt input i = 'c' && isBlank (charAt input (i - 1)) &&
    (isBlank (charAt input (i + 1)) || endsLine (charAt input (i + 1)))

/-- The place from `i` on where the line ends or its comment starts. -/
private partial def codeEnd (i : Nat) : Nat :=
  let i := scan input (fun c => c ≠ 'c' && !endsLine c) i
  if charAt input i = 'c' && !commentAt input i then codeEnd (i + 1) else i

/-- A control character could wipe a clause off a terminal, and an unusual line break before a
number could make some of a comment look like a clause. -/
private def misleads (i : Nat) : Bool :=
  let mayBeBlank (c : Char) := isBlank c || c.toNat > 127
  let number i := let c := charAt input (scan input mayBeBlank i); c.isDigit || c = '-' || c = '+'
  match input[i]!, (charAt input (i + 1)).toNat, (charAt input (i + 2)).toNat with
  | 11, _, _ | 12, _, _ => number (i + 1)
  | 0xc2, 0x85, _ => number (i + 2)
  | 0xe2, 0x80, 0xa8 | 0xe2, 0x80, 0xa9 => number (i + 3)
  | 0xc2, second, _ => 0x80 ≤ second && second < 0xa0
  | byte, _, _ => byte < 32 && byte ≠ 9 || byte = 127

/-- Takes the literals from `i` to `stop`. `runsOn` is whether an earlier line left a clause open. -/
private partial def literals (i stop : Nat) (runsOn : Bool) (file : Dimacs) : Except String Dimacs :=
  let i := scan input isBlank i
  if i ≥ stop then .ok file else
  let first := if charAt input i = '-' || charAt input i = '+' then i + 1 else i
  let last := scan input Char.isDigit first
  let size := decimal input first last
  let padding := scan input (· = '0') first - first
  if first = last || last < stop && !isBlank (charAt input last) || padding > 9 ||
      padding = last - first && i < first then
    .error s!"{quoted ((words input i (min stop (i + 40))).headD "")} is not a literal"
  else if last - first - padding > 8 || size > 50000000 then
    .error "a literal is past the limit of 50,000,000 variables"
  else if size = 0 then
    literals last stop false
      { file with clauses := file.clauses.push file.pending.reverse, pending := [] }
  else
    let literal : Int := if charAt input i = '-' then -size else size
    literals last stop false
      { file with pending := literal :: file.pending, broken := file.broken || runsOn }

/-- Takes a line's text before its comment, which starts with no blank. -/
private def code (start stop : Nat) (file : Dimacs) : Except String Dimacs :=
  if start = stop then .ok file
  else if file.header.isNone then
    let isCount (word : String) := word.length ≤ 18 && word.all Char.isDigit
    let found := words input start (min stop (start + 1000))
    if stop ≤ start + 1000 && found.length = 4 && found[0]! ∈ ["p", "P"] &&
        found[1]! ∈ ["cnf", "CNF"] && (found.drop 2).all isCount then
      .ok { file with header := some (found[2]!.toNat!, found[3]!.toNat!) }
    else .error "not DIMACS: expected the header 'p cnf VARIABLES CLAUSES'"
  else if file.closed then
    if charAt input start = '0' && scan input isBlank (start + 1) ≥ stop then .ok file
    else .error "ambiguous: the file goes on after its closing %"
  else if charAt input start = '%' && scan input isBlank (start + 1) ≥ stop then
    .ok { file with closed := true }
  else literals input start stop (!file.pending.isEmpty) file

/-- Takes the lines from `i` on. `feeds` is whether the file has a line feed anywhere. -/
private partial def lines (feeds : Bool) (i number : Nat) (file : Dimacs) : Result Dimacs :=
  if i ≥ input.size then .ok file else
  let refuse (reason : String) := .error (.unreadable s!"line {number}: {reason}")
  let start := scan input isBlank i
  let comment := if (charAt input start).toLower = 'c' then start else codeEnd input start
  let stop := scan input (!endsLine ·) comment
  let after := charAt input (stop + 1)
  if comment < stop && (stop - i).any fun k _ => misleads input (i + k) then
    refuse "ambiguous: a control character or an unusual line break within a comment"
  else if feeds && charAt input stop = '\r' && !endsLine after then
    refuse "ambiguous: a carriage return within the line"
  else match code input start comment file with
    | .error reason => refuse reason
    | .ok file =>
      lines feeds (stop + if charAt input stop = '\r' && after = '\n' then 2 else 1) (number + 1) file

/-- The formula, and warnings about its file. -/
def read (input : ByteArray) : Result (Formula × List String) := do
  let mut size := input.size
  while size > 0 && input[size - 1]! = 0x1a do size := size - 1 -- the end of a file, to DOS
  let input := if size < input.size then input.extract 0 size else input
  let start := if (input.extract 0 3).toList = [0xef, 0xbb, 0xbf] then 3 else 0
  let file ← lines input (scan input (· ≠ '\n') 0 < size) start 1 {}
  let some (variables, declared) := file.header
    | throw (.unreadable "not DIMACS: there is no header 'p cnf VARIABLES CLAUSES'")
  let unended := !file.pending.isEmpty
  let clauses := if unended then file.clauses.push file.pending.reverse else file.clauses
  let counts := s!"the header declares {declared} clauses, the file has {clauses.size}"
  if file.broken && clauses.size < declared then
    throw (.unreadable s!"ambiguous: {counts}, and a line does not end in 0")
  if clauses.size > declared && clauses.any (·.isEmpty) then
    throw (.unreadable s!"ambiguous: {counts}, so a 0 is either a stray 0 or the empty clause")
  let highest := clauses.foldl (List.foldl fun v literal => max v literal.natAbs) 0
  let warnings := [
    (clauses.size != declared, counts),
    (highest > variables, s!"the header declares {variables} variables, the file uses {highest}"),
    (unended, "the last clause has no closing 0, and may be cut short")]
  return (⟨max variables highest, clauses.toList⟩, (warnings.filter (·.1)).map (·.2))

/-- The literals of a model, on any number of lines. A 0 is passed over. -/
def readModel (input : ByteArray) : Result (List Int) := do
  let file ← (lines input false 0 1 { header := some (0, 0) }).mapError fun
    | .unreadable reason => .unreadable s!"the model: {reason}"
    | failure => failure
  return file.clauses.toList.flatten ++ file.pending

end Dimacs
end Tgingtli.Checker
