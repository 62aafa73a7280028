(* The number of iterations of Algorithm 1: the premises of [Certificate_count] are computed. *)
From Coq Require Import Arith NArith QArith Reals Lra Lia List Bool.
From Bignums Require Import BigZ.
From Certify Require Import Statement StatementAlgorithm StatementEdges.
From Certify Require Import StatementData StatementProgram StatementLists.
From Certify Require Import Convexity Directions Runs Arithmetic Polynomials Gradients.
From Certify Require Import Vectors Cones Descriptions Faces Skeleton Distances Lists.
Import ListNotations.
Open Scope R_scope.

Lemma slack_is_form n rows i x :
  b_of (system_of n rows) i - dot n (A_of (system_of n rows) i) x = form n (nth i rows []) x.
Proof.
  unfold form. simpl. unfold entry. rewrite !(dot_comm n _ x).
  rewrite (dot_combine n x (vector (tl (nth i rows []))) x _ (-1) 0); [ring|].
  intro j. replace (vector (nth i rows []) (S j)) with (vector (tl (nth i rows [])) j); [ring|].
  now destruct (nth i rows []), j.
Qed.

Lemma feasible_solutions n rows : same (feasible (system_of n rows)) (solutions n rows).
Proof.
  intro x. apply and_iff_compat_l. rewrite Forall_map, Forall_forall. cbn [n_of m_of system_of].
  split.
  - intros All row (i & I%All & <-)%(In_nth _ _ []). rewrite <- slack_is_form. simpl in *. lra.
  - intros All i I%(nth_In rows [])%All. rewrite <- slack_is_form in I. simpl in *. lra.
Qed.

Lemma filter_numbers {X} (default : X) (g : X -> bool) l :
  length (filter (fun i => g (nth i l default)) (seq 0 (length l))) = length (filter g l).
Proof.
  assert (Shift : forall f k, length (filter f (map S k)) = length (filter (fun i => f (S i)) k)).
  { induction k as [|i k IH]; simpl; [|destruct (f (S i))]; simpl; auto. }
  induction l as [|x l IH]; [reflexivity|]. cbn [length seq filter nth]. rewrite <- seq_shift.
  destruct (g x); cbn [length]; now rewrite Shift, <- IH.
Qed.

Definition tight_rows (W : list vec) (v : vec) := length (filter (fun w => is_zero (inner v w)) W).

Lemma tight_rows_spec n rows x : (length (of_point x) <= S n)%nat ->
  length (Eq (system_of n rows) (vector x)) = tight_rows (map whole rows) (of_point x).
Proof.
  intro Short. unfold tight_rows. rewrite <- (filter_numbers (whole [])), map_length. unfold Eq.
  f_equal.
  apply filter_ext. intro i. apply eq_true_iff_eq.
  rewrite equal_true, is_zero_spec, map_nth, (real_inner _ (S n)), (dot_comm (S n)) by exact Short.
  destruct (of_point_spec x) as (s & S & ->), (row_spec n (nth i rows [])) as (t & T & Row).
  rewrite dot_times, Row, <- slack_is_form, <- Rmult_assoc. assert (0 < s * t) by nra.
  cbn [n_of system_of]. nra.
Qed.

(* For each vertex, the far ends of its improving edges. *)
Definition improving (p : polynomial) (points : list (list Q)) edges : N -> list N :=
  let graph := links (bounded_edges points edges) in let B := matrix p in
  let at_ := lookup (1%bigZ, [])
    (stored (fun i => cleared (nth (N.to_nat i) points [])) (numbers points)) in
  fun i => let up := rises B (at_ i) in filter (fun j => up (at_ j)) (lookup [] graph i).

Fixpoint leads (up : N -> list N) (k : nat) (i last : N) : bool :=
  match k with
  | O => (i =? last)%N
  | S rest => match up i with [j] => leads up rest j last | _ => false end
  end.

Definition check_count n rows points p squares k (start last : N) (x : cone * list (N * N)) :=
  let up := improving p points (snd x) in let W := map whole rows in
  let count := N.of_nat (length points) in
  ((start <? count) && (last <? count))%N && check_convex p squares &&
  forallb (fun v => tight_rows W v =? n)%nat (generators (fst x)) &&
  forallb (fun i => length (up i) =? if (i =? last)%N then 0 else 1)%nat (numbers points) &&
  leads up k start last.

Section Count.
Context {n P points edges} (Outlined : outlines n P points [] edges) (p : polynomial).
Hypothesis Space : subset P (in_space n).
Local Notation at_ i := (entry points (N.to_nat i)).
Local Notation vertices := (numbers points).
Local Notation up := (improving p points edges).
Local Notation improving_edge := (improving_edge n P (value p)).

Lemma improving_spec i j : In i vertices -> In j (up i) <-> In j vertices /\
  improving_edge (at_ i) (at_ j).
Proof.
  intro I. unfold improving, StatementEdges.improving_edge. cbv zeta.
  rewrite filter_In, (graph_spec Outlined) by exact I.
  split; [intros [[J Edge] Up]|intros (J & Edge & Up)]; revert Up;
    rewrite !lookup_stored, (rises_spec n) by (assumption || apply Space, Edge); auto.
Qed.

Lemma improving_listed i w : In i vertices -> improving_edge (at_ i) w -> exists j, In j (up i) /\
  w = at_ j.
Proof.
  intros I Edge. destruct (proj1 (vertex_number Outlined w)) as (j & J & ->); [apply Edge|].
  exists j. now rewrite improving_spec.
Qed.

Lemma one_way last : In last vertices ->
  (forall i, In i vertices -> length (up i) = if (i =? last)%N then 0 else 1)%nat ->
  one_way_up n P (value p) (at_ last).
Proof.
  intros Last One. split.
  - intros v (i & I & ->)%(vertex_number Outlined). specialize (One i I).
    destruct (N.eqb_spec i last) as [E|_]; [left; now rewrite E|right].
    destruct (up i) as [|j [|]] eqn:E; try easy.
    exists (at_ j). split; [apply improving_spec; [exact I|rewrite E; now left]|].
    intros w (u & U & ->)%(improving_listed i w I). rewrite E in U. now destruct U as [->|].
  - intros w (j & J & _)%(improving_listed last w Last). specialize (One last Last).
    rewrite N.eqb_refl in One. now destruct (up last).
Qed.

Lemma leads_path start last k : forall j i, In i vertices -> leads up k i last = true ->
  improving_path n P (value p) start j (at_ i) ->
    improving_path n P (value p) start (k + j) (at_ last).
Proof.
  induction k as [|k IH]; intros j i I; cbn [leads]; [now intros ->%N.eqb_eq|].
  destruct (up i) as [|u [|]] eqn:E; try easy. intros Rest Path.
  destruct (proj1 (improving_spec i u I)) as [U Edge]; [rewrite E; now left|].
  rewrite Nat.add_succ_comm. apply (IH _ u); eauto using one_more.
Qed.
End Count.

Theorem count_is {n rows points} (G :
  found (@with_edges n (solutions n rows) points [])) p squares k start last :
  passes G (check_count n rows points p squares k (N.of_nat start) (N.of_nat last)) = true ->
  let Ab := system_of n rows in
  convex_function n (value p) /\ one_way_up n (feasible Ab) (value p) (entry points last) /\
  iterations_are Ab (value p) k (entry points start) (entry points last).
Proof.
  intros ([c edges] & [D%(describes_same _ _ _ _ _ _ (feasible_solutions n rows)) E] &
    Test)%passes_spec Ab.
  pose proof (skeleton_spec _ _ _ _ _ _ D E) as Outlined.
  destruct (its_vertices _ _ _ _ _ Outlined) as [Vertices _].
  revert Test. intros
    [[[[[Start%N.ltb_lt Last%N.ltb_lt]%andb_prop Convex%(convex_sound n)]%andb_prop
      Simple]%andb_prop
    One]%andb_prop Path]%andb_prop. cbn [fst snd] in *. rewrite forallb_forall in Simple, One.
  assert (Space : subset (feasible Ab) (in_space n)) by (intros x X; apply X).
  assert (Is : In (N.of_nat start) (numbers points) /\ In (N.of_nat last) (numbers points))
    by (rewrite !in_numbers; lia).
  pose proof (one_way Outlined p Space _ (proj2 Is) (fun i I => proj1 (Nat.eqb_eq _ _) (One i I)))
    as Way.
  apply (leads_path Outlined p Space (entry points start) _ _ O _ (proj1 Is)) in Path;
    rewrite Nat2N.id in *; [|constructor].
  rewrite Nat.add_0_r in Path. do 2 (split; [assumption|]).
  assert (Count : forall grad, gradient n (value p) grad ->
    takes_exactly Ab grad k (entry points start) (entry points last) /\
    optimal (feasible Ab) (value p) (entry points last)).
  { intros grad Grad. apply (certificate_count Ab _ grad (length points) (entry points)); auto;
      try apply Way.
    - intro. apply Vertices.
    - intro x. split; [now intros []%(spanned_by _ _ _ _ _ D)|intro;
        now apply (spanned_by _ _ _ _ _ D), in_hull].
    - intros v (t & T & ->)%Vertices.
      assert (I : In (of_point (nth t points [])) (generators c))
        by (rewrite (generators_are _ _ _ _ _ D); now apply in_or_app; left; apply in_map, nth_In).
      unfold Ab, entry. rewrite tight_rows_spec;
        [now apply Nat.eqb_eq, Simple|now apply (short_generators _ _ _ _ _ D)].
    - apply Vertices. exists start. split; [lia|reflexivity]. }
  split; [eexists; apply slope_gradient|].
  split; [apply (Count _ (slope_gradient n p))|apply Count].
Qed.
