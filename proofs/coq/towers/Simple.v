(* A polytope whose vertices and rows are both known: its faces, and its dimension. *)
From Coq Require Import Reals Arith Lra Lia List FunctionalExtensionality.
From Certify Require Import Statement StatementProducts StatementAlgorithm StatementLists.
From Certify Require Import Convexity Vertices Rows Directions.
Open Scope R_scope.

Lemma finite_choice {X} (default : X) (A : nat -> X -> Prop) m :
  (forall t, (t < m)%nat -> exists x, A t x) -> exists p, forall t, (t < m)%nat -> A t (p t).
Proof.
  induction m as [|m IH]; intro H; [exists (fun _ => default); lia|].
  destruct IH as [p Old]; [auto|]. destruct (H m) as [x New]; [auto|].
  exists (fun t => if t =? m then x else p t). intros t T.
  destruct (Nat.eqb_spec t m) as [->|]; [exact New|apply Old; lia].
Qed.

Lemma dot_single m c t :
  (t < m)%nat -> forall g, (forall u, (u < m)%nat -> u <> t -> c u * g u = 0) ->
  dot m c g = c t * g t.
Proof.
  induction 1 as [|m T IH]; intros g Zero; simpl.
  - rewrite dot_zero; [ring|]. intros. apply Zero; lia.
  - rewrite IH, (Zero m) by (intros; try apply Zero; lia). ring.
Qed.

Lemma dimension_at_most n p : subset (listed (n + 2) p) (in_space n) -> ~ independent (n + 2) p.
Proof.
  intros Space Independent.
  destruct (underdetermined (n + 2) ((fun _ => 1) :: map (fun i t => p t i) (seq 0 n)))
    as (c & Short & Nonzero & Solves); [simpl; rewrite mapped_length, <- (Nat.add_0_r n) at 1|].
  { enough (forall a, length (seq a (n + 0)) = n) as -> by lia. rewrite Nat.add_0_r.
    clear. induction n; simpl; auto. }
  apply Nonzero. extensionality t. destruct (le_lt_dec (n + 2) t); [now apply Short|].
  apply Independent; [rewrite dot_comm; apply Solves; now left| |assumption].
  intro i. destruct (le_lt_dec n i).
  - apply dot_zero. intros u U. rewrite (Space (p u)); [ring|now exists u|assumption].
  - rewrite dot_comm. apply Solves. right. apply (in_map (fun i t => p t i)), in_seq. lia.
Qed.

(* P has the k rows r, and the m vertices p. *)
Record described n P k (r : nat -> point -> R) m p : Prop := {
  its_corners : corners n P m p;
  its_affine : forall j, affine n (r j);
  its_rows : forall x, P x <-> in_space n x /\ forall j, (j < k)%nat -> 0 <= r j x }.

(* The sum of some rows is zero just where all of them are. *)
Lemma sum_of_rows n k (r : nat -> point -> R) (Z : nat -> Prop) :
  (forall j, affine n (r j)) -> (forall j, (j < k)%nat -> Z j \/ ~ Z j) ->
  exists g, affine n g /\ forall x, (forall j, (j < k)%nat -> 0 <= r j x) ->
    0 <= g x /\ (g x = 0 <-> forall j, (j < k)%nat -> Z j -> r j x = 0).
Proof.
  intro Affine. induction k as [|k IH]; intro Decided.
  { exists (fun _ => 0). split; [apply affine_const|]. intros. split; [lra|]. split; [lia|auto]. }
  destruct IH as (g & G & Old); [auto|]. destruct (Decided k) as [Yes|No]; [auto| |].
  - exists (fun x => g x + r k x).
    split; [apply (affine_combine n g (r k) 1 1 0); auto; intro; ring|].
    intros x X. destruct (Old x) as [? Zero]; [auto|]. pose proof (X k (le_n _)). split; [lra|].
    split.
    + intros Sum j J. inversion J; [lra|]. apply Zero; [lra|assumption].
    + intro All. rewrite (All k), (proj2 Zero) by auto. ring.
  - exists g. split; [exact G|]. intros x X. destruct (Old x) as [? ->]; [auto|].
    split; [assumption|].
    split; [|auto]. intros All j J. inversion J; [tauto|auto].
Qed.

Section Described.
Context {n k m : nat} {P : point -> Prop} {r : nat -> point -> R} {p : nat -> point}.
Hypothesis H : described n P k r m p.
Let C := its_corners _ _ _ _ _ _ H.

Lemma row_at_vertex j t : (j < k)%nat -> (t < m)%nat -> 0 <= r j (p t).
Proof. intros J T. apply H; [now apply (corners_in n P m)|exact J]. Qed.

(* A face is all that lies on the rows that hold it. *)
Lemma face_is_closed g I s t : affine n g -> exposes g m p I -> (s < m)%nat -> I s -> (t < m)%nat ->
  (forall j, (j < k)%nat -> (forall u, (u < m)%nat -> I u -> r j (p u) = 0) -> r j (p t) = 0) ->
    I t.
Proof.
  intros G E Hs Is T Closed. destruct (E t T) as [[Off|On] Zero]; [exfalso|now apply Zero].
  destruct (face_in_row n k m P r p (corners_hull _ _ _ _ C) (its_affine _ _ _ _ _ _ H)
    (its_rows _ _ _ _ _ _ H) g (p s) (p t)) as (j & J & Slack & Holds);
    try (now apply (corners_in n P m)); auto.
  - apply (exposes_cuts n P m p g I); auto. apply C.
  - now apply E.
  - rewrite Closed in Slack; [lra|exact J|]. intros u U Iu.
    apply Holds; [now apply (corners_in n P m)|now apply E].
Qed.

Lemma inner_point : (0 < m)%nat -> (forall j, (j < k)%nat -> exists x, P x /\ r j x <> 0) ->
  exists o, P o /\ forall j, (j < k)%nat -> 0 < r j o.
Proof.
  intros Inhabited Slack.
  enough (forall l, (l <= k)%nat -> exists o, P o /\ forall j, (j < l)%nat -> 0 < r j o) by auto.
  induction l as [|l IH]; intro L; [exists (p O); split; [now apply (corners_in n P m)|lia]|].
  destruct IH as (o & Po & Old); [lia|]. destruct (Slack l L) as (x & Px & New).
  exists (mix (1 / 2) o x). split; [apply C, hull_mix; [lra|now apply C..]|]. intros j J.
  rewrite (affine_mix n (r j)) by apply H. apply H in Po as [_ Po], Px as [_ Px].
  specialize (Po j ltac:(lia)). specialize (Px j ltac:(lia)).
  destruct (Nat.eq_dec j l) as [->|]; [|specialize (Old j ltac:(lia))]; lra.
Qed.

(* An inner point, and a small step from it along each axis. *)
Lemma full_dimension : (0 < m)%nat -> (forall j, (j < k)%nat -> exists x, P x /\ r j x <> 0) ->
  has_dimension P n.
Proof.
  intros Inhabited Slack. split.
  2: intros q Sub; apply dimension_at_most; intros x X; now apply H, Sub.
  destruct (inner_point Inhabited Slack) as (o & Po & Inner).
  destruct (finite_choice 0 (fun t s => 0 < s /\ P (along o s (axis t))) n) as [s Steps].
  { intros t T. set (e := along o 1 (axis t)).
    destruct (small_step (fun j => r j o) (fun j => r j o - r j e) k) as (s & Pos & Small).
    { intros j J. specialize (Inner j J). lra. }
    exists s. split; [exact Pos|]. apply (its_rows _ _ _ _ _ _ H). split.
    { apply in_space_along; [now apply H|now apply in_space_axis]. }
    intros j J. replace (along o s (axis t)) with (mix s o e) by (unfold e; coordinatewise; ring).
    rewrite (affine_mix n (r j)) by apply H. specialize (Small s j ltac:(lra) J). lra. }
  set (step := fun t => if t <? n then s t else 0).
  exists (fun t => along o (step t) (axis t)). split.
  { intros x (t & _ & ->). unfold step.
    destruct (Nat.ltb_spec t n); [now apply Steps|now rewrite along_0]. }
  intros c Sum Coordinates. assert (Zero : forall t, (t < n)%nat -> c t = 0).
  { intros t T. specialize (Coordinates t).
    rewrite (dot_combine _ c (fun _ => 1) (fun u => step u * axis u t) _ (o t) 1), Sum,
      (dot_single _ c t) in Coordinates; [|lia| |intro; unfold along; ring].
    - unfold step, axis in Coordinates. rewrite Nat.eqb_refl in Coordinates.
      destruct (Nat.ltb_spec t n), (Steps t T); [nra|lia].
    - intros u _ U. unfold axis. destruct (Nat.eqb_spec t u); [lia|ring]. }
  intros t T. destruct (Nat.eq_dec t n) as [->|]; [|apply Zero; lia].
  rewrite (dot_single _ c n) in Sum; [lra|lia|]. intros u ? ?. rewrite Zero by lia. ring.
Qed.
End Described.

(* The faces depend only on which vertex lies on which row. *)
Lemma same_incidences n k m P Q r r' p q : described n P k r m p -> described n Q k r' m q ->
  (forall j t, (j < k)%nat -> (t < m)%nat -> r j (p t) = 0 <-> r' j (q t) = 0) ->
  forall I, exposed n m p I -> exposed n m q I.
Proof.
  intros HP HQ Same I (g & G & E).
  destruct (search _ _ m (fun t _ => Req_dec (g (p t)) 0)) as [(s & Hs & On)|Nowhere].
  2: apply exposed_empty; intros t T It; now apply (Nowhere t T), E.
  set (Z := fun j => forall u, (u < m)%nat -> I u -> r j (p u) = 0).
  destruct (sum_of_rows n k r' Z (its_affine _ _ _ _ _ _ HQ)) as (g' & G' & Sum).
  { intros j _. destruct (search (fun u => I u /\ r j (p u) <> 0) (fun u => I u -> r j (p u) = 0) m)
      as [(u & U & Iu & Off)|]; [|right; auto|auto].
    intros u U. destruct (E u U), (Req_dec (g (p u)) 0), (Req_dec (r j (p u)) 0); tauto. }
  exists g'. split; [exact G'|]. intros t T.
  destruct (Sum (q t)) as [Valid ->]; [intros; now apply (row_at_vertex HQ)|].
  split; [exact Valid|]. split.
  - intro All. apply (face_is_closed HP g I s); auto; [now apply E|]. intros. apply Same; auto.
  - intros It j J Zj. apply Same; auto.
Qed.
