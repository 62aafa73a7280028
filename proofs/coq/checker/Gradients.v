(* What Algorithm 1 needs of a polynomial: its gradient, convexity, and which edges improve. *)
From Coq Require Import Arith QArith Reals Lra Lia List FunctionalExtensionality.
From Bignums Require Import BigZ.
From Certify Require Import Statement StatementAlgorithm StatementEdges.
From Certify Require Import StatementData StatementProgram Convexity Directions Slopes.
From Certify Require Import Arithmetic Tries Forms Sets Polynomials Squares.
Import ListNotations.
Open Scope R_scope.

Definition rate (p : polynomial) (x d : point) :=
  twice (matrix p) (lift 1 x) (lift 0 d) / real (scale p).
Definition slope (p : polynomial) (x : point) : point := fun i => rate p x (axis i).

Lemma by_axes (L : point -> R) : (forall u s v, L (along u s v) = L u + s * L v) ->
  forall n d, in_space n d -> L d = dot n (fun i => L (axis i)) d.
Proof.
  intro Linear. induction n as [|n IH]; intros d D; simpl.
  - replace d with (along d (-1) d); [rewrite Linear; ring|].
    coordinatewise. rewrite D by lia. ring.
  - rewrite (dot_local n _ (fun i => L (axis i)) d (along d (- d n) (axis n))), <- IH, Linear;
      [ring|..].
    + intros i I. unfold along, axis. destruct (Nat.eqb_spec i n) as [->|]; [|rewrite D by lia];
        ring.
    + intros i I. split; [reflexivity|]. unfold along, axis.
      destruct (Nat.eqb_spec i n); [lia|ring].
Qed.

Lemma twice_linear B y u s v z :
  (forall k, z k = u k + s * v k) -> twice B y z = twice B y u + s * twice B y v.
Proof.
  intro E. unfold twice, pairing, eval.
  induction B as [|[[i j] a] B IH]; cbn [sum_by]; [|rewrite !E]; lra.
Qed.

Lemma rate_slope n p x d : in_space n d -> rate p x d = dot n (slope p x) d.
Proof.
  apply (by_axes (rate p x)). intros u s v. unfold rate.
  rewrite (twice_linear _ _ (lift 0 u) s (lift 0 v)); [lra|].
  intro k. unfold lift, along. destruct (place k); ring.
Qed.

Theorem slope_gradient n p : gradient n (value p) (slope p).
Proof.
  intros x d _ D. pose proof (scale_positive (monomials p) : 0 < real (scale p)) as Scale.
  rewrite <- rate_slope by exact D.
  apply parabola_derivative with (q := pairing (matrix p) (lift 0 d) (lift 0 d) / real (scale p)).
  intro s. apply (Rmult_eq_reg_l (real (scale p))); [|lra].
  rewrite <- pairing_matrix, pairing_along, pairing_matrix, along_0. unfold rate. field. lra.
Qed.

Definition check_convex (p : polynomial) (squares : list hint) :=
  check_squares (matrix p) [] squares.

Theorem convex_sound n p squares : check_convex p squares = true -> convex_function n (value p).
Proof.
  intros Sum s v w _ _ S. pose proof (scale_positive (monomials p) : 0 < real (scale p)) as Scale.
  apply (squares_sound (fun k => 1 * lift 1 v k + -1 * lift 1 w k)) in Sum;
    [|rewrite !lift_constant; ring|easy].
  rewrite (pairing_square _ 1 (lift 1 v) (-1) (lift 1 w)), !pairing_matrix in Sum by reflexivity.
  apply (Rmult_le_reg_l _ _ _ Scale). rewrite <- pairing_matrix.
  rewrite (pairing_square _ (1 - s) (lift 1 v) s (lift 1 w)), !pairing_matrix.
  - assert (Share : 0 <= (1 - s) * s) by nra. pose proof (Rmult_le_pos _ _ Share Sum). lra.
  - intro k. unfold lift, mix. destruct (place k); ring.
Qed.

(* For points with their denominators cleared: the tangent form at v is higher at w than at v. *)
Definition rises (B : bilinear) (v : bigZ * list bigZ) : bigZ * list bigZ -> bool :=
  let y := coordinates (fst v) (snd v) in let plane := tangent B y in let here := at_ plane y in
  fun w => (here * fst w <? at_ plane (coordinates (fst w) (snd w)) * fst v)%bigZ.

Theorem rises_spec n p v w : in_space n (vector v) -> in_space n (vector w) ->
  rises (matrix p) (cleared v) (cleared w) = true <-> improves (value p) (vector v) (vector w).
Proof.
  intros V W. rewrite (improves_iff n _ _ (slope_gradient n p)), <- rate_slope
    by auto using in_space_towards.
  destruct (cleared v) as [a X] eqn:Ev, (cleared w) as [b Y] eqn:Ew. unfold rises, rate.
  cbn [fst snd].
  apply cleared_point in Ev as [A Ev], Ew as [Bp Ew].
  rewrite real_ltb, !real_mul, !real_at, !(eval_shrunk _ _ _ A), (eval_shrunk _ _ _ Bp), <- Ev,
    <- Ew, !eval_tangent.
  assert (Scaled :
    forall z, twice (matrix p) (lift (real a) (reals X)) z = real a * twice (matrix p)
      (lift 1 (vector v)) z).
  { intro z. unfold twice. rewrite Ev.
    rewrite (pairing_scale _ (real a) (lift 1 (shrunk (real a) (reals X))) (lift (real a) (reals X))
      1 z z),
      (pairing_scale _ 1 z z (real a) (lift 1 (shrunk (real a) (reals X)))
        (lift (real a) (reals X)));
      intros; auto using lift_shrunk; ring. }
  rewrite !Scaled, (twice_linear _ _ (lift 1 (vector w)) (-1) (lift 1 (vector v)) (lift 0 _))
    by (intro k; unfold lift, towards, along; destruct (place k); ring).
  set (here := twice _ _ (lift 1 (vector v))). set (there := twice _ _ (lift 1 (vector w))).
  pose proof (Rinv_0_lt_compat _ (scale_positive (monomials p) : 0 < real (scale p))).
  assert (0 < real a * real a * real b) by auto using Rmult_lt_0_compat.
  transitivity (here < there); split; nra.
Qed.
