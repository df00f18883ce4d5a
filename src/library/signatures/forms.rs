//! What derived forms are made of, beyond Racket's own functions.

use crate::calculus::{Atoms, Type};
use crate::library::refinements::application::around_thunk;
use crate::library::signature::{Signature, typed};

#[rustfmt::skip]
pub const SIGNATURES: &[Signature] = &[
    typed("%exposed", "(All (A) (-> A A))"),
    // `unsafe-car` and `unsafe-cdr`, which raise no error on the empty list.
    typed("%car", "(All (A B) (-> ([p : (Pairof A B)]) A #:object (car p)))"),
    typed("%cdr", "(All (A B) (-> ([p : (Pairof A B)]) B #:object (cdr p)))"),
    typed("%unspecified", "(-> Void)"),
    typed("%property", "(-> Void)"),
    typed("%begin0", "(All (A) (-> (-> A) (-> Void) A))").refined(begin0),
];

fn begin0(args: &[Type]) -> Option<Type> {
    let effects = Type::plain_arrow(Vec::new(), Type::base(Atoms::VOID));
    around_thunk(args.first()?, |thunk, _| vec![thunk, effects])
}
