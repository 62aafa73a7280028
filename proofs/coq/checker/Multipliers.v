(* A set that is given by constraints. A point is tested in each of them. A form is bounded by
   multipliers: if taking non-negative multiples of the rows from it leaves a constant, then it is
   at least that constant on the set. *)
From Coq Require Import Arith QArith Qreals Reals Lra Lia List Bool.
From Bignums Require Import BigZ.
From Certify Require Import Statement StatementAlgorithm StatementData.
From Certify Require Import Convexity Directions Arithmetic Tries Forms Sets.
Import ListNotations.
Open Scope R_scope.

(* The rows of a constraint are forms that must be at least 0. An equation has two. *)
Definition rows_of (c : constraint) : list form :=
  match c with
  | At_least terms b => [integral (placed terms (- b))]
  | At_most terms b => [negated (integral (placed terms (- b)))]
  | Equal_to terms b => let f := integral (placed terms (- b)) in [f; negated f]
  end.
Definition satisfies (x : point) (f : form) := 0 <= eval f (lift 1 x).

Lemma holds_rows x c : holds x c <-> Forall (satisfies x) (rows_of c).
Proof.
  destruct c as [terms b|terms b|terms b]; cbn [holds rows_of];
    rewrite !Forall_cons_iff, Forall_nil_iff; unfold satisfies;
    rewrite ?eval_negated, eval_integral, sum_placed, Q2R_opp;
    pose proof (scale_positive (placed terms (- b))); intuition nra.
Qed.

Lemma region_rows n cs x :
  region n cs x <-> in_space n x /\ Forall (satisfies x) (flat_map rows_of cs).
Proof.
  unfold region. rewrite Forall_flat_map, !Forall_forall.
  split; intros [S All]; (split; [exact S|]); intros c I; apply holds_rows; auto.
Qed.

Fixpoint add_form (w : bigZ) (f : form) (t : trie bigZ) : trie bigZ :=
  match f with
  | [] => t
  | (k, a) :: rest => update 0%bigZ (BigZ.add (w * a)) k (add_form w rest t)
  end.

Lemma weigh_add_form w f t y : weigh real (add_form w f t) y = weigh real t y + real w * eval f y.
Proof.
  unfold eval. induction f as [|[k a] f IH]; cbn [add_form sum_by]; [ring|].
  rewrite (@weigh_update bigZ _ _ _ (real w * real a) real_0); [rewrite IH; ring|].
  intro. autorewrite with real. ring.
Qed.

(* A hint is a scale s, and then triples (i, p, q): take p / q times row i. If q = 0, take as much
   of the row as cancels its first variable. That spares the hint the long weights of the bounds. *)
Definition weight (s p q : bigZ) (row : form) (t : trie bigZ) : bigZ :=
  BigZ.abs match row, q =? 0 with
           | (k, a) :: _, true => look_up 0 t k / a
           | _, _ => p * (s / q)
           end%bigZ.

Fixpoint take_rows (rows : trie form) (s : bigZ) (triples : hint) (t : trie bigZ) : trie bigZ :=
  match triples with
  | i :: p :: q :: rest =>
      let row := look_up [] rows (position i) in
      take_rows rows s rest (add_form (- weight s p q row t) row t)
  | _ => t
  end.

Lemma take_rows_lowers rows s x : (forall k, satisfies x (look_up [] rows k)) ->
  forall triples t, weigh real (take_rows rows s triples t) (lift 1 x) <= weigh real t (lift 1 x).
Proof.
  intro Rows. fix IH 1. intros [|i [|p [|q rest]]] t; cbn [take_rows]; try lra.
  eapply Rle_trans; [apply IH|]. rewrite weigh_add_form, real_opp.
  specialize (Rows (position i)). unfold satisfies in Rows. set (w := weight _ _ _ _ _).
  enough (0 <= real w) by nra. apply IZR_le. unfold w, weight. rewrite BigZ.spec_abs. lia.
Qed.

Definition check_multipliers (rows : trie form) (f : form) (p q : bigZ) (h : hint) : bool :=
  let s := hd 0%bigZ h in
  let rest := take_rows rows s (tl h) (add_form s f Tip) in
  let least := look_up 0%bigZ rest 1 in
  ((0 <? s) && (0 <=? q) && (s * p <=? q * least))%bigZ &&
  everywhere (BigZ.eqb 0) (add_form (-1) [(1%positive, least)] rest).

Lemma multipliers_sound rows f p q h x : check_multipliers rows f p q h = true ->
  (forall k, satisfies x (look_up [] rows k)) -> real p <= real q * eval f (lift 1 x).
Proof.
  unfold check_multipliers. set (s := hd 0%bigZ h). rewrite !andb_true_iff, real_ltb, !real_leb.
  intros [[[S Q] Bound] Zero] Rows. autorewrite with real in S, Q, Bound.
  pose proof (take_rows_lowers rows s x Rows (tl h) (add_form s f Tip)) as Lower.
  apply (weigh_zero real) with (y := lift 1 x) in Zero; [|now intros a <-%real_eqb].
  rewrite weigh_add_form in Zero, Lower. change (real (-1)) with (-1) in Zero.
  cbn [eval sum_by weigh] in Zero, Lower. rewrite lift_constant in Zero.
  apply (Rmult_le_reg_l (real s)); [exact S|]. nra.
Qed.

Definition all_hold (rows : list form) (y : positive -> bigZ) :=
  forallb (fun f => 0 <=? at_ f y)%bigZ rows.

Definition check_rows n (rows : list form) (w : bigZ) (X : list bigZ) : bool :=
  (length X <=? n)%nat && (0 <=? w)%bigZ && all_hold rows (coordinates w X).

Lemma rows_sound n cs w X :
  check_rows n (flat_map rows_of cs) w X = true -> in_cone (region n cs) (real w) (reals X).
Proof.
  unfold check_rows, all_hold. rewrite !andb_true_iff, Nat.leb_le, real_leb, forallb_forall, real_0.
  intros [[Space%reals_in_space W] All].
  assert (Rows : forall f, In f (flat_map rows_of cs) -> 0 <= eval f (lift (real w) (reals X))).
  { intros f I%All. now rewrite real_leb, real_at in I. }
  destruct W as [W|W]; [left|right]; (split; [auto|]).
  - rewrite region_rows, Forall_forall. split.
    + intros i I. unfold shrunk. rewrite Space by exact I. lra.
    + intros f I%Rows. rewrite eval_shrunk in I by exact W. unfold satisfies. nra.
  - intros x s. rewrite !region_rows, !Forall_forall. intros [Sx Px] S.
    split; [now apply in_space_along|]. intros f I. specialize (Rows f I). specialize (Px f I).
    unfold satisfies in *. rewrite eval_along. rewrite <- W in Rows. nra.
Qed.

Lemma region_convex n cs : convex (region n cs).
Proof.
  intros v w x. rewrite !region_rows, !Forall_forall. intros [Sv V] [Sw W] (s & S & ->).
  split; [now apply in_space_mix|]. intros f I. unfold satisfies. rewrite eval_mix.
  apply mix_positive; [exact S|now apply V|now apply W].
Qed.

Definition by_rows (n : nat) (cs : list constraint) : tests :=
  let rows := flat_map rows_of cs in
  {| at_least := check_multipliers (indexed [] rows); contains w X _ := check_rows n rows w X |}.

Theorem by_rows_sound n cs : sound (by_rows n cs) (region n cs).
Proof.
  split; [apply region_convex| |intros w X h; apply rows_sound].
  intros f p q h C x [_ Rows]%region_rows. apply (multipliers_sound _ _ _ _ _ _ C).
  intro k. apply indexed_all; [apply Rle_refl|exact Rows].
Qed.
