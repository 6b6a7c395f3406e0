(** The binomial sum and the median Crossing Lemma. The edges that weigh at least nu are at least
    as many as the heads in m tosses of a fair coin; apply the Crossing Lemma to them. *)
From Coq Require Import List QArith Qpower Lia Lqa.
From Bounds Require Import Specification Lists Sums Drawings Statements Means Deletion Binomials.
Import ListNotations.

Definition heavy (nu : Q) (w : weighting) (e : edge) : bool := Qle_bool nu (w e).

Lemma heavy_edges_cost G w nu D : 0 <= nu -> (forall e, 0 <= w e) ->
  nu ^ 2 * cost (filter (heavy nu w) G) unweighted D <= cost G w D.
Proof.
  intros Hnu Hw. rewrite cost_filter, cost_by_pairs, <- sum_scale. apply sum_le. intros [e f] _.
  rewrite !Qmult_assoc. apply Qmult_le_compat_r; [| apply size_nonneg].
  generalize (Hw e) (Hw f). unfold heavy, unweighted.
  destruct (Qle_bool_spec nu (w e)), (Qle_bool_spec nu (w f)); cbn; nra.
Qed.

Lemma heavy_edges_beat_heads G L nu : NoDup G -> are_laws L -> median_reaches L nu ->
  forall g, (forall k, g k <= g (S k)) ->
  tosses (length G) g <= expect G L (fun w => g (length (filter (heavy nu w) G))).
Proof.
  intros HG HL Hmedian. induction HG as [| e G Hnew _ IH]; intros g Hg; [apply Qle_refl |].
  cbn [length tosses expect]. set (tails := tosses _ g). set (heads := tosses _ _).
  assert (Hmore : tails <= heads) by now apply tosses_le.
  apply Qle_trans with
    (mean (L e) (fun x => tails + (heads - tails) * (if Qle_bool nu x then 1 else 0))).
  { rewrite mean_plus, mean_scale, (mean_const (HL e)).
    specialize (Hmedian e). change (1 / 2) with (1 # 2) in Hmedian. unfold survival in Hmedian.
    nra. }
  apply (mean_le (HL e)). intros x _.
  rewrite (expect_ext _ _ _ (fun w => let k := length (filter (heavy nu w) G) in
    if Qle_bool nu x then g (S k) else g k)).
  - generalize (IH g Hg) (IH (fun k => g (S k)) (fun k => Hg (S k))). fold tails heads.
    destruct (Qle_bool nu x); cbv zeta; lra.
  - intros w. cbn [filter]. rewrite (filter_ext_in _ (heavy nu w)); unfold heavy.
    + rewrite assign_same. now destruct (Qle_bool nu x).
    + intros k Hk. rewrite assign_other; congruence.
Qed.

(** What the Crossing Lemma gives for k edges, but for a constant factor. *)
Definition dense_cube (n k : nat) : Q := one_if (dense n k) * number k ^ 3.

Lemma cube_lt a b : a < b -> a ^ 3 < b ^ 3.
Proof.
  intros H. assert (Hgap : 0 < (b - a) * (b - a)) by nra.
  generalize (Qsqr_nonneg (a + b)). cbn. nra.
Qed.
Lemma cube_nonneg a : 0 <= a -> 0 <= a ^ 3.
Proof. apply Qpower_0_le. Qed.

Lemma dense_cube_grows n k : dense_cube n k <= dense_cube n (S k).
Proof.
  generalize (number_S k) (cube_nonneg _ (number_nonneg k)) (cube_lt (number k) (number (S k))).
  unfold dense_cube, dense.
  destruct (Qle_bool_spec (103 * number n) (16 * number k)),
    (Qle_bool_spec (103 * number n) (16 * number (S k))); cbn [one_if]; lra.
Qed.

Definition factor (n : nat) (nu : Q) := 1024 / 31827 * nu ^ 2 / number n ^ 2.
Lemma factor_nonneg n nu : 0 <= factor n nu.
Proof. repeat (apply Qmult_le_0_compat; [| auto using Qinv_le_0_compat, Qsqr_nonneg]); easy. Qed.

Lemma bound_by_tosses G n m L nu : crossing_lemma ->
  has_size G n m -> are_laws L -> 0 <= nu -> median_reaches L nu ->
  Ecr_at_least G L (factor n nu * tosses m (dense_cube n)).
Proof.
  intros Hlemma (HG & Hn & Hvertices & <-) HL Hnu Hmedian C HC.
  apply Qle_trans with
    (factor n nu * expect G L (fun w => dense_cube n (length (filter (heavy nu w) G)))).
  { generalize (heavy_edges_beat_heads G L nu (proj1 HG) HL Hmedian _ (dense_cube_grows n))
      (factor_nonneg n nu). nra. }
  rewrite <- expect_scale. apply (expect_le HL). intros w Hw.
  eapply Qle_trans, (heavy_edges_cost G w nu _ Hnu (outcome_nonneg HL G w Hw)).
  set (F := filter (heavy nu w) G). assert (Hsquare := Qsqr_nonneg nu).
  unfold dense_cube. destruct (dense n (length F)) eqn:Hdense; cbn [one_if].
  - assert (HF : has_size F n (length F)).
    { split; [now apply simple_graph_filter |]. eauto using incl_tran, vertices_filter. }
    rewrite (Qmult_comm (nu ^ 2)). eapply Qle_trans; [| apply Qmult_le_compat_r; [| easy]].
    2: { apply (Hlemma F n _ HF Hdense), draws_filter, HC. }
    unfold factor, Qdiv. apply Qle_lteq. right. ring.
  - assert (0 <= cost F unweighted (C w)) by now apply cost_nonneg. nra.
Qed.

(** Of k and m - k, either both are dense and their cubes add up to m^3/4 by convexity, or one
    is not, and then the threshold on m makes the other's cube that large by itself. *)
Lemma two_cubes n j k : let m := number (j + k) in
  (16 * m) ^ 3 <= 4 * (16 * m - 103 * number n) ^ 3 ->
    (1 # 4) * m ^ 3 <= dense_cube n j + dense_cube n k.
Proof.
  cbv zeta. rewrite number_add. unfold dense_cube, dense.
  generalize (number_nonneg j) (number_nonneg k).
  generalize (number j) (number k) (103 * number n). intros a b least Ha Hb Hthreshold.
  assert (Hhalf : 2 * least <= 16 * (a + b)).
  { apply Qnot_lt_le. intros Hsmall.
    assert (Hless := cube_lt (16 * (a + b) - least) (8 * (a + b))).
    assert (Hpos := cube_nonneg (a + b)). cbn in *. lra. }
  generalize (cube_lt (16 * (a + b) - least) (16 * a)) (cube_lt (16 * (a + b) - least) (16 * b)).
  assert (Hconvex : 0 <= (a + b) * (a - b) ^ 2) by (apply Qmult_le_0_compat, Qsqr_nonneg; lra).
  destruct (Qle_bool_spec least (16 * a)), (Qle_bool_spec least (16 * b)); cbn in *; lra.
Qed.
