import Tgingtli.Checker.Proved.Direct.Arrows
import Tgingtli.Layouts.Symmetry
import Tgingtli.Statement.RealGame

/-! Checks that some layouts cover the boards of the real game, each board once up to symmetry. -/
namespace Tgingtli.Checker.RealGame

-- Or else the list of all boards would be made whenever the program starts.
set_option compiler.extract_closed false

/-- All boards that the game can deal. -/
@[irreducible] private def dealt (_ : Unit) : List Board :=
  let cells : List Cell := (List.range' 2 8).flatMap fun (row : Nat) =>
    (List.range' 2 8).map fun (column : Nat) => ((row, column) : Cell)
  cells.flatMap fun s => cells.flatMap fun t => (cells.map fun u => ⟨12, 12, [s, t, u]⟩).filter (·.Dealt)

private theorem mem_dealt {board : Board} (h : board.Dealt) : board ∈ dealt () := by
  have mem (s : Cell) (mem : s ∈ board.sinks) : s ∈ (List.range' 2 8).flatMap fun (row : Nat) =>
      (List.range' 2 8).map fun (column : Nat) => ((row, column) : Cell) := by
    have := h.2.2.2.1 s mem
    simp only [List.mem_flatMap, List.mem_map, List.mem_range'_1]
    exact ⟨s.1.toNat, by omega, s.2.toNat, by omega, by ext <;> dsimp only <;> omega⟩
  unfold dealt
  match board, h with
  | ⟨_, _, [s, t, u]⟩, h@⟨rfl, rfl, _⟩ =>
    exact List.mem_flatMap.2 ⟨s, mem _ (by simp), List.mem_flatMap.2 ⟨t, mem _ (by simp),
      List.mem_filter.2 ⟨List.mem_map.2 ⟨u, mem _ (by simp), rfl⟩, decide_eq_true h⟩⟩⟩

private def key (board : Board) : List Cell := sortCells board.sinks

private theorem key_eq {one other : Board} : key one = key other ↔ one.SameSinks other := by
  have perm (board : Board) : (key board).Perm board.sinks := List.mergeSort_perm ..
  have sorted (board : Board) : (key board).Pairwise _ := List.pairwise_mergeSort (by grind) (by grind) _
  exact ⟨fun eq => (perm one).symm.trans (eq ▸ perm other), fun same =>
    ((perm one).trans (.trans same (perm other).symm)).eq_of_pairwise (by grind) (sorted _) (sorted _)⟩

variable (images : Board → List Board)

/-- The keys of the boards' images, unless one board is an image of an earlier one. -/
private def covered (seen : Std.HashSet (List Cell)) : List Board → Option (Std.HashSet (List Cell))
  | [] => some seen
  | board :: rest =>
    if key board ∈ seen then none else covered (seen.insertMany ((images board).map key)) rest

private theorem covered_spec {seen all : Std.HashSet (List Cell)} {boards : List Board}
    (h : covered images seen boards = some all) :
    boards.Pairwise (fun one other => ¬ ∃ image ∈ images one, key image = key other) ∧
      (∀ board ∈ boards, key board ∉ seen) ∧
      ∀ k ∈ all, k ∈ seen ∨ ∃ board ∈ boards, ∃ image ∈ images board, key image = k := by
  fun_induction covered images seen boards with
  | case1 => cases h; simp
  | case2 => cases h
  | case3 _ _ _ _ ih =>
    have ih := ih h
    simp only [Std.HashSet.mem_insertMany_list, List.contains_iff_mem, List.mem_map] at ih
    simp only [List.pairwise_cons, List.mem_cons]
    grind

/-- Why the boards are not the game's, each once up to the images. -/
private def fault (boards : List Board) : Option String :=
  if ¬ ∀ board ∈ boards, board.Dealt then some "a board is not the game's"
  else match covered images {} boards with
    | none => some "a board is listed twice"
    | some all =>
      if ∀ board ∈ dealt (), key board ∈ all then none
      else some "some placements of the sinks have no layout"

private theorem of_no_fault {boards : List Board} (h : fault images boards = none) :
    (∀ board ∈ boards, board.Dealt) ∧
    boards.Pairwise (fun one other => ¬ ∃ image ∈ images one, image.SameSinks other) ∧
    ∀ other, other.Dealt → ∃ one ∈ boards, ∃ image ∈ images one, image.SameSinks other := by
  revert h
  fun_cases fault images boards <;> intro h <;> cases h
  next real _ found all =>
    have ⟨apart, _, sound⟩ := covered_spec images found
    simp only [← key_eq]
    exact ⟨Classical.not_not.1 real, apart, fun other dealt =>
      (sound _ (all _ (mem_dealt dealt))).resolve_left (by simp)⟩

/-- How many placements of the sinks there are, if the boards cover them all. -/
def placements (boards : List Board) : Except String Nat :=
  let sorted := (dealt ()).filter fun board => key board = board.sinks
  match fault Board.images boards, fault ([·]) sorted with
  | none, none => .ok sorted.length
  | some reason, _ | _, some reason => .error reason

theorem placements_sound {boards : List Board} {number : Nat} (h : placements boards = .ok number)
    (solvable : ∀ board ∈ boards, board.Solvable .perfect) :
    (∀ board : Board, board.Dealt → board.Solvable .perfect) ∧
      Exactly number Board.Dealt Board.SameSinks ∧ Exactly boards.length Board.Dealt Board.Congruent := by
  revert h
  fun_cases placements boards <;> intro h <;> cases h
  next sorted labelled congruent =>
  have classes := of_no_fault _ congruent
  refine ⟨fun board dealt => ?_, ⟨sorted, rfl, by simpa using of_no_fault _ labelled⟩, _, rfl, classes⟩
  obtain ⟨one, mem, image, isImage, same⟩ := classes.2.2 board dealt
  have ⟨height, width, _⟩ := classes.1 one mem
  obtain ⟨solvable, height, width⟩ : image.Solvable .perfect ∧ image.height = 12 ∧ image.width = 12 := by
    have rotate {board : Board} (h : board.Solvable .perfect ∧ board.height = 12 ∧ board.width = 12) :
        board.transpose.flip.Solvable .perfect ∧ board.transpose.flip.height = 12 ∧
          board.transpose.flip.width = 12 := ⟨h.1.transpose.flip, h.2.2, h.2.1⟩
    have first := And.intro (solvable one mem) (And.intro height width)
    obtain ⟨turned, mem, isImage⟩ := List.mem_flatMap.1 isImage
    simp only [List.mem_cons, List.not_mem_nil, or_false] at mem isImage
    have : turned.Solvable .perfect ∧ turned.height = 12 ∧ turned.width = 12 := by
      obtain rfl | rfl | rfl | rfl := mem <;> repeat first | exact first | apply rotate
    obtain rfl | rfl := isImage
    · exact this
    · exact ⟨this.1.flip, this.2⟩
  have distinct : board.sinks.Nodup := dealt.2.2.2.2.imp fun apart => mt (congrArg Prod.fst) apart.1
  have := solvable.recolor (List.Perm.nodup (.symm same) distinct) same
  rwa [height.trans dealt.1.symm, width.trans dealt.2.1.symm] at this

end Tgingtli.Checker.RealGame
