(** Adding a crossing to a case: it cuts one arc of each of its two edges. *)
From Coq Require Import List NArith QArith Lia Bool.
From Bounds Require Import Specification Lists Drawings Cases.
Import ListNotations.

Definition cut (a b new : N) (l : list (N * N)) : list (N * N) :=
  flat_map (fun '(u, v) =>
    if same_edge (ordered u v) (ordered a b) then [(u, new); (new, v)] else [(u, v)]) l.

(** The arc s of e crosses the arc t of f. *)
Definition crossed_arc (e f : N) (s t : N * N) (g : N) : option (N * N) :=
  if (g =? e)%N then Some s else if (g =? f)%N then Some t else None.
Definition with_crossing c e f s t : case := {|
  stop_count := N.succ (stop_count c);
  arcs g := match crossed_arc e f s t g with
            | Some (a, b) => cut a b (stop_count c) (arcs c g)
            | None => arcs c g
            end;
  decided := (e, f, true) :: decided c |}.

(** After the cut, the arc ab is gone, and a and b are each linked to the new stop. *)
Lemma link_cut a b new l u v : link l a b -> link (cut a b new l) u v <->
  link l u v /\ ordered u v <> ordered a b \/
  (u = a \/ u = b) /\ v = new \/ u = new /\ (v = a \/ v = b).
Proof.
  assert (Hin : forall u v, In (u, v) (cut a b new l) <->
    In (u, v) l /\ ordered u v <> ordered a b \/
    exists u' v', In (u', v') l /\ ordered u' v' = ordered a b /\
      (u = u' /\ v = new \/ u = new /\ v = v')).
  { clear. intros u v. unfold cut. rewrite in_flat_map. split.
    - intros ([u' v'] & Hl & H). destruct (same_edge _ _) eqn:E.
      + apply same_edge_eq in E. right. exists u', v'. destruct H as [[=] | [[=] | []]]; auto.
      + destruct H as [[= <- <-] | []]. rewrite <- same_edge_eq, E. auto.
    - intros [[Hl E] | (u' & v' & Hl & E & H)]; eexists; (split; [exact Hl |]); cbn;
        rewrite <- same_edge_eq in E; destruct (same_edge _ _); cbn; intuition congruence. }
  intros Hab. unfold link at 1. rewrite !Hin, (ordered_comm v u). unfold link in *. split.
  - intros [[H | (u' & v' & _ & E%ordered_eq & H)] | [H | (u' & v' & _ & E%ordered_eq & H)]];
      clear Hin Hab; [tauto | right; lia | tauto | right; lia].
  - clear Hin. intros [[[H | H] E] | H]; [auto | auto |].
    assert (exists u' v', In (u', v') l /\ ordered u' v' = ordered a b) as (u' & v' & Hl & E).
    { destruct Hab; eauto using ordered_comm. }
    assert ((u = u' /\ v = new \/ u = new /\ v = v') \/ (v = u' /\ u = new \/ v = new /\ u = v'))
      as [|]
      by (apply ordered_eq in E; clear - E H; intuition congruence); [left | right]; right;
        now exists u', v'.
Qed.

Section Split.
  Context {S : problem} {budget : Q} {c : case} (e f : N) (s t : N * N).
  Hypotheses (Hnumbered : well_numbered c) (Hs : In s (arcs c e)) (Ht : In t (arcs c f)).
  Let child := with_crossing c e f s t.
  Let new := stop_count c.

  (** An edge keeps its arcs, or is one of the two that are cut. *)
  Lemma child_link g :
    crossed_arc e f s t g = None /\ g <> e /\ g <> f /\ arcs child g = arcs c g \/
    exists a b, crossed_arc e f s t g = Some (a, b) /\ (g = e \/ g = f) /\ link (arcs c g) a b /\
      arcs child g = cut a b new (arcs c g).
  Proof.
    cbn. unfold crossed_arc, link. destruct s as [a b], t as [a' b'].
    destruct (N.eqb_spec g e) as [-> |]; [| destruct (N.eqb_spec g f) as [-> |]]; eauto 10.
  Qed.

  Lemma child_stop g v : stop child g v <-> stop c g v \/ v = new /\ (g = e \/ g = f).
  Proof.
    unfold stop at 1. destruct (child_link g) as [(_ & ? & ? & ->) | (a & b & _ & Hg & Hab & ->)];
      [fold (stop c g v); tauto |].
    setoid_rewrite (link_cut a b new _ v _ Hab). destruct (link_stops _ _ _ _ Hab). split.
    - intros (u & [[[? _]%link_stops _] | [[[-> | ->] _] | [? _]]]); auto.
    - intros [[u Hu] | [-> _]]; [| exists a; tauto].
      destruct (edge_dec (ordered v u) (ordered a b)) as [E%ordered_eq |]; [exists new | exists u];
        [| auto].
      right. left. split; [lia | easy].
  Qed.

  Lemma old_stop g v : stop c g v -> v <> new.
  Proof. intros H%Hnumbered. unfold new. lia. Qed.

  Lemma child_well_numbered : well_numbered child.
  Proof. intros g v [H%Hnumbered | [-> _]]%child_stop; cbn; unfold new; lia. Qed.

  (** Forget the crossing. *)
  Lemma placed_parent P spot : only_simple S = true -> placed S child P spot -> placed S c P spot.
  Proof.
    intros Hsimple [Hon Hdiffer Hstop Hclear _].
    assert (Hold : forall g v, stop c g v -> stop child g v) by (intros; apply child_stop; auto).
    split; [auto | eauto | | | congruence].
    - intros g g' v Hv Hgv. apply (Hstop g g'), child_stop in Hgv; auto. apply old_stop in Hv.
      tauto.
    - intros g u w v Huw Hv Hpiece. assert (Harc := fun u w H => Hclear g u w v H (Hold g v Hv)).
      apply old_stop in Hv.
      destruct (child_link g) as [(_ & _ & _ & E) | (a & b & _ & _ & Hab & E)]; rewrite E in Harc;
        [auto |].
      setoid_rewrite (link_cut a b new _ _ _ Hab) in Harc.
      destruct (edge_dec (ordered u w) (ordered a b)) as [Hsame%ordered_eq |]; [| auto].
      apply piece_split with (middle := new) in Hpiece as [H%Harc | H%Harc];
        [clear - H Hv | right; clear - Hsame | clear - H Hv | right; clear - Hsame]; lia.
  Qed.

  (** Name the crossing, which is at p. *)
  Lemma fits_child P spot p : only_simple S = true -> e <> f -> fits S budget c P spot ->
    fresh c spot p -> piece P spot e (fst s) (snd s) p -> piece P spot f (fst t) (snd t) p ->
    fits S budget child P (fun v => if (v =? new)%N then p else spot v).
  Proof.
    intros Hsimple Hef [Hgenuine Hplaced Hcover Hobeys] Hp Hpe Hpf.
    set (spot' v := if (v =? new)%N then p else spot v).
    assert (Hnew : spot' new = p) by (unfold spot'; now rewrite N.eqb_refl).
    assert (Hold : forall g v, stop c g v -> spot' v = spot v).
    { intros g v Hv%old_stop%N.eqb_neq. unfold spot'. now rewrite Hv. }
    assert (Hpiece : forall g a b q, link (arcs c g) a b -> piece P spot' g a b q <->
      piece P spot g a b q).
    { intros g a b q [Ha%Hold Hb%Hold]%link_stops. unfold piece. now rewrite Ha, Hb. }
    assert (Hcut : forall g a b, crossed_arc e f s t g = Some (a, b) -> piece P spot g a b p).
    { unfold crossed_arc. intros g a b.
      destruct (N.eqb_spec g e) as [-> |]; [| destruct (N.eqb_spec g f) as [-> |]];
        intros [= E]; [now rewrite E in Hpe | now rewrite E in Hpf]. }
    assert (Hinside : forall g, on P g p -> inside P g p).
    { intros g (a & b & Hab & H)%Hcover.
      apply (fresh_inside Hgenuine Hplaced g a b); unfold link; auto. }
    assert (Hone : on P e p) by apply Hpe. assert (Honf : on P f p) by apply Hpf.
    (* No third edge passes through p, as the picture is simple. *)
    assert (Honly : forall g, on P g p -> g = e \/ g = f).
    { intros g Hg. destruct (no_triple _ _ _ Hgenuine Hsimple g e f p); intuition. }
    (* Each clause in turn, for an old stop and for the new one. *)
    split; [easy | split | |].
    - intros g v [Hv | [-> [-> | ->]]]%child_stop; rewrite ?Hnew; auto.
      rewrite (Hold g v Hv). now apply Hplaced.
    - intros g g' u v [Hu | [-> _]]%child_stop [Hv | [-> _]]%child_stop;
        rewrite ?Hnew, ?(Hold _ _ Hu), ?(Hold _ _ Hv); intros E; auto.
      + now apply (spots_differ _ _ _ _ Hplaced g g').
      + now destruct (Hp g u).
      + now destruct (Hp g' v).
    - intros g g' v [Hv | [-> _]]%child_stop; rewrite ?Hnew, ?(Hold _ _ Hv), child_stop; [| auto].
      left. now apply (on_stop _ _ _ _ Hplaced g g').
    - intros g u w v Huw Hv%child_stop. assert (Hclear := arc_clear _ _ _ _ Hplaced g).
      destruct (child_link g) as [(_ & ? & ? & E) | (a & b & Hpab%Hcut & _ & Hab & E)];
        rewrite E in Huw.
      { destruct Hv as [Hv |]; [| tauto]. rewrite (Hold _ _ Hv), Hpiece by easy. auto. }
      apply link_cut in Huw as [[Huw Hother] | Huw]; [| | easy].
      + rewrite Hpiece by easy. destruct Hv as [Hv | [-> _]]; [rewrite (Hold _ _ Hv); auto |].
        rewrite Hnew. intros Hpuw. destruct Hother.
        destruct (fresh_arc Hgenuine Hplaced g u w a b p) as [_ [[-> ->] | [-> ->]]];
          auto using ordered_comm.
      + destruct Hv as [Hv | [-> _]]; [| intuition]. rewrite (Hold _ _ Hv). intros [Hon Hbetween].
        destruct (link_stops _ _ _ _ Hab) as [Ha Hb], Hpab as [Hgp Hpab].
        assert (Hgap := fresh_time Hgenuine Hplaced g p v Hp Hgp Hv).
        destruct Huw as [[[-> | ->] ->] | [-> [-> | ->]]];
          rewrite Hnew, ?(Hold _ _ Ha), ?(Hold _ _ Hb) in Hbetween;
          (destruct (Hclear a b v) as [-> | ->]; auto; [split; [easy |] | ..]); lia.
    - congruence.
    - intros g q (u & w & Huw & Hq)%Hcover.
      enough (exists u w, link (arcs child g) u w /\ piece P spot' g u w q)
        as (a & b & [Hab | Hab] & H);
        [eauto | exists b, a; split; [easy | split; [apply H | apply or_comm, H]] |].
      apply (or_introl (B := In (w, u) (arcs c g))) in Huw. apply Hpiece in Hq; [| easy].
      destruct (child_link g) as [(_ & _ & _ & ->) | (a & b & _ & _ & Hab & ->)]; [eauto |].
      setoid_rewrite (link_cut a b new _ _ _ Hab).
      destruct (edge_dec (ordered u w) (ordered a b)) as [Hsame%ordered_eq |];
        [| exists u, w; auto].
      apply piece_split with (middle := new) in Hq as [Hq | Hq]; [exists u, new | exists new, w];
        (split; [right; clear - Hsame; lia | easy]).
    - intros g g' b [[= <- <- <-] | H]; [| auto]. split; [easy |]. split; eauto.
  Qed.
End Split.

(** If e and f cross, the picture fits the child for some arc of each. *)
Theorem crossing_fits_child S budget c P spot e f : only_simple S = true -> well_numbered c ->
  disjoint (stops c e) (stops c f) = true -> fits S budget c P spot -> cross P e f ->
  exists s t spot', In s (arcs c e) /\ In t (arcs c f) /\
    fits S budget (with_crossing c e f s t) P spot'.
Proof.
  rewrite disjoint_spec. intros Hsimple Hnumbered Hdisjoint Hfits (Hef & p & [Hpe _] & [Hpf _]).
  destruct (arcs_cover _ _ _ _ _ Hfits e p Hpe) as (a & b & Hs & Hps).
  destruct (arcs_cover _ _ _ _ _ Hfits f p Hpf) as (a' & b' & Ht & Hpt).
  exists (a, b), (a', b'). eexists. split; [easy | split; [easy |]].
  apply fits_child with (p := p); eauto.
  intros g v Hv ->. apply (Hdisjoint v);
    apply in_stops, (on_stop _ _ _ _ (fits_placed _ _ _ _ _ Hfits) _ g); easy.
Qed.
