(** The rules subgraphs and series-parallel, as one rule.

    A part is a weighted graph H laid out in G. Each of its edges sends its weight along paths of
    G, and the paths of different edges meet only at common ends. If all parts together ask no more
    of an edge of G than it weighs, then cr(G) is at least the total of their crossing numbers:
    in a drawing of G, let each edge of a part follow the cheapest of its paths. *)
From Coq Require Import List NArith QArith Lia Lqa Bool.
From Bounds Require Import Specification Lists Sums Drawings Tables Subdivisions.
Import ListNotations.

(** The total of g over a list whose members come with amounts. *)
Definition weigh {A} (l : list (Q * A)) (g : A -> Q) := sum (fun '(amount, a) => amount * g a) l.
Definition no_debts {A} (l : list (Q * A)) := forall amount a, In (amount, a) l -> 0 <= amount.

Section Weighing.
  Context {A : Type}.
  Implicit Types (l : list (Q * A)) (f g : A -> Q).

  Lemma weigh_le l f g : no_debts l -> (forall a, f a <= g a) -> weigh l f <= weigh l g.
  Proof. intros Hl H. apply sum_le. intros [x a] Hx%Hl. specialize (H a). nra. Qed.
  Lemma weigh_nonneg l g : no_debts l -> (forall a, 0 <= g a) -> 0 <= weigh l g.
  Proof. intros Hl H. apply sum_nonneg. intros [x a] Hx%Hl. now apply Qmult_le_0_compat. Qed.
  Lemma weigh_ext l f g : (forall a, f a == g a) -> weigh l f == weigh l g.
  Proof. intros H. apply sum_ext. intros [x a] _. now rewrite H. Qed.
  Lemma weigh_linear l f c g : weigh l (fun a => f a + c * g a) == weigh l f + c * weigh l g.
  Proof. unfold weigh. induction l as [| [x a] l IH]; cbn; [| rewrite IH]; ring. Qed.
  Lemma weigh_sum {B} l (g : A -> B -> Q) m :
    weigh l (fun a => sum (g a) m) == sum (fun b => weigh l (fun a => g a b)) m.
  Proof.
    unfold weigh. induction l as [| [x a] l IH]; cbn; [rewrite sum_const; ring |].
    now rewrite sum_plus, sum_scale, IH.
  Qed.

  (** The cheapest member costs no more than the average. *)
  Lemma cheapest l g : l <> [] -> no_debts l ->
    exists a, In a (map snd l) /\ sum fst l * g a <= weigh l g.
  Proof.
    intros Hsome Hl. assert (exists a, In a (map snd l) /\ forall b, In b (map snd l) -> g a <= g b)
      as (a & Ha & Hleast).
    { clear Hl. induction l as [| [x a] [| row l] IH]; [easy | |].
      - exists a. split; [now left |]. intros b [<- | []]. apply Qle_refl.
      - destruct IH as (b & Hb & IH); [easy |]. destruct (Qlt_le_dec (g a) (g b));
          [exists a | exists b]; (split; [cbn in *; tauto |]); intros c [<- | Hc%IH]; cbn; lra. }
    exists a. split; [easy |]. rewrite Qmult_comm, <- sum_scale. apply sum_le. intros [x b] Hb.
    generalize (Hl x b Hb) (Hleast b (in_map snd _ _ Hb)). cbn. nra.
  Qed.
End Weighing.

(** * Choose one option for each edge, in turn, so that a cost by pairs does not rise. *)
Section Choosing.
  Context {B : Type} (options : edge -> list (Q * B)) (w : weighting).
  Variable clash : edge -> B -> edge -> B -> Q.
  Hypothesis clash_nonneg : forall h a k b, 0 <= clash h a k b.
  Definition enough_for h :=
    options h <> [] /\ no_debts (options h) /\ 0 <= w h <= sum fst (options h).

  (** [fee] is what an option costs against the choices already made. *)
  Lemma choose (default : B) H : NoDup H -> (forall h, In h H -> enough_for h) ->
    forall fee : edge -> B -> Q, (forall h a, 0 <= fee h a) ->
    exists pick, (forall h, In h H -> In (pick h) (map snd (options h))) /\
      sum (fun h => w h * fee h (pick h)) H +
        over_pairs (fun h k => w h * w k * clash h (pick h) k (pick k)) H <=
      sum (fun h => weigh (options h) (fee h)) H +
        over_pairs (fun h k => weigh (options h) (fun a => weigh (options k) (clash h a k))) H.
  Proof.
    induction 1 as [| h H Hnew _ IH]; intros Henough fee Hfee; [now exists (fun _ => default) |].
    destruct (Henough h) as (Hsome & Hdebts & Hw); [now left |].
    set (later a := sum (fun k => weigh (options k) (clash h a k)) H).
    destruct (cheapest (options h) (fun a => fee h a + 1 * later a)) as (a & Ha & Hcheap); auto.
    assert (0 <= later a).
    { apply sum_nonneg. intros k Hk. apply weigh_nonneg; auto. apply Henough. now right. }
    destruct (IH (fun k Hk => Henough k (or_intror Hk)) (fun k b => fee k b + w h * clash h a k b))
      as (pick & Hpick & Hrest).
    { intros k b. generalize (Hfee k b) (clash_nonneg h a k b). nra. }
    set (pick' k := if edge_dec k h then a else pick k).
    assert (Hh : pick' h = a) by (unfold pick'; now destruct (edge_dec h h)).
    assert (Hk : forall k, In k H -> pick' k = pick k).
    { intros k Hk. unfold pick'. destruct (edge_dec k h); congruence. }
    exists pick'. split; [intros k [<- | Hin]; [rewrite Hh | rewrite Hk]; auto |].
    rewrite weigh_linear in Hcheap. unfold later at 2 in Hcheap. rewrite weigh_sum in Hcheap.
    rewrite (sum_ext _ _ H (fun k _ => weigh_linear (options k) _ _ _)), sum_plus,
      sum_scale in Hrest.
    assert (Efee : sum (fun k => w k * (fee k (pick k) + w h * clash h a k (pick k))) H ==
      sum (fun k => w k * fee k (pick' k)) H + sum (fun k => w h * w k * clash h a k (pick' k)) H).
    { rewrite <- sum_plus. apply sum_ext. intros k ->%Hk. ring. }
    assert (Epairs : over_pairs (fun j k => w j * w k * clash j (pick' j) k (pick' k)) H ==
      over_pairs (fun j k => w j * w k * clash j (pick j) k (pick k)) H).
    { apply sum_ext. now intros [j k] (->%Hk & ->%Hk & _)%in_pairs. }
    rewrite !over_pairs_cons. cbn [sum]. rewrite Hh. fold (later a) in Hrest.
    assert (w h * (fee h a + later a) <= sum fst (options h) * (fee h a + later a)).
    { apply Qmult_le_compat_r; [easy |]. specialize (Hfee h a). lra. }
    lra.
  Qed.
End Choosing.

(** * The check *)
Record part := {
  part_graph : graph; part_weights : weighting; part_bound : Q;
  part_branch : vertex -> vertex;
  (** For each edge, amounts and the middles of the paths that carry them. *)
  part_flows : edge -> list (Q * list vertex) }.

Definition route branch middle h : list edge :=
  map (fun '(a, b) => ordered a b) (steps (path branch middle h)).
Definition asked_by_edge (P : part) h : list (Q * edge) :=
  flat_map (fun '(x, middle) => map (pair x) (route (part_branch P) middle h)) (part_flows P h).
Definition asked (P : part) := flat_map (asked_by_edge P) (part_graph P).

Definition check_part (P : part) : bool :=
  is_subdivision (part_graph P) (part_branch P) (fun h => flat_map snd (part_flows P h)) &&
  is_nonnegative (part_graph P) (part_weights P) &&
  forallb (fun h => let flows := part_flows P h in
    negb (length flows =? 0)%nat && forallb (fun '(x, _) => Qle_bool 0 x) flows &&
    Qle_bool (part_weights P h) (sum fst flows)) (part_graph P).

Definition check_reduction (G : graph) (w : weighting) (parts : list part) (bound : Q) : bool :=
  let all := flat_map asked parts in
  is_simple_graph G && forallb check_part parts && Qle_bool bound (sum part_bound parts) &&
  forallb (fun '(x, e) => Qle_bool 0 x && existsb (same_edge e) G) all &&
  forallb (fun e => Qle_bool (sum fst (filter (fun '(_, f) => same_edge e f) all)) (w e)) G.

Section Soundness.
  Context {G D} (HG : simple_graph G) (HD : draws G D).

  (** How often two edges cross. *)
  Definition times e f : Q :=
    if in_dec edge_dec e G then if in_dec edge_dec f G then
      if edge_dec e f then 0 else size (crossings D e f) else 0 else 0.
  Lemma times_nonneg e f : 0 <= times e f.
  Proof.
    unfold times. destruct (in_dec edge_dec e G), (in_dec edge_dec f G), (edge_dec e f); try lra.
    apply size_nonneg.
  Qed.
  Lemma times_comm e f : times e f == times f e.
  Proof.
    unfold times.
    repeat destruct (in_dec _ _); repeat destruct (edge_dec _ _); try easy; try congruence.
    now apply (crossings_comm HD).
  Qed.
  Lemma times_eq e f : In e G -> In f G -> e <> f -> times e f = size (crossings D e f).
  Proof.
    unfold times. now destruct (in_dec edge_dec e G), (in_dec edge_dec f G), (edge_dec e f).
  Qed.

  Section OnePathEach.
    Context {H branch middle} (Hsub : subdivides H branch middle).
    Hypothesis Hinside : forall h, In h H -> incl (route branch (middle h) h) G.

    Lemma route_edge h e : In h H -> In e (route branch (middle h) h) ->
      In e G /\ forall v, is_end v e -> In v (path branch (middle h) h).
    Proof.
      intros Hh He. split; [now apply (Hinside h) |].
      apply in_map_iff in He as ([a b] & <- & [Ha Hb]%in_steps).
      destruct (ordered_cases a b) as [-> | ->]; now intros v [-> | ->].
    Qed.

    Lemma routes_differ h k e : In h H -> In k H ->
      In e (route branch (middle h) h) -> In e (route branch (middle k) k) -> h = k.
    Proof.
      intros Hh Hk [He Heh]%route_edge [_ Hek]%route_edge; auto. destruct e as [a b].
      apply HG in He.
      apply (paths_meet_once Hsub h k a b); unfold is_end in *; auto. lia.
    Qed.

    Lemma branch_is_vertex v : In v (vertices H) -> In (branch v) (vertices G).
    Proof.
      intros Hv. destruct (branch_in_step H branch middle v Hv) as (h & a & b & Hh & Hab & Hon).
      apply (end_is_vertex G (ordered a b)).
      - apply (Hinside h Hh), in_map_iff. now exists (a, b).
      - unfold is_end. destruct (ordered_cases a b) as [-> | ->]; tauto.
    Qed.

    (** The segments of the drawing that the path of h runs along. *)
    Let follows h : moves :=
      fun p q => exists e, In e (route branch (middle h) h) /\ on_line D e p q.

    Lemma line_joins e : joins (on_line D e) (place D (fst e)) (place D (snd e)).
    Proof.
      apply (joins_chain _ (fun p => p) _ (corners D e)).
      intros a b Hab. apply joins_step with b; [now left | apply joins_refl].
    Qed.

    Lemma follows_joins h : joins (follows h) (place D (branch (fst h))) (place D (branch (snd h))).
    Proof.
      apply (joins_chain _ (place D) _ (middle h)). intros a b Hab.
      apply joins_mono with (on_line D (ordered a b)).
      - intros p q Hpq. exists (ordered a b). split; [| easy]. apply in_map_iff. now exists (a, b).
      - destruct (ordered_cases a b) as [-> | ->]; [apply (line_joins (a, b)) |].
        apply joins_sym, (line_joins (b, a)). unfold on_line. tauto.
    Qed.

    Lemma follows_line h a p : follows h a p ->
      exists e, In e (route branch (middle h) h) /\ In p (line D e).
    Proof. intros (e & He & [[_ Hp]%in_steps | [Hp _]%in_steps]); eauto. Qed.

    Lemma follows_vertex h a v : In h H -> In v (vertices G) -> follows h a (place D v) ->
      In v (path branch (middle h) h).
    Proof.
      intros Hh Hv (e & [He Hends]%route_edge & Hp)%follows_line; [| easy].
      now apply Hends, (vertex_on_line HD).
    Qed.

    (** Two edges of H then cross only where their routes do. *)
    Lemma draw_subdivision : exists D', draws H D' /\ forall h k, In h H -> In k H -> h <> k ->
      size (crossings D' h k) <=
      sum (fun e => sum (times e) (route branch (middle k) k)) (route branch (middle h) h).
    Proof.
      destruct (draw_along H (fun v => place D (branch v)) follows) as (D' & HD' & Hcorners).
      - apply Hsub.
      - intros u v Hu Hv E. apply (branches_differ Hsub), HD; auto using branch_is_vertex.
      - intros h _. apply follows_joins.
      - intros h v a Hh Hv Ha.
        apply (branch_on_path Hsub); eauto using follows_vertex, branch_is_vertex.
      - intros h k a b c d Hh Hk (e & He & Hab) (f & Hf & Hcd) Hrun.
        destruct (lines_are_plane G D e f a b c d) as [-> Hsame]; eauto using routes_differ;
          [apply (Hinside h) | apply (Hinside k)]; easy.
      - exists D'. split; [easy |]. intros h k Hh Hk Hhk.
        apply Qle_trans with (size (flat_map (fun e =>
          flat_map (crossings D e) (route branch (middle k) k)) (route branch (middle h) h))).
        + apply size_le, NoDup_incl_length; [now apply (NoDup_crossings HD') |].
          intros p [[[a Ha] Hinner]%Hcorners [[b Hb] _]%Hcorners]%in_crossings; auto.
          assert (Hnone : forall e v, In e G -> is_end v e -> p <> place D v).
          { intros e v He Hv ->. apply (end_is_vertex G e v He) in Hv.
            destruct (paths_meet_at_ends Hsub h k v) as (u & Hu & _ & ->);
              eauto using follows_vertex.
            now apply (Hinner u (end_is_vertex H h u Hh Hu)). }
          apply follows_line in Ha as (e & He & Hpe), Hb as (f & Hf & Hpf).
          apply in_flat_map. exists e. split; [easy |]. apply in_flat_map. exists f.
          split; [easy |].
          apply Hinside in He, Hf; auto. apply in_crossings.
          split; [apply in_line in Hpe as [| (v & Hv & E)] | apply in_line in Hpf
            as [| (v & Hv & E)]];
            auto; now apply Hnone in Hv.
        + rewrite size_flat_map. apply sum_le. intros e He. rewrite size_flat_map. apply sum_le.
          intros f Hf. rewrite times_eq; [lra | now apply (Hinside h) | now apply (Hinside k) |].
          intros ->. eauto using routes_differ.
    Qed.
  End OnePathEach.

  (** The cost between two lists of amounts on the edges of G. *)
  Definition between U V := weigh U (fun e => weigh V (times e)).

  Lemma between_nonneg U V : no_debts U -> no_debts V -> 0 <= between U V.
  Proof. intros. apply weigh_nonneg; auto using weigh_nonneg, times_nonneg. Qed.

  Lemma between_comm U V : between U V == between V U.
  Proof.
    unfold between at 1. unfold weigh at 2. rewrite weigh_sum. apply sum_ext. intros [y f] _.
    unfold weigh. rewrite <- sum_scale. apply sum_ext. intros [x e] _. rewrite times_comm. ring.
  Qed.

  Lemma between_flat_map {A} (U : A -> list (Q * edge)) l :
    between (flat_map U l) (flat_map U l) == sum (fun a => sum (fun b => between (U a) (U b)) l) l.
  Proof.
    unfold between at 1. unfold weigh at 1. rewrite sum_flat_map. apply sum_ext. intros a _.
    change (between (U a) (flat_map U l) == sum (fun b => between (U a) (U b)) l).
    unfold between. rewrite <- (weigh_sum (U a) (fun e b => weigh (U b) (times e))).
    apply weigh_ext. intros e. apply sum_flat_map.
  Qed.

  Lemma no_debts_flat_map {A B} (U : A -> list (Q * B)) l a :
    no_debts (flat_map U l) -> In a l -> no_debts (U a).
  Proof. intros H Ha x e He. apply (H x e), in_flat_map. eauto. Qed.

  Lemma weigh_asked P h g :
    weigh (asked_by_edge P h) g ==
      weigh (part_flows P h) (fun m => sum g (route (part_branch P) m h)).
  Proof.
    unfold weigh, asked_by_edge. rewrite sum_flat_map. apply sum_ext. intros [x m] _.
    now rewrite sum_map, sum_scale.
  Qed.

  (** What a part asks of G costs, against itself, at least twice the part's bound. *)
  Lemma part_costs P :
    check_part P = true -> cr_at_least (part_graph P) (part_weights P) (part_bound P) ->
    no_debts (asked P) -> (forall x e, In (x, e) (asked P) -> In e G) ->
    2 * part_bound P <= between (asked P) (asked P).
  Proof.
    intros [[Hsub%is_subdivision_sound Hw%is_nonnegative_sound]%andb_prop Hflows]%andb_prop.
    intros Hbound Hdebts Hinside. destruct Hsub as (HH & owner & Hbranch & Hmiddle).
    set (clash h a k b := sum (fun e =>
      sum (times e) (route (part_branch P) b k)) (route (part_branch P) a h)).
    destruct (choose (part_flows P) (part_weights P) clash) with (H := part_graph P)
      (fee := fun (_ : edge) (_ : list vertex) => 0) as (pick & Hpick & Hcheap); try easy.
    { intros. apply sum_nonneg. auto using sum_nonneg, times_nonneg. }
    { exact []. } { apply HH. }
    { intros h Hh.
      destruct (andb_prop _ _ (passed Hflows Hh)) as [[Hsome Hx]%andb_prop Hall%Qle_bool_iff].
      repeat split; auto; [now destruct (part_flows P h) |].
      intros x m Hm. apply Qle_bool_iff, (passed Hx Hm). }
    destruct (@draw_subdivision (part_graph P) (part_branch P) pick) as (D' & HD'%Hbound & Hcross).
    { split; [easy |]. exists owner. split; [easy |]. intros h a Hh Ha. apply Hmiddle; [easy |].
      apply Hpick, in_map_iff in Hh as (flow & E & Hflow). apply in_flat_map. exists flow.
      now rewrite E. }
    { intros h Hh e He. destruct (proj1 (in_map_iff _ _ _) (Hpick h Hh)) as ([x m] & E & Hflow).
      cbn in E. subst m. apply (Hinside x), in_flat_map. exists h. split; [easy |].
      apply in_flat_map. exists (x, pick h). auto using in_map. }
    unfold asked. rewrite between_flat_map, over_pairs_twice by (intros; apply between_comm).
    assert (0 <= sum (fun h => between (asked_by_edge P h) (asked_by_edge P h)) (part_graph P)).
    { apply sum_nonneg. intros h Hh. apply between_nonneg; eapply no_debts_flat_map; eauto. }
    enough (cost (part_graph P) (part_weights P) D' <=
      over_pairs (fun h k => between (asked_by_edge P h) (asked_by_edge P k)) (part_graph P))
        by lra.
    rewrite (sum_ext (fun h => weigh _ _) (fun h => part_weights P h * 0)), Qplus_le_r in Hcheap.
    2: { intros h _. unfold weigh. induction (part_flows P h) as [| [] l IH]; cbn; lra. }
    rewrite cost_by_pairs. eapply Qle_trans; [| eapply Qle_trans; [exact Hcheap |]]; apply sum_le.
    - intros [h k] (Hh & Hk & Hhk)%in_pairs. rewrite !(Qmult_comm (_ * _)).
      apply Qmult_le_compat_r; [apply Hcross, Hhk, HH | apply Qmult_le_0_compat]; auto.
    - intros [h k] _. unfold between. rewrite weigh_asked. apply Qle_lteq. right.
      apply weigh_ext. intros a. unfold clash. rewrite weigh_sum. apply sum_ext. intros e _.
      now rewrite weigh_asked.
  Qed.

  (** Amounts that stay within the weights of G cost no more than the drawing does. *)
  Definition within (w : weighting) U := (forall x e, In (x, e) U -> 0 <= x /\ In e G) /\
    forall e, In e G -> sum fst (filter (fun '(_, f) => same_edge e f) U) <= w e.

  Lemma weigh_within w U g :
    within w U -> (forall e, 0 <= g e) -> weigh U g <= sum (fun e => w e * g e) G.
  Proof.
    intros [Hin Hroom] Hg.
    apply Qle_trans with (sum (fun e => weigh U (fun f => one_if (same_edge e f) * g e)) G).
    - rewrite <- (weigh_sum U (fun f e => one_if (same_edge e f) * g e)).
      apply sum_le. intros [x f] [Hx Hf]%Hin.
      assert (Hone := sum_member (fun e => one_if (same_edge e f) * g e) f G Hf). cbn in Hone.
      rewrite (proj2 (same_edge_eq f f) eq_refl) in Hone. cbn in Hone.
      lapply Hone; [nra |]. intros e _. apply Qmult_le_0_compat; [apply one_if_bounds | easy].
    - apply sum_le. intros e He%Hroom. eapply Qle_trans; [| apply Qmult_le_compat_r; eauto].
      rewrite sum_filter, Qmult_comm, <- sum_scale. apply sum_le. intros [x f] _. cbn. lra.
  Qed.

  Lemma between_within w U : within w U -> between U U <= 2 * cost G w D.
  Proof.
    intros Hwithin. assert (Hdebts : no_debts U) by (intros x e He; now apply Hwithin in He).
    assert (Hw : nonnegative G w).
    { intros e He%Hwithin. eapply Qle_trans, He. apply sum_nonneg.
      intros [x f] [Hx%Hdebts _]%filter_In. easy. }
    apply Qle_trans with (sum (fun e => sum (fun f => w e * w f * times e f) G) G).
    - eapply Qle_trans; [apply (weigh_within w); auto using weigh_nonneg, times_nonneg |].
      apply sum_le. intros e He%Hw.
      assert (Hinner := weigh_within w U (times e) Hwithin (times_nonneg e)).
      rewrite (sum_ext _ (fun f => w e * (w f * times e f))), sum_scale by (intros; ring). nra.
    - rewrite over_pairs_twice by (intros e f _ _; rewrite (times_comm e f); ring).
      rewrite (sum_ext (fun e => _ * times e e) (fun _ => 0)), sum_const, cost_by_pairs.
      2: { intros e _. unfold times. destruct (in_dec _ _), (edge_dec e e); try easy; ring. }
      enough (over_pairs (fun e f => w e * w f * times e f) G ==
        over_pairs (fun e f => w e * w f * size (crossings D e f)) G) by lra.
      apply sum_ext. intros [e f] (He & Hf & Hef)%in_pairs. rewrite times_eq; try easy.
      apply Hef, HG.
  Qed.
End Soundness.

Theorem reduction_sound G w parts bound :
  Forall (fun P => cr_at_least (part_graph P) (part_weights P) (part_bound P)) parts ->
  check_reduction G w parts bound = true -> cr_at_least G w bound.
Proof.
  rewrite Forall_forall.
  intros Hknown [[[[HG Hparts]%andb_prop Hbound]%andb_prop Hin]%andb_prop Hroom]%andb_prop D HD.
  apply is_simple_graph_sound in HG. apply Qle_bool_iff in Hbound.
  assert (Hwithin : @within G w (flat_map asked parts)).
  { split; [| intros e He; apply Qle_bool_iff, (passed Hroom He)].
    now intros x e [Hx%Qle_bool_iff He%(existsb_In _ same_edge_eq)]%(passed Hin)%andb_prop. }
  assert (Hdebts : forall P, In P parts -> no_debts (asked P)).
  { intros P. apply no_debts_flat_map. intros x e He. now apply Hwithin in He. }
  assert (Htotal := between_within HG HD w _ Hwithin). rewrite between_flat_map in Htotal.
  enough (2 * sum part_bound parts <= 2 * cost G w D) by lra.
  eapply Qle_trans, Htotal. rewrite <- sum_scale. apply sum_le. intros P HP.
  eapply Qle_trans; [apply (part_costs HG HD P (passed Hparts HP)); auto |].
  - intros x e He. apply (proj1 Hwithin x), in_flat_map. eauto.
  - apply (sum_member (fun P' => between (asked P) (asked P'))); auto using between_nonneg.
Qed.
