; The hypotheses of this statement can hold:
; a slope g > 0 stays positive as it grows by 2 r u^2, so no step ends inside an edge.
(set-info :smt-lib-version 2.6)
(set-logic QF_NRA)
(set-info :status sat)
(declare-const g Real)
(declare-const r Real)
(declare-const u Real)
(assert (> g 0))
(assert (>= r 0))
(assert (<= r 1))
(check-sat)
(exit)
