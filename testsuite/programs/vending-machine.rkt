#lang typed/racket
;; expect: accept agree
;; A state machine driven by a list of events.

(define-type Coin (U 5 10 25))
(define-type Item (U 'tea 'coffee 'soup))
(define-type Event (U Coin Item 'refund))
(define-predicate coin? Coin)

(struct state ([credit : Integer] [sold : (Listof Item)]) #:transparent)

(: price (-> Item Positive-Integer))
(define (price item)
  (case item
    [(tea) 30]
    [(coffee soup) 45]))

(: handle (-> Event state state))
(define (handle event s)
  (define credit (state-credit s))
  (cond
    [(coin? event) (state (+ credit event) (state-sold s))]
    [(equal? event 'refund)
     (printf "returning ~a\n" credit)
     (state 0 (state-sold s))]
    [(>= credit (price event))
     (printf "serving ~a\n" event)
     (state (- credit (price event)) (cons event (state-sold s)))]
    [else
     (printf "~a needs ~a more\n" event (- (price event) credit))
     s]))

(define events : (Listof Event) '(25 tea 10 tea 25 25 soup refund coffee))
(foldl handle (state 0 null) events)
