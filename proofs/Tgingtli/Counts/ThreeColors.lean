import Tgingtli.Counts.Regions

/-! For three colors, room gives condition 2 of Theorem 4.6, and area gives condition 3. -/
namespace Tgingtli

variable {board : Board}

theorem Board.WideMargins.condition1 (margins : board.WideMargins) (colors : board.HasColors 3) :
    Condition1 board := by
  simpa [WideMargins, Condition1, colors.1] using margins

/-! ## Condition 2 -/

/-- A margin of two cells has none to spare. So if the sinks of a group see nothing else but the
`spare` cells, each needs one of those. -/
theorem Board.EnoughRoom.spare (room : board.EnoughRoom) (colors : board.HasColors 3)
    (margins : Condition1 board) {group : List Cell} (spare : List Cell)
    (sub : group ⊆ board.sinks) (nodup : group.Nodup)
    (hemmed : ∀ sink ∈ group, ∀ way, board.margin sink way = 2 ∨ sink.next way ∈ board.sinks ∨
      sink.next way ∈ spare ∧ (sink.next way).next way ∈ board.sinks) :
    group.length ≤ spare.length := by
  have enough := room group sub nodup
  have few := board.length_cellsSeen_le (group := group)
    (cells := spare ++ (board.rays group).flatMap fun ray =>
      [ray.1.next ray.2, (ray.1.next ray.2).next ray.2]) <| by
    rintro cell ⟨inside, sinkless⟩ sink mem ⟨way, -, faces, clear⟩
    have first := Cell.faces_iff.1 faces
    have step (cell : Cell) : cell.Faces way (cell.next way) := Cell.faces_iff.2 (.inl rfl)
    rcases hemmed sink mem way with near | shut | ⟨gap, shut⟩
    · refine List.mem_append_right _ (List.mem_flatMap.2 ⟨(sink, way), mem_rays.2 ⟨mem, ?_⟩, ?_⟩)
      · intro other m
        have := margins other m way
        cases way <;> simp only [margin, Cell.Faces] at this near ⊢ <;> omega
      · clear hemmed clear step first
        cases way <;> grind [margin, Cell.Faces, Cell.next, Inside]
    · exact absurd ⟨step _, first.resolve_left (sinkless <| · ▸ shut)⟩ (clear _ shut)
    · refine List.mem_append_left _ (first.elim (· ▸ gap) fun second => ?_)
      exact absurd ⟨(step _).trans (step _),
        (Cell.faces_iff.1 second).resolve_left (sinkless <| · ▸ shut)⟩ (clear _ shut)
  simp only [List.length_append, List.length_flatMap, List.length_cons, List.length_nil,
    List.map_const', List.sum_replicate_nat, length_rays] at few
  rw [colors.1] at enough
  omega

theorem Board.EnoughRoom.condition2 (room : board.EnoughRoom) (colors : board.HasColors 3)
    (margins : Condition1 board) : Condition2 board := by
  intro s hs t ht u hu st su tu unsolvable
  have far {sink : Cell} {way} (m : sink.next way ∈ board.sinks) : board.margin sink way ≠ 2 := by
    have := margins _ m way
    simp [margin_next] at this
    omega
  -- In the cases (a), (b) and (c), `s` has a near boundary or a sink on every side.
  have alone : ¬ ∀ way, board.margin s way = 2 ∨ s.next way ∈ board.sinks := fun hemmed =>
    absurd (room.spare colors margins (group := [s]) [] (by simpa) (by simp)
      (List.forall_mem_singleton.2 fun way => (hemmed way).imp_right .inl)) (by simp)
  have pair {one other : Direction} (ne : one ≠ other) (near : board.margin s one = 2)
      (near' : board.margin s other = 2) : ¬ (Adjacent s t ∧ Adjacent s u) := by
    rintro ⟨⟨third, rfl⟩, fourth, rfl⟩
    have four : ∀ a ∈ Direction.all, ∀ b ∈ Direction.all, ∀ c ∈ Direction.all, ∀ d ∈ Direction.all,
        [a, b, c, d].Nodup → Direction.all ⊆ [a, b, c, d] := by decide +kernel
    simp only [Direction.mem_all, forall_const] at four
    have := far ht
    have := far hu
    refine alone fun way => ?_
    have := four one other third fourth (by clear four far alone; grind) way.mem_all
    simp only [List.mem_cons, List.not_mem_nil, or_false] at this
    rcases this with rfl | rfl | rfl | rfl <;> simp only [*, true_or, or_true]
  rcases unsolvable with ⟨⟨exception, near⟩, way, rfl⟩ | ⟨vertical, horizontal, both⟩ | ⟨near, both⟩
    | ⟨⟨exception, near⟩, ⟨way, free, rfl⟩, on, rfl⟩
  · obtain rfl : way = exception := Classical.not_not.1 fun ne => far ht (near _ ne)
    exact alone fun side => if eq : side = way then .inr (eq ▸ ht) else .inl (near _ eq)
  · rcases vertical with one | one <;> rcases horizontal with other | other <;>
      exact pair (by decide) one other both
  · rcases near with ⟨one, other⟩ | ⟨one, other⟩ <;> exact pair (by decide) one other both
  -- In case (d), `s` and `t` have just the cell between them to spare.
  obtain rfl : way = exception := Classical.not_not.1 fun ne => by
    have := margins _ ht way
    simp [margin_next, near _ ne] at this
  have beside (side : Direction) (across : side.vertical ≠ way.vertical) :
      board.margin ((s.next way).next way) side = 2 := by
    have ne : side ≠ way := fun eq => across (eq ▸ rfl)
    simp [margin_next, ne, across, near _ ne]
  obtain rfl : on = way := Classical.not_not.1 fun ne =>
    if axis : on.vertical = way.vertical then free.2 (by rwa [Cell.next_back _ ne axis] at hu)
    else far hu (beside _ axis)
  refine absurd (room.spare colors margins (group := [s, (s.next on).next on]) [s.next on]
    (by simp [hs, ht]) (by simpa) (List.forall_mem_cons.2 ⟨fun side => ?_,
      List.forall_mem_singleton.2 fun side => ?_⟩)) (by simp)
  · exact if eq : side = on then .inr (.inr (by simp [eq, ht])) else .inl (near _ eq)
  · exact if eq : side = on then .inr (.inl (eq ▸ hu))
      else if axis : side.vertical = on.vertical then
        .inr (.inr (by simp [Cell.next_back _ eq axis, hs]))
      else .inl (beside _ axis)

/-! ## Condition 3 -/

/-- How many different lines three sinks take, when all keep two lines from either end. -/
theorem three_lines {a b c : Int} {size : Nat} (within : ∀ x ∈ [a, b, c], 2 ≤ x ∧ x + 3 ≤ size) :
    let lines := [a, b, c].eraseDups.length
    lines + 4 ≤ size ∧ (lines = 1 ∧ a = b ∧ b = c ∨ lines = 2 ∧ (a = b ∨ a = c ∨ b = c) ∨
      lines = 3) := by
  simp only [List.forall_mem_cons] at within
  by_cases ab : b = a <;> by_cases ac : c = a <;> by_cases bc : c = b <;>
    first | omega | (simp [List.eraseDups_cons, ab, ac, bc, eq_comm (a := a)] <;> grind)

/-- The sizes that the inequality of Lemma 4.4 allows, where `s` is `p + q`. -/
theorem sizes_of_area {m n s : Nat} (short : m ≤ n) (five : 5 ≤ m) (four : 4 ≤ s)
    (area : 3 * (m + n) + s + 3 ≤ m * n) :
    (m = 5 ∧ 11 ≤ n ∨ m = 6 ∧ 9 ≤ n) ∨ (7 ≤ m ∧ s = 4 ∨ 7 ≤ m ∧ 8 ≤ n) := by
  obtain rfl | rfl | rfl | _ : m = 5 ∨ m = 6 ∨ m = 7 ∨ 8 ≤ m := by omega
  all_goals omega

theorem Board.EnoughArea.lemma44 (area : board.EnoughArea) {c : Nat} (colors : board.HasColors c) :
    (c : Int) * (board.height + board.width) + (c - 2) * (board.sinkRows + board.sinkColumns)
      ≤ board.height * board.width - c := by
  simp only [EnoughArea, colors.1] at area
  omega

theorem Board.EnoughArea.condition3 (area : board.EnoughArea) (colors : board.HasColors 3)
    (margins : Condition1 board) : Condition3 board := by
  have area := area.lemma44 colors
  obtain ⟨m, n, _ | ⟨s, _ | ⟨t, _ | ⟨u, _ | _⟩⟩⟩⟩ := board <;> try cases colors.1
  have each {f : Cell → Int} {P : Int → Prop} := (List.forall_mem_map (f := f) (P := P)
    (l := [s, t, u])).2
  have rows := @three_lines s.1 t.1 u.1 m <| each (f := (·.1)) fun x h => by
    have := margins x h .up; have := margins x h .down
    simp only [margin] at *; omega
  have columns := @three_lines s.2 t.2 u.2 n <| each (f := (·.2)) fun x h => by
    have := margins x h .left; have := margins x h .right
    simp only [margin] at *; omega
  have distinct := colors.2.2
  simp only [Condition3, AtLeast, sinkRows, sinkColumns, List.map] at area rows columns ⊢
  generalize [s.1, t.1, u.1].eraseDups.length = p at *
  generalize [s.2, t.2, u.2].eraseDups.length = q at *
  clear margins colors
  have shape : 1 ≤ p ∧ p ≤ 3 ∧ 1 ≤ q ∧ q ≤ 3 ∧ 4 ≤ p + q := by grind
  replace rows := rows.1
  replace columns := columns.1
  rcases Nat.le_total m n with short | short
  all_goals
    have := sizes_of_area short (s := p + q) (by omega) (by omega) (by grind)
    split <;> grind

end Tgingtli
