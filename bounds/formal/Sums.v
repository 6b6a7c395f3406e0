(** Finite sums of rationals. *)
From Coq Require Import List QArith Lia Lqa Permutation.
From Bounds Require Import Specification Lists.
Import ListNotations.

Definition one_if (b : bool) : Q := if b then 1 else 0.
Definition size {A} (l : list A) : Q := inject_Z (Z.of_nat (length l)).

Lemma one_if_bounds b : 0 <= one_if b <= 1.
Proof. destruct b; cbn; lra. Qed.
Lemma size_cons {A} (a : A) l : size (a :: l) == 1 + size l.
Proof. unfold size, Qeq. cbn -[Z.of_nat Z.mul Z.add]. lia. Qed.
Lemma size_le {A B} (l : list A) (m : list B) : (length l <= length m)%nat -> size l <= size m.
Proof. unfold size. rewrite <- Zle_Qle. lia. Qed.
Lemma size_nonneg {A} (l : list A) : 0 <= size l.
Proof. apply (size_le (@nil A)). cbn. lia. Qed.

(** Order is decidable, so it may be proved by contradiction. *)
Lemma Qle_by_contradiction a b : ~ ~ a <= b -> a <= b.
Proof. destruct (Qlt_le_dec b a); [intros []; lra | easy]. Qed.

Section OneList.
  Context {A : Type}.
  Implicit Types (f g : A -> Q) (l m : list A).

  Lemma sum_app f l m : sum f (l ++ m) == sum f l + sum f m.
  Proof. induction l; cbn; lra. Qed.
  Lemma sum_plus f g l : sum (fun a => f a + g a) l == sum f l + sum g l.
  Proof. induction l; cbn; lra. Qed.
  Lemma sum_scale c f l : sum (fun a => c * f a) l == c * sum f l.
  Proof. induction l; cbn; lra. Qed.
  Lemma sum_const c l : sum (fun _ => c) l == c * size l.
  Proof. induction l; [change (0 == c * 0) | rewrite size_cons; cbn [sum]]; lra. Qed.

  Lemma sum_le f g l : (forall a, In a l -> f a <= g a) -> sum f l <= sum g l.
  Proof. induction l; intros; cbn; [lra | apply Qplus_le_compat; auto with datatypes]. Qed.
  Lemma sum_ext f g l : (forall a, In a l -> f a == g a) -> sum f l == sum g l.
  Proof. intros H. apply Qle_antisym; apply sum_le; intros a Ha%H; lra. Qed.
  Lemma sum_nonneg f l : (forall a, In a l -> 0 <= f a) -> 0 <= sum f l.
  Proof. intros H%sum_le. rewrite sum_const in H. lra. Qed.

  Lemma sum_filter f test l : sum f (filter test l) == sum (fun a => one_if (test a) * f a) l.
  Proof. induction l as [| a l IH]; cbn; [| destruct (test a); cbn]; lra. Qed.
  Lemma size_filter test l : size (filter test l) == sum (fun a => one_if (test a)) l.
  Proof.
    induction l as [| a l IH]; cbn; [easy | destruct (test a); rewrite ?size_cons; cbn; lra].
  Qed.

  Lemma sum_perm f l m : Permutation l m -> sum f l == sum f m.
  Proof. induction 1; cbn; lra. Qed.

  Lemma sum_incl f l : NoDup l -> forall m,
    incl l m -> (forall a, In a m -> 0 <= f a) -> sum f l <= sum f m.
  Proof.
    induction 1 as [| a l Ha Hl IH]; intros m Hincl Hf; [now apply sum_nonneg |].
    destruct (in_split a m) as (m1 & m2 & ->); auto with datatypes.
    rewrite <- (sum_perm f _ _ (Permutation_middle m1 m2 a)). apply Qplus_le_r, IH.
    - intros b Hb. now destruct (in_elt_inv b a m1 m2) as [-> |]; auto with datatypes.
    - intros b [Hb | Hb]%in_app_or; auto with datatypes.
  Qed.

  Lemma sum_member f a l : In a l -> (forall b, In b l -> 0 <= f b) -> f a <= sum f l.
  Proof.
    intros Ha Hf. apply Qle_trans with (sum f [a]); [cbn; lra |].
    apply sum_incl; [repeat constructor; easy | now intros b [<- | []] | easy].
  Qed.
End OneList.

Lemma sum_map {A B} f (g : A -> B) l : sum f (map g l) = sum (fun a => f (g a)) l.
Proof. induction l; cbn; congruence. Qed.
Lemma sum_flat_map {A B} f (g : A -> list B) l :
  sum f (flat_map g l) == sum (fun a => sum f (g a)) l.
Proof. induction l; cbn; rewrite ?sum_app; lra. Qed.
Lemma size_flat_map {A B} (g : A -> list B) l : size (flat_map g l) == sum (fun a => size (g a)) l.
Proof.
  rewrite <- (Qmult_1_l (size _)), <- sum_const, sum_flat_map.
  apply sum_ext. intros. rewrite sum_const. lra.
Qed.
Lemma sum_swap {A B} (f : A -> B -> Q) l m :
  sum (fun a => sum (f a) m) l == sum (fun b => sum (fun a => f a b) l) m.
Proof. induction l; cbn; [rewrite sum_const | rewrite sum_plus]; lra. Qed.

(** * Sums of a symmetric term over pairs *)
Section Symmetric.
  Context {A : Type} (f : A -> A -> Q).
  Definition over_pairs l := sum (fun '(a, b) => f a b) (pairs l).

  Lemma over_pairs_cons a l : over_pairs (a :: l) == sum (f a) l + over_pairs l.
  Proof. unfold over_pairs. cbn. now rewrite sum_app, sum_map. Qed.

  Lemma over_pairs_twice l : (forall a b, In a l -> In b l -> f a b == f b a) ->
    sum (fun a => sum (f a) l) l == 2 * over_pairs l + sum (fun a => f a a) l.
  Proof.
    induction l as [| a l IH]; intros Hf; [reflexivity |].
    rewrite over_pairs_cons. cbn [sum]. rewrite sum_plus, IH by auto with datatypes.
    rewrite (sum_ext (fun b => f b a) (f a)) by auto with datatypes. lra.
  Qed.

  Lemma over_pairs_perm l m :
    (forall a b, f a b == f b a) -> Permutation l m -> over_pairs l == over_pairs m.
  Proof.
    intros Hf. induction 1 as [| a l m Hlm | a b l |]; rewrite ?over_pairs_cons; cbn [sum]; try lra.
    - rewrite (sum_perm _ _ _ Hlm). lra.
    - rewrite (Hf a b). lra.
  Qed.
End Symmetric.
