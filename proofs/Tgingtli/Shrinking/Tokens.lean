import Tgingtli.Game.Settling
import Tgingtli.Shrinking.Stream

/-!
# A source as a stream of tokens

A token is all that matters of a packet as a tick begins. There are few of each color, so among
fixed arrows each soon goes round a short loop, or rests at its end.
-/
namespace Tgingtli.Shrinking

/-- A packet as a tick begins. -/
inductive Token
  /-- It enters a free cell after so many ticks. -/
  | moving (packet : Packet) (wait : Nat)
  /-- After so many ticks it has ended, with a gain or with damage. -/
  | ending (gain : Bool) (wait : Nat)
  deriving DecidableEq

/-- What a gain, or damage, does to the bar. -/
def sign (gain : Bool) : Int := if gain then 1 else -1

/-- The token of a packet that enters its cell after `wait` ticks. -/
def enter (game : Game) (packet : Packet) (wait : Nat) : Token :=
  if game.board.Free packet.cell then .moving packet wait
  else .ending (game.board.sinks[packet.color]? = some packet.cell) (wait + 1)

/-- One tick. No packet's wait exceeds the pace; the other tokens are cut down to that. -/
def advance (game : Game) (layout : Layout) : Token → Token
  | .moving packet 0 =>
    if game.board.Free packet.cell then enter game (packet.step layout)
      (game.pace - 1) else .ending false 0
  | .moving packet (wait + 1) => enter game packet (min wait (game.pace - 1))
  | .ending gain wait => .ending gain (min (wait - 1) game.pace)

/-- A source's packets in a play. -/
def stream (game : Game) (play : Play) (source : Source) : Stream Token :=
  ⟨fun t => advance game (game.layoutAt play t), (source.Emits ·), enter game source.packet 0⟩

variable {game : Game} {play : Play} {source : Source} {gain : Bool} {M : Nat}

theorem run_ending {t n wait : Nat} (short : wait ≤ game.pace) :
    (stream game play source).run t n (.ending gain wait) = .ending gain (wait - n) := by
  induction n generalizing t wait with
  | zero => rfl
  | succ n ih => exact (ih (Nat.min_le_right ..)).trans (congrArg _ (by omega))

theorem run_enter {t n wait : Nat} {packet : Packet} (short : wait < game.pace) :
    (stream game play source).run t n (enter game packet wait) = .ending gain 0 ↔
      ∃ moves, wait + moves * game.pace < n ∧
      game.Arrives play packet (t + wait) moves (sign gain) := by
  induction n using Nat.strongRecOn generalizing t wait packet with | _ n ih
  by_cases free : game.board.Free packet.cell
  · rw [enter, if_pos free]
    match n, wait with
    | 0, _ => simp [Stream.run]
    | n + 1, wait + 1 =>
      rw [Stream.run, show (stream game play source).step t _ = enter game packet _ from rfl,
        Nat.min_eq_left (by omega), ih n (by omega) (by omega), Nat.add_right_comm t]
      exact exists_congr fun _ => and_congr_left' (by omega)
    | n + 1, 0 =>
      rw [Stream.run, show (stream game play source).step t (.moving packet 0) = _ from if_pos free,
        ih n (by omega) (by omega), show t + 1 + (game.pace - 1) = t + game.pace by omega]
      refine ⟨fun ⟨moves, _, ends⟩ =>
        ⟨moves + 1, by rw [Nat.succ_mul]; omega, Game.arrives_succ.2 ⟨free, ends⟩⟩, ?_⟩
      rintro ⟨_ | moves, soon, ends⟩
      · exact absurd free (Game.arrives_zero.1 ends).1
      · exact ⟨moves, by rw [Nat.succ_mul] at soon; omega, (Game.arrives_succ.1 ends).2⟩
  · have effect : game.board.effect packet = sign gain ↔
        decide (game.board.sinks[packet.color]? = some packet.cell) = gain := by
      rw [Board.effect, if_neg free]; split <;> cases gain <;> simp [sign, *]
    rw [enter, if_neg free, run_ending short, Token.ending.injEq, ← effect]
    refine ⟨fun ⟨ends, _⟩ => ⟨0, by omega, Game.arrives_zero.2 ⟨free, ends⟩⟩, ?_⟩
    rintro ⟨_ | moves, _, ends⟩
    · exact ⟨(Game.arrives_zero.1 ends).2, by omega⟩
    · exact absurd (Game.arrives_succ.1 ends).1 free

theorem ended_eq_tally (pace : 0 < game.pace) (t : Nat) :
    game.ended play source (sign gain) t =
      (stream game play source).tally (· = .ending gain 0) 0 t := by
  rw [Game.ended_eq pace (by cases gain <;> decide), Stream.tally_eq_countP, List.range_eq_range']
  refine List.countP_congr fun emitted _ => ?_
  rw [Bool.and_eq_true, decide_eq_true_eq, decide_eq_true_eq]
  refine and_congr decide_eq_true_iff.symm
    (Iff.trans (exists_congr fun moves => ?_) (run_enter pace).symm)
  have := Nat.le_mul_of_pos_right moves pace
  exact ⟨fun ⟨_, _, ends⟩ => ⟨by omega, ends⟩, fun ⟨_, ends⟩ => ⟨by omega, by omega, ends⟩⟩

/-- The tokens that a packet of one color can be. -/
def pool (game : Game) (color : Nat) : List Token :=
  (List.range (game.pace + 1)).flatMap fun wait =>
    .ending true wait :: .ending false wait :: (Game.packets game.board color).map (.moving · wait)

theorem advance_mem {layout : Layout} {color : Nat} {token : Token} (pace : 0 < game.pace)
    (colored : ∀ packet wait, token = .moving packet wait → packet.color = color) :
    advance game layout token ∈ pool game color := by
  have ending (gain wait) (short : wait ≤ game.pace) : .ending gain wait ∈ pool game color :=
    List.mem_flatMap.2 ⟨wait, List.mem_range.2 (by omega), by cases gain <;> simp⟩
  have entering (packet : Packet) (wait) (same : packet.color = color) (short : wait < game.pace) :
      enter game packet wait ∈ pool game color := by
    unfold enter; split
    next free =>
      exact List.mem_flatMap.2
        ⟨wait, List.mem_range.2 (by omega), by simpa [same] using Game.mem_packets free.1⟩
    · exact ending _ _ short
  match token with
  | .moving packet 0 =>
    rw [advance]; split
    · exact entering _ _ (colored packet 0 rfl) (by omega)
    · exact ending _ _ (by omega)
  | .moving packet (_ + 1) => exact entering _ _ (colored _ _ rfl) (by omega)
  | .ending .. => exact ending _ _ (by omega)

theorem color_of_mem {packet : Packet} {wait color : Nat}
    (mem : .moving packet wait ∈ pool game color) : packet.color = color := by
  simp only [pool, Game.packets, List.mem_flatMap, List.mem_cons, List.mem_map, reduceCtorEq,
    false_or,
    Token.moving.injEq] at mem
  obtain ⟨_, _, _, ⟨_, _, _, _, _, _, rfl⟩, rfl, _⟩ := mem
  rfl

/-- Every period and the length of every loop divide `M`, and every warm-up is over by then. -/
structure Cycle (game : Game) (M : Nat) : Prop where
  pos : 0 < M
  pace : 0 < game.pace
  sources : ∀ source ∈ game.sources, source.period ∣ M ∧ source.warmup ≤ M
  loops : ∀ d, 0 < d → d ≤ (game.pace + 1) * (4 * (game.board.height * game.board.width) + 2) + 1 →
    d ∣ M

/-- A source's packets from the tick `t` on, if no more arrows were placed. -/
def frozen (game : Game) (play : Play) (source : Source) (t : Nat) : Stream Token :=
  ⟨fun _ => advance game (game.layoutAt play t), fun i => source.Emits (t + i),
    enter game source.packet 0⟩

theorem Cycle.repeats (cycle : Cycle game M) (mem : source ∈ game.sources) {t : Nat} (late : M ≤ t)
    (play : Play) : (frozen game play source t).Repeats M := by
  obtain ⟨period, warmup⟩ := cycle.sources source mem
  refine ⟨fun _ => rfl, fun i => decide_eq_decide.2 ?_, fun n token long => ?_⟩
  · rw [Nat.add_comm M, ← Nat.add_assoc]; exact Source.emits_add (by omega) period
  obtain ⟨color, colored⟩ : ∃ color, ∀ packet wait, token = .moving packet wait → packet.color =
      color := by
    cases token with
    | moving packet => exact ⟨packet.color, by rintro _ _ ⟨⟩; rfl⟩
    | ending => exact ⟨0, nofun⟩
  obtain ⟨i, j, less, few, same⟩ := exists_collision
    (fun i => (frozen game play source t).run 0 (i + 1) token) (pool game color) fun i => by
      induction i with
      | zero => exact advance_mem cycle.pace colored
      | succ i ih =>
        rw [Stream.run_add]
        exact advance_mem cycle.pace fun _ _ moving => color_of_mem (moving ▸ ih)
  have size : (pool game color).length =
      (game.pace + 1) * (4 * (game.board.height * game.board.width) + 2) := by
    simp [pool, Game.length_packets, List.map_const']
  have := Nat.le_of_dvd cycle.pos (cycle.loops (i + 1) (by omega) (by omega))
  exact Stream.run_loop (i := i + 1) (d := j - i) (fun _ => rfl)
    (by rw [show i + 1 + (j - i) = j + 1 by omega]; exact same.symm) (by omega)
    (cycle.loops _ (by omega) (by omega))

end Tgingtli.Shrinking
