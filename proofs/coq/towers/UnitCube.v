(* The unit cube is a tower of intervals, and one of squares. *)
From Coq Require Import Reals Arith Lra Lia.
From Certify Require Import Statement StatementProducts StatementParabola StatementStudy.
From Certify Require Import Convexity Vertices Corners Tower.
Open Scope R_scope.

(* The sides run round the square. Side s bounds coordinate [s mod w], from below if s < w. *)
Definition unit_side w i s (x : point) :=
  if s <? w then x (s + i * w)%nat else 1 - x (s - w + i * w)%nat.

Lemma unit_tower w d : (w = 1 \/ w = 2)%nat -> tower w (2 * w) d (unit_side w).
Proof.
  intro W. assert (Shape : shape w (2 * w)) by (unfold shape; lia). split; [exact Shape|].
  intros i x _ _. split.
  - set (sign := fun c s => if s =? c then 1 else if s =? w + c then -1 else 0).
    apply (regular_level _ _ _ _ (sign O) (fun s => if w =? 1 then 0 else sign 1%nat s) Shape).
    + intros s Hs. apply (affine_combine _ _ _ 0 0 (if s <? w then 0 else 1) _
        (affine_const _ 0) (affine_const _ 0)). intro y.
      destruct W as [-> | ->], s as [|[|[|[|s]]]]; try lia; unfold rest, unit_side, sign; simpl;
        ring.
    + intros k K. destruct W as [-> | ->], k as [|[|[|[|k]]]]; try lia;
        compute - [Rplus Rmult Rminus IZR]; lra.
  - intros k K At s Hs Off. pose proof (At k (or_introl eq_refl)) as One. destruct W as [-> | ->].
    + destruct k as [|[|k]], s as [|[|s]]; unfold touches, unit_side in *; simpl in One |- *;
        lra || lia.
    + pose proof (At _ (or_intror (conj eq_refl eq_refl))) as Two. clear At.
      destruct k as [|[|[|[|k]]]], s as [|[|[|[|s]]]]; try lia;
        unfold touches, unit_side in *; cbn in One, Two, Off |- *; lra || lia.
Qed.

Lemma unit_within w d :
  (w = 1 \/ w = 2)%nat -> same (cube (d * w)) (within w (2 * w) d (unit_side w)).
Proof.
  intros W x. split; intros [Space Inside]; (split; [exact Space|]); unfold unit_side in *.
  - intros i s I Hs. destruct (Nat.ltb_spec s w); [apply Inside; nia|].
    specialize (Inside (s - w + i * w)%nat ltac:(nia)). lra.
  - intros j J. pose proof (Nat.div_mod j w ltac:(lia)).
    pose proof (Nat.mod_upper_bound j w ltac:(lia)).
    set (i := (j / w)%nat) in *. set (s := (j mod w)%nat) in *. clearbody i s.
    pose proof (Inside i s ltac:(nia) ltac:(lia)) as Low.
    pose proof (Inside i (w + s)%nat ltac:(nia) ltac:(lia)) as High.
    destruct (Nat.ltb_spec s w), (Nat.ltb_spec (w + s) w); try lia.
    replace (s + i * w)%nat with j in Low by lia.
    replace (w + s - w + i * w)%nat with j in High by lia. lra.
Qed.

Theorem tower_cube w d side P : tower w (2 * w) d side -> same P (within w (2 * w) d side) ->
  is_cube (d * w) P.
Proof.
  intros T HP. assert (W : (w = 1 \/ w = 2)%nat) by (destruct (tower_shape _ _ _ _ T); lia).
  destruct (numbering _ _ _ _ T) as [p Hp]. split.
  - exact (corners_polytope _ _ _ _ (tower_corners _ _ _ _ T P p HP Hp)).
  - exact (towers_equivalent _ _ _ _ _ _ _ T (unit_tower w d W) HP (unit_within w d W)).
Qed.
