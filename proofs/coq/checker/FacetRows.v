(* The check that some rows are the facets, once each. Each proper face lies in one of the walls,
   so it is enough that no row's generators are among another's, and that no wall is left out. *)
From Coq Require Import Arith QArith Reals Lra Lia List Bool.
From Bignums Require Import BigZ.
From Certify Require Import Statement StatementAlgorithm StatementData StatementLists.
From Certify Require Import Convexity Separation Directions Arithmetic.
From Certify Require Import Vectors Incidences Replay Cones Descriptions Faces.
Import ListNotations.
Open Scope R_scope.

(* Some point is on w, and some generator is not. *)
Definition bounds (V : list vec) (w : vec) :=
  any (fun v => is_zero (inner v w) && is_positive (inner v horizon)) V &&
  any (fun v => is_positive (inner v w)) V.

Definition check_facets n (rows : list (list Q)) (m : nat) (c : cone) :=
  let V := generators c in let F := map whole rows in
  (length rows =? m)%nat && (0 <? m)%nat && all_short (S n) F && forallb (bounds V) F &&
  forallb (fun w => if among F w then true else negb (bounds V w)) (walls c) &&
  match tabulate V F with Some T => apart T | None => false end.

Section Facets.
Context {n : nat} {P : point -> Prop} {points rays : list (list Q)} {c : cone}.
Hypothesis Described : describes n P points rays c.
Local Notation W := (walls c).
Local Notation V := (generators c).
Local Notation "a · z" := (dot (S n) a z) (at level 40).
Local Notation lift := homogeneous.
Let on (a : point) x := P x /\ a · lift x = 0.

Lemma generator_inner v w : In v V -> real (inner v w) = reals w · reals v.
Proof. intro. rewrite dot_comm. now apply real_inner, (short_generators _ _ _ _ _ Described). Qed.

Lemma valid_on a x : nonnegative (S n) V a -> P x -> 0 <= a · lift x.
Proof. intros A [_ X]%(point_in_cone Described). now apply (none_missing _ _ _ _ _ Described). Qed.

Lemma bounds_spec w : nonnegative (S n) V (reals w) ->
  bounds V w = true <-> (exists x, on (reals w) x) /\ exists x, P x /\ 0 < reals w · lift x.
Proof.
  intro Valid. unfold bounds. rewrite andb_true_iff, !any_spec. split.
  - intros [(v & I & [Zero%is_zero_spec Point%is_positive_spec]%andb_prop)
      (u & U & Off%is_positive_spec)].
    rewrite generator_inner in * by assumption. rewrite dot_horizon in Point.
    destruct (scaled_point Described _ (generator_in_cone Described v I) Point)
      as (x & t & X & T & E).
    rewrite E, dot_times in Zero. assert (On : reals w · lift x = 0) by nra. split; [now exists x|].
    destruct (shifted_point Described x 1 _ X Rle_0_1 (generator_in_cone Described u U))
      as (y & s & Y & ? & F).
    exists y. apply (f_equal (dot (S n) (reals w))) in F. rewrite dot_along, dot_times in F.
    split; [exact Y|nra].
  - assert (Ray : forall x a, P x -> 0 < a · lift x -> exists v, In v V /\
      under (S n) W (lift x) (reals v) /\ 0 < a · reals v).
    { intros x a []%(point_in_cone Described). apply positive_ray; auto; apply Described. }
    intros [(x & X & On) (y & Y & Off)]. split.
    + destruct (Ray x (reals horizon) X) as (v & I & Under & Point);
        [rewrite dot_horizon; simpl; lra|].
      exists v. rewrite andb_true_iff, is_zero_spec, is_positive_spec, !generator_inner by exact I.
      repeat split; auto. apply (zero_under (S n) W V _ (lift x)); auto; now apply Described.
    + destruct (Ray y _ Y Off) as (v & I & _ & Up). exists v.
      now rewrite is_positive_spec, generator_inner.
Qed.

Lemma on_proper w : nonnegative (S n) V (reals w) -> bounds V w = true ->
  proper_face n P (on (reals w)).
Proof.
  intros Valid [_ (x & X & Off)]%bounds_spec; [|exact Valid]. split.
  - exists (fun x => reals w · lift x). split; [apply homogeneous_affine|].
    split; [intro; now apply valid_on|reflexivity].
  - exists x. split; [exact X|]. intros []. lra.
Qed.

(* The function that cuts out a face is a sum of walls, and one of them is positive where it is. *)
Lemma face_in_wall G : proper_face n P G ->
  exists w, In w W /\ subset G (on (reals w)) /\ exists x, P x /\ 0 < reals w · lift x.
Proof.
  intros [(g & (a & Space & Value)%affine_vector & Valid & Face) (x & X & Outside)].
  assert (A : nonnegative (S n) V a) by (apply (valid_function Described a x X); intro;
    rewrite <- Value; auto).
  pose proof (valid_swap _ _ _ (all_valid _ _ _ _ _ Described)) as Walls.
  pose proof (complete_swap _ _ _ (none_missing _ _ _ _ _ Described)) as Complete.
  destruct (positive_ray (S n) V W a (lift x)) as (w & I & Under & Off); auto; [apply Described| |].
  { rewrite dot_comm, <- Value. destruct (Valid x X); [assumption|]. now elim Outside; apply Face. }
  exists w. split; [exact I|]. split; [|exists x; now rewrite dot_comm].
  intros y [Y Zero]%Face. split; [exact Y|]. rewrite Value in Zero. rewrite dot_comm in *.
  apply (zero_under (S n) V W _ a); auto. now apply Described.
Qed.

Lemma on_under a b x : on a x -> subset (on a) (on b) -> under (S n) V a b.
Proof.
  intros On Sub v I%(generator_in_cone Described). rewrite !(dot_comm _ (reals v)). intro Zero.
  destruct (Sub x On) as [X Bx].
  destruct (shifted_point Described x 1 _ X Rle_0_1 I) as (y & t & Y & T & E).
  assert (Sum : forall g, g · lift x + g · reals v = t * (g · lift y))
    by (intro; rewrite <- dot_times, <- E, dot_along; ring).
  destruct (Sub y) as [_ By]; [split; [exact Y|destruct On; specialize (Sum a); nra]|].
  specialize (Sum b). nra.
Qed.

Theorem check_facets_spec rows m : check_facets n rows m c = true -> facets_are n P rows m.
Proof.
  unfold check_facets. set (F := map whole rows).
  destruct (tabulate V F) as [T|] eqn:Run; [|now rewrite andb_false_r].
  intros [[[[[<-%Nat.eqb_eq Some%Nat.ltb_lt]%andb_prop _]%andb_prop Bounds]%andb_prop
    Others]%andb_prop Apart]%andb_prop.
  apply (tabulate_spec (S n)) in Run as [Valid Table]; [|apply Described].
  rewrite forallb_forall in Bounds, Others.
  assert (Length : length F = length rows) by apply map_length. set (f t := reals (nth t F [])).
  assert (Listed : forall t, (t < length rows)%nat -> In (nth t F []) F)
    by (intros; apply nth_In; lia).
  assert (Form :
    forall t, exists s, 0 < s /\ forall x, f t · lift x = s * form n (nth t rows []) x).
  { intro t. unfold f, F. change (@nil bigZ) with (whole []). rewrite map_nth. apply row_spec. }
  assert (Same : forall t x, P x /\ form n (nth t rows []) x = 0 <-> on (f t) x).
  { intros t x. apply and_iff_compat_l. destruct (Form t) as (s & ? & ->). nra. }
  assert (Proper : forall t, (t < length rows)%nat -> proper_face n P (on (f t)))
    by (intros; apply on_proper; auto).
  assert (Once : forall t u, (t < length rows)%nat -> (u < length rows)%nat ->
    subset (on (f t)) (on (f u)) -> t = u).
  { intros t u Tl Ul Sub. destruct (proj1 (bounds_spec _ (Valid _ (Listed t Tl)))) as [[x X] _];
      [auto|].
    apply (apart_spec (S n) V F T); auto; try lia. now apply (on_under _ _ x). }
  assert (Within : forall G, proper_face n P G -> exists t, (t < length rows)%nat /\
    subset G (on (f t))).
  { intros G (w & I & Sub & Off)%face_in_wall. specialize (Others w I).
    destruct (among F w) eqn:Among.
    - apply among_spec in Among as (u & (t & Tl & <-)%(In_nth _ _ []) & E). exists t. unfold f.
      split; [lia|now rewrite <- E].
    - exists O. split; [exact Some|]. intros x On%Sub.
      pose proof (valid_swap _ _ _ (all_valid _ _ _ _ _ Described) w I) as Holds.
      rewrite (proj2 (bounds_spec w Holds)) in Others; [easy|eauto]. }
  split; [reflexivity|]. cbv zeta. split; [|split].
  - intros t x Tl X. pose proof (valid_on (f t) x (Valid _ (Listed t Tl)) X) as Pos.
    destruct (Form t) as (s & ? & E). rewrite E in Pos. nra.
  - intro G. split.
    + intros [(t & Tl & Sub)%Within Maximal]. exists t. split; [exact Tl|]. intro x. rewrite Same.
      split; [apply Sub|apply Maximal; auto].
    + intros (t & Tl & E).
      assert (E' : forall x, G x <-> on (f t) x) by (intro x; now rewrite (E x)). split.
      * destruct (Proper t Tl) as [(g & Affine & Pos & Zero) (x & X & Off)].
        split; [exists g; split; [exact Affine|split; [exact Pos|]]; intro y|exists x];
          now rewrite E'.
      * intros K (u & Ul & Sub)%Within Below x Kx. apply E'. rewrite (Once t u); auto.
        intros y Y%E'. auto.
  - intros t u Tl Ul E. apply Once; auto. intro x. rewrite <- !Same. apply E.
Qed.
End Facets.

Lemma facets_counted n P rows m : facets_are n P rows m -> has_facets n P m.
Proof. intros (_ & _ & All). eexists. exact All. Qed.
