(** Mantel's theorem, for the complement: if among any three of n things some two are tangled, then
    at least ⌊n/2⌋⌊(n-1)/2⌋ pairs are. *)
From Coq Require Import List QArith Lia Lqa Permutation.
From Bounds Require Import Specification Lists Sums.
Import ListNotations.

(** ⌊n/2⌋⌊(n-1)/2⌋ *)
Fixpoint fewest_tangled (n : nat) : Z :=
  match n with S (S k) => (fewest_tangled k + Z.of_nat k)%Z | _ => 0%Z end.

Section Mantel.
  Context {A : Type} (tangled : A -> A -> bool).
  Hypothesis tangled_comm : forall a b, tangled a b = tangled b a.
  Definition no_calm_triple l :=
    forall a b c, In a l -> In b l -> In c l -> a <> b -> a <> c -> b <> c ->
    (tangled a b || tangled a c || tangled b c = true)%bool.

  (** Take a calm pair if there is one, or else any pair. *)
  Lemma guarding_pair l : NoDup l -> no_calm_triple l -> (2 <= length l)%nat -> exists a b rest,
    Permutation l (a :: b :: rest) /\ forall c, In c rest ->
      (tangled a c || tangled b c = true)%bool.
  Proof.
    intros Hl Htriple Hlength.
    destruct (find (fun '(a, b) => negb (tangled a b)) (pairs l)) as [[a b] |] eqn:E.
    - apply find_some in E as [(Ha & Hb & Hab)%in_pairs Hcalm%Bool.negb_true_iff].
      specialize (Hab Hl).
      assert (exists rest, Permutation l (a :: b :: rest)) as [rest Hrest].
      { destruct (Add_inv a l Ha) as [m Hm%Permutation_Add].
        destruct (Add_inv b m) as [rest Hrest%Permutation_Add]; [| exists rest; now rewrite Hrest].
        rewrite <- Hm in Hb. now destruct Hb. }
      exists a, b, rest. split; [easy |]. intros c Hc. rewrite Hrest, !NoDup_cons_iff in Hl.
      rewrite <- (Htriple a b c), Hcalm; auto; [rewrite Hrest | intros -> ..]; cbn in *; tauto.
    - destruct l as [| a [| b rest]]; cbn in Hlength; try lia. exists a, b, rest. split; [easy |].
      intros c Hc. apply find_none with (x := (a, c)) in E; [now destruct (tangled a c) |].
      right. apply in_or_app. auto using in_map.
  Qed.

  Theorem mantel l : NoDup l -> no_calm_triple l ->
    inject_Z (fewest_tangled (length l)) <= over_pairs (fun a b => one_if (tangled a b)) l.
  Proof.
    remember (length l) as n eqn:En. revert l En. induction n as [n IH] using Wf_nat.lt_wf_ind.
    intros l En Hl Htriple. destruct n as [| [| k]].
    1, 2: apply sum_nonneg; intros [a b] _; apply one_if_bounds.
    destruct (guarding_pair l) as (a & b & rest & Hrest & Hguard); auto; [lia |].
    rewrite (over_pairs_perm _ l (a :: b :: rest)) by (auto; intros; now rewrite tangled_comm).
    rewrite Hrest in En, Hl. injection En as En.
    apply NoDup_cons_iff in Hl as [_ [_ Hl]%NoDup_cons_iff].
    assert (Hinner : no_calm_triple rest) by (intros u v w ? ? ?; apply Htriple; rewrite Hrest; cbn;
      auto).
    apply (IH k) in Hinner; auto.
    assert (Houter : sum (fun _ => 1) rest <=
      sum (fun c => one_if (tangled a c) + one_if (tangled b c)) rest).
    { apply sum_le. intros c H%Hguard. now destruct (tangled a c), (tangled b c). }
    rewrite sum_const, sum_plus in Houter. unfold size in Houter. rewrite <- En in Houter.
    rewrite !over_pairs_cons. cbn [sum fewest_tangled]. rewrite inject_Z_plus.
    generalize (one_if_bounds (tangled a b)). lra.
  Qed.
End Mantel.
