(** The cases of a packing, and what it means for a drawing to fit one.

    From here on edges go by number, and a drawing is seen as a [picture]: the listed points of each
    edge, with their positions along it. A picture has no direction, so it is easy to relabel. *)
From Coq Require Import List NArith QArith Lia Lqa Bool.
From Bounds Require Import Specification Lists Sums Drawings Tables.
Import ListNotations.

Record problem := { edge_count : N; weight : N -> Q; only_simple : bool }.
Definition below (n : N) : list N := range 0 (N.to_nat n).
Lemma in_below n e : In e (below n) <-> (e < n)%N.
Proof. unfold below. rewrite in_range. lia. Qed.

(** * Pictures *)
Record picture := { on : N -> point -> Prop; time : N -> point -> Z }.
Definition step P e : moves :=
  fun p q => on P e p /\ on P e q /\ Z.abs (time P e p - time P e q) = 1%Z.
Definition inside P e p :=
  on P e p /\ exists q r, on P e q /\ on P e r /\ (time P e q < time P e p < time P e r)%Z.
Definition cross P e f := e <> f /\ exists p, inside P e p /\ inside P f p.
Definition marks P (x : N * N -> bool) := forall e f, x (e, f) = true <-> cross P e f.

(** A picture of a drawing that costs at most [budget]. *)
Record genuine (S : problem) (budget : Q) (P : picture) : Prop := {
  on_listed : forall e p, on P e p -> (e < edge_count S)%N;
  time_differs : forall e p q, on P e p -> on P e q -> time P e p = time P e q -> p = q;
  no_gaps : forall e p q t, on P e p -> on P e q -> (time P e p <= t <= time P e q)%Z ->
    exists r, on P e r /\ time P e r = t;
  plane : forall e f a b c d, step P e a b -> step P f c d ->
    runs_into (a, b) (c, d) -> e = f /\ same_segment a b c d;
  meet_once : only_simple S = true -> forall e f p q, e <> f ->
    on P e p -> on P f p -> on P e q -> on P f q -> p = q;
  no_triple : only_simple S = true -> forall e f g p,
    inside P e p -> inside P f p -> inside P g p -> e = f \/ e = g \/ f = g;
  affordable : forall x, marks P x ->
    over_pairs (fun e f => weight S e * weight S f * one_if (x (e, f))) (below (edge_count S)) <=
      budget }.

Lemma cross_comm P e f : cross P e f -> cross P f e.
Proof. intros (Hef & p & He & Hf). split; eauto. Qed.
Lemma marks_comm P x e f : marks P x -> x (e, f) = x (f, e).
Proof. intros H. apply eq_true_iff_eq. rewrite (H e f), (H f e). split; apply cross_comm. Qed.
Lemma marks_ordered P x e f : marks P x -> x (ordered e f) = x (e, f).
Proof. intros H. destruct (ordered_cases e f) as [-> | ->]; eauto using marks_comm. Qed.

(** * Cases. The vertices and the listed crossings are the [stops], numbered below [stop_count].
    They cut each edge into [arcs]. A pair of edges may be [decided] to cross, or not to. *)
Record case := { stop_count : N; arcs : N -> list (N * N); decided : list (N * N * bool) }.
Definition link (l : list (N * N)) a b := In (a, b) l \/ In (b, a) l.
Definition stop c e a := exists b, link (arcs c e) a b.
Definition well_numbered c := forall e a, stop c e a -> (a < stop_count c)%N.

Lemma link_comm l a b : link l a b -> link l b a.
Proof. unfold link. tauto. Qed.
Lemma link_stops c e a b : link (arcs c e) a b -> stop c e a /\ stop c e b.
Proof. unfold stop. eauto using link_comm. Qed.

Definition has_link (l : list (N * N)) a b : bool :=
  existsb (same_edge (a, b)) l || existsb (same_edge (b, a)) l.
Lemma has_link_spec l a b : has_link l a b = true <-> link l a b.
Proof. unfold has_link. now rewrite orb_true_iff, !(existsb_In _ same_edge_eq). Qed.

Definition stops c e : list N := vertices (arcs c e).
Lemma in_stops c e a : In a (stops c e) <-> stop c e a.
Proof.
  unfold stops, vertices, stop, link. rewrite in_app_iff, !in_map_iff. split.
  - intros [([u v] & <- & H) | ([u v] & <- & H)]; eauto.
  - intros (b & [H | H]); [left; now exists (a, b) | right; now exists (b, a)].
Qed.

Definition disjoint (l m : list N) : bool := forallb (fun a => negb (existsb (N.eqb a) m)) l.
Lemma disjoint_spec l m : disjoint l m = true <-> forall a, In a l -> ~ In a m.
Proof.
  unfold disjoint. rewrite forallb_forall.
  setoid_rewrite negb_true_iff. setoid_rewrite <- not_true_iff_false.
  now setoid_rewrite (existsb_In _ N.eqb_eq).
Qed.

Definition decision (c : case) : N * N -> option bool :=
  let by_first := filed (fun row : N * N * bool => fst (fst row)) (decided c) in
  fun p => option_map snd (find (fun row => same_edge p (fst row)) (by_first (fst p))).
Lemma decision_listed c p b : decision c p = Some b -> In (p, b) (decided c).
Proof.
  unfold decision. destruct (find _ _) as [[q b'] |] eqn:E; [intros [= <-] | easy].
  now apply find_some in E as [[H _]%in_filed ->%same_edge_eq].
Qed.

(** * Fitting a case. [spot] says where its stops are. The [piece] of e from a to b is its points
    between those stops, and a point is [fresh] if it is no stop. *)
Definition piece P (spot : N -> point) e a b p := on P e p /\
  (time P e (spot a) <= time P e p <= time P e (spot b) \/
   time P e (spot b) <= time P e p <= time P e (spot a))%Z.
Definition fresh c (spot : N -> point) p := forall e v, stop c e v -> p <> spot v.

Lemma piece_split P spot e a b p middle :
  piece P spot e a b p -> piece P spot e a middle p \/ piece P spot e middle b p.
Proof.
  intros [Hon Hbetween]. unfold piece.
  enough (forall A B, A \/ B -> on P e p /\ A \/ on P e p /\ B) as H by (apply H; lia).
  tauto.
Qed.

(** The picture draws the planarization. This is all that a subdivision needs, and it passes from
    a case to the cases above it. *)
Record placed (S : problem) (c : case) (P : picture) (spot : N -> point) : Prop := {
  stop_on : forall e a, stop c e a -> on P e (spot a);
  spots_differ : forall e f a b, stop c e a -> stop c f b -> spot a = spot b -> a = b;
  on_stop : forall e f a, stop c f a -> on P e (spot a) -> stop c e a;
  arc_clear : forall e a b v,
    link (arcs c e) a b -> stop c e v -> piece P spot e a b (spot v) -> v = a \/ v = b;
  (** Only simple drawings are split, so otherwise an arc is a whole edge. *)
  arc_whole : only_simple S = false ->
    forall e a b p, link (arcs c e) a b -> on P e p -> piece P spot e a b p }.

(** It also has no point off the arcs, and crosses where the case says so. *)
Record fits (S : problem) (budget : Q) (c : case) (P : picture) (spot : N -> point) : Prop := {
  fits_genuine : genuine S budget P;
  fits_placed : placed S c P spot;
  arcs_cover : forall e p, on P e p -> exists a b, In (a, b) (arcs c e) /\ piece P spot e a b p;
  obeys : forall e f b, In (e, f, b) (decided c) -> (cross P e f <-> b = true) }.

Section Pieces.
  Context {S budget c P spot} (Hgenuine : genuine S budget P) (Hplaced : placed S c P spot).

  Lemma fresh_time e p v :
    fresh c spot p -> on P e p -> stop c e v -> time P e p <> time P e (spot v).
  Proof.
    intros Hp Hon Hv E. apply (Hp e v Hv), (time_differs _ _ _ Hgenuine e); auto. now apply Hplaced.
  Qed.

  Lemma fresh_inside e a b p :
    fresh c spot p -> link (arcs c e) a b -> piece P spot e a b p -> inside P e p.
  Proof.
    intros Hp [Ha Hb]%link_stops [Hon Hbetween]. split; [easy |].
    generalize (fresh_time e p a Hp Hon Ha) (fresh_time e p b Hp Hon Hb).
    destruct Hbetween; [exists (spot a), (spot b) | exists (spot b), (spot a)];
      repeat split; try lia; now apply Hplaced.
  Qed.

  (** A point that is no stop lies on one arc of an edge. *)
  Lemma fresh_arc e a b a' b' p : fresh c spot p -> link (arcs c e) a b -> link (arcs c e) a' b' ->
    piece P spot e a b p -> piece P spot e a' b' p ->
      a <> b /\ (a = a' /\ b = b' \/ a = b' /\ b = a').
  Proof.
    intros Hp Hab Hab' [Hon Hin] [_ Hin'].
    destruct (link_stops _ _ _ _ Hab) as [Ha Hb], (link_stops _ _ _ _ Hab') as [Ha' Hb'].
    set (t v := time P e (spot v)).
    assert (Hclear : forall u w v, link (arcs c e) u w -> stop c e v -> ~ (t u < t v < t w)%Z).
    { intros u w v Huw Hv Hlt. destruct (arc_clear _ _ _ _ Hplaced e u w v); subst; auto; try lia.
      split; [now apply Hplaced | unfold t in *; lia]. }
    assert (Hsame : forall u v, stop c e u -> stop c e v -> t u = t v -> u = v).
    { intros u v Hu Hv E. apply (spots_differ _ _ _ _ Hplaced e e), (time_differs _ _ _ Hgenuine e);
        auto; now apply Hplaced. }
    (* Neither arc has an end of the other strictly within it, so their ends agree. *)
    assert (Horder : forall u w u' w', link (arcs c e) u w -> link (arcs c e) u' w' ->
      (t u <= time P e p <= t w -> t u' <= time P e p <= t w' -> u <> w /\ u = u' /\ w = w')%Z).
    { intros u w u' w' H H' ? ?.
      destruct (link_stops _ _ _ _ H) as [Hu Hw], (link_stops _ _ _ _ H') as [Hu' Hw'].
      generalize (Hclear _ _ _ H Hu') (Hclear _ _ _ H Hw') (Hclear _ _ _ H' Hu)
        (Hclear _ _ _ H' Hw).
      apply (fresh_time e p _ Hp Hon) in Hu as ?, Hw as ?, Hu' as ?, Hw' as ?.
      repeat split; [intros -> | apply Hsame | apply Hsame]; auto; unfold t in *; lia. }
    assert (Hba := link_comm _ _ _ Hab). assert (Hba' := link_comm _ _ _ Hab').
    destruct Hin as [Hin | Hin], Hin' as [Hin' | Hin'];
      edestruct Horder with (3 := Hin) (4 := Hin');
      intuition congruence.
  Qed.

  (** An arc is a walk from one of its stops to the other. *)
  Lemma piece_joins e a b : link (arcs c e) a b ->
    joins (fun p q => piece P spot e a b p /\ piece P spot e a b q /\ step P e p q)
      (spot a) (spot b).
  Proof.
    intros [Ha%(stop_on _ _ _ _ Hplaced) Hb%(stop_on _ _ _ _ Hplaced)]%link_stops.
    set (R := fun p q => _).
    assert (Hup : forall n p q, piece P spot e a b p -> piece P spot e a b q ->
      (time P e q = time P e p + Z.of_nat n)%Z -> joins R p q).
    { induction n as [| n IH]; intros p q [Hp Hpin] [Hq Hqin] E.
      - rewrite (time_differs _ _ _ Hgenuine e p q) by (auto; lia). apply joins_refl.
      - destruct (no_gaps _ _ _ Hgenuine e p q (time P e p + 1)%Z) as (r & Hr & Er); auto; [lia |].
        apply joins_step with r; [| apply IH]; repeat split; auto; lia. }
    set (gap := Z.abs_nat (time P e (spot b) - time P e (spot a))).
    destruct (Z_le_gt_dec (time P e (spot a)) (time P e (spot b)));
      [| apply joins_sym; [unfold R, step; intuition lia |]]; apply (Hup gap); repeat split; auto;
        lia.
  Qed.
End Pieces.
