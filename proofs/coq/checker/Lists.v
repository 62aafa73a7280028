(* The theorems that a proof about lists calls. What one check has found is kept for the next. *)
From Coq Require Import Arith ZArith NArith QArith Reals Lra Lia List Bool.
From Bignums Require Import BigZ.
From Certify Require Import Statement StatementAlgorithm.
From Certify Require Import StatementEdges StatementData StatementLists.
From Certify Require Import Arithmetic Vectors Replay Descriptions.
From Certify Require Import Faces FacetRows Skeleton Distances Dimension.
Import ListNotations.
Open Scope R_scope.

(* A computation that may fail. Any result that it gives has the property A. *)
Record found {X} (A : X -> Prop) :=
  { result : option X; correct : forall x, result = Some x -> A x }.
Arguments result {X A}.

Definition passes {X A} (F : @found X A) (test : X -> bool) :=
  match result F with Some x => test x | None => false end.
Definition succeeds {X A} (F : @found X A) := passes F (fun _ => true).

Lemma passes_spec {X A} {F : @found X A} {test} :
  passes F test = true -> exists x, A x /\ test x = true.
Proof. unfold passes. destruct F as [[x|] Correct]; simpl; [eauto|easy]. Qed.

Definition bind {X Y} (o : option X) (step : X -> option Y) :=
  match o with Some x => step x | None => None end.

Lemma bind_spec {X Y A} {B : Y -> Prop} (F : @found X A) step :
  (forall x y, A x -> step x = Some y -> B y) -> forall y, bind (result F) step = Some y -> B y.
Proof. destruct F as [[x|] Correct]; simpl; [eauto|easy]. Qed.

Definition next {X Y A B} (F : @found X A) (step : X -> option Y) Step : found B :=
  {| result := bind (result F) step; correct := bind_spec F step Step |}.
Definition if_so {X} (test : X -> bool) (x : X) := if test x then Some x else None.

(* In a table of hints, each row begins with the number of a wall or a ray. *)
Definition number_in (z : bigZ) := Z.to_N (BigZ.to_Z z).
Definition labelled (table : list vec) :=
  map (fun row => (number_in (hd 0%bigZ row), tl row)) table.
Definition weighted (table : list vec) :=
  map (fun '(i, row) => (i, hd 0%bigZ row)) (labelled table).
Definition plan_in (first equations lines flat_walls flat_rays : list vec) (scale cuts : vec) :=
  Build_plan (labelled first) (labelled equations) (labelled lines) (hd 0%bigZ scale)
    (weighted flat_walls) (weighted flat_rays) (map number_in cuts).

Definition examined n rows points rays swap p :
  found (describes n (solutions n rows) points rays) :=
  {| result := examine n rows points rays swap p;
     correct := examine_spec n rows points rays swap p |}.

Theorem empty_rows n rows weights : check_empty rows (weighted weights) = true ->
  forall x, ~ solutions n rows x.
Proof. apply check_empty_spec. Qed.

Section Lists.
Context {n : nat} {P : point -> Prop} {points rays :
  list (list Q)} (L : found (describes n P points rays)).

Lemma renamed Q test : (forall c, describes n P points rays c -> test c = true -> same Q P) ->
  forall c c', describes n P points rays c -> if_so test c = Some c' ->
    describes n Q points rays c'.
Proof.
  unfold if_so. intros Same c c' D. destruct (test c) eqn:T; [intros [= <-]|easy].
  eauto using describes_same.
Qed.

(* The same set by more rows, by more generators, or by the generators of another check. *)
Definition by_rows input :=
  next L _ (renamed _ (check_rows input) (fun c => check_rows_spec _ _ _ _ c input)).
Definition by_generators points' rays' :=
  next L _ (renamed _ (check_generators n points' rays')
    (fun c => check_generators_spec _ _ _ _ c points' rays')).

Theorem same_generated : succeeds L = true -> same P (generated points rays).
Proof. intros (c & D & _)%passes_spec. apply D. Qed.

Theorem is_bounded : passes L (fun _ => length rays =? 0)%nat = true -> polytope n P.
Proof.
  intros (c & D & None%Nat.eqb_eq%length_zero_iff_nil)%passes_spec. now apply (is_polytope D).
Qed.

(* Coordinate j of the first ray is not zero. *)
Theorem is_unbounded j :
  passes L (fun _ => (0 <? length points)%nat &&
    negb (Qeq_bool (nth j (hd [] rays) 0%Q) 0)) = true -> ~ bounded P.
Proof.
  intros (c & D & [X%Nat.ltb_lt%(listed_point D) Nonzero%negb_true_iff]%andb_prop)%passes_spec
    [r Box].
  apply Qeq_bool_neq in Nonzero. destruct rays as [|d rest]; [now destruct j; elim Nonzero|].
  assert (Far : forall s, 0 <= s -> - r <= entry points 0 j + s * vector d j <= r).
  { intros s S. apply (Box (along _ s _)), (spanned_by _ _ _ _ _ D), along_ray;
      [now apply D|exact S|now left]. }
  apply Nonzero, Qreals.eqR_Qeq. rewrite RMicromega.Q2R_0. change (vector d j = 0).
  pose proof (Cones.never_negative (r + entry points 0 j) (vector d j) ltac:(intros s ?%Far; lra)).
  pose proof (Cones.never_negative (r - entry points 0 j) (- vector d j) ltac:(intros s ?%Far;
    lra)). lra.
Qed.

(* The hint has the frame's scale, its n + 1 rows, and its columns. *)
Theorem dimension_is d (hint : list vec) :
  let frame := combine (tl hint) (skipn (2 + n) hint) in
  passes L (check_dimension n d (hd 0%bigZ (hd [] hint)) frame) = true -> has_dimension P d.
Proof.
  intros frame (c & Described & Test)%passes_spec.
  exact (check_dimension_spec Described _ _ _ Test).
Qed.

Theorem all_facets rows m : passes L (check_facets n rows m) = true -> facets_are n P rows m.
Proof. intros (c & D & Test)%passes_spec. exact (check_facets_spec D _ _ Test). Qed.

Definition with_edges (x : cone * list (N * N)) :=
  describes n P points rays (fst x) /\ skeleton n points (fst x) = Some (snd x).

Lemma edges_step c x : describes n P points rays c ->
  option_map (pair c) (skeleton n points c) = Some x -> with_edges x.
Proof. intro D. destruct (skeleton n points c) eqn:E; [intros [= <-]; now split|easy]. Qed.

Definition outlined := next L _ edges_step.
End Lists.

Section Two_checks.
Context {n P points rays} (L : found (describes n P points rays)).

Lemma other_span {points' rays'} (L' : found (describes n P points' rays')) c :
  describes n P points rays c -> succeeds L' = true -> same (generated points' rays') P.
Proof. intros _ Same%same_generated x. symmetry. apply Same. Qed.

Definition by_those_of {points' rays'} (L' : found (describes n P points' rays')) :=
  next L _ (renamed _ (fun _ => succeeds L') (other_span L')).

Theorem same_set {Q} (L' : found (describes n Q points rays)) :
  succeeds L && succeeds L' = true -> same P Q.
Proof.
  intros [One%same_generated Other%same_generated]%andb_prop x. now rewrite (One x), (Other x).
Qed.
End Two_checks.

Section Graph.
Context {n P points rays} (G : found (@with_edges n P points rays)).

Theorem counts_are a b e f : passes G (fun x => check_counts points rays a b e f (snd x)) = true ->
  vertices_are P points a /\ rays_are P rays b /\ has_edges n P points e /\
    has_unbounded_edges n P points rays f.
Proof.
  intros (x & [D E] & Test)%passes_spec.
  exact (check_counts_spec (skeleton_spec _ _ _ _ _ _ D E) _ _ _ _ Test).
Qed.

Theorem diameter_is k v w (hint : list vec) :
  let batches := map (fun '(e, sources) => (N.to_nat e, map number_in sources)) (labelled hint) in
  passes G (fun x => check_diameter points k v w batches (snd x)) = true -> has_diameter n P k.
Proof.
  intros batches (x & [D E] & Test)%passes_spec.
  exact (check_diameter_spec (skeleton_spec _ _ _ _ _ _ D E) _ _ _ _ Test).
Qed.
End Graph.

Theorem hirsch_fails {n P d rows m k} :
  polytope n P -> has_dimension P d -> facets_are n P rows m ->
  has_diameter n P k -> (m - d <? k)%nat = true -> ~ hirsch_conjecture.
Proof.
  intros A B C%facets_counted D Long%Nat.ltb_lt Hirsch. specialize (Hirsch n P d m k A B C D). lia.
Qed.

Theorem length_is {X} (l : list X) m : (length l =? m)%nat = true -> length l = m.
Proof. apply Nat.eqb_eq. Qed.
