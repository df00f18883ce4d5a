#lang racket/base
;; A site is an expression of the expanded program, with what Typed Racket believes of it.

(require (only-in racket/match match)
         typed-racket/rep/type-rep
         typed-racket/rep/values-rep
         (only-in typed-racket/types/resolve resolve-once)
         (only-in typed-racket/types/tc-result tc-result: tc-results:)
         (only-in typed-racket/types/type-table is-ignored? maybe-type-of)
         (only-in typed-racket/utils/tc-utils current-type-names))

(provide make-watch watch-session watch-translator watch-type-names watch-suspects suspect!
         make-site site-form site-place site-results site-arrows site-ranges site-operand-types
         site-operator site-library? alternatives names-a-procedure? imported?
         (struct-out function) function-arrows arrow-domain arrow-range)

(struct watch (session translator type-names [suspects #:mutable]))
(define (make-watch session translator) (watch session translator (current-type-names) '()))

;; Notes that the module has met a known fault of the checker; see monitor-suspects.rkt.
(define (suspect! watch name)
  (set-watch-suspects! watch (cons name (remove name (watch-suspects watch)))))

;; `results` has the type of each value, or is #f if nothing is believed of them.
;; `arrows` are those that the checker chose for a call.
(struct site (place form operator library? results arrows operand-types))

;; One clause of a function.
(struct function (form formals place))

;; A call with keywords has an ignored operator, whose arrow is for other arguments.
(define (make-site watch place form operator operands)
  (site place form operator
        (and operator (from-library? operator (watch-session watch)))
        (and (not (finds-method? operator)) (result-types form))
        (if (and operator (not (is-ignored? operator)))
            (chosen-arrows operator (length operands))
            '())
        (map only-type operands)))

;; The checker files the type of a whole `send` under the call that looks up the method.
(define (finds-method? operator)
  (and (imported? operator) (eq? (syntax-e operator) 'find-method/who)))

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
  (define (procedure-type? type)
    (cond
      [(Union? type) (ormap procedure-type? (Union-ts type))]
      [(Intersection? type) (ormap procedure-type? (Intersection-ts type))]
      [(or (Mu? type) (Name? type) (App? type))
       (procedure-type? (with-handlers ([exn:fail? (λ (_) #f)]) (resolve-once type)))]
      [else (or (Fun? type) (DepFun? type) (Poly? type) (PolyDots? type) (Class? type) (Univ? type))]))
  (ormap procedure-type? (site-results site)))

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
      (and (path? file) ((session 'library?) file) #t)))
