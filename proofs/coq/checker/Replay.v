(* That no ray is missing: the double description method, run on the walls in a hinted order. *)
From Coq Require Import Arith NArith Reals Lra Lia List Bool FunctionalExtensionality.
From Bignums Require Import BigZ.
From Certify Require Import Statement Convexity Directions Arithmetic.
From Certify Require Import Vectors BitSets SetTrees Covers Frames Incidences.
Import ListNotations.
Open Scope R_scope.

(* The walls W cut out no more than the rays V generate. This is symmetric in W and V. *)
Definition complete n (W V : list vec) :=
  forall z c, nonnegative n W z -> nonnegative n V c -> 0 <= dot n c z.

Lemma complete_swap n W V : complete n W V -> complete n V W.
Proof. intros H z c Z C. rewrite dot_comm. now apply H. Qed.

(* A vector with its height over the cutting wall. *)
Notation measured := (bigZ * vec)%type.
Definition measure (c : vec) (r : vec * set) : measured * set := (inner c (fst r), fst r, snd r).
Definition side (sign : comparison) (r : measured * set) :=
  match (fst (fst r) ?= 0)%bigZ, sign with Eq, Eq | Lt, Lt | Gt, Gt => true | _, _ => false end.

(* The pairs of a ray inside and one outside that share k walls, except those whose common walls
   all pass through a ray that is on the cutting wall already. Each has the size of its set. *)
Definition candidates k (inner on outer : list (measured * set)) :=
  let outside := plant outer in let landed := plant on in
  flat_map (fun u => flat_map (fun v =>
    let common := inter (snd u) (snd v) in
    if contained landed common then [] else [(size common, (fst u, fst v), common)])
    (sharing k (snd u) outside)) inner.

Definition crossing (u v : measured) : vec :=
  reduced (added (scaled (- fst v) (snd u)) (scaled (fst u) (snd v))).

Definition cut (k : nat) (W : list vec) (rays : list (vec * set)) (c : N) : list (vec * set) :=
  let all := map (measure (named W c)) rays in
  let inner := filter (side Gt) all in let on := filter (side Eq) all in
  let pairs := sift fst (length W) (candidates (k - 2) inner on (filter (side Lt) all)) in
  let here := single c in
  map (fun '(_, (u, v), common) => (crossing u v, union here common)) pairs ++
  map (fun r => (snd (fst r), union here (snd r))) on ++
  map (fun r => (snd (fst r), snd r)) inner.

(* The hints. Walls and rays are named by their numbers. The first three lists make up a frame. *)
Record plan := {
  first : list (N * vec);  (* walls that cut out a simplex, each with the ray that it misses *)
  equations : list (N * vec);  (* walls that are zero on the cone *)
  lines : list (N * vec);  (* rays that are lines of the cone *)
  scale : bigZ;
  flat_walls : list (N * bigZ);  (* weights that show the equations *)
  flat_rays : list (N * bigZ);  (* and the lines *)
  cuts : list N }.

Section Replay.
Variables (n : nat) (W V : list vec) (p : plan).
Let basis := map fst (first p).
Let E := map fst (equations p).
Let k := (n - length (equations p) - length (lines p))%nat.

Definition frame :=
  map (fun x => (named W (fst x), snd x)) (first p ++ equations p) ++
  map (fun x => (snd x, named V (fst x))) (lines p).

Definition starts_well (x : N * vec) :=
  forallb (fun i => is_zero (inner (named W i) (snd x))) E &&
  forallb (fun i => (if (i =? fst x)%N then is_positive else is_zero) (inner (named W i) (snd x)))
    basis.
Definition first_ray (x : N * vec) :=
  (snd x, fold_right (fun i => union (single i)) Empty
    (filter (fun i => negb (i =? fst x)%N) basis)).

(* Each ray that comes out has a listed ray, which is no line, on all its walls. *)
Definition replay (T : table) : bool :=
  is_frame n (scale p) frame && are_flat W (flat_walls p) E &&
  are_flat V (flat_rays p) (map fst (lines p)) && forallb starts_well (first p) &&
  let walls := map (named W) basis in
  let listed :=
    plant (filter (fun x => any (fun w => is_positive (inner w (snd (fst x)))) walls) T) in
  forallb (fun r => contained listed (snd r))
    (fold_left (cut k W) (cuts p) (map first_ray (first p))).

Hypotheses (Short : short n W) (Valid : valid n W V) (Frame : is_frame n (scale p) frame = true).
Hypothesis Lines : are_flat V (flat_rays p) (map fst (lines p)) = true.
Let wall i := reals (named W i).
Local Notation "a · z" := (dot n a z) (at level 40).
Local Notation level := (level n wall E basis).
Local Notation sound := (sound n wall E basis reals).
Local Notation covers := (covers n wall E basis).

Lemma wall_inner i y : real (inner (named W i) y) = wall i · reals y.
Proof. now apply real_inner, named_short. Qed.

Lemma in_frame a y z : In (a, y) frame -> on_all n wall E z -> on_all n wall basis z ->
  reals a · z = 0 \/ exists i, In (i, a) (lines p) /\ y = named V i.
Proof.
  intros [(x & [= <- _] & X)%in_map_iff|([i q] & [= <- <-] & X)%in_map_iff]%in_app_iff Space Dead.
  - left. apply in_app_iff in X as [X|X]; [apply Dead|apply Space]; now apply in_map.
  - eauto.
Qed.

Lemma valid_level c : nonnegative n V c -> level c.
Proof.
  intros C z Space Dead. apply (frame_spec _ _ _ _ _ Frame). intros a y I.
  destruct (in_frame a y z I) as [|(i & L & ->)]; auto. right. rewrite dot_comm.
  exact (are_flat_spec _ _ _ _ _ _ Lines C (in_map fst _ _ L)).
Qed.

Lemma wall_level i : level (wall i).
Proof. apply valid_level. intros v I. rewrite dot_comm. now apply named_nonnegative, Valid. Qed.

Lemma room : roomy n k wall E basis.
Proof.
  intros A Few.
  destruct (underdetermined n (map wall (E ++ A) ++ map (fun x => reals (snd x)) (lines p)))
    as (d & Space & Nonzero & Zero).
  { unfold E, k in *. rewrite app_length, !map_length, app_length, map_length. lia. }
  assert (On : on_all n wall E d /\ on_all n wall A d)
    by (split; intros i I; apply Zero, in_or_app; left; apply in_map; auto using in_or_app).
  exists d. repeat split; try apply On.
  destruct (all_zero_or (fun i => wall i · d) basis) as [Dead|]; [|assumption].
  elim Nonzero. extensionality j. destruct (le_lt_dec n j); [now apply Space|].
  apply (frame_zero _ _ _ _ _ Frame); [|assumption]. intros a y I.
  destruct (in_frame a y d I (proj1 On) Dead) as [|(i & L & _)]; [assumption|].
  apply Zero, in_or_app. right. exact (in_map (fun x => reals (snd x)) _ _ L).
Qed.

Lemma first_member x i : member (snd (first_ray x)) i <-> In i basis /\ i <> fst x.
Proof.
  rewrite <- N.eqb_neq, <- Bool.negb_true_iff, <- (filter_In (fun i => negb (i =? fst x)%N)). simpl.
  induction (filter _ basis) as [|j l IH]; cbn [fold_right In].
  - split; [apply member_Empty|easy].
  - now rewrite member_union, member_single, IH.
Qed.

Lemma start_spec : forallb starts_well (first p) = true ->
  Forall (sound basis) (map first_ray (first p)) /\ covers basis (map first_ray (first p)).
Proof.
  rewrite forallb_forall, Forall_map, Forall_forall. intro Well. split.
  - intros x X. destruct (andb_prop _ _ (Well x X)) as [Space Signs]. split_tests.
    assert (Sign : forall i, In i basis -> let h := wall i · reals (snd x) in
      i = fst x /\ 0 < h \/ i <> fst x /\ h = 0).
    { intros i I%Signs. destruct (N.eqb_spec i (fst x));
        rewrite ?is_positive_spec, ?is_zero_spec, wall_inner in I; auto. }
    repeat split; cbn [fst first_ray].
    + intros i I%Space%is_zero_spec. now rewrite <- wall_inner.
    + intros i [[]|[]]%Sign; lra.
    + apply (in_map fst) in X. exists (fst x). destruct (Sign _ X) as [[]|[]]; split; auto; lra.
    + intros i [[[]|[]]%Sign ?]%first_member; tauto.
  - intros z _ (i & (x & <- & X)%in_map_iff & Off). exists (first_ray x).
    split; [now apply in_map|].
    intros j J On. apply first_member. split; congruence.
Qed.

Lemma in_side sign c rays r : In r (filter (side sign) (map (measure (named W c)) rays)) <->
  exists u, r = measure (named W c) u /\ In u rays /\ let h := wall c · reals (fst u) in
    match sign with Eq => h = 0 | Lt => h < 0 | Gt => 0 < h end.
Proof.
  rewrite filter_In, in_map_iff. unfold side.
  split; [intros [(u & <- & U) S]; exists u|intros (u & -> & U & S)]; cbn [measure fst] in *;
    rewrite <- wall_inner in *; destruct (sign_spec (inner (named W c) (fst u))), sign;
    eauto; try easy; simpl in S; lra.
Qed.

Lemma in_candidates j inner on outer x : In x (candidates j inner on outer) <->
  exists u v, In u inner /\ In v (sharing j (snd u) (plant outer)) /\
    let common := inter (snd u) (snd v) in
    contained (plant on) common = false /\ x = (size common, (fst u, fst v), common).
Proof.
  unfold candidates. rewrite in_flat_map. setoid_rewrite in_flat_map. cbv zeta. split.
  - intros (u & U & v & I & X). exists u, v. destruct (contained _ _); [easy|].
    now destruct X as [<-|[]].
  - intros (u & v & U & I & New & ->). exists u. split; [exact U|]. exists v. rewrite New. simpl.
    auto.
Qed.

Lemma crossing_sound A c u v : incl basis A -> sound A u -> sound A v ->
  0 < wall c · reals (fst u) -> wall c · reals (fst v) < 0 ->
  sound (c :: A) (crossing (fst (measure (named W c) u)) (fst (measure (named W c) v)),
    union (single c) (inter (snd u) (snd v))).
Proof.
  intros Basis ([Su Iu] & (b & B & Off) & Ou) ([Sv Iv] & _ & Ov) Up Down. set (y := crossing _ _).
  assert (exists s t, 0 < s /\ 0 < t /\ wall c · reals y = 0 /\
    forall a, a · reals y = s * (a · reals (fst u)) + t * (a · reals (fst v)))
      as (s & t & S & T & On & Y).
  { subst y. unfold crossing. cbn [measure fst snd].
    match goal with |- context [reduced ?x] => destruct (reduced_spec x) as (r & Pos & Same) end.
    set (s := r * - (wall c · reals (fst v))). set (t := r * (wall c · reals (fst u))).
    epose proof (fun a => dot_combine n a (reals (fst u)) (reals (fst v)) _ s t) as Y.
    exists s, t. repeat split; [unfold s; nra|unfold t; nra|rewrite Y; [unfold s, t; ring|]|intro a;
      apply Y];
      intro; rewrite Same, reals_added, !reals_scaled, real_opp, !wall_inner; unfold s, t; ring. }
  repeat split; cbn [fst snd].
  - intros i I. rewrite Y, Su, Sv by exact I. ring.
  - intros i [<-|I]; [lra|]. rewrite Y. specialize (Iu i I). specialize (Iv i I). nra.
  - exists b. split; [exact B|]. rewrite Y. destruct (Iu b (Basis b B)); [|congruence].
    specialize (Iv b (Basis b B)). nra.
  - intros i [<-%member_single|[]%member_inter]%member_union; [exact On|].
    rewrite Y, Ou, Ov by assumption. ring.
Qed.

Lemma cut_sound A rays c :
  incl basis A -> Forall (sound A) rays -> Forall (sound (c :: A)) (cut k W rays c).
Proof.
  intros Basis Sound. rewrite Forall_forall in Sound.
  repeat (apply Forall_app; split); apply Forall_map, Forall_forall.
  - intros x (u' & v' & (u & -> & U & Up)%in_side & (v & -> & I & Down)%sharing_in%in_side & _ & ->)
      %(proj1 (sift_spec _ _ _))%in_candidates.
    apply crossing_sound; auto.
  - intros r (u & -> & ([Space Inside] & Live & On)%Sound & Zero)%in_side.
    repeat split; auto; simpl in *.
    + intros i [<-|]; [lra|auto].
    + intros i [<-%member_single|]%member_union; auto.
  - intros r (u & -> & ([Space Inside] & Live & On)%Sound & Up)%in_side.
    repeat split; auto; simpl in *.
    intros i [<-|]; [lra|auto].
Qed.

Lemma cut_spec A rays c : incl basis A -> Forall (sound A) rays -> covers A rays ->
  covers (c :: A) (cut k W rays c).
Proof.
  intros Basis Sound Covers. set (m := measure (named W c)).
  assert (Here : forall s, member (union (single c) s) c /\ forall i, member s i ->
    member (union (single c) s) i)
    by (split; intros; apply member_union; [left; now apply member_single|now right]).
  assert (On : forall r, In r (filter (side Eq) (map m rays)) ->
    In (snd (fst r), union (single c) (snd r)) (cut k W rays c)).
  { intros r R. unfold cut. rewrite !in_app_iff, !in_map_iff. eauto. }
  apply (cut_covers n k wall E basis reals A rays c _ room (wall_level c) Basis Sound Covers).
  - intros [y s] R Up. unfold cut. rewrite !in_app_iff, !in_map_iff. do 2 right.
    exists (m (y, s)). rewrite in_side. eauto.
  - intros r R Zero. eexists. split; [apply (On (m r)), in_side; eauto|apply Here].
  - intros u v U I Up Down.
    destruct (sharing_all (k - 2) (snd u) (filter (side Lt) (map m rays)) (m v)) as [Near|];
      [apply in_side; eauto|left|now right].
    setoid_rewrite <- member_inter. set (common := inter (snd u) (snd v)).
    destruct (contained (plant (filter (side Eq) (map m rays))) common) eqn:Old.
    { apply contained_spec in Old as (r & R%On & Sub). eexists. split; [exact R|].
      destruct (Here (snd r)). auto. }
    unfold cut. set (l := candidates _ _ _ _).
    destruct (proj2 (sift_spec fst (length W) l) (size common, (fst (m u), fst (m v)), common))
      as ([[j [a b]] s] & Kept & Sub).
    { apply in_candidates. exists (m u), (m v). rewrite in_side. eauto 7. }
    exists (crossing a b, union (single c) s). split; [|destruct (Here s); auto].
    apply in_or_app. left. apply in_map_iff. now exists (j, (a, b), s).
Qed.

Lemma cuts_spec order : forall A rays, incl basis A -> Forall (sound A) rays -> covers A rays ->
  exists B, incl basis B /\ covers B (fold_left (cut k W) order rays).
Proof.
  induction order as [|c order IH]; intros A rays Basis Sound Covers; [eauto|].
  apply (IH (c :: A)); auto using incl_tl, cut_sound, cut_spec.
Qed.

Lemma replay_complete T : tabulates n W V T -> replay T = true -> complete n W V.
Proof.
  intros Table [[[[_ Flat]%andb_prop _]%andb_prop [Sound Covers]%start_spec]%andb_prop
    Listed]%andb_prop.
  destruct (cuts_spec (cuts p) _ _ (incl_refl _) Sound Covers) as (A & Basis & Final).
  cbv zeta in Listed. set (L := filter _ T) in Listed. rewrite forallb_forall in Listed.
  assert (Inside : forall z, nonnegative n W z -> inside n wall E A z).
  { split; intros i I; [now apply (are_flat_spec _ _ _ _ _ _ Flat)|now apply named_nonnegative]. }
  intros z c Z C. apply Rnot_lt_le. intro Negative.
  destruct (same_sign n wall E basis (fun x : N * vec => reals (snd x)) A L c (-1) Basis)
    with (z := z)
    as ([[i v] s] & [I%(entry_in Table)%C _]%filter_In & _ & Sign); auto using valid_level;
      [| |lra|].
  - apply Forall_forall.
    intros [[i v] s] [I (w & (b & <- & B)%in_map_iff & Up)%any_spec]%filter_In.
    split; [apply Inside, Valid, (entry_in Table _ _ _ I)|]. split.
    + exists b. rewrite is_positive_spec, wall_inner in Up. split; [exact B|simpl in *; lra].
    + intros j (w & J & Zero)%(proj2 Table _ _ _ I). unfold wall.
      now rewrite (named_numbered _ _ _ J).
  - intros y Y Live. destruct (Final y Y Live) as (r & (x & X & Sub)%Listed%contained_spec & On).
    exists x. split; [exact X|]. intros j J Zero. auto.
  - rewrite dot_comm in I. simpl in Sign. lra.
Qed.
End Replay.

Theorem replay_spec n W V p T : short n W -> tabulate W V = Some T -> replay n W V p T = true ->
  complete n W V.
Proof.
  intros Short [Valid Table]%(tabulate_spec n) Run; [|exact Short]. pose proof Run as Parts.
  unfold replay in Parts. split_tests. eapply replay_complete; eassumption.
Qed.
