; A runtime keeps a tag in the two low bits of an aligned pointer, and masks it off before a load.
; Does the load see the same word as one through the plain pointer?
;
; Nothing is assumed of the memory, so `unsat` says that it does whatever the memory holds.
(set-logic QF_UFBV)
(set-info :status unsat)

(declare-fun load ((_ BitVec 16)) (_ BitVec 32))
(declare-const pointer (_ BitVec 16))
(declare-const tag (_ BitVec 2))

(assert (= ((_ extract 1 0) pointer) #b00))
(define-fun tagged () (_ BitVec 16) (bvadd pointer ((_ zero_extend 14) tag)))

(assert (distinct (load (bvand tagged #xfffc)) (load pointer)))
(check-sat)
