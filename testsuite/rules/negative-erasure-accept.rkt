#lang typed/racket
;; expect: accept agree
;; Two domains deep, the polarity is positive again.
(define (offer [x : Any])
  (lambda ([client : (-> (-> Any Boolean : #:+ (Number @ x)) Any)])
    (client (lambda ([w : Any]) (number? x)))))
((offer (ann "" Any)) (lambda ([test : (-> Any Boolean)]) (test 0)))
