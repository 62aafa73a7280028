(* Affine functions and convex hulls; nothing here is specific to the instance. *)
From Coq Require Import Arith Reals Lra Lia FunctionalExtensionality.
From Certify Require Import Statement.
Open Scope R_scope.

(* Finite searches, which stand in for the excluded middle. *)
Lemma search (A B : nat -> Prop) m : (forall t, (t < m)%nat -> A t \/ B t) ->
  (exists t, (t < m)%nat /\ A t) \/ forall t, (t < m)%nat -> B t.
Proof.
  induction m as [|m IH]; intro H; [right; lia|].
  destruct IH as [(t & T & At)|All]; [auto|left; exists t; auto|].
  destruct (H m) as [|]; [auto|left; exists m; auto|]. right. intros t T. inversion T; auto.
Qed.

Definition lowest n (c : nat -> R) j := forall k, (k < n)%nat -> c j <= c k.

Lemma lowest_exists n c : (0 < n)%nat -> exists j, (j < n)%nat /\ lowest n c j.
Proof.
  induction 1 as [|n _ (j & J & Low)].
  - exists O. split; auto. intros [|k] K; [lra|lia].
  - destruct (Rle_dec (c j) (c n)); [exists j|exists n]; (split; [lia|]); intros k K;
      (inversion K as [|? L]; [|specialize (Low k L)]); lra.
Qed.

Ltac pointwise := apply functional_extensionality; intro; unfold mix.

Lemma mix_0 v w : mix 0 v w = v. Proof. pointwise; ring. Qed.
Lemma mix_1 v w : mix 1 v w = w. Proof. pointwise; ring. Qed.
Lemma mix_same s v : mix s v v = v. Proof. pointwise; ring. Qed.

Lemma in_space_mix d s v w : in_space d v -> in_space d w -> in_space d (mix s v w).
Proof. intros Hv Hw i Hi. unfold mix. rewrite Hv, Hw by exact Hi. ring. Qed.

Lemma dot_local d a a' x x' :
  (forall i, (i < d)%nat -> a i = a' i /\ x i = x' i) -> dot d a x = dot d a' x'.
Proof.
  induction d; intro H; simpl; [reflexivity|].
  rewrite IHd by auto. destruct (H d) as [-> ->]; auto.
Qed.

Lemma affine_local d g x y : affine d g -> (forall i, (i < d)%nat -> x i = y i) -> g x = g y.
Proof. intros (b & a & E) H. rewrite !E. f_equal. apply dot_local; auto. Qed.

Lemma affine_mix d g s v w : affine d g -> g (mix s v w) = (1 - s) * g v + s * g w.
Proof.
  intros (b & a & E). rewrite !E. clear E.
  induction d; simpl; [ring|]. unfold mix at 2. lra.
Qed.

Lemma affine_const d b : affine d (fun _ => b).
Proof. exists b, (fun _ => 0). intro x. induction d; simpl; lra. Qed.

Lemma affine_combine d g h r s c k :
  affine d g -> affine d h -> (forall x, k x = r * g x + s * h x + c) -> affine d k.
Proof.
  intros (b & a & G) (b' & a' & H) K.
  exists (r * b + s * b' + c), (fun i => r * a i + s * a' i). intro x.
  rewrite K, G, H. clear. induction d; simpl; lra.
Qed.

Lemma affine_extend d g r : affine d g -> affine (S d) (fun x => g x + r * x d).
Proof.
  intros (b & a & G). exists b, (fun i => if i =? d then r else a i). intro x.
  simpl. rewrite G, Nat.eqb_refl, Rplus_assoc. do 2 f_equal. apply dot_local.
  intros i Hi. destruct (Nat.eqb_spec i d); [lia|auto].
Qed.

Lemma affine_S d g r k : affine d g -> (forall x, k x = g x + r * x d) -> affine (S d) k.
Proof. intros G K. rewrite (functional_extensionality _ _ K). now apply affine_extend. Qed.

Lemma affine_SS d g a b r c k :
  affine d g -> (forall x, k x = r * g x + c + a * x d + b * x (S d)) -> affine (S (S d)) k.
Proof.
  intros G K. eapply affine_S; [|exact K]. apply affine_extend.
  apply (affine_combine d g g r 0 c); auto. intro; ring.
Qed.

Lemma affine_coordinate d i : (i < d)%nat -> affine d (fun x => x i).
Proof.
  induction 1 as [|d _ IH].
  - apply (affine_S _ _ 1 _ (affine_const _ 0)). intro; ring.
  - apply (affine_S _ _ 0 _ IH). intro; ring.
Qed.

Lemma linear_affine d g : linear d g -> affine d g.
Proof. intros [a E]. exists 0, a. intro. rewrite E. ring. Qed.

Lemma affine_plus d g c : affine d g -> affine d (fun x => g x + c).
Proof. intro G. apply (affine_combine d g g 1 0 c); auto. intro; ring. Qed.

Lemma dot_combine d a x y z r s :
  (forall i, z i = r * x i + s * y i) -> dot d a z = r * dot d a x + s * dot d a y.
Proof. intro E. induction d; simpl; [|rewrite IHd, E]; ring. Qed.

Lemma dot_comm d a x : dot d a x = dot d x a.
Proof. induction d; simpl; [|rewrite IHd]; ring. Qed.

Lemma dot_zero d a x : (forall i, (i < d)%nat -> a i * x i = 0) -> dot d a x = 0.
Proof. induction d; intro H; simpl; [|rewrite IHd, H by auto]; ring. Qed.

Lemma mix_positive s a b : 0 <= s <= 1 -> 0 <= a -> 0 <= b ->
  0 <= (1 - s) * a + s * b /\ (0 < a -> 0 < b -> 0 < (1 - s) * a + s * b).
Proof. intros. split; [nra|]. intros. destruct (Rle_dec a b); nra. Qed.

Lemma hull_convex A : convex (hull A).
Proof.
  intros v w x Hv Hw (s & Hs & ->).
  destruct (Req_dec s 0) as [->|]; [now rewrite mix_0|].
  destruct (Req_dec s 1) as [->|]; [now rewrite mix_1|].
  apply hull_mix; auto; lra.
Qed.

Lemma hull_least (A C : point -> Prop) :
  convex C -> (forall x, A x -> C x) -> forall x, hull A x -> C x.
Proof.
  intros HC HA. induction 1 as [|s v w]; auto.
  apply (HC v w); auto. exists s. split; [lra|reflexivity].
Qed.

Lemma segment_convex v w : convex (segment v w).
Proof.
  intros x y z (a & Ha & ->) (b & Hb & ->) (s & Hs & ->).
  exists ((1 - s) * a + s * b). split; [nra|pointwise; ring].
Qed.

Lemma hull_mono (A B : point -> Prop) : subset A (hull B) -> subset (hull A) (hull B).
Proof. exact (hull_least A _ (hull_convex B)). Qed.

Lemma hull_listed m p t : (t < m)%nat -> hull (listed m p) (p t).
Proof. intro. apply hull_in. now exists t. Qed.

(* To prove something convex of every point in a hull, prove it of the listed points. *)
Lemma listed_least m p (C : point -> Prop) :
  convex C -> (forall t, (t < m)%nat -> C (p t)) -> subset (hull (listed m p)) C.
Proof. intros HC H. refine (hull_least _ _ HC _). intros x (t & T & ->). auto. Qed.

Lemma space_convex d : convex (in_space d).
Proof. intros v w x ? ? (s & _ & ->). now apply in_space_mix. Qed.

Lemma halfspace_convex d g : affine d g -> convex (fun x => 0 <= g x).
Proof.
  intros G v w x ? ? (s & ? & ->). rewrite (affine_mix d g) by exact G. now apply mix_positive.
Qed.

Lemma hyperplane_convex d g : affine d g -> convex (fun x => g x = 0).
Proof. intros G v w x V W (s & _ & ->). rewrite (affine_mix d g), V, W by exact G. ring. Qed.

Lemma hull_valid d m p g : affine d g -> (forall t, (t < m)%nat -> 0 <= g (p t)) ->
  forall x, hull (listed m p) x -> 0 <= g x.
Proof. intro G. exact (listed_least m p _ (halfspace_convex d g G)). Qed.

Lemma hull_range d m p g : affine d g -> (forall t, (t < m)%nat -> 0 <= g (p t) <= 1) ->
  forall x, hull (listed m p) x -> 0 <= g x <= 1.
Proof.
  intros G H. induction 1 as [x (t & T & ->)|]; auto. rewrite (affine_mix d g) by exact G. nra.
Qed.

Definition keeps_mix (T : point -> point) := forall s v w, T (mix s v w) = mix s (T v) (T w).

Lemma hull_map T m p (C : point -> Prop) : keeps_mix T -> convex C ->
  (forall t, (t < m)%nat -> C (T (p t))) -> forall x, hull (listed m p) x -> C (T x).
Proof.
  intros HT HC. apply (listed_least m p (fun x => C (T x))). intros v w x V W (s & Hs & ->).
  apply (HC _ _ _ V W). exists s. auto.
Qed.

Lemma convex_merge C a b v w : convex C -> 0 <= a -> 0 <= b -> C v -> C w ->
  exists x, C x /\ forall i, (a + b) * x i = a * v i + b * w i.
Proof.
  intros HC A B V W. destruct (Req_dec (a + b) 0) as [Z|Z].
  - exists v. split; auto. intro. replace a with 0 by lra. replace b with 0 by lra. ring.
  - exists (mix (b / (a + b)) v w). split; [|intro; unfold mix; now field].
    apply (HC v w); auto. eexists. split; [|reflexivity].
    assert (b / (a + b) * (a + b) = b) by now field. nra.
Qed.

(* The face that a valid inequality cuts from a hull is spanned by the generators on it. *)
Lemma hull_face d (A C : point -> Prop) g :
  affine d g -> convex C -> (forall x, A x -> 0 <= g x /\ (g x = 0 -> C x)) ->
  forall x, hull A x -> 0 <= g x /\ (g x = 0 -> C x).
Proof.
  intros G HC HA. induction 1 as [|s v w Hs _ [Gv Cv] _ [Gw Cw]]; auto.
  rewrite (affine_mix d g) by exact G. split; [nra|]. intro Z.
  apply (HC v w); [apply Cv; nra|apply Cw; nra|]. exists s. split; [lra|reflexivity].
Qed.
