//! `raco make` and then `racket`, exactly as a user would type them. This is
//! the authority: every accusation is confirmed here.

use super::process::{self, Limits};
use super::scratch::Scratch;
use super::{Answer, Error, Racket, Subject, Task, Verdict};
use std::ffi::OsString;
use std::io;
use std::process::Command;

pub(super) const NO_OPTIMIZE: &str = "PLT_TR_NO_OPTIMIZE";

pub(super) fn ask(
    racket: &Racket,
    limits: Limits,
    subject: &Subject,
    task: Task,
) -> Result<Answer, Error> {
    let scratch = Scratch::new(subject)?;
    let run = |mut command: Command| {
        command
            .arg(&scratch.program)
            .current_dir(scratch.program_folder())
            .env("TMPDIR", scratch.path());
        if task == Task::RunOptimized {
            command.env_remove(NO_OPTIMIZE);
        } else {
            command.env(NO_OPTIMIZE, "1");
        }
        if may_name_absolute_path(subject) {
            command.env("PLTCOMPILEDROOTS", compiled_roots(&scratch));
        }
        process::run(&mut command, limits, &scratch.output)
    };

    let exit = run(racket.raco_make(limits))?;
    let (_, stderr) = scratch.output.read(limits.output);
    if stderr.starts_with("raco make: ") {
        // A complaint about its command line, and no verdict on the program.
        return Err(io::Error::other(stderr).into());
    }
    let (verdict, stderr) = scratch.checked(racket, exit, &stderr);
    let run = if verdict == Verdict::Accept && task != Task::Check {
        let exit = run(racket.command(limits.memory, Some(limits.time)))?;
        Some(scratch.ran(racket, limits, exit))
    } else {
        None
    };
    Ok(Answer {
        verdict,
        stderr,
        run,
    })
}

/// `(require (file "/..."))` reaches outside the copy, and `raco make` would
/// leave a `compiled` folder there.
fn may_name_absolute_path(subject: &Subject) -> bool {
    subject.files().any(|(_, bytes)| {
        let text = String::from_utf8_lossy(bytes);
        let mut after_file = text.split("file").skip(1);
        after_file.any(|rest| rest.trim_start().starts_with('"'))
    })
}

/// New compiled files go to the first root; an empty entry stands for the usual ones.
fn compiled_roots(scratch: &Scratch) -> OsString {
    let mut roots = scratch.path().join("compiled-roots").into_os_string();
    roots.push(":");
    roots.push(std::env::var_os("PLTCOMPILEDROOTS").unwrap_or_default());
    roots
}
