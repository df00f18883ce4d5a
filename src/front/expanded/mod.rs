//! From Racket's expansion of a module to the calculus.
//!
//! The expansion is spelled again as a module of the built-in language, with no macro and no
//! import left in it. So the two front ends share all but the reading of forms. For example,
//! `(require "a.rkt") (match x [(cons a _) (f a)])` becomes, in short:
//!
//! ```racket
//! (define f : (-> Any Void) (%assumed))
//! (let ([%fail1 (lambda () (%fail "match: no matching clause for" x))])
//!   (if (pair? x) (let ([a (%car x)]) (f a)) (%fail1)))
//! ```
//!
//! The import has a type and no value, and `unsafe-car` needs the test before it.
//! `check --expand --show-expansion` prints this for any file.

mod blocks;
mod cautions;
mod doubts;
mod expressions;
mod functions;
mod idioms;
mod lowering;
mod names;
mod sequences;
mod structs;
mod tree;
mod types;
mod variables;

pub use cautions::Caution;
pub use doubts::Doubts;

use super::builtin;
use crate::calculus::{Nominal, Program};
use crate::oracle::expansion::Expansion;
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::reader::{Datum, DatumKind, read_datums};
use lowering::Lowering;
use rustc_hash::FxHashSet;
use tree::{Binding, Decoder, Kind, Node, TypeBody};

pub struct Elaborated {
    pub program: Program,
    pub diagnostics: Vec<Diagnostic>,
    /// The module in the built-in language.
    pub forms: Vec<Datum>,
    /// The imported names whose types were taken on Typed Racket's word, in order.
    pub assumed: Vec<String>,
    pub doubts: Doubts,
    /// Those that made a difference to the program.
    pub cautions: Vec<Caution>,
}

/// The program that `expansion` of the source `text` stands for, or why Racket gave none.
pub fn elaborate(
    text: &str,
    expansion: &Expansion,
    waived: &[Caution],
) -> Result<Elaborated, Diagnostic> {
    let outcomes = match expansion {
        Expansion::Units(outcomes) => outcomes,
        Expansion::Stopped(reason) => return Err(not_expanded(Span::default(), reason)),
    };
    let mut decoder = Decoder::new(text);
    let mut units = Vec::new();
    for outcome in outcomes {
        units.extend(decode(&mut decoder, outcome, outcomes.len() > 1)?);
    }
    let first = lower(
        text,
        &decoder.bindings,
        &units,
        waived,
        FxHashSet::default(),
    );
    // Only the elaborator can tell which types need more than a flat test.
    let is_contract =
        |diagnostic: &&Diagnostic| diagnostic.message.contains("which needs a contract");
    let contracted: FxHashSet<_> = first
        .diagnostics
        .iter()
        .filter(is_contract)
        .map(|it| it.span)
        .collect();
    Ok(match contracted.is_empty() {
        true => first,
        false => lower(text, &decoder.bindings, &units, waived, contracted),
    })
}

fn not_expanded(span: Span, reason: &str) -> Diagnostic {
    Diagnostic::unsupported(
        span,
        format!("Racket could not expand this module: {reason}"),
    )
}

/// The forms of one unit. An untyped module around typed submodules has none.
fn decode(
    decoder: &mut Decoder,
    outcome: &str,
    has_submodules: bool,
) -> Result<Option<Vec<Node>>, Diagnostic> {
    let garbled = |why: &str| {
        Diagnostic::unsupported(
            Span::default(),
            format!("lamtr cannot read the expansion of this module: {why}"),
        )
    };
    let datums = read_datums(outcome).map_err(|fault| garbled(&fault.message))?;
    let parts = datums
        .first()
        .and_then(Datum::as_list)
        .and_then(<[Datum]>::split_first);
    let text = |datum: &Datum| match &datum.kind {
        DatumKind::String(text) => text.to_string(),
        _ => String::new(),
    };
    match parts.map(|(sort, parts)| (sort.as_symbol(), parts)) {
        Some((Some("expanded"), [module])) => decoder
            .unit(module)
            .map(Some)
            .ok_or_else(|| garbled("it is malformed")),
        Some((Some("untyped"), _)) if has_submodules => Ok(None),
        Some((Some("untyped"), [language])) => Err(Diagnostic::unsupported(
            Span::default(),
            format!("the language `{}` is unsupported", text(language)),
        )),
        Some((Some("failed"), [sort, start, end, message])) => Err(failure(
            sort.as_symbol(),
            decoder.span(start, end).unwrap_or_default(),
            &text(message),
        )),
        _ => Err(garbled("it is malformed")),
    }
}

/// What Racket raised. Only a syntax error of the module's own is a rejection.
fn failure(sort: Option<&str>, span: Span, message: &str) -> Diagnostic {
    let mut lines = message.lines().map(str::trim);
    let first = lines.next().unwrap_or_default();
    let mut diagnostic = match sort {
        // The diagnostic has the place that Racket's message begins with.
        Some("syntax") if span != Span::default() => {
            Diagnostic::error(span, first.split_once(": ").map_or(first, |(_, rest)| rest))
        }
        Some("syntax") => Diagnostic::error(span, first),
        Some("dependency") => Diagnostic::unsupported(
            span,
            format!("a module that this one requires does not load: {first}"),
        ),
        _ => not_expanded(span, first),
    };
    diagnostic.notes.extend(
        lines
            .take(8)
            .filter(|line| !line.is_empty())
            .map(str::to_owned),
    );
    diagnostic
}

fn lower(
    text: &str,
    bindings: &[Binding],
    units: &[Vec<Node>],
    waived: &[Caution],
    contracted: FxHashSet<Span>,
) -> Elaborated {
    let mut lowering = Lowering {
        text,
        bindings,
        waived,
        contracted,
        ..Lowering::default()
    };
    lowering.survey(units);
    let mut code = Vec::new();
    for (index, unit) in units.iter().enumerate().rev() {
        let forms = lowering.unit(unit);
        match index {
            0 => code.extend(forms),
            _ => code.push(blocks::apart(forms)),
        }
    }
    let mut forms = lowering.imported_types();
    forms.append(&mut lowering.type_definitions);
    let is_open = lowering.provides || !lowering.assumed.is_empty();
    let shares_strings = is_open && lowering.heeds(Caution::Strings);
    let doubts = Doubts::new(lowering.stand_ins, &lowering.weakened, &forms, &code);
    forms.extend(lowering.imports.into_iter().chain(code));
    let abstract_types: Vec<_> = lowering
        .abstract_types
        .into_iter()
        .map(|((_, arity), name)| builtin::AbstractType {
            nominal: match lowering.fickle.contains(&name) {
                true => Nominal::fickle(name),
                false => Nominal::fresh(name, None),
            },
            arity,
        })
        .collect();
    let (program, mut diagnostics) =
        builtin::elaborate_expansion(&forms, &abstract_types, shares_strings);
    diagnostics.extend(cautions::unenforceable(&program));
    diagnostics.extend(lowering.diagnostics);
    Elaborated {
        program,
        diagnostics,
        forms,
        assumed: lowering.assumed.into_iter().collect(),
        doubts,
        cautions: lowering.heeded.into_iter().collect(),
    }
}

impl<'e> Lowering<'e> {
    /// Gathers what must be known of the whole file before any form is spelled.
    fn survey(&mut self, units: &'e [Vec<Node>]) {
        for (key, binding) in self.bindings.iter().enumerate() {
            if let Some(TypeBody::Struct {
                predicate, fields, ..
            }) = binding.definition.as_ref().map(|it| &it.body)
            {
                let procedures = fields
                    .iter()
                    .map(|field| field.accessor)
                    .chain([*predicate]);
                self.owners
                    .extend(procedures.flatten().map(|procedure| (procedure, key)));
            }
        }
        for form in units.iter().flatten() {
            form.walk(&mut |node| match &node.kind {
                Kind::Identifier(symbol, None) => drop(self.names.unbound.insert(symbol.clone())),
                Kind::List(items, None) => match items.as_slice() {
                    [head, name, ..]
                        if self.internal_name(head) == Some("define-type-alias-internal") =>
                    {
                        self.own_types.extend(name.key())
                    }
                    [head, rest @ ..] if !rest.iter().any(types::is_arrow) => {
                        self.applied.extend(head.key())
                    }
                    _ => {}
                },
                _ => {}
            });
        }
    }
}
