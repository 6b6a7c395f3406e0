(** Expected crossing numbers under finite laws: the definitions, and what Theorems.v proves.
    To trust those theorems, read Specification.v and this page. *)
From Coq Require Import List QArith Qminmax.
From Bounds Require Import Specification.
Import ListNotations.

(** * Laws. A law lists its atoms as (value, chance). *)
Definition law := list (Q * Q).
Definition values (v : law) : list Q := map fst v.
Definition mean (v : law) (f : Q -> Q) : Q := sum (fun '(x, chance) => chance * f x) v.
Definition is_law (v : law) :=
  (forall x chance, In (x, chance) v -> 0 <= x /\ 0 <= chance) /\ mean v (fun _ => 1) == 1.
Definition survival (v : law) (t : Q) := mean v (fun x => if Qle_bool t x then 1 else 0).
Definition truncated_mean (v : law) (cap : Q) := mean v (fun x => Qmin x cap).
Definition scaled (c : Q) (v : law) : law := map (fun '(x, chance) => (c * x, chance)) v.

(** The mean of f when each edge e of G takes its weight from the law L e, independently. *)
Definition laws := edge -> law.
Definition are_laws (L : laws) := forall e, is_law (L e).
Definition each (v : law) : laws := fun _ => v.
Definition assign e x (w : weighting) : weighting := fun k => if same_edge k e then x else w k.
Fixpoint expect (G : graph) (L : laws) (f : weighting -> Q) : Q :=
  match G with
  | [] => f (fun _ => 0)
  | e :: rest => mean (L e) (fun x => expect rest L (fun w => f (assign e x w)))
  end.

(** * E cr(G) is the least mean cost of a choice, which sees the weights and then draws G. *)
Definition choice := weighting -> drawing.
Definition chooses (G : graph) (C : choice) := forall w, draws G (C w).
Definition mean_cost G L (C : choice) : Q := expect G L (fun w => cost G w (C w)).
Definition Ecr_at_least G L (bound : Q) := forall C, chooses G C -> bound <= mean_cost G L C.
Definition Ecr_at_most G L (bound : Q) := exists C, chooses G C /\ mean_cost G L C <= bound.

(** There are choices. If one is always optimal, both bounds speak of its mean cost, E cr(G). *)
Definition Choices_exist := forall G, simple_graph G -> exists C, chooses G C.
Definition Optimal_choice := forall G L C b, are_laws L -> chooses G C ->
  (forall w D, nonnegative G w -> draws G D -> cost G w (C w) <= cost G w D) ->
  (Ecr_at_least G L b <-> b <= mean_cost G L C) /\ (Ecr_at_most G L b <-> mean_cost G L C <= b).

(** * The recurrence *)
Definition number (n : nat) : Q := inject_Z (Z.of_nat n).
Fixpoint binomial (n k : nat) : Q :=
  match k, n with O, _ => 1 | S _, O => 0 | S j, S m => binomial m j + binomial m k end.

Definition Recurrence_step := forall v n b, is_law v -> (4 < n)%nat ->
  Ecr_at_least (complete (n - 1)) (each v) b ->
  Ecr_at_least (complete n) (each v) (number n / (number n - 4) * b).
Definition Recurrence := forall v s n b, is_law v -> (4 <= s <= n)%nat ->
  Ecr_at_least (complete s) (each v) b ->
  Ecr_at_least (complete n) (each v) (binomial n 4 / binomial s 4 * b).
Definition Recurrence_down := forall v s n b, is_law v -> (4 <= s <= n)%nat ->
  Ecr_at_most (complete n) (each v) b ->
  Ecr_at_most (complete s) (each v) (b / (binomial n 4 / binomial s 4)).

(** * Crossing Lemmas. G is simple, with m edges, on the vertices 0 to n - 1. *)
Definition has_size G (n m : nat) :=
  simple_graph G /\ (0 < n)%nat /\ incl (vertices G) (range 0 n) /\ length G = m.
Definition dense (n m : nat) : bool := Qle_bool (103 * number n) (16 * number m).
Definition median_reaches (L : laws) (nu : Q) := forall e, 1 / 2 <= survival (L e) nu.

(** The plain Crossing Lemma is not proved here: it is a premise. *)
Definition crossing_lemma := forall G n m, has_size G n m -> dense n m = true ->
  cr_at_least G unweighted (1024 / 31827 * number m ^ 3 / number n ^ 2).

Definition Binomial_sum := forall G n m L nu,
  has_size G n m -> are_laws L -> 0 <= nu -> median_reaches L nu ->
  Ecr_at_least G L (1024 / 31827 * nu ^ 2 / number n ^ 2 *
    (sum (fun k => binomial m k * number k ^ 3) (filter (dense n) (seq 0 (m + 1)))
     / 2 ^ Z.of_nat m)).
Definition Median_lemma := forall G n m L nu,
  has_size G n m -> are_laws L -> 0 <= nu -> median_reaches L nu ->
  (16 * number m) ^ 3 <= 4 * (16 * number m - 103 * number n) ^ 3 ->
  Ecr_at_least G L (128 / 31827 * nu ^ 2 * number m ^ 3 / number n ^ 2).

(** * Concavity. A bound passes from one law to another. *)
Definition Concavity := forall G K L b, simple_graph G -> are_laws K -> are_laws L ->
  (forall e cap, 0 <= cap -> truncated_mean (K e) cap <= truncated_mean (L e) cap) ->
  (Ecr_at_least G K b -> Ecr_at_least G L b) /\ (Ecr_at_most G L b -> Ecr_at_most G K b).

Definition Concave_lower := forall G v w c b, simple_graph G -> is_law v -> is_law w -> 0 < c ->
  (forall x, In x (values (scaled c v)) -> truncated_mean (scaled c v) x <= truncated_mean w x) ->
  Ecr_at_least G (each v) b -> Ecr_at_least G (each w) (c ^ 2 * b).

Definition tangent (w : law) (cut x : Q) := truncated_mean w cut + survival w cut * (x - cut).
Definition neighbours (l : list Q) := combine l (tl l).
Definition Concave_upper := forall G v w c b, simple_graph G -> is_law v -> is_law w -> 0 < c ->
  mean w (fun x => x) <= mean (scaled c v) (fun x => x) ->
  (forall x y, In (x, y) (neighbours (values (scaled c v))) -> exists cut,
     tangent w cut x <= truncated_mean (scaled c v) x /\
     tangent w cut y <= truncated_mean (scaled c v) y) ->
  Ecr_at_most G (each v) b -> Ecr_at_most G (each w) (c ^ 2 * b).
