import Tgingtli.Counts.Regions

/-!
Area is necessary. Mark the free cells that are not enclosed. A color must leave each line with no
sink, and each ray from another color's sink to the boundary.
-/
namespace Tgingtli

variable {board : Board} {layout : Layout} {c : Nat}

/-- The numbers below `size` that are not taken. -/
def untaken (size : Nat) (taken : List Int) : List Nat :=
  (List.range size).filter fun (k : Nat) => (k : Int) ∉ taken

theorem le_length_untaken (size : Nat) (taken : List Int) :
    size ≤ (untaken size taken).length + taken.eraseDups.length := by
  simpa using List.Nodup.length_le_of_subset (List.nodup_range (n := size))
    (l₂ := untaken size taken ++ taken.eraseDups.map Int.toNat) fun k m => by
      by_cases h : (k : Int) ∈ taken
      · exact List.mem_append_right _ (List.mem_map.2 ⟨k, List.mem_eraseDups.2 h, rfl⟩)
      · exact List.mem_append_left _ (List.mem_filter.2 ⟨m, by simpa⟩)

/-- The rows and columns with no sink, as rays from just off the board. -/
def Board.blankLines (board : Board) : List Ray :=
  let row (k : Nat) : Ray := ((k, -1), .right)
  let column (k : Nat) : Ray := ((-1, k), .down)
  (untaken board.height (board.sinks.map (·.1))).map row ++
    (untaken board.width (board.sinks.map (·.2))).map column

theorem Board.of_mem_blankLines {ray : Ray} (m : ray ∈ board.blankLines) :
    (∃ row : Nat, row < board.height ∧ (∀ sink ∈ board.sinks, sink.1 ≠ row) ∧
      ray = (((row : Int), -1), .right)) ∨
    ∃ column : Nat, column < board.width ∧ (∀ sink ∈ board.sinks, sink.2 ≠ column) ∧
      ray = ((-1, (column : Int)), .down) := by
  simp only [blankLines, untaken, List.mem_append, List.mem_map, List.mem_filter] at m
  exact m.imp (fun ⟨k, _⟩ => ⟨k, by grind⟩) fun ⟨k, _⟩ => ⟨k, by grind⟩

theorem Board.lines_disjoint (distinct : board.sinks.Nodup) (own : Cell) :
    (board.blankLines ++ (board.rays board.sinks).filter (·.1 != own)).Pairwise
      fun one other => one.region.Disjoint other.region := by
  refine List.pairwise_append.2 ⟨List.pairwise_append.2 ⟨?_, ?_, ?_⟩,
    (rays_disjoint (List.Subset.refl _) distinct).filter _, fun line m ⟨sink, d⟩ n => ?_⟩
  iterate 2
    exact List.pairwise_map.2 (.filter _ (List.nodup_range.imp
      (by grind [Region.Disjoint, Ray.region, Cell.Faces])))
  · simp only [List.forall_mem_map]
    grind [Region.Disjoint, Ray.region, Direction.vertical]
  · have mem := (mem_rays.1 (List.mem_filter.1 n).1).1
    rcases of_mem_blankLines m with ⟨k, _, blank, rfl⟩ | ⟨k, _, blank, rfl⟩ <;>
      have := blank sink mem <;> cases d <;>
      grind [Region.Disjoint, Ray.region, Cell.Faces, Direction.vertical]

/-- Each row with a sink has a ray to the left and one to the right; likewise each column. -/
theorem Board.lines_le_edgesSeen (board : Board) :
    2 * (board.sinkRows + board.sinkColumns) ≤ board.edgesSeen board.sinks := by
  have each (side : Direction) (line : Cell → Int)
      (along : ∀ one other : Cell, one.Faces side other → line other = line one) :
      (board.sinks.map line).eraseDups.length ≤ board.sinks.countP (board.SeesEdge · side) := by
    rw [List.countP_eq_length_filter, ← List.length_map line]
    refine (nodup_eraseDups _).length_le_of_subset fun k m => ?_
    obtain ⟨first, mem, rfl⟩ := List.mem_map.1 (List.mem_eraseDups.1 m)
    obtain ⟨sink, m, clear, beyond⟩ := board.exists_outermost side mem
    exact List.mem_map.2 ⟨sink, List.mem_filter.2 ⟨m, decide_eq_true clear⟩,
      beyond.elim (congrArg line) (along _ _)⟩
  have := each .up (·.2) fun _ _ => And.left
  have := each .down (·.2) fun _ _ => And.left
  have := each .left (·.1) fun _ _ => And.left
  have := each .right (·.1) fun _ _ => And.left
  simp only [edgesSeen, Direction.all, List.countP_cons, List.countP_nil, Nat.zero_add,
    sum_map_add, sum_map_ite, Bool.decide_eq_true, sinkRows, sinkColumns]
  omega

theorem Board.length_freeCells_le (colors : board.HasColors c) :
    board.freeCells.length + c ≤ board.height * board.width := by
  obtain ⟨rfl, inside, distinct⟩ := colors
  have nodup : (board.freeCells ++ board.sinks).Nodup :=
    List.nodup_append.2 ⟨nodup_freeCells, distinct, by grind [mem_freeCells, Free]⟩
  have := nodup.length_le_of_subset (l₂ := { board with sinks := [] }.freeCells)
    fun cell m => by grind [mem_freeCells, Free, Inside]
  rw [← List.length_append]
  refine Nat.le_trans this ?_
  simp [freeCells, List.filter_eq_self.2, List.map_const']

theorem Board.lines_cutOff (inside : ∀ sink ∈ board.sinks, board.Inside sink) {own : Cell}
    (mem : own ∈ board.sinks) {ray : Ray}
    (m : ray ∈ board.blankLines ++ (board.rays board.sinks).filter (·.1 != own)) :
    ray.region.CutOff board (board.freeCells.filter (¬ board.Encloses ·)) own := by
  have covered (clear : board.SeesEdge ray.1 ray.2) cell (free : board.Free cell)
      (faces : ray.1.Faces ray.2 cell) : cell ∈ board.freeCells.filter (¬ board.Encloses ·) :=
    List.mem_filter.2 ⟨mem_freeCells.2 free, decide_eq_true fun enclosed =>
      have ⟨sink, m, beyond⟩ := enclosed ray.2 (Direction.mem_all _)
      clear sink m (faces.trans beyond)⟩
  have := inside own mem
  rcases List.mem_append.1 m with m | m
  · have clear : board.SeesEdge ray.1 ray.2 := by
      have := of_mem_blankLines m
      grind [Cell.Faces]
    refine Ray.cutOff (inner := ray.1.next ray.2) mem ?_ ?_ clear ?_ ?_ (covered clear) <;>
      rcases of_mem_blankLines m with ⟨k, _, -, rfl⟩ | ⟨k, _, -, rfl⟩ <;>
      grind [Inside, Free, Cell.next, Cell.Faces]
  · obtain ⟨m, other⟩ := List.mem_filter.1 m
    obtain ⟨m, clear⟩ := mem_rays.1 m
    exact Ray.cutOff mem (bne_iff_ne.1 other) (·.2 m) clear (inside _ m) (.inl rfl) (covered clear)

theorem enoughArea_of_perfect (colors : board.HasColors c) (perfect : Perfect board layout) :
    board.EnoughArea := by
  have area := Board.length_freeCells_le colors
  obtain ⟨rfl, inside, distinct⟩ := colors
  rw [List.length_eq_countP_add_countP (board.Encloses ·)] at area
  have count := board.needs_le distinct layout (board.freeCells.filter (¬ board.Encloses ·))
    (fun own => board.blankLines.length + ((board.rays board.sinks).filter (·.1 != own)).length)
    fun color own sink => by
      simpa only [List.length_map, List.length_append] using perfect.regions_le sink
        (List.forall_mem_map.2 fun _ => Board.lines_cutOff inside (List.mem_of_getElem? sink))
        (List.pairwise_map.2 (Board.lines_disjoint distinct own))
  rw [sum_map_add, List.map_const', List.sum_replicate_nat, ← List.countP_eq_length_filter] at count
  have rays := sum_foreign_rays distinct (board.rays board.sinks)
  rw [Board.length_rays] at rays
  have lines : board.height + board.width
      ≤ board.blankLines.length + (board.sinkRows + board.sinkColumns) := by
    have := le_length_untaken board.height (board.sinks.map (·.1))
    have := le_length_untaken board.width (board.sinks.map (·.2))
    simp only [Board.blankLines, List.length_append, List.length_map, Board.sinkRows,
      Board.sinkColumns]
    omega
  have lines := Nat.mul_le_mul_left board.sinks.length lines
  have edges := board.lines_le_edgesSeen
  simp only [decide_eq_true_eq] at area
  simp only [Board.EnoughArea]
  cases size : board.sinks.length with
  | zero => grind
  | succ others =>
    have := Nat.mul_le_mul_left others edges
    rw [size] at lines rays count area
    grind

end Tgingtli
