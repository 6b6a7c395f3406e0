(** Comparing two laws by their truncated means E min(x, cap). No graph appears here. *)
From Coq Require Import List QArith Qminmax Lqa.
From Bounds Require Import Specification Sums Statements Means.
Import ListNotations.

Ltac split_minima := repeat match goal with |- context [Qmin ?a ?b] =>
  generalize (Q.min_spec a b); generalize (Qmin a b); intros ? [[? ?] | [? ?]] end.

Definition lighter (v w : law) :=
  forall cap, 0 <= cap -> truncated_mean v cap <= truncated_mean w cap.

(** * Finitely many points cut the line into gaps. *)
Definition gap (points : list Q) (a b : Q) := forall x, In x points -> x <= a \/ b <= x.

Lemma across_gaps (P : Q -> Prop) points : (forall a b, a < b -> gap points a b -> P a -> P b) ->
  forall a b, a < b -> P a -> P b.
Proof.
  induction points as [| y points IH]; intros Hstep; [intros a b Hab; now apply Hstep |].
  apply IH. intros a b Hab Hgap Ha.
  assert (Hpart : forall c d, a <= c < d -> d <= b -> y <= c \/ d <= y -> P c -> P d).
  { intros c d Hc Hd Hy. apply Hstep; [easy |]. intros x [<- | Hx%Hgap]; lra. }
  destruct (Qlt_le_dec a y), (Qlt_le_dec y b); [apply (Hpart y), (Hpart a) | apply (Hpart a) ..];
    auto; lra.
Qed.

Lemma above_all (points : list Q) : exists top, 0 < top /\ forall x, In x points -> x <= top.
Proof.
  induction points as [| y points (top & Hpos & IH)]; [now exists 1 |].
  destruct (Qlt_le_dec top y); [exists y | exists top]; (split; [| intros x [<- | Hx%IH]]); lra.
Qed.

(** * Concave, non-decreasing functions: up to [top], each point has a rising line of support. *)
Definition concave_up_to (top : Q) (f : Q -> Q) := forall x, 0 <= x <= top ->
  exists slope, 0 <= slope /\ forall y, f y <= f x + slope * (y - x).

Lemma concave_proper top f x y : concave_up_to top f -> 0 <= x <= top -> x == y -> f x == f y.
Proof.
  intros Hf Hx E. destruct (Hf x) as (s & _ & Hs), (Hf y) as (t & _ & Ht); try lra.
  generalize (Hs y) (Ht x). nra.
Qed.

(** Take away the slope of the last chord: what is left still rises up to that chord. *)
Lemma last_chord a b f : 0 <= a < b -> concave_up_to b f ->
  exists s, 0 <= s /\ f b == f a + s * (b - a) /\ concave_up_to a (fun x => f x - s * x).
Proof.
  intros Hab Hf. assert (exists s, f b == f a + s * (b - a)) as [s Hs].
  { exists ((f b - f a) / (b - a)). field. lra. }
  destruct (Hf a) as (sa & _ & Ha), (Hf b) as (sb & Hsb & Hb); try lra.
  assert (Hbetween : sb <= s <= sa) by (generalize (Ha b) (Hb a); nra).
  exists s. repeat split; [lra | easy |]. intros x Hx. destruct (Hf x) as (sx & _ & Hsx); [lra |].
  assert (Hchord : s * (b - x) <= sx * (b - x)) by (generalize (Hsx b) (Ha x); nra).
  exists (sx - s). split; [nra |]. intros y. specialize (Hsx y). lra.
Qed.

(** On the atoms, f is a constant plus terms s min(x, cap) with s >= 0: one for each gap. *)
Theorem concave_mean v w f : is_law v -> is_law w -> lighter v w ->
  (forall top, concave_up_to top f) -> mean v f <= mean w f.
Proof.
  intros Hv Hw Hlighter Hf. set (atoms := values v ++ values w).
  assert (Hatoms : forall x, In x atoms -> 0 <= x).
  { intros x [Hx%(value_nonneg Hv) | Hx%(value_nonneg Hw)]%in_app_or; easy. }
  assert (Hboth : forall g h, (forall x, In x atoms -> g x == h x) ->
    mean v h <= mean w h -> mean v g <= mean w g).
  { intros g h E. rewrite (mean_ext v g h), (mean_ext w g h); unfold atoms in E;
      auto with datatypes. }
  destruct (above_all atoms) as (top & Hpos & Htop).
  set (capped cap (g : Q -> Q) x := if Qlt_le_dec cap x then g cap else g x).
  apply (Hboth _ (capped top f)); [intros x Hx%Htop; unfold capped; destruct Qlt_le_dec; lra |].
  apply (across_gaps (fun cap => 0 <= cap /\ forall g, concave_up_to cap g ->
    mean v (capped cap g) <= mean w (capped cap g)) atoms) with (a := 0); try easy.
  - intros a b Hab Hgap [Ha IH]. split; [lra |]. intros g Hg.
    destruct (last_chord a b g) as (s & Hs & Hchord & Hrest%IH); try easy.
    apply (Hboth _ (fun x => capped a (fun y => g y - s * y) x + s * Qmin x b)).
    + intros x Hx. generalize (Hgap x Hx) (concave_proper b g b x Hg). unfold capped.
      do 2 destruct Qlt_le_dec; split_minima; intros [] Hsame; nra.
    + rewrite !mean_plus, !mean_scale. specialize (Hlighter b ltac:(lra)).
      unfold truncated_mean in Hlighter. nra.
  - split; [easy |]. intros g Hg.
    apply (Hboth _ (fun _ => g 0)); [| rewrite !mean_const by easy; lra].
    intros x Hx%Hatoms. generalize (concave_proper 0 g 0 x Hg). unfold capped.
    destruct Qlt_le_dec; lra.
Qed.

(** * The finite tests of the rules concave-lower and concave-upper *)
Section Truncated.
  Context {v : law} (Hv : is_law v).
  Let T := truncated_mean v.

  Lemma truncated_concave a b cap :
    a <= cap <= b -> (b - cap) * T a + (cap - a) * T b <= (b - a) * T cap.
  Proof.
    intros H. unfold T, truncated_mean. rewrite <- !mean_scale, <- mean_plus.
    apply (mean_le Hv). intros x _. split_minima; nra.
  Qed.
  Lemma truncated_linear a b cap : a <= cap <= b -> gap (values v) a b ->
    (b - a) * T cap <= (b - cap) * T a + (cap - a) * T b.
  Proof.
    intros H Hgap. unfold T, truncated_mean. rewrite <- !mean_scale, <- mean_plus.
    apply (mean_le Hv). intros x [Hx | Hx]%Hgap; split_minima; nra.
  Qed.
  Lemma truncated_le a b : (forall x, In x (values v) -> a <= b \/ x <= b) -> T a <= T b.
  Proof. intros H. apply (mean_le Hv). intros x Hx%H. split_minima; lra. Qed.
  Lemma truncated_below cap : T cap <= cap /\ T cap <= mean v (fun x => x).
  Proof.
    split; [rewrite <- (mean_const Hv cap) at 2 |]; apply (mean_le Hv); intros; split_minima; lra.
  Qed.
  Lemma truncated_first cap : (forall x, In x (values v) -> cap <= x) -> cap <= T cap.
  Proof.
    intros H. rewrite <- (mean_const Hv cap) at 1. apply (mean_le Hv). intros x Hx%H.
    split_minima; lra.
  Qed.
  Lemma truncated_last cap :
    (forall x, In x (values v) -> x <= cap) -> mean v (fun x => x) <= T cap.
  Proof. intros H. apply (mean_le Hv). intros x Hx%H. split_minima; lra. Qed.
  Lemma below_tangent cut cap : T cap <= tangent v cut cap.
  Proof.
    unfold tangent, survival, truncated_mean. rewrite Qmult_comm, <- mean_scale, <- mean_plus.
    apply (mean_le Hv). intros x _. destruct (Qle_bool_spec cut x); split_minima; lra.
  Qed.
End Truncated.

(** A number lies in a gap between two of the points and 0, or beyond them all. *)
Lemma enclose (points : list Q) cap : 0 <= cap -> exists a, In a (0 :: points) /\ a <= cap /\
  ((forall x, In x points -> x <= a) \/ exists b, In b points /\ cap < b /\ gap points a b).
Proof.
  intros Hcap. induction points as [| y points (a & Ha & Hle & IH)]; [exists 0; cbn; tauto |].
  destruct (Qlt_le_dec cap y) as [Habove | Hbelow].
  - exists a. repeat split; [cbn in *; tauto | easy |]. right.
    destruct IH as [IH | (b & Hb & Hlt & IH)];
      [exists y | destruct (Qlt_le_dec y b); [exists y | exists b]];
      repeat split; auto with datatypes; intros x [<- | Hx%IH]; lra.
  - destruct (Qlt_le_dec a y); [exists y | exists a]; repeat split; try (cbn in *; tauto).
    all: destruct IH as [IH | (b & Hb & Hlt & IH)];
      [left | right; exists b; repeat split; auto with datatypes];
      intros x [<- | Hx%IH]; lra.
Qed.

Theorem lighter_at_atoms v w : is_law v -> is_law w ->
  (forall x, In x (values v) -> truncated_mean v x <= truncated_mean w x) -> lighter v w.
Proof.
  intros Hv Hw Hatoms cap (a & Ha & Hle & Hwhere)%(enclose (values v)).
  assert (Hleft : truncated_mean v a <= truncated_mean w a).
  { destruct Ha as [<- | Ha]; [| auto].
    apply Qle_trans with 0;
      [apply (truncated_below Hv) | apply (truncated_first Hw), (value_nonneg Hw)]. }
  destruct Hwhere as [Hlast | (b & Hright%Hatoms & Hlt & Hgap)].
  - eapply Qle_trans, Qle_trans;
      [apply (truncated_le Hv) | exact Hleft | apply (truncated_le Hw)]; auto.
  - assert (Hcap : a <= cap <= b) by lra. apply (Qmult_le_l _ _ (b - a)); [lra |].
    generalize (truncated_linear Hv a b cap Hcap Hgap) (truncated_concave Hw a b cap Hcap). nra.
Qed.

Lemma between_neighbours (points : list Q) cap :
  (forall x, In x points -> cap <= x) \/ (forall x, In x points -> x < cap) \/
  exists x y, In (x, y) (neighbours points) /\ (x < cap <= y \/ y < cap <= x).
Proof.
  induction points as [| x [| y points] IH]; [now left | |].
  { destruct (Qlt_le_dec x cap); [right; left | left]; now intros z [<- | []]. }
  assert (Hxy : In (x, y) (neighbours (x :: y :: points))) by now left.
  destruct IH as [IH | [IH | (a & b & Hab & IH)]].
  - destruct (Qlt_le_dec x cap); [eauto 9 with datatypes | left; now intros z [<- | Hz%IH]].
  - destruct (Qlt_le_dec x cap); [right; left; now intros z [<- | Hz%IH] | eauto 9 with datatypes].
  - right. right. exists a, b. split; [now right | easy].
Qed.

Theorem lighter_by_tangents v w :
  is_law v -> is_law w -> mean w (fun x => x) <= mean v (fun x => x) ->
  (forall x y, In (x, y) (neighbours (values v)) -> exists cut,
    tangent w cut x <= truncated_mean v x /\ tangent w cut y <= truncated_mean v y) ->
  lighter w v.
Proof.
  intros Hv Hw Hmeans Hcuts cap _. assert (Hbelow := truncated_below Hw cap).
  assert (Hchord : forall a b cut, a < cap <= b ->
    tangent w cut a <= truncated_mean v a -> tangent w cut b <= truncated_mean v b ->
    truncated_mean w cap <= truncated_mean v cap).
  { intros a b cut Hcap Ha Hb. apply (Qle_trans _ _ _ (below_tangent Hw cut cap)).
    apply (Qmult_le_l _ _ (b - a)); [lra |]. eapply Qle_trans, (truncated_concave Hv); [| lra].
    unfold tangent in *. nra. }
  destruct (between_neighbours (values v) cap)
    as [Hfirst%(truncated_first Hv) | [Hlast | (x & y & (cut & Hx & Hy)%Hcuts & [Hcap | Hcap])]];
      eauto.
  - lra.
  - assert (H := truncated_last Hv cap (fun x Hx => Qlt_le_weak _ _ (Hlast x Hx))). lra.
Qed.
