; The hypotheses of this statement can hold:
; each t lies in one block only.
(set-info :smt-lib-version 2.6)
(set-logic QF_NIA)
(set-info :status sat)
(declare-const M Int)
(declare-const t Int)
(declare-const k Int)
(declare-const k2 Int)
(assert (>= M 2))
(assert (and (<= (* k M) t) (<= t (- (* (+ k 1) M) 1))))
(assert (and (<= (* k2 M) t) (<= t (- (* (+ k2 1) M) 1))))
(check-sat)
(exit)
