(** The recurrence. Delete each vertex of a simple drawing of K_n in turn: a crossing has four
    ends, so it survives n - 4 times. *)
From Coq Require Import List QArith Lia Lqa Bool.
From Bounds Require Import Specification Lists Sums Drawings Statements Means Choices Deletion Binomials.
Import ListNotations.

Lemma size_range n : size (range 0 n) == number n.
Proof. unfold size, range. now rewrite map_length, seq_length. Qed.

Lemma four_ends {G D} a b c d p : simple_graph G -> draws G D -> simple G D ->
  In ((a, b), (c, d)) (pairs G) -> In p (crossings D (a, b) (c, d)) -> NoDup [a; b; c; d].
Proof.
  intros [Honce Hlt] HD Hsimple (He & Hf & Hef)%in_pairs [Hpe Hpf]%in_crossings.
  assert (Hapart : forall v, is_end v (a, b) -> ~ is_end v (c, d)).
  { intros v Hve Hvf. apply (edges_avoid_vertices _ _ HD _ v He); [eauto using end_is_vertex |].
    rewrite <- (edges_meet_once _ _ Hsimple _ _ p (place D v) He Hf); rewrite ?in_line; eauto. }
  generalize (Hapart a) (Hapart b) (Hlt a b He) (Hlt c d Hf). unfold is_end.
  repeat constructor; cbn in *; lia.
Qed.

Lemma survivals n a b c d : NoDup [a; b; c; d] -> incl [a; b; c; d] (range 0 n) ->
  sum (fun x => one_if (avoids x (a, b) && avoids x (c, d))) (range 0 n) <= number n - 4.
Proof.
  intros Hfour Hin. set (survives x := avoids x (a, b) && avoids x (c, d)).
  assert (Hlost := sum_incl (fun x => one_if (negb (survives x))) _ Hfour _ Hin
    (fun x _ => proj1 (one_if_bounds _))).
  rewrite (sum_ext _ (fun _ => 1) [a; b; c; d]) in Hlost.
  2: { intros x [<- | [<- | [<- | [<- | []]]]]; unfold survives, avoids;
         rewrite N.eqb_refl; cbn; now rewrite ?andb_false_r. }
  assert (Hall := sum_plus (fun x => one_if (survives x)) (fun x => one_if (negb (survives x)))
    (range 0 n)).
  rewrite (sum_ext _ (fun _ => 1)), sum_const, size_range in Hall.
  - cbn [sum] in Hlost. unfold survives in *. lra.
  - intros x _. now destruct (survives x).
Qed.

Lemma deletions_cost n w D :
  (forall e, 0 <= w e) -> draws (complete n) D -> simple (complete n) D ->
  sum (fun x => cost (filter (avoids x) (complete n)) w D) (range 0 n) <=
  (number n - 4) * cost (complete n) w D.
Proof.
  intros Hw HD Hsimple. rewrite (sum_ext _ _ _ (fun x _ => cost_filter _ _ _ _)), sum_swap.
  unfold cost. rewrite <- sum_scale. apply sum_le. intros [e f] Hef.
  rewrite (sum_ext _ _ _ (fun x _ => Qmult_comm _ _)), sum_scale, sum_const, (Qmult_comm (_ - 4)).
  destruct (crossings D e f) as [| p more] eqn:Hcross; [change (size []) with 0; lra |].
  rewrite !(Qmult_comm (_ * size _)).
  apply Qmult_le_compat_r; [| auto using Qmult_le_0_compat, size_nonneg].
  destruct e as [a b], f as [c d]. apply survivals.
  - apply (four_ends a b c d p (complete_is_simple n) HD Hsimple Hef). rewrite Hcross. now left.
  - apply in_pairs in Hef as ((Ha & Hb & _)%in_pairs & (Hc & Hd & _)%in_pairs & _).
    auto using incl_cons, incl_nil_l.
Qed.

(** A choice for K_(n+1) leaves one for K_n that is as cheap as any of its deletions. *)
Lemma choice_after_deletion v n C : is_law v -> chooses (complete (S n)) C ->
  exists B, chooses (complete n) B /\ forall x, In x (range 0 (S n)) ->
    mean_cost (complete n) (each v) B <=
    expect (complete (S n)) (each v) (fun w => cost (filter (avoids x) (complete (S n))) w (C w)).
Proof.
  intros Hv HC.
  assert (Hdraws : forall x w, In x (range 0 (S n)) -> draws (complete n) (renamed (skip x) (C w))).
  { intros x w Hx. apply draws_renamed; [apply skip_injective |].
    rewrite complete_without by easy. apply draws_filter, HC. }
  destruct (meet_budgets (complete n) (draws (complete n))
    (fun '(x, w) e => w (rename (skip x) e))
    (fun '(x, w) => cost (filter (avoids x) (complete (S n))) w (C w))
    (list_prod (range 0 (S n)) (outcomes (complete (S n)) (each v))))
    as (B & Hthrifty & HB & Hcheap).
  - eexists. apply (Hdraws 0%N unweighted). now left.
  - intros [x w] [Hx _]%in_prod_iff. exists (renamed (skip x) (C w)). split; [auto |].
    rewrite cost_renamed, complete_without by easy. lra.
  - exists B. split; [easy |]. intros x Hx.
    eapply Qle_trans;
      [| apply expect_le; [easy |]; intros w Hw; now apply (Hcheap (x, w)), in_prod].
    apply Qle_lteq. right.
    apply (expect_subgraph v (rename (skip x)) (avoids x)); auto using complete_without.
    + apply complete_is_simple.
    + intros u w Huw. rewrite (thrifty_scaled _ _ 1 u (fun e => w (rename (skip x) e)) Hthrifty);
        [ring |].
      intros e ->%Huw. ring.
Qed.

Section SimpleDrawings.
  Context (Hsuffice : simple_drawings_suffice) (v : law) (Hv : is_law v).

  Lemma one_step n : (4 <= n)%nat ->
    gains (number (S n) / (number (S n) - 4)) (complete n) (each v) (complete (S n)) (each v).
  Proof.
    intros Hn%number_le C HC. set (G := complete (S n)) in *.
    assert (Hpos : 0 < number (S n) - 4) by (rewrite number_S; change (number 4) with 4 in Hn; lra).
    destruct (improve G (each v) (fun D => draws G D /\ simple G D) C) as (A & _ & HA & HAC);
      [easy | |].
    { intros w Hw. destruct (Hsuffice G w (C w) (complete_is_simple _) Hw (HC w))
        as (D & ? & ? & ?). eauto. }
    destruct (choice_after_deletion v n A Hv (fun w => proj1 (HA w))) as (B & HB & Hcheap%sum_le).
    exists B. split; [easy |]. rewrite sum_const, size_range, <- expect_sum in Hcheap.
    assert (Hcount : mean_cost (complete n) (each v) B * number (S n) <=
      (number (S n) - 4) * mean_cost G (each v) A).
    { unfold mean_cost at 2. rewrite <- expect_scale.
      apply (Qle_trans _ _ _ Hcheap), expect_le; [easy |].
      intros w Hw. apply deletions_cost; try apply HA.
      exact (outcome_nonneg (fun _ => Hv) G w Hw). }
    rewrite Qmult_comm. unfold Qdiv. rewrite Qmult_assoc. apply Qle_shift_div_r; nra.
  Qed.

  (** The factors telescope. *)
  Lemma many_steps s n : (4 <= s <= n)%nat ->
    gains (binomial n 4 / binomial s 4) (complete s) (each v) (complete n) (each v).
  Proof.
    intros [Hs Hn]. assert (Hpos := binomial_4_pos s Hs). induction Hn as [| n Hn IH].
    - intros C HC. exists C. split; [easy |]. unfold Qdiv. rewrite Qmult_inv_r; lra.
    - assert (H4 : (4 <= n)%nat) by lia.
      apply (gains_trans _ IH (one_step n H4)); [now apply Qlt_le_weak, step_factor_pos |].
      rewrite binomial_4_step by easy. symmetry. apply Qmult_assoc.
  Qed.
End SimpleDrawings.
