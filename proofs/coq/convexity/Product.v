(* The deformed product of hulls with the same normal fan: its vertices and its faces. *)
From Coq Require Import Arith Reals Lra Lia FunctionalExtensionality.
From Certify Require Import Statement StatementProducts Convexity Separation Vertices.
Open Scope R_scope.

(* Coordinates. *)
Lemma join_low d x u i : (i < d)%nat -> join d x u i = x i.
Proof. intro. unfold join. destruct (Nat.ltb_spec i d); [reflexivity|lia]. Qed.

Lemma join_high d x u i : join d x u (i + d)%nat = u i.
Proof. unfold join. destruct (Nat.ltb_spec (i + d) d); [|f_equal]; lia. Qed.

Lemma join_old d g x u : affine d g -> g (join d x u) = g x.
Proof. intro G. apply (affine_local d); auto using join_low. Qed.

Lemma join_space d r x u : in_space r u -> in_space (r + d) (join d x u).
Proof. intros H i I. replace i with (i - d + d)%nat by lia. rewrite join_high. apply H; lia. Qed.

Lemma join_onto d r z : in_space (r + d) z ->
  exists x u, in_space d x /\ in_space r u /\ z = join d x u.
Proof.
  intro H. exists (join d z (fun _ => 0)), (fun i => z (i + d)%nat). split; [|split].
  - now apply (join_space d 0).
  - intros i I. apply H; lia.
  - extensionality i. unfold join. destruct (Nat.ltb_spec i d); [|f_equal; lia]; reflexivity.
Qed.

Lemma join_mix d s x y u v : join d (mix s x y) (mix s u v) = mix s (join d x u) (join d y v).
Proof. extensionality i. unfold join, mix. now destruct (i <? d). Qed.

Lemma dot_join d r a b x u : dot (r + d) (join d a b) (join d x u) = dot d a x + dot r b u.
Proof.
  induction r; simpl.
  - rewrite Rplus_0_r. apply dot_local. auto using join_low.
  - rewrite IHr, !join_high. ring.
Qed.

Lemma affine_split d r g : affine (r + d) g ->
  exists a c, affine d a /\ affine r c /\ forall x u, g (join d x u) = a x + c u.
Proof.
  intros (b & a & E). exists (fun x => b + dot d a x),
    (fun u => 0 + dot r (fun i => a (i + d)%nat) u).
  split; [now exists b, a|]. split; [now eexists; eexists|]. intros x u.
  rewrite E, Rplus_0_l, Rplus_assoc, <- dot_join. f_equal. apply dot_local. intros i _. split; auto.
  unfold join. destruct (Nat.ltb_spec i d); [|f_equal; lia]; reflexivity.
Qed.

Lemma affine_join d r a c : affine d a -> affine r c ->
  exists g, affine (r + d) g /\ forall x u, g (join d x u) = a x + c u.
Proof.
  intros (b & a' & A) (b' & c' & C). exists (fun z => b + b' + dot (r + d) (join d a' c') z).
  split; [now eexists; eexists|]. intros. rewrite dot_join, A, C. ring.
Qed.

(* Labels. Corner k over vertex s has the label [index m k s]: s runs upward for even k and
   downward for odd k, which is the order of the paper's vertices along the parabola. *)
Definition turn (m k s : nat) : nat := if Nat.even k then s else m - 1 - s.
Definition index (m k s : nat) : nat := m * k + turn m k s.

Lemma turn_turn m k s : (s < m -> turn m k s < m /\ turn m k (turn m k s) = s)%nat.
Proof. unfold turn. destruct (Nat.even k); lia. Qed.

Lemma index_bound n m k s : (k < n -> s < m -> index m k s < n * m)%nat.
Proof. intros K Hs. pose proof (turn_turn m k s Hs). unfold index. nia. Qed.

Lemma index_onto n m t : (t < n * m -> exists k s, k < n /\ s < m /\ t = index m k s)%nat.
Proof.
  intro T. assert (Hm : m <> O) by lia. pose proof (Nat.div_mod t m Hm) as E.
  destruct (turn_turn m (t / m) _ (Nat.mod_upper_bound t m Hm)) as [Hs Back].
  exists (t / m)%nat, (turn m (t / m) (t mod m)). unfold index. rewrite Back.
  split; [|auto]. clear Hs Back. generalize dependent (t / m)%nat. generalize (t mod m). nia.
Qed.

Lemma index_parts m k s : (s < m -> index m k s / m = k /\ turn m k (index m k s mod m) = s)%nat.
Proof.
  intro Hs. destruct (turn_turn m k s Hs) as [Lt Back].
  now rewrite <- (Nat.div_unique _ m k _ Lt), <- (Nat.mod_unique _ m k _ Lt).
Qed.

(* The same normal fan: every affine function is lowest at corresponding points. *)
Definition same_fan r n (v w : nat -> point) := forall c j, affine r c -> (j < n)%nat ->
  lowest n (fun k => c (v k)) j <-> lowest n (fun k => c (w k)) j.

Lemma same_fan_sym r n v w : same_fan r n v w -> same_fan r n w v.
Proof. intros H c j C J. symmetry. now apply H. Qed.

Lemma same_fan_refl r n v : same_fan r n v v. Proof. now intros c j. Qed.

Lemma common_lowest r n v w c : same_fan r n v w -> (0 < n)%nat -> affine r c ->
  exists j, (j < n)%nat /\ forall k, (k < n)%nat ->
    c (v j) <= c (v k) /\ c (w j) <= c (w k) /\ (c (v k) = c (v j) <-> c (w k) = c (w j)).
Proof.
  intros Fan Hn C. destruct (lowest_exists n (fun k => c (v k)) Hn) as (j & J & Lv).
  pose proof (proj1 (Fan c j C J) Lv) as Lw. exists j. split; auto. intros k K.
  split; [auto|]. split; [auto|]. split; intro E; apply Rle_antisym; auto;
    apply (Fan c k C K); auto; intros i I; rewrite E; auto.
Qed.

Lemma same_fan_exposes r n v w g I : same_fan r n v w -> (0 < n)%nat -> affine r g ->
  exposes g n v I -> exists c, exposes (fun u => g u + c) n w I.
Proof.
  intros Fan Hn G H. destruct (common_lowest r n v w g Fan Hn G) as (j & J & Low).
  exists (g (v j) - g (w j)). intros k K. destruct (H k K) as [? <-], (H j J) as [? _].
  destruct (Low k K) as (? & ? & There & Back). split; [lra|].
  split; intro; [lapply Back|lapply There]; lra.
Qed.

Lemma same_fan_faces r n v w : same_fan r n v w -> (0 < n)%nat -> same_faces r n v w.
Proof.
  intros Fan Hn I. split; intros (g & G & H); [|apply same_fan_sym in Fan];
    destruct (same_fan_exposes _ _ _ _ g I Fan Hn G H) as [c Hc];
    exists (fun u => g u + c); auto using affine_plus.
Qed.

Lemma same_fan_normal r V W n v w : corners r V n v -> corners r W n w -> (0 < n)%nat ->
  same_fan r n v w -> normally_equivalent_by r V W n v w.
Proof.
  intros CV CW Hn Fan. split; [auto using same_faces_equivalent, same_fan_faces|].
  intros I [[(g & G & Cut) _] _].
  destruct (same_fan_exposes r n v w g I Fan Hn G (cuts_exposes _ _ _ _ _ _ CV Cut)) as [c H].
  exists g, c. split; [exact G|]. split; [exact Cut|].
  apply (exposes_cuts r); auto using affine_plus. apply CW.
Qed.

Definition lift d (phi : point -> R) (v w : nat -> point) k x := join d x (mix (phi x) (v k) (w k)).
Definition stack d phi v w m (p : nat -> point) t :=
  lift d phi v w (t / m) (p (turn m (t / m) (t mod m))).

Lemma stack_index d phi v w m p k s :
  (s < m)%nat -> stack d phi v w m p (index m k s) = lift d phi v w k (p s).
Proof. intro Hs. unfold stack. destruct (index_parts m k s Hs) as [-> ->]. reflexivity. Qed.

(* What the results below ask of their data. *)
Record stackable d r phi m (p : nat -> point) n (v w : nat -> point) : Prop := {
  phi_is_affine : affine d phi;
  phi_in_range : forall s, (s < m)%nat -> 0 <= phi (p s) <= 1;
  some_corner : (0 < n)%nat;
  ends_in_space : forall k, (k < n)%nat -> in_space r (v k) /\ in_space r (w k);
  ends_same_fan : same_fan r n v w }.

Section Stack.
Context {d r m n : nat} {phi : point -> R} {p v w : nat -> point} (H : stackable d r phi m p n v w).
Let q := stack d phi v w m p.
Let Phi := phi_is_affine _ _ _ _ _ _ _ _ H.
Let Range := phi_in_range _ _ _ _ _ _ _ _ H.
Let Lowest c := common_lowest r n v w c (ends_same_fan _ _ _ _ _ _ _ _ H) (some_corner _ _ _ _ _ _ _
  _ H).

Definition fibre t := hull (listed n (fun k => mix t (v k) (w k))).

Lemma mix_in_fibre t a b : 0 <= t <= 1 -> hull (listed n v) a -> hull (listed n w) b ->
  fibre t (mix t a b).
Proof.
  intros T A B. apply (hull_by_lowest r).
  - apply in_space_mix; [revert a A|revert b B]; apply (listed_least _ _ _ (space_convex r)), H.
  - intros k K. apply in_space_mix; now apply H.
  - intros c C. destruct (Lowest c C) as (j & J & Low). exists j. split; auto.
    rewrite !(affine_mix r c) by exact C.
    apply (hull_valid r _ _ _ (affine_plus r c (- c (v j)) C)) in A.
    apply (hull_valid r _ _ _ (affine_plus r c (- c (w j)) C)) in B.
    nra. all: intros k K; specialize (Low k K); lra.
Qed.

Lemma fibre_in_stack x u :
  hull (listed m p) x -> fibre (phi x) u -> hull (listed (n * m) q) (join d x u).
Proof.
  intro Hx. apply (hull_map (join d x)); [|apply hull_convex|].
  { intros s a b. now rewrite <- join_mix, mix_same. }
  intros k K. revert x Hx. apply (hull_map (lift d phi v w k)); [|apply hull_convex|].
  - intros s a b. unfold lift. rewrite <- join_mix, (affine_mix d phi) by exact Phi.
    f_equal. pointwise. ring.
  - intros s Hs. rewrite <- (stack_index d phi v w m) by exact Hs.
    now apply hull_listed, index_bound.
Qed.

Context {P V W : point -> Prop}.
Hypothesis (HP : same P (hull (listed m p)))
  (HV : same V (hull (listed n v))) (HW : same W (hull (listed n w))).

Lemma deformed_convex : convex (deformed_product d P phi V W).
Proof.
  intros ? ? ? (x & a & b & X & A & B & ->) (y & a' & b' & Y & A' & B' & ->) (s & Hs & ->).
  apply HP in X, Y. apply HV in A, A'. apply HW in B, B'.
  pose proof (hull_range d m p phi Phi Range x X). pose proof (hull_range d m p phi Phi Range y Y).
  destruct (convex_merge _ ((1 - s) * (1 - phi x)) (s * (1 - phi y)) a a' (hull_convex (listed n
    v)))
    as (a'' & A'' & Ea); auto; try (apply Rmult_le_pos; lra).
  destruct (convex_merge _ ((1 - s) * phi x) (s * phi y) b b' (hull_convex (listed n w)))
    as (b'' & B'' & Eb); auto; try (apply Rmult_le_pos; lra).
  exists (mix s x y), a'', b''. split; [apply HP, (hull_convex _ x y); auto; now exists s|].
  split; [now apply HV|]. split; [now apply HW|].
  rewrite <- join_mix, (affine_mix d phi) by exact Phi. f_equal.
  extensionality i. unfold mix. specialize (Ea i). specialize (Eb i). lra.
Qed.

Lemma deformed_in_fibre z : deformed_product d P phi V W z ->
  exists x u, P x /\ fibre (phi x) u /\ z = join d x u.
Proof.
  intros (x & a & b & X & A & B & ->). exists x, (mix (phi x) a b). repeat split; auto.
  apply mix_in_fibre; [now apply (hull_range d m p phi Phi Range), HP|now apply HV|now apply HW].
Qed.

Theorem deformed_hull : same (deformed_product d P phi V W) (hull (listed (n * m) q)).
Proof.
  intro z. split.
  - intro D. destruct (deformed_in_fibre z D) as (x & u & X & U & ->).
    apply fibre_in_stack; auto. now apply HP.
  - apply (listed_least _ _ _ deformed_convex). intros t T.
    destruct (index_onto n m t T) as (k & s & K & Hs & ->). unfold q.
    rewrite stack_index by exact Hs.
    exists (p s), (v k), (w k).
    repeat split; [apply HP|apply HV|apply HW]; now apply hull_listed.
Qed.

Theorem deformed_fibres z :
  deformed_product d P phi V W z <-> exists x u, P x /\ fibre (phi x) u /\ z = join d x u.
Proof.
  split; [apply deformed_in_fibre|]. intros (x & u & X & U & ->).
  apply deformed_hull, fibre_in_stack; auto. now apply HP.
Qed.

(* Over every point, c exceeds its least value at the same corners. *)
Lemma excess c : affine r c -> exists j, (j < n)%nat /\ forall k t, (k < n)%nat -> 0 <= t <= 1 ->
  let e := c (mix t (v k) (w k)) - ((1 - t) * c (v j) + t * c (w j)) in
  c (v j) <= c (v k) /\ 0 <= e /\ (e = 0 <-> c (v k) = c (v j)).
Proof.
  intro C. destruct (Lowest c C) as (j & J & Low). exists j. split; auto. intros k t K T.
  rewrite (affine_mix r c) by exact C. cbv zeta. destruct (Low k K) as (Lv & Lw & There & Back).
  destruct (mix_positive t (c (v k) - c (v j)) (c (w k) - c (w j))) as [Pos Strict]; try lra.
  split; [exact Lv|]. split; [lra|]. split; intro E.
  - destruct (Req_dec (c (w k)) (c (w j))); auto. lra.
  - rewrite E, There by exact E. ring.
Qed.

(* The faces are the products of a face of P and a face of V. *)
Theorem stack_faces F : exposed (r + d) (n * m) q F <->
  exists I J, exposed d m p I /\ exposed r n v J /\
    forall k s, (k < n)%nat -> (s < m)%nat -> F (index m k s) <-> I s /\ J k.
Proof.
  clear HP HV HW P V W. split.
  - intros (g & G & Ex). destruct (affine_split d r g G) as (a & c & A & C & E).
    destruct (excess c C) as (j & J & Excess).
    set (least := fun x => a x + ((1 - phi x) * c (v j) + phi x * c (w j))).
    assert (At : forall k s, (k < n)%nat -> (s < m)%nat ->
      let value := a (p s) + c (mix (phi (p s)) (v k) (w k)) in
      0 <= value /\ (value = 0 <-> F (index m k s))).
    { intros k s K Hs. specialize (Ex _ (index_bound n m k s K Hs)). unfold q in Ex.
      rewrite stack_index in Ex by exact Hs. unfold lift in Ex. now rewrite E in Ex. }
    assert (Least : forall s, (s < m)%nat -> 0 <= least (p s)).
    { intros s Hs. unfold least. rewrite <- (affine_mix r c) by exact C. now apply At. }
    exists (fun s => least (p s) = 0), (fun k => c (v k) = c (v j)). split; [|split].
    + exists least. split; [|split; [auto|tauto]].
      apply (affine_combine d a phi 1 (c (w j) - c (v j)) (c (v j))); auto.
      intro; unfold least; ring.
    + exists (fun u => c u + - c (v j)). split; [now apply affine_plus|]. intros k K.
      destruct (Excess k 0 K) as [? _]; [lra|]. repeat split; lra.
    + intros k s K Hs. destruct (At k s K Hs) as [_ <-].
      destruct (Excess k _ K (Range s Hs)) as (_ & ? & <-). specialize (Least s Hs).
      unfold least in *. lra.
  - intros (I & J & (a & A & Ea) & (c & C & Ec) & EF). destruct (excess c C) as (j & Hj & Excess).
    destruct (Ec j Hj) as [Cj _].
    destruct (affine_join d r (fun x => a x + phi x * (c (v j) - c (w j))) c) as (g & G & E); auto.
    { apply (affine_combine d a phi 1 (c (v j) - c (w j)) 0); auto. intro; ring. }
    exists g. split; auto. intros t T. destruct (index_onto n m t T) as (k & s & K & Hs & ->).
    unfold q. rewrite stack_index, EF by assumption. unfold lift. rewrite E.
    destruct (Ea s Hs) as [? <-], (Ec k K) as [? <-], (Excess k _ K (Range s Hs)) as (? & ? & ?).
    lra.
Qed.
End Stack.

Theorem deformed_corners d r P phi V W m p n v w :
  stackable d r phi m p n v w -> corners d P m p -> corners r V n v -> corners r W n w ->
  corners (r + d) (deformed_product d P phi V W) (n * m) (stack d phi v w m p).
Proof.
  intros H CP CV CW. split.
  - apply (deformed_hull H); [apply CP|apply CV|apply CW].
  - intros t T. destruct (index_onto n m t T) as (k & s & K & Hs & ->).
    rewrite stack_index by exact Hs. apply join_space, in_space_mix; now apply H.
  - intros t T. destruct (index_onto n m t T) as (k & s & K & Hs & ->). apply (stack_faces H).
    exists (eq s), (eq k). split; [now apply CP|]. split; [now apply CV|].
    intros k' s' _ Hs'. split; [|now intros [-> ->]]. intro E.
    destruct (index_parts m k s Hs) as [A B], (index_parts m k' s' Hs') as [A' B'].
    assert (k = k') by congruence. split; congruence.
Qed.

(* The plain product is the deformed product with phi = 0 and W = V. *)
Lemma product_stackable d r V m p n v :
  corners r V n v -> (0 < n)%nat -> stackable d r (fun _ => 0) m p n v v.
Proof.
  intros C Hn. split; auto using affine_const, same_fan_refl; [intros; lra|]. split; now apply C.
Qed.

Lemma product_corners d r P V m p n v : corners d P m p -> corners r V n v -> (0 < n)%nat ->
  corners (r + d) (product d P V) (n * m) (stack d (fun _ => 0) v v m p).
Proof.
  intros CP CV Hn. apply (corners_same _ (deformed_product d P (fun _ => 0) V V)).
  - intro z. split.
    + intros (x & a & X & A & ->). exists x, a, a. now rewrite mix_0.
    + intros (x & a & b & X & A & _ & ->). exists x, a. now rewrite mix_0.
  - apply deformed_corners; eauto using product_stackable.
Qed.

Lemma stack_same_faces d r phi phi' m p p' n v w v' w' :
  stackable d r phi m p n v w -> stackable d r phi' m p' n v' w' ->
  same_faces d m p p' -> same_faces r n v v' ->
  same_faces (r + d) (n * m) (stack d phi v w m p) (stack d phi' v' w' m p').
Proof.
  intros H H' Ep Ev F. rewrite (stack_faces H), (stack_faces H').
  split; intros (I & J & HI & HJ & E); exists I, J; (split; [now apply Ep|]);
    (split; [now apply Ev|exact E]).
Qed.
