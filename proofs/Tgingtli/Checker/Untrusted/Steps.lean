import Tgingtli.Checker.Trusted.Json

/-!
Reads one step of an LRAT proof, in text or binary. Every number `n` is given as binary LRAT
writes it, which is `2|n| + (n < 0)`. The numbers go into a buffer that is handed from step to
step, which spares most allocations. No trust is placed in this file.
-/
namespace Tgingtli.Checker.Lrat

/-- What stands at some place of the input. `next` is the place after it. -/
inductive Step
  /-- The buffer holds the hints, and then a 1. -/
  | add (id : Nat) (literals buffer : Array Nat) (next : USize)
  /-- The buffer starts with `count` ids. A comment or an empty line deletes none. -/
  | delete (buffer : Array Nat) (count : Nat) (next : USize)
  /-- The input ends within the step. -/
  | cut
  | malformed
  | tooLarge
  deriving Inhabited

/-- Numbers up to a 0, or else the step's fault. -/
private inductive Numbers
  /-- `bits` has each bit that some number has. -/
  | ended (buffer : Array Nat) (count : Nat) (bits : UInt64) (next : USize)
  | failed (fault : Step)
  deriving Inhabited

private theorem inside {i : USize} {size : Nat} (h : i < size.toUSize) : i.toNat < size :=
  Nat.lt_of_lt_of_le h (Nat.mod_le ..)

@[inline] private def put (buffer : Array Nat) (count : USize) (number : UInt64) : Array Nat :=
  if h : count < buffer.usize then
    buffer.uset count number.toNat (inside h)
  else buffer.push number.toNat

/-- Fills `literals` from `k` on with what follows the id in the buffer. `Array.extract` is slower. -/
private partial def copy (buffer : @& Array Nat) (k : USize) (literals : Array Nat) : Array Nat :=
  if h : k < literals.usize ∧ k + 1 < buffer.usize then
    copy buffer (k + 1) (literals.uset k (buffer.uget (k + 1) (inside h.2)) (inside h.1))
  else literals

/-- `numbers` reads from a place into a buffer, and `finish` reads what follows the last 0. -/
@[inline] private def addition (numbers : USize → Array Nat → Numbers)
    (finish : USize → (USize → Step) → Step) (i : USize) (buffer : Array Nat) : Step :=
  match numbers i buffer with
  | .failed fault => fault
  | .ended buffer count bits i =>
    let id := buffer[0]!
    let literals := copy buffer 0 (.replicate (count - 1) 0)
    match numbers i buffer with
    | .failed fault => fault
    | .ended buffer _ more i => finish i fun next =>
      if count = 0 then .malformed
      else if (bits ||| more) >>> 49 != 0 then .tooLarge
      else .add id literals buffer next

/-- The byte at `i`, or 0 past the end. -/
@[inline] private def byteAt (input : ByteArray) (i : USize) : UInt8 :=
  if h : i < input.usize then input.uget i (inside h) else 0

/-- A number is in groups of seven bits, lowest first, with the eighth bit set on all but the last.
This gives 16 times the number, plus the count of its bytes. A number past the limit is read as
some other that is, and one of over ten bytes gives 11. -/
private partial def groups (input : @& ByteArray) (i : USize) (value length : UInt64) : UInt64 :=
  let byte := (byteAt input i).toUInt64
  let value := value |||
    if length < 7 then (byte &&& 127) <<< (7 * length) else min (byte &&& 127) 1 <<< 49
  if byte < 128 then 16 * value + length + 1
  else if length < 9 then groups input (i + 1) value (length + 1)
  else 11

/-- The same, and quick for up to four bytes. -/
@[inline] private def number (input : ByteArray) (i : USize) : UInt64 :=
  let one := (byteAt input i).toUInt64
  if one < 0x80 then 16 * one + 1 else
  let two := one - 0x80 + 0x80 * (byteAt input (i + 1)).toUInt64
  if two < 0x4000 then 16 * two + 2 else
  let three := two - 0x4000 + 0x4000 * (byteAt input (i + 2)).toUInt64
  if three < 0x200000 then 16 * three + 3 else
  let four := three - 0x200000 + 0x200000 * (byteAt input (i + 3)).toUInt64
  if four < 0x10000000 then 16 * four + 4 else groups input i 0 0

private partial def packed (input : @& ByteArray) (i count : USize) (bits : UInt64)
    (buffer : Array Nat) : Numbers :=
  let read := number input i
  let (value, next) := (read / 16, i + (read % 16).toUSize)
  if value ≥ 2 then packed input next (count + 1) (bits ||| value) (put buffer count value)
  else if read == 11 then .failed .tooLarge
  else if next > input.usize then .failed .cut
  else .ended (put buffer count 1) count.toNat bits next

/-- The step that starts at `i` with `a` or `d`. -/
def binaryStep (input : @& ByteArray) (i : USize) (buffer : Array Nat) : Step :=
  if i ≥ input.usize then .cut else
  match Char.ofUInt8 (byteAt input i) with
  | 'a' => addition (packed input · 0 0) (fun i step => step i) (i + 1) buffer
  | 'd' => match packed input (i + 1) 0 0 buffer with
    | .ended buffer count _ next => .delete buffer count next
    | .failed fault => fault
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
private partial def decimal (input : @& ByteArray) (start i count : USize)
    (value sign bits : UInt64) (buffer : Array Nat) : Numbers :=
  let byte := byteAt input i
  if isDigit byte then
    let value := if value < 0x1000000000000 then 10 * value + (byte - 48).toUInt64 else value
    decimal input start (i + 1) count value sign bits buffer
  else if start < i && (isBlank byte || endsLine byte) then
    if value == 0 then .ended (put buffer count 1) count.toNat bits i
    else if endsLine byte then .failed .malformed
    else
      let value := 2 * value + sign
      decimal input (i + 1) (i + 1) (count + 1) 0 0 (bits ||| value) (put buffer count value)
  else if isBlank byte then decimal input (i + 1) (i + 1) count 0 0 bits buffer
  else if isSign byte && start == i && isDigit (byteAt input (i + 1)) then
    decimal input (i + 1) (i + 1) count 0 (if byte == 45 then 1 else 0) bits buffer
  else .failed (stuck input (if isSign byte then i + 1 else i))

/-- Only blanks may be left on the line. -/
@[inline] private def endLine (input : ByteArray) (i : USize) (step : USize → Step) : Step :=
  let i := skip input isBlank i
  if byteAt input i == 10 then step (i + 1)
  else if byteAt input i != 13 then stuck input i
  else if i + 1 < input.usize then step (if byteAt input (i + 1) == 10 then i + 2 else i + 1)
  else .cut

/-- The step on the line that starts at `i`. -/
def textStep (input : @& ByteArray) (i : USize) (buffer : Array Nat) : Step :=
  let i := skip input isBlank i
  let first := byteAt input i
  if Char.ofUInt8 first == 'c' || endsLine first then
    endLine input (skip input (!endsLine ·) i) (.delete buffer 0)
  else
    let digits := if isSign first then i + 1 else i
    let blanks := skip input isDigit digits
    let word := skip input isBlank blanks
    if digits < blanks && blanks < word && Char.ofUInt8 (byteAt input word) == 'd' then
      if !isBlank (byteAt input (word + 1)) then stuck input (word + 1) else
      match decimal input (word + 1) (word + 1) 0 0 0 0 buffer with
      | .ended buffer count _ i => endLine input i (.delete buffer count)
      | .failed fault => fault
    else addition (fun i => decimal input i i 0 0 0 0) (endLine input) i buffer

end Tgingtli.Checker.Lrat
