(** Adding up whole amounts by pair, in a digital search tree. *)
From Coq Require Import List NArith QArith Lqa.
From Bounds Require Import Specification Lists Sums.
Import ListNotations.

Definition amounts := list (N * N * Z).
Definition dot (l : amounts) (x : N * N -> Q) : Q := sum (fun '(p, z) => inject_Z z * x p) l.

Inductive ledger := Blank | Entry (left : ledger) (p : N * N) (z : Z) (right : ledger).
Fixpoint entries (t : ledger) : amounts :=
  match t with Blank => [] | Entry l p z r => entries l ++ (p, z) :: entries r end.

(** The bits of [way] choose the branches. Nothing that is proved depends on them. *)
Fixpoint enter (way : positive) (p : N * N) (z : Z) (t : ledger) {struct t} : ledger :=
  match t with
  | Blank => Entry Blank p z Blank
  | Entry l q y r =>
    if same_edge p q then Entry l q (y + z) r else
    match way with
    | xI rest => Entry l q y (enter rest p z r)
    | xO rest => Entry (enter rest p z l) q y r
    | xH => Entry (enter xH p z l) q y r
    end
  end.
Fixpoint weave (a b : positive) : positive :=
  let next rest :=
    match b with xI b' => xI (weave rest b') | xO b' => xO (weave rest b') | xH => a end in
  match a with xI rest => xI (next rest) | xO rest => xO (next rest) | xH => b end.
Definition enter_all (l : amounts) (t : ledger) : ledger :=
  fold_left (fun t '(p, z) => enter (weave (N.succ_pos (fst p)) (N.succ_pos (snd p))) p z t) l t.
Definition tally (l : amounts) : amounts := entries (enter_all l Blank).

Lemma dot_enter x p z t :
  forall way, dot (entries (enter way p z t)) x == dot (entries t) x + inject_Z z * x p.
Proof.
  unfold dot. induction t as [| l IHl q y r IHr]; intros way; cbn [enter]; [cbn; ring |].
  destruct (same_edge p q) eqn:E; [apply same_edge_eq in E as -> | destruct way];
    cbn [entries]; rewrite !sum_app; cbn [sum]; rewrite ?IHl, ?IHr, ?inject_Z_plus; ring.
Qed.

Theorem dot_tally l x : dot (tally l) x == dot l x.
Proof.
  enough (H : forall t, dot (entries (enter_all l t)) x == dot (entries t) x + dot l x)
    by (unfold tally; rewrite H; apply Qplus_0_l).
  induction l as [| [p z] l IH]; intros t; [symmetry; apply Qplus_0_r |].
  cbn [enter_all fold_left]. rewrite (IH _), dot_enter. unfold dot. cbn [sum]. ring.
Qed.

Definition without_repeats (l : list (N * N)) := map fst (tally (map (fun p => (p, 1%Z)) l)).

Lemma in_without_repeats p l : In p l -> In p (without_repeats l).
Proof.
  intros Hp. destruct (in_dec edge_dec p (without_repeats l)) as [| Hgone]; [easy | exfalso].
  set (x q := one_if (same_edge p q)). assert (E := dot_tally (map (fun p => (p, 1%Z)) l) x).
  unfold dot in E. rewrite sum_map, (sum_ext _ (fun _ => 0)), sum_const, sum_scale in E.
  - assert (Hx : x p <= sum x l) by (apply sum_member; intros; auto; apply one_if_bounds).
    unfold x at 1 in Hx. rewrite (proj2 (same_edge_eq p p) eq_refl) in Hx.
    unfold inject_Z, edge, vertex in *. cbn in Hx. lra.
  - intros [q z] Hq. unfold x. destruct (same_edge p q) eqn:Epq; [| cbn; ring].
    apply same_edge_eq in Epq as ->. now apply (in_map fst) in Hq.
Qed.
