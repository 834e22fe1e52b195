; Four people draw names for gifts. Nobody draws their own, no two draw each other, and the host
; does not draw the cook. The model gives the draw as a table of the function `gives-to`.
(set-logic QF_UF)
(set-option :produce-models true)
(set-info :status sat)

(declare-sort Person 0)
(declare-const host Person)
(declare-const cook Person)
(declare-const driver Person)
(declare-const singer Person)
(declare-fun gives-to (Person) Person)

(define-fun is-guest ((p Person)) Bool (or (= p host) (= p cook) (= p driver) (= p singer)))
(define-fun draws-well ((p Person)) Bool
  (and (is-guest (gives-to p)) (distinct p (gives-to p)) (distinct p (gives-to (gives-to p)))))

(assert (distinct host cook driver singer))
(assert (distinct (gives-to host) (gives-to cook) (gives-to driver) (gives-to singer)))
(assert (and (draws-well host) (draws-well cook) (draws-well driver) (draws-well singer)))
(assert (distinct (gives-to host) cook))
(check-sat)
(get-model)
