(* The dimension, from a frame whose first vectors are points of P and whose other rows
   hold on P. *)
From Coq Require Import Arith NArith QArith Reals Lra Lia List Bool FunctionalExtensionality.
From Bignums Require Import BigZ.
From Certify Require Import Statement StatementAlgorithm.
From Certify Require Import StatementEdges StatementData StatementLists.
From Certify Require Import Convexity Separation Directions Arithmetic.
From Certify Require Import Vectors Frames Incidences Replay Cones Descriptions Faces FacetRows.
Import ListNotations.
Open Scope R_scope.

(* Each of the d + 1 points has a function that is zero at all the others, and not at it. *)
Definition check_dimension n (d : nat) (D : bigZ) (frame : list (vec * vec)) (c : cone) :=
  let own := firstn (d + 1) frame in let corners := map snd own in
  is_frame (S n) D frame && (length own =? d + 1)%nat && all_short (S n) corners &&
  forallb (fun y => is_positive (inner y horizon) && holds_on (walls c) y) corners &&
  forallb (fun '(t, (a, _)) =>
    forallb (fun '(u, (_, y)) => eqb (is_zero (inner y a)) (negb (t =? u)%N))
    (numbered own)) (numbered own) &&
  forallb (fun x => forallb (fun v => is_zero (inner v (fst x))) (generators c))
    (skipn (d + 1) frame).

Lemma dot_weighted n m a c (p : nat -> point) :
  dot n a (fun i => dot m c (fun t => p t i)) = dot m c (fun t => dot n a (p t)).
Proof.
  induction m as [|m IH]; simpl; [apply dot_origin|]. rewrite <- IH.
  apply (dot_along n a _ (c m) (p m)).
Qed.

Lemma dot_one_term m c g t : (t < m)%nat -> (forall u, (u < m)%nat -> u <> t -> g u = 0) ->
  dot m c g = c t * g t.
Proof.
  intros T Others. rewrite (dot_local m c c g (times (g t) (axis t))), dot_times, dot_axis.
  - apply Nat.ltb_lt in T as ->. ring.
  - intros u U. split; [reflexivity|]. unfold times, along, origin, axis.
    destruct (Nat.eqb_spec u t) as [->|]; [|rewrite Others by assumption]; ring.
Qed.

Section Dimension.
Context {n : nat} {P : point -> Prop} {points rays : list (list Q)} {c : cone}.
Hypothesis Described : describes n P points rays c.
Local Notation "a · z" := (dot (S n) a z) (at level 40).
Local Notation lift := homogeneous.

Lemma at_least m (a y : nat -> point) :
  (forall t, (t < m)%nat -> @in_the_cone n c (y t) /\ 0 < y t O) ->
  (forall t u, (t < m)%nat -> (u < m)%nat -> a t · y u = 0 <-> t <> u) ->
  exists p, subset (listed m p) P /\ independent m p.
Proof.
  intros Points Diagonal. exists (fun t => spot (y t)). split.
  - intros x (t & [Y Pos]%Points & ->).
    destruct (scaled_point Described _ Y Pos) as (x & s & X & ? & ->).
    now rewrite spot_homogeneous.
  - intros k Sum Coordinates t T.
    pose proof (dot_weighted (S n) m (a t) k (fun u => lift (spot (y u)))) as E.
    rewrite dot_zero in E by (intros [|i] _; simpl; rewrite ?Sum, ?Coordinates; ring).
    rewrite (dot_one_term m k _ t T) in E.
    + destruct (Points t T) as [_ Pos]. rewrite homogeneous_spot, dot_times in E by exact Pos.
      apply Rinv_0_lt_compat in Pos. symmetry in E.
      apply Rmult_integral in E as [|E]; [assumption|].
      now destruct (proj1 (Diagonal t t T T)); [nra|].
    + intros u U Other. rewrite homogeneous_spot, dot_times, (proj2 (Diagonal t u T U))
        by (auto; now apply Points). ring.
Qed.

Lemma at_most D own others p : is_frame (S n) D (own ++ others) = true ->
  (forall a y x, In (a, y) others -> P x -> reals a · lift x = 0) ->
  subset (listed (S (length own)) p) P -> ~ independent (S (length own)) p.
Proof.
  set (m := S (length own)). intros Frame Equations Sub Independent.
  assert (Point : forall t, (t < m)%nat -> P (p t)) by (intros t T; apply Sub; now exists t).
  destruct (underdetermined m (map (fun x t => reals (fst x) · lift (p t)) own))
    as (k & Space & Nonzero & Zero);
    [rewrite map_length; unfold m; lia|].
  assert (Sum : forall i, dot m k (fun t => lift (p t) i) = 0).
  { intro i. destruct (le_lt_dec (S n) i) as [I|I].
    { apply dot_zero. intros t [X _]%Point%(point_in_cone Described). rewrite (X i I). ring. }
    apply (frame_zero _ _ _ (fun i => dot m k (fun t => lift (p t) i)) i Frame); [|exact I].
    intros a y [Own|Other]%in_app_or; rewrite dot_weighted.
    - rewrite dot_comm. apply Zero, in_map_iff. now exists (a, y).
    - apply dot_zero. intros t T. rewrite (Equations a y) by auto. ring. }
  apply Nonzero. extensionality t. destruct (le_lt_dec m t); [now apply Space|].
  now apply Independent; [exact (Sum O)|exact (fun i => Sum (S i))|].
Qed.

Theorem check_dimension_spec d D frame : check_dimension n d D frame c = true -> has_dimension P d.
Proof.
  unfold check_dimension. set (own := firstn (d + 1) frame). cbv zeta.
  intros [[[[[Frame Length%Nat.eqb_eq]%andb_prop Short%all_short_spec]%andb_prop Points]%andb_prop
    Diagonal]%andb_prop
    Equations]%andb_prop. split_tests. split.
  - set (pair t := nth t own ([], [])). rewrite <- Length.
    assert (Corner : forall t, (t < length own)%nat -> In (snd (pair t)) (map snd own))
      by (intros; now apply in_map, nth_In).
    apply (at_least _ (fun t => reals (fst (pair t))) (fun t => reals (snd (pair t)))).
    + intros t I%Corner. destruct (andb_prop _ _ (Points _ I)) as [Pos%is_positive_spec Valid].
      apply Short in I.
      rewrite (real_inner _ (S n)), dot_comm, dot_horizon in Pos by exact I.
      unfold holds_on in Valid. split_tests.
      repeat split; auto using reals_in_space. intros w J.
      rewrite <- real_inner by now apply (short_walls _ _ _ _ _ Described).
      now apply (real_leb 0), Valid.
    + intros t u T U. specialize (Diagonal _ (nth_numbered own ([], []) t T)).
      fold (pair t) in Diagonal.
      rewrite dot_comm, <- real_inner, <- is_zero_spec by auto. destruct (pair t) as [a ?].
      split_tests.
      specialize (Diagonal _ (nth_numbered own ([], []) u U)). fold (pair u) in Diagonal.
      destruct (pair u) as [? y].
      cbn [fst snd]. apply eqb_prop in Diagonal as ->. rewrite negb_true_iff, N.eqb_neq. lia.
  - intro p. replace (d + 2)%nat with (S (length own)) by lia.
    apply (at_most D own (skipn (d + 1) frame)).
    + unfold own. now rewrite firstn_skipn.
    + intros a y x Zero%Equations X%(point_in_cone Described). split_tests. destruct X as [Space X].
      apply (sum_of_rays (S n) (walls c) (generators c) (lift x) (fun z => reals a · z = 0));
        auto using dot_origin;
        try apply Described.
      intros z t v Z _ I _. rewrite dot_along, Z, <- (generator_inner Described v a I).
      apply Zero, is_zero_spec in I. cbn [fst] in I. rewrite I. ring.
Qed.
End Dimension.
