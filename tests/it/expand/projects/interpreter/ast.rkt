#lang typed/racket/base
(provide (all-defined-out))

(define-type Expr (U num id binop fun call branch))
(struct num ([value : Real]) #:transparent)
(struct id ([name : Symbol]) #:transparent)
(struct binop ([op : Operator] [left : Expr] [right : Expr]) #:transparent)
(struct fun ([params : (Listof Symbol)] [body : Expr]) #:transparent)
(struct call ([callee : Expr] [args : (Listof Expr)]) #:transparent)
(struct branch ([test : Expr] [then : Expr] [else : Expr]) #:transparent)

(define-type Operator (U '+ '- '* '<=))
(define-predicate operator? Operator)

(struct exn:fail:language exn:fail ([culprit : Any]))

(define-syntax-rule (complain culprit format-string argument ...)
  (raise (exn:fail:language (format format-string argument ...) (current-continuation-marks) culprit)))
