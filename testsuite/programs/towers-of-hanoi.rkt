#lang typed/racket/base
;; expect: accept agree
;; Plan the moves, then replay them.

(define-type Peg (U 'left 'middle 'right))
(define-struct move ([disc : Positive-Integer] [from : Peg] [to : Peg]) #:transparent)

(: hanoi (-> Natural Peg Peg Peg (Listof move)))
(define (hanoi n from to spare)
  (if (> n 0)
      (append (hanoi (- n 1) from spare to)
              (list (make-move n from to))
              (hanoi (- n 1) spare to from))
      null))

(: describe (-> move String))
(define (describe m)
  (string-append "disc " (number->string (move-disc m))
                 ": " (symbol->string (move-from m))
                 " -> " (symbol->string (move-to m))))

(for-each displayln (map describe (hanoi 3 'left 'right 'middle)))
(car (hanoi 2 'left 'right 'middle))
(do ([n : Natural 1 (* n 2)])
    ((> n 8))
  (printf "~a discs take ~a moves\n" n (length (hanoi n 'left 'right 'middle))))
