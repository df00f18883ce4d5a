#lang typed/racket
;; expect: accept agree
;; A mutable singly linked list, reversed in place.

(struct (A) link ([item : A] [next : (Option (link A))]) #:mutable)
(struct (A) chain ([head : (Option (link A))] [size : Natural]) #:mutable)

(: push! (All (A) (-> (chain A) A Void)))
(define (push! c x)
  (set-chain-head! c (link x (chain-head c)))
  (set-chain-size! c (add1 (chain-size c))))

(: pop! (All (A) (-> (chain A) A)))
(define (pop! c)
  (define top (chain-head c))
  (unless top (error 'pop! "empty"))
  (set-chain-head! c (link-next top))
  (set-chain-size! c (max 0 (sub1 (chain-size c))))
  (link-item top))

(: reverse! (All (A) (-> (chain A) Void)))
(define (reverse! c)
  (let loop ([previous : (Option (link A)) #f] [current (chain-head c)])
    (cond [current
           (define following (link-next current))
           (set-link-next! current previous)
           (loop current following)]
          [else (set-chain-head! c previous)])))

(: chain->list (All (A) (-> (chain A) (Listof A))))
(define (chain->list c)
  (let walk ([at (chain-head c)])
    (if at (cons (link-item at) (walk (link-next at))) '())))

(define names : (chain String) (chain #f 0))
(for ([name (in-list '("a" "b" "c" "d"))]) (push! names name))
(chain->list names)
(reverse! names)
(pop! names)
(list (chain-size names) (chain->list names))
