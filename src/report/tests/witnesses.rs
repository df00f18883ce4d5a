use super::*;

const MAKE: &str = "(define (make [x : Any]) (lambda ([f : (-> Any Boolean : #:+ (Number @ x))])";

fn assert_crash(text: &str, origin: Origin, primitive: &str) {
    let bug = reduced(text);
    assert_eq!(
        (bug.class, bug.origin, bug.redex),
        (Class::Unsound, origin, failing(primitive))
    );
}

#[test]
fn a_lucky_value_is_replaced() {
    assert_crash(
        &case("core/erasure-with-lucky-value"),
        Origin::OtherValues,
        "add1",
    );
}

#[test]
fn a_generous_definition_gets_a_client() {
    assert_crash(&case("core/erasure-never-applied"), Origin::Client, "add1");
}

#[test]
fn a_client_reaches_into_data_and_uses_what_comes_back() {
    let text = typed(&format!(
        "{MAKE} (if (f x) x 1))) (define armed (list (make (ann 5 Any))))"
    ));
    assert_crash(&text, Origin::Client, "add1");
}

#[test]
fn a_wrong_type_of_another_cause_gets_a_client_and_values() {
    let text = typed("(: tilt (-> Float Float)) (define (tilt r) (asin r)) (tilt 0.5)");
    assert_crash(&text, Origin::Client, "positive?");
}

#[test]
fn a_generous_type_that_nothing_relies_on_is_not_reported() {
    let text = typed(&format!("{MAKE} 0)) (define armed (make (ann 5 Any)))"));
    assert!(matches!(bug_in(&text, AMPLE), Err(Error::NoClient(name)) if name == "armed"));
}

#[test]
fn a_suspect_without_a_witness_is_not_called_unsound() {
    let bug = reduced(&typed(&format!(
        "{MAKE} 0)) ((make (ann 5 Any)) (lambda (w) #t))"
    )));
    assert_eq!(
        (bug.class, bug.origin, bug.out_of_time),
        (Class::Suspect, Origin::AsGiven, false)
    );
    let [issue, _] = reports::written(&bug);
    assert!(
        issue.contains("found none") && !issue.contains("unsound"),
        "{issue}"
    );
}
