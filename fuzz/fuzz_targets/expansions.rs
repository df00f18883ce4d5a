//! Any text in the place of Racket's expansion, imported types included, gets a verdict whose
//! messages lie in the source, and an acceptance gets a certificate.
#![no_main]

use lamtr::{Expansion, Options, Verdict, analyze_expansion};

libfuzzer_sys::fuzz_target!(|units: &str| {
    let source = "(λ (é) 𝔸)\r\n".repeat(40);
    let expansion = Expansion::Units(units.split('\0').map(str::to_owned).collect());
    let mut options = Options::default();
    options.certify = true;
    let analysis = analyze_expansion(&source, &expansion, options);
    match analysis.verdict {
        Verdict::Accept => assert!(analysis.certificate.is_some()),
        _ => assert!(!analysis.diagnostics.is_empty()),
    }
    for diagnostic in analysis.diagnostics {
        let span = diagnostic.span.start as usize..diagnostic.span.end as usize;
        assert!(source.get(span).is_some(), "{diagnostic:?}");
    }
});
