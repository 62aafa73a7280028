(* The check that rows and generators describe the same set, or that rows have no solution. *)
From Coq Require Import NArith QArith Reals Lra Lia List Bool FunctionalExtensionality.
From Bignums Require Import BigZ.
From Certify Require Import Statement StatementAlgorithm StatementData StatementLists.
From Certify Require Import Convexity Separation Directions Arithmetic.
From Certify Require Import Vectors Frames Incidences Replay Cones.
Import ListNotations.
Open Scope R_scope.

Definition whole (v : list Q) : vec := snd (cleared v).
Definition of_point (x : list Q) := whole (1%Q :: x).
Definition of_ray (d : list Q) := whole (0%Q :: d).

(* Wall 0 is the row 1 >= 0, which all rays are on and no point. *)
Definition horizon : vec := [1%bigZ].
Definition walls_of (rows : list (list Q)) := horizon :: map whole rows.
Definition generators_of (points rays : list (list Q)) := map of_point points ++ map of_ray rays.

Lemma whole_spec v : exists s, 0 < s /\ reals (whole v) = times s (vector v).
Proof.
  destruct (cleared_spec v _ _ (surjective_pairing _)) as (Pos & _ & Same). eexists.
  split; [exact Pos|].
  extensionality i. unfold whole, times, along, origin. rewrite Same. ring.
Qed.

Lemma of_point_spec x : exists s, 0 < s /\ reals (of_point x) = times s (homogeneous (vector x)).
Proof.
  replace (homogeneous (vector x)) with (vector (1%Q :: x)); [apply whole_spec|].
  extensionality i. destruct i; [unfold vector, Q2R; simpl; lra|reflexivity].
Qed.

Lemma of_ray_spec d : exists s, 0 < s /\ reals (of_ray d) = times s (endless (vector d)).
Proof.
  replace (endless (vector d)) with (vector (0%Q :: d)); [apply whole_spec|].
  extensionality i. destruct i; [unfold vector, Q2R; simpl; lra|reflexivity].
Qed.

Lemma row_spec n row : exists s, 0 < s /\
  forall x, dot (S n) (reals (whole row)) (homogeneous x) = s * form n row x.
Proof.
  destruct (whole_spec row) as (s & S & ->). exists s. split; [exact S|]. intro x.
  rewrite dot_comm, dot_times, dot_comm, dot_homogeneous. unfold form. do 3 f_equal.
  extensionality i. now destruct row, i.
Qed.

Lemma dot_horizon n z : dot (S n) (reals horizon) z = z O.
Proof. change horizon with (unit_vector 0 1). rewrite dot_unit, real_1 by lia. ring. Qed.

Lemma solutions_spec n rows x :
  solutions n rows x <-> in_space n x /\ nonnegative (S n) (walls_of rows) (homogeneous x).
Proof.
  unfold solutions, polyhedron. rewrite Forall_map, Forall_forall. apply and_iff_compat_l. split.
  - intros All w [<-|(row & <- & I%All)%in_map_iff]; [rewrite dot_horizon; simpl; lra|].
    destruct (row_spec n row) as (s & S & ->). nra.
  - intros All row I. specialize (All _ (or_intror (in_map whole _ _ I))).
    destruct (row_spec n row) as (s & S & E). rewrite E in All. nra.
Qed.

Section Generated.
Variables (n : nat) (points rays : list (list Q)).
Local Notation G := (generated points rays).
Local Notation V := (generators_of points rays).

Lemma generated_point x : In x points -> G (vector x).
Proof. intros (t & T & <-)%(In_nth _ _ []). now apply in_hull, (hull_listed _ (entry points)). Qed.

Lemma generated_least (C : point -> Prop) : convex C -> (forall x, In x points -> C (vector x)) ->
  (forall d, In d rays -> recedes C (vector d)) -> subset G C.
Proof.
  intros Convex Points Rays. induction 1 as [x X|]; [|now apply Rays].
  revert x X. apply listed_least; [exact Convex|]. intros. now apply Points, nth_In.
Qed.

Lemma generated_convex : convex G.
Proof.
  intros v w x Gv Gw (s & S & ->). induction Gv as [v Hv|v t r _ IH T R].
  - induction Gw as [w Hw|w t r _ IH T R]; [apply in_hull, (hull_convex _ v w); auto;
      now exists s|].
    replace (mix s v _) with (along (mix s v w) (s * t) (vector r)) by (coordinatewise; ring).
    apply along_ray; auto. nra.
  - replace (mix s _ w) with (along (mix s v w) ((1 - s) * t) (vector r)) by (coordinatewise; ring).
    apply along_ray; auto. nra.
Qed.

Lemma in_generators v : In v V -> exists s, 0 < s /\
  ((exists x, In x points /\ reals v = times s (homogeneous (vector x))) \/
   (exists d, In d rays /\ reals v = times s (endless (vector d)))).
Proof.
  intros [(x & <- & X)%in_map_iff|(d & <- & D)%in_map_iff]%in_app_or.
  - destruct (of_point_spec x) as (s & ? & ?). eauto 6.
  - destruct (of_ray_spec d) as (s & ? & ?). eauto 6.
Qed.

Lemma generated_valid c x : nonnegative (S n) V c -> G x -> 0 <= dot (S n) c (homogeneous x).
Proof.
  intro C. revert x. apply generated_least.
  - apply (halfspace_convex n), homogeneous_affine.
  - intros x X. specialize (C _ (in_or_app _ _ _ (or_introl (in_map of_point _ _ X)))).
    destruct (of_point_spec x) as (s & ? & E). rewrite E, dot_comm, dot_times in C. nra.
  - intros d D x t X T. specialize (C _ (in_or_app _ _ _ (or_intror (in_map of_ray _ _ D)))).
    destruct (of_ray_spec d) as (s & ? & E). rewrite E, dot_comm, dot_times in C.
    rewrite homogeneous_along, dot_along. assert (0 <= dot (S n) c (endless (vector d))) by nra.
    nra.
Qed.

Lemma generated_space : short (S n) V -> subset G (in_space n).
Proof.
  intro Short. assert (Length : forall a x, In (whole (a :: x)) V -> in_space n (vector x)).
  { intros a x L%Short. apply vector_in_space. unfold whole in L. simpl in L.
    rewrite map_length in L. lia. }
  apply generated_least; [apply space_convex|intros x X|intros d D x s X _].
  - apply (Length 1%Q), in_or_app. left. now apply (in_map of_point).
  - apply in_space_along, (Length 0%Q), in_or_app; [exact X|right]. now apply (in_map of_ray).
Qed.

(* A vector of the cone is a direction in which G recedes, or stands for a point of G. *)
Lemma cone_generated W z : short (S n) V -> valid (S n) W V -> complete (S n) W V ->
  in_space (S n) z -> nonnegative (S n) W z -> z O = 0 /\ recedes G (tail z) \/ 0 < z O /\
    G (spot z).
Proof.
  intros Short Valid Complete Space Z. pattern z. apply (sum_of_rays (S n) W V z); auto.
  { left. split; [reflexivity|]. intros x s X _.
    now replace (along _ _ _) with x by (by_cases; ring). }
  intros y t v Y T (s & S & [(x & X%generated_point & ->)|(d & D & ->)])%in_generators _;
    assert (TS : 0 < t * s) by nra; set (y' := along _ _ _).
  - assert (E : y' O = y O + t * s) by (unfold y', times, along, origin; simpl; ring).
    right. split; [lra|]. destruct Y as [[Y0 Y]|[Y0 Y]].
    + replace (spot y') with (along (vector x) (/ (t * s)) (tail y))
        by (subst y'; by_cases; rewrite Y0; field; lra).
      now apply Y, Rlt_le, Rinv_0_lt_compat.
    + destruct (convex_merge G (y O) (t * s) (spot y) (vector x)) as (u & U & Sum);
        auto using generated_convex, Rlt_le.
      replace (spot y') with u; [exact U|]. extensionality i.
      apply (Rmult_eq_reg_l (y O + t * s)); [|lra]. rewrite Sum. unfold spot. rewrite E.
      unfold y', times, along, origin. simpl. field. lra.
  - assert (E : y' O = y O) by (unfold y', times, along, origin; simpl; ring). rewrite E.
    destruct Y as [[Y0 Y]|[Y0 Y]]; [left|right]; (split; [exact Y0|]).
    + intros x r X R.
      replace (along x r _) with (along (along x r (tail y)) (r * (t * s)) (vector d))
        by (subst y'; by_cases; ring).
      apply along_ray; auto. nra.
    + replace (spot y') with (along (spot y) (t * s / y O) (vector d))
        by (subst y'; by_cases; field; lra).
      now apply along_ray; [|apply Rlt_le, Rdiv_lt_0_compat|].
Qed.
End Generated.

(* What the check leaves for the further questions: both lists in integers, and their table. *)
Record cone := { walls : list vec; generators : list vec; incidence : table }.

(* Either list can play the walls in the replay. *)
Definition examine n rows points rays (swap : bool) (p : plan) : option cone :=
  let W := walls_of rows in let V := generators_of points rays in
  if (all_short (S n) W && all_short (S n) V) then
    match tabulate W V with
    | Some T =>
      if (if swap then match tabulate V W with Some U => replay (S n) V W p U | None => false end
          else replay (S n) W V p T)
      then Some {| walls := W; generators := V; incidence := T |} else None
    | None => None
    end
  else None.

Record describes n (P : point -> Prop) points rays (c : cone) : Prop := {
  cut_out : forall x, P x <-> in_space n x /\ nonnegative (S n) (walls c) (homogeneous x);
  spanned_by : same P (generated points rays);
  has_horizon : In horizon (walls c);
  generators_are : generators c = generators_of points rays;
  short_walls : short (S n) (walls c);
  short_generators : short (S n) (generators c);
  all_valid : valid (S n) (walls c) (generators c);
  none_missing : complete (S n) (walls c) (generators c);
  tabulated : tabulates (S n) (walls c) (generators c) (incidence c) }.

Theorem examine_spec n rows points rays swap p c : examine n rows points rays swap p = Some c ->
  describes n (solutions n rows) points rays c.
Proof.
  unfold examine. set (W := walls_of rows). set (V := generators_of points rays).
  destruct (_ && _) eqn:Short; [|easy].
  apply andb_prop in Short as [Sw%all_short_spec Sv%all_short_spec].
  destruct (tabulate W V) as [T|] eqn:Run; [|easy].
  destruct (if swap then _ else _) eqn:Replay; [|easy]. intros [= <-].
  destruct (tabulate_spec (S n) W V T Sw Run) as [Valid Table].
  assert (Complete : complete (S n) W V).
  { destruct swap; [|now apply (replay_spec _ _ _ p T)].
    destruct (tabulate V W) as [U|] eqn:Other; [|easy].
    now apply complete_swap, (replay_spec _ _ _ p U). }
  split; cbn [walls generators incidence]; auto; [apply solutions_spec| |now left].
  intro x. split.
  - intros [Space%homogeneous_space X]%solutions_spec.
    destruct (cone_generated n points rays W _ Sv Valid Complete Space X) as [[]|[_ G]]; [simpl in
      *; lra|].
    now replace x with (spot (homogeneous x)) by (by_cases; field).
  - intro G. apply solutions_spec. split; [now apply (generated_space n points rays)|]. intros w I.
    now apply (generated_valid n points rays); [apply (valid_swap _ W)|].
Qed.

Lemma describes_same n P Q points rays c :
  same Q P -> describes n P points rays c -> describes n Q points rays c.
Proof. intros Same []. split; auto; intro x; now rewrite (Same x). Qed.

Definition among (l : list vec) (v : vec) := any (equal_vectors v) l.
Definition holds_on (V : list vec) (w : vec) := forallb (fun v => (0 <=? inner v w)%bigZ) V.

Lemma among_spec l v : among l v = true -> exists u, In u l /\ reals v = reals u.
Proof. intros (u & U & E%equal_vectors_spec)%any_spec. eauto. Qed.

(* The vectors [more] include the [kept] ones, and the others are valid. *)
Definition extends (other kept more : list vec) :=
  forallb (among more) kept &&
  forallb (fun w => if among kept w then true else holds_on other w) more.

Lemma extends_spec n other kept more : short n other -> valid n other kept ->
  extends other kept more = true ->
  valid n other more /\ forall z, nonnegative n more z -> nonnegative n kept z.
Proof.
  intros Short Valid [Kept More]%andb_prop. split_tests. split.
  - intros w Test%More. destruct (among kept w) eqn:Old; [apply among_spec in
      Old as (u & U & ->); auto|].
    intros v I. unfold holds_on in Test. split_tests.
    rewrite <- real_inner by auto. now apply (real_leb 0), Test.
  - intros z Z w (u & U & ->)%Kept%among_spec. auto.
Qed.

(* The input may have redundant rows, or redundant points and rays. *)
Definition check_rows (input : list (list Q)) c :=
  extends (generators c) (walls c) (walls_of input).
Definition check_generators n (points rays : list (list Q)) c :=
  let V := generators_of points rays in (all_short (S n) V && extends (walls c) (generators c) V).

Theorem check_rows_spec n P points rays c input : describes n P points rays c ->
  check_rows input c = true -> same (solutions n input) P.
Proof.
  intros [Cut Span _ Are _ Short Valid _ _] [More Kept]%(extends_spec (S n)); auto using valid_swap.
  intro x. rewrite solutions_spec. split; [rewrite Cut; intros []; auto|].
  intro X. split; [now apply Cut|]. intros w I%More. rewrite Are in I.
  now apply (generated_valid n points rays), Span.
Qed.

Theorem check_generators_spec n P points rays c points' rays' : describes n P points rays c ->
  check_generators n points' rays' c = true -> same (generated points' rays') P.
Proof.
  intros [Cut _ _ _ Short _ Valid Complete _]
    [Short'%all_short_spec [More Kept]%(extends_spec (S n))]%andb_prop;
    auto.
  intro x. rewrite Cut. split.
  - intro G. split; [now apply (generated_space n points' rays')|]. intros w I.
    now apply (generated_valid n points' rays'); [apply (valid_swap _ (walls c))|].
  - intros [Space%homogeneous_space X].
    destruct (cone_generated n points' rays' (walls c) (homogeneous x)) as [[]|[_ G]]; auto.
    + intros z a Z A. auto.
    + simpl in *. lra.
    + now replace x with (spot (homogeneous x)) by (by_cases; field).
Qed.

(* Rows have no solution if a positive sum of them and of the row 1 >= 0 is zero. *)
Definition check_empty rows weights := are_flat (walls_of rows) weights [0%N].

Theorem check_empty_spec n rows weights :
  check_empty rows weights = true -> forall x, ~ solutions n rows x.
Proof.
  intros Flat x [_ X]%solutions_spec.
  pose proof (are_flat_spec _ _ _ _ _ 0%N Flat X (or_introl eq_refl)) as H.
  change (named _ _) with horizon in H. rewrite dot_horizon in H. simpl in H. lra.
Qed.

Theorem no_points rays x : ~ generated [] rays x.
Proof. induction 1 as [x X|]; [induction X as [x (t & T & _)|]|]; easy. Qed.
