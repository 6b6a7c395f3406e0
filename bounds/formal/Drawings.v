(** First facts about drawings and their cost, and how to make a drawing out of walks. *)
From Coq Require Import List QArith Lia Lqa.
From Bounds Require Import Specification Lists Sums.
Import ListNotations.

Definition is_end (v : vertex) (e : edge) := v = fst e \/ v = snd e.

Lemma end_is_vertex G e v : In e G -> is_end v e -> In v (vertices G).
Proof. intros He [-> | ->]; apply in_or_app; auto using in_map. Qed.

Lemma in_line D e p :
  In p (line D e) <-> In p (corners D e) \/ exists v, is_end v e /\ p = place D v.
Proof.
  unfold line, is_end. cbn. rewrite in_app_iff. cbn. split.
  - intros [<- | [H | [<- | []]]]; eauto.
  - intros [H | (v & [-> | ->] & ->)]; auto.
Qed.

Lemma in_crossings D e f p : In p (crossings D e f) <-> In p (corners D e) /\ In p (corners D f).
Proof. unfold crossings. now rewrite filter_In, (existsb_In _ same_point_eq). Qed.

Lemma cost_by_pairs G w D :
  cost G w D == over_pairs (fun e f => w e * w f * size (crossings D e f)) G.
Proof. apply sum_ext. intros [e f] _. apply sum_const. Qed.

Lemma cost_nonneg G w D : nonnegative G w -> 0 <= cost G w D.
Proof.
  intros Hw. apply sum_nonneg. intros [e f] (He & Hf & _)%in_pairs.
  apply sum_nonneg. auto using Qmult_le_0_compat.
Qed.

Section OneDrawing.
  Context {G : graph} {D : drawing} (HD : draws G D).

  Lemma vertex_on_line e v : In e G -> In v (vertices G) -> In (place D v) (line D e) -> is_end v e.
  Proof.
    intros He Hv [H | (u & Hu & H)]%in_line; [now apply (edges_avoid_vertices _ _ HD) in H |].
    apply (vertices_differ _ _ HD) in H; subst; eauto using end_is_vertex.
  Qed.

  Lemma NoDup_line e : simple_graph G -> In e G -> NoDup (line D e).
  Proof.
    intros [_ Hlt] He. assert (Hends := fun v => end_is_vertex G e v He). unfold is_end in Hends.
    destruct HD as [Hdiffer Havoid Hself _]. constructor.
    - intros [H | [H | []]]%in_app_or; [apply Havoid in H | apply Hdiffer in H]; auto.
      destruct e. apply Hlt in He. cbn in H. lia.
    - apply NoDup_append; [auto | repeat constructor; easy |].
      intros p Hp [<- | []]. apply Havoid in Hp; auto.
  Qed.

  Lemma NoDup_crossings e f : In e G -> NoDup (crossings D e f).
  Proof. intros He. apply NoDup_filter, HD, He. Qed.

  Lemma crossings_comm e f : In e G -> In f G -> size (crossings D e f) == size (crossings D f e).
  Proof.
    intros He Hf. apply Qle_antisym; apply size_le, NoDup_incl_length; auto using NoDup_crossings;
      intros p; rewrite !in_crossings; tauto.
  Qed.
End OneDrawing.

(** * Segments have no direction. *)
Definition same_segment (a b c d : point) := a = c /\ b = d \/ a = d /\ b = c.

Lemma runs_into_flip_l a b t : runs_into (a, b) t -> runs_into (b, a) t.
Proof. destruct t. intros (x & y & H). exists (1 - x), y. unfold mix in *. lra. Qed.
Lemma runs_into_flip_r s c d : runs_into s (c, d) -> runs_into s (d, c).
Proof. destruct s. intros (x & y & H). exists x, (1 - y). unfold mix in *. lra. Qed.

(** A segment of the line of e, taken either way. *)
Definition on_line D e (a b : point) :=
  In (a, b) (steps (line D e)) \/ In (b, a) (steps (line D e)).

Lemma lines_are_plane G D e f a b c d : draws G D -> In e G -> In f G ->
  on_line D e a b -> on_line D f c d -> runs_into (a, b) (c, d) -> e = f /\ same_segment a b c d.
Proof.
  intros HD He Hf [Hs | Hs] [Ht | Ht] Hrun; unfold same_segment;
    destruct (segments_meet_at_ends _ _ HD _ _ _ _ He Hf Hs Ht) as [-> [= -> ->]];
    auto using runs_into_flip_l, runs_into_flip_r.
Qed.

(** * Walks. [walk R p l q] goes from p through the points of l to q, by steps that R allows. *)
Definition moves := point -> point -> Prop.
Inductive walk (R : moves) : point -> list point -> point -> Prop :=
| stay p : walk R p [] p
| move p r l q : R p r -> walk R r l q -> walk R p (r :: l) q.
Definition joins R p q := exists l, walk R p l q.

Lemma joins_refl R p : joins R p p.
Proof. exists []. constructor. Qed.
Lemma joins_step (R : moves) p r q : R p r -> joins R r q -> joins R p q.
Proof. intros H [l Hl]. exists (r :: l). now constructor. Qed.
Lemma joins_trans R p r q : joins R p r -> joins R r q -> joins R p q.
Proof. intros [l H]. induction H; eauto using joins_step. Qed.
Lemma joins_mono (R S : moves) p q : (forall a b, R a b -> S a b) -> joins R p q -> joins S p q.
Proof. intros HRS [l H]. induction H; eauto using joins_step, joins_refl. Qed.
Lemma joins_sym (R : moves) p q : (forall a b, R a b -> R b a) -> joins R p q -> joins R q p.
Proof. intros HR [l H]. induction H; eauto using joins_trans, joins_step, joins_refl. Qed.

Lemma joins_chain {A} R (spot : A -> point) last middle : forall first,
  (forall a b, In (a, b) (steps (first :: middle ++ [last])) -> joins R (spot a) (spot b)) ->
  joins R (spot first) (spot last).
Proof.
  induction middle as [| a middle IH]; intros first H; [apply H; now left |].
  apply joins_trans with (spot a); [apply H; now left |]. apply IH. intros. apply H. now right.
Qed.

Lemma walk_steps R p l q : walk R p l q -> forall a b, In (a, b) (steps (p :: l)) -> R a b.
Proof. induction 1; [easy |]. intros a b [[= <- <-] | Hab]; auto. Qed.
Lemma walk_points R p l q : walk R p l q -> forall b, In b l -> exists a, R a b.
Proof. induction 1; [easy |]. intros b [<- | Hb]; eauto. Qed.
Lemma walk_last R p l q : walk R p l q -> l = [] /\ p = q \/ exists middle, l = middle ++ [q].
Proof.
  induction 1 as [| p r l q _ _ [[-> ->] | [middle ->]]]; auto; right;
    [now exists [] | now exists (r :: middle)].
Qed.

(** Cut out the loops. *)
Lemma joins_without_loops R p q : joins R p q -> exists l, walk R p l q /\ NoDup (p :: l).
Proof.
  intros [l H]. induction H as [| p r l q Hpr _ (m & Hm & Hfresh)].
  - exists []. repeat constructor. easy.
  - destruct (in_dec point_dec p (r :: m)) as [Hloop | Hnew].
    + clear Hpr. induction Hm as [| r s m q Hrs Hm IH]; destruct Hloop as [<- | Hloop];
        eauto using walk; [easy |]. apply IH; [now inversion Hfresh | easy].
    + exists (r :: m). split; now constructor.
Qed.

(** Walks for the edges of H make a drawing, if they keep off other vertices and do not overlap. *)
Theorem draw_along H (spot : vertex -> point) (R : edge -> moves) :
  simple_graph H ->
  (forall u v, In u (vertices H) -> In v (vertices H) -> spot u = spot v -> u = v) ->
  (forall h, In h H -> joins (R h) (spot (fst h)) (spot (snd h))) ->
  (forall h v a, In h H -> In v (vertices H) -> R h a (spot v) -> is_end v h) ->
  (forall h k a b c d, In h H -> In k H -> R h a b -> R k c d ->
     runs_into (a, b) (c, d) -> h = k /\ same_segment a b c d) ->
  exists D, draws H D /\ forall h p, In h H -> In p (corners D h) ->
    (exists a, R h a p) /\ forall v, In v (vertices H) -> p <> spot v.
Proof.
  intros [_ Hlt] Hspot Hjoins Hkeep Hplane.
  destruct (finite_choice edge_dec [] (fun h middle =>
    walk (R h) (spot (fst h)) (middle ++ [spot (snd h)]) (spot (snd h)) /\
    NoDup (spot (fst h) :: middle ++ [spot (snd h)])) H) as [middle Hmiddle].
  { intros h Hh. destruct (joins_without_loops _ _ _ (Hjoins h Hh)) as (l & Hl & Hfresh).
    destruct (walk_last _ _ _ _ Hl) as [[_ Hloop] | [middle ->]]; [| eauto].
    apply Hspot in Hloop; try (apply (end_is_vertex H h); unfold is_end; auto).
    destruct h. apply Hlt in Hh. cbn in Hloop. lia. }
  assert (Hcorner : forall h p, In h H -> In p (middle h) ->
    (exists a, R h a p) /\ forall v, In v (vertices H) -> p <> spot v).
  { intros h p Hh Hp.
    destruct (Hmiddle h Hh) as [Hwalk [Hfirst Hlast%NoDup_remove_2]%NoDup_cons_iff].
    destruct (walk_points _ _ _ _ Hwalk p) as [a Ha]; auto with datatypes.
    split; [eauto |]. intros v Hv ->. destruct (Hkeep h v a) as [-> | ->]; auto with datatypes. }
  exists {| place := spot; corners := middle |}.
  split; [split | exact Hcorner]; cbn [place corners].
  - exact Hspot.
  - intros h v Hh Hv Hin. now apply (Hcorner h _ Hh Hin) in Hv.
  - intros h [_ [_ Hfresh%NoDup_remove_1]%NoDup_cons_iff]%Hmiddle. now rewrite app_nil_r in Hfresh.
  - intros h k [a b] [c d] Hh Hk Hs Ht Hrun.
    destruct (Hmiddle h Hh) as [Hwalk Hfresh], (Hmiddle k Hk) as [Hwalk' _].
    assert (Hab := walk_steps _ _ _ _ Hwalk a b Hs).
    assert (Hcd := walk_steps _ _ _ _ Hwalk' c d Ht).
    destruct (Hplane h k a b c d) as [-> [[-> ->] | [-> ->]]]; auto.
    now destruct (steps_one_way _ _ _ Hfresh Hs).
Qed.
