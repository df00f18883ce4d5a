//! `lamtr compare` against the real Racket: formats, baselines, the cache, and
//! what it leaves behind.

mod beliefs;
mod doctor;
mod released;

use assert_cmd::Command;
use rustix::process::{Pid, Signal, kill_process};
use serde_json::{Value, json};
use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::time::Duration;
use tempfile::TempDir;

pub const ACCEPTED: &str = "#lang typed/racket/base\n(add1 1)\n";
pub const REJECTED: &str = "#lang typed/racket/base\n(add1 \"one\")\n";

pub fn case(name: &str) -> String {
    fs::read_to_string(
        Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("testsuite")
            .join(name),
    )
    .unwrap()
}

/// The executable that lamtr would choose.
pub fn real_racket() -> PathBuf {
    let named = PathBuf::from(std::env::var_os("LAMTR_RACKET").unwrap_or("racket".into()));
    let inside = ["racket", "bin/racket", "racket/bin/racket"].map(|tail| named.join(tail));
    inside.into_iter().find(|it| it.is_file()).unwrap_or(named)
}

/// A user's folder, with a cache and a temporary folder of its own.
pub struct Project(TempDir);

pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    pub fn json(&self) -> Vec<Value> {
        self.stdout
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }
}

impl Project {
    pub fn new(files: &[(&str, &str)]) -> Self {
        let project = Self(TempDir::new().unwrap());
        for folder in ["src", "tmp"] {
            fs::create_dir(project.path(folder)).unwrap();
        }
        for (name, text) in files {
            let path = project.path("src").join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        project
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().canonicalize().unwrap().join(name)
    }

    /// Writes a script that is the real Racket, but runs `action` before each `raco make`
    /// of a program, which unlike lamtr's own modules is named by its whole path.
    fn wrap_racket(&self, name: &str, action: &str) {
        let racket = real_racket();
        let script = format!(
            "#!/bin/sh\ncase \"$*\" in *'raco make /'*) {action};; esac\nexec {racket:?} \"$@\"\n"
        );
        self.write_script(name, &script);
    }

    pub fn write_script(&self, name: &str, script: &str) {
        fs::write(self.path(name), script).unwrap();
        fs::set_permissions(self.path(name), fs::Permissions::from_mode(0o755)).unwrap();
    }

    pub fn command(&self, arguments: &str) -> std::process::Command {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_lamtr"));
        command
            .args(arguments.split(' '))
            .current_dir(self.path(""))
            .env("LC_ALL", "C")
            .env("TMPDIR", self.path("tmp"))
            .env("LAMTR_CACHE", self.path("cache"));
        command
    }

    pub fn compare(&self, arguments: &str) -> Outcome {
        self.lamtr(&format!("compare {arguments}"))
    }

    pub fn lamtr(&self, arguments: &str) -> Outcome {
        let output = Command::from_std(self.command(arguments)).output().unwrap();
        self.assert_nothing_is_left();
        Outcome {
            status: output.status.code().unwrap(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// The command lines of the processes at work in this project's temporary folder or cache.
    fn processes(&self) -> Vec<String> {
        let all = Command::new("ps")
            .args(["-A", "-ww", "-o", "args"])
            .unwrap()
            .stdout;
        let folders = ["tmp", "cache"].map(|it| self.path(it).display().to_string());
        let ours = |line: &&str| folders.iter().any(|folder| line.contains(folder));
        String::from_utf8_lossy(&all)
            .lines()
            .filter(ours)
            .map(str::to_owned)
            .collect()
    }

    fn assert_nothing_is_left(&self) {
        assert_eq!(fs::read_dir(self.path("tmp")).unwrap().count(), 0);
        assert!(!self.path("src/compiled").exists());
        wait_until("every process is gone", || self.processes().is_empty());
    }
}

fn wait_until(what: &str, condition: impl Fn() -> bool) {
    let came_true = (0..1200).any(|_| {
        condition() || {
            std::thread::sleep(Duration::from_millis(100));
            false
        }
    });
    assert!(came_true, "gave up waiting until {what}");
}

#[test]
fn the_curried_predicate_is_unsound_and_its_confirmation_is_cached() {
    let project = Project::new(&[("büg.rkt", &case("core/curried-predicate.rkt"))]);
    project.wrap_racket("noting", r#"echo make >> "$0.log""#);
    let raco_makes = || {
        fs::read_to_string(project.path("noting.log"))
            .unwrap()
            .lines()
            .count()
    };

    let text = project.compare("src/büg.rkt --racket ./noting");
    assert_eq!((text.status, raco_makes()), (1, 1), "{}", text.stderr);
    let row = "src/büg.rkt  unsound  erasure  reject  accept  type-error  add1: contract violation";
    for expected in [
        row,
        "--> src/büg.rkt:6:",
        "      given: \"\"",
        "     1 unsound",
    ] {
        assert!(
            text.stdout.contains(expected),
            "no {expected:?} in {}",
            text.stdout
        );
    }

    let json = project.compare("src absent.rkt --racket ./noting --format json");
    assert_eq!((json.status, raco_makes()), (2, 1));
    let [bug, absent] = &json.json()[..] else {
        panic!("{}", json.stdout)
    };
    let (ours, theirs) = (&bug["lamtr"], &bug["racket"]);
    assert_eq!(
        json!([
            bug["file"],
            bug["class"],
            bug["cause"],
            ours["verdict"],
            ours["diagnostics"][0]["line"]
        ]),
        json!(["src/büg.rkt", "unsound", "erasure", "reject", 6])
    );
    assert_eq!(
        json!([theirs["verdict"], theirs["run"], theirs["confirmed"]]),
        json!(["accept", "type-error", true])
    );
    assert_eq!(absent["file"], "absent.rkt");
    assert!(
        json.stderr.contains("cannot read absent.rkt"),
        "{}",
        json.stderr
    );
}

#[test]
fn a_change_from_the_baseline_is_a_confirmed_diff_until_it_is_blessed() {
    let files = [
        ("a<&>.rkt", ACCEPTED),
        ("gone.rkt", ACCEPTED),
        ("same.rkt", REJECTED),
    ];
    let project = Project::new(&files);
    let missing = project.compare("src --baseline base/");
    assert_eq!(missing.status, 2);
    assert!(
        missing.stderr.contains("record one with --bless"),
        "{}",
        missing.stderr
    );
    assert_eq!(
        project
            .compare("src --baseline base/ --bless --jobs 1")
            .status,
        0
    );

    fs::write(project.path("src/a<&>.rkt"), REJECTED).unwrap();
    fs::remove_file(project.path("src/gone.rkt")).unwrap();
    let changed = project.compare("./src --baseline base --format junit --jobs 1");
    assert_eq!(changed.status, 1);
    let is_change = |line: &&str| line.starts_with("-(") || line.starts_with("+(");
    assert_eq!(
        changed.stderr.lines().filter(is_change).collect::<Vec<_>>(),
        [
            r#"-("src/a<&>.rkt" agree other accept accept ok)"#,
            r#"-("src/gone.rkt" agree other accept accept ok)"#,
            r#"+("src/a<&>.rkt" agree other reject reject)"#,
        ]
    );
    let counts = r#"<testsuites tests="2" failures="1" errors="0">"#;
    for expected in [
        counts,
        "name=\"./src/a&#60;&#38;&#62;.rkt\"",
        "<failure type=\"agree\"",
        "(by plain raco make): reject",
    ] {
        assert!(
            changed.stdout.contains(expected),
            "no {expected:?} in {}",
            changed.stdout
        );
    }

    // Blessing one file keeps what is recorded of the others.
    assert_eq!(
        project
            .compare("src/a<&>.rkt --baseline base --bless")
            .status,
        0
    );
    let baseline = fs::read_dir(project.path("base"))
        .unwrap()
        .next()
        .unwrap()
        .unwrap()
        .path();
    let baseline = fs::read_to_string(baseline).unwrap();
    assert_eq!(baseline.matches("reject reject").count(), 2, "{baseline}");
    assert!(baseline.contains("gone.rkt"));
}

#[test]
fn a_file_that_is_no_baseline_is_neither_read_nor_overwritten() {
    let project = Project::new(&[("a.rkt", ACCEPTED)]);
    let files = [
        ("notes\n", "base:1: this is not a line of a baseline"),
        (
            "(lamtr-baseline 1 \"8.7\")\n\n(\"a.rkt\" agree)\n",
            "base:3: this is not a line",
        ),
        (
            "(lamtr-baseline 99)\n",
            "has format 99, and this lamtr reads format 1",
        ),
    ];
    for (text, complaint) in files {
        fs::write(project.path("base"), text).unwrap();
        let outcome = project.compare("src --baseline base --bless");
        assert_eq!(outcome.status, 2);
        assert!(outcome.stderr.contains(complaint), "{}", outcome.stderr);
        assert_eq!(fs::read_to_string(project.path("base")).unwrap(), text);
    }
}

#[test]
fn a_hang_ends_in_a_clean_time_out() {
    let project = Project::new(&[("hang.rkt", &case("hangs/poly-recursion-diverges.rkt"))]);
    let outcome = project.compare("src --oracle raco --timeout 2 --format json");
    let result = &outcome.json()[0];
    assert_eq!(
        json!([outcome.status, result["class"], result["racket"]["verdict"]]),
        json!([0, "racket-failure", "timeout"])
    );
}

#[test]
fn a_confirmation_that_is_slow_to_start_is_no_hang() {
    let project = Project::new(&[("bug.rkt", &case("core/curried-predicate.rkt"))]);
    project.wrap_racket("slow", r#"mkdir "$0.once" 2>/dev/null && sleep 600"#);
    let outcome = project.compare("src --racket ./slow --timeout 4 --format json");
    assert!(project.path("slow.once").exists());
    assert_eq!(outcome.json()[0]["class"], "unsound", "{}", outcome.stdout);
}

#[test]
fn the_page_never_replaces_a_program() {
    let project = Project::new(&[("a.rkt", ACCEPTED), ("b.rkt", ACCEPTED)]);
    assert_eq!(project.compare("--html src/a.rkt src/b.rkt").status, 2);
    let kept = fs::read_to_string(project.path("src/a.rkt")).unwrap();
    assert_eq!(kept, ACCEPTED);
}

#[test]
fn an_interrupt_leaves_nothing_behind() {
    let endless = "#lang typed/racket/base\n(let loop : Nothing () (loop))";
    // A worker and its fork, or one `raco make`.
    for (oracle, processes) in [("fast", 2), ("raco", 1)] {
        let project = Project::new(&[("endless.rkt", endless)]);
        let mut command = project.command(&format!("compare src --timeout 600 --oracle {oracle}"));
        let lamtr = command.stderr(Stdio::piped()).spawn().unwrap();
        wait_until("Racket is at work", || {
            project.processes().len() == processes
        });
        kill_process(Pid::from_child(&lamtr), Signal::INT).unwrap();
        let output = lamtr.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains("interrupted"));
        project.assert_nothing_is_left();
    }
}

#[test]
fn no_racket_is_an_error_that_says_how_to_install_it() {
    let project = Project::new(&[("a.rkt", ACCEPTED)]);
    let output = project
        .command("compare src")
        .env_remove("LAMTR_RACKET")
        .env("PATH", project.path("tmp"))
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("apt-get install racket"));
}
