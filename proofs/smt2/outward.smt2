; There is no counterexample to this statement:
; each edge, taken counter-clockwise, has all other corners strictly on its inner side.
(set-info :smt-lib-version 2.6)
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const a Real)
(declare-const b Real)
(declare-const r Real)
(assert (< a b))
(assert (not (and (=> (or (< r a) (> r b)) (> (+ (+ (- (+ (* (- (- (* a a) a) (- (* b b) b)) a) (* (- b a) (- (* a a) a)))) (* (- (- (* a a) a) (- (* b b) b)) r)) (* (- b a) (- (* r r) r))) 0)) (=> (< a r b) (> (+ (+ (- (+ (* (- (- (* b b) b) (- (* a a) a)) b) (* (- a b) (- (* b b) b)))) (* (- (- (* b b) b) (- (* a a) a)) r)) (* (- a b) (- (* r r) r))) 0)))))
(check-sat)
(exit)
