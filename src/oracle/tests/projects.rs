//! Racket sees what it would see in the user's folder, and changes nothing there.

use super::*;
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::Command;
use std::time::SystemTime;
use tempfile::TempDir;
use walkdir::WalkDir;

struct Project(TempDir);

impl Project {
    fn new(files: &[(&str, &str)]) -> Self {
        let project = Self(TempDir::new().unwrap());
        for (name, text) in files {
            let path = project.path(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        project
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().canonicalize().unwrap().join(name)
    }

    fn stamps(&self) -> BTreeMap<PathBuf, (u64, SystemTime)> {
        let stamp = |entry: walkdir::DirEntry| {
            let file = entry.metadata().unwrap();
            (entry.into_path(), (file.len(), file.modified().unwrap()))
        };
        let entries = WalkDir::new(self.0.path()).into_iter();
        entries.map(Result::unwrap).map(stamp).collect()
    }

    /// What both oracles say of the file, once it is seen that they left all as it was.
    fn ask(&self, name: &str) -> Answer {
        let (before, path) = (self.stamps(), self.path(name));
        let answer = ask_both(&Subject::from_file(&path, fs::read(&path).unwrap()));
        assert_eq!(self.stamps(), before);
        answer
    }

    fn output(&self, name: &str) -> String {
        let answer = self.ask(name);
        let run = answer.run.expect(&answer.stderr);
        assert_eq!(run.error(), None);
        run.stdout
    }
}

#[test]
fn included_and_data_files_are_found_and_writes_go_to_a_copy() {
    let main = r#"#lang typed/racket/base
        (require racket/include)
        (include "part.inc")
        (define (first-line [file : Path-String]) (with-input-from-file file read-line))
        (first-line (format "data/~a.txt" n))
        (for/list : (Listof Any) ([file (directory-list "../other" #:build? #t)]) (first-line file))
        (with-output-to-file "data/1.txt" #:exists 'append (lambda () (display " more")))
        (first-line "data/1.txt")
        (delete-file "part.inc")
        (with-output-to-file "../other/new" (lambda () (display "new")))
        (map file-exists? '("part.inc" "../other/new" "absent"))
        (display (current-directory))"#;
    let project = Project::new(&[
        ("src/the main.rkt", main),
        ("src/part.inc", "(define n 1)"),
        ("src/data/1.txt", "one"),
        ("other/a", "A"),
        ("other/b", "B"),
    ]);
    let folder = project.path("src/");
    assert_eq!(
        project.output("src/the main.rkt"),
        format!(
            "\"one\"\n'(\"A\" \"B\")\n\"one more\"\n'(#f #t #f)\n{}",
            folder.display()
        )
    );
}

#[test]
fn a_module_is_one_module_by_whatever_path_and_cannot_write_beside_itself() {
    let project = Project::new(&[
        (
            "lib/one.rkt",
            "#lang racket/base\n(require \"two.ss\") (provide token)",
        ),
        (
            "lib/two.ss",
            r#"#lang racket/base
               (provide token) (define token (box 0))
               (define here (variable-reference->module-source (#%variable-reference)))
               (with-handlers ([exn? (λ (_) 'refused)]) (open-output-file (path-add-extension here #".log")))"#,
        ),
    ]);
    let main = format!(
        "#lang racket/base\n(require \"lib/one.rkt\" (prefix-in far: (file {:?}))) (eq? token far:token)",
        project.path("lib/two.ss")
    );
    fs::write(project.path("main.rkt"), main).unwrap();
    assert_eq!(project.output("main.rkt"), "'refused\n#t\n");
}

#[test]
fn the_users_compiled_files_are_used_where_fresh_and_never_changed() {
    let stamped = "#lang racket/base\n(require (for-syntax racket/base))
        (define-syntax (by s) #`#,(or (getenv \"COMPILER\") \"lamtr\")) (by)";
    let main = format!("{stamped} (require \"fresh.rkt\" \"touched.rkt\" \"stale.rkt\")");
    let project = Project::new(&[
        ("fresh.rkt", stamped),
        ("touched.rkt", "#lang racket/base"),
        ("stale.rkt", stamped),
        ("main.rkt", &main),
    ]);
    let mut make = Command::new(RACKET.executable());
    make.args(["-l-", "raco", "make"])
        .arg(project.path("main.rkt"));
    assert!(make.env("COMPILER", "user").status().unwrap().success());
    fs::write(project.path("stale.rkt"), format!("{stamped} 'edited")).unwrap();
    for name in ["compiled/touched_rkt.zo", "compiled/stale_rkt.zo"] {
        let file = fs::File::options().write(true).open(project.path(name));
        let earlier = SystemTime::now() - Duration::from_secs(100);
        file.unwrap().set_modified(earlier).unwrap();
    }
    assert_eq!(
        project.output("main.rkt"),
        "\"user\"\n\"lamtr\"\n'edited\n\"lamtr\"\n"
    );
}

#[test]
fn an_error_in_another_module_is_named_from_the_programs_folder() {
    let project = Project::new(&[
        ("lib/bad.rkt", "#lang racket/base\nnowhere"),
        ("main.rkt", "#lang racket/base\n(require \"lib/bad.rkt\")"),
    ]);
    let answer = project.ask("main.rkt");
    assert_eq!(answer.verdict, Verdict::Reject);
    assert!(
        answer.stderr.starts_with("lib/bad.rkt:2:0: "),
        "{}",
        answer.stderr
    );
}
