#lang typed/racket
(define x : (Object (field (text Any)) (width (-> Integer)))
  (new (class object%
              (super-new)
              (field [text : String ""])
              (define/public (width)
                             (string-length (cast (ann text String) String))))))
(set-field! text x 0)
(send x width)
