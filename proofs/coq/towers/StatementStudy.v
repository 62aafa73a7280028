(* The notation of a study, and what its claims mean. This file holds no proofs. *)
From Coq Require Import Reals ZArith List.
From Certify Require Import Statement StatementProducts StatementParabola.
From Certify Require Import StatementAlgorithm StatementEdges StatementLists.
Open Scope R_scope.

(* Every number of a study is a real number, also an index or an exponent. [Int_part] rounds down,
   and [natural] takes what is negative to 0. As everywhere in Coq, a / 0 is some number. *)
Definition integer (a : R) := exists z : Z, a = IZR z.
Definition natural (a : R) : nat := Z.to_nat (Int_part a).
Definition raised (b e : R) := powerRZ b (Int_part e).
Infix "**" := raised (at level 30, right associativity) : R_scope.

(* The range a..b, for integers a and b. It includes both ends, and is empty if b < a. *)
Definition between (a b i : R) := integer i /\ a <= i <= b.
Definition count (a b : R) : nat := natural (b - a + 1).
Definition range (a b : R) := map (fun k => a + INR k) (seq 0 (count a b)).
Definition sum (a b : R) (term : R -> R) := fold_right Rplus 0 (map term (range a b)).
Definition product_of (a b : R) (term : R -> R) := fold_right Rmult 1 (map term (range a b)).
Definition factorial (a : R) := product_of 1 a (fun k => k).
Definition floor (a : R) := IZR (Int_part a).

(* [diff g a] is g'(a) wherever g has a derivative. *)
Definition differentiates (diff : (R -> R) -> R -> R) :=
  forall g a slope, derivable_pt_lim g a slope -> diff g a = slope.

(* A point holds its coordinates level by level, [width] of them for each of the levels first,
   first + 1, ... This is number k of level i, where k counts from 0. *)
Definition coordinate (width k : nat) (first i : R) (x : point) :=
  x (width * natural (i - first) + k)%nat.

(* The point that has the coordinates [entries i] on level i. *)
Definition point_with (width : nat) (first last : R) (entries : R -> list R) : point := fun k =>
  if k / width <? count first last
  then nth (k mod width) (entries (first + INR (k / width))) 0 else 0.

(* A row is its slack, which [polyhedron] asks to be at least 0. A loop keeps the rows' order. *)
Notation "'slack' ( a <= b )" := (b - a) (at level 0, a at level 69, b at level 69, only parsing).
Notation "'slack' ( a >= b )" := (a - b) (at level 0, a at level 69, b at level 69, only parsing).
Definition for_each (a b : R) (rows : R -> list (point -> R)) := flat_map rows (range a b).

Definition is_cube n P := polytope n P /\ combinatorially_equivalent n n P (cube n).

(* An edge is counted from both of its ends. *)
Definition has_edge_count n P (k : nat) := exists m p, vertex_list P m p /\
  pairs (fun t u => (t < m)%nat /\ (u < m)%nat /\ edge n P (p t) (p u)) (2 * k).
Definition has_maximum P f (value : R) := exists x, optimal P f x /\ f x = value.

(* The rows as the system A x <= b of Algorithm 1. Under every pivot rule it takes k iterations. *)
Definition as_system n (rows : list (point -> R)) : system :=
  let row i := nth i rows (fun _ => 0) in
  {| n_of := n; m_of := length rows;
     A_of i j := row i origin - row i (axis j); b_of i := row i origin |}.
Definition has_iterations n rows f start (k : nat) :=
  same (feasible (as_system n rows)) (polyhedron n rows) /\ vertex (polyhedron n rows) start /\
  exists last, iterations_are (as_system n rows) f k start last.

(* The most edges on a path from the vertex [start] along which f improves. *)
Definition has_longest_path n P f start (k : nat) :=
  vertex P start /\ (exists last, improving_path n P f start k last) /\
  forall j last, improving_path n P f start j last -> (j <= k)%nat.

Section Bland.
Variables (n : nat) (rows : list (point -> R)) (f : point -> R) (start : point).
Local Notation P := (polyhedron n rows).

(* The way from v to w leaves row j. Where each edge leaves just one row, no vertex is degenerate:
   a basis is a vertex, and a pivot of the simplex method crosses an edge. *)
Definition leaves j v w := exists g, nth_error rows j = Some g /\ g v = 0 /\ g w <> 0.
Definition nondegenerate := forall v w, edge n P v w -> exists! j, leaves j v w.

(* Bland's rule takes the improving edge that leaves the row with the least number. *)
Definition bland_pivot v w := improving_edge n P f v w /\ exists j, leaves j v w /\
  forall u k, improving_edge n P f v u -> leaves k v u -> (j <= k)%nat.
Inductive bland_run : nat -> point -> Prop :=
  | no_pivot : bland_run 0 start
  | one_pivot k v w : bland_run k v -> bland_pivot v w -> bland_run (S k) w.

(* The run makes k pivots, and it is then, and no sooner, that no edge improves. *)
Definition has_bland_pivots (k : nat) :=
  vertex P start /\ nondegenerate /\ (exists last, bland_run k last) /\
  forall j v, bland_run j v -> (j = k <-> forall w, ~ improving_edge n P f v w).
End Bland.
