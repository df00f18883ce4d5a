#lang typed/racket
(module plain racket/base
  (provide (all-defined-out))
  (struct token (text))
  (define calls 0)
  (define (thing? v) (set! calls (add1 calls)) (symbol? v))
  (define (count) calls)
  (define (thing) 'thing)
  (define (cells) (vector 1 2))
  (define (with f #:seed [seed 1]) (f seed)))
(require/typed 'plain
  [#:struct token ([text : String])] [#:opaque Thing thing?]
  [thing (-> Thing)] [count (-> Integer)] [cells (-> (Vectorof Integer))]
  [with (-> (-> Integer Integer) [#:seed Integer] Integer)])
(module shallow typed/racket/shallow (provide firsts) (define (firsts [l : (Listof Integer)]) (car l)))
(module deep typed/racket/base #:no-optimize
  (provide (struct-out pair2)) (struct pair2 ([a : Integer])))
(require 'deep)
(token-text (token "a"))
(define it (thing))
(let ([before (count)]) (void it it) (unless (= before (count)) (error "the monitor called a predicate")))
(vector-ref (cells) 1)
(with add1 #:seed 2)
(pair2-a (pair2 1))
(module+ main (pair2 2))
(module+ test (require typed/rackunit) (check-equal? (with add1) 2) (test-case "a" (check-true #t)) (check-exn exn:fail? (λ () (error "x"))))
