(* The edges of a simple polytope: each leaves one tight row of a vertex and keeps the others. *)
From Coq Require Import Arith Reals Lra Lia List Permutation FunctionalExtensionality.
From Certify Require Import Statement StatementAlgorithm StatementEdges Convexity Directions.
Open Scope R_scope.

Lemma remove_one (i : nat) l : NoDup l -> In i l -> Permutation l (i :: remove Nat.eq_dec i l).
Proof.
  intros N I. apply in_split in I as (front & back & ->). apply NoDup_remove_2 in N.
  rewrite remove_app, remove_cons, <- remove_app, notin_remove by exact N.
  symmetry. apply Permutation_middle.
Qed.

Lemma in_without (i j : nat) l : In j (remove Nat.eq_dec i l) <-> In j l /\ j <> i.
Proof. split; [apply in_remove|intros []; now apply in_in_remove]. Qed.

Lemma bounded_dot P n a : bounded P -> exists r, forall x, P x -> - r <= dot n a x <= r.
Proof.
  intros [r Box]. induction n as [|n [q IH]]; [exists 0; simpl; intros; lra|].
  destruct (Rle_dec 0 (a n)); [exists (q + a n * r)|exists (q - a n * r)];
    intros x X; specialize (IH x X); specialize (Box x n X); simpl; nra.
Qed.

Section System.
Variable Ab : system.
Local Notation n := (n_of Ab).
Local Notation m := (m_of Ab).
Local Notation A := (A_of Ab).
Local Notation b := (b_of Ab).
Local Notation P := (feasible Ab).
Local Notation Eq := (Eq Ab).
Local Notation "u · v" := (dot n u v) (at level 40).

Lemma in_Eq x i : In i (Eq x) <-> (i < m)%nat /\ A i · x = b i.
Proof. unfold StatementAlgorithm.Eq. rewrite filter_In, in_seq, equal_true. intuition lia. Qed.

Lemma Eq_NoDup x : NoDup (Eq x).
Proof. apply NoDup_filter, seq_NoDup. Qed.

Lemma feasible_convex : convex P.
Proof.
  intros v w x [V Av] [W Aw] (s & Range & ->). split.
  - rewrite mix_along. auto using in_space_along, in_space_towards.
  - intros i I. rewrite dot_mix. specialize (Av i I). specialize (Aw i I). nra.
Qed.

Definition inward x d := in_space n d /\ forall i, In i (Eq x) -> A i · d <= 0.

Lemma towards_inward v w : P v -> P w -> inward v (towards v w).
Proof.
  intros [V _] [W Aw]. split; [now apply in_space_towards|].
  intros i [I Tight]%in_Eq. rewrite dot_towards. specialize (Aw i I). lra.
Qed.

(* The ratio test: no row stops d, or one stops it first. *)
Lemma ratio_test x d : P x -> inward x d ->
  (forall s, 0 <= s -> P (along x s d)) \/
  exists mu j, 0 < mu /\ P (along x mu d) /\ In j (Eq (along x mu d)) /\ A j · d > 0.
Proof.
  intros [X Ax] [Dir In].
  assert (Rows : forall k, (k <= m)%nat -> (forall i, (i < k)%nat -> A i · d <= 0) \/
    exists mu j, 0 < mu /\ (forall i, (i < k)%nat -> A i · x + mu * (A i · d) <= b i) /\
      (j < m)%nat /\ A j · x + mu * (A j · d) = b j /\ A j · d > 0).
  { induction k as [|k IH]; intro K; [left; lia|]. specialize (IH ltac:(lia)).
    assert (Split : forall Q : nat -> Prop,
      (forall i, (i < k)%nat -> Q i) -> Q k -> forall i, (i < S k)%nat -> Q i).
    { intros Q Old New i I. destruct (Nat.eq_dec i k) as [->|]; [auto|apply Old; lia]. }
    pose proof (Ax k K) as Slack. destruct (Rle_dec (A k · d) 0) as [Away|Closer].
    - destruct IH as [Free|(mu & j & Pos & Old & Stop)]; [left; now apply Split|].
      right. exists mu, j. repeat split; try tauto. apply Split; [auto|nra].
    - right. set (t := (b k - A k · x) / (A k · d)).
      assert (Hit : A k · x + t * (A k · d) = b k) by (unfold t; field; lra).
      assert (0 < t).
      { destruct Slack as [|Tight]; [nra|]. elim Closer. now apply In, in_Eq. }
      destruct IH as [Free|(mu & j & Pos & Old & Stop)]; [|destruct (Rle_dec mu t)].
      + exists t, k. repeat split; auto; [|lra]. apply Split; [|lra].
        intros i I. specialize (Free i I). specialize (Ax i ltac:(lia)). nra.
      + exists mu, j. repeat split; try tauto. apply Split; [auto|nra].
      + exists t, k. repeat split; auto; [|lra]. apply Split; [|lra].
        intros i I. specialize (Old i I). specialize (Ax i ltac:(lia)).
        destruct (Rle_dec (A i · d) 0); nra. }
  destruct (Rows m (le_n m)) as [Free|(mu & j & Pos & All & J & Hit & Up)].
  - left. intros s Pos. split; [now apply in_space_along|].
    intros i I. rewrite dot_along. specialize (Free i I). specialize (Ax i I). nra.
  - right. exists mu, j. rewrite in_Eq, dot_along. repeat split; auto using in_space_along.
    intros i I. rewrite dot_along. auto.
Qed.

Lemma small_move x d : P x -> inward x d -> exists s, 0 < s /\ P (along x s d).
Proof.
  intros X Dir. destruct (ratio_test x d X Dir) as [Free|(mu & _ & Pos & Y & _)]; [|eauto].
  exists 1. split; [|apply Free]; lra.
Qed.

Lemma shorter_move x d s mu : P x -> P (along x mu d) -> 0 <= s <= mu -> P (along x s d).
Proof.
  intros X Y Range. destruct (Req_dec s 0) as [->|]; [now rewrite along_0|].
  apply (feasible_convex _ _ _ X Y). exists (s / mu).
  assert (s / mu * mu = s) by (field; lra). split; [nra|]. coordinatewise. field. lra.
Qed.

(* At a vertex, no direction but zero keeps all tight rows. *)
Lemma vertex_rigid v d : vertex P v -> in_space n d -> keeps_all Ab (Eq v) d -> d = origin.
Proof.
  intros [V Extreme] Dir Keeps.
  destruct (small_move v d V) as (s & S & Forth). { split; auto. intros. now right; apply Keeps. }
  destruct (small_move v (along d (-2) d) V) as (t & T & Back).
  { split; [now apply in_space_along|]. intros i I. rewrite dot_along, (Keeps i I). lra. }
  assert (Same : along v s d = along v t (along d (-2) d)).
  { apply (Extreme (s / (s + t))); auto; [|coordinatewise; field; lra].
    assert (s / (s + t) * (s + t) = s) by (field; lra). nra. }
  apply functional_extensionality. intro i. pose proof (equal_f Same i) as E.
  unfold along, origin in *. nra.
Qed.

(* The direction e leaves row i of v and keeps its other tight rows. *)
Definition ray v i e :=
  In i (Eq v) /\ in_space n e /\ A i · e < 0 /\ forall j, In j (Eq v) -> j <> i -> A j · e = 0.

Lemma ray_inward v i e : ray v i e -> inward v e.
Proof.
  intros (_ & E & Leaves & Keeps). split; auto.
  intros j J. destruct (Nat.eq_dec j i) as [->|]; [lra|right; auto].
Qed.

(* What keeps the rows of a ray lies on its line. *)
Lemma ray_line v i e x : vertex P v -> ray v i e -> in_space n x ->
  (forall j, In j (Eq v) -> j <> i -> A j · x = b j) ->
  x = along v ((A i · x - b i) / (A i · e)) e.
Proof.
  intros V (I & E & Leaves & Keeps) X Tight. set (y := along v _ e).
  assert (Zero : towards y x = origin).
  { apply (vertex_rigid v); [exact V|apply in_space_towards, X; apply in_space_along, E; apply V|].
    intros j J. unfold y. rewrite dot_towards, dot_along, (proj2 (proj1 (in_Eq v j) J)).
    destruct (Nat.eq_dec j i) as [->|]; [field; lra|]. rewrite (Keeps j), Tight by auto. ring. }
  apply functional_extensionality. intro k. pose proof (equal_f Zero k) as K.
  unfold towards, origin in K. unfold along at 1 in K. lra.
Qed.

(* The ray, followed to its end: the step is mu, and row j stops it. *)
Definition crossing v i e mu j :=
  ray v i e /\ 0 < mu /\ P (along v mu e) /\ In j (Eq (along v mu e)) /\ A j · e > 0.

Lemma crossing_exists v i e : bounded P -> P v -> ray v i e -> exists mu j, crossing v i e mu j.
Proof.
  intros Box V Ray.
  destruct (ratio_test v e V (ray_inward _ _ _ Ray)) as [Free|(mu & j & End)]; [exfalso|].
  - destruct (bounded_dot P n (A i) Box) as [r Bound], Ray as (_ & _ & Leaves & _).
    pose proof (Bound v V). set (s := (2 * r + 1) / - (A i · e)).
    assert (s * (A i · e) = - (2 * r + 1)) by (unfold s; field; lra).
    specialize (Bound _ (Free s ltac:(nra))). rewrite dot_along in Bound. lra.
  - exists mu, j. now split.
Qed.

Lemma crossing_longest v i e mu j s : crossing v i e mu j -> P (along v s e) -> 0 <= s <= mu.
Proof.
  intros (([I Left]%in_Eq & _ & Leaves & _) & _ & _ & [J Hit]%in_Eq & Up) [_ Rows].
  pose proof (Rows i I) as Before. pose proof (Rows j J) as After. rewrite dot_along in *. nra.
Qed.

Lemma crossing_keeps v i e s k : ray v i e -> In k (Eq v) -> k <> i -> In k (Eq (along v s e)).
Proof.
  intros (_ & _ & _ & Keeps) K Other. rewrite in_Eq, dot_along, (Keeps k K Other).
  apply in_Eq in K as [K ->]. split; [exact K|ring].
Qed.

Lemma tight_ends s x y k : 0 < s < 1 -> P x -> P y -> In k (Eq (mix s x y)) -> A k · x = b k.
Proof.
  intros Range [_ X] [_ Y] [K Tight]%in_Eq. rewrite dot_mix in Tight.
  specialize (X k K). specialize (Y k K). nra.
Qed.

Lemma crossing_vertex v i e mu j : vertex P v -> crossing v i e mu j -> vertex P (along v mu e).
Proof.
  intros V (Ray & _ & W & J & Up). split; [exact W|].
  assert (End : forall s x y, 0 < s < 1 -> P x -> P y ->
    along v mu e = mix s x y -> x = along v mu e).
  { intros s x y Range X Y Mix.
    assert (Tight : forall k, In k (Eq (along v mu e)) -> A k · x = b k).
    { rewrite Mix. intro k. now apply tight_ends. }
    pose proof (Tight j J) as Hit. apply in_Eq in J as [_ J]. revert Hit.
    rewrite (ray_line v i e x V Ray (proj1 X)) by eauto using crossing_keeps.
    rewrite dot_along in *. intro. f_equal. nra. }
  intros s x y Range X Y Mix. rewrite (End s x y), (End (1 - s) y x); auto; [lra|].
  rewrite Mix. coordinatewise. ring.
Qed.

(* The sum of the slacks of some rows exposes the face on which they are tight. *)
Lemma slacks_expose l : (forall k, In k l -> (k < m)%nat) -> exists c a, forall x, P x ->
  0 <= c + a · x /\ (c + a · x = 0 <-> forall k, In k l -> A k · x = b k).
Proof.
  induction l as [|k l IH]; intro Rows.
  - exists 0, origin. intros x _. rewrite dot_comm, dot_origin. simpl. intuition lra.
  - destruct IH as (c & a & Old); [intros; apply Rows; now right|].
    exists (c + b k), (along a (-1) (A k)). intros x X. destruct (Old x X) as [Pos Zero].
    pose proof (proj2 X k (Rows k (or_introl eq_refl))).
    rewrite dot_comm, dot_along, !(dot_comm n x). split; [lra|]. split.
    + intros Sum k' [<-|K]; [lra|]. apply Zero; [lra|exact K].
    + intro All. rewrite (All k) by now left.
      assert (c + a · x = 0) by (apply Zero; intros; apply All; now right). lra.
Qed.

Lemma crossing_edge v i e mu j : vertex P v -> crossing v i e mu j -> edge n P v (along v mu e).
Proof.
  intros V Cross. pose proof Cross as (Ray & Pos & W & _ & Up).
  split; [exact V|]. split; [now apply (crossing_vertex v i e mu j)|]. split.
  { intro Same. apply (f_equal (dot n (A j))) in Same. rewrite dot_along in Same. nra. }
  destruct (slacks_expose (remove Nat.eq_dec i (Eq v))) as (c & a & Face).
  { now intros k [[K _]%in_Eq _]%in_without. }
  exists (fun x => c + a · x). split; [now exists c, a|]. split; [apply Face|]. intro x. split.
  - intro Seg. pose proof (feasible_convex _ _ _ (proj1 V) W Seg) as X. split; [exact X|].
    apply (Face x X). intros k [K Other]%in_without. destruct Seg as (s & _ & ->).
    replace (mix s v (along v mu e)) with (along v (s * mu) e) by (coordinatewise; ring).
    now apply in_Eq, (crossing_keeps v i).
  - intros [X Zero]. pose proof (proj1 (proj2 (Face x X)) Zero) as Tight. pose proof X as X'.
    revert X'. rewrite (ray_line v i e x V Ray (proj1 X)) by (intros; now apply Tight, in_without).
    generalize ((A i · x - b i) / (A i · e)). intros s Range%(crossing_longest _ _ _ _ _ _ Cross).
    exists (s / mu). assert (s / mu * mu = s) by (field; lra).
    split; [nra|]. coordinatewise. field. lra.
Qed.

Hypothesis Simple : simple Ab.

Lemma ray_exists v i : vertex P v -> In i (Eq v) -> exists e, ray v i e.
Proof.
  intros V I.
  destruct (underdetermined n (map A (remove Nat.eq_dec i (Eq v)))) as (d & Dir & Nz & Sol).
  { rewrite mapped_length, <- (Simple v V). now apply remove_length_lt. }
  assert (Keeps : forall j, In j (Eq v) -> j <> i -> A j · d = 0).
  { intros. now apply Sol, in_map, in_without. }
  assert (A i · d <> 0).
  { intro Zero. apply Nz, (vertex_rigid v); auto.
    intros j J. destruct (Nat.eq_dec j i) as [->|]; auto. }
  exists (along d (- 1 - A i · d) d). repeat split; auto using in_space_along.
  - rewrite dot_along. nra.
  - intros j J Other. rewrite dot_along, (Keeps j J Other). ring.
Qed.

(* Take away from d its share of the ray e. *)
Lemma without_ray v i e d : ray v i e -> inward v d -> exists t, 0 <= t /\
  (A i · d < 0 -> 0 < t) /\ inward v (along d (- t) e) /\ A i · along d (- t) e = 0.
Proof.
  intros (I & E & Leaves & Keeps) [Dir In]. exists ((A i · d) / (A i · e)).
  assert (Share : (A i · d) / (A i · e) * (A i · e) = A i · d) by (field; lra).
  pose proof (In i I). repeat split; auto using in_space_along; try nra; [|rewrite dot_along; lra].
  intros j J. rewrite dot_along. destruct (Nat.eq_dec j i) as [->|Other]; [lra|].
  rewrite (Keeps j J Other). specialize (In j J). lra.
Qed.

(* An inward direction is a sum of rays; so if it improves, one of them does. *)
Lemma improving_ray v c d : vertex P v -> inward v d -> c · d > 0 ->
  exists i e, ray v i e /\ c · e > 0.
Proof.
  intro V. enough (Left : forall l, incl l (Eq v) -> forall d, inward v d ->
    (forall j, In j (Eq v) -> ~ In j l -> A j · d = 0) -> c · d > 0 ->
    exists i e, ray v i e /\ c · e > 0).
  { intro. apply (Left (Eq v)); auto using incl_refl. tauto. }
  clear d. induction l as [|i l IH]; intros Sub d Dir Keeps Up.
  - rewrite (vertex_rigid v d V (proj1 Dir)), dot_origin in Up; [lra|]. intros j J. auto.
  - apply incl_cons_inv in Sub as [I Sub]. destruct (ray_exists v i V I) as [e Ray].
    destruct (Rlt_dec 0 (c · e)); [now exists i, e|].
    destruct (without_ray v i e d Ray Dir) as (t & T & _ & Rest & Zero).
    apply (IH Sub _ Rest); [|rewrite dot_along; nra].
    intros j J Out. destruct (Nat.eq_dec j i) as [->|Other]; [exact Zero|].
    destruct Ray as (_ & _ & _ & Ray). rewrite dot_along, Keeps, Ray; simpl; intuition (auto; lra).
Qed.

(* The far vertex has just one new tight row. *)
Lemma crossing_rows v i e mu j rest : vertex P v -> crossing v i e mu j ->
  Permutation (Eq v) (i :: rest) -> Permutation (j :: rest) (Eq (along v mu e)).
Proof.
  intros V Cross Rows. pose proof Cross as (Ray & _ & _ & J & Up).
  pose proof (Permutation_NoDup Rows (Eq_NoDup v)) as [Gone Distinct]%NoDup_cons_iff.
  assert (Old : forall k, In k rest -> In k (Eq v) /\ k <> i).
  { intros k K. split; [rewrite Rows; now right|congruence]. }
  apply NoDup_Permutation_bis.
  - constructor; [|exact Distinct]. intros [K _]%Old. apply (ray_inward _ _ _ Ray) in K. lra.
  - rewrite (Simple _ (crossing_vertex _ _ _ _ _ V Cross)), <- (Simple v V), Rows. simpl. lia.
  - intros k [<-|[K Other]%Old]; [exact J|now apply (crossing_keeps v i)].
Qed.

(* Conversely, every edge is a crossing. *)
Lemma edge_crossing v w : bounded P -> edge n P v w ->
  exists i e mu j, crossing v i e mu j /\ w = along v mu e.
Proof.
  intros Box (V & W & Apart & g & (c & a & G) & Valid & Face).
  pose proof (towards_inward v w (proj1 V) (proj1 W)) as Dir.
  destruct (all_zero_or (fun i => A i · towards v w) (Eq v)) as [Keeps|(i & I & Leaves)].
  { elim Apart. apply (vertex_rigid v _ V (proj1 Dir)) in Keeps.
    apply functional_extensionality. intro k. pose proof (equal_f Keeps k) as K.
    unfold towards, along, origin in K. lra. }
  destruct (ray_exists v i V I) as [e Ray].
  destruct (crossing_exists v i e Box (proj1 V) Ray) as (mu & j & Cross).
  exists i, e, mu, j. split; [exact Cross|].
  assert (Ends : forall s, 0 <= s <= 1 -> c + a · mix s v w = 0).
  { intros s Range. rewrite <- G. apply Face. now exists s. }
  pose proof (Ends 0 ltac:(lra)) as Gv. pose proof (Ends 1 ltac:(lra)) as Gw.
  rewrite dot_mix in Gv, Gw.
  assert (Rises : forall d, inward v d -> 0 <= a · d).
  { intros d In. destruct (small_move v d (proj1 V) In) as (s & Pos & X%Valid).
    rewrite G, dot_along in X. nra. }
  assert (Flat : a · e = 0).
  { destruct (without_ray v i e _ Ray Dir) as (t & _ & Pos & Rest%Rises & _).
    rewrite dot_along, dot_towards in Rest. pose proof (Rises e (ray_inward _ _ _ Ray)).
    pose proof (proj2 Dir i I). specialize (Pos ltac:(lra)). nra. }
  destruct (crossing_edge _ _ _ _ _ V Cross) as (_ & [Far Extreme] & Moved & _).
  assert (segment v w (along v mu e)) as (s & Range & Mix).
  { apply Face. split; [exact Far|]. rewrite G, dot_along, Flat. lra. }
  destruct (Req_dec s 0) as [->|]; [elim Moved; rewrite Mix; coordinatewise; ring|].
  destruct (Req_dec s 1) as [->|]; [rewrite Mix; coordinatewise; ring|].
  elim Apart. apply (Extreme s); [lra|apply V|apply W|exact Mix].
Qed.
End System.
