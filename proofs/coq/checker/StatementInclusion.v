(* What is claimed of a projection, and of redundant entries. This file holds no proofs. *)
From Coq Require Import NArith QArith Reals List.
From Certify Require Import Statement StatementData.
Import ListNotations.
Open Scope R_scope.

(* An affine map has, for each coordinate of the image, a linear form and a constant. *)
Definition mapped (onto : list (list term * Q)) (x : point) : point :=
  fun i => let (terms, b) := nth i onto ([], 0%Q) in total terms x + Q2R b.
Definition image onto (P : point -> Prop) y := exists x, P x /\ y = mapped onto x.

(* A list without the entries that have these numbers, which count from 0. *)
Fixpoint without_from {X} (i : N) (numbers : list N) (l : list X) : list X :=
  match l with
  | [] => []
  | c :: rest =>
      (if existsb (N.eqb i) numbers then [] else [c]) ++ without_from (i + 1) numbers rest
  end.
Definition without {X} := @without_from X 0.

(* The set that a list describes changes if any one entry is left out. *)
Definition each_needed {X} (described_by : list X -> point -> Prop) (l : list X) :=
  forall before c after, l = before ++ c :: after ->
    ~ same (described_by (before ++ after)) (described_by l).
