(* What a claim says about the lists of a polyhedron. This file holds no proofs. *)
From Coq Require Import NArith QArith Reals List.
From Certify Require Import Statement StatementAlgorithm StatementEdges StatementData.
Import ListNotations.
Open Scope R_scope.

(* The row [b; a1; ...; an] is the inequality b + a1 x_1 + ... + an x_n >= 0. *)
Definition form n (row : list Q) (x : point) := vector row 0%nat + dot n (vector (tl row)) x.
Definition solutions n (rows : list (list Q)) := polyhedron n (map (form n) rows).

(* An equation is two inequalities, and a line is two rays. *)
Definition both_ways (l : list (list Q)) := l ++ map (map Qopp) l.

(* The entries of a list are numbered from 0. *)
Definition entry (l : list (list Q)) (t : nat) := vector (nth t l []).
Definition pick (numbers : list N) (l : list (list Q)) :=
  map (fun t => nth (N.to_nat t) l []) numbers.

(* A large table has the point [y1 # w; ...; yn # w] as the integers [w; y1; ...; yn]. *)
Definition divided (row : list Z) : list Q :=
  let w := Z.to_pos (hd 1%Z row) in map (fun y => y # w) (tl row).

(* The convex hull of the points, plus the cone of the rays. *)
Inductive generated (points rays : list (list Q)) : point -> Prop :=
  | in_hull x : hull (listed (length points) (entry points)) x -> generated points rays x
  | along_ray x s r : generated points rays x -> 0 <= s -> In r rays ->
      generated points rays (along x s (vector r)).

(* The list has m entries. They are all the vertices of P, once each. *)
Definition vertices_are P (points : list (list Q)) m :=
  length points = m /\ vertex_list P m (entry points).

(* An extreme ray is a direction in which P has no end, and which is no sum of two others. *)
Definition recedes (P : point -> Prop) d := forall x s, P x -> 0 <= s -> P (along x s d).
Definition parallel d e := exists s, 0 < s /\ d = along origin s e.
Definition extreme_ray P d := recedes P d /\ d <> origin /\
  forall a b, recedes P a -> recedes P b -> d = along a 1 b -> a = origin \/ parallel a d.
Definition rays_are P (rays : list (list Q)) m := length rays = m /\
  (forall d, extreme_ray P d <-> exists t, (t < m)%nat /\ parallel d (entry rays t)) /\
  forall t u, (t < m)%nat -> (u < m)%nat -> parallel (entry rays t) (entry rays u) -> t = u.

(* Each of the m rows holds on P and is tight on a facet. These are all the facets, once each. *)
Definition facets_are n P (rows : list (list Q)) m := length rows = m /\
  let g t := form n (nth t rows []) in let F t x := P x /\ g t x = 0 in
  (forall t x, (t < m)%nat -> P x -> 0 <= g t x) /\
  (forall G, facet n P G <-> exists t, (t < m)%nat /\ same G (F t)) /\
  forall t u, (t < m)%nat -> (u < m)%nat -> same (F t) (F u) -> t = u.

(* m pairs of numbers have the property A. *)
Definition pairs (A : nat -> nat -> Prop) (m : nat) :=
  exists l, length l = m /\ NoDup l /\ forall t u, In (t, u) l <-> A t u.

(* Edges are counted by the numbers of their two vertices, or of their vertex and their ray. *)
Definition has_edges n P (points : list (list Q)) :=
  pairs (fun t u => (t < u < length points)%nat /\ edge n P (entry points t) (entry points u)).
Definition half_line v d x := exists s, 0 <= s /\ x = along v s d.
Definition has_unbounded_edges n P (points rays : list (list Q)) :=
  pairs (fun t u => (t < length points /\ u < length rays)%nat /\
    face n P (half_line (entry points t) (entry rays u))).

(* [near n P k v w]: at most k edges lead from v to w. *)
Inductive near n P : nat -> point -> point -> Prop :=
  | no_step k v : near n P k v v
  | one_step k u v w : edge n P u v -> near n P k v w -> near n P (S k) u w.
Definition has_diameter n P (k : nat) :=
  (forall v w, vertex P v -> vertex P w -> near n P k v w) /\
  exists v w, vertex P v /\ vertex P w /\ forall j, near n P j v w -> (k <= j)%nat.

(* P has dimension d if it holds d + 1 affinely independent points, and no more. *)
Definition independent m (p : nat -> point) := forall c,
  dot m c (fun _ => 1) = 0 -> (forall i, dot m c (fun t => p t i) = 0) ->
  forall t, (t < m)%nat -> c t = 0.
Definition has_dimension (P : point -> Prop) (d : nat) :=
  (exists p, subset (listed (d + 1) p) P /\ independent (d + 1) p) /\
  forall p, subset (listed (d + 2) p) P -> ~ independent (d + 2) p.

(* Hirsch conjectured that a polytope of dimension d with m facets has diameter m - d at most. *)
Definition hirsch_conjecture := forall n P d m k,
  polytope n P -> has_dimension P d -> has_facets n P m -> has_diameter n P k -> (k <= m - d)%nat.

(* The rows as the system A x <= b of Algorithm 1. *)
Definition system_of n (rows : list (list Q)) : system := {|
  n_of := n; m_of := length rows;
  A_of i j := - entry rows i (S j); b_of i := entry rows i 0%nat |}.

(* Each vertex but [last] has exactly one improving edge, and [last] has none. *)
Definition one_way_up n P f last :=
  (forall v, vertex P v -> v = last \/ exists! w, improving_edge n P f v w) /\
  forall w, ~ improving_edge n P f last w.

(* Whatever the pivot rule, Algorithm 1 takes k iterations from start to last, a maximum of f. *)
Definition iterations_are Ab f (k : nat) start last :=
  (exists grad, gradient (n_of Ab) f grad) /\ optimal (feasible Ab) f last /\
  forall grad, gradient (n_of Ab) f grad -> takes_exactly Ab grad k start last.
