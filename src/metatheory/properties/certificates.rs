//! Coq's checker against the kernel, on generated terms. `make proof` runs these.

use super::setting;
use crate::calculus::Erasure;
use crate::check::check_program;
use crate::explain::coq::{self, NoCertificate};
use crate::front::builtin::term_to_datum;
use crate::kernel;
use crate::metatheory::runner::Case;
use std::process::Command;

/// A generated term, as text, and its certificate, if the kernel's answer is `certified`.
fn generated(number: u64, erasure: Erasure, certified: bool) -> Option<(String, String)> {
    let case = Case::new(1, number, erasure);
    let (mut rules, mut grammar, _) = setting::closed(&case);
    rules.program.body = rules.term(&mut grammar);
    let program = &rules.program;
    let derivation = check_program(program, erasure, true).derivation?;
    let answer = kernel::certify(program, &derivation);
    if answer.is_certified() != certified {
        return None;
    }
    let term = term_to_datum(&program.body, &program.definitions).to_string();
    match coq::certificate(program, &derivation, answer.extensions()) {
        Ok(certificate) => Some((term, certificate)),
        Err(NoCertificate::Unproved(_)) => None,
        Err(other) => panic!("{term}: {other}"),
    }
}

/// Has one run of Coq compute the checker's answer to each certificate.
fn assert_coq_answers(answer: bool, cases: &[(String, String)]) {
    let mut text = String::from("From Lamtr Require Import Theorems.\n");
    for (index, (_, certificate)) in cases.iter().enumerate() {
        let (_, body) = certificate.split_once("Import Theorems.").unwrap();
        let (body, claim) = body.split_once("Lemma checked :").unwrap();
        let (claim, _) = claim.split_once(" = true.").unwrap();
        text += &format!("Module M{index}.{body}Eval vm_compute in{claim}.\nEnd M{index}.\n");
    }
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("Generated.v");
    std::fs::write(&file, text).unwrap();
    let mut coqc = Command::new("coqc");
    let output = coqc
        .args(["-noglob", "-Q", "proof", "Lamtr"])
        .arg(file)
        .output();
    let output = output.expect("Coq is missing: run `make proof`");
    let printed = String::from_utf8(output.stdout).unwrap();
    let answers: Vec<_> = printed
        .lines()
        .filter_map(|line| line.split_once("= "))
        .collect();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert_eq!(answers.len(), cases.len(), "{errors}");
    for ((term, _), (_, given)) in cases.iter().zip(answers) {
        assert_eq!(given, answer.to_string(), "{term}");
    }
}

#[test]
#[ignore = "needs Coq"]
fn coq_checks_what_the_kernel_certifies() {
    let count = std::env::var("PROOF_CASES").map_or(200, |text| text.parse().unwrap());
    let cases: Vec<_> = (0..count)
        .filter_map(|number| generated(number, Erasure::Corrected, true))
        .collect();
    println!(
        "{} of {count} generated terms are in the proved fragment.",
        cases.len()
    );
    assert!(cases.len() as u64 > count / 3);
    cases
        .chunks(100)
        .for_each(|batch| assert_coq_answers(true, batch));
}

#[test]
#[ignore = "needs Coq"]
fn coq_refuses_the_2010_derivations_that_the_kernel_refuses() {
    // Even cases keep to the paper's grammar.
    let cases: Vec<_> = (0..4_000)
        .step_by(2)
        .filter_map(|number| generated(number, Erasure::Icfp2010, false))
        .take(20)
        .collect();
    assert_eq!(cases.len(), 20);
    assert_coq_answers(false, &cases);
}
