(** The rule integrality: if every weight is a multiple of g, every cost is a multiple of g². *)
From Coq Require Import List QArith Qround Lqa.
From Bounds Require Import Specification Lists Tables.

Definition check_integrality (G : graph) (w : weighting) (g known bound : Q) : bool :=
  negb (Qle_bool g 0) && forallb (fun e => Qeq_bool (w e) (inject_Z (Qfloor (w e / g)) * g)) G &&
  Qle_bool bound (inject_Z (Qceiling (known / (g * g))) * (g * g)).

Lemma sum_of_multiples {A} step (f : A -> Q) l :
  (forall a, In a l -> exists k, f a == inject_Z k * step) ->
  exists k, sum f l == inject_Z k * step.
Proof.
  induction l as [| a l IH]; intros H; [exists 0%Z; cbn; ring |].
  destruct IH as [j Hj], (H a) as [k Hk]; auto with datatypes.
  exists (k + j)%Z. rewrite inject_Z_plus. cbn. lra.
Qed.

Theorem integrality_sound G w g known bound :
  cr_at_least G w known -> check_integrality G w g known bound = true -> cr_at_least G w bound.
Proof.
  intros Hknown [[Hg Hwhole]%andb_prop Hbound%Qle_bool_iff]%andb_prop D HD%Hknown.
  assert (Hstep : 0 < g * g).
  { enough (0 < g) by nra. apply Qnot_le_lt. rewrite <- Qle_bool_iff. now destruct (Qle_bool g 0). }
  assert (exists k, cost G w D == inject_Z k * (g * g)) as [k Hk].
  { apply sum_of_multiples. intros [e f] (He & Hf & _)%in_pairs. apply sum_of_multiples. intros _ _.
    apply (passed Hwhole), Qeq_bool_iff in He, Hf. exists (Qfloor (w e / g) * Qfloor (w f / g))%Z.
    rewrite inject_Z_mult. etransitivity; [apply (Qmult_comp _ _ He _ _ Hf) | ring]. }
  rewrite Hk in *. apply (Qle_trans _ _ _ Hbound), Qmult_le_r; [easy |].
  rewrite <- Zle_Qle, <- (Qceiling_Z k). now apply Qceiling_resp_le, Qle_shift_div_r.
Qed.
