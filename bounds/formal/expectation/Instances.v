(** The theorems at work on a fair coin, to show that their hypotheses can be met. *)
From Coq Require Import List QArith Lia Lqa.
From Bounds Require Import Specification Lists Example Statements Deletion Theorems.
Import ListNotations.

Definition coin : law := [(0, 1 # 2); (1, 1 # 2)].
Definition always_one : law := [(1, 1)].

Lemma coin_is_law : is_law coin.
Proof. split; [| easy]. now intros x chance [[= <- <-] | [[= <- <-] | []]]. Qed.
Lemma always_one_is_law : is_law always_one.
Proof. split; [| easy]. now intros x chance [[= <- <-] | []]. Qed.

Lemma complete_has_size n : has_size (complete (S n)) (S n) (length (complete (S n))).
Proof.
  split; [apply complete_is_simple |]. repeat split; [lia |].
  now intros v ([a b] & He%in_pairs & [-> | ->])%in_vertices.
Qed.

(** K36 is the least complete graph that meets the threshold of the median lemma. *)
Example K36_by_median : crossing_lemma -> Ecr_at_least (complete 36) (each coin) (24696000 # 31827).
Proof.
  intros Hlemma C HC. eapply Qle_trans;
    [| apply (median_lemma Hlemma _ _ _ (each coin) 1 (complete_has_size 35))].
  all: try exact HC; try exact (fun _ => coin_is_law); now vm_compute.
Qed.

(** The coin is no worse than its mean, so one drawing of K5 gives E cr(K5) <= 1/4. *)
Example K5_by_concave_upper : Ecr_at_most (complete 5) (each coin) ((1 # 2) ^ 2 * 1).
Proof.
  apply (concave_upper _ always_one _ _ _ (complete_is_simple 5) always_one_is_law coin_is_law);
    [easy .. |].
  exists (fun _ => K5_drawing). split; [intros w; apply K5_drawing_draws | now vm_compute].
Qed.

(** Twice the coin has mean 1, so E cr under the coin is at most a quarter of cr. *)
Example by_concave_lower G b : simple_graph G ->
  Ecr_at_least G (each coin) b -> Ecr_at_least G (each always_one) (2 ^ 2 * b).
Proof.
  intros HG. apply (concave_lower G coin always_one 2 b HG coin_is_law always_one_is_law); [easy |].
  now intros x [<- | [<- | []]].
Qed.
