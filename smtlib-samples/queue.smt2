; A list with the numbers 1 and 2 at its front, in order, and one more that is their sum.
; The second query asks that the list be its own tail's tail, which no finite list is.
(set-option :produce-models true)
(set-logic QF_UFDTLIA)
(declare-datatype List (par (T) ((nil) (cons (head T) (tail (List T))))))
(declare-const rest (List Int))
(define-fun queue () (List Int) (cons 1 (cons 2 rest)))
(assert (match rest ((nil false) ((cons third more) (and (= third (+ 1 2)) ((_ is nil) more))))))
(set-info :status sat)
(check-sat)
(get-value (queue))
(assert (= queue rest))
(set-info :status unsat)
(check-sat)
