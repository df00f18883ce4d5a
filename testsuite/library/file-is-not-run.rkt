#lang typed/racket
;; expect: accept agree
(define missing (build-path "no" "such.txt"))
(if (file-exists? missing) (string-length (file->string missing)) (path->string missing))
