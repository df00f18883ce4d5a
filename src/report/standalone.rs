//! One file for a program that is spread over a project's modules. These are only
//! proposals: one is kept if Racket shows the same bug in it.

use super::syntax::tree::{form, head, items, list, rewritten, subtrees, symbol};
use crate::oracle::Subject;
use crate::syntax::diagnostic::Span;
use crate::syntax::reader::{self, Datum, DatumKind, Module, layout};
use std::fs;
use std::path::{Path, PathBuf};

/// Bounds on what is inlined. A larger project is reduced in its folder.
const MOST_MODULES: usize = 100;
const MOST_BYTES: u64 = 1 << 20;

/// The program with its `main` and `test` submodules opened and the modules that it
/// requires by relative paths inlined: first as plain forms, which reduce better, and then
/// as submodules, which keep their names and their contracts. None if it has no need of it.
pub fn versions(subject: &Subject) -> Vec<String> {
    let Some(mut program) = read(&String::from_utf8_lossy(subject.bytes())) else {
        return Vec::new();
    };
    let has_tests = program.forms.iter().any(|it| opens(it) == Some("test"));
    let (later, mut forms): (Vec<_>, Vec<_>) =
        (program.forms.into_iter()).partition(|it| opens(it).is_some());
    forms.extend(later.iter().flat_map(|it| items(it)[2..].to_vec()));
    program.forms = forms;

    let mut project = Project::default();
    let folder = subject.home().unwrap_or(Path::new(""));
    let is_whole = subject.home().is_none() || project.link(&mut program, folder, ".").is_some();
    if !is_whole || (project.modules.is_empty() && !has_tests) {
        return Vec::new();
    }
    let mut texts = [project.spliced(&program), project.nested(&program)]
        .map(|module| layout::module(&module))
        .to_vec();
    texts.dedup();
    texts
}

/// The name of a submodule that the monitor runs.
fn opens(form: &Datum) -> Option<&str> {
    let name = items(form).get(1)?.as_symbol()?;
    (head(form) == "module+" && ["main", "test"].contains(&name)).then_some(name)
}

/// A module in any language that is read as Racket is.
fn read(text: &str) -> Option<Module> {
    reader::read_module(text).ok().or_else(|| {
        let after = text.split_once("#lang ")?.1;
        let (language, body) = after.split_once(char::is_whitespace)?;
        Some(Module {
            language: language.into(),
            language_span: Span::default(),
            forms: reader::read_datums(body).ok()?,
        })
    })
}

#[derive(Default)]
struct Project {
    /// Each comes after those that it requires.
    modules: Vec<(PathBuf, Module)>,
    entered: usize,
}

impl Project {
    /// Takes in what `module` requires from `folder`, and makes it require that from `parent`.
    fn link(&mut self, module: &mut Module, folder: &Path, parent: &str) -> Option<()> {
        let is_import = |form: &&mut Datum| head(form).contains("require");
        for import in module.forms.iter_mut().filter(is_import) {
            let mut names = Vec::new();
            for path in subtrees(import).filter_map(relative_path) {
                names.push((path.to_owned(), self.take_in(&folder.join(path))?));
            }
            *import = rewritten(import, |part| {
                let (_, name) = (names.iter()).find(|(it, _)| relative_path(part) == Some(it))?;
                let parent = DatumKind::String(parent.into()).into();
                Some(form("submod", [parent, symbol(name)]))
            });
        }
        Some(())
    }

    /// Gives the module's new name, which tells nothing of the project.
    fn take_in(&mut self, path: &Path) -> Option<String> {
        let path = fs::canonicalize(path).ok()?;
        let known = self.modules.iter().position(|(it, _)| *it == path);
        if let Some(index) = known {
            return Some(name(index));
        }
        self.entered += 1;
        let file = fs::metadata(&path).ok()?;
        if self.entered > MOST_MODULES || !file.is_file() || file.len() > MOST_BYTES {
            return None;
        }
        let mut module = read(&fs::read_to_string(&path).ok()?)?;
        module.forms.retain(|form| opens(form).is_none());
        self.link(&mut module, path.parent()?, "..")?;
        self.modules.push((path, module));
        Some(name(self.modules.len() - 1))
    }

    fn nested(&self, program: &Module) -> Module {
        let submodule = |(index, (_, module)): (usize, &(PathBuf, Module))| {
            let header = [symbol(&name(index)), symbol(&module.language)];
            form("module", header.into_iter().chain(module.forms.clone()))
        };
        let submodules = self.modules.iter().enumerate().map(submodule);
        Module {
            forms: submodules.chain(program.forms.clone()).collect(),
            ..program.clone()
        }
    }

    fn spliced(&self, program: &Module) -> Module {
        let is_inlined = |part: &Datum| subtrees(part).any(|it| head(it) == "submod");
        let keep = |form: &Datum| match head(form) {
            "provide" => None,
            "require" => {
                let rest = items(form).iter().filter(|it| !is_inlined(it));
                Some(list(rest.cloned())).filter(|rest| items(rest).len() > 1)
            }
            name if name.contains("require") && is_inlined(form) => None,
            _ => Some(form.clone()),
        };
        let modules = self.modules.iter().map(|(_, it)| it).chain([program]);
        Module {
            language: "typed/racket".into(),
            forms: modules.flat_map(|it| &it.forms).filter_map(keep).collect(),
            language_span: program.language_span,
        }
    }
}

fn name(index: usize) -> String {
    format!("m{}", index + 1)
}

fn relative_path(part: &Datum) -> Option<&str> {
    match &part.kind {
        DatumKind::String(path) if path.ends_with(".rkt") && !path.starts_with('/') => Some(path),
        _ => None,
    }
}
