#lang racket/base
;; The values of types without parts, as expressions, so that each use gets a fresh one.
;; All live in memory alone.

(provide few ordinary boundary extreme)

;; Enough to tell the small types apart, and so few that each comes up often.
(define few
  '(0 1 -1 -2 1.5 "a" "b" 'a 'b #t #f '() (cons 1 "a") (cons "a" 1) (list 1) (box 1) (vector 1)
    (lambda (x) x)))

(define ordinary
  '(0 1 2 3 -1 1/2 0.0 1.0 -1.5 2.5 1+2i 1.0+2.0i
    #t #f '() (void) 'a 'b '#:a #\a "" "a" "abc" (string #\a #\b) #"" #"abc" (bytes 1 2 3 4)
    #rx"a" #px"(a)|(b)" #rx#"a" #px#"(b)?" (string->path "a/b.c")
    (open-input-string "ab\n1") (open-output-string) (flvector 1.0 2.0) (fxvector 1 2)
    (list 1 2) (cons 1 2) (vector 1 2) (vector-immutable 1) (box 1) (mcons 1 2) (hash 1 2)
    (make-hash (list (cons 1 2))) (make-weak-hash (list (cons 1 2))) (set 1) (lambda (x) x)
    (srcloc 'a 1 0 1 0) (arity-at-least 1) (date 0 0 0 1 1 2000 6 0 #f 0)
    (exn:fail "a" (current-continuation-marks)) (datum->syntax #f 'a)
    (make-pseudo-random-generator) (unquoted-printing-string "a")))

;; Where one of Typed Racket's types ends and the next begins, and where arithmetic is inexact.
(define boundary
  '(4 7 8 10 16 255 256 -2 -3 -256 3/2 -1/2 -3/2 1/3
    -0.0 -1.0 0.5 -0.5 2.0 -2.0 3.0 1e-17 +inf.0 -inf.0 +nan.0 5e-324 -5e-324 1e-200 -1e-200
    +i -i -1-2i 1/2+1/2i +1.0i -1.0i +0.0i 0.0+0.0i -0.0-0.0i 1.0+0.0i -1.0+0.0i -1.0-0.0i 0.0+1.0i
    +inf.0+inf.0i +inf.0+0.0i -inf.0+1.0i 1.0+inf.0i +nan.0+0.0i 1.0+nan.0i +nan.0+nan.0i
    eof '|| (string->uninterned-symbol "a") #\0 #\space #\nul #\λ #\ß #\U10FFFF
    " " "1" "1/0" "1e400" "1.0t0" "#e1.5" "a b" "~a" "λß" "(" "(a)|b" "a/b" "/" ".." "A: b\r\n\r\n"
    #"a" #"\377" #"\316" #"(" (make-bytes 8 255) (make-bytes 2 0) #rx"" #rx#"" #px"(?<=a)b"
    (string->path "/") (string->path "..") (string->path "a") (string->some-system-path "a" 'windows)
    (open-input-bytes #"") (open-input-bytes #"\377") (flvector) (fxvector)
    (list) (list 'a "a" 1.0) (list (list 1) (list 2)) (list (cons 1 2)) (vector) (box-immutable 1)
    (hasheq) (make-hasheqv) (seteq) (lambda () 1) (lambda (x y) #f) (lambda (#:rest x) (values))
    (make-parameter 1) (delay 1) (in-range 2) (make-weak-box 1) (make-ephemeron 1 2)
    (make-thread-cell 1) (srcloc #f #f #f #f #f) (datum->syntax #f (list 1 2))
    (exn "a" (current-continuation-marks)) (current-continuation-marks) 1.0t0))

;; These may take a function all the time or memory that there is.
(define extreme
  '(55296 1114112 268435455 1073741823 -1073741824 4294967296 9007199254740993
    (assert (sub1 (expt 2 58)) index?) (assert (expt 2 58) fixnum?)
    (assert (sub1 (expt 2 60)) fixnum?) (assert (- (expt 2 60)) fixnum?)
    (expt 2 60) (expt 2 64) (- (expt 2 64)) (add1 (expt 2 64)) (expt 10 400) (- (expt 10 400))
    (/ (expt 10 400)) (- (/ (expt 10 400))) (/ (expt 10 400) 3) (- (/ (expt 10 400) 3))
    1000.0 -1000.0 1e19 -1e19 1e200 1.7976931348623157e308 -1.7976931348623157e308
    1e308+1e308i 5e-324+5e-324i))
