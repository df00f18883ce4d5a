#lang typed/racket
(require "ast.rkt")
(provide parse)

(: parse (-> Sexp Expr))
(define (parse s)
  (match s
    [(? real? n) (num n)]
    [(? symbol? name) (id name)]
    [(list (? operator? op) l r) (binop op (parse l) (parse r))]
    [`(if ,c ,t ,e) (branch (parse c) (parse t) (parse e))]
    [(list 'lambda (list (? symbol? params) ...) body)
     (fun (cast params (Listof Symbol)) (parse body))]
    [(list 'let (list (list (? symbol? names) inits) ...) body)
     (call (fun (cast names (Listof Symbol)) (parse body)) (map parse (cast inits (Listof Sexp))))]
    [(list f args ...) (call (parse f) (map parse args))]
    [other (complain other "cannot parse ~e" other)]))
