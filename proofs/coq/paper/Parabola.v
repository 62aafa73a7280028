(* The paper's Q_i is P N i, and with that the results of Section 3.1. *)
From Coq Require Import Arith Reals Lra Lia FunctionalExtensionality.
From Certify Require Import Statement StatementConstruction StatementProducts StatementParabola.
From Certify Require Import Convexity Vertices Product Polygon Level Hull Shadow Shear.
Open Scope R_scope.

Theorem lemma_3_4 : Lemma_3_4.
Proof.
  intros m N Hm HN. apply same_fan_normal; [| |destruct HN; lia|now apply V_W_same_fan].
  - exact (polygon_corners (V_polygon m N Hm HN)).
  - exact (polygon_corners (W_polygon m N Hm HN)).
Qed.

Lemma P_deformable N d (m := M N d) : admissible N -> (1 <= d)%nat ->
  deformable d 2 (P N d) (phi d) (V m N) (W m N) N (corner_v m N) (corner_w m N).
Proof.
  intros HN D. pose proof (M_positive N HN d) as Hm.
  pose proof (V_polygon m N Hm HN) as PV. pose proof (W_polygon m N Hm HN) as PW.
  split; [now apply P_polytope|]. split; [now apply P_full|]. split; [apply phi_linear|].
  split; [now apply phi_onto|].
  split; [exact (corners_polytope _ _ _ _ (polygon_corners PV))|].
  split; [exact (polygon_full PV)|].
  split; [exact (corners_polytope _ _ _ _ (polygon_corners PW))|].
  split; [exact (polygon_full PW)|].
  now apply lemma_3_4.
Qed.

Theorem extended_construction : Extended_construction.
Proof.
  intros N HN. split; [apply P_point|]. split; [apply P_segment|]. intro d.
  split; [now apply level_rows, P_corners|].
  split; intro D; pose proof (P_extended_parabola N d HN ltac:(lia)) as H.
  - split; [now apply P_deformable|]. split; [exact H|].
    pose proof (P_shadow_vertices N d HN D) as List. split; [|exact List].
    destruct (vertex_bijection _ _ _ _ _ (Pi_keeps_mix N d) (M_ge_2 N d HN D) H) as [Image One].
    split; [|exact One]. intro y. rewrite (Image y). apply List.
  - split; [now apply Pi_orthogonal|now apply (orthonormal_copy N d (P N d))].
Qed.

(* The first coordinates of the corners of V and W, merged in order. *)
Definition merged m N t := if Nat.even (t / 2 + t mod 2) then v1 m N (t / 2) else w1 m N (t / 2).

Lemma merged_ends m N k :
  merged m N (2 * k) = (if Nat.even k then v1 m N k else w1 m N k) /\
  merged m N (2 * k + 1) = if Nat.even k then w1 m N k else v1 m N k.
Proof.
  unfold merged. rewrite <- (Nat.div_unique (2 * k) 2 k 0), <- (Nat.mod_unique (2 * k) 2 k 0),
    <- (Nat.div_unique (2 * k + 1) 2 k 1), <- (Nat.mod_unique (2 * k + 1) 2 k 1), !Nat.even_add
      by lia.
  now destruct (Nat.even k).
Qed.

Lemma merged_values m N k (D := INR m * INR N - 1) :
  merged m N (2 * k) = INR m * INR k / D /\
    merged m N (2 * k + 1) = (INR m * INR k + INR m - 1) / D.
Proof.
  destruct (merged_ends m N k) as [-> ->], (ends m N k) as [-> ->]. now destruct (Nat.even k).
Qed.

Lemma union_hull m N a : (forall t, a t = merged m N t) ->
  same (hull (fun x => V m N x \/ W m N x)) (hull (listed (2 * N) (fun t => h (a t)))).
Proof.
  intros E x. rewrite (functional_extensionality _ _ E). split.
  - apply hull_mono. intros y [Y|Y]; revert y Y; apply (listed_least _ _ _ (hull_convex _));
      intros k K; apply hull_in; unfold corner_v, corner_w; destruct (merged_ends m N k) as [A B];
      destruct (Nat.even k); rewrite <- ?A, <- ?B; eexists; (split; [|reflexivity]); lia.
  - apply (listed_least _ _ _ (hull_convex _)). intros t T. apply hull_in.
    destruct (Nat.Even_or_Odd t) as [[k ->]|[k ->]], (merged_ends m N k) as [A B]; rewrite ?A, ?B;
      destruct (Nat.even k); [left|right|right|left]; apply hull_in; exists k; (split; [lia|auto]).
Qed.

Theorem union_of_polygons : Union_of_polygons.
Proof.
  intros m N HN. split.
  - intro Hm. eexists. eapply corners_vertices, (corners_same 2);
      [now apply (union_hull m N (merged m N))|].
    apply (polygon_corners (line := chord (2 * N) (merged m N))), parabola_polygon; [destruct HN;
      lia|].
    destruct (level_sizes m N ltac:(lia) HN) as [_ D]. apply Rinv_0_lt_compat in D.
    apply lt_1_INR in Hm. intro t. destruct (Nat.Even_or_Odd t) as [[k ->]|[k ->]].
    + rewrite <- (Nat.add_1_r (2 * k)). destruct (merged_values m N k) as [-> ->].
      apply Rmult_lt_compat_r; lra.
    + replace (S (2 * k + 1)) with (2 * S k)%nat by lia.
      destruct (merged_values m N k) as [_ ->], (merged_values m N (S k)) as [-> _]. rewrite S_INR.
      apply Rmult_lt_compat_r; lra.
  - unfold V, W. replace (corner_w 1 N) with (corner_v 1 N); [easy|]. extensionality k.
    unfold corner_v, corner_w, v1, w1. do 2 f_equal. change (INR 1) with 1. ring.
Qed.

Lemma Q_2_grid q : same (Q (2 * q) 2) (hull (listed (2 * q) (grid (2 * q)))).
Proof.
  cbn [Q]. rewrite <- (Nat.div_unique (2 * q) 2 q 0) by lia.
  apply (union_hull 2 q (fun t => INR t / (INR (2 * q) - 1))). intro t.
  destruct (Nat.Even_or_Odd t) as [[k ->]|[k ->]], (merged_values 2 q k) as [A B];
    rewrite ?A, ?B, ?plus_INR, !mult_INR; f_equal; simpl; ring.
Qed.

Lemma P_2_grid N : admissible N -> same (P N 2) (hull (listed N (grid N))).
Proof.
  intros HN y. pose proof (P_shadow N 2 HN ltac:(lia) y) as E. cbn [M] in E.
  rewrite Nat.mul_1_r in E. rewrite <- E.
  assert (Fixed : forall x, P N 2 x -> Pi N 2 x = x).
  { intros x [Sx _]. extensionality i. destruct i as [|[|i]]; simpl; [| |rewrite Sx by lia]; ring. }
  split; [intro; exists y|intros (x & X & ->)]; now rewrite Fixed.
Qed.

Lemma Q_rows N j : admissible N -> same (Q N (2 * S j)) (P N (2 * S j)).
Proof.
  intro HN. induction j as [|j IH]; intro z.
  - rewrite (P_2_grid N HN z). destruct HN as [[q ->] _]. apply Q_2_grid.
  - replace (2 * S (S j))%nat with (S (S (2 * S j))) by lia.
    rewrite (level_rows N HN _ (P_corners N HN _) z), M_even.
    change (Q N (S (S (2 * S j))) z) with (deformed_product (2 * S j) (Q N (2 * S j))
      (phi (2 * S j)) (V (N ^ (2 * S j / 2)) N) (W (N ^ (2 * S j / 2)) N) z).
    rewrite <- (Nat.div_unique (2 * S j) 2 (S j) 0) by lia.
    split; intros (x & v & w & X & H); exists x, v, w; (split; [now apply IH|exact H]).
Qed.

Lemma paper_N n d : paper_parameters n d -> admissible (n / d) /\ n = (d * (n / d))%nat.
Proof.
  intros (_ & D & q & _ & Two & E). rewrite <- (Nat.div_unique n d (2 * q) 0) by lia.
  repeat split; [now exists q|lia..].
Qed.

Theorem rows_describe_q : Rows_describe_Q.
Proof. intros n d i H [[|j] ->] I; [lia|]. now apply Q_rows, paper_N. Qed.

Lemma paper_counts n d i : paper_parameters n d -> Nat.Even i -> let N := (n / d)%nat in
  (i * n / (2 * d) = N * (i / 2) + 2 * (i mod 2) /\ N ^ (i / 2) = M N i)%nat.
Proof.
  intros H [j ->] N. destruct (paper_N n d H) as [_ E]. fold N in E. destruct H as (_ & D & _).
  rewrite M_even, <- (Nat.div_unique (2 * j) 2 j 0), <- (Nat.mod_unique (2 * j) 2 j 0) by lia.
  split; auto. symmetry. apply (Nat.div_unique _ _ _ 0); [lia|]. rewrite E at 1. ring.
Qed.

Theorem lemma_3_5 : Lemma_3_5.
Proof.
  intros n d i H Even [I _]. cbv zeta. destruct (paper_N n d H) as [HN _].
  pose proof (rows_describe_q n d i H Even I) as E. split; [|split; [|now apply Pi_orthogonal]].
  - intro a. rewrite <- (phi_onto _ i HN ltac:(lia) a).
    split; intros (x & X & Ea); exists x; (split; [now apply E|exact Ea]).
  - destruct (paper_counts n d i H Even) as [-> ->].
    apply (extended_parabola_same _ _ _ _ _ _ E), P_extended_parabola; [exact HN|lia].
Qed.

Theorem theorem_3_6 : Theorem_3_6.
Proof.
  intros n d H. pose proof H as (Even & D & q & _ & _ & E).
  destruct (lemma_3_5 n d d H Even ltac:(lia)) as (_ & Parabola & _).
  rewrite <- (Nat.div_unique n 2 (d * q) 0) by lia.
  rewrite <- (Nat.div_unique (d * n) (2 * d) (d * q) 0) in Parabola by (rewrite ?E; lia).
  exact (orthonormal_copy _ _ _ _ _ D Parabola).
Qed.

Lemma paper_M n d : paper_parameters n d -> (2 <= (n / d) ^ (d / 2))%nat.
Proof.
  intro H. pose proof H as (Even & D & _). destruct (paper_counts n d d H Even) as [_ ->].
  apply M_ge_2; [now apply paper_N|lia].
Qed.

Theorem corollary_3_7 : Corollary_3_7.
Proof.
  intros n d A a b H. exact (vertex_bijection _ _ _ _ _ (project_keeps_mix d a b) (paper_M n d H)).
Qed.

Theorem theorem_1_2 : Theorem_1_2.
Proof.
  intros n d H. destruct (theorem_3_6 n d H) as (A & a & b & Rows & Parabola). exists A, a, b.
  destruct (corollary_3_7 n d A a b H Parabola) as [Image _].
  destruct (shadow_vertices _ _ _ _ _ (paper_M n d H) Parabola) as [Grid _].
  do 3 (split; [apply Parabola|]). split; [exact Rows|]. intro y.
  rewrite (Image y), (Grid y). now apply grid_points, paper_M.
Qed.
