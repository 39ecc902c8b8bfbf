import Tgingtli.Statement.Moduli

/-!
# There are many primes

A weak form of Chebyshev's bound. A common multiple of 1 to `2a + 1` is at least `2 ^ a`, by Nair's
argument. If there are `k` primes up to `2a + 1`, some common multiple is at most `(2a + 1) ^ k`.
-/
namespace Tgingtli.Chebyshev

/-- The product of 1 to `n`. -/
def factorial : Nat → Nat
  | 0 => 1
  | n + 1 => (n + 1) * factorial n

theorem factorial_pos (n : Nat) : 0 < factorial n := by induction n <;> simp [factorial, *]

/-- A common multiple of 1 to `N` clears the denominator of the beta integral `a! b! / (a+b+1)!`. -/
theorem clears_beta {L N : Nat} (common : ∀ m, 0 < m → m ≤ N → m ∣ L) (b a : Nat)
    (room : a + b + 1 ≤ N) : factorial (a + b + 1) ∣ L * factorial a * factorial b := by
  induction b generalizing a with
  | zero =>
    simpa [factorial] using Nat.mul_dvd_mul_right (common (a + 1) (by omega) room) (factorial a)
  | succ b ih =>
    have whole : factorial (a + (b + 1) + 1) ∣ (a + b + 2) * (L * factorial a * factorial b) :=
      Nat.mul_dvd_mul_left _ (ih a (by omega))
    have part := ih (a + 1) (by omega)
    have split : (a + b + 2) * (L * factorial a * factorial b) =
        L * factorial (a + 1) * factorial b + L * factorial a * factorial (b + 1) := by
      simp only [factorial]; grind
    rw [Nat.add_right_comm a 1 b] at part
    exact (Nat.dvd_add_right part).mp (split ▸ whole)

theorem central_binomial (a : Nat) : 2 ^ a * (factorial a * factorial a) ≤ factorial (a + a + 1) := by
  induction a with
  | zero => decide
  | succ a ih => calc
    _ = (a + 1) * ((a + a + 2) * (2 ^ a * (factorial a * factorial a))) := by
      simp only [factorial]; grind
    _ ≤ (a + a + 3) * ((a + a + 2) * factorial (a + a + 1)) :=
      Nat.mul_le_mul (by omega) (Nat.mul_le_mul_left _ ih)
    _ = _ := by rw [Nat.add_right_comm a 1]; rfl

theorem common_multiple_large {L a : Nat} (pos : 0 < L)
    (common : ∀ m, 0 < m → m ≤ a + a + 1 → m ∣ L) : 2 ^ a ≤ L := by
  have square := Nat.mul_pos (factorial_pos a) (factorial_pos a)
  have divides := Nat.mul_assoc .. ▸ clears_beta common a a (Nat.le_refl _)
  exact Nat.le_of_mul_le_mul_right
    (Nat.le_trans (central_binomial a) (Nat.le_of_dvd (Nat.mul_pos pos square) divides)) square

/-- 2 or an odd prime. -/
def Prime (p : Nat) : Prop := p = 2 ∨ isOddPrime p

theorem exists_prime_factor (m : Nat) (large : 2 ≤ m) : ∃ p, Prime p ∧ p ∣ m := by
  induction m using Nat.strongRecOn with | _ m ih
  by_cases proper : ∃ d, d < m ∧ 2 ≤ d ∧ m % d = 0
  · obtain ⟨d, less, two, divides⟩ := proper
    obtain ⟨p, prime, factor⟩ := ih d less two
    exact ⟨p, prime, Nat.dvd_trans factor (Nat.dvd_of_mod_eq_zero divides)⟩
  · refine ⟨m, ?_, Nat.dvd_refl m⟩
    by_cases two : m = 2
    · exact .inl two
    · exact .inr (decide_eq_true ⟨by omega, fun d a b c => proper ⟨d, a, b, c⟩⟩)

theorem factor_out {p : Nat} (two : 2 ≤ p) (m : Nat) (pos : 0 < m) :
    ∃ e r, m = p ^ e * r ∧ ¬ p ∣ r := by
  induction m using Nat.strongRecOn with | _ m ih
  by_cases divides : p ∣ m
  · obtain ⟨q, rfl⟩ := divides
    have posq := Nat.pos_of_mul_pos_left pos
    obtain ⟨e, r, rfl, rest⟩ := ih q (by have := Nat.mul_le_mul_right q two; omega) posq
    exact ⟨e + 1, r, by rw [Nat.pow_succ', Nat.mul_assoc], rest⟩
  · exact ⟨0, m, by simp, divides⟩

theorem exists_largest_power {p : Nat} (two : 2 ≤ p) (N : Nat) :
    ∃ e, p ^ e ≤ N + 1 ∧ N + 1 < p ^ (e + 1) := by
  induction N with
  | zero => exact ⟨0, by simp, by simp; omega⟩
  | succ N ih =>
    obtain ⟨e, low, high⟩ := ih
    have := Nat.pow_lt_pow_succ (n := e + 1) two
    by_cases same : N + 2 < p ^ (e + 1)
    · exact ⟨e, by omega, same⟩
    · exact ⟨e + 1, by omega, by omega⟩

/-- The numbers up to `N + 1` with no prime factors but `primes` have a small common multiple. -/
theorem small_common_multiple (N : Nat) (primes : List Nat) (two : ∀ p ∈ primes, 2 ≤ p) :
    ∃ L, 0 < L ∧ L ≤ (N + 1) ^ primes.length ∧
      ∀ m, 0 < m → m ≤ N + 1 → (∀ p, Prime p → p ∣ m → p ∈ primes) → m ∣ L := by
  induction primes with
  | nil =>
    refine ⟨1, by omega, by simp, fun m pos _ smooth => ?_⟩
    by_cases large : 2 ≤ m
    · obtain ⟨p, prime, factor⟩ := exists_prime_factor m large
      cases smooth p prime factor
    · exact Nat.dvd_one.mpr (by omega)
  | cons p rest ih =>
    obtain ⟨twop, two⟩ := List.forall_mem_cons.mp two
    obtain ⟨L, posL, small, common⟩ := ih two
    obtain ⟨e, low, high⟩ := exists_largest_power twop N
    refine ⟨p ^ e * L, Nat.mul_pos (Nat.pow_pos (by omega)) posL, ?_, fun m pos le smooth => ?_⟩
    · rw [List.length_cons, Nat.pow_succ']; exact Nat.mul_le_mul low small
    obtain ⟨f, r, rfl, free⟩ := factor_out twop m pos
    have left := Nat.le_of_dvd pos (Nat.dvd_mul_right ..)
    have right := Nat.le_of_dvd pos (Nat.dvd_mul_left ..)
    have : f < e + 1 := (Nat.pow_lt_pow_iff_right twop).mp (by omega)
    refine Nat.mul_dvd_mul (Nat.pow_dvd_pow p (by omega))
      (common r (Nat.pos_of_mul_pos_left pos) (by omega) fun q prime factor => ?_)
    rcases List.mem_cons.mp (smooth q prime (Nat.dvd_trans factor (Nat.dvd_mul_left ..))) with rfl | mem
    · exact absurd factor free
    · exact mem

theorem mem_oddPrimesBelow {p bound : Nat} : p ∈ oddPrimesBelow bound ↔ p < bound ∧ isOddPrime p := by
  simp [oddPrimesBelow]

theorem quadratic_lt_power (i : Nat) : 2 * ((i + 4) * (i + 1)) + 1 < 2 ^ (i + 4) := by
  induction i with
  | zero => decide
  | succ i ih => rw [Nat.pow_succ]; grind

theorem enough_primes (i : Nat) : i < (oddPrimesBelow (2 * (i + 3) ^ 2)).length := by
  refine Nat.lt_of_not_le fun few => ?_
  have room : 2 * ((i + 4) * (i + 1)) + 1 < 2 * (i + 3) ^ 2 := by grind
  have power := Nat.pow_lt_pow_left (quadratic_lt_power i) (Nat.succ_ne_zero i)
  rw [← Nat.pow_mul, Nat.succ_eq_add_one] at power
  generalize (i + 4) * (i + 1) = a at room power
  obtain ⟨L, pos, small, common⟩ := small_common_multiple (2 * a) (2 :: oddPrimesBelow (2 * (i + 3) ^ 2))
    (List.forall_mem_cons.mpr ⟨Nat.le_refl 2, fun p mem =>
      Nat.le_of_succ_le (of_decide_eq_true (mem_oddPrimesBelow.mp mem).2).1⟩)
  have large : 2 ^ a ≤ L := common_multiple_large pos fun m pos le =>
    common m pos (by omega) fun p prime factor => List.mem_cons.mpr <| prime.imp_right fun odd =>
      mem_oddPrimesBelow.mpr ⟨by have := Nat.le_of_dvd pos factor; omega, odd⟩
  have := Nat.le_trans small (Nat.pow_le_pow_right (by omega) (Nat.add_le_add_right few 1))
  omega

end Tgingtli.Chebyshev
