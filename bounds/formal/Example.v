(** The specification is not empty: a simple drawing of K5 that costs 1. *)
From Coq Require Import List QArith Lia Lqa.
From Bounds Require Import Specification.
Import ListNotations.

(** Vertices 3 and 4 lie inside the triangle 0 1 2. Edges 04 and 13 cross at (6, 2). *)
Definition K5_drawing : drawing := {|
  place v := nth (N.to_nat v) [(0, 0); (12, 0); (6, 12); (3, 3); (9, 3)]%Z (0, 0)%Z;
  corners e := if same_edge e (0, 4)%N || same_edge e (1, 3)%N then [(6, 2)%Z] else [] |}.

Lemma K5_drawing_costs_one : cost (complete 5) unweighted K5_drawing == 1.
Proof. reflexivity. Qed.

(** Go through the members of a list that can be computed. *)
Ltac each H := vm_compute in H; repeat (destruct H as [H | H]); try contradiction; subst.

Lemma K5_drawing_draws : draws (complete 5) K5_drawing.
Proof.
  split.
  - intros u v Hu Hv. each Hu; each Hv; easy.
  - intros e v He Hv Hon. each He; each Hon; each Hv; discriminate.
  - intros e He. each He; repeat constructor; easy.
  - intros e f s t He Hf Hs Ht.
    each He; each Hs; each Hf; each Ht; try (split; reflexivity);
      intros (x & y & Hmeet); exfalso; unfold mix, inject_Z in Hmeet; cbn in Hmeet; lra.
Qed.

Lemma K5_drawing_simple : simple (complete 5) K5_drawing.
Proof.
  split.
  - intros e f p q He Hf Hef Hpe Hpf Hqe Hqf.
    each He; each Hf; try congruence;
      each Hpe; each Hpf; try discriminate; each Hqe; try reflexivity; each Hqf; discriminate.
  - intros e f g p He Hf Hg Hpe Hpf Hpg.
    each He; each Hpe; each Hf; each Hpf; each Hg; each Hpg; auto.
Qed.
