import Tgingtli.Game.Counting
import Tgingtli.Hardness.PeriodicSum
import Tgingtli.Statement.Simulations

/-!
# The board of Theorems 3.4 and 3.5

Each pair's packets reach the blue sink at the times that the pair names.
-/
namespace Tgingtli.Adder

variable {pairs : List Pair} {rise fall : Nat} {play : Play}

theorem free_iff {row column : Int} :
    (game pairs rise fall).board.Free (row, column) ↔
      row = 0 ∧ 1 ≤ column ∧ column ≤ pairs.length + 1 ∨
      row = 1 ∧ 0 ≤ column ∧ column ≤ pairs.length := by
  simp only [Board.Free, Board.Inside, game, List.mem_cons, Prod.mk.injEq, List.not_mem_nil,
    or_false]
  omega

/-- A packet in a cell with an arrow arrives a move later than it does from the next cell. -/
theorem arrives_by {packet : Packet} {arrow : Arrow} {moves : Nat} {effect : Int}
    (free : (game pairs rise fall).board.Free packet.cell)
    (holds : arrows (pairs.length + 2) packet.cell = some arrow)
    (next : ∀ tick, (game pairs rise fall).Arrives play
      (packet.step fun _ => some arrow) tick moves effect) (tick : Nat) :
    (game pairs rise fall).Arrives play packet tick (moves + 1) effect := by
  have : (game pairs rise fall).layoutAt play tick packet.cell = some arrow := by
    simp only [Game.layoutAt, game, holds]
  exact Game.arrives_succ.2 ⟨free, by simpa only [Packet.step, this] using next _⟩

theorem arrives_in_sink (color : Nat) (heading : Direction) (tick : Nat) :
    (game pairs rise fall).Arrives play ⟨color, (0, 0), heading⟩ tick 0
      (if color = 0 then 1 else -1) := by
  have sink : ¬ (game pairs rise fall).board.Free (0, 0) := by simp [free_iff]
  refine Game.arrives_zero.2 ⟨sink, ?_⟩
  rw [Board.effect, if_neg sink]
  rcases color with _ | _ | _ <;> simp [game]

theorem blue_arrives (column : Nat) (inside : column ≤ pairs.length) (heading : Direction) :
    ∀ tick, (game pairs rise fall).Arrives play ⟨0, (0, column), heading⟩ tick column 1 := by
  induction column generalizing heading with
  | zero => exact arrives_in_sink 0 heading
  | succ column ih =>
    refine arrives_by (free_iff.2 (by omega)) (if_pos (by omega)) ?_
    simpa [Packet.step, Cell.next] using ih (by omega) .left

theorem red_arrives_below (column : Nat) (inside : column ≤ pairs.length) (heading : Direction) :
    ∀ tick, (game pairs rise fall).Arrives play ⟨1, (1, column), heading⟩ tick
      (column + 1) (-1) := by
  induction column generalizing heading with
  | zero =>
    exact arrives_by (arrow := ⟨1, .up⟩) (free_iff.2 (by omega)) (by simp [arrows])
      (arrives_in_sink 1 .up)
  | succ column ih =>
    refine arrives_by (arrow := ⟨1, .left⟩) (free_iff.2 (by omega)) ?_ ?_
    · simp only [arrows]; rw [if_neg (by omega), if_neg (by omega), if_pos ⟨trivial, by omega⟩]
    · simpa [Packet.step, Cell.next] using ih (by omega) .left

theorem red_arrives {column : Nat} (pos : 1 ≤ column) (inside : column ≤ pairs.length) :
    ∀ tick, (game pairs rise fall).Arrives play ⟨1, (0, column), .down⟩ tick (column + 2) (-1) :=
  arrives_by (free_iff.2 (by omega)) (if_pos (by omega)) (red_arrives_below column inside .down)

/-- The tick is `first`, or a whole number of periods later. -/
def Due (period first tick : Nat) : Prop := first ≤ tick ∧ (tick - first) % period = 0
deriving Decidable

private theorem count_source {packet : Packet} {moves period first tick : Nat} {result effect : Int}
    (real : effect ≠ 0) (time : moves ≤ first)
    (all : ∀ tick, (game pairs rise fall).Arrives play packet tick moves result) :
    (game pairs rise fall).count play { packet, period, warmup := first - moves } tick effect =
      if effect = result ∧ Due period first tick then 1 else 0 := by
  rw [Game.count_of_arrives Nat.one_pos real fun tick _ => all tick]
  refine ite_cond_congr (propext (and_congr_right fun _ => ?_))
  simp only [game, Nat.mul_one, Source.Emits, Due,
    show tick - moves - (first - moves) = tick - first by omega]
  split <;> simp <;> omega

private theorem sum_sources {weight : Source → Nat} {counted : Pair → Bool} {width : Nat}
    (each : ∀ (pair : Pair) column, 1 ≤ column → column ≤ pairs.length →
      ((pair.sources width column).map weight).sum = if counted pair then 1 else 0) :
    (((pairs.zipIdx 1).flatMap fun (pair, column) => pair.sources width column).map weight).sum =
      pairs.countP counted := by
  suffices ∀ (rest : List Pair) first, 1 ≤ first → first + rest.length ≤ pairs.length + 1 →
      (((rest.zipIdx first).flatMap fun (pair, i) => pair.sources width i).map weight).sum =
        rest.countP counted from this pairs 1 (by omega) (by omega)
  intro rest
  induction rest with
  | nil => intros; rfl
  | cons pair rest ih =>
    intro first pos room
    rw [List.length_cons] at room
    rw [List.zipIdx_cons, List.flatMap_cons, List.map_append, List.sum_append,
      ih _ (by omega) (by omega), each pair first pos (by omega), List.countP_cons, Nat.add_comm]

theorem flows_eq (tick : Nat) :
    (game pairs rise fall).gains play tick =
      pairs.countP (fun pair => Due pair.period (pairs.length + 2 + pair.gain) tick) ∧
      (game pairs rise fall).damage play tick =
      pairs.countP (fun pair => Due pair.period (pairs.length + 2 + pair.damage) tick) := by
  constructor <;> refine sum_sources fun pair column pos inside => ?_ <;>
    simp only [Pair.sources, List.map_cons] <;>
    rw [count_source (by decide) (by omega) (blue_arrives column inside .down),
      count_source (by decide) (by omega) (red_arrives pos inside)] <;>
    simp

/-- Nothing arrives before the tick whose number is the width. -/
theorem flows_early {tick : Nat} (early : tick < pairs.length + 2) :
    (game pairs rise fall).gains play tick = 0 ∧ (game pairs rise fall).damage play tick = 0 := by
  simp only [flows_eq, List.countP_eq_zero, decide_eq_true_eq]
  constructor <;> exact fun _ _ ⟨_, _⟩ => by omega

theorem bar_early {tick : Nat} (early : tick ≤ pairs.length + 2) :
    (game pairs rise fall).bar play tick = (fall - 1 : Nat) := by
  induction tick with
  | zero => rfl
  | succ tick ih =>
    rw [Game.bar_succ, ih (by omega), (flows_early early).1, (flows_early early).2]; omega

theorem flows_late (time : Nat) :
    (game pairs rise fall).gains play (pairs.length + 2 + time) =
      pairs.countP (fun pair => Due pair.period pair.gain time) ∧
      (game pairs rise fall).damage play (pairs.length + 2 + time) =
      pairs.countP (fun pair => Due pair.period pair.damage time) := by
  have shift (period first width : Nat) : Due period (width + first) (width + time) ↔
      Due period first time := by
    rw [Due, Due, Nat.add_le_add_iff_left, Nat.add_sub_add_left]
  simp only [flows_eq, shift, and_self]

theorem mem_sources {source : Source} (mem : source ∈ (game pairs rise fall).sources) :
    ∃ pair ∈ pairs, ∃ column, 1 ≤ column ∧ column ≤ pairs.length ∧
      source ∈ pair.sources (pairs.length + 2) column := by
  obtain ⟨⟨pair, column⟩, placed, mem⟩ := List.mem_flatMap.1 mem
  obtain ⟨_, _, listed⟩ := List.mem_zipIdx placed
  exact ⟨pair, List.mem_of_getElem listed.symm, column, by omega, by omega, mem⟩

theorem wellFormed (up : 0 < rise) (periods : ∀ pair ∈ pairs, 0 < pair.period) :
    (game pairs rise fall).WellFormed 2 := by
  refine ⟨by simp [Board.HasColors, Board.Inside, game]; omega, Nat.lt_add_of_pos_right up,
    Nat.one_pos, fun (row, column) arrow holds => ?_, fun source mem => ?_⟩
  · rw [free_iff]
    simp only [game, arrows] at holds
    repeat' split at holds
    all_goals cases holds
    all_goals exact ⟨by omega, by decide⟩
  · obtain ⟨pair, listed, column, _, _, mem⟩ := mem_sources mem
    simp only [Pair.sources, List.mem_cons, List.not_mem_nil, or_false] at mem
    rcases mem with rfl | rfl <;>
      exact ⟨⟨by simp [game], by simp [Board.Inside, game]; omega,
        (-1, column), by simp [Board.Inside], rfl⟩, periods pair listed, nofun⟩

/-- One bound on the size serves both timings. -/
theorem size_le {s : Nat} (large : 2 ≤ s) (count : pairs.length ≤ 3 * s) (bar : rise + fall ≤ 3 * s)
    (times : ∀ pair ∈ pairs, pair.period ≤ 5 * s ∧ pair.gain ≤ 5 * s ∧ pair.damage ≤ 5 * s) :
    (game pairs rise fall).size ≤ 100 * s ^ 2 := by
  have length : (game pairs rise fall).sources.length ≤ 6 * s := by
    simp [game, Pair.sources, List.map_const']; omega
  have sources := sum_le_length_mul (list := (game pairs rise fall).sources) (most := 14 * s)
    (f := fun source => source.period + source.warmup + source.early.length) fun source mem => by
      obtain ⟨pair, listed, column, _, _, mem⟩ := mem_sources mem
      have := times pair listed
      simp only [Pair.sources, List.mem_cons, List.not_mem_nil, or_false] at mem
      rcases mem with rfl | rfl <;> simp only [List.length_nil] <;> omega
  refine Nat.le_trans
    (Nat.add_le_add_left (Nat.le_trans sources (Nat.mul_le_mul_right _ length)) _) ?_
  have := Nat.mul_le_mul_right s large
  rw [Nat.mul_mul_mul_comm, Nat.pow_two]
  simp only [game]; omega

end Tgingtli.Adder
