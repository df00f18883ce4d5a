#lang typed/racket
;; expect: reject agree
(: increment-if (-> ([p : (x) (-> ([z : Any]) Boolean #:+ (: x Number))] [x : Any]) Number))
(define (increment-if p x) (if (p x) (add1 x) 0))
(define y : Any 1)
(define w : Any "")
(increment-if (lambda (z) (number? y)) w)
