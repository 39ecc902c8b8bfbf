import Tgingtli.Statement

/-! A set of packets on one board, with a byte for each color, heading and cell. -/
namespace Tgingtli.Checker

/-- The packet has one of the board's colors, and is on the board. -/
def OnBoard (board : Board) (p : Packet) : Prop :=
  p.color < board.sinks.length ∧ 0 ≤ p.cell.1 ∧ p.cell.1 < board.height ∧
    0 ≤ p.cell.2 ∧ p.cell.2 < board.width

instance (board : Board) (p : Packet) : Decidable (OnBoard board p) := by
  unfold OnBoard; infer_instance

/-- The packet's place in a table. -/
def slot (board : Board) (p : Packet) : Nat :=
  ((p.color * board.height + p.cell.1.toNat) * board.width + p.cell.2.toNat) * 4 + p.heading.ctorIdx

private theorem digits_unique {a b x y n : Nat} (hx : x < n) (hy : y < n)
    (h : a * n + x = b * n + y) : a = b ∧ x = y := by
  have : x = y := by
    simpa [Nat.mod_eq_of_lt hx, Nat.mod_eq_of_lt hy] using congrArg (· % n) h
  exact ⟨Nat.eq_of_mul_eq_mul_right (m := n) (by omega) (by omega), this⟩

theorem slot_injective {board : Board} {p q : Packet} (hp : OnBoard board p) (hq : OnBoard board q)
    (h : slot board p = slot board q) : p = q := by
  obtain ⟨color, ⟨row, column⟩, heading⟩ := p
  obtain ⟨color', ⟨row', column'⟩, heading'⟩ := q
  simp only [OnBoard, slot] at hp hq h
  have four (d : Direction) : d.ctorIdx < 4 := by cases d <;> decide
  obtain ⟨h, headings⟩ := digits_unique (four _) (four _) h
  obtain ⟨h, _⟩ := digits_unique (by omega) (by omega) h
  obtain ⟨_, _⟩ := digits_unique (by omega) (by omega) h
  have : heading = heading' := by revert headings; cases heading <;> cases heading' <;> decide
  simp only [Packet.mk.injEq, Prod.mk.injEq, this, and_true]
  omega

/-- A set of packets, with a byte for each. -/
structure Seen (board : Board) where
  bytes : ByteArray

namespace Seen
variable {board : Board}

private def zeros : Nat → ByteArray → ByteArray
  | 0, bytes => bytes
  | n + 1, bytes => zeros n (bytes.push 0)

/-- The set with no packet. -/
def empty (board : Board) : Seen board :=
  let size := board.sinks.length * board.height * board.width * 4
  ⟨zeros size (.emptyWithCapacity size)⟩

/-- There is a byte for the packet. -/
def Fits (seen : Seen board) (p : Packet) : Prop := OnBoard board p ∧ slot board p < seen.bytes.size

/-- The packet is in the set. -/
def Has (seen : Seen board) (p : Packet) : Prop :=
  OnBoard board p ∧ seen.bytes[slot board p]? = some 1

instance (seen : Seen board) (p : Packet) : Decidable (seen.Fits p) := by
  unfold Fits; infer_instance

instance (seen : Seen board) (p : Packet) : Decidable (seen.Has p) := by
  unfold Has; infer_instance

/-- Adds a packet to the set. -/
def insert (seen : Seen board) (p : Packet) (fits : seen.Fits p) : Seen board :=
  ⟨seen.bytes.set (slot board p) 1 fits.2⟩

private theorem get_eq (bytes : ByteArray) (i : Nat) : bytes[i]? = bytes.data[i]? := rfl

theorem not_has_empty (p : Packet) : ¬ (empty board).Has p := by
  have (n : Nat) (bytes : ByteArray) (h : 1 ∉ bytes.data) : 1 ∉ (zeros n bytes).data := by
    induction n generalizing bytes with
    | zero => exact h
    | succ n ih => exact ih _ (by simpa using h)
  exact fun h => this _ _ (Array.not_mem_empty _) (Array.mem_of_getElem? (get_eq .. ▸ h.2))

theorem has_insert {seen : Seen board} {p q : Packet} (fits : seen.Fits p) :
    (seen.insert p fits).Has q ↔ q = p ∨ seen.Has q := by
  have := fun hq => slot_injective (q := q) fits.1 hq
  have := fits.1
  simp only [Has, insert, get_eq, ByteArray.set, Array.getElem?_set]
  grind

end Seen
end Tgingtli.Checker
