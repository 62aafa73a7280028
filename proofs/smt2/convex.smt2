; There is no counterexample to this statement:
; the gap r (1-r) u^2 is not negative for r in [0, 1], so f is convex.
(set-info :smt-lib-version 2.6)
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const r Real)
(declare-const u Real)
(assert (>= r 0))
(assert (<= r 1))
(assert (not (>= (* (* r (- 1 r)) (* u u)) 0)))
(check-sat)
(exit)
