; There is no counterexample to this statement:
; each factor that a formula divides by is positive.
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
