(* Lists of integer vectors: their numbers, their combinations, and what these mean in the reals. *)
From Coq Require Import Arith ZArith NArith Reals Lra Lia List FinFun FunctionalExtensionality.
From Bignums Require Import BigZ.
From Certify Require Import Statement StatementAlgorithm Convexity Directions Arithmetic.
Import ListNotations.
Open Scope R_scope.

Notation vec := (list bigZ).

(* Splits each test of the form [a && b = true] among the hypotheses. *)
Ltac split_tests := repeat match goal with
  | H : (_ && _)%bool = true |- _ => apply andb_prop in H as [? ?]
  | H : forallb _ _ = true |- _ => rewrite forallb_forall in H
  end.

(* Unlike [existsb], this stops at the first hit when the virtual machine runs it. *)
Definition any {X} (f : X -> bool) :=
  fix search l := match l with [] => false | x :: rest => if f x then true else search rest end.

Lemma any_spec {X} (f : X -> bool) l : any f l = true <-> exists x, In x l /\ f x = true.
Proof. exact (existsb_exists f l). Qed.

Fixpoint numbered_from {X} (i : N) (l : list X) : list (N * X) :=
  match l with [] => [] | x :: rest => (i, x) :: numbered_from (N.succ i) rest end.
Definition numbered {X} := @numbered_from X 0.

Lemma in_numbered {X} (l : list X) i x :
  In (i, x) (numbered l) <-> nth_error l (N.to_nat i) = Some x.
Proof.
  enough (H : forall a, In (i, x) (numbered_from a l) <->
    (a <= i)%N /\ nth_error l (N.to_nat (i - a)) = Some x).
  { unfold numbered. rewrite H, N.sub_0_r. intuition lia. }
  induction l as [|y l IH]; intro a; simpl; [destruct (N.to_nat (i - a)); simpl; easy|].
  rewrite IH, pair_equal_spec. destruct (N.to_nat (i - a)) as [|j] eqn:J; simpl.
  - split; [intros [[-> ->]|[]]; split; auto; lia|intros [? [= ->]]; left; split; auto; lia].
  - replace (N.to_nat (i - N.succ a)) with j by lia. intuition lia.
Qed.

Lemma numbered_in {X} (l : list X) i x : In (i, x) (numbered l) -> In x l.
Proof. rewrite in_numbered. apply nth_error_In. Qed.

Lemma has_number {X} (l : list X) x : In x l -> exists i, In (i, x) (numbered l).
Proof. intros [t T]%In_nth_error. exists (N.of_nat t). now rewrite in_numbered, Nat2N.id. Qed.

Lemma nth_numbered {X} (l : list X) x t :
  (t < length l)%nat -> In (N.of_nat t, nth t l x) (numbered l).
Proof. rewrite in_numbered, Nat2N.id. apply nth_error_nth'. Qed.

Lemma numbered_once {X} (l : list X) i x y : In (i, x) (numbered l) -> In (i, y) (numbered l) ->
  x = y.
Proof. rewrite !in_numbered. congruence. Qed.

Lemma numbered_NoDup {X} (l : list X) : NoDup (map fst (numbered l)).
Proof.
  enough (H : forall a, map fst (numbered_from a l) = map N.of_nat (seq (N.to_nat a) (length l))).
  - unfold numbered. rewrite H. apply Injective_map_NoDup; [exact Nat2N.inj|apply seq_NoDup].
  - induction l as [|x l IH]; intro a; simpl; [|rewrite IH, N2Nat.id, N2Nat.inj_succ]; reflexivity.
Qed.

(* A number past the end of the list names the zero vector. *)
Definition named (W : list vec) (i : N) : vec := nth (N.to_nat i) W [].

Lemma named_numbered W i w : In (i, w) (numbered W) -> named W i = w.
Proof. rewrite in_numbered. apply nth_error_nth. Qed.

Definition short n (W : list vec) := forall w, In w W -> (length w <= n)%nat.
Definition all_short n (W : list vec) := forallb (fun w => length w <=? n)%nat W.

Lemma all_short_spec n W : all_short n W = true -> short n W.
Proof. unfold all_short. rewrite forallb_forall. intros H w I. now apply Nat.leb_le, H. Qed.

Lemma named_short n W i : short n W -> (length (named W i) <= n)%nat.
Proof.
  unfold named. destruct (nth_in_or_default (N.to_nat i) W []) as [| ->]; simpl; auto with arith.
Qed.

Lemma dot_nil n z : dot n (reals []) z = 0.
Proof. apply dot_zero. intros. rewrite reals_nil. ring. Qed.

(* No vector of W has a negative product with z. *)
Definition nonnegative n (W : list vec) z := forall w, In w W -> 0 <= dot n (reals w) z.

Lemma named_nonnegative n W z i : nonnegative n W z -> 0 <= dot n (reals (named W i)) z.
Proof.
  unfold named. destruct (nth_in_or_default (N.to_nat i) W []) as [| ->]; auto. rewrite dot_nil.
  lra.
Qed.

Definition is_zero (a : bigZ) := (a =? 0)%bigZ.
Definition is_positive (a : bigZ) := (0 <? a)%bigZ.

Lemma is_zero_spec a : is_zero a = true <-> real a = 0.
Proof. apply real_eqb. Qed.
Lemma is_positive_spec a : is_positive a = true <-> 0 < real a.
Proof. apply real_ltb. Qed.
Lemma sign_spec a : CompareSpec (real a = 0) (real a < 0) (0 < real a) (a ?= 0)%bigZ.
Proof.
  rewrite BigZ.spec_compare. change (BigZ.to_Z 0) with 0%Z.
  destruct (Z.compare_spec (BigZ.to_Z a) 0); constructor; [apply IZR_eq|apply IZR_lt..]; assumption.
Qed.

Definition scaled (a : bigZ) (u : vec) : vec := map (BigZ.mul a) u.
Fixpoint added (u v : vec) : vec :=
  match u, v with p :: u', q :: v' => (p + q)%bigZ :: added u' v' | [], _ => v | _, [] => u end.

Lemma reals_scaled a u i : reals (scaled a u) i = real a * reals u i.
Proof.
  revert i. induction u as [|p u IH]; intro i; [simpl; rewrite !reals_nil; ring|].
  destruct i; [apply real_mul|apply IH].
Qed.

Lemma reals_added u : forall v i, reals (added u v) i = reals u i + reals v i.
Proof.
  induction u as [|p u IH]; intros [|q v] i; cbn [added]; rewrite ?reals_nil; try ring.
  destruct i; [apply real_add|apply (IH v)].
Qed.

Lemma all_zero_spec u i : forallb is_zero u = true -> reals u i = 0.
Proof.
  rewrite forallb_forall. intro H. unfold reals.
  destruct (nth_in_or_default i u 0%bigZ) as [| ->]; [now apply is_zero_spec, H|reflexivity].
Qed.

Fixpoint equal_vectors (u v : vec) : bool :=
  match u, v with
  | p :: u', q :: v' => if (p =? q)%bigZ then equal_vectors u' v' else false
  | _, _ => forallb is_zero u && forallb is_zero v
  end.

Lemma equal_vectors_spec u : forall v, equal_vectors u v = true -> reals u = reals v.
Proof.
  induction u as [|p u IH]; intros [|q v] H; extensionality i; cbn [equal_vectors] in H;
    try (apply andb_prop in H as []; now rewrite !all_zero_spec).
  destruct (p =? q)%bigZ eqn:E; [|easy]. destruct i; [now apply real_eqb|].
  exact (equal_f (IH v H) i).
Qed.

(* The sum of a u over the pairs (a, u). *)
Definition combination (l : list (bigZ * vec)) : vec :=
  fold_right (fun '(a, u) rest => if is_zero a then rest else added (scaled a u) rest) [] l.
Definition sum_over {X} (g : X -> R) (l : list X) := fold_right (fun x rest => g x + rest) 0 l.

Lemma dot_combination n l z :
  dot n (reals (combination l)) z = sum_over (fun x => real (fst x) * dot n (reals (snd x)) z) l.
Proof.
  induction l as [|[a u] l IH]; simpl; [apply dot_nil|]. rewrite <- IH.
  destruct (is_zero a) eqn:Z; [apply is_zero_spec in Z as ->; ring|].
  rewrite !(dot_comm n _ z), (dot_combine n z (reals u) (reals (combination l)) _ (real a) 1);
    [ring|].
  intro. rewrite reals_added, reals_scaled. ring.
Qed.

Lemma sum_over_term {X} (g : X -> R) l : (forall x, In x l -> 0 <= g x) ->
  0 <= sum_over g l /\ forall x, In x l -> g x <= sum_over g l.
Proof.
  induction l as [|y l IH]; simpl; intro H; [split; [lra|easy]|]. destruct IH as [Pos Term]; auto.
  pose proof (H y (or_introl eq_refl)). split; [lra|]. intros x [<-|I%Term]; lra.
Qed.

(* Division by the common factor keeps the numbers short. *)
Definition common_factor (u : vec) : bigZ :=
  fold_right (fun p g => if (g =? 1)%bigZ then g else BigZ.gcd p g) 0%bigZ u.
Definition reduced (u : vec) : vec :=
  let g := common_factor u in if (1 <? g)%bigZ then map (fun p => BigZ.quot p g) u else u.

Lemma common_factor_divides u p : In p u -> (BigZ.to_Z (common_factor u) | BigZ.to_Z p)%Z.
Proof.
  induction u as [|q u IH]; [easy|]. cbn [common_factor fold_right]. fold (common_factor u).
  destruct (common_factor u =? 1)%bigZ eqn:One.
  - rewrite BigZ.spec_eqb, Z.eqb_eq in One. rewrite One. intro. apply Z.divide_1_l.
  - rewrite BigZ.spec_gcd. intros [->|I%IH]; [apply Z.gcd_divide_l|].
    exact (Z.divide_trans _ _ _ (Z.gcd_divide_r _ _) I).
Qed.

Lemma reduced_spec u : exists s, 0 < s /\ forall i, reals (reduced u) i = s * reals u i.
Proof.
  unfold reduced. pose proof (common_factor_divides u) as Divides. set (g := common_factor u) in *.
  clearbody g. destruct (1 <? g)%bigZ eqn:G; [|exists 1; split; intros; lra].
  apply real_ltb in G. rewrite real_1 in G. exists (/ real g).
  split; [apply Rinv_0_lt_compat; lra|].
  induction u as [|p u IH]; intro i; [simpl; rewrite !reals_nil; ring|].
  destruct i; [|apply IH; simpl in Divides; auto]. destruct (Divides p) as [q E]; [now left|].
  unfold reals, real in *. cbn [map nth]. rewrite BigZ.spec_quot, E, Z.quot_mul, mult_IZR.
  - field. lra.
  - apply lt_IZR in G. lia.
Qed.
