//! Functions that live up to their types, and calls of them.

use super::slips::Premise;
use super::spelling::form;
use super::types::{Arrow, Claim, Path, Prop, Shape, Substitution, Ty};
use super::values::FAILURE;
use super::{Feature, Generator, Goal, Term};

/// An arrow whose parameters have been given names and brought into scope.
struct Entered {
    /// Each parameter as it is written.
    formals: Vec<String>,
    result: Ty,
    claim: Claim,
}

fn quantifier(vars: &[String], declared: bool) -> String {
    if vars.is_empty() || declared {
        String::new()
    } else {
        format!("#:forall {}", form("", vars))
    }
}

impl Generator<'_> {
    fn enter(&mut self, arrow: &Arrow, declared: bool) -> Entered {
        let mut renaming = Substitution::default();
        let mut formals = Vec::new();
        let mut bindings = Vec::new();
        let annotate = !declared || self.dice.percent(10);
        for (param, ty) in &arrow.params {
            let name = self.fresh("x");
            formals.push(if annotate {
                format!("[{name} : {}]", self.spell(ty))
            } else {
                name.clone()
            });
            renaming.paths.push((param.clone(), Path::of(&name)));
            bindings.push((name, ty.clone()));
        }
        if let Some(rest) = &arrow.rest {
            let name = self.fresh("x");
            formals.push(if annotate {
                format!(". [{name} : {} *]", self.spell(rest))
            } else {
                format!(". {name}")
            });
            bindings.push((name, Ty::Data(Shape::Listof, vec![rest.clone()])));
        }
        bindings.iter().for_each(|(name, ty)| self.bind(name, ty));
        Entered {
            formals,
            result: renaming.ty(&arrow.result),
            claim: renaming.claim(&arrow.claim),
        }
    }

    /// The parameters and the body of one clause.
    fn function_clause(&mut self, arrow: &Arrow, declared: bool, default: Option<&str>) -> String {
        self.nested(|this| {
            let mark = this.scope.len();
            let mut entered = this.enter(arrow, declared);
            if let (Some(default), Some(last)) = (default, entered.formals.last_mut()) {
                *last = format!(
                    "[{} {default}]",
                    last.strip_prefix('[')
                        .and_then(|it| it.strip_suffix(']'))
                        .unwrap_or(last)
                );
            }
            let formals = match entered
                .formals
                .first()
                .and_then(|first| first.strip_prefix(". "))
            {
                Some(rest) => rest.to_owned(),
                None => form("", &entered.formals),
            };
            format!(
                "{formals} {}",
                this.body(mark, Goal::Result(&entered.result, &entered.claim))
                    .join(" ")
            )
        })
    }

    /// `declared` says that the context expects this very type.
    pub(super) fn lambda(&mut self, vars: &[String], arrows: &[Arrow], declared: bool) -> String {
        let annotation = |this: &Self, code| match declared {
            true => code,
            false => format!(
                "(ann {code} {})",
                this.spell(&Ty::Function(vars.to_vec(), arrows.to_vec()))
            ),
        };
        let forall = quantifier(vars, declared);
        match arrows {
            [arrow] => match self.function_by_name(arrow) {
                Some(name) => name,
                None if arrow.rest.is_some() && arrow.params.is_empty() => {
                    let code = form("lambda", [self.function_clause(arrow, true, None)]);
                    annotation(self, code)
                }
                None => form(
                    "lambda",
                    [forall, self.function_clause(arrow, declared, None)],
                ),
            },
            [short, long]
                if short.rest.is_none()
                    && long
                        .params
                        .split_last()
                        .is_some_and(|it| it.1 == short.params)
                    && self.dice.coin() =>
            {
                let default = long.params.last().map(|param| self.produce(&param.1));
                form(
                    "lambda",
                    [
                        forall,
                        self.function_clause(long, declared, default.as_deref()),
                    ],
                )
            }
            [first, second]
                if first.params.len() == second.params.len()
                    && first.rest.is_some() == second.rest.is_some() =>
            {
                let code = self.overloaded(first, second);
                annotation(self, code)
            }
            _ => {
                let bare =
                    declared || !vars.is_empty() || arrows.iter().any(|arrow| arrow.rest.is_some());
                let clauses: Vec<_> = arrows
                    .iter()
                    .map(|arrow| format!("[{}]", self.function_clause(arrow, bare, None)))
                    .collect();
                let code = form("case-lambda", clauses);
                if bare { annotation(self, code) } else { code }
            }
        }
    }

    /// A primitive that has the type already, by itself or under a `lambda` that only forwards.
    fn function_by_name(&mut self, arrow: &Arrow) -> Option<String> {
        let ([(param, _)], Prop::Is(true, path, tested)) =
            (arrow.params.as_slice(), &arrow.claim.then)
        else {
            return None;
        };
        let name = self
            .predicate(tested)
            .filter(|_| *path == Path::of(param) && self.dice.percent(40))?;
        Some(if self.dice.percent(75) {
            name
        } else {
            format!("(lambda ({param}) ({name} {param}))")
        })
    }

    /// One body for two cases with as many parameters, which it tells apart by the first.
    fn overloaded(&mut self, first: &Arrow, second: &Arrow) -> String {
        let names: Vec<_> = first.params.iter().map(|_| self.fresh("x")).collect();
        let test = names
            .first()
            .zip(first.params.first())
            .and_then(|(name, param)| self.test(name, &param.1));
        let [then, otherwise] = [first, second].map(|arrow| {
            self.nested(|this| {
                let mark = this.scope.len();
                names
                    .iter()
                    .zip(&arrow.params)
                    .for_each(|(name, param)| this.bind(name, &param.1));
                this.block(mark, Goal::Value(&arrow.result))
            })
        });
        format!(
            "(lambda {} (if {} {then} {otherwise}))",
            form("", &names),
            test.as_deref().unwrap_or("#t")
        )
    }

    pub(super) fn function_definition(
        &mut self,
        name: &str,
        vars: &[String],
        arrow: &Arrow,
        declared: bool,
    ) -> String {
        self.nested(|this| {
            let mark = this.scope.len();
            let mut entered = this.enter(arrow, declared);
            let mut header = form(name, &entered.formals);
            while let Ty::Function(inner_vars, inner) = &entered.result.clone()
                && let ([], [inner]) = (inner_vars.as_slice(), inner.as_slice())
                && entered.claim.is_empty()
                && this.dice.percent(30)
            {
                entered = this.enter(inner, declared);
                header = form(&header, &entered.formals);
            }
            if !declared
                && entered.claim.is_empty()
                && !header.starts_with("((")
                && this.dice.percent(35)
            {
                header = format!("{header} : {}", this.spell(&entered.result));
            }
            let body = this.body(mark, Goal::Result(&entered.result, &entered.claim));
            form(
                "define",
                [quantifier(vars, declared), header, body.join(" ")],
            )
        })
    }

    /// An expression of which `claim` is true.
    pub(super) fn honour(&mut self, ty: &Ty, claim: &Claim) -> String {
        if claim.is_empty() || self.slips(Premise::Claim, 60) {
            return self.produce(ty);
        }
        if self.grows(12) {
            let goal = Goal::Result(ty, claim);
            return self.nested(|this| {
                if this.dice.coin() {
                    this.let_form(goal)
                } else {
                    this.conditional(goal)
                }
            });
        }
        if let Some(path) = &claim.object {
            return if self.is_in_scope(path) {
                path.to_string()
            } else {
                FAILURE.into()
            };
        }
        // What cannot be tested here is still true of an answer that is never given.
        let (test, silent) = match (&claim.then, &claim.otherwise) {
            (then, Prop::Top) => (self.decide(then), Some("#f")),
            (Prop::Top, otherwise) => (self.decide(&otherwise.negated()), Some("#t")),
            (then, _) => (self.decide(then), None),
        };
        match (test, silent) {
            (Some(test), _) if self.dice.percent(85) || silent.is_none() => test,
            (_, silent) => silent.unwrap_or(FAILURE).into(),
        }
    }

    /// A call of `callee` on arguments of the right types, if it is a function.
    pub(super) fn call(&mut self, callee: &Term) -> Option<Term> {
        let Ty::Function(vars, arrows) = self.expose(&callee.ty) else {
            return None;
        };
        let types: Vec<_> = vars
            .iter()
            .map(|_| self.invent(self.dice.below(2)))
            .collect();
        let arrow = Substitution::of_types(&vars, &types).arrow(self.dice.pick(&arrows)?);
        let head = match !vars.is_empty() && self.dice.percent(35) {
            true => form(
                &format!("inst {}", callee.code),
                types.iter().map(|ty| self.spell(ty)),
            ),
            false => callee.code.clone(),
        };
        Some(self.apply(&head, &arrow, None))
    }

    /// `given` is an argument that has been chosen already, and its position.
    pub(super) fn apply(
        &mut self,
        head: &str,
        arrow: &Arrow,
        given: Option<(usize, &Term)>,
    ) -> Term {
        let mut objects = Substitution::default();
        let mut args = Vec::new();
        for (position, (name, ty)) in arrow.params.iter().enumerate() {
            let arg = match given {
                Some((place, term)) if place == position => term.clone(),
                _ if matches!(ty, Ty::Any | Ty::Union(_)) && self.dice.percent(30) => {
                    Term::new(self.annotated(ty), ty.clone())
                }
                _ => self.produce_term(ty),
            };
            objects
                .paths
                .extend(arg.claim.object.map(|path| (name.clone(), path)));
            args.push(arg.code);
        }
        if let Some(rest) = &arrow.rest {
            args.extend(self.produce_each(&vec![rest.clone(); self.dice.below(3)]));
        }
        if self.slips(Premise::Arity, 30) && args.pop().is_none() {
            args.push(self.produce(&Ty::Any));
        }
        let code = match self.has(Feature::RestArguments) && self.dice.percent(25) {
            true => {
                let spread = args.split_off(self.dice.below(args.len() + 1));
                form(
                    "apply",
                    [head.to_owned(), args.join(" "), form("list", spread)],
                )
            }
            false => form(head, args),
        };
        Term {
            code,
            ty: objects.ty(&arrow.result),
            claim: objects.claim(&arrow.claim),
        }
    }
}
