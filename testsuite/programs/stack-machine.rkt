#lang typed/racket
;; expect: accept agree
;; Compile expressions to a stack machine, and run the code.

(define-type Op (U 'add 'sub 'mul 'div))
(define-type Expr (U Exact-Rational (List Op Expr Expr)))
(define-type Instruction (U Op (List 'push Exact-Rational)))
(define-type Stack (Listof Exact-Rational))

(: compile-expr : Expr -> (Listof Instruction))
(define (compile-expr e)
  (if (number? e)
      (list (list 'push e))
      (append (compile-expr (second e))
              (compile-expr (third e))
              (list (first e)))))

(: operate : Op Exact-Rational Exact-Rational -> Exact-Rational)
(define (operate op a b)
  (case op
    [(add) (+ a b)]
    [(sub) (- a b)]
    [(mul) (* a b)]
    [(div) (/ a b)]))

(: step : Instruction Stack -> Stack)
(define (step instruction stack)
  (cond [(pair? instruction) (cons (cadr instruction) stack)]
        [(< (length stack) 2) (error "stack underflow")]
        [else (cons (operate instruction (cadr stack) (car stack)) (cddr stack))]))

(: run : (Listof Instruction) -> Exact-Rational)
(define (run code)
  (first (foldl step '() code)))

(define code (compile-expr '(div (add 1 (mul 2 3)) (sub 10 6))))
(for-each (λ ([i : Instruction]) (writeln i)) code)
(run code)
(exact->inexact (run code))
