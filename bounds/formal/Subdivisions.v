(** Subdivisions of a graph H: a path for each edge, and no two meet but at a common end. *)
From Coq Require Import List NArith Lia.
From Bounds Require Import Specification Lists Drawings Tables.
Import ListNotations.

(** [branch] places the vertices of H, and [middle] lists what lies between the ends of a path. *)
Definition path (branch : vertex -> N) (middle : list N) (h : edge) : list N :=
  branch (fst h) :: middle ++ [branch (snd h)].

(** Each point has one owner: an edge of H, or a vertex v, written (v, v). *)
Definition subdivides H (branch : vertex -> N) (middle : edge -> list N) :=
  simple_graph H /\ exists owner : N -> edge,
    (forall v, In v (vertices H) -> owner (branch v) = (v, v)) /\
    (forall h a, In h H -> In a (middle h) -> owner a = h).

Definition is_subdivision H (branch : vertex -> N) (middle : edge -> list N) : bool :=
  let claims := map (fun v => (branch v, (v, v))) (vertices H) ++
    flat_map (fun h => map (fun a => (a, h)) (middle h)) H in
  let owner := get (0, 0)%N (table_of claims) in
  is_simple_graph H && forallb (fun '(a, h) => same_edge (owner a) h) claims.

Lemma is_subdivision_sound H branch middle :
  is_subdivision H branch middle = true -> subdivides H branch middle.
Proof.
  intros [Hsimple%is_simple_graph_sound Hclaims]%andb_prop. split; [easy |].
  eexists. split; [intros v Hv | intros h a Hh Ha]; apply same_edge_eq.
  - apply (passed (a := (branch v, (v, v))) Hclaims), in_or_app. left. apply in_map_iff. eauto.
  - apply (passed (a := (a, h)) Hclaims), in_or_app. right.
    apply in_flat_map. exists h. rewrite in_map_iff. eauto.
Qed.

Lemma branch_in_step H branch (middle : edge -> list N) v : In v (vertices H) ->
  exists h a b, In h H /\ In (a, b) (steps (path branch (middle h) h)) /\
    (branch v = a \/ branch v = b).
Proof.
  intros [(h & <- & Hh)%in_map_iff | (h & <- & Hh)%in_map_iff]%in_app_or; exists h; unfold path.
  - destruct (middle h); do 2 eexists; cbn; auto.
  - generalize (branch (fst h)). induction (middle h) as [| c l IH]; intros first.
    + do 2 eexists. cbn. auto.
    + destruct (IH c) as (a & b & _ & Hab & Hon). exists a, b. repeat split; auto. now right.
Qed.

Section Facts.
  Context {H branch middle} (Hsub : subdivides H branch middle).
  Notation lies_on a h := (In a (path branch (middle h) h)).

  Lemma in_path h a : lies_on a h -> In a (middle h) \/ exists v, is_end v h /\ a = branch v.
  Proof. unfold is_end. intros [<- | [Ha | [<- | []]]%in_app_or]; eauto. Qed.

  Lemma branches_differ u v :
    In u (vertices H) -> In v (vertices H) -> branch u = branch v -> u = v.
  Proof. destruct Hsub as (_ & owner & Hown & _). intros Hu%Hown Hv%Hown E. congruence. Qed.

  Lemma branch_on_path h v : In h H -> In v (vertices H) -> lies_on (branch v) h -> is_end v h.
  Proof.
    intros Hh Hv [Hin | (u & Hu & ->%branches_differ)]%in_path; eauto using end_is_vertex.
    destruct Hsub as (_ & owner & Hbranch & Hmiddle).
    rewrite <- (Hmiddle h _ Hh Hin), Hbranch by easy. now left.
  Qed.

  Lemma paths_meet_at_ends h k a : In h H -> In k H -> h <> k -> lies_on a h -> lies_on a k ->
    exists v, is_end v h /\ is_end v k /\ a = branch v.
  Proof.
    intros Hh Hk Hhk Hah Hak.
    destruct (in_path h a Hah) as [Hin | (v & Hv & ->)];
      [destruct (in_path k a Hak) as [Hin' | (v & Hv & ->)] |];
      eauto 7 using branch_on_path, end_is_vertex.
    destruct Hsub as (_ & owner & _ & Hown), Hhk. now rewrite <- (Hown h a), <- (Hown k a).
  Qed.

  Lemma paths_meet_once h k a b : In h H -> In k H -> a <> b ->
    lies_on a h -> lies_on a k -> lies_on b h -> lies_on b k -> h = k.
  Proof.
    intros Hh Hk Hab Hah Hak Hbh Hbk. destruct (edge_dec h k) as [| Hhk]; [easy |].
    destruct (paths_meet_at_ends h k a) as (u & Huh & Huk & ->); auto.
    destruct (paths_meet_at_ends h k b) as (v & Hvh & Hvk & ->); auto.
    assert (u <> v) by congruence. destruct h, k, Hsub as [[_ Hlt] _]. apply Hlt in Hh, Hk.
    unfold is_end in *. cbn [fst snd] in *. f_equal; lia.
  Qed.
End Facts.
