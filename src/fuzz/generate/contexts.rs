//! Expressions that give a value of the wanted type by way of something else:
//! a binding, a test, a call, a container or a loop.

use super::spelling::form;
use super::types::{Arrow, Shape, Ty};
use super::{Feature, Generator, Goal, Term};

type Context<'d> = fn(&mut Generator<'d>, &Ty) -> Option<String>;

impl<'d> Generator<'d> {
    pub(super) fn in_context(&mut self, ty: &Ty) -> Option<String> {
        let single = |weight| if ty.is_single() { weight } else { 0 };
        let contexts: [(usize, Context<'d>); 10] = [
            (6, |this, ty| Some(this.let_form(Goal::Value(ty)))),
            (5, |this, ty| Some(this.conditional(Goal::Value(ty)))),
            (2, |this, ty| {
                Some(this.block(this.scope.len(), Goal::Value(ty)))
            }),
            (single(3), |this, ty| Some(this.annotated(ty))),
            (self.weight(Feature::Functions, 4), Self::through_function),
            (single(2), Self::through_container),
            (single(self.weight(Feature::Library, 12)), |this, ty| {
                this.library_result(ty)
            }),
            (
                single(self.weight(Feature::Polymorphism, 12)),
                |this, ty| this.polymorphic_result(ty),
            ),
            (single(self.weight(Feature::Loops, 16)), Self::through_loop),
            (single(self.weight(Feature::Casts, 8)), Self::through_check),
        ];
        self.dice.weighted(&contexts)?(self, ty)
    }

    fn through_function(&mut self, ty: &Ty) -> Option<String> {
        let gives_it = |term: &Term| match &term.ty {
            Ty::Function(_, arrows) => arrows.iter().all(|arrow| arrow.result.fits(ty)),
            _ => false,
        };
        let callee = match self
            .dice
            .recent(self.reachable().into_iter().filter(gives_it))
        {
            Some(known) => known,
            None => {
                let param = (self.fresh("x"), self.invent(1));
                self.produce_term(&Ty::function(Arrow::plain(vec![param], ty.clone())))
            }
        };
        Some(self.call(&callee)?.code)
    }

    fn through_container(&mut self, ty: &Ty) -> Option<String> {
        let other = self.base_type();
        let ways = [
            (
                self.weight(Feature::Pairs, 1),
                ("car", Shape::Pair, vec![ty.clone(), other.clone()]),
            ),
            (
                self.weight(Feature::Pairs, 1),
                ("cdr", Shape::Pair, vec![other, ty.clone()]),
            ),
            (
                self.weight(Feature::Lists, 1),
                ("car", Shape::Listof, vec![ty.clone()]),
            ),
            (
                self.weight(Feature::Boxes, 1),
                ("unbox", Shape::Box, vec![ty.clone()]),
            ),
        ];
        Some(match self.dice.weighted(&ways) {
            Some((opener, shape, args)) => {
                format!("({opener} {})", self.produce(&Ty::Data(shape, args)))
            }
            None => form(
                self.dice.one_of(["values", "begin0", "or", "and"]),
                [self.produce(ty)],
            ),
        })
    }

    fn through_check(&mut self, ty: &Ty) -> Option<String> {
        let predicate = self.predicate(ty)?;
        let value = self.produce(ty);
        Some(match self.dice.coin() {
            true => format!("(cast (ann {value} Any) {})", self.spell(ty)),
            false => format!("(assert (ann {value} Any) {predicate})"),
        })
    }

    /// A clause of a `for` loop. It binds its variable.
    pub(super) fn loop_clause(&mut self, sequence: &Term) -> Option<String> {
        let Ty::Data(shape, args) = &sequence.ty else {
            return None;
        };
        let (name, element, code) = (self.fresh("x"), args.first()?, &sequence.code);
        let source = match shape {
            Shape::Listof if self.dice.coin() => format!("(in-list {code})"),
            Shape::Vector if self.dice.coin() => format!("(in-vector {code})"),
            _ => code.clone(),
        };
        let clause = self.clause(&name, element, self.dice.percent(30), &source);
        self.bind(&name, element);
        if !self.dice.percent(20) {
            return Some(format!("({clause})"));
        }
        let filter = self.condition();
        self.assume(&filter.claim.then);
        Some(format!("({clause} #:when {})", filter.code))
    }

    fn through_loop(&mut self, ty: &Ty) -> Option<String> {
        if self.dice.coin() {
            return Some(self.counted_loop(ty));
        }
        let shape =
            self.dice
                .one_of([Shape::Listof, Shape::Listof, Shape::Vector, Shape::Sequence]);
        let sequence = Ty::Data(shape, vec![self.invent(0)]);
        let sequence = Term::new(self.annotated(&sequence), sequence);
        let (initial, mark) = (self.produce(ty), self.scope.len());
        let result = if self.dice.percent(70) {
            format!(": {}", self.spell(ty))
        } else {
            String::new()
        };
        let clauses = self.loop_clause(&sequence)?;
        let mut accumulator = String::new();
        let (head, element) = match ty {
            Ty::Data(Shape::Listof, args) if self.dice.coin() => ("list", args.first()?),
            Ty::Data(Shape::Vector, args) if self.dice.coin() => ("vector", args.first()?),
            Ty::Base(atoms)
                if crate::calculus::Atoms::NUMBER.contains(*atoms) && self.dice.coin() =>
            {
                (self.dice.one_of(["sum", "product"]), ty)
            }
            _ if self.dice.percent(30) => (self.dice.one_of(["and", "or", "first", "last"]), ty),
            _ => {
                let name = self.fresh("x");
                accumulator = format!("({})", self.clause(&name, ty, self.dice.coin(), &initial));
                self.bind(&name, ty);
                ("fold", ty)
            }
        };
        let head = format!("{}/{head}", self.dice.one_of(["for", "for", "for*"]));
        Some(form(
            &head,
            [
                result,
                accumulator,
                clauses,
                self.body(mark, Goal::Value(element)).join(" "),
            ],
        ))
    }

    /// A recursion that goes round once, in one of its spellings.
    fn counted_loop(&mut self, ty: &Ty) -> String {
        let (name, again, state) = (self.fresh("loop"), self.fresh("x"), self.fresh("x"));
        let carried = self.dice.one_of([self.invent(1), ty.clone()]);
        let (initial, mark) = (self.produce(&carried), self.scope.len());
        let (carried_type, result_type) = (self.spell(&carried), self.spell(ty));
        let annotate = self.dice.percent(60);
        let clause = self.clause(&state, &carried, annotate, &initial);
        self.bind(&state, &carried);
        let next = self.produce(&carried);
        let last = self.block(mark, Goal::Value(ty));
        let body = format!("(if {again} ({name} #f {next}) {last})");
        let code = match self.dice.below(4) {
            0 => format!(
                "(do : {result_type} ([{again} : Boolean #t #f] [{state} : {carried_type} {initial} {next}]) ((not {again}) {last}))"
            ),
            1 if annotate => format!(
                "(letrec ([{name} : (-> Boolean {carried_type} {result_type}) (lambda ({again} {state}) {body})]) ({name} #t {initial}))"
            ),
            1 => format!(
                "((letrec ([{name} (lambda ({again} {state}) {body})]) {name}) #t {initial})"
            ),
            _ if annotate => {
                format!("(let {name} : {result_type} ([{again} : Boolean #t] {clause}) {body})")
            }
            _ => format!("(let {name} ([{again} #t] {clause}) {body})"),
        };
        if annotate {
            code
        } else {
            format!("(ann {code} {result_type})")
        }
    }
}
