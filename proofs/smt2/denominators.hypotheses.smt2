; The hypotheses of this statement can hold:
; each factor that a formula divides by is positive.
(set-info :smt-lib-version 2.6)
(set-logic QF_NRA)
(set-info :status sat)
(declare-const M Real)
(declare-const N Real)
(assert (>= M 2))
(assert (>= N 2))
(check-sat)
(exit)
