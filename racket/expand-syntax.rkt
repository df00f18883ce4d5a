#lang racket/base
;; Describes an expanded module for lamtr, as `((BINDING ...) FORM ...)`.
;;
;;   BINDING = (SYMBOL ORIGIN FACT ...)    see expand-bindings.rkt and expand-types.rkt
;;   FORM    = (FORM ...) | (FORM ... . FORM)
;;           | #&N | #&(N SYMBOL)          an identifier with the Nth binding, maybe spelled otherwise
;;           | SYMBOL                      an unbound identifier
;;           | #&#(DATUM)                  a literal; #&#() if it cannot be written
;;           | #(START END FORM MARK ...)  with its positions in the file, or zeros
;;   MARK    = (NAME) | (NAME FORM)        what Typed Racket's macros left for its checker

(require "expand-bindings.rkt" "expand-types.rkt"
         typed-racket/standard-inits
         (only-in typed-racket/utils/tc-utils typed-context? type-enforcement-mode)
         (for-template racket/base racket/contract/private/provide))
(provide describe)

(set-box! typed-context? #t)
(set-box! type-enforcement-mode 'deep)

;; The syntax properties that matter, each with its mark's name.
(define properties
  '([type-label . label] [type-dotted . dotted] [type-ascription . ann] [type-inst . inst]
    [typechecker:plambda . forall] [typechecker:ignore . ignore] [typechecker:ignore-some . trusted]
    [typechecker:casted-expr . cast] [typechecker:contract-def . contract]
    [typechecker:exn-handlers . handlers] [typechecker:exn-predicate . predicate]
    [typechecker:exn-handler . handler] [typechecker:exn-body . body]
    [typechecker:called-in-tail-position . tail] [kw-lambda . keywords] [opt-lambda . optional]
    [struct-type . struct] [typechecker:with-type . with-type] [row-inst . class] [tr:class . class]
    [tr:unit . unit] [tr:unit:invoke . unit] [tr:unit:compound . unit] [tr:unit:from-context . unit]))

;; A macro's result has its own properties paired with those of the macro's use.
(define (first-of wanted? value)
  (cond
    [(wanted? value) value]
    [(pair? value) (or (first-of wanted? (car value)) (first-of wanted? (cdr value)))]
    [else #f]))

(define (writable? datum)
  (cond
    [(pair? datum) (and (writable? (car datum)) (writable? (cdr datum)))]
    [(vector? datum) (for/and ([part (in-vector datum)]) (writable? part))]
    [(box? datum) (writable? (unbox datum))]
    [(hash? datum) (writable? (hash->list datum))]
    [(prefab-struct-key datum) (writable? (struct->vector datum))]
    [else (for/or ([kind? (list null? symbol? number? string? boolean? char? keyword? bytes?
                                regexp? byte-regexp?)])
            (kind? datum))]))

(define (literal datum) (box (if (writable? datum) (vector datum) (vector))))

;; Whether this is an unsafe operation from elsewhere than the text of Racket's own macros.
(define (users-unsafe? stx)
  (define binding (and (identifier? stx) (identifier-binding stx)))
  (and (pair? binding)
       (regexp-match? #rx"^unsafe-" (symbol->string (cadr binding)))
       (not (rackets-own? (syntax-source-module stx)))))

;; `templates` are the ranges of `source` that define macros. What comes from there is placed
;; where the macro was used.
(define (describe module source templates)
  (do-standard-inits)
  (define table (make-bindings))
  (define ignoring? (make-parameter #f))
  ;; The variables of the submodule at hand (see expand-units.rkt), and of each module around it.
  (define defined '(()))

  (define (own-place stx)
    (define start (and (syntax? stx) (equal? (syntax-source stx) source) (syntax-position stx)))
    (and start
         (not (for/or ([range (in-list templates)]) (<= (car range) start (sub1 (cdr range)))))
         (list start (+ start (or (syntax-span stx) 0)))))

  (define (place stx)
    (or (own-place stx) (own-place (first-of own-place (syntax-property stx 'origin)))))

  (define (marks stx)
    (for*/list ([key (in-list (syntax-property-symbol-keys stx))]
                [property (in-value (assq key properties))]
                #:when property
                [value (in-value (syntax-property stx key))]
                #:when (first-of (λ (part) (and part (not (pair? part)))) value))
      (define name (cdr property))
      (define written
        (case name
          [(label) (if (syntax? value) value (datum->syntax stx value stx))]
          [(dotted ann inst forall trusted struct) (first-of syntax? value)]
          [else #f]))
      (if written (list name (form written 'type)) (list name))))

  (define (identifier id mode)
    (define-values (number binding) (binding-number table id))
    (define symbol (string->symbol (symbol->string (syntax-e id))))
    (define imported? (and binding (pair? (binding-origin binding))))
    (when (and imported? (eq? mode 'code) (not (ignoring?))) (learn-variable! table id))
    (cond
      [(not binding) symbol]
      [(and imported? (eq? mode 'type)) (box (list (unbox (learn-type! table id)) symbol))]
      [(eq? symbol (binding-symbol binding)) (box number)]
      [else (box (list number symbol))]))

  (define (parts stx mode)
    (cond
      [(pair? stx) (cons (form (car stx) mode) (parts (cdr stx) mode))]
      [(null? stx) '()]
      [(or (pair? (syntax-e stx)) (null? (syntax-e stx))) (parts (syntax-e stx) mode)]
      [else (form stx mode)]))

  (define (code stx)
    (define (head-alone) (list (form (car (syntax-e stx)) 'name)))
    (syntax-case stx (quote quote-syntax define-values define-syntaxes begin-for-syntax module module*
                            #%require #%provide #%declare #%plain-app #%variable-reference set!)
      [(quote datum) (literal (syntax->datum #'datum))]
      [(quote-syntax declaration #:local) (append (head-alone) (list (form #'declaration 'type)))]
      [(quote-syntax . _) (head-alone)]
      [(define-syntaxes . _) (head-alone)]
      [(begin-for-syntax . _) (head-alone)]
      [(#%require . _) (head-alone)]
      [(#%provide . _) (head-alone)]
      [(#%declare . _) (head-alone)]
      [(#%variable-reference . _) (head-alone)]
      [(module name language . _) (append (head-alone) (list (literal (syntax->datum #'language))))]
      [(module* name language . _) (append (head-alone) (list (literal (syntax->datum #'language))))]
      [(set! name _)
       (member #'name (apply append (cdr defined)) free-identifier=?)
       (raise-syntax-error #f "cannot mutate module-required identifier" stx #'name)]
      ;; A call through a contract passes the party to blame.
      [(#%plain-app function _ . arguments)
       (contract-neg-party-property #'function)
       (append (head-alone) (list (form #'function 'code)) (parts #'arguments 'code))]
      ;; Typed Racket checks only a struct's properties in what it is told to ignore.
      [(define-values . _)
       (and (syntax-property stx 'typechecker:ignore) (not (syntax-property stx 'struct-type)))
       (parameterize ([ignoring? #t]) (parts stx 'code))]
      [_ (parts stx 'code)]))

  (define (form stx mode)
    (define datum (syntax-e stx))
    (define bare
      (cond
        [(symbol? datum) (identifier (or (contract-rename-id-property stx) stx) mode)]
        [(not (or (pair? datum) (null? datum))) (literal (syntax->datum stx))]
        [(eq? mode 'code) (code stx)]
        [else (parts stx mode)]))
    (define where (place stx))
    (define marked
      (cond
        [(contract-lifted-property stx) '((contract))]
        [(contract-neg-party-property stx) '((blames))]
        [(users-unsafe? stx) (cons '(unvouched) (marks stx))]
        [else (marks stx)]))
    (if (or where (pair? marked)) (apply vector (append (or where '(0 0)) (cons bare marked))) bare))

  (define forms
    (for/list ([stx (in-list (cdr (syntax->list module)))])
      (syntax-case stx (quote define-values)
        [(quote #:submodule) (set! defined (cons '() defined))]
        [(quote #:end) (when (pair? (cdr defined)) (set! defined (cdr defined)))]
        [(define-values names _)
         (set! defined (cons (append (syntax->list #'names) (car defined)) (cdr defined)))]
        [_ (void)])
      (form stx 'code)))
  (cons (bindings->list table) forms))
