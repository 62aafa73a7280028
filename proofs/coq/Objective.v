(* The objective: convexity, the derivative along a segment, and the maximiser. *)
From Coq Require Import Reals Lra Lia.
From Certify Require Import Statement Convexity Level Hull Faces.
Open Scope R_scope.

Definition slope d v w := f d w - f d v - (phi d w - phi d v) ^ 2.

Lemma f_mix d s v w :
  f d (mix s v w) = f d v + s * slope d v w + s ^ 2 * (phi d w - phi d v) ^ 2.
Proof.
  unfold slope, f.
  rewrite (affine_mix d _ _ _ _ (phi_affine d)), (affine_mix d _ _ _ _ (phi'_affine d)). ring.
Qed.

Lemma f_below_chord d s v w : 0 <= s <= 1 -> f d (mix s v w) <= (1 - s) * f d v + s * f d w.
Proof.
  intro Hs. rewrite f_mix. unfold slope.
  assert (0 <= s * (1 - s) * (phi d w - phi d v) ^ 2); [|lra].
  apply Rmult_le_pos; [nra|apply pow2_ge_0].
Qed.

Lemma f_derivative d v w : derivable_pt_lim (fun s => f d (mix s v w)) 0 (slope d v w).
Proof.
  intros eps Heps. set (q := (phi d w - phi d v) ^ 2). assert (Q : 0 <= q) by apply pow2_ge_0.
  assert (Hr : 0 < eps / (q + 1)) by (apply Rdiv_lt_0_compat; lra).
  exists (mkposreal _ Hr). cbn [pos]. intros s Hs Small. rewrite !f_mix. fold q.
  match goal with |- Rabs ?error < _ => replace error with (s * q) by now field end.
  rewrite Rabs_mult, (Rabs_pos_eq q Q). pose proof (Rabs_pos s).
  assert (eps / (q + 1) * (q + 1) = eps) by (field; lra). nra.
Qed.

Lemma last_in_range d : (2 ^ d - 1 < 2 ^ d)%nat.
Proof. pose proof (Nat.pow_nonzero 2 d). lia. Qed.

Section Dimension.
Variable d : nat.
Hypothesis D : (1 <= d)%nat.

Lemma f_p t : (t < 2 ^ d)%nat -> f d (p d t) = 3 / 2 * INR t * / (M d - 1) ^ 2.
Proof.
  intro T. pose proof (M_gt_1 d D). unfold f. destruct (p_grid d t D T) as [-> ->].
  unfold h. field. lra.
Qed.

Lemma unit_positive : 0 < / (M d - 1) ^ 2.
Proof. pose proof (M_gt_1 d D). apply Rinv_0_lt_compat. nra. Qed.

(* Lemma 3.8 of the paper, the last vertex included. *)
Lemma slope_p t u (k := INR u - INR t) : (t < 2 ^ d)%nat -> (u < 2 ^ d)%nat ->
  slope d (p d t) (p d u) = k * (3 / 2 - k) * / (M d - 1) ^ 2.
Proof.
  intros T U. pose proof (M_gt_1 d D). unfold slope, k. rewrite !f_p by assumption.
  destruct (p_grid d t D T) as [-> _], (p_grid d u D U) as [-> _]. field. lra.
Qed.

Lemma improving_iff t w : (t < 2 ^ d)%nat ->
  improving_edge d (p d t) w <-> (S t < 2 ^ d)%nat /\ w = p d (S t).
Proof.
  intro T. pose proof unit_positive as Unit. split.
  - intros ((_ & Vw & _) & l & L & Pos). destruct (vertex_listed d w Vw) as (u & U & ->).
    rewrite (uniqueness_limite _ _ _ _ L (f_derivative d _ _)), slope_p in Pos by assumption.
    assert (0 < (INR u - INR t) * (3 / 2 - (INR u - INR t))) as K.
    { apply (Rmult_lt_reg_r _ _ _ Unit). lra. }
    clear Pos Unit. assert (u = S t \/ u <= t \/ S t < u)%nat as [->|[G|G]] by lia; auto; exfalso.
    + apply le_INR in G. nra.
    + apply INR_gap in G. rewrite S_INR in G. nra.
  - intros [T' ->]. split; [now apply p_edge|]. eexists. split; [apply f_derivative|].
    rewrite slope_p, S_INR by assumption. apply Rmult_lt_0_compat; [nra|exact Unit].
Qed.

Lemma below_last x (last := p d (2 ^ d - 1)) : P d x -> x = last \/ f d x < f d last.
Proof.
  intro Px. apply feasible_hull in Px.
  induction Px as [x (t & T & ->)|s v w Hs _ IHv _ IHw].
  - assert (t = 2 ^ d - 1 \/ t < 2 ^ d - 1)%nat as [->|L] by lia; auto. right.
    unfold last. rewrite !f_p by auto using last_in_range. apply lt_INR in L.
    apply Rmult_lt_compat_r; [apply unit_positive|lra].
  - assert (B : f d (mix s v w) <= (1 - s) * f d v + s * f d w) by (apply f_below_chord; lra).
    destruct IHv as [->|], IHw as [->|]; [left; apply mix_same|right; nra..].
Qed.

Lemma optimal_iff x : optimal d x <-> x = p d (2 ^ d - 1).
Proof.
  assert (Last : P d (p d (2 ^ d - 1))) by apply p_spec, last_in_range. split.
  - intros [Px Best]. specialize (Best _ Last). destruct (below_last x Px); [assumption|lra].
  - intros ->. split; auto. intros y Py. destruct (below_last y Py) as [->|]; lra.
Qed.
End Dimension.
