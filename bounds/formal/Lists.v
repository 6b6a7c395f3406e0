(** Lists, their pairs and their steps; and the classical reasoning that finite lists allow. *)
From Coq Require Import List NArith QArith Lia Bool.
From Bounds Require Import Specification.
Import ListNotations.

(** Take apart hypotheses of the form [a && b = true]. *)
Ltac split_checks :=
  repeat match goal with H : _ && _ = true |- _ => apply andb_prop in H; destruct H end.

Lemma same_point_eq p q : same_point p q = true <-> p = q.
Proof.
  destruct p, q. unfold same_point. rewrite andb_true_iff, !Z.eqb_eq. cbn. intuition congruence.
Qed.
Lemma same_edge_eq e f : same_edge e f = true <-> e = f.
Proof.
  destruct e, f. unfold same_edge. rewrite andb_true_iff, !N.eqb_eq. cbn. intuition congruence.
Qed.
Lemma point_dec (p q : point) : {p = q} + {p <> q}.
Proof. decide equality; apply Z.eq_dec. Qed.
Lemma edge_dec (e f : edge) : {e = f} + {e <> f}.
Proof. decide equality; apply N.eq_dec. Qed.

Lemma existsb_In {A} (eqb : A -> A -> bool) : (forall a b, eqb a b = true <-> a = b) ->
  forall a l, existsb (eqb a) l = true <-> In a l.
Proof.
  intros Heq a l. rewrite existsb_exists. split.
  - now intros (b & Hb & ->%Heq).
  - exists a. now rewrite Heq.
Qed.

Lemma in_range v first count :
  In v (range first count) <-> (first <= N.to_nat v < first + count)%nat.
Proof.
  unfold range. rewrite in_map_iff, <- in_seq. split.
  - intros (i & <- & Hi). now rewrite Nat2N.id.
  - exists (N.to_nat v). now rewrite N2Nat.id.
Qed.

Lemma NoDup_map_on {A B} (f : A -> B) l :
  (forall a b, In a l -> In b l -> f a = f b -> a = b) -> NoDup l -> NoDup (map f l).
Proof.
  intros Hf Hl. induction Hl as [| a l Ha Hl IH]; constructor; [| auto with datatypes].
  intros (b & Hab & Hb)%in_map_iff. apply Hf in Hab; subst; auto with datatypes.
Qed.

Lemma NoDup_range first count : NoDup (range first count).
Proof. apply NoDup_map_on; [lia | apply seq_NoDup]. Qed.

Lemma NoDup_append {A} (l m : list A) :
  NoDup l -> NoDup m -> (forall a, In a l -> ~ In a m) -> NoDup (l ++ m).
Proof. induction 1; intros; cbn in *; [| constructor; rewrite ?in_app_iff]; firstorder. Qed.

Lemma NoDup_flat_map {A B} (f : A -> list B) l : NoDup l -> (forall a, In a l -> NoDup (f a)) ->
  (forall a a' b, In b (f a) -> In b (f a') -> a = a') -> NoDup (flat_map f l).
Proof.
  induction 1 as [| a l Ha Hl IH]; intros Hf Hown; [constructor |].
  apply NoDup_append; auto with datatypes.
  intros b Hb (a' & Ha' & Hb')%in_flat_map. now rewrite (Hown a a' b) in Ha.
Qed.

Lemma in_flat_map_map {A B C} {f : B -> list C} {g : A -> B} {l a c} :
  In a l -> In c (f (g a)) -> In c (flat_map f (map g l)).
Proof. intros Ha Hc. apply in_flat_map. eauto using in_map. Qed.

Lemma in_numbering {A} (a : A) l : In a l -> exists i, In (i, a) (combine (seq 0 (length l)) l).
Proof.
  generalize 0%nat. induction l as [| b l IH]; intros first; [easy |].
  intros [-> | [i Hi]%(IH (S first))]; cbn; eauto.
Qed.

(** * Pairs *)
Lemma in_pairs {A} (a b : A) l : In (a, b) (pairs l) -> In a l /\ In b l /\ (NoDup l -> a <> b).
Proof.
  induction l as [| c l IH]; cbn; [easy |]. rewrite NoDup_cons_iff.
  intros [(d & [= -> ->] & Hb)%in_map_iff | H]%in_app_or; intuition congruence.
Qed.

Lemma pairs_total {A} (a b : A) l :
  In a l -> In b l -> a <> b -> In (a, b) (pairs l) \/ In (b, a) (pairs l).
Proof.
  induction l as [| c l IH]; cbn; [easy |]. rewrite !in_app_iff.
  intros [-> | Ha] [-> | Hb] Hab; try tauto; auto using in_map.
Qed.

Lemma pairs_map {A B} (f : A -> B) l : pairs (map f l) = map (fun '(a, b) => (f a, f b)) (pairs l).
Proof. induction l as [| a l IH]; cbn; [easy |]. now rewrite map_app, IH, !map_map. Qed.

Lemma NoDup_pairs {A} (l : list A) : NoDup l -> NoDup (pairs l).
Proof.
  induction 1; [constructor |]. apply NoDup_append; auto.
  - apply NoDup_map_on; congruence.
  - now intros p (b & <- & _)%in_map_iff Hp%in_pairs.
Qed.

Lemma pairs_one_way {A} (a b : A) l : NoDup l -> In (a, b) (pairs l) -> ~ In (b, a) (pairs l).
Proof.
  induction 1 as [| c l Hc Hl IH]; [easy |].
  intros [(d & [= -> ->] & Hd)%in_map_iff | Hab]%in_app_or [(d' & [= -> ->] & Hd')%in_map_iff
    | Hba]%in_app_or;
    auto; [now apply in_pairs in Hba | now apply in_pairs in Hab | now apply IH].
Qed.

Lemma in_pairs_range a b count : forall first,
  In (a, b) (pairs (range first count)) -> (a < b)%N.
Proof.
  induction count as [| count IH]; [easy |].
  intros first [(c & [= <- <-] & Hc%in_range)%in_map_iff | H]%in_app_or; [lia | exact (IH _ H)].
Qed.

(** A pair of numbers, the smaller first. *)
Definition ordered (a b : N) : N * N := if (a <? b)%N then (a, b) else (b, a).
Lemma ordered_cases a b : ordered a b = (a, b) \/ ordered a b = (b, a).
Proof. unfold ordered. destruct (a <? b)%N; auto. Qed.
Lemma ordered_comm a b : ordered a b = ordered b a.
Proof. unfold ordered. destruct (N.ltb_spec a b), (N.ltb_spec b a); f_equal; lia. Qed.
Lemma ordered_eq a b c d : ordered a b = ordered c d -> a = c /\ b = d \/ a = d /\ b = c.
Proof. unfold ordered. destruct (a <? b)%N, (c <? d)%N; intros [=]; auto. Qed.

(** * Steps: each member of a list with the next. [segments] are the steps of a line. *)
Definition steps {A} (l : list A) : list (A * A) := combine l (tl l).

Lemma in_steps {A} (a b : A) l : In (a, b) (steps l) -> In a l /\ In b l.
Proof.
  intros H. split; [exact (in_combine_l _ _ _ _ H) |].
  apply in_combine_r in H. destruct l; auto with datatypes.
Qed.

Lemma steps_one_way {A} (a b : A) l : NoDup l -> In (a, b) (steps l) -> ~ In (b, a) (steps l).
Proof.
  induction 1 as [| c l Hc Hl IH]; [easy |]. destruct l as [| d l]; [easy |].
  intros [[= -> ->] | Hab] [Hba | Hba].
  - injection Hba as ->. auto with datatypes.
  - now apply (in_steps b a (b :: l)) in Hba.
  - injection Hba as -> ->. now apply (in_steps a b (a :: l)) in Hab.
  - now apply IH.
Qed.

(** * Choice and excluded middle need no axiom over a finite list. *)
Lemma finite_choice {A B} (dec : forall a b : A, {a = b} + {a <> b}) (default : B) P (l : list A) :
  (forall a, In a l -> exists b : B, P a b) -> exists f, forall a, In a l -> P a (f a).
Proof.
  induction l as [| a l IH]; intros H; [now exists (fun _ => default) |].
  destruct IH as [f Hf], (H a) as [b Hb]; auto with datatypes.
  exists (fun c => if dec c a then b else f c).
  intros c Hc. destruct (dec c a) as [-> | Hca]; [easy |]. destruct Hc; [congruence | auto].
Qed.

Lemma finite_decision {A} (dec : forall a b : A, {a = b} + {a <> b}) (P : A -> Prop) l :
  ~ ~ exists test, forall a, In a l -> (test a = true <-> P a).
Proof.
  assert (Hall : ~ ~ forall a, In a l -> P a \/ ~ P a).
  { induction l as [| a l IH]; [firstorder |]. intros Hno. apply IH. intros Hl.
    enough (~ (P a \/ ~ P a)) by tauto. intros Ha. apply Hno. intros b [<- | Hb]; auto. }
  intros Hno. apply Hall. intros Hl. apply Hno.
  apply (finite_choice dec true (fun a b => b = true <-> P a)).
  intros a [Ha | Ha]%Hl; [exists true | exists false]; easy.
Qed.

(** If each member of l has a partner in m that is its alone, then m is at least as long. *)
Lemma partners_length {A B} (partner : A -> B -> Prop) l : NoDup l -> forall m,
  (forall a, In a l -> exists b, In b m /\ partner a b) ->
  (forall a a' b, In a l -> In a' l -> partner a b -> partner a' b -> a = a') ->
  (length l <= length m)%nat.
Proof.
  induction 1 as [| a l Ha Hl IH]; intros m Hhas Hown; cbn; [lia |].
  destruct (Hhas a) as (b & (m1 & m2 & ->)%in_split & Hab); [now left |].
  enough (length l <= length (m1 ++ m2))%nat by (rewrite app_length in *; cbn; lia).
  apply IH; [| eauto with datatypes].
  intros a' Ha'. destruct (Hhas a') as (b' & [-> | Hb']%in_elt_inv & Hab'); eauto with datatypes.
  rewrite (Hown a a' b) in Ha; auto with datatypes. easy.
Qed.
