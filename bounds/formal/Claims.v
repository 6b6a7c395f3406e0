(** What an exported file uses to join its steps. *)
From Coq Require Import List QArith.
From Bounds Require Import Specification Lists Drawings Tables Rows.

(** Proves [check ... = true]. Coq's kernel does the computation, once, at [Qed]. *)
Ltac by_computation := vm_cast_no_check (eq_refl true).

Lemma at_least_zero G w : is_nonnegative G w = true -> cr_at_least G w 0.
Proof. intros Hw%is_nonnegative_sound D _. now apply cost_nonneg. Qed.

Lemma weaken G w known bound :
  cr_at_least G w known -> Qle_bool bound known = true -> cr_at_least G w bound.
Proof. intros Hknown Hle%Qle_bool_iff D HD. eauto using Qle_trans. Qed.

Lemma conclude G w known bound : cr_at_least G w known ->
  (is_simple_graph G && is_nonnegative G w && Qle_bool bound known)%bool = true ->
  simple_graph G /\ nonnegative G w /\ cr_at_least G w bound.
Proof.
  intros Hknown [[HG%is_simple_graph_sound Hw%is_nonnegative_sound]%andb_prop Hle]%andb_prop.
  eauto using weaken.
Qed.

Lemma cite citation {rest} : cr_at_least (fst citation) unweighted (inject_Z (snd citation)) ->
  granted rest -> granted (citation :: rest).
Proof. destruct citation. now constructor. Qed.
