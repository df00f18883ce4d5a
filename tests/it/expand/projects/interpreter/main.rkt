#lang typed/racket
(require (prefix-in ast: "ast.rkt") (only-in "parser.rkt" [parse read-expr]))
(provide (rename-out [run evaluate]))

(define-type Value (U Real Boolean closure))
(define-type Env (Immutable-HashTable Symbol Value))
(struct closure ([params : (Listof Symbol)] [body : ast:Expr] [env : Env]))

(define depth : (Parameterof Natural) (make-parameter 0))

(define (number-of [v : Value]) : Real
  (if (real? v) v (ast:complain v "not a number: ~e" v)))

(define (interp [e : ast:Expr] [env : Env]) : Value
  (match e
    [(ast:num n) n]
    [(ast:id x) (hash-ref env x (λ () (ast:complain x "unbound: ~a" x)))]
    [(ast:binop op (app (λ ([e : ast:Expr]) (number-of (interp e env))) l) r)
     (define right (number-of (interp r env)))
     (case op [(+) (+ l right)] [(-) (- l right)] [(*) (* l right)] [else (<= l right)])]
    [(ast:fun params body) (closure params body env)]
    [(ast:branch c t f) (interp (if (interp c env) t f) env)]
    [(ast:call f args)
     (match (interp f env)
       [(closure params body saved)
        #:when (= (length params) (length args))
        (parameterize ([depth (add1 (depth))])
          (interp body
                  (for/fold ([inner : Env saved]) ([p (in-list params)] [a args])
                    (hash-set inner p (interp a env)))))]
       [other (ast:complain other "cannot call ~e" other)])]))

(: run (->* (Sexp) (#:on-error (-> String String)) String))
(define (run s #:on-error [on-error (λ ([message : String]) message)])
  (with-handlers ([ast:exn:fail:language? (λ ([e : exn]) (on-error (exn-message e)))])
    (match (interp (read-expr s) (hash))
      [(? real? n) (number->string n)]
      [(? boolean? b) (if b "true" "false")]
      [(struct closure _) "#<procedure>"])))

(module+ test
  (require typed/rackunit)
  (check-equal? (run '(+ 1 2)) "3")
  (test-case "errors"
    (check-equal? (run 'x #:on-error string-upcase) "UNBOUND: X")
    (check-exn exn:fail? (λ () (read-expr "text")))))

(module+ main
  (displayln (run '((lambda (x) (* x x)) 7))))
