; The hypotheses of this statement can hold:
; the values 3t/(2 (M-1)^2) rise with t, so the last vertex is the optimum.
(set-info :smt-lib-version 2.6)
(set-logic QF_NRA)
(set-info :status sat)
(declare-const M Real)
(declare-const t Real)
(declare-const u Real)
(assert (>= M 2))
(assert (< t u))
(check-sat)
(exit)
