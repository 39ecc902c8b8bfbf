import Tgingtli.Game.Counting
import Tgingtli.Statement.EndsEarly

/-!
# After the last event

Among fixed arrows, a packet that ends is never twice in one cell with one heading. So from a
journey after the last event, each tick's arrivals come again a common period later.
-/
namespace Tgingtli.Game

variable {game : Game} {ties : Ties} {play : Play} {packet : Packet} {last emitted moves : Nat}
    {effect : Int}

theorem Settled.layoutAt (settled : game.Settled ties play last) {tick : Nat} (late : last ≤ tick)
    {cell : Cell} (free : game.board.Free cell) :
    game.layoutAt play tick cell = game.layoutAt play last cell := by
  unfold Game.layoutAt
  split
  · rfl
  · have := settled.2.1 _ _ _ free ‹_›; rw [if_pos (by omega), if_pos this]
  · rfl

/-- After the last event, it does not matter when a packet sets out. -/
theorem Settled.travel (settled : game.Settled ties play last) (late : last ≤ emitted) :
    game.travel play packet emitted moves = game.travel play packet last moves := by
  induction moves with
  | zero => rfl
  | succ moves ih =>
    rw [Game.travel, Game.travel, ih]
    refine Option.bind_congr fun p _ => ite_congr rfl (fun free => ?_) fun _ => rfl
    rw [Packet.step, Packet.step, settled.layoutAt (by omega) free,
      settled.layoutAt (Nat.le_add_right last _) free]

/-- Every packet of one color that can be on the board. -/
def packets (board : Board) (color : Nat) : List Packet :=
  (List.range board.height).flatMap fun row : Nat =>
    (List.range board.width).flatMap fun column : Nat =>
      [Direction.up, .down, .left, .right].map (⟨color, (row, column), ·⟩)

theorem length_packets (board : Board) (color : Nat) :
    (packets board color).length = 4 * (board.height * board.width) := by
  simp [packets, List.map_const', Nat.mul_comm 4, Nat.mul_assoc]

theorem mem_packets {board : Board} (inside : board.Inside packet.cell) :
    packet ∈ packets board packet.color := by
  obtain ⟨color, ⟨row, column⟩, heading⟩ := packet
  simp only [Board.Inside] at inside
  simp only [packets, List.mem_flatMap, List.mem_range, List.mem_map]
  exact ⟨row.toNat, by omega, column.toNat, by omega,
    heading, by cases heading <;> simp, by simp; omega⟩

theorem Settled.arrives (settled : game.Settled ties play last) (late : last ≤ emitted) :
    game.Arrives play packet emitted moves effect ↔ game.Arrives play packet last moves effect := by
  rw [Arrives, Arrives, settled.travel late]

/-- A packet's place tells how many moves are left, so no place comes twice. -/
theorem Settled.few_moves (settled : game.Settled ties play last) (late : last ≤ emitted)
    (ends : game.Arrives play packet emitted moves effect) :
    moves ≤ 4 * (game.board.height * game.board.width) := by
  suffices ∀ moves packet (pool : List Packet), game.Arrives play packet last moves effect →
      (∀ p, p.color = packet.color → ∀ k < moves, game.Arrives play p last (k + 1) effect →
        p ∈ pool) →
      moves ≤ pool.length from
    length_packets game.board packet.color ▸ this moves packet _ ((settled.arrives late).1 ends)
      fun p color _ _ ends => color ▸ mem_packets (arrives_succ.1 ends).1.1
  intro moves
  induction moves with
  | zero => intros; omega
  | succ moves ih =>
    intro packet pool ends all
    have mem := all packet rfl moves (by omega) ends
    have := ih _ (pool.erase packet) ((settled.arrives (by omega)).1 (arrives_succ.1 ends).2)
      fun p color k less other =>
        (List.mem_erase_of_ne (by rintro rfl; have := (ends.unique other).1; omega)).2
        (all p color k (by omega) other)
    have := List.length_erase_of_mem mem
    have := List.length_pos_of_mem mem
    omega

/-- The rest of a journey is a journey. -/
theorem Arrives.rest {first : Nat}
    (ends : game.Arrives play packet emitted (moves + first) effect) :
    ∃ p, game.Arrives play p (emitted + first * game.pace) moves effect := by
  induction first generalizing packet emitted with
  | zero => exact ⟨packet, by simpa using ends⟩
  | succ first ih =>
    rw [Nat.succ_mul, Nat.add_comm _ game.pace, ← Nat.add_assoc]
    exact ih (arrives_succ.1 ends).2

/-- A packet that ends a journey after the last event has set out after that event. -/
theorem Settled.recent (settled : game.Settled ties play last)
    (ends : game.Arrives play packet emitted moves effect)
    (late : last + game.journey ≤ emitted + moves * game.pace) :
    moves < 4 * (game.board.height * game.board.width) + 1 := by
  refine Nat.lt_of_not_le fun many => ?_
  obtain ⟨first, rfl⟩ := Nat.exists_eq_add_of_le many
  obtain ⟨p, rest⟩ := ends.rest
  rw [Nat.add_mul, ← journey] at late
  have := settled.few_moves (by omega) rest
  omega

theorem _root_.Tgingtli.Source.emits_add {source : Source} {tick shift : Nat}
    (late : source.warmup ≤ tick) (whole : source.period ∣ shift) :
    source.Emits (tick + shift) ↔ source.Emits tick := by
  obtain ⟨k, rfl⟩ := whole
  rw [Source.Emits, Source.Emits, if_neg (by omega), if_neg (by omega), Nat.sub_add_comm late,
    Nat.add_mul_mod_self_left]

theorem Settled.count_add (settled : game.Settled ties play last) (pace : 0 < game.pace)
    {source : Source} (mem : source ∈ game.sources) {tick shift : Nat}
    (whole : source.period ∣ shift) (late : last + game.journey ≤ tick) (real : effect ≠ 0) :
    game.count play source (tick + shift) effect = game.count play source tick effect := by
  rw [count, count, List.countP_eq_length_filter, List.countP_eq_length_filter]
  refine ((List.perm_ext_iff_of_nodup (List.nodup_range.filter _) (List.nodup_range.filter _)).2
    fun moves => ?_).length_eq
  simp only [List.mem_filter, List.mem_range, decide_eq_true_eq]
  by_cases few : moves < 4 * (game.board.height * game.board.width) + 1
  · have : moves * game.pace < game.journey := Nat.mul_lt_mul_of_pos_right few pace
    have := Nat.le_mul_of_pos_right moves pace
    have := settled.1 source mem
    rw [settled.travel (by omega), settled.travel (emitted := tick - _) (by omega),
      Nat.sub_add_comm (by omega), Source.emits_add (by omega) whole]
    exact and_congr (by omega) (and_congr_left' (by omega))
  · refine iff_of_false ?_ ?_ <;> exact fun ⟨_, _, _, ends⟩ =>
      few (settled.recent ⟨real, ends⟩ (by omega))

theorem Settled.arrivals_add (settled : game.Settled ties play last) (pace : 0 < game.pace)
    {tick shift : Nat} (whole : ∀ source ∈ game.sources, source.period ∣ shift)
    (late : last + game.journey ≤ tick) :
    game.arrivals play (tick + shift) = game.arrivals play tick := by
  rw [arrivals, arrivals, List.flatMap_def, List.flatMap_def]
  refine congrArg _ (List.map_congr_left fun source mem => ?_)
  rw [settled.count_add pace mem (whole _ mem) late (by decide),
    settled.count_add pace mem (whole _ mem) late (by decide)]

/-- Each repetition moves the bar by the same amount. -/
theorem Settled.bar_add (settled : game.Settled ties play last) (pace : 0 < game.pace)
    {tick shift : Nat} (whole : ∀ source ∈ game.sources, source.period ∣ shift)
    (late : last + game.journey ≤ tick) :
    game.bar play (tick + shift) =
      game.bar play tick +
      (game.bar play (last + game.journey + shift) - game.bar play (last + game.journey)) := by
  induction late with
  | refl => omega
  | step late ih => rw [Nat.succ_add, bar, bar, settled.arrivals_add pace whole late]; omega

/-- If the repetitions move the bar, it leaves its range within `goal` of them. If they do not, the
second is like the first. -/
theorem Settled.ends_within (settled : game.Settled ties play last) (pace : 0 < game.pace)
    (below : game.start < game.goal) {tick shift : Nat} {outcome : Outcome} (pos : 0 < shift)
    (whole : ∀ source ∈ game.sources, source.period ∣ shift)
    (ends : game.Ends ties play tick outcome) : tick < last + game.journey + game.goal * shift := by
  refine Nat.lt_of_not_le fun late => ?_
  have repeats (tick) := settled.bar_add (tick := tick) pace whole
  generalize game.bar play (last + game.journey + shift) - game.bar play (last + game.journey) =
    drift at repeats
  have moved (k : Nat) : game.bar play (last + game.journey + k * shift) =
      game.bar play (last + game.journey) + k * drift := by
    induction k with
    | zero => simp
    | succ k ih =>
      rw [Nat.succ_mul, ← Nat.add_assoc, repeats _ (by omega), ih]
      simp [Int.add_mul, Int.add_assoc]
  have before := in_range (tick := last + game.journey) below fun t _ => ends.2 t (by omega)
  have after := in_range (tick := last + game.journey + game.goal * shift) below fun t _ =>
    ends.2 t (by omega)
  have level : drift = 0 := by
    have up := Int.mul_le_mul_of_nonneg_left (a := 1) (b := drift) (c := game.goal)
    have down := Int.mul_le_mul_of_nonneg_left (a := drift) (b := -1) (c := game.goal)
    rw [moved] at after; omega
  have := Nat.le_mul_of_pos_left shift (show 0 < game.goal by omega)
  obtain ⟨earlier, rfl⟩ := Nat.exists_eq_add_of_le' (show shift ≤ tick by omega)
  have same := ends.1
  rw [outcomeAt, repeats _ (by omega), level, Int.add_zero,
    settled.arrivals_add pace whole (by omega), settled.2.2 _ (by omega),
    ← settled.2.2 earlier (by omega), ← outcomeAt, ends.2 _ (by omega)] at same
  cases same

end Tgingtli.Game
