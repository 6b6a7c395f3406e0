(** Concavity. A drawing's cost is affine in each weight, so a thrifty choice's cost is concave in
    each. Change the edges from one law to the other, one at a time. *)
From Coq Require Import List QArith Lqa.
From Bounds Require Import Specification Lists Sums Statements Means Choices Truncation.
Import ListNotations.

(** As the weight of e alone varies, f lies below a rising line that touches it at w. *)
Definition supported (f : weighting -> Q) (e : edge) (w : weighting) := exists slope, 0 <= slope /\
  forall u, (forall k, k <> e -> u k = w k) -> f u <= f w + slope * (u e - w e).

Lemma cost_supported G D e w :
  NoDup G -> (forall k, 0 <= w k) -> supported (fun u => cost G u D) e w.
Proof.
  intros HG Hw.
  exists (sum (fun '(a, b) => size (crossings D a b) *
    if edge_dec a e then w b else if edge_dec b e then w a else 0) (pairs G)). split.
  - apply sum_nonneg. intros [a b] _. apply Qmult_le_0_compat; [apply size_nonneg |].
    now destruct (edge_dec a e), (edge_dec b e).
  - intros u Hu. unfold cost. rewrite Qmult_comm, <- sum_scale, <- sum_plus. apply sum_le.
    intros [a b] (_ & _ & Hab)%in_pairs. specialize (Hab HG). rewrite !sum_const.
    destruct (edge_dec a e) as [-> | ->%Hu], (edge_dec b e) as [-> | ->%Hu]; [easy | lra ..].
Qed.

Lemma thrifty_supported G C e w : NoDup G -> thrifty G C -> (forall k, 0 <= w k) ->
  supported (fun u => cost G u (C u)) e w.
Proof.
  intros HG HC (slope & Hslope & Hline)%(cost_supported G (C w) e w HG).
  exists slope. split; [easy |]. intros u Hu%Hline. specialize (HC w u). lra.
Qed.

Lemma assign_nonneg e x (w : weighting) :
  0 <= x -> (forall k, 0 <= w k) -> forall k, 0 <= assign e x w k.
Proof. intros Hx Hw k. unfold assign. now destruct (same_edge k e). Qed.

Lemma change_laws G K L : NoDup G -> are_laws K -> are_laws L -> (forall e, lighter (K e) (L e)) ->
  forall f, (forall e w, In e G -> (forall k, 0 <= w k) -> supported f e w) ->
    expect G K f <= expect G L f.
Proof.
  intros HG HK HL Hlighter. induction HG as [| e G Hnew _ IH]; intros f Hf; [apply Qle_refl |].
  apply Qle_trans with (mean (K e) (fun x => expect G L (fun w => f (assign e x w)))).
  - (* The later edges, with the weight of e fixed. *)
    apply (mean_le (HK e)). intros x Hx%(value_nonneg (HK e)). apply IH. intros k w Hk Hw.
    destruct (Hf k (assign e x w)) as (slope & Hslope & Hline);
      auto using assign_nonneg with datatypes.
    exists slope. split; [easy |]. intros u Hu. specialize (Hline (assign e x u)).
    rewrite !(assign_other e x _ k) in Hline by congruence. apply Hline.
    intros j Hj. unfold assign. destruct (same_edge j e); auto.
  - (* Then e, with the others fixed. *)
    cbn [expect]. rewrite <- !(expect_mean G L _ (fun w x => f (assign e x w))).
    apply (expect_le HL). intros w Hw. apply concave_mean; auto. intros top x [Hx _].
    destruct (Hf e (assign e x w)) as (slope & Hslope & Hline);
      eauto using assign_nonneg, (outcome_nonneg HL) with datatypes.
    exists slope. split; [easy |]. intros y. specialize (Hline (assign e y w)).
    rewrite !assign_same in Hline. apply Hline. intros k Hk. now rewrite !assign_other.
Qed.

Theorem heavier_gains G K L : simple_graph G -> are_laws K -> are_laws L ->
  (forall e, lighter (K e) (L e)) -> gains 1 G K G L.
Proof.
  intros [HG _] HK HL Hlighter C (B & Hthrifty & HB & Hle)%(make_thrifty G L C HL).
  exists B. split; [easy |]. rewrite Qmult_1_l. eapply Qle_trans, Hle.
  apply change_laws; auto using thrifty_supported.
Qed.
