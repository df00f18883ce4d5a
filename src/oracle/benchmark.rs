//! `make bench-oracle`: the fast oracle against one `raco make` for each program.

use super::{Limits, Oracle, Racket, Subject, Task, Verdict};
use rayon::prelude::*;
use std::time::Instant;
use std::{env, fs};
use walkdir::WalkDir;

const PROGRAMS: usize = 1000;

/// The test suite's cases of up to 20 lines that are in `typed/racket`, in
/// lamtr's subset, and get a verdict from Typed Racket.
fn small_cases() -> Vec<String> {
    let suite = WalkDir::new(concat!(env!("CARGO_MANIFEST_DIR"), "/testsuite"));
    let files = suite.sort_by_file_name().into_iter().map(Result::unwrap);
    files
        .filter_map(|file| fs::read_to_string(file.path()).ok())
        .filter(|text| text.starts_with("#lang typed/racket\n") && text.lines().count() <= 20)
        .filter(|text| !text.contains("unsupported") && !text.contains("racket-failure"))
        .collect()
}

#[test]
#[ignore = "a measurement: make bench-oracle"]
fn fast_oracle_against_raco_make() {
    let cases = small_cases();
    let programs = cases.iter().cycle().take(PROGRAMS);
    let programs: Vec<_> = programs
        .map(|text| Subject::from_text(text.as_str()))
        .collect();
    let sample_size: usize = env::var("SAMPLE").map_or(40, |size| size.parse().unwrap());
    let sample: Vec<_> = (0..sample_size)
        .map(|n| n * PROGRAMS / sample_size)
        .collect();
    let oracle = Oracle::new(Racket::find(None).unwrap(), Limits::default());

    let start = Instant::now();
    let fast = programs
        .par_iter()
        .map(|program| oracle.fast(program, Task::Check));
    let fast: Vec<Verdict> = fast.map(|answer| answer.unwrap().verdict).collect();
    let fast_time = start.elapsed().as_secs_f64();

    let start = Instant::now();
    sample.par_iter().with_max_len(1).for_each(|&n| {
        let plain = oracle.plain(&programs[n], Task::Check).unwrap();
        assert_eq!(fast[n], plain.verdict, "{}", cases[n % cases.len()]);
    });
    let plain_time = start.elapsed().as_secs_f64() * PROGRAMS as f64 / sample_size as f64;

    let accepted = fast
        .iter()
        .filter(|&&verdict| verdict == Verdict::Accept)
        .count();
    println!(
        "{PROGRAMS} programs ({} different ones, {accepted} accepted), Racket {}, {} cores\n\
         fast oracle {fast_time:8.1} s, starting its workers included\n\
         raco make   {plain_time:8.1} s, scaled from {sample_size} of them, with the same verdicts\n\
         ratio       {:8.0}",
        cases.len(),
        oracle.racket().version(),
        rayon::current_num_threads(),
        plain_time / fast_time
    );
}
