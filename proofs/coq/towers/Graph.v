(* The graph of a tower is a product of cycles, or of single edges: its edges and its diameter. *)
From Coq Require Import Reals Arith Lra Lia List.
From Certify Require Import Statement StatementConstruction StatementProducts StatementLists.
From Certify Require Import StatementStudy Convexity Vertices Product Polygon Directions.
From Certify Require Import Simple Corners Codes Tower.
Open Scope R_scope.

Lemma near_more n P k l v w : near n P k v w -> (k <= l)%nat -> near n P l v w.
Proof.
  intro Near. revert l. induction Near as [|k u v w Edge _ IH]; intros l L; [constructor|].
  destruct l; [lia|]. apply one_step with v; [exact Edge|apply IH; lia].
Qed.

Lemma near_trans n P k l u v w : near n P k u v -> near n P l v w -> near n P (k + l) u w.
Proof.
  induction 1 as [|k u v' v Edge _ IH]; intro Near; [apply (near_more _ _ l); [exact Near|lia]|].
  apply one_step with v'; auto.
Qed.

(* m numbers, each with r partners, make m r pairs. *)
Lemma regular_pairs (A : nat -> nat -> Prop) r m :
  (forall t, (t < m)%nat -> exists l, length l = r /\ NoDup l /\ forall u, In u l <-> A t u) ->
  pairs (fun t u => (t < m)%nat /\ A t u) (m * r).
Proof.
  induction m as [|m IH]; intro Each; [exists nil; repeat split; [constructor|easy..]|].
  destruct IH as (old & Length & Distinct & Old); [auto|].
  destruct (Each m) as (l & <- & New & Partners); [auto|]. exists (map (pair m) l ++ old).
  split; [rewrite app_length, mapped_length; lia|]. split.
  - clear Partners Length Each. induction New as [|u l Fresh _ IH]; [exact Distinct|].
    constructor; [|exact IH]. intros [(v & [= ->] & ?)%in_map_iff|[]%Old]%in_app_or; [tauto|lia].
  - intros t u. rewrite in_app_iff, in_map_iff, Old. split.
    + intros [(v & [= <- <-] & ?%Partners)|[]]; auto.
    + intros [Ht ?]. inversion Ht; [left; exists u; rewrite Partners; subst|]; auto.
Qed.

Section Graph.
Variables (w N d : nat) (side : nat -> nat -> point -> R) (P : point -> Prop) (p : nat -> point).
Hypothesis (T : tower w N d side) (HP : same P (within w N d side)) (Hp : numbered w N d side p).
Local Notation n := (d * w)%nat.
Local Notation m := (N ^ d)%nat.
Local Notation digit := (code N d).
Let C := tower_corners _ _ _ _ T P p HP Hp.
Let Shape := tower_shape _ _ _ _ T.

Definition adjacent k l := l = next N k \/ k = next N l.
Definition same_but j t u := forall i, (i < d)%nat -> i <> j -> digit t i = digit u i.

Ltac corners_of k l := pose proof (next_spec N k); pose proof (next_spec N l);
  unfold shape, touches, adjacent in *; lia.

Lemma with_digit t j k : (t < m)%nat -> (j < d)%nat -> (k < N)%nat ->
  exists u, (u < m)%nat /\ digit u j = k /\ same_but j t u.
Proof.
  intros Ht J K. destruct (code_onto N d (fun i => if i =? j then k else digit t i)) as (u & U & E).
  { intros i I. destruct (i =? j); auto using code_bound. }
  exists u. repeat split; [exact U|now rewrite E, Nat.eqb_refl|].
  intros i I Other%Nat.eqb_neq. now rewrite E, Other.
Qed.

Lemma same_word j t u v : (u < m)%nat -> (v < m)%nat -> same_but j t u -> same_but j t v ->
  digit u j = digit v j -> u = v.
Proof.
  intros U V One Two E. apply (code_injective N d); auto. intros i I.
  destruct (Nat.eq_dec i j) as [->|]; [exact E|now rewrite <- One, <- Two].
Qed.

Lemma ends_exposed t u : (t < m)%nat -> (u < m)%nat ->
  face n P (segment (p t) (p u)) <-> exposed n m p (fun s => s = t \/ s = u).
Proof.
  intros Ht U. rewrite <- (face_exposed _ _ _ _ _ C).
  assert (Span : same (spanned m p (fun s => s = t \/ s = u)) (segment (p t) (p u))).
  { intro x. split; [|apply hull_convex; apply spanned_in; auto].
    apply (spanned_least _ _ _ _ (segment_convex _ _)).
    intros s _ [-> | ->]; [exists 0; rewrite mix_0|exists 1; rewrite mix_1]; split; auto; lra. }
  split; intros (g & G & Valid & Zero); exists g; do 2 (split; [assumption|]); intro x;
    rewrite <- Zero; [|symmetry]; apply Span.
Qed.

(* Vertex s lies on each side that t and u share. *)
Definition beside t u s := forall i r, (i < d)%nat -> (r < N)%nat ->
  touches w N (digit t i) r -> touches w N (digit u i) r -> touches w N (digit s i) r.

Lemma beside_rows t u s : (t < m)%nat -> (u < m)%nat -> (s < m)%nat -> beside t u s <->
  forall j, (j < d * N)%nat -> flat N d side j (p t) = 0 /\ flat N d side j (p u) = 0 ->
    flat N d side j (p s) = 0.
Proof.
  intros Ht U Hs. pose proof (fun v i r V I K => proj2 (incidence _ _ _ _ T p Hp v i r V I K))
    as On.
  split.
  - intros B j (i & r & I & K & ->)%index_onto. rewrite flat_index, !On by assumption.
    intros []. auto.
  - intros B i r I K. specialize (B _ (index_bound d N i r I K)).
    rewrite flat_index, !On in B by assumption. auto.
Qed.

Lemma step_is_edge j t u : (t < m)%nat -> (u < m)%nat -> (j < d)%nat ->
  adjacent (digit t j) (digit u j) -> same_but j t u -> edge n P (p t) (p u).
Proof.
  intros Ht U J Next Same. pose proof (code_bound N d t j Ht J).
  pose proof (code_bound N d u j U J).
  do 2 (split; [apply (corners_vertices _ _ _ _ C); eexists; eauto|]). split.
  { intros E%(corners_vertices _ _ _ _ C); auto. subst u. corners_of (digit t j) (digit t j). }
  apply ends_exposed; auto.
  destruct (sum_of_rows n (d * N) (flat N d side)
    (fun r => flat N d side r (p t) = 0 /\ flat N d side r (p u) = 0) (flat_affine _ _ _ _ T))
    as (g & G & Sum).
  { intros r _. destruct (Req_dec (flat N d side r (p t)) 0), (Req_dec (flat N d side r (p u)) 0);
      tauto. }
  exists g. split; [exact G|]. intros s Hs. destruct (Sum (p s)) as [Valid ->].
  { intros. now apply (row_at_vertex (tower_described _ _ _ _ T P p HP Hp)). }
  split; [exact Valid|]. rewrite <- beside_rows by assumption. split; [|now intros [-> | ->] i r].
  intro B. assert (Rest : same_but j t s).
  { intros i I Other. pose proof (code_bound N d t i Ht I) as K.
    apply (touches_injective w N); auto using code_bound. intros r On.
    apply B; [exact I|exact (touches_bound _ _ _ _ K On)|exact On|now rewrite <- Same]. }
  enough (digit s j = digit t j \/ digit s j = digit u j) as [|]
    by ((left + right); apply (same_word j t); now auto).
  pose proof (code_bound N d s j Hs J). pose proof (next_spec N (digit s j)).
  pose proof (B j (digit t j) J). pose proof (B j (digit u j) J).
  corners_of (digit t j) (digit u j).
Qed.

(* Else a third vertex would lie on all the sides that the ends share. *)
Lemma edge_is_step v v' : edge n P v v' -> exists j t u, (t < m /\ u < m /\ j < d)%nat /\
  v = p t /\ v' = p u /\ adjacent (digit t j) (digit u j) /\ same_but j t u.
Proof.
  intros ((t & Ht & ->)%(corners_vertices _ _ _ _ C) & (u & U & ->)%(corners_vertices _ _ _ _ C) &
    Apart & (g & G & E)%ends_exposed); auto.
  assert (Ends : forall s, (s < m)%nat -> beside t u s -> s = t \/ s = u).
  { intros s Hs B. apply (face_is_closed (tower_described _ _ _ _ T P p HP Hp) g _ t s G E); auto.
    intros r K Both. apply (beside_rows t u s); auto. }
  destruct (search (fun i => digit t i <> digit u i) (fun i => digit t i = digit u i) d)
    as [(j & J & Differs)|Same]; [lia| |elim Apart; f_equal; now apply (code_injective N d)].
  pose proof (code_bound N d t j Ht J) as K. pose proof (code_bound N d u j U J) as L.
  assert (Moved : forall k, (k < N)%nat -> k <> digit t j ->
    (forall r, touches w N (digit t j) r -> touches w N (digit u j) r -> touches w N k r) ->
    digit u j = k /\ same_but j t u).
  { intros k Hk Other Shared. destruct (with_digit t j k Ht J Hk) as (s & Hs & <- & Rest).
    destruct (Ends s Hs) as [-> | ->]; [|easy..]. intros i r I _.
    destruct (Nat.eq_dec i j) as [->|]; [apply Shared|now rewrite <- (Rest i)]. }
  exists j, t, u. repeat split; auto; [|apply (Moved (digit u j)); auto].
  destruct (Nat.eq_dec (digit t j) (next N (digit u j))); [now right|left].
  destruct (Nat.eq_dec (digit u j) (next N (digit t j))); [assumption|].
  apply Moved; [now apply next_bound| |intro]; corners_of (digit t j) (digit u j).
Qed.

(* Each vertex has w neighbours on each level. *)
Lemma neighbours t : (t < m)%nat -> forall k, (k <= d)%nat ->
  exists l, length l = (k * w)%nat /\ NoDup l /\ forall u, In u l <->
    (u < m)%nat /\ exists j, (j < k)%nat /\ adjacent (digit t j) (digit u j) /\ same_but j t u.
Proof.
  intro Ht. induction k as [|k IH]; intro K.
  { exists nil. repeat split; [constructor|easy..|now intros (_ & j & ? & _)]. }
  destruct IH as (l & Length & Distinct & Old); [lia|]. pose proof (code_bound N d t k Ht K) as D.
  destruct (next_onto N _ D) as (c & Hc & Before).
  destruct (with_digit t k _ Ht K (next_bound N _ D)) as (a & A & Da & Sa).
  destruct (with_digit t k c Ht K Hc) as (b & B & Db & Sb).
  assert (Fresh : forall u, In u l -> digit u k = digit t k).
  { intros u (_ & j & J & _ & Same)%Old. symmetry. apply Same; lia. }
  assert (Iff : forall u, (a = u \/ b = u) \/ In u l <-> (u < m)%nat /\
    exists j, (j < S k)%nat /\ adjacent (digit t j) (digit u j) /\ same_but j t u).
  { intro u. rewrite Old. unfold adjacent. split.
    - intros [[<- | <-]|(U & j & ? & ?)]; (split; [assumption|]); [exists k..|exists j];
        intuition congruence || auto.
    - intros (U & j & J & Next & Same). destruct (Nat.eq_dec j k) as [->|]; [left|right].
      + pose proof (code_bound N d u k U K). pose proof (next_injective N c (digit u k)).
        destruct Next; [left|right]; apply (same_word k t); auto; lia.
      + split; [exact U|exists j; split; [lia|auto]]. }
  pose proof (Fresh a). pose proof (Fresh b). clear Old Fresh.
  destruct Shape as [[W Two]|[W Three]].
  - assert (a = b) as <- by (apply (same_word k t); auto; corners_of c (digit t k)).
    exists (a :: l). split; [simpl; lia|]. split; [|intro u; rewrite <- Iff; simpl; tauto].
    constructor; [|exact Distinct]. clear Iff. intros ?%H. corners_of c (digit t k).
  - exists (a :: b :: l). split; [simpl; lia|]. split; [|intro u; rewrite <- Iff; simpl; tauto].
    clear Iff. repeat constructor; auto; [intros [->|?%H]|intros ?%H0]; corners_of c (digit t k).
Qed.

Theorem tower_edges k : (2 * k = m * n)%nat -> has_edge_count n P k.
Proof.
  intro Half. exists m, p. split; [exact (corners_vertices _ _ _ _ C)|]. rewrite Half.
  apply (regular_pairs (fun t u => (u < m)%nat /\ edge n P (p t) (p u))). intros t Ht.
  destruct (neighbours t Ht d (le_n _)) as (l & Length & Distinct & Iff). exists l.
  do 2 (split; [assumption|]). intro u. rewrite Iff. split; intros [U Step]; (split; [exact U|]).
  - destruct Step as (j & ? & ? & ?). now apply (step_is_edge j).
  - apply edge_is_step in Step as (j & t' & u' & (? & ? & ?) & E & E' & ?).
    apply (corners_vertices _ _ _ _ C) in E as <-, E' as <-; eauto.
Qed.

Lemma round_a_level j : (j < d)%nat -> forall r t u, (t < m)%nat -> (u < m)%nat -> same_but j t u ->
  (r < N /\ (digit u j = digit t j + r \/ digit u j + N = digit t j + r))%nat ->
  near n P r (p t) (p u) /\ near n P r (p u) (p t).
Proof.
  intro J. induction r as [|r IH]; intros t u Ht U Same Ahead;
    pose proof (code_bound N d t j Ht J) as K.
  { rewrite (same_word j t t u); auto; [split; constructor|easy|lia]. }
  destruct (with_digit t j _ Ht J (next_bound N _ K)) as (s & Hs & Next & Rest).
  pose proof (next_spec N _ K). pose proof (code_bound N d u j U J).
  destruct (IH s u) as [There Back]; auto; [intros i ? ?; now rewrite <- Rest, Same|lia|]. split.
  - apply one_step with (p s); [apply (step_is_edge j); unfold adjacent|]; auto.
  - rewrite <- Nat.add_1_r. apply near_trans with (p s); [exact Back|].
    apply one_step with (p t); [|constructor].
    apply (step_is_edge j); unfold adjacent; auto. intros i ? ?. symmetry. auto.
Qed.

(* The distance from word 0. *)
Fixpoint distance t k : nat :=
  match k with O => O | S i => (distance t i + Nat.min (digit t i) (N - digit t i))%nat end.

Lemma distance_step j t u k : (t < m)%nat -> (u < m)%nat -> (j < d)%nat -> (k <= d)%nat ->
  adjacent (digit t j) (digit u j) -> same_but j t u ->
  (distance u k <= distance t k + if j <? k then 1 else 0)%nat.
Proof.
  intros Ht U J K Next Same. induction k as [|k IH]; [simpl; lia|]. specialize (IH ltac:(lia)).
  pose proof (code_bound N d t j Ht J). pose proof (code_bound N d u j U J). cbn [distance].
  destruct (Nat.ltb_spec j k), (Nat.ltb_spec j (S k)); try (rewrite (Same k) by lia; lia).
  replace k with j in * by lia. corners_of (digit t j) (digit u j).
Qed.

Theorem tower_diameter h : (2 * h <= N <= 2 * h + 1)%nat -> has_diameter n P (d * h).
Proof.
  intro Half. destruct (corners_vertices _ _ _ _ C) as [Vertex Distinct]. split.
  - intros v v' (t & Ht & ->)%Vertex (u & U & ->)%Vertex.
    enough (forall k, (k <= d)%nat -> forall t, (t < m)%nat ->
      (forall i, (k <= i < d)%nat -> digit t i = digit u i) -> near n P (k * h) (p t) (p u)) as All
      by (apply All; auto; lia).
    clear t Ht. induction k as [|k IH]; intros K t Ht Above.
    { rewrite (code_injective N d t u); auto; [constructor|intros; apply Above; lia]. }
    pose proof (code_bound N d t k Ht K) as A. pose proof (code_bound N d u k U K) as B.
    destruct (with_digit t k _ Ht K B) as (s & Hs & E & Rest). apply near_trans with (p s).
    + pose proof (fun r => round_a_level k K r t s Ht Hs Rest) as There.
      pose proof (fun r => round_a_level k K r s t Hs Ht (fun i I O => eq_sym (Rest i I O)))
        as Back.
      set (r := (digit t k - digit s k + (digit s k - digit t k))%nat).
      destruct (le_lt_dec r h); [apply (near_more _ _ r)|apply (near_more _ _ (N - r))]; try lia;
        destruct (le_lt_dec (digit t k) (digit s k)); (apply There; lia) || (apply Back; lia).
    + apply IH; [lia|exact Hs|]. intros i I. destruct (Nat.eq_dec i k) as [->|]; [exact E|].
      rewrite <- Rest by lia. apply Above. lia.
  - assert (Word : forall c, (c <= h)%nat -> exists t, (t < m)%nat /\ distance t d = (d * c)%nat).
    { intros c Hc. unfold shape in Shape.
      destruct (code_onto N d (fun _ => c)) as (t & Ht & E); [lia|].
      exists t. split; [exact Ht|]. enough (forall k, (k <= d -> distance t k = k * c)%nat) by auto.
      induction k as [|k IH]; intro; simpl; [|rewrite IH, E]; lia. }
    destruct (Word O) as (t & Ht & Zero), (Word h) as (u & U & Far); try lia. exists (p t), (p u).
    do 2 (split; [apply Vertex; eexists; eauto|]). intros k Near.
    enough (forall v v', near n P k v v' -> forall t, (t < m)%nat -> v = p t -> v' = p u ->
      (distance u d <= distance t d + k)%nat) as Bound by (specialize (Bound _ _ Near t);
        intuition lia).
    clear t Ht Zero Near. induction 1 as [|k v x v' Edge _ IH]; intros t Ht -> E.
    { apply Distinct in E as ->; auto. lia. }
    apply edge_is_step in Edge as (j & t' & s & (? & Hs & J) & Same & -> & Next & Rest).
    apply Distinct in Same as <-; auto. specialize (IH s Hs eq_refl E).
    pose proof (distance_step j t s d Ht Hs J (le_n _) Next Rest). destruct (j <? d); lia.
Qed.
End Graph.
