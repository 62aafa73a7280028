(* One level of the construction: the polygons V and W, and the rows over a point of P N e. *)
From Coq Require Import Arith Reals Lra Lia List.
From Certify Require Import Statement StatementConstruction StatementProducts StatementParabola.
From Certify Require Import Convexity Vertices Product Polygon.
Open Scope R_scope.

Lemma level_ind (A : nat -> Prop) :
  A 0%nat -> A 1%nat -> (forall e, A e -> A (S (S e))) -> forall d, A d.
Proof. intros ? ? ? d. enough (A d /\ A (S d)) by tauto. induction d; intuition auto. Qed.

Lemma admissible_4 : admissible 4. Proof. split; [now exists 2%nat|lia]. Qed.

Lemma M_4 d : M 4 d = (2 ^ d)%nat.
Proof. induction d using level_ind; cbn [M Nat.pow]; lia. Qed.

Lemma M_even N j : M N (2 * j) = (N ^ j)%nat.
Proof.
  induction j as [|j IH]; auto. replace (2 * S j)%nat with (S (S (2 * j))) by lia.
  cbn [M Nat.pow]. now rewrite IH.
Qed.

Lemma M_positive N : admissible N -> forall d, (1 <= M N d)%nat.
Proof. intros [_ ?] d. induction d using level_ind; cbn [M]; nia. Qed.

Lemma M_gt_1 N : admissible N -> forall d, (1 <= d)%nat -> 1 < INR (M N d).
Proof.
  intros HN [|[|e]] D; apply lt_1_INR; cbn [M]; try lia.
  pose proof (M_positive N HN e). destruct HN. nia.
Qed.

(* The rows are affine. *)
Lemma phi_affine d : affine d (phi d).
Proof. destruct d as [|[|e]]; [apply affine_const|apply affine_coordinate; lia..]. Qed.

Lemma phi'_affine N d : affine d (phi' N d).
Proof.
  induction d as [| |e IH] using level_ind; try apply affine_const.
  apply (affine_SS _ _ 0 1 (((INR (M N e) - 1) / (INR (M N (S (S e))) - 1)) ^ 2) 0 _ IH).
  intro; cbn [phi']; ring.
Qed.

Lemma side_affine N e k : affine (S (S e)) (side N e k).
Proof.
  unfold side. set (a := v1 _ N k). set (b := v1 _ N (next N k)). set (c := w1 _ N k * _).
  set (s := if S k =? N then _ else _).
  apply (affine_SS _ _ (s * (1 - a - b)) s (s * (c - a * b)) (s * a * b) _ (phi_affine e)).
  intro; ring.
Qed.

Lemma rows_affine N d : Forall (affine d) (rows N d).
Proof.
  induction d as [| |e IH] using level_ind; cbn [rows].
  - constructor.
  - repeat constructor; [apply affine_coordinate; lia|].
    apply (affine_S _ _ (-1) _ (affine_const _ 1)). intro; ring.
  - apply Forall_app. split.
    + revert IH. apply Forall_impl. intros g G. apply (affine_SS _ g 0 0 1 0 _ G). intro; ring.
    + apply Forall_map, Forall_forall. auto using side_affine.
Qed.

Lemma row_affine N d i : affine d (row N d i).
Proof.
  unfold row. destruct (nth_in_or_default i (rows N d) (fun _ => 0)) as [I| ->].
  - revert I. apply Forall_forall, rows_affine.
  - apply affine_const.
Qed.

(* The rows by number. *)
Lemma sides_length N e a n : length (map (side N e) (seq a n)) = n.
Proof. revert a. induction n; simpl; auto. Qed.

Lemma rows_length_SS N e : length (rows N (S (S e))) = (length (rows N e) + N)%nat.
Proof. cbn [rows]. induction (rows N e); simpl; auto using sides_length. Qed.

Lemma rows_length N d : length (rows N d) = (N * (d / 2) + 2 * (d mod 2))%nat.
Proof.
  induction d as [| |e IH] using level_ind; [simpl; lia..|]. rewrite rows_length_SS, IH.
  pose proof (Nat.div_mod e 2). pose proof (Nat.mod_upper_bound e 2).
  rewrite <- (Nat.div_unique (S (S e)) 2 (S (e / 2)) (e mod 2)),
    <- (Nat.mod_unique (S (S e)) 2 (S (e / 2)) (e mod 2)); lia.
Qed.

Lemma rows_length_4 d : length (rows 4 d) = (2 * d)%nat.
Proof. rewrite rows_length. pose proof (Nat.div_mod d 2). lia. Qed.

Lemma row_cases N e i : (i < length (rows N (S (S e))) ->
  i < length (rows N e) \/ exists k, k < N /\ i = length (rows N e) + k)%nat.
Proof.
  rewrite rows_length_SS. intro. destruct (lt_dec i (length (rows N e))); auto.
  right. exists (i - length (rows N e))%nat. lia.
Qed.

Lemma P_rows N d x :
  P N d x <-> in_space d x /\ forall i, (i < length (rows N d))%nat -> 0 <= row N d i x.
Proof.
  unfold P, polyhedron, row. rewrite Forall_nth. split; intros [Sx H]; split; auto.
  intros i g I. rewrite (nth_indep _ g (fun _ => 0) I). auto.
Qed.

Lemma row_old N e i x u :
  (i < length (rows N e))%nat -> row N (S (S e)) i (join e x u) = row N e i x.
Proof.
  intro I. rewrite <- (join_old e _ x u (row_affine N e i)). unfold row. cbn [rows].
  now rewrite app_nth1.
Qed.

(* Corner k of V and of W are the two ends of the k-th block of m grid points. *)
Lemma ends m N k (D := INR m * INR N - 1) :
  let first := INR m * INR k / D in let last := (INR m * INR k + INR m - 1) / D in
  v1 m N k = (if Nat.even k then first else last) /\ w1 m N k = if Nat.even k then last else first.
Proof.
  unfold v1, w1. fold D. destruct (Nat.Even_or_Odd k) as [[j E]|[j E]].
  - rewrite <- (Nat.div_unique k 2 j 0), <- (Nat.mod_unique k 2 j 0) by lia.
    rewrite E, Nat.even_mul, mult_INR. simpl. split; f_equal; ring.
  - rewrite <- (Nat.div_unique k 2 j 1), <- (Nat.mod_unique k 2 j 1) by lia.
    rewrite E, Nat.even_add, Nat.even_mul, plus_INR, mult_INR. simpl. split; f_equal; ring.
Qed.

Definition fibre_line m N t k u := (1 - t) * chord N (v1 m N) k u + t * chord N (w1 m N) k u.

Section Polygons.
Variables m N : nat.
Hypothesis (Hm : (1 <= m)%nat) (HN : admissible N).

Lemma level_sizes : 1 <= INR m /\ 0 < INR m * INR N - 1.
Proof. destruct HN as [_ L]. apply le_INR in Hm, L. simpl in Hm, L. nra. Qed.

Lemma ends_increase k : v1 m N k < v1 m N (S k) /\ w1 m N k < w1 m N (S k).
Proof.
  destruct level_sizes as [? D], (ends m N k) as [-> ->], (ends m N (S k)) as [-> ->].
  apply Rinv_0_lt_compat in D. rewrite Nat.even_succ, <- Nat.negb_even, S_INR.
  destruct (Nat.even k); split; apply Rmult_lt_compat_r; lra.
Qed.

Lemma V_polygon : polygon N (corner_v m N) (chord N (v1 m N)).
Proof. apply parabola_polygon; [destruct HN; lia|apply ends_increase]. Qed.

Lemma W_polygon : polygon N (corner_w m N) (chord N (w1 m N)).
Proof. apply parabola_polygon; [destruct HN; lia|apply ends_increase]. Qed.

(* The three slope identities in the proof of Lemma 3.4. *)
Lemma same_slopes k : w1 m N k + w1 m N (next N k) = v1 m N k + v1 m N (next N k).
Proof.
  destruct (ends m N k) as [-> ->], (ends m N (next N k)) as [-> ->].
  assert (Nat.even (next N k) = negb (Nat.even k)) as ->; [|destruct (Nat.even k); simpl; lra].
  rewrite Nat.negb_even, <- Nat.even_succ. unfold next.
  destruct (Nat.eqb_spec (S k) N) as [->|]; auto.
  symmetry. apply Nat.even_spec, HN.
Qed.

Lemma sides_parallel : parallel N (chord N (v1 m N)) (chord N (w1 m N)).
Proof.
  intros k _. unfold chord. rewrite same_slopes. set (s := if S k =? N then _ else _).
  exists (s * (w1 m N k * w1 m N (next N k) - v1 m N k * v1 m N (next N k))). intro; ring.
Qed.

Lemma V_W_same_fan : same_fan 2 N (corner_v m N) (corner_w m N).
Proof. exact (parallel_same_fan V_polygon W_polygon sides_parallel). Qed.

Lemma fibre_polygon t : 0 <= t <= 1 ->
  polygon N (fun k => mix t (corner_v m N k) (corner_w m N k)) (fibre_line m N t).
Proof. exact (polygon_mix t V_polygon W_polygon sides_parallel). Qed.

(* The computation in the proof of Lemma 3.5 and in Appendix A. *)
Lemma fibre_corner k s t (u := mix t (corner_v m N k) (corner_w m N k)) (D := INR m * INR N - 1) :
  (s < m)%nat -> t * (INR m - 1) = INR s ->
  u 0%nat * D = INR (index m k s) /\
  u 1%nat + ((INR m - 1) / D) ^ 2 * (t ^ 2 - t) = u 0%nat ^ 2 - u 0%nat.
Proof.
  intros Hs E. destruct level_sizes as [_ Pos]. unfold u, mix, corner_v, corner_w, index, turn.
  cbn [h plane]. destruct (ends m N k) as [-> ->]. fold D in Pos |- *. rewrite plus_INR, mult_INR.
  destruct (Nat.even k); rewrite ?minus_INR, <- E by lia; simpl INR; split; field; lra.
Qed.
End Polygons.

Lemma row_new N e k x u : admissible N -> (k < N)%nat ->
  row N (S (S e)) (length (rows N e) + k) (join e x u) = fibre_line (M N e) N (phi e x) k u.
Proof.
  intros HN K. unfold row. cbn [rows].
  rewrite app_nth2_plus, (nth_indep _ _ (side N e 0)), map_nth, seq_nth
    by now rewrite ?sides_length.
  unfold side, fibre_line, chord. cbn [Nat.add].
  rewrite (join_high e x u 0 : join e x u e = _), (join_high e x u 1 : join e x u (S e) = _),
    (join_old e _ x u (phi_affine e)), same_slopes by exact HN. ring.
Qed.
