(* The checks compute with the big integers of the bignums package. This is what they mean. *)
From Coq Require Import ZArith QArith Reals Lra Lia List.
From Bignums Require Import BigZ.
From Certify Require Import Statement StatementData Convexity.
Import ListNotations.
Open Scope R_scope.

Definition real (z : bigZ) : R := IZR (BigZ.to_Z z).

Lemma real_0 : real 0 = 0. Proof. reflexivity. Qed.
Lemma real_1 : real 1 = 1. Proof. reflexivity. Qed.
Lemma real_add a b : real (a + b) = real a + real b.
Proof. unfold real. now rewrite BigZ.spec_add, plus_IZR. Qed.
Lemma real_sub a b : real (a - b) = real a - real b.
Proof. unfold real. now rewrite BigZ.spec_sub, minus_IZR. Qed.
Lemma real_mul a b : real (a * b) = real a * real b.
Proof. unfold real. now rewrite BigZ.spec_mul, mult_IZR. Qed.
Lemma real_opp a : real (- a) = - real a.
Proof. unfold real. now rewrite BigZ.spec_opp, opp_IZR. Qed.
Lemma real_of_Z z : real (BigZ.of_Z z) = IZR z.
Proof. unfold real. now rewrite BigZ.spec_of_Z. Qed.
#[export] Hint Rewrite real_0 real_1 real_add real_sub real_mul real_opp real_of_Z : real.

Lemma real_leb a b : (a <=? b)%bigZ = true <-> real a <= real b.
Proof. rewrite BigZ.spec_leb, Z.leb_le. split; [apply IZR_le|apply le_IZR]. Qed.
Lemma real_ltb a b : (a <? b)%bigZ = true <-> real a < real b.
Proof. rewrite BigZ.spec_ltb, Z.ltb_lt. split; [apply IZR_lt|apply lt_IZR]. Qed.
Lemma real_eqb a b : (a =? b)%bigZ = true <-> real a = real b.
Proof. rewrite BigZ.spec_eqb, Z.eqb_eq. split; [apply IZR_eq|apply eq_IZR]. Qed.

Definition reals (v : list bigZ) : point := fun i => real (nth i v 0%bigZ).

Fixpoint inner (a b : list bigZ) : bigZ :=
  match a, b with p :: a', q :: b' => p * q + inner a' b' | _, _ => 0 end%bigZ.

Lemma reals_nil i : reals [] i = 0.
Proof. now destruct i. Qed.

Lemma reals_in_space n v : (length v <= n)%nat -> in_space n (reals v).
Proof. intros L i I. unfold reals. now rewrite nth_overflow by lia. Qed.

Lemma vector_in_space n v : (length v <= n)%nat -> in_space n (vector v).
Proof. intros L i I. unfold vector. rewrite nth_overflow by lia. unfold Q2R. simpl. lra. Qed.

Lemma dot_first n a x : dot (S n) a x = a O * x O + dot n (fun i => a (S i)) (fun i => x (S i)).
Proof. induction n as [|n IH]; [simpl; ring|]. cbn [dot] in *. lra. Qed.

Lemma real_inner a : forall n b, (length a <= n)%nat ->
  real (inner a b) = dot n (reals a) (reals b).
Proof.
  induction a as [|p a IH]; intros n b L.
  - rewrite dot_zero; [reflexivity|]. intros. rewrite reals_nil. ring.
  - destruct b as [|q b]; [rewrite dot_zero; [reflexivity|intros; rewrite reals_nil; ring]|].
    destruct n; simpl in L; [lia|]. cbn [inner].
    now rewrite dot_first, real_add, real_mul, (IH n) by lia.
Qed.

(* The least common denominator. Mostly it is one already, and then no gcd is needed. *)
Definition below (q : Q) : bigZ := BigZ.of_Z (Zpos (Qden q)).
Definition widen (q : Q) (d : bigZ) : bigZ :=
  let b := below q in let r := (d mod b)%bigZ in
  if (r =? 0)%bigZ then d else (d * (b / BigZ.gcd b r))%bigZ.
Definition denominator (v : list Q) : bigZ := fold_right widen 1%bigZ v.

(* [over d q] is d q, if d is a multiple of q's denominator. *)
Definition over (d : bigZ) (q : Q) : bigZ :=
  match Qnum q with Z0 => 0 | p => BigZ.of_Z p * (d / below q) end%bigZ.
Definition cleared (v : list Q) : bigZ * list bigZ := let d := denominator v in (d, map (over d) v).

Lemma widen_spec q d : let e := BigZ.to_Z (widen q d) in
  (0 < BigZ.to_Z d -> 0 < e /\ (BigZ.to_Z d | e) /\ (Zpos (Qden q) | e))%Z.
Proof.
  unfold widen, below. cbv zeta. rewrite BigZ.spec_eqb, BigZ.spec_modulo, BigZ.spec_of_Z.
  set (b := Zpos (Qden q)). intro D. destruct (Z.eqb_spec (BigZ.to_Z d mod b) (BigZ.to_Z 0)).
  - repeat split; [exact D|reflexivity|now apply Z.mod_divide].
  - rewrite BigZ.spec_mul, BigZ.spec_div, BigZ.spec_gcd, BigZ.spec_modulo, BigZ.spec_of_Z.
    rewrite Z.gcd_comm, Z.gcd_mod, Z.gcd_comm by discriminate.
    destruct (Z.gcd_divide_l (BigZ.to_Z d) b) as [k K], (Z.gcd_divide_r (BigZ.to_Z d) b) as [l L].
    pose proof (Z.gcd_nonneg (BigZ.to_Z d) b). set (g := Z.gcd _ _) in *. clearbody g.
    rewrite L, Z.div_mul by lia. repeat split; [nia|exists l; ring|exists k; rewrite K; ring].
Qed.

Lemma denominator_spec v : let d := BigZ.to_Z (denominator v) in
  (0 < d /\ forall q, In q v -> (Zpos (Qden q) | d))%Z.
Proof.
  induction v as [|p v [D All]]; [now split|].
  destruct (widen_spec p _ D) as (E & Old & New). split; [exact E|].
  intros q [<-|I]; [exact New|exact (Z.divide_trans _ _ _ (All q I) Old)].
Qed.

Lemma denominator_positive v : 0 < real (denominator v).
Proof. apply IZR_lt, denominator_spec. Qed.

Lemma real_over v q : In q v -> real (over (denominator v) q) = real (denominator v) * Q2R q.
Proof.
  intro I. destruct (proj2 (denominator_spec v) q I) as [k K].
  transitivity (real (BigZ.of_Z (Qnum q) * (denominator v / below q))).
  - unfold over. destruct (Qnum q); [|reflexivity..]. autorewrite with real. ring.
  - autorewrite with real. unfold real, below, Q2R.
    rewrite BigZ.spec_div, BigZ.spec_of_Z, K, Z.div_mul, mult_IZR by discriminate.
    field. now apply not_0_IZR.
Qed.

Lemma cleared_spec v d w : cleared v = (d, w) ->
  0 < real d /\ length w = length v /\ forall i, reals w i = real d * vector v i.
Proof.
  intros [= <- <-]. split; [apply denominator_positive|]. split; [apply map_length|]. intro i.
  unfold reals, vector. change 0%bigZ with (over (denominator v) 0). rewrite map_nth.
  destruct (nth_in_or_default i v 0%Q) as [I| ->]; [now apply real_over|].
  unfold Q2R, real. cbn. ring.
Qed.
