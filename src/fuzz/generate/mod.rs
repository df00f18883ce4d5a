//! Type-directed generation of whole modules. Every value is *produced* for a
//! type, and every binding is *exercised* by its type: functions are called,
//! containers opened, unions tested, and what is left is put to a strict
//! primitive. So nearly all of a program runs, and a false type gets it stuck.
//!
//! Each program draws its own small set of features and base types (swarm
//! testing), so that rare combinations come up often.

mod bodies;
mod conditions;
mod contexts;
mod declarations;
mod exercise;
mod functions;
mod invent;
pub mod library;
mod slips;
pub mod spelling;
pub mod types;
mod values;

pub use conditions::membership;

use super::dice::Dice;
use declarations::Declarations;
use slips::{PREMISES, Premise};
use types::{Claim, Path, Prop, Shape, Ty};

pub const HEADER: &str = "#lang typed/racket\n";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Feature {
    Functions,
    /// Functions of functions, at the cost of other types.
    HigherOrder,
    Propositions,
    Objects,
    NamedParameters,
    Unions,
    Singletons,
    Tower,
    Pairs,
    Lists,
    Boxes,
    Vectors,
    Tables,
    Structs,
    Aliases,
    /// Types that repeat one shape within itself, and so go deeper than chance would take them.
    Nesting,
    Polymorphism,
    Overloading,
    RestArguments,
    MultipleValues,
    Assignment,
    Equality,
    Guards,
    Hoisting,
    Loops,
    Library,
    Casts,
    /// Strict primitives on what a test has shown. Without them only probes see a false belief.
    StrictUses,
}

/// How many programs in a hundred have each feature.
const SWARM: &[(Feature, usize)] = &[
    (Feature::Functions, 55),
    (Feature::HigherOrder, 30),
    (Feature::Propositions, 50),
    (Feature::Objects, 15),
    (Feature::NamedParameters, 35),
    (Feature::Unions, 50),
    (Feature::Singletons, 15),
    (Feature::Tower, 20),
    (Feature::Pairs, 22),
    (Feature::Lists, 28),
    (Feature::Boxes, 18),
    (Feature::Vectors, 10),
    (Feature::Tables, 7),
    (Feature::Structs, 22),
    (Feature::Aliases, 14),
    (Feature::Nesting, 18),
    (Feature::Polymorphism, 28),
    (Feature::Overloading, 14),
    (Feature::RestArguments, 12),
    (Feature::MultipleValues, 10),
    (Feature::Assignment, 18),
    (Feature::Equality, 25),
    (Feature::Guards, 25),
    (Feature::Hoisting, 25),
    (Feature::Loops, 14),
    (Feature::Library, 25),
    (Feature::Casts, 6),
    (Feature::StrictUses, 85),
];

/// Past this depth of nesting, only what a type demands is generated.
const MAX_DEPTH: usize = 7;

/// A variable, or a narrower type for a path. The latest for a path counts.
#[derive(Clone, Debug)]
struct Binding {
    path: Path,
    ty: Ty,
    assigned: bool,
}

/// An expression with what the generator believes of it.
#[derive(Clone, Debug)]
struct Term {
    code: String,
    ty: Ty,
    claim: Claim,
}

impl Term {
    fn new(code: String, ty: Ty) -> Self {
        Self {
            code,
            ty,
            claim: Claim::default(),
        }
    }
}

impl From<&Binding> for Term {
    fn from(binding: &Binding) -> Self {
        let mut term = Self::new(binding.path.to_string(), binding.ty.clone());
        term.claim.object = (!binding.assigned).then(|| binding.path.clone());
        term
    }
}

/// What the last expression of a body has to give.
#[derive(Clone, Copy)]
enum Goal<'a> {
    Anything,
    Value(&'a Ty),
    Result(&'a Ty, &'a Claim),
}

pub struct Generator<'d> {
    dice: &'d Dice,
    features: Vec<Feature>,
    /// The few base types of this program, so that its types and values often coincide.
    palette: Vec<Ty>,
    declarations: Declarations,
    scope: Vec<Binding>,
    names: usize,
    /// How many more optional constructs the program may have.
    budget: usize,
    depth: usize,
    /// The sort of premise of which one is still to be broken.
    to_break: Option<Premise>,
}

/// A module that is meant to be well typed.
pub fn well_typed(dice: &Dice) -> String {
    small_module(dice, None)
}

/// A module in which one premise is broken.
pub fn slipped(dice: &Dice) -> String {
    small_module(dice, dice.weighted(PREMISES))
}

/// Racket's time grows with a program's size, and a bug that is in reach at all
/// shows in a small one. So a large program is drawn again, as is one that has
/// no premise of the sort to break.
fn small_module(dice: &Dice, to_break: Option<Premise>) -> String {
    let most_bytes = dice.one_of([400, 600, 600, 1000]);
    let draw = |_| {
        let mut generator = Generator {
            to_break,
            ..Generator::new(dice)
        };
        if matches!(to_break, Some(Premise::Claim | Premise::Immutability)) {
            generator
                .features
                .extend([Feature::Functions, Feature::Propositions]);
        }
        let text = generator.module();
        (text.len() <= most_bytes && generator.to_break.is_none()).then_some(text)
    };
    (0..100).find_map(draw).unwrap_or_else(|| HEADER.into())
}

impl<'d> Generator<'d> {
    fn new(dice: &'d Dice) -> Self {
        let features = SWARM.iter().filter(|(_, share)| dice.percent(*share));
        let mut generator = Self {
            dice,
            features: features.map(|(feature, _)| *feature).collect(),
            palette: Vec::new(),
            declarations: Declarations::default(),
            scope: Vec::new(),
            names: 0,
            budget: dice.below(7),
            depth: 0,
            to_break: None,
        };
        generator.palette = generator.invent_palette();
        generator
    }

    fn module(&mut self) -> String {
        let mut forms = self.declare();
        // A body follows other rules than a module does.
        let mut body = self.opening_body();
        if self.dice.percent(30) {
            body = vec![spelling::form("let ()", body)];
        }
        forms.append(&mut body);
        format!("{HEADER}{}\n", forms.join("\n"))
    }

    fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    /// `weight` if the program has the feature, and otherwise none.
    fn weight(&self, feature: Feature, weight: usize) -> usize {
        if self.has(feature) { weight } else { 0 }
    }

    fn fresh(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    /// Whether to spend some of the budget here.
    fn grows(&mut self, chance: usize) -> bool {
        let grows = self.budget > 0 && self.depth < MAX_DEPTH && self.dice.percent(chance);
        self.budget -= usize::from(grows);
        grows
    }

    /// Runs `inner` one level down, and forgets what it bound and learned.
    fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.scope.len();
        self.depth += 1;
        let result = inner(self);
        self.depth -= 1;
        self.scope.truncate(mark);
        result
    }

    fn bind(&mut self, name: &str, ty: &Ty) {
        self.bind_inferred(name, ty, true);
    }

    /// An inferred type may be narrower than `ty`, and then few assignments would fit it.
    fn bind_inferred(&mut self, name: &str, ty: &Ty, declared: bool) {
        let assigned =
            self.has(Feature::Assignment) && self.dice.percent(if declared { 30 } else { 5 });
        self.scope.push(Binding {
            path: Path::of(name),
            ty: ty.clone(),
            assigned,
        });
    }

    fn is_in_scope(&self, path: &Path) -> bool {
        self.scope
            .iter()
            .any(|binding| binding.path.root == path.root)
    }

    /// The bindings that no later one narrows.
    fn visible(&self) -> impl Iterator<Item = &Binding> {
        let is_latest = |&(index, binding): &(usize, &Binding)| {
            self.scope[index + 1..]
                .iter()
                .all(|later| later.path != binding.path)
        };
        self.scope
            .iter()
            .enumerate()
            .filter(is_latest)
            .map(|(_, binding)| binding)
    }

    /// The visible bindings and their immutable parts.
    fn reachable(&self) -> Vec<Term> {
        let mut terms: Vec<Term> = self.visible().map(Term::from).collect();
        let parts: Vec<_> = terms.iter().flat_map(|term| self.parts(term)).collect();
        terms.splice(..0, parts);
        terms
    }

    fn type_at(&self, path: &Path) -> Option<Ty> {
        let term = self
            .reachable()
            .into_iter()
            .rfind(|term| term.claim.object.as_ref() == Some(path));
        term.map(|term| self.expose(&term.ty))
    }

    fn assume(&mut self, prop: &Prop) {
        match prop {
            Prop::And(parts) => parts.iter().for_each(|part| self.assume(part)),
            Prop::Is(holds, path, tested) => {
                if *holds && self.type_at(path).is_none() && path.steps.len() == 1 {
                    // Only a pair has a part of which something can be true.
                    let pair = Ty::Data(Shape::Pair, vec![Ty::Any, Ty::Any]);
                    self.assume(&Prop::is(&Path::of(&path.root), &pair));
                }
                let Some(known) = self.type_at(path) else {
                    return;
                };
                let ty = known.narrowed(*holds, tested);
                if ty != known && !ty.atoms().is_empty() {
                    self.scope.push(Binding {
                        path: path.clone(),
                        ty,
                        assigned: false,
                    });
                }
            }
            Prop::Top | Prop::Bot | Prop::Or(_) => {}
        }
    }
}
