(** Binomial coefficients, and tosses of a fair coin. *)
From Coq Require Import List QArith Qpower Lia Lqa.
From Bounds Require Import Specification Sums Statements Means.

Lemma binomial_0 n : binomial n 0 = 1.
Proof. now destruct n. Qed.

Lemma small_binomials n : let x := number n in
  binomial n 1 == x /\ 2 * binomial n 2 == x * (x - 1) /\ 6 * binomial n 3 ==
    x * (x - 1) * (x - 2) /\
  24 * binomial n 4 == x * (x - 1) * (x - 2) * (x - 3).
Proof. induction n; [easy |]. cbn [binomial]. cbv zeta in *. rewrite number_S, binomial_0. lra. Qed.

Lemma binomial_4_step n : (4 <= n)%nat ->
  binomial (S n) 4 == number (S n) / (number (S n) - 4) * binomial n 4.
Proof.
  intros Hn%number_le. change (number 4) with 4 in Hn.
  apply (Qmult_inj_l _ _ 24); [easy |].
  rewrite Qmult_assoc, (Qmult_comm 24 (_ / _)), <- Qmult_assoc.
  destruct (small_binomials n) as (_ & _ & _ & ->), (small_binomials (S n)) as (_ & _ & _ & ->).
  rewrite number_S. field. lra.
Qed.

Lemma step_factor_pos n : (4 <= n)%nat -> 0 < number (S n) / (number (S n) - 4).
Proof.
  intros Hn%number_le. change (number 4) with 4 in Hn. apply Qlt_shift_div_l; rewrite number_S; lra.
Qed.

Lemma binomial_4_pos n : (4 <= n)%nat -> 0 < binomial n 4.
Proof.
  induction 1 as [| n Hn IH]; [easy |]. rewrite binomial_4_step by easy.
  apply step_factor_pos in Hn. nra.
Qed.

Lemma growth_pos s n : (4 <= s <= n)%nat -> 0 < binomial n 4 / binomial s 4.
Proof. intros H. apply Qlt_shift_div_l; [| rewrite Qmult_0_l]; apply binomial_4_pos; lia. Qed.

(** * The mean of g at the number of heads in m tosses *)
Fixpoint tosses (m : nat) (g : nat -> Q) : Q :=
  match m with O => g O | S m => (1 # 2) * (tosses m g + tosses m (fun k => g (S k))) end.

Lemma tosses_le m : forall g h, (forall k, g k <= h k) -> tosses m g <= tosses m h.
Proof.
  induction m as [| m IH]; intros g h H; cbn; [easy |].
  generalize (IH g h H) (IH _ _ (fun k => H (S k))). lra.
Qed.

(** Heads and tails have the same law. *)
Lemma heads_and_tails c m : forall g h,
  (forall j k, (j + k)%nat = m -> c <= g j + h k) -> c <= tosses m g + tosses m h.
Proof.
  induction m as [| m IH]; intros g h H; cbn; [auto |].
  enough (c <= tosses m g + tosses m (fun k => h (S k)) /\
          c <= tosses m (fun k => g (S k)) + tosses m h) by lra.
  split; apply IH; intros; apply H; lia.
Qed.

(** Pascal's rule. The sum may run past m, where the coefficients are 0. *)
Lemma tosses_binomial m : forall g count, (m < count)%nat ->
  sum (fun k => binomial m k * g k) (seq 0 count) == 2 ^ Z.of_nat m * tosses m g.
Proof.
  induction m as [| m IH]; intros g [| count] Hcount; try lia;
    cbn [seq sum]; rewrite <- seq_shift, sum_map; cbn [binomial tosses].
  - rewrite sum_scale. cbn. ring.
  - assert (Htails := IH g (S count) ltac:(lia)).
    assert (Hheads := IH (fun k => g (S k)) count ltac:(lia)).
    cbn [seq sum] in Htails. rewrite <- seq_shift, sum_map, binomial_0 in Htails.
    rewrite (sum_ext _ _ _ (fun k _ => Qmult_plus_distr_l _ _ _)), sum_plus.
    rewrite Nat2Z.inj_succ, <- Z.add_1_r, Qpower_plus by easy. change (2 ^ 1) with 2.
    cbv beta in Hheads. lra.
Qed.
