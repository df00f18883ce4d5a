#lang typed/racket
;; expect: accept incomplete
(: juxtapose (All (A B ...) (-> (-> A B) ... B (-> A (List B ... B)))))
(define (juxtapose . fs) (lambda (a) (map (lambda ([f : (-> A B)]) (f a)) fs)))
(define both (juxtapose (lambda ([x : Integer]) (+ x 1)) (lambda ([x : Integer]) (number->string x))))
(ann (both 1) (List Integer String))
