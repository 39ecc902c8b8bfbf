import Tgingtli.Counts.Growth
import Tgingtli.NoLayout.Collapse

/-!
# Failing a count

Each way to fail a count is tied to some marked cells. The board fails in the same way however
often the lines with no sink and no marked cell are repeated.
-/
namespace Tgingtli

variable {board large : Board} {marked : List Cell}

/-- A margin is too narrow, and its cells are marked. -/
def Board.Narrow (board : Board) (marked : List Cell) : Prop :=
  ∃ sink ∈ board.sinks, ∃ side, board.margin sink side < board.sinks.length - 1 ∧
    ∀ cell, sink.Faces side cell → 0 ≤ board.margin cell side → cell ∈ marked

/-- A group of sinks sees marked cells only, and they are too few. -/
def Board.Cramped (board : Board) (marked : List Cell) : Prop :=
  ∃ group ⊆ board.sinks, group.Nodup ∧
    marked.length < (board.sinks.length - 1) * board.edgesSeen group + group.length ∧
    ∀ cell, board.Free cell → ∀ sink ∈ group, board.Sees sink cell → cell ∈ marked

/-- The board fails a count. If that is the area, every line has a marked cell. -/
inductive Board.Lacks (board : Board) (marked : List Cell) : Prop
  | margin : board.Narrow marked → board.Lacks marked
  | area : ¬ board.EnoughArea → (∀ k < board.height, ∃ cell ∈ marked, cell.1 = k) →
      (∀ k < board.width, ∃ cell ∈ marked, cell.2 = k) → board.Lacks marked
  | room : board.Cramped marked → board.Lacks marked

theorem Board.Narrow.not_wideMargins : board.Narrow marked → ¬ board.WideMargins :=
  fun ⟨sink, m, side, narrow, _⟩ margins => Int.not_le.2 narrow (margins sink m side)

theorem Board.Lacks.not_passes : board.Lacks marked → ¬ board.PassesCounts
  | .margin narrow, passes => narrow.not_wideMargins passes.1
  | .area small _ _, passes => small passes.2.1
  | .room ⟨group, sub, nodup, few, covers⟩, passes =>
    Nat.not_le.2 few (Nat.le_trans (passes.2.2 group sub nodup) (length_cellsSeen_le covers))

/-! ## Stretching -/

/-- One line with no sink and no marked cell is repeated. -/
structure Repeats (board large : Board) (marked : List Cell) (embed collapse : Cell → Cell) :
    Prop extends Collapses board large marked embed collapse where
  embeds : Embeds board large embed id
  faces : ∀ sink ∈ board.sinks, ∀ direction cell,
    (embed sink).Faces direction cell ↔ sink.Faces direction (collapse cell)
  within : ∀ cell side, 0 ≤ large.margin cell side → 0 ≤ board.margin (collapse cell) side
  margin : ∀ sink ∈ board.sinks, ∀ side,
    (∀ cell, sink.Faces side cell → 0 ≤ board.margin cell side → cell ∈ marked) →
    large.margin (embed sink) side = board.margin sink side

theorem Repeats.narrow {embed collapse : Cell → Cell}
    (map : Repeats board large marked embed collapse) :
    board.Narrow marked → large.Narrow (marked.map embed) :=
  fun ⟨sink, m, side, narrow, covers⟩ => ⟨_, map.embeds.mem_sinks.2 m, side,
    by rwa [map.margin sink m side covers, map.embeds.length],
    fun _ ahead h => map.lift (covers _ ((map.faces sink m _ _).1 ahead) (map.within _ _ h))⟩

theorem Repeats.cramped {embed collapse : Cell → Cell}
    (map : Repeats board large marked embed collapse) :
    board.Cramped marked → large.Cramped (marked.map embed) := by
  rintro ⟨group, sub, nodup, few, covers⟩
  refine ⟨group.map embed, map.sinks ▸ List.map_subset _ sub, map.embeds.nodup_map.2 nodup,
    by simpa [map.embeds.length, map.embeds.edgesSeen],
    fun cell free => List.forall_mem_map.2 fun sink m ⟨d, all, ahead, clear⟩ => map.lift ?_⟩
  exact covers _ (map.free free) sink m ⟨d, all, (map.faces _ (sub m) _ _).1 ahead,
    fun other n between => clear _ (map.embeds.mem_sinks.2 n)
      ⟨(map.embeds.faces _ _ _).2 between.1, (map.faces _ n _ _).2 between.2⟩⟩

attribute [local grind] Cell.shiftRow Cell.collapseRow Cell.shiftColumn Cell.collapseColumn
  Cell.Faces Board.margin Board.insertRow Board.insertColumn

theorem Repeats.row {k : Nat} (inside : k < board.height)
    (sinkless : ∀ cell ∈ board.sinks, cell.1 ≠ k) (unmarked : ∀ cell ∈ marked, cell.1 ≠ k) :
    Repeats board (board.insertRow k) marked (Cell.shiftRow k) (Cell.collapseRow k) where
  toCollapses := .row inside sinkless unmarked
  embeds := .insertRow board k
  faces _ _ d _ := by cases d <;> grind
  within _ d := by cases d <;> grind
  margin sink _ d covers := by have := covers (k, sink.2); cases d <;> grind

theorem Repeats.column {k : Nat} (inside : k < board.width)
    (sinkless : ∀ cell ∈ board.sinks, cell.2 ≠ k) (unmarked : ∀ cell ∈ marked, cell.2 ≠ k) :
    Repeats board (board.insertColumn k) marked (Cell.shiftColumn k) (Cell.collapseColumn k) where
  toCollapses := .column inside sinkless unmarked
  embeds := .insertColumn board k
  faces _ _ d _ := by cases d <;> grind
  within _ d := by cases d <;> grind
  margin sink _ d covers := by have := covers (sink.1, k); cases d <;> grind

theorem narrow_stretchable : Stretchable Board.Narrow where
  row _ h inside sinkless unmarked := (Repeats.row inside sinkless unmarked).narrow h
  column _ h inside sinkless unmarked := (Repeats.column inside sinkless unmarked).narrow h

theorem lacks_stretchable : Stretchable Board.Lacks where
  row k h inside sinkless unmarked := match h with
    | .margin h => .margin (narrow_stretchable.row k h inside sinkless unmarked)
    | .area _ rows _ => have ⟨cell, m, eq⟩ := rows k inside; absurd eq (unmarked cell m)
    | .room h => .room ((Repeats.row inside sinkless unmarked).cramped h)
  column k h inside sinkless unmarked := match h with
    | .margin h => .margin (narrow_stretchable.column k h inside sinkless unmarked)
    | .area _ _ columns => have ⟨cell, m, eq⟩ := columns k inside; absurd eq (unmarked cell m)
    | .room h => .room ((Repeats.column inside sinkless unmarked).cramped h)

end Tgingtli
