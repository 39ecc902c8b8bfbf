import Tgingtli.Counts.Lacks

/-! Deciding the three counts, with the marked cells of each failure as a witness. -/
namespace Tgingtli

variable {board : Board} {marked : List Cell}

/-- The lists that remain when some members are left out. -/
def choices {α : Type} : List α → List (List α)
  | [] => [[]]
  | a :: rest => choices rest ++ (choices rest).map (a :: ·)

theorem mem_choices {α : Type} {some all : List α} : some ∈ choices all ↔ some.Sublist all := by
  induction all generalizing some with
  | nil => simp [choices]
  | cons a rest ih => simp [choices, ih, List.sublist_cons_iff, eq_comm, and_comm]

/-- For each margin that is too narrow, its cells. -/
def Board.marginShortages (board : Board) : List (List Cell) :=
  board.sinks.flatMap fun sink =>
    (Direction.all.filter (board.margin sink · < board.sinks.length - 1)).map
      (board.marginCells sink)

/-- The enclosed cells are counted only if it is not enough to leave them in. -/
def Board.areaShortages (board : Board) : List (List Cell) :=
  let c : Int := board.sinks.length
  let spare := board.height * board.width - c - c * (board.height + board.width)
    - (c - 2) * (board.sinkRows + board.sinkColumns)
  if spare < 0 ∨ spare < board.freeCells.countP (board.Encloses ·) then
    [(List.range (max board.height board.width)).map fun (k : Nat) => (k, k)]
  else []

/-- For each group of sinks that lacks room, the cells that it sees. -/
def Board.roomShortages (board : Board) : List (List Cell) :=
  ((choices board.sinks.eraseDups).filter fun group => (board.cellsSeen group).length
    < (board.sinks.length - 1) * board.edgesSeen group + group.length).map board.cellsSeen

/-- The marked cells of each failure. The kernel computes no more of this list than it needs. -/
def Board.shortages (board : Board) : List (List Cell) :=
  board.marginShortages ++ (board.areaShortages ++ board.roomShortages)

theorem Board.areaShortages_eq_nil : board.areaShortages = [] ↔ board.EnoughArea := by
  simp only [areaShortages, EnoughArea]
  split <;> simp only [reduceCtorEq, false_iff, true_iff] <;> omega

theorem Board.narrow_of_mem (m : marked ∈ board.marginShortages) : board.Narrow marked := by
  simp only [marginShortages, List.mem_flatMap, List.mem_map, List.mem_filter] at m
  obtain ⟨sink, m, side, ⟨-, narrow⟩, rfl⟩ := m
  exact ⟨sink, m, side, of_decide_eq_true narrow, fun _ => mem_marginCells⟩

theorem Board.lacks_of_mem (m : marked ∈ board.shortages) : board.Lacks marked := by
  simp only [shortages, List.mem_append] at m
  rcases m with m | m | m
  · exact .margin (narrow_of_mem m)
  · have small := mt areaShortages_eq_nil.2 (List.ne_nil_of_mem m)
    obtain rfl := List.mem_singleton.1 (List.mem_ite_nil_right.1 m).2
    refine .area small ?_ ?_ <;>
      exact fun k _ => ⟨(k, k), List.mem_map.2 ⟨k, List.mem_range.2 (by omega), rfl⟩, rfl⟩
  · simp only [roomShortages, List.mem_map, List.mem_filter, mem_choices] at m
    obtain ⟨group, ⟨sub, few⟩, rfl⟩ := m
    exact .room ⟨group, fun _ m => List.mem_eraseDups.1 (sub.subset m),
      (nodup_eraseDups _).sublist sub, of_decide_eq_true few,
      fun _ free sink m sees => mem_cellsSeen.2 ⟨free, sink, m, sees⟩⟩

end Tgingtli
