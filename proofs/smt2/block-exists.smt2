; There is no counterexample to this statement:
; each t lies in a block k, which means kM <= t <= (k + 1)M - 1.
(set-info :smt-lib-version 2.6)
(set-logic QF_NIA)
(set-info :status unsat)
(declare-const M Int)
(declare-const t Int)
(declare-const k Int)
(assert (>= M 2))
(assert (= k (div t M)))
(assert (not (and (<= (* k M) t) (<= t (- (* (+ k 1) M) 1)))))
(check-sat)
(exit)
