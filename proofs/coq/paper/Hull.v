(* The vertices p N d t. They lie over the parabola's grid, and P N d is their convex hull. *)
From Coq Require Import Arith Reals Lra Lia List FunctionalExtensionality.
From Certify Require Import Statement StatementConstruction StatementProducts StatementParabola.
From Certify Require Import Convexity Vertices Product Polygon Level.
Open Scope R_scope.

Fixpoint p (N d : nat) : nat -> point :=
  match d with
  | O | S O => fun t => plane (INR t) 0
  | S (S e) => stack e (phi e) (corner_v (M N e) N) (corner_w (M N e) N) (M N e) (p N e)
  end.

Lemma p_index N e k s : (s < M N e)%nat -> p N (S (S e)) (index (M N e) k s) =
  join e (p N e s) (mix (phi e (p N e s)) (corner_v (M N e) N k) (corner_w (M N e) N k)).
Proof. apply stack_index. Qed.

Lemma P_point N : same (P N 0) (cube 0).
Proof. intro x. split; intros [Sx _]; (split; [exact Sx|]); [lia|constructor]. Qed.

Lemma P_segment N : same (P N 1) (cube 1).
Proof.
  intro x. unfold P, polyhedron, cube. cbn [rows]. rewrite !Forall_cons_iff.
  split; intros [Sx H]; split; auto.
  - intros [|i] I; [lra|lia].
  - specialize (H O Nat.lt_0_1). repeat split; auto; lra.
Qed.

Lemma point_corners N : corners 0 (cube 0) 1 (p N 0).
Proof.
  assert (Sp : forall t, (t < 1)%nat -> in_space 0 (p N 0 t)).
  { intros [|t] T [|[|i]] _; auto; lia. }
  split; auto.
  - intro x. split.
    + intros [Sx _]. apply hull_in. exists O. split; auto. extensionality i.
      rewrite Sx, Sp; auto; lia.
    + intro H. split; [|lia]. now apply (listed_least _ _ _ (space_convex 0) Sp).
  - intros t T. exists (fun _ => 0). split; [apply affine_const|]. repeat split; [lra|lia].
Qed.

Lemma segment_corners N : corners 1 (cube 1) 2 (p N 1).
Proof.
  assert (Sp : forall t, (t < 2)%nat -> in_space 1 (p N 1 t)) by (intros t _ [|[|i]] I; auto; lia).
  pose proof (affine_coordinate 1 0 Nat.lt_0_1) as X. split; auto.
  - intro x. split.
    + intros [Sx H]. apply (hull_convex _ (p N 1 0) (p N 1 1)); auto using hull_listed.
      exists (x O). split; auto. extensionality i. unfold mix.
      destruct i as [|[|i]]; simpl; [|rewrite Sx by lia..]; ring.
    + intro H. split; [now apply (listed_least _ _ _ (space_convex 1) Sp)|]. intros [|i] I; [|lia].
      revert x H. apply (hull_range 1 _ _ _ X). intros [|[|t]] T; simpl; lra || lia.
  - intros t T. exists (fun x => INR t + (1 - 2 * INR t) * x O). split.
    + apply (affine_S _ _ (1 - 2 * INR t) _ (affine_const _ (INR t))). reflexivity.
    + intros u U. destruct t as [|[|t]], u as [|[|u]]; try lia; simpl; repeat split; lra || lia.
Qed.

Lemma on_segment a : 0 <= a <= 1 -> cube 1 (plane a 0).
Proof. intro A. split; [intros [|[|i]] I|intros [|i] I]; auto; lia. Qed.

Lemma segment_full : full_dimensional 1 (cube 1).
Proof.
  intros g (b & a & E) Z x. pose proof (Z _ (on_segment 0 ltac:(lra))) as Z0.
  pose proof (Z _ (on_segment 1 ltac:(lra))) as Z1. rewrite E in *. simpl in *.
  replace (a O) with 0; lra.
Qed.

Section Construction.
Variable N : nat.
Hypothesis HN : admissible N.

Lemma p_spec d : forall t, (t < M N d)%nat -> let a := phi d (p N d t) in
  0 <= a <= 1 /\ a * (INR (M N d) - 1) = INR t /\ phi' N d (p N d t) = a ^ 2 - a.
Proof.
  induction d as [| |e IH] using level_ind; intros t T.
  - destruct t; simpl in *; [lra|lia].
  - destruct t as [|[|t]]; simpl in *; lra || lia.
  - assert (Range : 0 <= INR t /\ INR t + 1 <= INR (M N (S (S e))))
      by (rewrite <- S_INR; auto using pos_INR, le_INR).
    pose proof (M_gt_1 N HN (S (S e)) ltac:(lia)).
    destruct (index_onto N (M N e) t T) as (k & s & K & Hs & ->).
    destruct (IH s Hs) as (_ & Grid & Par).
    destruct (fibre_corner (M N e) N (M_positive N HN e) HN k s _ Hs Grid) as [X Y].
    rewrite p_index by exact Hs. set (u := mix _ _ _) in *. cbn [phi phi' M] in *.
    rewrite (join_high e _ u 0 : join e _ u e = _), (join_high e _ u 1 : join e _ u (S e) = _),
      (join_old e _ _ u (phi'_affine N e)), Par.
    rewrite mult_INR, (Rmult_comm (INR N)) in *. split; [|auto]. clear Y Par Grid IH. nra.
Qed.

Lemma p_grid d t : (1 <= d)%nat -> (t < M N d)%nat ->
  let a := INR t / (INR (M N d) - 1) in phi d (p N d t) = a /\ phi' N d (p N d t) = a ^ 2 - a.
Proof.
  intros D T. pose proof (M_gt_1 N HN d D). destruct (p_spec d t T) as (_ & <- & ->).
  split; field; lra.
Qed.

Lemma level_stackable e :
  stackable e 2 (phi e) (M N e) (p N e) N (corner_v (M N e) N) (corner_w (M N e) N).
Proof.
  split; [apply phi_affine|apply p_spec|destruct HN; lia|split; apply plane_space|].
  apply V_W_same_fan; auto using M_positive.
Qed.

Lemma level_polygon e t : 0 <= t <= 1 -> polygon N
  (fun k => mix t (corner_v (M N e) N k) (corner_w (M N e) N k)) (fibre_line (M N e) N t).
Proof. apply fibre_polygon; auto using M_positive. Qed.

Lemma P_range e x : corners e (P N e) (M N e) (p N e) -> P N e x -> 0 <= phi e x <= 1.
Proof.
  intros C X. apply C in X. revert x X. apply (hull_range e _ _ _ (phi_affine e)), p_spec.
Qed.

(* The rows of level e + 2 describe the deformed product. *)
Lemma level_rows e : corners e (P N e) (M N e) (p N e) ->
  same (P N (S (S e))) (deformed_product e (P N e) (phi e) (V (M N e) N) (W (M N e) N)).
Proof.
  intros C z.
  rewrite (deformed_fibres (level_stackable e) (corners_hull _ _ _ _ C)), P_rows by easy.
  assert (Poly := fun x X => polygon_hull (level_polygon e _ (P_range e x C X))).
  split.
  - intros [Sz Rows]. destruct (join_onto e 2 z Sz) as (x & u & Sx & Su & ->).
    rewrite rows_length_SS in Rows. assert (X : P N e x).
    { apply P_rows. split; auto. intros i I. rewrite <- (row_old N e i x u I). apply Rows; lia. }
    exists x, u. split; auto. split; auto. apply (Poly x X). split; auto. intros k K.
    rewrite <- row_new by assumption. apply Rows; lia.
  - intros (x & u & X & U & ->). apply (Poly x X) in U as [Su Inside]. apply P_rows in X as [_ Old].
    split; [now apply (join_space e 2)|]. intros i I.
    destruct (row_cases N e i I) as [|(k & K & ->)]; [rewrite row_old|rewrite row_new]; auto.
Qed.

Theorem P_corners d : corners d (P N d) (M N d) (p N d).
Proof.
  induction d as [| |e IH] using level_ind.
  - exact (corners_same _ _ _ _ _ (P_point N) (point_corners N)).
  - exact (corners_same _ _ _ _ _ (P_segment N) (segment_corners N)).
  - apply (corners_same _ _ _ _ _ (level_rows e IH)), (deformed_corners e 2);
      auto using level_stackable.
    + exact (polygon_corners (V_polygon _ N (M_positive N HN e) HN)).
    + exact (polygon_corners (W_polygon _ N (M_positive N HN e) HN)).
Qed.

Lemma P_hull d : same (P N d) (hull (listed (M N d) (p N d))).
Proof. apply P_corners. Qed.

Lemma P_polytope d : polytope d (P N d).
Proof. eapply corners_polytope, P_corners. Qed.

Lemma P_vertices d : vertex_list (P N d) (M N d) (p N d).
Proof. eapply corners_vertices, P_corners. Qed.

Lemma p_feasible d t : (t < M N d)%nat -> P N d (p N d t).
Proof. eapply corners_in, P_corners. Qed.

Lemma P_full d : full_dimensional d (P N d).
Proof.
  induction d as [| |e IH] using level_ind; intros g G Z z.
  - rewrite (affine_local 0 g z (p N 0 0) G) by lia. apply Z, p_feasible. auto.
  - apply (segment_full g G). intros x X. now apply Z, P_segment.
  - destruct (affine_split e 2 g G) as (a & c & A & C & E).
    assert (Fibre : forall x, P N e x -> forall u, c u + a x = 0).
    { intros x X. apply (polygon_full (level_polygon e _ (P_range e x (P_corners e) X)) _
        (affine_plus 2 c (a x) C)). intros u U. rewrite Rplus_comm, <- E.
      apply Z, (level_rows e (P_corners e)), (deformed_fibres (level_stackable e) (P_hull e));
        try easy.
      now exists x, u. }
    rewrite (affine_local _ g z (join e z (fun i => z (i + e)%nat)) G), E.
    + apply (IH _ (affine_plus e a _ A)). intros x X. rewrite Rplus_comm. now apply Fibre.
    + intros i _. unfold join. destruct (Nat.ltb_spec i e); [|f_equal; lia]; reflexivity.
Qed.

(* The chord between neighbours on the parabola exposes the edge between their vertices. *)
Lemma p_edge d t : (S t < M N d)%nat -> edge d (P N d) (p N d t) (p N d (S t)).
Proof.
  intro T'. assert (T : (t < M N d)%nat) by lia. destruct (P_vertices d) as [Vertex Distinct].
  split; [apply Vertex; now exists t|]. split; [apply Vertex; now exists (S t)|].
  split; [intro E; apply Distinct in E; lia|].
  set (D := INR (M N d) - 1).
  set (g := fun x => D ^ 2 * phi' N d x + D * (D - 2 * INR t - 1) * phi d x + INR t * (INR t + 1)).
  assert (G : affine d g)
    by (now eapply (affine_combine d _ _ _ _ _ _ (phi'_affine N d) (phi_affine d))).
  destruct (exposes_cuts d _ _ _ g (fun s => s = t \/ s = S t) (P_hull d) G) as [Valid Zero].
  { intros s Hs. replace (g (p N d s)) with ((INR s - INR t) * (INR s - INR (S t)))
      by (unfold g, D; rewrite S_INR; destruct (p_spec d s Hs) as (_ & <- & ->); ring).
    pose proof (S_INR t). assert (s = t \/ s = S t \/ s < t \/ S t < s)%nat as [->|[->|L]] by lia.
    1-2: repeat split; auto; lra.
    assert (0 < (INR s - INR t) * (INR s - INR (S t)))
      by (destruct L as [L|L]; apply lt_INR in L; nra).
    repeat split; [lra|intro; lra|lia]. }
  exists g. split; [exact G|]. split; [exact Valid|]. intro x. rewrite <- Zero. split.
  - apply hull_convex; apply spanned_in; auto.
  - apply (spanned_least _ _ _ _ (segment_convex _ _)). intros s _ [-> | ->].
    + exists 0. rewrite mix_0. split; [lra|reflexivity].
    + exists 1. rewrite mix_1. split; [lra|reflexivity].
Qed.
End Construction.
