(** Deleting edges or a vertex from a drawing. *)
From Coq Require Import List QArith Lia Lqa Bool.
From Bounds Require Import Specification Lists Sums Drawings.
Import ListNotations.

Lemma in_vertices G v : In v (vertices G) <-> exists e, In e G /\ is_end v e.
Proof.
  split; [| intros (e & He & Hv); eauto using end_is_vertex].
  unfold is_end. intros [(e & <- & He)%in_map_iff | (e & <- & He)%in_map_iff]%in_app_or; eauto.
Qed.

Lemma vertices_filter keep G : incl (vertices (filter keep G)) (vertices G).
Proof. intros v (e & [He _]%filter_In & Hv)%in_vertices. eauto using end_is_vertex. Qed.

Lemma simple_graph_filter keep G : simple_graph G -> simple_graph (filter keep G).
Proof. intros [Honce Hlt]. split; [now apply NoDup_filter |]. intros u v [H _]%filter_In. auto. Qed.

Lemma draws_filter keep G D : draws G D -> draws (filter keep G) D.
Proof.
  assert (Hv := vertices_filter keep G). assert (He := incl_filter keep G).
  intros [? ? ? ?]. split; auto.
Qed.

Lemma filter_map {A B} keep (f : A -> B) l :
  filter keep (map f l) = map f (filter (fun a => keep (f a)) l).
Proof. induction l as [| a l IH]; cbn; [| destruct (keep (f a)); cbn]; congruence. Qed.

Lemma pairs_filter {A} (keep : A -> bool) l :
  pairs (filter keep l) = filter (fun '(a, b) => keep a && keep b) (pairs l).
Proof.
  induction l as [| a l IH]; cbn; [easy |]. rewrite filter_app, filter_map, <- IH.
  destruct (keep a); cbn; [easy |]. clear IH. generalize (pairs (filter keep l)). now induction l.
Qed.

Lemma cost_filter keep G w D : cost (filter keep G) w D ==
  sum (fun '(e, f) => one_if (keep e && keep f) * (w e * w f * size (crossings D e f))) (pairs G).
Proof.
  unfold cost. rewrite pairs_filter, sum_filter. apply sum_ext. intros [e f] _.
  now rewrite sum_const.
Qed.

(** * Renaming vertices *)
Definition rename (name : vertex -> vertex) : edge -> edge := fun '(u, v) => (name u, name v).
Definition renamed name (D : drawing) : drawing :=
  {| place v := place D (name v); corners e := corners D (rename name e) |}.

Lemma cost_renamed name H w D :
  cost H (fun e => w (rename name e)) (renamed name D) == cost (map (rename name) H) w D.
Proof. unfold cost. rewrite pairs_map, sum_map. apply sum_ext. now intros [e f] _. Qed.

Lemma draws_renamed name H D : (forall u v, name u = name v -> u = v) ->
  draws (map (rename name) H) D -> draws H (renamed name D).
Proof.
  intros Hname HD. assert (He := in_map (rename name) H).
  assert (Hv : forall v, In v (vertices H) -> In (name v) (vertices (map (rename name) H))).
  { intros v ([a b] & Hab%He & Hend)%in_vertices. apply (end_is_vertex _ _ _ Hab).
    destruct Hend as [-> | ->]; [now left | now right]. }
  split; cbn [renamed place corners]; try (intros; try apply Hname; apply HD; auto; fail).
  intros [a b] [c d] s t Hab%He Hcd%He Hs Ht Hrun.
  now destruct (segments_meet_at_ends _ _ HD _ _ s t Hab Hcd) as [[= ->%Hname ->%Hname] ->].
Qed.

(** * K_(n+1) without the vertex x is K_n, once the later vertices move down by one. *)
Definition skip (x v : vertex) : vertex := if (v <? x)%N then v else N.succ v.
Definition avoids (x : vertex) : edge -> bool := fun '(u, v) => negb (u =? x)%N && negb (v =? x)%N.

Lemma skip_injective x u v : skip x u = skip x v -> u = v.
Proof. unfold skip. destruct (N.ltb_spec u x), (N.ltb_spec v x); lia. Qed.

Lemma range_S first n : range first (S n) = N.of_nat first :: range (S first) n.
Proof. reflexivity. Qed.

Lemma skip_later x n : forall first, (N.to_nat x <= first)%nat ->
  map (skip x) (range first n) = filter (fun v => negb (v =? x)%N) (range (S first) n).
Proof.
  induction n as [| n IH]; intros first Hx; [easy |]. rewrite !range_S. cbn [map filter].
  rewrite IH by lia. unfold skip.
  destruct (N.ltb_spec (N.of_nat first) x), (N.eqb_spec (N.of_nat (S first)) x); try lia.
  cbn [negb]. f_equal. lia.
Qed.

Lemma skip_range x n : forall first, (first <= N.to_nat x <= first + n)%nat ->
  map (skip x) (range first n) = filter (fun v => negb (v =? x)%N) (range first (S n)).
Proof.
  induction n as [| n IH]; intros first Hx; symmetry; rewrite range_S; cbn [filter];
    destruct (N.eqb_spec (N.of_nat first) x); cbn [negb]; try (symmetry; apply skip_later); try lia.
  rewrite <- IH, range_S by lia. cbn [map]. unfold skip.
  destruct (N.ltb_spec (N.of_nat first) x); [easy | lia].
Qed.

Lemma complete_without x n : In x (range 0 (S n)) ->
  map (rename (skip x)) (complete n) = filter (avoids x) (complete (S n)).
Proof.
  intros Hx%in_range. transitivity (pairs (map (skip x) (range 0 n))); [now rewrite pairs_map |].
  rewrite skip_range by lia. apply pairs_filter.
Qed.

Lemma complete_is_simple n : simple_graph (complete n).
Proof. split; [apply NoDup_pairs, NoDup_range | intros u v; apply in_pairs_range]. Qed.
