#lang typed/racket
;; expect: accept agree
(: keys (All (A B) (->* ((Listof A) #:key (-> A B)) (#:reverse? Boolean) (Listof B))))
(define (keys items #:key key #:reverse? [reverse? #f])
  (if reverse? (reverse (map key items)) (map key items)))
((inst keys Integer Integer) '(1 2) #:key (lambda ([x : Integer]) (+ x 1)) #:reverse? #t)
