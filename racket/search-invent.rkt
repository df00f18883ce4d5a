#lang racket/base
;; Small types at random, and their neighbours: the types that differ in one place.
;; A judgment that errs does so between neighbours, since it must be nearly right.

(require racket/list racket/match "search-dice.rkt" "search-types.rkt")
(provide invent invent-arrow invent-prop invent-structs neighbour family generalize
         expressible positions notable)

;; Each with a few that are wider, narrower or beside it.
(define leaves
  '([Integer Natural Number Any String] [String Any Symbol] [Symbol 'a Any String] ['a Symbol 'b]
    [Any Integer String Boolean Procedure] [Boolean False True Any] [False Boolean Null]
    [True Boolean] [Null (Listof Integer) Any] [Natural Integer Zero] [Number Integer Flonum]))

(define (leaf) (choose [6 (pick '(Integer String Any))] [4 (car (pick leaves))]))

;; Each with the number of its parts, and those that are easily taken for it.
(define constructors
  '([Listof 1 Sequenceof Setof] [Pairof 2 MPairof List] [List 2 Pairof Immutable-Vector]
    [Boxof 1 Weak-Boxof Promise] [MPairof 2 Pairof] [Promise 1 Boxof] [Setof 1 Sequenceof Listof]
    [Vectorof 1 Mutable-Vectorof Immutable-Vectorof Sequenceof Vector]
    [Mutable-Vectorof 1 Vectorof Immutable-Vectorof Mutable-Vector]
    [Immutable-Vectorof 1 Vectorof Mutable-Vectorof Immutable-Vector]
    [Vector 2 Mutable-Vector Immutable-Vector] [Mutable-Vector 2 Vector Immutable-Vector]
    [Immutable-Vector 2 Vector Mutable-Vector]
    [HashTable 2 Mutable-HashTable Immutable-HashTable Weak-HashTable Sequenceof]
    [Mutable-HashTable 2 HashTable Weak-HashTable Immutable-HashTable]
    [Immutable-HashTable 2 HashTable Mutable-HashTable Sequenceof]
    [Weak-HashTable 2 HashTable Mutable-HashTable] [Sequenceof 1 Listof Vectorof]
    [Parameterof 2] [Thread-Cellof 1 Boxof] [Weak-Boxof 1 Ephemeronof] [Ephemeronof 1 Weak-Boxof]))

(define (top-of constructor)
  (match (symbol->string constructor)
    [(regexp "Vector") 'VectorTop]
    [(regexp "Hash") 'HashTableTop]
    ["Boxof" 'BoxTop]
    ["MPairof" 'MPairTop]
    ["Parameterof" 'Procedure]
    [_ 'Any]))

;; `variables` are types that may stand as leaves. `frames` has each enclosing arrow's domain.
(define (invent depth [variables '()] [frames '()])
  (define (part) (invent (- depth 1 (below 2)) variables frames))
  (define (build row) `(,(first row) ,@(for/list ([_ (second row)]) (part))))
  (if (<= depth 0)
      (if (and (pair? variables) (chance 60)) (pick variables) (leaf))
      (choose [6 (build (pick (take constructors 4)))]
              [6 (build (pick constructors))]
              [4 `(U ,(part) ,(part))]
              [1 `(∩ ,(part) ,(part))]
              [9 (invent-arrow depth variables frames)]
              [2 `(case-> ,@(some 2 3 (λ () (if (chance 60)
                                                    (plain-arrow (some 1 2 leaf) (part))
                                                    (expressible (plain (invent-arrow depth variables
                                                                                      frames)))))))]
              [2 (generalize (invent-arrow depth variables frames))]
              [2 (let ([name (fresh-name)])
                   `(Rec ,name (U ,(leaf) ,(let ([row (pick constructors)])
                                             `(,(first row) ,@(rest (rest (build row)))
                                               (var ,name))))))]
              [1 (let ([type (part)]) `(Refine ,type ,(invent-prop (paths 'self type))))]
              [(if (null? (current-structs)) 0 7)
               (let ([it (pick (current-structs))])
                 `(struct ,(declaration-name it)
                          ,@(map (λ (_) (part)) (declaration-parameters it))))])))

(define (fresh-name) (string->symbol (format "t~a" (below 1000))))

;; The object and its parts, each with its type.
(define (paths object type)
  (cons (cons object type)
        (match type
          [`(Pairof ,left ,right) (append (paths `(car ,object) left) (paths `(cdr ,object) right))]
          [`(U ,@members) (append-map (λ (member) (cdr (paths object member))) members)]
          ['Any #:when (chance 10) `([(,(pick '(car cdr)) ,object) . Any])]
          [_ '()])))

(define (objects frames)
  (for*/list ([(domain depth) (in-indexed frames)]
              [(type index) (in-indexed domain)]
              [path (paths `(arg ,depth ,index) type)])
    path))

(define (invent-prop objects)
  (define (atom)
    (match-define (cons object type) (pick objects))
    `(,(pick '(: : !)) ,object
      ,(match type
         [`(U ,@members) #:when (chance 70) (pick members)]
         [`(Pairof ,@_) #:when (chance 70) `(Pairof ,(leaf) ,(leaf))]
         [_ (choose [4 (pick '(Integer String))]
                    [2 (car (pick leaves))] [1 `(Pairof ,(leaf) ,(leaf))] [1 (invent 1)])])))
  (if (null? objects)
      (pick '(Top Top Bot))
      (choose [12 (atom)] [2 `(and ,(atom) ,(atom))] [2 `(or ,(atom) ,(atom))] [1 'Bot] [3 'Top])))

(define/match (negate prop)
  [(`(: ,@rest)) `(! ,@rest)]
  [(`(! ,@rest)) `(: ,@rest)]
  [(`(and ,@props)) `(or ,@(map negate props))]
  [(`(or ,@props)) `(and ,@(map negate props))]
  [('Top) 'Bot]
  [('Bot) 'Top])

(define (invent-keyword keyword part) (list keyword (part) (chance 40)))

(define (invent-arrow depth [variables '()] [frames '()])
  (define (part) (invent (- depth 1 (below 2)) variables frames))
  ;; A proposition says something only of an argument that may be several things.
  (define telling? (chance 40))
  (define (parameter)
    (if (and telling? (chance 75))
        (pick '(Any Any Any (U Integer String) (Pairof Any Any)
                    (Pairof (U Integer String) (Pairof Any Any))))
        (part)))
  (define domain (some (if (chance 85) 1 0) 2 parameter))
  (define inside (cons domain frames))
  (define (result) (invent (- depth 1 (below 2)) variables inside))
  (define (telling object)
    (define then (invent-prop (objects inside)))
    `(Values (result ,(if object (cdr object) (choose [4 'Boolean] [1 (result)]))
                     ,then ,(if (chance 50) (negate then) (invent-prop (objects inside)))
                     ,(and object (car object)))))
  (define own (objects (list domain)))
  (define (weight for-telling other) (if telling? for-telling other))
  (choose [(weight 0 3) (plain-arrow domain (result))]
          [(weight 3 0) `(fn ,domain () #f () ,(telling #f))]
          [(if (null? domain) 0 (weight 3 1))
           `(dep ,domain ,(if (chance 30) (invent-prop own) 'Top)
                 ,(choose [2 (telling #f)] [1 (telling (pick own))] [1 (returns (result))]))]
          [(weight 0 5)
           `(fn ,domain ,(some 0 (below 3) part)
                  ,(choose [3 #f] [2 `(rest ,(part))] [1 `(rest ,(part) ,(part))])
                  ,(for/list ([keyword '(#:j #:k)] #:when (chance 30)) (invent-keyword keyword part))
                  ,(returns (result)))]
          [(weight 0 1)
           `(fn ,domain () #f () ,(choose [1 'AnyValues] [3 (apply returns (some 0 2 result))]))]))

(define/match (plain arrow)
  [(`(dep ,domain ,_ ,range)) `(fn ,domain () #f () ,range)]
  [(`(fn ,domain ,_ ,rest ,keywords ,range)) `(fn ,domain () ,rest ,keywords ,range)])

;; Each type within the type, with the procedure that puts another in its place, and its frames.
(define (positions type [frames '()])
  (define (within put part [frames frames])
    (for/list ([position (positions part frames)])
      (match-define (list inner put-inner inner-frames) position)
      (list inner (λ (new) (put (put-inner new))) inner-frames)))
  ;; Walks the lists that are no types themselves: results, keywords, propositions and so on.
  (define (among put items frames)
    (append*
     (for/list ([item items] [index (in-naturals)])
       (define (put-item new) (put (list-set items index new)))
       (match item
         [`(,(and head (or ': '! (? keyword?))) ,first ,second)
          (if (keyword? head)
              (within (λ (new) (put-item (list head new second))) first frames)
              (within (λ (new) (put-item (list head first new))) second frames))]
         [`(result ,type ,then ,else ,object)
          (among (λ (new) (put-item `(result ,@new ,object))) (list type then else) frames)]
         [`(dots ,type ,name) (within (λ (new) (put-item `(dots ,new ,name))) type frames)]
         [`(,(and head (or 'and 'or 'rest 'Values)) ,@parts)
          (among (λ (new) (put-item (cons head new))) parts frames)]
         [(or #f 'Top 'Bot 'AnyValues) '()]
         [_ (within put-item item frames)]))))
  (define (field index frames)
    (among (λ (new) (list-set type index (car new))) (list (list-ref type index)) frames))
  (define (fields index) (among (λ (new) (list-set type index new)) (list-ref type index) frames))
  (cons (list type values frames)
        (match type
          [(or (? leaf?) `(,(or 'var 'unknown) ,_)) '()]
          [`(fn ,domain ,@_)
           (append (fields 1) (fields 2) (field 3 frames) (fields 4) (field 5 (cons domain frames)))]
          [`(dep ,domain ,@_)
           (append (fields 1) (field 2 (cons domain frames)) (field 3 (cons domain frames)))]
          [`(,(or 'All 'Rec) ,@_) (field (sub1 (length type)) frames)]
          [`(struct ,name ,@arguments) (among (λ (new) `(struct ,name ,@new)) arguments frames)]
          [`(,head ,@parts) (among (λ (new) (cons head new)) parts frames)])))

;; Puts variables in the place of some parts of a function's type.
(define (generalize arrow)
  (define (abstract type name)
    (define chosen (first (pick (positions type))))
    (for/fold ([type type]) ([_ 5])
      (match (filter (λ (it) (or (equal? (first it) chosen) (and (leaf? (first it)) (chance 15))))
                     (cdr (positions type)))
        ['() type]
        [found ((second (pick found)) `(var ,name))])))
  (define names (remove-duplicates (some 1 2 fresh-name)))
  (match (foldl (λ (name type) (abstract type name)) arrow names)
    [`(fn ,domain ,_ ,_ ,_ ,range)
     #:when (chance 20)
     (define each (pick `((var more) (var more) (Listof (var more)) (Boxof (var more)) ,(leaf))))
     (expressible
      `(All ,names more
            (fn ,domain () (dots ,each more) ()
                ,(if (chance 50) range (returns `(List (dots ,each more)))))))]
    [body `(All ,names #f ,body)]))

;; Without what Typed Racket's syntax cannot say: only a dependent arrow has an object,
;; and only one with a fixed number of arguments and results has propositions.
(define (expressible type)
  (match type
    [`(fn ,@parts)
     (match (map expressible parts)
       [`(,domain () #f () (Values (result ,type ,then ,else ,_)))
        `(fn ,domain () #f () (Values (result ,type ,then ,else #f)))]
       [`(,domain ,(? pair?) ,(and rest `(dots ,@_)) ,_ ,range)
        (expressible `(fn ,domain () ,rest () ,range))]
       [`(,domain ,_ ,(and rest `(dots ,@_)) ,(? pair?) ,range)
        (expressible `(fn ,domain () ,rest () ,range))]
       [`(,@before (Values (result ,types ,@_) ...)) `(fn ,@before ,(apply returns types))]
       [parts `(fn ,@parts)])]
    [(? list?) (map expressible type)]
    [_ type]))

(define (without-one items)
  (if (null? items) items
      (let ([index (below (length items))]) (append (take items index) (drop items (add1 index))))))

(define (neighbour type)
  (match-define (list part put frames) (pick (positions type)))
  (expressible
   (put (choose [14 (nearby part frames)]
                [2 `(U ,part ,(choose [1 (leaf)] [1 (nearby part frames)]))]
                [1 `(∩ ,part ,(nearby part frames))]
                [1 (first (pick (positions part)))]
                [1 (pick '(Any Any Any Nothing))]))))

(define (nearby type frames)
  (define (other) (invent (below 2) '() frames))
  (match type
    [(? leaf?) (match (assoc type leaves) [#f (leaf)] [row (pick (cdr row))])]
    [`(,(and head (or 'U '∩ 'case->)) ,@parts)
     (choose [2 (pick parts)]
             [1 `(,head ,@(reverse parts))]
             [1 `(,head ,@parts ,(neighbour (pick parts)))]
             [1 (if (eq? head 'case->) `(U ,@parts) (merge parts))])]
    [`(Rec ,@_) (unfold type)]
    [`(Refine ,inner ,prop)
     (choose [1 inner] [2 `(Refine ,inner ,(nearby-prop prop (paths 'self inner)))])]
    [`(All ,names ,dotted ,body)
     (choose [3 (instantiate type (append (map (λ (_) (other)) names)
                                          (if dotted (some 0 2 other) '())))]
             [1 `(All ,(reverse names) ,dotted ,body)]
             [(if (null? names) 0 2)
              `(All ,names ,dotted ,((second (pick (positions body))) `(var ,(pick names))))])]
    [`(struct ,name ,@arguments)
     (define (related? it)
       (or (eq? (declaration-parent it) name)
           (eq? (declaration-name it) (declaration-parent (find-struct name)))))
     (match (filter related? (current-structs))
       ['() `(struct ,name ,@(reverse arguments))]
       [relatives `(struct ,(declaration-name (pick relatives)) ,@arguments)])]
    [`(,(or 'fn 'dep) ,@_) (nearby-arrow type frames)]
    [`(Parameterof ,in ,out)
     (pick `(,(plain-arrow '() out) ,(plain-arrow (list in) 'Void) (Parameterof ,out ,in) Procedure))]
    [`(,(? (λ (it) (assq it constructors)) head) ,@parts)
     (define alike (cddr (assq head constructors)))
     (define element (if (null? parts) (other) (pick parts)))
     (choose [4 `(,(pick alike) ,@parts)]
             [1 (top-of head)]
             [3 (match head
                  ['Listof (pick `((List ,element) (Pairof ,element ,type) (List ,element ,element)))]
                  [(or 'List 'Vector 'Mutable-Vector 'Immutable-Vector)
                   (pick `((,head ,@(without-one parts)) (,head ,@parts ,element)
                           (,(if (eq? head 'List) 'Listof (string->symbol (format "~aof" head)))
                            ,element)))]
                  ['Pairof `(Listof ,element)]
                  [_ `(,head ,@(reverse parts))])])]
    [_ (other)]))

;; (U (Boxof A) (Boxof B)) gives (Boxof (U A B)).
(define (merge members)
  (match members
    [`((,head ,@left) (,head ,@right) ,@_)
     #:when (and (assq head constructors) (= (length left) (length right)))
     `(,head ,@(map (λ (a b) (if (equal? a b) a `(U ,a ,b))) left right))]
    [_ (pick members)]))

(define (nearby-prop prop objects)
  (match prop
    [`(,(and sign (or ': '!)) ,object ,type)
     #:when (and (pair? objects) (chance 70))
     (choose [1 (negate prop)]
             [2 `(,sign ,(car (pick objects)) ,type)]
             [1 `(,(pick '(and or)) ,prop ,(invent-prop objects))])]
    [`(,(and head (or 'and 'or)) ,@props)
     (choose [1 (pick props)] [1 `(,(if (eq? head 'and) 'or 'and) ,@props)])]
    [_ (choose [1 'Top] [1 (invent-prop objects)])]))

(define (nearby-range range objects)
  (match range
    [`(Values (result ,type ,then ,else ,object))
     (define (result then else object) `(Values (result ,type ,then ,else ,object)))
     (choose [3 (result (nearby-prop then objects) else object)]
             [3 (result then (nearby-prop else objects) object)]
             [1 (result else then object)]
             [1 (result then else (and (pair? objects) (chance 70) (car (pick objects))))]
             [1 (returns type)]
             [1 (pick (list 'AnyValues (returns type type) (returns)))])]
    [`(Values ,@results) (choose [1 'AnyValues] [2 `(Values ,@(without-one results))])]
    ['AnyValues (returns (leaf))]))

(define (nearby-arrow arrow frames)
  (match arrow
    [`(dep ,domain ,precondition ,range)
     (define own (objects (cons domain frames)))
     (choose [2 (plain arrow)]
             [2 `(dep ,domain ,(nearby-prop precondition own) ,range)]
             [1 `(dep ,(if (chance 50) (reverse domain) (append domain (list (leaf)))) ,precondition
                      ,range)]
             [3 (match (nearby-range range own)
                  [(and range `(Values (result ,@_))) `(dep ,domain ,precondition ,range)]
                  [range `(fn ,domain () #f () ,range)])])]
    [`(fn ,domain ,optional ,rest ,keywords ,range)
     (define (with #:domain [domain domain] #:optional [optional optional] #:rest [rest rest]
                   #:keywords [keywords keywords] #:range [range range])
       `(fn ,domain ,optional ,rest ,keywords ,range))
     (define all (append domain optional))
     (define (like) (pick (append all (match rest [`(rest ,@types) types] [_ '()]) (list (leaf)))))
     (define single? (match range [`(Values (result ,@_)) #t] [_ #f]))
     (choose [2 (let-values ([(domain optional) (split-at all (below (add1 (length all))))])
                  (with #:domain domain #:optional optional))]
             [2 (with #:domain (choose [1 (without-one domain)]
                                       [1 (append domain (list (like)))] [1 (reverse domain)]))]
             [1 (with #:optional (if (chance 50)
                                     (without-one optional) (append optional (list (like)))))]
             [3 (with #:rest (choose [2 #f] [2 `(rest ,(like))] [1 `(rest ,(like) ,(like))]))]
             [(if (null? keywords) 1 4)
              (let* ([keyword (pick '(#:j #:k))]
                     [old (assq keyword keywords)]
                     [new (cond [(not old) (list (invent-keyword keyword like))]
                                [(chance 50) '()]
                                [else (list (list keyword (second old) (not (third old))))])])
                (with #:keywords (sort (append new (remq old keywords)) keyword<? #:key first)))]
             [4 (with #:range (nearby-range range (objects (cons domain frames))))]
             [(if (and single? (pair? domain)) 2 0) `(dep ,domain Top ,range)]
             [1 `(case-> ,(plain arrow) ,(plain (neighbouring-arrow arrow)))]
             [1 (generalize arrow)]
             [1 (if (chance 50) 'Procedure `(Parameterof ,(like) ,(like)))])]))

(define (neighbouring-arrow arrow)
  (match (neighbour arrow)
    [(and other `(,(or 'fn 'dep) ,@_)) other]
    [_ arrow]))

;; The seed and types a few steps from it.
(define (family seed size)
  (remove-duplicates
   (for/fold ([members (list seed)]) ([_ size])
     (cons (neighbour (if (chance 40) seed (pick members))) members))))

;; Two structs, each with a child. One pair has parameters.
(define (invent-structs [options
                         (λ () (append (if (chance 35) '(#:mutable) '())
                                       (if (chance 15) '(#:prefab) '())))])
  (define (pair-of parent child parameters)
    (define variables (for/list ([name parameters]) `(var ,name)))
    (define own (options))
    (define (fields names)
      (for/list ([name (take names (add1 (below 2)))])
        (define itself
          `(struct ,parent ,@(if (chance 50) variables (map (λ (_) (invent 1 variables)) variables))))
        (list name (parameterize ([current-structs '()])
                     (if (and (chance 20) (not (memq '#:prefab own)))
                         `(U Null ,((second (pick (positions (invent 1 variables)))) itself))
                         (invent (below 3) variables))))))
    (list (declaration parent parameters #f (fields '(a b)) own)
          (declaration child parameters parent (fields '(c d))
                       (remove-duplicates (append (remq '#:prefab (options))
                                                  (filter (λ (it) (eq? it '#:prefab)) own))))))
  (append (pair-of 'holder 'subholder (pick '((p) (p) (p q)))) (pair-of 'thing 'subthing '())))

;; The words for what is in a type. In a reduced question they stand for the cause.
(define (notable type)
  (define (of-range range)
    (match range
      [`(Values (result ,_ ,then ,else ,object))
       (append (if (equal? (list then else) '(Top Top)) '() '(proposition))
               (if (ormap (λ (it) (memq it '(car cdr))) (flatten (list then else))) '(path) '())
               (if object '(object) '()))]
      [_ '(values)]))
  (for*/list ([position (positions type)]
              [word (match (first position)
                      [`(fn ,_ ,optional ,rest ,keywords ,range)
                       (append '(arrow) (of-range range)
                               (if (null? optional) '() '(optional))
                               (if (null? keywords) '() '(keyword))
                               (match rest [#f '()] [`(rest ,_) '(rest)] [`(rest ,@_) '(rest-star)]
                                 [_ '(dots)]))]
                      [`(dep ,_ ,precondition ,range)
                       (append '(dependent) (of-range range)
                               (if (eq? precondition 'Top) '() '(precondition)))]
                      [`(struct ,name ,@_)
                       (match-define (declaration _ _ parent _ options) (find-struct name))
                       `(struct ,@(if parent '(parent) '())
                                ,@(map (λ (it) (string->symbol (keyword->string it))) options))]
                      [`(∩ ,@_) '(intersection)]
                      [`(case-> ,@_) '(overloading)]
                      [`(All ,@_) '(polymorphism)]
                      [`(,(or 'var 'quote 'unknown 'U) ,@_) '()]
                      ;; A fault with one kind of vector or table mostly shows with the others.
                      [`(,(app symbol->string head) ,@_)
                       (list (string->symbol
                              (regexp-replace #rx"^(im)?mutable-" (string-downcase head) "")))]
                      [_ '()])])
    word))
