(* The vertices and faces of a convex hull, read off from the points that span it. *)
From Coq Require Import Arith Reals Lra Lia.
From Certify Require Import Statement StatementProducts Convexity Separation.
Open Scope R_scope.

(* g is nonnegative on the listed points, and zero on just those with labels in I. *)
Definition exposes (g : point -> R) m (p : nat -> point) (I : nat -> Prop) :=
  forall t, (t < m)%nat -> 0 <= g (p t) /\ (g (p t) = 0 <-> I t).
Definition exposed d m p I := exists g, affine d g /\ exposes g m p I.

(* P is the hull of the listed points, each of which is a face by itself. *)
Record corners d P m (p : nat -> point) : Prop := {
  corners_hull : same P (hull (listed m p));
  corners_space : forall t, (t < m)%nat -> in_space d (p t);
  corners_exposed : forall t, (t < m)%nat -> exposed d m p (eq t) }.

Lemma exposed_empty d m p (I : nat -> Prop) : (forall t, (t < m)%nat -> ~ I t) -> exposed d m p I.
Proof.
  intro H. exists (fun _ => 1). split; [apply affine_const|]. intros t T.
  split; [lra|]. split; [lra|]. intro. now destruct (H t T).
Qed.

Lemma spanned_in m p (I : nat -> Prop) t : (t < m)%nat -> I t -> spanned m p I (p t).
Proof. intros. apply hull_in. now exists t. Qed.

Lemma spanned_least m p (I : nat -> Prop) (C : point -> Prop) :
  convex C -> (forall t, (t < m)%nat -> I t -> C (p t)) -> subset (spanned m p I) C.
Proof. intros HC H. refine (hull_least _ _ HC _). intros x (t & T & It & ->). auto. Qed.

Lemma exposes_cuts d P m p g I :
  same P (hull (listed m p)) -> affine d g -> exposes g m p I -> cuts P g (spanned m p I).
Proof.
  intros E G H.
  assert (F : forall x, P x -> 0 <= g x /\ (g x = 0 -> spanned m p I x)).
  { intros x Px. apply (hull_face d (listed m p)); [exact G|apply hull_convex| |now apply E].
    intros y (t & T & ->). split; [now apply H|]. intro. now apply spanned_in, H. }
  split; [apply F|]. intro x. split; [|intros []; now apply F]. intro Hx. split.
  - apply E. revert x Hx. apply spanned_least; auto using hull_convex, hull_listed.
  - revert x Hx. apply (spanned_least m p I _ (hyperplane_convex d g G)). intros. now apply H.
Qed.

Lemma vertex_generator P (A : point -> Prop) x : subset (hull A) P -> vertex P x -> hull A x -> A x.
Proof.
  intros Sub Vx Hx. induction Hx as [|s v w Hs Hv IH Hw _]; auto.
  assert (v = w) as <- by (apply (proj2 Vx s); auto). rewrite mix_same in *. auto.
Qed.

Lemma corners_in d P m p t : corners d P m p -> (t < m)%nat -> P (p t).
Proof. intros C T. now apply C, hull_listed. Qed.

Lemma corners_same d P Q m p : same Q P -> corners d P m p -> corners d Q m p.
Proof. intros E []. split; auto. intro x. now rewrite (E x). Qed.

Lemma corners_polytope d P m p : corners d P m p -> polytope d P.
Proof.
  intros [E Sp _]. split; [|eauto]. intros x Px.
  now apply (listed_least m p _ (space_convex d) Sp), E.
Qed.

Lemma corners_vertices d P m p : corners d P m p -> vertex_list P m p.
Proof.
  intro C. pose proof (corners_hull _ _ _ _ C) as E. split; [intro x; split|].
  - intro Vx. apply (vertex_generator P); [intro; apply E|exact Vx|apply E, Vx].
  - intros (t & T & ->). split; [now apply (corners_in d P m)|]. intros s v w Hs Pv Pw Mix.
    destruct (corners_exposed _ _ _ _ C t T) as (g & G & H).
    destruct (exposes_cuts d P m p g _ E G H) as [Valid Zero].
    assert (One : forall y, P y -> g y = 0 -> y = p t).
    { intros y Py Z. assert (Hy : spanned m p (eq t) y) by now apply Zero. clear Py Z.
      induction Hy as [y (u & _ & <- & ->)|? ? ? _ _ -> _ ->]; auto using mix_same. }
    assert (Z : g (p t) = 0) by now apply H. rewrite Mix, (affine_mix d g) in Z by exact G.
    pose proof (Valid v Pv). pose proof (Valid w Pw). rewrite (One v), (One w); auto; nra.
  - intros t u T U Eq. destruct (corners_exposed _ _ _ _ C t T) as (g & _ & H).
    apply (H u U). rewrite <- Eq. now apply H.
Qed.

Lemma spanned_label d P m p I t : corners d P m p -> (t < m)%nat -> spanned m p I (p t) -> I t.
Proof.
  intros C T H. destruct (corners_vertices d P m p C) as [V Distinct].
  apply (vertex_generator P) in H as (u & U & Iu & E).
  - now rewrite (Distinct t u).
  - intros x Hx. apply C. revert x Hx. apply spanned_least; auto using hull_convex, hull_listed.
  - apply V. now exists t.
Qed.

Lemma cuts_exposes d P m p g I : corners d P m p -> cuts P g (spanned m p I) -> exposes g m p I.
Proof.
  intros C [Valid Zero] t T. pose proof (corners_in d P m p t C T). split; [auto|]. split; intro.
  - now apply (spanned_label d P m p I t C T), Zero.
  - now apply Zero, spanned_in.
Qed.

Lemma face_exposed d P m p I : corners d P m p -> face d P (spanned m p I) <-> exposed d m p I.
Proof.
  intro C. split; intros (g & G & H); exists g; split; auto.
  - now apply (cuts_exposes d P).
  - apply (exposes_cuts d); auto. apply C.
Qed.

Definition same_faces d m p q := forall I, exposed d m p I <-> exposed d m q I.

Lemma same_faces_equivalent d P Q m p q :
  corners d P m p -> corners d Q m q -> same_faces d m p q -> equivalent_by d d P Q m p q.
Proof.
  intros CP CQ E. split; [|split]; eauto using corners_vertices.
  intro I. now rewrite !face_exposed.
Qed.

(* Every polytope is the hull of its vertices: drop points that the others span. *)
Definition skip (t i : nat) := if i <? t then i else S i.

Lemma skip_bound t i m : (i < m -> skip t i < S m)%nat.
Proof. unfold skip. destruct (i <? t); lia. Qed.

Lemma skip_onto t u m : (t < S m -> u < S m -> t <> u -> exists i, i < m /\ u = skip t i)%nat.
Proof.
  intros. unfold skip. destruct (lt_dec u t); [exists u|exists (u - 1)%nat];
    match goal with |- context [?a <? t] => destruct (Nat.ltb_spec a t) end; lia.
Qed.

Lemma corners_of_hull d P m : forall p, same P (hull (listed m p)) -> subset P (in_space d) ->
  exists n q, corners d P n q.
Proof.
  induction m as [|m IH]; intros p E Space; [exists O, p; split; auto; lia|].
  assert (Sp : forall t, (t < S m)%nat -> in_space d (p t))
    by (intros; now apply Space, E, hull_listed).
  destruct (search _ _ (S m) (fun t T => separation d m (fun i => p (skip t i)) (p t) (Sp t T)
    (fun i I => Sp _ (skip_bound t i m I)))) as [(t & T & Spanned)|Apart].
  - apply (IH (fun i => p (skip t i))); auto. intro x. rewrite (E x).
    split; apply listed_least; auto using hull_convex, hull_listed, skip_bound.
    intros u U. destruct (Nat.eq_dec t u) as [<-|Ne]; auto.
    destruct (skip_onto t u m T U Ne) as (i & I & ->). exact (hull_listed m _ i I).
  - exists (S m), p. split; auto. intros t T. destruct (Apart t T) as (g & G & Neg & Valid).
    exists (fun x => g x + - g (p t)). split; [now apply affine_plus|]. intros u U.
    destruct (Nat.eq_dec t u) as [<-|Ne]; [repeat split; lra|].
    destruct (skip_onto t u m T U Ne) as (i & I & ->). specialize (Valid i I).
    repeat split; [lra|intro; lra|tauto].
Qed.

Lemma polytope_corners d P : polytope d P -> exists m p, corners d P m p.
Proof. intros (Space & m & p & E). now apply (corners_of_hull d P m p). Qed.

Lemma vertex_list_corners d P m p : polytope d P -> vertex_list P m p -> corners d P m p.
Proof.
  intros HP [Vp Distinct]. destruct (polytope_corners d P HP) as (n & q & C).
  destruct (corners_vertices d P n q C) as [Vq _].
  assert (PQ : forall t, (t < m)%nat -> listed n q (p t))
    by (intros t T; apply Vq, Vp; now exists t).
  split.
  - intro x. rewrite (corners_hull _ _ _ _ C x).
    split; (apply listed_least; [apply hull_convex|]); intros t T; apply hull_in; auto.
    apply Vp, Vq. now exists t.
  - intros t T. destruct (PQ t T) as (i & I & ->). now apply C.
  - intros t T. destruct (PQ t T) as (i & I & Ei).
    destruct (corners_exposed _ _ _ _ C i I) as (g & G & H). exists g. split; auto. intros u U.
    destruct (PQ u U) as (j & J & Ej). split; [rewrite Ej; now apply H|]. split.
    + rewrite Ej. intro Z. apply (H j J) in Z. apply Distinct; congruence.
    + intros <-. rewrite Ei. now apply H.
Qed.
