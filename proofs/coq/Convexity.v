(* Affine functions and convex hulls; nothing here is specific to the instance. *)
From Coq Require Import Reals Lra Lia FunctionalExtensionality.
From Certify Require Import Statement.
Open Scope R_scope.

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

Inductive hull (A : point -> Prop) : point -> Prop :=
  | hull_in x : A x -> hull A x
  | hull_mix s v w : 0 < s < 1 -> hull A v -> hull A w -> hull A (mix s v w).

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

Lemma convex_triangle C u v w a b c x :
  convex C -> C u -> C v -> C w -> 0 <= a -> 0 <= b -> 0 <= c -> a + b + c = 1 ->
  (forall i, x i = a * u i + b * v i + c * w i) -> C x.
Proof.
  intros HC Hu Hv Hw Ha Hb Hc Hsum E.
  destruct (Req_dec (a + b) 0) as [Z|Z].
  - replace x with w; auto. pointwise. rewrite E.
    replace a with 0 by lra. replace b with 0 by lra. replace c with 1 by lra. ring.
  - apply (HC (mix (b / (a + b)) u v) w); auto.
    + apply (HC u v); auto. eexists. split; [|reflexivity].
      assert (b / (a + b) * (a + b) = b) by now field. nra.
    + exists c. split; [lra|]. pointwise. rewrite E.
      replace c with (1 - a - b) by lra. now field.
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
