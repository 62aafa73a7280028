(* The improving edges of P form one path through all its vertices, and Algorithm 1 follows it. *)
From Coq Require Import Arith ZArith Reals Lra Lia List FunctionalExtensionality.
From Certify Require Import Statement StatementConstruction.
From Certify Require Import StatementAlgorithm StatementEdges StatementLowerBound.
From Certify Require Import StatementParabola Level Hull Facets Shadow Runs Objective Inequalities.
Open Scope R_scope.

Section Instance.
Variables N d : nat.
Hypotheses (HN : admissible N) (Hd : (1 <= d)%nat).
Local Notation m := (M N d).
Local Notation p := (p N d).
Local Notation up := (improving_edge d (P N d) (f N d)).
Local Notation last := (p (m - 1)%nat).
Let Large := M_gt_1 N HN d Hd.
Let Positive := M_positive N HN d.
Let Vertices := proj1 (P_vertices N HN d).
Let Distinct := proj2 (P_vertices N HN d).

Lemma vertex_at t : (t < m)%nat -> vertex (P N d) (p t).
Proof. intro. apply Vertices. now exists t. Qed.

Lemma Pi_p t : (t < m)%nat -> Pi N d (p t) = x_ m (INR t).
Proof.
  intro T. unfold Pi, x_. destruct (p_grid N HN d t Hd T) as [-> ->]. f_equal. field. lra.
Qed.

Lemma improves_next t u : (t < m)%nat -> (u < m)%nat -> improves (f N d) (p t) (p u) <-> u = S t.
Proof.
  intros T U. rewrite improves_projected, !Pi_p, (INR_IZR_INZ t), (INR_IZR_INZ u) by assumption.
  replace (Z.of_nat u) with (Z.of_nat t + (Z.of_nat u - Z.of_nat t))%Z by lia.
  rewrite improves_grid by exact Large. lia.
Qed.

Lemma up_iff t w : (t < m)%nat -> up (p t) w <-> (S t < m)%nat /\ w = p (S t).
Proof.
  intro T. split.
  - intros ((_ & (u & U & ->)%Vertices & _) & Up). now apply improves_next in Up as ->.
  - intros [T' ->]. split; [now apply p_edge|now apply improves_next].
Qed.

Lemma one_edge v : vertex (P N d) v -> v = last \/ exists! w, up v w.
Proof.
  intros (t & T & ->)%Vertices. destruct (Nat.eq_dec t (m - 1)) as [->|]; [now left|right].
  exists (p (S t)). split; [apply up_iff; intuition lia|]. now intros w [_ ->]%up_iff.
Qed.

Lemma path_iff t k v : (t < m)%nat ->
  improving_path d (P N d) (f N d) (p t) k v <-> (k + t < m)%nat /\ v = p (k + t)%nat.
Proof.
  intro T. split.
  - induction 1 as [|k v w _ [K ->] Edge]; [auto|now apply up_iff in Edge].
  - intros [K ->]. induction k as [|k IH]; [constructor|].
    apply (one_more _ _ _ _ _ (p (k + t)%nat)); [apply IH; lia|]. apply up_iff; [lia|auto].
Qed.

Lemma last_optimal : optimal (P N d) (f N d) last.
Proof.
  destruct (f_gradient N d) as [grad Grad].
  apply (sink_optimal d _ _ grad m p); auto using f_convex, P_hull.
  - intros x X. apply X.
  - intro x. apply Vertices.
  - apply vertex_at. lia.
  - intros v [|(w & Edge & _)]%one_edge; eauto.
Qed.

Lemma optimal_last t : (t < m)%nat -> optimal (P N d) (f N d) (p t) -> t = (m - 1)%nat.
Proof.
  intros T [_ Best]. specialize (Best last (proj1 last_optimal)). unfold f in Best.
  rewrite !Pi_p, !objective_grid in Best by (assumption || lia).
  apply Rmult_le_reg_r, INR_le in Best; [lia|]. apply Rdiv_lt_0_compat; nra.
Qed.

Lemma long_path : one_long_path N d.
Proof.
  split.
  - intros v [->|]%one_edge Not; [elim (Not last_optimal)|assumption].
  - exists p. split; [now apply P_vertices|]. split; [|exact Pi_p]. intros v w. split.
    + intro Edge. destruct (proj1 (Vertices v) ltac:(apply Edge)) as (t & T & ->).
      exists t. rewrite Nat.add_1_r. apply up_iff in Edge; tauto.
    + intros (t & T & -> & ->). rewrite Nat.add_1_r in *. apply up_iff; [lia|auto].
Qed.

Lemma iteration_count : needs (inequalities N d) (f N d) (m - 1) (p O).
Proof.
  pose proof (feasible_P N d) as Same. pose proof (same_sym _ _ Same) as Back.
  assert (Count : forall grad, gradient d (f N d) grad ->
    takes_exactly (inequalities N d) grad (m - 1) (p O) last /\
    optimal (feasible (inequalities N d)) (f N d) last).
  { intros grad Grad. apply (certificate_count _ (f N d) grad m p); auto using P_simple.
    - intros x X%Vertices. eauto using vertex_same.
    - intro x. rewrite (Same x). now apply P_hull.
    - apply f_convex.
    - intros v [|(w & Edge & Only)]%(vertex_same _ _ _ Same)%one_edge; [now left|right].
      exists w. split; eauto using improving_edge_same.
    - intros w Edge%(improving_edge_same _ _ _ _ _ _ Same)%up_iff; lia.
    - apply (vertex_same _ _ _ Back), vertex_at. lia.
    - assert (Path : improving_path d (P N d) (f N d) (p O) (m - 1) last).
      { apply path_iff; rewrite ?Nat.add_0_r; intuition lia. }
      elim Path; [constructor|]. eauto using one_more, improving_edge_same. }
  destruct (f_gradient N d) as [grad Grad]. split; [now exists grad|].
  exists last. split; [apply (Count grad Grad)|apply Count].
Qed.

Lemma count_from_x0 : needs_from_x0 N d (m - 1).
Proof.
  split; [apply feasible_P|]. exists (p O). split; [|exact iteration_count]. intro v. split.
  - intros [(t & T & ->)%Vertices Over]. rewrite Pi_p in Over by exact T. f_equal. apply INR_eq.
    apply (f_equal (fun x => x O * (INR m - 1))) in Over. simpl in *.
    field_simplify in Over; lra.
  - intros ->. split; [apply vertex_at|apply (Pi_p O)]; lia.
Qed.

Lemma diameter_of_P : monotone_diameter d (P N d) (f N d) (m - 1).
Proof.
  split.
  - intros v (t & T & ->)%Vertices. exists (m - 1 - t)%nat. split; [lia|].
    exists last. split; [|exact last_optimal]. apply path_iff; [exact T|]. split; [|f_equal]; lia.
  - exists (p O). split; [apply vertex_at; lia|]. intros j (w & Path & Best).
    apply path_iff in Path as [J ->]; [|lia]. apply optimal_last in Best; lia.
Qed.
End Instance.

Lemma facets_4 d : (1 <= d)%nat -> has_facets d (P 4 d) (2 * d).
Proof. rewrite <- rows_length_4. apply P_facets, admissible_4. Qed.

Theorem every_even_n : Every_even_N.
Proof. intros N d HN Hd. split; [now apply long_path|now apply count_from_x0]. Qed.

Theorem lemma_3_8 : Lemma_3_8.
Proof.
  split; [|intros m t k T _; apply improves_grid, lt_1_INR; lia].
  intros d Hd. pose proof (M_gt_1 4 admissible_4 d Hd). rewrite <- M_4.
  replace (fun t => _) with (grid (M 4 d)); [now apply P_shadow_vertices; [apply admissible_4|]|].
  apply functional_extensionality. intro t. unfold grid, h, x_. f_equal. field. lra.
Qed.

Theorem lemma_3_9 : Lemma_3_9.
Proof. intro d. apply long_path, admissible_4. Qed.

Theorem theorem_3_10 : Theorem_3_10.
Proof.
  intros d Hd. exists (2 * d)%nat. split; [now apply facets_4|]. split; [reflexivity|].
  rewrite Nat.mul_comm, Nat.div_mul, <- M_4 by lia. now apply count_from_x0; [apply admissible_4|].
Qed.

Theorem theorem_1_1 : Theorem_1_1.
Proof.
  intros d Hd. pose proof admissible_4 as HN. pose proof (feasible_P 4 d) as Same.
  exists (inequalities 4 d), (f 4 d), (p 4 d O).
  split; [reflexivity|]. split; [apply rows_length_4|]. split; [apply P_rational|]. split.
  { split; [intros x X; apply X|]. exists (M 4 d), (p 4 d). intro x.
    rewrite (Same x). now apply P_hull. }
  apply same_sym in Same. split; [now apply (has_facets_same _ _ _ _ Same), facets_4|].
  split; [apply f_quadratic|]. split; [apply f_convex|]. split.
  - now apply (vertex_same _ _ _ Same), vertex_at, M_positive.
  - rewrite <- M_4. now apply iteration_count.
Qed.

Theorem corollary_4_1 : Corollary_4_1.
Proof.
  intros d Hd. pose proof admissible_4 as HN. exists (P 4 d), (f 4 d).
  split; [now apply P_polytope|]. split; [now apply facets_4|].
  split; [apply f_quadratic|]. split; [apply f_convex|]. rewrite <- M_4. now apply diameter_of_P.
Qed.
