(* The faces and facets of a polytope that is given by rows. *)
From Coq Require Import Reals Lra Lia.
From Certify Require Import Statement Convexity.
Open Scope R_scope.

(* A point in the relative interior of the face that g cuts out. *)
Lemma face_centre d (A : point -> Prop) g x (q : nat -> point) m :
  convex A -> affine d g -> A x -> g x = 0 -> (forall t, (t < m)%nat -> A (q t)) ->
  exists o, A o /\ g o = 0 /\ forall r, affine d r -> (forall y, A y -> 0 <= r y) -> r o = 0 ->
    forall t, (t < m)%nat -> g (q t) = 0 -> r (q t) = 0.
Proof.
  intros HA G Ax Zx. induction m as [|m IH]; intro In; [exists x; repeat split; auto; lia|].
  destruct IH as (o & Ao & Zo & Centre); auto. destruct (Req_dec (g (q m)) 0) as [Z|Z].
  - exists (mix (1 / 2) o (q m)).
    split; [apply (HA o (q m)); auto; exists (1 / 2); split; [lra|auto]|].
    split; [rewrite (affine_mix d g) by exact G; lra|]. intros r Hr Valid.
    rewrite (affine_mix d r) by exact Hr. pose proof (Valid o Ao).
    pose proof (Valid (q m) ltac:(auto)).
    intros Zr t T. inversion T; [lra|]. apply Centre; auto. lra.
  - exists o. repeat split; auto. intros r Hr Valid Zr t T. inversion T; [tauto|auto].
Qed.

Lemma small_step (a b : nat -> R) n : (forall j, (j < n)%nat -> 0 <= a j /\ (0 < b j -> 0 < a j)) ->
  exists r, 0 < r /\ forall s j, 0 < s <= r -> (j < n)%nat -> s * b j <= a j.
Proof.
  induction n as [|n IH]; intro H; [exists 1; split; [lra|lia]|].
  destruct IH as (r & Hr & IH); auto. destruct (H n) as [A B]; auto.
  assert (exists q, 0 < q /\ forall s, 0 < s <= q -> s * b n <= a n) as (q & Hq & Q).
  { destruct (Rlt_dec 0 (b n)); [exists (a n / b n)|exists 1; split; intros; nra].
    split; [apply Rdiv_lt_0_compat; auto|]. assert (a n / b n * b n = a n) by (field; lra).
    intros; nra. }
  exists (Rmin r q). split; [now apply Rmin_pos|]. intros s j Hs J.
  pose proof (Rmin_l r q). pose proof (Rmin_r r q). inversion J; [apply Q|apply IH]; auto; lra.
Qed.

Section Rows.
Variables (d k m : nat) (A : point -> Prop) (r : nat -> point -> R) (q : nat -> point).
Hypothesis (Hull : same A (hull (listed m q))) (Affine : forall i, affine d (r i))
  (Rows : forall x, A x <-> in_space d x /\ forall i, (i < k)%nat -> 0 <= r i x).

(* Otherwise one could step out of the face, away from y, without breaking a row. *)
Lemma face_in_row g x y : affine d g -> (forall z, A z -> 0 <= g z) ->
  A x -> g x = 0 -> A y -> 0 < g y ->
  exists i, (i < k)%nat /\ 0 < r i y /\ forall z, A z -> g z = 0 -> r i z = 0.
Proof.
  intros G Valid Ax Zx Ay Pos.
  assert (In : forall t, (t < m)%nat -> A (q t)) by (intros; now apply Hull, hull_listed).
  destruct (face_centre d A g x q m) as (o & Ao & Zo & Centre); auto.
  { intros u v z U V Z. apply Hull. apply Hull in U, V. exact (hull_convex _ u v z U V Z). }
  destruct (proj1 (Rows o) Ao) as [So Ro].
  destruct (search (fun i => r i o = 0 /\ 0 < r i y)
    (fun i => 0 <= r i o /\ (0 < r i y -> 0 < r i o)) k) as [(i & I & Z & Y)|Slack].
  - intros i I. specialize (Ro i I). lra.
  - exists i. repeat split; auto. intros z Az. apply Hull in Az. revert z Az.
    apply (hull_face d _ _ g G (hyperplane_convex d _ (Affine i))). intros z (t & T & ->).
    split; auto. apply Centre; auto. intros z Az. now apply Rows.
  - exfalso. destruct (small_step _ _ k Slack) as (s & Hs & Small).
    assert (Out : A (mix (- s) o y)).
    { apply Rows. split; [apply in_space_mix; [exact So|now apply Rows]|]. intros i I.
      rewrite (affine_mix d (r i)) by apply Affine. specialize (Small s i ltac:(lra) I).
      specialize (Ro i I). nra. }
    apply Valid in Out. rewrite (affine_mix d g), Zo in Out by exact G. nra.
Qed.

Theorem row_facets : (0 < k)%nat -> (forall i, (i < k)%nat -> exists x, A x /\ r i x <> 0) ->
  (forall i j, (i < k)%nat -> (j < k)%nat -> exists x, A x /\ r i x = 0 /\ (r j x = 0 -> j = i)) ->
  has_facets d A k.
Proof.
  intros Inhabited Slack Apart. set (F := fun i x => A x /\ r i x = 0).
  assert (Proper : forall i G, (i < k)%nat -> same G (F i) -> proper_face d A G).
  { intros i G I E. split.
    - exists (r i). split; [apply Affine|]. split; [|exact E]. intros x Ax. now apply Rows.
    - destruct (Slack i I) as (x & Ax & Ne). exists x. rewrite (E x). unfold F. tauto. }
  assert (Inside : forall G, proper_face d A G -> exists i, (i < k)%nat /\ subset G (F i)).
  { intros G [(g & Hg & Valid & Zero) (y & Ay & Ny)].
    assert (In : forall t, (t < m)%nat -> A (q t)) by (intros; now apply Hull, hull_listed).
    destruct (search _ _ m (fun t _ => Req_dec (g (q t)) 0)) as [(t & T & Z)|Nowhere].
    - destruct (face_in_row g (q t) y) as (i & I & _ & Sub); auto.
      { destruct (Valid y Ay); auto. elim Ny. now apply Zero. }
      exists i. split; auto. intros z Gz. apply Zero in Gz as []. split; auto.
    - exists O. split; auto. intros z Gz. apply Zero in Gz as [Az Z]. exfalso. apply Hull in Az.
      revert z Az Z. apply (hull_face d _ (fun _ => False) g Hg); [easy|]. intros z (t & T & ->).
      split; [auto|now apply Nowhere]. }
  assert (Distinct : forall i j, (i < k)%nat -> (j < k)%nat -> subset (F i) (F j) -> i = j).
  { intros i j I J Sub. destruct (Apart i j I J) as (x & Ax & Z & E). symmetry. now apply E, Sub. }
  exists F. split; [|intros i j I J E; apply Distinct; auto; intro; apply E]. intro G. split.
  - intros [HG Max]. destruct (Inside G HG) as (i & I & Sub). exists i. split; auto.
    split; [apply Sub|]. apply Max; auto. now apply (Proper i).
  - intros (i & I & E). split; [now apply (Proper i)|]. intros G' HG' Sub.
    destruct (Inside G' HG') as (j & J & Sub'). assert (i = j) as <-.
    { apply Distinct; auto. intros x Fx. now apply Sub', Sub, E. }
    intros x Gx. now apply E, Sub'.
Qed.
End Rows.
