(** A symmetry of a case relabels a picture that fits it into another, of the same cost. *)
From Coq Require Import List NArith QArith Lia Lqa Bool Permutation.
From Bounds Require Import Specification Lists Sums Drawings Tables Cases.
Import ListNotations.

(** A permutation of the numbers below [extent], which fixes all others. *)
Record renaming := { extent : N; forth : N -> N; back : N -> N }.
Definition within_extent (n : N) (f : N -> N) i := if (i <? n)%N then f i else i.
Definition renaming_of (images : list N) : renaming :=
  let n := N.of_nat (length images) in
  {| extent := n; forth := within_extent n (array 0%N images);
     back := within_extent n (get 0%N (table_of (combine images (below n)))) |}.

Definition permutes (r : renaming) := forall i, back r (forth r i) = i /\ forth r (back r i) = i /\
  ((forth r i < extent r)%N <-> (i < extent r)%N).
Definition is_permutation (r : renaming) : bool :=
  forallb (fun i =>
    (back r (forth r i) =? i) && (forth r (back r i) =? i) && (forth r i <? extent r))%N
    (below (extent r)).

Lemma is_permutation_sound images :
  is_permutation (renaming_of images) = true -> permutes (renaming_of images).
Proof.
  intros H i. destruct (N.ltb_spec i (extent (renaming_of images))) as [Hi | Hi].
  - generalize (passed H (proj2 (in_below _ _) Hi)). rewrite !andb_true_iff, !N.eqb_eq, N.ltb_lt.
    tauto.
  - apply N.ltb_ge in Hi. cbn in *. unfold within_extent. now rewrite !Hi.
Qed.

Record symmetry := { stop_images : list N; edge_images : list N }.
Definition on_edges (s : symmetry) : N -> N := forth (renaming_of (edge_images s)).

(** It must keep the weights, the arcs and the decisions. *)
Definition is_symmetry (S : problem) (c : case) (s : symmetry) : bool :=
  let stops := renaming_of (stop_images s) in
  let edges := renaming_of (edge_images s) in
  let decide := decision c in
  let carries move e f :=
    forallb (fun '(a, b) => has_link (arcs c f) (move a) (move b)) (arcs c e) in
  is_permutation stops && is_permutation edges && (extent edges =? edge_count S)%N &&
  forallb (fun e => let image := forth edges e in Qeq_bool (weight S image) (weight S e) &&
    carries (forth stops) e image && carries (back stops) image e) (below (edge_count S)) &&
  forallb (fun '(e, f, b) => match decide (ordered (forth edges e) (forth edges f)) with
                             | Some b' => Bool.eqb b b' | None => false end) (decided c).

Section Relabelling.
  Context {S : problem} {budget : Q} {c : case} {P : picture} {spot : N -> point}.
  Variables stops edges : renaming.
  Hypotheses (Hfits : fits S budget c P spot) (Hstops : permutes stops) (Hedges : permutes edges).
  Hypothesis Hextent : extent edges = edge_count S.
  Hypothesis Hweights : forall e, (e < edge_count S)%N -> weight S (forth edges e) == weight S e.
  Hypothesis Hlinks : forall e a b,
    link (arcs c (forth edges e)) (forth stops a) (forth stops b) <-> link (arcs c e) a b.
  Hypothesis Hdecided : forall e f b,
    In (e, f, b) (decided c) -> In (ordered (forth edges e) (forth edges f), b) (decided c).

  Definition relabelled := {| on e := on P (forth edges e); time e := time P (forth edges e) |}.

  Lemma forth_injective r i j : permutes r -> forth r i = forth r j -> i = j.
  Proof. intros Hr E. destruct (Hr i) as [<- _], (Hr j) as [<- _]. congruence. Qed.
  Lemma forth_onto r j : permutes r -> exists i, j = forth r i.
  Proof. intros Hr. exists (back r j). symmetry. apply Hr. Qed.

  Lemma relabelled_cross e f : cross relabelled e f <-> cross P (forth edges e) (forth edges f).
  Proof.
    split; intros [Hef H]; (split; [| exact H]); [eauto using forth_injective | congruence].
  Qed.

  Lemma relabelled_genuine : genuine S budget relabelled.
  Proof.
    destruct (fits_genuine _ _ _ _ _ Hfits) as [Hlisted Htime Hgaps Hplane Honce Htriple Hcost].
    split.
    - intros e p H%Hlisted. rewrite <- Hextent in *. now apply Hedges.
    - intros e. apply Htime.
    - intros e. apply Hgaps.
    - intros e f a b a' b' He Hf Hrun. destruct (Hplane _ _ _ _ _ _ He Hf Hrun).
      eauto using forth_injective.
    - intros Hsimple e f p q Hef. apply (Honce Hsimple). eauto using forth_injective.
    - intros Hsimple e f g p He Hf Hg.
      destruct (Htriple Hsimple _ _ _ _ He Hf Hg) as [E | [E | E]]; apply forth_injective in E;
        auto.
    - intros x Hx. set (y := fun '(e, f) => x (back edges e, back edges f)).
      assert (Hy : marks P y).
      { intros e f. unfold y. rewrite (Hx _ _), relabelled_cross.
        now destruct (Hedges e) as (_ & -> & _), (Hedges f) as (_ & -> & _). }
      eapply Qle_trans, (Hcost y Hy). set (ids := below (edge_count S)).
      set (term e f := weight S e * weight S f * one_if (y (e, f))).
      rewrite <- (over_pairs_perm term (map (forth edges) ids) ids); unfold term.
      + unfold over_pairs. rewrite pairs_map, sum_map. apply sum_le.
        intros [e f] (He%in_below & Hf%in_below & _)%in_pairs. rewrite !Hweights by easy. unfold y.
        destruct (Hedges e) as [-> _], (Hedges f) as [-> _]. apply Qle_refl.
      + intros e f. rewrite (marks_comm P y e f Hy). ring.
      + apply NoDup_Permutation_bis; [| now rewrite map_length |].
        * apply NoDup_map_on; [eauto using forth_injective | apply NoDup_range].
        * intros j (i & <- & Hi%in_below)%in_map_iff. apply in_below. rewrite <- Hextent in *.
          now apply Hedges.
  Qed.

  Lemma relabelled_stop e a : stop c (forth edges e) (forth stops a) <-> stop c e a.
  Proof.
    split; intros [b H]; [destruct (forth_onto stops b Hstops) as [b' ->] |]; eexists; apply Hlinks;
      eauto.
  Qed.

  Lemma relabelled_fits : fits S budget c relabelled (fun a => spot (forth stops a)).
  Proof.
    destruct Hfits as [_ [Hon Hdiffer Hstop Hclear Hwhole] Hcover Hobeys].
    split; [exact relabelled_genuine | split | |].
    - intros e a H%relabelled_stop. now apply Hon.
    - intros e f a b Ha%relabelled_stop Hb%relabelled_stop E. apply (forth_injective stops); eauto.
    - intros e f a Ha%relabelled_stop H. apply relabelled_stop. eauto.
    - intros e a b v Hab%Hlinks Hv%relabelled_stop H.
      destruct (Hclear _ _ _ _ Hab Hv H) as [E | E]; apply forth_injective in E; auto.
    - intros Hall e a b p Hab%Hlinks. now apply Hwhole.
    - intros e p (a' & b' & Hab & H)%Hcover.
      destruct (forth_onto stops a' Hstops) as [a ->], (forth_onto stops b' Hstops) as [b ->].
      destruct (proj1 (Hlinks e a b) (or_introl Hab)); [now exists a, b | exists b, a].
      unfold piece in *. cbn. tauto.
    - intros e f b H%Hdecided. rewrite relabelled_cross.
      destruct (ordered_cases (forth edges e) (forth edges f)) as [E | E]; rewrite E in H;
        rewrite <- (Hobeys _ _ _ H); [easy | split; apply cross_comm].
  Qed.
End Relabelling.

Lemma symmetry_permutes S c s : is_symmetry S c s = true -> permutes (renaming_of (edge_images s)).
Proof. unfold is_symmetry. intros H. split_checks. now apply is_permutation_sound. Qed.

Theorem symmetry_sound S budget c s P spot : is_symmetry S c s = true -> fits S budget c P spot ->
  exists P' spot', fits S budget c P' spot' /\
    forall e f, cross P' e f <-> cross P (on_edges s e) (on_edges s f).
Proof.
  intros [[[[Hstops Hedges]%andb_prop Hextent%N.eqb_eq]%andb_prop Heach]%andb_prop
    Hdecided]%andb_prop Hfits.
  apply is_permutation_sound in Hstops, Hedges. unfold on_edges.
  set (stops := renaming_of (stop_images s)) in *. set (edges := renaming_of (edge_images s)) in *.
  assert (Hlisted : forall e a b, link (arcs c e) a b -> (e < edge_count S)%N).
  { destruct Hfits as [[Hlisted] [Hon]]. intros e a b [H%Hon _]%link_stops. eauto. }
  assert (Hedge := fun e He => passed Heach (proj2 (in_below _ e) He)). cbv beta zeta in Hedge.
  assert (Hcarries : forall move l m a b, forallb (fun '(a, b) => has_link m (move a) (move b)) l =
    true ->
    link l a b -> link m (move a) (move b)).
  { intros move l m a b H [Hab | Hab]; apply (passed H), has_link_spec in Hab;
      auto using link_comm. }
  do 2 eexists.
  split; [apply (relabelled_fits stops edges Hfits) | now apply relabelled_cross]; auto.
  - intros e He%Hedge. split_checks. now apply Qeq_bool_iff.
  - intros e a b. split; intros Hab; assert (He := Hlisted _ _ _ Hab).
    + rewrite <- Hextent, (proj2 (proj2 (Hedges e))), Hextent in He.
      apply Hedge, andb_prop in He as [_ He].
      apply (Hcarries _ _ _ _ _ He) in Hab.
      now rewrite (proj1 (Hstops a)), (proj1 (Hstops b)) in Hab.
    + apply Hedge in He. split_checks. eauto.
  - intros e f b H%(passed Hdecided). apply decision_listed. cbv beta iota in H.
    destruct (decision c _); [now apply eqb_prop in H as -> | easy].
Qed.
