(* Sparse affine forms with integer coefficients. Place 1 is the constant, and place j + 2 is the
   variable [x j]. A form is evaluated at [lift 1 x] for a point, and [lift 0 r] for a direction. *)
From Coq Require Import NArith ZArith QArith Qreals Reals Lra Lia List FunctionalExtensionality.
From Bignums Require Import BigZ.
From Certify Require Import Statement StatementAlgorithm StatementData Arithmetic Tries.
Import ListNotations.
Open Scope R_scope.

(* Weighted sums over places of any type K. A quadratic has pairs of places. *)
Section Sums.
Context {K : Type}.

Fixpoint sum_by {C} (worth : C -> R) (f : list (K * C)) (y : K -> R) : R :=
  match f with [] => 0 | (k, a) :: rest => worth a * y k + sum_by worth rest y end.
Definition eval := sum_by real.

Lemma sum_by_app {C} (worth : C -> R) f g y :
  sum_by worth (f ++ g) y = sum_by worth f y + sum_by worth g y.
Proof. induction f as [|[k a] f IH]; simpl; lra. Qed.

Lemma eval_linear f r x s y z :
  (forall k, z k = r * x k + s * y k) -> eval f z = r * eval f x + s * eval f y.
Proof. intro E. unfold eval. induction f as [|[k a] f IH]; simpl; [|rewrite IH, E]; ring. Qed.

Lemma eval_scale f r x z : (forall k, z k = r * x k) -> eval f z = r * eval f x.
Proof. intro E. rewrite (eval_linear f r x 0 x); [ring|]. intro. rewrite E. ring. Qed.

Definition times (c : bigZ) (f : list (K * bigZ)) := map (fun '(k, a) => (k, c * a)%bigZ) f.
Definition negated (f : list (K * bigZ)) := map (fun '(k, a) => (k, - a)%bigZ) f.

Lemma eval_times c f y : eval (times c f) y = real c * eval f y.
Proof. unfold eval. induction f as [|[k a] f IH]; simpl; [|rewrite IH, real_mul]; ring. Qed.

Lemma eval_negated f y : eval (negated f) y = - eval f y.
Proof. unfold eval. induction f as [|[k a] f IH]; simpl; [|rewrite IH, real_opp]; ring. Qed.

Definition scale_of (f : list (K * Q)) := denominator (map snd f).
Definition all_over (d : bigZ) (f : list (K * Q)) := map (fun '(k, a) => (k, over d a)) f.
Definition integral (f : list (K * Q)) := all_over (scale_of f) f.

Lemma scale_positive f : 0 < real (scale_of f).
Proof. apply denominator_positive. Qed.

Lemma eval_all_over f g y :
  incl f g -> eval (all_over (scale_of g) f) y = real (scale_of g) * sum_by Q2R f y.
Proof.
  unfold eval, scale_of, all_over. induction f as [|[k a] f IH]; cbn [map sum_by]; [intro; ring|].
  intros [I%(in_map snd) Rest]%incl_cons_inv. rewrite IH, real_over by assumption. ring.
Qed.

Lemma eval_integral f y : eval (integral f) y = real (scale_of f) * sum_by Q2R f y.
Proof. apply eval_all_over, incl_refl. Qed.
End Sums.

Definition form := list (positive * bigZ).
Definition variable (j : N) : positive := Pos.succ (N.succ_pos j).
Definition lift (w : R) (x : point) (k : positive) : R :=
  match place k with O => w | S j => x j end.

Lemma place_variable j : place (variable j) = S (N.to_nat j).
Proof. unfold place, variable. destruct j; simpl; lia. Qed.

Lemma lift_variable w x j : lift w x (variable j) = x (N.to_nat j).
Proof. unfold lift. now rewrite place_variable. Qed.

Lemma lift_constant w x : lift w x 1 = w.
Proof. reflexivity. Qed.

Lemma eval_along (f : form) x s r :
  eval f (lift 1 (along x s r)) = eval f (lift 1 x) + s * eval f (lift 0 r).
Proof.
  rewrite (eval_linear f 1 (lift 1 x) s (lift 0 r)); [ring|].
  intro k. unfold lift, along. destruct (place k); ring.
Qed.

Lemma eval_mix (f : form) s v w :
  eval f (lift 1 (mix s v w)) = (1 - s) * eval f (lift 1 v) + s * eval f (lift 1 w).
Proof. apply eval_linear. intro k. unfold lift, mix. destruct (place k); ring. Qed.

(* The integers (w, X) stand for the point X / w if w > 0, and for the direction X if w = 0. *)
Definition shrunk (w : R) (x : point) : point := fun i => x i / w.

Lemma lift_shrunk w x k : 0 < w -> lift w x k = w * lift 1 (shrunk w x) k.
Proof. intro. unfold lift, shrunk. destruct (place k); field; lra. Qed.

Lemma eval_shrunk (f : form) w x : 0 < w -> eval f (lift w x) = w * eval f (lift 1 (shrunk w x)).
Proof. intro W. apply eval_scale. intro. now apply lift_shrunk. Qed.

Lemma cleared_point v w X : cleared v = (w, X) ->
  0 < real w /\ vector v = shrunk (real w) (reals X).
Proof.
  intros (W & _ & E)%cleared_spec. split; [exact W|].
  apply functional_extensionality. intro. unfold shrunk. rewrite E. field. lra.
Qed.

Definition coordinates (w : bigZ) (X : list bigZ) : positive -> bigZ :=
  look_up 0%bigZ (indexed 0%bigZ (w :: X)).

Lemma real_coordinates w X k : real (coordinates w X k) = lift (real w) (reals X) k.
Proof. unfold coordinates, lift. rewrite look_up_indexed. now destruct (place k). Qed.

Fixpoint at_ (f : form) (y : positive -> bigZ) : bigZ :=
  match f with [] => 0 | (k, a) :: rest => a * y k + at_ rest y end%bigZ.

Lemma real_at f w X : real (at_ f (coordinates w X)) = eval f (lift (real w) (reals X)).
Proof.
  unfold eval. induction f as [|[k a] f IH]; cbn [at_ sum_by]; [reflexivity|].
  now rewrite real_add, real_mul, real_coordinates, IH.
Qed.

(* The terms of a claim and a constant, still with rational coefficients. *)
Definition placed (terms : list term) (b : Q) : list (positive * Q) :=
  map (fun '(Term a j) => (variable j, a)) terms ++ [(1%positive, b)].

Lemma sum_placed terms b w x : sum_by Q2R (placed terms b) (lift w x) = total terms x + Q2R b * w.
Proof.
  unfold placed. induction terms as [|[a j] terms IH]; cbn [map app sum_by total].
  - rewrite lift_constant. ring.
  - rewrite IH, lift_variable. ring.
Qed.

(* In a hint, a form is a list of places, each followed by its coefficient. *)
Definition position (i : bigZ) : positive := Z.to_pos (BigZ.to_Z i).
Fixpoint form_in (hint : list bigZ) : form :=
  match hint with k :: a :: rest => (position k, a) :: form_in rest | _ => [] end.
