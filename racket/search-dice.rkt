#lang racket/base
;; The searches' only source of chance. It is apart from the generator that
;; `random` uses, which the functions under test may disturb.

(provide seed-dice! below chance pick some choose)

(define generator (make-pseudo-random-generator))

;; Each trial has its own stream, so trials can be made in any order.
(define (seed-dice! . numbers)
  (define mixed
    (for/fold ([mixed 1]) ([number (in-list numbers)])
      (modulo (* (+ mixed number 1) 6364136223846793005) 18446744073709551557)))
  (parameterize ([current-pseudo-random-generator generator])
    (random-seed (modulo mixed 2147483647))))

(define (below bound) (random bound generator))

(define (chance percent) (< (below 100) percent))

(define (pick items) (list-ref items (below (length items))))

;; From `least` to `most` results of `make`.
(define (some least most make)
  (for/list ([_ (in-range (+ least (below (- most least -1))))]) (make)))

;; (choose [WEIGHT BODY ...] ...) runs one of the bodies.
(define-syntax-rule (choose [weight body ...] ...)
  (run-one (list (cons weight (λ () body ...)) ...)))

(define (run-one choices)
  (let find ([choices choices] [roll (below (apply + (map car choices)))])
    (if (< roll (caar choices)) ((cdar choices)) (find (cdr choices) (- roll (caar choices))))))
