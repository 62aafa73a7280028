; The hypotheses of this statement can hold:
; in both V and W, the outer normal points down on each edge but the closing one.
(set-info :smt-lib-version 2.6)
(set-logic QF_NRA)
(set-info :status sat)
(declare-const M Real)
(declare-const N Real)
(declare-const j Real)
(assert (>= M 2))
(assert (>= N 4))
(assert (>= j 0))
(assert (<= (+ (* 2 j) 2) N))
(check-sat)
(exit)
