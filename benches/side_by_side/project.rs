//! `lamtr check --expand` and `raco make -j 2` on a generated project with `match` and macros.

use crate::measure::{Measurement, once};
use std::path::Path;
use std::process::Command;
use std::time::Duration;
use std::{fs, io};

const MODULES: usize = 50;

/// Compiling the whole project takes far longer than compiling one module.
const TIME_LIMIT: Duration = Duration::from_secs(900);

const MACROS: &str = "#lang typed/racket/base
(provide while clamp)
(define-syntax-rule (while test body ...) (let loop () (when test body ... (loop))))
(define-syntax-rule (clamp low value high) (max low (min value high)))
";

/// Module `n` requires the one at half its number, so the project is a tree.
fn module(n: usize) -> String {
    let parent = n / 2;
    let (import, inherited) = match n {
        1 => (String::new(), "n".to_owned()),
        _ => (
            format!(" \"m{parent}.rkt\""),
            format!("(weigh{parent}-0 (leaf{parent} n))"),
        ),
    };
    let functions = (0..5).map(|k| {
        format!(
            "(: weigh{n}-{k} (-> Tree{n} Integer))
(define (weigh{n}-{k} tree)
  (match tree
    [(leaf{n} n) (clamp 0 {inherited} 100)]
    [(fork{n} (leaf{n} 0) right) (weigh{n}-{k} right)]
    [(fork{n} left right) (+ (weigh{n}-{k} left) (weigh{n}-{k} right))]
    [(list trees ...) (for/sum : Integer ([each (in-list trees)]) (weigh{n}-{k} each))]))
(define (grow{n}-{k} [size : Integer]) : Tree{n}
  (define tree : Tree{n} (leaf{n} {k}))
  (while (< (weigh{n}-{k} tree) size) (set! tree (fork{n} tree (leaf{n} 1))))
  tree)
"
        )
    });
    format!(
        "#lang typed/racket/base
(require racket/match \"macros.rkt\"{import})
(provide (all-defined-out))
(struct leaf{n} ([value : Integer]))
(struct fork{n} ([left : Tree{n}] [right : Tree{n}]))
(define-type Tree{n} (U leaf{n} fork{n} (Listof Tree{n})))
{}",
        functions.collect::<String>()
    )
}

/// Writes a project of so many modules, and gives the names of all but the macros'.
fn generate(folder: &Path, modules: usize) -> io::Result<Vec<String>> {
    let names: Vec<_> = (1..modules).map(|n| format!("m{n}.rkt")).collect();
    fs::write(folder.join("macros.rkt"), MACROS)?;
    for (name, n) in names.iter().zip(1..) {
        fs::write(folder.join(name), module(n))?;
    }
    Ok(names)
}

fn check(folder: &Path, cache: &Path, files: &str) -> io::Result<Measurement> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lamtr"));
    command.args(["check", "--expand", "--jobs", "2", "--memory", "1024"]);
    command.args([files, "--cache"]).arg(cache);
    once(command.current_dir(folder), TIME_LIMIT)
}

/// Prints how the cost grows with a project ten times as large.
pub fn growth() -> io::Result<()> {
    println!("\n| Modules | Nothing compiled, empty cache | Second run |\n| --- | --- | --- |");
    for modules in [MODULES, 10 * MODULES] {
        let (project, cache) = (tempfile::tempdir()?, tempfile::tempdir()?);
        generate(project.path(), modules)?;
        let run = || check(project.path(), cache.path(), ".");
        println!("| {modules} | {} | {} |", run()?, run()?);
    }
    Ok(())
}

/// Prints the table.
pub fn compare() -> io::Result<()> {
    let (project, caches) = (tempfile::tempdir()?, tempfile::tempdir()?);
    let names = generate(project.path(), MODULES)?;
    let run = |command: &mut Command| once(command.current_dir(project.path()), TIME_LIMIT);
    let lamtr = |cache: &Path, files: &str| check(project.path(), cache, files);
    let (cold, warm) = (caches.path().join("cold"), caches.path().join("warm"));
    let nothing = lamtr(&cold, ".")?;
    let raco = run(Command::new("raco").args(["make", "-j", "2"]).args(&names))?;
    // lamtr compiles its own expander once for each Racket, and not for each project.
    lamtr(&warm, "macros.rkt")?;
    let rows = [
        ("nothing compiled, empty cache", nothing),
        ("dependencies compiled", lamtr(&warm, ".")?),
        ("second run, no change", lamtr(&warm, ".")?),
    ];
    println!(
        "\n| Project of {MODULES} modules | `raco make -j 2` | `lamtr check --expand` | Speed-up | In processor time |"
    );
    println!("| --- | --- | --- | --- | --- |");
    for (name, ours) in rows {
        let times = raco.time.div_duration_f64(ours.time);
        let work = raco.processor.div_duration_f64(ours.processor);
        println!(
            "| {name} | {:.1?} | {:.1?} | {times:.1}× | {work:.1}× |",
            raco.time, ours.time
        );
    }
    Ok(())
}
