(* Where the improving edge is unique, every run of Algorithm 1 follows the one improving path. *)
From Coq Require Import Arith Reals Lra Lia List Permutation.
From Certify Require Import Statement StatementAlgorithm StatementEdges.
From Certify Require Import Convexity Directions Slopes Iterations.
Open Scope R_scope.

Lemma best_listed (g : point -> R) count p x : listed count p x ->
  exists best, listed count p best /\ forall y, listed count p y -> g y <= g best.
Proof.
  intros (t & T & _). destruct (lowest_exists count (fun t => - g (p t))) as (u & U & Best); [lia|].
  exists (p u). split; [now exists u|]. intros y (k & K%Best & ->). lra.
Qed.

Lemma hull_bounded n P count p :
  subset P (in_space n) -> same P (hull (listed count p)) -> bounded P.
Proof.
  intros Space Hull.
  assert (Row : forall i k, exists r, 0 <= r /\ forall t, (t < k)%nat -> - r <= p t i <= r).
  { intro i. induction k as [|k (r & Pos & Old)]; [exists 0; split; [lra|lia]|].
    exists (r + 1 + p k i ^ 2). split; [nra|]. intros t T.
    destruct (Nat.eq_dec t k) as [->|]; [|specialize (Old t ltac:(lia))]; nra. }
  assert (All : forall k, exists r, 0 <= r /\
    forall t i, (t < count)%nat -> (i < k)%nat -> - r <= p t i <= r).
  { induction k as [|k (r & Pos & Old)]; [exists 0; split; [lra|lia]|].
    destruct (Row k count) as (q & Q & New). exists (r + q). split; [lra|]. intros t i T I.
    destruct (Nat.eq_dec i k) as [->|];
      [specialize (New t T)|specialize (Old t i T ltac:(lia))]; lra. }
  destruct (All n) as (r & Pos & Box). exists r. intros x i X.
  destruct (le_lt_dec n i) as [Out|I]; [rewrite (Space x X i Out); lra|].
  apply Hull in X. induction X as [x (t & T & ->)|]; [auto|unfold mix; nra].
Qed.

Section Paths.
Variables (n : nat) (P : point -> Prop) (f : point -> R) (start : point).
Local Notation path := (improving_path n P f start).
Local Notation up := (improving_edge n P f).

Lemma path_vertex k v : vertex P start -> path k v -> vertex P v.
Proof. intros V [|? ? ? _ Edge]; [exact V|apply Edge]. Qed.

Lemma path_prefix k last j : path k last -> (j < k)%nat -> exists v w, path j v /\ up v w.
Proof.
  induction 1 as [|k v w Path IH Edge]; intro J; [lia|].
  destruct (Nat.eq_dec j k) as [->|]; [eauto|apply IH; lia].
Qed.

Lemma path_unique : (forall v w w', up v w -> up v w' -> w = w') ->
  forall k v v', path k v -> path k v' -> v = v'.
Proof.
  intros Unique k v v' Path. revert v'.
  induction Path as [|k v w _ IH Edge]; intros w' Other; inversion Other as [|? v' ? Path' Edge'];
    [reflexivity|].
  rewrite <- (IH v' Path') in Edge'. eauto.
Qed.
End Paths.

Section Count.
Variables (Ab : system) (f : point -> R) (grad : point -> point) (start : point).
Local Notation n := (n_of Ab).
Local Notation P := (feasible Ab).
Local Notation path := (improving_path n P f start).
Local Notation up := (improving_edge n P f).
Hypotheses (Box : bounded P) (Simple : simple Ab).
Hypotheses (Grad : gradient n f grad) (Convex : convex_function n f) (Start : vertex P start).

Let pivot k v active (Path : path k v) :=
  simple_polytopes Ab f grad Box Simple Grad Convex v active (path_vertex _ _ _ _ _ _ Start Path).

Lemma run_path k x active :
  run Ab grad start k x active -> path k x /\ Permutation active (Eq Ab x).
Proof.
  induction 1 as [|k x active x' active' _ [Path Active] Step]; [split; [constructor|auto]|].
  apply (pivot k x active Path Active) in Step as [Edge Active']. eauto using one_more.
Qed.

Lemma path_run k x : path k x -> exists active, run Ab grad start k x active.
Proof.
  induction 1 as [|k v w Path [active Run] Edge]; [eexists; constructor|].
  apply (pivot k v active Path (proj2 (run_path _ _ _ Run))) in Edge as (_ & active' & Step).
  eauto using iterate.
Qed.

Lemma unique_count k last : (forall v w w', up v w -> up v w' -> w = w') ->
  path k last -> (forall w, ~ up last w) -> takes_exactly Ab grad k start last.
Proof.
  intros Unique Whole End. split; [now apply path_run|]. intros j x active [Path Active]%run_path.
  pose proof (path_unique _ _ _ start Unique) as Same.
  destruct (pivot j x active Path Active) as (Stop & Go & _).
  destruct (lt_eq_lt_dec j k) as [[Early| ->]|Late].
  - left. destruct (path_prefix _ _ _ _ _ _ _ Whole Early) as (v & w & Path' & Edge).
    rewrite (Same _ _ _ Path' Path) in Edge. split; [exact Early|apply (Go w Edge)].
  - right. rewrite (Same _ _ _ Whole Path) in *. tauto.
  - destruct (path_prefix _ _ _ _ _ _ _ Path Late) as (v & w & Path' & Edge).
    rewrite (Same _ _ _ Path' Whole) in Edge. now elim (End w).
Qed.
End Count.

(* A convex function has a maximum at a vertex, and no edge improves there. *)
Lemma sink_optimal n P f grad count p last :
  subset P (in_space n) -> subset (listed count p) (vertex P) -> same P (hull (listed count p)) ->
  gradient n f grad -> convex_function n f -> P last ->
  (forall v, vertex P v -> v = last \/ exists w, improving_edge n P f v w) -> optimal P f last.
Proof.
  intros Space Vertices Hull Grad Convex Last Others. split; [exact Last|].
  assert (exists x, listed count p x) as [x Some] by (apply Hull in Last; elim Last; eauto).
  destruct (best_listed f count p x Some) as (best & V%Vertices & Best).
  assert (Below : forall y, P y -> f y <= f best).
  { intros y Y%Hull. induction Y as [|s v w Range Hv Fv Hw Fw]; [auto|].
    apply Hull, Space in Hv, Hw. pose proof (Convex s v w Hv Hw ltac:(lra)). nra. }
  destruct (Others best V) as [<-|(w & (_ & [W _] & _) & Up)]; [exact Below|].
  apply (improves_rises n f grad Grad Convex) in Up; [|apply Space, V|now apply Space].
  specialize (Below w W). lra.
Qed.

Theorem certificate_count : Certificate_count.
Proof.
  intros Ab f grad count p start last k n P Vertices Hull Simple Grad Convex One End Start Path.
  assert (Space : subset P (in_space n)) by (intros x X; apply X). split.
  - apply (unique_count Ab f); eauto using hull_bounded. intros v w w' Edge Edge'.
    destruct (One v ltac:(apply Edge)) as [->|(u & _ & Only)]; [now elim (End w)|].
    now rewrite <- (Only w), <- (Only w').
  - apply (sink_optimal n P f grad count p); auto; [apply (path_vertex _ _ _ _ _ _ Start Path)|].
    intros v [|(w & Edge & _)]%One; eauto.
Qed.
