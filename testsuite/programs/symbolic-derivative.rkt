#lang typed/racket
;; expect: accept agree
;; Symbolic differentiation, with simplifying constructors.

(define-type Expr (Rec E (U Number Symbol (List '+ E E) (List '* E E))))

(: make-sum (Expr Expr -> Expr))
(define (make-sum a b)
  (cond ((and (number? a) (number? b)) (+ a b))
        ((eqv? a 0) b)
        ((eqv? b 0) a)
        (else (list '+ a b))))

(: make-product (Expr Expr -> Expr))
(define (make-product a b)
  (cond ((or (eqv? a 0) (eqv? b 0)) 0)
        ((eqv? a 1) b)
        ((eqv? b 1) a)
        ((and (number? a) (number? b)) (* a b))
        (else (list '* a b))))

(: derive (Expr Symbol -> Expr))
(define (derive e x)
  (cond ((number? e) 0)
        ((symbol? e) (if (eq? e x) 1 0))
        ((eq? (car e) '+)
         (make-sum (derive (cadr e) x) (derive (caddr e) x)))
        (else
         (make-sum (make-product (cadr e) (derive (caddr e) x))
                   (make-product (derive (cadr e) x) (caddr e))))))

(derive '(+ x 3) 'x)
(derive '(* x y) 'x)
(derive '(* (* x y) (+ x 3)) 'x)
