#lang typed/racket
;; expect: accept agree
;; Parsers as functions from characters to a value and the rest.

(define-type Input (Listof Char))
(define-type (Parser A) (-> Input (Option (Pairof A Input))))

(: return (All (A) (-> A (Parser A))))
(define ((return x) input) (cons x input))

(: satisfying (-> (-> Char Boolean) (Parser Char)))
(define ((satisfying good?) input)
  (and (pair? input) (good? (car input)) input))

(: bind (All (A B) (-> (Parser A) (-> A (Parser B)) (Parser B))))
(define ((bind p f) input)
  (define r (p input))
  (and r ((f (car r)) (cdr r))))

(: either (All (A) (-> (Parser A) (Parser A) (Parser A))))
(define ((either p q) input) (or (p input) (q input)))

(: many (All (A) (-> (Parser A) (Parser (Listof A)))))
(define ((many p) input)
  (let loop ([input input] [found : (Listof A) '()])
    (let ([r (p input)])
      (if r
          (loop (cdr r) (cons (car r) found))
          (cons (reverse found) input)))))

(: natural (Parser Integer))
(define natural
  (bind (many (satisfying char-numeric?))
        (λ ([ds : (Listof Char)]) : (Parser Integer)
          (if (null? ds)
              (λ (input) #f)
              (return (cast (string->number (list->string ds)) Integer))))))

(: after-comma (Parser Integer))
(define after-comma
  (bind (satisfying (λ (c) (char=? c #\,))) (λ ([comma : Char]) natural)))

(define numbers (many (either natural after-comma)))

(numbers (string->list "12,345,6;rest"))
(natural (string->list "x"))
