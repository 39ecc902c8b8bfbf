/-!
# The odd primes

The reductions with differing periods give each variable a prime of its own, as the proof of
Theorem 3.3 does. The primes are found by trial division below a quadratic bound.
-/
set_option linter.missingDocs true
namespace Tgingtli

/-- Whether `n` is one of 3, 5, 7, 11 and so on. -/
def isOddPrime (n : Nat) : Bool := 3 ≤ n ∧ ∀ d < n, 2 ≤ d → n % d ≠ 0

/-- The odd primes below `bound`, in ascending order. -/
def oddPrimesBelow (bound : Nat) : List Nat := (List.range bound).filter isOddPrime

/-- The odd prime number `i`, where 3 is number 0. It is proved to lie below `2 * (i + 3) ^ 2`, so
the default of 0 is never taken. -/
def oddPrime (i : Nat) : Nat := (oddPrimesBelow (2 * (i + 3) ^ 2)).getD i 0

/-- The product of the first `n` odd primes. -/
def primeProduct : Nat → Nat
  | 0 => 1
  | n + 1 => primeProduct n * oddPrime n

end Tgingtli
