#lang typed/racket/base
(require racket/string "heap.rkt" (for-syntax racket/base))
(require/typed "counter.rkt"
  [#:opaque Counter counter?]
  [#:struct entry ([key : String] [count : Natural])]
  [make-counter (-> Counter)]
  [count! (-> Counter String [#:by Natural] Void)]
  [entries (-> Counter (Listof entry))])

(define-syntax (while stx)
  (syntax-case stx ()
    [(_ test body ...) #'(let loop () (when test body ... (loop)))]))

(define-syntax-rule (swap! a b) (let ([tmp a]) (set! a b) (set! b tmp)))

(module limits typed/racket/base
  (provide most)
  (define most : Positive-Integer 10))
(require 'limits)

(define (commonest [text : String] [how-many : Integer most]) : (Listof String)
  (define counter (make-counter))
  (for ([word (string-split text)] #:unless (string=? word "the"))
    (count! counter word #:by 1))
  (define queue
    (for/fold ([queue : (Heap entry) (empty-heap (λ ([a : entry] [b : entry]) (> (entry-count a) (entry-count b))))])
              ([e (in-list (entries counter))])
      (insert e queue)))
  (define found : (Listof String) '())
  (define tmp : Integer 0)
  (define left : Integer how-many)
  (swap! tmp left)
  (while (positive? tmp)
    (define-values (top rest) (pop queue))
    (set! queue rest)
    (set! tmp (sub1 tmp))
    (when top (set! found (cons (entry-key top) found))))
  (reverse found))

(define (size [x : (U Counter String)]) : Integer
  (if (string? x) (string-length x) (length (entries x))))
