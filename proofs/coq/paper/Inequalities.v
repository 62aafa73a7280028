(* P as a system A x <= b: it has the same points, is simple, and has rational entries. *)
From Coq Require Import Arith ZArith Reals Lra Lia List Permutation.
From Certify Require Import Statement StatementConstruction.
From Certify Require Import StatementAlgorithm StatementEdges StatementLowerBound.
From Certify Require Import Convexity Level Hull Simplicity Directions Rays.
Open Scope R_scope.

Lemma affine_coefficients d g x :
  affine d g -> dot d (fun j => g origin - g (axis j)) x = g origin - g x.
Proof.
  intros (b & a & G). rewrite (dot_local d _ (along origin (-1) a) x x).
  - rewrite !G, dot_comm, dot_along, !dot_origin, dot_comm. ring.
  - intros j J%Nat.ltb_lt. rewrite !G, dot_axis, J, dot_origin. unfold along, origin.
    split; ring.
Qed.

Lemma vertex_same A B v : same A B -> vertex A v -> vertex B v.
Proof. intros Same [V Extreme]. split; [now apply Same|]. intros s x y ? ?%Same ?%Same. eauto. Qed.

Lemma same_sym A B : same A B -> same B A.
Proof. intros Same x. symmetry. apply Same. Qed.

Lemma face_same d A B F : same A B -> face d A F -> face d B F.
Proof.
  intros Same (g & G & Valid & Cut). exists g. split; [exact G|].
  split; intro x; rewrite <- (Same x); auto.
Qed.

Lemma improving_edge_same d A B f v w :
  same A B -> improving_edge d A f v w -> improving_edge d B f v w.
Proof.
  intros Same ((V & W & Apart & Face) & Up). split; [|exact Up].
  split; [|split; [|split]]; eauto using vertex_same, face_same.
Qed.

Lemma has_facets_same d A B m : same A B -> has_facets d A m -> has_facets d B m.
Proof.
  assert (Proper : forall A B F, same A B -> proper_face d A F -> proper_face d B F).
  { intros X Y F Same (Face & x & In%Same & Out). split; eauto using face_same. }
  assert (Facet : forall A B F, same A B -> facet d A F -> facet d B F).
  { intros X Y F Same [Face Maximal]. split; eauto using same_sym. }
  intros Same (F & All & Distinct). exists F. split; [|exact Distinct].
  intro G. rewrite <- All. split; eauto using same_sym.
Qed.

Section System.
Variables N d : nat.
Local Notation Ab := (inequalities N d).

Lemma slack i x : (i < m_of Ab)%nat -> dot (n_of Ab) (A_of Ab i) x = b_of Ab i - row N d i x.
Proof.
  intro I. apply (affine_coefficients d (row N d i)).
  apply (proj1 (Forall_forall _ _) (rows_affine N d)), nth_In, I.
Qed.

Lemma feasible_P : same (feasible Ab) (P N d).
Proof.
  intro x. apply and_iff_compat_l. rewrite Forall_nth. split.
  - intros Rows i g I. specialize (Rows i I). rewrite slack in Rows by exact I.
    rewrite (nth_indep _ g (fun _ => 0) I). fold (row N d i). lra.
  - intros Rows i I. specialize (Rows i (fun _ => 0) I). rewrite slack by exact I.
    fold (row N d i) in Rows. lra.
Qed.

Lemma P_simple : admissible N -> simple Ab.
Proof.
  intros HN v V%(vertex_same _ _ _ feasible_P). apply (P_vertices N HN) in V as (t & T & ->).
  destruct (p_tight N HN d t T) as (tight & Distinct & Count & Tight).
  transitivity (length tight); [|exact Count].
  apply Permutation_length, NoDup_Permutation; [apply Eq_NoDup|exact Distinct|].
  intro i. rewrite in_Eq, Tight. split; intros [I Z]; (split; [exact I|]);
    pose proof (slack i (p N d t) I); lra.
Qed.
End System.

Lemma rational_IZR z : rational (IZR z).
Proof. exists z, 1%Z. split; [lia|field]. Qed.

Lemma rational_INR k : rational (INR k).
Proof. rewrite INR_IZR_INZ. apply rational_IZR. Qed.

Lemma rational_ring r s : rational r -> rational s ->
  rational (r + s) /\ rational (r - s) /\ rational (r * s).
Proof.
  intros (a & b & B & ->) (c & e & E & ->).
  split; [|split]; [exists (a * e + c * b)%Z|exists (a * e - c * b)%Z|exists (a * c)%Z];
    exists (b * e)%Z; (split; [lia|]);
    rewrite ?plus_IZR, ?minus_IZR, !mult_IZR; field; split; now apply not_0_IZR.
Qed.

Lemma rational_div r s : rational r -> rational s -> rational (r / s).
Proof.
  intros Top (a & b & B & ->). apply rational_ring; [exact Top|].
  destruct (Z.eq_dec a 0) as [->|A].
  - unfold Rdiv. rewrite Rmult_0_l, Rinv_0. apply rational_IZR.
  - exists b, a. split; [exact A|]. field. split; now apply not_0_IZR.
Qed.

Ltac rational_term :=
  repeat match goal with
  | |- rational (IZR _) => apply rational_IZR
  | |- rational (INR _) => apply rational_INR
  | |- rational (_ / _) => apply rational_div
  | |- rational (?r + ?s) => apply (rational_ring r s)
  | |- rational (?r - ?s) => apply (rational_ring r s)
  | |- rational (?r * ?s) => apply (rational_ring r s)
  | |- rational (if ?c then _ else _) => destruct c
  end; auto.

Lemma rational_rows N x : (forall j, rational (x j)) -> forall d i, rational (row N d i x).
Proof.
  intros X d i.
  assert (Phi : forall e, rational (phi e x)) by (intros [|[|]]; simpl; rational_term).
  enough (Rows : Forall (fun g => rational (g x)) (rows N d)).
  { unfold row. destruct (nth_in_or_default i (rows N d) (fun _ => 0)) as [I| ->]; [|rational_term].
    now apply (proj1 (Forall_forall _ _) Rows). }
  induction d as [[|[|e]] IH] using lt_wf_ind; cbn [rows].
  - constructor.
  - repeat apply Forall_cons; rational_term.
  - apply Forall_app. split; [auto|]. apply Forall_map, Forall_forall. intros k _.
    unfold side, v1, w1. cbv zeta. rational_term.
Qed.

Lemma P_rational N d : rational_system (inequalities N d).
Proof.
  intro i. cbn [inequalities A_of b_of].
  split; [|intro j]; rational_term; apply rational_rows; intro; unfold origin, axis; rational_term.
Qed.
