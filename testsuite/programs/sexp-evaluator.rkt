#lang typed/racket
;; expect: accept agree
;; Take apart untyped data with predicates, assert and cast.

(define-predicate numbers? (Listof Real))
(define binding? (make-predicate (List Symbol Any)))

(: evaluate (-> Any (Listof (Pairof Symbol Real)) Real))
(define (evaluate form env)
  (cond
    [(real? form) form]
    [(symbol? form) (cdr (assert (assq form env)))]
    [(not (and (pair? form) (list? form))) (error 'evaluate "bad form: ~e" form)]
    [(eq? (car form) 'let)
     (let ([binding (second form)])
       (if (binding? binding)
           (evaluate (third form)
                     (cons (cons (first binding) (evaluate (second binding) env)) env))
           (error "bad binding" binding)))]
    [else
     (define operands (map (λ (operand) (evaluate operand env)) (cdr form)))
     (case (assert (car form) symbol?)
       [(+) (apply + operands)]
       [(*) (apply * operands)]
       [(-) (apply - (first operands) (rest operands))]
       [(max) (apply max operands)]
       [else (error "unknown operator" (car form))])]))

(define programs : (Listof Any)
  '((+ 1 2 3) (let (x (* 2 3)) (- x 1/2)) (max 1 (let (y 2.5) (* y y)))))

(define results : Any (map (λ (p) (evaluate p '())) programs))
results
(when (numbers? results) (displayln (apply + results)))
(length (cast results (Listof Number)))
