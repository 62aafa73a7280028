(* Walks along improving edges, and the theorem of Statement.v. *)
From Coq Require Import Reals Lia.
From Certify Require Import Statement Convexity Level Hull Facets Faces Objective.

Lemma walk_iff d n x : (1 <= d)%nat -> walk d (p d 0) n x <-> (n < 2 ^ d)%nat /\ x = p d n.
Proof.
  intro D. split.
  - induction 1 as [|n v w _ [N ->] E].
    + split; [pose proof (last_in_range d); lia|reflexivity].
    + now apply (improving_iff d D n w N).
  - intros [N ->]. induction n as [|n IH]; [constructor|].
    apply (step _ _ _ (p d n)); [apply IH; lia|]. apply improving_iff; auto; lia.
Qed.

Theorem main : statement.
Proof.
  intros d D. exists (p d). pose proof (last_in_range d) as Last. constructor.
  - apply rows_length.
  - apply all_rows_affine.
  - apply interior_exists.
  - apply irredundant.
  - apply f_below_chord.
  - split; [apply vertex_listed|]. intros (t & T & ->). now apply p_vertex.
  - apply p_injective.
  - intro x. split.
    + intros Px C HC Cp. apply (hull_least (listed d)); auto using feasible_hull.
      intros y (t & T & ->). auto.
    + intro H. apply H; [apply P_convex|]. intros. now apply p_spec.
  - intros t T. exact (p_grid d t D T).
  - now apply improving_iff.
  - now apply optimal_iff.
  - intros n x Walk Best. apply walk_iff in Walk as [N ->]; auto.
    apply optimal_iff in Best; auto. now apply (p_injective d).
  - exists (p d (2 ^ d - 1)). split; [apply walk_iff|apply optimal_iff]; auto.
Qed.

Definition improving_walks := main.
