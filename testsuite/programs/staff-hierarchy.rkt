#lang typed/racket
;; expect: accept agree
;; Structs that extend one another, and a predicate of one's own.

(struct person ([name : String] [age : Natural]) #:transparent)
(struct employee person ([salary : Exact-Rational]) #:transparent)
(struct manager employee ([reports : (Listof employee)]) #:transparent)

(: cost (-> person Exact-Rational))
(define (cost p)
  (cond [(manager? p) (apply + (employee-salary p) (map cost (manager-reports p)))]
        [(employee? p) (employee-salary p)]
        [else 0]))

(: well-paid? (-> person Boolean : #:+ employee))
(define (well-paid? p)
  (and (employee? p) (> (employee-salary p) 4000)))

(: raise-by (-> employee Exact-Rational employee))
(define (raise-by e percent)
  (employee (person-name e) (person-age e) (* (employee-salary e) (+ 1 (/ percent 100)))))

(: chart (-> employee Natural Void))
(define (chart e indent)
  (printf "~a~a\n" (make-string indent #\-) (person-name e))
  (when (manager? e)
    (for ([r (in-list (manager-reports e))])
      (chart r (+ indent 2)))))

(define uma (employee "Uma" 29 3500))
(define raj (manager "Raj" 41 5200 (list uma (employee "Lee" 35 4100))))
(define eve (manager "Eve" 56 8000 (list raj)))
(define everyone : (Listof person) (list (person "Guest" 20) uma raj eve))

(chart eve 0)
(map cost everyone)
(map employee-salary (filter well-paid? everyone))
(raise-by uma 5/2)
(person-name (last everyone))
