import Tgingtli.Checker.Trusted.Read
import Tgingtli.Checker.Trusted.Words

/-! `verify CERTIFICATE [PROOF]` reads, checks, and prints one line. -/
open Tgingtli.Checker

def main (arguments : List String) : IO UInt32 := do
  let say (status : UInt32) (line : String) := do IO.println line; return status
  unless arguments.length ∈ [1, 2] do return ← say 2 "usage: verify CERTIFICATE [PROOF]"
  let certificate ← try read (← IO.FS.readBinFile arguments[0]!) (arguments[1]?.map (⟨·⟩)) |>.run
    catch error => return ← say 2 s!"unreadable: {error}"
  match certificate >>= fun certificate => (check certificate).mapError .rejected with
  | .ok claim => say 0 s!"verified: {claim.words}"
  | .error failure => say (if failure matches .rejected _ then 1 else 2) s!"{failure}"
