; There is no counterexample to this statement:
; f(x^(t)) < f(x^(u)) for t < u, so the last vertex is the best.
(set-info :smt-lib-version 2.6)
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const M Real)
(declare-const t Real)
(declare-const u Real)
(assert (>= M 2))
(assert (< t u))
(assert (not (< (- (- (* (/ t (- M 1)) (/ t (- M 1))) (* (/ t (- M 1)) (- 1 (/ 3 (- (* 2 M) 2))))) (- (* (/ t (- M 1)) (/ t (- M 1))) (/ t (- M 1)))) (- (- (* (/ u (- M 1)) (/ u (- M 1))) (* (/ u (- M 1)) (- 1 (/ 3 (- (* 2 M) 2))))) (- (* (/ u (- M 1)) (/ u (- M 1))) (/ u (- M 1)))))))
(check-sat)
(exit)
