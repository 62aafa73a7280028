(* Integers among the reals, with ranges, sums and powers, and induction over them. *)
From Coq Require Import Reals ZArith Lra Lia List.
From Certify Require Import StatementStudy.
Open Scope R_scope.

Lemma whole_part z : Int_part (IZR z) = z.
Proof. unfold Int_part. rewrite <- (tech_up _ (z + 1)); [lia|rewrite plus_IZR; lra..]. Qed.

Lemma natural_INR k : natural (INR k) = k.
Proof. unfold natural. now rewrite INR_IZR_INZ, whole_part, Nat2Z.id. Qed.

Lemma integer_IZR z : integer (IZR z). Proof. now exists z. Qed.
Lemma integer_INR k : integer (INR k). Proof. rewrite INR_IZR_INZ. apply integer_IZR. Qed.
Lemma integer_plus a b : integer a -> integer b -> integer (a + b).
Proof. intros [y ->] [z ->]. rewrite <- plus_IZR. apply integer_IZR. Qed.
Lemma integer_times a b : integer a -> integer b -> integer (a * b).
Proof. intros [y ->] [z ->]. rewrite <- mult_IZR. apply integer_IZR. Qed.
Lemma integer_opposite a : integer a -> integer (- a).
Proof. intros [y ->]. rewrite <- opp_IZR. apply integer_IZR. Qed.
Lemma integer_minus a b : integer a -> integer b -> integer (a - b).
Proof. intros. now apply integer_plus, integer_opposite. Qed.
Lemma integer_pow a k : integer a -> integer (a ^ k).
Proof. intro. induction k; [apply integer_IZR|now apply integer_times]. Qed.

Ltac whole := lazymatch goal with
  | |- integer (IZR _) => apply integer_IZR
  | |- integer (INR _) => apply integer_INR
  | |- integer (_ + _) => apply integer_plus; whole
  | |- integer (_ - _) => apply integer_minus; whole
  | |- integer (_ * _) => apply integer_times; whole
  | |- integer (- _) => apply integer_opposite; whole
  | |- integer (_ ^ _) => apply integer_pow; whole
  | |- integer ?a => match goal with H : integer ?b |- _ => constr_eq a b; exact H end
  end.

Lemma integer_gap {a} : integer a -> 0 < a -> 0 <= a - 1.
Proof. intros [z ->] Pos%lt_IZR. rewrite <- minus_IZR. apply IZR_le. lia. Qed.

Lemma is_natural a : integer a -> 0 <= a -> exists k, a = INR k.
Proof. intros [z ->] Pos%le_IZR. exists (Z.to_nat z). now rewrite INR_IZR_INZ, Z2Nat.id. Qed.

Lemma from_first a i : integer a -> integer i -> a <= i -> exists k, i = a + INR k.
Proof. intros. destruct (is_natural (i - a)) as [k E]; [whole|lra|]. exists k. lra. Qed.

Lemma count_is a b k : b - a + 1 = INR k -> count a b = k.
Proof. unfold count. intros ->. apply natural_INR. Qed.

Lemma count_value a b : integer a -> integer b -> a <= b + 1 -> INR (count a b) = b - a + 1.
Proof. intros. destruct (is_natural (b - a + 1)) as [k E]; [whole|lra|].
now rewrite (count_is a b k). Qed.

Lemma between_count a b i : integer a -> integer b -> a <= b + 1 ->
  between a b i <-> exists k, (k < count a b)%nat /\ i = a + INR k.
Proof.
  intros A B Order. pose proof (count_value a b A B Order). split.
  - intros (I & Low & High). destruct (from_first a i A I Low) as [k ->]. exists k.
    split; [apply INR_lt; lra|reflexivity].
  - intros (k & K%le_INR & ->). rewrite S_INR in K. pose proof (pos_INR k). split; [whole|lra].
Qed.

Theorem induction_from first (A : R -> Prop) : integer first -> A first ->
  (forall n, integer n -> first + 1 <= n -> A (n - 1) -> A n) ->
  forall n, integer n -> first <= n -> A n.
Proof.
  intros First Base Step n N Low. destruct (from_first first n First N Low) as [k ->]. clear N Low.
  induction k as [|k IH]; [now rewrite Rplus_0_r|]. pose proof (pos_INR k).
  apply Step; [whole|rewrite S_INR; lra|].
  now replace (_ - 1) with (first + INR k) by (rewrite S_INR; ring).
Qed.

Theorem strong_induction first (A : R -> Prop) : integer first ->
  (forall n, integer n -> first <= n -> (forall m, between first (n - 1) m -> A m) -> A n) ->
  forall n, integer n -> first <= n -> A n.
Proof.
  intros First Step n N Low. apply Step; auto. revert n N Low.
  apply (induction_from first (fun n => forall m, between first (n - 1) m -> A m));
    [exact First|intros m []; lra|].
  intros n N Low IH m (M & Above & Below). apply Step; auto. intros l (L & ? & ?). apply IH.
  split; [exact L|lra].
Qed.

Lemma range_empty a b : integer a -> integer b -> b < a -> range a b = nil.
Proof.
  intros [y ->] [z ->] Less%lt_IZR. unfold range, count, natural.
  rewrite <- minus_IZR, <- plus_IZR, whole_part. now replace (Z.to_nat _) with O by lia.
Qed.

Lemma range_last a b : integer a -> integer b -> a <= b -> range a b = range a (b - 1) ++ b :: nil.
Proof.
  intros A B Order. destruct (from_first a b A B Order) as [k ->]. unfold range.
  now rewrite (count_is a _ (S k)), (count_is a _ k), seq_S, map_app by (rewrite ?S_INR; ring).
Qed.

Lemma sum_empty {a b} term : integer a -> integer b -> b < a -> sum a b term = 0.
Proof. intros. unfold sum. now rewrite range_empty. Qed.

Lemma sum_last {a b} term :
  integer a -> integer b -> a <= b -> sum a b term = sum a (b - 1) term + term b.
Proof.
  intros. unfold sum. rewrite range_last by assumption.
  induction (range a (b - 1)) as [|j l IH]; simpl; [|rewrite IH]; ring.
Qed.

Lemma product_empty {a b} term : integer a -> integer b -> b < a -> product_of a b term = 1.
Proof. intros. unfold product_of. now rewrite range_empty. Qed.

Lemma product_last {a b} term : integer a -> integer b -> a <= b ->
  product_of a b term = product_of a (b - 1) term * term b.
Proof.
  intros. unfold product_of. rewrite range_last by assumption.
  induction (range a (b - 1)) as [|j l IH]; simpl; [|rewrite IH]; ring.
Qed.

Lemma floor_bounds a : floor a <= a < floor a + 1.
Proof. unfold floor. pose proof (base_Int_part a). lra. Qed.

Lemma sum_scaled {a b} term c other : integer a -> integer b ->
  (forall j, between a b j -> term j = c * other j) -> sum a b term = c * sum a b other.
Proof.
  intros A B Each. destruct (Rlt_dec b a); [rewrite !sum_empty by assumption; ring|].
  assert (All : forall j, In j (range a b) -> between a b j).
  { intros j (k & <- & K%in_seq)%in_map_iff. apply between_count; auto; [lra|]. exists k.
    split; [lia|auto]. }
  unfold sum. induction (range a b) as [|j l IH]; simpl in *; [|rewrite IH, Each by auto]; ring.
Qed.

Lemma raised_INR b k : b ** INR k = b ^ k.
Proof. unfold raised. now rewrite INR_IZR_INZ, whole_part, pow_powerRZ. Qed.

Lemma raised_natural b k : b ** IZR (Z.of_nat k) = b ^ k.
Proof. rewrite <- INR_IZR_INZ. apply raised_INR. Qed.

Lemma raised_opposite {e} : integer e -> forall b, b ** (- e) = 1 / b ** e.
Proof.
  intros [z ->] b. unfold raised, Rdiv. rewrite <- opp_IZR, !whole_part, Rmult_1_l.
  destruct z; simpl; now rewrite ?Rinv_1, ?Rinv_inv.
Qed.

Lemma raised_product a b e : (a * b) ** e = a ** e * b ** e.
Proof. unfold raised. destruct (Int_part e); simpl; rewrite ?Rpow_mult_distr, ?Rinv_mult; ring. Qed.

Lemma raised_quotient a b e : (a / b) ** e = a ** e / b ** e.
Proof.
  unfold Rdiv. rewrite raised_product. f_equal. unfold raised.
  destruct (Int_part e); simpl; now rewrite ?Rinv_1, ?pow_inv.
Qed.

Lemma raised_one e : 1 ** e = 1.
Proof. apply powerRZ_R1. Qed.

Lemma raised_sum {b e f} : integer e -> integer f -> b <> 0 \/ 0 <= e /\ 0 <= f ->
  b ** (e + f) = b ** e * b ** f.
Proof.
  intros E F [Base|[Pe Pf]].
  - destruct E as [y ->], F as [z ->]. unfold raised. rewrite <- plus_IZR, !whole_part.
    now apply powerRZ_add.
  - destruct (is_natural e E Pe) as [k ->], (is_natural f F Pf) as [l ->].
    rewrite <- plus_INR, !raised_INR. apply pow_add.
Qed.

Lemma raised_nonzero {b} e : b <> 0 -> b ** e <> 0.
Proof. apply powerRZ_NOR. Qed.

Lemma raised_positive {b} e : 0 < b -> 0 < b ** e.
Proof. apply powerRZ_lt. Qed.

Lemma raised_large {b e} : integer e -> 0 <= e /\ 1 <= b -> 1 <= b ** e.
Proof. intros E [Pe B]. destruct (is_natural e E Pe) as [k ->]. rewrite raised_INR.
now apply pow_R1_Rle. Qed.

Lemma raised_nonnegative {b e} : integer e -> 0 <= e /\ 0 <= b -> 0 <= b ** e.
Proof. intros E [Pe B]. destruct (is_natural e E Pe) as [k ->]. rewrite raised_INR.
now apply pow_le. Qed.

Lemma raised_small {b e} : integer e -> 0 <= e /\ 0 <= b <= 1 -> b ** e <= 1.
Proof.
  intros E [Pe B]. destruct (is_natural e E Pe) as [k ->]. rewrite raised_INR, <- (pow1 k).
  now apply pow_incr.
Qed.

Lemma raised_within {b e} : integer e -> 0 <= e /\ -1 <= b <= 1 -> -1 <= b ** e <= 1.
Proof.
  intros E [Pe B]. destruct (is_natural e E Pe) as [k ->]. rewrite raised_INR. clear E Pe.
  induction k; simpl; nra.
Qed.
