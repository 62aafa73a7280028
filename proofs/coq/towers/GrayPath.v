(* In a tower of intervals, let an affine f rise along each edge in the direction of the Gray code.
   Then that code is the longest improving path, and Bland's rule follows it. *)
From Coq Require Import Reals Arith Lra Lia List FunctionalExtensionality.
From Certify Require Import Statement StatementProducts StatementEdges StatementStudy.
From Certify Require Import Convexity Vertices Product Polygon Slopes Simple Corners Codes Tower
  Graph.
Open Scope R_scope.

Lemma affine_improves n f v w : affine n f -> improves f v w <-> f v < f w.
Proof.
  intro F. assert (Slope : derivable_pt_lim (fun s => f (mix s v w)) 0 (f w - f v)).
  { apply (parabola_derivative _ _ 0). intro s. rewrite !(affine_mix n f) by exact F. ring. }
  split; [|exists (f w - f v); split; [exact Slope|lra]]. intros (slope & Other & Up).
  rewrite (uniqueness_limite _ _ _ _ Other Slope) in Up. lra.
Qed.

Section Intervals.
Variables (d : nat) (side : nat -> nat -> point -> R) (P : point -> Prop) (p : nat -> point).
Hypothesis (T : tower 1 2 d side) (HP : same P (within 1 2 d side)) (Hp : numbered 1 2 d side p).
Local Notation n := (d * 1)%nat.
Local Notation m := (2 ^ d)%nat.
Local Notation digit := (code 2 d).
Local Notation sits := (sits 1 2 side).
Let C := tower_corners _ _ _ _ T P p HP Hp.

Lemma on_side t i s :
  (t < m)%nat -> (i < d)%nat -> (s < 2)%nat -> side i s (p t) = 0 <-> s = digit t i.
Proof. intros Ht I Hs. rewrite (proj2 (incidence _ _ _ _ T p Hp t i s Ht I Hs)). unfold touches.
lia. Qed.

Lemma is_vertex v : vertex P v <-> listed m p v.
Proof. apply (corners_vertices _ _ _ _ C). Qed.

Lemma flip_is_edge j t u : flips d j t u -> edge n P (p t) (p u).
Proof.
  intros (Ht & U & J & Flip). apply (step_is_edge _ _ _ _ _ _ T HP Hp j); auto.
  - pose proof (code_bound 2 d t j Ht J) as K. pose proof (code_bound 2 d u j U J).
    pose proof (next_spec 2 _ K). specialize (Flip j J). left. lia.
  - intros i I. specialize (Flip i I). lia.
Qed.

Lemma edge_is_flip v v' : edge n P v v' -> exists j t u, flips d j t u /\ v = p t /\ v' = p u.
Proof.
  intros (j & t & u & (Ht & U & J) & -> & -> & Next & Same)%(edge_is_step _ _ _ _ _ _ T HP Hp).
  exists j, t, u. split; [|auto]. do 3 (split; [assumption|]). intros i I. specialize (Same i I).
  pose proof (next_spec 2 _ (code_bound 2 d t j Ht J)).
  pose proof (next_spec 2 _ (code_bound 2 d u j U J)).
  unfold adjacent in Next. destruct (Nat.eq_dec i j) as [->|]; lia.
Qed.

(* [Edge l x y] is to hold where x and y are the first and the second end of an edge of the first l
   levels. An upper side reflects the code, and so exchanges the ends. *)
Variables (Edge : nat -> point -> point -> Prop) (f : point -> R).
Hypothesis Born : forall i x y, (i < d)%nat -> cornered 1 2 side i x -> cornered 1 2 side i y ->
  agree (i * 1) x y -> side i O x = 0 -> side i 1%nat y = 0 -> Edge (S i) x y.
Hypothesis Kept : forall i x y, (0 < i < d)%nat -> cornered 1 2 side i x -> cornered 1 2 side i y ->
  Edge i x y -> (side i O x = 0 -> side i O y = 0 -> Edge (S i) x y) /\
                (side i 1%nat x = 0 -> side i 1%nat y = 0 -> Edge (S i) y x).
Hypothesis (Rises : forall x y, Edge d x y -> f x < f y) (F : affine n f).

Lemma edges_hold l : (l <= d)%nat -> forall j t u x y, flips l j t u -> (t < u)%nat ->
  sits l (code 2 l t) x -> sits l (code 2 l u) y -> Edge l x y.
Proof.
  induction l as [|l IH]; intros L j t u x y Flip; [unfold flips in Flip; lia|].
  pose proof Flip as ((k & s & K & Hs & ->)%(index_onto 2 (2 ^ l)) &
    (k' & r & K' & Hr & ->)%(index_onto 2 (2 ^ l)) & _).
  intros Less [X Sx]%sits_index [Y Sy]%sits_index; auto.
  specialize (Sx k (or_introl eq_refl)). specialize (Sy k' (or_introl eq_refl)).
  pose proof (index_binary _ k s K Hs). pose proof (index_binary _ k' r K' Hr).
  assert (cornered 1 2 side l x /\ cornered 1 2 side l y) as [] by (split; eexists; eauto).
  apply flips_S in Flip as [(_ & Other & <-)|[<- Flip]]; auto.
  - assert (k = 0 /\ k' = 1)%nat as [-> ->] by lia. apply Born; auto.
    apply (sits_unique _ _ _ _ T l (code 2 l s)); auto. lia.
  - assert (0 < l)%nat by (unfold flips in Flip; lia).
    assert (k = 0 \/ k = 1)%nat as [-> | ->] by lia.
    + apply (Kept l x y); auto. apply (IH ltac:(lia) j s r); auto. lia.
    + apply (Kept l y x); auto. apply (IH ltac:(lia) j r s); auto using flips_sym. lia.
Qed.

Local Notation up := (improving_edge n P f).

Lemma flip_improves j t u : flips d j t u -> (t < u)%nat -> up (p t) (p u).
Proof.
  intros Flip Less. split; [now apply (flip_is_edge j)|]. apply (affine_improves n _ _ _ F), Rises.
  apply (edges_hold d (le_n _) j t u); auto; apply Hp, Flip.
Qed.

Lemma improving_flip t v :
  (t < m)%nat -> up (p t) v -> exists j u, flips d j t u /\ (t < u)%nat /\ v = p u.
Proof.
  intros Ht [(j & s & u & Flip & E & ->)%edge_is_flip Up%(affine_improves n _ _ _ F)].
  apply (corners_vertices _ _ _ _ C) in E as <-; [|exact Ht|apply Flip]. exists j, u.
  split; [exact Flip|split; [|reflexivity]].
  destruct (lt_eq_lt_dec t u) as [[| ->]|Back]; [assumption|lra|].
  apply flips_sym, flip_improves in Flip as [_ Down%(affine_improves n _ _ _ F)]; [lra|exact Back].
Qed.

Let Inhabited : (0 < m)%nat.
Proof. now apply Nat.neq_0_lt_0, Nat.pow_nonzero. Qed.

Lemma gray_rises t u : (t <= u < m)%nat -> f (p t) <= f (p u).
Proof.
  intros [Less U]. induction Less as [|u _ IH]; [lra|].
  destruct (next_word d u _ eq_refl U) as (j & Flip & _).
  apply flip_improves in Flip as [_ Up%(affine_improves n _ _ _ F)]; [|auto].
  specialize (IH ltac:(lia)). lra.
Qed.

Theorem gray_optimal : optimal P f (p (m - 1)%nat).
Proof.
  split; [apply (corners_in _ _ _ _ _ C); lia|]. intros x X%C.
  enough (0 <= - 1 * f x + f (p (m - 1)%nat)) by lra. revert x X. apply (hull_valid n).
  - apply (affine_combine n f f (-1) 0 (f (p (m - 1)%nat))); auto. intro. ring.
  - intros t Ht. pose proof (gray_rises t (m - 1) ltac:(lia)). lra.
Qed.

Theorem gray_longest : has_longest_path n P f (p O) (m - 1).
Proof.
  split; [apply is_vertex; now exists O|]. split.
  - exists (p (m - 1)%nat).
    enough (forall t, (t < m)%nat -> improving_path n P f (p O) t (p t)) as All
      by (apply All; lia).
    induction t as [|t IH]; intro Ht; [constructor|].
    destruct (next_word d t _ eq_refl Ht) as (j & Flip & _).
    apply one_more with (p t); [apply IH; lia|apply (flip_improves j); auto].
  - intros k v Path. enough (exists t, (k <= t < m)%nat /\ v = p t) as (t & ? & _) by lia.
    induction Path as [|k v v' _ (t & Ht & ->) Up]; [exists O; auto|].
    apply improving_flip in Up as (j & u & (_ & U & _) & Less & ->); [|lia]. exists u.
    split; [lia|auto].
Qed.

(* Side s of level i is row number [place i s], and the other rows are tight at no vertex. *)
Variables (rows : list (point -> R)) (place : nat -> nat -> nat).
Hypothesis (Rows : P = polyhedron n rows)
  (Placed : forall i s, (i < d)%nat -> (s < 2)%nat -> nth_error rows (place i s) = Some (side i s))
  (Ordered : forall i j s r, (i < j < d)%nat -> (s < 2)%nat -> (place i s < place j r)%nat)
  (Spare : forall r g t, nth_error rows r = Some g -> (t < m)%nat -> g (p t) = 0 ->
    exists i s, (i < d)%nat /\ (s < 2)%nat /\ r = place i s).

Lemma flip_leaves j t u r : flips d j t u -> leaves rows r (p t) (p u) <-> r = place j (digit t j).
Proof.
  intros (Ht & U & J & Flip). split.
  - intros (g & G & On & Off). destruct (Spare r g t G Ht On) as (i & s & I & Hs & ->).
    rewrite Placed in G by assumption. injection G as <-. rewrite on_side in On, Off by assumption.
    subst s. now apply Flip in Off as ->.
  - intros ->. pose proof (code_bound 2 d t j Ht J). eexists. split; [now apply Placed|].
    rewrite !on_side by assumption. split; [reflexivity|now apply Flip].
Qed.

Lemma bland_next t v : (t < m)%nat -> bland_pivot n rows f (p t) v <-> (S t < m)%nat /\ v = p (S t).
Proof.
  intro Ht. unfold bland_pivot. rewrite <- Rows. split.
  - intros [(i & u & Flip & Less & ->)%improving_flip (r & Leaves & Least)]; [|exact Ht].
    pose proof Flip as (_ & U & I & Only). split; [lia|]. f_equal.
    destruct (next_word d t _ eq_refl ltac:(lia)) as (j & Next & Lower).
    apply (flip_leaves i) in Leaves as ->; [|exact Flip]. pose proof Next as (_ & St & J & Just).
    specialize (Least _ _ (flip_improves j _ _ Next (le_n _)) (proj2 (flip_leaves j _ _ _ Next)
      eq_refl)).
    destruct (lt_eq_lt_dec i j) as [[L| ->]|L].
    + apply (Lower i u L) in Flip. lia.
    + apply (code_injective 2 d); auto. intros l Hl. specialize (Only l Hl). specialize (Just l Hl).
      pose proof (code_bound 2 d t l Ht Hl). pose proof (code_bound 2 d u l U Hl).
      pose proof (code_bound 2 d (S t) l St Hl). lia.
    + pose proof (Ordered j i _ (digit t i) (conj L I) (code_bound 2 d t j Ht J)). lia.
  - intros [St ->]. destruct (next_word d t _ eq_refl St) as (j & Next & Lower).
    split; [apply (flip_improves j); auto|]. exists (place j (digit t j)).
    split; [now apply (flip_leaves j)|].
    intros v r (i & u & Flip & Less & ->)%improving_flip ->%(flip_leaves i); auto.
    destruct (lt_eq_lt_dec i j) as [[L| ->]|L]; [apply (Lower i u L) in Flip; lia|reflexivity|].
    apply Nat.lt_le_incl, Ordered; [split; [exact L|apply Flip]|apply code_bound, Next; exact Ht].
Qed.

Theorem gray_bland : has_bland_pivots n rows f (p O) (m - 1).
Proof.
  assert (Run : forall k v, bland_run n rows f (p O) k v <-> (k < m)%nat /\ v = p k).
  { split; [induction 1 as [|k v v' _ [K ->] Pivot]; [auto|now apply bland_next]|]. intros [K ->].
    induction k as [|k IH]; [constructor|].
    apply one_pivot with (p k); [apply IH|apply bland_next]; auto; lia. }
  unfold has_bland_pivots, nondegenerate. rewrite <- Rows. split; [apply gray_longest|].
  split; [|split].
  - intros v v' (j & t & u & Flip & -> & ->)%edge_is_flip. exists (place j (digit t j)).
    split; [now apply (flip_leaves j)|]. now intros r ->%(flip_leaves j).
  - eexists. apply Run. split; [lia|reflexivity].
  - intros k v [K ->]%Run. split.
    + intros -> v (j & u & (_ & U & _) & Less & _)%improving_flip; lia.
    + intro Stops. destruct (le_lt_dec m (S k)) as [|Next]; [lia|].
      destruct (next_word d k _ eq_refl Next) as (j & Flip & _).
      elim (Stops (p (S k))); apply (flip_improves j); auto.
Qed.
End Intervals.
