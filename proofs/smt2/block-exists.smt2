; There is no counterexample to this statement:
; t lies in the block k = t div M, from kM to (k+1)M - 1.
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
