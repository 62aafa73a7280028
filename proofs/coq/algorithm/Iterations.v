(* On a simple polytope with convex f, an iteration of Algorithm 1 is an improving edge. *)
From Coq Require Import Arith Reals Lra Lia List Permutation.
From Certify Require Import Statement StatementAlgorithm StatementEdges Directions Slopes Rays.
Open Scope R_scope.

Lemma infimum_unique X mu nu : infimum X mu -> infimum X nu -> mu = nu.
Proof. intros [Mu Mu'] [Nu Nu']. apply Rle_antisym; auto. Qed.

Lemma infimum_open (X : R -> Prop) mu :
  (forall s, X s -> mu <= s) -> (forall s, mu < s -> X s) -> infimum X mu.
Proof.
  intros Below Above. split; [exact Below|]. intros low Low. apply Rnot_lt_le. intro.
  specialize (Low ((mu + low) / 2) ltac:(apply Above; lra)). lra.
Qed.

Section Kept.
Variable Ab : system.
Local Notation rate i d := (dot (n_of Ab) (A_of Ab i) d).

Lemma kept_cons i l d :
  kept Ab (i :: l) d = if Req_EM_T (rate i d) 0 then S (kept Ab l d) else kept Ab l d.
Proof. unfold kept, equal. simpl. now destruct (Req_EM_T (rate i d) 0). Qed.

Lemma kept_all l d :
  (kept Ab l d <= length l)%nat /\ (kept Ab l d = length l <-> keeps_all Ab l d).
Proof.
  unfold keeps_all. induction l as [|i l [Most All]]; [simpl; intuition auto|].
  rewrite kept_cons. simpl. destruct (Req_EM_T (rate i d) 0) as [Z|Nz]; (split; [lia|split]).
  - intros E j [<-|J]; [exact Z|]. apply All; [lia|exact J].
  - intro Keeps. f_equal. apply All. auto.
  - lia.
  - intro Keeps. elim Nz. auto.
Qed.

Lemma kept_permutation l l' d : Permutation l l' -> kept Ab l d = kept Ab l' d.
Proof.
  induction 1 as [|i l l' _ IH|i j l|]; rewrite ?kept_cons, ?IH; try congruence.
  now destruct (Req_EM_T (rate i d) 0), (Req_EM_T (rate j d) 0).
Qed.
End Kept.

Section Vertex.
Variables (Ab : system) (f : point -> R) (grad : point -> point).
Local Notation n := (n_of Ab).
Local Notation A := (A_of Ab).
Local Notation P := (feasible Ab).
Local Notation Eq := (Eq Ab).
Local Notation "u · v" := (dot n u v) (at level 40).
Hypotheses (Box : bounded P) (Simple : simple Ab).
Hypotheses (Grad : gradient n f grad) (Convex : convex_function n f).
Variables (v : point) (active : list nat).
Hypotheses (V : vertex P v) (Active : Permutation active (Eq v)).
Local Notation without i := (remove Nat.eq_dec i active).

Lemma split_active i : In i (Eq v) -> Permutation (Eq v) (i :: without i).
Proof.
  rewrite <- Active. apply remove_one. rewrite Active. apply Eq_NoDup.
Qed.

Lemma in_rest i j : In j (without i) <-> In j (Eq v) /\ j <> i.
Proof. now rewrite in_without, Active. Qed.

Lemma leaves_some d : D Ab grad v d -> exists i, In i (Eq v) /\ A i · d < 0.
Proof.
  intros (Dir & In & Up). destruct (all_zero_or (fun i => A i · d) (Eq v)) as [Keeps|(i & I & Nz)].
  - rewrite (vertex_rigid Ab v d V Dir Keeps), dot_origin in Up. lra.
  - exists i. specialize (In i I). split; [exact I|lra].
Qed.

(* A direction that leaves row i keeps at most n - 1 rows, and that many only if it is a ray. *)
Lemma kept_leaving i d : in_space n d -> In i (Eq v) -> A i · d < 0 ->
  (kept Ab active d <= n - 1)%nat /\ (kept Ab active d = (n - 1)%nat <-> ray Ab v i d).
Proof.
  intros Dir I Leaves. pose proof (split_active i I) as Rows.
  rewrite (kept_permutation _ _ _ _ (perm_trans Active Rows)), kept_cons.
  destruct (Req_EM_T (A i · d) 0) as [|_]; [lra|].
  replace (n - 1)%nat with (length (without i)) by (rewrite <- (Simple v V), Rows; simpl; lia).
  destruct (kept_all Ab (without i) d) as [Most ->]. split; [exact Most|]. split.
  - intro Keeps. repeat split; auto. intros. now apply Keeps, in_rest.
  - intros (_ & _ & _ & Keeps) j [J Other]%in_rest. auto.
Qed.

Lemma ray_taken i e : ray Ab v i e -> grad v · e > 0 -> take Ab grad v active e.
Proof.
  intros Ray Up. destruct (ray_inward _ _ _ _ Ray) as [E In]. split; [now repeat split|].
  intros d Dir. destruct (leaves_some d Dir) as (k & K & Leaves).
  pose proof Ray as (I & _ & Left & _).
  rewrite (proj2 (proj2 (kept_leaving i e E I Left)) Ray).
  now apply (kept_leaving k d (proj1 Dir)).
Qed.

Lemma some_ray d : D Ab grad v d -> exists i e, ray Ab v i e /\ grad v · e > 0.
Proof. intros (Dir & In & Up). now apply (improving_ray Ab Simple v (grad v) d). Qed.

Lemma taken_ray d : take Ab grad v active d -> exists i, ray Ab v i d.
Proof.
  intros [Dir Best]. destruct (some_ray d Dir) as (k & e & Ray & Up).
  specialize (Best e (proj1 (ray_taken k e Ray Up))). pose proof Ray as (K & E & Left & _).
  rewrite (proj2 (proj2 (kept_leaving k e E K Left)) Ray) in Best.
  destruct (leaves_some d Dir) as (i & I & Leaves). exists i.
  destruct (kept_leaving i d (proj1 Dir) I Leaves) as [Most <-]. lia.
Qed.

Lemma drop_ray i e rest : ray Ab v i e -> drop Ab e active rest <-> rest = without i.
Proof.
  intros (I & _ & Leaves & Keeps). rewrite <- Active in I.
  assert (Not : ~ keeps_all Ab active e) by (intro All; specialize (All i I); lra). split.
  - intros [Drop _]. destruct (Drop Not) as (k & K & Left & ->). rewrite Active in K.
    destruct (Nat.eq_dec k i) as [->|Other]; [reflexivity|]. specialize (Keeps k K Other). lra.
  - intros ->. split; [eauto|tauto].
Qed.

Section Crossing.
Variables (i j : nat) (e : point) (mu : R).
Hypotheses (Cross : crossing Ab v i e mu j) (Up : grad v · e > 0).
Local Notation w := (along v mu e).

Lemma still_up s : 0 <= s -> grad (along v s e) · e > 0.
Proof.
  intro Pos. pose proof (slope_grows n f grad Grad Convex v s e) as Grows.
  specialize (Grows ltac:(apply V) ltac:(apply Cross) Pos). lra.
Qed.

Lemma full_step : step_length Ab grad v e mu.
Proof.
  pose proof Cross as (_ & Pos & W & _). apply infimum_open.
  - intros s [Start [Out|Flat]]; [|pose proof (still_up s); lra].
    apply Rnot_lt_le. intro. apply Out, (shorter_move Ab v e s mu); [apply V|exact W|lra].
  - intros s Far. split; [lra|]. left. intros Range%(crossing_longest _ _ _ _ _ _ _ Cross). lra.
Qed.

Lemma far_rows : Permutation (j :: without i) (Eq w).
Proof. apply (crossing_rows Ab Simple v i); auto. apply split_active, Cross. Qed.

Lemma move_ray x active' :
  move Ab grad e v (without i) x active' <-> x = w /\ active' = j :: without i.
Proof.
  pose proof Cross as ((_ & _ & _ & Ray) & Pos & _ & J & Stop).
  assert (Keeps : keeps_all Ab (without i) e) by (intros k [K Other]%in_rest; auto).
  pose proof (still_up mu ltac:(lra)) as Still. split.
  - intros [Move _]. destruct (Move Keeps) as (nu & Step & -> & Add & _).
    rewrite (infimum_unique _ _ _ Step full_step) in *. split; [reflexivity|].
    destruct (Add Still) as (k & K & New & ->). rewrite <- far_rows in K.
    now destruct K as [->|].
  - intros [-> ->]. split; [intros _|tauto]. exists mu. split; [exact full_step|].
    split; [reflexivity|]. split; [intros _|tauto].
    exists j. repeat split; [exact J|]. intros Zero%Keeps. lra.
Qed.

Lemma crossing_iteration : iteration Ab grad v active w (j :: without i).
Proof.
  exists e, (without i). split; [apply (ray_taken i); [apply Cross|exact Up]|].
  split; [apply (drop_ray i); [apply Cross|reflexivity]|now apply move_ray].
Qed.
End Crossing.

Lemma crossing_improves i e mu j :
  crossing Ab v i e mu j -> improves f v (along v mu e) <-> grad v · e > 0.
Proof.
  intros (_ & Pos & [W _] & _). rewrite (improves_iff n f grad Grad) by (apply V || exact W).
  rewrite dot_towards, dot_along. split; nra.
Qed.

Lemma taken_crossing d : take Ab grad v active d ->
  grad v · d > 0 /\ exists i mu j, crossing Ab v i d mu j.
Proof.
  intro Take. split; [apply Take|]. destruct (taken_ray d Take) as [i Ray].
  exists i. apply crossing_exists; auto. apply V.
Qed.

Lemma iteration_edge w active' : iteration Ab grad v active w active' ->
  improving_edge n P f v w /\ Permutation active' (Eq w).
Proof.
  intros (d & rest & (Up & i & mu & j & Cross)%taken_crossing & Drop & Move).
  apply (drop_ray i _ _ (proj1 Cross)) in Drop as ->.
  apply (move_ray i j d mu Cross Up) in Move as [-> ->]. split; [split|].
  - now apply (crossing_edge Ab v i d mu j).
  - now apply (crossing_improves i d mu j).
  - now apply far_rows.
Qed.

Lemma edge_iteration w :
  improving_edge n P f v w -> exists active', iteration Ab grad v active w active'.
Proof.
  intros [(i & e & mu & j & Cross & ->)%edge_crossing Up]; auto.
  eexists. apply (crossing_iteration i j); [exact Cross|]. now apply (crossing_improves i e mu j).
Qed.

Lemma never_stuck d : D Ab grad v d -> goes_on Ab grad v active.
Proof.
  intros (k & e & Ray & Up')%some_ray. split; [exists e; now apply (ray_taken k)|].
  intros d' (Up & i & mu & j & Cross)%taken_crossing. split.
  - exists (without i). apply (drop_ray i); [apply Cross|reflexivity].
  - intros rest ->%(drop_ray i _ _ (proj1 Cross)). do 2 eexists. now apply (move_ray i j d' mu).
Qed.

Lemma stops_iff : stops Ab grad v <-> forall w, ~ improving_edge n P f v w.
Proof.
  split.
  - intros Stop w (_ & d & _ & [Dir _] & _)%edge_iteration. exact (Stop d Dir).
  - intros None d (i & e & Ray & Up)%some_ray.
    destruct (crossing_exists Ab v i e Box (proj1 V) Ray) as (mu & j & Cross).
    apply (None _ (proj1 (iteration_edge _ _ (crossing_iteration i j e mu Cross Up)))).
Qed.
End Vertex.

Theorem simple_polytopes : Simple_polytopes.
Proof.
  intros Ab f grad n P Box Simple Grad Convex v active V Active. split; [|split].
  - now apply (stops_iff Ab f grad) with active.
  - intros w Edge. eapply edge_iteration in Edge; eauto. split; [|exact Edge].
    destruct Edge as (_ & d & _ & [Dir _] & _). eapply never_stuck; eauto.
  - now apply iteration_edge.
Qed.
