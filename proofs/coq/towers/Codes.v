(* The reflected Gray code, with digits below N. It numbers the vertices of a tower. *)
From Coq Require Import Arith Lia.
From Certify Require Import Product.
Local Open Scope nat_scope.

(* Digit i of word t, among the N^m words of length m. *)
Fixpoint code N m t i :=
  match m with
  | O => O
  | S m => let k := t / N ^ m in if i =? m then k else code N m (turn (N ^ m) k (t mod N ^ m)) i
  end.

Lemma code_top N m k s : s < N ^ m -> code N (S m) (index (N ^ m) k s) m = k.
Proof. intro Hs. simpl. rewrite Nat.eqb_refl. now apply index_parts. Qed.

Lemma code_below N m k s i :
  s < N ^ m -> i < m -> code N (S m) (index (N ^ m) k s) i = code N m s i.
Proof.
  intros Hs I. simpl. destruct (index_parts _ k s Hs) as [-> ->].
  destruct (Nat.eqb_spec i m); [lia|reflexivity].
Qed.

Lemma code_bound N m : forall t i, t < N ^ m -> i < m -> code N m t i < N.
Proof.
  induction m as [|m IH]; [lia|]. intros t i (k & s & K & Hs & ->)%index_onto I.
  inversion I; [rewrite code_top|rewrite code_below]; auto.
Qed.

Lemma code_onto N m c : (forall i, i < m -> c i < N) ->
  exists t, t < N ^ m /\ forall i, i < m -> code N m t i = c i.
Proof.
  induction m as [|m IH]; intro Digits; [exists O; split; [simpl|]; lia|].
  destruct IH as (s & Hs & E); [auto|].
  exists (index (N ^ m) (c m) s). split; [apply index_bound; auto|]. intros i I.
  inversion I; [rewrite code_top|rewrite code_below]; auto.
Qed.

Lemma code_injective N m : forall t u, t < N ^ m -> u < N ^ m ->
  (forall i, i < m -> code N m t i = code N m u i) -> t = u.
Proof.
  induction m as [|m IH]; [simpl; lia|].
  intros t u (k & s & _ & Hs & ->)%index_onto (l & r & _ & Hr & ->)%index_onto E. f_equal.
  - specialize (E m). rewrite !code_top in E; auto.
  - apply IH; auto. intros i I. specialize (E i). rewrite !code_below in E; auto.
Qed.

Lemma code_zero N m i : 0 < N -> code N m 0 i = 0.
Proof.
  intro. induction m as [|m IH]; [reflexivity|]. simpl.
  assert (N ^ m <> 0) by (apply Nat.pow_nonzero; lia).
  rewrite Nat.div_small, Nat.mod_small by lia. now destruct (i =? m).
Qed.

(* Two binary words differ in digit j alone. *)
Definition flips m j t u := t < 2 ^ m /\ u < 2 ^ m /\ j < m /\
  forall i, i < m -> code 2 m t i <> code 2 m u i <-> i = j.

Lemma flips_sym m j t u : flips m j t u -> flips m j u t.
Proof. intros (T & U & J & E). do 3 (split; [assumption|]). intros i I. specialize (E i I). lia.
Qed.

Lemma flips_S m j k l s r : k < 2 -> l < 2 -> s < 2 ^ m -> r < 2 ^ m ->
  flips (S m) j (index (2 ^ m) k s) (index (2 ^ m) l r) <->
  j = m /\ k <> l /\ s = r \/ k = l /\ flips m j s r.
Proof.
  intros K L Hs Hr. split.
  - intros (_ & _ & J & E). pose proof (E m (le_n _)) as Top.
    rewrite !code_top in Top by assumption.
    assert (Low : forall i, i < m -> code 2 m s i <> code 2 m r i <-> i = j).
    { intros i I. specialize (E i). rewrite !code_below in E; auto. }
    destruct (Nat.eq_dec j m); [left|right; split; [lia|]; do 3 (split; [lia|]); exact Low].
    repeat split; try lia. apply (code_injective 2 m); auto. intros i I. specialize (Low i I). lia.
  - intro Case. do 2 (split; [now apply index_bound|]). split; [unfold flips in Case; lia|].
    intros i I. destruct (Nat.eq_dec i m) as [->|].
    + rewrite !code_top by assumption. unfold flips in Case. lia.
    + rewrite !code_below by lia.
      destruct Case as [(-> & _ & ->)|(_ & _ & _ & _ & E)]; [|apply E]; lia.
Qed.

Lemma index_binary m k s : k < 2 -> s < m ->
  k = 0 /\ index m k s = s \/ k = 1 /\ index m k s + s + 1 = 2 * m.
Proof. unfold index, turn. destruct k as [|[|]]; simpl; lia. Qed.

(* The next word flips one digit. From either word, a flip of a lower digit leads away from the
   other. *)
Lemma next_word m : forall t u, u = S t -> u < 2 ^ m -> exists j, flips m j t u /\
  forall i v, i < j -> (flips m i t v -> v < t) /\ (flips m i u v -> u < v).
Proof.
  induction m as [|m IH]; [simpl; lia|]. intros t u Next U. assert (T : t < 2 ^ S m) by lia.
  apply (index_onto 2 (2 ^ m)) in T as (k & s & K & Hs & ->), U as (l & r & L & Hr & ->).
  pose proof (index_binary _ k s K Hs). pose proof (index_binary _ l r L Hr).
  assert (Enough : forall j, flips (S m) j (index (2 ^ m) k s) (index (2 ^ m) l r) ->
    (forall i q, i < j -> (flips m i s q -> index (2 ^ m) k q < index (2 ^ m) k s) /\
                          (flips m i r q -> index (2 ^ m) l r < index (2 ^ m) l q)) ->
    forall i v, i < j -> (flips (S m) i (index (2 ^ m) k s) v -> v < index (2 ^ m) k s) /\
                         (flips (S m) i (index (2 ^ m) l r) v -> index (2 ^ m) l r < v)).
  { intros j (_ & _ & J & _) Low i v I.
    split; intro F; destruct (index_onto 2 (2 ^ m) _ (proj1 (proj2 F))) as (c & q & C & Q & ->);
      apply flips_S in F as [|[<- F]]; auto; try lia; now apply (Low i q I). }
  assert (k = l /\ k = 0 \/ k = l /\ k = 1 \/ k <> l) as [[<- Low]|[[<- High]|Turn]] by lia.
  1: destruct (IH s r) as (j & F & Lower); [lia..|exists j].
  2: destruct (IH r s) as (j & F%flips_sym & Lower); [lia..|exists j].
  3: exists m.
  all: match goal with |- ?A /\ _ => assert (Flip : A) by (apply flips_S; auto; lia) end.
  all: split; [exact Flip|]; apply (Enough _ Flip); intros i q I.
  all: split; intro G; pose proof G as (_ & Q & _ & E).
  all: pose proof (index_binary _ k q K Q); try pose proof (index_binary _ l q L Q).
  1-4: destruct (Lower i q I) as [Down Up]; (apply Down in G || apply Up in G); lia.
  all: specialize (E i I);
    assert (q <> s /\ q <> r) by (assert (s = r) by lia; subst; split; intros ->; lia).
  all: lia.
Qed.
