#lang typed/racket
;; expect: accept agree
;; Tokenize and evaluate infix arithmetic.

(define-type Token (U Integer Char))

(: digit-value (-> Char Integer))
(define (digit-value c) (- (char->integer c) (char->integer #\0)))

(: tokenize (-> (Listof Char) (Listof Token)))
(define (tokenize chars)
  (cond
    [(null? chars) '()]
    [(char-whitespace? (car chars)) (tokenize (cdr chars))]
    [(char-numeric? (car chars))
     (let digits ([cs : (Listof Char) chars] [n : Integer 0])
       (if (and (pair? cs) (char-numeric? (car cs)))
           (digits (cdr cs) (+ (* 10 n) (digit-value (car cs))))
           (cons n (tokenize cs))))]
    [else (cons (car chars) (tokenize (cdr chars)))]))

(define-type Parser (-> (Listof Token) (Values Integer (Listof Token))))

(: next-is? (-> (Listof Token) Char Boolean))
(define (next-is? tokens c)
  (and (not (null? tokens)) (eqv? (car tokens) c)))

(: parse-sum Parser)
(define (parse-sum tokens)
  (define-values (start after) (parse-product tokens))
  (let loop ([total start] [ts after])
    (cond [(next-is? ts #\+)
           (define-values (v more) (parse-product (cdr ts)))
           (loop (+ total v) more)]
          [(next-is? ts #\-)
           (define-values (v more) (parse-product (cdr ts)))
           (loop (- total v) more)]
          [else (values total ts)])))

(: parse-product Parser)
(define (parse-product tokens)
  (let-values ([(left ts) (parse-atom tokens)])
    (if (next-is? ts #\*)
        (let-values ([(right more) (parse-product (cdr ts))])
          (values (* left right) more))
        (values left ts))))

(: parse-atom Parser)
(define (parse-atom tokens)
  (define token (car tokens))
  (cond [(integer? token) (values token (cdr tokens))]
        [(char=? token #\()
         (let-values ([(v ts) (parse-sum (cdr tokens))])
           (if (next-is? ts #\)) (values v (cdr ts)) (error "expected )")))]
        [else (error 'parse "unexpected ~s" token)]))

(define (calculate [text : String]) : Integer
  (define-values (value leftover) (parse-sum (tokenize (string->list text))))
  value)

(tokenize (string->list "12 * (3+4)"))
(for ([text '("1 + 2 * 3" "(1 + 2) * 3" "100 - 10 - 1" "2 * (3 + 4) * 5")])
  (printf "~a = ~a~n" text (calculate text)))
