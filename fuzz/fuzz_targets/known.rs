//! Any text is a list of known findings, or is refused at one of its lines.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    match lamtr::parse_known_findings(text) {
        Ok(rows) => assert!(rows.keys().all(|cause| text.contains(cause))),
        Err((line, _)) => assert!((1..=text.lines().count()).contains(&line)),
    }
});
