(* Affine changes of coordinates keep vertices and facets. One makes phi' a coordinate. *)
From Coq Require Import Arith Reals Lra Lia FunctionalExtensionality.
From Certify Require Import Statement StatementConstruction StatementProducts StatementParabola.
From Certify Require Import Convexity Vertices Product Level Shadow.
Open Scope R_scope.

Record affine_map d (T : point -> point) : Prop := {
  map_mix : keeps_mix T;
  map_space : forall x, in_space d x -> in_space d (T x);
  map_affine : forall g, affine d g -> affine d (fun x => g (T x)) }.

(* T takes A to B, and U is its inverse. *)
Record isomorphism d T U (A B : point -> Prop) : Prop := {
  forth_affine : affine_map d T;
  back_affine : affine_map d U;
  back_forth : forall x, U (T x) = x;
  forth_back : forall y, T (U y) = y;
  takes : forall x, A x <-> B (T x) }.

Lemma isomorphism_sym d T U A B : isomorphism d T U A B -> isomorphism d U T B A.
Proof. intros [? ? ? TU E]. split; auto. intro y. now rewrite E, TU. Qed.

Lemma proper_face_map d T U A B F G : isomorphism d T U A B ->
  (forall y, G y <-> F (U y)) -> proper_face d A F -> proper_face d B G.
Proof.
  intros Iso E [(g & Hg & Valid & Zero) (x & Ax & Nx)].
  destruct (isomorphism_sym _ _ _ _ _ Iso) as [HU _ _ UT Takes]. split.
  - exists (fun y => g (U y)). split; [now apply HU|]. split; intro y.
    + rewrite Takes. apply Valid.
    + rewrite E, Takes. apply Zero.
  - exists (T x). now rewrite Takes, E, UT.
Qed.

Lemma facet_map d T U A B F G : isomorphism d T U A B ->
  (forall y, G y <-> F (U y)) -> facet d A F -> facet d B G.
Proof.
  intros Iso E [HF Max]. split; [exact (proper_face_map _ _ _ _ _ _ _ Iso E HF)|].
  intros G' HG' Sub y Gy. apply E, (Max (fun x => G' (T x))).
  - now apply (proper_face_map d U T B A G'); auto using isomorphism_sym.
  - intros x Fx. apply Sub, E. now rewrite (back_forth _ _ _ _ _ Iso).
  - now rewrite (forth_back _ _ _ _ _ Iso).
Qed.

Lemma has_facets_map d T U A B k : isomorphism d T U A B -> has_facets d A k -> has_facets d B k.
Proof.
  intros Iso (F & All & Distinct). pose proof Iso as [_ _ UT TU _].
  exists (fun i y => F i (U y)). split; [intro G; split|].
  - intro HG. apply (facet_map d U T B A G (fun x => G (T x))), All in HG as (i & I & E);
      [|now apply isomorphism_sym|easy].
    exists i. split; auto. intro y. now rewrite <- (E (U y)), TU.
  - intros (i & I & E). apply (facet_map d T U A B (F i) G Iso E), All. now exists i.
  - intros i j I J E. apply Distinct; auto. intro x. specialize (E (T x)). cbv beta in E.
    now rewrite UT in E.
Qed.

Lemma corners_map d T U A B m q :
  isomorphism d T U A B -> corners d A m q -> corners d B m (fun t => T (q t)).
Proof.
  intros [HT HU UT TU Takes] [Hull Space Exposed]. split.
  - intro y. rewrite <- (image_hull T A m q _ (map_mix _ _ HT) Hull (fun _ _ => eq_refl) y). split.
    + intro. exists (U y). now rewrite Takes, TU.
    + intros (x & X & ->). now apply Takes.
  - intros. now apply HT, Space.
  - intros t L. destruct (Exposed t L) as (g & G & H). exists (fun y => g (U y)).
    split; [now apply HU|]. intro u. rewrite UT. apply H.
Qed.

Lemma extended_parabola_map d T U A B k m Pr Pr' : isomorphism d T U A B ->
  (forall x, Pr' (T x) = Pr x) -> extended_parabola d A k m Pr -> extended_parabola d B k m Pr'.
Proof.
  intros Iso E (HA & Facets & (q & List) & Shadow).
  pose proof (corners_map _ _ _ _ _ _ _ Iso (vertex_list_corners d A m q HA List)) as C.
  split; [exact (corners_polytope _ _ _ _ C)|].
  split; [exact (has_facets_map _ _ _ _ _ _ Iso Facets)|].
  split; [eexists; exact (corners_vertices _ _ _ _ C)|]. destruct Iso as [_ _ _ TU Takes].
  intro z. rewrite <- (Shadow z). split; intros (x & X & ->).
  - exists (U x). now rewrite Takes, <- E, TU.
  - exists (T x). now rewrite <- Takes, E.
Qed.

Lemma extended_parabola_same d A B k m Pr :
  same B A -> extended_parabola d A k m Pr -> extended_parabola d B k m Pr.
Proof.
  intro E. assert (affine_map d (fun x => x)) by now split.
  apply (extended_parabola_map d (fun x => x) (fun x => x)); auto. split; auto. intro.
  now rewrite (E x).
Qed.

(* Add c times a function of the first k coordinates to the next one. *)
Definition shear k (g : point -> R) c (x : point) : point :=
  fun i => if i =? k then x i + c * g x else x i.

Lemma shear_low k g c x i : (i < k)%nat -> shear k g c x i = x i.
Proof. unfold shear. destruct (Nat.eqb_spec i k); [lia|auto]. Qed.

Lemma shear_back k g c c' x : affine k g -> c + c' = 0 -> shear k g c' (shear k g c x) = x.
Proof.
  intros G Z. extensionality i. unfold shear at 1.
  rewrite (affine_local k g _ x G (shear_low k g c x)). unfold shear.
  destruct (i =? k); auto. replace c' with (- c) by lra. ring.
Qed.

Lemma shear_affine k g c : affine k g -> affine_map (S k) (shear k g c).
Proof.
  intro G. split.
  - intros s v w. extensionality i. unfold shear. rewrite (affine_mix k g) by exact G.
    unfold mix. destruct (i =? k); ring.
  - intros x X i I. unfold shear. destruct (Nat.eqb_spec i k); [lia|auto].
  - intros g' G'. pose proof G' as (b & a & E).
    apply (affine_combine _ g' _ 1 (a k * c) 0 _ G' (affine_extend k g 0 G)). intro x.
    rewrite !E. cbn [dot]. rewrite (dot_local k a a _ x) by auto using shear_low.
    unfold shear. rewrite Nat.eqb_refl. ring.
Qed.

Theorem orthonormal_copy N d A k m : (2 <= d)%nat -> extended_parabola d A k m (Pi N d) ->
  exists B a b, orthonormal d a b /\ extended_parabola d B k m (project d a b).
Proof.
  destruct d as [|[|e]]; [lia..|]. intros _.
  set (c := ((INR (M N e) - 1) / (INR (M N (S (S e))) - 1)) ^ 2).
  assert (G : affine (S e) (phi' N e)) by (apply (affine_S e _ 0 _ (phi'_affine N e)); intro; ring).
  intro H. exists (fun y => A (shear (S e) (phi' N e) (- c) y)),
    (join e (fun _ => 0) (plane 1 0)), (join e (fun _ => 0) (plane 0 1)). split.
  - unfold orthonormal. rewrite !dot_two_join, !dot_null. simpl. lra.
  - revert H. apply (extended_parabola_map _ (shear (S e) (phi' N e) c) (shear (S e) (phi' N e) (-
      c))).
    + split; auto using shear_affine; intro; now rewrite shear_back by (auto; ring).
    + intro x. unfold project, Pi. rewrite !dot_two, !dot_null, shear_low by auto. unfold shear.
      rewrite Nat.eqb_refl. cbn [phi phi' plane]. fold c. f_equal; ring.
Qed.
