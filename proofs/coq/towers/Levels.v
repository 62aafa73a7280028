(* The theorem on towers in the words of a study: levels first..last, each with a list of rows.
   [induction] is what is left to prove of a study, and it is all about one level. *)
From Coq Require Import Reals ZArith Lra Lia List Permutation FunctionalExtensionality.
From Certify Require Import Statement StatementConstruction StatementLists StatementStudy.
From Certify Require Import Convexity Vertices Product Polygon Corners Codes Tower UnitCube.
From Certify Require Import Graph Numbers Loops.
Import ListNotations.
Open Scope R_scope.

Fixpoint all {X} (A : X -> Prop) (l : list X) :=
  match l with [] => True | a :: l => A a /\ all A l end.

Lemma all_in {X} (A : X -> Prop) l : all A l <-> forall a, In a l -> A a.
Proof. induction l as [|b l IH]; simpl; [easy|]. rewrite IH. split; [intros [] a [<-|]|]; auto. Qed.

Lemma all_below (A : nat -> Prop) m : all A (seq 0 m) -> forall k, (k < m)%nat -> A k.
Proof. rewrite all_in. intros H k K. apply H, in_seq. lia. Qed.

(* A function is affine in the first n coordinates if it follows them when two points are mixed. *)
Definition mixes s (u v z : point) (g : point -> R) := g z = (1 - s) * g u + s * g v.

Lemma mixes_affine n g : affine n g <-> forall s u v z, agree n z (mix s u v) -> mixes s u v z g.
Proof.
  unfold mixes. split; [intros G s u v z Z; rewrite <- (affine_mix n g) by exact G;
    now apply (affine_local n)|].
  revert g. induction n as [|n IH]; intros g Mix.
  { exists (g (fun _ => 0)), (fun _ => 0). intro x.
    rewrite (Mix 0 (fun _ => 0) x x); [simpl; ring|easy]. }
  set (put := fun (x : point) a c => if c =? n then a else x c). set (o := fun _ : nat => 0).
  apply (affine_S n (fun x => g (put x 0)) (g (put o 1) - g (put o 0))).
  - apply IH. intros s u v z Z. apply Mix. intros c C. unfold put, mix.
    destruct (Nat.eqb_spec c n); [ring|apply Z; lia].
  - intro x. set (z := mix (1 / 2) x (put o 0)).
    pose proof (Mix (1 / 2) x (put o 0) z (fun _ _ => eq_refl)).
    pose proof (Mix (x n) (put o 0) (put o 1) _ (fun _ _ => eq_refl)).
    enough (g z = (1 - 1 / 2) * g (put x 0) + 1 / 2 * g (mix (x n) (put o 0) (put o 1))) by lra.
    apply Mix. intros c _. unfold z, mix, put, o. destruct (Nat.eqb_spec c n) as [->|]; field.
Qed.

Record plan := {
  width : nat; sides : nat; first : R; last : R;
  (* The first and the last variable of a level. *)
  own_x : point -> R -> R; own_y : point -> R -> R;
  (* A level's rows, and the numbers of those that bound it, in their order round it. *)
  rows_at : R -> list (point -> R); cycle_at : R -> list nat;
  (* [state i s u v z] says that what later levels read of those up to i follows that mix. *)
  state : R -> R -> point -> point -> point -> Prop;
  (* [invariant i t p] is to hold if p is vertex number t of the levels up to i, in the Gray code.
     *)
  invariant : R -> R -> point -> Prop }.

Section Plan.
Variable T : plan.
Local Notation w := (width T).
Local Notation N := (sides T).
Local Notation lo := (first T).
Local Notation hi := (last T).
Local Notation d := (count lo hi).

Local Notation number k := (IZR (Z.of_nat k)).

Definition is_rank i t := between 0 (number N ** (i - lo + 1) - 1) t.
Definition rank_at k i t := let m :=
  number N ** (i - lo) in m * number k + (if Nat.even k then t else m - 1 - t).
Definition mixed i s u v z := agree (count lo i * w) z (mix s u v).
Definition is_variable k (x : point -> R -> R) :=
  forall p i, between lo hi i -> x p i = coordinate w k lo i p.

Section Step.
Variables (rows : list (point -> R)) (cycle : list nat).
Definition row j := nth j rows (fun _ => 0).
Definition bound s := nth s cycle O.
Definition tight k := if w =? 1 then [bound k] else [bound k; bound (next N k)].
Definition loose k := filter (fun j => negb (existsb (Nat.eqb j) (tight k))) (seq 0 (length rows)).
Definition is_cycle := length cycle = N /\ nodup Nat.eq_dec cycle = cycle /\
  forallb (fun j => j <? length rows) cycle = true.

(* a and b are the rows' coefficients of the level's own variables. *)
Definition step i t p := is_cycle /\
  (forall s u v z, mixed i s u v z -> state T (i - 1) s u v z -> state T i s u v z) /\
  exists a b : list R,
  (forall s u v z, mixed (i - 1) s u v z -> state T (i - 1) s u v z ->
    all (fun j => mixes s u v z (fun q => row j q - nth j a 0 * own_x T q i - nth j b 0 * own_y T q
      i))
      (seq 0 (length rows))) /\
  all (fun k => determinant w N (fun s => nth (bound s) a 0) (fun s => nth (bound s) b 0) k <> 0 /\
    (all (fun j => row j p = 0) (tight k) -> all (fun j => 0 < row j p) (loose k) /\
      invariant T i (rank_at k i t) p))
    (seq 0 N).
End Step.

Record induction (rows : list (point -> R)) : Prop := {
  well_formed : (if w =? 1 then N =? 2 else (w =? 2) && (3 <=? N))%bool = true;
  all_rows : @gathers lo hi rows (rows_at T);
  x_is_first : is_variable 0 (own_x T);
  y_is_last : is_variable (w - 1) (own_y T);
  first_integer : integer lo;
  last_integer : integer hi;
  some_level : lo <= hi;
  base_state : forall s u v z, state T (lo - 1) s u v z;
  base_invariant : forall p, invariant T (lo - 1) 0 p;
  each_step : forall i t p, between lo hi i -> is_rank (i - 1) t -> invariant T (i - 1) t p ->
    step (rows_at T i) (cycle_at T i) i t p }.

Definition side_at i s := row (rows_at T i) (bound (cycle_at T i) s).

Lemma step_is i t p {rows cycle} :
  rows_at T i = rows -> cycle_at T i = cycle -> step rows cycle i t p ->
  step (rows_at T i) (cycle_at T i) i t p.
Proof. now intros -> ->. Qed.

Lemma side_is i s p {rows cycle} : rows_at T i = rows -> cycle_at T i = cycle ->
  side_at i s p = row rows (bound cycle s) p.
Proof. now intros <- <-. Qed.

Lemma variable_mixes k x {i s u v z} j : is_variable k x -> mixed i s u v z -> (k <? w) = true ->
  integer lo -> integer i -> between lo hi j -> j <= i -> mixes s u v z (fun q => x q j).
Proof.
  intros X Mix K%Nat.ltb_lt Lo I J Below. unfold mixes. rewrite !X by exact J. apply Mix.
  destruct J as (J & Low & _), (from_first lo j Lo J Low) as [l ->].
  replace (lo + INR l - lo) with (INR l) by ring. rewrite natural_INR.
  assert (l < count lo i)%nat by (apply INR_lt; rewrite count_value by (auto; lra); lra). nia.
Qed.

Context {rows : list (point -> R)} (H : induction rows).
Local Notation n := (d * w)%nat.
Local Notation P := (polyhedron n rows).
Definition nr k := lo + INR k.
Definition side k := side_at (nr k).
Local Notation row_at k := (row (rows_at T (nr k))).
Local Notation size k := (length (rows_at T (nr k))).
Local Notation cycle k := (cycle_at T (nr k)).

Lemma height : INR d = hi - lo + 1.
Proof. destruct H. apply count_value; auto; lra. Qed.

Lemma not_flat : (0 < d)%nat.
Proof. apply INR_lt. rewrite height. destruct H. simpl. lra. Qed.

Lemma is_level k : (k < d)%nat -> between lo hi (nr k).
Proof. intro. destruct H. apply between_count; eauto; lra. Qed.

Lemma nr_S k : nr (S k) - 1 = nr k. Proof. unfold nr. rewrite S_INR. ring. Qed.
Lemma nr_0 : nr 0 - 1 = lo - 1. Proof. unfold nr. simpl. ring. Qed.
Lemma nr_top : nr d - 1 = hi. Proof. unfold nr. rewrite height. ring. Qed.
Lemma count_nr k : count lo (nr k - 1) = k. Proof. apply count_is. unfold nr. ring. Qed.

Lemma own_coordinate {c x} k p : is_variable c x -> (k < d)%nat -> x p (nr k) = p (c + k * w)%nat.
Proof.
  intros X K. rewrite X by now apply is_level. unfold coordinate, nr.
  replace (lo + INR k - lo) with (INR k) by ring. rewrite natural_INR. f_equal. lia.
Qed.

Lemma has_shape : shape w N.
Proof.
  pose proof (well_formed _ H) as E.
  destruct (Nat.eqb_spec w 1); [left; now apply Nat.eqb_eq in E|right].
  now apply andb_prop in E as [?%Nat.eqb_eq ?%Nat.leb_le].
Qed.

Lemma in_tight l k j : In j (tight l k) <-> exists s, touches w N k s /\ j = bound l s.
Proof.
  unfold tight, touches. pose proof has_shape as Shape. unfold shape in Shape.
  destruct (Nat.eqb_spec w 1); simpl; split.
  - intros [<-|[]]. eauto.
  - intros (s & [->|] & ->); [auto|lia].
  - intros [<-|[<-|[]]]; eexists; split; try reflexivity; lia.
  - intros (s & [->|[_ ->]] & ->); auto.
Qed.

Lemma in_loose r l k j : (j < length r)%nat -> ~ In j (tight l k) -> In j (loose r l k).
Proof.
  intros J Off. apply filter_In. split; [apply in_seq; lia|].
  destruct (existsb _ _) eqn:E; [|reflexivity].
  now apply existsb_exists in E as (? & ? & ->%Nat.eqb_eq).
Qed.

Lemma bound_small r l s : is_cycle r l -> (s < N)%nat -> (bound l s < length r)%nat.
Proof.
  intros (<- & _ & Small) Hs. rewrite forallb_forall in Small. now apply Nat.ltb_lt, Small, nth_In.
Qed.

Lemma vertex_count k : INR (N ^ k) = number N ** (nr k - lo).
Proof. replace (nr k - lo) with (INR k) by (unfold nr; ring).
now rewrite raised_INR, pow_INR, INR_IZR_INZ. Qed.

Lemma ranks k t : (t < N ^ k)%nat -> is_rank (nr k - 1) (INR t).
Proof.
  intros Ht%le_INR. rewrite S_INR, vertex_count in Ht. split; [whole|]. pose proof (pos_INR t).
  replace (nr k - 1 - lo + 1) with (nr k - lo) by ring. lra.
Qed.

Lemma step_at k t x : (k < d)%nat -> (t < N ^ k)%nat -> invariant T (nr k - 1) (INR t) x ->
  step (rows_at T (nr k)) (cycle k) (nr k) (INR t) x.
Proof. intros. apply H; auto using is_level, ranks. Qed.

Lemma step_to_corner k t c x : step (rows_at T (nr k)) (cycle k) (nr k) t x -> (c < N)%nat ->
  at_corner w N (side k) c x -> invariant T (nr k) (rank_at c (nr k) t) x /\
  forall j, (j < size k)%nat -> ~ In j (tight (cycle k) c) -> 0 < row_at k j x.
Proof.
  intros (_ & _ & a & b & _ & Corners) C At.
  destruct (proj2 (all_below _ _ Corners c C)) as [Loose Kept].
  - apply all_in. intros j (s & On & ->)%in_tight. now apply At.
  - rewrite all_in in Loose. auto using in_loose.
Qed.

Lemma invariant_holds k x :
  (k <= d)%nat -> forall t, (t < N ^ k)%nat -> sits w N side k (code N k t) x ->
  invariant T (nr k - 1) (INR t) x.
Proof.
  induction k as [|k IH]; intros K t Ht;
    [replace t with O by (simpl in Ht; lia); rewrite nr_0; intro; apply H|].
  apply (index_onto N (N ^ k)) in Ht as (c & s & C & Hs & ->).
  intros [Below At]%sits_index; [|exact Hs].
  rewrite nr_S. replace (INR _) with (rank_at c (nr k) (INR s)).
  - apply step_to_corner; auto. apply step_at; auto. apply IH; auto. lia.
  - unfold rank_at, index, turn. rewrite plus_INR, mult_INR, <- vertex_count, <- INR_IZR_INZ.
    destruct (Nat.even c); [reflexivity|]. now rewrite !minus_INR by lia.
Qed.

Lemma reached k x : (k <= d)%nat -> cornered w N side k x ->
  exists t, (t < N ^ k)%nat /\ invariant T (nr k - 1) (INR t) x.
Proof.
  intros K [c Sits]. destruct (code_onto N k c) as (t & Ht & E); [apply Sits|]. exists t.
  split; [exact Ht|].
  apply invariant_holds; auto. intros i I. rewrite E; auto.
Qed.

Lemma step_over k x : (k < d)%nat -> cornered w N side k x ->
  exists t, step (rows_at T (nr k)) (cycle k) (nr k) t x.
Proof. intros K X. destruct (reached k x) as (t & ? & ?); [lia|exact X|eauto using step_at]. Qed.

Lemma corner_step k c x :
  (k < d)%nat -> (c < N)%nat -> cornered w N side k x -> at_corner w N (side k) c x ->
  forall j, (j < size k)%nat -> ~ In j (tight (cycle k) c) -> 0 < row_at k j x.
Proof. intros K C [t Step]%step_over At; [now apply (step_to_corner k t c)|exact K]. Qed.

Lemma cornered_less k l x : (l <= k)%nat -> cornered w N side k x -> cornered w N side l x.
Proof. intros L [c Sits]. exists c. now apply (sits_less _ _ _ k). Qed.

Lemma state_mixes k x : (k <= d)%nat -> cornered w N side k x ->
  forall s u v z, mixed (nr k - 1) s u v z -> state T (nr k - 1) s u v z.
Proof.
  induction k as [|k IH]; intros K X s u v z Mix; [rewrite nr_0; apply H|].
  apply (cornered_less _ k) in X; [|auto]. pose proof Mix as Mix'. rewrite nr_S in Mix |- *.
  destruct (step_over k x K X) as (t & _ & Kept & _). apply Kept; [exact Mix|].
  apply IH; [lia|exact X|]. unfold mixed in *. rewrite count_nr in *. intros c C. apply Mix'. lia.
Qed.

Lemma slopes k x : (k < d)%nat -> cornered w N side k x ->
  is_cycle (rows_at T (nr k)) (cycle k) /\ exists a b : nat -> R,
  (forall j, (j < size k)%nat -> affine (k * w) (rest w (k * w) (row_at k) a b j)) /\
  forall c, (c < N)%nat ->
    determinant w N (fun s => a (bound (cycle k) s)) (fun s => b (bound (cycle k) s)) c <> 0.
Proof.
  intros K X. destruct (step_over k x K X) as (t & Cycle & _ & a & b & Rest & Corners).
  split; [exact Cycle|].
  exists (fun j => nth j a 0), (fun j => nth j b 0).
  split; [|intros c C; apply (all_below _ _ Corners c C)].
  intros j J. apply mixes_affine. intros s u v z Mix.
  assert (Mixed : mixed (nr k - 1) s u v z) by (unfold mixed; now rewrite count_nr).
  pose proof (all_below _ _ (Rest s u v z Mixed (state_mixes k x ltac:(lia) X _ _ _ _ Mixed)) j J)
    as E.
  unfold mixes in E.
  now rewrite !(own_coordinate k _ (x_is_first _ H)), !(own_coordinate k _ (y_is_last _ H)) in E.
Qed.

Lemma is_tower : tower w N d side.
Proof.
  split; [exact has_shape|]. intros k x K X.
  destruct (slopes k x K X) as (Cycle & a & b & Rest & Regular). split.
  - eapply regular_level; [exact has_shape| |exact Regular]. intros s Hs.
    now apply Rest, bound_small.
  - intros c C At s Hs Off. apply (corner_step k c x); auto using bound_small.
    intros (s' & On & E)%in_tight. destruct Cycle as (Length & Distinct & _).
    pose proof (NoDup_nodup Nat.eq_dec (cycle k)) as No. rewrite Distinct in No.
    pose proof (touches_bound w N c s' C On).
    apply (NoDup_nth (cycle k) O) in E; [congruence|auto|lia..].
Qed.

Lemma some_cornered k : (k <= d)%nat -> exists x, cornered w N side k x.
Proof.
  intro K. pose proof has_shape as Shape. unfold shape in Shape.
  destruct (sits_exists w N side d (fun _ => O) (all_levels _ _ _ _ is_tower)) as (x & _ & Sits);
    [lia|].
  exists x. apply (cornered_less d); [exact K|eexists; eauto].
Qed.

Lemma is_row k s : (k < d)%nat -> (s < N)%nat -> (bound (cycle k) s < size k)%nat.
Proof. intro K. destruct (some_cornered k) as [x X]; [lia|]. now apply bound_small, (slopes k x).
Qed.

Lemma row_signs c x k j : sits w N side d c x -> (k < d)%nat -> (j < size k)%nat ->
  In j (tight (cycle k) (c k)) /\ row_at k j x = 0 \/ 0 < row_at k j x.
Proof.
  intros Sits K J. destruct (Sits k K) as [C At], (in_dec Nat.eq_dec j (tight (cycle k) (c k)))
    as [On|Off].
  - left. split; [exact On|]. apply in_tight in On as (s & On & ->). now apply At.
  - right. apply (corner_step k (c k) x); auto.
    apply (cornered_less d); [lia|now exists c].
Qed.

Lemma in_rows g : In g rows <-> exists k j, (k < d)%nat /\ (j < size k)%nat /\ g = row_at k j.
Proof.
  rewrite (Permutation_in' eq_refl (all_rows _ H)). unfold for_each. rewrite in_flat_map. split.
  - intros (i & (k & <- & K%in_seq)%in_map_iff & G).
    apply (In_nth _ _ (fun _ => 0)) in G as (j & J & <-).
    exists k, j. repeat split; auto. lia.
  - intros (k & j & K & J & ->). exists (nr k).
    split; [apply (in_map nr), in_seq; lia|now apply nth_In].
Qed.

Lemma rows_affine g : In g rows -> affine n g.
Proof.
  intros (k & j & K & J & ->)%in_rows. destruct (some_cornered k) as [y Y]; [lia|].
  destruct (slopes k y K Y) as (_ & a & b & Rest & _). apply (affine_more (w + k * w)); [nia|].
  apply (affine_by_rest w N _ _ a b has_shape), Rest, J.
Qed.

(* A row that bounds no level holds at each vertex, and so cuts nothing off. *)
Lemma rows_within : same P (within w N d side).
Proof.
  intro x. unfold polyhedron. rewrite Forall_forall. split.
  { intros [Space Inside]. split; [exact Space|]. intros k s K Hs. apply Inside, in_rows.
    exists k, (bound (cycle k) s). auto using is_row. }
  intro X. split; [apply X|]. intros g G. pose proof (rows_affine g G) as Affine.
  apply in_rows in G as (k & j & K & J & ->). apply (within_hull _ _ _ _ is_tower) in X. revert x X.
  apply (hull_least _ _ (halfspace_convex _ _ Affine)). intros x [_ [c Sits]].
  destruct (row_signs c x k j Sits K J); lra.
Qed.

Theorem has_cube : (N =? 2 * w) = true -> is_cube n P.
Proof.
  intros E%Nat.eqb_eq. apply (tower_cube w d side); rewrite <- E;
    [exact is_tower|exact rows_within].
Qed.

Theorem its_vertices : exists k, has_vertices P k /\ INR k = number N ** (hi - lo + 1).
Proof.
  destruct (numbering _ _ _ _ is_tower) as [p Hp]. exists (N ^ d)%nat. split.
  - exists p. exact (corners_vertices _ _ _ _ (tower_corners _ _ _ _ is_tower P p rows_within Hp)).
  - now rewrite <- height, raised_INR, pow_INR, INR_IZR_INZ.
Qed.

Theorem its_facets : exists k, has_facets n P k /\ INR k = (hi - lo + 1) * number N.
Proof.
  destruct (numbering _ _ _ _ is_tower) as [p Hp]. exists (d * N)%nat.
  split; [exact (tower_facets _ _ _ _ is_tower P p rows_within Hp not_flat)|].
  now rewrite mult_INR, height, INR_IZR_INZ.
Qed.

Theorem its_dimension : exists k, has_dimension P k /\ INR k = (hi - lo + 1) * number w.
Proof.
  destruct (numbering _ _ _ _ is_tower) as [p Hp]. exists n.
  split; [exact (tower_dimension _ _ _ _ is_tower P p rows_within Hp)|].
  now rewrite mult_INR, height, INR_IZR_INZ.
Qed.

Theorem its_edges : exists k, has_edge_count n P k /\
  INR k = number N ** (hi - lo + 1) * ((hi - lo + 1) * number w) / 2.
Proof.
  destruct (numbering _ _ _ _ is_tower) as [p Hp].
  assert (exists k, 2 * k = N ^ d * n)%nat as [k Half].
  { pose proof not_flat. destruct has_shape as [[-> ->]|[-> _]]; [|exists (N ^ d * d)%nat; lia].
    destruct d as [|e]; [lia|]. exists (2 ^ e * S e)%nat. simpl Nat.pow. lia. }
  exists k. split; [exact (tower_edges _ _ _ _ _ p is_tower rows_within Hp k Half)|].
  apply (f_equal INR) in Half. rewrite !mult_INR, pow_INR in Half. simpl (INR 2) in Half.
  rewrite <- height, raised_INR, <- !INR_IZR_INZ. lra.
Qed.

Theorem its_diameter h : (N / 2 =? h) = true ->
  exists k, has_diameter n P k /\ INR k = (hi - lo + 1) * number h.
Proof.
  intros Half%Nat.eqb_eq. destruct (numbering _ _ _ _ is_tower) as [p Hp]. exists (d * h)%nat.
  split.
  - apply (tower_diameter _ _ _ _ _ p is_tower rows_within Hp).
    pose proof (Nat.div_mod N 2). pose proof (Nat.mod_upper_bound N 2). lia.
  - now rewrite mult_INR, height, INR_IZR_INZ.
Qed.

Lemma at_vertex p t : numbered w N d side p -> (t < N ^ d)%nat ->
  is_rank hi (INR t) /\ invariant T hi (INR t) (p t).
Proof. intros Hp Ht. rewrite <- nr_top. split; [now apply ranks|]. apply invariant_holds; auto.
now apply Hp. Qed.

Theorem at_each_vertex x : vertex P x -> exists t, is_rank hi t /\ invariant T hi t x.
Proof.
  destruct (numbering _ _ _ _ is_tower) as [p Hp].
  intros (t & Ht & ->)%(corners_vertices _ _ _ _ (tower_corners _ _ _ _ is_tower P p rows_within
    Hp)).
  eauto using at_vertex.
Qed.

Theorem on_each_level x i :
  vertex P x -> between lo hi i -> exists t, is_rank i t /\ invariant T i t x.
Proof.
  destruct (numbering _ _ _ _ is_tower) as [p Hp]. pose proof (some_level _ H).
  intros (u & U & ->)%(corners_vertices _ _ _ _ (tower_corners _ _ _ _ is_tower P p rows_within
    Hp)).
  intros (k & K & ->)%between_count; [|apply H..|lra]. fold (nr k). rewrite <- nr_S.
  destruct (reached (S k) (p u) K) as (t & Ht & Holds); [|eauto using ranks].
  apply (cornered_less d); [exact K|]. eexists. now apply Hp.
Qed.

Lemma state_affine g :
  (forall s u v z, mixed hi s u v z -> state T hi s u v z -> mixes s u v z g) -> affine n g.
Proof.
  intro G. apply mixes_affine. intros s u v z Mix. destruct (some_cornered d (le_n _)) as [x X].
  pose proof (state_mixes d x (le_n _) X) as State. rewrite nr_top in State. auto.
Qed.
End Plan.
