(* The rules in which the steps of a study's proof are written. None of them searches: what is
   left to Coq is an identity of rational functions, and the sign of a sum of products. *)
From Coq Require Import Reals Lra.
From Certify Require Import StatementStudy.
Open Scope R_scope.

(* An expression equals its value. The proof of that has the expression's own shape. *)
Definition itself (a : R) : a = a := eq_refl.

Section Congruence.
Context {a b u v : R} (A : a = u) (B : b = v).
Lemma plus_is : a + b = u + v. Proof. congruence. Qed.
Lemma minus_is : a - b = u - v. Proof. congruence. Qed.
Lemma times_is : a * b = u * v. Proof. congruence. Qed.
Lemma over_is : a / b = u / v. Proof. congruence. Qed.
Lemma raised_is : a ** b = u ** v. Proof. congruence. Qed.
Lemma sum_is term : sum a b term = sum u v term. Proof. congruence. Qed.
Lemma product_is term : product_of a b term = product_of u v term. Proof. congruence. Qed.
Lemma opposite_is : - a = - u. Proof. congruence. Qed.
Lemma pow_is k : a ^ k = u ^ k. Proof. congruence. Qed.
Lemma entry_is (s : R -> R) : s a = s u. Proof. congruence. Qed.
Lemma integer_is : integer u -> integer a. Proof. congruence. Qed.
Lemma nonzero_is : u <> 0 -> a <> 0. Proof. congruence. Qed.
Lemma simplified w : u = w -> a = w. Proof. congruence. Qed.
Lemma less_is : a < b -> 0 < v - u. Proof. lra. Qed.
Lemma at_most_is : a <= b -> 0 <= v - u. Proof. lra. Qed.
Lemma equal_is : a = b -> v - u = 0. Proof. lra. Qed.
Lemma equal_by : u = v -> a = b. Proof. congruence. Qed.
End Congruence.

Lemma named (a : R) : exists b, a = b. Proof. now exists a. Qed.

(* Each factor of a denominator is marked so, and [identity] looks no further. *)
Inductive divisor (a : R) : Prop := Divisor : a <> 0 -> divisor a.
Lemma divisor_as {a} b : divisor a -> b = a -> b <> 0. Proof. now intros [] ->. Qed.
Ltac divides := first
  [ match goal with H : divisor _ |- _ => apply (divisor_as _ H); ring end
  | apply Rmult_integral_contrapositive_currified; divides
  | apply pow_nonzero; divides
  | apply Ropp_neq_0_compat; divides
  | apply Rinv_neq_0_compat; divides
  | apply not_0_IZR; discriminate ].
Ltac identity := first [ring | field; repeat (lazymatch goal with |- _ /\ _ => split end); divides].

(* From a sign of t to the sign of a polynomial, or to the value of one of its variables. *)
Lemma cleared_positive {t d} n : 0 < t -> 0 < d -> t * d = n -> 0 < n.
Proof. intros ? ? <-. now apply Rmult_lt_0_compat. Qed.
Lemma cleared_nonnegative {t d} n : 0 <= t -> 0 < d -> t * d = n -> 0 <= n.
Proof. intros ? ? <-. apply Rmult_le_pos; lra. Qed.
Lemma solved {t} a value factor : t = 0 -> a = value + factor * t -> a = value.
Proof. intros -> ->. ring. Qed.
Lemma zero_above {t} : t = 0 -> 0 <= t. Proof. lra. Qed.
Lemma zero_below {t} : t = 0 -> 0 <= - t. Proof. lra. Qed.

(* A certificate: products of hypotheses and squares, one of them positive, that add up to 0. *)
Lemma weight (k : positive) : 0 < IZR (Zpos k). Proof. now apply IZR_lt. Qed.
Lemma square a : 0 <= a * a. Proof. nra. Qed.
Lemma divisor_square {a} : divisor a -> 0 < a * a. Proof. intros []. nra. Qed.
Lemma negated {a} : a < 0 -> 0 < - a. Proof. lra. Qed.
Lemma weakly {a} : 0 < a -> 0 <= a. Proof. lra. Qed.
Lemma positive_times {a b} : 0 < a -> 0 < b -> 0 < a * b. Proof. nra. Qed.
Lemma nonnegative_times {a b} : 0 <= a -> 0 <= b -> 0 <= a * b. Proof. nra. Qed.
Lemma positive_plus {a b} : 0 < a -> 0 <= b -> 0 < a + b. Proof. lra. Qed.
Lemma absurd_sum {a} : 0 < a -> a = 0 -> False. Proof. lra. Qed.

(* A formula is proved by refuting its negation. The reals decide their order, so no axiom of logic
   is needed. *)
Definition decided (A : Prop) := A \/ ~ A.
Lemma refuted (A : Prop) : decided A -> (~ A -> False) -> A. Proof. unfold decided. tauto. Qed.
Lemma decided_and A B : decided A -> decided B -> decided (A /\ B). Proof. unfold decided. tauto.
Qed.
Lemma decided_or A B : decided A -> decided B -> decided (A \/ B). Proof. unfold decided. tauto.
Qed.
Lemma decided_implies A B : decided A -> decided B -> decided (A -> B). Proof. unfold decided.
tauto. Qed.
Lemma decided_not A : decided A -> decided (~ A). Proof. unfold decided. tauto. Qed.
Lemma decided_less a b : decided (a < b). Proof. unfold decided. lra. Qed.
Lemma decided_at_most a b : decided (a <= b). Proof. unfold decided. lra. Qed.
Lemma decided_at_least a b : decided (a >= b). Proof. unfold decided. lra. Qed.
Lemma decided_equal (a b : R) : decided (a = b). Proof. exact (Req_dec a b). Qed.

Ltac decision := lazymatch goal with
  | |- decided (_ /\ _) => apply decided_and; decision
  | |- decided (_ \/ _) => apply decided_or; decision
  | |- decided (_ <-> _) => apply decided_and; decision
  | |- decided (~ _) => apply decided_not; decision
  | |- decided (_ -> _) => apply decided_implies; decision
  | |- decided (_ < _) => apply decided_less
  | |- decided (_ > _) => apply decided_less
  | |- decided (_ <= _) => apply decided_at_most
  | |- decided (_ >= _) => apply decided_at_least
  | |- decided (_ = _) => apply decided_equal
  end.

Section Cases.
Context {A B : Prop}.
Lemma either : A \/ B -> ~ A -> ~ B -> False. Proof. tauto. Qed.
Lemma not_both : ~ (A /\ B) -> ~ ~ A -> ~ ~ B -> False. Proof. tauto. Qed.
Lemma follows : (A -> B) -> ~ ~ A -> ~ B -> False. Proof. tauto. Qed.
Lemma neither : ~ (A \/ B) -> ~ A /\ ~ B. Proof. tauto. Qed.
Lemma not_follows : ~ (A -> B) -> ~ ~ A /\ ~ B. Proof. tauto. Qed.
End Cases.
Lemma unequal {a b : R} : a <> b -> ~ a < b -> ~ b < a -> False. Proof. lra. Qed.
Lemma dichotomy a b : a <= b \/ b < a. Proof. lra. Qed.

Lemma abs_cases a : 0 <= a /\ Rabs a = a \/ a <= 0 /\ Rabs a = - a.
Proof. unfold Rabs. destruct (Rcase_abs a); lra. Qed.
Lemma min_cases a b : a <= b /\ Rmin a b = a \/ b <= a /\ Rmin a b = b.
Proof. unfold Rmin. destruct (Rle_dec a b); lra. Qed.
Lemma max_cases a b : b <= a /\ Rmax a b = a \/ a <= b /\ Rmax a b = b.
Proof. unfold Rmax. destruct (Rle_dec a b); lra. Qed.

(* At a, g has this value and this slope. Again the proof has the shape of g. *)
Definition tangent (g : R -> R) a value slope := g a = value /\ derivable_pt_lim g a slope.

Lemma tangent_fixed a {b value} : b = value -> tangent (fun _ => b) a value 0.
Proof. split; [assumption|apply derivable_pt_lim_const]. Qed.
Lemma tangent_moving {a value} : a = value -> tangent (fun t => t) a value 1.
Proof. split; [assumption|apply derivable_pt_lim_id]. Qed.

Section Tangents.
Context {g h : R -> R} {a u v k l : R} (G : tangent g a u k) (H : tangent h a v l).
Lemma tangent_plus : tangent (fun t => g t + h t) a (u + v) (k + l).
Proof. destruct G as [<- ?], H as [<- ?].
split; [reflexivity|now apply (derivable_pt_lim_plus g h)]. Qed.
Lemma tangent_minus : tangent (fun t => g t - h t) a (u - v) (k - l).
Proof. destruct G as [<- ?], H as [<- ?].
split; [reflexivity|now apply (derivable_pt_lim_minus g h)]. Qed.
Lemma tangent_times : tangent (fun t => g t * h t) a (u * v) (k * v + u * l).
Proof. destruct G as [<- ?], H as [<- ?].
split; [reflexivity|now apply (derivable_pt_lim_mult g h)]. Qed.
Lemma tangent_over w :
  v = w -> w <> 0 -> tangent (fun t => g t / h t) a (u / w) ((k * w - l * u) / (w * w)).
Proof.
  intros <- ?. destruct G as [<- ?], H as [<- ?].
  split; [reflexivity|now apply (derivable_pt_lim_div g h)].
Qed.
Lemma tangent_opposite : tangent (fun t => - g t) a (- u) (- k).
Proof. destruct G as [<- ?]. split; [reflexivity|now apply (derivable_pt_lim_opp g)]. Qed.
Lemma tangent_pow n z : z = Z.of_nat (S n) ->
  tangent (fun t => g t ^ S n) a (u ^ n * u) (IZR z * u ^ n * k).
Proof.
  intros ->. destruct G as [<- ?]. split; [simpl; ring|]. rewrite <- INR_IZR_INZ.
  apply (derivable_pt_lim_comp g (fun t => t ^ S n)); [assumption|apply derivable_pt_lim_pow].
Qed.
Lemma diff_is {diff} : differentiates diff -> diff g a = k.
Proof. intro D. apply D, G. Qed.
End Tangents.

(* There is such an operator, so to assume one is to assume nothing. Squeezed into (-1, 1), the
   derivative is the least upper bound of a set that is bounded whether or not it exists. *)
Theorem some_diff : exists diff, differentiates diff.
Proof.
  set (squeezed := fun l => l / (1 + Rabs l)).
  assert (Small : forall l, -1 < squeezed l < 1 /\ squeezed l / (1 - Rabs (squeezed l)) = l).
  { intro l. pose proof (Rabs_pos l).
    assert (E : squeezed l * (1 + Rabs l) = l) by (unfold squeezed; field; lra).
    revert E. generalize (squeezed l). intros y E. unfold Rabs in *.
    destruct (Rcase_abs l), (Rcase_abs y); (split; [nra|field_simplify_eq; nra]). }
  set (A := fun g a y => y = -1 \/ exists l, derivable_pt_lim g a l /\ y = squeezed l).
  assert (Sup : forall g a, {m | is_lub (A g a) m}).
  { intros g a. apply completeness; [exists 1|exists (-1); now left].
    intros y [->|(l & _ & ->)]; [|pose proof (Small l)]; lra. }
  exists (fun g a => let (m, _) := Sup g a in m / (1 - Rabs m)). intros g a l Slope.
  destruct (Sup g a) as (m & Upper & Least), (Small l) as [Range Back].
  replace m with (squeezed l); [exact Back|]. apply Rle_antisym; [apply Upper; right; eauto|].
  apply Least. intros y [->|(k & Other & ->)]; [lra|].
  rewrite (uniqueness_limite _ _ _ _ Other Slope). lra.
Qed.
