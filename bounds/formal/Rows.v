(** The rows of a packing. A subdivision in a case's planarization gives a set of pairs of edges,
    and a demand: in each picture of the case, at least that many of the pairs cross. *)
From Coq Require Import List NArith QArith Lia Lqa Bool.
From Bounds Require Import Specification Lists Sums Drawings Parity Tables Subdivisions Cases Mantel
  Tally.
Import ListNotations.

Record row := { row_pairs : list (N * N); demand : Z }.
Definition holds S budget c (r : row) := forall P spot x,
  genuine S budget P -> placed S c P spot -> marks P x ->
  inject_Z (demand r) <= sum (fun p => one_if (x p)) (row_pairs r).

(** K5, K_{3,t}, or a graph whose crossing number is among the cited ones. *)
Inductive shape := K5 | Claws (t : nat) | Cited (number : nat).
Definition citations := list (graph * Z).
Definition granted : citations -> Prop :=
  Forall (fun '(H, r) => cr_at_least H unweighted (inject_Z r)).
Record subdivision := { shape_of : shape; branches : list N; middles : list (list N) }.

Section Check.
  Variables (c : case) (edge_at : N -> N -> N).

  (** The pairs of edges that have arcs on two rival paths, and no stop in common. *)
  Definition pairs_of H branch (middle : edge -> list N) (rivals : edge -> edge -> bool) :=
    let with_stops '(a, b) := let e := edge_at a b in (e, stops c e) in
    let lanes := map (fun h => (h, map with_stops (steps (path branch (middle h) h)))) H in
    let found := flat_map (fun '((h, first), (k, second)) =>
      if rivals h k then
        flat_map (fun '(e, l) =>
          flat_map (fun '(f, m) => if disjoint l m then [ordered e f] else []) second) first
      else []) (pairs lanes) in
    let edges := flat_map (fun lane => map fst (snd lane)) lanes in
    if distinct N.eqb edges then found else without_repeats found.

  (** The graph of a shape, its rival paths and its demand. Cited values need simple drawings. *)
  Definition meaning (S : problem) (cited : citations) (s : shape) :=
    match s with
    | K5 => Some (complete 5, far, 1%Z)
    | Claws t => Some (complete_bipartite 3 t, far, fewest_tangled t)
    | Cited i =>
      if only_simple S then option_map (fun '(H, r) => (H, fun _ _ => true, r)) (nth_error cited i)
      else None
    end.

  (** The row, if the paths do form the shape in the planarization. *)
  Definition row_of (S : problem) (cited : citations) (s : subdivision) : option row :=
    match meaning S cited (shape_of s) with
    | None => None
    | Some (H, rivals, demand) =>
      let branch := array 0%N (branches s) in
      let middle := by_edge [] (combine H (middles s)) in
      let is_arc '(a, b) := has_link (arcs c (edge_at a b)) a b in
      let unbroken h := forallb is_arc (steps (path branch (middle h) h)) in
      if is_subdivision H branch middle && forallb unbroken H
      then Some {| row_pairs := pairs_of H branch middle rivals; demand := demand |} else None
    end.
End Check.

Section OneSubdivision.
  Context {S budget c P spot x} (Hgenuine : genuine S budget P) (Hplaced : placed S c P spot)
    (Hx : marks P x).
  Context {H branch middle} (Hsub : subdivides H branch middle) (edge_at : N -> N -> N).
  Notation path_of h := (path branch (middle h) h).
  Hypothesis Hunbroken :
    forall h a b, In h H -> In (a, b) (steps (path_of h)) -> link (arcs c (edge_at a b)) a b.

  (** The path of h passes through p, along the edge e. *)
  Definition passes h e p :=
    In h H /\ exists a b, In (a, b) (steps (path_of h)) /\ e = edge_at a b /\ piece P spot e a b p.
  Definition along h : moves := fun p q => exists e, passes h e p /\ passes h e q /\ step P e p q.
  (** The paths of h and k cross, where they follow the edges e and f. *)
  Definition clash h k e f := h <> k /\ exists p, fresh c spot p /\ passes h e p /\ passes k f p.

  Lemma clash_comm h k e f : clash h k e f -> clash k h f e.
  Proof. intros (Hhk & p & ? & ? & ?). split; eauto. Qed.

  Lemma passes_on h e p : passes h e p -> on P e p.
  Proof. now intros (_ & a & b & _ & _ & Hon & _). Qed.

  Lemma branch_stop v : In v (vertices H) -> exists e, stop c e (branch v).
  Proof.
    intros (h & a & b & Hh & [Ha Hb]%(Hunbroken h a b Hh)%link_stops & [->
      | ->])%(branch_in_step H branch middle);
      eauto.
  Qed.

  Lemma branch_spots u v :
    In u (vertices H) -> In v (vertices H) -> spot (branch u) = spot (branch v) -> u = v.
  Proof.
    intros Hu Hv E. destruct (branch_stop u Hu) as [e He], (branch_stop v Hv) as [f Hf].
    now apply (branches_differ Hsub), (spots_differ _ _ _ _ Hplaced e f).
  Qed.

  Lemma along_joins h : In h H -> joins (along h) (spot (branch (fst h))) (spot (branch (snd h))).
  Proof.
    intros Hh. apply (joins_chain _ spot _ (middle h)). intros a b Hab.
    eapply joins_mono, (piece_joins Hgenuine Hplaced), (Hunbroken h); auto.
    intros p q (Hp & Hq & Hstep). exists (edge_at a b).
    split; [| split]; auto; (split; [easy | now exists a, b]).
  Qed.

  Lemma passes_stop h e f v : stop c f v -> passes h e (spot v) -> In v (path_of h).
  Proof.
    intros Hv (Hh & a & b & Hab & -> & Hpiece). destruct (in_steps _ _ _ Hab).
    destruct (arc_clear _ _ _ _ Hplaced (edge_at a b) a b v) as [-> | ->]; eauto.
    apply (on_stop _ _ _ _ Hplaced _ f); [easy | apply Hpiece].
  Qed.

  (** Two paths that meet other than at a common end do so away from the stops, on two edges. *)
  Lemma meeting_fresh h k e f p : h <> k -> passes h e p -> passes k f p ->
    (forall v, is_end v h -> is_end v k -> p <> spot (branch v)) -> fresh c spot p.
  Proof.
    intros Hhk Hh Hk Hends g a Ha ->.
    destruct (paths_meet_at_ends Hsub h k a (proj1 Hh) (proj1 Hk)) as (v & ? & ? & ->);
      eauto using passes_stop.
    now apply (Hends v).
  Qed.

  Lemma one_path_at h k e p : fresh c spot p -> passes h e p -> passes k e p -> h = k.
  Proof.
    intros Hp (Hh & a & b & Hab & E & Hpiece) (Hk & a' & b' & Hab' & E' & Hpiece').
    destruct (in_steps _ _ _ Hab), (in_steps _ _ _ Hab').
    apply Hunbroken in Hab, Hab'; auto. rewrite <- E in Hab. rewrite <- E' in Hab'.
    destruct (fresh_arc Hgenuine Hplaced e a b a' b' p) as [? [[<- <-] | [<- <-]]]; auto;
      now apply (paths_meet_once Hsub h k a b).
  Qed.

  Lemma clash_cross h k e f : clash h k e f -> cross P e f.
  Proof.
    intros (Hhk & p & Hp & He & Hf). split; [intros ->; eauto using one_path_at |].
    exists p. destruct He as (? & a & b & ? & -> & ?), Hf as (? & a' & b' & ? & -> & ?).
    split; eapply (fresh_inside Hgenuine Hplaced); eauto.
  Qed.

  (** Wherever two edges that clash meet, they belong to the same two paths. *)
  Lemma clash_passes h k e f q : clash h k e f -> on P e q -> on P f q -> passes h e q.
  Proof.
    intros Hclash He Hf.
    destruct (clash_cross _ _ _ _ Hclash) as [Hef _], Hclash as (_ & p & _ & Hpe & Hpf).
    destruct (only_simple S) eqn:Hsimple.
    - rewrite (meet_once _ _ _ Hgenuine Hsimple e f q p); eauto using passes_on.
    - destruct Hpe as (Hh & a & b & Hab & -> & _). split; [easy |]. exists a, b.
      eauto 6 using (arc_whole _ _ _ _ Hplaced Hsimple).
  Qed.

  Lemma clash_paths h k h' k' e f : clash h k e f -> clash h' k' e f -> h = h' /\ k = k'.
  Proof.
    intros Hclash (_ & p & Hp & He & Hf).
    split; eapply one_path_at; eauto; eapply clash_passes; eauto using passes_on, clash_comm.
  Qed.

  (** So [pairs_of] loses no clash by leaving out the edges with a stop in common. *)
  Lemma clash_disjoint h k e f : clash h k e f -> far h k = true \/ only_simple S = true ->
    disjoint (stops c e) (stops c f) = true.
  Proof.
    intros Hclash Hrivals. apply disjoint_spec. intros v Hv%in_stops Hv'%in_stops.
    apply (stop_on _ _ _ _ Hplaced) in Hv as He, Hv' as Hf. destruct Hrivals as [Hfar | Hsimple].
    - refine (meeting_fresh h k e f (spot v) _ _ _ _ e v Hv eq_refl);
        [apply Hclash | eauto using clash_passes, clash_comm .. |].
      intros u Hu Hu'. now apply far_spec with (v := u) in Hfar.
    - destruct (clash_cross _ _ _ _ Hclash) as [Hef _], Hclash as (_ & p & Hp & Hpe & Hpf).
      apply (Hp e v Hv), (meet_once _ _ _ Hgenuine Hsimple e f); eauto using passes_on.
  Qed.

  Lemma far_comm h k : far h k = far k h.
  Proof. apply eq_true_iff_eq. rewrite !far_spec. split; intros Hfar v ? ?; now apply (Hfar v). Qed.

  Lemma clash_listed rivals h k e f : (forall h k, rivals h k = rivals k h) -> clash h k e f ->
    rivals h k = true -> far h k = true \/ only_simple S = true ->
    In (ordered e f) (pairs_of c edge_at H branch middle rivals).
  Proof.
    intros Hcomm Hclash Hrivals Hfar. unfold pairs_of. set (found := flat_map _ (pairs _)).
    enough (In (ordered e f) found) by (destruct (distinct _ _); auto using in_without_repeats).
    assert (Hfound : forall h k e f, In (h, k) (pairs H) -> clash h k e f -> rivals h k = true ->
      far h k = true \/ only_simple S = true -> In (ordered e f) found).
    { clear h k e f Hclash Hrivals Hfar.
      intros h k e f Hpair Hclash Hrivals Hdisjoint%(clash_disjoint _ _ _ _ Hclash).
      destruct Hclash as (_ & p & _ & (_ & a & b & Hab & -> & _) & (_ & a' & b' & Hab' & -> & _)).
      unfold found. rewrite pairs_map. apply (in_flat_map_map Hpair). rewrite Hrivals.
      apply (in_flat_map_map Hab), (in_flat_map_map Hab'). rewrite Hdisjoint. now left. }
    destruct (pairs_total h k H); [.. | eauto |];
      try (destruct Hclash as (? & ? & _ & [] & []); easy).
    rewrite ordered_comm. rewrite Hcomm in Hrivals. rewrite far_comm in Hfar.
    eauto using clash_comm.
  Qed.

  (** To count the pairs that cross, find things that each have a clash to themselves. *)
  Lemma count_clashes {A} rivals (things : list A) (owns : A -> N -> N -> Prop) :
    (forall h k, rivals h k = rivals k h) -> NoDup things ->
    (forall a, In a things -> exists e f h k, owns a e f /\ clash h k e f /\ rivals h k = true /\
       (far h k = true \/ only_simple S = true)) ->
    (forall a a' e f, In a things -> In a' things -> owns a e f -> owns a' e f \/ owns a' f e ->
      a = a') ->
    size things <= sum (fun p => one_if (x p)) (pairs_of c edge_at H branch middle rivals).
  Proof.
    intros Hcomm Hthings Hhas Hown. rewrite <- size_filter.
    apply size_le, (partners_length (fun a p => exists e f, p = ordered e f /\ owns a e f)); auto.
    - intros a (e & f & h & k & Ha & Hclash & ? & ?)%Hhas. exists (ordered e f). split; [| eauto].
      apply filter_In. split; [now apply (clash_listed _ h k) |].
      rewrite (marks_ordered P) by easy. now apply Hx, (clash_cross h k).
    - intros a a' p Ha Ha' (e & f & -> & ?) (e' & f' & [[<- <-] | [<- <-]]%ordered_eq & ?); eauto.
  Qed.

  (** * The parity lemma, for a K5 or K3,3 within H *)
  Lemma some_clash K (name : vertex -> vertex) : nonplanar K ->
    (forall u v, In u (vertices K) -> In v (vertices K) -> name u = name v -> u = v) ->
    (forall h, In h K -> In (name (fst h), name (snd h)) H) ->
    ~ (forall h k e f, In h K -> In k K -> let h' := (name (fst h), name (snd h)) in
         let k' := (name (fst k), name (snd k)) in far h' k' = true -> ~ clash h' k' e f).
  Proof.
    intros HK Hname Hedges Hcalm.
    assert (Hvertex : forall v, In v (vertices K) -> In (name v) (vertices H)).
    { intros v [(h & <- & Hh%Hedges)%in_map_iff | (h & <- & Hh%Hedges)%in_map_iff]%in_app_or;
        apply (end_is_vertex _ _ _ Hh); unfold is_end; auto. }
    apply (HK (fun v => spot (branch (name v))) (fun h => along (name (fst h), name (snd h)))).
    - auto using branch_spots.
    - intros h Hh. now apply (along_joins (_, _)), Hedges.
    - intros h k Hh Hk Hfar.
      set (h' := (name (fst h), name (snd h))). set (k' := (name (fst k), name (snd k))).
      assert (Hfar' : forall v, is_end v h' -> ~ is_end v k').
      { intros v Hv Hv'. assert (exists u u', is_end u h /\ is_end u' k /\ name u = name u')
          as (u & u' & Hu & Hu' & E).
        { unfold is_end in *. destruct Hv as [-> | ->], Hv'; eauto 7. }
        apply Hname in E as ->; eauto using end_is_vertex.
        now apply far_spec with (v := u') in Hfar. }
      assert (Hmiss : forall e f p, passes h' e p -> ~ passes k' f p).
      { assert (h' <> k') by (intros E; apply (Hfar' (fst h')); rewrite <- ?E; now left).
        intros e f p He Hf. apply (Hcalm h k e f Hh Hk); [now apply far_spec |]. split; [easy |].
        exists p. split; [| easy]. apply (meeting_fresh h' k' e f); auto. intros v Hv%Hfar'. easy. }
      intros a b a' b' (e & Ha & Hb & Hab) (f & Ha' & Hb' & Hab').
      assert (Hends : a <> a' /\ a <> b' /\ b <> a' /\ b <> b').
      { generalize (Hmiss e f a Ha) (Hmiss e f b Hb). repeat split; congruence. }
      split; [easy |].
      split; intros Hrun; eapply (plane _ _ _ Hgenuine) in Hrun as [_ [[] | []]]; eauto;
        intuition congruence.
  Qed.

  Notation crossed rivals :=
    (sum (fun p => one_if (x p)) (pairs_of c edge_at H branch middle rivals)).

  Theorem K5_row : H = complete 5 -> 1 <= crossed far.
  Proof.
    intros E. apply Qle_by_contradiction. intros Hfew. apply (some_clash H (fun v => v)); auto.
    - rewrite E. exact K5_nonplanar.
    - now intros [].
    - intros h k e f _ _ h' k' Hfar Hclash.
      apply Hfew, (count_clashes far [tt] (fun _ _ _ => True)).
      + exact far_comm.
      + now repeat constructor.
      + eauto 10.
      + now intros [] [].
  Qed.

  (** * K_{3,t}. A claw is the three paths at one of the t vertices. Any three claws form a K3,3. *)
  Definition tangle i j e f :=
    exists h k, snd h = i /\ snd k = j /\ far h k = true /\ clash h k e f.

  Lemma tangle_comm i j e f : tangle i j e f -> tangle j i f e.
  Proof.
    intros (h & k & ? & ? & Hfar & ?). rewrite far_comm in Hfar. exists k, h. auto using clash_comm.
  Qed.

  Lemma three_claws t i j k :
    H = complete_bipartite 3 t -> incl [i; j; k] (range 3 t) -> i <> j -> i <> k -> j <> k ->
    ~ (forall u v e f, In u [i; j; k] -> In v [i; j; k] -> u <> v -> ~ tangle u v e f).
  Proof.
    intros E Hin Hij Hik Hjk Hcalm. set (names := [0; 1; 2; i; j; k]%N).
    assert (Hclaw : forall v, In v (range 3 3) -> In (nth (N.to_nat v) names 0%N) [i; j; k]).
    { intros v [<- | [<- | [<- | []]]]; cbn; auto. }
    apply (some_clash _ (fun v => nth (N.to_nat v) names 0%N) K33_nonplanar).
    - assert (Hsmall : forall v, In v (vertices (complete_bipartite 3 3)) -> (N.to_nat v < 6)%nat).
      { apply Forall_forall. repeat constructor. }
      intros u v Hu%Hsmall Hv%Hsmall Euv. apply N2Nat.inj, (proj1 (NoDup_nth names 0%N)); auto.
      apply (NoDup_append (range 0 3) [i; j; k]);
        [apply NoDup_range | repeat constructor; cbn; intuition |].
      intros a Ha%in_range Ha'%Hin%in_range. lia.
    - intros [u v] [Hu Hv%Hclaw%Hin]%in_prod_iff. rewrite E. apply in_prod; [| easy].
      destruct Hu as [<- | [<- | [<- | []]]]; cbn; auto.
    - intros [u v] [u' v'] e f [_ Hv%Hclaw]%in_prod_iff [_ Hv'%Hclaw]%in_prod_iff h h' Hfar Hclash.
      apply (Hcalm _ _ e f Hv Hv'); [| now exists h, h'].
      intros Evv. apply far_spec with (v := snd h) in Hfar; unfold is_end in *; auto.
  Qed.

  Theorem claws_row t : H = complete_bipartite 3 t -> inject_Z (fewest_tangled t) <= crossed far.
  Proof.
    intros E. apply Qle_by_contradiction. intros Hfew. set (claws := range 3 t).
    apply (finite_decision edge_dec (fun '(i, j) => exists e f,
      tangle i j e f) (list_prod claws claws)).
    intros [test Htest]. set (tangled i j := test (ordered i j)).
    assert (Htangled : forall i j, In i claws -> In j claws -> tangled i j = true <-> exists e f,
      tangle i j e f).
    { intros i j Hi Hj. unfold tangled. destruct (ordered_cases i j) as [-> | ->];
        rewrite Htest by (now apply in_prod); [easy |].
        split; intros (e & f & ?%tangle_comm); eauto. }
    assert (Hcomm : forall i j, tangled i j = tangled j i) by (intros; unfold tangled;
      now rewrite ordered_comm).
    apply Hfew, Qle_trans with (size (filter (fun '(i, j) => tangled i j) (pairs claws))).
    - replace t with (length claws) at 1 by (unfold claws, range;
        now rewrite map_length, seq_length).
      eapply Qle_trans; [apply (mantel tangled Hcomm _ (NoDup_range 3 t)) |].
      + intros i j k Hi Hj Hk Hij Hik Hjk. apply not_false_is_true. rewrite !orb_false_iff.
        intros [[] ?].
        assert (Hin : incl [i; j; k] claws) by (now intros v [<- | [<- | [<- | []]]]).
        apply (three_claws t i j k); auto. intros u v e f Hu Hv Huv Htangle.
        assert (Htrue : tangled u v = true) by (apply Htangled; eauto). assert (Hswap := Hcomm u v).
        destruct Hu as [<- | [<- | [<- | []]]], Hv as [<- | [<- | [<- | []]]]; congruence.
      + rewrite size_filter. apply sum_le. intros [i j] _. apply Qle_refl.
    - apply (count_clashes far _ (fun '(i, j) => tangle i j) far_comm).
      + apply NoDup_filter, NoDup_pairs, NoDup_range.
      + intros [i j] [(Hi & Hj & _)%in_pairs Hij]%filter_In.
        apply Htangled in Hij as (e & f & Htangle); auto.
        pose proof Htangle as (h & k & _ & _ & ? & ?). eauto 10.
      + intros [i j] [i' j'] e f [Hlt%in_pairs_range _]%filter_In [Hlt'%in_pairs_range _]%filter_In.
        intros (h & k & <- & <- & _ & Hclash) [Hother | Hother%tangle_comm];
          destruct Hother as (h' & k' & <- & <- & _ & [<- <-]%(clash_paths _ _ _ _ _ _ Hclash));
            [easy | lia].
  Qed.

  (** * A cited graph. The paths draw H, and in a simple picture each crossing has its own pair. *)
  Lemma paths_draw : exists D, draws H D /\ forall h k p, In h H -> In k H -> h <> k ->
    In p (crossings D h k) -> fresh c spot p /\ exists e f, passes h e p /\ passes k f p.
  Proof.
    destruct (draw_along H (fun v => spot (branch v)) along (proj1 Hsub) branch_spots along_joins)
      as (D & HD & Hcorners).
    - intros h v a Hh Hv (e & _ & Hpass & _). destruct (branch_stop v Hv).
      apply (branch_on_path Hsub); eauto using passes_stop.
    - intros h k a b a' b' Hh Hk (e & Ha & Hb & Hab) (f & Ha' & Hb' & Hab') Hrun.
      destruct (plane _ _ _ Hgenuine _ _ _ _ _ _ Hab Hab' Hrun) as [<- Hsame]. split; [| easy].
      destruct (edge_dec h k) as [| Hhk]; [easy | exfalso].
      assert (Hcommon : forall p, passes h e p -> passes k e p -> ~ forall v, is_end v h ->
        is_end v k -> p <> spot (branch v)).
      { intros p ? ? ?. apply Hhk, (one_path_at h k e p); auto. now apply (meeting_fresh h k e e). }
      apply (Hcommon a); [easy | now destruct Hsame as [[-> _] | [-> _]] |]. intros u Huh Huk Eu.
      apply (Hcommon b); [easy | now destruct Hsame as [[_ ->] | [_ ->]] |]. intros v Hvh Hvk Ev.
      assert (u <> v) by (intros ->; subst a b; destruct Hab as (_ & _ & ?); lia).
      apply Hhk. destruct h, k. apply Hsub in Hh, Hk. unfold is_end in *. cbn [fst snd] in *.
      f_equal; lia.
    - exists D. split; [easy |]. intros h k p Hh Hk Hhk [Hph Hpk]%in_crossings.
      apply Hcorners in Hph as [(_ & e & _ & He & _) Hinner], Hpk as [(_ & f & _ & Hf & _) _]; auto.
      split; [| eauto]. apply (meeting_fresh h k e f); eauto using end_is_vertex.
  Qed.

  Theorem cited_row r :
    only_simple S = true -> cr_at_least H unweighted r -> r <= crossed (fun _ _ => true).
  Proof.
    intros Hsimple Hcited. destruct paths_draw as (D & HD & Hcross).
    apply (Qle_trans _ _ _ (Hcited D HD)).
    set (things := flat_map (fun '(h, k) => map (pair (h, k)) (crossings D h k)) (pairs H)).
    assert (HH : NoDup H) by apply Hsub.
    assert (Hthing : forall h k p, In (h, k, p) things ->
      In (h, k) (pairs H) /\ In p (crossings D h k)).
    { now intros h k p ([h' k'] & Hpair & (q & [= <- <- <-] & Hq)%in_map_iff)%in_flat_map. }
    apply Qle_trans with (size things).
    { unfold things. rewrite size_flat_map. apply sum_le. intros [h k] _.
      rewrite sum_const. unfold size, unweighted. rewrite map_length. lra. }
    apply (count_clashes _ _ (fun '(h, k, p) e f => clash h k e f /\ on P e p /\ on P f p)); auto.
    - apply NoDup_flat_map; [now apply NoDup_pairs | |].
      + intros [h k] (Hh & _)%in_pairs.
        apply NoDup_map_on; [congruence | now apply (NoDup_crossings HD)].
      + now intros [h k] [h' k'] thing (p & <- & _)%in_map_iff (q & [= -> ->] & _)%in_map_iff.
    - intros [[h k] p] [(Hh & Hk & Hhk)%in_pairs Hp]%Hthing.
      apply Hcross in Hp as (Hp & e & f & He & Hf); auto.
      exists e, f, h, k. assert (clash h k e f) by (split; eauto). apply passes_on in He, Hf. tauto.
    - intros [[h k] p] [[h' k'] q] e f [Hpair _]%Hthing [Hpair' _]%Hthing (Hclash & Hpe & Hpf).
      intros [(Hclash' & Hqe & Hqf) | (Hclash'%clash_comm & _)];
        destruct (clash_paths _ _ _ _ _ _ Hclash Hclash') as [<- <-].
      + f_equal. apply (meet_once _ _ _ Hgenuine Hsimple e f); auto. now apply (clash_cross h k).
      + now destruct (pairs_one_way h k H).
  Qed.
End OneSubdivision.

Theorem row_of_sound S budget c edge_at cited s r :
  granted cited -> row_of c edge_at S cited s = Some r -> holds S budget c r.
Proof.
  intros Hcited E P spot x Hgenuine Hplaced Hx. unfold row_of in E.
  destruct (meaning _ _ _) as [[[H rivals] n] |] eqn:Hshape; [| easy].
  set (branch := array _ _) in E. set (middle := by_edge _ _) in E.
  destruct (_ && _) eqn:Hcheck in E; [injection E as <- | easy]. cbn [demand row_pairs].
  apply andb_prop in Hcheck as [Hsub%is_subdivision_sound Hpaths].
  assert (Hunbroken : forall h a b, In h H -> In (a, b) (steps (path branch (middle h) h)) ->
    link (arcs c (edge_at a b)) a b).
  { intros h a b Hh Hab. apply has_link_spec, (passed (passed Hpaths Hh) Hab). }
  destruct (shape_of s) as [| t | i]; cbn [meaning] in Hshape.
  - injection Hshape as EH <- <-. now apply (K5_row Hgenuine Hplaced Hx Hsub).
  - injection Hshape as EH <- <-. now apply (claws_row Hgenuine Hplaced Hx Hsub).
  - destruct (only_simple S) eqn:Hsimple, (nth_error cited i) as [[H' n'] |] eqn:Ei; try easy.
    injection Hshape as -> <- ->. apply (cited_row Hgenuine Hplaced Hx Hsub); auto.
    exact (proj1 (Forall_forall _ _) Hcited _ (nth_error_In _ _ Ei)).
Qed.
