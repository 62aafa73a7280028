(* Tactics that check given iterations of Algorithm 1, for explicit rows and a quadratic f. *)
From Coq Require Import Arith Reals Lra Lia List FunctionalExtensionality.
From Certify Require Import Statement StatementAlgorithm StatementExamples.
From Certify Require Import Directions Slopes Rays Iterations.
Import ListNotations.
Open Scope R_scope.

Lemma filter_yes {X} (g : X -> bool) a l r :
  g a = true -> filter g l = r -> filter g (a :: l) = a :: r.
Proof. simpl. now intros -> ->. Qed.

Lemma filter_no {X} (g : X -> bool) a l r : g a = false -> filter g l = r -> filter g (a :: l) = r.
Proof. simpl. now intros -> ->. Qed.

Lemma each {X} (Q : X -> Prop) l :
  fold_right (fun i => and (Q i)) True l -> forall i, In i l -> Q i.
Proof. induction l; simpl; [tauto|]. intros [] i [<-|]; auto. Qed.

Lemma vector_space l n : length l = n -> in_space n (vector l).
Proof. intros <- i. apply nth_overflow. Qed.

Lemma vector_equal l x : in_space (length l) x ->
  (forall i, In i (seq 0 (length l)) -> vector l i = x i) -> vector l = x.
Proof.
  intros X Same. apply functional_extensionality. intro i. destruct (le_lt_dec (length l) i).
  - now rewrite X, (vector_space l _ eq_refl).
  - apply Same, in_seq. lia.
Qed.

Lemma quadratic_gradient n f grad :
  (forall x d s, let slope := dot n (grad x) d in
     f (along x s d) = f x + s * slope + s ^ 2 * (f (along x 1 d) - f x - slope)) ->
  gradient n f grad.
Proof. intros F x d _ _. eapply parabola_derivative. intro. rewrite along_0. apply F. Qed.

Section Checks.
Variables (Ab : system) (grad : point -> point).
Local Notation "u · v" := (dot (n_of Ab) u v) (at level 40).
Local Notation rows := (seq 0 (m_of Ab)).

Lemma D_rows x d tight : Eq Ab x = tight -> D Ab grad x d ->
  fold_right (fun i => and (A_of Ab i · d <= 0)) (grad x · d > 0) tight.
Proof. intros <- (_ & Rows & Up). induction (Eq Ab x); simpl in *; auto. Qed.

Lemma step_ends x d mu : in_space (n_of Ab) x -> in_space (n_of Ab) d -> 0 <= mu ->
  (forall s, 0 <= s < mu -> grad (along x s d) · d > 0 /\
     forall i, In i rows -> A_of Ab i · along x s d <= b_of Ab i) ->
  grad (along x mu d) · d <= 0 \/
    Exists (fun j => A_of Ab j · along x mu d = b_of Ab j /\ A_of Ab j · d > 0) rows ->
  step_length Ab grad x d mu.
Proof.
  intros X Dir Pos Before End. unfold step_length. set (Stop := fun s => _ /\ _).
  assert (Below : forall s, Stop s -> mu <= s).
  { intros s [Start Stopped]. apply Rnot_lt_le. intro. destruct (Before s) as [Up Rows]; [lra|].
    destruct Stopped as [[]|]; [|lra]. split; [now apply in_space_along|].
    intros. apply Rows, in_seq. lia. }
  destruct End as [Flat|(j & J%in_seq & Hit & Out)%Exists_exists].
  - split; [exact Below|]. intros low Low. apply Low. split; [lra|auto].
  - apply infimum_open; [exact Below|]. intros s Far. split; [lra|]. left. intros [_ Rows].
    specialize (Rows j (proj2 J)). rewrite dot_along in *. nra.
Qed.
End Checks.

(* Unfold everything but the operations on real numbers. *)
Ltac numbers := cbv -[Rplus Rminus Rmult Rdiv Ropp Rinv IZR Rle Rlt Rge Rgt].
Ltac arithmetic := numbers; repeat split; lra.
Ltac each := apply each; arithmetic.
Ltac space := repeat apply in_space_along; apply vector_space; reflexivity.
Ltac member := simpl; lia.

(* Solves [filter (fun i => equal ...) l = ?r]. *)
Ltac sift :=
  repeat first [ apply filter_yes; [apply equal_true; arithmetic|]
               | apply filter_no; [apply equal_false; arithmetic|] ];
  exact (eq_refl (@nil nat)).
Ltac tight_rows := unfold Eq; let l := fresh in set (l := seq _ _); cbv in l; subst l; sift.
Ltac eval_Eq Ab x := let E := fresh in eassert (E : Eq Ab x = _) by tight_rows; rewrite E; clear E.
Ltac know_D := let H := fresh in
  intro H; eapply D_rows in H; [|tight_rows]; revert H; numbers; intro H.

Ltac check_gradient := apply quadratic_gradient; intros ? ? ?; numbers; field.
Ltac check_stop := intro; unfold not; know_D; lra.

Ltac check_take :=
  lazymatch goal with |- take ?Ab ?grad ?x ?active ?d =>
    split; [split; [space|split; [eval_Eq Ab x; each|arithmetic]]|];
    let e := fresh in intros e;
    let K := fresh in
    eassert (K : kept Ab active d = length _) by (unfold kept; apply f_equal; sift);
    rewrite K; clear K; intros Dir; rewrite ?kept_cons;
    repeat match goal with |- context [Req_EM_T ?r 0] =>
      let Z := fresh in destruct (Req_EM_T r 0) as [Z|_]; [revert Z|] end;
    first [intros; apply Nat.leb_le; reflexivity|revert Dir; know_D; intros; exfalso; lra]
  end.

(* Proves [If c then p else q], where the tactics [yes] and [no] prove c and its negation. *)
Ltac if_true yes := split; [intros _|intros []; yes].
Ltac if_false no := split; [let C := fresh in intro C; exfalso; revert C; no|intros _].
Ltac leaves :=
  let K := fresh in intro K; apply Forall_forall in K; rewrite ?Forall_cons_iff in K;
  revert K; numbers; intuition lra.

(* One iteration with direction d. [dropped] is Some row or None. The step mu is Some number, or
   None if the iteration does not move. A row that is added comes first in the new active set. *)
Ltac check_iteration d dropped step :=
  lazymatch goal with |- iteration ?Ab ?grad ?x ?active ?x' ?active' =>
    let rest := lazymatch dropped with
      | Some ?i => eval cbv in (remove Nat.eq_dec i active) | None => active end in
    exists (vector d), rest; split; [check_take || fail 1 "the direction is not allowed"|split];
    [ lazymatch dropped with
      | Some ?i => if_true leaves; exists i; split; [member|split; [arithmetic|reflexivity]]
      | None => if_false ltac:(intros []; unfold keeps_all; each); reflexivity
      end || fail 1 "the drop is not allowed"
    | lazymatch step with
      | None => (if_false leaves; split; reflexivity) || fail 1 "the iteration must move"
      | Some ?mu =>
          (if_true ltac:(unfold keeps_all; each) || fail 1 "the iteration must not move");
          exists mu; split; [|split];
          [ (apply step_ends; [space|space|lra|intros ? ?; split; [arithmetic|each]|];
             first [left; arithmetic|right; numbers;
               repeat first [apply Exists_cons_hd; arithmetic|apply Exists_cons_tl]; fail])
            || fail 1 "the step length is wrong"
          | (apply vector_equal; [space|each]) || fail 1 "the point is wrong"
          | first [ if_false ltac:(arithmetic); reflexivity
                  | if_true ltac:(arithmetic); exists (hd O active');
                    split; [eval_Eq Ab x'; member|split; [member|reflexivity]]
                  | fail 2 "the added row is wrong" ] ]
      end ]
  end.

Ltac check_begin :=
  lazymatch goal with |- run ?Ab _ ?x _ _ ?active =>
    replace active with (Eq Ab x) by tight_rows; apply begin end.
