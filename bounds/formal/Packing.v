(** The rule packing: walk a tree of cases, and require each leaf to reach the bound. *)
From Coq Require Import List NArith QArith Qround Lia Lqa Bool.
From Bounds Require Import Specification Lists Sums Tables Cases Root Splitting Symmetries Tally
  Rows Leaves.
Import ListNotations.

Inductive tree :=
(** Symmetries whose orbits share their loads; multipliers, each with the number of its row. *)
| Leaf (group : list symmetry) (packed : list (N * N))
(** Numbered subdivisions in this case, which serve every leaf below. *)
| Home (subdivisions : list (N * subdivision)) (rest : tree)
(** Neither e and f cross nor their images; or they do, with a child for each choice of two arcs. *)
| Split (e f : N) (symmetries : list symmetry) (apart : tree) (crossed : nat -> tree).

Definition with_apart (c : case) (apart : list (N * N)) : case :=
  {| stop_count := stop_count c; arcs := arcs c;
     decided := map (fun p => (p, false)) apart ++ decided c |}.

(** The edge that has an arc from one stop to another. [row_of] checks the answer. *)
Definition edge_finder (S : problem) (c : case) : N -> N -> N :=
  let both_ways e := flat_map (fun '(a, b) => [(a, (b, e)); (b, (a, e))]) (arcs c e) in
  let around := filed fst (flat_map both_ways (below (edge_count S))) in
  fun a b => match find (fun dart => fst (snd dart) =? b)%N (around a) with
             | Some (_, (_, e)) => e
             | None => 0%N
             end.

Definition no_row := {| row_pairs := []; demand := 0 |}.

Section Walk.
  Variables (S : problem) (cited : citations) (prices : amounts) (goal : Z).

  Fixpoint add_rows c edge_at (l : list (N * subdivision)) (rows : table row) :
    option (table row) :=
    match l with
    | [] => Some rows
    | (number, s) :: rest =>
      match row_of c edge_at S cited s with
      | Some r => add_rows c edge_at rest (put number r rows)
      | None => None
      end
    end.

  Fixpoint check_tree (t : tree) (c : case) (rows : table row) : bool :=
    match t with
    | Leaf group packed =>
      let packed := map (fun '(y, number) => (y, get no_row rows number)) packed in
      forallb (is_symmetry S c) group && (goal <=? leaf_value c prices group packed)%Z
    | Home subdivisions rest =>
      match add_rows c (edge_finder S c) subdivisions rows with
      | Some rows => check_tree rest c rows
      | None => false
      end
    | Split e f symmetries apart crossed =>
      let choices := list_prod (arcs c e) (arcs c f) in
      let images := map (fun s => on_pairs s (e, f)) symmetries in
      only_simple S && disjoint (stops c e) (stops c f) && forallb (is_symmetry S c) symmetries &&
      check_tree apart (with_apart c ((e, f) :: images)) rows &&
      forallb (fun '(i, (s, t)) => check_tree (crossed i) (with_crossing c e f s t) rows)
        (combine (seq 0 (length choices)) choices)
    end.
End Walk.

Definition check_packing (only_simple : bool) (cited : citations) (G : graph) (w : weighting)
    (n : N) (unit : Q) (t : tree) (bound : Q) : bool :=
  let S := problem_of G w only_simple in
  is_simple_graph G && is_nonnegative G w && forallb (fun v => v <? n)%N (vertices G) &&
  negb (Qle_bool unit 0) &&
  check_tree S cited (prices S unit) (Qceiling (bound / unit)) t (root n G) empty.

Section Soundness.
  Context {S : problem} {budget unit : Q} {cited : citations} (goal : Z).
  Hypotheses (Hunit : 0 < unit) (Hcited : granted cited).
  Let all_hold c (rows : table row) := forall number, holds S budget c (get no_row rows number).

  Lemma add_rows_sound c edge_at l rows' : forall rows,
    all_hold c rows -> add_rows S cited c edge_at l rows = Some rows' -> all_hold c rows'.
  Proof.
    induction l as [| [number s] l IH]; intros rows Hrows; cbn [add_rows]; [now intros [= <-] |].
    destruct (row_of _ _ _ _ s) eqn:E; [| easy]. apply IH. intros k. rewrite get_put.
    destruct (number =? k)%N; eauto using row_of_sound.
  Qed.

  Lemma fits_apart c P spot apart : fits S budget c P spot ->
    (forall e f, In (e, f) apart -> ~ cross P e f) -> fits S budget (with_apart c apart) P spot.
  Proof.
    intros [Hgenuine [] Hcover Hobeys] Hapart. split; [easy | now split | easy |].
    intros e f b [(p & [= -> <-] & Hp%Hapart)%in_map_iff | Hb]%in_app_or; [easy | auto].
  Qed.

  (** If any picture fits a case whose tree passes, then the budget reaches the goal. *)
  Theorem tree_sound t : forall c rows P spot, well_numbered c -> all_hold c rows ->
    check_tree S cited (prices S unit) goal t c rows = true -> fits S budget c P spot ->
    inject_Z goal <= budget / unit.
  Proof.
    induction t as [group packed | l t IH | e f symmetries apart IHapart crossed IHcrossed];
      intros c rows P spot Hnumbered Hrows Hcheck Hfits; cbn [check_tree] in Hcheck.
    - apply andb_prop in Hcheck as [Hgroup Hgoal%Z.leb_le]. rewrite Zle_Qle in Hgoal.
      eapply (Qle_trans _ _ _ Hgoal), leaf_sound; eauto.
      now intros y r ([y' number] & [= _ <-] & _)%in_map_iff.
    - destruct (add_rows _ _ _ _ _ _) eqn:E; [| easy]. eauto using add_rows_sound.
    - rewrite !andb_true_iff in Hcheck.
      destruct Hcheck as ((((Hsimple & Hdisjoint) & Hsymmetries) & Hapart) & Hcrossed).
      apply Qle_by_contradiction. intros Hhigh.
      (* Suppose that the goal is missed. Then e and f cross in no picture that fits the case. *)
      assert (Hnever : forall P spot, fits S budget c P spot -> ~ cross P e f).
      { intros P' spot' Hfits' Hcross.
        destruct (crossing_fits_child S budget c P' spot' e f)
          as (s & t & spot'' & Hs & Ht & Hchild); auto.
        destruct (in_numbering _ _ (in_prod _ _ _ _ Hs Ht)) as [i Hi%(passed Hcrossed)].
        apply Hhigh, (IHcrossed i _ rows P' spot'' (child_well_numbered e f s t Hnumbered Hs Ht));
          auto.
        intros number P0 spot0 x Hgenuine Hplaced. apply (Hrows number P0 spot0); [easy |].
        now apply (placed_parent e f s t). }
      (* So neither do their images, and the picture fits the first child. *)
      eapply Hhigh, IHapart, fits_apart; [| | exact Hapart | exact Hfits |]; [exact Hnumbered | |].
      + intros number P' spot' x Hgenuine []. now apply (Hrows number P' spot').
      + intros e' f' [[= <- <-] | (s & E & Hs%(passed Hsymmetries))%in_map_iff]; [eauto |].
        destruct (symmetry_sound _ _ _ _ _ _ Hs Hfits) as (P' & spot' & Hno%Hnever & Hcross).
        rewrite Hcross in Hno. unfold on_pairs in E.
        destruct (ordered_cases (on_edges s e) (on_edges s f)) as [E' | E']; rewrite E' in E;
          injection E as <- <-; auto using cross_comm.
  Qed.
End Soundness.

Theorem packing_sound only_simple cited G w n unit t bound : granted cited ->
  check_packing only_simple cited G w n unit t bound = true ->
  forall D, draws G D -> (only_simple = true -> simple G D) -> bound <= cost G w D.
Proof.
  unfold check_packing. rewrite !andb_true_iff.
  intros Hcited ((((HG%is_simple_graph_sound & Hw%is_nonnegative_sound) & Hn) & Hunit) & Htree) D HD
    Hsimple.
  assert (Hpositive : 0 < unit) by (apply Qnot_le_lt; rewrite <- Qle_bool_iff;
    now destruct (Qle_bool unit 0)).
  destruct (root_fits only_simple n HG Hw HD Hsimple) as (P & spot & Hfits).
  apply (Qmult_le_r _ _ (/ unit)); [now apply Qinv_lt_0_compat |].
  eapply Qle_trans, (tree_sound _ Hpositive Hcited t _ empty), Hfits;
    [apply Qle_ceiling | | | exact Htree].
  - intros e a Ha%root_stop_vertex. apply N.ltb_lt, (passed Hn Ha).
  - intros number. rewrite get_empty. intros ? ? ? _ _ _. apply Qle_refl.
Qed.

(** With one case and nothing cited, the bound holds for every drawing as it stands. *)
Corollary packing_of_any_drawing G w n unit t bound :
  check_packing false [] G w n unit t bound = true -> cr_at_least G w bound.
Proof. intros Hcheck D HD. now apply (packing_sound _ _ _ _ _ _ _ _ (Forall_nil _) Hcheck). Qed.

Corollary packing_of_simple_drawings cited G w n unit t bound :
  simple_drawings_suffice -> granted cited ->
  check_packing true cited G w n unit t bound = true -> cr_at_least G w bound.
Proof.
  intros Hsuffice Hcited Hcheck D HD.
  destruct (Hsuffice G w D) as (D' & HD' & Hsimple & Hcheaper); auto.
  1, 2: unfold check_packing in Hcheck; split_checks;
    auto using is_simple_graph_sound, is_nonnegative_sound.
  eapply Qle_trans, Hcheaper. eapply packing_sound; eauto.
Qed.
