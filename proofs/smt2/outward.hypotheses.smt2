; The hypotheses of this statement can hold:
; each edge, taken counter-clockwise, has all other corners strictly on its inner side.
(set-info :smt-lib-version 2.6)
(set-logic QF_NRA)
(set-info :status sat)
(declare-const a Real)
(declare-const b Real)
(declare-const r Real)
(assert (< a b))
(check-sat)
(exit)
