#lang typed/racket
;; expect: accept agree
;; Statistics over a class of students.

(struct student ([name : String] [scores : (Listof Real)] [email : (Option String)]))

(define roster
  (list (student "Noor" '(91 84.5 77) "noor@example.org")
        (student "Theo" '(58 62 70) #f)
        (student "Ines" '() #f)
        (student "Kai" '(100 95 98) "kai@example.org")))

(: mean (-> (Pairof Real (Listof Real)) Real))
(define (mean xs) (/ (apply + xs) (length xs)))

(: average (-> student (Option Real)))
(define (average s)
  (define scores (student-scores s))
  (if (null? scores) #f (mean scores)))

(: letter (-> Real Char))
(define (letter score)
  (cond [(>= score 90) #\A] [(>= score 80) #\B] [(>= score 65) #\C] [else #\F]))

(: median (-> (Listof Real) Real))
(define (median xs)
  (let* ([sorted (sort xs <)]
         [n (length sorted)]
         [middle (quotient n 2)])
    (if (odd? n)
        (list-ref sorted middle)
        (/ (+ (list-ref sorted (sub1 middle)) (list-ref sorted middle)) 2))))

(for ([s roster])
  (define score (average s))
  (printf "~a <~a>: " (student-name s) (or (student-email s) "no address"))
  (if score
      (printf "~a (~a)\n" (letter score) (exact-round score))
      (displayln "no work")))

(filter-map average roster)
(median (append-map student-scores roster))
(filter string? (map student-email roster))
(~a "best: " (apply max (filter-map average roster)))
