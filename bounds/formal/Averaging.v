(** Averaging under symmetries, with no group: list every set of pairs that some drawing makes
    cross. A symmetry permutes that list, so a pair and its image cross equally often in it. *)
From Coq Require Import List NArith QArith Lqa Bool Permutation.
From Bounds Require Import Specification Lists Sums Tables.
Import ListNotations.

Definition marking := N * N -> bool.
Definition how_often (family : list marking) (p : N * N) : Q :=
  sum (fun x : marking => one_if (x p)) family.

Fixpoint sublists {A} (l : list A) : list (list A) :=
  match l with [] => [[]] | a :: rest => map (cons a) (sublists rest) ++ sublists rest end.
Lemma filter_sublist {A} (test : A -> bool) l : In (filter test l) (sublists l).
Proof.
  induction l as [| a l IH]; cbn; [auto |]. apply in_or_app. destruct (test a); auto using in_map.
Qed.

Section Family.
  Variables (all : list (N * N)) (good : marking -> Prop).
  Hypothesis good_ext : forall x y, (forall p, x p = y p) -> good x -> good y.
  Hypothesis good_within : forall x p, good x -> x p = true -> In p all.
  Definition respected (g : N * N -> N * N) :=
    (forall q, exists p, g p = q) /\ forall x, good x -> good (fun p => x (g p)).

  Let member (set : list (N * N)) : marking := fun p => existsb (same_edge p) set.

  Lemma member_filter x p : good x -> member (filter x all) p = x p.
  Proof.
    intros Hx. apply eq_true_iff_eq. unfold member. rewrite (existsb_In _ same_edge_eq), filter_In.
    intuition eauto.
  Qed.

  Theorem balanced_family x :
    good x -> ~ ~ exists family, family <> [] /\ (forall y, In y family -> good y) /\
    forall g p, respected g -> how_often family (g p) == how_often family p.
  Proof.
    intros Hx Hnone. pose (dec := list_eq_dec edge_dec).
    apply (finite_decision dec (fun set => exists y, good y /\ set = filter y all) (sublists all)).
    intros [test Htest]. set (sets := nodup dec (filter test (sublists all))).
    assert (Hsets : forall set, In set sets <-> exists y, good y /\ set = filter y all).
    { intros set. unfold sets. rewrite nodup_In, filter_In. split; [now intros [H ?%(Htest _ H)] |].
      intros (y & Hy & ->). rewrite Htest; eauto using filter_sublist. }
    assert (Hgood : forall set, In set sets -> good (member set)).
    { intros set (y & Hy & ->)%Hsets. apply (good_ext y); [| easy]. intros p.
      now rewrite member_filter. }
    apply Hnone. exists (map member sets). split; [| split].
    - intros E%map_eq_nil. apply (in_nil (a := filter x all)). rewrite <- E. apply Hsets. eauto.
    - intros y (set & <- & H)%in_map_iff. auto.
    - intros g p [Honto Hkeeps]. set (move set := filter (fun p => member set (g p)) all).
      assert (Hmove : forall set p, In set sets -> member (move set) p = member set (g p)).
      { intros set q H. now apply (member_filter (fun p => member set (g p))), Hkeeps, Hgood. }
      assert (Hperm : Permutation (map move sets) sets).
      { apply NoDup_Permutation_bis; [| now rewrite map_length |].
        - apply NoDup_map_on; [| apply NoDup_nodup]. intros s t Hs Ht E.
          assert (Hsame : forall q, member s q = member t q).
          { intros q. destruct (Honto q) as [r <-]. now rewrite <- !Hmove, E. }
          apply Hsets in Hs as (y & Hy & ->), Ht as (z & Hz & ->).
          apply filter_ext. intros q. now rewrite <- (member_filter y), <- (member_filter z).
        - intros t (s & <- & Hs)%in_map_iff. apply Hsets. exists (fun p => member s (g p)). auto. }
      unfold how_often.
      rewrite !sum_map, <- (sum_perm (fun s => one_if (member s p)) _ _ Hperm), sum_map.
      apply sum_ext. intros s Hs. now rewrite Hmove.
  Qed.
End Family.

(** * Orbits. Flood each from its first pair, which then leads it. *)
Section Orbits.
  Variable generators : list (N * N -> N * N).
  Definition leaders := table (table (option (N * N))).
  Definition leader (t : leaders) (p : N * N) := get None (get empty t (fst p)) (snd p).

  Definition visit (first : N * N) (state : leaders * list (N * N)) (p : N * N) :=
    let (t, waiting) := state in
    if leader t p then state
    else (put (fst p) (put (snd p) (Some first) (get empty t (fst p))) t, p :: waiting).
  Fixpoint flood (fuel : list (N * N)) first (state : leaders * list (N * N)) : leaders :=
    match fuel, state with
    | _ :: fuel, (t, p :: waiting) =>
      flood fuel first (fold_left (fun state g => visit first state (g p)) generators (t, waiting))
    | _, (t, _) => t
    end.
  Definition representative (all : list (N * N)) : N * N -> N * N :=
    match generators with
    | [] => fun p => p
    | _ => let t := fold_left (fun t p => flood all p (visit p (t, []) p)) all empty in
           fun p => match leader t p with Some first => first | None => p end
    end.

  Variable f : N * N -> Q.
  Hypothesis invariant : forall g p, In g generators -> f (g p) == f p.
  Let led t := forall p first, leader t p = Some first -> f first == f p.
  Let flooding first (state : leaders * list (N * N)) :=
    led (fst state) /\ forall p, In p (snd state) -> f first == f p.

  Lemma fold_left_keeps {A B} (Inv : A -> Prop) (next : A -> B -> A) l :
    (forall a b, In b l -> Inv a -> Inv (next a b)) -> forall a, Inv a -> Inv (fold_left next l a).
  Proof. induction l; cbn; auto 6. Qed.

  Lemma visit_keeps first state p :
    f first == f p -> flooding first state -> flooding first (visit first state p).
  Proof.
    destruct state as [t waiting]. intros E [Hled Hwaiting]. cbn.
    destruct (leader t p); [now split |].
    split; [| intros q [<- | Hq]; auto]. destruct p as [a b]. intros [a' b'] r.
    specialize (Hled (a', b') r).
    unfold leader in *. cbn [fst snd] in *. rewrite get_put.
    destruct (N.eqb_spec a a') as [<- |]; [| easy].
    rewrite get_put. destruct (N.eqb_spec b b') as [<- |]; [now intros [= <-] | easy].
  Qed.

  Lemma flood_keeps fuel first : forall state, flooding first state -> led (flood fuel first state).
  Proof.
    induction fuel as [| ? fuel IH]; intros [t [| p waiting]] [Hled Hwaiting]; auto.
    apply IH, fold_left_keeps; [| split; cbn in *; auto].
    intros state g Hg. apply visit_keeps. rewrite invariant by easy. apply Hwaiting. now left.
  Qed.

  Theorem representative_invariant all p : f (representative all p) == f p.
  Proof.
    unfold representative. set (t := fold_left (A := leaders) _ all empty). assert (Hled : led t).
    { apply fold_left_keeps; [intros; now apply flood_keeps, visit_keeps |].
      intros q r. unfold leader. now rewrite !get_empty. }
    specialize (Hled p). clearbody t. destruct generators; [easy |].
    destruct (leader t p); [auto | easy].
  Qed.
End Orbits.
