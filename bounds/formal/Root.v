(** Every drawing fits the case that decides nothing. *)
From Coq Require Import List NArith QArith Lia Lqa Bool.
From Bounds Require Import Specification Lists Sums Drawings Tables Cases.
Import ListNotations.

Definition problem_of (G : graph) (w : weighting) (only_simple : bool) : problem :=
  {| edge_count := N.of_nat (length G); weight := array 0 (map w G); only_simple := only_simple |}.
Definition root (n : N) (G : graph) : case :=
  {| stop_count := n; arcs := array [] (map (fun e => [e]) G); decided := [] |}.

Fixpoint position (p : point) (l : list point) : nat :=
  match l with [] => 0 | q :: rest => if point_dec p q then 0 else S (position p rest) end.

Lemma nth_position p l : In p l -> nth_error l (position p l) = Some p.
Proof.
  induction l as [| q l IH]; cbn; [easy |]. destruct (point_dec p q); cbn; intuition congruence.
Qed.
Lemma position_less p l : In p l -> (position p l < length l)%nat.
Proof. intros H%nth_position. apply nth_error_Some. congruence. Qed.
Lemma position_nth p l i : NoDup l -> nth_error l i = Some p -> position p l = i.
Proof.
  intros Hl Hi. assert (Hp := nth_error_In _ _ Hi).
  apply (proj1 (NoDup_nth_error l) Hl); [now apply position_less | now rewrite nth_position].
Qed.
Lemma position_steps p q l :
  In p l -> In q l -> position q l = S (position p l) -> In (p, q) (steps l).
Proof.
  intros Hp%nth_position Hq%nth_position E. rewrite E in Hq. clear E. revert Hp Hq.
  generalize (position p l). induction l as [| a [| b l] IH]; intros [| i]; try easy.
  - intros [= ->] [= ->]. now left.
  - right. now apply (IH i).
Qed.

Section Root.
  Context {G : graph} {w : weighting} {D : drawing} (only_simple : bool) (n : N).
  Hypotheses (HG : simple_graph G) (Hw : nonnegative G w) (HD : draws G D).
  Hypothesis Hsimple : only_simple = true -> simple G D.

  (** The picture of D: a point's time on an edge is its place in that edge's line. *)
  Let listed e := (N.to_nat e < length G)%nat.
  Let ends e : edge := nth (N.to_nat e) G (0, 0)%N.
  Let P := {| on e p := listed e /\ In p (line D (ends e));
              time e p := Z.of_nat (position p (line D (ends e))) |}.

  Lemma ends_in e : listed e -> In (ends e) G.
  Proof. apply nth_In. Qed.
  Lemma ends_differ e f : listed e -> listed f -> ends e = ends f -> e = f.
  Proof. intros He Hf E. apply N2Nat.inj, (proj1 (NoDup_nth G (0, 0)%N) (proj1 HG)); easy. Qed.

  Lemma root_arcs e s : In s (arcs (root n G) e) <-> listed e /\ s = ends e.
  Proof.
    cbn [arcs root]. rewrite array_nth. unfold listed, ends. generalize (N.to_nat e). clear.
    induction G as [| g l IH]; intros [| i]; cbn; rewrite ?IH; intuition (auto; lia).
  Qed.

  Lemma root_link e a b :
    link (arcs (root n G) e) a b -> listed e /\ (ends e = (a, b) \/ ends e = (b, a)).
  Proof. unfold link. rewrite !root_arcs. intuition. Qed.

  Lemma root_stop e a : stop (root n G) e a <-> listed e /\ is_end a (ends e).
  Proof.
    unfold is_end. split; [intros (b & [He [-> | ->]]%root_link); auto |].
    intros [He [-> | ->]]; eexists; [left | right]; apply root_arcs;
      eauto using surjective_pairing, eq_sym.
  Qed.

  Lemma root_stop_vertex e a : stop (root n G) e a -> In a (vertices G).
  Proof. intros [He Ha]%root_stop. eauto using end_is_vertex, ends_in. Qed.

  (** Time runs from the first end of an edge to its second. *)
  Lemma time_range e p : on P e p ->
    (time P e (place D (fst (ends e))) <= time P e p <= time P e (place D (snd (ends e))))%Z.
  Proof.
    intros [He Hp%position_less]. assert (Hl := NoDup_line HD _ HG (ends_in e He)). cbn [time P].
    rewrite (position_nth (place D (fst (ends e))) _ 0 Hl eq_refl).
    rewrite (position_nth (place D (snd (ends e))) _ (S (length (corners D (ends e)))) Hl).
    - unfold line at 2 in Hp. cbn [length] in Hp. rewrite app_length in Hp. cbn [length] in Hp. lia.
    - cbn. now rewrite nth_error_app2, Nat.sub_diag.
  Qed.

  Lemma inside_corner e p : inside P e p -> listed e /\ In p (corners D (ends e)).
  Proof.
    intros ([He [Hp | (v & Hv & ->)]%in_line] & q & r & Hq%time_range & Hr%time_range & Hlt);
      [easy |].
    destruct Hv as [-> | ->]; lia.
  Qed.

  Lemma step_on_line e p q : step P e p q -> listed e /\ on_line D (ends e) p q.
  Proof.
    intros ([He Hp] & [_ Hq] & Hgap). split; [easy |]. cbn [time P] in Hgap.
    destruct (Nat.eq_dec (position q (line D (ends e))) (S (position p (line D (ends e)))));
      [left | right]; apply position_steps; auto; lia.
  Qed.

  Lemma root_affordable x : marks P x ->
    over_pairs (fun e f => array 0 (map w G) e * array 0 (map w G) f * one_if (x (e, f)))
      (below (N.of_nat (length G))) <= cost G w D.
  Proof.
    intros Hx. set (ids := below _).
    assert (E : G = map ends ids).
    { unfold ids, below, range, ends. rewrite Nat2N.id, map_map.
      rewrite (map_ext _ (fun i => nth i G (0, 0)%N)) by (intros; now rewrite Nat2N.id). clear.
      induction G as [| g l IH]; [easy |]. cbn [length seq map]. rewrite <- seq_shift, map_map.
      now f_equal. }
    assert (Hweight : forall e, In e ids -> array 0 (map w G) e = w (ends e) /\ 0 <= w (ends e)).
    { intros e He%in_below. assert (listed e) by (unfold listed; lia).
      split; [| auto using ends_in].
      rewrite array_nth, (nth_indep _ 0 (w (0, 0)%N)) by now rewrite map_length. apply map_nth. }
    rewrite cost_by_pairs. unfold over_pairs. rewrite (f_equal pairs E), pairs_map, sum_map.
    apply sum_le. intros [e f] ([-> He]%Hweight & [-> Hf]%Hweight & _)%in_pairs.
    rewrite !(Qmult_comm (_ * _)). apply Qmult_le_compat_r; [| now apply Qmult_le_0_compat].
    destruct (x (e, f)) eqn:Hcross; [| apply size_nonneg].
    apply Hx in Hcross as (_ & p & [_ Hpe]%inside_corner & [_ Hpf]%inside_corner).
    apply (size_le [p]), NoDup_incl_length; [repeat constructor; easy |].
    intros q [<- | []]. now apply in_crossings.
  Qed.

  Lemma root_genuine : genuine (problem_of G w only_simple) (cost G w D) P.
  Proof.
    split.
    - intros e p [He _]. unfold listed in He. cbn. lia.
    - intros e p q [_ Hp%nth_position] [_ Hq%nth_position] E%Nat2Z.inj. congruence.
    - intros e p q t _ [He Hq%position_less] Ht. cbn [time P] in *.
      destruct (nth_error (line D (ends e)) (Z.to_nat t)) as [r |] eqn:Er;
        [| apply nth_error_None in Er; lia].
      exists r. split; [split; eauto using nth_error_In |].
      rewrite (position_nth _ _ _ (NoDup_line HD _ HG (ends_in e He)) Er). lia.
    - intros e f a b c d [He Hab]%step_on_line [Hf Hcd]%step_on_line Hrun.
      destruct (lines_are_plane G D (ends e) (ends f) a b c d); auto using ends_in, ends_differ.
    - intros [Honce _]%Hsimple e f p q Hef [He ?] [Hf ?] [_ ?] [_ ?].
      apply (Honce (ends e) (ends f)); auto using ends_in, ends_differ.
    - intros [_ Htriple]%Hsimple e f g p [He ?]%inside_corner [Hf ?]%inside_corner
        [Hg ?]%inside_corner.
      destruct (Htriple (ends e) (ends f) (ends g) p) as [| [|]]; auto using ends_in, ends_differ.
    - exact root_affordable.
  Qed.

  Theorem root_fits :
    exists P spot, fits (problem_of G w only_simple) (cost G w D) (root n G) P spot.
  Proof.
    assert (Hwhole : forall e a b p, link (arcs (root n G) e) a b -> on P e p ->
      piece P (place D) e a b p).
    { intros e a b p [_ E]%root_link Hp. split; [easy |]. apply time_range in Hp.
      destruct E as [E | E]; rewrite E in Hp; auto. }
    exists P, (place D). split; [exact root_genuine | split | | easy].
    - intros e a [He Ha]%root_stop. split; [easy |]. apply in_line. eauto.
    - intros e f a b Ha%root_stop_vertex Hb%root_stop_vertex. now apply HD.
    - intros e f a Ha%root_stop_vertex [He Hon]. apply root_stop.
      auto using (vertex_on_line HD), ends_in.
    - intros e a b v [_ [E | E]]%root_link [_ Hv]%root_stop _; rewrite E in Hv; destruct Hv; auto.
    - auto.
    - intros e p Hp.
      assert (Harc : In (ends e) (arcs (root n G) e)) by (apply root_arcs; now destruct Hp).
      destruct (ends e) as [a b] in Harc. exists a, b. unfold link in Hwhole. auto.
  Qed.
End Root.
