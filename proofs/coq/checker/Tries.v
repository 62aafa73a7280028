(* Tables whose places are the positive numbers. A place that was never written holds [blank]. *)
From Coq Require Import Arith Reals Lra Lia List Bool.
Open Scope R_scope.

Inductive trie (A : Type) := Tip | Fork (even : trie A) (first : A) (odd : trie A).
Arguments Tip {A}.
Arguments Fork {A}.

Definition place (k : positive) : nat := pred (Pos.to_nat k).

Section Tries.
Context {A : Type} (blank : A).

Fixpoint look_up (t : trie A) (k : positive) : A :=
  match t, k with
  | Tip, _ => blank
  | Fork _ a _, xH => a
  | Fork l _ _, xO p => look_up l p
  | Fork _ _ r, xI p => look_up r p
  end.

Fixpoint update (f : A -> A) (k : positive) (t : trie A) : trie A :=
  match k, t with
  | xH, Tip => Fork Tip (f blank) Tip
  | xH, Fork l a r => Fork l (f a) r
  | xO p, Tip => Fork (update f p Tip) blank Tip
  | xO p, Fork l a r => Fork (update f p l) a r
  | xI p, Tip => Fork Tip blank (update f p Tip)
  | xI p, Fork l a r => Fork l a (update f p r)
  end.

Lemma look_up_update f k : forall t j,
  look_up (update f k t) j = if Pos.eqb k j then f (look_up t j) else look_up t j.
Proof. induction k; intros [|l a r] [j|j|]; simpl; rewrite ?IHk; reflexivity. Qed.

Fixpoint filled (k : positive) (l : list A) : trie A :=
  match l with nil => Tip | a :: rest => update (fun _ => a) k (filled (Pos.succ k) rest) end.
Definition indexed := filled 1.

Lemma look_up_indexed l k : look_up (indexed l) k = nth (place k) l blank.
Proof.
  enough (H : forall j, (j <= k)%positive ->
            look_up (filled j l) k = nth (Pos.to_nat k - Pos.to_nat j) l blank).
  { unfold indexed. rewrite H by lia. f_equal. unfold place. lia. }
  induction l as [|a l IH]; intros j J; [now destruct (_ - _)%nat|].
  cbn [filled]. rewrite look_up_update. destruct (Pos.eqb_spec j k) as [->|N].
  - now rewrite Nat.sub_diag.
  - replace (Pos.to_nat k - Pos.to_nat j)%nat
      with (S (Pos.to_nat k - Pos.to_nat (Pos.succ j))) by lia.
    apply IH. lia.
Qed.

Lemma indexed_all (good : A -> Prop) l k :
  good blank -> Forall good l -> good (look_up (indexed l) k).
Proof.
  rewrite look_up_indexed, Forall_forall. intros B All.
  destruct (nth_in_or_default (place k) l blank) as [I| ->]; auto.
Qed.

Fixpoint everywhere (test : A -> bool) (t : trie A) : bool :=
  match t with Tip => true | Fork l a r => test a && everywhere test l && everywhere test r end.

(* The sum, over all places k, of y k times the worth of the entry at k. *)
Variable worth : A -> R.
Fixpoint weigh (t : trie A) (y : positive -> R) : R :=
  match t with
  | Tip => 0
  | Fork l a r => worth a * y xH + weigh l (fun p => y (xO p)) + weigh r (fun p => y (xI p))
  end.

Lemma weigh_update f gain : worth blank = 0 -> (forall a, worth (f a) = worth a + gain) ->
  forall k t y, weigh (update f k t) y = weigh t y + gain * y k.
Proof. intros B F. induction k; intros [|l a r] y; simpl; rewrite ?IHk, ?F, ?B; simpl; ring. Qed.

Lemma weigh_zero test t : (forall a, test a = true -> worth a = 0) ->
  everywhere test t = true -> forall y, weigh t y = 0.
Proof.
  intro Z. induction t as [|l L a r R]; simpl; [reflexivity|].
  rewrite !andb_true_iff. intros [[? ?] ?] y. rewrite Z, L, R by assumption. ring.
Qed.
End Tries.
