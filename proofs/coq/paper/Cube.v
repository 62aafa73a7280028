(* P N d is combinatorially a product of polygons, and a cube for N = 4. *)
From Coq Require Import Arith Reals Lra Lia.
From Certify Require Import Statement StatementConstruction StatementProducts StatementParabola.
From Certify Require Import Convexity Vertices Product Polygon Level Hull.
Open Scope R_scope.

Lemma power_faces N v line : admissible N -> polygon N v line -> forall d, exists q,
  corners d (power (hull (listed N v)) d) (M N d) q /\ same_faces d (M N d) (p N d) q.
Proof.
  intros HN Poly. assert (Inhabited : (0 < N)%nat) by (destruct HN; lia).
  pose proof (polygon_corners Poly) as C. induction d as [| |e (q & Cq & Faces)] using level_ind.
  - exists (p N 0). split; [apply point_corners|easy].
  - exists (p N 1). split; [apply segment_corners|easy].
  - eexists. split; [exact (product_corners e 2 _ _ _ _ _ _ Cq C Inhabited)|].
    apply (stack_same_faces e 2); eauto using level_stackable, product_stackable.
    exact (polygon_faces (V_polygon _ N (M_positive N HN e) HN) Poly).
Qed.

Lemma power_equivalent N v line d A : admissible N -> polygon N v line ->
  same A (power (hull (listed N v)) d) -> combinatorially_equivalent d d (P N d) A.
Proof.
  intros HN Poly E. destruct (power_faces N v line HN Poly d) as (q & C & Faces).
  exists (M N d), (p N d), q. apply same_faces_equivalent; eauto using P_corners, corners_same.
Qed.

Definition square_corner k :=
  match k with 0%nat => plane 0 0 | 1%nat => plane 1 0 | 2%nat => plane 1 1 | _ => plane 0 1 end.
Definition square_side k (u : point) :=
  match k with 0%nat => u 1%nat | 1%nat => 1 - u 0%nat | 2%nat => 1 - u 1%nat | _ => u 0%nat end.

Lemma square_polygon : polygon 4 square_corner square_side.
Proof.
  split; [lia|intros [|[|[|k]]]; apply plane_space| |].
  - intros [|[|[|k]]]; [apply (affine_plane _ 0 1 0)|apply (affine_plane _ (-1) 0 1)|
      apply (affine_plane _ 0 (-1) 1)|apply (affine_plane _ 1 0 0)]; intro; simpl; ring.
  - intros [|[|[|[|k]]]] K [|[|[|[|j]]]] J; try lia; cbn; repeat split; lra || lia.
Qed.

Lemma square_hull : same (hull (listed 4 square_corner)) (cube 2).
Proof.
  intro u. rewrite (polygon_hull square_polygon). split; intros [Su H]; split; auto.
  - pose proof (H 0%nat ltac:(lia)). pose proof (H 1%nat ltac:(lia)).
    pose proof (H 2%nat ltac:(lia)). pose proof (H 3%nat ltac:(lia)).
    simpl in *. intros [|[|i]] I; lra || lia.
  - pose proof (H 0%nat ltac:(lia)). pose proof (H 1%nat ltac:(lia)).
    intros [|[|[|k]]] _; simpl; lra.
Qed.

Lemma cube_power d : same (cube d) (power (hull (listed 4 square_corner)) d).
Proof.
  induction d as [| |e IH] using level_ind; [easy..|]. intro z. split.
  - intros [Sz H]. destruct (join_onto e 2 z Sz) as (x & u & Sx & Su & ->). exists x, u.
    split; [apply IH|split; [apply square_hull|reflexivity]]; split; auto; intros i I.
    + rewrite <- (join_low e x u i I). apply H; lia.
    + rewrite <- (join_high e x u i). apply H; lia.
  - intros (x & u & X & U & ->). apply IH in X as [_ X]. apply square_hull in U as [Su U].
    split; [now apply (join_space e 2)|]. intros i I. unfold join.
    destruct (Nat.ltb_spec i e); [auto|apply U; lia].
Qed.

Theorem product_structure : Product_structure.
Proof.
  split; [|intro d; exact (power_equivalent 4 _ _ d _ admissible_4 square_polygon (cube_power d))].
  intros N d HN. eapply (power_equivalent N (grid N)); [exact HN| |easy]. destruct HN as [_ Four].
  apply (parabola_polygon N (fun t => INR t / (INR N - 1))); [lia|]. intro k. rewrite S_INR.
  apply le_INR in Four. simpl in Four. apply Rmult_lt_compat_r; [apply Rinv_0_lt_compat|]; lra.
Qed.
