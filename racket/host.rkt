#lang racket/base
;; A warm checker. Nearly all of `raco make`'s time goes into instantiating Typed
;; Racket for the module at hand, so we begin one module, the host, and never
;; finish it. From inside its expansion, each program is handed to Typed Racket's
;; real `#%module-begin` as the host's whole body, alone and with a scope of its own.

(require racket/symbol "checker-state.rkt")
(provide call-with-host read-body run-time-forms needs-own-process?)

;; Calls `(use check)` from inside the host. `(check forms)` raises the errors
;; of the module with that body, or returns its code. `check` is #f if this
;; Typed Racket cannot be reused faithfully.
;;
;; If `use` returns such code, the host is finished with it as its body, and
;; the result is the name under which the module is then declared.
(define (call-with-host language use)
  (dynamic-require language 0)
  (eval `(module host-language '#%kernel
           (#%require (just-meta 0 (all-except ,language #%module-begin))
                      (rename ,language typed-module-begin #%module-begin)
                      (for-syntax '#%kernel))
           (#%provide (all-from-except ,language typed-module-begin)
                      (rename call-body #%module-begin))
           (define-syntaxes (call-body)
             (lambda (form)
               ((syntax-e (cadr (syntax-e form))) form (quote-syntax typed-module-begin))))))
  (define (body form typed-module-begin)
    (define code (use (reusable-checker form typed-module-begin)))
    (datum->syntax code (cons (car (syntax-e code)) (run-time-forms code))))
  (eval `(module host 'host-language ,body))
  ''host)

(define (reusable-checker form typed-module-begin)
  (define into-host (make-syntax-delta-introducer (datum->syntax form 'here) #f))
  (define (check forms)
    (define into-own-scope (make-syntax-introducer #t))
    (define body (into-own-scope (into-host (datum->syntax #f forms) 'add) 'add))
    (local-expand (datum->syntax form (cons typed-module-begin (syntax->list body)))
                  'module-begin
                  (list #'#%module-begin)))
  (with-handlers ([exn:fail? (λ (_) #f)])
    (check '())
    (define restore (save-checker-state))
    (define (check-alone forms) (restore) (check forms))
    (and (forgets? check-alone) check-alone)))

;; Programs that reuse each other's names, and whether each is well typed. They
;; also make the checker load the parts that it loads lazily.
(define probes
  '([#t (define-type T String) (struct s ([a : T])) (: x T) (define x (s-a (s "")))
        (define y 1) (set! y 2) (cast (for/list : (Listof Any) ([i '(1)]) i) (Listof Any))]
    [#f (add1 "delayed error") (ann 1 T)]
    [#f x]
    [#t (define-type T Number) (struct s ([a : T])) (define x (add1 (s-a (s 1))))
        (define y : Any 1) (if (number? y) (add1 y) 0)]
    [#f (: x String) (define x 1)]))

(define (forgets? check)
  (for/and ([probe (in-list probes)])
    (eq? (car probe)
         (with-handlers ([exn:fail:syntax? (λ (_) #f)])
           (parameterize ([current-error-port (open-output-bytes)])
             (check (cdr probe))
             #t)))))

;; Typed Racket adds submodules and macros for a module's clients. A program
;; that is only run has none, and they would cost a fresh checker each.
(define (run-time-forms code)
  (define for-clients
    (list #'module* #'begin-for-syntax #'define-syntax #'define-syntaxes #'#%provide #'provide))
  (define (same-at-run-time? a b) (free-identifier=? a b 0 0))
  (define (keep forms)
    (apply append
           (for/list ([form (in-list (syntax->list forms))])
             (syntax-case* form (begin) same-at-run-time?
               [(begin . inner) (keep #'inner)]
               [(head . _)
                (and (identifier? #'head)
                     (ormap (λ (it) (same-at-run-time? #'head it)) for-clients))
                '()]
               [_ (list form)]))))
  (syntax-case code ()
    [(_ . forms) (keep #'forms)]))

;; The body of the module in the file at `path`, or #f if the host cannot stand
;; in for it: it is in another language, does not read, or might load modules,
;; have submodules or run code of its own at compile time.
(define (read-body path language)
  (define names (list language (string->symbol (format "~a/deep" language))))
  (define readers
    (for*/list ([name (in-list names)]
                [reader (list `(submod ,name reader) (string->symbol (format "~a/lang/reader" name)))])
      reader))
  (define (only-our-reader reader)
    (if (member reader readers) reader (error 'read-body "another reader: ~a" reader)))
  (with-handlers ([exn:fail? (λ (_) #f)])
    (define-values (form rest)
      (call-with-input-file* path
        (λ (in)
          (port-count-lines! in)
          (parameterize ([read-accept-reader #t] [current-reader-guard only-our-reader])
            (values (read-syntax path in) (read-syntax path in))))))
    (define body
      (syntax-case* form (module) same-name?
        [(module name actual . forms)
         (and (eof-object? rest) (identifier? #'name) (memq (syntax-e #'actual) names))
         (syntax-case* #'forms (#%module-begin) same-name?
           [((#%module-begin . forms)) #'forms]
           [_ #'forms])]))
    (and (not (mentions? reaches-out body)) (syntax->list body))))

(define (same-name? a b) (eq? (syntax-e a) (syntax-e b)))

;; Judging by names errs only on the slow side.
(define (mentions? names datum)
  (cond
    [(syntax? datum) (mentions? names (syntax-e datum))]
    [(symbol? datum) (regexp-match? names (symbol->immutable-string datum))]
    [(keyword? datum) (regexp-match? names (keyword->string datum))]
    [(pair? datum) (or (mentions? names (car datum)) (mentions? names (cdr datum)))]
    [(vector? datum) (mentions? names (vector->list datum))]
    [(box? datum) (mentions? names (unbox datum))]
    [else #f]))

;; Whether a body might tell a thread from a process, or one expression from a module.
(define (needs-own-process? body)
  (mentions? #px"unsafe|eval|load|continuation|call/c|let/cc|abort|thread|place|future|plumber|logger|case-l"
             body))

(define reaches-out
  (pregexp (string-append "^#%|require|syntax|module|^include|expander|namespace|signature"
                          "|^(for-meta|for-label|for-template|all-from-out|contract-out"
                          "|with-type|define-new-subtype|declare-refinement|no-optimize)$")))
