import Tgingtli.Checker.Proved.Lrat.Refutation
import Tgingtli.Checker.Untrusted.Steps

/-!
Hands the steps of an LRAT proof to the check, a block of the input at a time. No trust is placed
in this file: it can make a `Refutation` only from steps that the check has accepted.
-/
namespace Tgingtli.Checker.Lrat

/-- The check has a mark for every variable up to the highest, so the variables that a proof
brings in are numbered as they come, after those of the formula. -/
private structure Names where
  /-- The first literal of a variable that the formula lacks. -/
  bound : Nat
  new : Std.HashMap Nat Nat := ∅

private def Names.learn (names : Names) (literal : Nat) : Names :=
  if literal < names.bound then names
  else { names with new := names.new.insertIfNew (literal / 2) (names.bound + 2 * names.new.size) }

@[inline] private def Names.translate (names : Names) (literals : Array Nat) : Names × Clause :=
  if literals.all (· < names.bound) then (names, literals) else
  let names := literals.foldl learn names
  (names, literals.map fun literal =>
    if literal < names.bound then literal else names.new.getD (literal / 2) 0 + literal % 2)

/-- How far the reading has come. -/
private structure Progress (formula : Formula) where
  state : State
  reached : Reached formula state
  names : Names
  /-- The number of the next line, or step. -/
  count : Nat := 1

private def faulty (binary : Bool) (count : Nat) (fault := "is truncated or not LRAT") : Failure :=
  .rejected s!"{if binary then "step" else "line"} {count} of the proof {fault}"

variable {formula : Formula}

@[inline] private def Progress.add (binary : Bool) (id : Nat) (literals hints : Array Nat) :
    Progress formula → Result (Progress formula)
  | ⟨state, reached, names, count⟩ =>
    if id % 2 = 1 then throw (faulty binary count "has an id out of range")
    else if state.refuted then pure ⟨state, reached, names, count + 1⟩
    else
      let id := id / 2
      let (names, clause) := names.translate literals
      match accepted : state.add id clause hints with
      | .ok state => pure ⟨state, reached.add accepted, names, count + 1⟩
      | .error reason => throw (.rejected s!"clause {id} of the proof does not follow: {reason}")

@[inline] private def Progress.delete : Progress formula → Nat → Progress formula
  | ⟨state, reached, names, count⟩, id =>
    if id % 2 = 1 then ⟨state, reached, names, count⟩
    else ⟨state.delete (id / 2), reached.delete _, names, count⟩

/-- Takes the whole steps from `i` on, and gives back the bytes that are left. -/
private partial def Progress.feed (binary : Bool) (input : @& ByteArray) (i : USize)
    (buffer : Array Nat) (progress : Progress formula) : Result (Progress formula × ByteArray) :=
  match if binary then binaryStep input i buffer else textStep input i buffer with
  | .add id literals buffer next =>
    progress.add binary id literals buffer >>= feed binary input next buffer
  | .delete buffer count next =>
    feed binary input next buffer
      (buffer.foldl delete { progress with count := progress.count + 1 } (stop := count))
  | .cut => pure (progress, input.extract i.toNat input.size)
  | .malformed => throw (faulty binary progress.count)
  | .tooLarge => throw (.unreadable "the proof has a number past the limit of 2^48")

/-- `input` is read but not yet taken. A long step doubles it, so that time stays linear. -/
private partial def Progress.finish (read : USize → IO ByteArray) (binary : Bool)
    (input : ByteArray) (progress : Progress formula) : ExceptT Failure IO (Refutation formula) := do
  let (progress, rest) ← progress.feed binary input 0 #[]
  if rest.size ≥ 2 ^ 28 then throw (.unreadable "a step of the proof is past the limit of 256 MiB")
  let block ← read (max 65536 rest.usize)
  if !block.isEmpty then finish read binary (rest ++ block) progress
  else if rest.isEmpty then
    if refuted : progress.state.refuted then pure ⟨_, progress.reached, refuted⟩
    else throw (.rejected "the proof never derives the empty clause")
  else if binary || rest[rest.size - 1]! == 10 then throw (faulty binary progress.count)
  else finish (fun _ => pure .empty) binary (rest.push 10) progress

/-- Checks the proof that starts with `input`, and goes on with whatever `read` gives until that is
empty. The first byte tells binary from text. -/
def refute (formula : Formula) (input : ByteArray) (read : USize → IO ByteArray) :
    ExceptT Failure IO (Refutation formula) :=
  let highest := formula.clauses.foldl (List.foldl fun v literal => max v literal.natAbs) 0
  Progress.finish read (input[0]?.map Char.ofUInt8 matches some 'a' | some 'd') input
    { state := .start formula, reached := .start, names := { bound := 2 * highest + 2 } }

/-- Checks the proof in a file, which may be a pipe. -/
def refuteWith (formula : Formula) (file : System.FilePath) :
    ExceptT Failure IO (Refutation formula) := do
  let stream ← IO.FS.Handle.mk file .read
  refute formula (← stream.read 1) stream.read

end Tgingtli.Checker.Lrat
