//! `make bench-oracle`: the fast oracle, and `compare`, against one `raco make` a program.

use super::{Class, Judge};
use crate::oracle::{Limits, Oracle, Racket, Subject, Task};
use rayon::prelude::*;
use std::time::Instant;
use std::{env, fs};
use tempfile::TempDir;
use walkdir::WalkDir;

const PROGRAMS: usize = 1000;

/// The test suite's cases of up to 20 lines that are in `typed/racket` and in lamtr's
/// subset, and on which the checkers agree. Any other costs a `raco make` to confirm.
fn small_cases() -> Vec<String> {
    let suite = WalkDir::new(concat!(env!("CARGO_MANIFEST_DIR"), "/testsuite"));
    let files = suite.sort_by_file_name().into_iter().map(Result::unwrap);
    let starts =
        ["accept", "reject"].map(|it| format!("#lang typed/racket\n;; expect: {it} agree\n"));
    files
        .filter_map(|file| fs::read_to_string(file.path()).ok())
        .filter(|text| starts.iter().any(|it| text.starts_with(it)) && text.lines().count() <= 20)
        .collect()
}

/// Of this process and of all that it has waited for. Only Linux tells.
fn processor_seconds() -> f64 {
    let figures = fs::read_to_string("/proc/self/stat").unwrap_or_default();
    let after_name = figures.rsplit(')').next().unwrap().split_whitespace();
    let ticks = after_name
        .skip(11)
        .take(4)
        .map(|it| it.parse::<f64>().unwrap());
    ticks.sum::<f64>() / 100.0
}

/// The result of `work` with a new oracle, and its wall and processor time. `cache` gets
/// lamtr's own compiled modules, and nothing about the programs.
fn timed<T>(racket: &Racket, cache: &TempDir, work: impl FnOnce(&Oracle) -> T) -> (T, [f64; 2]) {
    let (start, spent) = (Instant::now(), processor_seconds());
    let cache = Some(cache.path().to_owned());
    let result = work(&Oracle::new(racket.clone(), Limits::default()).with_cache(cache));
    (
        result,
        [start.elapsed().as_secs_f64(), processor_seconds() - spent],
    )
}

#[test]
#[ignore = "a measurement: make bench-oracle"]
fn fast_oracle_against_raco_make() {
    let cases = small_cases();
    let texts = cases.iter().cycle().take(PROGRAMS);
    let programs: Vec<_> = texts
        .map(|text| Subject::from_text(text.as_str()))
        .collect();
    let sample_size: usize = env::var("SAMPLE").map_or(40, |size| size.parse().unwrap());
    let racket = Racket::find(None).unwrap();

    let empty = || TempDir::new().unwrap();
    let (verdicts, verdicts_time) = timed(&racket, &empty(), |oracle| {
        let verdict = |program| oracle.fast(program, Task::Check).unwrap().verdict;
        programs.par_iter().map(verdict).collect::<Vec<_>>()
    });
    let compare = |oracle: &Oracle| {
        let was_run = |program: &&Subject| {
            let found = Judge::new(oracle).judge(program).unwrap();
            assert_eq!(found.finding.class, Class::Agree, "{:?}", found.finding);
            found.answer.run.is_some()
        };
        programs.par_iter().filter(was_run).count()
    };
    let cache = empty();
    let (runs, first_time) = timed(&racket, &cache, compare);
    let (_, compare_time) = timed(&racket, &cache, compare);
    let ((), sample_time) = timed(&racket, &cache, |oracle| {
        (0..sample_size)
            .into_par_iter()
            .with_max_len(1)
            .for_each(|n| {
                let n = n * PROGRAMS / sample_size;
                let plain = oracle.plain(&programs[n], Task::Check).unwrap();
                assert_eq!(verdicts[n], plain.verdict, "{}", cases[n % cases.len()]);
            });
    });
    let plain_time = sample_time.map(|time| time * PROGRAMS as f64 / sample_size as f64);

    println!(
        "{PROGRAMS} programs ({} different ones, {runs} run), Racket {}, {} cores; \
         raco make is scaled from {sample_size}\n{:22}{:>10}{:>8}{:>12}{:>8}",
        cases.len(),
        racket.version(),
        rayon::current_num_threads(),
        "",
        "wall",
        "ratio",
        "processor",
        "ratio"
    );
    for (name, [wall, processor]) in [
        ("raco make", plain_time),
        ("verdicts", verdicts_time),
        ("compare, first use", first_time),
        ("compare, with runs", compare_time),
    ] {
        let ratios = (plain_time[0] / wall, plain_time[1] / processor);
        println!(
            "{name:22}{wall:8.1} s{:8.0}{processor:10.1} s{:8.0}",
            ratios.0, ratios.1
        );
    }
}
