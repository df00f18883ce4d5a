//! The manual: its tutorial runs as printed, and its links lead somewhere.

use assert_cmd::Command;
use std::fs;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// Whether `text` is `pattern`, where each `…` stands for anything.
fn matches(pattern: &str, text: &str) -> bool {
    let pattern = pattern.replace("…\n", "…");
    let mut pieces = pattern.split('…');
    let Some(mut rest) = text.strip_prefix(pieces.next().unwrap()) else {
        return false;
    };
    let Some(last) = pieces.next_back() else {
        return rest.is_empty();
    };
    pieces.all(|piece| {
        rest.split_once(piece)
            .map(|(_, after)| rest = after)
            .is_some()
    }) && rest.ends_with(last)
}

#[test]
fn an_ellipsis_stands_only_for_what_lies_between() {
    assert!(matches("a\n…\nc\n", "a\nb\nc\n") && matches("…\nb …\n", "a\nb c\n"));
    assert!(!matches("a\n…\nc\n", "a\nc\nb\n") && !matches("a\n", "a\nb\n"));
}

#[test]
fn the_tutorial_prints_what_its_page_shows() {
    let page = fs::read_to_string("docs/guide/tutorial.md").unwrap();
    let folder = tempfile::tempdir().unwrap();
    let binary = Path::new(env!("CARGO_BIN_EXE_lamtr")).parent().unwrap();
    let path = format!("{}:{}", binary.display(), std::env::var("PATH").unwrap());
    let parts: Vec<&str> = page.split("```").collect();
    let mut commands = 0;
    for pair in parts.chunks_exact(2) {
        let (prose, block) = (pair[0], pair[1]);
        if let Some(program) = block.strip_prefix("racket\n") {
            let name = prose.rsplit('`').nth(1).unwrap();
            fs::write(folder.path().join(name), program).unwrap();
            continue;
        }
        for step in block.strip_prefix("console\n").unwrap().split("$ ").skip(1) {
            let (command, expected) = step.split_once('\n').unwrap();
            let output = Command::new("sh")
                .args(["-c", &format!("{command} 2>&1")])
                .current_dir(&folder)
                .env("PATH", &path)
                .env("LAMTR_CACHE", folder.path().join(".cache"))
                .output()
                .unwrap();
            let printed = String::from_utf8(output.stdout).unwrap();
            assert!(matches(expected, &printed), "$ {command}\n{printed}");
            commands += 1;
        }
    }
    assert_eq!(commands, page.matches("\n$ ").count());
}

fn pages() -> Vec<PathBuf> {
    let files = WalkDir::new("docs")
        .into_iter()
        .map(|entry| entry.unwrap().into_path());
    let pages = files.filter(|path| path.extension() == Some("md".as_ref()));
    pages
        .chain(["README.md", "testsuite/README.md"].map(PathBuf::from))
        .collect()
}

fn has_heading(page: &Path, anchor: &str) -> bool {
    let text = fs::read_to_string(page).unwrap();
    let mut headings = text.lines().filter(|line| line.starts_with('#'));
    headings.any(|line| {
        let title = line
            .trim_start_matches('#')
            .trim()
            .to_lowercase()
            .replace(' ', "-");
        title.replace(|c: char| !c.is_alphanumeric() && c != '-', "") == anchor
    })
}

#[test]
fn each_link_leads_to_a_file_and_a_heading() {
    let mut broken = Vec::new();
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let prose: String = text.split("```").step_by(2).collect();
        let prose: String = prose.split('`').step_by(2).collect();
        let links = prose
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split_once(')'));
        for (link, _) in links.filter(|(link, _)| !link.starts_with("http")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                page.clone()
            } else {
                page.with_file_name(file)
            };
            if !target.exists() || !anchor.is_empty() && !has_heading(&target, anchor) {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{}", broken.join("\n"));
}

#[test]
fn the_index_lists_every_page() {
    let index = fs::read_to_string("docs/README.md").unwrap();
    for page in pages() {
        if let Some(name) = page.to_str().unwrap().strip_prefix("docs/") {
            assert!(
                name == "README.md" || index.contains(&format!("]({name})")),
                "{name}"
            );
        }
    }
}
