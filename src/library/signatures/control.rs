//! Handlers, escapes, parameters, promises and the clock.
//!
//! No result has a proposition, so nothing that a body learnt survives its early exit.

use crate::calculus::Type;
use crate::library::refinements::application::{around_thunk, uncounted_results};
use crate::library::signature::{Signature, typed};

const ESCAPE: &str = "(All (A B C D) (case-> (-> (-> (-> A Nothing) B) (U A B)) \
    (-> (-> (-> A C Nothing) (Values B D)) (Values (U A B) (U C D))) (-> (-> (-> Nothing) (Values)) (Values))))";

#[rustfmt::skip]
pub const SIGNATURES: &[Signature] = &[
    // Stands for an imported value. It never returns, so any type is true of it.
    typed("%assumed", "(All (A) (-> A))"),
    typed("%catch", "(All (A) (-> (-> A) (-> Any A) A))").refined(catch),
    typed("call/ec", ESCAPE),
    typed("call-with-escape-continuation", ESCAPE),
    typed("dynamic-wind", "(All (A) (-> (-> AnyValues) (-> A) (-> AnyValues) A))").refined(dynamic_wind),
    typed("current-continuation-marks", "(-> Continuation-Mark-Set)"),
    typed("make-parameter", "(All (A B) (case-> (-> A (Parameterof A)) (-> B (-> A B) (Parameterof A B))))"),
    typed("parameter?", "(pred (Parameterof Nothing Any))"),
    typed("%parameterize", "(All (W A) (-> (Parameterof W Any) W (-> A) A))").refined(parameterize),
    typed("current-input-port", "(Parameterof Input-Port)"),
    typed("current-output-port", "(Parameterof Output-Port)"),
    typed("current-error-port", "(Parameterof Output-Port)"),
    typed("%delay", "(All (A) (-> (-> A) (Promise A)))"),
    typed("force", "(All (A) (-> (Promise A) A))"),
    typed("promise?", "(pred (Promise Any))"),
    typed("promise-forced?", "(-> (Promise Any) Boolean)"),
    typed("%time", "(All (A) (-> (-> A) A))").refined(|args| around_thunk(args.first()?, |thunk, _| vec![thunk])),
    typed("current-inexact-milliseconds", "(-> Float)"),
    typed("current-milliseconds", "(-> Fixnum)"),
    typed("current-process-milliseconds", "(->* () ((U False Thread 'subprocesses)) Fixnum)"),
    typed("current-gc-milliseconds", "(-> Fixnum)"),
    typed("current-seconds", "(-> Integer)"),
    typed("collect-garbage", "(->* () ((U 'minor 'major 'incremental)) Void)"),
];

fn catch(args: &[Type]) -> Option<Type> {
    if args.get(1).and_then(uncounted_results).is_some() {
        let taking = |params| Type::plain_arrow(params, Type::any_values());
        return Some(taking(vec![taking(Vec::new()), taking(vec![Type::top()])]));
    }
    around_thunk(args.first()?, |thunk, results| {
        vec![thunk, Type::plain_arrow(vec![Type::top()], results)]
    })
}

fn dynamic_wind(args: &[Type]) -> Option<Type> {
    let effect = Type::plain_arrow(Vec::new(), Type::any_values());
    around_thunk(args.get(1)?, |thunk, _| vec![effect.clone(), thunk, effect])
}

fn parameterize(args: &[Type]) -> Option<Type> {
    let [_, value, body] = args else { return None };
    let parameter = Type::parameter(value.clone(), Type::top());
    around_thunk(body, |thunk, _| vec![parameter, value.clone(), thunk])
}
