#lang typed/racket
;; expect: accept incomplete
(: zip (All (A B ...) (-> (Listof A) (Listof B) ... B (Listof (List A B ... B)))))
(define (zip items . others)
  (apply map (lambda ([x : A] . [ys : B ... B]) (cons x ys)) items others))
(zip '(1 2) '(a b))
