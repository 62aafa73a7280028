(* One set lies in another if the other's rows hold on it, or if its generators lie in the other. *)
From Coq Require Import Arith NArith QArith Qreals Reals Lra Lia List Bool.
From Bignums Require Import BigZ.
From Certify Require Import Statement StatementData StatementProgram StatementLists.
From Certify Require Import Convexity Arithmetic Forms Sets Multipliers Weights.
Import ListNotations.
Open Scope R_scope.

Lemma empty_within (P Q : point -> Prop) : no_point P -> subset P Q.
Proof. intros Empty x []%Empty. Qed.

Lemma both_within (P Q : point -> Prop) : subset P Q -> subset Q P -> same P Q.
Proof. split; auto. Qed.

Definition check_rows_within n (inner outer : list constraint) (hints : list hint) : bool :=
  each (check_valid (by_rows n inner)) (flat_map rows_of outer) hints.

Theorem rows_within n inner outer hints :
  check_rows_within n inner outer hints = true -> subset (region n inner) (region n outer).
Proof.
  intros All x X. apply region_rows. split; [apply X|]. apply Forall_forall.
  intros f [h C]%(each_in _ _ _ All). exact (valid_sound (by_rows_sound n inner) _ _ C x X).
Qed.

Definition check_points_within (T : tests) points rays (hints : list hint) : bool :=
  each (fun g => contains T (hd 0%bigZ g) (tl g)) (generators points rays) hints.

Theorem points_within {T P} (Sound : sound T P) points rays hints :
  check_points_within T points rays hints = true -> subset (generated points rays) P.
Proof.
  intro All. apply generated_within; [apply Sound|].
  intros g [h C]%(each_in _ _ _ All). apply has_listed, (contains_sound _ _ Sound _ _ _ C).
Qed.

(* A row of StatementLists.v, as a constraint. *)
Fixpoint terms_from (j : N) (normal : list Q) : list term :=
  match normal with [] => [] | a :: rest => Term a j :: terms_from (N.succ j) rest end.
Definition as_constraint (row : list Q) := At_least (terms_from 0 (tl row)) (- nth 0 row 0%Q).

Lemma total_terms_from x normal : forall n j, in_space n (fun i => x (N.to_nat j + i)%nat) ->
  total (terms_from j normal) x = dot n (vector normal) (fun i => x (N.to_nat j + i)%nat).
Proof.
  induction normal as [|a normal IH]; intros n j Space.
  { rewrite dot_zero; [reflexivity|]. intros [|i] _; unfold vector, Q2R; simpl; lra. }
  transitivity (dot (S n) (vector (a :: normal)) (fun i => x (N.to_nat j + i)%nat)).
  2: { cbn [dot]. rewrite (Space n) by lia. ring. }
  cbn [terms_from total]. rewrite dot_first, Nat.add_0_r, (IH n).
  - f_equal. apply dot_local. split; [reflexivity|]. f_equal. lia.
  - intros i I. rewrite <- (Space (S i)) by lia. f_equal. lia.
Qed.

Lemma region_solutions n rows : subset (region n (map as_constraint rows)) (solutions n rows).
Proof.
  intros x [Space All]. split; [exact Space|]. rewrite Forall_map in *. revert All.
  apply Forall_impl.
  intro row. unfold StatementLists.form. cbn [holds as_constraint].
  rewrite (total_terms_from x _ n 0 Space), Q2R_opp. unfold vector at 2. simpl.
  change (fun i => x i) with x. lra.
Qed.

(* Neither form says anything about the other, so a set that has both stands between them. *)
Theorem rows_within_points n inner rows points rays P :
  same (solutions n rows) (generated points rays) ->
  subset (region n inner) (region n (map as_constraint rows)) ->
  subset (generated points rays) P -> subset (region n inner) P.
Proof. intros Same First Last x X. now apply Last, Same, region_solutions, First. Qed.
