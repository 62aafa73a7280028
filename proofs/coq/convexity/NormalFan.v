(* Normally equivalent polytopes have the same normal fan. The work is to show that the facets
   of a full-dimensional polytope say all that its valid inequalities say. *)
From Coq Require Import Arith Reals Lra Lia.
From Certify Require Import Statement StatementProducts Convexity Vertices Product.
Open Scope R_scope.

Definition valid r n (v : nat -> point) g := affine r g /\ forall k, (k < n)%nat -> 0 <= g (v k).
Definition proper n (v : nat -> point) (g : point -> R) := exists k, (k < n)%nat /\ g (v k) <> 0.
Definition zeros_within n (v w : nat -> point) (g h : point -> R) :=
  forall k, (k < n)%nat -> g (v k) = 0 -> h (w k) = 0.

(* The inequality g >= 0 defines a facet. *)
Definition maximal r n v g := valid r n v g /\ proper n v g /\
  forall h, valid r n v h -> proper n v h -> zeros_within n v v g h -> zeros_within n v v h g.

Lemma valid_exposes r n v g : valid r n v g -> exposes g n v (fun k => g (v k) = 0).
Proof. intros [_ H] k K. split; [auto|tauto]. Qed.

Lemma exposes_valid r n v g I : affine r g -> exposes g n v I -> valid r n v g.
Proof. intros G H. split; auto. apply H. Qed.

Lemma maximal_transfer r n v w g g' : same_faces r n v w -> maximal r n v g ->
  affine r g' -> exposes g' n w (fun k => g (v k) = 0) -> maximal r n w g'.
Proof.
  intros Faces (_ & (k & K & Ne) & Max) G' Ex. split; [eapply exposes_valid; eauto|]. split.
  { exists k. split; auto. intro Z. now apply Ex in Z. }
  intros h' Vh (j & J & Nj) Sub. destruct (proj2 (Faces (fun k => h' (w k) = 0))) as (h & H & Eh).
  { exists h'. split; [apply Vh|now apply (valid_exposes r)]. }
  intros i I Z. apply (Ex i I), (Max h); eauto using exposes_valid.
  - exists j. split; auto. intro Zj. now apply Eh in Zj.
  - intros l L Zl. now apply Eh, Sub, Ex.
  - now apply Eh.
Qed.

Fixpoint slack_count n (c : nat -> R) : nat :=
  match n with O => O | S k => if Rlt_dec 0 (c k) then S (slack_count k c) else slack_count k c end.

Lemma slack_count_less n a b : (forall k, (k < n)%nat -> 0 < a k -> 0 < b k) ->
  (slack_count n a <= slack_count n b)%nat /\
  forall k, (k < n)%nat -> a k = 0 -> 0 < b k -> (slack_count n a < slack_count n b)%nat.
Proof.
  induction n as [|n IH]; intro H; [split; auto; lia|]. destruct IH as [Le Lt]; auto.
  specialize (H n (le_n _)). cbn [slack_count].
  destruct (Rlt_dec 0 (a n)), (Rlt_dec 0 (b n)); try tauto; (split; [lia|]); intros k K A B;
    (inversion K as [|? L]; [subst k|specialize (Lt k L A B)]); lia || lra.
Qed.

Definition translate (x a b : point) : point := fun i => x i + (a i - b i).

Lemma affine_translate r g x a b : affine r g -> g (translate x a b) = g x + (g a - g b).
Proof.
  intros (c & e & E). rewrite !E. clear E. induction r; simpl; [|unfold translate at 2]; lra.
Qed.

Section Polytope.
Context {r n : nat} {V : point -> Prop} {v : nat -> point}.
Hypothesis (C : corners r V n v) (Full : full_dimensional r V).

Lemma proper_or_zero g : affine r g -> proper n v g \/ forall x, g x = 0.
Proof.
  intro G. destruct (search (fun k => g (v k) <> 0) (fun k => g (v k) = 0) n) as [|Z]; auto.
  { intros k _. destruct (Req_dec (g (v k)) 0); auto. }
  right. apply (Full g G). intros x X.
  now apply (listed_least n v _ (hyperplane_convex r g G) Z), C.
Qed.

Lemma some_vertex : (0 < n)%nat.
Proof.
  destruct (proper_or_zero _ (affine_const r 1)) as [(k & K & _)|Z]; [lia|]. specialize (Z (v O)).
  lra.
Qed.

(* Turn the hyperplane of g away from that of h until it meets another vertex. *)
Lemma rotate g h : valid r n v g -> valid r n v h -> proper n v h -> zeros_within n v v g h ->
  exists c k, 0 < c /\ valid r n v (fun x => g x - c * h x) /\
    (k < n)%nat /\ 0 < g (v k) /\ g (v k) - c * h (v k) = 0.
Proof.
  intros [G Vg] [H Vh] (j & J & Ne) Sub. set (ratio := fun k => g (v k) / h (v k)).
  destruct (lowest_exists n (fun k => if Rlt_dec 0 (h (v k)) then ratio k else ratio j + 1)
    some_vertex)
    as (k & K & Low).
  pose proof (Low j J) as Lj. cbv beta in Lj. pose proof (Vh j J).
  destruct (Rlt_dec 0 (h (v j))); [|lra]. unfold lowest in Low.
  destruct (Rlt_dec 0 (h (v k))) as [Hk|]; [|lra].
  assert (Gk : 0 < g (v k)) by (specialize (Vg k K); specialize (Sub k K); lra).
  exists (ratio k), k. split; [now apply Rdiv_lt_0_compat|].
  split; [|repeat split; auto; unfold ratio; field; lra]. split.
  - apply (affine_combine r g h 1 (- ratio k) 0); auto. intro; ring.
  - intros i I. specialize (Low i I). specialize (Vg i I). specialize (Vh i I).
    destruct (Rlt_dec 0 (h (v i))) as [Hi|]; [|replace (h (v i)) with 0; lra].
    apply (Rmult_le_compat_r _ _ _ Vh) in Low.
    replace (ratio i * h (v i)) with (g (v i)) in Low; [lra|].
    unfold ratio. field. lra.
Qed.

(* A facet has one inequality, up to a positive factor. *)
Lemma maximal_unique g h : maximal r n v g -> valid r n v h -> proper n v h ->
  zeros_within n v v g h -> exists c, 0 < c /\ forall x, g x = c * h x.
Proof.
  intros (Vg & _ & Max) Vh Ph Sub.
  destruct (rotate g h Vg Vh Ph Sub) as (c & k & Pos & Vr & K & Gk & Z).
  exists c. split; auto. destruct (proper_or_zero _ (proj1 Vr)) as [Pr|Zero].
  - enough (g (v k) = 0) by lra. apply (Max _ Vr Pr); auto. intros i I Zi. rewrite Zi, Sub; auto.
    ring.
  - intro x. specialize (Zero x). lra.
Qed.

(* If x breaks a valid inequality, it breaks a facet that contains that face. The double negation
   spares the excluded middle, and is enough for proving inequalities. *)
Lemma broken_facet x g : valid r n v g -> g x < 0 ->
  ~ ~ exists f, maximal r n v f /\ f x < 0 /\ zeros_within n v v g f.
Proof.
  induction g as [g IH] using (induction_ltof1 _ (fun g => slack_count n (fun k => g (v k)))).
  intros Vg Neg No.
  assert (Smaller : forall h k, valid r n v h -> h x < 0 -> zeros_within n v v g h ->
    (k < n)%nat -> h (v k) = 0 -> 0 < g (v k) -> False).
  { intros h k Vh Hx Sub K Z Pos. apply (IH h); auto.
    - refine (proj2 (slack_count_less n _ _ _) k K Z Pos). intros i I.
      pose proof (proj2 Vg i I). specialize (Sub i I). lra.
    - intros (f & Max & Fx & Sub'). apply No. exists f. unfold zeros_within in *. auto 6. }
  apply No. exists g. split; [|split; [exact Neg|now intro]]. split; [exact Vg|]. split.
  { destruct (proper_or_zero g (proj1 Vg)) as [|Z]; auto. specialize (Z x). lra. }
  intros h Vh Ph Sub k K Z. destruct (proj2 Vg k K) as [Pos|]; auto. exfalso.
  destruct (Rlt_dec (h x) 0); [now apply (Smaller h k)|].
  destruct (rotate g h Vg Vh Ph Sub) as (c & j & Hc & Vr & J & Gj & Zj).
  apply (Smaller _ j Vr); auto; [nra|]. intros i I Zi. rewrite Zi, Sub; auto. ring.
Qed.

(* The same for a direction from b to a that lowers c at a vertex where c is lowest. *)
Lemma blocking_facet c j a b : affine r c -> (j < n)%nat -> lowest n (fun k => c (v k)) j ->
  c a < c b -> ~ ~ exists f, maximal r n v f /\ f (v j) = 0 /\ f a < f b.
Proof.
  intros Hc J Low Lt No. apply (broken_facet (translate (v j) a b) (fun u => c u + - c (v j))).
  - split; [now apply affine_plus|]. intros k K. specialize (Low k K). cbv beta in Low. lra.
  - rewrite (affine_translate r c) by exact Hc. lra.
  - intros (f & Max & Neg & Sub). rewrite (affine_translate r f) in Neg by apply Max.
    assert (f (v j) = 0) by (apply Sub; [exact J|ring]). apply No. exists f. split; [exact Max|lra].
Qed.

Lemma maximal_facet g : maximal r n v g -> facet r V (spanned n v (fun k => g (v k) = 0)).
Proof.
  intros (Vg & (k & K & Ne) & Max).
  pose proof (exposes_cuts r V n v g _ (corners_hull _ _ _ _ C) (proj1 Vg) (valid_exposes r n v g
    Vg)) as Cut.
  assert (In := fun i => corners_in r V n v i C). split; [split|].
  - exists g. split; [apply Vg|exact Cut].
  - exists (v k). split; auto. intro H. now apply Cut in H.
  - intros G [(h & H & Hcut) (y & Y & Ny)] Sub. pose proof Hcut as [Valid Zero].
    assert (Vh : valid r n v h) by (split; auto).
    assert (Back : zeros_within n v v h g).
    { apply Max; auto.
      - destruct (proper_or_zero h H) as [|Z]; auto. elim Ny. now apply Zero.
      - intros i I Z. now apply Zero, Sub, spanned_in. }
    intros x X. apply Zero,
      (exposes_cuts r V n v h _ (corners_hull _ _ _ _ C) H (valid_exposes r n v h Vh)) in X.
    revert x X. apply (spanned_least _ _ _ _ (hull_convex _)). intros i I Z. apply spanned_in; auto.
Qed.

(* If every facet of v is a facet of w, moved, then what is lowest at v j is lowest at w j. *)
Lemma lowest_transfer w c j :
  (forall g, maximal r n v g -> exists g' s t, 0 < s /\ exposes g' n w (fun k => g (v k) = 0) /\
    forall u, g u = s * (g' u + t)) ->
  affine r c -> (j < n)%nat -> lowest n (fun k => c (v k)) j -> lowest n (fun k => c (w k)) j.
Proof.
  intros Moved Hc J Low i I. apply Rnot_lt_le. intro Lt.
  apply (blocking_facet c j _ _ Hc J Low Lt). intros (f & Max & Z & Lower).
  destruct (Moved f Max) as (g' & s & t & Hs & Ex & E). apply (Ex j J) in Z.
  destruct (Ex i I) as [Pos _].
  rewrite !E, Z in Lower. nra.
Qed.
End Polytope.

Theorem normal_same_fan r V W n v w : corners r V n v -> full_dimensional r V ->
  corners r W n w -> full_dimensional r W -> normally_equivalent_by r V W n v w -> same_fan r n v w.
Proof.
  intros CV FV CW FW [(_ & _ & Equivalent) Normal].
  assert (Faces : same_faces r n v w).
  { intro I. now rewrite <- (face_exposed r V), <- (face_exposed r W). }
  assert (Common : forall g, maximal r n v g -> exists h c, affine r h /\
    exposes h n v (fun k => g (v k) = 0) /\ exposes (fun u => h u + c) n w (fun k => g (v k) = 0)).
  { intros g Max. destruct (Normal _ (maximal_facet CV FV g Max)) as (h & c & H & Hv & Hw).
    exists h, c. eauto using cuts_exposes. }
  assert (Unique : forall V v g h, corners r V n v -> full_dimensional r V -> maximal r n v g ->
    affine r h -> exposes h n v (fun k => g (v k) = 0) -> exists s, 0 < s /\
      forall x, g x = s * h x).
  { clear. intros V v g h C Full Max H Ex. apply (maximal_unique C Full); eauto using exposes_valid.
    - destruct Max as (_ & (k & K & Ne) & _). exists k. split; auto. intro Z. now apply Ex in Z.
    - intros k K. now apply Ex. }
  intros c j Hc J. split; [apply (lowest_transfer CV FV)|apply (lowest_transfer CW FW)]; auto;
    intros g Max.
  - destruct (Common g Max) as (h & t & H & Hv & Hw), (Unique V v g h) as (s & Hs & E); auto.
    exists (fun u => h u + t), s, (- t). do 2 (split; auto). intro. rewrite E. ring.
  - destruct (proj2 (Faces (fun k => g (w k) = 0))) as (g' & G' & Ex).
    { exists g. split; [apply Max|apply (valid_exposes r), Max]. }
    destruct (Common g') as (h & t & H & Hv & Hw).
    { apply (maximal_transfer r n w v g); auto. intro. now symmetry. }
    destruct (Unique W w g (fun u => h u + t)) as (s & Hs & E); auto using affine_plus.
    { intros k K. destruct (Ex k K) as [_ <-]. now apply Hw. }
    exists h, s, t. split; auto. split; auto. intros k K. destruct (Ex k K) as [_ <-]. now apply Hv.
Qed.
