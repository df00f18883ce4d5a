//! Bodies and binding forms. Each new binding is exercised before its scope ends.

use super::invent::Outer;
use super::slips::Premise;
use super::spelling::form;
use super::types::Ty;
use super::values::FAILURE;
use super::{Binding, Feature, Generator, Goal, Term};

type Statement<'d> = fn(&mut Generator<'d>) -> Option<String>;

fn is_definition(form: &str) -> bool {
    form.starts_with("(define") || form.starts_with("(: ")
}

impl<'d> Generator<'d> {
    /// The module's own forms: definitions, and then their uses.
    pub(super) fn opening_body(&mut self) -> Vec<String> {
        let mut forms = Vec::new();
        if self.dice.percent(35) {
            forms.push(self.define(&self.wide_type()));
        }
        for _ in 0..self.dice.one_of([1, 1, 2]) {
            if self.dice.percent(25) {
                forms.push(self.escaping_value());
            } else {
                let ty = self.leading_type();
                forms.push(self.define(&ty));
            }
        }
        self.finish_body(forms, 0, Goal::Anything)
    }

    /// A type for a program to be about.
    fn leading_type(&mut self) -> Ty {
        let depth = self.dice.one_of([1, 2, 2, 3])
            + usize::from(self.has(Feature::HigherOrder) && self.dice.coin());
        match self
            .dice
            .percent(if self.has(Feature::Functions) { 65 } else { 25 })
        {
            true => self.invent_function(depth - 1, &Outer::default()),
            false => self.invent(depth),
        }
    }

    /// A value that outlives a variable which its inferred type may mention.
    fn escaping_value(&mut self) -> String {
        let local = Term::new(self.produce(&self.wide_type()), Ty::Any);
        let mut ty = Ty::Any;
        let code = self.with_name(&local, true, |this, _| {
            ty = this.leading_type();
            vec![this.produce(&ty)]
        });
        if self.dice.coin() {
            return self.follow(&Term::new(code, ty));
        }
        let name = self.fresh("x");
        self.bind_inferred(&name, &ty, false);
        format!("(define {name} {code})")
    }

    /// Forms that exercise the bindings from `mark` on, and then meet `goal`.
    pub(super) fn body(&mut self, mark: usize, goal: Goal) -> Vec<String> {
        self.nested(|this| this.finish_body(Vec::new(), mark, goal))
    }

    fn finish_body(&mut self, mut forms: Vec<String>, mut mark: usize, goal: Goal) -> Vec<String> {
        loop {
            if self.grows(25) {
                forms.extend(self.statement());
                continue;
            }
            let Some(binding) = self.scope.get(mark).cloned() else {
                break;
            };
            mark += 1;
            let is_wide = binding.ty.is_wide();
            if binding.assigned && self.dice.percent(70)
                || is_wide && self.slips(Premise::Immutability, 50)
            {
                forms.push(self.assignment(&binding));
            }
            // A variable that a test could narrow is often only there to be spoken of.
            if self.dice.percent(if is_wide { 25 } else { 90 }) {
                forms.extend(self.exercise(&Term::from(&binding)));
            }
        }
        if self.has(Feature::Hoisting) {
            // A function may be defined above what it mentions.
            forms.sort_by_cached_key(|form| {
                !(is_definition(form) && form.contains("(define (") && self.dice.percent(70))
            });
        }
        match goal {
            Goal::Anything if forms.last().is_some_and(|last| !is_definition(last)) => {}
            Goal::Anything => forms.push(self.constant(self.base_type().atoms())),
            Goal::Value(ty) => forms.push(self.produce(ty)),
            Goal::Result(ty, claim) => forms.push(self.honour(ty, claim)),
        }
        forms
    }

    /// A body as one expression.
    pub(super) fn block(&mut self, mark: usize, goal: Goal) -> String {
        let forms = self.body(mark, goal);
        match forms.iter().any(|form| is_definition(form)) {
            true => form("let ()", forms),
            false if forms.len() == 1 => forms.concat(),
            false => form("begin", forms),
        }
    }

    fn statement(&mut self) -> Option<String> {
        let statements: [(usize, Statement<'d>); 8] = [
            (4, |this| {
                let ty = this.invent(2);
                Some(this.define(&ty))
            }),
            (
                self.weight(Feature::Functions, 2) + self.weight(Feature::Hoisting, 6),
                |this| {
                    let ty = this.invent_function(this.dice.below(2), &Outer::default());
                    Some(this.define(&ty))
                },
            ),
            (
                if self.to_break == Some(Premise::Alias) {
                    30
                } else {
                    3
                },
                Self::second_name,
            ),
            (self.weight(Feature::Guards, 12), Self::guard),
            (2 + self.weight(Feature::Equality, 8), |this| {
                Some(this.conditional(Goal::Anything))
            }),
            (self.weight(Feature::Assignment, 5), |this| {
                let binding = this
                    .dice
                    .among(this.scope.iter().filter(|it| it.assigned))?
                    .clone();
                Some(this.assignment(&binding))
            }),
            (self.weight(Feature::MultipleValues, 3), Self::define_values),
            (3, |this| {
                let term = this.dice.recent(this.reachable())?;
                this.exercise(&term)
            }),
        ];
        self.dice.weighted(&statements)?(self)
    }

    fn assignment(&mut self, binding: &Binding) -> String {
        format!("(set! {} {})", binding.path, self.produce(&binding.ty))
    }

    fn define(&mut self, ty: &Ty) -> String {
        let name = self.fresh(if matches!(ty, Ty::Function(..)) {
            "f"
        } else {
            "x"
        });
        let declared = self.dice.percent(if matches!(ty, Ty::Function(..)) {
            50
        } else {
            75
        });
        let text = match ty {
            Ty::Function(vars, arrows) if arrows.len() == 1 && self.dice.percent(75) => {
                let definition = self.function_definition(&name, vars, &arrows[0], declared);
                if declared {
                    format!("(: {name} {}) {definition}", self.spell(ty))
                } else {
                    definition
                }
            }
            _ => {
                let value = if declared {
                    self.produce_declared(ty)
                } else {
                    self.produce(ty)
                };
                self.definition(&name, ty, declared, &value)
            }
        };
        self.bind_inferred(&name, ty, declared);
        text
    }

    fn definition(&self, name: &str, ty: &Ty, declared: bool, value: &str) -> String {
        match declared {
            true if self.dice.coin() => {
                format!("(: {name} {}) (define {name} {value})", self.spell(ty))
            }
            true => format!("(define {name} : {} {value})", self.spell(ty)),
            false => format!("(define {name} {value})"),
        }
    }

    fn define_values(&mut self) -> Option<String> {
        let types = [self.invent(1), self.invent(1)];
        let values = form("values", self.produce_each(&types));
        let names = types.map(|ty| {
            let name = self.fresh("x");
            self.bind(&name, &ty);
            name
        });
        Some(format!("(define-values {} {values})", form("", names)))
    }

    /// Another name for a value, at its own type or a wider one. Both names are then exercised.
    fn second_name(&mut self) -> Option<String> {
        let original = self.dice.recent(self.visible())?.clone();
        let ty = match self.slips(Premise::Alias, 70) {
            true => self.perturb(&original.ty),
            false => self.dice.one_of([
                original.ty.clone(),
                Ty::Any,
                Ty::union(vec![self.base_type(), original.ty.clone()]),
            ]),
        };
        let name = self.fresh("x");
        let text = self.definition(&name, &ty, ty != original.ty, &original.path.to_string());
        self.bind(&name, &ty);
        self.scope.push(original);
        Some(text)
    }

    /// A form that fails unless a test holds, so that the rest of the body knows it does.
    fn guard(&mut self) -> Option<String> {
        let Term { code, claim, .. } = self.condition();
        let value = self.constant(self.base_type().atoms());
        let guard = match self.dice.below(6) {
            0 => format!("(unless {code} {FAILURE})"),
            1 => format!("(or {code} {FAILURE})"),
            2 => format!("(assert {code})"),
            _ => format!("(if {code} {value} {FAILURE})"),
        };
        self.assume(&claim.then);
        if self.dice.percent(40) {
            return Some(guard);
        }
        let name = self.fresh("x");
        self.bind_inferred(&name, &Ty::Any, false);
        Some(format!("(define {name} {guard})"))
    }

    pub(super) fn clause(&self, name: &str, ty: &Ty, annotate: bool, value: &str) -> String {
        match annotate {
            true => format!("[{name} : {} {value}]", self.spell(ty)),
            false => format!("[{name} {value}]"),
        }
    }

    pub(super) fn let_form(&mut self, goal: Goal) -> String {
        let bound = match self.dice.below(5) {
            0 => self.condition(),
            1 | 2 => self.produce_term(&self.wide_type()),
            _ => {
                let ty = self.invent(2);
                self.produce_term(&ty)
            }
        };
        self.with_name(&bound, self.dice.percent(60), |this, _| {
            this.body(this.scope.len() - 1, goal)
        })
    }

    /// Binds `term` to a new variable around `body`, in any of the ways to do so.
    pub(super) fn with_name(
        &mut self,
        term: &Term,
        annotate: bool,
        body: impl FnOnce(&mut Self, Term) -> Vec<String>,
    ) -> String {
        let (name, value) = (self.fresh("x"), &term.code);
        let clause = self.clause(&name, &term.ty, annotate, value);
        let definition = self.definition(&name, &term.ty, annotate, value);
        let parameter = if annotate {
            self.clause(&name, &term.ty, true, "")
        } else {
            name.clone()
        };
        let body = self.nested(|this| {
            this.bind_inferred(&name, &term.ty, annotate);
            let mut variable = this.scope.last().map_or_else(|| term.clone(), Term::from);
            variable.claim.then = term.claim.then.clone();
            variable.claim.otherwise = term.claim.otherwise.clone();
            body(this, variable).join(" ")
        });
        match self.dice.below(10) {
            0 => format!("(let* ({clause}) {body})"),
            1 => format!("(letrec ({clause}) {body})"),
            2 => format!("(let-values ([({parameter}) {value}]) {body})"),
            3 => format!("(let () {definition} {body})"),
            4 | 5 => format!("((lambda ({parameter}) {body}) {value})"),
            _ => format!("(let ({clause}) {body})"),
        }
    }
}
