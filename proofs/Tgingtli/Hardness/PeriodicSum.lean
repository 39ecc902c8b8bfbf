import Tgingtli.Hardness.Bounds
import Tgingtli.Hardness.Moduli
import Tgingtli.Statement.PeriodicSum

/-!
# The periodic sum of a formula

At `x`, it counts the clauses that `x` satisfies, less the primes modulo which `x` is -1.
-/
namespace Tgingtli

theorem sumAt_cons (term : Term) (terms : List Term) (x : Nat) : sumAt (term :: terms) x =
    (if x % term.period = term.residue then term.value else 0) + sumAt terms x := rfl

theorem sumAt_append (some more : List Term) (x : Nat) :
    sumAt (some ++ more) x = sumAt some x + sumAt more x := by simp [sumAt]

namespace PeriodicSum

variable {formula : Formula} {clause : List Int} {x : Nat}

theorem clausePeriod_pos (clause : List Int) : 0 < clausePeriod clause :=
  foldr_lcm_pos (List.forall_mem_map.2 fun _ _ => oddPrime_pos _)

theorem satisfies_mod : Satisfies (x % clausePeriod clause) clause ↔ Satisfies x clause := by
  have same {literal} (mem : literal ∈ clause) :
      x % clausePeriod clause % primeOf literal = x % primeOf literal :=
    Nat.mod_mod_of_dvd x (dvd_foldr_lcm (List.mem_map_of_mem mem))
  exact and_congr (forall₂_congr fun _ mem => by rw [same mem])
    (exists_congr fun _ => and_congr_right fun mem => by rw [same mem])

theorem sumAt_clauseTerms : sumAt (clauseTerms clause) x = if Satisfies x clause then 1 else 0 := by
  have counts (period : Nat) (residues : List Nat) :
      sumAt (residues.map (⟨period, ·, 1⟩)) x = residues.count (x % period) := by
    induction residues with
    | nil => rfl
    | cons r _ ih =>
      simp only [List.map_cons, sumAt_cons, ih, List.count_cons, beq_iff_eq]
      split <;> split <;> omega
  rw [clauseTerms, counts, List.Nodup.count (List.nodup_range.filter _)]
  simp only [List.mem_filter, List.mem_range, Nat.mod_lt x (clausePeriod_pos clause), true_and,
    decide_eq_true_eq, satisfies_mod]
  split <;> rfl

theorem sumAt_ofClauses :
    sumAt (ofClauses formula).terms x =
      formula.clauses.countP (Satisfies x ·) -
      (List.range formula.variables).countP fun i => x % oddPrime i = oddPrime i - 1 := by
  rw [ofClauses, sumAt_append, Int.sub_eq_add_neg]
  congr 1
  · induction formula.clauses with
    | nil => rfl
    | cons _ _ ih =>
      simp only [List.flatMap_cons, sumAt_append, ih, sumAt_clauseTerms, List.countP_cons,
        decide_eq_true_eq]
      split <;> omega
  · induction List.range formula.variables with
    | nil => rfl
    | cons _ _ ih =>
      simp only [List.map_cons, sumAt_cons, ih, primeTerm, List.countP_cons, decide_eq_true_eq]
      split <;> omega

theorem variables_pos (three : formula.ThreeCNF) (some : formula.clauses ≠ []) :
    0 < formula.variables := by
  obtain ⟨clause, mem⟩ := List.exists_mem_of_ne_nil _ some
  obtain ⟨literal, inside⟩ :=
    List.exists_mem_of_length_pos (l := clause) (by rw [(three _ mem).1]; omega)
  have := (three _ mem).2 _ inside
  omega

theorem horizon_last (formula : Formula) :
    ∀ i < formula.variables, (ofClauses formula).horizon % oddPrime i = oddPrime i - 1 :=
  all_last_residues.2
    (by rw [ofClauses, Nat.sub_add_cancel (primeProduct_pos _)]; exact Nat.dvd_refl _)

theorem ofClauses_restricted (three : formula.ThreeCNF) (some : formula.clauses ≠ []) :
    (ofClauses formula).Restricted := by
  have pos := variables_pos three some
  have floor : (ofClauses formula).lambda = -formula.variables := rfl
  refine ⟨List.length_pos_iff.2 some, ?_, by omega, fun x early => ?_, ?_⟩
  · simp only [ofClauses, clauseTerms, List.forall_mem_append, List.forall_mem_flatMap,
      List.forall_mem_map]
    exact ⟨fun _ _ _ mem => ⟨List.mem_range.1 (List.mem_filter.1 mem).1, .inl rfl⟩,
      fun i _ => ⟨Nat.sub_one_lt_of_lt (oddPrime_pos i), .inr rfl⟩⟩
  · have most := List.countP_le_length (l := .range formula.variables)
      (p := fun i => x % oddPrime i = oddPrime i - 1)
    have fewer := Nat.lt_of_le_of_ne most fun all => by
      have := Nat.le_of_dvd (Nat.succ_pos x)
        (all_last_residues.1 (by simpa using List.countP_eq_length.1 all))
      simp only [ofClauses] at early; omega
    rw [List.length_range] at fewer
    rw [sumAt_ofClauses]; omega
  · rw [sumAt_ofClauses, List.countP_eq_zero.2,
      List.countP_eq_length.2 (by simpa using horizon_last formula)]
    · simp [floor]
    · intro clause mem satisfied
      obtain ⟨valued, literal, inside, -⟩ := of_decide_eq_true satisfied
      have range := (three _ mem).2 _ inside
      have := horizon_last formula (literal.natAbs - 1) (by omega)
      have := three_le_oddPrime (literal.natAbs - 1)
      have := valued _ inside
      rw [primeOf] at this; omega

theorem ofClauses_reaches (three : formula.ThreeCNF) (some : formula.clauses ≠ []) :
    (ofClauses formula).Reaches ↔ formula.Satisfiable := by
  have threshold : (ofClauses formula).tau = formula.clauses.length := rfl
  constructor
  · rintro ⟨x, -, high⟩
    rw [sumAt_ofClauses] at high
    have all := List.countP_eq_length (l := formula.clauses) (p := (Satisfies x ·)) |>.1
      (Nat.le_antisymm List.countP_le_length (by omega))
    refine ⟨fun v => x % oddPrime (v - 1) = 1, fun clause mem => ?_⟩
    obtain ⟨-, literal, inside, holds⟩ := of_decide_eq_true (all clause mem)
    exact ⟨literal, inside, decide_eq_decide.2 (by rw [primeOf] at holds; split at holds <;> omega)⟩
  · rintro ⟨value, model⟩
    obtain ⟨x, small, gives⟩ := exists_number_for formula.variables fun i => value (i + 1)
    have unused (i) (less : i < formula.variables) : x % oddPrime i ≠ oddPrime i - 1 := by
      have := gives i less
      have := three_le_oddPrime i
      have := Bool.toNat_le (value (i + 1))
      omega
    have pos := variables_pos three some
    refine ⟨x, Nat.lt_of_le_of_ne (Nat.le_sub_one_of_lt small)
      fun last => unused 0 pos (last ▸ horizon_last formula 0 pos), ?_⟩
    rw [sumAt_ofClauses, List.countP_eq_length.2, List.countP_eq_zero.2 (by simpa using unused)]
    · omega
    · intro clause mem
      have residue {literal} (inside : literal ∈ clause) : x % primeOf literal =
          (value literal.natAbs).toNat := by
        have range := (three _ mem).2 _ inside
        rw [primeOf, gives _ (by omega), Nat.sub_add_cancel range.1]
      obtain ⟨literal, inside, holds⟩ := model clause mem
      refine decide_eq_true ⟨fun _ inside => residue inside ▸ Bool.toNat_le _, literal, inside, ?_⟩
      rw [residue inside, holds]; split <;> simp [*]

theorem ofClauses_size (three : formula.ThreeCNF) {s : Nat} (variables : formula.variables ≤ s)
    (clauses : formula.clauses.length ≤ s) : (ofClauses formula).size ≤ 256 * (s + 3) ^ 13 := by
  obtain ⟨B, bound⟩ : ∃ B, B = (2 * (s + 3) ^ 2) ^ 3 := ⟨_, rfl⟩
  have prime {i} (le : i ≤ s) : oddPrime i ≤ B :=
    bound ▸ Nat.le_trans (oddPrime_le le) (Nat.le_self_pow (by omega) _)
  have period {clause} (mem : clause ∈ formula.clauses) : clausePeriod clause ≤ B := by
    have := foldr_lcm_le (numbers := clause.map primeOf) (most := 2 * (s + 3) ^ 2) <|
      List.forall_mem_map.2 fun literal inside =>
        oddPrime_le (by have := (three _ mem).2 _ inside; omega)
    rwa [List.length_map, (three _ mem).1, ← bound] at this
  have pos : 0 < B := Nat.lt_of_lt_of_le (oddPrime_pos s) (prime (Nat.le_refl s))
  have linear := Nat.le_mul_of_pos_right s pos
  have count : (ofClauses formula).terms.length ≤ 2 * (s * B) := by
    have := sum_le_length_mul (list := formula.clauses)
      (f := fun clause => (clauseTerms clause).length) (most := B)
      fun _ mem => by
        rw [clauseTerms, List.length_map]
        exact Nat.le_trans (List.length_filter_le ..) (by simpa using period mem)
    have := Nat.mul_le_mul_right B clauses
    simp only [ofClauses, List.length_append, List.length_flatMap, List.length_map,
      List.length_range]; omega
  have periods : ((ofClauses formula).terms.map (·.period)).sum ≤ 2 * (s * B) * B := by
    refine Nat.le_trans (sum_le_length_mul ?_) (Nat.mul_le_mul_right B count)
    simp only [ofClauses, clauseTerms, List.forall_mem_append, List.forall_mem_flatMap,
      List.forall_mem_map]
    exact ⟨fun _ mem _ _ => period mem, fun i mem => prime (by have := List.mem_range.1 mem; omega)⟩
  have total : 256 * (s + 3) ^ 13 = 2 * (2 * ((s + 3) * B) * B) := by
    rw [bound]; generalize s + 3 = t; grind
  have := Nat.le_mul_of_pos_right (2 * (s * B)) pos
  have : 2 * (s * B) * B ≤ 2 * ((s + 3) * B) * B :=
    Nat.mul_le_mul_right _ (Nat.mul_le_mul_left _ (Nat.mul_le_mul_right _ (by omega)))
  have : (ofClauses formula).tau + (ofClauses formula).lambda.natAbs ≤ 2 * s := by
    simp only [ofClauses]; omega
  rw [size]; omega

theorem ofClauses_horizon {s : Nat} (variables : formula.variables ≤ s) :
    (ofClauses formula).horizon < 2 ^ (2 * (s + 3) ^ 3) := by
  have product (n) (le : n ≤ s) : primeProduct n ≤ 2 ^ (2 * (s + 3) ^ 2 * n) := by
    induction n with
    | zero => exact Nat.le_refl 1
    | succ n ih =>
      rw [Nat.mul_succ, Nat.pow_add]
      exact Nat.mul_le_mul (ih (by omega))
        (Nat.le_trans (oddPrime_le (by omega)) (Nat.le_of_lt Nat.lt_two_pow_self))
  refine Nat.lt_of_lt_of_le (Nat.sub_one_lt_of_lt (primeProduct_pos _))
    (Nat.le_trans (product _ variables) (Nat.pow_le_pow_right (by omega) ?_))
  rw [Nat.pow_succ _ 2, ← Nat.mul_assoc]
  exact Nat.mul_le_mul_left _ (by omega)

end PeriodicSum
end Tgingtli
