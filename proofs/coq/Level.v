(* One deformed product: over each point of P e, the fibre of P (e + 2) is a quadrilateral
   whose corners lie on a shifted parabola and move affinely with the point. *)
From Coq Require Import Reals Lra Lia List FunctionalExtensionality.
From Certify Require Import Statement Convexity.
Open Scope R_scope.

Lemma level_ind (Q : nat -> Prop) :
  Q 0%nat -> Q 1%nat -> (forall e, Q e -> Q (S (S e))) -> forall d, Q d.
Proof. intros ? ? ? d. enough (Q d /\ Q (S d)) by tauto. induction d; intuition. Qed.

Ltac corners k := destruct k as [|[|[|[|k]]]]; [| | | |exfalso; lia].

Lemma M_ge_1 d : 1 <= M d. Proof. apply pow_R1_Rle; lra. Qed.
Lemma M_SS e : M (S (S e)) = 4 * M e. Proof. unfold M; simpl; ring. Qed.
Lemma M_INR d : INR (2 ^ d) = M d. Proof. rewrite pow_INR. reflexivity. Qed.

Lemma phi_affine d : affine d (phi d).
Proof.
  destruct d as [|[|e]].
  - apply affine_const.
  - apply (affine_S _ _ 1 _ (affine_const _ 0)). intro; simpl; ring.
  - apply (affine_SS _ _ 1 0 0 0 _ (affine_const _ 0)). intro; simpl; ring.
Qed.

Lemma phi'_affine d : affine d (phi' d).
Proof.
  induction d as [| |e IH] using level_ind; try apply affine_const.
  apply (affine_SS _ _ 0 1 (((M e - 1) / (4 * M e - 1)) ^ 2) 0 _ IH). intro; simpl; ring.
Qed.

Lemma side_affine e j k : affine (S (S e)) (side e j k).
Proof.
  set (a := V (M e) j). set (b := V (M e) k).
  apply (affine_SS _ _ (1 - a - b) 1 (W (M e) j * W (M e) k - a * b) (a * b) _ (phi_affine e)).
  intro; unfold side, a, b; ring.
Qed.

Lemma all_rows_affine d : Forall (affine d) (rows d).
Proof.
  induction d as [| |e IH] using level_ind; simpl.
  - constructor.
  - repeat constructor.
    + apply (affine_S _ _ 1 _ (affine_const _ 0)). intro; ring.
    + apply (affine_S _ _ (-1) _ (affine_const _ 1)). intro; ring.
  - apply Forall_app. split.
    + revert IH. apply Forall_impl. intros g G. apply (affine_SS _ g 0 0 1 0 _ G). intro; ring.
    + repeat constructor; try apply side_affine.
      apply (affine_combine _ _ _ (-1) 0 0 _ (side_affine e 3 0) (affine_const _ 0)). intro; ring.
Qed.

Lemma row_affine d g : In g (rows d) -> affine d g.
Proof. apply Forall_forall, all_rows_affine. Qed.

Lemma P_convex d : convex (P d).
Proof.
  intros v w x [Sv Hv] [Sw Hw] (s & Hs & ->). split; [now apply in_space_mix|].
  rewrite Forall_forall in *. intros g G. rewrite (affine_mix d g) by now apply row_affine.
  specialize (Hv g G). specialize (Hw g G). nra.
Qed.

Definition extend e (z : point) a b : point :=
  fun i => if i =? e then a else if i =? S e then b else z i.

Ltac coordinate :=
  unfold extend; repeat match goal with |- context [?i =? ?j] =>
    destruct (Nat.eqb_spec i j); try (exfalso; lia) end.

Lemma extend_x e z a b : extend e z a b e = a. Proof. now coordinate. Qed.
Lemma extend_y e z a b : extend e z a b (S e) = b. Proof. now coordinate. Qed.

Lemma extend_old e g z a b : affine e g -> g (extend e z a b) = g z.
Proof. intro G. apply (affine_local e); auto. intros. now coordinate. Qed.

Lemma extend_space e z a b : in_space e z -> in_space (S (S e)) (extend e z a b).
Proof. intros H i Hi. coordinate. apply H; lia. Qed.

Lemma extend_onto e x : in_space (S (S e)) x -> exists z a b, in_space e z /\ x = extend e z a b.
Proof.
  intro H. exists (extend e x 0 0), (x e), (x (S e)). split.
  - intros i Hi. coordinate; auto. apply H; lia.
  - pointwise. coordinate; now subst.
Qed.

Definition h a := a ^ 2 - a.
(* Zero on the line through the parabola's points at a and b, positive above it. *)
Definition chord a b x y := y - (a + b - 1) * x + a * b.

Lemma chord_h a b x : chord a b x (h x) = (x - a) * (x - b).
Proof. unfold chord, h; ring. Qed.

Definition X e k z := (1 - phi e z) * V (M e) k + phi e z * W (M e) k.
Definition shift e z := ((M e - 1) / (4 * M e - 1)) ^ 2 * - h (phi e z).
Definition over e z a b := extend e z a (b + shift e z).
Definition lift e k z := over e z (X e k z) (h (X e k z)).

Ltac level_field e := pose proof (M_ge_1 e); unfold X, shift, chord, h, V, W; simpl nth; field; lra.

Lemma lift_mix e k s v w : (k < 4)%nat -> lift e k (mix s v w) = mix s (lift e k v) (lift e k w).
Proof.
  intro K. apply functional_extensionality; intro i. unfold mix at 2. unfold lift, over.
  coordinate; [| |reflexivity]; unfold X, shift; rewrite (affine_mix e _ _ _ _ (phi_affine e)).
  - ring.
  - corners k; level_field e.
Qed.

Lemma X_scaled e z (s := phi e z * (M e - 1)) (D := 4 * M e - 1) :
  X e 0 z * D = s /\ X e 1 z * D = 2 * M e - 1 - s /\
  X e 2 z * D = 2 * M e + s /\ X e 3 z * D = 4 * M e - 1 - s.
Proof. unfold s, D. repeat split; level_field e. Qed.

Lemma X_order e z : 0 <= phi e z <= 1 ->
  0 <= X e 0 z /\ X e 0 z < X e 1 z /\ X e 1 z < X e 2 z /\ X e 2 z < X e 3 z /\ X e 3 z <= 1.
Proof.
  intro U. pose proof (M_ge_1 e). destruct (X_scaled e z) as (A & B & C & D).
  assert (0 <= phi e z * (M e - 1) <= M e - 1) by nra.
  repeat split; first [apply (Rmult_le_reg_r (4 * M e - 1))|apply (Rmult_lt_reg_r (4 * M e - 1))];
    lra.
Qed.

Lemma side_over e z a b :
  side e 0 1 (over e z a b) = chord (X e 0 z) (X e 1 z) a b /\
  side e 1 2 (over e z a b) = chord (X e 1 z) (X e 2 z) a b /\
  side e 2 3 (over e z a b) = chord (X e 2 z) (X e 3 z) a b /\
  side e 3 0 (over e z a b) = chord (X e 0 z) (X e 3 z) a b.
Proof.
  unfold side, over. rewrite extend_x, extend_y, (extend_old e _ _ _ _ (phi_affine e)).
  repeat split; level_field e.
Qed.

Lemma rows_over (Q : R -> Prop) e z a b :
  Forall (fun g => Q (g (over e z a b))) (rows (S (S e))) <->
  Forall (fun g => Q (g z)) (rows e) /\
  Q (chord (X e 0 z) (X e 1 z) a b) /\ Q (chord (X e 1 z) (X e 2 z) a b) /\
  Q (chord (X e 2 z) (X e 3 z) a b) /\ Q (- chord (X e 0 z) (X e 3 z) a b).
Proof.
  simpl rows. rewrite Forall_app, !Forall_cons_iff, Forall_nil_iff.
  destruct (side_over e z a b) as (-> & -> & -> & ->).
  enough (Forall (fun g => Q (g (over e z a b))) (rows e) <-> Forall (fun g => Q (g z)) (rows e))
    by tauto.
  rewrite !Forall_forall. unfold over.
  split; intros H g G; specialize (H g G); now rewrite (extend_old e g) in * by now apply row_affine.
Qed.

Lemma lift_feasible e k z : (k < 4)%nat -> 0 <= phi e z <= 1 -> P e z -> P (S (S e)) (lift e k z).
Proof.
  intros K U [Sz Hz]. split; [now apply extend_space|].
  apply (rows_over (Rle 0)). split; [exact Hz|]. rewrite !chord_h.
  pose proof (X_order e z U). corners k; repeat split; nra.
Qed.

(* The three chords, suitably scaled, are barycentric coordinates. *)
Lemma triangle C e z a b c x y :
  convex C -> a < b -> b < c ->
  C (over e z a (h a)) -> C (over e z b (h b)) -> C (over e z c (h c)) ->
  0 <= chord a b x y -> 0 <= chord b c x y -> 0 <= - chord a c x y -> C (over e z x y).
Proof.
  intros HC ? ? Ca Cb Cc ? ? ?.
  apply (convex_triangle C _ _ _ (chord b c x y / ((b - a) * (c - a)))
    (- chord a c x y / ((b - a) * (c - b))) (chord a b x y / ((c - a) * (c - b))) _ HC Ca Cb Cc).
  1-3: apply Rmult_le_pos; [assumption|apply Rlt_le, Rinv_0_lt_compat, Rmult_lt_0_compat; lra].
  - unfold chord; field; lra.
  - intro i. unfold over, chord, h. coordinate; field; lra.
Qed.

Lemma fibre C e x : (forall z, P e z -> 0 <= phi e z <= 1) -> convex C ->
  (forall k z, (k < 4)%nat -> P e z -> C (lift e k z)) -> P (S (S e)) x -> C x.
Proof.
  intros U HC L [Sx Hx]. destruct (extend_onto e x Sx) as (z & a & b & Sz & ->).
  replace b with (b - shift e z + shift e z) in * by ring.
  set (y := b - shift e z) in *. fold (over e z a y) in *.
  apply (rows_over (Rle 0)) in Hx. destruct Hx as (Hz & ? & ? & ? & ?).
  assert (Pz : P e z) by now split. pose proof (X_order e z (U z Pz)).
  destruct (Rle_dec 0 (chord (X e 0 z) (X e 2 z) a y)).
  - apply (triangle C e z (X e 0 z) (X e 2 z) (X e 3 z)); try (apply L; auto); auto; lra.
  - apply (triangle C e z (X e 0 z) (X e 1 z) (X e 2 z)); try (apply L; auto); auto; lra.
Qed.
