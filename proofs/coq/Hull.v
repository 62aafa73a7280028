(* The points p d t: they lie over the parabola's grid, and P d is their convex hull. *)
From Coq Require Import Reals Lra Lia List FunctionalExtensionality.
From Certify Require Import Statement Convexity Level.
Open Scope R_scope.

(* Corner k runs through the previous level upward for even k and downward for odd k. *)
Fixpoint p (d t : nat) : point :=
  match d with
  | O => fun _ => 0
  | S O => fun i => match i with O => INR t | _ => 0 end
  | S (S e) =>
      let m := (2 ^ e)%nat in
      if t <? m then lift e 0 (p e t)
      else if t <? 2 * m then lift e 1 (p e (2 * m - 1 - t))
      else if t <? 3 * m then lift e 2 (p e (t - 2 * m))
      else lift e 3 (p e (4 * m - 1 - t))
  end.

Definition listed d x := exists t, (t < 2 ^ d)%nat /\ x = p d t.

Definition index (m k s : nat) : nat :=
  match k with 0 => s | 1 => 2 * m - 1 - s | 2 => 2 * m + s | _ => 4 * m - 1 - s end%nat.

Lemma pow_SS e : (2 ^ S (S e) = 4 * 2 ^ e)%nat. Proof. simpl; lia. Qed.

Lemma p_index e k s : (k < 4)%nat -> (s < 2 ^ e)%nat ->
  p (S (S e)) (index (2 ^ e) k s) = lift e k (p e s).
Proof.
  intros K Hs. cbn [p]. cbv zeta. generalize dependent (2 ^ e)%nat. intros m Hs.
  corners k; unfold index;
    repeat match goal with |- context [?a <? ?b] =>
      destruct (Nat.ltb_spec a b); try (exfalso; lia) end; do 2 f_equal; lia.
Qed.

Lemma index_onto m t : (t < 4 * m -> exists k s, k < 4 /\ s < m /\ t = index m k s)%nat.
Proof.
  intro T. assert (t < m \/ m <= t < 2 * m \/ 2 * m <= t < 3 * m \/ 3 * m <= t)%nat
    as [|[|[|]]] by lia.
  - exists 0%nat, t. simpl; lia.
  - exists 1%nat, (2 * m - 1 - t)%nat. simpl; lia.
  - exists 2%nat, (t - 2 * m)%nat. simpl; lia.
  - exists 3%nat, (4 * m - 1 - t)%nat. simpl; lia.
Qed.

Lemma p_spec d : forall t, (t < 2 ^ d)%nat ->
  P d (p d t) /\ 0 <= phi d (p d t) <= 1 /\
  phi d (p d t) * (M d - 1) = INR t /\ phi' d (p d t) = h (phi d (p d t)).
Proof.
  induction d as [| |e IH] using level_ind; intros t T.
  - replace t with 0%nat by (simpl in T; lia). unfold P, in_space, h; simpl.
    repeat split; auto; lra.
  - assert (E : INR t = 0 \/ INR t = 1) by (destruct t as [|[|]]; simpl in *; auto; lia).
    unfold P, M, h; simpl. repeat split; try nra.
    + intros [|i] Hi; [lia|reflexivity].
    + repeat apply Forall_cons; auto; lra.
  - rewrite pow_SS in T. destruct (index_onto _ _ T) as (k & s & K & Hs & ->).
    rewrite p_index by assumption. destruct (IH s Hs) as (Pz & U & Grid & Par).
    split; [now apply lift_feasible|]. set (z := p e s) in *.
    cbn [phi phi']. unfold lift, over.
    rewrite extend_x, extend_y, (extend_old e _ _ _ _ (phi'_affine e)), Par, M_SS.
    split; [|split].
    + pose proof (X_order e z U). corners k; lra.
    + destruct (X_scaled e z) as (? & ? & ? & ?).
      corners k; unfold index;
        rewrite ?minus_INR, ?plus_INR, ?mult_INR, ?M_INR by lia; simpl INR; lra.
    + unfold shift; ring.
Qed.

Lemma hull_feasible d x : hull (listed d) x -> P d x.
Proof. apply hull_least; [apply P_convex|]. intros y (t & T & ->). now apply p_spec. Qed.

Lemma hull_range d x : hull (listed d) x -> 0 <= phi d x <= 1.
Proof.
  induction 1 as [x (t & T & ->)|]; [now apply p_spec|].
  rewrite (affine_mix d _ _ _ _ (phi_affine d)). nra.
Qed.

Lemma hull_lift e k z :
  (k < 4)%nat -> hull (listed e) z -> hull (listed (S (S e))) (lift e k z).
Proof.
  intro K. induction 1 as [z (s & Hs & ->)|].
  - apply hull_in. exists (index (2 ^ e) k s). split; [|now rewrite p_index].
    rewrite pow_SS. corners k; unfold index; lia.
  - rewrite lift_mix by exact K. now apply hull_mix.
Qed.

Theorem feasible_hull d : forall x, P d x -> hull (listed d) x.
Proof.
  induction d as [| |e IH] using level_ind; intros x Px.
  - apply hull_in. exists 0%nat. split; [auto|]. pointwise. apply Px; lia.
  - destruct Px as [Sx Hx]. simpl in Hx. rewrite !Forall_cons_iff in Hx.
    apply (hull_convex (listed 1) (p 1 0) (p 1 1) x).
    1-2: apply hull_in; eexists; (split; [|reflexivity]); simpl; lia.
    exists (x O). split; [lra|]. apply functional_extensionality.
    intros [|i]; unfold mix; simpl; [|rewrite Sx by lia]; ring.
  - apply (fibre _ e); auto using hull_range, hull_convex, hull_lift.
Qed.
