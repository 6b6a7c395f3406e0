(** Each statement of Statements.v, with the premise that it needs, if any. *)
From Coq Require Import List QArith Qpower Lia Lqa.
From Bounds Require Import Specification Sums Statements Means Choices Binomials Recurrence Median Truncation Concavity Grid.

Theorem choices_exist : Choices_exist.
Proof. intros G [D HD]%drawings_exist. now exists (fun _ => D). Qed.

Theorem optimal_choice : Optimal_choice.
Proof. exact optimal_choice_decides. Qed.

Theorem recurrence_step : simple_drawings_suffice -> Recurrence_step.
Proof.
  intros Hsuffice v [| n] b Hv Hn; [easy |]. replace (S n - 1)%nat with n by lia.
  apply (gains_lower _ _ (one_step Hsuffice v Hv n ltac:(lia))); [| easy].
  apply Qlt_le_weak, step_factor_pos. lia.
Qed.

Theorem recurrence : simple_drawings_suffice -> Recurrence.
Proof.
  intros Hsuffice v s n b Hv Hsn.
  apply (gains_lower _ _ (many_steps Hsuffice v Hv s n Hsn)); [| easy].
  now apply Qlt_le_weak, growth_pos.
Qed.

Theorem recurrence_down : simple_drawings_suffice -> Recurrence_down.
Proof.
  intros Hsuffice v s n b Hv Hsn. assert (Hpos := growth_pos s n Hsn).
  apply (gains_upper _ _ (many_steps Hsuffice v Hv s n Hsn) Hpos). rewrite Qmult_div_r; lra.
Qed.

Theorem binomial_sum : crossing_lemma -> Binomial_sum.
Proof.
  intros Hlemma G n m L nu HG HL Hnu Hmedian C HC.
  rewrite sum_filter, (sum_ext _ (fun k => binomial m k * dense_cube n k))
    by (intros; unfold dense_cube; ring).
  rewrite tosses_binomial, (Qmult_comm (2 ^ _)), Qdiv_mult_l; [| now apply Qpower_not_0 | lia].
  now apply bound_by_tosses.
Qed.

Theorem median_lemma : crossing_lemma -> Median_lemma.
Proof.
  intros Hlemma G n m L nu HG HL Hnu Hmedian Hthreshold C HC.
  eapply Qle_trans, (bound_by_tosses G n m L nu); try easy.
  assert (Hcubes : (1 # 4) * number m ^ 3 <= tosses m (dense_cube n) + tosses m (dense_cube n)).
  { apply heads_and_tails. intros j k <-. now apply two_cubes. }
  apply Qle_trans with (factor n nu * ((1 # 8) * number m ^ 3)).
  - unfold factor, Qdiv. apply Qle_lteq. right. ring.
  - generalize (factor_nonneg n nu). nra.
Qed.

Theorem concavity : Concavity.
Proof.
  intros G K L b HG HK HL Hlighter. assert (Hgain := heavier_gains G K L HG HK HL Hlighter).
  split; [apply (gains_lower _ _ Hgain) | apply (gains_upper _ _ Hgain)]; lra.
Qed.

Theorem concave_lower : Concave_lower.
Proof.
  intros G v w c b HG Hv Hw Hc Hatoms Hb.
  assert (Hscaled := scaled_is_law Hv c (Qlt_le_weak _ _ Hc)).
  apply (concavity G (each (scaled c v)) (each w)); try easy.
  - intros e. now apply lighter_at_atoms.
  - apply (gains_lower b _ (proj1 (scaling G v c Hv Hc))); [nra | easy ..].
Qed.

Theorem concave_upper : Concave_upper.
Proof.
  intros G v w c b HG Hv Hw Hc Hmeans Hcuts Hb.
  assert (Hscaled := scaled_is_law Hv c (Qlt_le_weak _ _ Hc)).
  apply (concavity G (each w) (each (scaled c v))); try easy.
  - intros e. now apply lighter_by_tangents.
  - apply (gains_upper _ b (proj2 (scaling G v c Hv Hc)));
      [apply Qinv_lt_0_compat; nra | field; lra | easy].
Qed.
