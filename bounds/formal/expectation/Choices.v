(** Choices of drawings. No choice need be optimal, but the cheapest of finitely many drawings
    can be computed, and its cost has the properties of cr that the proofs use. *)
From Coq Require Import List QArith Lia Lqa.
From Bounds Require Import Specification Lists Sums Statements Means.
Import ListNotations.

(** A thrifty choice takes the cheapest of all the drawings that it ever takes. *)
Definition thrifty G (C : choice) := forall u w, cost G w (C w) <= cost G w (C u).

(** One thrifty choice meets finitely many budgets, if some good drawing meets each. *)
Lemma meet_budgets {A} G (good : drawing -> Prop) (weights : A -> weighting) (budget : A -> Q) l :
  (exists D, good D) ->
  (forall a, In a l -> exists D, good D /\ cost G (weights a) D <= budget a) ->
  exists C, thrifty G C /\ (forall w, good (C w)) /\
    forall a, In a l -> cost G (weights a) (C (weights a)) <= budget a.
Proof.
  intros [first Hfirst]. induction l as [| a l IH]; intros Hmet.
  { exists (fun _ => first). split; [intros u w; lra | easy]. }
  destruct IH as (C & Hthrifty & Hgood & Hl), (Hmet a) as (D & HD & Ha); auto with datatypes.
  exists (fun w => if Qlt_le_dec (cost G w D) (cost G w (C w)) then D else C w). repeat split.
  - intros u w. specialize (Hthrifty u w). do 2 destruct Qlt_le_dec; lra.
  - intros w. now destruct Qlt_le_dec.
  - intros b [<- | Hb%Hl]; destruct Qlt_le_dec; lra.
Qed.

(** If good drawings are never dearer than those of C, a thrifty choice of them is no dearer. *)
Lemma improve G L (good : drawing -> Prop) C : are_laws L ->
  (forall w, nonnegative G w -> exists D, good D /\ cost G w D <= cost G w (C w)) ->
  exists B, thrifty G B /\ (forall w, good (B w)) /\ mean_cost G L B <= mean_cost G L C.
Proof.
  intros HL Hgood.
  destruct (meet_budgets G good (fun w => w) (fun w => cost G w (C w)) (outcomes G L))
    as (B & Hthrifty & HB & Hcheap).
  - destruct (Hgood (fun _ => 0)) as (D & HD & _); [easy | eauto].
  - intros w Hw. apply Hgood. intros e _. now apply (outcome_nonneg HL G).
  - exists B. repeat split; auto. now apply (expect_le HL).
Qed.

Lemma make_thrifty G L C : are_laws L -> chooses G C ->
  exists B, thrifty G B /\ chooses G B /\ mean_cost G L B <= mean_cost G L C.
Proof. intros HL HC. apply improve; eauto using Qle_refl. Qed.

Lemma cost_scaled G c u w D :
  (forall e, In e G -> u e == c * w e) -> cost G u D == c * c * cost G w D.
Proof.
  intros H. unfold cost. rewrite <- sum_scale. apply sum_ext.
  intros [e f] (He & Hf & _)%in_pairs. rewrite !sum_const, (H e He), (H f Hf). ring.
Qed.

Lemma thrifty_scaled G C c u w : thrifty G C -> (forall e, In e G -> u e == c * w e) ->
  cost G u (C u) == c * c * cost G w (C w).
Proof.
  intros HC H. generalize (HC u w) (HC w u). rewrite !(cost_scaled G c u w _ H).
  assert (0 <= c * c) by nra. nra.
Qed.

(** * [gains c H K G L] says that c E cr(H under K) <= E cr(G under L). It carries lower bounds
    from H to G, and upper bounds back. *)
Definition gains (c : Q) H K G L :=
  forall C, chooses G C -> exists B, chooses H B /\ c * mean_cost H K B <= mean_cost G L C.

Lemma gains_lower {c H K G L} a b : gains c H K G L -> 0 <= c -> b == c * a ->
  Ecr_at_least H K a -> Ecr_at_least G L b.
Proof. intros Hgain Hc E Ha C (B & HB%Ha & Hle)%Hgain. nra. Qed.

Lemma gains_upper {c H K G L} a b : gains c H K G L -> 0 < c -> b == c * a ->
  Ecr_at_most G L b -> Ecr_at_most H K a.
Proof. intros Hgain Hc E (C & (B & HB & Hle)%Hgain & Hb). exists B. split; [easy | nra]. Qed.

Lemma gains_trans {c d F J H K G L} product : gains c F J H K -> gains d H K G L ->
  0 <= d -> product == d * c -> gains product F J G L.
Proof.
  intros Hc Hd Hpos E C (B & (A & HA & HAB)%Hc & HBC)%Hd. exists A. rewrite E. split; [easy | nra].
Qed.

(** Scaling the law by c scales E cr by its square. *)
Lemma scaling G v c : is_law v -> 0 < c ->
  gains (c * c) G (each v) G (each (scaled c v)) /\
  gains (/ (c * c)) G (each (scaled c v)) G (each v).
Proof.
  intros Hv Hc. assert (Hscaled := scaled_is_law Hv c (Qlt_le_weak _ _ Hc)).
  assert (E : forall B, thrifty G B ->
    mean_cost G (each (scaled c v)) B == c * c * mean_cost G (each v) B).
  { intros B HB. unfold mean_cost. rewrite <- expect_scale. apply expect_scaled.
    auto using thrifty_scaled. }
  split; intros C HC.
  - destruct (make_thrifty G (each (scaled c v)) C) as (B & HB%E & Hdraws & Hle); try easy.
    exists B. now rewrite <- HB.
  - destruct (make_thrifty G (each v) C) as (B & HB%E & Hdraws & Hle); try easy.
    exists B. split; [easy |]. rewrite HB, Qmult_assoc, (Qmult_comm (/ _)), Qmult_inv_r; nra.
Qed.

Lemma optimal_choice_decides : Optimal_choice.
Proof.
  intros G L C b HL HC Hoptimal.
  assert (Hleast : Ecr_at_least G L (mean_cost G L C)).
  { intros B HB. apply (expect_le HL). intros w Hw. apply Hoptimal; [| easy].
    intros e _. now apply (outcome_nonneg HL G). }
  repeat split;
    [auto | intros Hb B HB%Hleast; lra | intros (B & HB%Hleast & Hb); lra | now exists C].
Qed.
