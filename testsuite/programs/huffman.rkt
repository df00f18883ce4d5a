#lang typed/racket
;; expect: accept agree
;; Huffman coding, with a parent struct for what both kinds of node share.

(struct tree ([weight : Natural]))
(struct leaf tree ([char : Char]))
(struct fork tree ([zero : Code-Tree] [one : Code-Tree]))
(define-type Code-Tree (U leaf fork))
(define-type Bit (U 0 1))

(: leaves (-> String (Listof Code-Tree)))
(define (leaves text)
  (define chars (string->list text))
  (for/list ([c (in-list (remove-duplicates chars))])
    (leaf (count (λ ([other : Char]) (char=? c other)) chars) c)))

(: build (-> (Listof Code-Tree) Code-Tree))
(define (build trees)
  (define sorted
    (sort trees (λ ([a : Code-Tree] [b : Code-Tree]) (< (tree-weight a) (tree-weight b)))))
  (if (null? (rest sorted))
      (first sorted)
      (let ([a (first sorted)] [b (second sorted)])
        (build (cons (fork (+ (tree-weight a) (tree-weight b)) a b) (cddr sorted))))))

(: code-of (-> Code-Tree Char (Option (Listof Bit))))
(define (code-of t c)
  (cond [(leaf? t) (and (char=? c (leaf-char t)) '())]
        [(code-of (fork-zero t) c) => (λ ([bits : (Listof Bit)]) (cons 0 bits))]
        [(code-of (fork-one t) c) => (λ ([bits : (Listof Bit)]) (cons 1 bits))]
        [else #f]))

(: encode (-> Code-Tree String (Listof Bit)))
(define (encode t text)
  (append-map (λ ([c : Char]) (assert (code-of t c))) (string->list text)))

(: decode (-> Code-Tree (Listof Bit) String))
(define (decode root bits)
  (list->string
   (let walk : (Listof Char) ([t : Code-Tree root] [bits : (Listof Bit) bits])
     (cond [(leaf? t) (cons (leaf-char t) (walk root bits))]
           [(null? bits) '()]
           [else (walk (if (zero? (car bits)) (fork-zero t) (fork-one t)) (cdr bits))]))))

(define message "abracadabra")
(define codes (build (leaves message)))
(encode codes message)
(decode codes (encode codes message))
