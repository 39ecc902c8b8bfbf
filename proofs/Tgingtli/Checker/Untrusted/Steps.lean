import Tgingtli.Checker.Trusted.Json

/-! Reads the steps of an LRAT proof, in text or binary. No trust is placed in this file. -/
namespace Tgingtli.Checker

inductive Step
  | add (id : Nat) (literals hints : Array Int)
  | delete (ids : Array Int)

namespace Step

/-- Inlined, a number of this size would be converted from its digits at each use. -/
@[noinline] private def limit : Nat := 2 ^ 48

private def malformed (place : String) : Failure :=
  .rejected s!"{place} of the proof is truncated or not LRAT"

/-- `numbers` are a deletion's ids and 0, or an addition's literals, 0, hints and 0. -/
private def ofNumbers (id : Option Int) (numbers : Array Int) (place : Unit → String) :
    Result Step := do
  unless numbers.back? == some 0 && numbers.count 0 = if id.isSome then 2 else 1 do
    throw (malformed (place ()))
  let some id := id | return .delete numbers.pop
  require (0 < id && id.natAbs < limit && numbers.all (·.natAbs < limit))
    s!"{place ()} of the proof has a number out of range"
  let middle := numbers.findIdx (· == 0)
  return .add id.toNat (numbers.extract 0 middle) (numbers.extract (middle + 1) (numbers.size - 1))

variable (input : ByteArray)

/-- The input ends as if with a line break. -/
@[inline] private def charAt (i : Nat) : Char := Char.ofUInt8 (input[i]?.getD 10)

@[inline] private def endsLine (c : Char) : Bool := c = '\n' || c = '\r'

@[inline] private def isBlank (c : Char) : Bool := c = ' ' || c = '\t' || c = '\x0b' || c = '\x0c'

private partial def decimal (i stop value : Nat) : Nat :=
  if i < stop ∧ value < limit then
    decimal (i + 1) stop (10 * value + ((charAt input i).toNat - '0'.toNat))
  else value

/-- Appends the numbers that follow on this line, and gives the position of what comes after. -/
private partial def numbers (i : Nat) (found : Array Int) : Array Int × Nat :=
  let i := Json.scan input isBlank i
  let sign := charAt input i
  let start := if sign = '-' || sign = '+' then i + 1 else i
  let stop := Json.scan input Char.isDigit start
  if start < stop && (isBlank (charAt input stop) || endsLine (charAt input stop)) then
    let value : Int := decimal input start stop 0
    numbers stop (found.push (if sign = '-' then -value else value))
  else (found, i)

/-- The step on the line that starts at `i`, if it has one, and the start of the next line. -/
private def textLine (i count : Nat) : Result (Option Step × Nat) := do
  let place _ := s!"line {count}"
  let next i := if charAt input i = '\r' && charAt input (i + 1) = '\n' then i + 2 else i + 1
  let (found, i) := numbers input i #[]
  let some id := found[0]? |
    if charAt input i = 'c' || endsLine (charAt input i) then
      return (none, next (Json.scan input (!endsLine ·) i))
    else throw (malformed (place ()))
  let deletion := found.size = 1 && charAt input i = 'd' && isBlank (charAt input (i + 1))
  let (rest, i) := if deletion then numbers input (i + 1) #[] else (found.extract 1, i)
  unless endsLine (charAt input i) do throw (malformed (place ()))
  return (some (← ofNumbers (if deletion then none else some id) rest place), next i)

/-- Numbers up to the given count of zeros. Each is written as `2|n| + (n < 0)` in groups of seven
bits, lowest first, with the eighth bit set on all but the last. -/
private partial def packed (i zeros value weight : Nat) (found : Array Int) :
    Option (Array Int × Nat) := do
  if zeros = 0 then return (found, i)
  let byte := (← input[i]?).toNat
  let value := value + byte % 128 * weight
  if byte ≥ 128 then
    if weight < limit then packed (i + 1) zeros value (128 * weight) found else none
  else
    let size : Int := (value / 2 : Nat)
    packed (i + 1) (if value < 2 then zeros - 1 else zeros) 0 1
      (found.push (if value % 2 = 1 then -size else size))

/-- The step that starts at `i` with `a` or `d`, and the start of the next. -/
private def binaryStep (i count : Nat) : Result (Option Step × Nat) := do
  let place _ := s!"step {count}"
  let kind := charAt input i
  let some (found, i) := packed input (i + 1) (if kind = 'a' then 2 else 1) 0 1 #[]
    | throw (malformed (place ()))
  match kind with
  | 'a' => return (some (← ofNumbers found[0]? (found.extract 1) place), i)
  | 'd' => return (some (← ofNumbers none found place), i)
  | _ => throw (malformed (place ()))

/-- Hands each step to `visit`, in order. The first byte tells binary from text. -/
@[specialize] def fold {σ : Type} (state : σ) (visit : σ → Step → Result σ) : Result σ := do
  let read := if charAt input 0 matches 'a' | 'd' then binaryStep input else textLine input
  let mut (state, i, count) := (state, 0, 1)
  while i < input.size do
    let (step, next) ← read i count
    if let some step := step then state ← visit state step
    (i, count) := (next, count + 1)
  return state

end Step
end Tgingtli.Checker
