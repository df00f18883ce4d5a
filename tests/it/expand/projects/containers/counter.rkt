#lang racket/base
(provide (struct-out entry) make-counter counter? count! entries)

(struct entry (key count))
(struct counter (table))
(define (make-counter) (counter (make-hash)))
(define (count! c key #:by [by 1]) (hash-update! (counter-table c) key (λ (n) (+ n by)) 0))
(define (entries c) (hash-map (counter-table c) entry))
