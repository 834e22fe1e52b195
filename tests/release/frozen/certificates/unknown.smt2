(declare-const x (_ BitVec 64))
(declare-const y (_ BitVec 64))
(assert (distinct (bvadd (bvmul (bvudiv x y) y) (bvurem x y)) x))
(check-sat)
