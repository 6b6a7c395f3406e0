(** Reads a certificate's data from text, which Coq parses far faster than terms. Nothing here is
    trusted: the checkers are sound on any data.

    The text is numbers and nested lists. A list stands between "(" and ")". A number is written in
    base 41, with its last digit counted from "T" and the others from "+". *)
From Coq Require Import List NArith QArith Strings.Byte.
From Bounds Require Import Specification Tables Symmetries Rows Packing Reduction.
Import ListNotations.

Inductive text := Done | More (first : byte) (rest : text).
Definition text_of : list byte -> text := fold_right More Done.
Fixpoint bytes_of (t : text) : list byte :=
  match t with Done => [] | More b rest => b :: bytes_of rest end.
Declare Scope text_scope.
Delimit Scope text_scope with text.
String Notation text text_of bytes_of : text_scope.

Inductive datum := Number (n : N) | Items (l : list datum).

(** The state is the digits so far, and the lists that are open, innermost first and reversed. *)
Definition read_byte (state : N * list (list datum)) (b : byte) : N * list (list datum) :=
  let (digits, open) := state in
  match b, open with
  | "("%byte, _ => (0, [] :: open)
  | ")"%byte, inner :: outer :: rest => (0, (Items (rev' inner) :: outer) :: rest)
  | _, inner :: rest =>
    let code := Byte.to_N b in
    if code <? 84 then (41 * (digits + (code - 43)), open)
    else (0, (Number (digits + (code - 84)) :: inner) :: rest)
  | _, [] => state
  end%N.
Definition read (lines : list text) : datum :=
  let read_line state t := fold_left read_byte (bytes_of t) state in
  match snd (fold_left read_line lines (0%N, [[]])) with
  | [[d]] => d
  | _ => Items []
  end.

Definition number (d : datum) : N := match d with Number n => n | Items _ => 0 end.
Definition items (d : datum) : list datum := match d with Number _ => [] | Items l => l end.
Definition numbers (d : datum) : list N := map number (items d).
Definition item (i : nat) (d : datum) : datum := nth i (items d) (Items []).

Definition symmetries_in (d : datum) : list symmetry :=
  map (fun s => {| stop_images := numbers (item 0 s); edge_images := numbers (item 1 s) |})
    (items d).

(** Its number, its shape, its branch points and the middles of its paths. *)
Definition subdivision_in (d : datum) : N * subdivision := (number (item 0 d), {|
  shape_of := match numbers (item 1 d) with
              | [3; t]%N => Claws (N.to_nat t)
              | [citation] => Cited (N.to_nat citation)
              | _ => K5
              end;
  branches := numbers (item 2 d);
  middles := map numbers (items (item 3 d)) |}).

Fixpoint tree_in (d : datum) : tree :=
  match d with
  | Items [Number 0; group; multipliers; rows] =>
    Leaf (symmetries_in group) (combine (numbers multipliers) (numbers rows))
  | Items [Number 1; subdivisions; rest] =>
    Home (map subdivision_in (items subdivisions)) (tree_in rest)
  | Items [Number 2; e; f; symmetries; apart; Items crossed] =>
    let children := map tree_in crossed in
    Split (number e) (number f) (symmetries_in symmetries) (tree_in apart)
      (fun i => nth i children (Leaf [] []))
  | _ => Leaf [] []
  end.

(** Where its vertices go, and for each edge its flows: a numerator, a denominator and a middle. *)
Definition part_in (H : graph) (w : weighting) (bound : Q) (d : datum) : part :=
  let flow f :=
    (Z.of_N (number (item 0 f)) # Z.to_pos (Z.of_N (number (item 1 f))), numbers (item 2 f)) in
  {| part_graph := H; part_weights := w; part_bound := bound;
     part_branch := array 0%N (numbers (item 0 d));
     part_flows :=
       by_edge [] (combine H (map (fun flows => map flow (items flows)) (items (item 1 d)))) |}.
