#lang typed/racket
;; expect: accept agree
;; To Roman numerals and back.

(: numerals (Listof (Pair Positive-Integer String)))
(define numerals
  '((1000 . "M") (900 . "CM") (500 . "D") (400 . "CD") (100 . "C") (90 . "XC")
    (50 . "L") (40 . "XL") (10 . "X") (9 . "IX") (5 . "V") (4 . "IV") (1 . "I")))

(: to-roman (Integer -> String))
(define (to-roman n)
  (let ([entry (findf (lambda ([e : (Pair Integer String)]) (<= (car e) n)) numerals)])
    (if entry
        (string-append (cdr entry) (to-roman (- n (car entry))))
        "")))

(: letter-value (Char -> Natural))
(define (letter-value c)
  (case (char-upcase c)
    [(#\I) 1] [(#\V) 5] [(#\X) 10] [(#\L) 50] [(#\C) 100] [(#\D) 500] [(#\M) 1000]
    [else (raise-argument-error 'letter-value "a Roman digit" c)]))

(: from-roman (String -> Integer))
(define (from-roman text)
  (define-values (total _)
    (for/fold ([total : Integer 0] [largest : Natural 0])
              ([c (reverse (string->list text))])
      (define v (letter-value c))
      (if (< v largest)
          (values (- total v) largest)
          (values (+ total v) v))))
  total)

(map to-roman '(4 1994 2024 3999))
(from-roman "mcmxciv")
(andmap (lambda ([n : Integer]) (= n (from-roman (to-roman n)))) (range 1 60))
