//! The search for a run that fails, where Typed Racket trusts a wrong type but
//! the program as written gets away with it: other values for its constants,
//! clients for its definitions, and both together.

mod clients;
mod values;

use super::signs::{Signs, encloses};
use super::syntax::bindings::{add_needs, add_users, defined_names};
use super::syntax::tree::{
    self, form, head, is_literal, items, list, replaced, symbol, with_forms,
};
use super::{Bug, Deadline, Origin};
use crate::analysis::{self, Options};
use crate::calculus::Erasure;
use crate::compare::{Class, Opinion};
use crate::oracle::{Error, Oracle, Subject, Task};
use crate::syntax::forms::{Role, Site};
use crate::syntax::number::boundary_values;
use crate::syntax::reader::{self, Datum, DatumKind, Module, layout};
use clients::Builder;

/// A value of each kind. The types do not say which value breaks a program, as they are what is wrong.
const COMMON_VALUES: &str =
    "\"\" 0 #t #f 'a '() -1 2.0 (cons 0 0) (list \"\") (lambda ([w : Any]) w)";

/// The most programs that one stage of the search puts to lamtr, and that all put to Racket.
const MOST_PER_STAGE: usize = 4_000;
const MOST_QUESTIONS: usize = 100;

/// How many of the clients that do not fail by themselves are tried with other values.
const MOST_IDLE_CLIENTS: usize = 24;

/// A program of class `unsound` that rests on the same wrong acceptance as `text`.
pub fn search(
    oracle: &Oracle,
    text: &str,
    opinion: &Opinion,
    deadline: Deadline,
) -> Result<Option<Bug>, Error> {
    let Ok(module) = reader::read_module(text) else {
        return Ok(None);
    };
    let whole = list(module.forms.clone());
    let mut search = Search {
        oracle,
        deadline,
        signs: Signs::of(opinion, &module, &whole),
        module: &module,
        questions: 0,
    };
    let mut roots = vec![concerned_forms(&module.forms, opinion), whole];
    roots.dedup();
    for root in &roots {
        if let Some(bug) = search.around(root)? {
            return Ok(Some(bug));
        }
    }
    Ok(None)
}

struct Search<'a> {
    oracle: &'a Oracle,
    deadline: Deadline,
    signs: Signs,
    module: &'a Module,
    questions: usize,
}

impl Search<'_> {
    /// The stages run from the smallest change to the largest.
    fn around(&mut self, root: &Datum) -> Result<Option<Bug>, Error> {
        let common = tree::read(COMMON_VALUES);
        let numbers = boundary_values()
            .iter()
            .map(|it| DatumKind::Number(it.clone()).into());
        let own = sites(root, true).into_iter().map(|site| site.node.clone());
        let rare: Vec<Datum> = numbers
            .chain(own)
            .filter(|value| !common.contains(value))
            .collect();

        let singles = changes(root, true, &common)
            .chain(changes(root, false, &common))
            .chain(changes(root, true, &rare));
        if let Some(bug) = self.first_of(singles, Origin::OtherValues)? {
            return Ok(Some(bug));
        }
        let clients = self.with_clients(root)?;
        let idle = || clients.iter().take(MOST_IDLE_CLIENTS);
        let with_values = idle().flat_map(|client| changes(client, true, &common));
        let with_rare_values = idle().flat_map(|client| changes(client, true, &rare));
        let all = clients
            .iter()
            .cloned()
            .chain(with_values)
            .chain(with_rare_values);
        if let Some(bug) = self.first_of(all, Origin::Client)? {
            return Ok(Some(bug));
        }
        let twice = |once: Datum| changes(&once, true, &common).collect::<Vec<_>>();
        self.first_of(
            changes(root, true, &common).flat_map(twice),
            Origin::OtherValues,
        )
    }

    /// The module with each client that its types allow under the 2010 erasure,
    /// and that leans on the wrong type or at least adds no error.
    fn with_clients(&self, root: &Datum) -> Result<Vec<Datum>, Error> {
        let root = with_results_named(root);
        let options = Options {
            erasure: Erasure::Icfp2010,
            ..Options::default()
        };
        let analysis = analysis::analyze_module(&with_forms(self.module, &root), options);
        let (Some(program), Some(checked)) = (&analysis.program, &analysis.checked) else {
            return Ok(Vec::new());
        };
        let mut modules = Vec::new();
        for client in Builder::new(&program.definitions).clients(&checked.definitions) {
            if self.deadline.has_passed()? {
                break;
            }
            let extended = list(items(&root).iter().cloned().chain(client));
            if self
                .signs
                .has_same_flaw(&with_forms(self.module, &extended), &extended)
            {
                modules.push(extended);
            }
        }
        Ok(modules)
    }

    fn first_of(
        &mut self,
        roots: impl Iterator<Item = Datum>,
        origin: Origin,
    ) -> Result<Option<Bug>, Error> {
        for root in roots.take(MOST_PER_STAGE) {
            if self.questions == MOST_QUESTIONS || self.deadline.has_passed()? {
                break;
            }
            let module = with_forms(self.module, &root);
            if !(self.signs.edit_gets_stuck(&module) && self.signs.has_same_flaw(&module, &root)) {
                continue;
            }
            self.questions += 1;
            let text = layout::module(&module);
            let answer = self.oracle.fast(&Subject::from_text(&*text), Task::Run)?;
            let bug = Bug::new(&text, &Opinion::of(&text), &answer, origin);
            if bug.class == Class::Unsound {
                return Ok(Some(bug));
            }
        }
        Ok(None)
    }
}

/// The forms that lamtr has something to say about, what uses them, and what all those need.
fn concerned_forms(forms: &[Datum], opinion: &Opinion) -> Datum {
    let diagnostics = &opinion.analysis.diagnostics;
    let is_marked = |form: &Datum| diagnostics.iter().any(|it| encloses(form.span, it.span));
    let mut chosen: Vec<bool> = forms.iter().map(is_marked).collect();
    add_users(forms, &mut chosen);
    add_needs(forms, &mut chosen);
    let kept = forms.iter().zip(chosen).filter(|(_, chosen)| *chosen);
    list(kept.map(|(form, _)| form.clone()))
}

/// The constants within the module's forms, or else the other expressions.
fn sites(root: &Datum, constants: bool) -> Vec<Site<'_>> {
    let mut sites = Site::all(root);
    sites.retain(|it| {
        it.role == Role::Code && it.path.len() > 1 && is_literal(it.node) == constants
    });
    sites
}

/// Each way to put one of `values` at one site, the first value everywhere first.
fn changes<'a>(
    root: &'a Datum,
    constants: bool,
    values: &'a [Datum],
) -> impl Iterator<Item = Datum> + 'a {
    let paths: Vec<Vec<usize>> = sites(root, constants)
        .into_iter()
        .map(|site| site.path)
        .collect();
    values.iter().flat_map(move |value| {
        let change = move |path: Vec<usize>| replaced(root, &path, value.clone());
        paths.clone().into_iter().map(change)
    })
}

/// Makes a definition of each expression of the module, so that a client can use its value.
fn with_results_named(root: &Datum) -> Datum {
    list(items(root).iter().enumerate().map(|(index, item)| {
        let is_statement = matches!(head(item), ":" | "provide" | "begin" | "values");
        match is_statement || !defined_names(item).is_empty() {
            true => item.clone(),
            false => form(
                "define",
                [symbol(&format!("client-result-{index}")), item.clone()],
            ),
        }
    }))
}
