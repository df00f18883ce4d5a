#lang typed/racket
;; expect: accept agree
;; Polynomials as lists of coefficients, lowest power first.

(define-type Poly (Listof Number))

(: poly+ (-> Poly Poly Poly))
(define (poly+ p q)
  (cond [(null? p) q]
        [(null? q) p]
        [else (cons (+ (car p) (car q)) (poly+ (cdr p) (cdr q)))]))

(: poly* (-> Poly Poly Poly))
(define (poly* p q)
  (if (null? p)
      '()
      (poly+ (map (λ ([c : Number]) (* c (car p))) q)
             (cons 0 (poly* (cdr p) q)))))

(: horner (-> Poly Number Number))
(define (horner p x)
  (foldr (λ ([c : Number] [acc : Number]) (+ c (* x acc))) 0 p))

(: quadratic-roots (-> Real Real Real (List Number Number)))
(define (quadratic-roots a b c)
  (let ([root (sqrt (- (* b b) (* 4 a c)))])
    (list (/ (+ (- b) root) (* 2 a))
          (/ (- (- b) root) (* 2 a)))))

(: kind (-> Number String))
(define (kind z)
  (cond [(not (real? z)) (format "complex, of magnitude ~a" (magnitude z))]
        [(< z 0) "negative"]
        [else "not negative"]))

(poly* '(1 1) (poly* '(1 1) '(1 1)))
(horner '(1 0 1) +i)
(quadratic-roots 1 -6 25)
(map kind (append (quadratic-roots 1 -6 25) (quadratic-roots 2 1 -1)))
