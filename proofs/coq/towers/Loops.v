(* A study's rows, as it lists them, are sorted into levels. *)
From Coq Require Import Reals Arith Lra Lia List Permutation.
From Certify Require Import Statement StatementStudy Numbers.
Import ListNotations.
Open Scope R_scope.

(* What a loop over a..b gives to level i. *)
Definition during {X} (a b i : R) (l : list X) :=
  if Rle_dec a i then if Rle_dec i b then l else [] else [].

Lemma is_during {X} a b i (l : list X) : a <= i <= b -> during a b i l = l.
Proof. unfold during. now destruct (Rle_dec a i), (Rle_dec i b). Qed.

Lemma not_during {X} a b i (l : list X) : ~ a <= i <= b -> during a b i l = [].
Proof. unfold during. destruct (Rle_dec a i), (Rle_dec i b); tauto. Qed.

Lemma app_is {X} {k k' l l' : list X} : k = k' -> l = l' -> k ++ l = k' ++ l'.
Proof. congruence. Qed.

Lemma for_each_empty a b rows : integer a -> integer b -> b < a -> for_each a b rows = [].
Proof. intros. unfold for_each. now rewrite range_empty. Qed.

Lemma for_each_last a b rows : integer a -> integer b -> a <= b ->
  for_each a b rows = for_each a (b - 1) rows ++ rows b.
Proof. intros. unfold for_each. rewrite range_last, flat_map_app by assumption. simpl.
now rewrite app_nil_r. Qed.

Section Levels.
Context {first last : R} (First : integer first) (Last : integer last) (Order : first <= last).

Lemma by_levels (A : R -> Prop) : A (first - 1) ->
  (forall i, integer i -> first <= i -> A (i - 1) -> A i) -> A last.
Proof.
  intros Base Step. apply (induction_from (first - 1)); [whole|exact Base| |exact Last|lra].
  intros. apply Step; auto. lra.
Qed.

(* The rows come level by level, and only the levels a..b have any. *)
Definition ordered a b rows rows_at :=
  rows = for_each first last rows_at /\ forall i, i < a \/ b < i -> rows_at i = [].

Lemma ordered_loop a b block : integer a -> integer b -> first <= a /\ b <= last ->
  ordered a b (for_each a b block) (fun i => during a b i (block i)).
Proof.
  intros A B [Low High]. split; [|intros; apply not_during; lra].
  rewrite <- (Rmin_right last b High) at 1. pattern last. apply by_levels.
  - rewrite !for_each_empty; auto; try lra; [whole|apply Rmin_case; whole|].
    pose proof (Rmin_l (first - 1) b). lra.
  - intros i I Above IH. rewrite (for_each_last first), <- IH by assumption. destruct (Rle_dec i b).
    + rewrite !Rmin_left by lra.
      destruct (Rle_dec a i); [rewrite is_during by lra; now apply for_each_last|].
      rewrite not_during, !for_each_empty by (whole || lra). reflexivity.
    + pose proof (@integer_gap (i - b) ltac:(whole) ltac:(lra)).
      now rewrite !Rmin_right, not_during, app_nil_r by lra.
Qed.

(* A loop whose letter is c behind the level. *)
Lemma ordered_behind c a b block : integer (a + c) -> integer (b + c) ->
  first <= a + c /\ b + c <= last ->
  ordered (a + c) (b + c) (for_each a b block) (fun i => during (a + c) (b + c) i (block (i - c))).
Proof.
  replace (for_each a b block) with (for_each (a + c) (b + c) (fun i => block (i - c)));
    [apply ordered_loop|].
  unfold for_each, range, count. replace (b + c - (a + c)) with (b - a) by ring.
  rewrite !flat_map_concat_map, !map_map. f_equal. apply map_ext. intro. f_equal. ring.
Qed.

Lemma ordered_level a rows :
  integer a -> first <= a <= last -> ordered a a rows (fun i => during a a i rows).
Proof.
  intros A Inside. pose proof (ordered_loop a a (fun _ => rows) A A Inside) as H.
  now rewrite for_each_last, for_each_empty in H by (whole || lra).
Qed.

Lemma ordered_app {a b c d rows rows' at_level at_level'} :
  ordered a b rows at_level -> ordered c d rows' at_level' -> a <= c /\ b <= c /\ b <= d ->
  ordered a d (rows ++ rows') (fun i => at_level i ++ at_level' i).
Proof.
  intros [-> One] [-> Two] (AC & BC & BD). split; [|intros; now rewrite One, Two by lra].
  enough (H : (last < c -> for_each first last at_level' = []) /\ _) by exact (proj2 H).
  pattern last. apply by_levels; [now rewrite !for_each_empty by (whole || lra)|].
  intros i I Above [None IH]. rewrite !(for_each_last first i), <- IH by assumption.
  split; [intro; now rewrite None, Two by lra|]. rewrite <- !app_assoc. f_equal.
  destruct (Rle_dec i b); [now rewrite None by lra|now rewrite One by lra].
Qed.

(* The same rows, in any order. *)
Definition gathers rows rows_at := Permutation rows (for_each first last rows_at).

Lemma gathers_ordered {a b rows rows_at} : ordered a b rows rows_at -> gathers rows rows_at.
Proof. intros [-> _]. apply Permutation_refl. Qed.

Lemma gathers_app {rows rows' at_level at_level'} :
  gathers rows at_level -> gathers rows' at_level' ->
  gathers (rows ++ rows') (fun i => at_level i ++ at_level' i).
Proof.
  unfold gathers, for_each. intros -> ->.
  induction (range first last) as [|i l IH]; simpl; [constructor|].
  rewrite <- IH, <- !app_assoc. apply Permutation_app_head. rewrite !app_assoc.
  apply Permutation_app_tail, Permutation_app_comm.
Qed.
End Levels.

(* Where each block begins, in a list of blocks. *)
Section Blocks.
Context {X : Type} (block : nat -> list X).
Definition offset k := length (flat_map block (seq 0 k)).

Lemma blocks_S k : flat_map block (seq 0 (S k)) = flat_map block (seq 0 k) ++ block k.
Proof. rewrite seq_S, flat_map_app. simpl. now rewrite app_nil_r. Qed.

Lemma offset_grows k l : (k < l -> offset k + length (block k) <= offset l)%nat.
Proof. unfold offset. induction 1; rewrite blocks_S, app_length; lia. Qed.

Lemma nth_in_blocks d r x : nth_error (flat_map block (seq 0 d)) r = Some x <->
  exists k j, (k < d /\ r = offset k + j)%nat /\ nth_error (block k) j = Some x.
Proof.
  induction d as [|d IH]; [split; [now destruct r|now intros (k & j & [? _] & _)]|].
  rewrite blocks_S.
  destruct (le_lt_dec (offset d) r); [rewrite nth_error_app2|rewrite nth_error_app1, IH]; auto;
    fold (offset d); split.
  - exists d, (r - offset d)%nat. split; [lia|assumption].
  - intros (k & j & [K ->] & E). destruct (Nat.eq_dec k d) as [->|]; [rewrite <- E; f_equal; lia|].
    pose proof (offset_grows k d).
    pose proof (proj1 (nth_error_Some (block k) j) ltac:(congruence)). lia.
  - intros (k & j & ? & E). exists k, j. split; [lia|exact E].
  - intros (k & j & [K ->] & E). exists k, j. split; [|exact E].
    destruct (Nat.eq_dec k d); [subst|]; lia.
Qed.
End Blocks.
