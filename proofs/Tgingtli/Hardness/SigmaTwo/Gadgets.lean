import Tgingtli.Hardness.Moduli
import Tgingtli.Hardness.Row.Rounds
import Tgingtli.Statement.SigmaTwo

/-!
# What each gadget adds to the bar

A gadget emits as many red packets as blue ones, so its share of the bar depends only on the round
modulo its period. It has one share as a round begins, and another after the round's damage.
-/
namespace Tgingtli.SigmaTwo

variable {formula : Formula} {gadget : Gadget} {round : Nat} {clause : List Int}

/-- Each source first emits within the first period. -/
def Gadget.Prompt (gadget : Gadget) : Prop :=
  gadget.red.1 < gadget.period ∧ gadget.red.2 < gadget.period ∧
    gadget.blue.1 < gadget.period ∧ gadget.blue.2 < gadget.period

/-- The gadget's share with `r<` or `b>`, as a round begins (`late` is 0) or after its
damage (1). -/
def Gadget.share (gadget : Gadget) (red : Bool) (round late : Nat) : Int :=
  let passed (firsts : Nat × Nat) (now : Nat) : Int :=
    (if firsts.1 < now then 1 else 0) + (if firsts.2 < now then 1 else 0)
  passed (if red then gadget.red else gadget.blue) (round % gadget.period) -
    passed (if red then gadget.blue else gadget.red) (round % gadget.period + late)

private theorem emitted_eq {packet : Packet} {period first late : Nat} (prompt : first < period)
    (le : late ≤ 1) : (Source.emitted ⟨packet, period, first, []⟩ (round + late) : Int) =
      (round / period : Nat) + if first < round % period + late then 1 else 0 := by
  have emits (round : Nat) :
      Source.Emits ⟨packet, period, first, []⟩ round ↔ round % period = first := by
    have := Nat.mod_le round period
    simp only [Source.Emits]
    split
    · simp; omega
    · refine ⟨fun zero => ?_, fun same =>
        Nat.sub_mod_eq_zero_of_mod_eq (by rw [same, Nat.mod_eq_of_lt prompt])⟩
      rw [show round = round - first + first by omega, ← Nat.mod_add_mod, zero, Nat.zero_add,
        Nat.mod_eq_of_lt prompt]
  have before (round : Nat) : (Source.emitted ⟨packet, period, first, []⟩ round : Int) =
      (round / period : Nat) + if first < round % period then 1 else 0 := by
    induction round with
    | zero => simp [Source.emitted_zero]
    | succ round step =>
      have := Nat.div_add_mod round period
      have := Nat.div_add_mod (round + 1) period
      have := Nat.mod_lt round (show 0 < period by omega)
      simp only [Source.emitted_succ, Int.natCast_add, step, emits]
      by_cases wraps : (round + 1) % period = 0
      · rw [Nat.succ_div_of_mod_eq_zero wraps] at *; rw [Nat.mul_succ] at *; repeat' split
        all_goals omega
      · rw [Nat.succ_div_of_mod_ne_zero wraps] at *; repeat' split
        all_goals omega
  obtain rfl | rfl : late = 0 ∨ late = 1 := by omega
  · exact before round
  · simp only [Source.emitted_succ, Int.natCast_add, before round, emits]; repeat' split
    all_goals omega

/-- A packet's worth if each column holds `r<` or `b>`, as given. -/
def value (red : Nat → Bool) (p : Packet) : Int :=
  if decide (p.color = 0) = red p.cell.2.toNat then 1 else -1

/-- The tally is the sum of the gadgets' shares. -/
theorem tally_eq {cells start goal late : Nat} {placed : List (Gadget × Nat)} (red : Nat → Bool)
    (prompt : ∀ one ∈ placed, one.1.Prompt) (le : late ≤ 1) :
    Row.tally ⟨cells, placed.flatMap fun one => one.1.sources one.2, start, goal⟩ (value red) round
      (round + late) =
      start + (placed.map fun one => one.1.share (red one.2) round late).sum := by
  refine congrArg (_ + ·) ?_
  induction placed with
  | nil => rfl
  | cons one _ step =>
    rw [List.forall_mem_cons] at prompt
    obtain ⟨a, b, c, d⟩ := prompt.1
    simp only [List.flatMap_cons, List.map_append, List.sum_append, List.map_cons, List.sum_cons,
      step prompt.2]
    have now {packet period first} less := @emitted_eq round packet period first 0 less (by omega)
    simp only [Nat.add_zero] at now
    simp only [Gadget.sources, List.map, emitted_eq _ le, a, b, c, d]
    simp only [now, a, b, c, d]
    cases h : red one.2 <;> simp [value, Row.packet, Gadget.share, h] <;> omega

/-- The round gives a variable this value, or is 1 modulo its prime. -/
def Agrees (round v : Nat) (red : Bool) : Prop :=
  round % oddPrime v = 1 ∨ round % oddPrime v = if red then 2 else 0
deriving Decidable

theorem choice_damaged {v : Nat} {red : Bool} :
    (choice v).share red round 1 = if Agrees round v red then -1 else 0 := by
  cases red <;> simp [Gadget.share, choice, Agrees] <;> omega

theorem choice_begins {v : Nat} (red : Bool) (pos : 1 ≤ v) :
    (choice v).share red round 0 ≤ 1 ∧
      (round % oddPrime v = oddPrime v - 1 → (choice v).share red round 0 = 0) := by
  have := oddPrime_lt_oddPrime (show 0 < v from pos)
  have := three_le_oddPrime 0
  cases red <;> simp [Gadget.share, choice] <;> omega

theorem timer_share {v : Nat} :
    (timer v).share true round 0 = (if round % oddPrime v = oddPrime v - 1 then 2 else 0) ∧
      (timer v).share true round 1 = 0 := by
  have := three_le_oddPrime v
  have := Nat.mod_lt round (oddPrime_pos v)
  simp [Gadget.share, timer]; omega

theorem dip_begins {period first : Nat} : (dip period first).share true round 0 = 0 := by
  simp [Gadget.share, dip]

theorem dip_damaged {period first : Nat} :
    (dip period first).share true round 1 = if first = round % period then -2 else 0 := by
  simp [Gadget.share, dip]; omega

theorem period_pos (clause : List Int) : 0 < period clause := by
  induction clause with
  | nil => exact Nat.one_pos
  | cons _ _ step => exact Nat.lcm_pos (oddPrime_pos _) step

theorem satisfies_mod : satisfies (round % period clause) clause = satisfies round clause := by
  have divides : ∀ literal ∈ clause, oddPrime literal.natAbs ∣ period clause := by
    induction clause with
    | nil => nofun
    | cons _ _ step =>
      exact List.forall_mem_cons.2 ⟨Nat.dvd_lcm_left .., fun literal mem =>
        Nat.dvd_trans (step literal mem) (Nat.dvd_lcm_right ..)⟩
  rw [Bool.eq_iff_iff, satisfies, satisfies, List.any_eq_true, List.any_eq_true]
  exact exists_congr fun literal => and_congr_right fun mem => by
    rw [Nat.mod_mod_of_dvd _ (divides literal mem)]

/-- A property of all the clockwork, from its three kinds of gadget. -/
theorem forall_clockwork {P : Gadget → Prop} (timers : ∀ v ≤ formula.variables, P (timer v))
    (always : P (dip 1 0))
    (clauses : ∀ clause ∈ formula.clauses, ∀ first < period clause, P (dip (period clause) first)) :
    ∀ gadget ∈ clockwork formula, P gadget :=
  List.forall_mem_append.2
    ⟨List.forall_mem_map.2 fun v mem => timers v (Nat.le_of_lt_succ (List.mem_range.1 mem)),
      List.forall_mem_cons.2 ⟨always, List.forall_mem_flatMap.2 fun clause mem =>
        List.forall_mem_map.2 fun first inside =>
          clauses clause mem first (List.mem_range.1 (List.mem_filter.1 inside).1)⟩⟩

/-- In the clockwork, `b>` is never better than `r<`. -/
theorem share_le (red : Bool) (late : Nat) :
    ∀ gadget ∈ clockwork formula, gadget.share red round late ≤ gadget.share true round late := by
  cases red
  · refine forall_clockwork (fun v _ => ?_) (Int.le_refl _) fun _ _ _ _ => Int.le_refl _
    simp [Gadget.share, timer]; omega
  · exact fun _ _ => Int.le_refl _

end Tgingtli.SigmaTwo
