(* A point x is the vector (1, x), and a direction d the vector (0, d). So a polyhedron is a cone.
   Here are the tools for a cone whose walls and rays are both known. *)
From Coq Require Import Arith Reals Lra Lia List FunctionalExtensionality.
From Bignums Require Import BigZ.
From Certify Require Import Statement StatementAlgorithm Convexity Separation Directions Arithmetic.
From Certify Require Import Vectors Covers Incidences Replay.
Import ListNotations.
Open Scope R_scope.

Lemma nonnegative_along n W z t y :
  nonnegative n W z -> 0 <= t -> nonnegative n W y -> nonnegative n W (along z t y).
Proof. intros Z T Y w I. rewrite dot_along. specialize (Z w I). specialize (Y w I). nra. Qed.

Lemma step_back n W z y : nonnegative n W z -> under n W z y ->
  exists t, 0 < t /\ nonnegative n W (along z (- t) y).
Proof.
  intros Z Under.
  destruct (longest_step (fun w => dot n (reals w) z) (fun w => dot n (reals w) y) W)
    as [All|(t & _ & T & _ & _ & _ & All)]; [auto|exists 1|exists t]; (split; [lra|]); intros w I;
    rewrite dot_along; specialize (All w I); specialize (Z w I); lra.
Qed.

(* A valid function that is zero at z is zero wherever the walls through z all are. *)
Lemma zero_under n W V c z y : complete n W V -> nonnegative n V c ->
  nonnegative n W z -> nonnegative n W y -> under n W z y -> dot n c z = 0 -> dot n c y = 0.
Proof.
  intros Complete C Z Y Under Zero. destruct (step_back n W z y Z Under) as (t & T & Back).
  apply (Complete _ c) in Back, Y; auto. rewrite dot_along in Back. nra.
Qed.

(* Each z in the cone is a positive sum of rays that lie on all its walls. *)
Lemma sum_of_rays n W V z (C : point -> Prop) : short n V -> valid n W V -> complete n W V ->
  in_space n z -> nonnegative n W z -> C origin ->
  (forall y t v, C y -> 0 < t -> In v V -> under n W z (reals v) -> C (along y t (reals v))) -> C z.
Proof.
  intros Short Valid Complete Space Z Start Step. set (ray t := reals (nth t V [])).
  destruct (farkas n (length V) ray z) as [(c & Weights & Sum)|(c & Negative & All)].
  2: { apply Rlt_not_le in Negative as []. apply Complete; [exact Z|].
       intros v (t & T & <-)%(In_nth _ _ []). rewrite dot_comm. now apply All. }
  set (sum m i := dot m c (fun t => ray t i)).
  assert (H : forall m, (m <= length V)%nat ->
    in_space n (sum m) /\ nonnegative n W (sum m) /\ (under n W z (sum m) -> C (sum m))).
  { induction m as [|m IH]; intro M.
    { repeat split; auto. intros w _. change (sum O) with origin. rewrite dot_origin. lra. }
    change (sum (S m)) with (along (sum m) (c m) (ray m)).
    destruct IH as (Sp & Old & Holds); [lia|].
    pose proof (nth_In V [] M) as I. pose proof (Valid _ I) as New. fold (ray m) in New.
    split; [apply in_space_along, reals_in_space; auto|]. split; [apply nonnegative_along; auto|].
    destruct (Weights m M) as [Pos|<-]; [intro Under|now rewrite along_0].
    apply Step; [apply Holds|auto..]; intros w J On%(Under w J); rewrite dot_along in On;
      specialize (Old w J); specialize (New w J); fold (ray m); nra. }
  destruct (H _ (le_n _)) as (Sp & _ & Holds). replace (sum (length V)) with z in Holds.
  - now apply Holds.
  - extensionality i. destruct (le_lt_dec n i); [now rewrite Space, Sp|now apply Sum].
Qed.

(* So a function that is positive at z is positive at one of these rays. *)
Lemma positive_ray n W V z c : short n V -> valid n W V -> complete n W V ->
  in_space n z -> nonnegative n W z -> 0 < dot n c z ->
  exists v, In v V /\ under n W z (reals v) /\ 0 < dot n c (reals v).
Proof.
  intros Short Valid Complete Space Z. set (goal := exists v, _).
  apply (sum_of_rays n W V z (fun y => 0 < dot n c y -> goal)); auto; [rewrite dot_origin; lra|].
  intros y t v IH T I Under. rewrite dot_along. intro.
  destruct (Rlt_dec 0 (dot n c (reals v))); [now exists v|apply IH; nra].
Qed.

(* The walls through z add up to a function that is zero just where they all are. *)
Lemma exposing n W z : exists c, forall y, nonnegative n W y ->
  0 <= dot n c y /\ (dot n c y = 0 <-> under n W z y).
Proof.
  induction W as [|a W [c IH]].
  { exists origin. intros. rewrite dot_comm, dot_origin. split; [lra|easy]. }
  exists (if Req_EM_T (dot n (reals a) z) 0 then along c 1 (reals a) else c). intros y Y.
  pose proof (Y a (or_introl eq_refl)).
  destruct (IH y) as [Pos Zero]; [intros w I; apply Y; now right|].
  assert (E : under n (a :: W) z y <-> (dot n (reals a) z = 0 -> dot n (reals a) y = 0) /\
    under n W z y).
  { unfold under. simpl. split; [auto|]. intros [] w [<-|]; auto. }
  rewrite E, <- Zero. destruct Req_EM_T; [rewrite dot_comm, dot_along, !(dot_comm n y)|]; lra.
Qed.

(* The direction of a vector, and for y 0 > 0 the point that it stands for. *)
Definition tail (y : point) : point := fun i => y (S i).
Definition spot (y : point) : point := fun i => y (S i) / y O.
Definition endless (d : point) : point := fun i => match i with O => 0 | S j => d j end.
Definition times (s : R) (y : point) := along origin s y.

Lemma dot_times n a s y : dot n a (times s y) = s * dot n a y.
Proof. unfold times. rewrite dot_along, dot_origin. ring. Qed.

Ltac by_cases := apply functional_extensionality; intros [|?];
  unfold spot, tail, times, along, mix, origin; cbn [homogeneous endless].

Lemma homogeneous_spot y : 0 < y O -> homogeneous (spot y) = times (/ y O) y.
Proof. intro. by_cases; field; lra. Qed.

Lemma spot_homogeneous s x : 0 < s -> spot (times s (homogeneous x)) = x.
Proof. intro. by_cases; field; lra. Qed.

Lemma homogeneous_along x s d : homogeneous (along x s d) = along (homogeneous x) s (endless d).
Proof. by_cases; ring. Qed.

Lemma homogeneous_mix s v w : homogeneous (mix s v w) = mix s (homogeneous v) (homogeneous w).
Proof. by_cases; ring. Qed.

Lemma homogeneous_space n x : in_space n x -> in_space (S n) (homogeneous x).
Proof. intros X [|i] I; [lia|apply X; lia]. Qed.

Lemma dot_homogeneous n c x : dot (S n) c (homogeneous x) = c O + dot n (tail c) x.
Proof. now rewrite dot_first, Rmult_1_r. Qed.

Lemma affine_vector n g : affine n g ->
  exists c, in_space (S n) c /\ forall x, g x = dot (S n) c (homogeneous x).
Proof.
  intros (b & a & G). exists (fun i => match i with O => b | S j => if j <? n then a j else 0 end).
  split.
  - intros [|i] I; [lia|]. destruct (Nat.ltb_spec i n); [lia|reflexivity].
  - intro x. rewrite dot_homogeneous, G. f_equal. apply dot_local. unfold tail.
    now intros i ->%Nat.ltb_lt.
Qed.

Lemma never_negative a b : (forall s, 0 <= s -> 0 <= a + s * b) -> 0 <= b.
Proof.
  intro H. apply Rnot_lt_le. intro B. pose proof (H 0 (Rle_refl 0)).
  assert (E : (a + 1) / - b * b = - (a + 1)) by (field; lra).
  assert (0 <= a + (a + 1) / - b * b) by (apply H; nra). lra.
Qed.
