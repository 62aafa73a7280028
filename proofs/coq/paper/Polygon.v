(* Convex polygons, given by their corners in cyclic order and the lines of their sides. *)
From Coq Require Import Arith Reals Lra Lia.
From Certify Require Import Statement StatementConstruction StatementProducts StatementParabola.
From Certify Require Import Convexity Separation Vertices Product.
Open Scope R_scope.

Lemma next_spec N k : (k < N -> S k = N /\ next N k = 0 \/ S k < N /\ next N k = S k)%nat.
Proof. unfold next. destruct (Nat.eqb_spec (S k) N); lia. Qed.

Lemma next_bound N k : (k < N -> next N k < N)%nat.
Proof. intro K. pose proof (next_spec N k K). lia. Qed.

Lemma next_onto N j : (j < N -> exists k, k < N /\ j = next N k)%nat.
Proof.
  intro J. destruct j as [|j]; [exists (N - 1)%nat; pose proof (next_spec N (N - 1))|
    exists j; pose proof (next_spec N j)]; lia.
Qed.

Lemma next_injective N j k : (j < N -> k < N -> next N j = next N k -> j = k)%nat.
Proof. intros J K. pose proof (next_spec N j J). pose proof (next_spec N k K). lia. Qed.

Lemma next_moves N k : (3 <= N -> k < N -> next N k <> k /\ next N (next N k) <> k)%nat.
Proof.
  intros ? K. pose proof (next_spec N k K). pose proof (next_spec N _ (next_bound N k K)). lia.
Qed.

Lemma plane_space a b : in_space 2 (plane a b).
Proof. intros [|[|i]] I; [lia..|reflexivity]. Qed.

Lemma affine_plane g a b c : (forall u : point, g u = c + a * u 0%nat + b * u 1%nat) -> affine 2 g.
Proof. intro E. exists c, (plane a b). intro. rewrite E. simpl. ring. Qed.

Record polygon N (v : nat -> point) (line : nat -> point -> R) : Prop := {
  three_corners : (3 <= N)%nat;
  corner_space : forall k, in_space 2 (v k);
  line_affine : forall k, affine 2 (line k);
  line_exposes : forall k, (k < N)%nat -> exposes (line k) N v (fun j => j = k \/ j = next N k) }.

(* Cramer's rule. The lines l and l' only show that A, B and C are not collinear. *)
Lemma three_points g l l' (A B C : point) : affine 2 g -> affine 2 l -> affine 2 l' ->
  l A = 0 -> l B = 0 -> l' B = 0 -> l' C = 0 -> 0 < l C * l' A ->
  g A = 0 -> g B = 0 -> g C = 0 -> forall u, g u = 0.
Proof.
  intros (c & a & G) (b & e & L) (b' & e' & L') LA LB LB' LC' Pos GA GB GC u.
  set (det := fun X Y : point =>
    (X 0%nat - B 0%nat) * (Y 1%nat - B 1%nat) - (X 1%nat - B 1%nat) * (Y 0%nat - B 0%nat)).
  assert (Cramer : (g u - g B) * det A C = (g A - g B) * det u C + (g C - g B) * det A u)
    by (rewrite !G; unfold det; simpl; ring).
  assert (Area : (l C - l B) * (l' A - l' B) - (l A - l B) * (l' C - l' B) =
    (e 1%nat * e' 0%nat - e 0%nat * e' 1%nat) * det A C)
      by (rewrite !L, !L'; unfold det; simpl; ring).
  rewrite GA, GB, GC in Cramer. rewrite LA, LB, LB', LC' in Area.
  apply (Rmult_eq_reg_r (det A C)); [lra|]. intro Z. rewrite Z in Area. lra.
Qed.

Section Polygon.
Context {N : nat} {v : nat -> point} {line : nat -> point -> R} (H : polygon N v line).

Lemma line_zero k j : (k < N)%nat -> j = k \/ j = next N k -> line k (v j) = 0.
Proof. intros K E. apply (line_exposes _ _ _ H k K); auto. pose proof (next_bound N k K). lia. Qed.

Lemma line_positive k j : (k < N)%nat -> (j < N)%nat -> j <> k -> j <> next N k -> 0 < line k (v j).
Proof.
  intros K J ? ?. destruct (line_exposes _ _ _ H k K j J) as [[|Z] E]; auto.
  symmetry in Z. apply E in Z. tauto.
Qed.

(* The two sides at a corner are coordinates for the plane. *)
Lemma expansion c k (j := next N k) : affine 2 c -> (k < N)%nat -> exists a b,
  (forall u, c u = c (v j) + a * line k u + b * line j u) /\
  (lowest N (fun i => c (v i)) j -> 0 <= a /\ 0 <= b).
Proof.
  intros C K. pose proof (next_bound N k K) as J. fold j in J. pose proof (next_bound N j J) as L.
  destruct (next_moves N k (three_corners _ _ _ H) K), (next_moves N j (three_corners _ _ _ H) J).
  assert (0 < line k (v (next N j))) by (apply line_positive; auto).
  assert (0 < line j (v k)) by (apply line_positive; auto).
  set (a := (c (v (next N j)) - c (v j)) / line k (v (next N j))).
  set (b := (c (v k) - c (v j)) / line j (v k)). exists a, b. split.
  - intro u. apply Rminus_diag_uniq. revert u.
    apply (three_points _ (line k) (line j) (v k) (v j) (v (next N j)));
      try apply H; auto using line_zero, Rmult_lt_0_compat.
    + apply (affine_combine 2 c (fun u => a * line k u + b * line j u) 1 (-1) (- c (v j))); auto.
      * apply (affine_combine 2 (line k) (line j) a b 0); try apply H. intro; ring.
      * intro; ring.
    + rewrite (line_zero k k) by auto. unfold b. field. lra.
    + rewrite (line_zero k j), (line_zero j j) by auto. ring.
    + rewrite (line_zero j (next N j)) by auto. unfold a. field. lra.
  - intro Low. pose proof (Low k K). pose proof (Low _ L).
    split; (apply Rmult_le_pos; [lra|now apply Rlt_le, Rinv_0_lt_compat]).
Qed.

Lemma polygon_hull u :
  hull (listed N v) u <-> in_space 2 u /\ forall k, (k < N)%nat -> 0 <= line k u.
Proof.
  split.
  - intro U. split; [|intros k K]; revert u U.
    + apply (listed_least _ _ _ (space_convex 2)). intros; apply H.
    + apply (hull_valid 2); [apply H|]. intros. now apply H.
  - intros [Su Inside]. apply (hull_by_lowest 2); [exact Su|intros; apply H|]. intros c C.
    destruct (lowest_exists N (fun i => c (v i))) as (j & J & Low); [destruct H; lia|].
    exists j. split; auto. destruct (next_onto N j J) as (k & K & ->).
    destruct (expansion c k C K) as (a & b & E & [A B]); auto. rewrite (E u).
    pose proof (Rmult_le_pos _ _ A (Inside _ K)). pose proof (Rmult_le_pos _ _ B (Inside _ J)). lra.
Qed.

Lemma polygon_full : full_dimensional 2 (hull (listed N v)).
Proof.
  intros g G Z u. assert (K : (0 < N)%nat) by (destruct H; lia).
  assert (Zv : forall j, (j < N)%nat -> g (v j) = 0) by auto using hull_listed.
  pose proof (next_bound N 0 K) as J. pose proof (next_bound N _ J).
  destruct (next_moves N 0 (three_corners _ _ _ H) K), (next_moves N _ (three_corners _ _ _ H) J).
  apply (three_points g (line O) (line (next N 0)) (v O) (v (next N 0)) (v (next N (next N 0))));
    try apply H; auto using line_zero. apply Rmult_lt_0_compat; apply line_positive; auto.
Qed.

Lemma two_sides a b k j i : 0 <= a -> 0 <= b -> (k < N)%nat -> (j < N)%nat -> (i < N)%nat ->
  let value := a * line k (v i) + b * line j (v i) in 0 <= value /\
  (value = 0 <-> (a = 0 \/ i = k \/ i = next N k) /\ (b = 0 \/ i = j \/ i = next N j)).
Proof.
  intros A B K J I. destruct (line_exposes _ _ _ H k K i I) as [X Ex].
  destruct (line_exposes _ _ _ H j J i I) as [Y Ey]. cbv zeta. rewrite <- Ex, <- Ey. clear Ex Ey.
  pose proof (Rmult_le_pos _ _ A X). pose proof (Rmult_le_pos _ _ B Y). split; [lra|]. split.
  - split; apply Rmult_integral; lra.
  - intros [[-> | ->] [-> | ->]]; ring.
Qed.

Lemma sides_affine a b k j : affine 2 (fun u => a * line k u + b * line j u).
Proof. apply (affine_combine 2 (line k) (line j) a b 0); try apply H. intro; ring. Qed.

Lemma polygon_corners : corners 2 (hull (listed N v)) N v.
Proof.
  split; [easy|intros; apply H|]. intros j J. destruct (next_onto N j J) as (k & K & ->).
  eexists. split; [apply (sides_affine 1 1 k (next N k))|]. intros i I.
  destruct (two_sides 1 1 k _ i Rle_0_1 Rle_0_1 K J I) as [Pos E]. split; [exact Pos|]. rewrite E.
  destruct (next_moves N k (three_corners _ _ _ H) K). pose proof R1_neq_R0. intuition congruence.
Qed.
End Polygon.

(* All N-gons have the same faces. *)
Lemma polygon_faces {N v w line line'} :
  polygon N v line -> polygon N w line' -> same_faces 2 N v w.
Proof.
  enough (forall v w line line' I,
    polygon N v line -> polygon N w line' -> exposed 2 N v I -> exposed 2 N w I)
    by (split; eauto).
  clear. intros v w line line' I Hv Hw (g & G & Ex).
  destruct (search _ _ N (fun j _ => Req_dec (g (v j)) 0)) as [(j & J & Z)|Nowhere].
  2: apply exposed_empty; intros j J Ij; now apply (Nowhere j J), Ex.
  destruct (next_onto N j J) as (k & K & ->).
  destruct (expansion Hv g k G K) as (a & b & E & [A B]).
  { intros i Hi. rewrite Z. now apply Ex. }
  eexists. split; [apply (sides_affine Hw a b k (next N k))|]. intros i Hi.
  destruct (two_sides Hw a b k _ i A B K J Hi) as [Pos Zw]. split; [exact Pos|].
  destruct (two_sides Hv a b k _ i A B K J Hi) as [_ Zv]. destruct (Ex i Hi) as [_ <-].
  now rewrite Zw, <- Zv, (E (v i)), Z, Rplus_0_l.
Qed.

Definition parallel N (line line' : nat -> point -> R) :=
  forall k, (k < N)%nat -> exists c, forall u, line' k u = line k u + c.

Lemma parallel_same_fan {N v w line line'} :
  polygon N v line -> polygon N w line' -> parallel N line line' -> same_fan 2 N v w.
Proof.
  enough (One : forall v w line line' c j, polygon N v line -> polygon N w line' ->
    parallel N line line' -> affine 2 c -> (j < N)%nat ->
    lowest N (fun k => c (v k)) j -> lowest N (fun k => c (w k)) j).
  { intros Hv Hw Par c j C J. split; eapply One; eauto. intros k K. destruct (Par k K) as [e E].
    exists (- e). intro. rewrite E. ring. }
  clear. intros v w line line' c j Hv Hw Par C J Low i I.
  destruct (next_onto N j J) as (k & K & ->).
  destruct (expansion Hv c k C K) as (a & b & E & [A B]); auto.
  destruct (two_sides Hw a b k _ i A B K J I) as [Pos _].
  destruct (two_sides Hw a b k _ _ A B K J J) as [_ [_ Z]]. specialize (Z ltac:(tauto)).
  destruct (Par k K) as [e Ek], (Par _ J) as [e' Ej]. rewrite Ek, Ej in Pos, Z.
  rewrite (E (w i)), (E (w (next N k))). lra.
Qed.

Lemma polygon_mix {N v w line line'} t :
  polygon N v line -> polygon N w line' -> parallel N line line' -> 0 <= t <= 1 ->
  polygon N (fun k => mix t (v k) (w k)) (fun k u => (1 - t) * line k u + t * line' k u).
Proof.
  intros Hv Hw Par T. split; [apply Hv|intro; apply in_space_mix; [apply Hv|apply Hw]| |].
  - intro k. apply (affine_combine 2 (line k) (line' k) (1 - t) t 0); [apply Hv|apply Hw|intro;
      ring].
  - intros k K j J. destruct (Par k K) as [c E].
    replace (_ + _) with ((1 - t) * line k (v j) + t * line' k (w j))
      by (rewrite !E, (affine_mix 2 (line k)) by apply Hv; ring).
    destruct (line_exposes _ _ _ Hv k K j J) as [X Ex], (line_exposes _ _ _ Hw k K j J) as [Y Ey].
    destruct (mix_positive t _ _ T X Y) as [Pos Strict]. split; [exact Pos|]. split.
    + intro Z. destruct X as [X|X]; [|now apply Ex]. destruct Y as [Y|Y]; [|now apply Ey]. lra.
    + intro On. rewrite (proj2 Ex On), (proj2 Ey On). ring.
Qed.

(* Points on the parabola, in the order of their first coordinates a k, are a polygon. *)
Definition chord N (a : nat -> R) k (u : point) := (if S k =? N then -1 else 1) *
  (u 1%nat - (a k + a (next N k) - 1) * u 0%nat + a k * a (next N k)).

Lemma parabola_polygon N a : (3 <= N)%nat -> (forall k, a k < a (S k)) ->
  polygon N (fun k => h (a k)) (chord N a).
Proof.
  intros Three Step. assert (Lt : forall j k, (j < k)%nat -> a j < a k).
  { induction 1; eauto using Rlt_trans. }
  split; [exact Three|intro; apply plane_space| |]; intro k; unfold chord.
  - set (s := if S k =? N then _ else _).
    apply (affine_plane _ (s * (1 - a k - a (next N k))) s (s * a k * a (next N k))). intro; ring.
  - intros K j J. cbn [h plane].
    replace (_ + a k * _) with ((a j - a k) * (a j - a (next N k))) by ring.
    assert ((j = k \/ j = next N k) \/ j <> k /\ j <> next N k) as [On|Off] by lia.
    { repeat split; auto; destruct On as [-> | ->]; lra. }
    enough (0 < (if S k =? N then -1 else 1) * ((a j - a k) * (a j - a (next N k))))
      by (repeat split; [lra|intro; lra|tauto]).
    unfold next in *. destruct (Nat.eqb_spec (S k) N).
    + assert (a O < a j < a k) by (split; apply Lt; lia). nra.
    + pose proof (Step k). assert (j < k \/ S k < j)%nat as [L|L] by lia; apply Lt in L; nra.
Qed.
