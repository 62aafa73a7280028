(* Tangents of the parabola expose the vertices; its shortest chords expose the path's edges. *)
From Coq Require Import Reals Lra Lia.
From Certify Require Import Statement Convexity Level Hull.
Open Scope R_scope.

Lemma M_gt_1 d : (1 <= d)%nat -> 1 < M d.
Proof. intro. apply Rlt_pow_R1; [lra|lia]. Qed.

Lemma INR_gap t u : (t < u)%nat -> INR t + 1 <= INR u.
Proof. intro. rewrite <- S_INR. now apply le_INR. Qed.

Lemma p_grid d t : (1 <= d)%nat -> (t < 2 ^ d)%nat ->
  phi d (p d t) = INR t / (M d - 1) /\ phi' d (p d t) = h (INR t / (M d - 1)).
Proof.
  intros D T. pose proof (M_gt_1 d D). destruct (p_spec d t T) as (_ & _ & <- & ->).
  split; [|f_equal]; field; lra.
Qed.

Lemma p_injective d t u : (t < 2 ^ d)%nat -> (u < 2 ^ d)%nat -> p d t = p d u -> t = u.
Proof.
  intros T U E. apply INR_eq.
  destruct (p_spec d t T) as (_ & _ & <- & _), (p_spec d u U) as (_ & _ & <- & _). now rewrite E.
Qed.

(* The line through grid points t and u, pulled back to R^d and scaled to grid units. *)
Definition cut d t u x :=
  (M d - 1) ^ 2 * (phi' d x + phi d x) - (INR t + INR u) * (M d - 1) * phi d x + INR t * INR u.

Lemma cut_affine d t u : affine d (cut d t u).
Proof.
  apply (affine_combine d _ _ ((M d - 1) ^ 2) ((M d - 1) * (M d - 1 - INR t - INR u))
    (INR t * INR u) _ (phi'_affine d) (phi_affine d)).
  intro; unfold cut; ring.
Qed.

Lemma cut_p d t u s : (s < 2 ^ d)%nat -> cut d t u (p d s) = (INR s - INR t) * (INR s - INR u).
Proof. intro Hs. unfold cut. destruct (p_spec d s Hs) as (_ & _ & <- & ->). unfold h; ring. Qed.

Lemma cut_face d t u x : u = t \/ u = S t -> P d x ->
  0 <= cut d t u x /\ (cut d t u x = 0 -> segment (p d t) (p d u) x).
Proof.
  intros U Px. apply (hull_face d (listed d));
    auto using cut_affine, segment_convex, feasible_hull.
  intros y (s & Hs & ->). rewrite cut_p by exact Hs.
  assert (INR t <= INR u) by (apply le_INR; lia).
  assert (s = t \/ s = u \/ s < t \/ u < s)%nat as [->|[->|[L|L]]] by lia.
  - split; [lra|]. exists 0. rewrite mix_0. split; [lra|reflexivity].
  - split; [lra|]. exists 1. rewrite mix_1. split; [lra|reflexivity].
  - apply lt_INR in L. split; [|intro; exfalso]; nra.
  - apply lt_INR in L. split; [|intro; exfalso]; nra.
Qed.

Lemma p_vertex d t : (t < 2 ^ d)%nat -> vertex d (p d t).
Proof.
  intro T. split; [now apply p_spec|]. intros s v w Hs Pv Pw E.
  pose proof (cut_p d t t t T) as Z. rewrite E, (affine_mix d _ _ _ _ (cut_affine d t t)) in Z.
  destruct (cut_face d t t v (or_introl eq_refl) Pv) as [Gv Fv].
  destruct (cut_face d t t w (or_introl eq_refl) Pw) as [Gw Fw].
  destruct Fv as (a & _ & Ev); [nra|]. destruct Fw as (b & _ & Ew); [nra|].
  rewrite mix_same in Ev, Ew. congruence.
Qed.

Lemma vertex_listed d x : vertex d x -> listed d x.
Proof.
  intro Vx. pose proof (feasible_hull d x (proj1 Vx)) as Hx.
  induction Hx as [|s v w Hs Hv IH Hw _]; auto.
  assert (v = w) as <- by (apply (proj2 Vx s); auto using hull_feasible).
  rewrite mix_same in *. auto.
Qed.

Lemma p_edge d t : (S t < 2 ^ d)%nat -> edge d (p d t) (p d (S t)).
Proof.
  intro T'. assert (T : (t < 2 ^ d)%nat) by lia.
  split; [now apply p_vertex|]. split; [now apply p_vertex|].
  split; [intro E; apply p_injective in E; lia|].
  exists (cut d t (S t)). split; [apply cut_affine|].
  split; [intros; apply cut_face; auto|]. intro x. split.
  - intro Seg. split.
    + apply (P_convex d (p d t) (p d (S t))); auto; now apply p_spec.
    + destruct Seg as (s & _ & ->).
      rewrite (affine_mix d _ _ _ _ (cut_affine d t (S t))), !cut_p by assumption. ring.
  - intros [Px Z]. apply cut_face; auto.
Qed.
