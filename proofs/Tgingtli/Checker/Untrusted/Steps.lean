import Tgingtli.Checker.Trusted.Json

/-!
Reads one step of an LRAT proof, in text or binary. Every number `n` is given as binary LRAT
writes it, which is `2|n| + (n < 0)`. No trust is placed in this file.
-/
namespace Tgingtli.Checker.Lrat

/-- What stands at some place of the input. `next` is the place after it. -/
inductive Step
  /-- `head` is the id, and then the literals. -/
  | add (head hints : Array Nat) (next : USize)
  | delete (ids : Array Nat) (next : USize)
  /-- A comment, or an empty line. -/
  | blank (next : USize)
  /-- The input ends within the step. -/
  | cut
  | malformed
  /-- A number has more than ten bytes. -/
  | overlong

/-- Numbers up to a 0, or else the step's fault. -/
private inductive Numbers
  | ended (found : Array Nat) (next : USize)
  | failed (fault : Step)
  deriving Nonempty

@[inline] private def Numbers.andThen (numbers : Numbers) (rest : Array Nat → USize → Step) : Step :=
  match numbers with
  | .ended found next => rest found next
  | .failed fault => fault

instance : Inhabited Step := ⟨.cut⟩
private instance : Inhabited Numbers := ⟨.failed .cut⟩

/-- The byte at `i`, or 0 past the end. -/
@[inline] private def byteAt (input : ByteArray) (i : USize) : UInt8 :=
  if h : i < input.usize then input.uget i (Nat.lt_of_lt_of_le h (Nat.mod_le ..)) else 0

/-- Each number is in groups of seven bits, lowest first, with the eighth bit set on all but the
last. One that is past the limit is read as some other that is. -/
private partial def packed (input : @& ByteArray) (i : USize) (value shift : UInt64)
    (found : Array Nat) : Numbers :=
  if i ≥ input.usize then .failed .cut else
  let byte := (byteAt input i).toUInt64
  let value := value ||| if shift < 49 then (byte &&& 127) <<< shift else min (byte &&& 127) 1 <<< 49
  if byte ≥ 128 then
    if shift < 63 then packed input (i + 1) value (shift + 7) found else .failed .overlong
  else if value < 2 then .ended found (i + 1)
  else packed input (i + 1) 0 0 (found.push value.toNat)

/-- The step that starts at `i` with `a` or `d`. -/
def binaryStep (input : @& ByteArray) (i : USize) : Step :=
  if i ≥ input.usize then .cut else
  match Char.ofUInt8 (byteAt input i) with
  | 'a' => (packed input (i + 1) 0 0 (.emptyWithCapacity 64)).andThen fun head i =>
    (packed input i 0 0 (.emptyWithCapacity 250)).andThen (.add head)
  | 'd' => (packed input (i + 1) 0 0 #[]).andThen .delete
  | _ => .malformed

@[inline] private def endsLine (byte : UInt8) : Bool := byte == 10 || byte == 13

@[inline] private def isBlank (byte : UInt8) : Bool :=
  byte == 32 || byte == 9 || byte == 11 || byte == 12

@[inline] private def isDigit (byte : UInt8) : Bool := byte - 48 < 10

@[inline] private def isSign (byte : UInt8) : Bool := byte == 43 || byte == 45

/-- The first place from `i` on whose byte fails the test, or the end. -/
@[specialize] private partial def skip (input : @& ByteArray) (test : UInt8 → Bool) (i : USize) :
    USize :=
  if i < input.usize && test (byteAt input i) then skip input test (i + 1) else i

/-- The fault of a step that cannot go on at `i`. -/
private def stuck (input : @& ByteArray) (i : USize) : Step :=
  if i < input.usize then .malformed else .cut

/-- Reads numbers in decimal. The digits from `start` to `i` have given `value`. -/
private partial def decimal (input : @& ByteArray) (start i : USize) (value sign : UInt64)
    (found : Array Nat) : Numbers :=
  let byte := byteAt input i
  if isDigit byte then
    let value := if value < 0x1000000000000 then 10 * value + (byte - 48).toUInt64 else value
    decimal input start (i + 1) value sign found
  else if start < i && (isBlank byte || endsLine byte) then
    if value == 0 then .ended found i
    else if endsLine byte then .failed .malformed
    else decimal input (i + 1) (i + 1) 0 0 (found.push (2 * value + sign).toNat)
  else if isBlank byte then decimal input (i + 1) (i + 1) 0 0 found
  else if isSign byte && start == i && isDigit (byteAt input (i + 1)) then
    decimal input (i + 1) (i + 1) 0 (if byte == 45 then 1 else 0) found
  else .failed (stuck input (if isSign byte then i + 1 else i))

/-- Only blanks may be left on the line. -/
@[inline] private def endLine (input : ByteArray) (i : USize) (step : USize → Step) : Step :=
  let i := skip input isBlank i
  if byteAt input i == 10 then step (i + 1)
  else if byteAt input i != 13 then stuck input i
  else if i + 1 < input.usize then step (if byteAt input (i + 1) == 10 then i + 2 else i + 1)
  else .cut

/-- The step on the line that starts at `i`. -/
def textStep (input : @& ByteArray) (i : USize) : Step :=
  let i := skip input isBlank i
  let first := byteAt input i
  if Char.ofUInt8 first == 'c' || endsLine first then
    endLine input (skip input (!endsLine ·) i) .blank
  else
    let digits := if isSign first then i + 1 else i
    let blanks := skip input isDigit digits
    let word := skip input isBlank blanks
    if digits < blanks && blanks < word && Char.ofUInt8 (byteAt input word) == 'd' then
      if !isBlank (byteAt input (word + 1)) then stuck input (word + 1) else
      (decimal input (word + 1) (word + 1) 0 0 #[]).andThen fun ids i => endLine input i (.delete ids)
    else (decimal input i i 0 0 (.emptyWithCapacity 64)).andThen fun head i =>
      (decimal input i i 0 0 (.emptyWithCapacity 250)).andThen fun hints i =>
        endLine input i (.add head hints)

end Tgingtli.Checker.Lrat
