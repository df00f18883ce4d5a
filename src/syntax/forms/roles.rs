//! What each part of a program is for: code, a type, a name that is being bound.

use super::{Definer, Form, head, is_colon, is_keyword, items};
use crate::stack::grow;
use crate::syntax::reader::Datum;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Module,
    /// An expression or a definition.
    Code,
    Type,
    /// Under a quote.
    Data,
    /// The name of a form or of a called function, a keyword, or a colon.
    Word,
    /// A name that is being bound, or a header or a list that holds some.
    Binder,
    /// The list of a `let` or of a loop.
    Bindings,
    Binding,
    /// The list of a `with-handlers` or a `parameterize`.
    Clauses,
    /// Of one of those, or of a `cond` or a `case`.
    Clause,
}

/// A part of a program.
pub struct Site<'a> {
    pub root: &'a Datum,
    pub path: Vec<usize>,
    pub node: &'a Datum,
    pub role: Role,
}

impl<'a> Site<'a> {
    pub fn find(root: &'a Datum, path: &[usize]) -> Option<Self> {
        let whole = Self {
            root,
            path: Vec::new(),
            node: root,
            role: Role::Module,
        };
        path.iter()
            .try_fold(whole, |site, &index| site.into_child(index))
    }

    /// Every site of a module, in the order of the text.
    pub fn all(root: &'a Datum) -> Vec<Self> {
        let mut sites = Vec::new();
        if let Some(whole) = Self::find(root, &[]) {
            whole.collect(&mut sites);
        }
        sites
    }

    fn collect(self, sites: &mut Vec<Self>) {
        let children: Vec<Self> = self.children().collect();
        sites.push(self);
        grow(|| children.into_iter().for_each(|child| child.collect(sites)));
    }

    pub fn children(&self) -> impl Iterator<Item = Self> {
        (0..items(self.node).len()).filter_map(|index| {
            let path = self.path.clone();
            Self { path, ..*self }.into_child(index)
        })
    }

    /// The list that holds this site, and its index there.
    pub fn parent(&self) -> Option<(Self, usize)> {
        let (&index, path) = self.path.split_last()?;
        Some((Self::find(self.root, path)?, index))
    }

    fn into_child(mut self, index: usize) -> Option<Self> {
        let child = items(self.node).get(index)?;
        self.role = role_of(self.role, self.node, index, child);
        self.node = child;
        self.path.push(index);
        Some(self)
    }
}

/// The role of each item of `list`, which itself has the role `outer`.
pub fn roles_of_parts(list: &Datum, outer: Role) -> impl Iterator<Item = Role> {
    let parts = items(list).iter().enumerate();
    parts.map(move |(index, part)| role_of(outer, list, index, part))
}

fn role_of(outer: Role, parent: &Datum, index: usize, child: &Datum) -> Role {
    let before = items(parent).split_at(index).0;
    let form = Form::of(parent);
    let is_declaration = form == Some(Form::Definer(Definer::Colon));
    match outer {
        Role::Module => Role::Code,
        Role::Data => Role::Data,
        _ if is_colon(child) || is_keyword(child) => Role::Word,
        Role::Type if form == Some(Form::Quote) => Role::Data,
        // A parameter of a dependent arrow.
        Role::Type if index == 0 && items(parent).get(1).is_some_and(is_colon) => Role::Binder,
        Role::Type if index == 1 && matches!(head(parent), "All" | "∀") => Role::Binder,
        Role::Type | Role::Word => outer,
        Role::Code if is_declaration && index <= 1 => Role::Word,
        _ if is_declaration || before.last().is_some_and(is_colon) => Role::Type,
        // The default of an optional parameter follows `x : T`.
        Role::Binder if index == 3 && before.get(1).is_some_and(is_colon) => Role::Code,
        Role::Binder => Role::Binder,
        Role::Bindings if before.last().is_some_and(is_keyword) => Role::Code,
        Role::Bindings => Role::Binding,
        Role::Clauses => Role::Clause,
        Role::Binding if index == 0 => Role::Binder,
        Role::Binding | Role::Clause => Role::Code,
        Role::Code if index == 0 && child.as_symbol().is_some() => Role::Word,
        Role::Code => form.map_or(Role::Code, |form| role_in_form(form, before, child)),
    }
}

fn role_in_form(form: Form, before: &[Datum], child: &Datum) -> Role {
    let (leading, later) = form.parts();
    let is_marker = |datum: &Datum| is_colon(datum) || is_keyword(datum);
    let takes_lists = leading.first() == Some(&Role::Bindings);
    let position = (before.iter().zip(before.iter().skip(1)))
        .filter(|(left, own)| !is_marker(left) && !is_marker(own))
        .filter(|(_, own)| !takes_lists || own.as_list().is_some())
        .take(leading.len())
        .count();
    match leading.get(position) {
        Some(Role::Bindings) if child.as_list().is_none() => Role::Binder,
        Some(role) => *role,
        None => later,
    }
}
