#lang typed/racket
;; expect: accept agree
;; A prefix tree of words.

(struct trie ([word? : Boolean] [children : (Listof (Pairof Char trie))]))
(define empty-trie (trie #f '()))

(: child (-> trie Char (Option trie)))
(define (child t c)
  (let ([entry (assv c (trie-children t))])
    (and entry (cdr entry))))

(: add (-> trie (Listof Char) trie))
(define (add t chars)
  (if (null? chars)
      (trie #t (trie-children t))
      (let* ([c (car chars)]
             [others (filter-not (λ ([e : (Pairof Char trie)]) (eqv? (car e) c)) (trie-children t))])
        (trie (trie-word? t)
              (cons (cons c (add (or (child t c) empty-trie) (cdr chars))) others)))))

(: completions (-> trie String (Listof String)))
(define (completions root prefix)
  (: words-below (-> trie String (Listof String)))
  (define (words-below t so-far)
    (append (if (trie-word? t) (list so-far) '())
            (append* (for/list : (Listof (Listof String)) ([e (trie-children t)])
                       (words-below (cdr e) (string-append so-far (string (car e))))))))
  (define start
    (for/fold ([t : (Option trie) root]) ([c prefix])
      (and t (child t c))))
  (if start (sort (words-below start prefix) string<?) '()))

(define dictionary
  (foldl (λ ([w : String] [t : trie]) (add t (string->list w)))
         empty-trie
         (string-split "tea,ten,to,inn,in,tenth" ",")))

(completions dictionary "te")
(completions dictionary "")
(completions dictionary "x")
