//! The structs that racket/base defines: the exceptions, `srcloc`, `date` and `arity-at-least`.
//! Every program has them, as if it had defined them.

use super::{Atoms, Constant, Constructor, Family, Field, Nominal, StructDefinition, StructOp};
use super::{StructOpKind, Type};
use rustc_hash::FxHashMap;
use std::ops::{Deref, DerefMut, Index};
use std::sync::LazyLock;

/// A program's own structs. Looking one up also finds the standard ones.
#[derive(Clone, Debug, Default)]
pub struct Structs(FxHashMap<Nominal, StructDefinition>);

impl Structs {
    pub fn get(&self, nominal: &Nominal) -> Option<&StructDefinition> {
        let standard = || STANDARD.iter().find(|(own, _)| own == nominal);
        self.0.get(nominal).or_else(|| Some(&standard()?.1))
    }
}

impl Deref for Structs {
    type Target = FxHashMap<Nominal, StructDefinition>;
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for Structs {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl Index<&Nominal> for Structs {
    type Output = StructDefinition;
    fn index(&self, nominal: &Nominal) -> &StructDefinition {
        self.get(nominal).expect("a struct of this program")
    }
}

impl<'s> IntoIterator for &'s Structs {
    type Item = (&'s Nominal, &'s StructDefinition);
    type IntoIter = std::collections::hash_map::Iter<'s, Nominal, StructDefinition>;
    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

/// Parents come first. The parent of `exn:fail:read` is `exn:fail`, and so on.
const NAMES: &str = "srcloc date arity-at-least exn exn:break exn:break:hang-up \
    exn:break:terminate exn:fail exn:fail:contract exn:fail:contract:arity \
    exn:fail:contract:divide-by-zero exn:fail:contract:non-fixnum-result \
    exn:fail:contract:continuation exn:fail:contract:variable exn:fail:syntax \
    exn:fail:syntax:unbound exn:fail:syntax:missing-module exn:fail:read exn:fail:read:eof \
    exn:fail:read:non-char exn:fail:filesystem exn:fail:filesystem:exists \
    exn:fail:filesystem:version exn:fail:filesystem:errno exn:fail:filesystem:missing-module \
    exn:fail:network exn:fail:network:errno exn:fail:out-of-memory exn:fail:unsupported \
    exn:fail:user";

/// A constructor may refuse more than these types do. It then raises.
fn fields(name: &str) -> Vec<(&'static str, Type)> {
    let base = Type::base;
    let all = |names: &'static str, atoms| names.split(' ').map(move |name| (name, base(atoms)));
    let symbol = |name: &str| Constant::Symbol(name.into()).least_type();
    match name {
        "srcloc" => std::iter::once(("source", Type::top()))
            .chain(all(
                "line column position span",
                Atoms::INTEGER | Atoms::FALSE,
            ))
            .collect(),
        "date" => all(
            "second minute hour day month year week-day year-day",
            Atoms::NATURAL,
        )
        // A year may be negative.
        .map(|(name, ty)| {
            (
                name,
                if name == "year" {
                    base(Atoms::INTEGER)
                } else {
                    ty
                },
            )
        })
        .chain(all("dst?", Atoms::BOOLEAN))
        .chain(all("time-zone-offset", Atoms::INTEGER))
        .collect(),
        "arity-at-least" => vec![("value", base(Atoms::NATURAL))],
        "exn" => vec![
            ("message", base(Atoms::STRING)),
            ("continuation-marks", base(Atoms::MARK_SET)),
        ],
        "exn:break" => vec![("continuation", base(Atoms::PROCEDURE))],
        "exn:fail:contract:variable" => vec![("id", base(Atoms::SYMBOL))],
        "exn:fail:syntax" => vec![("exprs", Type::listof(Family::Syntax.of(vec![Type::top()])))],
        "exn:fail:read" => vec![("srclocs", Type::listof(Type::top()))],
        _ if name.ends_with(":errno") => {
            let system = Type::union(["posix", "windows", "gai"].map(symbol));
            vec![("errno", Type::pair(base(Atoms::INTEGER), system))]
        }
        _ if name.ends_with(":missing-module") => vec![("path", Type::top())],
        _ => Vec::new(),
    }
}

static STANDARD: LazyLock<Vec<(Nominal, StructDefinition)>> = LazyLock::new(|| {
    let mut all: Vec<(Nominal, StructDefinition)> = Vec::new();
    for name in NAMES.split(' ') {
        let parent = name.rsplit_once(':').and_then(|(parent, _)| {
            let (nominal, _) = all.iter().find(|(own, _)| &**own.name() == parent)?;
            Some(nominal.clone())
        });
        let field = |(name, ty): (&str, Type)| Field {
            name: name.into(),
            ty,
            mutable: false,
        };
        let definition = StructDefinition {
            params: Vec::new(),
            parent: parent.as_ref().map(type_of),
            fields: fields(name).into_iter().map(field).collect(),
            transparent: true,
        };
        all.push((Nominal::fresh(name, parent), definition));
    }
    all
});

pub fn type_of(nominal: &Nominal) -> Type {
    Type::data(Constructor::Struct(nominal.clone()), Vec::new())
}

/// Each standard struct, after its parent.
pub fn all() -> &'static [(Nominal, StructDefinition)] {
    &STANDARD
}

/// Those whose names start `word`. Most words start with none, and cost nothing.
fn starting(
    word: &str,
) -> impl Iterator<Item = (&'static Nominal, &'static StructDefinition, &str)> {
    let roots = ["exn", "srcloc", "date", "arity-at-least"];
    let is_possible = roots.iter().any(|root| word.starts_with(root));
    let candidates = if is_possible { all() } else { &[] };
    candidates.iter().filter_map(move |(nominal, definition)| {
        Some((nominal, definition, word.strip_prefix(&**nominal.name())?))
    })
}

pub fn named(name: &str) -> Option<&'static Nominal> {
    starting(name).find_map(|(nominal, _, rest)| rest.is_empty().then_some(nominal))
}

/// The procedure of this name.
///
/// `exn:fail` and `make-exn:fail` construct, `exn:fail?` tests, and `exn-message` gets field 0.
pub fn operation(name: &str) -> Option<StructOp> {
    let op = |nominal: &Nominal, kind| StructOp {
        nominal: nominal.clone(),
        kind,
    };
    if let Some(nominal) = named(name.strip_prefix("make-").unwrap_or(name)) {
        return Some(op(nominal, StructOpKind::Construct));
    }
    starting(name).find_map(|(nominal, definition, rest)| {
        let is_named = |field: &Field| rest.strip_prefix('-') == Some(&*field.name);
        let kind = match rest {
            "?" => StructOpKind::Test,
            _ => StructOpKind::Get(definition.fields.iter().position(is_named)?),
        };
        Some(op(nominal, kind))
    })
}
