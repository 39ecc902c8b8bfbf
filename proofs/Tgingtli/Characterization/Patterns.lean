import Tgingtli.Characterization.Shape

/-! Every board has a shape, and a number of colors has finitely many patterns. -/
namespace Tgingtli

/-- Those of `size` lines that are among `held`, in order. -/
def heldLines (size : Nat) (held : List Int) : List Nat :=
  (List.range size).filter fun (line : Nat) => (line : Int) ∈ held

/-- The runs from `start` up to `size` that are left when `lines` are taken out. -/
def gapsBetween (start size : Nat) : (lines : List Nat) → List Nat
  | [] => [size - start]
  | next :: lines => (next - start) :: gapsBetween (next + 1) size lines

/-- The board's pattern and gaps. -/
def Board.shape (board : Board) : Shape Nat :=
  let rows := heldLines board.height (board.sinks.map (·.1))
  let columns := heldLines board.width (board.sinks.map (·.2))
  { pattern := ⟨rows.length, columns.length,
      board.sinks.map fun sink => (rows.idxOf sink.1.toNat, columns.idxOf sink.2.toNat)⟩
    rows := gapsBetween 0 board.height rows
    columns := gapsBetween 0 board.width columns }

/-- Every line holds a sink. -/
def Pattern.tight (pattern : Pattern) : Bool :=
  ((List.range pattern.height).all fun row => pattern.sinks.any (·.1.beq row)) &&
    (List.range pattern.width).all fun column => pattern.sinks.any (·.2.beq column)

/-- `p` holds however `count` of the items are added to those `chosen`. -/
def allChoices {α : Type} (p : List α → Bool) : (items : List α) → (count : Nat) → List α → Bool
  | _, 0, chosen => p chosen
  | [], _ + 1, _ => true
  | item :: items, count + 1, chosen =>
    allChoices p items count (item :: chosen) && allChoices p items (count + 1) chosen

/-- `p` holds for every pattern of `c` sinks, in one order of the sinks. -/
def allPatterns (c : Nat) (p : Pattern → Bool) : Bool :=
  (List.range (c + 1)).all fun height => (List.range (c + 1)).all fun width =>
    let cells := (List.range height).flatMap fun row => (List.range width).map (row, ·)
    allChoices (fun sinks => !Pattern.tight ⟨height, width, sinks⟩ || p ⟨height, width, sinks⟩)
      cells c []

/-! ## The shape of a board -/

variable {board : Board} {c size : Nat} {held : List Int}

private theorem length_gapsBetween (start : Nat) (lines : List Nat) :
    (gapsBetween start size lines).length = lines.length + 1 := by
  fun_induction gapsBetween <;> simp [*]

private theorem line_gapsBetween {start i : Nat} {lines : List Nat} (within : i ≤ lines.length)
    (sorted : lines.Pairwise (· < ·)) (fits : start ≤ size)
    (bounds : ∀ x ∈ lines, start ≤ x ∧ x < size) :
    start + line (gapsBetween start size lines) i = lines[i]?.getD size := by
  induction lines generalizing start i with
  | nil => cases i <;> grind [gapsBetween, line]
  | cons next lines ih =>
    cases i with
    | zero => grind [gapsBetween, line]
    | succ i =>
      obtain ⟨later, sorted⟩ := List.pairwise_cons.1 sorted
      obtain ⟨⟨low, high⟩, bounds⟩ := List.forall_mem_cons.1 bounds
      rw [List.getElem?_cons_succ, ← ih (start := next + 1) (by simpa using within) sorted high
        fun x mem => ⟨later x mem, (bounds x mem).2⟩, gapsBetween, line]
      omega

private theorem sorted_heldLines : (heldLines size held).Pairwise (· < ·) :=
  List.pairwise_lt_range.filter _

private theorem nodup_heldLines : (heldLines size held).Nodup := sorted_heldLines.imp Nat.ne_of_lt

private theorem line_heldLines {i : Nat} (within : i ≤ (heldLines size held).length) :
    line (gapsBetween 0 size (heldLines size held)) i = (heldLines size held)[i]?.getD size := by
  simpa using line_gapsBetween within sorted_heldLines (Nat.zero_le size) (by grind [heldLines])

private theorem rank_heldLines {x : Int} (mem : x ∈ held) (low : 0 ≤ x) (high : x < size) :
    (heldLines size held).idxOf x.toNat < (heldLines size held).length ∧
      line (gapsBetween 0 size (heldLines size held)) ((heldLines size held).idxOf x.toNat) = x := by
  have rank := List.idxOf_lt_length_of_mem (a := x.toNat) (l := heldLines size held)
    (by grind [heldLines])
  simp [rank, line_heldLines (Nat.le_of_lt rank), Int.max_eq_left low]

private theorem exists_rank {i : Nat} (within : i < (heldLines size held).length) :
    ∃ x ∈ held, (heldLines size held).idxOf x.toNat = i :=
  ⟨(heldLines size held)[i], by grind [heldLines, List.getElem_mem within],
    nodup_heldLines.idxOf_getElem i within⟩

private theorem length_heldLines : (heldLines size held).length ≤ held.length := by
  have := nodup_heldLines.length_le_of_subset (l₁ := heldLines size held) (l₂ := held.map Int.toNat)
    fun x mem => List.mem_map.2 ⟨x, by grind [heldLines], rfl⟩
  simpa using this

theorem Board.shape_spec (inside : ∀ sink ∈ board.sinks, board.Inside sink) :
    board.shape.Valid ∧ board.shape.board = board := by
  have row {sink} (mem : sink ∈ board.sinks) :=
    rank_heldLines (List.mem_map_of_mem (f := (·.1)) mem) (inside _ mem).1 (inside _ mem).2.1
  have column {sink} (mem : sink ∈ board.sinks) :=
    rank_heldLines (List.mem_map_of_mem (f := (·.2)) mem) (inside _ mem).2.2.1 (inside _ mem).2.2.2
  refine ⟨⟨length_gapsBetween .., length_gapsBetween .., ?_⟩, ?_⟩
  · exact List.forall_mem_map.2 fun _ mem => ⟨(row mem).1, (column mem).1⟩
  · obtain ⟨height, width, sinks⟩ := board
    simp only [shape, Shape.board, mk.injEq, List.map_map]
    refine ⟨by simp [line_heldLines], by simp [line_heldLines], ?_⟩
    exact (List.map_congr_left fun _ mem => Prod.ext (row mem).2 (column mem).2).trans sinks.map_id

private theorem Board.shape_tight (board : Board) : board.shape.pattern.tight := by
  simp only [Pattern.tight, shape, Bool.and_eq_true, List.all_eq_true, List.mem_range,
    List.any_map, List.any_eq_true, Function.comp_apply, Nat.beq_eq]
  constructor <;> intro i within <;> obtain ⟨x, mem, rank⟩ := exists_rank within <;> grind

/-! ## The patterns are all met -/

private theorem allChoices_spec {α : Type} {p : List α → Bool} {items choice chosen : List α}
    (sub : choice.Sublist items) (all : allChoices p items choice.length chosen) :
    p (choice.reverse ++ chosen) := by
  induction sub generalizing chosen with
  | slnil => exact all
  | @cons choice _ _ _ ih => cases choice <;> simp_all [allChoices]
  | cons_cons _ _ ih => simp_all [allChoices]

private theorem nodup_cells (height width : Nat) :
    ((List.range height).flatMap fun row => (List.range width).map (row, ·)).Nodup := by
  simp only [List.Nodup, List.pairwise_flatMap, List.pairwise_map]
  exact ⟨fun _ _ => List.nodup_range.imp (by grind), List.nodup_range.imp (by grind)⟩

theorem allPatterns_spec {p : Pattern → Bool} (all : allPatterns c p) (colors : board.HasColors c) :
    ∃ shape : Shape Nat, shape.Valid ∧ p shape.pattern ∧
      shape.board.GrowsInto board ∧ board.GrowsInto shape.board := by
  obtain ⟨rfl, inside, distinct⟩ := colors
  obtain ⟨valid, same⟩ := Board.shape_spec inside
  have tight := board.shape_tight
  have low : board.shape.pattern.height ≤ board.sinks.length :=
    Nat.le_trans length_heldLines (by simp)
  have narrow : board.shape.pattern.width ≤ board.sinks.length :=
    Nat.le_trans length_heldLines (by simp)
  generalize board.shape = shape at *
  subst same
  obtain ⟨⟨height, width, sinks⟩, rows, columns⟩ := shape
  -- The enumeration meets the sinks in its own order.
  let choice := ((List.range height).flatMap fun row => (List.range width).map (row, ·)).filter
    (· ∈ sinks)
  have perm : choice.Perm sinks :=
    (List.perm_ext_iff_of_nodup ((nodup_cells ..).filter _)
      (List.Pairwise.of_map _ (by grind) distinct)).2
      fun cell => by grind [Shape.Valid]
  have reversed := choice.reverse_perm.trans perm
  simp only [allPatterns, List.all_eq_true, List.mem_range, Nat.lt_succ_iff] at all
  have all := all height low width narrow
  rw [show (Shape.board _).sinks.length = choice.length by simp [Shape.board, perm.length_eq]] at all
  have met := allChoices_spec List.filter_sublist all
  refine ⟨⟨⟨height, width, choice.reverse⟩, rows, columns⟩,
    ⟨valid.1, valid.2.1, fun _ mem => valid.2.2 _ (reversed.mem_iff.1 mem)⟩, ?_,
    .recolor _ (reversed.map _), .recolor _ (reversed.symm.map _)⟩
  have tight' : Pattern.tight ⟨height, width, choice.reverse⟩ := by
    simpa only [Pattern.tight, reversed.any_eq] using tight
  rwa [List.append_nil, tight'] at met

end Tgingtli
