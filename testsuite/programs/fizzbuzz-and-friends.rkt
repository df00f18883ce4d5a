#lang typed/racket
;; expect: accept agree
;; First exercises, with types on the parameters.

(define (fizzbuzz [n : Integer]) : (U Integer String)
  (define fizz? (= 0 (modulo n 3)))
  (define buzz? (= 0 (modulo n 5)))
  (cond [(and fizz? buzz?) "FizzBuzz"]
        [fizz? "Fizz"]
        [buzz? "Buzz"]
        [else n]))

(define (celsius->fahrenheit [c : Real]) (+ 32 (* c 9/5)))

(define (greet [name : String] [greeting : String "Hello"]) : String
  (string-append greeting ", " name "!"))

(define (pascal-row [n : Natural]) : (Listof Integer)
  (if (= n 0)
      '(1)
      (let ([above (pascal-row (- n 1))])
        (map + (cons 0 above) (append above '(0))))))

(define (ways-to-pay [amount : Integer] [coins : (Listof Positive-Integer)]) : Natural
  (cond [(zero? amount) 1]
        [(or (negative? amount) (empty? coins)) 0]
        [else (+ (ways-to-pay amount (rest coins))
                 (ways-to-pay (- amount (first coins)) coins))]))

(map fizzbuzz (range 1 16))
(apply + (filter exact-integer? (map fizzbuzz (range 1 16))))
(map celsius->fahrenheit (list -40 37 36.6))
(greet "world")
(greet "moon" "Goodnight")
(for ([n 5]) (displayln (pascal-row n)))
(ways-to-pay 50 '(25 10 5 1))
(for/product : Integer ([k (in-range 1 6)]) k)
