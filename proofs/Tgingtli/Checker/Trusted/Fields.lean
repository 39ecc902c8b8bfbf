import Tgingtli.Checker.Trusted.Json

/-! Takes values out of JSON. Nothing is coerced, defaulted or skipped. -/
namespace Tgingtli.Checker

/-- No item occurs twice. -/
def distinct {α : Type} [BEq α] [Hashable α] (items : List α) : Bool :=
  (Std.HashSet.ofList items).size = items.length

namespace Json

/-- The value of a key, if this is an object that has it. -/
def field? : Json → String → Option Json
  | .object fields, key => fields.lookup key
  | _, _ => none

/-- This is an object with that key. -/
def has (json : Json) (key : String) : Bool := (json.field? key).isSome

/-- A missing field is `null`, which each function below refuses. -/
def field (json : Json) (key : String) : Json := (json.field? key).getD .null

/-- An object with all of `keys`, any of `optional`, and nothing else. -/
def record (json : Json) (what : String) (keys : List String) (optional : List String := []) :
    Result Unit := do
  let .object fields := json | throw (.rejected s!"{what} must be an object")
  for key in keys do require (json.has key) s!"{what} lacks the key '{key}'"
  for (key, _) in fields do
    require (key ∈ keys ++ optional) s!"{what} has the unexpected key {quoted key}"

/-- A whole certificate. Its `solver` gives credit, and is no part of any proof. -/
def certificate (json : Json) (keys : List String) (optional : List String := []) : Result Unit :=
  json.record "the certificate" (["format", "kind", "verdict"] ++ keys) ("solver" :: optional)

/-- Reads an array, item by item. -/
def list {α : Type} (json : Json) (what : String) (item : Json → Result α) : Result (List α) :=
  match json with
  | .array items => return (← items.mapM item).toList
  | _ => throw (.rejected s!"{what} must be a list")

/-- Reads a string. -/
def asString (json : Json) (what : String) : Result String :=
  match json with
  | .string value => pure value
  | _ => throw (.rejected s!"{what} must be a string")

/-- Reads an integer from `low` to `high`. -/
def between (json : Json) (what : String) (low high : Nat) : Result Nat := do
  if let .integer (value : Nat) := json then
    if low ≤ value ∧ value ≤ high then return value
  throw (.rejected s!"{what} must be an integer from {low} to {high}")

/-- An integer that only a limit of this checker bounds from above. -/
def limited (json : Json) (what : String) (low limit : Nat) : Result Nat := do
  if let .integer value := json then within (value ≤ limit) s!"{what} is past the limit of {limit}"
  json.between what low limit

/-- Reads an integer that is not negative. -/
def asNatural (json : Json) (what : String) : Result Nat :=
  match json with
  | .integer (value : Nat) => pure value
  | _ => throw (.rejected s!"{what} must be an integer from 0 on")

/-- Reads one of some names, and gives its value. -/
def choice {α : Type} (json : Json) (what : String) (options : List (String × α)) : Result α := do
  if let .string name := json then
    if let some value := options.lookup name then return value
  throw (.rejected s!"{what} must be one of {", ".intercalate (options.map (·.1))}")

end Json
end Tgingtli.Checker
