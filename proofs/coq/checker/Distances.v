(* The diameter, by breadth-first search from many vertices at once. *)
From Coq Require Import Arith NArith QArith Reals Lia List Bool FMapPositive FunctionalExtensionality Lra.
From Certify Require Import Statement StatementLists Vectors BitSets Skeleton.
Import ListNotations.
Open Scope nat_scope.

(* A function on the numbers of the vertices, kept in a tree. *)
Definition lookup {X} (default : X) (m : PositiveMap.t X) (i : N) :=
  match PositiveMap.find (N.succ_pos i) m with Some x => x | None => default end.
Definition store {X} (i : N) (x : X) := PositiveMap.add (N.succ_pos i) x.
Definition stored {X} (f : N -> X) (keys : list N) :=
  fold_right (fun i => store i (f i)) (PositiveMap.empty X) keys.

Lemma lookup_store {X} (default x : X) m i j :
  lookup default (store i x m) j = if (i =? j)%N then x else lookup default m j.
Proof.
  unfold lookup, store. destruct (N.eqb_spec i j) as [->|Other]; [now rewrite PositiveMap.gss|].
  rewrite PositiveMap.gso; [reflexivity|]. intros E%(f_equal Pos.pred_N).
  rewrite !N.pos_pred_succ in E. auto.
Qed.

Lemma lookup_stored {X} (default : X) f keys i :
  In i keys -> lookup default (stored f keys) i = f i.
Proof.
  induction keys as [|j keys IH]; [easy|]. cbn [stored fold_right]. rewrite lookup_store.
  destruct (N.eqb_spec j i) as [->|]; [reflexivity|]. now intros [|I%IH].
Qed.

Definition link (i j : N) m := store i (j :: lookup [] m i) m.
Definition links (edges : list (N * N)) :=
  fold_right (fun '(i, j) m => link i j (link j i m)) (PositiveMap.empty _) edges.

Lemma links_spec edges i j : In j (lookup [] (links edges) i) <-> In (i, j) edges \/
  In (j, i) edges.
Proof.
  assert (Link : forall a b m, In j (lookup [] (link a b m) i) <-> (a, b) = (i, j) \/
    In j (lookup [] m i)).
  { intros. unfold link. rewrite lookup_store.
    destruct (N.eqb_spec a i) as [->|]; simpl; intuition congruence. }
  induction edges as [|[a b] edges IH]; cbn [links fold_right In].
  - unfold lookup. rewrite PositiveMap.gempty. simpl. tauto.
  - rewrite !Link, IH, !pair_equal_spec. tauto.
Qed.

Definition numbers {X} (l : list X) := map fst (numbered l).

Lemma in_numbers {X} (l : list X) i : In i (numbers l) <-> N.to_nat i < length l.
Proof.
  unfold numbers. rewrite in_map_iff, <- nth_error_Some. split.
  - intros ([j x] & <- & I%in_numbered). simpl. congruence.
  - destruct (nth_error l _) as [x|] eqn:E; [|easy]. exists (i, x). now rewrite in_numbered.
Qed.

Section Search.
Variables (graph : PositiveMap.t (list N)) (vertices : list N).

(* For each vertex, the places in [sources] of those that are at most k edges away. *)
Fixpoint reached (sources : list N) (k : nat) : PositiveMap.t set :=
  match k with
  | O => fold_right (fun '(l, s) m => store s (union (single l) (lookup Empty m s)) m)
      (PositiveMap.empty _) (numbered sources)
  | S j => let before := lookup Empty (reached sources j) in
      stored (fun i => fold_right (fun u => union (before u)) (before i) (lookup [] graph i))
        vertices
  end.

(* If each vertex is within e edges of these sources, then each is within k edges of the vertices
   that are within k - e of one source. Those are taken off the list. *)
Definition settle k (open : list N) (batch : nat * list N) :=
  let (e, sources) := batch in
  let all := fold_right (fun x => union (single (fst x))) Empty (numbered sources) in
  let far := reached sources e in let close := reached sources (k - e) in
  if (e <=? k) && forallb (fun i => within all (lookup Empty far i)) vertices
  then filter (fun i => within (inter all (lookup Empty close i)) Empty) open else open.
End Search.

(* The hints are two vertices that are k edges apart, and batches that settle all vertices. *)
Definition check_diameter (points : list (list Q)) (k : nat) (v w : N) batches edges :=
  let graph := links (bounded_edges points edges) in let vertices := numbers points in
  let count := N.of_nat (length points) in
  forallb (fun i => i <? count)%N (v :: w :: flat_map snd batches) &&
  match k with
  | O => true
  | S j => negb (within (single 0) (lookup Empty (reached graph vertices [w] j) v))
  end &&
  (length (fold_left (settle graph vertices k) batches vertices) =? 0).

Lemma member_unions {X} (f : X -> set) s l i :
  member (fold_right (fun u => union (f u)) s l) i <-> member s i \/ exists u, In u l /\
    member (f u) i.
Proof.
  induction l as [|x l IH]; cbn [fold_right In]; [split; [auto|now intros [|(u & [] & _)]]|].
  rewrite member_union, IH. split; [intros [|[|(u & ? & ?)]]|intros [|(u & [->|] & ?)]]; eauto 6.
Qed.

Lemma near_more n P j v w : near n P j v w -> forall k, j <= k -> near n P k v w.
Proof.
  induction 1 as [j v|j u v w Edge _ IH]; intros k K; [constructor|].
  destruct k; [lia|]. apply (one_step _ _ _ _ v); auto with arith.
Qed.

Lemma edge_reverse n P v w : edge n P v w -> edge n P w v.
Proof.
  assert (Back : forall v w x, segment v w x -> segment w v x).
  { intros a b x (s & Range & ->). exists (1 - s)%R. split; [lra|]. extensionality i. unfold mix.
    ring. }
  intros (V & W & Differ & g & Affine & Valid & Face). do 3 (split; auto). exists g.
  do 2 (split; auto).
  intro x. rewrite <- Face. split; apply Back.
Qed.

Lemma near_then n P j u v k w : near n P j u v -> near n P k v w -> near n P (j + k) u w.
Proof. induction 1; intro Rest; [apply (near_more _ _ _ _ _ Rest); lia|eapply one_step; eauto]. Qed.

Lemma near_reverse n P k v w : near n P k v w -> near n P k w v.
Proof.
  induction 1 as [|k u v w Edge _ IH]; [constructor|]. apply edge_reverse in Edge.
  rewrite <- Nat.add_1_r.
  apply (near_then _ _ _ _ _ _ _ IH), (one_step _ _ _ _ _ _ Edge), no_step.
Qed.

Section Diameter.
Context {n P points rays edges} (Outlined : outlines n P points rays edges).
Local Notation p i := (entry points (N.to_nat i)).
Local Notation vertices := (numbers points).
Local Notation graph := (links (bounded_edges points edges)).

Lemma vertex_number v : vertex P v <-> exists i, In i vertices /\ v = p i.
Proof.
  rewrite (proj1 (its_vertices _ _ _ _ _ Outlined) v). split.
  - intros (t & T & ->). exists (N.of_nat t). now rewrite in_numbers, Nat2N.id.
  - intros (i & I%in_numbers & ->). now exists (N.to_nat i).
Qed.

Lemma number_once i j : In i vertices -> In j vertices -> p i = p j -> i = j.
Proof. rewrite !in_numbers. intros. now apply N2Nat.inj, (its_vertices _ _ _ _ _ Outlined). Qed.

Lemma graph_spec i j : In i vertices -> In j (lookup [] graph i) <-> In j vertices /\
  edge n P (p i) (p j).
Proof.
  rewrite links_spec, !in_numbers.
  rewrite <- (N2Nat.id i), <- (N2Nat.id j), !(bounded_edges_spec Outlined), !Nat2N.id.
  intro I. split; [intros [[]|[]]; (split; [lia|auto using edge_reverse])|]. intros [J Edge].
  destruct (lt_eq_lt_dec (N.to_nat i) (N.to_nat j)) as [[|E]|]; auto using edge_reverse.
  rewrite E in Edge. now destruct Edge as (_ & _ & [] & _).
Qed.

Lemma member_start sources i l :
  member (lookup Empty (reached graph vertices sources 0) i) l <-> In (l, i) (numbered sources).
Proof.
  cbn [reached]. induction (numbered sources) as [|[j s] rest IH]; cbn [fold_right In].
  - unfold lookup. rewrite PositiveMap.gempty. split; [apply member_Empty|easy].
  - rewrite lookup_store, pair_equal_spec. destruct (N.eqb_spec s i) as [->|]; [|tauto].
    rewrite member_union, member_single. tauto.
Qed.

Lemma reached_spec sources l s k : In (l, s) (numbered sources) -> In s vertices ->
  forall i, In i vertices ->
  member (lookup Empty (reached graph vertices sources k) i) l <-> near n P k (p i) (p s).
Proof.
  intros L Source. induction k as [|k IH]; intros i I.
  - rewrite member_start. split; [intros ->%(numbered_once _ _ _ _ L); constructor|].
    inversion 1. now rewrite (number_once i s).
  - cbn [reached]. rewrite lookup_stored, member_unions, IH by exact I. split.
    + intros [Near|(u & [U Edge]%(graph_spec i u I) & Near%(IH u U))];
        [eauto using near_more|eauto using one_step].
    + inversion 1 as [|? ? v ? Edge Near]; [left; constructor|right].
      destruct (proj1 (vertex_number v)) as (j & J & ->); [apply Edge|]. exists j.
      now rewrite graph_spec, IH.
Qed.

Lemma settle_spec k open batch i j : incl (snd batch) vertices -> In i vertices -> In j vertices ->
  In i open -> In i (settle graph vertices k open batch) \/ near n P k (p i) (p j).
Proof.
  destruct batch as [e sources]. unfold settle. set (all := fold_right _ Empty _).
  intros Sources I J Open.
  destruct (_ && _) eqn:Test; [|now left]. apply andb_prop in Test as [E%Nat.leb_le Far].
  rewrite filter_In. set (close := lookup Empty _ i).
  destruct (within (inter all close) Empty) eqn:Apart; [auto|right].
  (* A source that is close to i is found by a finite search. *)
  assert (exists l s, In (l, s) (numbered sources) /\ member close l) as (l & s & L & Close).
  { destruct (existsb (fun x => within (single (fst x)) close) (numbered sources)) eqn:Search.
    - apply existsb_exists in Search as ([l s] & L & Has). exists l, s. split; [exact L|].
      now apply (proj1 (within_spec _ _) Has), member_single.
    - rewrite (proj2 (within_spec _ _)) in Apart; [easy|].
      intros l [[|(x & X & <-%member_single)]%member_unions Close]%member_inter; [assumption|].
      rewrite (proj2 (existsb_exists _ _)) in Search; [easy|]. exists x. split; [exact X|].
      apply within_spec. now intros l <-%member_single. }
  pose proof (Sources s (numbered_in _ _ _ L)) as S. replace k with (k - e + e) by lia.
  apply (near_then _ _ _ _ (p s)); [now apply (reached_spec _ _ _ _ L)|].
  apply near_reverse, (reached_spec _ _ _ _ L); auto. rewrite forallb_forall in Far.
  apply (proj1 (within_spec _ _) (Far j J)), member_unions. right. exists (l, s).
  now rewrite member_single.
Qed.

Theorem check_diameter_spec k v w batches : check_diameter points k v w batches edges = true ->
  has_diameter n P k.
Proof.
  intros [[Range Far]%andb_prop None%Nat.eqb_eq%length_zero_iff_nil]%andb_prop.
  rewrite forallb_forall in Range.
  assert (Listed : incl (v :: w :: flat_map snd batches) vertices)
    by (intros i ?%Range%N.ltb_lt; apply in_numbers; lia).
  apply incl_cons_inv in Listed as [V [W Sources]%incl_cons_inv]. clear Range. split.
  - intros x y (i & I & ->)%vertex_number (j & J & ->)%vertex_number. pose proof I as Open.
    revert Open None. generalize vertices at 1 3.
    induction batches as [|batch rest IH]; cbn [fold_left].
    + now intros open Open ->.
    + apply incl_app_inv in Sources as [First Rest]. intros open [|]%(settle_spec k open batch i j);
        eauto.
  - exists (p v), (p w). rewrite !vertex_number. do 2 (split; [eauto|]). intros j Near.
    destruct k; [lia|]. destruct (le_lt_dec j k) as [Short|]; [|assumption].
    rewrite (proj2 (within_spec _ _)) in Far; [easy|]. intros l <-%member_single.
    apply (reached_spec [w] 0%N w); eauto using near_more. now left.
Qed.
End Diameter.
