; There is no counterexample to this statement:
; the divisors M - 1, 2M - 1, N - 1, 2N - 1, MN - 1 and MN - 2M + 1 are positive for M >= 2 and N >= 2.
(set-info :smt-lib-version 2.6)
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const M Real)
(declare-const N Real)
(assert (>= M 2))
(assert (>= N 2))
(assert (not (and (> (- M 1) 0) (> (- (* 2 M) 1) 0) (> (- N 1) 0) (> (- (* 2 N) 1) 0) (> (- (* M N) 1) 0) (> (+ (- (* M N) (* 2 M)) 1) 0))))
(check-sat)
(exit)
