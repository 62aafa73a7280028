; There is no counterexample to this statement:
; the values 3t/(2 (M-1)^2) rise with t, so the last vertex is the optimum.
(set-info :smt-lib-version 2.6)
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const M Real)
(declare-const t Real)
(declare-const u Real)
(assert (>= M 2))
(assert (< t u))
(assert (not (< (/ (* 3 t) (* 2 (* (- M 1) (- M 1)))) (/ (* 3 u) (* 2 (* (- M 1) (- M 1)))))))
(check-sat)
(exit)
