(* The theorem on towers. If each corner of each level is clear of that level's other sides, over
   every choice of corners below it, then the polytope is combinatorially a product. *)
From Coq Require Import Reals Arith Lra Lia FunctionalExtensionality.
From Certify Require Import Statement StatementProducts StatementLists.
From Certify Require Import Convexity Vertices Product Rows Simple Corners Codes.
Open Scope R_scope.

Section Tower.
Variables (w N d : nat) (side : nat -> nat -> point -> R).
Local Notation n := (d * w)%nat.
Local Notation m := (N ^ d)%nat.

(* On each of the first l levels, x is at corner c i; or at some corner. *)
Definition sits l (c : nat -> nat) x :=
  forall i, (i < l)%nat -> (c i < N)%nat /\ at_corner w N (side i) (c i) x.
Definition cornered l x := exists c, sits l c x.

Record tower : Prop := {
  tower_shape : shape w N;
  tower_levels : forall i x, (i < d)%nat -> cornered i x -> level w N (i * w) (side i) /\
    forall k, (k < N)%nat -> at_corner w N (side i) k x -> clear_of w N (side i) k x }.

Definition within x := in_space n x /\ forall i s, (i < d)%nat -> (s < N)%nat -> 0 <= side i s x.

Lemma sits_less l l' c x : (l' <= l)%nat -> sits l c x -> sits l' c x.
Proof. intros L Sits i I. apply Sits. lia. Qed.

Lemma cornered_S l k x :
  cornered l x -> (k < N)%nat -> at_corner w N (side l) k x -> cornered (S l) x.
Proof.
  intros [c Sits] K At. exists (fun i => if i =? l then k else c i). intros i I.
  destruct (Nat.eqb_spec i l) as [->|]; [auto|apply Sits; lia].
Qed.

Lemma sits_index l k s x : (s < N ^ l)%nat -> sits (S l) (code N (S l) (index (N ^ l) k s)) x ->
  sits l (code N l s) x /\ at_corner w N (side l) k x.
Proof.
  intros Hs Sits. split.
  - intros i I. rewrite <- (code_below N l k) by assumption. auto.
  - rewrite <- (code_top N l k s Hs). apply (Sits l), le_n.
Qed.

Local Notation levels l := (forall i, (i < l)%nat -> level w N (i * w) (side i)).

Lemma sits_local l c x y : levels l -> agree (l * w) x y -> sits l c x -> sits l c y.
Proof.
  intros Levels Same Sits i I. destruct (Sits i I) as [K At]. split; [exact K|]. intros s T.
  rewrite <- (At s T). apply (affine_local (w + i * w)).
  - now apply Levels, (touches_bound w N (c i)).
  - intros j J. symmetry. apply Same. nia.
Qed.

Lemma sits_exists l c : levels l -> (forall i, (i < l)%nat -> (c i < N)%nat) ->
  exists x, in_space (l * w) x /\ sits l c x.
Proof.
  induction l as [|l IH]; intros Levels Digits; [now exists (fun _ => 0)|].
  destruct IH as (x & Space & Sits); auto.
  destruct (corner_exists _ _ _ _ (Levels l (le_n _))) as (move & Moves & _).
  destruct (proj2 (Moves (c l) (Digits l (le_n _))) x) as [At Keeps]. exists (move (c l) x). split.
  - intros j J. rewrite Keeps; [apply Space|]; lia.
  - intros i I. inversion I; [auto|]. apply (sits_local l c x); auto. intros j J. symmetry. auto.
Qed.

Hypothesis T : tower.
Let Shape := tower_shape T.

Lemma all_levels : levels d.
Proof.
  intro i. induction i as [i IH] using lt_wf_ind. intro I.
  destruct (sits_exists i (fun _ => O)) as (x & _ & Sits).
  - intros j J. apply IH; lia.
  - unfold shape in Shape. lia.
  - apply (tower_levels T i x I). eexists; eauto.
Qed.

Lemma sits_unique l c x y : (l <= d)%nat -> sits l c x -> sits l c y -> agree (l * w) x y.
Proof.
  induction l as [|l IH]; intros L X Y; [easy|]. destruct (X l (le_n _)), (Y l (le_n _)).
  apply (corner_unique _ _ _ _ (all_levels l L) (c l)); auto.
  apply IH; [lia|apply (sits_less (S l)); auto..].
Qed.

Lemma sits_same c x y : in_space n x -> in_space n y -> sits d c x -> sits d c y -> x = y.
Proof.
  intros Sx Sy X Y. extensionality j.
  destruct (le_lt_dec n j); [now rewrite Sx, Sy|now apply (sits_unique d c)].
Qed.

Lemma sits_side c x i s : sits d c x -> (i < d)%nat -> (s < N)%nat ->
  0 <= side i s x /\ (side i s x = 0 <-> touches w N (c i) s).
Proof.
  intros Sits I Hs. destruct (Sits i I) as [K At], (touches_or w N (c i) s) as [On|Off].
  { rewrite (At s On). intuition lra. }
  enough (0 < side i s x) by intuition lra.
  apply (proj2 (tower_levels T i x I (ex_intro _ c (sits_less d i c x ltac:(lia) Sits))) (c i));
    auto.
Qed.

Lemma sides_affine i s : (i < d)%nat -> (s < N)%nat -> affine n (side i s).
Proof. intros I Hs. apply (affine_more (w + i * w)); [nia|now apply all_levels]. Qed.

(* Move a point of the hull below to each corner of the new level. It lies between those. *)
Lemma within_hull x : within x -> hull (fun y => in_space n y /\ cornered d y) x.
Proof.
  intros [Space Inside].
  enough (forall l, (l <= d)%nat -> hull (fun y => in_space n y /\ cornered l y) x) by auto.
  induction l as [|l IH]; intro L; [apply hull_in; split; [|exists (fun _ => O)]; easy|].
  specialize (IH ltac:(lia)). pose proof (all_levels l L) as Level.
  destruct (corner_exists _ _ _ _ Level) as (move & Moves & Between).
  assert (Moved : forall k, (k < N)%nat -> hull (fun y => in_space n y /\ cornered (S l) y) (move k
    x) /\
    clear_of w N (side l) k (move k x)).
  { intros k K. destruct (Moves k K) as [Mix Each]. clear Space Inside.
    induction IH as [y [Space [c Sits]]|s u v Hs _ [U Cu] _ [V Cv]].
    - destruct (Each y) as [At Keeps]. assert (Below : cornered l (move k y)).
      { exists c. apply (sits_local l c y); auto; [intros; apply all_levels; lia|].
        intros j J. symmetry. auto. }
      split; [|now apply (tower_levels T l _ L Below)]. apply hull_in.
      split; [|now apply (cornered_S l k)]. intros j J. rewrite Keeps; [auto|nia].
    - rewrite Mix. split; [now apply hull_mix|]. intros j J Off.
      rewrite (affine_mix n) by now apply sides_affine.
      specialize (Cu j J Off). specialize (Cv j J Off). nra. }
  apply (listed_least N (fun k => move k x) _ (hull_convex _)); [apply Moved|].
  apply Between; [apply Moved|auto].
Qed.

(* Vertex t sits at the corners that word t of the code names. *)
Definition numbered (p : nat -> point) :=
  forall t, (t < m)%nat -> in_space n (p t) /\ sits d (code N d t) (p t).

Lemma numbering : exists p, numbered p.
Proof.
  apply (finite_choice (fun _ => 0) (fun t x => in_space n x /\ sits d (code N d t) x)).
  intros t Ht. apply sits_exists; [exact all_levels|]. intros. now apply code_bound.
Qed.

(* The sides of all levels in one sequence. *)
Definition flat j := if j <? d * N then side (j / N) (turn N (j / N) (j mod N)) else fun _ => 0.

Lemma flat_index i s : (i < d)%nat -> (s < N)%nat -> flat (index N i s) = side i s.
Proof.
  intros I Hs. unfold flat. rewrite (proj2 (Nat.ltb_lt _ _)) by now apply index_bound.
  now destruct (index_parts N i s Hs) as [-> ->].
Qed.

Lemma flat_affine j : affine n (flat j).
Proof.
  destruct (Nat.ltb_spec j (d * N)) as [(i & s & I & Hs & ->)%index_onto|Beyond].
  - rewrite flat_index by assumption. now apply sides_affine.
  - unfold flat. apply Nat.ltb_ge in Beyond as ->. apply affine_const.
Qed.

Variables (P : point -> Prop) (p : nat -> point).
Hypothesis (HP : same P within) (Hp : numbered p).

Lemma incidence t i s : (t < m)%nat -> (i < d)%nat -> (s < N)%nat ->
  0 <= side i s (p t) /\ (side i s (p t) = 0 <-> touches w N (code N d t i) s).
Proof. intro Ht. now apply sits_side, Hp. Qed.

Lemma sits_listed c x : in_space n x -> sits d c x ->
  exists t, (t < m)%nat /\ x = p t /\ forall i, (i < d)%nat -> code N d t i = c i.
Proof.
  intros Space Sits. destruct (code_onto N d c) as (t & Ht & E); [apply Sits|]. exists t.
  repeat split; auto. destruct (Hp t Ht). apply (sits_same (code N d t)); auto.
  intros i I. rewrite E; auto.
Qed.

(* The face on which the levels in J are at the corners of vertex t. *)
Lemma same_corners t (J : nat -> Prop) : (t < m)%nat -> (forall i, J i \/ ~ J i) ->
  exposed n m p (fun u => forall i, (i < d)%nat -> J i -> code N d t i = code N d u i).
Proof.
  intros Ht Decided.
  destruct (sum_of_rows n (d * N) flat (fun j => J (j / N)%nat /\ flat j (p t) = 0) flat_affine)
    as (g & G & Sum).
  { intros j _. destruct (Decided (j / N)%nat), (Req_dec (flat j (p t)) 0); tauto. }
  exists g. split; [exact G|]. intros u U. destruct (Sum (p u)) as [Valid ->].
  { intros j (i & s & I & Hs & ->)%index_onto. rewrite flat_index by assumption.
    now apply incidence. }
  split; [exact Valid|]. split.
  - intros All i I Ji. apply (touches_injective w N); auto using code_bound. intros s On.
    assert (Hs : (s < N)%nat) by (apply (touches_bound w N (code N d t i)); auto using code_bound).
    apply (incidence u); auto. specialize (All _ (index_bound d N i s I Hs)).
    rewrite flat_index, (proj1 (index_parts N i s Hs)) in All by assumption.
    apply All. split; [exact Ji|now apply incidence].
  - intros Same j (i & s & I & Hs & ->)%index_onto.
    rewrite flat_index, (proj1 (index_parts N i s Hs)) by assumption. intros [Ji On].
    apply incidence; auto. rewrite <- Same by assumption. now apply incidence.
Qed.

Theorem tower_corners : corners n P m p.
Proof.
  split; [intro x; rewrite (HP x); split|apply Hp|].
  - intro X. apply within_hull in X. revert x X. apply hull_mono. intros x [Space [c Sits]].
    destruct (sits_listed c x Space Sits) as (t & Ht & -> & _). now apply hull_listed.
  - intro X. split; [|intros i s I Hs]; revert x X.
    + apply (listed_least _ _ _ (space_convex n)), Hp.
    + apply (hull_valid n); [now apply sides_affine|]. intros. now apply incidence.
  - intros t Ht. destruct (same_corners t (fun _ => True) Ht) as (g & G & E); [auto|].
    exists g. split; [exact G|]. intros u U. destruct (E u U) as [Valid ->]. split; [exact Valid|].
    split; [|now intros <-]. intro. apply (code_injective N d); auto.
Qed.

Lemma tower_described : described n P (d * N) flat m p.
Proof.
  split; [exact tower_corners|exact flat_affine|]. intro x. rewrite (HP x).
  split; intros [Space Inside]; (split; [exact Space|]).
  - intros j (i & s & I & Hs & ->)%index_onto. rewrite flat_index; auto.
  - intros i s I Hs. rewrite <- flat_index; auto using index_bound.
Qed.

Lemma some_vertex c : (forall i, (c i < N)%nat) -> exists x, P x /\
  forall i s, (i < d)%nat -> (s < N)%nat -> side i s x = 0 <-> touches w N (c i) s.
Proof.
  intro Digits. destruct (code_onto N d c) as (t & Ht & E); [auto|]. exists (p t).
  split; [exact (corners_in _ _ _ _ t tower_corners Ht)|]. intros. rewrite <- E by assumption.
  now apply incidence.
Qed.

Lemma flat_slack j : (j < d * N)%nat -> exists x, P x /\ flat j x <> 0.
Proof.
  intros (i & s & I & Hs & ->)%index_onto. destruct (touches_not w N s Shape Hs) as (k & K & Off).
  destruct (some_vertex (fun _ => k)) as (x & X & E); [auto|]. exists x. now rewrite flat_index, E.
Qed.

Theorem tower_dimension : has_dimension P n.
Proof.
  apply (full_dimension tower_described); [|exact flat_slack].
  apply Nat.neq_0_lt_0, Nat.pow_nonzero. unfold shape in Shape. lia.
Qed.

Theorem tower_facets : (0 < d)%nat -> has_facets n P (d * N).
Proof.
  intro D. destruct tower_described as [[Hull _ _] Affine Inside].
  apply (row_facets n _ m P flat p Hull Affine Inside);
    [unfold shape in Shape; nia|exact flat_slack|].
  intros j j' (i & s & I & Hs & ->)%index_onto (i' & s' & I' & Hs' & ->)%index_onto.
  rewrite !flat_index by assumption.
  enough (exists c, (forall i, (c i < N)%nat) /\ touches w N (c i) s /\
    (touches w N (c i') s' -> i' = i /\ s' = s)) as (c & Digits & On & Only).
  { destruct (some_vertex c Digits) as (x & X & E). exists x. rewrite !E by assumption.
    repeat split; auto. now intros [-> ->]%Only. }
  destruct (Nat.eq_dec i' i) as [->|Other]; [destruct (Nat.eq_dec s s') as [<-|Apart]|].
  - exists (fun _ => s). unfold touches. auto.
  - destruct (touches_apart w N s s' Shape Hs Hs' Apart) as (k & ?). now exists (fun _ => k).
  - destruct (touches_not w N s' Shape Hs') as (k & K & Off).
    exists (fun l => if l =? i then s else k).
    apply Nat.eqb_neq in Other as ->. rewrite Nat.eqb_refl.
    split; [intro l; now destruct (l =? i)|]. split; [now left|tauto].
Qed.
End Tower.

(* All towers of one shape and height have the same faces. *)
Theorem towers_equivalent w N d side side' P Q : tower w N d side -> tower w N d side' ->
  same P (within w N d side) -> same Q (within w N d side') ->
  combinatorially_equivalent (d * w) (d * w) P Q.
Proof.
  intros T T' HP HQ. destruct (numbering _ _ _ _ T) as [p Hp], (numbering _ _ _ _ T') as [q Hq].
  pose proof (tower_described _ _ _ _ T P p HP Hp) as DP.
  pose proof (tower_described _ _ _ _ T' Q q HQ Hq) as DQ.
  exists (N ^ d)%nat, p, q. apply same_faces_equivalent; [apply DP|apply DQ|].
  assert (Same : forall j t, (j < d * N)%nat -> (t < N ^ d)%nat ->
    flat N d side j (p t) = 0 <-> flat N d side' j (q t) = 0).
  { intros j t (i & s & I & Hs & ->)%index_onto Ht. rewrite !flat_index by assumption.
    now rewrite (proj2 (incidence _ _ _ _ T p Hp t i s Ht I Hs)),
      (proj2 (incidence _ _ _ _ T' q Hq t i s Ht I Hs)). }
  split; [apply (same_incidences _ _ _ _ _ _ _ _ _ DP DQ Same)|].
  apply (same_incidences _ _ _ _ _ _ _ _ _ DQ DP). intros. symmetry. now apply Same.
Qed.
