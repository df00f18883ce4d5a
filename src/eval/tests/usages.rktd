;; Uses of the library that Typed Racket accepts. Each is checked after the definitions in usages.rs.

;; Paths
(λ ([p : (Pairof (U Integer String) Any)]) (if (string? (car p)) 0 (add1 (car p))))
(λ ([p : (Pairof (U Integer False) Any)]) (if (car p) (add1 (car p)) 0))
(λ ([l : (List Any Any)]) (if (number? (cadr l)) (add1 (cadr l)) 0))
(λ ([l : (List Any Any Any)]) (if (number? (third l)) (add1 (third l)) 0))
(λ ([l : (Listof (U Integer String))]) (if (and (pair? l) (string? (first l))) (string-length (first l)) 0))
(ann (list (caar entries) (cdar entries) (cadr integers) (cddr integers) (caddr integers)) (List Symbol Integer Integer (Listof Integer) Integer))
(ann (first (rest (list 1 "a"))) String)
(ann (map (inst car Symbol Integer) entries) (Listof Symbol))
(ann (map (inst cdr Symbol Integer) entries) (Listof Integer))
(ann (map (inst first Integer Integer) rows) (Listof Integer))

;; Lists
(ann (reverse (list 1 "a")) (List String Integer))
(ann (append integers strings) (Listof (U Integer String))) (ann (append (list 1) integers) (Listof Integer)) (ann (append) (Listof Integer))
(ann (list* 1 2 integers) (Listof Integer)) (ann (append* rows) (Listof Integer)) (ann (last integers) Integer)
(ann (list (box 1)) (Listof (Boxof Integer)))
(ann (append (list (box 1)) '()) (Listof (Boxof Integer))) (ann (reverse (list (vector 1))) (Listof (Vectorof Integer)))
(let-values ([(early late) (split-at integers 1)]) (ann (append late early) (Listof Integer)))
(ann (list-set integers 0 5) (Listof Integer)) (ann (list-update integers 0 add1) (Listof Integer))
(ann (add-between strings ",") (Listof String)) (ann (cartesian-product integers strings) (Listof (List Integer String)))

;; Traversals
(ann (map add1 integers) (Listof Integer)) (ann (map + integers integers) (Listof Integer)) (ann (map * integers integers integers) (Listof Integer))
(ann (map (λ ([n : Integer] [s : String]) (cons n s)) integers strings) (Listof (Pairof Integer String)))
(ann ((inst map String Integer) number->string integers) (Listof String))
(ann (foldl + 0 integers) Integer) (ann (foldr string-append "" strings) String) (ann (foldl max 0 integers) Integer)
(ann (foldl (inst cons Integer (Listof Integer)) '() integers) (Listof Integer))
(ann (foldl (λ ([a : Integer] [b : String] [sum : Integer]) (+ a sum)) 0 integers strings) Integer)
(ann (filter even? integers) (Listof Integer)) (add1 (car (filter even? integers)))
(ann (filter positive? integers) (Listof Integer)) (ann (filter string? mixed) (Listof String))
(let ([small (filter (λ ([n : Integer]) (< n 2)) integers)]) (ann small (Listof Integer)))
(let ([large (filter (λ ([n : Integer]) (> n 0)) integers)]) (ann large (Listof Integer)))
(let ([texts (filter string? mixed)]) (ann texts (Listof String)))
(let-values ([(texts others) (partition string? mixed)]) (ann texts (Listof String)))
(let-values ([(evens odds) (partition even? integers)]) (ann (append evens odds) (Listof Integer)))
(let ([taken (takef integers odd?)]) (ann taken (Listof Integer)))
(λ ([l : (Listof Any)]) (if (andmap string? l) (string-join l) ""))
(ann (andmap even? integers) Boolean) (ann (ormap even? integers) Boolean) (ann (andmap = integers integers) Boolean)
(ann (filter-map string->number strings) (Listof Number)) (ann (append-map string->list strings) (Listof Char))
(for-each displayln integers) (ann (count even? integers) Index) (ann (argmax string-length strings) String)
(ann (build-list 3 add1) (Listof Integer)) (ann (build-list 3 (λ ([i : Index]) (* i i))) (Listof Natural))
(ann (sort integers <) (Listof Integer)) (ann (sort strings string<?) (Listof String))
(let ([sorted (sort integers >)]) (ann sorted (Listof Integer)))
(ann (group-by even? integers) (Listof (Listof Integer))) (ann (remove-duplicates integers =) (Listof Integer))

;; Searches and equality
(let ([entry (assq 'a entries)]) (if entry (add1 (cdr entry)) 0))
(cond [(member 1 integers) => (λ (tail) (add1 (car tail)))] [else 0])
(λ ([x : Any]) (if (memq x '(a b)) (symbol->string x) ""))
(λ ([x : (U 'a 'b Integer)]) (if (eq? x 'a) 0 (if (eq? 'b x) 1 (add1 x))))
(λ ([x : (U Null Integer)]) (if (equal? x '()) 0 (add1 x)))
(ann (findf even? integers) (U False Integer)) (ann (remove 1 integers) (Listof Integer)) (ann (index-of strings "a") (U False Index))

;; apply
(ann (apply + integers) Integer) (ann (apply max integers) Integer) (ann (apply * 2 integers) Integer) (ann (apply - 0 integers) Integer)
(ann (apply + (map string-length strings)) Natural) (ann (apply max 0 (map string-length strings)) Index)
(ann (apply + (map exact->inexact integers)) Real) (ann (apply min '(1 2 3)) Integer) (ann (apply gcd integers) Integer)
(ann (apply string-append strings) String) (ann (apply append rows) (Listof Integer)) (ann (apply string '(#\a #\b)) String)
(let ([joined (apply append rows)]) (ann joined (Listof Integer)))
(ann (apply vector integers) (Vectorof Integer)) (ann (apply format "~a~a~a" integers) String)
(ann (apply (λ ([a : Integer] [b : String]) b) (list 1 "a")) String)
(ann (apply (λ ([a : String] . [more : Integer *]) a) "a" integers) String)
(ann (call-with-values (λ () (values 1 "a")) (λ ([a : Integer] [b : String]) b)) String)
(ann ((compose string-length symbol->string) 'a) Index) (ann ((const 1) 2 3) Integer) (ann (filter (negate even?) integers) (Listof Integer))

;; Ranges
(ann (range 5) (Listof Byte)) (ann (range (length integers)) (Listof Index)) (ann (range (car integers)) (Listof Natural))
(ann (range 1 (car integers)) (Listof Positive-Integer)) (ann (range 5 0 -1) (Listof Integer)) (ann (range 0.0 1.0 0.5) (Listof Float))
(ann (for/list ([i (in-range (car integers) 5)]) i) (Listof Integer)) (ann (for/list ([i (in-naturals 1)] [s strings]) i) (Listof Integer))

;; Boxes, vectors and tables
(let ([v : (Vectorof Integer) (make-vector 2 0)]) (vector-set! v 0 -1) (vector-fill! v 1) (add1 (vector-ref v 0)))
(ann (vector-map add1 (list->vector integers)) (Vectorof Integer)) (ann (vector->list (vector-append (vector 1) (vector 2))) (Listof Integer))
(λ ([x : Any]) (cond [(vector? x) (vector-ref x 0)] [(box? x) (unbox x)] [(hash? x) (hash-count x)] [else x]))
(ann (hash 'a 1 'b 2 'c 3) (HashTable Symbol Integer)) (ann (make-immutable-hash entries) (HashTable Symbol Integer))
(let ([counts : (HashTable String Integer) (make-hash)])
  (hash-set! counts "a" 1)
  (hash-update! counts "a" (λ ([n : Integer]) (+ n 1)) (λ () 0))
  (hash-update! counts "b" add1 (λ () 0))
  (hash-for-each counts (λ ([key : String] [n : Integer]) (displayln key)))
  (+ (hash-ref counts "a") (hash-ref counts "c" (λ () 0)) (or (hash-ref counts "c" #f) 0) (hash-ref! counts "d" (λ () 0))
     (apply + (hash-values counts)) (string-length (car (hash-keys counts))) (cdar (hash->list counts))))
(let ([counts ((inst make-hash Symbol Integer))]) (hash-set! counts 'a 1) (hash-remove! counts 'a) (hash-has-key? counts 'a))
(let ([scope : (Immutable-HashTable Symbol Integer) (hash)])
  (ann (hash-remove (hash-update (hash-set scope 'a 1) 'a add1) 'a) (Immutable-HashTable Symbol Integer)))
(ann (hash-ref (hash "a" 1 "b" 2) (car strings) (λ () 0)) Integer)
(let ([table (hash 'a 1 'b 2)]) (λ ([key : Symbol]) (add1 (hash-ref table key))))

;; Equality within one type
(λ ([x : (U 'a 'b)]) : Integer (cond [(symbol=? x 'a) 1] [(symbol=? 'b x) 2]))
(λ ([x : (U (List 'a Integer) (List 'b String))]) (if (symbol=? (first x) 'a) (add1 (second x)) 0))

;; Immutable vectors are covariant
(let ([v (vector-immutable 1 2)]) (ann v (Vectorof Any)))
(let ([v (vector->immutable-vector (vector 1))]) (ann v (Vectorof Any)))
