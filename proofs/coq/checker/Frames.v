(* Two checks that stand in for linear algebra: an inverse matrix, and a sum that is zero. *)
From Coq Require Import Arith NArith Reals Lra Lia List.
From Bignums Require Import BigZ.
From Certify Require Import Statement StatementAlgorithm Convexity Directions Arithmetic Vectors.
Import ListNotations.
Open Scope R_scope.

Definition unit_vector j (D : bigZ) : vec := repeat 0%bigZ j ++ [D].

(* A frame is a list of pairs (a, y) such that the sum of (a . z) y is D z, for each z.
   So the a are the rows of a matrix, and the y are D times the columns of its inverse. *)
Definition is_frame n (D : bigZ) (frame : list (vec * vec)) : bool :=
  is_positive D && forallb (fun j =>
    equal_vectors (combination (map (fun '(a, y) => (nth j y 0%bigZ, a)) frame))
      (unit_vector j D)) (seq 0 n).

Lemma dot_unit n D z j : (j < n)%nat -> dot n (reals (unit_vector j D)) z = real D * z j.
Proof.
  revert n z. induction j as [|j IH]; intros [|n] z J; try lia; rewrite dot_first.
  - change (real D * z O + dot n (reals []) (fun i => z (S i)) = real D * z O). rewrite dot_nil.
    ring.
  - rewrite <- (IH n (fun i => z (S i))) by lia. apply (eq_trans (y := 0 * z O + dot n
      (reals (unit_vector j D)) (fun i => z (S i)))); [reflexivity|ring].
Qed.

Lemma frame_spec n D frame c z : is_frame n D frame = true ->
  (forall a y, In (a, y) frame -> dot n (reals a) z = 0 \/ dot n c (reals y) = 0) -> dot n c z = 0.
Proof.
  intros [Positive%is_positive_spec Rows]%andb_prop Terms. rewrite forallb_forall in Rows.
  set (total :=
    fun l j => sum_over (fun x : vec * vec => dot n (reals (fst x)) z * reals (snd x) j) l).
  assert (Sum : dot n c (total frame) = 0).
  { clear Rows. induction frame as [|[a y] l IH]; [apply dot_zero; intros; unfold total; simpl;
      ring|].
    rewrite (dot_combine n c (reals y) (total l) _ (dot n (reals a) z) 1), IH.
    - destruct (Terms a y) as [-> | ->]; [now left|ring..].
    - intros. apply Terms. now right.
    - intro. unfold total. simpl. ring. }
  rewrite (dot_local n c c _ (along origin (real D) z)), dot_along, dot_origin in Sum; [nra|].
  intros j J. split; [reflexivity|]. unfold along, origin.
  assert (I : In j (seq 0 n)) by (apply in_seq; lia).
  rewrite <- (dot_unit n D z j J), <- (equal_vectors_spec _ _ (Rows j I)).
  rewrite dot_combination, Rplus_0_l. clear. unfold total.
  induction frame as [|[a y] l IH]; simpl; [reflexivity|].
  rewrite IH. f_equal. apply Rmult_comm.
Qed.

Lemma frame_zero n D frame z i : is_frame n D frame = true ->
  (forall a y, In (a, y) frame -> dot n (reals a) z = 0) -> (i < n)%nat -> z i = 0.
Proof.
  intros Frame Zero I. rewrite <- (frame_spec n D frame (axis i) z Frame) by eauto.
  rewrite dot_comm, dot_axis. now apply Nat.ltb_lt in I as ->.
Qed.

(* Some vectors of W, by their numbers, have a positive combination that is zero.
   Where no vector of W is negative, each of these is then zero. *)
Definition are_flat (W : list vec) (weights : list (N * bigZ)) (numbers : list N) : bool :=
  forallb (fun x => is_positive (snd x)) weights &&
  forallb is_zero (combination (map (fun x => (snd x, named W (fst x))) weights)) &&
  forallb (fun i => existsb (fun x => (fst x =? i)%N) weights) numbers.

Lemma are_flat_spec n W weights numbers z i : are_flat W weights numbers = true ->
  nonnegative n W z -> In i numbers -> dot n (reals (named W i)) z = 0.
Proof.
  intros [[Positive Zero]%andb_prop Listed]%andb_prop Z I. rewrite forallb_forall in
    Positive, Listed.
  apply Listed, existsb_exists in I as (x & X & <-%N.eqb_eq).
  set (l := map _ weights) in Zero. pose proof (dot_combination n l z) as Sum.
  rewrite dot_zero in Sum by (intros; rewrite (all_zero_spec _ _ Zero); ring).
  pose proof (fun i => named_nonnegative n W z i Z) as Slack.
  destruct (sum_over_term (fun x => real (fst x) * dot n (reals (snd x)) z) l) as [_ Term].
  { intros y (u & <- & U%Positive%is_positive_spec)%in_map_iff. specialize (Slack (fst u)). simpl.
    nra. }
  specialize (Term _ (in_map _ _ _ X)). apply Positive, is_positive_spec in X.
  specialize (Slack (fst x)). simpl in Term. nra.
Qed.
