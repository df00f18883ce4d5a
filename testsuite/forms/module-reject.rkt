(module example typed/racket
;; expect: reject agree
  (add1 "a"))
