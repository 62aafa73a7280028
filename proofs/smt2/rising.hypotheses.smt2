; The hypotheses of this statement can hold:
; f(x^(t)) < f(x^(u)) for t < u, so the last vertex is the best.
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
