#lang typed/racket
;; expect: accept agree
;; Exercises on whole numbers.

(: fact (-> Natural Positive-Integer))
(define (fact n) (if (zero? n) 1 (* n (fact (sub1 n)))))

(: euclid (-> Integer Integer (Values Integer Integer Integer)))
(define (euclid a b)
  (if (= b 0)
      (values a 1 0)
      (let*-values ([(q r) (quotient/remainder a b)]
                    [(g x y) (euclid b r)])
        (values g y (- x (* q y))))))

(: power-mod (-> Natural Natural Positive-Integer Natural))
(define (power-mod base e m)
  (cond [(zero? e) 1]
        [(even? e) (power-mod (modulo (* base base) m) (quotient e 2) m)]
        [else (modulo (* base (power-mod base (sub1 e) m)) m)]))

(: digits (-> Natural (Listof Natural)))
(define (digits n)
  (let loop ([n : Natural n] [acc : (Listof Natural) '()])
    (if (< n 10) (cons n acc) (loop (quotient n 10) (cons (remainder n 10) acc)))))

(: collatz-steps (-> Integer Natural))
(define (collatz-steps n)
  (cond [(<= n 1) 0]
        [(odd? n) (add1 (collatz-steps (+ (* 3 n) 1)))]
        [else (add1 (collatz-steps (arithmetic-shift n -1)))]))

(fact 30)
(apply + (digits (fact 100)))
(euclid 240 46)
(power-mod 2 1000 1000000007)
(collatz-steps 27)
(list (gcd 84 36) (lcm 4 6) (bitwise-and 12 10) (number->string 255 2))
