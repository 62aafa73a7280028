(* Theorem 3.3, and the example that shows why its second item needs a hypothesis. *)
From Coq Require Import Arith Reals Lra Lia.
From Certify Require Import Statement StatementConstruction StatementProducts StatementParabola.
From Certify Require Import Convexity Separation Vertices Product Hull Rows NormalFan.
Open Scope R_scope.

Lemma slack_affine r a b : affine r (fun u => b - dot r a u).
Proof.
  apply (affine_combine r (dot r a) (dot r a) (-1) 0 b); try (apply linear_affine; now exists a).
  intro; ring.
Qed.

(* However V is given by rows, each of its facets is among them. *)
Lemma facet_is_row r V n v k B beta g j : corners r V n v -> full_dimensional r V ->
  same V (solutions r k B beta) -> maximal r n v g -> (j < n)%nat -> g (v j) = 0 ->
  exists i c, (i < k)%nat /\ 0 < c /\ forall u, g u = c * (beta i - dot r (B i) u).
Proof.
  intros C Full Rows Max J Z. pose proof Max as ([G Valid] & (l & L & Ne) & _).
  assert (In := fun i => corners_in r V n v i C).
  assert (Slacks : forall u, V u <-> in_space r u /\ forall i, (i < k)%nat ->
    0 <= beta i - dot r (B i) u).
  { intro u. rewrite (Rows u).
    split; intros [Su H]; split; auto; intros i I; specialize (H i I); lra. }
  destruct (face_in_row r k n V _ v (corners_hull _ _ _ _ C) (fun i => slack_affine r (B i) (beta
    i))
    Slacks g (v j) (v l)) as (i & I & Pos & Sub); auto.
  { intros z Vz. now apply (hull_valid r n v g G Valid), C. }
  { specialize (Valid l L). lra. }
  destruct (maximal_unique C Full g (fun u => beta i - dot r (B i) u) Max) as (c & E); eauto.
  - split; [apply slack_affine|]. intros t T. apply Slacks; auto.
  - exists l. split; auto. lra.
  - intros t T. auto.
Qed.

Section Fibre.
Variables (r n k : nat) (V W : point -> Prop) (v w B : nat -> point) (beta beta' : nat -> R).
Hypothesis (CV : corners r V n v) (FV : full_dimensional r V)
  (CW : corners r W n w) (FW : full_dimensional r W) (Fan : same_fan r n v w)
  (Distinct : distinct_directions r k B)
  (RV : same V (solutions r k B beta)) (RW : same W (solutions r k B beta')).

Lemma common_row f j : maximal r n v f -> (j < n)%nat -> f (v j) = 0 ->
  exists i c, (i < k)%nat /\ 0 < c /\ (forall u, f u = c * (beta i - dot r (B i) u)) /\
    dot r (B i) (v j) = beta i /\ dot r (B i) (w j) = beta' i.
Proof.
  intros Max J Z. pose proof (some_vertex CV FV) as Inhabited. pose proof Max as [Vf _].
  destruct (same_fan_exposes r n v w f _ Fan Inhabited (proj1 Vf) (valid_exposes r n v f Vf)) as [t
    Ex].
  pose proof (maximal_transfer r n v w f _ (same_fan_faces r n v w Fan Inhabited) Max
    (affine_plus r f t (proj1 Vf)) Ex) as Max'.
  assert (Z' : f (w j) + t = 0) by now apply (Ex j J).
  destruct (facet_is_row r V n v k B beta f j CV FV RV Max J Z) as (i & c & I & Hc & E).
  destruct (facet_is_row r W n w k B beta' _ j CW FW RW Max' J Z') as (i' & c' & I' & Hc' & E').
  assert (i = i') as <-.
  { apply (Distinct i i' (c' / c)); auto using Rdiv_lt_0_compat. intro u.
    pose proof (E' u) as Eu. pose proof (E' (fun _ => 0)) as E0. rewrite E in Eu, E0.
    rewrite !(dot_zero r _ (fun _ => 0)) in E0 by (intros; ring).
    apply (Rmult_eq_reg_l c); [|lra].
    replace (c * (c' / c * _)) with (c' * dot r (B i') u) by (field; lra).
    lra. }
  exists i, c. rewrite E in Z. rewrite E' in Z'. apply Rmult_integral in Z, Z'.
  repeat split; auto; lra.
Qed.

Lemma fibre_rows t u : 0 <= t <= 1 -> in_space r u ->
  (forall i, (i < k)%nat -> (beta i - beta' i) * t + dot r (B i) u <= beta i) ->
  hull (listed n (fun j => mix t (v j) (w j))) u.
Proof.
  intros T Su Rows. apply (hull_by_lowest r); auto.
  { intros j J. apply in_space_mix; [now apply CV|now apply CW]. }
  intros c Hc. destruct (lowest_exists n (fun j => c (v j)) (some_vertex CV FV)) as (j & J & Low).
  exists j. split; auto. apply Rnot_lt_le. intro Lt.
  apply (blocking_facet CV FV c j _ _ Hc J Low Lt). intros (f & Max & Z & Lower).
  destruct (common_row f j Max J Z) as (i & s & I & Hs & E & Tv & Tw). rewrite !E in Lower.
  apply (Rmult_lt_reg_l _ _ _ Hs) in Lower. specialize (Rows i I).
  rewrite (dot_combine r (B i) (v j) (w j) (mix t _ _) (1 - t) t), Tv, Tw in Lower by reflexivity.
  lra.
Qed.
End Fibre.

Theorem theorem_3_3 : Theorem_3_3.
Proof.
  intros d r P phi V W n v w (HP & _ & Linear & Onto & HV & FV & HW & FW & Normal) D.
  assert (CV : corners r V n v) by (apply vertex_list_corners; [exact HV|apply Normal]).
  assert (CW : corners r W n w) by (apply vertex_list_corners; [exact HW|apply Normal]).
  pose proof (normal_same_fan r V W n v w CV FV CW FW Normal) as Fan.
  pose proof (some_vertex CV FV) as Inhabited. pose proof CV as [EV SV _].
  pose proof CW as [EW SW _].
  assert (Range : forall x, P x -> 0 <= phi x <= 1) by (intros x X; apply Onto; eauto).
  assert (Stack : forall m p, same P (hull (listed m p)) -> stackable d r phi m p n v w).
  { intros m p E. split; auto using linear_affine. intros. now apply Range, E, hull_listed. }
  destruct (polytope_corners d P HP) as (m & p & CP). pose proof CP as [EP _ _]. split; [|split].
  - intros m' p' E z. unfold D. rewrite (deformed_hull (Stack m' p' E) E EV EW z).
    split; apply hull_mono.
    + intros y (t & T & ->). destruct (index_onto n m' t T) as (j & i & J & I & ->).
      rewrite stack_index by exact I. apply hull_in. now exists i, j.
    + intros y (i & j & I & J & ->). apply hull_in. exists (index m' j i).
      rewrite stack_index; auto using index_bound.
  - intros l A alpha k B beta beta' Distinct RP RV RW z. split.
    + intros (x & a & b & X & Va & Wb & ->). exists x, (mix (phi x) a b).
      apply RV in Va as [Sa Ra]. apply RW in Wb as [Sb Rb]. split; auto. split; [now apply RP|].
      split; [now apply in_space_mix|]. intros i I. specialize (Ra i I). specialize (Rb i I).
      rewrite (dot_combine r (B i) a b (mix _ _ _) (1 - phi x) (phi x)) by reflexivity.
      destruct (mix_positive (phi x) (beta i - dot r (B i) a) (beta' i - dot r (B i) b)); auto; lra.
    + intros (x & u & -> & X & Su & Rows). apply RP in X.
      apply (deformed_fibres (Stack m p EP) EP EV EW). exists x, u. repeat split; auto.
      apply (fibre_rows r n k V W v w B beta beta'); auto.
  - assert (Product : forall U u, corners r U n u -> same_faces r n v u ->
      combinatorially_equivalent (r + d) (r + d) D (product d P U)).
    { intros U u CU Faces. do 3 eexists. apply same_faces_equivalent.
      - exact (deformed_corners d r P phi V W m p n v w (Stack m p EP) CP CV CW).
      - exact (product_corners d r P U m p n u CP CU Inhabited).
      - apply stack_same_faces; eauto using product_stackable. easy. }
    rewrite (Nat.add_comm d r). split; [now apply (Product V v)|apply (Product W w CW)].
    now apply same_fan_faces.
Qed.

Theorem repeated_normal : Repeated_normal.
Proof.
  set (B := fun i => plane (match i with 0%nat | 1%nat => 1 | _ => -1 end) 0).
  assert (Rows : forall a b, 1 <= a -> 1 <= b -> a = 1 \/ b = 1 ->
    same (cube 1) (solutions 1 3 B (plane a b))).
  { intros a b A Hb One x. split; intros [Sx H]; split; auto.
    - specialize (H O Nat.lt_0_1). intros [|[|i]] _; simpl; lra.
    - pose proof (H 0%nat ltac:(lia)). pose proof (H 1%nat ltac:(lia)).
      pose proof (H 2%nat ltac:(lia)).
      simpl in *. intros [|i] I; lra || lia. }
  pose proof (segment_corners 0) as C. pose proof (corners_polytope _ _ _ _ C) as Polytope.
  pose proof segment_full as Full.
  exists 1%nat, 1%nat, (cube 1), (fun x => x O), (cube 1), (cube 1), 2%nat, (p 0 1), (p 0 1),
    3%nat, B, (plane 1 1), 3%nat, B, (plane 1 2), (plane 2 1).
  split; [|do 3 (split; [apply Rows; lra|])].
  - do 2 (split; auto). split; [exists (plane 1 0); intro; simpl; ring|]. split.
    + intro a. split; [intros (x & [_ X] & <-); auto|]. exists (plane a 0). auto using on_segment.
    + do 4 (split; auto). apply same_fan_normal; auto using same_fan_refl.
  - intro E. destruct (proj2 (E (join 1 (plane (1 / 2) 0) (plane (3 / 2) 0))))
      as (x & a & b & [_ X] & [_ A] & [_ Hb] & Z).
    + exists (plane (1 / 2) 0), (plane (3 / 2) 0). split; auto.
      split; [apply Rows, on_segment; lra|]. split; [intros [|[|i]] I; auto; lia|].
      intros [|[|i]] _; simpl; lra.
    + apply (f_equal (fun z => z 1%nat)) in Z. cbn in Z. unfold mix in Z.
      specialize (X O Nat.lt_0_1). specialize (A O Nat.lt_0_1). specialize (Hb O Nat.lt_0_1). nra.
Qed.
