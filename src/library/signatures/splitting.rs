//! Splitting, trimming and joining strings.

use crate::library::signature::{Signature, typed};

#[rustfmt::skip]
pub const SIGNATURES: &[Signature] = &[
    typed("string-join", "(case-> (-> (Listof String) String) (-> (Listof String) String String) \
        (->* ((Listof String)) (String #:before-first String #:before-last String #:after-last String) String))"),
    typed("string-split", "(case-> (-> String (Listof String)) (-> String String (Listof String)) \
        (->* (String) ((U String Regexp) #:trim? Any #:repeat? Any) (Listof String)))"),
    typed("string-trim", "(case-> (-> String String) (-> String String String) \
        (->* (String) ((U String Regexp) #:left? Any #:right? Any #:repeat? Any) String))"),
    typed("string-replace", "(case-> (-> String String String String) (->* (String (U String Regexp) String) (#:all? Any) String))"),
    typed("string-normalize-spaces", "(->* (String) ((U String Regexp) String #:trim? Any #:repeat? Any) String)"),
];
