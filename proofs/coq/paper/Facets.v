(* The facets of P N d. *)
From Coq Require Import Reals Lra Lia List.
From Certify Require Import Statement StatementConstruction Rows Level Hull Simplicity.
Open Scope R_scope.

Theorem P_facets N : admissible N ->
  forall d, (1 <= d)%nat -> has_facets d (P N d) (length (rows N d)).
Proof.
  intros HN d D.
  apply (row_facets d _ _ _ (row N d) _ (P_hull N HN d) (row_affine N d) (P_rows N d)).
  - destruct d as [|[|e]]; [lia|simpl; lia|]. rewrite rows_length_SS. destruct HN; lia.
  - intros i I. destruct (rows_apart N HN d i i I I) as (t & T & Z & _).
    destruct (p_neighbour N HN d t i T I Z) as (u & U & Pos & _).
    exists (p N d u). split; [now apply p_feasible|lra].
  - intros i j I J. destruct (rows_apart N HN d i j I J) as (t & T & H).
    exists (p N d t). split; [now apply p_feasible|exact H].
Qed.
