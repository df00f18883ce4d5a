//! Tests, and the conditionals that learn from them.

use super::invent::numeric_types;
use super::library;
use super::slips::Premise;
use super::spelling::{form, name_of};
use super::types::{Claim, Path, Prop, Shape, Ty};
use super::{Feature, Generator, Goal, Term};
use crate::calculus::Atoms;

/// A test that is true of every value of `ty`, from which Typed Racket can see as
/// much. It looks into containers as far as their first elements.
pub fn membership(code: &str, ty: &Ty) -> String {
    let both = |first: String, second: String| {
        if second == "#t" {
            first
        } else {
            format!("(and {first} {second})")
        }
    };
    let named = |part: String, ty: &Ty| match membership("v", ty) {
        test if test == "#t" => test,
        test => format!("(let ([v {part}]) {test})"),
    };
    let by_kind =
        || library::predicate_of(ty.atoms()).map_or("#t".into(), |name| format!("({name} {code})"));
    if let Some((car, cdr)) = ty.halves() {
        let car = both(by_kind(), membership(&format!("(car {code})"), &car));
        return both(car, membership(&format!("(cdr {code})"), &cdr));
    }
    match ty {
        Ty::Base(Atoms::NONE) => "#f".into(),
        Ty::Base(atoms) if library::predicate_of(*atoms).is_none() => {
            let test = format!("((make-predicate {}) {code})", name_of(*atoms));
            // Racket's predicates leave NaN out of some types that hold it.
            match atoms.contains(Atoms::FLOAT_NAN) {
                true => format!("(or {test} (eqv? {code} +nan.0))"),
                false => test,
            }
        }
        Ty::Literal(text, _) => format!("(equal? {code} {text})"),
        Ty::Union(members) => {
            let tests: Vec<_> = members
                .iter()
                .map(|member| membership(code, member))
                .collect();
            if tests.iter().any(|test| test == "#t") {
                "#t".into()
            } else {
                form("or", tests)
            }
        }
        Ty::Data(Shape::Struct(name), _) => format!("({name}? {code})"),
        Ty::Data(shape, args) => match (shape, args.first()) {
            (Shape::Intersection, _) => {
                form("and", args.iter().map(|member| membership(code, member)))
            }
            (Shape::Listof, Some(element)) => {
                let first = both(
                    format!("(pair? {code})"),
                    membership(&format!("(car {code})"), element),
                );
                format!("(or (null? {code}) {first})")
            }
            (Shape::Box, Some(content)) => {
                both(by_kind(), named(format!("(unbox {code})"), content))
            }
            (Shape::Vector, Some(element)) => {
                both(by_kind(), named(format!("(vector-ref {code} 0)"), element))
            }
            _ => by_kind(),
        },
        _ => by_kind(),
    }
}

/// Whether [`membership`] is false of every other value.
fn is_testable(ty: &Ty) -> bool {
    match ty {
        Ty::Any | Ty::Base(_) | Ty::Literal(..) => true,
        Ty::Union(types) | Ty::Data(Shape::Pair | Shape::List, types) => {
            types.iter().all(is_testable)
        }
        Ty::Data(Shape::Struct(_), args) => args.iter().all(|arg| *arg == Ty::Any),
        _ => false,
    }
}

impl Generator<'_> {
    pub(super) fn test(&self, code: &str, ty: &Ty) -> Option<String> {
        Some(match ty {
            Ty::Literal(text, _) => match self.dice.below(6) {
                0 => format!(
                    "({} {code} (list {text}))",
                    self.dice.one_of(["memq", "memv", "member"])
                ),
                1 => format!(
                    "(case {code} [({}) #t] [else #f])",
                    text.trim_start_matches('\'')
                ),
                _ => format!(
                    "({} {code} {text})",
                    self.dice.one_of(["eq?", "eqv?", "equal?"])
                ),
            },
            Ty::Data(Shape::Struct(_), _) => membership(code, ty),
            _ => is_testable(ty).then(|| membership(code, ty))?,
        })
    }

    /// An expression for the predicate of a type.
    pub(super) fn predicate(&self, ty: &Ty) -> Option<String> {
        match ty {
            Ty::Base(atoms) if library::predicate_of(*atoms).is_some() => {
                library::predicate_of(*atoms).map(Into::into)
            }
            Ty::Data(Shape::Struct(name), _) => Some(format!("{name}?")),
            _ => is_testable(ty).then(|| format!("(make-predicate {})", self.spell(ty))),
        }
    }

    /// A test that is true just when `prop` holds.
    pub(super) fn decide(&self, prop: &Prop) -> Option<String> {
        let each = |head, parts: &[Prop]| {
            Some(form(
                head,
                parts
                    .iter()
                    .map(|part| self.decide(part))
                    .collect::<Option<Vec<_>>>()?,
            ))
        };
        match prop {
            Prop::Top => Some("#t".into()),
            Prop::Bot => Some("#f".into()),
            Prop::And(parts) => each("and", parts),
            Prop::Or(parts) => each("or", parts),
            Prop::Is(false, ..) => Some(format!("(not {})", self.decide(&prop.negated())?)),
            Prop::Is(true, path, ty) => {
                let test = self
                    .test(&path.to_string(), ty)
                    .filter(|_| self.is_in_scope(path))?;
                Some(match self.type_at(path) {
                    None if !path.steps.is_empty() => {
                        format!("(and (pair? {}) {test})", Path::of(&path.root))
                    }
                    _ => test,
                })
            }
        }
    }

    /// A type that some values of `ty` have, and that a test can decide.
    pub(super) fn testable_part(&self, ty: &Ty) -> Ty {
        let member = self
            .dice
            .among(ty.members())
            .map_or(Ty::Any, |member| self.expose(member));
        let any_pair = Ty::Data(Shape::Pair, vec![Ty::Any, Ty::Any]);
        match &member {
            Ty::Base(atoms) if self.has(Feature::Tower) && self.dice.coin() => self
                .dice
                .among(numeric_types().filter(|it| it.overlaps(*atoms)))
                .map_or(member, Ty::Base),
            Ty::Base(_) | Ty::Literal(..) => member,
            Ty::Function(..) => Ty::Base(Atoms::PROCEDURE),
            Ty::Data(Shape::Struct(name), args) => {
                Ty::Data(Shape::Struct(name.clone()), vec![Ty::Any; args.len()])
            }
            Ty::Data(Shape::Pair | Shape::List | Shape::Listof, _) => any_pair,
            _ if self.has(Feature::Pairs) && self.dice.percent(25) => any_pair,
            _ => match self.dice.pick(&self.declarations.structs) {
                Some(it) if self.dice.coin() => {
                    Ty::Data(Shape::Struct(it.name.clone()), vec![Ty::Any; it.vars.len()])
                }
                _ => self.base_type(),
            },
        }
    }

    pub(super) fn type_test(&self, subject: &Term) -> Option<Term> {
        let ty = self.expose(&subject.ty);
        let tested = self.testable_part(&ty);
        let code = self.test(&subject.code, &tested)?;
        let claim = subject
            .claim
            .object
            .as_ref()
            .map(|path| Claim::deciding(Prop::is(path, &tested)));
        Some(Term {
            code,
            ty: Ty::BOOLEAN,
            claim: claim.unwrap_or_default(),
        })
    }

    pub(super) fn condition(&mut self) -> Term {
        let test = self.nested(|this| match this.grows(25) {
            true => Some(this.compound_condition()),
            false => this.simple_condition(),
        });
        test.unwrap_or_else(|| Term::new(self.constant(Atoms::BOOLEAN), Ty::BOOLEAN))
    }

    fn simple_condition(&mut self) -> Option<Term> {
        let terms = self.reachable();
        let subject = self.dice.recent(&terms)?;
        let is_wide = |term: &&Term| self.expose(&term.ty).is_wide();
        if self.has(Feature::Equality) && self.dice.percent(60) {
            return Some(self.equation(subject));
        }
        match &subject.ty {
            Ty::Function(_, arrows) if arrows.iter().all(|arrow| arrow.result == Ty::BOOLEAN) => {
                self.call(subject)
            }
            Ty::Base(Atoms::BOOLEAN) => Some(subject.clone()),
            Ty::Base(atoms) if self.has(Feature::Tower) && Atoms::REAL.contains(*atoms) => {
                let relation = self.dice.one_of(["<", "<=", "=", ">=", ">"]);
                let other = self.produce(
                    &self
                        .dice
                        .one_of([Ty::Base(Atoms::REAL), subject.ty.clone()]),
                );
                Some(Term::new(
                    format!("({relation} {} {other})", subject.code),
                    Ty::BOOLEAN,
                ))
            }
            _ => self.type_test(
                self.dice
                    .recent(terms.iter().filter(is_wide))
                    .unwrap_or(subject),
            ),
        }
    }

    /// Compares `subject` with a value of a related type.
    fn equation(&mut self, subject: &Term) -> Term {
        let ty = match self.dice.coin() {
            true => self.perturb(&subject.ty),
            false => subject.ty.clone(),
        };
        let other = if self.dice.coin() {
            self.annotated(&ty)
        } else {
            self.produce(&ty)
        };
        self.comparison(subject, &Term::new(other, ty))
    }

    /// Names a value that may well be equal to `subject`, and branches on whether it is.
    pub(super) fn compare_with_twin(&mut self, subject: &Term) -> String {
        let ty = self.perturb(&subject.ty);
        let twin = Term::new(self.construct(&ty), ty);
        self.with_name(&twin, true, |this, twin| {
            vec![this.branch(&this.comparison(subject, &twin), Goal::Anything)]
        })
    }

    /// If the two agree, both get a second look.
    fn comparison(&self, left: &Term, right: &Term) -> Term {
        let mut sides = [&left.code, &right.code];
        self.dice.shuffle(&mut sides);
        let mut test = Term::new(
            form(
                self.dice
                    .one_of(["equal?", "equal?", "equal?", "eqv?", "eq?"]),
                sides,
            ),
            Ty::BOOLEAN,
        );
        let unchanged = |side: &Term| Some(Prop::is(side.claim.object.as_ref()?, &side.ty));
        test.claim.then = Prop::And([left, right].into_iter().filter_map(unchanged).collect());
        test
    }

    fn compound_condition(&mut self) -> Term {
        let left = self.condition();
        let (code, claim) = match self.dice.below(4) {
            0 => (format!("(not {})", left.code), left.claim.flipped()),
            1 => {
                let name = self.fresh("x");
                (format!("(let ([{name} {}]) {name})", left.code), left.claim)
            }
            choice => {
                let is_and = choice == 2;
                let orient = |claim: Claim| if is_and { claim } else { claim.flipped() };
                let first = orient(left.claim);
                self.assume(&first.then);
                let right = self.condition();
                let then = Prop::And(vec![first.then, orient(right.claim).then]);
                let code = form(if is_and { "and" } else { "or" }, [left.code, right.code]);
                (
                    code,
                    orient(Claim {
                        then,
                        ..Claim::default()
                    }),
                )
            }
        };
        Term {
            code,
            ty: Ty::BOOLEAN,
            claim: Claim {
                object: None,
                ..claim
            },
        }
    }

    pub(super) fn conditional(&mut self, goal: Goal) -> String {
        let test = self.condition();
        self.branch(&test, goal)
    }

    /// A conditional whose branches exercise what `test` tells them.
    pub(super) fn branch(&mut self, test: &Term, goal: Goal) -> String {
        let claim = if self.slips(Premise::Narrowing, 40) {
            self.believed(&test.claim)
        } else {
            test.claim.clone()
        };
        let [then, otherwise] = [&claim.then, &claim.otherwise].map(|known| {
            self.nested(|this| {
                let mark = this.scope.len();
                this.assume(known);
                // What a test speaks of is worth a second look even if its type stays the same.
                if this.scope.len() == mark && this.depth < 6 {
                    let paths = known.paths();
                    let spoken_of = this
                        .visible()
                        .filter(|it| paths.contains(&&it.path) && matches!(it.ty, Ty::Data(..)));
                    this.scope.extend(spoken_of.cloned().collect::<Vec<_>>());
                }
                this.block(mark, goal)
            })
        });
        let test = &test.code;
        match (self.dice.below(10), goal) {
            (0, _) => format!("(cond [{test} {then}] [else {otherwise}])"),
            (1, _) => format!("(if (not {test}) {otherwise} {then})"),
            (2, Goal::Anything) => format!("(when {test} {then})"),
            (3, Goal::Anything) => format!("(or (and {test} {then}) #f)"),
            _ => format!("(if {test} {then} {otherwise})"),
        }
    }
}
