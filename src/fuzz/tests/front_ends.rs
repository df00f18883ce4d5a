//! The built-in and the expanded front end give one verdict on a generated program.

use super::seeds;
use crate::analysis::{Options, Verdict, analyze, analyze_expansion};
use crate::fuzz::generate;
use crate::oracle::Subject;
use crate::oracle::tests::shared;

fn agree_on(count: u64) {
    let programs =
        seeds(count).flat_map(|dice| [generate::well_typed(&dice), generate::slipped(&dice)]);
    let (mut verdicts, mut differences) = (Vec::new(), String::new());
    for text in programs {
        let plain = analyze(&text, Options::default());
        if plain.verdict == Verdict::Unsupported {
            continue;
        }
        let expansion = shared().expand(&Subject::from_text(text.as_str())).unwrap();
        let expanded = analyze_expansion(&text, &expansion, Options::default());
        if expanded.verdict != plain.verdict {
            differences += &format!(
                "{text}\nplain: {:?}\nexpanded: {:?}\n\n",
                plain.diagnostics, expanded.diagnostics
            );
        }
        verdicts.push(plain.verdict);
    }
    assert!(differences.is_empty(), "{differences}");
    assert!(verdicts.contains(&Verdict::Accept) && verdicts.contains(&Verdict::Reject));
}

#[test]
fn the_front_ends_agree_on_a_few_generated_programs() {
    agree_on(10);
}

#[test]
#[ignore = "takes a minute: make front-ends"]
fn the_front_ends_agree_on_many_generated_programs() {
    agree_on(200);
}
