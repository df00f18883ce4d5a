#lang typed/racket
;; expect: accept agree
;; A call-by-value lambda calculus with numbers, booleans and closures.

(define-type Term (U Integer Boolean Symbol Lam App If Prim))
(struct Lam ([param : Symbol] [body : Term]))
(struct App ([fun : Term] [arg : Term]))
(struct If ([test : Term] [then : Term] [else : Term]))
(struct Prim ([op : (U '+ '- '* '=)] [a : Term] [b : Term]))

(define-type Value (U Integer Boolean Closure))
(define-type Env (-> Symbol Value))
(struct Closure ([lam : Lam] [env : Env]))

(: empty-env Env)
(define (empty-env name) (error "unbound:" name))

(: extend (Env Symbol Value -> Env))
(define (extend env name value)
  (λ (wanted) (if (eq? wanted name) value (env wanted))))

(: evaluate (Term Env -> Value))
(define (evaluate t env)
  (cond [(or (exact-integer? t) (boolean? t)) t]
        [(symbol? t) (env t)]
        [(Lam? t) (Closure t env)]
        [(If? t) (evaluate (if (evaluate (If-test t) env) (If-then t) (If-else t)) env)]
        [(Prim? t)
         (let ([a (evaluate (Prim-a t) env)]
               [b (evaluate (Prim-b t) env)])
           (unless (and (exact-integer? a) (exact-integer? b))
             (error 'evaluate "expected two integers"))
           (case (Prim-op t)
             [(+) (+ a b)]
             [(-) (- a b)]
             [(*) (* a b)]
             [(=) (= a b)]))]
        [else
         (define f (evaluate (App-fun t) env))
         (if (Closure? f)
             (evaluate (Lam-body (Closure-lam f))
                       (extend (Closure-env f)
                               (Lam-param (Closure-lam f))
                               (evaluate (App-arg t) env)))
             (error 'evaluate "not a function: ~s" f))]))

(define factorial
  (Lam 'self (Lam 'n (If (Prim '= 'n 0)
                         1
                         (Prim '* 'n (App (App 'self 'self) (Prim '- 'n 1)))))))

(for ([n (in-list '(0 5 20 25))])
  (printf "~a! = ~a\n" n (evaluate (App (App factorial factorial) n) empty-env)))
(evaluate factorial empty-env)
