(* What is claimed of a linear or quadratic program. This file holds no proofs. *)
From Coq Require Import NArith QArith Reals List.
From Certify Require Import Statement StatementAlgorithm StatementEdges StatementData.
Open Scope R_scope.

(* A polynomial of degree at most two. *)
Record polynomial := { constant : Q; linear_terms : list term; products : list quadratic_term }.

Fixpoint product_total (l : list quadratic_term) (x : point) : R :=
  match l with
  | nil => 0
  | Times (Term a i) j :: rest => Q2R a * x (N.to_nat i) * x (N.to_nat j) + product_total rest x
  end.
Definition value (p : polynomial) (x : point) : R :=
  Q2R (constant p) + total (linear_terms p) x + product_total (products p) x.

(* On the set P, the function f is greatest, or least, at x, and has the value v there. *)
Definition has_maximum P (f : point -> R) x v := optimal P f x /\ f x = v.
Definition has_minimum P (f : point -> R) x v := optimal P (fun y => - f y) x /\ f x = v.

(* The half-line from x in the direction r lies in P, and f passes every bound on it. *)
Definition rises_without_bound (P : point -> Prop) (f : point -> R) x r :=
  (forall s, 0 <= s -> P (along x s r)) /\
  forall bound, exists s, 0 <= s /\ f (along x s r) > bound.
Definition falls_without_bound P (f : point -> R) x r := rises_without_bound P (fun y => - f y) x r.

Definition no_point (P : point -> Prop) := forall x, ~ P x.
