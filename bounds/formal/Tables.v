(** Look-up tables and small tests, for the checkers to compute with. *)
From Coq Require Import List NArith QArith Lia Bool FMapPositive.
From Bounds Require Import Specification Lists.
Import ListNotations.

Definition table := PositiveMap.t.
Definition empty {A} : table A := PositiveMap.empty A.
Definition put {A} (k : N) (a : A) (t : table A) : table A := PositiveMap.add (N.succ_pos k) a t.
Definition get {A} (default : A) (t : table A) (k : N) : A :=
  match PositiveMap.find (N.succ_pos k) t with Some a => a | None => default end.

Lemma get_empty {A} (d : A) k : get d empty k = d.
Proof. unfold get, empty. now rewrite PositiveMap.gempty. Qed.
Lemma get_put {A} (d a : A) t j k : get d (put j a t) k = if (j =? k)%N then a else get d t k.
Proof.
  unfold get, put. destruct (N.eqb_spec j k) as [-> | Hjk]; [now rewrite PositiveMap.gss |].
  rewrite PositiveMap.gso; [easy |]. intros E%(f_equal N.pos). rewrite !N.succ_pos_spec in E. lia.
Qed.

Definition table_of {A} (l : list (N * A)) := fold_right (fun '(k, a) => put k a) empty l.
Fixpoint numbered {A} (first : N) (l : list A) : list (N * A) :=
  match l with [] => [] | a :: rest => (first, a) :: numbered (N.succ first) rest end.
(** Like [nth], but quick. *)
Definition array {A} (default : A) (l : list A) : N -> A := get default (table_of (numbered 0 l)).

Lemma array_nth {A} (d : A) l k : array d l k = nth (N.to_nat k) l d.
Proof.
  unfold array. change k with (0 + k)%N at 1. generalize 0%N as first. revert k.
  induction l as [| a l IH]; intros k first; cbn [numbered table_of fold_right].
  - rewrite get_empty. now destruct (N.to_nat k).
  - rewrite get_put. destruct (N.eqb_spec first (first + k)); [now replace k with 0%N by lia |].
    replace (N.to_nat k) with (S (N.to_nat (k - 1))) by lia. cbn [nth].
    rewrite <- (IH _ (N.succ first)). f_equal. lia.
Qed.

(** The members of a list, filed by a key. *)
Definition filed {A} (key : A -> N) (l : list A) : N -> list A :=
  get [] (fold_right (fun a t => put (key a) (a :: get [] t (key a)) t) empty l).

Lemma in_filed {A} key (l : list A) a k : In a (filed key l k) <-> In a l /\ key a = k.
Proof.
  unfold filed. induction l as [| b l IH]; cbn [fold_right]; [now rewrite get_empty |].
  rewrite get_put. destruct (N.eqb_spec (key b) k); subst; cbn; intuition congruence.
Qed.

Definition by_edge {A} (default : A) (l : list (edge * A)) (e : edge) : A :=
  match find (fun row => same_edge e (fst row)) l with Some (_, a) => a | None => default end.

Fixpoint distinct {A} (eqb : A -> A -> bool) (l : list A) : bool :=
  match l with [] => true | a :: rest => negb (existsb (eqb a) rest) && distinct eqb rest end.

Definition is_simple_graph (G : graph) :=
  distinct same_edge G && forallb (fun '(u, v) => u <? v)%N G.
Definition is_nonnegative (G : graph) (w : weighting) := forallb (fun e => Qle_bool 0 (w e)) G.

Lemma is_simple_graph_sound G : is_simple_graph G = true -> simple_graph G.
Proof.
  intros [Hdistinct Hlt]%andb_prop. split.
  - clear Hlt. induction G; constructor; cbn in Hdistinct; split_checks; auto.
    rewrite <- (existsb_In _ same_edge_eq). now destruct (existsb _ _).
  - intros u v He. apply N.ltb_lt. exact (proj1 (forallb_forall _ _) Hlt _ He).
Qed.

(** What a passed [forallb] says of one member. *)
Lemma passed {A} {test : A -> bool} {l a} : forallb test l = true -> In a l -> test a = true.
Proof. rewrite forallb_forall. auto. Qed.

Lemma is_nonnegative_sound G w : is_nonnegative G w = true -> nonnegative G w.
Proof. intros H e He. apply Qle_bool_iff, (passed H He). Qed.
