#lang racket/base
;; What Typed Racket knows of imported bindings, written in its own syntax of types. A declared
;; name is `#&N`, the Nth binding, which then has one of the last two facts.
;;
;;   FACT  = (type TYPE ASSIGNED?)                           of a variable
;;         | (lax)                                           of one whose module's types may be false
;;         | (alias (VARIABLE ...) TYPE)
;;         | (struct (VARIABLE ...) PARENT PREDICATE FOREIGN? FIELD ...)  PARENT may be #f
;;   FIELD = (ACCESSOR TYPE MUTABLE?)                        without the inherited ones
;;
;; A type with no such syntax is `(%opaque NUMBER LABEL VARIABLE ...)`: equal numbers stand for one
;; function of the variables.

(require racket/list racket/match syntax/id-set
         "expand-bindings.rkt"
         typed-racket/env/lexical-env
         typed-racket/env/mvar-env
         typed-racket/env/struct-name-env
         typed-racket/env/type-alias-env
         typed-racket/env/type-constr-env
         typed-racket/env/type-name-env
         (only-in typed-racket/infer/infer infer)
         typed-racket/private/user-defined-type-constr
         typed-racket/rep/object-rep
         typed-racket/rep/prop-rep
         typed-racket/rep/type-constr
         typed-racket/rep/type-rep
         typed-racket/rep/values-rep
         typed-racket/standard-inits
         (only-in typed-racket/types/match-expanders Listof:)
         (only-in typed-racket/types/substitute t-subst-type)
         (only-in typed-racket/types/utils fv fi)
         (only-in typed-racket/utils/struct-info maybe-struct-info-wrapper-type))
(provide learn-variable! learn-type!)

(do-standard-inits)

;; The names of the base environment's types, the shortest of each.
(define base-names
  (let ([entries (type-alias-env-map cons)]
        [size (λ (entry) (string-length (symbol->string (syntax-e (car entry)))))])
    (for/hash ([entry (in-list (sort entries > #:key size))] #:unless (Name? (cdr entry)))
      (values (cdr entry) (car entry)))))

(define (bases type)
  (match type
    [(BaseUnion-bases: bases) bases]
    [(? Base?) (list type)]
    [_ '()]))

;; The named unions of base types, the largest first.
(define named-unions
  (sort (for/list ([(type id) (in-hash base-names)] #:when (BaseUnion? type)) (cons type (bases type)))
        > #:key length))

(define constructors
  #hasheq([Pair . Pairof] [MPair . MPairof] [Box . Boxof] [Channel . Channelof] [Promise . Promise]
          [Async-Channel . Async-Channelof] [ThreadCell . Thread-Cellof] [Ephemeron . Ephemeronof]
          [Weak-Box . Weak-Boxof] [CustodianBox . Custodian-Boxof] [Set . Setof] [Evt . Evtof]
          [Param . Parameterof] [Syntax . Syntaxof] [Future . Futureof] [TreeList . TreeListof]
          [Prompt-Tagof . Prompt-Tagof] [Continuation-Mark-Keyof . Continuation-Mark-Keyof]
          [Immutable-Vector . Immutable-Vectorof] [Mutable-Vector . Mutable-Vectorof]
          [Immutable-HeterogeneousVector . Immutable-Vector] [Mutable-HeterogeneousVector . Mutable-Vector]
          [Immutable-HashTable . Immutable-HashTable] [Mutable-HashTable . Mutable-HashTable]
          [Weak-HashTable . Weak-HashTable] [Sequence . Sequenceof]))

;; The unions that have a constructor of their own.
(define families
  '([Vectorof Mutable-Vectorof Immutable-Vectorof]
    [Vector Mutable-Vector Immutable-Vector]
    [HashTable Mutable-HashTable Immutable-HashTable Weak-HashTable]))

(define (learn! table id sort find)
  (define-values (number binding) (binding-number table id))
  (when (and binding (not (assq sort (binding-facts binding))))
    ;; A recursive type meets its own name.
    (set-binding-facts! binding (cons (cons sort #f) (binding-facts binding)))
    (define fact (find))
    (when fact (set-binding-facts! binding (cons fact (binding-facts binding)))))
  (box number))

(define (learn-variable! table id)
  (learn! table id 'variable
          (λ ()
            (define type (with-handlers ([exn:fail? (λ (_) #f)]) (lookup-id-type/lexical id #:fail (λ (_) #f))))
            (cond
              [(not (Type? type)) #f]
              [(lax? (module-path-index-resolve (car (identifier-binding id)))) '(lax)]
              [else (list 'type (spell table type #:outermost? #t) (and (is-var-mutated? id) #t))]))))

;; Whether a module is written in Optional or Shallow Typed Racket, which take untyped code at its word.
(define (lax? module)
  (define name (resolved-module-path-name module))
  (define imports (with-handlers ([exn:fail? (λ (_) '())]) (module->imports module)))
  (or (for*/or ([group (in-list imports)] #:when (eqv? (car group) 0) [import (in-list (cdr group))])
        (define-values (path _) (module-path-index-split import))
        (and (symbol? path)
             (regexp-match? #rx"^typed/racket/(base/)?(optional|shallow)$" (symbol->string path))))
      ;; A submodule may have the language of the module around it.
      (and (pair? name)
           (lax? (make-resolved-module-path (if (null? (cddr name)) (car name) (drop-right name 1)))))))

;; A struct has several names: its own, its type's, and those that it is exported under.
(define (canonical id)
  (match (lookup-type-alias id values (λ () #f))
    [(Name: target _ #t) (if (free-identifier=? id target) id (canonical target))]
    [_ (define type-name
         (and (not (lookup-type-name id (λ () #f)))
              (or (lookup-struct-name id)
                  (maybe-struct-info-wrapper-type (syntax-local-value id (λ () #f))))))
       (if (and type-name (not (free-identifier=? id type-name))) (canonical type-name) id)]))

(define (learn-type! table name)
  (define id (canonical name))
  (learn! table id 'name
          (λ ()
            (define (none) #f)
            (define declared (lookup-type-name id none))
            (define alias (lookup-type-alias id values none))
            (define (aliasing variables type) (list 'alias (map variable variables) (spell table type #:named? #f)))
            (match* (declared (lookup-type-constructor id))
              [((? Struct?) _) (structure table '() declared)]
              [((Poly-names: names (? Struct? body)) _) (structure table names body)]
              [(_ (struct* TypeConstructor ([real-trep-constr (user-defined-type-op names body _)])))
               (aliasing names body)]
              [((? Type?) _) (aliasing '() declared)]
              ;; A name for an `All` may be given arguments.
              [(_ _) (match alias
                       [(Poly-names: names body) (aliasing names body)]
                       [_ (and (Type? alias) (aliasing '() alias))])]))))

(define (structure table names type)
  (match-define (Struct: _ parent fields procedure _ predicate properties) type)
  (define (reference id) (let-values ([(number _) (binding-number table id)]) (and number (box number))))
  (define inherited (if parent (length (Struct-flds parent)) 0))
  (if procedure
      (list 'alias (map variable names) (opaque type))
      `(struct ,(map variable names)
         ,(and parent (learn-type! table (Struct-name parent)))
         ,(reference predicate)
         ,(and (or (renamed? predicate) (ormap opening? (free-id-set->list properties))) #t)
         ,@(for/list ([field (in-list (drop fields inherited))])
             (list (reference (fld-acc field)) (spell table (fld-t field)) (fld-mutable? field))))))

;; The predicate of a struct from `require/typed` is a macro for its contracted form.
(define (renamed? id)
  (define-values (_ target) (syntax-local-value/immediate id (λ () (values #f #f))))
  (and target #t))

;; Whether a struct property may make an instance some other kind of value too.
(define (opening? property)
  (or (memq (syntax-e property) '(prop:input-port prop:output-port))
      (not (rackets-own? (match (identifier-binding property) [(cons module _) module] [_ #f])))))

;; A type variable must not capture a type of its name, such as a struct `T`. Messages drop the suffix.
(define (variable name) (string->symbol (format "~a∙0" name)))

(define opaque-numbers (make-hash))

(define (opaque type)
  (define label
    (match type
      [(? Struct?) (symbol->string (syntax-e (Struct-name type)))]
      [(Distinction: name _ _) (symbol->string name)]
      [_ (symbol->string (object-name type))]))
  `(%opaque ,(hash-ref! opaque-numbers type (hash-count opaque-numbers)) ,label
            ,@(map variable (append (fv type) (fi type)))))

;; A result of the `outermost?` type may say less than Typed Racket knows. Elsewhere that could
;; make the type larger or smaller, so a function type that cannot be spelled exactly is opaque.
(define (spell table type #:outermost? [outermost? #f] #:named? [named? #t])
  (define (part type) (spell table type))
  (define (body type) (spell table type #:outermost? outermost?))
  (define (dotted type bound) (list (part type) '... (variable bound)))
  (match type
    [(Univ:) 'Any]
    [(Bottom:) 'Nothing]
    [(app (λ (type) (and named? (hash-ref base-names type #f))) (? values id)) (learn-type! table id)]
    [(? Base?) (Base-name type)]
    [(? BaseUnion?) `(U ,@(map part (cover type)))]
    [(F: name) (variable name)]
    [(Value: value) (if (eof-object? value) 'EOF (list 'quote (box (vector value))))]
    [(Name: id _ _) (learn-type! table id)]
    [(App: (Name: id _ _) arguments) (cons (learn-type! table id) (map part arguments))]
    [(Struct: id _ _ _ #f _ _) (learn-type! table id)]
    [(? Struct?) (or (instance table type) (opaque type))]
    [(StructTop: (Struct: id _ _ _ poly? _ _)) (if poly? (opaque type) (learn-type! table id))]
    [(Opaque: predicate) (list 'Opaque (learn! table predicate 'predicate (λ () #f)))]
    [(Instance: class) (list 'Instance (part class))]
    [(Struct-Property: (? Type? value) _)
     #:when outermost?
     (list 'Struct-Property (map variable (fv value)) (part value))]
    [(Listof: element) (list 'Listof (part element))]
    [(Mu-maybe-name: name inner) (list 'Rec (variable (if (pair? name) (car name) name)) (part inner))]
    [(Mu: name inner) (list 'Rec (variable (if (pair? name) (car name) name)) (part inner))]
    [(Poly-names: names inner) (list 'All (map variable names) (body inner))]
    [(PolyDots-names: names inner) (list 'All (append (map variable names) '(...)) (body inner))]
    [(ListDots: element bound) (cons 'List (dotted element bound))]
    [(Union: base members) (union (map part (if (Bottom? base) members (cons base members))))]
    [(Intersection: members (TrueProp:)) (cons '∩ (map body members))]
    [(Fun: arrows)
     (define cases (for/list ([arrow (in-list arrows)]) (spell-arrow table arrow outermost?)))
     (match (if outermost? (filter values cases) cases)
       [(list (? values sole)) sole]
       [(list (? values cases) ..1) (cons 'case-> cases)]
       [_ (if (null? arrows) 'Procedure (opaque type))])]
    [(app (λ (type) (hash-ref constructors (object-name type) #f)) (? values name))
     (cons name (map part (filter Type? (flatten (vector->list (struct->vector type))))))]
    [_ (opaque type)]))

;; Named unions and single base types that make up `type`.
(define (cover type)
  (define all (bases type))
  (for/fold ([chosen '()] [left all] #:result (append (reverse chosen) left))
            ([entry (in-list named-unions)]
             #:unless (equal? (car entry) type))
    (if (and (andmap (λ (base) (member base all)) (cdr entry)) (ormap (λ (base) (member base left)) (cdr entry)))
        (values (cons (car entry) chosen) (remove* (cdr entry) left))
        (values chosen left))))

(define (union members)
  (define joined
    (for*/fold ([members members]) ([family (in-list families)] [member (in-list members)])
      (define variants (and (pair? member) (for/list ([name (cdr family)]) (cons name (cdr member)))))
      (if (and variants (null? (remove* members variants)))
          (cons (cons (car family) (cdr member)) (remove* variants members))
          members)))
  (if (= (length joined) 1) (car joined) (cons 'U joined)))

;; A polymorphic struct's type, from the arguments that give its fields exactly their types.
(define (instance table type)
  (define id (canonical (Struct-name type)))
  (define (cells type) (for/list ([field (in-list (Struct-flds type))]) (make-Box (fld-t field))))
  (match (lookup-type-name id (λ () #f))
    [(Poly: names (? Struct? general))
     (define solution (infer names '() (cells type) (cells general) general))
     (and solution
          (cons (learn-type! table id)
                (for/list ([name (in-list names)])
                  (spell table (t-subst-type (hash-ref solution name))))))]
    [_ #f]))

(define (spell-arrow table arrow outermost?)
  (let/ec escape
    (define (part type) (spell table type))
    (define (inexact weaker) (if outermost? weaker (escape #f)))
    (define (subject object)
      (match object
        [(Path: (list (and elements (or (CarPE:) (CdrPE:))) ...) (cons 0 (? exact-integer? index)))
         #:when (< index (length (Arrow-dom arrow)))
         `(@ ,@(for/list ([element elements]) (if (CarPE? element) 'car 'cdr)) 0 ,index)]
        [_ #f]))
    (define (proposition prop)
      (match prop
        [(TrueProp:) 'Top]
        [(FalseProp:) 'Bot]
        [(TypeProp: (app subject (? values about)) type) (cons (part type) about)]
        [(NotTypeProp: (app subject (? values about)) type) (list* '! (part type) about)]
        [(AndProp: props) (cons 'and (map proposition props))]
        [(OrProp: props) (cons 'or (map proposition props))]
        [_ (inexact 'Top)]))
    (define (result-type result) (spell table (Result-t result) #:outermost? outermost?))
    (define (plain result)
      (match result
        [(Result: _ (PropSet: (TrueProp:) (TrueProp:)) (Empty:)) (result-type result)]
        [(Result: (Bottom:) _ _) 'Nothing]
        [_ (inexact (result-type result))]))
    (define further
      (match (Arrow-rst arrow)
        [#f '()]
        [(Rest: (list type)) (list (part type) '*)]
        [(RestDots: type bound) (list (part type) '... (variable bound))]
        [_ (escape #f)]))
    (define keywords
      (append* (for/list ([keyword (in-list (Arrow-kws arrow))])
                 (define entry (list (Keyword-kw keyword) (part (Keyword-ty keyword))))
                 (if (Keyword-required? keyword) entry (list entry)))))
    (define range
      (match (Arrow-rng arrow)
        [(Values: (list (and result (Result: (not (Bottom:)) (PropSet: then else) object))))
         #:when (and (null? further) (null? keywords) (not (and (TrueProp? then) (TrueProp? else))))
         (unless (Empty? object) (inexact #f))
         (list (result-type result) ': '#:+ (proposition then) '#:- (proposition else))]
        [(Values: (list result)) (list (plain result))]
        [(Values: results) (list (cons 'Values (map plain results)))]
        [(ValuesDots: results type bound)
         `((Values ,@(map plain results) ,(part type) ... ,(variable bound)))]
        [(AnyValues: _) '(AnyValues)]))
    `(-> ,@(map part (Arrow-dom arrow)) ,@keywords ,@further ,@range)))
