(* Once both lists are whole, and no generator lies on all the walls of another:
   the points are the vertices, the rays are the extreme rays, and the edges can be read off. *)
From Coq Require Import Arith QArith Reals Lra Lia List FunctionalExtensionality.
From Bignums Require Import BigZ.
From Certify Require Import Statement StatementAlgorithm StatementData StatementLists.
From Certify Require Import Convexity Separation Directions Arithmetic.
From Certify Require Import Vectors Incidences Replay Cones Descriptions.
Import ListNotations.
Open Scope R_scope.

Section Faces.
Context {n : nat} {P : point -> Prop} {points rays : list (list Q)} {c : cone}.
Hypothesis Described : describes n P points rays c.
Local Notation W := (walls c).
Local Notation V := (generators c).
Local Notation m := (length points).
Local Notation "a · z" := (dot (S n) a z) (at level 40).
Local Notation under := (under (S n) W).
Local Notation lift := homogeneous.

Definition in_the_cone z := in_space (S n) z /\ nonnegative (S n) W z.

Lemma point_in_cone x : P x <-> in_the_cone (lift x).
Proof.
  rewrite (cut_out _ _ _ _ _ Described). apply and_iff_compat_r.
  split; [apply homogeneous_space|]. intros X i I. apply (X (S i)). lia.
Qed.

Lemma cone_along z t y : in_the_cone z -> 0 <= t -> in_the_cone y -> in_the_cone (along z t y).
Proof. intros [] ? []. split; auto using in_space_along, nonnegative_along. Qed.

Lemma cone_times t y : 0 <= t -> in_the_cone y -> in_the_cone (times t y).
Proof. apply cone_along. split; [easy|]. intros w _. rewrite dot_origin. lra. Qed.

Lemma cone_height z : in_the_cone z -> 0 <= z O.
Proof. intros [_ Z]. rewrite <- (dot_horizon n). apply Z, Described. Qed.

Lemma generator_in_cone v : In v V -> in_the_cone (reals v).
Proof.
  split; [now apply reals_in_space, (short_generators _ _ _ _ _ Described)|].
  now apply (all_valid _ _ _ _ _ Described).
Qed.

Lemma scaled_point z : in_the_cone z -> 0 < z O -> exists x t, P x /\ 0 < t /\ z = times t (lift x).
Proof.
  intros Z Pos. exists (spot z), (z O). rewrite point_in_cone, homogeneous_spot by exact Pos.
  split; [|split; [exact Pos|by_cases; field; lra]].
  now apply cone_times; [apply Rlt_le, Rinv_0_lt_compat|].
Qed.

Lemma shifted_point x s y : P x -> 0 <= s -> in_the_cone y ->
  exists x' t, P x' /\ 0 < t /\ along (lift x) s y = times t (lift x').
Proof.
  intros X%point_in_cone S Y. apply scaled_point; [now apply cone_along|].
  apply cone_height in Y. unfold along. simpl. nra.
Qed.

Lemma valid_function a x : P x -> (forall y, P y -> 0 <= a · lift y) -> nonnegative (S n) V a.
Proof.
  intros X Valid v I%generator_in_cone. rewrite dot_comm. apply (never_negative (a · lift x)).
  intros s S.
  rewrite <- dot_along. destruct (shifted_point x s _ X S I) as (y & t & Y%Valid & T & ->).
  rewrite dot_times. nra.
Qed.

Theorem is_polytope : rays = [] -> polytope n P.
Proof.
  intro None. split; [intro; apply (cut_out _ _ _ _ _ Described)|]. exists m, (entry points).
  intro x.
  rewrite (spanned_by _ _ _ _ _ Described x), None. split; [now intros []|apply in_hull].
Qed.

(* Generator t, scaled as in the claim. The points come first. *)
Definition generator t := if t <? m then lift (entry points t) else endless (entry rays (t - m)).
Local Notation h := generator.

Lemma count : length V = (m + length rays)%nat.
Proof.
  rewrite (generators_are _ _ _ _ _ Described). unfold generators_of.
  now rewrite app_length, !map_length.
Qed.

Lemma generator_point t : (t < m)%nat -> h t = lift (entry points t).
Proof. unfold h. now intros ->%Nat.ltb_lt. Qed.

Lemma generator_ray u : h (m + u) = endless (entry rays u).
Proof. unfold h. destruct (Nat.ltb_spec (m + u) m); [lia|]. do 2 f_equal. lia. Qed.

Lemma generator_spec t :
  (t < length V)%nat -> exists s, 0 < s /\ reals (nth t V []) = times s (h t).
Proof.
  intro T. unfold h. pose proof count. rewrite (generators_are _ _ _ _ _ Described) in *.
  rewrite (nth_indep _ _ (if t <? m then of_point [] else of_ray []) T). unfold generators_of.
  destruct (Nat.ltb_spec t m).
  - rewrite app_nth1, map_nth by now rewrite map_length. apply of_point_spec.
  - rewrite app_nth2, map_nth, map_length by now rewrite map_length. apply of_ray_spec.
Qed.

Lemma generator_cone t : (t < length V)%nat -> in_the_cone (h t).
Proof.
  intro T. destruct (generator_spec t T) as (s & S & E).
  replace (h t) with (times (/ s) (reals (nth t V []))) by (rewrite E; by_cases; field; lra).
  now apply cone_times, generator_in_cone, nth_In; [apply Rlt_le, Rinv_0_lt_compat|].
Qed.

Lemma listed_point t : (t < m)%nat -> P (entry points t).
Proof.
  intro T. rewrite point_in_cone, <- generator_point by exact T. apply generator_cone.
  rewrite count. lia.
Qed.

Lemma sum_of_generators z (C : point -> Prop) : in_the_cone z -> C origin ->
  (forall y s t, C y -> 0 < s -> (t < length V)%nat -> under z (h t) -> C (along y s (h t))) -> C z.
Proof.
  intros [Space Z] Start Step. apply (sum_of_rays (S n) W V z C); auto; try apply Described.
  intros y s v Y Pos (t & T & <-)%(In_nth _ _ []). destruct (generator_spec t T) as (r & R & ->).
  intro Under.
  replace (along _ _ _) with (along y (s * r) (h t)) by (by_cases; ring).
  apply Step; auto; [nra|]. intros w I On%(Under w I). rewrite dot_times in On. nra.
Qed.

Lemma some_generator z a : in_the_cone z -> a · z <> 0 ->
  exists t, (t < length V)%nat /\ under z (h t) /\ a · h t <> 0.
Proof.
  intro Z. set (goal := exists t, _).
  apply (sum_of_generators z (fun y => a · y <> 0 -> goal) Z); [now rewrite dot_origin|].
  intros y s t IH _ T Under. rewrite dot_along.
  destruct (Req_dec (a · h t) 0) as [->|]; [intro; apply IH; lra|now exists t].
Qed.

Lemma two_generators z t u : in_the_cone z ->
  (forall r, (r < length V)%nat -> under z (h r) -> r = t \/ r = u) ->
  exists a b, 0 <= a /\ 0 <= b /\ z = along (times a (h t)) b (h u).
Proof.
  intros Z Only. pattern z at 1. apply (sum_of_generators z _ Z).
  - exists 0, 0. repeat split; try lra. by_cases; ring.
  - intros y s r (a & b & A & B & ->) S R [-> | ->]%(Only r R);
      [exists (a + s), b|exists a, (b + s)];
      repeat split; try lra; by_cases; ring.
Qed.

(* Two generators are adjacent if no third lies on all their common walls. *)
Definition adjacent t u :=
  forall r, (r < length V)%nat -> under (along (h t) 1 (h u)) (h r) -> r = t \/ r = u.
Definition between t u x := exists a b, 0 <= a /\ 0 <= b /\ lift x = along (times a (h t)) b (h u).

Lemma under_both t u z :
  (t < length V)%nat -> (u < length V)%nat -> under (along (h t) 1 (h u)) z <->
  forall w, In w W -> reals w · h t = 0 -> reals w · h u = 0 -> reals w · z = 0.
Proof.
  intros [_ T]%generator_cone [_ U]%generator_cone.
  split; intros Under w I; specialize (Under w I); specialize (T w I); specialize (U w I);
    rewrite dot_along in *; lra.
Qed.

Lemma adjacent_face t u F : (t < length V)%nat -> (u < length V)%nat -> same F (between t u) ->
  adjacent t u -> face n P F.
Proof.
  intros T U Same Adjacent. destruct (exposing (S n) W (along (h t) 1 (h u))) as [g G].
  exists (fun x => g · lift x). split; [apply homogeneous_affine|].
  split; [intros x X%point_in_cone; apply G, X|]. intro x. rewrite (Same x), point_in_cone. split.
  - intros (a & b & A & B & E).
    assert (X : in_the_cone (lift x))
      by (rewrite E; auto using cone_along, cone_times, generator_cone).
    split; [exact X|]. apply (G _ (proj2 X)), under_both; auto.
    intros w _ Ot Ou. rewrite E, dot_along, dot_times, Ot, Ou. ring.
  - intros [X Zero]. apply (G _ (proj2 X)) in Zero. apply (two_generators _ t u X).
    intros r R Under. apply (Adjacent r R). intros w I On. auto.
Qed.

(* With fewer than n - 1 common walls, there is room for a third. *)
Lemma few_walls t u (l : list point) :
  (t < length V)%nat -> (u < length V)%nat -> (length l < n - 1)%nat ->
  (forall w, In w W -> reals w · h t = 0 -> reals w · h u = 0 -> In (reals w) l) -> ~ adjacent t u.
Proof.
  intros T U Few Common Adjacent. set (z := along (h t) 1 (h u)).
  assert (Z : in_the_cone z) by (apply cone_along; auto using generator_cone, Rle_0_1).
  destruct (underdetermined (S n) (h t :: h u :: l)) as (d & Space & Nonzero & Zero); [simpl; lia|].
  assert (Under : under z d) by (apply under_both; auto; intros; apply Zero; simpl; auto).
  destruct (step_back _ _ _ _ (proj2 Z) Under) as (s & Pos & Moved).
  destruct (two_generators (along z (- s) d) t u) as (a & b & _ & _ & E).
  - split; [apply in_space_along; [apply Z|exact Space]|exact Moved].
  - intros r R Below. apply (Adjacent r R). intros w I On. apply (Below w I).
    fold z in On. rewrite dot_along, On, (Under w I On). ring.
  - apply (f_equal (dot (S n) d)) in E. unfold z in E.
    rewrite !dot_along, dot_times, !(dot_comm _ d (h _)), (Zero (h t)), (Zero (h u)) in E
      by (simpl; auto).
    destruct (zero_or_negative (S n) d) as [Null|Negative].
    + apply Nonzero. extensionality i.
      destruct (le_lt_dec (S n) i); [now apply Space|now apply Null].
    + rewrite dot_comm, (dot_combine _ d d d _ (-1) 0) in Negative by (intro; ring). nra.
Qed.

Hypotheses (Apart : apart (incidence c) = true) (Some_point : (0 < m)%nat).

Lemma generators_apart t u : (t < length V)%nat -> (u < length V)%nat -> under (h t) (h u) -> t = u.
Proof.
  intros T U Under. apply (apart_spec (S n) W V (incidence c)); auto; [apply Described|].
  destruct (generator_spec t T) as (s & S & ->), (generator_spec u U) as (r & R & ->).
  intros w I. rewrite !dot_times. intro. rewrite (Under w I); [ring|nra].
Qed.

Lemma rigid t z : (t < length V)%nat -> in_the_cone z -> under (h t) z -> exists a, 0 <= a /\
  z = times a (h t).
Proof.
  intros T Z Under. destruct (two_generators z t t Z) as (a & b & A & B & ->).
  - intros r R Below. left. symmetry. apply generators_apart; auto. intros w I On. auto.
  - exists (a + b). split; [lra|by_cases; ring].
Qed.

Lemma rigid_point t x : (t < m)%nat -> P x -> under (h t) (lift x) -> x = entry points t.
Proof.
  intros T X%point_in_cone Under. destruct (rigid t (lift x)) as (a & _ & E); auto;
    [rewrite count; lia|].
  rewrite generator_point in E by exact T. pose proof (equal_f E O) as One. extensionality i.
  apply (f_equal (fun y => y (S i))) in E. unfold times, along, origin in *. simpl in *. nra.
Qed.

Theorem all_vertices : vertex_list P m (entry points).
Proof.
  pose proof count as Count. split; [intro x; split|].
  - intros [X%point_in_cone Extreme].
    destruct (some_generator _ (reals horizon) X) as (t & T & Under & Height);
      [rewrite dot_horizon; simpl; lra|].
    assert (Point : (t < m)%nat) by (rewrite dot_horizon in Height; unfold h in
      Height; now destruct (Nat.ltb_spec t m)).
    exists t. split; [exact Point|]. pose proof (generator_cone t T) as [Space _].
    (* One can go on beyond x, away from that point. *)
    rewrite generator_point in * by exact Point. set (p := entry points t) in *.
    destruct (step_back (S n) W (lift x) (along (lift p) (-1) (lift x)) (proj2 X))
      as (s & Pos & Beyond).
    { intros w I On. rewrite dot_along, On, (Under w I On). ring. }
    replace (along _ _ _) with (lift (mix (- s) x p)) in Beyond by (by_cases; ring).
    assert (E : x = mix (/ (1 + s)) p (mix (- s) x p)) by (pointwise; field; lra).
    assert (/ (1 + s) * (1 + s) = 1) by (field; lra).
    rewrite <- (Extreme (/ (1 + s)) p (mix (- s) x p)), mix_same in E; auto;
      [nra|now apply listed_point|].
    apply point_in_cone. split; [|exact Beyond]. rewrite homogeneous_mix.
    apply in_space_mix; [apply X|exact Space].
  - intros (t & T & ->). split; [now apply listed_point|]. intros s v w Range Pv Pw Mix.
    rewrite (rigid_point t v), (rigid_point t w); auto; intros a I;
      rewrite generator_point, Mix, homogeneous_mix, dot_mix by exact T;
      apply point_in_cone in Pv as [_ Pv], Pw as [_ Pw]; specialize (Pv a I); specialize (Pw a I);
        nra.
  - intros t u T U E. apply generators_apart; try lia. now rewrite !generator_point, E.
Qed.

Lemma recedes_cone d : recedes P d <-> in_the_cone (endless d).
Proof.
  split.
  - intro Recedes. pose proof (listed_point O Some_point) as X.
    assert (Far : forall s, 0 <= s -> in_the_cone (along (lift (entry points O)) s (endless d)))
      by (intros; rewrite <- homogeneous_along; now apply point_in_cone, Recedes).
    split.
    + intros i I. pose proof (proj1 (Far 1 Rle_0_1) i I) as Zero. unfold along in Zero.
      rewrite (proj1 (proj1 (point_in_cone _) X) i I) in Zero. lra.
    + intros w I. apply (never_negative (reals w · lift (entry points O))). intros s S.
      rewrite <- dot_along. now apply Far.
  - intros D x s X S. rewrite point_in_cone, homogeneous_along in *. now apply cone_along.
Qed.

Lemma ray_nonzero u : (u < length rays)%nat -> entry rays u <> origin.
Proof.
  intros U Zero. pose proof count. enough (O = m + u)%nat by lia. apply generators_apart; try lia.
  intros w _ _. rewrite generator_ray, Zero. apply dot_zero.
  intros [|i] _; unfold origin; simpl; ring.
Qed.

Lemma ray_recedes u : (u < length rays)%nat -> recedes P (entry rays u).
Proof.
  intro U. rewrite recedes_cone, <- generator_ray. apply generator_cone. rewrite count. lia.
Qed.

Lemma endless_parallel d s e : d = times s e <-> endless d = times s (endless e).
Proof. split; [intros ->; by_cases; ring|]. intro E. extensionality i. exact (equal_f E (S i)). Qed.

Lemma rigid_ray u d : (u < length rays)%nat -> recedes P d -> under (h (m + u)) (endless d) ->
  d = origin \/ parallel d (entry rays u).
Proof.
  intros U D%recedes_cone Under. destruct (rigid (m + u) (endless d)) as (a & A & E); auto;
    [rewrite count; lia|].
  rewrite generator_ray in E. apply endless_parallel in E.
  destruct A as [A|<-]; [right; now exists a|left; rewrite E; apply along_0].
Qed.

Lemma extreme_listed d : extreme_ray P d -> exists u, (u < length rays)%nat /\
  parallel d (entry rays u).
Proof.
  intros (D%recedes_cone & Nonzero & Extreme). pose proof count as Count.
  destruct (zero_or_negative (S n) (endless d)) as [Zero|Negative].
  { elim Nonzero. extensionality i.
    destruct (le_lt_dec (S n) (S i)) as [I|I]; [exact (proj1 D _ I)|exact (Zero _ I)]. }
  destruct (some_generator _ (fun i => - endless d i) D) as (t & T & Under & _); [lra|].
  assert (exists u, t = m + u)%nat as [u ->].
  { destruct (le_lt_dec m t) as [|Point]; [exists (t - m)%nat; lia|].
    specialize (Under horizon (has_horizon _ _ _ _ _ Described)).
    rewrite !dot_horizon, generator_point in Under by exact Point. simpl in Under. lra. }
  assert (U : (u < length rays)%nat) by lia. exists u. split; [exact U|].
  destruct (step_back _ _ _ _ (proj2 D) Under) as (s & Pos & Rest).
  pose proof (generator_cone _ T) as R.
  rewrite generator_ray in *. set (r := entry rays u) in *.
  destruct (Extreme (times s r) (along d (- s) r)) as [Zero|(a & A & E)].
  - apply recedes_cone. rewrite (proj1 (endless_parallel _ s r) eq_refl).
    apply cone_times; [lra|exact R].
  - apply recedes_cone. replace (endless _) with (along (endless d) (- s) (endless r))
      by (by_cases; ring).
    split; [apply in_space_along; [apply D|apply R]|exact Rest].
  - by_cases; ring.
  - elim (ray_nonzero u U). extensionality i. apply (f_equal (fun y => y i)) in Zero.
    unfold times, along, origin in *. fold r. nra.
  - exists (s / a). split; [now apply Rdiv_lt_0_compat|]. extensionality i.
    apply (f_equal (fun y => y i)) in E.
    unfold times, along, origin in *. apply (Rmult_eq_reg_l a); [|lra]. field_simplify; lra.
Qed.

Lemma listed_extreme u d : (u < length rays)%nat -> parallel d (entry rays u) -> extreme_ray P d.
Proof.
  intros U (s & S & E). split; [|split].
  - apply recedes_cone. apply endless_parallel in E as ->.
    now apply cone_times, recedes_cone, ray_recedes; [lra|].
  - intros ->. apply (ray_nonzero u U). extensionality i. apply (f_equal (fun y => y i)) in E.
    unfold along, origin in *. nra.
  - intros a b A B Sum. destruct (rigid_ray u a U A) as [|(r & R & ->)]; [|now left|right].
    + apply recedes_cone in A as [_ A], B as [_ B]. intros w I On. rewrite generator_ray in On.
      assert (Z : reals w · along (endless a) 1 (endless b) = 0).
      { replace (along _ 1 _) with (endless d) by (rewrite Sum; by_cases; ring).
        apply endless_parallel in E as ->. rewrite dot_times, On. ring. }
      rewrite dot_along in Z. specialize (A w I). specialize (B w I). lra.
    + exists (r / s). split; [now apply Rdiv_lt_0_compat|]. rewrite E. by_cases; field; lra.
Qed.

Theorem all_rays : rays_are P rays (length rays).
Proof.
  split; [reflexivity|]. split.
  - split; [apply extreme_listed|]. intros (u & U & D). now apply (listed_extreme u).
  - intros t u T U (s & S & E%endless_parallel). pose proof count.
    enough (m + u = m + t)%nat by lia. apply generators_apart; try lia.
    intros w _. rewrite !generator_ray, E, dot_times. intros ->. ring.
Qed.

Lemma face_adjacent t u F : (t < m)%nat -> (u < length V)%nat -> same F (between t u) ->
  face n P F -> adjacent t u.
Proof.
  intros Point U Same (g & (a & _ & G)%affine_vector & Valid & Face) r R Under.
  assert (T : (t < length V)%nat) by (rewrite count; lia). pose proof (listed_point t Point) as X.
  pose proof (generator_cone t T) as Ct. pose proof (generator_cone u U) as Cu.
  pose proof (generator_cone r R) as Cr.
  assert (Shift : forall s y, 0 <= s -> in_the_cone y -> exists x k, P x /\ 0 < k /\
    along (h t) s y = times k (lift x))
    by (rewrite generator_point by exact Point; intros; now apply shifted_point).
  assert (On : forall s, 0 <= s -> a · along (h t) s (h u) = 0).
  { intros s S. destruct (Shift s _ S Cu) as (x & k & _ & K & E). rewrite E, dot_times, <- G.
    replace (g x) with 0; [ring|]. symmetry. apply Face, Same. exists (/ k), (/ k * s).
    pose proof (Rinv_0_lt_compat k K). repeat split; try nra.
    replace (lift x) with (times (/ k) (times k (lift x))) by (by_cases; field; lra). rewrite <- E.
    by_cases; ring. }
  assert (Also : a · h r = 0).
  { apply (zero_under (S n) W V a (along (h t) 1 (h u))); try apply Described; auto using Rle_0_1;
      [| |apply Cr].
    - apply (valid_function a _ X). intros y Y. rewrite <- G. auto.
    - apply cone_along; auto using Rle_0_1. }
  (* So h t + h r lies between the two, and then h r is on all the walls of one of them. *)
  destruct (Shift 1 _ Rle_0_1 Cr) as (x & k & Px & K & E).
  assert (between t u x) as (p & q & Pp & Pq & Hx).
  { apply Same, Face. split; [exact Px|]. specialize (On 0 (Rle_refl 0)). rewrite along_0 in On.
    apply (f_equal (dot (S n) a)) in E. rewrite dot_along, dot_times, <- G in E. nra. }
  assert (Sum : forall w, reals w · h r = (k * p - 1) * (reals w · h t) + k * q * (reals w · h u)).
  { intro w. apply (f_equal (dot (S n) (reals w))) in E.
    rewrite Hx, dot_times, !dot_along, dot_times in E. lra. }
  assert (0 <= k * q) by nra.
  destruct (Rlt_dec 1 (k * p)); [left|right; symmetry]; apply generators_apart; auto; intros w I;
    specialize (Sum w); pose proof (proj2 Ct w I); pose proof (proj2 Cu w I);
      pose proof (proj2 Cr w I); nra.
Qed.

Theorem edge_adjacent t u : (t < m)%nat -> (u < m)%nat ->
  edge n P (entry points t) (entry points u) <-> t <> u /\ adjacent t u.
Proof.
  intros T U. pose proof count. destruct all_vertices as [Vertices Once].
  assert (Same : same (segment (entry points t) (entry points u)) (between t u)).
  { intro x. unfold between. rewrite !generator_point by assumption. split.
    - intros (s & S & ->). exists (1 - s), s. repeat split; try lra. by_cases; ring.
    - intros (a & b & A & B & E). pose proof (equal_f E O) as One. unfold times, along, origin in
        One. simpl in One.
      exists b. split; [lra|]. extensionality i. apply (f_equal (fun y => y (S i))) in E.
      unfold times, along, origin, mix in *. simpl in E. nra. }
  split.
  - intros (_ & _ & Differ & Face). split; [congruence|]. revert Same Face.
    apply face_adjacent; lia.
  - intros [Differ Adjacent]. split; [apply Vertices; now exists t|].
    split; [apply Vertices; now exists u|].
    split; [auto|]. revert Same Adjacent. apply adjacent_face; lia.
Qed.

Theorem half_line_adjacent t u : (t < m)%nat -> (u < length rays)%nat ->
  face n P (half_line (entry points t) (entry rays u)) <-> adjacent t (m + u).
Proof.
  intros T U. pose proof count.
  assert (Same : same (half_line (entry points t) (entry rays u)) (between t (m + u))).
  { intro x. unfold between. rewrite generator_ray, generator_point by assumption. split.
    - intros (s & S & ->). exists 1, s. repeat split; try lra. by_cases; ring.
    - intros (a & b & A & B & E). pose proof (equal_f E O) as One. unfold times, along, origin in
        One. simpl in One.
      exists b. split; [lra|]. extensionality i. apply (f_equal (fun y => y (S i))) in E.
      unfold times, along, origin in *. simpl in E. nra. }
  split; revert Same; [apply face_adjacent|apply adjacent_face]; lia.
Qed.
End Faces.
