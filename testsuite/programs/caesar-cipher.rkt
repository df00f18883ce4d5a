#lang typed/racket
;; expect: accept agree
;; Caesar and Vigenère ciphers.

(define (shift-char [c : Char] [by : Integer]) : Char
  (define (rotate [base : Char])
    (let ([start (char->integer base)])
      (integer->char (+ start (modulo (+ (- (char->integer c) start) by) 26)))))
  (cond [(char<=? #\a c #\z) (rotate #\a)]
        [(char-upper-case? c) (rotate #\A)]
        [else c]))

(define (caesar [text : String] [by : Integer]) : String
  (list->string (map (λ ([c : Char]) (shift-char c by)) (string->list text))))

(define (vigenere [text : String] [key : String] [direction : (U 1 -1)]) : String
  (build-string
   (string-length text)
   (λ ([i : Integer])
     (define k (string-ref key (remainder i (string-length key))))
     (shift-char (string-ref text i) (* direction (- (char->integer k) 97))))))

(define (palindrome? [text : String]) : Boolean
  (define letters (filter char-alphabetic? (string->list (string-downcase text))))
  (equal? letters (reverse letters)))

(define secret (caesar "Hello, World!" 13))
secret
(displayln (caesar secret -13))
(vigenere "attack at dawn" "lemon" 1)
(string-upcase (vigenere (vigenere "attack at dawn" "lemon" 1) "lemon" -1))
(palindrome? "A man, a plan, a canal: Panama")
(substring secret 0 5)
