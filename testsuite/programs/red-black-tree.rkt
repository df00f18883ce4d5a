#lang typed/racket
;; expect: accept agree
;; A red-black tree mapping strings to values.

(define-type Colour (U 'red 'black))
(struct (V) node ([colour : Colour] [left : (Tree V)] [key : String] [value : V] [right : (Tree V)]))
(define-type (Tree V) (U Null (node V)))

(: paint (All (V) (-> Colour (node V) (node V))))
(define (paint colour t)
  (node colour (node-left t) (node-key t) (node-value t) (node-right t)))

(: red (All (V) (-> (Tree V) (Option (node V)))))
(define (red t)
  (and (node? t) (eq? (node-colour t) 'red) t))

(: rebuild (All (V) (-> (Tree V) (node V) (Tree V) (node V) (Tree V) (node V) (Tree V) (node V))))
(define (rebuild a x b y c z d)
  (node 'red
        (node 'black a (node-key x) (node-value x) b)
        (node-key y) (node-value y)
        (node 'black c (node-key z) (node-value z) d)))

(: balance (All (V) (-> (node V) (node V))))
(define (balance t)
  (let* ([l (red (node-left t))]
         [r (red (node-right t))]
         [ll (and l (red (node-left l)))]
         [lr (and l (red (node-right l)))]
         [rl (and r (red (node-left r)))]
         [rr (and r (red (node-right r)))])
    (cond [ll (rebuild (node-left ll) ll (node-right ll) l (node-right l) t (node-right t))]
          [lr (rebuild (node-left l) l (node-left lr) lr (node-right lr) t (node-right t))]
          [rl (rebuild (node-left t) t (node-left rl) rl (node-right rl) r (node-right r))]
          [rr (rebuild (node-left t) t (node-left r) r (node-left rr) rr (node-right rr))]
          [else t])))

(: insert (All (V) (-> (Tree V) String V (Tree V))))
(define (insert tree key value)
  (: down (-> (Tree V) (node V)))
  (define (down t)
    (cond [(null? t) (node 'red '() key value '())]
          [(string<? key (node-key t))
           (balance (node (node-colour t) (down (node-left t)) (node-key t) (node-value t) (node-right t)))]
          [(string>? key (node-key t))
           (balance (node (node-colour t) (node-left t) (node-key t) (node-value t) (down (node-right t))))]
          [else (node (node-colour t) (node-left t) key value (node-right t))]))
  (paint 'black (down tree)))

(: entries (All (V) (-> (Tree V) (Listof (Pairof String V)))))
(define (entries t)
  (if (null? t)
      '()
      (append (entries (node-left t))
              (cons (cons (node-key t) (node-value t)) (entries (node-right t))))))

(: depth (All (V) (-> (Tree V) Natural)))
(define (depth t)
  (if (null? t) 0 (+ 1 (max (depth (node-left t)) (depth (node-right t))))))

(define letters
  (for/fold ([t : (Tree Integer) '()]) ([c (in-string "abcdefghijklmnoa")] [i (in-naturals)])
    (insert t (string c) i)))

(entries letters)
(depth letters)
