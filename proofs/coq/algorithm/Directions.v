(* Linear algebra of points and directions. *)
From Coq Require Import Arith Reals Lra Lia List Permutation FunctionalExtensionality.
From Certify Require Import Statement StatementAlgorithm Convexity.
Open Scope R_scope.

Ltac coordinatewise := pointwise; unfold along.

Definition towards (v w : point) : point := along w (-1) v.

Lemma dot_along n a x s d : dot n a (along x s d) = dot n a x + s * dot n a d.
Proof. induction n; simpl; [ring|]. rewrite IHn. unfold along. ring. Qed.

Lemma dot_origin n a : dot n a origin = 0.
Proof. induction n; simpl; [ring|]. rewrite IHn. unfold origin. ring. Qed.

Lemma dot_axis n a k : dot n a (axis k) = if k <? n then a k else 0.
Proof.
  induction n; simpl; [reflexivity|]. rewrite IHn. unfold axis.
  destruct (Nat.ltb_spec k n), (Nat.ltb_spec k (S n)), (Nat.eqb_spec n k); subst; try lia; ring.
Qed.

Lemma dot_towards n a v w : dot n a (towards v w) = dot n a w - dot n a v.
Proof. unfold towards. rewrite dot_along. ring. Qed.

Lemma mix_along s v w : mix s v w = along v s (towards v w).
Proof. unfold towards. coordinatewise. ring. Qed.

Lemma dot_mix n a s v w : dot n a (mix s v w) = (1 - s) * dot n a v + s * dot n a w.
Proof. rewrite mix_along, dot_along, dot_towards. ring. Qed.

Lemma along_0 x d : along x 0 d = x. Proof. coordinatewise. ring. Qed.

Lemma in_space_along n x s d : in_space n x -> in_space n d -> in_space n (along x s d).
Proof. intros X Y i I. unfold along. rewrite X, Y by exact I. ring. Qed.

Lemma in_space_towards n v w : in_space n v -> in_space n w -> in_space n (towards v w).
Proof. intros. now apply in_space_along. Qed.

Lemma in_space_axis n k : (k < n)%nat -> in_space n (axis k).
Proof. intros K i I. unfold axis. destruct (Nat.eqb_spec i k); [lia|reflexivity]. Qed.

Lemma equal_true r s : equal r s = true <-> r = s.
Proof. unfold equal. destruct (Req_EM_T r s); split; congruence. Qed.

Lemma equal_false r s : equal r s = false <-> r <> s.
Proof. unfold equal. destruct (Req_EM_T r s); split; congruence. Qed.

Lemma all_zero_or {X} (g : X -> R) l :
  (forall i, In i l -> g i = 0) \/ exists i, In i l /\ g i <> 0.
Proof.
  induction l as [|j l [Z|(i & I & N)]]; [left; intros ? []| |right; exists i; simpl; auto].
  destruct (Req_dec (g j) 0); [left; intros i [<-|]; auto|right; exists j; simpl; auto].
Qed.

(* The library's lemmas on lengths have other names in Rocq 9. *)
Lemma mapped_length {X Y} (g : X -> Y) l : length (map g l) = length l.
Proof. induction l; simpl; auto. Qed.

(* Gaussian elimination: fewer than n equations in n unknowns have a non-zero solution. *)
Lemma underdetermined n : forall rows, (length rows < n)%nat ->
  exists d, in_space n d /\ d <> origin /\ forall a, In a rows -> dot n a d = 0.
Proof.
  induction n as [|n IH]; intros rows Few; [lia|].
  assert (Last : forall a, dot n a (axis n) = 0 /\ axis n n = 1).
  { intro. rewrite dot_axis, Nat.ltb_irrefl. unfold axis. now rewrite Nat.eqb_refl. }
  destruct (all_zero_or (fun a : point => a n) rows) as [Z|(c & C & Pivot)].
  - exists (axis n). split; [apply in_space_axis; lia|]. split.
    + intro E. destruct (Last origin) as [_ One]. rewrite E in One. unfold origin in One. lra.
    + intros a I. simpl. destruct (Last a) as [-> ->]. rewrite (Z a I). ring.
  - apply in_split in C as (l & r & ->).
    destruct (IH (map (fun a => along a (- a n / c n) c) (l ++ r))) as (d & Sd & Nz & Sol).
    { rewrite mapped_length. rewrite <- Permutation_middle in Few. simpl in Few. lia. }
    set (t := - dot n c d / c n). exists (along d t (axis n)). split; [|split].
    + apply in_space_along; [intros i I; apply Sd; lia|apply in_space_axis; lia].
    + intro E. apply Nz, functional_extensionality. intro i.
      pose proof (equal_f E i) as Ei. unfold along, axis, origin in *.
      destruct (Nat.eqb_spec i n); [apply Sd; lia|lra].
    + intros a I. rewrite dot_along. simpl. destruct (Last a) as [-> ->].
      rewrite (Sd n) by lia. unfold t. apply in_elt_inv in I as [->|I]; [now field|].
      specialize (Sol _ (in_map _ _ _ I)). rewrite dot_comm, dot_along, !(dot_comm n d) in Sol.
      etransitivity; [|exact Sol]. now field.
Qed.
