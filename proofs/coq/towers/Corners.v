(* One level of a tower: an interval or a polygon, which moves with the coordinates below it. *)
From Coq Require Import Reals Arith Lra Lia FunctionalExtensionality.
From Certify Require Import Statement StatementConstruction Convexity Vertices Polygon.
Open Scope R_scope.

(* A level has w new coordinates, and N sides and corners. In a polygon, corner k lies on side k
   and on the next. *)
Definition shape w N := (w = 1 /\ N = 2 \/ w = 2 /\ 3 <= N)%nat.
Definition touches (w N k s : nat) := s = k \/ w = 2%nat /\ s = next N k.
Definition agree n (x y : point) := forall c, (c < n)%nat -> x c = y c.

Lemma touches_bound w N k s : (k < N)%nat -> touches w N k s -> (s < N)%nat.
Proof. intro K. pose proof (next_bound N k K). unfold touches. lia. Qed.

Lemma touches_or w N k s : touches w N k s \/ ~ touches w N k s.
Proof. unfold touches. lia. Qed.

Lemma touches_injective w N k l : shape w N -> (k < N)%nat -> (l < N)%nat ->
  (forall s, touches w N k s -> touches w N l s) -> k = l.
Proof.
  intros Shape K L Sub. pose proof (Sub k). pose proof (Sub (next N k)).
  pose proof (next_spec N k K). pose proof (next_spec N l L). unfold shape, touches in *. lia.
Qed.

Lemma touches_apart w N s s' : shape w N -> (s < N)%nat -> (s' < N)%nat -> s <> s' ->
  exists k, (k < N)%nat /\ touches w N k s /\ ~ touches w N k s'.
Proof.
  intros Shape Hs Hs' Other. destruct (next_onto N s Hs) as (k & K & E).
  pose proof (next_spec N k K). pose proof (next_spec N s Hs). unfold shape, touches in *.
  assert (w = 2 /\ s' = next N s \/ ~ (w = 2 /\ s' = next N s))%nat as [|] by lia;
    [exists k|exists s]; lia.
Qed.

Lemma touches_not w N s : shape w N -> (s < N)%nat -> exists k, (k < N)%nat /\ ~ touches w N k s.
Proof.
  intros Shape Hs. pose proof (next_spec N s Hs).
  destruct (touches_apart w N (next N s) s) as (k & ? & _ & ?); eauto; unfold shape in Shape; lia.
Qed.

Lemma affine_more n m g : (n <= m)%nat -> affine n g -> affine m g.
Proof. induction 1; auto. intro G. apply (affine_S _ g 0); [auto|intro; ring]. Qed.

Section Level.
Variables (w N n : nat) (side : nat -> point -> R).

Definition at_corner k x := forall s, touches w N k s -> side s x = 0.
Definition clear_of k x := forall s, (s < N)%nat -> ~ touches w N k s -> 0 < side s x.

(* [move k] changes the level's own coordinates, and takes a point to corner k. *)
Definition moves (move : nat -> point -> point) :=
  (forall k, (k < N)%nat -> keeps_mix (move k) /\ forall x, at_corner k (move k x) /\
     forall c, (c < n \/ w + n <= c)%nat -> move k x c = x c) /\
  forall x, (forall k, (k < N)%nat -> clear_of k (move k x)) ->
    (forall s, (s < N)%nat -> 0 <= side s x) -> hull (listed N (fun k => move k x)) x.

Record level : Prop := {
  side_affine : forall s, (s < N)%nat -> affine (w + n) (side s);
  corner_unique : forall k x y, (k < N)%nat -> at_corner k x -> at_corner k y ->
    agree n x y -> agree (w + n) x y;
  corner_exists : exists move, moves move }.

(* a and b are the coefficients of the new coordinates. An interval has no use for b. *)
Variables a b : nat -> R.
Definition put (x u : point) : point := fun c =>
  if c <? n then x c else if c <? w + n then u (c - n)%nat else x c.
Definition rest s x := side s x - a s * x n - b s * x (w - 1 + n)%nat.
Definition determinant k :=
  if w =? 1 then a k + b k else a k * b (next N k) - a (next N k) * b k.
Hypothesis (Shape : shape w N) (Rest : forall s, (s < N)%nat -> affine n (rest s))
  (Regular : forall k, (k < N)%nat -> determinant k <> 0).

Ltac placed := unfold put;
  repeat match goal with |- context [?c <? ?m] => destruct (Nat.ltb_spec c m); try lia end.

Lemma put_other x u c : (c < n \/ w + n <= c)%nat -> put x u c = x c.
Proof. intro. now placed. Qed.

Lemma put_mix s x y u v : put (mix s x y) (mix s u v) = mix s (put x u) (put y v).
Proof. pointwise. now placed. Qed.

Lemma put_own x : put x (plane (x n) (x (S n))) = x.
Proof.
  extensionality c. placed; try reflexivity. destruct (c - n)%nat as [|[|]] eqn:E; simpl;
    [f_equal; lia..|unfold shape in Shape; lia].
Qed.

Lemma side_put s x u : (s < N)%nat ->
  side s (put x u) = rest s x + a s * u O + b s * u (w - 1)%nat.
Proof.
  intro Hs. rewrite (affine_local n (rest s) x (put x u)) by (auto using eq_sym, put_other).
  unfold rest, shape in *. replace (put x u n) with (u O) by (placed; f_equal; lia).
  replace (put x u (w - 1 + n)%nat) with (u (w - 1)%nat) by (placed; f_equal; lia). ring.
Qed.

(* Cramer's rule. *)
Definition corner k x := let l := next N k in
  if w =? 1 then plane (- rest k x / determinant k) 0
  else plane ((b k * rest l x - b l * rest k x) / determinant k)
             ((a l * rest k x - a k * rest l x) / determinant k).

Lemma corner_mix k : (k < N)%nat -> keeps_mix (corner k).
Proof.
  intros K s x y. unfold corner. rewrite !(affine_mix n (rest _)) by auto using next_bound.
  pointwise. destruct (w =? 1), x0 as [|[|]]; simpl; unfold Rdiv; ring.
Qed.

Lemma corner_tight k x : (k < N)%nat -> at_corner k (put x (corner k x)).
Proof.
  intros K s T. rewrite side_put by (now apply (touches_bound w N k)). specialize (Regular k K).
  unfold corner, determinant in *.
  destruct Shape as [[W _]|[W _]], T as [->|[? ->]]; try lia; rewrite W in *; simpl in *; now field.
Qed.

Lemma corner_only k x y : (k < N)%nat -> at_corner k x -> at_corner k y -> agree n x y ->
  agree (w + n) x y.
Proof.
  intros K X Y Below c C. destruct (le_lt_dec n c); [|now apply Below]. specialize (Regular k K).
  assert (Same : forall s, touches w N k s ->
    a s * (x n - y n) + b s * (x (w - 1 + n)%nat - y (w - 1 + n)%nat) = 0).
  { intros s T. pose proof (affine_local n _ x y (Rest s (touches_bound _ _ _ _ K T)) Below) as E.
    unfold rest in E. rewrite (X s T), (Y s T) in E. lra. }
  pose proof (Same k (or_introl eq_refl)) as One.
  apply (Rmult_eq_reg_l (determinant k)); [|exact Regular].
  unfold determinant. destruct Shape as [[W _]|[W _]].
  - rewrite W in *. replace c with n by lia. simpl in *. lra.
  - pose proof (Same _ (or_intror (conj W eq_refl))) as Two. rewrite W in *. simpl in One, Two |- *.
    assert (c = n \/ c = S n) as [-> | ->] by lia.
    + apply (f_equal (Rmult (b (next N k)))) in One. apply (f_equal (Rmult (b k))) in Two. lra.
    + apply (f_equal (Rmult (a (next N k)))) in One. apply (f_equal (Rmult (a k))) in Two. lra.
Qed.

Section Fibre.
Variable x : point.
Hypothesis (Clear : forall k, (k < N)%nat -> clear_of k (put x (corner k x)))
  (Inside : forall s, (s < N)%nat -> 0 <= side s x).

Lemma in_interval : w = 1%nat -> N = 2%nat -> hull (listed N (fun k => put x (corner k x))) x.
Proof.
  intros W Two. set (u := corner 0 x). set (v := corner 1 x).
  assert (Zero : (0 < N)%nat) by lia. assert (One : (1 < N)%nat) by lia.
  pose proof (corner_tight 0 x Zero O (or_introl eq_refl)) as U0.
  pose proof (corner_tight 1 x One 1%nat (or_introl eq_refl)) as V1.
  pose proof (Clear O Zero 1%nat One ltac:(unfold touches; lia)) as U1.
  pose proof (Clear 1%nat One O Zero ltac:(unfold touches; lia)) as V0.
  pose proof (Inside O Zero) as X0. pose proof (Inside 1%nat One) as X1.
  rewrite <- (put_own x) in X0, X1. rewrite side_put, W in * by assumption.
  fold u v in U0, U1, V0, V1. simpl in U0, U1, V0, V1, X0, X1.
  assert (Apart : v O - u O <> 0) by (intro; replace (v O) with (u O) in * by lra; lra).
  set (s := (x n - u O) / (v O - u O)).
  assert (At : x n = (1 - s) * u O + s * v O) by (unfold s; now field).
  apply (hull_convex _ (put x u) (put x v));
    [apply (hull_listed N (fun k => put x (corner k x))); lia..|].
  exists s. split.
  - rewrite At in X0, X1. pose proof (f_equal (Rmult (1 - s)) U0).
    pose proof (f_equal (Rmult s) V1).
    split; [clear - X0 V0 H; nra|clear - X1 U1 H0; nra].
  - rewrite <- put_mix, mix_same. extensionality c. placed; try reflexivity.
    replace c with n by lia. now rewrite Nat.sub_diag.
Qed.

Lemma in_polygon : w = 2%nat -> (3 <= N)%nat -> hull (listed N (fun k => put x (corner k x))) x.
Proof.
  intros W Three.
  set (line := fun k (u : point) => let s := next N k in rest s x + a s * u O + b s * u 1%nat).
  assert (Line : forall k u, (k < N)%nat -> line k u = side (next N k) (put x u)).
  { intros. now rewrite side_put, W by now apply next_bound. }
  assert (Poly : polygon N (fun k => corner k x) line).
  { split; [exact Three|intro; unfold corner; destruct (w =? 1); apply plane_space| |].
    - intro. now eapply affine_plane.
    - intros k K j J. rewrite Line by exact K. pose proof (next_injective N k j K J).
      destruct (touches_or w N j (next N k)) as [T|T].
      + rewrite (corner_tight j x J _ T). split; [lra|]. unfold touches in T. split; [lia|auto].
      + pose proof (Clear j J _ (next_bound N k K) T). split; [lra|]. split; [lra|].
        intros [-> | ->]; elim T; unfold touches; auto. }
  rewrite <- (put_own x) at 1. apply (hull_map (put x) N (fun k => corner k x)).
  - intros s u v. now rewrite <- put_mix, mix_same.
  - apply hull_convex.
  - intros. now apply (hull_listed N (fun k => put x (corner k x))).
  - apply (polygon_hull Poly). split; [apply plane_space|]. intros k K.
    rewrite Line, put_own by exact K. now apply Inside, next_bound.
Qed.
End Fibre.

Lemma affine_by_rest s : affine n (rest s) -> affine (w + n) (side s).
Proof.
  clear Rest Regular. intro Below. unfold shape in Shape.
  apply (affine_combine _ (rest s) (fun x => a s * x n + b s * x (w - 1 + n)%nat) 1 1 0).
  - apply (affine_more n); [lia|auto].
  - apply (affine_combine _ (fun x => x n) (fun x => x (w - 1 + n)%nat) (a s) (b s) 0);
      [apply affine_coordinate; lia..|intro; ring].
  - intro. unfold rest. ring.
Qed.

Theorem regular_level : level.
Proof.
  split; [|exact corner_only|exists (fun k x => put x (corner k x)); split].
  - auto using affine_by_rest.
  - intros k K. split; [intros s x y; now rewrite corner_mix, put_mix|].
    split; [now apply corner_tight|apply put_other].
  - intros x Clear Inside. destruct Shape as [[]|[]]; [now apply in_interval|now apply in_polygon].
Qed.
End Level.
