#lang racket/base
;; What Typed Racket believes of an expression, and the words for a false belief.
;; Types are slow to print, so nothing is put into words until a check fails.

(require (only-in racket/keyword-transform syntax-procedure-converted-arguments-property)
         (only-in racket/match match)
         (only-in typed-racket/env/global-env type-env-map)
         typed-racket/rep/type-rep
         typed-racket/rep/values-rep
         (only-in typed-racket/types/tc-result tc-result: tc-results:)
         (only-in typed-racket/types/type-table maybe-type-of)
         (only-in typed-racket/utils/tc-utils current-type-names))

(provide make-watch watch-session watch-translator
         make-site site-form site-place site-results site-arrows site-ranges site-operand-types
         site-operator site-library? names-a-procedure? imported?
         (struct-out function) function-arrows arrow-domain arrow-range
         show show-values describe)

(struct watch (session translator type-names))
(define (make-watch session translator) (watch session translator (current-type-names)))

;; `results` has the type of each value, or is #f if nothing is believed of them.
;; `arrows` are those that the checker chose for a call.
(struct site (place form operator library? results arrows operand-types))

;; One clause of a function.
(struct function (form formals place))

(define (make-site watch place form operator operands)
  (site place form operator
        (and operator (from-library? operator (watch-session watch)))
        (result-types form)
        (if operator (chosen-arrows operator (length operands)) '())
        (map only-type operands)))

(define (result-types form)
  (match (maybe-type-of form)
    [(tc-results: results #f) (map (λ (it) (match it [(tc-result: type _ _) type])) results)]
    [_ #f]))

(define (only-type form)
  (define types (result-types form))
  (and types (= (length types) 1) (car types)))

;; An expression that was checked several times has the union of what it was given.
(define (alternatives form)
  (define type (only-type form))
  (if (Union? type) (Union-ts type) (list type)))

;; For a call, the checker adds each arrow that it uses to its operator's type.
(define (chosen-arrows operator count)
  (for*/list ([type (in-list (alternatives operator))]
              [arrow (in-list (cond [(DepFun? type) (list type)]
                                    [(and (Fun? type) (= (length (Fun-arrows type)) 1))
                                     (Fun-arrows type)]
                                    [else '()]))]
              #:when (arrow-domain arrow count))
    arrow))

(define (function-arrows function)
  (apply append (map Fun-arrows (filter Fun? (alternatives (function-form function))))))

;; The types of `count` arguments, or #f if the arrow does not take so many.
(define (arrow-domain arrow count)
  (define fixed (if (DepFun? arrow) (DepFun-dom arrow) (Arrow-dom arrow)))
  (define rest (and (Arrow? arrow) (Rest? (Arrow-rst arrow)) (Rest-tys (Arrow-rst arrow))))
  (define extra (- count (length fixed)))
  (and (or (zero? extra) (and rest (positive? extra)))
       (append fixed (build-list extra (λ (index) (list-ref rest (modulo index (length rest))))))))

;; The arrow's one result, with its propositions and object, or #f.
(define (arrow-range arrow)
  (define range (if (DepFun? arrow) (DepFun-rng arrow) (Arrow-rng arrow)))
  (and (Values? range) (= (length (Values-results range)) 1) (car (Values-results range))))

(define (site-ranges site) (filter values (map arrow-range (site-arrows site))))

;; A procedure takes its name from the variable that it is bound to, unless a
;; check comes between.
(define (names-a-procedure? site)
  (ormap (λ (type) (or (Fun? type) (Poly? type) (PolyDots? type) (Class? type) (Univ? type)))
         (site-results site)))

(define (defining-module form)
  (define binding (and (identifier? form) (identifier-binding form)))
  (and (list? binding)
       (let-values ([(name base) (module-path-index-split (car binding))]) name)
       (car binding)))

(define (imported? form) (and (defining-module form) #t))

(define (from-library? form session)
  (define module (defining-module form))
  (define name (and module (resolved-module-path-name (module-path-index-resolve module))))
  (define file (if (pair? name) (car name) name))
  (or (and (symbol? name) (regexp-match? #rx"^#%" (symbol->string name)))
      (and (path? file) ((hash-ref session 'library?) file) #t)))

(define longest-text 2000)

(define (clip text)
  (if (> (string-length text) longest-text)
      (string-append (substring text 0 longest-text) "...")
      text))

(define (show watch rep)
  (parameterize ([current-type-names (watch-type-names watch)])
    (clip (format "~a" rep))))

;; Printing a value may run the program's code, which may raise.
(define (show-values . values)
  (parameterize ([error-print-width longest-text] [print-as-expression #t] [print-graph #f])
    (define texts
      (for/list ([value (in-list values)])
        (with-handlers ([void (λ (_) "#<unprintable>")]) (format "~e" value))))
    (if (= (length texts) 1) (car texts) (format "~a" (cons 'values texts)))))

(define (show-form form)
  (parameterize ([print-reader-abbreviations #t]) (clip (format "~s" (syntax->datum form)))))

;; The fields of a belief at `site`. `blamed` is the call or test that led to it.
(define (describe watch site blamed arrow)
  (append (place-fields (site-place site))
          (if blamed `((blamed ,@(call-fields watch blamed arrow))) '())))

(define (place-fields form)
  `((file ,(format "~a" (syntax-source form)))
    (line ,(or (syntax-line form) 1))
    (column ,(or (syntax-column form) 0))
    (expression ,(show-form form))))

(define (call-fields watch site arrow)
  (define operator (and (identifier? (site-operator site)) (as-written (site-operator site))))
  (define library? (and operator (site-library? site)))
  (define shown (or arrow (and (pair? (site-arrows site)) (car (site-arrows site)))))
  `(,@(place-fields (site-place site))
    ,@(if library? `((function ,(symbol->string (exported-name operator)))) '())
    ,@(if library? (entry-fields operator) '())
    ,@(if shown `((arrow ,(show watch (if (Arrow? shown) (make-Fun (list shown)) shown)))) '())
    (types ,@(for/list ([type (in-list (site-operand-types site))]) (show watch (or type Univ))))))

;; A function with optional arguments is called through a helper of another name.
(define (as-written operator)
  (let first ([it (or (syntax-procedure-converted-arguments-property operator) operator)])
    (if (pair? it) (first (car it)) it)))

(define (exported-name id)
  (define binding (identifier-binding id 0))
  (if (list? binding) (cadddr binding) (syntax-e id)))

;; The keys of the checker's table are the very identifiers in its sources.
(define (entry-fields operator)
  (or (for/first ([id (in-list (type-env-map (λ (id type) id)))]
                  #:when (and (syntax-line id) (free-identifier=? id operator 0 0)))
        `((entry-file ,(format "~a" (syntax-source id))) (entry-line ,(syntax-line id))))
      '()))
