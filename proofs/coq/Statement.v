(* The theorem and every definition that it mentions. Main.v proves [statement]. *)
From Coq Require Import Reals List.
Import ListNotations.
Open Scope R_scope.

(* Geometry. A point of R^d is a sequence that is zero from index d on; [x 0] is x_1. *)
Definition point := nat -> R.
Definition in_space (d : nat) (x : point) := forall i, (d <= i)%nat -> x i = 0.
Fixpoint dot (d : nat) (a x : point) : R :=
  match d with O => 0 | S i => dot i a x + a i * x i end.
Definition affine d (g : point -> R) := exists b a, forall x, g x = b + dot d a x.
Definition mix (s : R) (v w : point) : point := fun i => (1 - s) * v i + s * w i.
Definition segment v w x := exists s, 0 <= s <= 1 /\ x = mix s v w.
Definition convex (C : point -> Prop) := forall v w x, C v -> C w -> segment v w x -> C x.

(* The instance. Level e + 2 adds the coordinates [x e] and [x (S e)] to level e.
   V and W list the abscissas of the corners of the paper's two polygons, for N = 4. *)
Definition M (d : nat) : R := 2 ^ d.
Definition V m k := nth k [0; 2 * m - 1; 2 * m; 4 * m - 1] 0 / (4 * m - 1).
Definition W m k := nth k [m - 1; m; 3 * m - 1; 3 * m] 0 / (4 * m - 1).
Definition phi (d : nat) (x : point) : R :=
  match d with O => 0 | S O => x O | S (S e) => x e end.
Fixpoint phi' (d : nat) (x : point) : R :=
  match d with
  | O | S O => 0
  | S (S e) => x (S e) + ((M e - 1) / (4 * M e - 1)) ^ 2 * phi' e x
  end.
Definition side (e j k : nat) (x : point) : R :=
  let a := V (M e) j in let b := V (M e) k in let a' := W (M e) j in let b' := W (M e) k in
  x (S e) - (a + b - 1) * x e + a * b + (a' * b' - a * b) * phi e x.
Fixpoint rows (d : nat) : list (point -> R) :=
  match d with
  | O => []
  | S O => [fun x => x O; fun x => 1 - x O]
  | S (S e) => rows e ++ [side e 0 1; side e 1 2; side e 2 3; fun x => - side e 3 0 x]
  end.
Definition row d i := nth i (rows d) (fun _ => 0).
Definition P d x := in_space d x /\ Forall (fun g => 0 <= g x) (rows d).
Definition f d x := phi d x ^ 2 - (1 - 3 / (2 * M d - 2)) * phi d x - phi' d x.

(* Vertices are extreme points. An edge is a segment between two vertices that is a face.
   It improves if the derivative of f along it, at its first vertex, is positive. *)
Definition vertex d x :=
  P d x /\ forall s v w, 0 < s < 1 -> P d v -> P d w -> x = mix s v w -> v = w.
Definition face d (F : point -> Prop) := exists g,
  affine d g /\ (forall x, P d x -> 0 <= g x) /\ forall x, F x <-> P d x /\ g x = 0.
Definition edge d v w := vertex d v /\ vertex d w /\ v <> w /\ face d (segment v w).
Definition improving_edge d v w := edge d v w /\
  exists slope, derivable_pt_lim (fun s => f d (mix s v w)) 0 slope /\ 0 < slope.
Inductive walk (d : nat) (start : point) : nat -> point -> Prop :=
  | stay : walk d start 0 start
  | step n v w : walk d start n v -> improving_edge d v w -> walk d start (S n) w.
Definition optimal d x := P d x /\ forall y, P d y -> f d y <= f d x.

Record claims (d : nat) (p : nat -> point) : Prop := {
  row_count : length (rows d) = (2 * d)%nat;
  rows_affine : Forall (affine d) (rows d);
  full_dimensional : exists x, in_space d x /\ Forall (fun g => 0 < g x) (rows d);
  rows_irredundant : forall i, (i < 2 * d)%nat -> exists x, in_space d x /\
    row d i x < 0 /\ forall j, (j < 2 * d)%nat -> j <> i -> 0 <= row d j x;
  f_convex : forall s v w, 0 <= s <= 1 -> f d (mix s v w) <= (1 - s) * f d v + s * f d w;
  vertices : forall x, vertex d x <-> exists t, (t < 2 ^ d)%nat /\ x = p t;
  distinct : forall t u, (t < 2 ^ d)%nat -> (u < 2 ^ d)%nat -> p t = p u -> t = u;
  hull_of_vertices : forall x,
    P d x <-> forall C, convex C -> (forall t, (t < 2 ^ d)%nat -> C (p t)) -> C x;
  on_parabola : forall t, (t < 2 ^ d)%nat ->
    let a := INR t / (M d - 1) in phi d (p t) = a /\ phi' d (p t) = a ^ 2 - a;
  one_improving_edge : forall t w, (t < 2 ^ d)%nat ->
    improving_edge d (p t) w <-> (S t < 2 ^ d)%nat /\ w = p (S t);
  optimum : forall x, optimal d x <-> x = p (2 ^ d - 1)%nat;
  every_walk : forall n x, walk d (p O) n x -> optimal d x -> n = (2 ^ d - 1)%nat;
  some_walk : exists x, walk d (p O) (2 ^ d - 1) x /\ optimal d x
}.

Definition statement : Prop := forall d, (1 <= d)%nat -> exists p, claims d p.
