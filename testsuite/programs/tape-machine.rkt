#lang typed/racket
;; expect: accept agree
;; An interpreter for an eight-instruction tape language.

(define-type Command (U 'inc 'dec 'left 'right 'put (Listof Command)))

(: parse (-> (Listof Char) (Values (Listof Command) (Listof Char))))
(define (parse chars)
  (let loop ([chars chars] [done : (Listof Command) '()])
    (if (null? chars)
        (values (reverse done) '())
        (case (car chars)
          [(#\+) (loop (cdr chars) (cons 'inc done))]
          [(#\-) (loop (cdr chars) (cons 'dec done))]
          [(#\<) (loop (cdr chars) (cons 'left done))]
          [(#\>) (loop (cdr chars) (cons 'right done))]
          [(#\.) (loop (cdr chars) (cons 'put done))]
          [(#\[) (let-values ([(body after) (parse (cdr chars))])
                   (loop after (cons body done)))]
          [(#\]) (values (reverse done) (cdr chars))]
          [else (loop (cdr chars) done)]))))

(define tape : (Vectorof Byte) (make-vector 16 0))
(define head : Integer 0)

(define (current) : Byte (vector-ref tape head))
(define (change! [by : Integer])
  (vector-set! tape head (assert (modulo (+ (current) by) 256) byte?)))

(: execute (-> Command Void))
(define (execute command)
  (case command
    [(inc) (change! 1)]
    [(dec) (change! -1)]
    [(left) (set! head (- head 1))]
    [(right) (set! head (+ head 1))]
    [(put) (write-char (integer->char (current)))]
    [else (unless (zero? (current))
            (for-each execute command)
            (execute command))]))

(define-values (program unread)
  (parse (string->list "++++++++[>+++++++++>+<<-]>. +. >++.")))
(for-each execute program)
(for/vector : (Vectorof Byte) ([i (in-range 4)]) (vector-ref tape i))
