#lang typed/racket
;; expect: accept agree
;; An interpreter for arithmetic with variables, one struct for each kind of node.

(define-type Expr (U num var plus times with))
(struct num ([value : Number]) #:transparent)
(struct var ([name : Symbol]) #:transparent)
(struct plus ([left : Expr] [right : Expr]) #:transparent)
(struct times ([left : Expr] [right : Expr]) #:transparent)
(struct with ([name : Symbol] [bound : Expr] [body : Expr]) #:transparent)

(define-type Env (Listof (Pairof Symbol Number)))

(: lookup (-> Symbol Env Number))
(define (lookup name env)
  (let ([entry (assq name env)])
    (if entry
        (cdr entry)
        (error 'lookup "unbound variable ~a" name))))

(: interp (-> Expr Env Number))
(define (interp e env)
  (cond
    [(num? e) (num-value e)]
    [(var? e) (lookup (var-name e) env)]
    [(plus? e) (+ (interp (plus-left e) env) (interp (plus-right e) env))]
    [(times? e) (* (interp (times-left e) env) (interp (times-right e) env))]
    [else
     (define value (interp (with-bound e) env))
     (interp (with-body e) (cons (cons (with-name e) value) env))]))

(define sample
  (with 'x (plus (num 1) (num 2))
        (times (var 'x) (plus (var 'x) (num 1/2)))))

sample
(interp sample '())
(interp (var 'y) '((y . 2.5)))
