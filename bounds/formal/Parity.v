(** The parity lemma: in a drawing of K5 or K3,3 by walks, two walks with no common end meet.

    Count, mod 2, how often a point lies above a walk. For two walks that do not meet, these counts
    at their four ends depend only on which ends lie to the left of which. Over the disjoint pairs
    of edges of K5 or K3,3 the counts cancel, and the terms for left and right do not. *)
From Coq Require Import List QArith Lia Lqa Btauto.
From Bounds Require Import Specification Lists Drawings.
Import ListNotations.

Definition far (h k : edge) : bool :=
  negb ((fst h =? fst k) || (fst h =? snd k) || (snd h =? fst k) || (snd h =? snd k))%N.

(** No move of R has a point in common with a move of S. *)
Definition keep_apart (R S : moves) := forall a b c d, R a b -> S c d ->
  (a <> c /\ a <> d /\ b <> c /\ b <> d) /\ ~ runs_into (a, b) (c, d) /\ ~ runs_into (c, d) (a, b).

Definition nonplanar (H : graph) := forall (spot : vertex -> point) (R : edge -> moves),
  (forall u v, In u (vertices H) -> In v (vertices H) -> spot u = spot v -> u = v) ->
  (forall h, In h H -> joins (R h) (spot (fst h)) (spot (snd h))) ->
  ~ (forall h k, In h H -> In k H -> far h k = true -> keep_apart (R h) (R k)).

Section Segments.
  Open Scope Z_scope.
  Implicit Types a b c d p : point.

  (** Positive if p lies to the left of the ray from a through b. *)
  Definition turn a b p := (fst b - fst a) * (snd p - snd a) - (snd b - snd a) * (fst p - fst a).
  Definition left_of a b := fst a <? fst b.
  (** p lies over the segment ab. *)
  Definition above p a b :=
    xorb (left_of a p) (left_of b p) && (0 <? if left_of a b then turn a b p else turn b a p).
  Definition interleaved a b c d :=
    xorb (xorb (left_of a c) (left_of b c)) (xorb (left_of a d) (left_of b d)).
  (** For segments in general position, this says whether they cross. *)
  Definition crossing_parity a b c d := xorb (interleaved a b c d)
    (xorb (xorb (above a c d) (above b c d)) (xorb (above c a b) (above d a b))).

  (** [runs_into] in whole numbers, at i/k of the way along ab and j/k along cd. *)
  Definition hits a b c d := exists i j k, 0 < i < k /\ 0 <= j <= k /\
    (k - i) * fst a + i * fst b = (k - j) * fst c + j * fst d /\
    (k - i) * snd a + i * snd b = (k - j) * snd c + j * snd d.

  Lemma hits_runs_into a b c d : hits a b c d -> runs_into (a, b) (c, d).
  Proof.
    intros (i & j & k & Hi & Hj & Hx & Hy). destruct k as [| k | k]; try lia.
    assert (Hmix : forall x y n, (mix x y (n # k) == (Z.pos k - n) * x + n * y # k)%Q).
    { intros. unfold mix, Qeq. cbn -[Z.mul Z.add Z.sub]. rewrite !Pos2Z.inj_mul. ring. }
    exists (i # k), (j # k). rewrite !Hmix, Hx, Hy. unfold Qlt, Qle, Qeq. cbn [Qnum Qden]. lia.
  Qed.

  Lemma hits_flip_l a b c d : hits a b c d -> hits b a c d.
  Proof. intros (i & j & k & H). exists (k - i), j, k. lia. Qed.
  Lemma hits_flip_r a b c d : hits a b c d -> hits a b d c.
  Proof. intros (i & j & k & H). exists i, (k - j), k. lia. Qed.

  Lemma hits_at_end a b c d : fst a < fst c < fst b -> turn a b c = 0 -> hits a b c d.
  Proof. unfold turn. exists (fst c - fst a), 0, (fst b - fst a). lia. Qed.

  Lemma hits_across a b c d :
    turn a b d < 0 < turn a b c -> turn c d a < 0 < turn c d b -> hits a b c d.
  Proof. exists (- turn c d a), (turn a b c), (turn a b c - turn a b d). unfold turn in *. lia. Qed.

  (** Where two segments that do not meet lie over one another, the same one stays on top. *)
  Lemma same_on_top a b c d : fst a < fst c < fst b -> fst c < fst d -> ~ hits a b c d ->
    (fst d < fst b -> (0 <? turn a b d) = (0 <? turn a b c)) /\
    (fst b < fst d -> ~ hits c d a b -> (0 <? turn c d b) = negb (0 <? turn a b c)).
  Proof.
    intros Hc Hd Hmiss.
    assert (Hc0 : turn a b c <> 0) by auto using hits_at_end.
    assert (Hdown : ~ (turn a b d < 0 < turn a b c /\ turn c d a < 0 < turn c d b)).
    { intros []. auto using hits_across. }
    assert (Hup : ~ (turn a b c < 0 < turn a b d /\ turn c d b < 0 < turn c d a)).
    { intros []. apply Hmiss, hits_flip_r, hits_across; unfold turn in *; lia. }
    (* The gap between the two lines is linear in x, which relates the four turns. *)
    assert (Ea : turn c d a * (fst b - fst a) =
      turn a b d * (fst c - fst a) - turn a b c * (fst d - fst a)) by (unfold turn; ring).
    assert (Eb : turn c d b * (fst b - fst a) =
      turn a b c * (fst b - fst d) - turn a b d * (fst b - fst c)) by (unfold turn; ring).
    split; [intros Hdb | intros Hbd Hmiss'].
    - assert (turn a b d <> 0) by (intros H; apply Hmiss, hits_flip_r, hits_at_end; lia).
      destruct (Z.ltb_spec 0 (turn a b d)), (Z.ltb_spec 0 (turn a b c)); auto;
        [destruct Hup | destruct Hdown]; repeat split; try lia; clear - Hc Hd Hdb Hc0 H0 H1 H Ea Eb;
          nia.
    - assert (turn c d b <> 0) by (intros H; apply Hmiss', hits_flip_r, hits_at_end; lia).
      destruct (Z.ltb_spec 0 (turn c d b)), (Z.ltb_spec 0 (turn a b c)); auto.
      + assert (turn a b d < 0) by (clear - Hc Hbd H0 H1 Eb; nia).
        destruct Hdown. repeat split; auto. clear - Hc Hd H1 H2 Ea. nia.
      + assert (0 < turn a b d) by (clear - Hc Hbd H0 H1 Hc0 Eb; nia).
        destruct Hup. repeat split; try lia. clear - Hc Hd H1 H2 Ea. nia.
  Qed.

  Lemma left_of_swap a b : fst a <> fst b -> left_of b a = negb (left_of a b).
  Proof.
    unfold left_of. destruct (Z.ltb_spec (fst a) (fst b)), (Z.ltb_spec (fst b) (fst a)); lia.
  Qed.

  Lemma above_flip p a b : above p a b = above p b a.
  Proof.
    unfold above. destruct (Z.eq_dec (fst a) (fst b)) as [E | E].
    - unfold left_of. now rewrite E, !Bool.xorb_nilpotent.
    - rewrite (left_of_swap a b E), Bool.xorb_comm. now destruct (left_of a b).
  Qed.

  Definition columns_differ a b c d :=
    fst a <> fst c /\ fst a <> fst d /\ fst b <> fst c /\ fst b <> fst d.

  Lemma parity_in_order a b c d : fst a < fst b -> fst c < fst d -> fst a < fst c ->
    columns_differ a b c d -> ~ hits a b c d -> ~ hits c d a b -> crossing_parity a b c d = false.
  Proof.
    intros Hab Hcd Hac Hdiffer Hmiss Hmiss'. assert (Htop := same_on_top a b c d).
    unfold columns_differ, crossing_parity, interleaved, above, left_of in *.
    repeat match goal with |- context [fst ?p <? fst ?q] =>
      destruct (Z.ltb_spec (fst p) (fst q)); try (exfalso; clear Htop; lia) end; cbn; auto.
    - destruct Htop as [_ ->]; auto; try lia. now destruct (0 <? turn a b c).
    - destruct Htop as [-> _]; auto; try lia. now destruct (0 <? turn a b c).
  Qed.

  (** Turn both segments to point rightward, and take first the one that starts first. *)
  Theorem segments_parity a b c d : fst a <> fst b -> fst c <> fst d ->
    columns_differ a b c d -> ~ hits a b c d -> ~ hits c d a b -> crossing_parity a b c d = false.
  Proof.
    assert (Hrightward : forall a b c d, fst a < fst b -> fst c < fst d -> columns_differ a b c d ->
      ~ hits a b c d -> ~ hits c d a b -> crossing_parity a b c d = false).
    { clear. unfold columns_differ. intros a b c d Hab Hcd (H1 & H2 & H3 & H4) Hmiss Hmiss'.
      destruct (Z_lt_dec (fst a) (fst c)); [now apply parity_in_order |].
      rewrite <- (parity_in_order c d a b) by (unfold columns_differ; auto; lia).
      unfold crossing_parity, interleaved.
      rewrite (left_of_swap a c), (left_of_swap a d), (left_of_swap b c), (left_of_swap b d)
        by easy.
      btauto. }
    intros [Hab | Hab]%Z.lt_gt_cases [Hcd | Hcd]%Z.lt_gt_cases Hdiffer Hmiss Hmiss';
      rewrite <- (Hrightward _ _ _ _ Hab Hcd);
      auto 6 using hits_flip_l, hits_flip_r; try (unfold columns_differ in *; tauto);
      unfold crossing_parity, interleaved;
      rewrite ?(above_flip _ b a), ?(above_flip _ d c); btauto.
  Qed.

  (** A shear gives different points different x, and keeps segments apart. *)
  Definition shear n p : point := (n * fst p + snd p, snd p).

  Lemma hits_shear n a b c d :
    0 < n -> hits (shear n a) (shear n b) (shear n c) (shear n d) -> hits a b c d.
  Proof.
    intros Hn (i & j & k & Hi & Hj & Hx & Hy). exists i, j, k. cbn in Hx, Hy.
    repeat split; try easy. apply (Z.mul_reg_l _ _ n); lia.
  Qed.

  Lemma shear_exists (l : list point) : exists n, 0 < n /\
    forall a b, In a l -> In b l -> fst (shear n a) = fst (shear n b) -> a = b.
  Proof.
    assert (exists n, 0 < n /\ forall p, In p l -> 2 * Z.abs (snd p) < n) as (n & Hn & Hsmall).
    { induction l as [| p l (n & Hn & IH)]; [now exists 1 |].
      exists (n + 2 * Z.abs (snd p)). split; [lia |]. intros q [-> | Hq%IH]; lia. }
    exists n. split; [easy |]. intros [x y] [x' y'] Ha%Hsmall Hb%Hsmall. cbn [shear fst snd] in *.
    intros E. assert (x = x') by nia. f_equal; nia.
  Qed.
End Segments.

Section Walks.
  Variables (n : Z) (points : list point).
  Hypothesis n_positive : (0 < n)%Z.
  Notation view := (shear n).
  Hypothesis columns :
    forall a b, In a points -> In b points -> fst (view a) = fst (view b) -> a = b.

  (** Whether x lies above an odd number of the segments of the walk from p through l. *)
  Fixpoint above_walk x p l : bool :=
    match l with
    | [] => false
    | r :: rest => xorb (above (view x) (view p) (view r)) (above_walk x r rest)
    end.
  Definition walks_parity p l q p' l' q' := xorb (interleaved (view p) (view q) (view p') (view q'))
    (xorb (xorb (above_walk p p' l') (above_walk q p' l'))
          (xorb (above_walk p' p l) (above_walk q' p l))).

  Lemma moves_parity R S a b c d : keep_apart R S -> R a b -> S c d ->
    In a points -> In b points -> In c points -> In d points ->
    crossing_parity (view a) (view b) (view c) (view d) = false.
  Proof.
    intros Hapart Hab Hcd Ha Hb Hc Hd.
    destruct (Hapart a b c d Hab Hcd) as ((? & ? & ? & ?) & Hmiss & Hmiss').
    destruct (point_dec a b) as [<- | ?]; [| destruct (point_dec c d) as [<- | ?]].
    1, 2: unfold crossing_parity, interleaved, above; now rewrite !Bool.xorb_nilpotent.
    apply segments_parity; repeat split; eauto using hits_runs_into, hits_shear.
  Qed.

  (** Along two walks, the parities of their segments telescope. *)
  Lemma walks_parity_even R S p l q p' l' q' : keep_apart R S -> walk R p l q -> walk S p' l' q' ->
    incl (p :: l) points -> incl (p' :: l') points -> walks_parity p l q p' l' q' = false.
  Proof.
    intros Hapart Hwalk Hwalk' Hin Hin'. induction Hwalk as [| p r l q Hpr _ IH].
    { unfold walks_parity, interleaved. cbn [above_walk]. btauto. }
    apply incl_cons_inv in Hin as [Hp Hin]. specialize (IH Hin).
    assert (Hfirst : walks_parity p [r] r p' l' q' = false).
    { clear IH. induction Hwalk' as [| p' r' l' q' Hpr' _ IH].
      { unfold walks_parity, interleaved. cbn [above_walk]. btauto. }
      apply incl_cons_inv in Hin' as [Hp' Hin'].
      change false with (xorb false false). rewrite <- (IH Hin') at 1.
      rewrite <- (moves_parity R S p r p' r') by auto with datatypes.
      unfold walks_parity, crossing_parity, interleaved. cbn [above_walk]. btauto. }
    change false with (xorb false false). rewrite <- IH at 1. rewrite <- Hfirst.
    unfold walks_parity, interleaved. cbn [above_walk]. btauto.
  Qed.
End Walks.

(** The total of the parities over the far pairs of H, for any counts and any order of the ends. *)
Definition total_parity (H : graph) (over : vertex -> edge -> bool)
    (before : vertex -> vertex -> bool) :=
  let left u v := if (u <? v)%N then before u v else negb (before v u) in
  fold_right xorb false (map (fun '((a, b) as h, (c, d) as k) =>
    xorb (xorb (xorb (left a c) (left b c)) (xorb (left a d) (left b d)))
         (xorb (xorb (over a k) (over b k)) (xorb (over c h) (over d h))))
    (filter (fun '(h, k) => far h k) (pairs H))).

Lemma far_spec h k : far h k = true <-> forall v, is_end v h -> ~ is_end v k.
Proof.
  unfold far, is_end. rewrite Bool.negb_true_iff, !Bool.orb_false_iff, !N.eqb_neq.
  split; [lia |]. intros H. generalize (H (fst h)) (H (snd h)). tauto.
Qed.

Lemma odd_is_nonplanar H : (forall over before, total_parity H over before = true) -> nonplanar H.
Proof.
  intros Hodd spot R Hspot Hjoins Hapart.
  apply (finite_choice edge_dec []) in Hjoins as [path Hpath].
  set (points := map spot (vertices H) ++ flat_map path H).
  destruct (shear_exists points) as (n & Hn & Hcolumns).
  assert (Hvertex : forall v, In v (vertices H) -> In (spot v) points).
  { intros. apply in_or_app. auto using in_map. }
  assert (Hline : forall h, In h H -> incl (spot (fst h) :: path h) points).
  { intros h Hh p [<- | Hp]; [apply Hvertex, (end_is_vertex H h); unfold is_end; auto |].
    apply in_or_app. right. apply in_flat_map. eauto. }
  set (before u v := left_of (shear n (spot u)) (shear n (spot v))).
  specialize (Hodd (fun v h => above_walk n (spot v) (spot (fst h)) (path h)) before).
  unfold total_parity in Hodd. rewrite (map_ext_in _ (fun _ => false)) in Hodd.
  { induction (filter _ _); cbn in Hodd; [easy |]. destruct (fold_right _ _ _); auto. }
  intros [h k] [(Hh & Hk & _)%in_pairs Hfar]%filter_In.
  assert (Hleft : forall u v, is_end u h -> is_end v k ->
    (if (u <? v)%N then before u v else negb (before v u)) = before u v).
  { intros u v Hu Hv. destruct (u <? v)%N; [easy |]. symmetry. apply left_of_swap.
    intros ->%Hcolumns%Hspot; eauto using end_is_vertex. now apply far_spec with (v := u) in Hfar. }
  rewrite <- (walks_parity_even n points Hn Hcolumns _ _ _ _ _ _ _ _
    (Hapart h k Hh Hk Hfar) (Hpath h Hh) (Hpath k Hk)) by auto.
  destruct h, k. now rewrite !Hleft by (unfold is_end; auto).
Qed.

Ltac add_up_parities := intros ? ?; unfold total_parity; set (far_pairs := filter _ _);
  vm_compute in far_pairs; cbv -[xorb negb]; btauto.

Theorem K5_nonplanar : nonplanar (complete 5).
Proof. apply odd_is_nonplanar. add_up_parities. Qed.
Theorem K33_nonplanar : nonplanar (complete_bipartite 3 3).
Proof. apply odd_is_nonplanar. add_up_parities. Qed.
