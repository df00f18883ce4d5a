//! The search for false alarms in programs that were not written for the monitor.
//! `make monitor-sound` runs it.

use super::*;
use std::path::PathBuf;
use walkdir::WalkDir;

/// The folder of the packages that come with Racket.
pub fn packages() -> PathBuf {
    let ask = "#lang racket/base\n(for-each writeln (map path->string (explode-path \
               (collection-file-path \"core.rkt\" \"typed-racket\"))))";
    let answer = shared().fast(&Subject::from_text(ask), Task::Run).unwrap();
    let steps = answer.run.unwrap().stdout;
    let core: PathBuf = steps.lines().map(|step| step.trim_matches('"')).collect();
    core.ancestors().nth(3).unwrap().to_owned()
}

fn modules(folder: &Path) -> impl Iterator<Item = (PathBuf, String)> {
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter();
    let paths = entries.flatten().map(|entry| entry.into_path());
    paths
        .filter(|path| path.extension().is_some_and(|it| it == "rkt"))
        .filter_map(|path| Some((path.clone(), fs::read_to_string(path).ok()?)))
}

fn assert_no_alarm(programs: impl Iterator<Item = (PathBuf, String)>) {
    let (mut ran, mut checks, mut alarms) = (0, 0, Vec::new());
    for (path, text) in programs {
        let run = shared().monitor(&Subject::from_file(&path, text.into()));
        let run = run.unwrap();
        ran += usize::from(run.checks > 0);
        checks += run.checks;
        alarms.extend(
            run.belief
                .map(|belief| format!("{}: {}", path.display(), belief.sentence())),
        );
    }
    println!("{ran} programs ran, with {checks} checks");
    assert!(ran > 0 && alarms.is_empty(), "{}", alarms.join("\n"));
}

#[test]
#[ignore = "takes minutes"]
fn no_sound_case_of_the_suite_raises_an_alarm() {
    let suite = Path::new(env!("CARGO_MANIFEST_DIR")).join("testsuite");
    let is_sound = |text: &str| {
        let expected = text.lines().nth(1).unwrap_or_default();
        !["unsound", "racket-failure", "reject agree"]
            .iter()
            .any(|class| expected.contains(class))
    };
    // This one ends well, but does meet the false proposition of `make-predicate` on NaN.
    let programs =
        modules(&suite).filter(|(path, _)| !path.ends_with("nan-fails-a-test-of-sign.rkt"));
    assert_no_alarm(programs.filter(|(_, text)| is_sound(text)));
}

#[test]
#[ignore = "takes minutes"]
fn no_test_of_a_typed_module_that_comes_with_racket_raises_an_alarm() {
    let with_tests = |(path, text): (PathBuf, String)| {
        let call = match path.ends_with("math/private/utils/flonum-tests.rkt") {
            true => "(test-floating-point 20)",
            false if text.contains("(module+ test") || text.contains("(module* test") => "",
            false => return None,
        };
        text.starts_with("#lang typed/racket")
            .then(|| (path, text + call))
    };
    assert_no_alarm(modules(&packages()).filter_map(with_tests));
}
