//! Each primitive's declared and refined types against its behaviour, on sampled values.

use super::sampling::{Sampler, argument, holds, inhabits};
use crate::calculus::{Arrow, Definitions, Object, Primitive, Type, TypeKind};
use crate::eval::{Limits, Machine, Outcome, Value, primitives};
use crate::front::builtin;
use crate::library;
use crate::syntax::reader;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const INSTANCES: usize = 12;
const CALLS_PER_ARROW: usize = 4;
const REFINEMENTS: usize = 400;

/// What type variables stand for.
const ELEMENTS: &str =
    "Any Integer String Symbol Boolean (U False Char) (Listof Byte) (Pairof Symbol Float)";

/// What refinements are asked about.
const ARGUMENTS: &str = r#"Any Integer Natural Byte Index Fixnum Zero One 2 -1 Negative-Integer Float Nonnegative-Float Float-Nan Real Exact-Rational
    1180591620717411303424 String "a" 'a (U 'a 'b) Symbol #\a False Boolean Null Void (Boxof Integer) (Boxof Any) (Vectorof Byte) (Vector Byte String)
    (List 'a "a" 1) (List 'a) (List Integer Float) (List (Boxof Byte)) (Listof Integer) (Listof Natural) (Listof Float) (Listof Real) (Listof String)
    (Listof (Listof Symbol)) (Pairof Byte (Listof Negative-Integer)) (Pairof 1 2) (U Null (List Symbol)) (-> (Values Byte String)) (-> Any Any Any)"#;

fn types(text: &str) -> Vec<Type> {
    reader::read_datums(text)
        .unwrap()
        .iter()
        .map(|datum| builtin::parse_type(datum).unwrap())
        .collect()
}

struct Judge {
    sampler: Sampler,
    elements: Vec<Type>,
    /// Calls that returned, and so had their results checked.
    returns: usize,
}

impl Judge {
    fn new() -> Self {
        Self {
            sampler: Sampler::new(ChaCha8Rng::seed_from_u64(1)),
            elements: types(ELEMENTS),
            returns: 0,
        }
    }

    fn check(&mut self, value: &Value, ty: &Type) -> Result<(), String> {
        match ty.kind() {
            TypeKind::All(count, ..) => {
                let args: Vec<_> = (0..*count)
                    .map(|_| self.elements.choose(&mut self.sampler.rng).unwrap().clone())
                    .collect();
                self.check(value, &ty.instantiate(&args).unwrap())
            }
            TypeKind::Intersection(members) => members
                .iter()
                .try_for_each(|member| self.check(value, member)),
            _ if let Some(positional) = ty.without_keywords() => self.check(value, positional),
            TypeKind::Fun(arrow) => {
                (0..CALLS_PER_ARROW).try_for_each(|_| self.check_call(value, arrow))
            }
            _ if inhabits(value, ty) && !ty.is_unknown() => Ok(()),
            _ => Err(format!("{value} is not of type {ty}")),
        }
    }

    fn check_call(&mut self, procedure: &Value, arrow: &Arrow) -> Result<(), String> {
        let count = arrow.params.len() + self.sampler.rng.random_range(0..4);
        let params: Vec<_> = (0..count)
            .filter_map(|index| arrow.param(index).cloned())
            .collect();
        let Some(args) = self.sampler.each(&params) else {
            return Ok(());
        };
        let complain = |complaint: String| {
            format!(
                "{procedure} on {args:?}, as {}: {complaint}",
                Type::from(arrow.clone())
            )
        };
        let limits = Limits {
            memory: 1 << 16,
            ..Limits::with_fuel(10_000)
        };
        let result = match Machine::new(&Definitions::default(), limits).apply(procedure, &args) {
            Outcome::Value(result) => result,
            Outcome::Stuck(stuck) => return Err(complain(stuck.message)),
            Outcome::Raised(_) | Outcome::OutOfFuel(_) => return Ok(()),
        };
        self.returns += 1;
        let is_object = match &arrow.result.object {
            Object::Path(path) => {
                let part = path
                    .selectors
                    .iter()
                    .try_fold(argument(&path.root, &args).clone(), |whole, selector| {
                        whole.select(selector)
                    });
                part.is_some_and(|part| part.is_same(&result))
            }
            object => *object == Object::Top,
        };
        let keeps_types = args.iter().zip(&params).all(|(arg, ty)| inhabits(arg, ty));
        if !(is_object && keeps_types && holds(arrow.result.prop(result.is_truthy()), &args)) {
            return Err(complain(format!(
                "{result} breaks its object, its proposition or an argument's type"
            )));
        }
        self.check(&result, &arrow.result.ty).map_err(complain)
    }
}

#[test]
fn declared_types_are_true() {
    let mut judge = Judge::new();
    let mut failures = Vec::new();
    for primitive in primitives::other_than_numeric() {
        let ty = library::declared_type(primitive);
        failures.extend(
            (0..INSTANCES)
                .try_for_each(|_| judge.check(&primitive.into(), &ty))
                .err(),
        );
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(
        judge.returns > 10_000,
        "only {} calls returned",
        judge.returns
    );
}

#[test]
fn refined_types_are_true() {
    let mut judge = Judge::new();
    let arguments = types(ARGUMENTS);
    let callees = ["+", "-", "*", "/", "max", "min", "gcd", "bitwise-and"]
        .map(|name| Type::primitive(library::lookup(name).unwrap()));
    let is_refined = |primitive: &Primitive| library::is_refined(*primitive);
    for primitive in primitives::other_than_numeric().filter(is_refined) {
        let before = judge.returns;
        let mut refined = 0;
        for _ in 0..REFINEMENTS * 20 {
            let rng = &mut judge.sampler.rng;
            let count = *[0, 1, 1, 2, 2, 2, 2, 3, 3, 4, 5].choose(rng).unwrap();
            let mut args: Vec<_> = (0..count)
                .map(|_| arguments.choose(rng).unwrap().clone())
                .collect();
            if primitive.name == "apply" && rng.random() {
                args.insert(0, callees.choose(rng).unwrap().clone());
            }
            if let Some(ty) = (refined < REFINEMENTS)
                .then(|| library::refine(primitive, &args))
                .flatten()
            {
                refined += 1;
                judge.check(&primitive.into(), &ty).unwrap();
            }
        }
        assert!(
            judge.returns > before,
            "no refinement of {} was tried",
            primitive.name
        );
    }
}

#[test]
fn false_types_are_noticed() {
    for (name, ty) in [
        ("car", "(-> Any Any)"),
        ("reverse", "(-> (Listof Integer) (Listof Natural))"),
        (
            "eq?",
            r#"(-> ([x : String] [y : "a"]) Boolean #:- (! x "a"))"#,
        ),
        ("cdr", "(-> ([p : (Pairof Any Any)]) Any #:object (car p))"),
        ("map", "(-> (-> Natural Any) (Listof Integer) Any)"),
        ("set-box!", "(-> (Boxof Integer) String Void)"),
    ] {
        let (mut judge, primitive, ty) =
            (Judge::new(), library::lookup(name).unwrap(), &types(ty)[0]);
        assert!(
            (0..INSTANCES).any(|_| judge.check(&primitive.into(), ty).is_err()),
            "{name} passed as {ty}"
        );
    }
}

#[test]
fn each_procedure_with_a_signature_has_one_behaviour_and_no_other_has() {
    let mut behaviours: Vec<_> = primitives::rows().map(|row| row.name).collect();
    let procedures = library::all().filter(|primitive| library::constant(*primitive).is_none());
    let mut signatures: Vec<_> = procedures.map(|primitive| primitive.name).collect();
    behaviours.sort_unstable();
    signatures.sort_unstable();
    assert_eq!(behaviours, signatures);
}
