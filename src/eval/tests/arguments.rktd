;; The values on which every primitive is compared with Racket's.
0 1 2 3 -1 7 65 2.5 1/2 -0.0
#t #f (void) eof 'a 'b '|a b| '#:k #\a #\B #\space #\λ #\ß #\7 #\, #"ab"
"" "a" "abc" " a b  c " "a,b,,c," "," "aa" "aaa" "Straße ΣΑΣ it's" "~a" "~s and ~v~n" "~x~c"
'() '(1) '(1 2 3) '(3 1 2 1) '(a b c) '("b" "a" "") '(#\a #\b) '(#f 1 #f) '(1 2 3 4 5 6 7 8 9 10)
'(1 . 2) '(1 2 . 3) '((a . 1) (b . 2) (a . 3)) '((1 2) () (3)) '((((1 2) 3) (4 5)) ((6 7) 8) (9 0) 1)
(vector) (vector 1 2 3) (vector 'a "a") #(3 1 2) (box 1)
(hash) (hash 'a 1) (hasheq 1 2) (make-hash) (make-hash '((a . 1))) (in-range 3) (in-list '(a b))
(point 1 2) (opaque 1)
add1 even? number? symbol? not car list values cons + < <= equal? void integer->char
(let ([nullary (λ () 0)]) nullary)
(let ([twice (λ (x) (values x x))]) twice)
(let ([loud (λ (x) (display x) x)]) loud)
(let ([loud< (λ (a b) (display (list a b)) (< a b))]) loud<)
(make-parameter 1) (current-continuation-marks)
(string #\x #\y) (bytes 1 2 3) #"" (mcons 1 2) (mcons 1 (mcons 'a '())) (flvector 1.0 2.5) (fxvector 1 2 3)
(set) (set 1) (set 1 2) (set "a") (seteq 1) (open-input-string "ab\r\nc\n") (open-input-string "") (open-output-string)
(regexp "a") (regexp "^a|(b)(c)?") (regexp "[^a, ]+") (pregexp "\\s+|,{2}") (pregexp "(\\w)\\W") "<\\1&\\\\>" "c$" "a*"
