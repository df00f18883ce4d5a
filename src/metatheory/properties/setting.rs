//! What most theorems start from: a context `Γ`, and an environment with `ρ ⊨ Γ`.

use crate::calculus::{Judgment, Printer, Program, Type, TypeResult, Var};
use crate::check::judgments::{Derived, Judgments};
use crate::eval::Value;
use crate::front::builtin::term_to_datum;
use crate::kernel::Given;
use crate::metatheory::build::{Expr, fresh};
use crate::metatheory::generate::{Grammar, Terms, satisfied_context};
use crate::metatheory::model::{Context, Model, Probe};
use crate::metatheory::runner::{Case, Failure, Fault};
use crate::metatheory::universe::{self, Fragment};

/// Large enough for nearly every generated term that returns at all.
pub const INDEX: Probe = Probe::at(300);

/// What does not change during a case.
pub struct Rules<'c> {
    case: &'c Case,
    pub program: Program,
    assigned: Vec<Var>,
    /// False if the checker keeps to the paper's rules.
    extended: bool,
    pub context: Context,
}

/// The rules with an empty context, a grammar, and a model.
pub fn closed(case: &Case) -> (Rules<'_>, Grammar<'_>, Model) {
    let assigned = ["c1", "c2", "c3"].map(fresh).to_vec();
    let rules = Rules {
        case,
        program: universe::program(case.fragment, &assigned),
        assigned,
        extended: case.fragment == Fragment::Full || case.dice.coin(),
        context: Context::default(),
    };
    let grammar = Grammar::new(&case.dice, case.fragment);
    (rules, grammar, Model::new(case.fragment, case.seed))
}

/// The same with a generated context, which the model's environment satisfies.
pub fn open(case: &Case) -> (Rules<'_>, Grammar<'_>, Model) {
    let (mut rules, mut grammar, mut model) = closed(case);
    rules.context = satisfied_context(&mut grammar, &mut model);
    (rules, grammar, model)
}

impl Rules<'_> {
    /// The checker in this context.
    pub fn judgments(&self, record: bool) -> Judgments<'_> {
        let erasure = self.case.erasure;
        let mut judgments = Judgments::new(&self.program, erasure, self.extended, record);
        (self.context.vars.iter()).for_each(|(var, ty)| judgments.bind(var, ty));
        (self.context.facts.iter()).for_each(|fact| judgments.assume(fact));
        judgments
    }

    /// The kernel in this context.
    pub fn given(&self) -> Given {
        Given {
            vars: self.context.vars.clone(),
            facts: self.context.facts.clone(),
            ..Given::default()
        }
    }

    /// A term that the checker accepts in this context.
    pub fn term(&self, grammar: &mut Grammar<'_>) -> Expr {
        Terms::new(grammar, self.judgments(false), &self.assigned).generate()
    }

    /// Has the kernel check that a recorded derivation is one of `claim`.
    pub fn certify<T>(&self, derived: &Derived<T>, claim: Judgment) -> Result<(), Failure> {
        let checked = match &derived.derivation {
            Some(root) if is_same(&root.conclusion, &claim) => {
                self.given().certify(&self.program, root)
            }
            _ => Err("there is no derivation of this judgment".into()),
        };
        checked.map_err(|why| Fault::Refused.because(format!("{}\nbut {why}", self.state(&claim))))
    }

    /// `Γ ⊢ claim`, for people to read.
    pub fn state(&self, claim: &Judgment) -> String {
        let vars = (self.context.vars.iter()).map(|(var, ty)| format!("{} : {ty}\n", var.name()));
        let facts = self.context.facts.iter().map(|fact| format!("{fact}\n"));
        let claim = match claim {
            Judgment::Typing(term, result) => {
                let term = term_to_datum(term, &self.program.definitions);
                format!("{term}\n  : {}", show(result))
            }
            Judgment::Proves(prop) => prop.to_string(),
            Judgment::Subtype(a, b) => format!("{a} <: {b}"),
            Judgment::Subobject(a, b) => format!("{a:?} <: {b:?}"),
            Judgment::Subresult(a, b) => format!("{} <: {}", show(a), show(b)),
            Judgment::Restrict(a, b, c) => format!("restrict({a}, {b}) = {c}"),
            Judgment::Remove(a, b, c) => format!("remove({a}, {b}) = {c}"),
        };
        let rules = if self.extended {
            ""
        } else {
            " (the paper's rules)"
        };
        format!("{}⊢ {claim}{rules}", vars.chain(facts).collect::<String>())
    }

    /// The same, with the environment.
    pub fn state_in(&self, model: &Model, claim: &Judgment) -> String {
        let bindings = model.bindings().into_iter();
        let values = bindings.map(|(var, value)| format!("\nwith {} = {value}", var.name()));
        self.state(claim) + &values.collect::<String>()
    }

    /// A few values that certainly have type `ty`.
    pub fn inhabitants(&self, model: &mut Model, ty: &Type) -> Vec<Value> {
        const TRIES: usize = 3;
        (0..TRIES)
            .filter_map(|_| model.inhabitant(&self.case.dice, ty))
            .collect()
    }
}

fn show(result: &TypeResult) -> String {
    let object = match result.object.as_path() {
        Some(path) => Printer::default().path(path).to_string(),
        None => format!("{:?}", result.object),
    };
    format!(
        "({}; {} | {}; {object})",
        result.ty, result.then, result.otherwise
    )
}

fn is_same(a: &Judgment, b: &Judgment) -> bool {
    use Judgment::*;
    match (a, b) {
        (Typing(e, r), Typing(f, s)) => std::sync::Arc::ptr_eq(e.bare(), f.bare()) && r == s,
        (Proves(p), Proves(q)) => p == q,
        (Subtype(a, b), Subtype(x, y)) => (a, b) == (x, y),
        (Subresult(a, b), Subresult(x, y)) => (a, b) == (x, y),
        (Restrict(a, b, c), Restrict(x, y, z)) | (Remove(a, b, c), Remove(x, y, z)) => {
            (a, b, c) == (x, y, z)
        }
        _ => false,
    }
}
