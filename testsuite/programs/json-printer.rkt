#lang typed/racket
;; expect: accept agree
;; Print and query JSON values.

(struct object ([fields : (Listof (Pairof Symbol Json))]))
(define-type Json (U 'null Boolean Real String (Listof Json) object))

(: json->string (-> Json String))
(define (json->string j)
  (cond [(eq? j 'null) "null"]
        [(boolean? j) (if j "true" "false")]
        [(real? j) (number->string j)]
        [(string? j) (format "~s" j)]
        [(list? j) (string-append "[" (string-join (map json->string j) ", ") "]")]
        [else (string-append "{" (string-join (map field->string (object-fields j)) ", ") "}")]))

(: field->string (-> (Pairof Symbol Json) String))
(define (field->string field)
  (format "\"~a\": ~a" (symbol->string (car field)) (json->string (cdr field))))

(: query (-> Json (U Symbol Natural) * Json))
(define (query j . path)
  (for/fold ([here : Json j]) ([key (in-list path)])
    (cond [(and (symbol? key) (object? here) (assq key (object-fields here))) => cdr]
          [(and (number? key) (list? here) (< key (length here))) (list-ref here key)]
          [else 'null])))

(define document
  (object (list (cons 'name "Ada \"the first\"")
                (cons 'born 1815)
                (cons 'scores (list 9.5 #t 'null))
                (cons 'address (object '((city . "London")))))))

(displayln (json->string document))
(query document 'address 'city)
(query document 'scores 0)
(query document 'scores 7 'deep)
