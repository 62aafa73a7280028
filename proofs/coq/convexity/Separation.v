(* Farkas' lemma, and the separation of a point from a polytope. *)
From Coq Require Import Arith Reals Lra Lia FunctionalExtensionality.
From Certify Require Import Statement Convexity.
Open Scope R_scope.

Definition in_cone n m (a : nat -> point) (b : point) := exists c,
  (forall t, (t < m)%nat -> 0 <= c t) /\ forall i, (i < n)%nat -> b i = dot m c (fun t => a t i).

Lemma dot_nonnegative d a x : (forall i, (i < d)%nat -> 0 <= a i * x i) -> 0 <= dot d a x.
Proof. induction d; intro H; simpl; [lra|]. apply Rplus_le_le_0_compat; auto. Qed.

Lemma in_cone_S n m a b c last : (forall t, (t < m)%nat -> 0 <= c t) -> 0 <= last ->
  (forall i, (i < n)%nat -> b i = dot m c (fun t => a t i) + last * a m i) -> in_cone n (S m) a b.
Proof.
  intros C L E. exists (fun t => if t =? m then last else c t). split.
  - intros t T. destruct (Nat.eqb_spec t m); auto. apply C; lia.
  - intros i I. simpl. rewrite Nat.eqb_refl, E by exact I. f_equal. apply dot_local.
    intros t T. destruct (Nat.eqb_spec t m); [lia|auto].
Qed.

Lemma zero_or_negative n (b : point) :
  (forall i, (i < n)%nat -> b i = 0) \/ dot n (fun i => - b i) b < 0.
Proof.
  induction n as [|n [Z|Neg]]; simpl; [left; lia| |right; nra].
  destruct (Req_dec (b n) 0).
  - left. intros i I. inversion I; auto.
  - right. rewrite dot_zero; [nra|]. intros i I. rewrite Z by exact I. ring.
Qed.

(* If y separates b from all generators but the last, project along that one and try again. *)
Lemma farkas n m : forall a b, in_cone n m a b \/
  exists y, dot n y b < 0 /\ forall t, (t < m)%nat -> 0 <= dot n y (a t).
Proof.
  induction m as [|m IH]; intros a b.
  { destruct (zero_or_negative n b); [left; exists b|right; eexists]; split; eauto; lia. }
  destruct (IH a b) as [(c & C & E)|(y & Yb & Ya)].
  { left. apply (in_cone_S n m a b c 0); auto; [lra|]. intros. rewrite E by assumption. ring. }
  destruct (Rle_dec 0 (dot n y (a m))) as [|Ym].
  { right. exists y. split; auto. intros t T. inversion T; auto. }
  set (D := dot n y (a m)) in *.
  set (along := fun (z : point) i => z i - dot n y z / D * a m i).
  destruct (IH (fun t => along (a t)) (along b)) as [(c & C & E)|(z & Zb & Za)].
  - left. set (total := dot m c (fun t => dot n y (a t))).
    assert (0 <= total) by (apply dot_nonnegative; auto using Rmult_le_pos).
    apply (in_cone_S n m a b c ((total - dot n y b) * / - D)); auto.
    + apply Rmult_le_pos; [|apply Rlt_le, Rinv_0_lt_compat]; lra.
    + intros i I. specialize (E i I).
      rewrite (dot_combine m c (fun t => a t i) (fun t => dot n y (a t)) _ 1 (- a m i / D)) in E
        by (intro; unfold along; field; lra).
      fold total in E. replace (b i) with (along b i + dot n y b / D * a m i)
        by (unfold along; ring).
      rewrite E. field. lra.
  - right. set (y' := fun i => z i - dot n z (a m) / D * y i).
    assert (E : forall x, dot n y' x = dot n z (along x)).
    { intro x. rewrite dot_comm, (dot_combine n x z y y' 1 (- dot n z (a m) / D)),
        (dot_combine n z x (a m) (along x) 1 (- dot n y x / D)), !(dot_comm n x);
        intros; unfold y', along; field; lra. }
    exists y'. split; [now rewrite E|]. intros t T. rewrite E. inversion T; auto.
    right. symmetry. apply dot_zero. intros. unfold along. fold D. field. lra.
Qed.

Lemma weighted_sum C (p : nat -> point) c o m : convex C -> C o ->
  (forall t, (t < m)%nat -> 0 <= c t /\ C (p t)) ->
  exists x, C x /\ forall i, dot m c (fun _ => 1) * x i = dot m c (fun t => p t i).
Proof.
  intros HC Co. induction m as [|m IH]; intro H; simpl.
  - exists o. split; auto. intro; ring.
  - destruct IH as (x & Cx & E); auto. destruct (H m) as [Cm Pm]; auto.
    destruct (convex_merge C (dot m c (fun _ => 1)) (c m) x (p m)) as (y & Cy & F); auto.
    + apply dot_nonnegative. intros t T. rewrite Rmult_1_r. apply H; auto.
    + exists y. split; auto. intro i. now rewrite Rmult_1_r, F, E.
Qed.

Definition homogeneous (x : point) : point := fun i => match i with O => 1 | S j => x j end.

Lemma homogeneous_affine d y : affine d (fun x => dot (S d) y (homogeneous x)).
Proof. exists (y O), (fun i => y (S i)). intro x. induction d; simpl in *; lra. Qed.

Theorem separation d m p x : in_space d x -> (forall t, (t < m)%nat -> in_space d (p t)) ->
  hull (listed m p) x \/
  exists g, affine d g /\ g x < 0 /\ forall t, (t < m)%nat -> 0 <= g (p t).
Proof.
  intros Sx Sp.
  destruct (farkas (S d) m (fun t => homogeneous (p t)) (homogeneous x)) as [(c & C & E)|(y & Y)].
  2: right; eexists; split; [apply (homogeneous_affine d y)|exact Y].
  left. pose proof (E O (Nat.lt_0_succ d)) as One. simpl in One.
  assert (0 < m)%nat by (destruct m; [simpl in One; lra|lia]).
  destruct (weighted_sum (hull (listed m p)) p c (p O) m) as (y & Hy & F);
    auto using hull_convex, hull_listed.
  replace x with y; auto. extensionality i. destruct (le_lt_dec d i) as [L|L].
  - now rewrite Sx, (listed_least m p _ (space_convex d) Sp y Hy).
  - specialize (E (S i) ltac:(lia)). simpl in E. rewrite E, <- F, <- One. ring.
Qed.

(* The form in which it is used: x is in the hull if no affine function is lower at x. *)
Corollary hull_by_lowest d m p x :
  in_space d x -> (forall t, (t < m)%nat -> in_space d (p t)) ->
  (forall g, affine d g -> exists t, (t < m)%nat /\ g (p t) <= g x) -> hull (listed m p) x.
Proof.
  intros Sx Sp H. destruct (separation d m p x Sx Sp) as [|(g & G & Neg & Valid)]; auto.
  destruct (H g G) as (t & T & Low). specialize (Valid t T). lra.
Qed.
