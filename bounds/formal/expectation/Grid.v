(** Every simple graph has a drawing. The vertices lie on a line. Each end of an edge has a column
    of the grid to itself, and each edge has a row: it fans out to one column, climbs to its row,
    runs along to the other column and comes down. *)
From Coq Require Import List QArith Lia Lqa.
From Bounds Require Import Specification Lists Drawings.
Import ListNotations.

(** A point strictly between two neighbouring whole numbers is not whole, and tells which they
    are. *)
Lemma not_whole a b s t : 0 < s < 1 -> ~ mix a (a + 1) s == mix b b t.
Proof.
  unfold mix. rewrite inject_Z_plus. change (inject_Z 1) with 1. intros Hs E.
  enough (a < b < a + 1)%Z by lia. rewrite !Zlt_Qlt, inject_Z_plus. change (inject_Z 1) with 1. lra.
Qed.
Lemma same_unit a b s t :
  0 < s < 1 -> 0 <= t <= 1 -> mix a (a + 1) s == mix b (b + 1) t -> a = b /\ s == t.
Proof.
  unfold mix. rewrite !inject_Z_plus. change (inject_Z 1) with 1. intros Hs Ht E.
  assert (Hab : (a < b + 1 /\ b < a + 1)%Z).
  { rewrite !Zlt_Qlt, !inject_Z_plus. change (inject_Z 1) with 1. lra. }
  assert (a = b) as -> by lia. split; [easy | lra].
Qed.
Lemma mix_lt a b c d s t : 0 < s < 1 -> s == t -> (a <= c)%Z -> (b < d)%Z -> mix a b s < mix c d t.
Proof. unfold mix. rewrite Zle_Qle, Zlt_Qlt. intros Hs <-. nra. Qed.

Section Grid.
  Context (G : graph) (HG : simple_graph G) (n : N) (Hn : forall v, In v (vertices G) -> (v < n)%N).
  Local Open Scope Z_scope.

  Definition column (u v : vertex) := Z.of_N (u * n + v).
  Definition row (h : edge) := column (fst h) (snd h) + 1.
  Definition ends (h : edge) (u v : vertex) := In h G /\ (h = (u, v) \/ h = (v, u)).
  (** Above the line, a column is vertical. *)
  Definition abscissa u v y := if y =? 0 then Z.of_N u else column u v.

  Inductive piece (h : edge) : moves :=
  | climb u v y : ends h u v -> 0 <= y -> piece h (abscissa u v y, y) (column u v, y + 1)
  | run x : piece h (x, row h) (x + 1, row h).
  Definition either_way h : moves := fun p q => piece h p q \/ piece h q p.

  Lemma ends_small h u v : ends h u v -> (u < n /\ v < n)%N.
  Proof.
    intros [Hh E].
    split; apply Hn, (end_is_vertex G h _ Hh); destruct E as [-> | ->]; now cbv; auto.
  Qed.

  Lemma column_order h k u v u' v' : ends h u v -> ends k u' v' ->
    column u v < column u' v' /\ (u <= u')%N \/ column u' v' < column u v /\ (u' <= u)%N \/
    u = u' /\ v = v' /\ h = k.
  Proof.
    intros Hh Hk. generalize (ends_small _ _ _ Hh) (ends_small _ _ _ Hk). unfold column.
    destruct (N.lt_total u u') as [| [<- |]]; [left; nia | | right; left; nia].
    destruct (N.lt_total v v') as [| [<- |]]; [lia | | lia]. right. right. repeat split.
    destruct Hh as [Hh [-> | ->]], Hk as [Hk [-> | ->]]; try easy; apply HG in Hh, Hk; lia.
  Qed.

  Lemma pieces_are_plane h k a b c d : In h G -> In k G -> piece h a b -> piece k c d ->
    runs_into (a, b) (c, d) -> h = k /\ a = c /\ b = d.
  Proof.
    intros Hh Hk [u v y Huv Hy | x] [u' v' y' Huv' Hy' | x'] (s & t & Hs & Ht & Ex & Ey);
      cbn [fst snd] in *.
    - apply same_unit in Ey as [<- Est]; try easy.
      destruct (column_order _ _ _ _ _ _ Huv Huv') as [Hlt | [Hlt | (-> & -> & ->)]];
        [exfalso .. | easy].
      + apply (Qlt_not_eq _ _) in Ex; [easy |]. unfold abscissa.
        destruct (y =? 0); apply mix_lt; easy || lia.
      + symmetry in Ex. apply (Qlt_not_eq _ _) in Ex; [easy |].
        unfold abscissa. destruct (y =? 0); apply mix_lt; lra || lia.
    - now apply not_whole in Ey.
    - unfold abscissa in Ex. destruct (Z.eqb_spec y' 0) as [-> | _]; [| now apply not_whole in Ex].
      (* A fan reaches a row only at its top. *)
      assert (Hrow : 1 <= row h) by (unfold row, column; lia). rewrite Zle_Qle in Hrow.
      destruct (not_whole x (column u' v') s t Hs). rewrite Ex.
      unfold mix in *. change (inject_Z 0) with 0%Q in *. change (inject_Z (0 + 1)) with 1%Q in *.
      change (inject_Z 1) with 1%Q in *. assert (t == 1) as -> by lra. ring.
    - apply same_unit in Ex as [<- _]; try easy.
      assert (E : row h = row k) by (apply inject_Z_injective; unfold mix in Ey; lra).
      enough (h = k) by now subst. destruct h as [u v], k as [u' v']. unfold row in E.
      cbn [fst snd] in E.
      destruct (column_order (u, v) (u', v') u v u' v') as [| [| (_ & _ & ?)]]; unfold ends;
        auto; lia.
  Qed.

  Lemma go_back h p q : joins (either_way h) p q -> joins (either_way h) q p.
  Proof. apply joins_sym. unfold either_way. tauto. Qed.

  Lemma in_unit_steps h (at_ : Z -> point) : (forall i, 0 <= i -> piece h (at_ i) (at_ (i + 1))) ->
    forall i, 0 <= i -> joins (either_way h) (at_ i) (at_ 0).
  Proof.
    intros Hstep. apply natlike_ind; [apply joins_refl |]. intros i Hi. apply joins_step. right.
    now apply Hstep.
  Qed.

  (** Both ends of an edge reach the start of its row. Loops are cut out later. *)
  Lemma reaches_row h u v : ends h u v -> joins (either_way h) (Z.of_N u, 0) (0, row h).
  Proof.
    intros Huv. assert (Hrow : 0 < row h) by (unfold row, column; lia).
    apply joins_trans with (abscissa u v (row h), row h).
    - apply go_back, (in_unit_steps h (fun y => (abscissa u v y, y))); [| lia]. intros y Hy.
      unfold abscissa at 2. destruct (Z.eqb_spec (y + 1) 0); [lia | now constructor].
    - apply (in_unit_steps h (fun x => (x, row h))); [constructor |].
      unfold abscissa, column. destruct (_ =? 0); lia.
  Qed.

  Lemma grid_drawing : exists D, draws G D.
  Proof.
    destruct (draw_along G (fun v => (Z.of_N v, 0)) either_way HG) as (D & HD & _); [.. | eauto].
    - intros u v _ _ [= E]. lia.
    - intros [u v] Hh. apply joins_trans with (0, row (u, v));
        [apply (reaches_row _ u v) | apply go_back, (reaches_row _ v u)]; split; auto.
    - intros h v a _ _ [Hpiece | Hpiece]; inversion Hpiece as [u u' y [_ Hends] |];
        unfold row, column in *; try lia.
      subst y. cbn in *. assert (v = u) as -> by lia.
      destruct Hends as [-> | ->]; [now left | now right].
    - intros h k a b c d Hh Hk [Hab | Hab] [Hcd | Hcd] Hrun; unfold same_segment;
        destruct (pieces_are_plane h k _ _ _ _ Hh Hk Hab Hcd) as (-> & -> & ->);
        auto using runs_into_flip_l, runs_into_flip_r.
  Qed.
End Grid.

Theorem drawings_exist G : simple_graph G -> exists D, draws G D.
Proof.
  intros HG. enough (exists n, forall v, In v (vertices G) -> (v < n)%N)
    as [n Hn] by eauto using grid_drawing.
  induction (vertices G) as [| u l [n IH]]; [now exists 0%N |].
  exists (n + u + 1)%N. intros v [<- | Hv%IH]; lia.
Qed.
