; There is no counterexample to this statement:
; for t in block 2j + 0: 0 <= s <= M - 1, and (j, 0, s) gives t back.
(set-info :smt-lib-version 2.6)
(set-logic QF_NIA)
(set-info :status unsat)
(declare-const M Int)
(declare-const t Int)
(declare-const j Int)
(assert (>= M 2))
(assert (>= j 0))
(assert (and (<= (* (+ (* 2 j) 0) M) t) (<= t (- (* (+ (+ (* 2 j) 0) 1) M) 1))))
(assert (not (and (>= (+ (* 1 (- t (* (* 2 j) M))) (* 0 (- (- (* (+ (* 2 j) 2) M) 1) t))) 0) (<= (+ (* 1 (- t (* (* 2 j) M))) (* 0 (- (- (* (+ (* 2 j) 2) M) 1) t))) (- M 1)) (= (* (- 1) (- (- (+ (- (* (* (* 4 j) 0) M) (* (* 2 j) M)) (* 0 M)) 0) (+ (* 1 (- t (* (* 2 j) M))) (* 0 (- (- (* (+ (* 2 j) 2) M) 1) t))))) t))))
(check-sat)
(exit)
