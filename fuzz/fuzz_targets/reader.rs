//! Any bytes get datums or an error with a place, and datums survive being written.
#![no_main]

use lamtr::{Source, layout, read_datums, read_module};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = Source::from_bytes(bytes);
    let text = source.text();
    let datums = read_datums(text);
    for error in [read_module(text).as_ref().err(), datums.as_ref().err()]
        .into_iter()
        .flatten()
    {
        let span = error.span.start as usize..error.span.end as usize;
        assert!(text.get(span).is_some(), "{error:?}");
    }
    for datum in datums.unwrap_or_default() {
        for written in [datum.to_string(), layout::datum(&datum)] {
            match read_datums(&written) {
                Ok(again) => assert_eq!(again, std::slice::from_ref(&datum), "{written}"),
                // Spelling out an abbreviation may pass a limit.
                Err(error) => assert!(error.message.contains("limit"), "{written}: {error:?}"),
            }
        }
    }
});
