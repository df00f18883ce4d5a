#lang typed/racket
;; expect: accept agree
;; Validation without exceptions.

(struct (A) ok ([value : A]) #:transparent)
(struct err ([message : String]) #:transparent)
(define-type (Result A) (U (ok A) err))

(: then (All (A B) (-> (Result A) (-> A (Result B)) (Result B))))
(define (then result next)
  (if (ok? result) (next (ok-value result)) result))

(: parse-integer (-> String (Result Integer)))
(define (parse-integer text)
  (let ([n (string->number (string-trim text))])
    (cond [(not n) (err (format "~s is not a number" text))]
          [(exact-integer? n) (ok n)]
          [else (err (format "~a is not whole" n))])))

(: check-age (-> Integer (Result Byte)))
(define (check-age n)
  (if (and (byte? n) (<= n 150)) (ok n) (err "out of range")))

(: collect (All (A) (-> (Listof (Result A)) (Result (Listof A)))))
(define (collect results)
  (if (null? results)
      (ok '())
      (let ([head (car results)] [tail (collect (cdr results))])
        (cond [(err? head) head]
              [(err? tail) tail]
              [else (ok (cons (ok-value head) (ok-value tail)))]))))

(define (read-age [text : String]) : (Result Byte)
  (then (parse-integer text) check-age))

(map read-age '("42" " 7 " "4.5" "old" "-3"))
(collect (map read-age '("1" "2" "3")))
(collect (map read-age '("1" "200")))
