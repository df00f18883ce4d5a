;; Expressions whose printed values, output and error messages must be Racket's.

;; Quoting depth and structs
(list (point 1 'a)) (cons (point 1 2) 1) (list* 1 2 (point 1 2)) (list* (point 1 2) 2 3)
(list (opaque 1)) (clear-child 1 2) (opaque-child 1 2 3) (point '(a) (list (point '() "s")))
(vector (point 1 2) '(a)) (box (point 1 2)) (box 'a) (list (vector 1) (box "a")) (vector)
(hash 1 (point 1 2)) (make-hasheq '((a . (1)))) (hasheqv) (list (make-hash))
'('a `(a ,b ,@c) (quote a b) (quote . a) (1 quote a) (1 . ,a) #'a (unquote @a)) ''a ''()
(vector 'quote 'a) (list car (void) eof point point? point-x set-cell-content!)
(list (in-range 3) (in-list '()) (in-naturals) (in-vector #(1)) (in-string "a") (in-value 1))
(list (compose add1 add1) (compose add1) (compose))
(let ([named (λ (x) x)] [several (case-lambda [() 0] [(x) x])]) (list named several))
'(|a b| || |1| |.| a\|b |#a| #%a #:|a b|) "a\n\t\0\e\177λ\u200b\"\\" '(#\space #\nul #\λ #\u1) #"a\0001\n"

;; Cycles and sharing
(let ([v (vector 1 2)]) (vector-set! v 0 v) v)
(let ([shared (list 1)]) (list shared shared))
(let ([shared (list 1)] [v (vector 1)]) (vector-set! v 0 v) (list shared (cons 0 shared) v))
(let ([c (cell 1)]) (set-cell-content! c (list c c)) c)
(let ([b (box 1)]) (set-box! b (cons 1 b)) (unbox b))
(let ([a (box 1)] [b (box 1)]) (set-box! a a) (set-box! b (box b)) (equal? a b))

;; Equality
(list (equal? (point 1 '(2)) (point 1 '(2))) (equal? (opaque 1) (opaque 1)) (equal? (clear-child 1 2) (clear-child 1 2)))
(list (equal? (hash 1 2 3 4) (hash 3 4 1 2)) (equal? (hash) (make-hash)) (equal? #(1) (vector 1)) (equal? (box 1) (vector 1)))
(list (eq? "a" "a") (eq? car car) (eq? point point) (eqv? 0.0 -0.0) (equal? +nan.0 +nan.0) (equal? 1 1.0))
(hash-ref (hash (point 1 "a") 'found) (point 1 (string #\a)))

;; Order of evaluation
(list (display 1) (display 2) (let ([x 1]) (list x (begin (set! x 2) x) x)))
(foldr (λ (a b sum) (display (list a b)) (+ a b sum)) 0 '(1 2) '(3 4))
(for ([length (in-range 40)])
  (display (sort (build-list length (λ (i) (cons (modulo (* i 7) 5) i)))
                 (λ (a b) (display (list a b)) (<= (car a) (car b))))))
(let ([v (vector 1 2 3)]) (for/list ([x (in-vector v)]) (vector-set! v 2 0) x))
(list (range 0 1 1/4) (range 3.0) (range 5 0 -2) (sequence->list (in-vector #(1 2 3) 2 -1 -1)))

(list (hash-map (hash 3 0 1 0 2 0) cons #t) (hash-map (hash "b" 0 "a" 0) cons #t) (hash-map (hash 'b 0 'a 0) cons #t))

(list (permutations '(1 2 3 4)) (combinations '(1 2 3 4)) (combinations '(1 2 3 4 5) 3) (string-split "" ""))

;; Formatting
(format "~e ~.a ~  \n  b~%~x~o~b~c~~~A" 'a "b" 255 8 1/2 #\c "d")
(format "~e" (make-string 300 #\a))
(list (~a 1 "a" 'b) (~s 1 "a" 'b) (~v 1 "a" 'b))
(print '(a 'b) (current-output-port) 1)

;; Messages
(car 5) (car '()) (cadr '(1)) (cdar '(1)) (first '()) (second '(1)) (last '()) (rest '())
(list-ref '(1) 1) (list-tail '(1) 2) (take '(1) 2) (drop '(1) 2) (take-right '(1) 2)
(vector-ref (vector) 0) (vector-ref (vector 1) 2) (string-ref "a" 1) (substring "abc" 4)
(vector-set! #(1) 0 1) (hash-ref (hash) 'a)  (map + '(1) '(1 2))
(5 1 2) (let ([f (λ (x) x)]) (f 1 2)) (car) (point 1) (point-x 1) (add1 "a") (+ 1 (values 1 2))
(letrec ([a b] [b 1]) a) (letrec ([a (set! b 1)] [b 1]) a)
(error 'a) (error 'a "x ~a ~s" "y" "z") (error "a" "b" 'c '(1)) (error 5) (error 'a "~a") (raise 'oops)
(format "~a ~a" 1) (raise-argument-error 'f "x?" 1) (raise-type-error 'f "x" 'a)
(raise-arguments-error 'f "bad" "x" 1 "y" "s") (raise-result-error 'f "x" 1) (raise-user-error 'a "b")

;; Objects
(list (mcons 1 (mcons 2 3)) (set 'a) (set) (seteqv) (regexp "a\\b") (pregexp "\""))
(flvector) (flvector 1.0) (fxvector 2) (let ([p (mcons 1 2)]) (set-mcdr! p p) p) (vector (regexp "a") (open-input-string ""))
(let ([s (make-string 3 #\a)]) (string-set! s 1 #\b) (string-copy! s 2 "c") s)

;; Escapes and parameters
(call/ec (λ (k) (dynamic-wind (λ () (display 1)) (λ () (k 2 3)) (λ () (display 4)))))
(call/ec (λ (outer) (call/ec (λ (inner) (map outer '(1 2)))) 3))
((call/ec values) 1)
(let ([p (make-parameter 1 (λ (x) (list x)))]) (list (p) (p 2) (p)))
(call/ec (λ (k) (with-output-to-string (λ () (display 1) (k 2)))))
(with-input-from-string "a\nb" (λ () (list (read-line) (peek-char) (read-string 5) (read-char))))

;; Regular expressions
(map (λ (pattern) (list (regexp-match* pattern "ab]-^\\\nλ1 _aab") (regexp-match-positions pattern "λ-aab\n")))
     (list #rx"." #rx"^." #rx".$" #rx"[]a]" #rx"[^]a]" #rx"[a-]" #rx"[\\]" #rx"\\^" #rx"a|ab" #rx"(?:(a)|b)+" #rx"a+?"
           #rx"\\n" #px"[\\d\\s]" #px"\\S{2,3}" #px"a{2,}" #px"[\\]\\-]" #px"[^\\w]" #rx"[α-ω]"))
(regexp-replace* #rx"^a" "aaa" "b") (regexp-replace #rx"(a)|(b)" "cb" (λ (all a b) (~a all a b)))

;; Keywords
(sort '(3 1 4 1 5) < #:key (λ (x) (display x) (- x))) (sort '(2 1) < #:key #f)
(map (λ (parts) (string-join parts ", " #:before-first "<" #:before-last " & " #:after-last ">")) '(() ("a") ("a" "b" "c")))
(list (~a 1 'b #:separator "-" #:min-width 5) (~s "a" #:min-width 5 #:align 'right #:pad-string "0") (~v 'a 1 #:min-width 2))
(map (λ (n) (list (~r n #:precision 2) (~r n #:precision '(= 3) #:min-width 7 #:pad-string "0") (~r n #:min-width 4)))
     '(0 -0.0 1/3 -2.5 0.125 100 -0.001))

;; The characters that are settled
(for*/list ([bounds '((0 384) (913 970) (1024 1120) (8208 8232) (8592 8960) (40860 40870))] [code (apply range bounds)])
  (let ([char (integer->char code)])
    (map (λ (test) (test char))
         (list values char-alphabetic? char-numeric? char-whitespace? char-upper-case? char-lower-case? char-punctuation?
               char-symbolic? char-upcase char-downcase (λ (char) (string-upcase (string char)))))))
