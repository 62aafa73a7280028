(* P d has an interior point, and none of its 2d inequalities can be dropped. *)
From Coq Require Import Reals Lra Lia List.
From Certify Require Import Statement Convexity Level Hull.
Open Scope R_scope.

Lemma rows_length d : length (rows d) = (2 * d)%nat.
Proof.
  induction d as [| |e IH] using level_ind; auto.
  cbn [rows]. rewrite app_length, IH. simpl; lia.
Qed.

Lemma row_in d i : (i < 2 * d)%nat -> In (row d i) (rows d).
Proof. intro. apply nth_In. now rewrite rows_length. Qed.

Definition interior d x := in_space d x /\ Forall (fun g => 0 < g x) (rows d).
Definition tight_only d i x :=
  in_space d x /\ row d i x = 0 /\ forall j, (j < 2 * d)%nat -> j <> i -> 0 < row d j x.

Lemma interior_row d i x : interior d x -> (i < 2 * d)%nat -> 0 < row d i x.
Proof. intros [_ H] Hi. rewrite Forall_forall in H. now apply H, row_in. Qed.

Lemma interior_feasible d x : interior d x -> P d x.
Proof. intros [Sx H]. split; auto. revert H. apply Forall_impl. intros; lra. Qed.

Lemma tight_feasible d i x : tight_only d i x -> P d x.
Proof.
  intros (Sx & Z & H). split; auto. apply Forall_nth. intros j g J.
  rewrite (nth_indep _ g (fun _ => 0) J). rewrite rows_length in J. fold (row d j).
  destruct (Nat.eq_dec j i) as [->|N]; [lra|]. now apply Rlt_le, H.
Qed.

(* The midpoint of corners j and k in the fibre over z. *)
Definition middle e j k z :=
  over e z ((X e j z + X e k z) / 2) ((h (X e j z) + h (X e k z)) / 2).

Lemma chord_middle a b x y :
  chord a b ((x + y) / 2) ((h x + h y) / 2) = ((x - a) * (x - b) + (y - a) * (y - b)) / 2.
Proof. unfold chord, h; field. Qed.

Lemma fibre_order e z : P e z -> X e 0 z < X e 1 z /\ X e 1 z < X e 2 z /\ X e 2 z < X e 3 z.
Proof. intro Pz. pose proof (X_order e z (hull_range e z (feasible_hull e z Pz))). tauto. Qed.

Lemma row_old e i j k z : (i < 2 * e)%nat -> row (S (S e)) i (middle e j k z) = row e i z.
Proof.
  intro Hi. unfold row. cbn [rows]. rewrite app_nth1 by now rewrite rows_length.
  now apply extend_old, row_affine, row_in.
Qed.

Lemma row_cases e i : (i < 2 * S (S e) -> i < 2 * e \/ exists k, k < 4 /\ i = 2 * e + k)%nat.
Proof. intro. destruct (lt_dec i (2 * e)); auto. right. exists (i - 2 * e)%nat. lia. Qed.

Ltac new_row e :=
  unfold row, middle; cbn [rows]; rewrite <- (rows_length e), app_nth2_plus; cbn [nth];
  match goal with |- context [over e ?z ?a ?b] =>
    destruct (side_over e z a b) as (? & ? & ? & ?) end;
  match goal with E : side _ ?j ?k _ = _ |- context [side _ ?j ?k _] => rewrite E end;
  rewrite chord_middle; repeat match goal with E : side _ _ _ _ = _ |- _ => clear E end; nra.

Lemma interior_exists d : exists x, interior d x.
Proof.
  induction d as [| |e [z Hz]] using level_ind.
  - exists (fun _ => 0). split; now constructor.
  - exists (fun i => match i with O => 1 / 2 | _ => 0 end). split.
    + intros [|i] Hi; [lia|reflexivity].
    + repeat apply Forall_cons; auto; lra.
  - pose proof (fibre_order e z (interior_feasible e z Hz)). destruct Hz.
    exists (middle e 0 2 z). split; [now apply extend_space|].
    apply (rows_over (Rlt 0)). rewrite !chord_middle. repeat split; auto; nra.
Qed.

Lemma tight_exists d : forall i, (i < 2 * d)%nat -> exists x, tight_only d i x.
Proof.
  induction d as [| |e IH] using level_ind; intros i Hi; [lia| |].
  - exists (p 1 i). split; [now apply (p_spec 1)|].
    destruct i as [|[|]]; [| |lia]; (split; [|intros [|[|]] ? ?; try lia]); unfold row; simpl; lra.
  - destruct (row_cases e i Hi) as [Old|(k & K & ->)].
    + destruct (IH i Old) as [z Hz]. pose proof (fibre_order e z (tight_feasible e i z Hz)).
      destruct Hz as (Sz & Z & Pos). exists (middle e 0 2 z).
      split; [now apply extend_space|]. split; [now rewrite row_old|].
      intros j J N. destruct (row_cases e j J) as [|(k & K & ->)]; [rewrite row_old; auto|].
      corners k; new_row e.
    + destruct (interior_exists e) as [z Hz].
      pose proof (fibre_order e z (interior_feasible e z Hz)).
      exists (middle e k (match k with 3 => 0 | _ => S k end)%nat z).
      split; [apply extend_space, Hz|]. split; [corners k; new_row e|].
      intros j J N. destruct (row_cases e j J) as [|(l & L & ->)].
      * rewrite row_old; auto using interior_row.
      * corners k; corners l; try (now elim N); new_row e.
Qed.

Lemma small_step (a b : nat -> R) n : exists r, 0 < r /\
  forall s j, 0 < s <= r -> (j < n)%nat -> 0 < a j -> 0 < b j -> s * b j <= a j.
Proof.
  induction n as [|n (r & Hr & IH)]; [exists 1; split; [lra|lia]|].
  assert (exists q, 0 < q /\ (0 < a n -> 0 < b n -> q * b n <= a n)) as (q & Hq & Q).
  { destruct (Rlt_dec 0 (a n)), (Rlt_dec 0 (b n)); try (exists 1; lra).
    exists (a n / b n). split; [now apply Rdiv_lt_0_compat|]. intros. right. field. lra. }
  exists (Rmin r q). split; [now apply Rmin_pos|]. intros s j Hs J A B.
  pose proof (Rmin_l r q). pose proof (Rmin_r r q).
  destruct (Nat.eq_dec j n) as [->|]; [specialize (Q A B); nra|]. apply IH; auto; [lra|lia].
Qed.

(* Start where only row i is tight and move a little away from an interior point. *)
Theorem irredundant d i : (i < 2 * d)%nat -> exists x, in_space d x /\
  row d i x < 0 /\ forall j, (j < 2 * d)%nat -> j <> i -> 0 <= row d j x.
Proof.
  intro Hi. destruct (tight_exists d i Hi) as (x & Sx & Z & Pos), (interior_exists d) as [o Ho].
  destruct (small_step (fun j => row d j x) (fun j => row d j o) (2 * d)) as (r & Hr & Small).
  exists (mix (- r) x o). split; [apply in_space_mix; [exact Sx|apply Ho]|]. split.
  - rewrite (affine_mix d (row d i)), Z by now apply row_affine, row_in.
    pose proof (interior_row d i o Ho Hi). nra.
  - intros j J N. rewrite (affine_mix d (row d j)) by now apply row_affine, row_in.
    specialize (Pos j J N).
    assert (r * row d j o <= row d j x) by (apply Small; auto using interior_row; lra). nra.
Qed.
