(** What a bound on a crossing number means. To trust a theorem, read this page and no proof. *)
From Coq Require Import List QArith.
Import ListNotations.
Open Scope Q_scope.

Fixpoint sum {A} (term : A -> Q) (l : list A) : Q :=
  match l with [] => 0 | a :: rest => term a + sum term rest end.
(** Each two members of a list, once. *)
Fixpoint pairs {A} (l : list A) : list (A * A) :=
  match l with [] => [] | a :: rest => map (pair a) rest ++ pairs rest end.

(** * Graphs. A graph is its edges; a vertex with no edge plays no part. *)
Definition vertex := N.
Definition edge := (vertex * vertex)%type.
Definition graph := list edge.
Definition weighting := edge -> Q.
Definition vertices (G : graph) : list vertex := map fst G ++ map snd G.
Definition simple_graph (G : graph) := NoDup G /\ forall u v, In (u, v) G -> (u < v)%N.
Definition nonnegative (G : graph) (w : weighting) := forall e, In e G -> 0 <= w e.

(** * Segments. Their ends have whole coordinates: scale a rational drawing up. *)
Definition point := (Z * Z)%type.
Definition segment := (point * point)%type.
Definition mix (a b : Z) (t : Q) : Q := (1 - t) * inject_Z a + t * inject_Z b.
(** Some point of ab other than its ends lies on cd. *)
Definition runs_into : segment -> segment -> Prop := fun '(a, b) '(c, d) =>
  exists s t, 0 < s < 1 /\ 0 <= t <= 1 /\
    mix (fst a) (fst b) s == mix (fst c) (fst d) t /\
    mix (snd a) (snd b) s == mix (snd c) (snd d) t.

(** * Drawings. An edge is a polygonal line. Its corners are the points where it bends or meets
    another edge, in order; it may go straight on at a corner. *)
Record drawing := { place : vertex -> point; corners : edge -> list point }.
Definition line (D : drawing) (e : edge) := place D (fst e) :: corners D e ++ [place D (snd e)].
Definition segments (l : list point) : list segment := combine l (tl l).

(** General position. By the last clause, lines meet only at points that both list. *)
Record draws (G : graph) (D : drawing) : Prop := {
  vertices_differ : forall u v,
    In u (vertices G) -> In v (vertices G) -> place D u = place D v -> u = v;
  edges_avoid_vertices : forall e v, In e G -> In v (vertices G) -> ~ In (place D v) (corners D e);
  edges_avoid_themselves : forall e, In e G -> NoDup (corners D e);
  segments_meet_at_ends : forall e f s t, In e G -> In f G ->
    In s (segments (line D e)) -> In t (segments (line D f)) -> runs_into s t -> e = f /\ s = t }.

(** * Cost. Each point that two edges share, other than a common end, is a crossing of theirs. So
    edges that only touch pay too, and k edges through one point pay for each two. Neither changes
    the least cost: a small move parts such edges, and no two of them then cross more than once. *)
Definition same_point (p q : point) : bool := (fst p =? fst q)%Z && (snd p =? snd q)%Z.
Definition crossings (D : drawing) (e f : edge) : list point :=
  filter (fun p => existsb (same_point p) (corners D f)) (corners D e).
Definition cost (G : graph) (w : weighting) (D : drawing) : Q :=
  sum (fun '(e, f) => sum (fun _ => w e * w f) (crossings D e f)) (pairs G).

(** cr(G, w) >= bound, if G is a simple graph and w is nonnegative: a claim proves those too. *)
Definition cr_at_least (G : graph) (w : weighting) (bound : Q) :=
  forall D, draws G D -> bound <= cost G w D.

(** * Simple drawings. Two edges share at most one point, an end included, and no three cross at
    one point. That they suffice is not proved here: a theorem that needs it has it as a premise. *)
Record simple (G : graph) (D : drawing) : Prop := {
  edges_meet_once : forall e f p q, In e G -> In f G -> e <> f ->
    In p (line D e) -> In p (line D f) -> In q (line D e) -> In q (line D f) -> p = q;
  no_triple_crossing : forall e f g p, In e G -> In f G -> In g G ->
    In p (corners D e) -> In p (corners D f) -> In p (corners D g) -> e = f \/ e = g \/ f = g }.
Definition simple_drawings_suffice := forall G w D, simple_graph G -> nonnegative G w ->
  draws G D -> exists D', draws G D' /\ simple G D' /\ cost G w D' <= cost G w D.

(** * Ways to write a graph down. *)
Definition range (first count : nat) : list vertex := map N.of_nat (seq first count).
Definition complete (n : nat) : graph := pairs (range 0 n).
Definition complete_bipartite (a b : nat) : graph := list_prod (range 0 a) (range a b).
Definition unweighted : weighting := fun _ => 1.
Definition same_edge (e f : edge) : bool := (fst e =? fst f)%N && (snd e =? snd f)%N.
Definition edges_of (table : list (edge * Q)) : graph := map fst table.
Definition weights_of (table : list (edge * Q)) : weighting := fun e =>
  match find (fun row => same_edge e (fst row)) table with Some (_, w) => w | None => 0 end.
