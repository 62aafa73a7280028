(* The shadow of P N d, and the bijection between a polytope's vertices and its shadow's. *)
From Coq Require Import Arith ZArith Reals Lra Lia FinFun FunctionalExtensionality.
From Certify Require Import Statement StatementConstruction StatementProducts StatementParabola.
From Certify Require Import Convexity Separation Vertices Product Polygon Level Hull Facets.
Open Scope R_scope.

Lemma plane_keeps_mix d g g' : affine d g -> affine d g' -> keeps_mix (fun x => plane (g x) (g' x)).
Proof.
  intros G G' s v w. rewrite (affine_mix d g), (affine_mix d g') by assumption.
  extensionality i. unfold mix. destruct i as [|[|i]]; simpl; ring.
Qed.

Lemma project_keeps_mix d a b : keeps_mix (project d a b).
Proof. apply (plane_keeps_mix d); apply linear_affine; now eexists. Qed.

Lemma Pi_keeps_mix N d : keeps_mix (Pi N d).
Proof. apply (plane_keeps_mix d); auto using phi_affine, phi'_affine. Qed.

Lemma image_hull T A m q q' : keeps_mix T -> same A (hull (listed m q)) ->
  (forall t, (t < m)%nat -> T (q t) = q' t) -> same (image T A) (hull (listed m q')).
Proof.
  intros HT Hull E y. split.
  - intros (x & Ax & ->). apply Hull in Ax. revert x Ax.
    apply (hull_map T _ _ _ HT (hull_convex _)).
    intros t L. rewrite E by exact L. now apply hull_listed.
  - induction 1 as [y (t & L & ->)|s ? ? Hs _ (v & Av & ->) _ (w & Aw & ->)].
    + exists (q t). split; [now apply Hull, hull_listed|symmetry; auto].
    + exists (mix s v w). split; auto. apply Hull, hull_mix; auto; now apply Hull.
Qed.

(* Tangents of the parabola expose the grid points. *)
Lemma grid_corners m : (2 <= m)%nat -> corners 2 (hull (listed m (grid m))) m (grid m).
Proof.
  intro Hm. apply lt_1_INR in Hm. split; [easy|intros; apply plane_space|]. intros t _.
  set (a := INR t / (INR m - 1)). exists (fun u => a ^ 2 + (1 - 2 * a) * u 0%nat + 1 * u 1%nat).
  split; [now eapply affine_plane|]. intros u _. cbn [grid h plane]. set (b := INR u / (INR m - 1)).
  replace (_ + _) with (Rsqr (a - b)) by (unfold Rsqr; ring). split; [apply Rle_0_sqr|]. split.
  - intro Z. apply Rsqr_0_uniq in Z. apply INR_eq, (Rmult_eq_reg_r (/ (INR m - 1))).
    + unfold a, b in Z. lra.
    + apply Rinv_neq_0_compat. lra.
  - intros <-. unfold Rsqr, a, b. ring.
Qed.

Lemma finite_choice (C : nat -> nat -> Prop) m :
  (forall t, (t < m)%nat -> exists s, C t s) -> exists f, forall t, (t < m)%nat -> C t (f t).
Proof.
  induction m as [|m IH]; intro H; [exists S; lia|].
  destruct IH as [f F]; auto. destruct (H m) as [s Hs]; auto.
  exists (fun t => if t =? m then s else f t). intros t T.
  destruct (Nat.eqb_spec t m) as [->|]; [exact Hs|apply F; lia].
Qed.

Lemma shadow_vertices d A k m T : (2 <= m)%nat -> extended_parabola d A k m T ->
  vertex_list (image T A) m (grid m).
Proof.
  intros Hm (_ & _ & _ & E).
  exact (corners_vertices _ _ _ _ (corners_same _ _ _ _ _ E (grid_corners m Hm))).
Qed.

(* Each vertex of the shadow comes from a vertex, and both have m of them. *)
Theorem vertex_bijection d A k m T : keeps_mix T -> (2 <= m)%nat ->
  extended_parabola d A k m T -> bijection T (vertex A) (vertex (image T A)).
Proof.
  intros HT Hm H. destruct (shadow_vertices d A k m T Hm H) as [Below Distinct].
  destruct H as (HA & _ & (q & List) & _).
  pose proof (image_hull T A m q (fun t => T (q t)) HT
    (corners_hull _ _ _ _ (vertex_list_corners d A m q HA List)) (fun _ _ => eq_refl)) as Hull.
  destruct List as [Above _].
  destruct (finite_choice (fun t s => (s < m)%nat /\ grid m t = T (q s)) m) as [f F].
  { intros t L. assert (Vt : vertex (image T A) (grid m t)) by (apply Below; now exists t).
    apply (vertex_generator (image T A) (listed m (fun t => T (q t)))); auto.
    - intro. apply Hull.
    - apply Hull, Vt. }
  assert (Onto : bSurjective m f).
  { apply bInjective_bSurjective; [intros t L; now apply F|]. intros t u L U E.
    apply Distinct; auto. destruct (F t L) as [_ ->], (F u U) as [_ ->]. now rewrite E. }
  assert (Over : forall x, vertex A x -> exists t, (t < m)%nat /\ x = q (f t) /\ T x = grid m t).
  { intros x X. apply Above in X as (s & Hs & ->). destruct (Onto s Hs) as (t & L & <-).
    exists t. repeat split; auto. symmetry. now apply F. }
  split; [intro y; split|].
  - intros (x & X & ->). destruct (Over x X) as (t & L & _ & ->). apply Below. now exists t.
  - intro Y. apply Below in Y as (t & L & ->). destruct (F t L). exists (q (f t)).
    split; auto. apply Above. now exists (f t).
  - intros x y X Y. destruct (Over x X) as (t & L & -> & ->), (Over y Y) as (u & U & -> & ->).
    intro E. now rewrite (Distinct t u).
Qed.

Lemma grid_points m y : (2 <= m)%nat ->
  listed m (grid m) y <-> exists x z, y = h x /\ 0 <= x <= 1 /\ x * (INR m - 1) = IZR z.
Proof.
  intro Hm. apply lt_1_INR in Hm. split.
  - intros (t & T & ->). exists (INR t / (INR m - 1)), (Z.of_nat t). rewrite <- INR_IZR_INZ.
    assert (INR t / (INR m - 1) * (INR m - 1) = INR t) by (field; lra).
    apply le_INR in T. rewrite S_INR in T. pose proof (pos_INR t). repeat split; auto; nra.
  - intros (x & z & -> & X & E). assert (Z : (0 <= z)%Z) by (apply le_IZR; nra).
    rewrite <- (Z2Nat.id z Z), <- INR_IZR_INZ in E. exists (Z.to_nat z).
    split; [apply INR_lt; nra|]. unfold grid. rewrite <- E. f_equal. field. lra.
Qed.

Lemma dot_two e a u x :
  dot (S (S e)) (join e a u) x = dot e a x + u 0%nat * x e + u 1%nat * x (S e).
Proof.
  cbn [dot]. rewrite (join_high e a u 0 : join e a u e = _),
    (join_high e a u 1 : join e a u (S e) = _).
  do 2 f_equal. apply dot_local. auto using join_low.
Qed.

Lemma dot_two_join e a u b w : dot (S (S e)) (join e a u) (join e b w) =
  dot e a b + u 0%nat * w 0%nat + u 1%nat * w 1%nat.
Proof. rewrite (dot_join e 2 a u b w : dot (S (S e)) _ _ = _). simpl. ring. Qed.

Lemma dot_null d x : dot d (fun _ => 0) x = 0.
Proof. apply dot_zero. intros; ring. Qed.

Lemma phi_linear d : linear d (phi d).
Proof.
  destruct d as [|[|e]]; [now exists (plane 0 0)|exists (plane 1 0); intro; simpl; ring|].
  exists (join e (fun _ => 0) (plane 1 0)). intro. rewrite dot_two, dot_null. simpl. ring.
Qed.

Lemma phi'_row N e : linear e (phi' N e) ->
  exists b, forall x, phi' N (S (S e)) x = dot (S (S e)) (join e b (plane 0 1)) x.
Proof.
  intros [b B]. cbn [phi']. set (c := _ ^ 2). exists (fun i => c * b i). intro x.
  rewrite dot_two, B, !(dot_comm e _ x), (dot_combine e x b b (fun i => c * b i) c 0); simpl;
    intros; ring.
Qed.

Lemma phi'_linear N d : linear d (phi' N d).
Proof.
  induction d as [| |e IH] using level_ind; try (exists (fun _ => 0); intro; now rewrite dot_null).
  destruct (phi'_row N e IH) as [b B]. now eexists.
Qed.

Lemma Pi_orthogonal N d : (2 <= d)%nat -> orthogonal_rows d (Pi N d).
Proof.
  destruct d as [|[|e]]; [lia..|]. intros _. destruct (phi'_row N e (phi'_linear N e)) as [b B].
  exists (join e (fun _ => 0) (plane 1 0)), (join e b (plane 0 1)). split.
  - intro x. unfold Pi, project. rewrite <- B, dot_two, dot_null. f_equal. simpl. ring.
  - rewrite !dot_two_join, !dot_null. simpl.
    pose proof (dot_nonnegative e b b (fun i _ => Rle_0_sqr (b i))). lra.
Qed.

Section Construction.
Variables (N d : nat).
Hypothesis (HN : admissible N) (D : (1 <= d)%nat).

Lemma M_ge_2 : (2 <= M N d)%nat.
Proof. apply (INR_lt 1), M_gt_1; assumption. Qed.

Lemma P_shadow : same (image (Pi N d) (P N d)) (hull (listed (M N d) (grid (M N d)))).
Proof.
  apply (image_hull _ _ _ _ _ (Pi_keeps_mix N d) (P_hull N HN d)). intros t T. unfold Pi.
  now destruct (p_grid N HN d t D T) as [-> ->].
Qed.

Lemma P_extended_parabola :
  extended_parabola d (P N d) (N * (d / 2) + 2 * (d mod 2)) (M N d) (Pi N d).
Proof.
  rewrite <- rows_length. split; [now apply P_polytope|]. split; [now apply P_facets|].
  split; [eexists; now apply P_vertices|exact P_shadow].
Qed.

Lemma P_shadow_vertices : vertex_list (image (Pi N d) (P N d)) (M N d) (grid (M N d)).
Proof. exact (shadow_vertices _ _ _ _ _ M_ge_2 P_extended_parabola). Qed.

Lemma phi_onto : onto_unit_interval (phi d) (P N d).
Proof.
  intro a. split.
  - intros (x & X & <-). exact (P_range N HN d x (P_corners N HN d) X).
  - intro A. pose proof M_ge_2. pose proof (M_gt_1 N HN d D).
    assert (First : (0 < M N d)%nat) by lia. assert (Last : (M N d - 1 < M N d)%nat) by lia.
    exists (mix a (p N d 0) (p N d (M N d - 1))). split.
    + apply (P_hull N HN), (hull_convex _ _ _ _ (hull_listed _ _ _ First) (hull_listed _ _ _ Last)).
      now exists a.
    + rewrite (affine_mix d _ _ _ _ (phi_affine d)), (proj1 (p_grid N HN d _ D First)),
        (proj1 (p_grid N HN d _ D Last)), minus_INR by lia. simpl. field. lra.
Qed.
End Construction.
