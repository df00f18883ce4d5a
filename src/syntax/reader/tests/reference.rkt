#lang racket/base
;; Racket's side of the reader's differential tests.
;;
;; With no argument, prints the folders that hold Racket's own source. With a file of
;; length-prefixed texts, prints one line for each text: `error`, or its datums in a
;; notation that needs no reader to compare. against_racket.rs prints the same notation.
(require racket/extflonum racket/port racket/string setup/dirs)

(define (codes tag numbers)
  (string-append tag (string-join (map number->string numbers) ".")))

(define (text tag string)
  (codes tag (map char->integer (string->list string))))

(define (group tag parts)
  (string-append tag "(" (string-join parts) ")"))

(define (dump-pair pair)
  (let loop ([rest pair] [parts '()])
    (define inside (if (syntax? rest) (syntax-e rest) rest))
    (cond
      [(pair? inside) (loop (cdr inside) (cons (dump (car inside)) parts))]
      [(null? inside) (group "list" (reverse parts))]
      [else (group "dotted" (reverse (cons (dump rest) parts)))])))

(define (dump-regexp tag pattern)
  (group tag (list (dump (object-name pattern)))))

(define (dump v)
  (cond
    [(identifier? v) (format "~a@~a:~a" (dump (syntax-e v)) (syntax-line v) (syntax-column v))]
    [(syntax? v) (dump (syntax-e v))]
    [(boolean? v) (if v "true" "false")]
    [(number? v) (number->string v)]
    [(extflonum? v) "extflonum"]
    [(string? v) (text "string" v)]
    [(bytes? v) (codes "bytes" (bytes->list v))]
    [(char? v) (text "char" (string v))]
    [(symbol? v) (text "symbol" (symbol->string v))]
    [(keyword? v) (text "keyword" (keyword->string v))]
    [(or (pair? v) (null? v)) (dump-pair v)]
    [(vector? v) (group "vector" (map dump (vector->list v)))]
    [(box? v) (group "box" (list (dump (unbox v))))]
    [(or (pregexp? v) (byte-pregexp? v)) (dump-regexp "#px" v)]
    [(or (regexp? v) (byte-regexp? v)) (dump-regexp "#rx" v)]
    [(hash? v)
     (group (cond
              [(hash-eq? v) "#hasheq"]
              [(hash-eqv? v) "#hasheqv"]
              [(hash-equal? v) "#hash"]
              [else "#hashalw"])
            (sort (hash-map v (λ (key value) (format "~a=~a" (dump key) (dump value)))) string<?))]
    [else (group "prefab" (map dump (cdr (vector->list (struct->vector v)))))]))

(define (dump-text bytes)
  (define in (open-input-bytes bytes))
  (port-count-lines! in)
  (with-handlers ([exn:fail? (λ (_) "error")])
    (string-join (map dump (port->list (λ (in) (read-syntax 'text in)) in)))))

(if (zero? (vector-length (current-command-line-arguments)))
    (for-each displayln (list (find-collects-dir) (find-pkgs-dir)))
    (with-input-from-file (vector-ref (current-command-line-arguments) 0)
      (λ ()
        (for ([size (in-lines)])
          (displayln (dump-text (read-bytes (string->number size))))))))
