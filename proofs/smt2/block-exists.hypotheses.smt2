; The hypotheses of this statement can hold:
; each t lies in a block k, which means kM <= t <= (k + 1)M - 1.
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
