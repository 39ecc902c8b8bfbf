import Tgingtli.Hardness.SigmaTwo.Gadgets

/-! # The game is well formed, and has polynomial size -/
namespace Tgingtli.SigmaTwo

variable {formula : Formula} {outer : Nat}

-- Unification would otherwise try to compute primes.
attribute [local irreducible] oddPrime

/-- All gadgets, from left to right. -/
def gadgets (formula : Formula) (outer : Nat) : List Gadget :=
  (List.range' 1 outer).map choice ++ clockwork formula

theorem prompt : ∀ gadget ∈ gadgets formula outer, gadget.Prompt := by
  refine List.forall_mem_append.2 ⟨List.forall_mem_map.2 fun v _ => ?_,
    forall_clockwork (fun v _ => ?_) (by simp [Gadget.Prompt, dip]) fun _ _ _ less =>
      ⟨less, less, less, less⟩⟩
  all_goals have := three_le_oddPrime v; simp only [Gadget.Prompt, choice, timer]; omega

/-- A property of all sources, from their gadgets and columns. -/
theorem forall_sources {P : Source → Prop}
    (all : ∀ gadget ∈ gadgets formula outer, ∀ column, 2 ≤ column →
      column < (row formula outer).cells → ∀ source ∈ gadget.sources column, P source) :
    ∀ source ∈ (row formula outer).sources, P source :=
  List.forall_mem_flatMap.2 fun (gadget, column) mem =>
    all gadget (List.fst_mem_of_mem_zipIdx mem) column (List.mem_zipIdx mem).1
      (Nat.add_comm 2 _ ▸ (List.mem_zipIdx mem).2.1 : column < (gadgets formula outer).length + 2)

theorem valid : (row formula outer).Valid where
  below := by simp [row]
  admits := forall_sources fun _ _ _ _ _ => by simp [Gadget.sources, Row.Admits, Row.packet]; omega
  timed := forall_sources fun gadget mem _ _ _ => by
    have := (prompt gadget mem).1
    simp [Gadget.sources]; omega
  distinct := by
    refine List.pairwise_map.2 (List.pairwise_flatMap.2 ⟨by simp [Gadget.sources, Row.packet], ?_⟩)
    have columns := List.pairwise_lt_range' (s := 2) (n := (gadgets formula outer).length)
    rw [← List.zipIdx_map_snd, List.pairwise_map] at columns
    exact columns.imp fun _ => by simp [Gadget.sources, Row.packet]; omega

private theorem period_le {bound : Nat} {clause : List Int}
    (small : ∀ literal ∈ clause, oddPrime literal.natAbs ≤ bound) :
    period clause ≤ bound ^ clause.length := by
  induction clause with
  | nil => exact Nat.le_refl _
  | cons _ later step =>
    rw [List.forall_mem_cons] at small
    rw [List.length_cons, Nat.pow_succ']
    exact Nat.le_trans (Nat.lcm_le_mul (oddPrime_pos _) (period_pos later))
      (Nat.mul_le_mul small.1 (step small.2))

/-- The size, if no period is above a bound. -/
private theorem size_le {bound : Nat} (le : outer ≤ formula.variables) (six : 6 ≤ bound)
    (primes : ∀ v ≤ formula.variables, oddPrime v ≤ bound)
    (periods : ∀ clause ∈ formula.clauses, period clause ≤ bound) :
    (row formula outer).game.size ≤
      10 * (formula.size * bound * (bound * (formula.size * bound))) := by
  have short : ∀ gadget ∈ gadgets formula outer, gadget.period ≤ bound :=
    List.forall_mem_append.2 ⟨List.forall_mem_map.2 fun v mem =>
      primes v (by have := List.mem_range'_1.1 mem; omega),
      forall_clockwork primes (by simp only [dip]; omega) fun clause mem _ _ => periods clause mem⟩
  have total := Row.size_le (row := row formula outer) (bound := 2 * bound) <|
    forall_sources fun gadget mem _ _ _ => by
      have := short gadget mem
      obtain ⟨_, _, _, _⟩ := prompt gadget mem
      simp [Gadget.sources]; omega
  have few : (formula.clauses.flatMap dips).length ≤ formula.clauses.length * bound := by
    generalize formula.clauses = clauses at periods
    induction clauses with
    | nil => simp
    | cons clause _ step =>
      rw [List.forall_mem_cons] at periods
      have : (dips clause).length ≤ period clause := by
        simpa [dips] using List.length_filter_le (satisfies · clause) (List.range (period clause))
      have := step periods.2
      simp only [List.flatMap_cons, List.length_append, List.length_cons, Nat.succ_mul]; omega
  have width : (row formula outer).cells + 2 ≤ formula.size * bound := by
    have := Nat.mul_le_mul_left formula.variables six
    simp only [row, clockwork, Formula.size, Nat.add_mul, List.length_append, List.length_map,
      List.length_range, List.length_range', List.length_cons]
    omega
  have count : (row formula outer).sources.length ≤ 4 * (formula.size * bound) := by
    have : (row formula outer).sources.length = (gadgets formula outer).length * 4 := by
      simp [row, gadgets, Gadget.sources, List.map_const']
    have : (row formula outer).cells = (gadgets formula outer).length + 2 := rfl
    omega
  have bar : (row formula outer).start + (row formula outer).goal < formula.size * bound := by
    have := Nat.mul_le_mul_left formula.size six
    simp only [row, Formula.size] at this ⊢; omega
  have most := Nat.mul_le_mul count (Nat.mul_le_mul_left (2 * bound) width)
  generalize formula.size * bound = wide at *
  have := Nat.le_mul_of_pos_right wide
    (Nat.mul_pos (show 0 < bound by omega) (show 0 < wide by omega))
  rw [show 4 * wide * (2 * bound * wide) = 8 * (wide * (bound * wide)) by grind] at most
  omega

theorem small (three : formula.ThreeCNF) (le : outer ≤ formula.variables) :
    (row formula outer).game.size ≤ (2 * formula.size + 4) ^ 20 := by
  have primes (v : Nat) (le : v ≤ formula.variables) : oddPrime v ≤ 2 * (formula.size + 2) ^ 2 :=
    oddPrime_le (n := formula.variables + formula.clauses.length) (by omega)
  have cube := Nat.le_self_pow (n := 3) (by omega) (2 * (formula.size + 2) ^ 2)
  have := Nat.pow_le_pow_left (Nat.le_add_left 2 formula.size) 2
  have total := size_le (bound := (2 * (formula.size + 2) ^ 2) ^ 3) le (by omega)
    (fun v le => Nat.le_trans (primes v le) cube) fun clause mem =>
      (three clause mem).1 ▸ period_le fun literal inside =>
        primes _ ((three clause mem).2 literal inside).2
  have more := Nat.le_add_right formula.size 2
  rw [show 2 * formula.size + 4 = 2 * (formula.size + 2) by omega]
  generalize formula.size + 2 = n at *
  have wider := Nat.mul_le_mul_right ((2 * n ^ 2) ^ 3) more
  have most := Nat.mul_le_mul wider (Nat.mul_le_mul_left ((2 * n ^ 2) ^ 3) wider)
  rw [show n * (2 * n ^ 2) ^ 3 * ((2 * n ^ 2) ^ 3 * (n * (2 * n ^ 2) ^ 3)) = 512 * n ^ 20 by
    clear total primes cube this more wider most; grind] at most
  rw [Nat.mul_pow 2 n]
  generalize n ^ 20 = power at most
  omega

end Tgingtli.SigmaTwo
