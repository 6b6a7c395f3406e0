(** Means over one finite law, and over independent weights. *)
From Coq Require Import List QArith Lia Lqa.
From Bounds Require Import Specification Lists Sums Statements.
Import ListNotations.

Lemma number_S n : number (S n) == number n + 1.
Proof. unfold number. now rewrite Nat2Z.inj_succ, <- Z.add_1_r, inject_Z_plus. Qed.
Lemma number_add j k : number (j + k) == number j + number k.
Proof. unfold number. now rewrite Nat2Z.inj_add, inject_Z_plus. Qed.
Lemma number_le j k : (j <= k)%nat -> number j <= number k.
Proof. unfold number. rewrite <- Zle_Qle. lia. Qed.
Lemma number_nonneg n : 0 <= number n.
Proof. apply (number_le 0). lia. Qed.
Lemma Qle_bool_spec a b : BoolSpec (a <= b) (b < a) (Qle_bool a b).
Proof.
  destruct (Qle_bool a b) eqn:E; constructor; [| apply Qnot_le_lt]; rewrite <- Qle_bool_iff;
    congruence.
Qed.

(** * One law *)
Lemma mean_ext v f g : (forall x, In x (values v) -> f x == g x) -> mean v f == mean v g.
Proof. intros H. apply sum_ext. intros [x p] Hx%(in_map fst)%H. now rewrite Hx. Qed.
Lemma mean_plus v f g : mean v (fun x => f x + g x) == mean v f + mean v g.
Proof. unfold mean. induction v as [| [x p] v IH]; cbn; lra. Qed.
Lemma mean_scale v c f : mean v (fun x => c * f x) == c * mean v f.
Proof. unfold mean. induction v as [| [x p] v IH]; cbn; lra. Qed.
Lemma mean_scaled c v f : mean (scaled c v) f == mean v (fun x => f (c * x)).
Proof. unfold mean, scaled. rewrite sum_map. apply sum_ext. now intros [x p] _. Qed.

Section OneLaw.
  Context {v : law} (Hv : is_law v).

  Lemma value_nonneg x : In x (values v) -> 0 <= x.
  Proof. now intros ([y p] & <- & H%Hv)%in_map_iff. Qed.
  Lemma mean_const c : mean v (fun _ => c) == c.
  Proof.
    rewrite (mean_ext v _ (fun _ => c * 1)), mean_scale, (proj2 Hv) by (intros; ring). ring.
  Qed.
  Lemma mean_le f g : (forall x, In x (values v) -> f x <= g x) -> mean v f <= mean v g.
  Proof.
    intros H. apply sum_le. intros [x p] Hx.
    generalize (proj1 Hv x p Hx) (H x (in_map fst _ _ Hx)). nra.
  Qed.
  Lemma scaled_is_law c : 0 <= c -> is_law (scaled c v).
  Proof.
    split; [| now rewrite mean_scaled, mean_const].
    intros x p ([y q] & [= <- <-] & Hy%Hv)%in_map_iff. nra.
  Qed.
End OneLaw.

(** * Independent weights *)
Lemma assign_same e x w : assign e x w e = x.
Proof. unfold assign. now rewrite (proj2 (same_edge_eq e e)). Qed.
Lemma assign_other e x w k : k <> e -> assign e x w k = w k.
Proof. unfold assign. rewrite <- same_edge_eq. now destruct (same_edge k e). Qed.

Lemma expect_ext G L : forall f g, (forall w, f w == g w) -> expect G L f == expect G L g.
Proof. induction G; intros; cbn; auto using mean_ext. Qed.
Lemma expect_plus G L : forall f g, expect G L (fun w => f w + g w) == expect G L f + expect G L g.
Proof. induction G; intros; cbn; [easy |]. rewrite <- mean_plus. auto using mean_ext. Qed.
Lemma expect_scale G L c : forall f, expect G L (fun w => c * f w) == c * expect G L f.
Proof. induction G; intros; cbn; [easy |]. rewrite <- mean_scale. auto using mean_ext. Qed.
Lemma expect_sum {A} G L (f : weighting -> A -> Q) l :
  expect G L (fun w => sum (f w) l) == sum (fun a => expect G L (fun w => f w a)) l.
Proof.
  induction l as [| a l IH]; cbn; [| now rewrite expect_plus, IH].
  rewrite (expect_ext G L _ (fun _ => 0 * 0)), expect_scale by easy. ring.
Qed.
Lemma expect_mean G L v (f : weighting -> Q -> Q) :
  expect G L (fun w => mean v (f w)) == mean v (fun x => expect G L (fun w => f w x)).
Proof. unfold mean. rewrite expect_sum. apply sum_ext. intros [x p] _. apply expect_scale. Qed.

(** The weightings that [expect] looks at. *)
Fixpoint outcomes (G : graph) (L : laws) : list weighting :=
  match G with
  | [] => [fun _ => 0]
  | e :: rest => flat_map (fun x => map (assign e x) (outcomes rest L)) (values (L e))
  end.

Section Laws.
  Context {L : laws} (HL : are_laws L).

  Lemma outcome_nonneg G : forall w, In w (outcomes G L) -> forall e, 0 <= w e.
  Proof.
    induction G as [| k G IH]; [now intros w [<- | []] |].
    intros w (x & Hx%(value_nonneg (HL k)) & (u & <- & Hu)%in_map_iff)%in_flat_map e.
    unfold assign. destruct (same_edge e k); auto.
  Qed.
  Lemma expect_le G : forall f g,
    (forall w, In w (outcomes G L) -> f w <= g w) -> expect G L f <= expect G L g.
  Proof.
    induction G as [| e G IH]; intros f g H; [apply H; now left |].
    apply (mean_le (HL e)). intros x Hx. apply IH. intros w Hw.
    apply H, in_flat_map. eauto using in_map.
  Qed.
End Laws.

Lemma expect_scaled G v c : forall f g, (forall u w, (forall e, u e == c * w e) -> f u == g w) ->
  expect G (each (scaled c v)) f == expect G (each v) g.
Proof.
  induction G as [| e G IH]; intros f g H; [apply H; intros; ring |].
  cbn [expect]. unfold each at 1. rewrite mean_scaled. apply mean_ext. intros x _.
  apply IH. intros u w Huw. apply H. intros k. unfold assign. now destruct (same_edge k e).
Qed.

(** If H is a subgraph of G under other names, the weights of G give it weights of the same law. *)
Lemma expect_subgraph v (rename : edge -> edge) keep G : is_law v -> NoDup G ->
  forall H f g, map rename H = filter keep G ->
  (forall u w, (forall h, In h H -> u h = w (rename h)) -> f u == g w) ->
  expect H (each v) f == expect G (each v) g.
Proof.
  intros Hv. induction 1 as [| e G Hnew _ IH]; intros H f g Hsub Hfg.
  { apply map_eq_nil in Hsub as ->. now apply Hfg. }
  assert (Hother : forall H h, map rename H = filter keep G -> In h H -> rename h <> e).
  { intros H' h E Hh%(in_map rename) <-. rewrite E in Hh. now apply filter_In in Hh. }
  cbn in Hsub. destruct (keep e).
  - destruct H as [| k H]; [easy |]. injection Hsub as <- Hsub.
    apply mean_ext. intros x _. apply IH; [easy |]. intros u w Huw. apply Hfg.
    intros h [<- | Hh]; [now rewrite !assign_same |].
    specialize (Hother H h Hsub Hh). rewrite !assign_other by congruence. auto.
  - rewrite <- (mean_const Hv (expect H _ _)). apply mean_ext. intros x _.
    apply IH; [easy |]. intros u w Huw. apply Hfg. intros h Hh. rewrite assign_other; eauto.
Qed.
