#lang typed/racket
;; expect: accept agree
;; A checker for the simply typed lambda calculus.

(struct Arrow ([from : Ty] [to : Ty]) #:transparent)
(define-type Ty (U 'int 'bool Arrow))

(struct Fun ([name : Symbol] [type : Ty] [body : Exp]))
(struct Call ([f : Exp] [x : Exp]))
(struct Test ([c : Exp] [t : Exp] [e : Exp]))
(define-type Exp (U Integer Boolean Symbol Fun Call Test))

(: show (-> Ty String))
(define (show t)
  (if (symbol? t)
      (symbol->string t)
      (format "(~a -> ~a)" (show (Arrow-from t)) (show (Arrow-to t)))))

(: type-of (-> Exp (Listof (List Symbol Ty)) (U Ty #f)))
(define (type-of e context)
  (cond
    [(integer? e) 'int]
    [(boolean? e) 'bool]
    [(symbol? e) (let ([found (assoc e context)]) (and found (second found)))]
    [(Fun? e)
     (define result (type-of (Fun-body e) (cons (list (Fun-name e) (Fun-type e)) context)))
     (and result (Arrow (Fun-type e) result))]
    [(Call? e)
     (define f (type-of (Call-f e) context))
     (and (Arrow? f)
          (equal? (Arrow-from f) (type-of (Call-x e) context))
          (Arrow-to f))]
    [(Test? e)
     (define t (type-of (Test-t e) context))
     (and (eq? (type-of (Test-c e) context) 'bool)
          (equal? t (type-of (Test-e e) context))
          t)]))

(define twice (Fun 'f (Arrow 'int 'int) (Fun 'x 'int (Call 'f (Call 'f 'x)))))

(for ([e : Exp (list twice (Call twice (Fun 'n 'int 'n)) (Test #t 1 2) (Test 0 1 2) 'free)])
  (displayln (cond [(type-of e '()) => show] [else "ill typed"])))
