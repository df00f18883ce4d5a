//! The places in a module's text at which it can be changed or questioned. This
//! goes by the look of forms alone; a wrong guess only makes a program that the
//! checker throws out.

use crate::stack::grow;
use crate::syntax::diagnostic::Span;
use crate::syntax::forms::{self, Form, Role, items};
use crate::syntax::reader::{Datum, DatumKind};

pub struct Site<'a> {
    pub datum: &'a Datum,
    /// The variables bound so far, the nearest last.
    pub scope: Vec<&'a str>,
    /// Whether it is a branch or a form of a body, where new facts may hold.
    pub is_step: bool,
}

#[derive(Default)]
pub struct Sites<'a> {
    pub expressions: Vec<Site<'a>>,
    /// Every part of every written type.
    pub types: Vec<&'a Datum>,
    /// Runs of forms or clauses whose order matters.
    pub sequences: Vec<&'a [Datum]>,
    scope: Vec<&'a str>,
}

/// The nearest variables are the ones that a site is about.
const SCOPE_KEPT: usize = 8;

pub fn head(datum: &Datum) -> Option<&str> {
    datum.as_list()?.first()?.as_symbol()
}

pub fn text_of<'t>(text: &'t str, datum: &Datum) -> &'t str {
    text.get(datum.span.start as usize..datum.span.end as usize)
        .unwrap_or_default()
}

/// Replaces each span. Of spans that overlap, the first wins.
pub fn edit(text: &str, mut edits: Vec<(Span, String)>) -> String {
    edits.sort_by_key(|(span, _)| *span);
    let mut edited = String::new();
    let mut copied = 0;
    for (span, replacement) in edits {
        if let Some(before) = text.get(copied..span.start as usize) {
            edited.extend([before, &replacement]);
            copied = span.end as usize;
        }
    }
    edited + text.get(copied..).unwrap_or_default()
}

impl<'a> Sites<'a> {
    pub fn of(forms: &'a [Datum]) -> Self {
        let mut sites = Self::default();
        sites.sequences.push(forms);
        for form in forms {
            sites.visit(form, Role::Code, true);
        }
        sites
    }

    fn visit(&mut self, datum: &'a Datum, role: Role, is_step: bool) {
        let form = Form::of(datum).filter(|_| role == Role::Code);
        match (role, &datum.kind) {
            (Role::Data | Role::Word, _) => return,
            (Role::Type, _) => return self.ty(datum),
            (Role::Binder, DatumKind::Symbol(name)) if &**name != "*" => self.scope.push(name),
            (Role::Binder, DatumKind::Dotted(first, last)) => {
                for part in first.iter().chain([&**last]) {
                    grow(|| self.visit(part, role, false));
                }
            }
            (Role::Code, _) if datum.as_symbol().and_then(Form::named).is_some() => {}
            (Role::Code, _) if !matches!(form, Some(Form::Definer(_))) => {
                let scope = self.scope[self.scope.len().saturating_sub(SCOPE_KEPT)..].to_vec();
                self.expressions.push(Site {
                    datum,
                    scope,
                    is_step,
                });
            }
            (Role::Bindings, _) => self.sequences.push(items(datum)),
            _ => {}
        }
        grow(|| self.parts(datum, role, form));
    }

    fn parts(&mut self, datum: &'a Datum, role: Role, form: Option<Form>) {
        let mark = self.scope.len();
        let roles: Vec<Role> = forms::roles_of_parts(datum, role).collect();
        let is_case = role == Role::Binding && items(datum).first().is_some_and(is_formals);
        let has_body = match form {
            Some(form) => form == Form::Begin || form.binds_in_its_code(),
            None => role == Role::Clause || is_case,
        };
        let last_run = roles.iter().rposition(|role| Some(role) != roles.last());
        let body = last_run.map_or(1, |before| before + 1);
        if has_body || matches!(form, Some(Form::CaseLambda { .. })) {
            self.sequences.extend(items(datum).get(body..));
        }
        // What a definition or a binding names is not in scope in its own value.
        let mut named = Vec::new();
        for (index, (part, own)) in items(datum).iter().zip(roles).enumerate() {
            let is_branch = form.is_some_and(Form::is_conditional) && index > 1;
            self.visit(part, own, is_branch || has_body && index >= body);
            if own == Role::Binder && self.scope.len() > mark {
                match form {
                    Some(Form::Definer(_)) if is_formals(part) && !defines_values(datum) => {
                        named.push(self.scope.remove(mark))
                    }
                    Some(Form::Definer(_)) => named.extend(self.scope.drain(mark..)),
                    None if role == Role::Binding && !is_case => {
                        named.extend(self.scope.drain(mark..))
                    }
                    _ => {}
                }
            }
        }
        if !matches!(role, Role::Binder | Role::Bindings) {
            self.scope.truncate(mark);
        }
        if form.is_none_or(Form::binds_in_its_code) {
            self.scope.extend(named);
        }
    }

    fn ty(&mut self, ty: &'a Datum) {
        self.types.push(ty);
        for part in items(ty) {
            grow(|| self.ty(part));
        }
    }
}

fn is_formals(datum: &Datum) -> bool {
    matches!(datum.kind, DatumKind::List(_) | DatumKind::Dotted(..))
}

fn defines_values(datum: &Datum) -> bool {
    Form::of(datum) == Some(Form::Definer(forms::Definer::DefineValues))
}
