; The hypotheses of this statement can hold:
; t lies in the block k = t div M, from kM to (k+1)M - 1.
(set-info :smt-lib-version 2.6)
(set-logic QF_NIA)
(set-info :status sat)
(declare-const M Int)
(declare-const t Int)
(declare-const k Int)
(assert (>= M 2))
(assert (= k (div t M)))
(check-sat)
(exit)
