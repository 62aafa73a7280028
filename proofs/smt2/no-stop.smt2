; There is no counterexample to this statement:
; a slope g > 0 stays positive as it grows by 2 r u^2, so no step ends inside an edge.
(set-info :smt-lib-version 2.6)
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const g Real)
(declare-const r Real)
(declare-const u Real)
(assert (> g 0))
(assert (>= r 0))
(assert (<= r 1))
(assert (not (> (+ g (* (* 2 r) (* u u))) 0)))
(check-sat)
(exit)
