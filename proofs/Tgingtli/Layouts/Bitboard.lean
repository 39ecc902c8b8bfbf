import Tgingtli.Layouts.Simulation

/-!
# Checking a layout on all cells at once

A set of cells is one natural number, with a bit for each cell, row by row. The kernel computes
with such numbers natively, so this is far cheaper there than following packets one at a time.

For each color, `Router.pull` takes a set of packets to those that are in their sink or step into
the set. Pulling from the empty set gives only delivered packets. A set that is its own pull has
no packet that does damage.
-/
namespace Tgingtli.Bitboard

/-- A layout, packed. Two bits give the direction of an arrow. -/
structure Arrows where
  /-- For each color, the cells that hold an arrow of it. -/
  owned : List Nat
  vertical : Nat
  /-- Down or right. -/
  forward : Nat

/-- A set of cells for each direction. -/
structure Fourfold where
  (up down left right : Nat)

/-- The set for a direction. -/
def Fourfold.get (sets : Fourfold) : Direction → Nat
  | .up => sets.up | .down => sets.down | .left => sets.left | .right => sets.right

/-- The four sets of a function. -/
def Fourfold.of (f : Direction → Nat) : Fourfold := ⟨f .up, f .down, f .left, f .right⟩

/-- The cell's bit. -/
def index (board : Board) (cell : Cell) : Nat := cell.1.toNat * board.width + cell.2.toNat

/-- The set of these bits. -/
def ofList (bits : List Nat) : Nat := bits.foldr (fun bit set => 1 <<< bit ||| set) 0

/-- The difference of two sets. -/
def without (set other : Nat) : Nat := set ^^^ (set &&& other)

/-- The cells from which a step in each direction leaves the board. -/
def edges (board : Board) : Fourfold :=
  let top := 2 ^ board.width - 1
  let first := ofList ((List.range board.height).map (· * board.width))
  ⟨top, top <<< ((board.height - 1) * board.width), first, first <<< (board.width - 1)⟩

/-- How the packets of one color move. -/
structure Router where
  width : Nat
  sink : Nat
  /-- The free cells with an arrow of the color, by its direction, if it points into the board. -/
  turns : Fourfold
  /-- The other free cells, if a step in that direction stays on the board. -/
  passes : Fourfold

/-- Those of the cells whose arrows point this way. -/
def Arrows.pointing (arrows : Arrows) (cells : Nat) : Direction → Nat
  | .up => without (cells &&& arrows.vertical) arrows.forward
  | .down => cells &&& arrows.vertical &&& arrows.forward
  | .left => without (without cells arrows.vertical) arrows.forward
  | .right => without cells arrows.vertical &&& arrows.forward

/-- The set of all cells. -/
def everywhere (board : Board) : Nat := 2 ^ (board.height * board.width) - 1

/-- How the packets of the color with this sink, and these cells, move. -/
def router (board : Board) (arrows : Arrows) (sink : Cell) (own : Nat) : Router :=
  let free := without (everywhere board) (ofList (board.sinks.map (index board)))
  let edges := edges board
  { width := board.width, sink := 1 <<< index board sink
    turns := .of fun way => without (arrows.pointing (free &&& own) way) (edges.get way)
    passes := .of fun way => without (without free own) (edges.get way) }

/-- Spelled with `Nat`'s own functions, which the kernel has built in: this is the inner loop. -/
def Router.pull : Router → Fourfold → Fourfold
  | ⟨width, sink, ⟨turnUp, turnDown, turnLeft, turnRight⟩, ⟨goUp, goDown, goLeft, goRight⟩⟩,
    ⟨up, down, left, right⟩ =>
    let up := up.shiftLeft width
    let down := down.shiftRight width
    let left := left.shiftLeft 1
    let right := right.shiftRight 1
    let any := sink.lor (((turnUp.land up).lor (turnDown.land down)).lor
      ((turnLeft.land left).lor (turnRight.land right)))
    ⟨any.lor (goUp.land up), any.lor (goDown.land down),
      any.lor (goLeft.land left), any.lor (goRight.land right)⟩

/-- The two are equal. -/
def Fourfold.same : Fourfold → Fourfold → Bool
  | ⟨a, b, c, d⟩, ⟨a', b', c', d'⟩ => a.beq a' && b.beq b' && c.beq c' && d.beq d'

/-- Pull until nothing changes. -/
def Router.settle (router : Router) : (fuel : Nat) → Fourfold → Option Fourfold
  | 0, _ => none
  | fuel + 1, set =>
    let next := router.pull set
    bif next.same set then some set else router.settle fuel next

/-- The first guess at the safe packets: none if they must arrive, and all if they may loop. -/
def start (board : Board) : Goal → Fourfold
  | .perfect => .of fun _ => 0
  | .damageFree => .of fun _ => everywhere board

/-- The set has every packet that enters the board. -/
def Fourfold.admits (set edges : Fourfold) : Bool :=
  without edges.down set.up == 0 && without edges.up set.down == 0 &&
    without edges.right set.left == 0 && without edges.left set.right == 0

/-- Every packet of the color with this sink, and these cells, meets the goal. -/
def Arrows.serves (arrows : Arrows) (goal : Goal) (board : Board) (sink : Cell) (own : Nat) :=
  let packets := 4 * board.height * board.width
  ((router board arrows sink own).settle (packets + 1) (start board goal)).any
    (·.admits (edges board))

/-- No cell has two colors, and every color is served. -/
def Arrows.check (arrows : Arrows) (goal : Goal) (board : Board) : Bool :=
  arrows.owned.length == board.sinks.length && arrows.owned.Pairwise (· &&& · = 0) &&
    (board.sinks.zip arrows.owned).all fun (sink, own) => arrows.serves goal board sink own

/-- Pack a layout. No proof depends on this: whatever it gives is checked. -/
def Arrows.pack (board : Board) (layout : Layout) : Arrows :=
  let arrows := (List.range (board.height * board.width)).filterMap fun (bit : Nat) =>
    (layout ((bit / board.width : Nat), (bit % board.width : Nat))).map (bit, ·)
  let having (p : Arrow → Bool) := ofList ((arrows.filter (p ·.2)).map (·.1))
  { owned := (List.range board.sinks.length).map fun color => having (·.color == color)
    vertical := having (·.direction matches .up | .down)
    forward := having (·.direction matches .down | .right) }

/-! ## Soundness -/

variable {board : Board} {arrows : Arrows} {cell sink : Cell} {color own : Nat} {set : Fourfold}

/-- The direction of the arrow on a cell. -/
def Arrows.direction (arrows : Arrows) (bit : Nat) : Direction :=
  match arrows.vertical.testBit bit, arrows.forward.testBit bit with
  | true, false => .up | true, true => .down | false, false => .left | false, true => .right

/-- The layout that the bits stand for. -/
def Arrows.layout (arrows : Arrows) (board : Board) : Layout := fun cell =>
  (arrows.owned.findIdx? (·.testBit (index board cell))).map
    (⟨·, arrows.direction (index board cell)⟩)

private theorem testBit_ofList (bits : List Nat) (i : Nat) :
    (ofList bits).testBit i = decide (i ∈ bits) := by
  induction bits with
  | nil => simp [ofList]
  | cons bit _ ih =>
    simp only [ofList, Nat.one_shiftLeft] at ih
    simp [ofList, Nat.one_shiftLeft, Nat.testBit_two_pow, ih, eq_comm]

private theorem testBit_without (set other i : Nat) :
    (without set other).testBit i = (set.testBit i && !other.testBit i) := by
  simp only [without, Nat.testBit_xor, Nat.testBit_and]
  cases set.testBit i <;> simp

private theorem get_of (f : Direction → Nat) (way : Direction) : (Fourfold.of f).get way = f way := by
  cases way <;> rfl

private theorem exists_nat (inside : board.Inside cell) :
    ∃ row column : Nat, cell = ((row : Int), (column : Int)) ∧ row < board.height ∧
      column < board.width :=
  ⟨cell.1.toNat, cell.2.toNat, by grind [Board.Inside]⟩

private theorem index_inj (one : board.Inside cell) (other : board.Inside sink)
    (same : index board cell = index board sink) : cell = sink := by
  obtain ⟨r, c, rfl, -, narrow⟩ := exists_nat one
  obtain ⟨r', c', rfl, -, narrow'⟩ := exists_nat other
  simp only [index, Int.toNat_natCast] at same
  obtain rfl : c = c' := by simpa [Nat.mod_eq_of_lt, narrow, narrow'] using congrArg (· % board.width) same
  rw [Nat.eq_of_mul_eq_mul_right (by omega) (Nat.add_right_cancel same)]

private theorem on_edge (inside : board.Inside cell) {way : Direction}
    (leaves : ¬ board.Inside (cell.next way)) :
    ((edges board).get way).testBit (index board cell) := by
  obtain ⟨r, c, rfl, low, narrow⟩ := exists_nat inside
  cases way <;> simp only [Board.Inside, Cell.next] at leaves
  · simp [edges, Fourfold.get, index, show r = 0 by omega, narrow]
  · simp [edges, Fourfold.get, index, show board.height - 1 = r by omega, narrow]
  · simpa [edges, Fourfold.get, index, show c = 0 by omega, testBit_ofList] using ⟨r, low, rfl⟩
  · simpa [edges, Fourfold.get, index, show board.width - 1 = c by omega, testBit_ofList]
      using ⟨r, low, rfl⟩

/-- The cells whose neighbor in a direction is in the set for that direction. -/
private def Fourfold.behind (set : Fourfold) (width : Nat) : Direction → Nat
  | .up => set.up <<< width | .down => set.down >>> width
  | .left => set.left <<< 1 | .right => set.right >>> 1

private theorem testBit_behind (inside : board.Inside cell) {way : Direction}
    (stays : board.Inside (cell.next way))
    (behind : (set.behind board.width way).testBit (index board cell)) :
    (set.get way).testBit (index board (cell.next way)) := by
  obtain ⟨r, c, rfl, -, -⟩ := exists_nat inside
  cases way <;>
    simp only [Fourfold.behind, Nat.testBit_shiftLeft, Nat.testBit_shiftRight, Bool.and_eq_true,
      Fourfold.get, Board.Inside, Cell.next, index, Int.toNat_natCast] at behind stays ⊢
  · obtain ⟨r, rfl⟩ : ∃ r', r = r' + 1 := ⟨r - 1, by omega⟩
    rw [← behind.2]; congr 1; simp [Nat.add_mul]; omega
  · rw [← behind]; congr 1; simp [Nat.add_mul]; omega
  · rw [← behind.2]; congr 1; omega
  · rw [← behind]; congr 1; omega

private theorem testBit_pull {router : Router} {heading : Direction} {i : Nat}
    (pulled : ((router.pull set).get heading).testBit i) :
    router.sink.testBit i ∨ ∃ way, (set.behind router.width way).testBit i ∧
      ((router.turns.get way).testBit i ∨ way = heading ∧ (router.passes.get way).testBit i) := by
  let via (sets : Fourfold) (way) := sets.get way &&& set.behind router.width way
  have unfolded : (router.pull set).get heading = router.sink |||
      (via router.turns .up ||| via router.turns .down |||
        (via router.turns .left ||| via router.turns .right)) ||| via router.passes heading := by
    cases heading <;> rfl
  simp only [unfolded, via, Nat.testBit_or, Nat.testBit_and, Bool.or_eq_true,
    Bool.and_eq_true] at pulled
  rcases pulled with (sink | (turns | turns) | turns | turns) | passes
  case inl.inl => exact .inl sink
  case inr => exact .inr ⟨_, passes.2, .inr ⟨rfl, passes.1⟩⟩
  all_goals exact .inr ⟨_, turns.2, .inl turns.1⟩

private theorem testBit_pointing {cells i : Nat} {way : Direction}
    (points : (arrows.pointing cells way).testBit i) :
    cells.testBit i ∧ arrows.direction i = way := by
  cases way <;> simp_all [Arrows.pointing, Arrows.direction, testBit_without]

private theorem turn_layout (disjoint : arrows.owned.Pairwise (· &&& · = 0))
    (owns : arrows.owned[color]? = some own) (cell : Cell) (heading : Direction) :
    turn (arrows.layout board cell) color heading =
      if own.testBit (index board cell) then arrows.direction (index board cell) else heading := by
  obtain ⟨known, rfl⟩ := List.getElem?_eq_some_iff.1 owns
  have owner : arrows.owned.findIdx? (·.testBit (index board cell)) = some color ↔
      arrows.owned[color].testBit (index board cell) := by
    rw [List.findIdx?_eq_some_iff_getElem]
    refine ⟨fun ⟨_, bit, _⟩ => bit, fun bit => ⟨known, bit, fun other earlier => ?_⟩⟩
    have := List.pairwise_iff_getElem.1 disjoint other color (by omega) known earlier
    simpa [bit] using congrArg (·.testBit (index board cell)) this
  simp only [← owner, Arrows.layout]
  cases arrows.owned.findIdx? _ <;> simp [turn]

/-- The packet has the color, and is in the set. -/
private def Fourfold.Has (set : Fourfold) (board : Board) (color : Nat) (p : Packet) : Prop :=
  p.color = color ∧ board.Inside p.cell ∧ (set.get p.heading).testBit (index board p.cell)

private theorem has_pull (disjoint : arrows.owned.Pairwise (· &&& · = 0))
    (owns : arrows.owned[color]? = some own) (onBoard : board.Inside sink) {p : Packet}
    (has : ((router board arrows sink own).pull set).Has board color p) :
    p.cell = sink ∨ board.Free p.cell ∧ set.Has board color (p.step (arrows.layout board)) := by
  obtain ⟨rfl, inside, bit⟩ := has
  rcases testBit_pull bit with arrived | ⟨way, behind, moves⟩
  · simp only [router, Nat.one_shiftLeft, Nat.testBit_two_pow, decide_eq_true_eq] at arrived
    exact .inl (index_inj inside onBoard arrived.symm)
  · obtain ⟨free, inward, leaves⟩ : index board p.cell ∉ board.sinks.map (index board) ∧
        ¬ ((edges board).get way).testBit (index board p.cell) ∧
        turn (arrows.layout board p.cell) p.color p.heading = way := by
      simp only [router, get_of, testBit_without, Bool.and_eq_true] at moves
      rw [turn_layout disjoint owns]
      rcases moves with ⟨points, inward⟩ | passes
      · have := testBit_pointing points
        simp only [Nat.testBit_and, testBit_without, testBit_ofList] at this
        grind
      · grind [testBit_ofList]
    have stays := Classical.not_not.1 (mt (on_edge inside) inward)
    rw [Packet.step_eq_turn, leaves]
    exact .inr ⟨⟨inside, mt List.mem_map_of_mem free⟩, rfl, stays, testBit_behind inside stays behind⟩

private theorem settle_spec {router : Router} {fuel : Nat} {first last : Fourfold}
    (settles : router.settle fuel first = some last) :
    router.pull last = last ∧
      ∀ P : Fourfold → Prop, P first → (∀ set, P set → P (router.pull set)) → P last := by
  induction fuel generalizing first with
  | zero => cases settles
  | succ fuel ih =>
    simp only [Router.settle, cond_eq_ite] at settles
    split at settles
    next same =>
      cases settles
      refine ⟨?_, fun _ holds _ => holds⟩
      generalize router.pull last = next at same
      cases next; cases last
      simpa [Fourfold.same, and_assoc] using same
    next => exact ⟨(ih settles).1, fun P holds step => (ih settles).2 P (step _ holds) step⟩

private theorem has_of_admits (admits : set.admits (edges board)) {p : Packet}
    (enters : board.Enters p) : set.Has board p.color p := by
  obtain ⟨-, inside, edge⟩ := Board.enters_iff_edge.1 enters
  have subset {way other} (empty : without ((edges board).get way) other = 0)
      (leaves : ¬ board.Inside (p.cell.next way)) : other.testBit (index board p.cell) := by
    simpa [testBit_without, on_edge inside leaves]
      using congrArg (·.testBit (index board p.cell)) empty
  simp only [Fourfold.admits, Bool.and_eq_true, beq_iff_eq] at admits
  obtain ⟨⟨⟨up, down⟩, left⟩, right⟩ := admits
  refine ⟨rfl, inside, ?_⟩
  generalize p.heading = heading at edge
  cases heading
  · exact subset (way := .down) up (by grind [Board.Inside, Cell.next])
  · exact subset (way := .up) down (by grind [Board.Inside, Cell.next])
  · exact subset (way := .right) left (by grind [Board.Inside, Cell.next])
  · exact subset (way := .left) right (by grind [Board.Inside, Cell.next])

theorem Arrows.sound {goal : Goal} (checked : arrows.check goal board)
    (onBoard : ∀ sink ∈ board.sinks, board.Inside sink) (p : Packet) (enters : board.Enters p) :
    goal.Allows board (arrows.layout board) p := by
  simp only [check, Bool.and_eq_true, beq_iff_eq, decide_eq_true_eq, List.all_eq_true] at checked
  obtain ⟨⟨length, disjoint⟩, serves⟩ := checked
  obtain ⟨sink, itsSink⟩ : ∃ sink, board.sinks[p.color]? = some sink := by simp [enters.1]
  obtain ⟨own, owns⟩ : ∃ own, arrows.owned[p.color]? = some own := by simp [length, enters.1]
  have serves := serves (sink, own)
    (List.mem_of_getElem? (List.getElem?_zip_eq_some.2 ⟨itsSink, owns⟩))
  obtain ⟨last, settles, admits⟩ := (Option.any_eq_true ..).1 serves
  obtain ⟨fixed, induction⟩ := settle_spec settles
  have pull {set q} := has_pull (set := set) (p := q) disjoint owns
    (onBoard sink (List.mem_of_getElem? itsSink))
  have has := has_of_admits admits enters
  generalize p.color = color at *
  cases goal with
  | perfect =>
    refine induction (fun set => ∀ q, set.Has board color q → Delivered board _ q) ?_ ?_ p has
    · simp [Fourfold.Has, start, get_of]
    · intro set ih q has
      rcases pull has with arrived | ⟨free, next⟩
      · exact .arrives (by rw [has.1, arrived, itsSink])
      · exact .moves free (ih _ next)
  | damageFree =>
    intro damages
    clear enters
    induction damages with
    | strays stuck other => grind [pull (fixed ▸ has), Fourfold.Has]
    | moves free _ ih => grind [pull (fixed ▸ has), Board.not_free_of_sink itsSink]

end Tgingtli.Bitboard
