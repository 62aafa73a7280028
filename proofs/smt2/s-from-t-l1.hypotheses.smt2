; The hypotheses of this statement can hold:
; for t in block 2j + 1: 0 <= s <= M - 1, and (j, 1, s) gives t back.
(set-info :smt-lib-version 2.6)
(set-logic QF_NIA)
(set-info :status sat)
(declare-const M Int)
(declare-const t Int)
(declare-const j Int)
(assert (>= M 2))
(assert (>= j 0))
(assert (and (<= (* (+ (* 2 j) 1) M) t) (<= t (- (* (+ (+ (* 2 j) 1) 1) M) 1))))
(check-sat)
(exit)
