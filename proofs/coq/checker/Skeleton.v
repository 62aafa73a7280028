(* The vertices, rays and edges of a polyhedron with no lines, from its table of signs. *)
From Coq Require Import Arith NArith QArith Reals Lra Lia List Bool.
From Bignums Require Import BigZ.
From Certify Require Import Statement StatementAlgorithm.
From Certify Require Import StatementEdges StatementData StatementLists.
From Certify Require Import Convexity Directions Arithmetic.
From Certify Require Import Vectors BitSets SetTrees Incidences Cones Descriptions Faces.
Import ListNotations.
Open Scope nat_scope.

Definition index (x : N * vec * set) := fst (fst x).

(* The pairs i < j of a point and a generator that share n - 1 walls, with no third on all. *)
Definition find_edges n (m : N) (T : table) : list (N * N) :=
  let tree := plant T in
  let alone x y := forallb (fun z => (index z =? index x) || (index z =? index y))%N
    (containing (inter (snd x) (snd y)) tree) in
  flat_map (fun x => map (fun y => (index x, index y))
    (filter (fun y => if (index x <? index y)%N then alone x y else false)
      (sharing (n - 1) (snd x) tree)))
    (filter (fun x => index x <? m)%N T).

Definition skeleton n (points : list (list Q)) (c : cone) : option (list (N * N)) :=
  if (0 <? length points) && apart (incidence c)
  then Some (find_edges n (N.of_nat (length points)) (incidence c)) else None.

Lemma NoDup_map_on {X Y} (f : X -> Y) l :
  NoDup l -> (forall x y, In x l -> In y l -> f x = f y -> x = y) -> NoDup (map f l).
Proof.
  induction 1 as [|x l New _ IH]; simpl; intro Once; constructor; auto.
  intros (y & E & I)%in_map_iff. apply Once in E; auto. congruence.
Qed.

Lemma NoDup_flat_map {X Y} (f : X -> list Y) l : NoDup l -> (forall x, NoDup (f x)) ->
  (forall x y z, In x l -> In y l -> In z (f x) -> In z (f y) -> x = y) -> NoDup (flat_map f l).
Proof.
  intros Each Parts. induction Each as [|x l New _ IH]; simpl; intro Once; [constructor|].
  assert (Apart : forall z, In z (f x) -> ~ In z (flat_map f l)).
  { intros z Z (y & I & Z')%in_flat_map. rewrite (Once x y z) in New; auto. }
  specialize (IH ltac:(eauto)). clear Once. induction (Parts x); simpl in *; [exact IH|].
  constructor; [intros [|]%in_app_or; [auto|eapply Apart; eauto]|auto].
Qed.

Section Edges.
Context {n : nat} {P : point -> Prop} {points rays : list (list Q)} {c : cone}.
Hypothesis Described : describes n P points rays c.
Local Notation W := (walls c).
Local Notation V := (generators c).
Local Notation T := (incidence c).
Local Notation m := (length points).
Local Notation h x := (@generator points rays (N.to_nat (index x))).
Local Notation adjacent := (@adjacent n points rays c).
Let Table := tabulated _ _ _ _ _ Described.

Lemma index_once : NoDup (map index T).
Proof. unfold index. rewrite <- map_map, (proj1 Table). apply numbered_NoDup. Qed.

Lemma index_injective x y : In x T -> In y T -> index x = index y -> x = y.
Proof.
  pose proof index_once as Once. clear Table. induction T as [|z l IH]; [easy|].
  inversion_clear Once as [|? ? New Rest].
  intros [->|X] [->|Y] E; auto; elim New; [rewrite E|rewrite <- E]; now apply in_map.
Qed.

Lemma index_range t : t < length V <-> exists x, In x T /\ N.to_nat (index x) = t.
Proof.
  split.
  - intros [s I]%(nth_numbered V [])%(has_entry Table). eexists. split; [exact I|apply Nat2N.id].
  - intros ([[i v] s] & I%(entry_numbered Table)%in_numbered & <-). apply nth_error_Some.
    unfold index. simpl. congruence.
Qed.

Lemma index_member x j w : In x T -> In (j, w) (numbered W) -> member (snd x) j <->
  dot (S n) (reals w) (h x) = 0%R.
Proof.
  intros X J. destruct (generator_spec Described (N.to_nat (index x))) as (r & R & E);
    [apply index_range; eauto|].
  destruct x as [[i v] s]. rewrite (entry_member Table _ _ _ _ _ X J).
  rewrite <- (named_numbered _ _ _ (entry_numbered Table _ _ _ X)) at 1. unfold named.
  change (index _) with i in *. rewrite E, dot_times. nra.
Qed.

Lemma common_walls x y z : In x T -> In y T -> In z T ->
  In z (containing (inter (snd x) (snd y)) (plant T)) <-> under (S n) W (along (h x) 1 (h y)) (h z).
Proof.
  intros X Y Z. rewrite containing_spec, (under_both Described) by (apply index_range; eauto).
  split.
  - intros [_ Sub] w [j J]%has_number. rewrite <- !(index_member _ j w) by assumption.
    intros. now apply Sub, member_inter.
  - intro Sub. split; [exact Z|]. intros j [A B]%member_inter.
    assert (exists w, In (j, w) (numbered W)) as [w J]
      by (destruct x as [[]]; exact (entry_wall Table _ _ _ _ X A)).
    apply (index_member _ j w) in A, B; auto. apply (index_member z j w Z J).
    eauto using numbered_in.
Qed.

Lemma adjacent_near x y : In x T -> In y T -> adjacent (N.to_nat (index x)) (N.to_nat (index y)) ->
  In y (sharing (n - 1) (snd x) (plant T)).
Proof.
  intros X Y Adjacent. destruct (sharing_all (n - 1) (snd x) T y Y) as [|(l & Few & Common)];
    [assumption|].
  contradict Adjacent. apply (few_walls Described) with (l := map (fun j => reals (named W j)) l);
    [apply index_range; eauto..|now rewrite map_length|].
  intros w [j J]%has_number. rewrite <- !(index_member _ j w) by assumption. intros.
  apply in_map_iff. exists j. rewrite (named_numbered _ _ _ J). auto.
Qed.

Lemma find_edges_spec i j : In (i, j) (find_edges n (N.of_nat m) T) <->
  let t := N.to_nat i in let u := N.to_nat j in t < m /\ t < u < length V /\ adjacent t u.
Proof.
  unfold find_edges. cbv zeta. rewrite in_flat_map. split.
  - intros (x & [X Point%N.ltb_lt]%filter_In &
      (y & [= <- <-] & [Y%sharing_in Alone]%filter_In)%in_map_iff).
    destruct (N.ltb_spec (index x) (index y)); [|easy]. rewrite forallb_forall in Alone.
    repeat split; try lia; [apply index_range; eauto|].
    intros r (z & Z & <-)%index_range [->%N.eqb_eq| ->%N.eqb_eq]%common_walls%Alone%orb_prop; auto.
  - intros (Point & [Less U] & Adjacent).
    destruct (proj1 (index_range (N.to_nat i))) as (x & X & <-%N2Nat.inj); [lia|].
    apply index_range in U as (y & Y & <-%N2Nat.inj).
    exists x. split; [apply filter_In; split; [exact X|apply N.ltb_lt; lia]|].
    apply (in_map (fun y => (index x, index y))), filter_In. split; [now apply adjacent_near|].
    destruct (N.ltb_spec (index x) (index y)); [|lia]. apply forallb_forall. intros z Near.
    pose proof (proj1 (proj1 (containing_spec _ _ _) Near)) as Z. apply common_walls, Adjacent in
      Near; auto.
    + rewrite orb_true_iff, !N.eqb_eq. lia.
    + apply index_range. eauto.
Qed.

Lemma find_edges_once : NoDup (find_edges n (N.of_nat m) T).
Proof.
  pose proof (NoDup_map_inv _ _ index_once) as Once.
  apply NoDup_flat_map; [now apply NoDup_filter| |].
  - intro x. apply NoDup_map_on; [now apply NoDup_filter, sharing_NoDup|].
    intros y z [Y%sharing_in _]%filter_In [Z%sharing_in _]%filter_In [= E].
    now apply index_injective.
  - intros x y z [X _]%filter_In [Y _]%filter_In (a & <- & _)%in_map_iff
      (b & [= E _] & _)%in_map_iff.
    now apply index_injective.
Qed.
End Edges.

(* What the skeleton establishes. The rays are numbered on from the points. *)
Record outlines n P points rays (edges : list (N * N)) : Prop := {
  its_vertices : vertex_list P (length points) (entry points);
  its_rays : rays_are P rays (length rays);
  edges_once : NoDup edges;
  its_edges : forall t u, u < length points ->
    In (N.of_nat t, N.of_nat u) edges <-> t < u /\ edge n P (entry points t) (entry points u);
  its_unbounded_edges : forall t u, In (N.of_nat t, N.of_nat (length points + u)) edges <->
    (t < length points /\ u < length rays) /\
      face n P (half_line (entry points t) (entry rays u)) }.

Theorem skeleton_spec n P points rays c edges : describes n P points rays c ->
  skeleton n points c = Some edges -> outlines n P points rays edges.
Proof.
  intro Described. unfold skeleton. destruct (_ && _) eqn:Test; [|easy]. intros [= <-].
  apply andb_prop in Test as [Some%Nat.ltb_lt Apart]. pose proof (count Described) as Count. split.
  - now apply (all_vertices Described).
  - now apply (all_rays Described).
  - apply (find_edges_once Described).
  - intros t u U. rewrite (find_edges_spec Described), !Nat2N.id. cbv zeta.
    destruct (lt_dec t u); [|lia]. rewrite (edge_adjacent Described) by (assumption || lia).
    intuition lia.
  - intros t u. rewrite (find_edges_spec Described), !Nat2N.id. cbv zeta.
    destruct (lt_dec t (length points)), (lt_dec u (length rays)); try lia.
    rewrite (half_line_adjacent Described) by assumption. intuition lia.
Qed.

Definition bounded_edges (points : list (list Q)) (edges : list (N * N)) :=
  let m := N.of_nat (length points) in filter (fun e => snd e <? m)%N edges.
Definition unbounded_edges (points : list (list Q)) (edges : list (N * N)) :=
  let m := N.of_nat (length points) in filter (fun e => m <=? snd e)%N edges.

Definition check_counts (points rays : list (list Q))
    vertex_count ray_count edge_count unbounded_count edges :=
  (length points =? vertex_count) && (length rays =? ray_count) &&
  (length (bounded_edges points edges) =? edge_count) &&
  (length (unbounded_edges points edges) =? unbounded_count).

Lemma pairs_of (A : nat -> nat -> Prop) offset (l : list (N * N)) : NoDup l ->
  (forall e, In e l -> offset <= N.to_nat (snd e)) ->
  (forall t u, In (N.of_nat t, N.of_nat (offset + u)) l <-> A t u) -> pairs A (length l).
Proof.
  intros Once Beyond All. exists (map (fun e => (N.to_nat (fst e), N.to_nat (snd e) - offset)) l).
  split; [apply map_length|]. split.
  - apply NoDup_map_on; [exact Once|]. intros [a b] [a' b'] X%Beyond Y%Beyond [= ? ?]. simpl in *.
    f_equal; lia.
  - intros t u. rewrite <- All, in_map_iff. split.
    + intros ([a b] & [= <- <-] & I). apply Beyond in I as B. simpl in B.
      now replace (N.of_nat (offset + _)) with b by lia; rewrite N2Nat.id.
    + intro I. eexists. split; [|exact I]. simpl. f_equal; lia.
Qed.

Section Counts.
Context {n P points rays edges} (Outlined : outlines n P points rays edges).

Lemma bounded_edges_spec t u : In (N.of_nat t, N.of_nat u) (bounded_edges points edges) <->
  t < u < length points /\ edge n P (entry points t) (entry points u).
Proof.
  unfold bounded_edges. rewrite filter_In, N.ltb_lt. simpl.
  pose proof (its_edges _ _ _ _ _ Outlined t u).
  assert ((N.of_nat u < N.of_nat (length points))%N <-> u < length points) by lia. tauto.
Qed.

Theorem check_counts_spec a b e f : check_counts points rays a b e f edges = true ->
  vertices_are P points a /\ rays_are P rays b /\ has_edges n P points e /\
    has_unbounded_edges n P points rays f.
Proof.
  intros [[[<-%Nat.eqb_eq <-%Nat.eqb_eq]%andb_prop <-%Nat.eqb_eq]%andb_prop
    <-%Nat.eqb_eq]%andb_prop.
  split; [split; [reflexivity|apply Outlined]|]. split; [apply Outlined|]. split.
  - apply (pairs_of _ 0); [apply NoDup_filter, Outlined|lia|apply bounded_edges_spec].
  - apply (pairs_of _ (length points));
      [apply NoDup_filter, Outlined|intros x [_ X%N.leb_le]%filter_In; lia|].
    intros t u. unfold unbounded_edges.
    rewrite filter_In, N.leb_le, (its_unbounded_edges _ _ _ _ _ Outlined).
    simpl. intuition lia.
Qed.
End Counts.
