#lang racket/base
;; From Typed Racket's representation of a type to that of search-types.rkt.

(require racket/list racket/match racket/promise "search-checker.rkt" "search-types.rkt")
(provide from-representation)

(define bases (make-hash))

(define (printed representation)
  (define text (format "~a" representation))
  (or (or-false (read (open-input-string text))) (string->symbol text)))

(define (base-of representation)
  (hash-ref! bases representation (λ () (base representation (delay (printed representation))))))

;; (Pair LEFT RIGHT), and so on: the fields differ little between versions.
(define (open representation)
  (define name (symbol->string (vector-ref (struct->vector representation) 0)))
  (cons (string->symbol (substring name (string-length "struct:")))
        ((checker 'rep/rep-utils 'Rep-values) representation)))

(define constructors
  #hasheq((Pair . Pairof) (MPair . MPairof) (Box . Boxof) (Weak-Box . Weak-Boxof) (Set . Setof)
          (Mutable-Vector . Mutable-Vectorof) (Immutable-Vector . Immutable-Vectorof)
          (Mutable-HashTable . Mutable-HashTable) (Immutable-HashTable . Immutable-HashTable)
          (Weak-HashTable . Weak-HashTable) (Promise . Promise) (Ephemeron . Ephemeronof)
          (ThreadCell . Thread-Cellof) (TreeList . TreeListof) (Param . Parameterof)))

;; `bound` names the de Bruijn indices, and `aliases` are those being unfolded.
(define (from-representation representation [bound '()] [aliases '()])
  (define (inner part) (from-representation part bound aliases))
  (define (fresh count)
    (for/list ([index count]) (string->symbol (format "t~a" (+ (length bound) index)))))
  (define (under names body) (from-representation body (append (reverse names) bound) aliases))
  (define (dots type index) `(dots ,(inner type) ,(if (symbol? index) index (list-ref bound index))))
  (match (open representation)
    [`(Univ) 'Any]
    [`(SequenceTop) 'SequenceTop]
    [`(Union ,@_) #:when (equal? representation (parse 'HashTableTop)) 'HashTableTop]
    [`(Union ,@_) #:when (equal? representation (parse 'VectorTop)) 'VectorTop]
    [`(Bottom) 'Nothing]
    [`(B ,index) #:when (< index (length bound)) `(var ,(list-ref bound index))]
    [`(Union ,_ ,base ,members ,@_) (union (remq 'Nothing (map inner (cons base members))))]
    [`(Intersection ,members ,@_) `(∩ ,@(map inner members))]
    [`(Mu ,body) (recursive (first (fresh 1)) (under (fresh 1) body))]
    [`(Struct ,(app own-struct (declaration name (? pair? parameters) _ _ _)) ,_ ,fields ,@_)
     (define found (for/list ([field fields]) (inner (second (open field)))))
     (define declared (map third (fields-of name (for/list ([it parameters]) `(var ,it)))))
     (define arguments (for/list ([it parameters]) (standing-for it declared found)))
     (if (andmap values arguments) `(struct ,name ,@arguments) '(unknown Any))]
    [`(,(or 'Name 'Struct 'StructTop 'App 'Prefab 'PrefabTop) ,head ,@rest)
     #:when (own-struct head)
     (match* ((own-struct head) (car (open representation)))
       [((declaration name '() _ _ _) (or 'Name 'Struct)) `(struct ,name)]
       [((declaration name _ _ _ _) 'App) `(struct ,name ,@(map inner (car rest)))]
       [(_ _) '(unknown Any)])]
    [`(DepFun ,domain ,precondition ,range)
     `(dep ,(map inner domain) ,(inner precondition) ,(inner range))]
    [`(Name ,(app syntax-e name) 0 #f)
     (if (memq name aliases)
         `(var ,name)
         (recursive name (from-representation ((checker 'types/resolve 'resolve-once) representation)
                                              bound (cons name aliases))))]
    [`(Poly ,(app fresh names) ,body) `(All ,names #f ,(under names body))]
    [`(PolyDots ,(app fresh names) ,body)
     `(All ,(drop-right names 1) ,(last names) ,(under names body))]
    [`(ListDots ,type ,index) `(List ,(dots type index))]
    [`(Mutable-HeterogeneousVector ,parts) `(Mutable-Vector ,@(map inner parts))]
    [`(Immutable-HeterogeneousVector ,parts) `(Immutable-Vector ,@(map inner parts))]
    [`(Sequence ,parts) `(Sequenceof ,@(map inner parts))]
    [`(SequenceDots ,parts ,type ,index) `(Sequenceof ,@(map inner parts) ,(dots type index))]
    [`(Fun (,arrow)) (inner arrow)]
    [`(Fun ,(? pair? arrows)) `(case-> ,@(map inner arrows))]
    [`(Arrow ,domain ,rest ,keywords ,range ,@_)
     `(fn ,(map inner domain) () ,(and rest (inner rest)) ,(map inner keywords) ,(inner range))]
    [`(Rest ,types) `(rest ,@(map inner types))]
    [`(RestDots ,type ,index) (dots type index)]
    [`(Keyword ,keyword ,type ,required?) (list keyword (inner type) required?)]
    [`(AnyValues ,_) 'AnyValues]
    [`(Values ,results) `(Values ,@(map inner results))]
    [`(ValuesDots ,results ,type ,index) `(Values ,@(map inner results) ,(dots type index))]
    [`(Result ,type ,(app open `(PropSet ,then ,else)) ,object ,@_)
     `(result ,(inner type) ,(inner then) ,(inner else) ,(path object))]
    [`(TrueProp) 'Top]
    [`(FalseProp) 'Bot]
    [`(TypeProp ,object ,type) `(: ,(path object) ,(inner type))]
    [`(NotTypeProp ,object ,type) `(! ,(path object) ,(inner type))]
    [`(AndProp ,props) `(and ,@(map inner props))]
    [`(OrProp ,props) `(or ,@(map inner props))]
    [`(LeqProp ,@_) '(: #f Any)]
    [`(,(app (λ (name) (hash-ref constructors name #f)) (? symbol? constructor)) ,@parts)
     `(,constructor ,@(map inner parts))]
    [`(Syntax ,part) #:when (equal? (open part) '(Univ)) (base-of representation)]
    [`(,(or 'Base 'BaseUnion 'Value 'Name 'Struct 'StructTop 'Fun 'Opaque) ,@_)
     (base-of representation)]
    [`(,(? (λ (name) (regexp-match? #rx"Top$" (symbol->string name)))) ,@_) (base-of representation)]
    [`(,name ,@_) `(unknown ,name)]))

;; What `type` has where `pattern` has the variable, or #f.
(define (standing-for name pattern type)
  (match* (pattern type)
    [(`(var ,(== name)) _) type]
    [((cons (or 'U '∩) _) _) #f]
    [((cons (? symbol? head) _) (cons other _)) #:when (not (eq? head other)) #f]
    [((cons a more) (cons b others)) (or (standing-for name a b) (standing-for name more others))]
    [(_ _) #f]))

(define (own-struct head)
  (cond [(identifier? head) (find-struct (syntax-e head))]
        [(struct? head) (own-struct (second (open head)))]
        [else (find-struct (if (pair? head) (car head) head))]))

(define (path object)
  (match (open object)
    [`(Path ,fields (,depth . ,index))
     (for/foldr ([inner `(arg ,depth ,index)]) ([field fields])
       (match (open field)
         ['(CarPE) (and inner `(car ,inner))]
         ['(CdrPE) (and inner `(cdr ,inner))]
         [_ #f]))]
    [_ #f]))

;; Typed Racket keeps `Vectorof` and `HashTable` as unions of their kinds.
(define (union members)
  (define (merge members whole kinds)
    (define parts
      (for/first ([it members] #:when (and (pair? it) (eq? (car it) (car kinds)))) (cdr it)))
    (define each (for/list ([kind kinds]) (cons kind parts)))
    (if (andmap (λ (it) (member it members)) each)
        (cons (cons whole parts) (remove* each members))
        members))
  (match (merge (merge members 'Vectorof '(Mutable-Vectorof Immutable-Vectorof))
                'HashTable '(Mutable-HashTable Immutable-HashTable Weak-HashTable))
    [(list only) only]
    [members `(U ,@members)]))

(define (recursive name body)
  (define (mentions? type) (not (equal? type (substitute type name 'Any))))
  (define (is-null? type) (and (base? type) (equal? (base-representation type) (parse 'Null))))
  (match body
    [`(U ,(? is-null?) (Pairof ,(and element (not (? mentions?))) (var ,(== name))))
     `(Listof ,element)]
    [_ (if (mentions? body) `(Rec ,name ,body) body)]))
