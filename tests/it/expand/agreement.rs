//! Where the built-in front end gives a verdict on a case of `testsuite/`, the expanded one gives
//! the same, and is certified as well.

use super::{check, files_in, summary};
use std::path::Path;

fn agree_on_one_case_in(stride: usize) {
    let mut cases = files_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join("testsuite"));
    cases.retain(|path| path.extension().is_some_and(|it| it == "rkt"));
    let cases: Vec<_> = cases.into_iter().step_by(stride).collect();
    let mut plain = check(&[], &cases);
    plain.retain(|_, result| result["verdict"] != "unsupported");
    assert!(plain.len() > cases.len() / 2);
    let expanded = check(&["--expand"], &plain.keys().collect::<Vec<_>>());
    let differences = plain.iter().filter_map(|(case, plain)| {
        let expanded = &expanded[case];
        let differs = ["verdict", "certified"]
            .iter()
            .any(|field| plain[field] != expanded[field]);
        differs.then(|| {
            format!(
                "{}\n  {}\n  {}\n",
                case.display(),
                summary(plain),
                summary(expanded)
            )
        })
    });
    let differences: String = differences.collect();
    assert!(
        differences.is_empty(),
        "plain, then expanded:\n{differences}"
    );
}

#[test]
fn the_front_ends_agree_on_a_sample_of_the_test_suite() {
    agree_on_one_case_in(16);
}

#[test]
#[ignore = "takes a minute: make front-ends"]
fn the_front_ends_agree_on_the_whole_test_suite() {
    agree_on_one_case_in(1);
}
