(* P N d is simple: which rows are tight at each vertex. *)
From Coq Require Import Arith Reals Lra Lia List.
From Certify Require Import Statement StatementConstruction StatementProducts StatementParabola.
From Certify Require Import Convexity Vertices Product Polygon Level Hull.
Open Scope R_scope.

Section Construction.
Variable N : nat.
Hypothesis HN : admissible N.
Let Three : (3 <= N)%nat := Nat.lt_le_incl _ _ (proj2 HN).
Local Notation count d := (length (rows N d)).
Local Notation tight d i t := (row N d i (p N d t) = 0).

Lemma tight_old e i k s : (i < count e)%nat -> (s < M N e)%nat ->
  tight (S (S e)) i (index (M N e) k s) <-> tight e i s.
Proof. intros. now rewrite p_index, row_old. Qed.

Lemma tight_new e j k s : (j < N)%nat -> (k < N)%nat -> (s < M N e)%nat ->
  tight (S (S e)) (count e + j) (index (M N e) k s) <-> k = j \/ k = next N j.
Proof.
  intros J K Hs. rewrite p_index, row_new by assumption.
  now apply (line_exposes _ _ _ (level_polygon N HN e _ (proj1 (p_spec N HN e s Hs))) j J k K).
Qed.

Lemma tight_segment i t : (i < 2)%nat -> (t < 2)%nat -> tight 1 i t <-> i = t.
Proof. unfold row. destruct i as [|[|]], t as [|[|]]; try lia; simpl; split; lra || lia. Qed.

Lemma slack_positive d i t : (i < count d)%nat -> (t < M N d)%nat ->
  ~ tight d i t -> 0 < row N d i (p N d t).
Proof. intros I T. apply (p_feasible N HN), P_rows, proj2 in T. specialize (T i I). lra. Qed.

Lemma p_tight d : forall t, (t < M N d)%nat -> exists T, NoDup T /\ length T = d /\
  forall i, In i T <-> (i < count d)%nat /\ tight d i t.
Proof.
  induction d as [| |e IH] using level_ind; intros t T.
  - exists nil. split; [constructor|]. split; [reflexivity|]. simpl. split; [tauto|lia].
  - exists (t :: nil). split; [repeat constructor; auto|]. split; auto. intro i.
    pose proof (fun I => tight_segment i t I T) as E. cbn [In]. split.
    + intros [<-|[]]. split; [exact T|now apply E].
    + intros [I Z]. apply E in Z; auto.
  - destruct (index_onto N (M N e) t T) as (j & s & J & Hs & ->).
    destruct (IH s Hs) as (L & Nodup & Len & E).
    destruct (next_onto N j J) as (k & K & Ej). destruct (next_moves N k Three K) as [Moves _].
    exists ((count e + k) :: (count e + j) :: L)%nat. split; [|split; [simpl; auto|]].
    { repeat constructor; auto; cbn [In]; rewrite E; lia. }
    intro i. cbn [In]. rewrite E. split.
    + rewrite rows_length_SS. intros [<-|[<-|[]]]; (split; [lia|]);
        [apply tight_new|apply tight_new|apply tight_old]; auto.
    + intros [I Z]. destruct (row_cases N e i I) as [Old|(l & Hl & ->)].
      * apply tight_old in Z; auto.
      * apply tight_new in Z; auto. pose proof (next_injective N k l K Hl). lia.
Qed.

Lemma p_neighbour d : forall t i, (t < M N d)%nat -> (i < count d)%nat -> tight d i t ->
  exists u, (u < M N d)%nat /\ 0 < row N d i (p N d u) /\
    forall j, (j < count d)%nat -> j <> i -> tight d j t -> tight d j u.
Proof.
  induction d as [| |e IH] using level_ind; intros t i T I Z; [simpl in I; lia| |].
  - apply tight_segment in Z as ->; auto. simpl in T. exists (1 - t)%nat.
    assert (U : (1 - t < 2)%nat) by lia. split; [exact U|]. split.
    + apply slack_positive; auto. rewrite tight_segment; lia.
    + intros j J. rewrite !tight_segment by assumption. tauto.
  - destruct (index_onto N (M N e) t T) as (k & s & K & Hs & ->).
    destruct (row_cases N e i I) as [Old|(l & L & ->)].
    + apply tight_old in Z; auto. destruct (IH s i Hs Old Z) as (u & U & Pos & Others).
      exists (index (M N e) k u). split; [now apply index_bound|].
      split; [now rewrite p_index, row_old|]. intros j J.
      destruct (row_cases N e j J) as [|(l & L & ->)]; [rewrite !tight_old|rewrite !tight_new];
        auto.
    + apply tight_new in Z; auto.
      (* The far end of the other side at corner k. *)
      assert (exists c, c < N /\ ~ (c = l \/ c = next N l) /\ forall j, j < N -> j <> l ->
        k = j \/ k = next N j -> c = j \/ c = next N j)%nat as (c & C & Off & On).
      { destruct (next_moves N l Three L). destruct Z as [-> | ->].
        - destruct (next_onto N l L) as (c & C & ->). exists c. destruct (next_moves N c Three C).
          repeat split; [exact C|lia|]. intros j J. pose proof (next_injective N c j C J). lia.
        - pose proof (next_bound N l L) as K'. destruct (next_moves N _ Three K').
          exists (next N (next N l)). repeat split; [now apply next_bound|lia|].
          intros j J Ne [<-|E]; auto. apply next_injective in E; lia. }
      pose proof (index_bound N _ c s C Hs). exists (index (M N e) c s). split; [assumption|].
      split; [apply slack_positive; auto; now rewrite tight_new|]. intros j J.
      destruct (row_cases N e j J) as [|(j' & J' & ->)]; [rewrite !tight_old|rewrite !tight_new];
        auto.
Qed.

(* Every row is tight at some vertex, at which any other given row is slack. *)
Lemma rows_apart d : forall i j, (i < count d)%nat -> (j < count d)%nat ->
  exists t, (t < M N d)%nat /\ tight d i t /\ (tight d j t -> j = i).
Proof.
  induction d as [| |e IH] using level_ind; intros i j I J; [simpl in I; lia| |].
  { exists i. now rewrite !tight_segment. }
  assert (Off : forall l, (l < N -> exists c, c < N /\ ~ (c = l \/ c = next N l))%nat).
  { intros l L. pose proof (next_bound N l L) as L'. exists (next N (next N l)).
    destruct (next_moves N l Three L), (next_moves N _ Three L').
    split; [now apply next_bound|tauto]. }
  enough (exists k s, (k < N)%nat /\ (s < M N e)%nat /\ tight (S (S e)) i (index (M N e) k s) /\
    (tight (S (S e)) j (index (M N e) k s) -> j = i)) as (k & s & K & Hs & H)
    by (exists (index (M N e) k s); split; [now apply index_bound|exact H]).
  destruct (row_cases N e i I) as [Oi|(k & K & ->)], (row_cases N e j J) as [Oj|(l & L & ->)].
  - destruct (IH i j Oi Oj) as (s & Hs & H). exists O, s. rewrite !tight_old by assumption.
    split; [lia|auto].
  - destruct (IH i i Oi Oi) as (s & Hs & Z & _), (Off l L) as (c & C & Slack). exists c, s.
    rewrite tight_new, tight_old by assumption. tauto.
  - destruct (IH j j Oj Oj) as (t & T & Z & _), (p_neighbour e t j T Oj Z) as (s & Hs & Pos & _).
    exists k, s. rewrite tight_new, tight_old by assumption. repeat split; auto. lra.
  - pose proof (M_positive N HN e) as Hs. pose proof (next_bound N k K).
    destruct (Nat.eq_dec k (next N l)) as [E|E]; [exists (next N k), O|exists k, O].
    + rewrite !tight_new by assumption. repeat split; auto. destruct (next_moves N l Three L).
      destruct (next_moves N k Three K). subst k. tauto.
    + rewrite !tight_new by assumption. repeat split; auto. lia.
Qed.
End Construction.
