(** The value of a leaf: add up its rows with their multipliers, and settle the balance of each
    orbit of pairs in the way that is worst for the bound. All amounts are whole units. *)
From Coq Require Import List NArith QArith Qround Lia Lqa Bool.
From Bounds Require Import Specification Lists Sums Tables Cases Symmetries Tally Rows Averaging.
Import ListNotations.

(** The weight of each pair, rounded down. Pairs of the usual weight share one number in memory. *)
Definition prices (S : problem) (unit : Q) : amounts :=
  let usual := weight S 0%N * weight S 0%N in
  let usual_price := Qfloor (usual / unit) in
  let price w := if Qeq_bool w usual then usual_price else Qfloor (w / unit) in
  map (fun p => (p, price (weight S (fst p) * weight S (snd p)))) (pairs (below (edge_count S))).

(** Each pair's price, less its load. *)
Definition balances (prices : amounts) (packed : list (N * row)) : amounts :=
  prices ++
  flat_map (fun '(y, r) => let z := (- Z.of_N y)%Z in map (fun p => (p, z)) (row_pairs r)) packed.
(** The least that a balance can add: a pair that is not decided may cross or not. *)
Definition settle (decided : option bool) (balance : Z) : Z :=
  match decided with Some true => balance | Some false => 0%Z | None => Z.min 0 balance end.
Definition total {A} (f : A -> Z) (l : list A) : Z := fold_right (fun a z => f a + z)%Z 0%Z l.
Definition on_pairs (s : symmetry) : N * N -> N * N :=
  let move := on_edges s in fun '(e, f) => ordered (move e) (move f).

Definition leaf_value (c : case) (prices : amounts) (group : list symmetry)
  (packed : list (N * row)) : Z :=
  let lead := representative (map on_pairs group) (map fst prices) in
  let decide := decision c in
  total (fun '(y, r) => Z.of_N y * demand r)%Z packed +
  total (fun '(p, z) => settle (decide p) z)
    (tally (map (fun '(p, z) => (lead p, z)) (balances prices packed))).

Lemma total_sum {A} (f : A -> Z) l : inject_Z (total f l) == sum (fun a => inject_Z (f a)) l.
Proof.
  induction l as [| a l IH]; [easy |]. cbn [total fold_right sum]. now rewrite inject_Z_plus, <- IH.
Qed.

Section Leaf.
  Context {S : problem} {budget : Q} {c : case} (unit : Q).
  Variables (group : list symmetry) (packed : list (N * row)).
  Hypotheses (Hunit : 0 < unit) (Hgroup : forallb (is_symmetry S c) group = true).
  Hypothesis Hrows : forall y r, In (y, r) packed -> holds S budget c r.

  (** x marks the pairs that cross in some picture that fits the case. *)
  Definition realised (x : marking) := exists P spot, fits S budget c P spot /\ marks P x.
  Let demands := inject_Z (total (fun '(y, r) => Z.of_N y * demand r)%Z packed).
  Let ids := below (edge_count S).

  Lemma cross_listed P e f : genuine S budget P -> cross P e f -> In (e, f) (list_prod ids ids).
  Proof.
    intros HP (_ & p & [He _] & [Hf _]). apply in_prod; apply in_below; eapply on_listed; eauto.
  Qed.

  Lemma marking_exists P : genuine S budget P -> ~ ~ exists x, marks P x.
  Proof.
    intros HP Hnone.
    apply (finite_decision edge_dec (fun '(e, f) => cross P e f) (list_prod ids ids)).
    intros [test Htest]. apply Hnone.
    exists (fun p => existsb (same_edge p) (list_prod ids ids) && test p).
    intros e f. rewrite andb_true_iff, (existsb_In _ same_edge_eq).
    generalize (Htest (e, f)) (cross_listed P e f HP). tauto.
  Qed.

  (** The rows, times their multipliers, taken from the cost of one picture. *)
  Lemma one_picture x : realised x ->
    demands + dot (balances (prices S unit) packed) (fun p => one_if (x p)) <= budget / unit.
  Proof.
    intros (P & spot & [Hgenuine Hplaced _ _] & Hx). unfold dot, balances, demands.
    rewrite sum_app, sum_flat_map, total_sum, Qplus_comm, <- Qplus_assoc, <- sum_plus,
      <- (Qplus_0_r (_ / _)).
    apply Qplus_le_compat.
    - apply Qle_shift_div_l; [easy |]. eapply Qle_trans, (affordable _ _ _ Hgenuine x Hx).
      unfold prices. rewrite Qmult_comm, <- sum_scale, sum_map. apply sum_le. intros [e f] _.
      rewrite Qmult_assoc. apply Qmult_le_compat_r; [| apply one_if_bounds].
      assert (Hfloor : forall w, unit * inject_Z (Qfloor (w / unit)) <= w).
      { intros w. rewrite <- (Qmult_div_r w unit) at 2 by lra. now apply Qmult_le_l, Qfloor_le. }
      cbn [fst snd]. destruct (Qeq_bool _ _) eqn:E; [apply Qeq_bool_iff in E as -> |]; apply Hfloor.
    - rewrite <- (Qmult_0_l (size packed)), <- sum_const. apply sum_le. intros [y r] Hr.
      rewrite sum_map, sum_scale, inject_Z_opp, inject_Z_mult.
      assert (0 <= inject_Z (Z.of_N y)) by (rewrite <- (Zle_Qle 0); lia).
      generalize (Hrows y r Hr P spot x Hgenuine Hplaced Hx). nra.
  Qed.

  Lemma symmetry_respected s :
    In s group -> respected realised (fun '(e, f) => (on_edges s e, on_edges s f)).
  Proof.
    intros Hs%(passed Hgroup). split.
    - intros [e f]. apply symmetry_permutes in Hs.
      destruct (forth_onto _ e Hs) as [e' ->], (forth_onto _ f Hs) as [f' ->]. now exists (e', f').
    - intros x (P & spot & Hfits & Hx).
      destruct (symmetry_sound _ _ _ _ _ _ Hs Hfits) as (P' & spot' & Hfits' & Hcross).
      exists P', spot'. split; [easy |]. intros e f. rewrite Hcross. apply Hx.
  Qed.

  Section Family.
    Variable family : list marking.
    Hypothesis Hfamily : forall x, In x family -> realised x.

    Lemma settle_worst p z :
      size family * inject_Z (settle (decision c p) z) <= inject_Z z * how_often family p.
    Proof.
      unfold how_often. rewrite <- sum_scale, Qmult_comm, <- sum_const. apply sum_le.
      intros x (P & spot & Hfits & Hx)%Hfamily. destruct p as [e f], (decision c _) as [b |] eqn:E.
      - apply decision_listed, (obeys _ _ _ _ _ Hfits) in E. rewrite <- (Hx e f) in E.
        apply eq_true_iff_eq in E as ->. destruct b; cbn; unfold inject_Z; lra.
      - destruct (x (e, f)); unfold Qle; cbn -[Z.min]; lia.
    Qed.

    (** The total of [one_picture] over a family. *)
    Lemma all_pictures :
      size family * demands + dot (balances (prices S unit) packed) (how_often family) <=
        size family * (budget / unit).
    Proof.
      rewrite !(Qmult_comm (size family)), <- !sum_const.
      eapply Qle_trans, sum_le; [| intros x Hx; apply one_picture, Hfamily, Hx].
      rewrite sum_plus. apply Qplus_le_r. unfold dot. rewrite sum_swap. apply sum_le.
      intros [p z] _.
      rewrite sum_scale. apply Qle_refl.
    Qed.
  End Family.

  (** In a balanced family a pair crosses as often as its orbit's leader, which takes its
      balance. *)
  Theorem leaf_sound P spot : fits S budget c P spot ->
    inject_Z (leaf_value c (prices S unit) group packed) <= budget / unit.
  Proof.
    intros Hfits. apply Qle_by_contradiction. intros Hhigh.
    apply (marking_exists P); [apply Hfits |]. intros [x Hx].
    apply (balanced_family (list_prod ids ids) realised) with (x := x).
    { intros y z E (P' & spot' & ? & Hy). exists P', spot'. split; [easy |]. intros e f.
      now rewrite <- E. }
    { intros y [e f] (P' & spot' & [Hgenuine] & Hy) H%Hy. now apply (cross_listed P'). }
    { now exists P, spot. }
    intros (family & Hsome & Hfamily & Hbalanced). apply Hhigh.
    assert (Hsize : 0 < size family).
    { destruct family as [| y rest]; [easy |]. rewrite size_cons. generalize (size_nonneg rest).
      lra. }
    apply (Qmult_le_l _ _ _ Hsize). eapply Qle_trans, (all_pictures family Hfamily).
    unfold leaf_value. rewrite inject_Z_plus, Qmult_plus_distr_r. apply Qplus_le_r.
    set (lead := representative _ _). set (merged := map _ (balances _ _)).
    assert (Hlead : forall p, how_often family (lead p) == how_often family p).
    { apply representative_invariant. intros g [e f] (s & <- & Hs%symmetry_respected)%in_map_iff.
      rewrite <- (Hbalanced _ (e, f) Hs). apply sum_ext. intros y (P' & _ & _ & Hy)%Hfamily.
      unfold on_pairs. now rewrite (marks_ordered P'). }
    apply Qle_trans with (dot (tally merged) (how_often family)).
    - rewrite total_sum, <- sum_scale. apply sum_le. intros [p z] _. now apply settle_worst.
    - rewrite dot_tally. unfold dot, merged. rewrite sum_map. apply sum_le. intros [p z] _.
      rewrite Hlead. apply Qle_refl.
  Qed.
End Leaf.
