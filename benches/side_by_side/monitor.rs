//! What the monitor adds to one pass through a hot loop.

use crate::measure::once;
use std::process::Command;
use std::time::Duration;
use std::{fs, io};

const TIME_LIMIT: Duration = Duration::from_secs(600);

/// Only the monitor runs a `test` submodule, so the loop is its work alone.
fn program(passes: u32) -> String {
    format!(
        "#lang typed/racket/base
(define (run [xs : (Listof Integer)]) : Integer
  (let loop ([i : Integer 0] [sum : Integer 0])
    (if (< i {passes}) (loop (+ i 1) (+ sum (car xs))) sum)))
(module+ test (run (build-list 1000 add1)))
"
    )
}

/// Nanoseconds for a pass, without the time that an empty loop's program takes.
fn per_pass(name: &str, arguments: &[&str], passes: u32) -> io::Result<f64> {
    let seconds = |passes| -> io::Result<f64> {
        let folder = tempfile::tempdir()?;
        fs::write(folder.path().join("loop.rkt"), program(passes))?;
        let mut command = Command::new(name);
        command.args(arguments).current_dir(folder.path());
        Ok(once(&mut command, TIME_LIMIT)?.time.as_secs_f64())
    };
    Ok((seconds(passes)? - seconds(0)?) * 1e9 / f64::from(passes))
}

pub fn cost() -> io::Result<()> {
    let plain = per_pass(
        "racket",
        &["-e", "(require (submod \"loop.rkt\" test))"],
        1_000_000_000,
    )?;
    let arguments = [
        "compare",
        "--monitor",
        "--no-cache",
        "--timeout",
        "500",
        ".",
    ];
    let monitored = per_pass(env!("CARGO_BIN_EXE_lamtr"), &arguments, 5_000_000)?;
    println!("\nA pass through a hot loop: {plain:.0} ns, and {monitored:.0} ns under the monitor");
    Ok(())
}
