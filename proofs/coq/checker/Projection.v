(* The image of a set is a polyhedron that is known by both of its lists, if each row holds on the
   image and each generator has a preimage. *)
From Coq Require Import Arith QArith Reals Lra Lia List Bool.
From Bignums Require Import BigZ.
From Certify Require Import Statement StatementAlgorithm StatementData StatementProgram.
From Certify Require Import StatementLists StatementInclusion Convexity Directions.
From Certify Require Import Arithmetic Tries Forms Sets Multipliers Weights Containment.
Import ListNotations.
Open Scope R_scope.

Section Map.
Variable onto : list (list term * Q).

(* The map in integers: one form for the constant and one for each coordinate, at one scale. *)
Definition rational_forms := placed [] 1 :: map (fun '(terms, b) => placed terms b) onto.
Definition map_scale := scale_of (concat rational_forms).
Definition map_forms : list form := map (all_over map_scale) rational_forms.

Definition moved (w : R) (x : point) : point :=
  fun i => let (terms, b) := nth i onto ([], 0%Q) in total terms x + Q2R b * w.

Lemma mapped_moved x : mapped onto x = moved 1 x.
Proof. pointwise. unfold mapped, moved. destruct (nth _ _ _). ring. Qed.

Lemma eval_map_forms w x i : eval (nth i map_forms []) (lift w x) =
  real map_scale * match i with O => w | S j => moved w x j end.
Proof.
  unfold map_forms. change [] with (@all_over positive map_scale []) at 1. rewrite map_nth.
  unfold map_scale. rewrite eval_all_over.
  - f_equal. unfold rational_forms, moved. destruct i as [|j]; cbn [nth].
    + rewrite sum_placed. unfold Q2R. simpl. lra.
    + revert j. induction onto as [|[terms b] l IH]; intros [|j]; cbn [map nth];
        auto using sum_placed; unfold Q2R; simpl; lra.
  - destruct (nth_in_or_default i rational_forms []) as [I| ->]; [|easy].
    intros t T. apply in_concat. eauto.
Qed.

Lemma moved_linear r u x s v y z : (forall i, z i = r * x i + s * y i) ->
  forall i, moved (r * u + s * v) z i = r * moved u x i + s * moved v y i.
Proof.
  intros E i. unfold moved. destruct (nth _ _ _) as [terms b].
  induction terms as [|[a j] terms IH]; simpl; [|rewrite E]; lra.
Qed.

Lemma image_convex P : convex P -> convex (image onto P).
Proof.
  intros Convex _ _ _ (v & V & ->) (w & W & ->) (s & S & ->). exists (mix s v w). split.
  - apply (Convex v w); auto. now exists s.
  - rewrite !mapped_moved. pointwise.
    rewrite <- (moved_linear _ _ _ _ _ _ (mix s v w)) by reflexivity.
    unfold mix. f_equal. ring.
Qed.

Lemma image_cone P w x : in_cone P w x -> in_cone (image onto P) w (moved w x).
Proof.
  intros [[W X]|[-> X]]; [left|right]; (split; [easy|]).
  - exists (shrunk w x). split; [exact X|]. rewrite mapped_moved. pointwise.
    replace 1 with (/ w * w + 0 * w) by (field; lra).
    rewrite (moved_linear _ _ x _ _ x); unfold shrunk; intros; field; lra.
  - intros _ s (v & V & ->) S. exists (along v s x). split; [now apply X|].
    rewrite !mapped_moved. pointwise. replace 1 with (1 * 1 + s * 0) at 2 by ring.
    rewrite (moved_linear _ _ v _ _ x); unfold along; intros; ring.
Qed.

Definition pulled_back (M : list form) (f : form) : form :=
  flat_map (fun '(k, a) => times a (nth (place k) M [])) f.

Lemma eval_pulled_back f x :
  eval (pulled_back map_forms f) (lift 1 x) = real map_scale * eval f (lift 1 (mapped onto x)).
Proof.
  rewrite mapped_moved. unfold pulled_back.
  induction f as [|[k a] f IH]; [cbn [flat_map eval sum_by]; ring|].
  cbn [flat_map]. unfold eval in *. rewrite sum_by_app, IH. cbn [sum_by].
  fold (@eval positive). rewrite eval_times, eval_map_forms. unfold lift at 2. ring.
Qed.

Context {T : tests} {P : point -> Prop} (Sound : sound T P).

Definition check_image_rows k (rows : list (list Q)) (multipliers : list hint) : bool :=
  let M := map_forms in
  (length onto <=? k)%nat &&
  each (fun f => check_valid T (pulled_back M f))
    (flat_map rows_of (map as_constraint rows)) multipliers.

Lemma image_rows k rows multipliers :
  check_image_rows k rows multipliers = true -> subset (image onto P) (solutions k rows).
Proof.
  intros [K%Nat.leb_le All]%andb_true_iff _ (x & X & ->). apply region_solutions, region_rows.
  split.
  - intros i I. unfold mapped. rewrite nth_overflow by lia. unfold Q2R. simpl. lra.
  - apply Forall_forall. intros f [h C]%(each_in _ _ _ All).
    pose proof (valid_sound Sound _ _ C x X) as Valid. rewrite eval_pulled_back in Valid.
    pose proof (scale_positive (concat rational_forms) : 0 < real map_scale). unfold satisfies. nra.
Qed.

(* A preimage is s :: w :: X, where the image of (w, X) is s times the generator. It comes with
   the hint that puts it in the set. *)
Definition check_preimage (M : list form) (g : list bigZ) (hints : hint * hint) : bool :=
  match hints with
  | (s :: w :: X, h) =>
      let y := coordinates w X in contains T w X h && is_multiple s g (map (fun f => at_ f y) M)
  | _ => false
  end.

Lemma preimage_sound g hints :
  check_preimage map_forms g hints = true -> has (image onto P) (reals g).
Proof.
  pose proof (image_convex P (is_convex _ _ Sound)) as Convex.
  destruct hints as [[|s [|w X]] h]; try easy.
  intros [In%(contains_sound _ _ Sound)%image_cone Multiple]%andb_true_iff.
  apply (has_multiple _ _ _ _ Convex Multiple).
  apply (has_sum _ (real map_scale)
           (fun i => match i with O => real w | S j => moved (real w) (reals X) j end)
           (reals [])); auto using has_origin; [apply Rlt_le, scale_positive|].
  intro i. rewrite reals_nil, Rplus_0_r, <- eval_map_forms, <- real_at.
  unfold reals. f_equal. exact (map_nth (fun f => at_ f (coordinates w X)) _ [] i).
Qed.

Definition check_projection k rows points rays (multipliers preimages weights : list hint) : bool :=
  check_image_rows k rows multipliers &&
  each (check_preimage map_forms) (generators points rays) (combine preimages weights).

Theorem projection_sound k rows points rays multipliers preimages weights :
  same (generated points rays) (solutions k rows) ->
  check_projection k rows points rays multipliers preimages weights = true ->
  same (image onto P) (generated points rays).
Proof.
  intros Same [Rows%image_rows Preimages]%andb_true_iff. apply both_within.
  - intros y Y. now apply Same, Rows.
  - apply generated_within; [apply image_convex, Sound|].
    intros g [h C]%(each_in _ _ _ Preimages). exact (preimage_sound _ _ C).
Qed.

Theorem empty_image : no_point P -> no_point (image onto P).
Proof. intros Empty y (x & []%Empty & _). Qed.
End Map.
