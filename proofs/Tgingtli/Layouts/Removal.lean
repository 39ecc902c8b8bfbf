import Tgingtli.Layouts.Growth

/-! A board that has really grown has an empty line that can be taken out again. -/
namespace Tgingtli

variable {origin small large : Board}

/-- The two boards have one size, either way round. -/
def Board.SameSize (one other : Board) : Prop :=
  other.height = one.height ∧ other.width = one.width ∨
    other.height = one.width ∧ other.width = one.height

private theorem precedes_flip (precedes : small.Precedes large) : small.flip.Precedes large.flip := by
  rcases precedes with ⟨k, within, rfl⟩ | ⟨k, within, rfl⟩
  · exact .inl ⟨_, Nat.sub_le .., Board.flip_insertRow within⟩
  · exact .inr ⟨k, within, small.flip_insertColumn k⟩

private theorem precedes_transpose (precedes : small.Precedes large) :
    small.transpose.Precedes large.transpose := by
  rcases precedes with ⟨k, within, rfl⟩ | ⟨k, within, rfl⟩
  · exact .inr ⟨k, within, small.transpose_insertRow k⟩
  · exact .inl ⟨k, within, small.transpose_insertColumn k⟩

private theorem perm_map {α β : Type} {f : α → β} {old : List α} {images new : List β}
    (same : images.Perm new) (mapped : images = old.map f) :
    ∃ reordered, old.Perm reordered ∧ new = reordered.map f := by
  induction same generalizing old with
  | nil => exact ⟨old, .refl _, mapped⟩
  | cons _ _ ih =>
    obtain ⟨a, rest, rfl, rfl, tail⟩ := List.map_eq_cons_iff.1 mapped.symm
    obtain ⟨reordered, same, rfl⟩ := ih tail.symm
    exact ⟨a :: reordered, same.cons a, rfl⟩
  | swap =>
    obtain ⟨a, _, rfl, rfl, tail⟩ := List.map_eq_cons_iff.1 mapped.symm
    obtain ⟨b, rest, rfl, rfl, rfl⟩ := List.map_eq_cons_iff.1 tail
    exact ⟨b :: a :: rest, .swap .., rfl⟩
  | trans _ _ first second =>
    obtain ⟨_, one, mapped⟩ := first mapped
    obtain ⟨_, two, mapped⟩ := second mapped
    exact ⟨_, one.trans two, mapped⟩

private theorem precedes_recolor {sinks : List Cell} (precedes : small.Precedes large)
    (same : large.sinks.Perm sinks) :
    ∃ other, small.GrowsInto other ∧ other.Precedes { large with sinks } := by
  rcases precedes with ⟨k, within, rfl⟩ | ⟨k, within, rfl⟩ <;>
    obtain ⟨_, reordered, rfl⟩ := perm_map same rfl
  · exact ⟨_, .recolor _ reordered, .inl ⟨k, within, rfl⟩⟩
  · exact ⟨_, .recolor _ reordered, .inr ⟨k, within, rfl⟩⟩

theorem Board.GrowsInto.last_step {c : Nat} (grows : origin.GrowsInto large)
    (colors : origin.HasColors c) :
    origin.SameSize large ∨ ∃ small, origin.GrowsInto small ∧ small.Precedes large := by
  let P (board : Board) := origin.GrowsInto board ∧
    (origin.SameSize board ∨ ∃ small, origin.GrowsInto small ∧ small.Precedes board)
  refine (SurvivesGrowth.of_steps (P := P) ?_ ?_ ?_ grows colors ⟨.refl _, .inl (.inl ⟨rfl, rfl⟩)⟩).2
  · refine fun _ ⟨grows, last⟩ =>
      ⟨⟨grows.trans (.flip _), last.imp_right ?_⟩, grows.trans (.transpose _), last.imp ?_ ?_⟩
    · exact fun ⟨_, grows, precedes⟩ => ⟨_, grows.trans (.flip _), precedes_flip precedes⟩
    · exact fun size => size.symm.imp And.symm And.symm
    · exact fun ⟨_, grows, precedes⟩ => ⟨_, grows.trans (.transpose _), precedes_transpose precedes⟩
  · refine fun same _ ⟨grows, last⟩ => ⟨grows.trans (.recolor _ same), last.imp_right ?_⟩
    rintro ⟨_, grows, precedes⟩
    obtain ⟨_, recolored, precedes⟩ := precedes_recolor precedes same
    exact ⟨_, grows.trans recolored, precedes⟩
  · exact fun within _ ⟨grows, _⟩ =>
      ⟨grows.trans (.insertRow _ within), .inr ⟨_, grows, .inl ⟨_, within, rfl⟩⟩⟩

end Tgingtli
