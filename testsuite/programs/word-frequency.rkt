#lang typed/racket
;; expect: accept agree
;; Count words with an association list, and draw a histogram.

(define-type Counts (Listof (Pairof String Positive-Integer)))

(: bump (-> String Counts Counts))
(define (bump word counts)
  (cond [(null? counts) (list (cons word 1))]
        [(string=? word (caar counts))
         (cons (cons word (add1 (cdar counts))) (cdr counts))]
        [else (cons (car counts) (bump word (cdr counts)))]))

(: more-frequent? (-> (Pairof String Integer) (Pairof String Integer) Boolean))
(define (more-frequent? a b)
  (or (> (cdr a) (cdr b))
      (and (= (cdr a) (cdr b)) (string<? (car a) (car b)))))

(: pad (-> String Integer String))
(define (pad s width)
  (string-append s (make-string (max 0 (- width (string-length s))) #\space)))

(define text "It was the best of times it was the worst of times it was the age of wisdom")
(define words (map string-downcase (string-split text)))
(define counts (sort (foldl bump '() words) more-frequent?))
(define widest (apply max (map string-length words)))

(for ([entry (in-list (take counts 6))])
  (displayln (string-append (pad (car entry) (+ widest 1))
                            (make-string (cdr entry) #\*)
                            " "
                            (number->string (cdr entry)))))
(length counts)
