; Two cells of a memory are swapped with three xors, and no spare cell.
; The first query finds the known flaw: if both addresses are the same, the cell is cleared.
; The second proves that there is no other.
(set-option :produce-models true)
(set-logic QF_ABV)
(define-sort Byte () (_ BitVec 8))
(define-sort Memory () (Array Byte Byte))
(declare-const before Memory)
(declare-const p Byte)
(declare-const q Byte)
(define-fun mix ((m Memory) (to Byte) (from Byte)) Memory
  (store m to (bvxor (select m to) (select m from))))
(define-fun after () Memory (mix (mix (mix before p q) q p) p q))
(assert (distinct after (store (store before p (select before q)) q (select before p))))
(set-info :status sat)
(check-sat)
(get-value (p q before))
(assert (distinct p q))
(set-info :status unsat)
(check-sat)
