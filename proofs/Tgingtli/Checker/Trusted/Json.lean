import Std.Data.HashSet

/-! Strict JSON: no key appears twice, and every number is an integer. -/
namespace Tgingtli.Checker

/-- Why nothing was proved. -/
inductive Failure
  /-- The certificate does not prove what it says. -/
  | rejected (reason : String)
  /-- It is no certificate at all, is past a limit, or is of a kind that is not covered. -/
  | unreadable (reason : String)
  /-- Its LRAT proof is in a file, which the program was not given. -/
  | needs

instance : ToString Failure where
  toString
    | .rejected reason => s!"rejected: {reason}"
    | .unreadable reason => s!"unreadable: {reason}"
    | .needs => "needs: the file that holds the proof"

/-- A value, or why the input gives none. -/
abbrev Result := Except Failure

/-- `reason` is worked out only when it is needed. -/
@[macro_inline] def require (condition : Bool) (reason : String) : Result Unit :=
  if condition then pure () else throw (.rejected reason)

/-- A certificate past a limit may well be true, so it is not rejected. -/
@[macro_inline] def within (condition : Bool) (limit : String) : Result Unit :=
  if condition then pure () else throw (.unreadable limit)

/-- Text from a certificate, fit to be shown in a message. -/
def quoted (text : String) : String :=
  s!"'{String.ofList ((text.toList.take 40).map fun c => if ' ' ≤ c ∧ c ≤ '~' then c else '?')}'"

/-- A JSON value whose numbers are all integers. -/
inductive Json
  | null
  | boolean (value : Bool)
  | integer (value : Int)
  | string (value : String)
  | array (items : Array Json)
  | object (fields : List (String × Json))
  deriving Inhabited

namespace Json

/-- The state is the position in the input. -/
private abbrev Parser := ReaderT ByteArray (EStateM Failure Nat)

/-- The next byte, or 0 at the end. -/
@[inline] private def peek : Parser Char := fun input position =>
  .ok (Char.ofUInt8 (input[position]?.getD 0)) position

/-- The first position from `i` on whose byte fails the test, or the end. -/
@[specialize] def scan (input : ByteArray) (test : Char → Bool) (i : Nat) : Nat :=
  if h : i < input.size then
    if test (Char.ofUInt8 input[i]) then scan input test (i + 1) else i
  else i

@[inline] private def skip (test : Char → Bool) : Parser Unit := do modify (scan (← read) test)

/-- The bytes from here that pass the test. -/
@[inline] private def take (test : Char → Bool) : Parser ByteArray := do
  let start ← get
  skip test
  return (← read).extract start (← get)

@[inline] private def advance : Parser Unit := modify (· + 1)

private def expected {α : Type} (what : String) : Parser α := do
  let line := ((← read).extract 0 (← get)).foldl (fun n byte => if byte = 10 then n + 1 else n) 1
  throw (.unreadable s!"line {line}: truncated or not JSON (expected {what})")

/-- Passes over blanks, and then over `c` if it is there. -/
@[inline] private def accept (c : Char) : Parser Bool := do
  skip Char.isWhitespace
  if (← peek) = c then advance; return true else return false

private def escape : Parser Char := do
  let letter ← peek
  advance
  if let some c := ("\"\\/bfnrt".toList.zip "\"\\/\x08\x0c\n\r\t".toList).lookup letter then
    return c
  unless letter = 'u' do expected "an escape"
  let mut code := 0
  for _ in [0:4] do
    let some digit := "0123456789abcdef".toList.idxOf? (← peek).toLower | expected "a hex digit"
    code := 16 * code + digit
    advance
  return if code.isValidChar then Char.ofNat code else '\uFFFD'

/-- A string, after its opening quote. -/
private def text : Parser String := do
  let mut bytes := ByteArray.empty
  repeat
    bytes := bytes ++ (← take fun c => ' ' ≤ c && c ≠ '"' && c ≠ '\\')
    match ← peek with
    | '"' => advance; break
    | '\\' => advance; bytes := bytes ++ (← escape).toString.toUTF8
    | _ => expected "a closing quote"
  let some text := String.fromUTF8? bytes | expected "UTF-8"
  return text

private def natural : Parser Nat := do
  let digits ← take Char.isDigit
  if digits.isEmpty || digits.size > 1 && digits[0]! = '0'.toUInt8 then expected "a value"
  if digits.size > 1000 then throw (.unreadable "a number has more than 1000 digits")
  if (← peek) matches '.' | 'e' | 'E' then
    skip (· matches '.' | 'e' | 'E' | '+' | '-')
    if (← peek).isDigit then throw (.rejected "a number is not an integer") else expected "a digit"
  return digits.foldl (fun value digit => 10 * value + (digit.toNat - '0'.toNat)) 0

private def word : Parser Json := do
  let word := String.fromUTF8! (← take Char.isAlpha)
  if word ∈ ["NaN", "Infinity"] then throw (.rejected s!"{word} is not an integer")
  if word ∈ ["true", "false"] then return .boolean (word = "true")
  if word = "null" then return .null else expected "a value"

/-- Items between commas, up to the closing bracket. -/
@[specialize] private def sequence {α : Type} (close : Char) (item : Parser α) :
    Parser (Array α) := do
  if ← accept close then return #[]
  let mut items := #[← item]
  while ← accept ',' do items := items.push (← item)
  if ← accept close then return items else expected s!"a comma or {close}"

private def value : (depth : Nat) → Parser Json
  | 0 => throw (.unreadable "nested too deeply")
  | depth + 1 => do
    if ← accept '"' then return .string (← text)
    if ← accept '[' then return .array (← sequence ']' (value depth))
    if ← accept '{' then
      let fields ← sequence '}' do
        let key ← if ← accept '"' then text else expected "a key"
        if ← accept ':' then return (key, ← value depth) else expected "a colon"
      let mut keys : Std.HashSet String := {}
      for (key, _) in fields do
        if key ∈ keys then throw (.rejected s!"the key {quoted key} appears twice")
        keys := keys.insert key
      return .object fields.toList
    if (← peek).isAlpha then return ← word
    unless ← accept '-' do return .integer (← natural)
    if (← peek) = 'I' then word else return .integer (-(← natural : Nat))

/-- Reads a whole document in UTF-8. -/
def parse (input : ByteArray) : Result Json :=
  let document : Parser Json := do
    let json ← value 1000
    skip Char.isWhitespace
    if (← get) = input.size then return json else expected "the end"
  match document input 0 with
  | .ok json _ => .ok json
  | .error failure _ => .error failure

end Json
end Tgingtli.Checker
