#lang typed/racket
;; expect: accept agree
;; Accounts with a mutable balance and a history.

(struct account ([owner : String] [balance : Natural] [history : (Listof String)]) #:mutable)
(struct refusal ([reason : String]) #:transparent)

(define (open-account [owner : String]) (account owner 0 '()))

(define (record! [a : account] [what : Symbol] [amount : Integer]) : Void
  (set-account-history! a (cons (format "~a ~a" what amount) (account-history a))))

(define (deposit! [a : account] [amount : Natural]) : Natural
  (set-account-balance! a (+ (account-balance a) amount))
  (record! a 'deposit amount)
  (account-balance a))

(define (withdraw! [a : account] [amount : Natural]) : (U Natural refusal)
  (define left (- (account-balance a) amount))
  (cond [(negative? left)
         (refusal (format "~a is short by ~a" (account-owner a) (abs left)))]
        [else
         (set-account-balance! a left)
         (record! a 'withdraw amount)
         left]))

(define (transfer! [from : account] [to : account] [amount : Natural]) : Boolean
  (let ([result (withdraw! from amount)])
    (cond [(refusal? result) (displayln (refusal-reason result)) #f]
          [else (deposit! to amount) #t])))

(define alice (open-account "Alice"))
(define bob (open-account "Bob"))
(deposit! alice 100)
(transfer! alice bob 30)
(transfer! bob alice 45)
(withdraw! bob 1000)
(for ([a (list alice bob)])
  (printf "~a: ~a (~a)\n" (account-owner a) (account-balance a)
          (string-join (reverse (account-history a)) ", ")))
