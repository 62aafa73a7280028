(* Paths in a study's tower: the longest one, Bland's, and that of Algorithm 1. The records are what
   is left to prove of a study. *)
From Coq Require Import Reals ZArith Lra Lia List Permutation FunctionalExtensionality.
From Certify Require Import Statement StatementConstruction StatementAlgorithm StatementEdges
  StatementStudy.
From Certify Require Import Convexity Vertices Directions Polygon Corners Codes Tower GrayPath
  Forced.
From Certify Require Import Numbers Loops Levels.
Import ListNotations.
Open Scope R_scope.

Section Plan.
Context {T : plan} {rows : list (point -> R)} (H : induction T rows).
Local Notation w := (width T).
Local Notation N := (sides T).
Local Notation lo := (first T).
Local Notation hi := (last T).
Local Notation d := (count lo hi).
Local Notation n := (d * w)%nat.
Local Notation P := (polyhedron n rows).
Local Notation nr := (nr T).
Local Notation side := (side T).
Local Notation cycle k := (cycle_at T (nr k)).
Local Notation vertices := (IZR (Z.of_nat N) ** (hi - lo + 1)).
Let Shape := has_shape T H.
Let Tower := is_tower T H.
Let Within := rows_within T H.

Lemma some_vertices k : (0 < N ^ k)%nat.
Proof. apply Nat.neq_0_lt_0, Nat.pow_nonzero. unfold shape in Shape. lia. Qed.

Lemma last_rank : INR (N ^ d - 1) = vertices - 1.
Proof. now rewrite <- (height T H), raised_INR, minus_INR, pow_INR, INR_IZR_INZ
  by apply some_vertices. Qed.

Definition starts entries := forall i p, between lo hi i -> invariant T i 0 p ->
  own_x T p i = nth 0 (entries i) 0 /\ own_y T p i = nth (w - 1) (entries i) 0.

Lemma start_is_first {entries} p :
  starts entries -> numbered w N d side p -> p O = point_with w lo hi entries.
Proof.
  intros Starts Hp. destruct (Hp O (some_vertices d)) as [Space Sits]. unfold shape in Shape.
  extensionality c. unfold point_with. pose proof (Nat.div_mod c w ltac:(lia)) as Parts.
  pose proof (Nat.mod_upper_bound c w ltac:(lia)). set (k := (c / w)%nat) in *.
  set (r := (c mod w)%nat) in *.
  clearbody k r. destruct (Nat.ltb_spec k d) as [K|]; [|apply Space; nia].
  destruct (Starts (nr k) (p O) (is_level T H k K)) as [X Y].
  - rewrite <- (nr_S T k). apply (invariant_holds T H (S k) _ K O (some_vertices _)). intros l L.
    specialize (Sits l ltac:(lia)). rewrite code_zero in Sits |- * by lia. exact Sits.
  - rewrite (own_coordinate T H k _ (x_is_first _ _ H) K) in X.
    rewrite (own_coordinate T H k _ (y_is_last _ _ H) K) in Y. fold (nr k).
    assert (r = 0 \/ r = w - 1)%nat as [-> | ->] by lia; [rewrite <- X|rewrite <- Y]; f_equal; lia.
Qed.

(* [edge i x y] is to hold of the ends of each edge of the levels up to i, in the Gray code's
   direction. *)
Local Notation lower i := (side_at T i 0).
Local Notation upper i := (side_at T i 1).
Local Notation reaches i x := (exists t, is_rank T i t /\ invariant T i t x).
Record ascent (f : point -> R) (edge : R -> point -> point -> Prop) : Prop := {
  intervals : w = 1%nat;
  objective_affine : forall s u v z, mixed T hi s u v z -> state T hi s u v z -> mixes s u v z f;
  new_edge : forall i x y, between lo hi i -> mixed T (i - 1) 0 x x y -> state T (i - 1) 0 x x y ->
    reaches (i - 1) x -> lower i x = 0 -> upper i y = 0 -> edge i x y;
  old_edge : forall i x y, between (lo + 1) hi i -> reaches (i - 1) x -> reaches (i - 1) y ->
    edge (i - 1) x y ->
    (lower i x = 0 -> lower i y = 0 -> edge i x y) /\
      (upper i x = 0 -> upper i y = 0 -> edge i y x);
  edge_rises : forall x y, edge hi x y -> f x < f y }.

Section Ascent.
Context {f edge} (A : ascent f edge).
Let One := intervals _ _ A.
Let Two : N = 2%nat.
Proof. destruct Shape; lia. Qed.

Lemma gray_hypotheses (C : Prop) :
  (forall p (Edge : nat -> point -> point -> Prop), numbered w N d side p ->
    (forall i x y, (i < d)%nat -> cornered w N side i x -> cornered w N side i y ->
      agree (i * w) x y -> side i O x = 0 -> side i 1%nat y = 0 -> Edge (S i) x y) ->
    (forall i x y, (0 < i < d)%nat -> cornered w N side i x -> cornered w N side i y -> Edge i x y
      ->
      (side i O x = 0 -> side i O y = 0 -> Edge (S i) x y) /\
      (side i 1%nat x = 0 -> side i 1%nat y = 0 -> Edge (S i) y x)) ->
    (forall x y, Edge d x y -> f x < f y) -> affine n f -> C) -> C.
Proof.
  intro Enough. destruct (numbering _ _ _ _ Tower) as [p Hp].
  assert (Reaches : forall k x, (k < d)%nat -> cornered w N side k x -> reaches (nr k - 1) x).
  { intros k x K (t & Ht & Holds)%(reached T H); [|lia]. exists (INR t).
    split; [now apply ranks|exact Holds]. }
  apply (Enough p (fun k => edge (nr k - 1)) Hp).
  - intros k x y K X _ Same Low High. rewrite nr_S. assert (Mix : mixed T (nr k - 1) 0 x x y).
    { unfold mixed. rewrite count_nr, mix_same. intros c Hc. symmetry. auto. }
    apply A; auto; [now apply (is_level T H)|]. apply (state_mixes T H k x); auto. lia.
  - intros k x y [Pos%le_INR K] X Y Edge. rewrite nr_S. apply (old_edge _ _ A); auto.
    destruct (is_level T H k K). split; [assumption|]. unfold Levels.nr in *. simpl in Pos. lra.
  - rewrite (nr_top T H). apply A.
  - apply (state_affine T H), A.
Qed.

Theorem its_maximum : exists x, has_maximum P f (f x) /\ invariant T hi (vertices - 1) x.
Proof.
  apply gray_hypotheses. intros p Edge Hp Born Kept Rises F. exists (p (N ^ d - 1)%nat). split.
  - eexists. split; [|reflexivity]. generalize Tower Within Hp Born Kept F. rewrite One, Two.
    intros.
    now apply (gray_optimal d side) with Edge.
  - rewrite <- last_rank. apply (at_vertex T H p _ Hp). pose proof (some_vertices d). lia.
Qed.

Context {entries} (Starts : starts entries).
Local Notation start := (point_with w lo hi entries).

Theorem its_longest_path : exists k, has_longest_path n P f start k /\ INR k = vertices - 1.
Proof.
  eexists. split; [|exact last_rank]. apply gray_hypotheses. intros p Edge Hp.
  rewrite <- (start_is_first p Starts Hp). generalize Tower Within Hp. rewrite One, Two. intros.
  now apply (gray_longest d side _ p) with Edge.
Qed.

Theorem its_bland_pivots {a b} : @ordered lo hi a b rows (rows_at T) ->
  exists k, has_bland_pivots n rows f start k /\ INR k = vertices - 1.
Proof.
  intros [Loop _]. eexists. split; [|exact last_rank]. set (block := fun k => rows_at T (nr k)).
  assert (Blocks : rows = flat_map block (seq 0 d)).
  { rewrite Loop. unfold for_each, range. now rewrite !flat_map_concat_map, map_map. }
  assert (Small : forall k s, (k < d)%nat -> (s < 2)%nat -> (bound (cycle k) s < length (block
    k))%nat)
    by (intros; apply (is_row T H); lia).
  apply gray_hypotheses. intros p Edge Hp. rewrite <- (start_is_first p Starts Hp).
  generalize Tower Within Hp.
  rewrite One, Two. intros. apply (gray_bland d side (polyhedron (d * 1) rows) p)
    with Edge (fun k s => offset block k + bound (cycle k) s)%nat; auto.
  - intros k s K Hs. rewrite Blocks. apply nth_in_blocks. exists k, (bound (cycle k) s).
    split; [auto|]. now apply nth_error_nth', Small.
  - intros k l s r Less Hs%(Small k); [pose proof (offset_grows block k l)|]; lia.
  - rewrite Blocks. intros r g t (k & j & [K ->] & G)%nth_in_blocks Ht Zero.
    pose proof (proj1 (nth_error_Some (block k) j) ltac:(congruence)) as J.
    rewrite <- Two in Ht |- *. destruct (Hp t Ht) as [_ Sits].
    rewrite <- (nth_error_nth _ _ (fun _ => 0) G) in Zero.
    destruct (row_signs T H _ _ _ _ Sits K J) as [[(s & On & ->)%(in_tight T H) _]|Off];
      [|now apply Rgt_not_eq in Off].
    exists k, s. repeat split; auto. apply touches_bound in On; [exact On|now apply Sits].
Qed.
End Ascent.

Lemma level_is_simple c x k :
  sits w N side d c x -> (k < d)%nat -> tight_count x (rows_at T (nr k)) = w.
Proof.
  intros Sits K. destruct (Sits k K) as [C At]. rewrite tight_count_by_number.
  transitivity (length (tight T (cycle k) (c k)));
    [|unfold tight; now destruct Shape as [[-> _]|[-> _]]].
  apply Permutation_length, NoDup_Permutation; [apply NoDup_filter, seq_NoDup| |].
  - destruct (slopes T H k x K) as [(Length & Distinct & _) _];
      [apply (cornered_less T d); [lia|now exists c]|].
    unfold tight. destruct Shape as [[-> _]|[-> Three]]; repeat constructor; auto. intros [E|[]].
    pose proof (NoDup_nodup Nat.eq_dec (cycle k)) as No. rewrite Distinct in No.
    pose proof (next_bound N _ C). pose proof (next_moves N _ Three C).
    apply (NoDup_nth (cycle k) O) in E; [lia|auto|lia..].
  - intro j. rewrite filter_In, in_seq, equal_true. split.
    + intros [[_ J] Zero]. destruct (row_signs T H c x k j Sits K J) as [[]|Off];
        [assumption|now apply Rgt_not_eq in Off].
    + intros (s & On & ->)%(in_tight T H). split; [|now apply At].
      pose proof (is_row T H k s K (touches_bound _ _ _ _ C On)). lia.
Qed.

Lemma tower_is_simple c x : sits w N side d c x -> tight_count x rows = n.
Proof.
  intro Sits. rewrite (tight_count_permuted x _ _ (all_rows _ _ H)). unfold for_each, range.
  enough (forall k, (k <= d)%nat -> tight_count x (flat_map (rows_at T) (map nr (seq 0 k))) = (k *
    w)%nat) by auto.
  induction k as [|k IH]; intro K; [reflexivity|]. pose proof (level_is_simple c x k Sits K).
  unfold tight_count in *.
  rewrite seq_S, map_app, flat_map_app, filter_app, app_length, IH by lia. simpl. rewrite app_nil_r.
  lia.
Qed.

(* The objective is g plus weighted squares, and of any two vertices only their invariants are
   known. *)
Record forced (f g : point -> R) (squares : list (R * (point -> R))) : Prop := {
  is_quadratic : forall x, f x = quadratic g squares x;
  weights : all (fun square => 0 <= fst square) squares;
  forms_affine : forall s u v z, mixed T hi s u v z -> state T hi s u v z ->
    all (mixes s u v z) (g :: map snd squares);
  only_next : forall x y t r, is_rank T hi t -> is_rank T hi r -> invariant T hi t x ->
    invariant T hi r y ->
    0 < rise g squares x y <-> r = t + 1 }.

Theorem its_iterations {f g squares entries} : forced f g squares -> starts entries ->
  exists k, has_iterations n rows f (point_with w lo hi entries) k /\ INR k = vertices - 1.
Proof.
  intros F Starts. eexists. split; [|exact last_rank]. destruct (numbering _ _ _ _ Tower) as [p Hp].
  rewrite <- (start_is_first p Starts Hp), (functional_extensionality _ _ (is_quadratic _ _ _ F)).
  pose proof (tower_corners _ _ _ _ Tower P p Within Hp) as C.
  pose proof (rows_affine T H) as Affine.
  pose proof (corners_same _ _ _ _ _ (system_rows n rows Affine) C) as C'.
  assert (Forms : forall h, In h (g :: map snd squares) -> affine n h).
  { intros h I. apply (state_affine T H). intros s u v z Mix State. revert h I. now apply all_in, F.
    }
  split; [now apply system_rows|].
  split; [apply (corners_vertices _ _ _ _ C); exists O; auto using some_vertices|].
  eexists. apply (forced_iterations (as_system n rows) _ p g squares C' (some_vertices d)).
  - intros v (t & Ht & ->)%(corners_vertices _ _ _ _ C'). rewrite system_tight by exact Affine.
    eapply tower_is_simple, Hp, Ht.
  - apply Forms. now left.
  - apply Forall_forall. intros [c h] I. split; [exact (proj1 (all_in _ _) (weights _ _ _ F) _ I)|].
    apply Forms. right. exact (in_map snd _ _ I).
  - intros t u []%(at_vertex T H p t Hp) []%(at_vertex T H p u Hp).
    rewrite (only_next _ _ _ F (p t) (p u) (INR t) (INR u)), <- S_INR by assumption.
    split; [apply INR_eq|congruence].
Qed.
End Plan.
