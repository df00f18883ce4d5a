//! `make bench`: `lamtr check` and `raco make` on the same generated modules, as
//! Markdown tables. An argument keeps only the rows whose name contains it.

mod measure;
mod monitor;
mod project;
mod shapes;

use measure::{Measurement, median};
use shapes::{Shape, aliases, definitions, disjunctions, inferred};
use std::process::Command;
use std::{fs, io};

/// Sizes that both checkers are given. No definitions is the empty module, and five
/// are a small file.
const SIDE_BY_SIDE: [(&str, Shape, usize); 6] = [
    ("definitions", definitions, 0),
    ("definitions", definitions, 5),
    ("definitions", definitions, 2000),
    ("aliases", aliases, 500),
    ("disjunctions", disjunctions, 200),
    ("inferred", inferred, 20),
];

/// Sizes that lamtr alone is given, to see how its cost grows from one to the other.
const GROWTH: [(&str, Shape, usize, usize); 4] = [
    ("definitions", definitions, 2000, 20_000),
    ("aliases", aliases, 500, 2000),
    ("disjunctions", disjunctions, 200, 800),
    ("inferred", inferred, 200, 800),
];

fn measure(program: &str, arguments: &[&str], module: &str) -> io::Result<Measurement> {
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("module.rkt"), module)?;
    median(|| {
        let compiled = folder.path().join("compiled");
        if compiled.exists() {
            fs::remove_dir_all(compiled)?;
        }
        let mut command = Command::new(program);
        command.args(arguments).arg("module.rkt");
        command.current_dir(folder.path());
        Ok(command)
    })
}

fn lamtr(arguments: &[&str], module: &str) -> io::Result<Measurement> {
    measure(env!("CARGO_BIN_EXE_lamtr"), arguments, module)
}

fn against(raco: Measurement, ours: Measurement) -> String {
    let bound = if raco.timed_out { "over " } else { "" };
    let times = raco.time.div_duration_f64(ours.time);
    format!("{ours} | {bound}{times:.0}×")
}

fn main() -> io::Result<()> {
    let filter = std::env::args().skip(1).find(|a| !a.starts_with('-'));
    let wanted = |name: &str| filter.as_ref().is_none_or(|filter| name.contains(filter));

    println!("| Input | `raco make` | `lamtr check` | Speed-up | With `--certify` | Speed-up |");
    println!("| --- | --- | --- | --- | --- | --- |");
    for (name, shape, size) in SIDE_BY_SIDE.into_iter().filter(|row| wanted(row.0)) {
        let module = shape(size);
        let raco = measure("raco", &["make"], &module)?;
        let plain = against(raco, lamtr(&["check"], &module)?);
        let certified = against(raco, lamtr(&["check", "--certify"], &module)?);
        println!("| {name} {size} | {raco} | {plain} | {certified} |");
    }

    println!("\n| Input | Smaller | Larger | Time grows | Memory grows |");
    println!("| --- | --- | --- | --- | --- |");
    for (name, shape, from, to) in GROWTH.into_iter().filter(|row| wanted(row.0)) {
        let small = lamtr(&["check"], &shape(from))?;
        let large = lamtr(&["check"], &shape(to))?;
        let time = large.time.div_duration_f64(small.time);
        let memory = large.peak_bytes as f64 / small.peak_bytes as f64;
        println!("| {name} {from} → {to} | {small} | {large} | {time:.1}× | {memory:.1}× |");
    }
    if wanted("definitions") {
        let certified = lamtr(&["check", "--certify"], &definitions(20_000))?;
        println!("\n`--certify` on 20,000 definitions: {certified}");
    }
    if wanted("monitor") {
        monitor::cost()?;
    }
    if wanted("project") {
        project::compare()?;
    }
    // This takes as long as all the rest, so it must be asked for.
    if filter.as_deref() == Some("large") {
        project::growth()?;
    }
    Ok(())
}
