(* Algorithm 1 on a simple polytope, where from each vertex a convex quadratic rises towards the
   next one and no other. *)
From Coq Require Import Reals Arith Lra Lia List Permutation FunctionalExtensionality.
From Certify Require Import Statement StatementAlgorithm StatementEdges StatementLists
  StatementStudy.
From Certify Require Import Convexity Vertices Directions Slopes Rays Iterations Runs.
Open Scope R_scope.

(* An affine function g, plus weighted squares of others. *)
Fixpoint quadratic (g : point -> R) (squares : list (R * (point -> R))) x :=
  match squares with nil => g x | (c, h) :: rest => c * h x ^ 2 + quadratic g rest x end.
Fixpoint rise (g : point -> R) (squares : list (R * (point -> R))) x y :=
  match squares with nil => g y - g x | (c, h) :: rest => 2 * c * h x * (h y - h x) + rise g rest x
    y end.

Lemma convex_quadratic n g squares :
  affine n g -> Forall (fun '(c, h) => 0 <= c /\ affine n h) squares ->
  let f := quadratic g squares in convex_function n f /\ exists grad,
    (forall x y, dot n (grad x) (towards x y) = rise g squares x y) /\
    forall x d, exists q, forall s, f (along x s d) = f x + s * dot n (grad x) d + s ^ 2 * q.
Proof.
  intros G. induction 1 as [|[c h] rest [C H] _ (Convex & grad & Rise & Line)]; simpl quadratic;
    simpl rise.
  - split; [intros s v w _ _ _; rewrite (affine_mix n g) by exact G; lra|].
    destruct G as (b & a & G).
    exists (fun _ => a). split; intros; [|exists 0; intro]; rewrite !G, ?dot_towards, ?dot_along;
      ring.
  - split.
    + intros s v w V W Range. specialize (Convex s v w V W Range).
      rewrite (affine_mix n h) by exact H.
      assert (0 <= c * (s * (1 - s)) * (h v - h w) ^ 2)
        by (apply Rmult_le_pos; [apply Rmult_le_pos; nra|apply pow2_ge_0]).
      lra.
    + destruct H as (b & a & H). exists (fun x => along (grad x) (2 * c * h x) a). split.
      * intros x y. rewrite dot_comm, dot_along, !(dot_comm n (towards x y)), Rise, dot_towards, !H.
      ring.
      * intros x d. destruct (Line x d) as [q Q]. exists (q + c * dot n a d ^ 2). intro s.
        rewrite Q, (dot_comm n (along _ _ _)), dot_along, !(dot_comm n d), !H, dot_along. ring.
Qed.

Section Rows.
Variables (n : nat) (rows : list (point -> R)).
Hypothesis Affine : forall g, In g rows -> affine n g.
Local Notation Ab := (as_system n rows).
Local Notation row i := (nth i rows (fun _ => 0)).

Lemma system_slack i x : (i < length rows)%nat -> b_of Ab i - dot n (A_of Ab i) x = row i x.
Proof.
  intro I. destruct (Affine _ (nth_In rows (fun _ => 0) I)) as (b & a & E). simpl.
  rewrite (dot_local n _ (along origin (-1) a) x x), dot_comm, dot_along, !E, !dot_origin,
    (dot_comm n x); [ring|].
  intros j J%Nat.ltb_lt. split; [|reflexivity]. rewrite !E, dot_origin, dot_axis, J.
  unfold along, origin. ring.
Qed.

Lemma system_rows : same (feasible Ab) (polyhedron n rows).
Proof.
  intro x. unfold polyhedron. rewrite Forall_forall.
  split; intros [Space Inside]; (split; [exact Space|]).
  - intros g (i & I & <-)%(In_nth _ _ (fun _ => 0)). rewrite <- system_slack by exact I.
    specialize (Inside i I). simpl n_of in Inside. lra.
  - intros i I. specialize (Inside _ (nth_In rows (fun _ => 0) I)).
    rewrite <- system_slack in Inside by exact I.
    simpl n_of. lra.
Qed.

Definition tight_count x (l : list (point -> R)) := length (filter (fun g => equal (g x) 0) l).

Lemma tight_count_by_number x l :
  tight_count x l = length (filter (fun i => equal (nth i l (fun _ => 0) x) 0) (seq 0 (length l))).
Proof.
  induction l as [|g l IH]; [reflexivity|]. unfold tight_count in *. simpl. rewrite <- seq_shift.
  assert (Shift : forall (A : nat -> bool) k, length (filter A (map S k)) = length (filter (fun i =>
    A (S i)) k)).
  { induction k as [|i k]; simpl; [|destruct (A (S i)); simpl]; auto. }
  destruct (equal (g x) 0); simpl; now rewrite Shift, IH.
Qed.

Lemma tight_count_permuted x l l' : Permutation l l' -> tight_count x l = tight_count x l'.
Proof. unfold tight_count. induction 1; simpl; repeat destruct (equal _ 0); simpl; congruence. Qed.

Lemma system_tight x : length (Eq Ab x) = tight_count x rows.
Proof.
  rewrite tight_count_by_number. unfold StatementAlgorithm.Eq. f_equal. apply filter_ext_in.
  intros i I%in_seq.
  rewrite <- (system_slack i x) by apply I. unfold equal. simpl n_of.
  repeat destruct (Req_EM_T _ _); reflexivity || lra.
Qed.
End Rows.

Section Run.
Variables (Ab : system) (m : nat) (p : nat -> point) (g : point -> R) (squares : list (R * (point ->
  R))).
Local Notation n := (n_of Ab).
Local Notation P := (feasible Ab).
Local Notation f := (quadratic g squares).
Hypothesis (C : corners n P m p) (Inhabited : (0 < m)%nat) (Simple : simple Ab)
  (G : affine n g) (Squares : Forall (fun '(c, h) => 0 <= c /\ affine n h) squares)
  (Next : forall t u, (t < m)%nat -> (u < m)%nat -> 0 < rise g squares (p t) (p u) <-> u = S t).

Lemma forced_count grad : gradient n f grad ->
  takes_exactly Ab grad (m - 1) (p O) (p (m - 1)%nat) /\ optimal P f (p (m - 1)%nat).
Proof.
  intro Grad. destruct (convex_quadratic n g squares G Squares) as (Convex & own & Rise & Line).
  destruct (corners_vertices _ _ _ _ C) as [Vertex Distinct].
  assert (Own : gradient n f own).
  { intros x d _ _. destruct (Line x d) as [q Q]. apply (parabola_derivative _ _ q). intro.
    now rewrite along_0. }
  assert (Only : forall t w, (t < m)%nat -> improving_edge n P f (p t) w -> (S t < m)%nat /\ w = p
    (S t)).
  { intros t w Ht [(_ & (u & U & ->)%Vertex & _) Up].
    rewrite (improves_iff n f own Own), Rise in Up by now apply (corners_space _ _ _ _ C).
    apply Next in Up as <-; auto. }
  assert (Step : forall t, (S t < m)%nat -> improving_edge n P f (p t) (p (S t))).
  { intros t Ht. assert (V : vertex P (p t)) by (apply Vertex; exists t; split; [lia|auto]).
    destruct (improving_ray Ab Simple (p t) (own (p t)) (towards (p t) (p (S t))) V)
      as (i & e & Ray & Up).
    { apply towards_inward; [apply V|now apply (corners_in n P m)]. }
    { rewrite Rise. apply Next; lia. }
    destruct (crossing_exists Ab (p t) i e) as (mu & j & Cross); [|apply V|exact Ray|].
    { apply (hull_bounded n P m p); [now intros x []|apply C]. }
    assert (Edge : improving_edge n P f (p t) (along (p t) mu e)).
    { split; [now apply (crossing_edge Ab _ i e mu j)|].
      destruct Cross as ((_ & E & _) & Pos & [W _] & _).
      rewrite (improves_iff n f own Own), dot_towards, dot_along by (exact W || apply V). nra. }
    now destruct (Only t _ ltac:(lia) Edge) as [_ <-]. }
  apply (certificate_count Ab f grad m p); auto.
  - intro. apply Vertex.
  - apply C.
  - intros v (t & Ht & ->)%Vertex. destruct (le_lt_dec m (S t)); [left; f_equal; lia|right].
    exists (p (S t)). split; [auto|]. now intros w [_ ->]%Only.
  - intros w []%Only; lia.
  - apply Vertex. now exists O.
  - enough (forall t, (t < m)%nat -> improving_path n P f (p O) t (p t)) as All by (apply All; lia).
    induction t as [|t IH]; intro; [constructor|]. apply one_more with (p t); [apply IH; lia|auto].
Qed.

Theorem forced_iterations : iterations_are Ab f (m - 1) (p O) (p (m - 1)%nat).
Proof.
  destruct (convex_quadratic n g squares G Squares) as (_ & own & _ & Line).
  assert (Own : gradient n f own).
  { intros x d _ _. destruct (Line x d) as [q Q]. apply (parabola_derivative _ _ q). intro.
    now rewrite along_0. }
  split; [eauto|]. split; [now apply (forced_count own)|apply forced_count].
Qed.
End Run.
