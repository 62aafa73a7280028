; The hypotheses of this statement can hold:
; by their first coordinates, 0 <= v(j,0) < w(j,0) < w(j,1) < v(j,1) <= 1 and v(j,1) < v(j+1,0).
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
