#lang racket/base
;; The functions and parameters that the audit may call: all work in memory alone.
;; What is not named here is never called, so a name that a later Racket adds is
;; skipped until someone has read what it does.

(provide pure-libraries pure-names pure-struct-operation?)

;; Every export of these may be called.
(define pure-libraries
  '(racket/bool racket/bytes racket/fixnum racket/flonum racket/format racket/function racket/hash
    racket/keyword racket/list racket/math racket/promise racket/sequence racket/set racket/string
    racket/symbol racket/treelist racket/vector compatibility/mlist
    typed/net/base64 typed/net/head typed/net/qp typed/net/uri-codec typed/racket/flonum
    typed/srfi/14 typed/syntax/stx typed/json))

;; Of these libraries, only the names given.
(define pure-names
  '([racket/base
     ;; Equality, booleans and numbers
     equal? eqv? eq? equal?/recur boolean? not immutable? single-flonum-available? random
     random-seed make-pseudo-random-generator pseudo-random-generator?
     current-pseudo-random-generator pseudo-random-generator->vector vector->pseudo-random-generator
     vector->pseudo-random-generator! number->string string->number floating-point-bytes->real
     real->floating-point-bytes zero? number? integer? exact-integer? real? flonum? single-flonum?
     double-flonum? inexact-real? complex? rational? exact? inexact? fixnum? positive? negative?
     exact-positive-integer? exact-nonnegative-integer? odd? even? = < > <= >= * + - / max min add1
     sub1 quotient remainder modulo quotient/remainder arithmetic-shift bitwise-and bitwise-ior
     bitwise-not bitwise-xor bitwise-bit-set? bitwise-bit-field integer-length abs exact->inexact
     inexact->exact real->single-flonum real->double-flonum floor ceiling truncate round
     make-rectangular make-polar real-part imag-part magnitude angle numerator denominator
     rationalize expt sqrt integer-sqrt integer-sqrt/remainder log exp cos sin tan acos asin atan
     gcd lcm integer->integer-bytes integer-bytes->integer real->decimal-string
     ;; Strings, bytes, characters, symbols and keywords
     string? string string->immutable-string string-length string-copy string-fill! string-append
     string-append-immutable string->list list->string string=? string<? string<=? string>?
     string>=? string-ci=? string-ci<? string-ci<=? string-ci>? string-ci>=? string-upcase
     string-downcase string-titlecase string-foldcase string-normalize-nfd string-normalize-nfkd
     string-normalize-nfc string-normalize-nfkc bytes bytes? make-bytes bytes->immutable-bytes byte?
     bytes-append bytes-length bytes-copy bytes->list list->bytes make-shared-bytes shared-bytes
     bytes<? bytes>? bytes=? char? char=? char<=? char>=? char<? char>? char-ci=? char-ci<=?
     char-ci>=? char-ci>? char-ci<? char-alphabetic? char-lower-case? char-upper-case?
     char-title-case? char-numeric? char-symbolic? char-punctuation? char-graphic? char-whitespace?
     char-blank? char-iso-control? char-general-category make-known-char-range-list char-upcase
     char-downcase char-titlecase char-foldcase char->integer integer->char char-utf-8-length
     symbol? symbol-interned? symbol-unreadable? symbol->string string->symbol
     string->uninterned-symbol string->unreadable-symbol gensym symbol<? keyword? string->keyword
     keyword->string keyword<? make-string string-ref string-set! substring string-copy!
     build-string bytes-ref bytes-set! subbytes bytes-copy! bytes-fill! bytes->string/utf-8
     bytes->string/latin-1 string->bytes/utf-8 string->bytes/latin-1 string-utf-8-length
     bytes-utf-8-length bytes-utf-8-ref bytes-utf-8-index sha1-bytes sha224-bytes sha256-bytes
     format
     ;; Regular expressions
     regexp? pregexp? byte-regexp? byte-pregexp? regexp pregexp byte-regexp byte-pregexp
     regexp-quote regexp-max-lookbehind regexp-match-exact? regexp-replace regexp-replace*
     regexp-replaces regexp-replace-quote regexp-match regexp-try-match regexp-match-positions
     regexp-match? regexp-match-peek regexp-match-peek-positions regexp-match-peek-immediate
     regexp-match-peek-positions-immediate regexp-match-peek-positions* regexp-match/end
     regexp-match-positions/end regexp-match-peek-positions/end
     regexp-match-peek-positions-immediate/end regexp-split regexp-match* regexp-match-positions*
     ;; Pairs, lists, vectors, boxes and tables
     car cdr caar cdar cadr cddr caaar cdaar cadar cddar caadr cdadr caddr cdddr caaaar cdaaar
     cadaar cddaar caadar cdadar caddar cdddar caaadr cdaadr cadadr cddadr caaddr cdaddr cadddr
     cddddr cons null? null pair? ormap andmap reverse append length memq memv memf member findf
     assq assv assoc assf list? list map for-each foldl foldr filter remove remq remv remove* remq*
     remv* make-reader-graph mcons mcar mcdr set-mcar! set-mcdr! mpair? vector? vector->list
     list->vector vector-length vector vector-immutable vector->immutable-vector vector-fill! box
     box-immutable unbox set-box! box-cas! box? hash? hash-eq? hash-eqv? hash-equal? hash-weak? hash
     hasheqv hasheq make-hash make-hasheq make-hasheqv make-weak-hash make-weak-hasheq
     make-weak-hasheqv make-immutable-hash make-immutable-hasheq make-immutable-hasheqv hash-set
     hash-set* hash-set! hash-set*! hash-ref hash-ref! hash-has-key? hash-update! hash-update
     hash-remove hash-remove! hash-clear! hash-clear hash-copy-clear hash-map hash-map/copy
     hash-for-each hash-count hash-empty? hash-keys hash-values hash->list hash-copy eq-hash-code
     eqv-hash-code equal-hash-code equal-secondary-hash-code hash-iterate-first hash-iterate-next
     hash-iterate-key hash-iterate-value hash-iterate-pair hash-iterate-key+value build-list
     list-ref list-tail sort vector-ref build-vector vector-set! vector-copy! make-vector
     make-weak-box weak-box-value weak-box? make-ephemeron ephemeron? ephemeron-value
     ;; Sequences
     sequence? in-sequences in-cycle in-parallel in-values-sequence in-values*-sequence stop-before
     stop-after make-do-sequence sequence-generate in-list in-mlist in-vector in-string in-bytes
     in-range in-naturals in-value in-indexed in-lines in-bytes-lines in-input-port-bytes
     in-input-port-chars
     ;; Procedures, control and parameters
     procedure? compose compose1 procedure-rename procedure->method procedure-closure-contents-eq?
     procedure-arity procedure-arity? procedure-arity-includes? procedure-reduce-arity
     procedure-keywords apply time-apply primitive? primitive-closure? void void? values
     call-with-values dynamic-wind call/cc call/ec call-with-current-continuation
     call-with-escape-continuation call-with-continuation-barrier struct->vector object-name
     srcloc->string make-parameter make-derived-parameter parameter-procedure=? thread-cell?
     make-thread-cell thread-cell-ref thread-cell-set! raise error raise-user-error
     raise-mismatch-error raise-syntax-error unquoted-printing-string? unquoted-printing-string
     unquoted-printing-string-value raise-argument-error raise-type-error raise-result-error
     raise-arguments-error raise-range-error raise-arity-error raise-arity-mask-error
     raise-result-arity-error error-print-context-length error-print-width
     error-print-source-location
     ;; Syntax objects as data
     syntax? syntax-source syntax-line syntax-column syntax-position syntax-span syntax-original?
     syntax-source-module syntax-e syntax->list syntax->datum datum->syntax identifier?
     generate-temporaries syntax-property syntax-property-symbol-keys
     ;; Ports, of which only those on strings are ever made
     input-port? output-port? port? close-input-port close-output-port port-closed? eof-object?
     flush-output file-position file-position* file-stream-buffer-mode port-count-lines!
     port-counts-lines? port-next-location set-port-next-location! port-count-lines-enabled
     string-port? open-input-string open-input-bytes open-output-string open-output-bytes
     get-output-bytes get-output-string read-char read-byte read-line read-bytes-line read-bytes!
     read-bytes-avail! read-bytes-avail!* read-bytes-avail!/enable-break peek-string peek-bytes
     peek-string! peek-bytes! peek-bytes-avail! peek-bytes-avail!* peek-bytes-avail!/enable-break
     read-char-or-special read-byte-or-special peek-char-or-special peek-byte-or-special byte-ready?
     char-ready? write-char newline peek-char peek-byte port-writes-atomic? port-writes-special?
     read-string read-string! read-bytes write-byte write-string write-bytes write-bytes-avail
     write-bytes-avail* write-bytes-avail/enable-break write display print writeln displayln println
     fprintf printf eprintf print-pair-curly-braces print-mpair-curly-braces print-unreadable
     print-graph print-struct print-box print-vector-length print-hash-table print-boolean-long-form
     print-reader-abbreviations print-as-expression print-syntax-width read-case-sensitive
     read-square-bracket-as-paren read-curly-brace-as-paren read-accept-box read-accept-compiled
     read-accept-bar-quote read-accept-graph read-decimal-as-inexact read-accept-dot
     read-accept-infix-dot read-accept-quasiquote read-accept-reader read-accept-lang
     ;; Paths as data
     path? path-string? path-for-some-system? string->path bytes->path path->string path->bytes
     string->path-element bytes->path-element path-element->string path-element->bytes
     path-convention-type build-path build-path/convention-type absolute-path? relative-path?
     complete-path? path->directory-path normal-case-path split-path explode-path
     path-replace-extension path-add-extension path-replace-suffix path-add-suffix
     ;; Tests of what a value is
     struct? struct-type? struct-type-property? continuation? continuation-prompt-tag?
     continuation-mark-key? continuation-mark-set? thread? evt? handle-evt? channel?
     channel-put-evt? semaphore? semaphore-peek-evt? parameter? parameterization? namespace?
     readtable? special-comment? custom-write? compiled-expression? module-path? module-path-index?
     resolved-module-path? impersonator? chaperone? impersonator-of? chaperone-of? custodian?
     custodian-box? inspector? logger? will-executor? exn:srclocs? set!-transformer?
     rename-transformer? variable-reference?]
    [racket/port
     port->string port->bytes port->lines port->bytes-lines display-lines call-with-output-string
     call-with-output-bytes with-output-to-string with-output-to-bytes call-with-input-string
     call-with-input-bytes with-input-from-string with-input-from-bytes open-output-nowhere copy-port]
    [racket/pretty
     pretty-print pretty-write pretty-display pretty-format pretty-print-columns pretty-print-depth
     pretty-print-exact-as-decimal pretty-print-.-symbol-without-bars pretty-print-show-inexactness
     pretty-print-abbreviate-read-macros pretty-printing]
    [racket/path
     path-get-extension path-has-extension? filename-extension file-name-from-path path-only
     some-system-path->string string->some-system-path]
    ;; These have a result for any flonum.
    [racket/unsafe/ops
     unsafe-flabs unsafe-fl+ unsafe-fl- unsafe-fl* unsafe-fl/ unsafe-fl= unsafe-fl<= unsafe-fl>=
     unsafe-fl> unsafe-fl< unsafe-flmin unsafe-flmax unsafe-flsqrt]
    [typed/file/md5 md5]
    [typed/file/sha1 sha1 sha1-bytes bytes->hex-string hex-string->bytes]
    [typed/net/url string->url url->string combine-url/relative netscape/string->url]
    [typed/xml string->xexpr xexpr->string]))

;; The constructors, predicates and accessors of Racket's own structs.
(define (pure-struct-operation? name)
  (regexp-match? #px"^(make-)?(srcloc|date|arity-at-least|exn(:[a-z:-]+)?)(\\?|-[a-z?-]+)?$"
                 (symbol->string name)))
