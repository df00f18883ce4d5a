#lang typed/racket/base
(and ((car (map (lambda ([x : Any]) (lambda ([y : Any]) (number? x))) (list 1)))
      0)
     (raise (ann 'unreachable Nothing)))
