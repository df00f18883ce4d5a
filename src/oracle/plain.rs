//! `raco make` and then `racket`, as a user would type them. This is the
//! authority: every accusation is confirmed here.

use super::process::{self, Exit, Limits};
use super::scratch::{CompiledFolders, Scratch, Sources, embedded, write_sources};
use super::worker::spelled;
use super::{Answer, Error, Racket, Subject, Task, Verdict};
use std::path::PathBuf;
use std::process::Command;
use std::{fs, io};

pub(super) const NO_OPTIMIZE: &str = "PLT_TR_NO_OPTIMIZE";

const LAUNCHER: Sources = &[
    embedded!("launch.rkt"),
    embedded!("guard.rkt"),
    embedded!("project.rkt"),
];

/// The time limit starts anew for each of the user's modules that is compiled.
/// The kernel's, which only matters once lamtr is gone, allows for so many.
const MODULES: u32 = 100;

pub(super) fn ask(
    racket: &Racket,
    limits: Limits,
    subject: &Subject,
    task: Task,
    compiled: &CompiledFolders,
) -> Result<Answer, Error> {
    let scratch = Scratch::new(subject, task, Some(compiled))?;
    let make = match launcher(subject, &scratch, "make")? {
        Some(launcher) => {
            let time = limits.time.saturating_mul(MODULES);
            racket.raco_make(Limits { time, ..limits }, Some(&launcher))
        }
        None => racket.raco_make(limits, None),
    };
    let exit = execute(make, limits, &scratch, task)?;
    let (_, stderr) = scratch.output.read(limits.output);
    if stderr.starts_with("raco make: ") {
        // A complaint about its command line, and no verdict on the program.
        return Err(io::Error::other(stderr).into());
    }
    let (verdict, stderr) = scratch.checked(racket, exit, &stderr);
    let mut run = None;
    if verdict == Verdict::Accept && task != Task::Check {
        let mut command = racket.command(limits.memory, Some(limits.time));
        if let Some(launcher) = launcher(subject, &scratch, "run")? {
            command.arg("-t").arg(launcher).arg("-u");
        }
        let exit = execute(command, limits, &scratch, task)?;
        run = Some(scratch.ran(racket, limits, exit));
    }
    Ok(Answer {
        verdict,
        stderr,
        run,
        rewrites: Vec::new(),
    })
}

fn execute(mut command: Command, limits: Limits, at: &Scratch, task: Task) -> Result<Exit, Error> {
    command
        .arg(&at.program)
        .current_dir(at.program_folder())
        .env("TMPDIR", at.path());
    match task {
        Task::RunOptimized => command.env_remove(NO_OPTIMIZE),
        _ => command.env(NO_OPTIMIZE, "1"),
    };
    process::run(&mut command, limits, &at.output)
}

/// The module that must go first if the program may use the user's files.
pub(super) fn launcher(
    subject: &Subject,
    scratch: &Scratch,
    stage: &str,
) -> io::Result<Option<PathBuf>> {
    if !subject.reaches_out() {
        return Ok(None);
    }
    write_sources(scratch.path(), LAUNCHER)?;
    let [program, root, compiled] = [
        Some(&scratch.program),
        Some(&scratch.root),
        scratch.output.compiled.as_ref(),
    ]
    .map(|path| match path {
        Some(path) => format!("(bytes->path (list->bytes '{}))", spelled(path)),
        None => "#f".to_owned(),
    });
    let mirror = lexpr::Value::from(scratch.home.is_some());
    let path = scratch.path().join("first.rkt");
    let text = format!(
        "(module first racket/base (require \"launch.rkt\")
           (prepare! '{stage} {program} {root} {compiled} {mirror}))"
    );
    fs::write(&path, text)?;
    Ok(Some(path))
}
