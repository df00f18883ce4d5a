#lang racket/base
;; The fields that tell of a false belief. Types are slow to print, so nothing is
;; put into words until a check fails.

(require (only-in racket/keyword-transform syntax-procedure-converted-arguments-property)
         (only-in typed-racket/env/global-env type-env-map)
         typed-racket/rep/type-rep
         (only-in typed-racket/types/subtype subtype)
         (only-in typed-racket/utils/tc-utils current-type-names)
         "monitor-sites.rkt")

(provide show show-types show-values show-at-call site-fields call-fields about-field form-field)

(define longest-text 2000)

(define (clip text)
  (if (> (string-length text) longest-text)
      (string-append (substring text 0 longest-text) "...")
      text))

(define (show watch rep)
  (parameterize ([current-type-names (watch-type-names watch)])
    (clip (format "~a" rep))))

(define (show-types watch types)
  (if (= (length types) 1)
      (show watch (car types))
      (format "~a" (cons 'Values (map (λ (type) (show watch type)) types)))))

;; Printing a value may run the program's code, which may raise.
(define (show-values . values)
  (parameterize ([error-print-width longest-text] [print-as-expression #t] [print-graph #f])
    (define texts
      (for/list ([value (in-list values)])
        (with-handlers ([void (λ (_) "#<unprintable>")]) (format "~e" value))))
    (if (= (length texts) 1) (car texts) (format "~a" (cons 'values texts)))))

(define (show-form form)
  (parameterize ([print-reader-abbreviations #t]) (clip (format "~s" (syntax->datum form)))))

;; A part of an arrow's range, with the call's operands in place of their numbers:
;;   (: (0 0) String) at (f x)  is  (: x String)
(define (show-at-call watch rep site)
  (define written (or (syntax->list (site-place site)) '()))
  (define (operand whole digits)
    (define index (add1 (string->number digits)))
    (if (and (= (length written) (add1 (length (site-operand-types site)))) (< index (length written)))
        (show-form (list-ref written index))
        (format "argument-~a" index)))
  (regexp-replace* #px"\\(0 (\\d+)\\)" (show watch rep) operand))

;; Racket's own word for a type's constructor tells apart the faults of one function.
(define (about-field type)
  (if (or (not type) (Base? type) (BaseUnion? type) (Univ? type) (Bottom? type))
      '()
      `((about ,(symbol->string (object-name type))))))

(define (head-of form)
  (define datum (syntax-e form))
  (and (pair? datum) (identifier? (car datum)) (car datum)))

(define (form-field form)
  (if (head-of form) `((form ,(symbol->string (syntax-e (head-of form))))) '()))

(define (site-fields site)
  (define place (site-place site))
  `((file ,(format "~a" (syntax-source place)))
    (line ,(or (syntax-line place) 1))
    (column ,(or (syntax-column place) 0))
    (expression ,(show-form (if (identifier? (site-form site)) (site-form site) place)))))

;; `arrow` is the one that was meant, if that is known.
(define (call-fields watch site [arrow #f])
  (define shown (or arrow (and (pair? (site-arrows site)) (car (site-arrows site)))))
  (define types (map (λ (type) (or type Univ)) (site-operand-types site)))
  `(,@(site-fields site)
    ,@(if (site-library? site) (library-fields site) '())
    ,@(if shown `((arrow ,(show watch (if (Arrow? shown) (make-Fun (list shown)) shown)))) '())
    ,@(if (and shown (refuses? shown types)) '((refused #t)) '())
    (types ,@(map (λ (type) (show watch type)) types))))

(define (refuses? arrow types)
  (with-handlers ([exn:fail? (λ (_) #f)])
    (not (andmap subtype types (arrow-domain arrow (length types))))))

;; A macro such as `range` calls a helper, and so does a function with keywords.
;; The programmer knows the first name, and the checker's table may have either.
;; But `for` is not to blame for each call that lies somewhere inside its expansion.
(define (library-fields site)
  (define operator
    (let first ([it (or (syntax-procedure-converted-arguments-property (site-operator site))
                        (site-operator site))])
      (if (pair? it) (first (car it)) it)))
  (define head (head-of (site-place site)))
  (define by-macro? (and head (not (equal? (syntax-source operator) (syntax-source head)))))
  (define inserted?
    (and by-macro?
         (eq? operator (site-operator site))
         (not (equal? (syntax-source (site-form site)) (syntax-source head)))))
  (define name (exported-name (if (and by-macro? (not inserted?)) head operator)))
  `((function ,(symbol->string name))
    ,@(if inserted? '((inserted #t)) '())
    ,@(or (table-entry operator) (special-entry operator) (and by-macro? (table-entry head)) '())))

(define (exported-name id)
  (define binding (identifier-binding id 0))
  (if (list? binding) (cadddr binding) (syntax-e id)))

(define (entry-fields file line)
  `((entry-file ,(regexp-replace #rx"^.*/typed-racket-(lib|more)/" (format "~a" file) ""))
    (entry-line ,line)))

;; The keys of the checker's table are the very identifiers in its sources.
(define (table-entry operator)
  (for/first ([id (in-list (type-env-map (λ (id type) id)))]
              #:when (and (syntax-line id)
                          (regexp-match? #rx"typed" (format "~a" (syntax-source id)))
                          (free-identifier=? id operator 0 0)))
    (entry-fields (syntax-source id) (syntax-line id))))

;; A private helper's identifier is made from its quoted name, and has no place.
(define (special-entry operator)
  (define file (collection-file-path "base-special-env.rkt" "typed-racket" "base-env"))
  (define quoted (regexp (format "'~a " (regexp-quote (symbol->string (syntax-e operator))))))
  (and (file-exists? file)
       (with-input-from-file file
         (λ ()
           (for/first ([text (in-lines)] [line (in-naturals 1)] #:when (regexp-match? quoted text))
             (entry-fields file line))))))
