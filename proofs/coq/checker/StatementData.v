(* How a claim writes down its input: rational numbers, vectors and linear constraints.
   The number p#q is the fraction p/q, and [Q2R] reads it as a real. This file holds no proofs. *)
From Coq Require Import NArith QArith Reals List.
From Certify Require Import Statement.
Import ListNotations.
Open Scope R_scope.

(* The point with these coordinates, and zeros after them. *)
Definition vector (v : list Q) : point := fun i => Q2R (nth i v 0%Q).

(* The list [3·x 0; -2·x 4] is the linear form 3 x_1 - 2 x_5. *)
Inductive term := Term (a : Q) (j : N).
Notation "a '·x' j" := (Term a j) (at level 60).
Fixpoint total (terms : list term) (x : point) : R :=
  match terms with
  | [] => 0
  | Term a j :: rest => Q2R a * x (N.to_nat j) + total rest x
  end.

(* [3·x 0 ×x 4] is 3 x_1 x_5. *)
Inductive quadratic_term := Times (t : term) (j : N).
Notation "t '×x' j" := (Times t j) (at level 61).

Inductive constraint :=
  | At_least (terms : list term) (b : Q)
  | At_most (terms : list term) (b : Q)
  | Equal_to (terms : list term) (b : Q).
Declare Scope constraint_scope.
Delimit Scope constraint_scope with constraint.
Infix ">=" := At_least : constraint_scope.
Infix "<=" := At_most : constraint_scope.
Infix "=" := Equal_to : constraint_scope.

Definition holds (x : point) (c : constraint) :=
  match c with
  | At_least terms b => total terms x >= Q2R b
  | At_most terms b => total terms x <= Q2R b
  | Equal_to terms b => total terms x = Q2R b
  end.

(* The points of R^n that satisfy all the constraints. *)
Definition region (n : nat) (constraints : list constraint) (x : point) :=
  in_space n x /\ Forall (holds x) constraints.
