//! The page of `lamtr compare --html`, in a real browser.

use crate::compare::{Project, case};
use assert_cmd::Command;
use serde_json::{Value, json};
use std::fs;
use std::path::PathBuf;

const MARKUP: &str = "</div><script>document.title='injected'</script><img src=x> &amp;";

/// Uses the page in a frame as a person would, and writes down what is to be seen.
const VISITOR: &str = r#"<!DOCTYPE html><pre id="seen"></pre>
<iframe src="overview.html" onload="visit(this.contentDocument)"></iframe>
<script>
function visit(page) {
  const visible = (selector) => [...page.querySelectorAll(selector)].filter((it) => it.offsetParent);
  const texts = (selector) => visible(selector).map((it) => it.textContent.trim());
  const shown = () => [texts("tbody td:first-child"), visible("section").length];
  const lineAbove = (note) => note.dataset.line ?? lineAbove(note.previousElementSibling);
  const seen = { counts: texts('#counts b'), all: shown() };
  seen.notes = visible(".note").map((note) => [note.firstChild.textContent.split(":")[0], lineAbove(note)]);
  seen.lines = texts(".line");
  seen.injected = page.title === "injected" || page.images.length > 0;
  seen.loads = page.querySelectorAll("[src], link").length;
  const button = page.querySelector("button[data-class=unsound]");
  button.click();
  seen.unsound = shown();
  button.click();
  const filter = page.getElementById("filter");
  filter.value = "REJECT other";
  filter.dispatchEvent(new Event("input"));
  seen.filtered = shown();
  document.getElementById("seen").textContent = [...new TextEncoder().encode(JSON.stringify(seen))];
}
</script>"#;

fn browser() -> PathBuf {
    let path = std::env::var_os("PATH").unwrap();
    let on_path = |name| std::env::split_paths(&path).map(move |folder| folder.join(name));
    let named = std::env::var_os("CHROMIUM").map(PathBuf::from);
    let mut usual = ["chromium", "chromium-browser", "google-chrome"]
        .into_iter()
        .flat_map(on_path)
        .chain(["/Applications/Google Chrome.app/Contents/MacOS/Google Chrome".into()]);
    let found = named.or_else(|| usual.find(|browser| browser.is_file()));
    found.expect("this test needs Chromium: run `make browser`, or name a browser in CHROMIUM")
}

fn visit(project: &Project) -> Value {
    fs::write(project.path("visitor.html"), VISITOR).unwrap();
    let mut browser = Command::new(browser());
    if rustix::process::geteuid().is_root() {
        browser.arg("--no-sandbox");
    }
    let output = browser
        .args([
            "--headless",
            "--disable-gpu",
            "--no-first-run",
            "--disable-quic",
            "--disable-sync",
        ])
        .args([
            "--disable-background-networking",
            "--disable-component-update",
        ])
        .args(["--allow-file-access-from-files", "--dump-dom"])
        .arg(format!(
            "--user-data-dir={}",
            project.path("profile").display()
        ))
        .arg(format!("file://{}", project.path("visitor.html").display()))
        .unwrap();
    let dom = String::from_utf8(output.stdout).unwrap();
    let (_, seen) = dom.split_once("<pre id=\"seen\">").unwrap();
    let bytes = seen
        .split_once('<')
        .unwrap()
        .0
        .split(',')
        .map(|byte| byte.parse().unwrap());
    serde_json::from_slice(&bytes.collect::<Vec<u8>>()).unwrap()
}

#[test]
#[ignore = "needs Chromium: make test-browser"]
fn the_page_counts_filters_and_shows_programs_as_text() {
    let project = Project::new(&[
        ("<img src=y>.rkt", &case("core/alias-widens-original.rkt")),
        (
            "bug.rkt",
            &format!("{};; {MARKUP}\n", case("core/curried-predicate.rkt")),
        ),
        ("fine.rkt", "#lang typed/racket/base\n1"),
    ]);
    assert_eq!(
        project.compare("src --html overview.html --jobs 1").status,
        1
    );
    let seen = visit(&project);

    let (incomplete, bug) = ("src/<img src=y>.rkt", "src/bug.rkt");
    assert_eq!(seen["counts"], json!(["1", "1", "1"]));
    assert_eq!(seen["all"], json!([[bug, incomplete, "src/fine.rkt"], 2]));
    assert_eq!(seen["unsound"], json!([[bug], 1]));
    assert_eq!(seen["filtered"], json!([[incomplete], 1]));
    assert_eq!(
        seen["notes"],
        json!([
            ["False belief at 5", "5"],
            ["Racket's run at 5", "5"],
            ["lamtr at 6", "6"],
            ["Typed Racket at 3", "3"]
        ])
    );
    assert!(
        seen["lines"]
            .as_array()
            .unwrap()
            .contains(&json!(format!(";; {MARKUP}")))
    );
    assert_eq!(json!([seen["injected"], seen["loads"]]), json!([false, 0]));
}
