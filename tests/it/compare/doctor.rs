//! `lamtr doctor` and `lamtr man`.

use super::{Project, real_racket};

#[test]
fn every_feature_works_with_the_installed_racket() {
    let outcome = Project::new(&[]).lamtr("doctor");
    assert_eq!(outcome.status, 0, "{}{}", outcome.stdout, outcome.stderr);
    assert_eq!(
        outcome.stdout.matches("  works  ").count(),
        6,
        "{}",
        outcome.stdout
    );
}

#[test]
fn a_racket_without_typed_racket_is_told_how_to_get_it() {
    let project = Project::new(&[]);
    // With no links to packages, only the core collections are left.
    let unlink = "(current-library-collection-links (list #f))";
    let script = format!("#!/bin/sh\nexec {:?} -e '{unlink}' \"$@\"\n", real_racket());
    project.write_script("minimal", &script);
    let outcome = project.lamtr("doctor --racket ./minimal");
    assert_eq!(outcome.status, 2);
    assert!(
        outcome
            .stderr
            .contains("raco pkg install --auto typed-racket-lib"),
        "{}",
        outcome.stderr
    );
}

#[test]
fn the_manual_page_has_every_command_with_its_options_and_examples() {
    let page = Project::new(&[]).lamtr("man").stdout.replace("\\-", "-");
    for part in [
        ".TH lamtr 1",
        "LAMTR CHECK",
        "LAMTR DOCTOR",
        "--baseline",
        "lamtr compare src/ --monitor",
    ] {
        assert!(page.contains(part), "no {part:?} in {page}");
    }
}
