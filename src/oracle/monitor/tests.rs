//! The monitor against the real Racket.

use super::*;
use crate::oracle::tests::shared;

#[test]
#[ignore = "scratch"]
fn scratch() {
    for path in std::env::var("FILES").unwrap().split_whitespace() {
        let subject = Subject::from_file(path.as_ref(), fs::read(path).unwrap());
        let it = shared().monitor(&subject).unwrap();
        if let Some(f) = &it.failure {
            println!("FAILED {f:?}");
        }
        let error = it
            .answer
            .run
            .as_ref()
            .map(|run| (run.ending, run.stderr.chars().take(100).collect::<String>()));
        println!(
            "{path} {:?} checks={} {error:?} {} {}",
            it.answer.verdict,
            it.checks,
            if it.answer.run.is_none() {
                it.answer
                    .stderr
                    .chars()
                    .take(150)
                    .collect::<String>()
                    .replace('\n', " ")
            } else {
                String::new()
            },
            it.belief
                .map(|b| format!(
                    "BELIEF {}",
                    serde_json::to_string(&b)
                        .unwrap()
                        .replace("\"passer\":null,", "")
                        .replace("\"primitive\":null,", "")
                ))
                .unwrap_or_default()
        );
    }
}
