(* Algorithm 1 is the same in all linear coordinates; so the bound holds for (QP) as printed. *)
From Coq Require Import Arith Reals Lra Lia List FunctionalExtensionality.
From Certify Require Import Statement StatementConstruction.
From Certify Require Import StatementParabola StatementAlgorithm StatementEdges.
From Certify Require Import StatementLowerBound StatementVariables.
From Certify Require Import Convexity Level Shadow Directions LowerBound.
Open Scope R_scope.

Lemma linear_axes n g x : linear n g -> dot n (fun j => g (axis j)) x = g x.
Proof.
  intros [a G]. rewrite G. apply dot_local. intros j J%Nat.ltb_lt. now rewrite G, dot_axis, J.
Qed.

Lemma linear_combine n g h r s k :
  linear n g -> linear n h -> (forall x, k x = r * g x + s * h x) -> linear n k.
Proof.
  intros [a G] [b H] K. exists (fun i => r * a i + s * b i). intro x.
  rewrite K, G, H, !(dot_comm n _ x). symmetry. now apply dot_combine.
Qed.

Lemma linear_zero n : linear n (fun _ => 0).
Proof. exists origin. intro. now rewrite dot_comm, dot_origin. Qed.

Lemma linear_coordinate n i : (i < n)%nat -> linear n (fun x => x i).
Proof. intros I%Nat.ltb_lt. exists (axis i). intro. now rewrite dot_comm, dot_axis, I. Qed.

Lemma linear_after n U k a : (forall i, (i < k)%nat -> linear n (fun x => U x i)) ->
  linear n (fun x => dot k a (U x)).
Proof.
  induction k as [|k IH]; intro Rows; [apply linear_zero|].
  apply (linear_combine n _ _ 1 (a k) _ (IH ltac:(auto)) (Rows k ltac:(lia))). intro. simpl. ring.
Qed.

Lemma keeps_all_or Ab l d : keeps_all Ab l d \/ ~ keeps_all Ab l d.
Proof.
  destruct (all_zero_or (fun i => dot (n_of Ab) (A_of Ab i) d) l) as [|(i & I & Nz)]; auto.
Qed.

Lemma move_in_space Ab grad d x l x' l' : in_space (n_of Ab) x -> in_space (n_of Ab) d ->
  move Ab grad d x l x' l' -> in_space (n_of Ab) x'.
Proof.
  intros X Dir [Yes No]. destruct (keeps_all_or Ab l d) as [(mu & _ & -> & _)%Yes|[-> _]%No];
    auto using in_space_along.
Qed.

Section Invariance.
Variables (Ab : system) (T U : point -> point).
Local Notation n := (n_of Ab).
Local Notation Ab' := (substituted Ab U).
Hypothesis Inverse : inverse_maps n T U.

Let T_space x : in_space n (T x). Proof. apply Inverse. Qed.
Let U_space y : in_space n (U y). Proof. apply Inverse. Qed.
Let UT x : in_space n x -> U (T x) = x. Proof. apply Inverse. Qed.
Let TU y : in_space n y -> T (U y) = y. Proof. apply Inverse. Qed.

Lemma pulled_back a e : dot n (fun j => dot n a (U (axis j))) e = dot n a (U e).
Proof. apply (linear_axes n (fun e => dot n a (U e))), linear_after. intros. apply Inverse. Qed.

Lemma same_rate i e : dot (n_of Ab') (A_of Ab' i) e = dot n (A_of Ab i) (U e).
Proof. apply pulled_back. Qed.

Lemma U_along y s e : U (along y s e) = along (U y) s (U e).
Proof.
  apply functional_extensionality. intro i. destruct Inverse as (_ & [_ Rows] & _).
  destruct (Rows i) as [a Row]. unfold along at 2. now rewrite !Row, dot_along.
Qed.

Lemma same_feasible y : in_space n y -> feasible Ab' y <-> feasible Ab (U y).
Proof. intro. unfold feasible. setoid_rewrite same_rate. simpl. intuition auto. Qed.

Lemma same_Eq y : Eq Ab' y = Eq Ab (U y).
Proof. apply filter_ext. intro. now rewrite same_rate. Qed.

Lemma same_kept l e : kept Ab' l e = kept Ab l (U e).
Proof. unfold kept. f_equal. apply filter_ext. intro. now rewrite same_rate. Qed.

Lemma same_keeps l e : keeps_all Ab' l e <-> keeps_all Ab l (U e).
Proof. unfold keeps_all. now setoid_rewrite same_rate. Qed.

Lemma same_drop e l l' : drop Ab' e l l' <-> drop Ab (U e) l l'.
Proof. unfold drop. rewrite same_keeps. now setoid_rewrite same_rate. Qed.

Section Gradients.
Variables grad grad' : point -> point.
Hypothesis Same_slope : forall y e, in_space n y -> in_space n e ->
  dot (n_of Ab') (grad' y) e = dot n (grad (U y)) (U e).

Lemma same_D y e : in_space n y -> in_space n e -> D Ab' grad' y e <-> D Ab grad (U y) (U e).
Proof.
  intros Y E. unfold D. rewrite same_Eq, Same_slope by assumption. setoid_rewrite same_rate.
  simpl. intuition auto.
Qed.

Lemma D_back y d : in_space n y -> D Ab grad (U y) d -> D Ab' grad' y (T d).
Proof. intros Y Dir. apply same_D; auto. now rewrite UT by apply Dir. Qed.

Lemma same_take y l e : in_space n y -> in_space n e ->
  take Ab' grad' y l e <-> take Ab grad (U y) l (U e).
Proof.
  intros Y E. unfold take. rewrite same_D by assumption. apply and_iff_compat_l.
  split; intros Best d Dir.
  - specialize (Best _ (D_back y d Y Dir)). now rewrite !same_kept, UT in Best by apply Dir.
  - rewrite !same_kept. apply Best, same_D; auto. apply Dir.
Qed.

Lemma same_step y e mu : in_space n y -> in_space n e ->
  step_length Ab' grad' y e mu <-> step_length Ab grad (U y) (U e) mu.
Proof.
  intros Y E. unfold step_length, infimum.
  assert (Stop : forall s,
    ~ feasible Ab' (along y s e) \/ dot (n_of Ab') (grad' (along y s e)) e <= 0 <->
    ~ feasible Ab (along (U y) s (U e)) \/ dot n (grad (along (U y) s (U e))) (U e) <= 0).
  { intro. now rewrite same_feasible, Same_slope, U_along by auto using in_space_along. }
  now setoid_rewrite Stop.
Qed.

Lemma same_move e y l y' l' : in_space n y -> in_space n e -> in_space n y' ->
  move Ab' grad' e y l y' l' <-> move Ab grad (U e) (U y) l (U y') l'.
Proof.
  intros Y E Y'. assert (One : forall z, in_space n z -> y' = z <-> U y' = U z).
  { intros z Z. split; [congruence|]. intro Same. now rewrite <- (TU y'), Same, TU. }
  assert (Moved : forall mu, y' = along y mu e <-> U y' = along (U y) mu (U e)).
  { intro. rewrite <- U_along. auto using in_space_along. }
  unfold move, add. rewrite same_keeps, same_Eq, Same_slope, (One y) by assumption.
  setoid_rewrite Moved. now setoid_rewrite (fun mu => same_step y e mu Y E).
Qed.

Lemma move_back e y l x' l' : in_space n y -> in_space n e ->
  move Ab grad (U e) (U y) l x' l' -> in_space n x' /\ move Ab' grad' e y l (T x') l'.
Proof.
  intros Y E Move. pose proof (move_in_space _ _ _ _ _ _ _ (U_space y) (U_space e) Move) as X'.
  split; [exact X'|]. apply same_move; auto. now rewrite UT.
Qed.

Variable start : point.
Hypothesis Start : in_space n start.

Lemma run_forth k y l :
  run Ab' grad' (T start) k y l -> in_space n y /\ run Ab grad start k (U y) l.
Proof.
  induction 1 as [|k y l y' l' _ [Y Run] (e & rest & Take & Drop & Move)].
  - rewrite same_Eq, UT by exact Start. split; [auto|constructor].
  - assert (E : in_space n e) by apply Take. pose proof (move_in_space Ab' _ _ _ _ _ _ Y E Move).
    split; [assumption|]. apply (iterate _ _ _ _ _ _ _ _ Run). exists (U e), rest.
    now rewrite <- same_take, <- same_drop, <- same_move.
Qed.

Lemma run_back k x l :
  run Ab grad start k x l -> in_space n x /\ run Ab' grad' (T start) k (T x) l.
Proof.
  induction 1 as [|k x l x' l' _ [X Run] (d & rest & Take & Drop & Move)].
  - split; [exact Start|]. rewrite <- (UT start Start) at 3. rewrite <- same_Eq. constructor.
  - assert (Dir : in_space n d) by apply Take. rewrite <- (UT x X), <- (UT d Dir) in Move.
    apply move_back in Move as [X' Move]; auto. split; [exact X'|].
    apply (iterate _ _ _ _ _ _ _ _ Run). exists (T d), rest.
    now rewrite same_take, same_drop, !UT by auto.
Qed.

Lemma goes_on_back y l : in_space n y -> goes_on Ab grad (U y) l -> goes_on Ab' grad' y l.
Proof.
  intros Y [[d Take] Lines]. split.
  - exists (T d). apply same_take; auto. now rewrite UT by apply Take.
  - intros e Take'. assert (E : in_space n e) by apply Take'. setoid_rewrite same_drop.
    apply same_take, Lines in Take' as [Drop Move]; auto. split; [exact Drop|].
    intros rest (x' & l' & Moved)%Move. exists (T x'), l'. now apply move_back.
Qed.

Lemma same_count k last :
  takes_exactly Ab grad k start last -> takes_exactly Ab' grad' k (T start) (T last).
Proof.
  intros [[l Run] All]. split; [exists l; now apply run_back|].
  intros j y l' [Y [[Early Go]|(-> & <- & Stop)]%All]%run_forth; [left; auto using goes_on_back|].
  right. rewrite TU by exact Y. repeat split. intros e Dir. apply (Stop (U e)), same_D; auto.
  apply Dir.
Qed.
End Gradients.

Theorem needs_substituted f f' k start : in_space n start ->
  (forall y, in_space n y -> f' y = f (U y)) -> needs Ab f k start -> needs Ab' f' k (T start).
Proof.
  intros Start Same ([grad Grad] & last & [Last Best] & Count).
  assert (Chain : forall y e, in_space n y -> in_space n e ->
    derivable_pt_lim (fun s => f' (along y s e)) 0 (dot n (grad (U y)) (U e))).
  { intros y e Y E. replace (fun s => _) with (fun s => f (along (U y) s (U e))); [auto|].
    apply functional_extensionality. intro. now rewrite Same, U_along by now apply in_space_along. }
  split; [|exists (T last); split].
  - exists (fun y j => dot n (grad (U y)) (U (axis j))). intros y e. simpl. rewrite pulled_back.
    apply Chain.
  - split; [apply same_feasible; auto; now rewrite UT by apply Last|]. intros y Y.
    rewrite !Same, UT by (apply Y || apply Last || auto). apply Best, same_feasible, Y. apply Y.
  - intros grad' Grad'. apply (same_count grad); auto.
    intros y e Y E. exact (uniqueness_limite _ _ _ _ (Grad' y e Y E) (Chain y e Y E)).
Qed.
End Invariance.

(* y = (phi, phi', x_1, ..., x_(d-2)), and the way back. *)
Section Coordinates.
Variable e : nat.
Local Notation d := (S (S e)).
Let weight := ((INR (M 4 e) - 1) / (INR (M 4 d) - 1)) ^ 2.

Definition to_y (x : point) : point := fun i =>
  match i with O => phi d x | S O => phi' 4 d x | S (S j) => if j <? e then x j else 0 end.
Definition to_x (y : point) : point := fun i =>
  if i <? e then y (S (S i)) else if i =? e then y O
  else if i =? S e then y 1%nat - weight * phi' 4 e (fun j => y (S (S j))) else 0.

Ltac cases := repeat match goal with
  | |- context [?a <? ?b] => destruct (Nat.ltb_spec a b); try lia
  | |- context [?a =? ?b] => destruct (Nat.eqb_spec a b); try lia
  end.

Lemma coordinates_inverse : inverse_maps d to_y to_x.
Proof.
  assert (Local : forall x y, (forall i, (i < e)%nat -> x i = y i) -> phi' 4 e x = phi' 4 e y).
  { intros x y. apply affine_local, phi'_affine. }
  split; [split|split; [split|split; apply functional_extensionality]].
  - intros x [|[|j]] J; [lia..|]. unfold to_y. now cases.
  - intros [|[|j]]; unfold to_y; [apply linear_coordinate; lia|apply phi'_linear|].
    cases; [apply linear_coordinate; lia|apply linear_zero].
  - intros y i I. unfold to_x. now cases.
  - intro i. unfold to_x. cases; try (apply linear_coordinate; lia); [|apply linear_zero].
    destruct (phi'_linear 4 e) as [a Phi'].
    apply (linear_combine d (fun y => y 1%nat) (fun y => dot e a (fun j => y (S (S j))))
      1 (- weight)).
    + apply linear_coordinate. lia.
    + apply (linear_after d (fun y j => y (S (S j)))). intros. apply linear_coordinate. lia.
    + intro. rewrite Phi'. ring.
  - intro i. unfold to_x. rewrite (Local _ x) by (intros; unfold to_y; now cases).
    unfold to_y, weight. cbn [phi phi']. cases; subst; try ring. symmetry. apply H. lia.
  - intros [|[|j]]; unfold to_y; cbn [phi phi'].
    + unfold to_x. now cases.
    + rewrite (Local _ (fun j => x (S (S j)))) by (intros; unfold to_x; now cases).
      unfold to_x, weight. cases. ring.
    + unfold to_x. cases; [reflexivity|]. symmetry. apply H. lia.
Qed.
End Coordinates.

Theorem change_of_variables : Change_of_variables.
Proof.
  intros d Hd suitable. split.
  - destruct d as [|[|e]]; [lia..|]. exists (to_y e), (to_x e).
    split; [apply coordinates_inverse|now split].
  - intros T U start [Inverse First] Vertex Over. rewrite <- M_4 in *.
    destruct (count_from_x0 4 d admissible_4 ltac:(lia)) as (_ & start' & Only & Needs).
    rewrite <- (proj1 (Only start) (conj Vertex Over)) in Needs.
    apply (needs_substituted (inequalities 4 d) T U Inverse (f 4 d)); [apply Vertex| |exact Needs].
    intros y Y. destruct Inverse as (_ & [Space _] & Back). unfold f, objective, Pi, plane.
    destruct (First (U y) (Space y)) as [<- <-]. now rewrite (proj2 (Back y Y)).
Qed.
