#lang typed/racket
;; expect: accept agree
(: choose (All (A B) (-> Boolean A B (U A B))))
(define (choose first? a b) (if first? a b))
(define #:forall (A) (same [x : A]) : A x)
(define (both [f : (All (A) (-> A A))]) (cons (add1 (f 1)) (string-length (f "a"))))
(both same)
(choose #f 1 "b")
