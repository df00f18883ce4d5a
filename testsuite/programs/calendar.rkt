#lang typed/racket
;; expect: accept agree
;; Days of the week, and a month laid out in columns.

(provide day-of-week leap-year?)

(define-type Month (U 1 2 3 4 5 6 7 8 9 10 11 12))
(define day-names #("Sunday" "Monday" "Tuesday" "Wednesday" "Thursday" "Friday" "Saturday"))

(: leap-year? : Integer -> Boolean)
(define (leap-year? y)
  (define (divides? [d : Integer]) (zero? (remainder y d)))
  (and (divides? 4) (or (not (divides? 100)) (divides? 400))))

(: days-in : Integer Month -> Positive-Byte)
(define (days-in year month)
  (case month
    [(2) (if (leap-year? year) 29 28)]
    [(4 6 9 11) 30]
    [else 31]))

(: day-of-week : Integer Month Integer -> Natural)
(define (day-of-week year month day)
  (let ([y (if (< month 3) (- year 1) year)])
    (modulo (+ y (quotient y 4) (- (quotient y 100)) (quotient y 400)
               (list-ref '(0 3 2 5 0 3 5 1 4 6 2 4) (- month 1))
               day)
            7)))

(: print-month : Integer Month -> Void)
(define (print-month year month)
  (display (make-string (* 3 (day-of-week year month 1)) #\space))
  (for ([day (in-range 1 (+ 1 (days-in year month)))])
    (printf "~a~a" (if (< day 10) "  " " ") day)
    (when (= 6 (day-of-week year month day)) (newline)))
  (newline))

(vector-ref day-names (day-of-week 1969 7 20))
(filter leap-year? '(1900 2000 2023 2024))
(print-month 2024 2)
