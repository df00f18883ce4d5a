#lang racket/base
;; From a program that fails in the model to a small one that Typed Racket accepts.

(require racket/list racket/match racket/pretty racket/string
         "search-checker.rkt" "search-model.rkt" "search-trials.rkt" "search-types.rkt")
(provide prune witness describe symptom spell module-text)

;; A part of the error that Racket prints for this failure.
(define (symptom failure)
  (if (refutation? failure)
      (refutation-symptom failure)
      (car (regexp-match #rx"arity mismatch|contract violation|broke its own contract|^[^\n]*"
                         (exn-message failure)))))

(define (describe failure)
  (match failure
    [(refutation what type value _)
     (cond [type (format "~a, but it is ~e" (claim what type) value)]
           [(equal? what "a procedure") (format "the type promises a procedure, but it is ~e" value)]
           [value (format "the type promises ~a, but ~a" what
                          (if (list? value) (format "there are ~a" (length value))
                              (if (procedure? value) "this one is not" (format "it is ~e" value))))]
           [else (claim what type)])]
    [_ (string-normalize-spaces (string-join (take-up-to (string-split (exn-message failure) "\n") 3)
                                             ";"))]))

(define (take-up-to items count) (take items (min count (length items))))

(define (claim what type)
  (if type
      (format "~a should ~a of type ~a" (string-trim what " that is not" #:left? #f)
              (if (string-suffix? what " that is not") "not be" "be") (abbreviated (show type)))
      (format "the proposition ~a is false" what)))

(define (abbreviated datum)
  (parameterize ([print-reader-abbreviations #t] [error-print-width 200]) (format "~.s" datum)))

;; Leaves out statements and elements for as long as the forms `fails?`.
(define (prune forms fails?)
  (define (without-one items)
    (for/list ([index (length items)]) (append (take items index) (drop items (add1 index)))))
  (define (smaller term)
    (append (match term
              [`(do ,@statements) (map (λ (it) `(do ,@it)) (without-one statements))]
              [`(ann (,(and maker (or 'list 'vector 'vector-immutable 'set)) ,@elements)
                     ,(and type `(,(or 'Listof 'Vectorof 'Mutable-Vectorof 'Setof) ,_)))
               (map (λ (it) `(ann (,maker ,@it) ,type)) (without-one elements))]
              [_ '()])
            (match term
              [`(,(or 'quote 'is? 'refuted 'racket) ,@_) '()]
              [`(ann ,inner ,type) (map (λ (it) `(ann ,it ,type)) (smaller inner))]
              [(? list?) (for*/list ([index (length term)] [part (smaller (list-ref term index))])
                           (list-set term index part))]
              [_ '()])))
  (let shrink ([forms forms] [passed 0])
    (define candidates (drop (smaller forms) (min passed (length (smaller forms)))))
    (match (index-where candidates fails?)
      [#f forms]
      [index (shrink (list-ref candidates index) (+ passed index))])))

;; The kinds of value that Typed Racket's types tell apart, each with its predicate.
(define kinds
  `([flonum? . ,flonum?] [exact-integer? . ,exact-integer?] [real? . ,real?] [number? . ,number?]
    [string? . ,string?] [bytes? . ,bytes?] [symbol? . ,symbol?] [char? . ,char?]
    [keyword? . ,keyword?] [boolean? . ,boolean?] [null? . ,null?] [pair? . ,pair?]
    [vector? . ,vector?] [box? . ,box?] [hash? . ,hash?] [void? . ,void?] [path? . ,path?]
    [eof-object? . ,eof-object?] [procedure? . ,procedure?]))

(define (kind-of value) (for/first ([kind kinds] #:when ((cdr kind) value)) (car kind)))

(define predicates
  #hasheq((Integer . exact-integer?) (Number . number?) (Real . real?) (Flonum . flonum?)
          (Float . flonum?) (String . string?) (Symbol . symbol?) (Boolean . boolean?) (False . not)
          (Null . null?) (Char . char?) (Bytes . bytes?) (Void . void?) (Procedure . procedure?)
          (BoxTop . box?) (VectorTop . vector?) (HashTableTop . hash?) (MPairTop . mpair?)))

;; The forms in Typed Racket. `annotations` is 'none, 'outer, 'arrows or 'all. With a `kind`, a value
;; is shown to be outside its type by that predicate and not by the type's own.
(define (spell forms annotations [kind #f])
  (define names (make-hasheq))
  (define (name-of variable)
    (hash-ref! names variable (λ () (string->symbol (format "v~a" (add1 (hash-count names)))))))
  (define (occurs? name term)
    (or (eq? name term) (and (pair? term) (or (occurs? name (car term)) (occurs? name (cdr term))))))
  (define (spelled term keep?)
    (define (inner term) (spelled term keep?))
    (define (statements terms)
      (append-map (match-lambda [`(do ,@parts) (statements parts)] [term (list (inner term))]) terms))
    (define (body terms)
      (match (statements terms) ['() '((void))] [spelled spelled]))
    (define/match (formals parts)
      [('()) '()]
      [(`(#:rest [,name : ,type])) `[,(inner name) : ,(show type) *]]
      [(`(#:rest ,name)) (inner name)]
      [((? symbol?)) (inner parts)]
      [(`([,name : ,type ,@default] ,@more))
       (cons `[,(inner name) ,@(if type `(: ,(show type)) '()) ,@(map inner default)] (formals more))]
      [((cons other more)) (cons (inner other) (formals more))])
    (match term
      [(? symbol?) (if (symbol-interned? term) term (name-of term))]
      [(? declaration?) (show-declaration term)]
      [(or (not (? pair?)) `(quote ,_)) term]
      [`(ann ,value ,type)
       (if (and keep? (not (eq? annotations 'none)) (or (eq? annotations 'all) (parse (show type))))
           `(ann ,(spelled value (eq? annotations 'all)) ,(show type))
           (inner value))]
      [`(select ,value ,arrow)
       (if (eq? annotations 'arrows) `(ann ,(inner value) ,(show arrow)) (inner value))]
      [`(verbatim ,form) form]
      [`(racket ,value) (inner value)]
      [`(cast ,value ,type) `(cast ,(inner value) ,(show type))]
      [`(inst ,value ,@types)
       (if (eq? annotations 'none) (inner value) `(inst ,(inner value) ,@(map show types)))]
      [`(unless (is? ,_ ,value) ,refuted) #:when kind `(when (,kind ,(inner value)) ,(inner refuted))]
      [`(unless (not ,test) ,statement) (inner `(when ,test ,statement))]
      [`(is? ,(app show type) ,value)
       `(,(hash-ref predicates type (λ () `(make-predicate ,type))) ,(inner value))]
      [`(refuted ,what ,type ,_) `(add1 ,(claim what type))]
      ['(stop) '(raise 'stop)]
      [`(do ,@parts) (match (body parts) [(list only) only] [several `(begin ,@several)])]
      [`(let ([,variables ,values] ...) (let-values ([,results (,operator ,@operands)]) ,@rest))
       #:when (ormap (λ (it) (not (occurs? it rest))) variables)
       (define-values (kept used-once)
         (partition (λ (it) (occurs? (car it) rest)) (map list variables values)))
       (define (in-place operand)
         (match (assq operand used-once) [#f operand] [(list _ value) value]))
       (inner `(let ,kept (let-values ([,results (,operator ,@(map in-place operands))]) ,@rest)))]
      [`(let () ,only) (inner only)]
      [`(let-values ([(,name) ,value]) ,@rest) (inner `(let ([,name ,value]) ,@rest))]
      [`(let ,(? list? bindings) ,@rest) `(let ,(formals bindings) ,@(body rest))]
      [`(for ([(,name) ,sequence]) ,@rest) `(for ([,(inner name) ,(inner sequence)]) ,@(body rest))]
      [`(,(and head (or 'when 'unless 'let-values 'for 'parameterize)) ,first ,@rest)
       `(,head ,(inner first) ,@(body rest))]
      [`(lambda ,parts ,@rest) `(lambda ,(formals parts) ,@(body rest))]
      [`(case-lambda [,parts ,@bodies] ...)
       `(case-lambda ,@(for/list ([parts parts] [rest bodies]) `[,(formals parts) ,@(body rest)]))]
      [`(define (,name . ,parts) : ,type ,@rest)
       `(define (,name . ,(formals parts)) : ,(show type) ,@(body rest))]
      [`(define ,name : ,type ,value) `(define ,(inner name) : ,(show type) ,(inner value))]
      [_ (map inner term)]))
  (define/match (top-level form)
    [(`(do ,@parts)) (append-map top-level parts)]
    [(_) (list (spelled form #t))])
  (append-map top-level forms))

(define beyond-racket
  (parameterize ([current-namespace library-namespace])
    (for*/hasheq ([library further-libraries]
                  #:when (installed? library)
                  [name (remq* (exports-of 'racket) (exports-of library))])
      (values name library))))

;; A module in the smaller language is confirmed in less time.
(define beyond-base?
  (parameterize ([current-namespace library-namespace])
    (define names
      (for/hasheq ([name (remq* (exports-of 'racket/base) (exports-of 'racket))]) (values name #t)))
    (λ (word) (and (hash-ref names word #f) (not (memq word '(-> ->* case-> ... _ else)))))))

(define (with-requires forms libraries)
  (define needed (filter-map (λ (it) (hash-ref beyond-racket it #f)) (flatten forms)))
  (match (remove-duplicates (append libraries needed))
    ['() forms]
    [all (cons `(require ,@all) forms)]))

(define (module-text forms [libraries '()])
  (parameterize ([pretty-print-columns 100]
                 [pretty-print-current-style-table
                  (pretty-print-extend-style-table #f '(for parameterize module) '(let let define))])
    (string-append* (if (ormap beyond-base? (flatten forms))
                        "#lang typed/racket\n" "#lang typed/racket/base\n")
                    (for/list ([form (with-requires forms libraries)])
                      (string-append (pretty-format form #:mode 'write) "\n")))))

;; The text of the plainest spelling of the forms that Typed Racket accepts, or #f.
(define (witness forms failure [libraries '()] #:finish [finish values])
  (define kind (and (refutation? failure) (kind-of (refutation-value failure))))
  (define (accepted? spelled) (count-question!) (accepts? (with-requires spelled libraries)))
  (define spellings
    (remove-duplicates
     (for*/list ([kind (list #f kind)] [annotations '(all outer arrows none)])
       (spell forms annotations kind))))
  (define plainest (findf accepted? (sort spellings < #:key (λ (it) (length (flatten it))))))
  (unless plainest
    (log-search-debug "refused: ~a~a" (module-text (car spellings)) (describe failure)))
  (and plainest (module-text (finish plainest) libraries)))
