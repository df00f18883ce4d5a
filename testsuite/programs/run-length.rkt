#lang typed-scheme
;; expect: accept agree
;; Classic list exercises.

(define-type (Run a) (Pair Integer a))

(: encode (All (a) ((Listof a) -> (Listof (Run a)))))
(define (encode xs)
  (if (null? xs)
      '()
      (let ([runs (encode (cdr xs))])
        (if (and (pair? runs) (equal? (cdr (car runs)) (car xs)))
            (cons (cons (+ 1 (car (car runs))) (car xs)) (cdr runs))
            (cons (cons 1 (car xs)) runs)))))

(: repeat (All (a) (Integer a -> (Listof a))))
(define (repeat n x)
  (if (<= n 0) '() (cons x (repeat (- n 1) x))))

(: decode (All (a) ((Listof (Run a)) -> (Listof a))))
(define (decode runs)
  (apply append (map (lambda: ([run : (Run a)]) (repeat (car run) (cdr run))) runs)))

(define-type Nested (Rec N (U Symbol (Listof N))))

(: flatten (Nested -> (Listof Symbol)))
(define (flatten n)
  (cond [(symbol? n) (list n)]
        [(null? n) '()]
        [else (append (flatten (car n)) (flatten (cdr n)))]))

(define letters (flatten '(a (a (a b)) () ((c c) a))))
(encode letters)
(decode (encode letters))
(encode (string->list "aab"))
