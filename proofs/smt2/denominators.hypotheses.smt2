; The hypotheses of this statement can hold:
; the divisors M - 1, 2M - 1, N - 1, 2N - 1, MN - 1 and MN - 2M + 1 are positive for M >= 2 and N >= 2.
(set-info :smt-lib-version 2.6)
(set-logic QF_NRA)
(set-info :status sat)
(declare-const M Real)
(declare-const N Real)
(assert (>= M 2))
(assert (>= N 2))
(check-sat)
(exit)
