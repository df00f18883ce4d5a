#lang racket/base
;; Types as the searches see them: Typed Racket's own syntax, but for these.
;;
;;   (var NAME)                                   a variable of `All` or `Rec`
;;   (All (NAME ...) DOTTED-NAME-OR-#f TYPE)
;;   (dots TYPE NAME)                             `TYPE ... NAME`, in a list of types
;;   (struct NAME TYPE ...)                       one of `current-structs`
;;   (fn (TYPE ...) (OPTIONAL ...) REST ((KEYWORD TYPE REQUIRED?) ...) RANGE)
;;   (dep (TYPE ...) PRECONDITION RANGE)          the dependent arrow
;;   (Refine TYPE PROP)
;;   (unknown TEXT)                               no value is made for it, and any will do
;;   REST    #f, (rest TYPE ...+) or (dots TYPE NAME)
;;   RANGE   AnyValues or (Values (result TYPE THEN ELSE OBJECT-OR-#f) ...)
;;   PROP    Top, Bot, (: OBJECT TYPE), (! OBJECT TYPE), (and PROP ...) or (or PROP ...)
;;   OBJECT  self, (arg DEPTH INDEX), (car OBJECT) or (cdr OBJECT)

(require racket/list racket/match racket/promise)
(provide (struct-out base) (struct-out declaration) current-structs find-struct fields-of
         leaf? flat? returns plain-arrow substitute instantiate unfold show show-declaration)

;; A type without parts that came from Typed Racket. `syntax` is a promise.
(struct base (representation syntax))

;; Each field is (NAME TYPE). A child has its parent's parameters.
(struct declaration (name parameters parent fields options) #:transparent)

(define current-structs (make-parameter '()))

(define (find-struct name)
  (findf (λ (it) (eq? (declaration-name it) name)) (current-structs)))

;; (ACCESSOR SETTER-OR-#f TYPE) for each field, the parent's first.
(define (fields-of name arguments)
  (match-define (declaration _ parameters parent fields options) (find-struct name))
  (append (if parent (fields-of parent arguments) '())
          (for/list ([field (in-list fields)])
            (define (spell pattern) (string->symbol (format pattern name (first field))))
            (list (spell "~a-~a")
                  (and (memq '#:mutable options) (spell "set-~a-~a!"))
                  (for/fold ([type (second field)]) ([name parameters] [argument arguments])
                    (substitute type name argument))))))

(define (leaf? type) (or (not (pair? type)) (eq? (car type) 'quote)))

;; Whether one look at a value tells if it has the type, now and for ever.
(define (flat? type [bound '()])
  (match type
    [(? leaf?) #t]
    [`(var ,name) (and (memq name bound) #t)]
    [`(Rec ,name ,body) (flat? body (cons name bound))]
    [`(,(or 'U '∩ 'Pairof 'List 'Listof) ,@parts) (andmap (λ (part) (flat? part bound)) parts)]
    [_ #f]))

(define (returns . types) `(Values ,@(for/list ([type types]) `(result ,type Top Top #f))))

(define (plain-arrow domain range) `(fn ,domain () #f () ,(returns range)))

;; `replacement` is closed, so nothing is captured.
(define (substitute type name replacement)
  (let walk ([part type])
    (match part
      [`(var ,(== name)) replacement]
      [`(Rec ,(== name) ,_) part]
      [`(All ,names ,dotted ,_) #:when (memq name (cons dotted names)) part]
      [(? list?) (map walk part)]
      [_ part])))

;; With (A B) for `name`:
;;   (List (dots (Listof (var name)) name))
;;   (List (Listof A) (Listof B))
(define (spread type name replacements)
  (define (copies pattern)
    (for/list ([replacement replacements]) (substitute (walk pattern) name replacement)))
  (define (splice parts wrap)
    (append-map (match-lambda
                  [`(dots ,pattern ,(== name)) (map wrap (copies pattern))]
                  [part (list (walk part))])
                parts))
  (define (walk part)
    (match part
      [`(fn ,domain ,optional (dots ,pattern ,(== name)) ,keywords ,range)
       `(fn ,(append (walk domain) (copies pattern)) ,(walk optional) #f ,(walk keywords)
            ,(walk range))]
      [`(Values ,@results) `(Values ,@(splice results (λ (type) `(result ,type Top Top #f))))]
      [`(All ,_ ,(== name) ,_) part]
      [(? list?) (splice part values)]
      [_ part]))
  (walk type))

;; The arguments beyond the plain variables go to the dotted one.
(define (instantiate type arguments)
  (match-define `(All ,names ,dotted ,body) type)
  (for/fold ([body (if dotted (spread body dotted (drop arguments (length names))) body)])
            ([name names] [argument arguments])
    (substitute body name argument)))

(define (unfold type)
  (match-define `(Rec ,name ,body) type)
  (substitute body name type))

;; The type in Typed Racket's syntax. `depth` counts the arrows whose range it is in.
(define (show type [depth 0])
  (define (inner type) (show type depth))
  (match type
    [(? base?) (force (base-syntax type))]
    [(? leaf?) type]
    [`(,(or 'var 'unknown 'struct) ,name) name]
    [`(struct ,name ,@arguments) `(,name ,@(map inner arguments))]
    [`(Rec ,name ,body) `(Rec ,name ,(inner body))]
    [`(All ,names ,dotted ,body) `(All (,@names ,@(if dotted `(,dotted ...) '())) ,(inner body))]
    [`(Refine ,type ,prop) `(Refine [self : ,(inner type)] ,(show-prop prop depth))]
    [`(fn ,@_) (show-arrow type depth)]
    [`(dep ,domain ,precondition (Values (result ,range ,then ,else ,object)))
     (define names (for/list ([index (length domain)]) (argument-name depth index)))
     `(-> ,(for/list ([name names] [type domain]) `[,name : ,(inner type)])
          ,@(if (eq? precondition 'Top) '() `(#:pre ,names ,(show-prop precondition (add1 depth))))
          ,(show range (add1 depth))
          ,@(if (eq? then 'Top) '() `(#:+ ,(show-prop then (add1 depth))))
          ,@(if (eq? else 'Top) '() `(#:- ,(show-prop else (add1 depth))))
          ,@(if object `(#:object ,(show-object object (add1 depth))) '()))]
    [`(,constructor ,@parts) `(,constructor ,@(show-all parts depth))]))

(define (show-all types depth)
  (append-map (match-lambda
                [`(dots ,type ,name) `(,(show type depth) ... ,name)]
                [`(result ,type ,@_) (list (show type depth))]
                [type (list (show type depth))])
              types))

(define (show-arrow arrow depth)
  (match-define `(fn ,domain ,optional ,rest ,keywords ,range) arrow)
  (define (those required?)
    (for*/list ([keyword keywords]
                #:when (eq? (third keyword) required?)
                [word (list (first keyword) (show (second keyword) depth))])
      word))
  (define-values (shown-range props)
    (match range
      ['AnyValues (values range '())]
      [`(Values (result ,type Top Top ,_)) (values (show type (add1 depth)) '())]
      [`(Values (result ,type ,then ,else ,_))
       (values (show type (add1 depth))
               `(: #:+ ,(show-indexed then depth) #:- ,(show-indexed else depth)))]
      [`(Values ,@results) (values `(Values ,@(show-all results (add1 depth))) '())]))
  (define mandatory (show-all domain depth))
  (match* (optional rest (those #f))
    [('() #f '()) `(-> ,@mandatory ,@(those #t) ,shown-range ,@props)]
    [('() `(rest ,type) '()) `(-> ,@mandatory ,@(those #t) ,(show type depth) * ,shown-range)]
    [(_ `(dots ,@_) _) `(-> ,@mandatory ,@(show-all (list rest) depth) ,shown-range)]
    [(_ _ optional-keywords)
     `(->* (,@mandatory ,@(those #t))
           (,@(show-all optional depth) ,@optional-keywords)
           ,@(match rest
               [#f '()]
               [`(rest ,type) `(#:rest ,(show type depth))]
               [`(rest ,@types) `(#:rest-star ,(show-all types depth))])
           ,shown-range)]))

(define (argument-name depth index) (string->symbol (format "p~a~a" depth index)))

(define (show-object object depth)
  (match object
    [`(arg ,up ,index) (argument-name (- depth up 1) index)]
    [`(,field ,inner) `(,field ,(show-object inner depth))]
    ['self 'self]))

(define (show-prop prop depth)
  (match prop
    [`(,(or ': '!) #f ,_) 'Top]
    [`(,(and sign (or ': '!)) ,object ,type) `(,sign ,(show-object object depth) ,(show type depth))]
    [`(,connective ,@props) `(,connective ,@(for/list ([prop props]) (show-prop prop depth)))]
    [_ prop]))

;; A plain arrow's propositions name the arguments by number.
(define (show-indexed prop depth)
  (define/match (path object)
    [(`(arg 0 ,index)) (list index)]
    [(`(arg ,up ,index)) (list up index)]
    [(`(,field ,inner)) (cons field (path inner))]
    [('self) '(self)])
  (match prop
    [`(,(or ': '!) #f ,_) 'Top]
    [`(: ,object ,type) `(,(show type (add1 depth)) @ ,@(path object))]
    [`(! ,object ,type) `(! ,(show type (add1 depth)) @ ,@(path object))]
    [`(,connective ,@props) `(,connective ,@(for/list ([prop props]) (show-indexed prop depth)))]
    [_ prop]))

(define (show-declaration it)
  (match-define (declaration name parameters parent fields options) it)
  `(struct ,@(if (null? parameters) '() (list parameters)) ,name ,@(if parent (list parent) '())
     ,(for/list ([field fields]) `[,(first field) : ,(show (second field))])
     ,@options))
