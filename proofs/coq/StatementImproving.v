(* The bound on walks along improving edges, for every d >= 1. *)
From Certify Require Import Statement.

Definition Improving_walks : Prop := statement.
