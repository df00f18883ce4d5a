//! Child processes under limits. Each leads a process group of its own, and the
//! whole group dies with the value that owns it.

use super::{Error, interrupt};
use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process_group, waitid};
use std::env;
use std::fs::{self, File};
use std::io::{self, Read};
use std::os::unix::process::CommandExt;
use std::path::{self, Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};
use walkdir::WalkDir;

/// How often a wait looks at the clock, the output and the interrupt flag.
pub(super) const POLL: Duration = Duration::from_millis(10);

/// The most that Racket may write to one file, in the shell's blocks of 512 or
/// 1024 bytes. It stops a flood between two polls from filling the disk.
const MAX_FILE_BLOCKS: u64 = 1 << 19;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// For the check, and again for the run.
    pub time: Duration,
    /// Bytes of address space for one process.
    pub memory: u64,
    /// Bytes of standard output and standard error together.
    pub output: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            time: Duration::from_secs(60),
            memory: 2 << 30,
            output: 4 << 20,
        }
    }
}

/// A command for `program` under the limits that the kernel enforces. The shell
/// sets them, as safe Rust cannot run code between fork and exec. A limit on
/// processor time ends the process even if lamtr itself is killed.
pub(super) fn limited(program: &Path, memory: u64, processor: Option<Duration>) -> Command {
    let mut limits = vec![
        "-c 0".to_owned(),
        format!("-f {MAX_FILE_BLOCKS}"),
        format!("-v {}", memory / 1024),
    ];
    limits.extend(processor.map(|time| format!("-t {}", time.as_secs().saturating_add(2))));
    let script: String = limits
        .iter()
        .map(|limit| format!("ulimit {limit} 2>/dev/null; "))
        .collect();
    let mut command = Command::new("/bin/sh");
    command
        .arg("-c")
        .arg(script + r#"exec "$0" "$@""#)
        .arg(program)
        // In another locale Racket cannot open a file whose name is not ASCII.
        .env("LC_ALL", "C.UTF-8")
        // Logging would mix with what the program prints.
        .env_remove("PLTSTDERR")
        .env_remove("PLTSTDOUT");
    // Racket works in another folder than lamtr. An empty entry stands for the usual ones.
    if let Some(collections) = env::var_os("PLTCOLLECTS") {
        let absolute = env::split_paths(&collections).map(|it| path::absolute(&it).unwrap_or(it));
        command.env(
            "PLTCOLLECTS",
            env::join_paths(absolute).unwrap_or(collections.clone()),
        );
    }
    command
}

pub(super) struct Group {
    pub child: Child,
    reaped: bool,
}

impl Group {
    pub fn spawn(command: &mut Command) -> io::Result<Self> {
        let child = command.process_group(0).spawn()?;
        Ok(Self {
            child,
            reaped: false,
        })
    }

    pub fn pid(&self) -> Pid {
        Pid::from_child(&self.child)
    }

    /// Leaves the leader unreaped, so that its number still names this group.
    fn has_exited(&self) -> io::Result<bool> {
        let options = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
        Ok(waitid(WaitId::Pid(self.pid()), options)?.is_some())
    }

    /// Kills whatever is left of the group, and gives the leader's status.
    pub fn end(&mut self) -> io::Result<ExitStatus> {
        if !std::mem::replace(&mut self.reaped, true) {
            // This fails only if nothing is left to kill.
            let _ = kill_process_group(self.pid(), Signal::KILL);
        }
        self.child.wait()
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        let _ = self.end();
    }
}

/// The time that a process has had. Where the kernel tells, time spent waiting
/// for a free core does not count, so a busy machine cannot fake a hang.
pub(super) struct Stopwatch {
    pid: Pid,
    started: Instant,
    starved_at_start: Duration,
}

impl Stopwatch {
    pub fn start(pid: Pid) -> Self {
        Self {
            pid,
            started: Instant::now(),
            starved_at_start: starved(pid).unwrap_or_default(),
        }
    }

    pub fn exceeds(&self, limit: Duration) -> bool {
        let elapsed = self.started.elapsed();
        elapsed > limit && {
            let waited = starved(self.pid).unwrap_or_default();
            elapsed.saturating_sub(waited.saturating_sub(self.starved_at_start)) > limit
        }
    }
}

fn starved(pid: Pid) -> Option<Duration> {
    let figures = fs::read_to_string(format!("/proc/{}/schedstat", pid.as_raw_nonzero())).ok()?;
    let nanoseconds = figures.split_whitespace().nth(1)?.parse().ok()?;
    Some(Duration::from_nanos(nanoseconds))
}

/// The files that take a process's output. Unlike pipes they need no reader,
/// and a grandchild that keeps them open holds nothing up.
pub(super) struct Capture {
    pub stdout: PathBuf,
    pub stderr: PathBuf,
    /// The folder that takes the user's modules as they are compiled.
    pub compiled: Option<PathBuf>,
}

impl Capture {
    pub fn inside(folder: &Path) -> Self {
        Self {
            stdout: folder.join("stdout"),
            stderr: folder.join("stderr"),
            compiled: None,
        }
    }

    /// Tells, each time it is called, whether another module has been compiled since.
    /// A large project is then not taken for a hang.
    pub fn progress(&self) -> impl FnMut() -> bool {
        let count = || {
            let files = self.compiled.iter().flat_map(WalkDir::new).flatten();
            let is_compiled = |path: &Path| path.extension().is_some_and(|it| it == "zo");
            files.filter(|file| is_compiled(file.path())).count()
        };
        let mut known = count();
        move || std::mem::replace(&mut known, count()) < known
    }

    pub fn exceeds(&self, limit: u64) -> bool {
        let size = |path| fs::metadata(path).map_or(0, |file| file.len());
        size(&self.stdout) + size(&self.stderr) > limit
    }

    /// Standard output and standard error, each cut at `limit` bytes.
    pub fn read(&self, limit: u64) -> (String, String) {
        let read = |path| {
            let mut bytes = Vec::new();
            // A process that died early may not have made the file.
            let _ = File::open(path).and_then(|file| file.take(limit).read_to_end(&mut bytes));
            String::from_utf8_lossy(&bytes).into_owned()
        };
        (read(&self.stdout), read(&self.stderr))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Exit {
    Status(ExitStatus),
    Timeout,
    TooMuchOutput,
}

/// Runs `command` with no input, to its end or to a limit.
pub(super) fn run(command: &mut Command, limits: Limits, output: &Capture) -> Result<Exit, Error> {
    interrupt::check()?;
    command
        .stdin(Stdio::null())
        .stdout(File::create(&output.stdout)?)
        .stderr(File::create(&output.stderr)?);
    let mut group = Group::spawn(command)?;
    let mut stopwatch = Stopwatch::start(group.pid());
    let mut has_progressed = output.progress();
    loop {
        interrupt::check()?;
        let exited = group.has_exited()?;
        if output.exceeds(limits.output) {
            return Ok(Exit::TooMuchOutput);
        }
        if exited {
            return Ok(Exit::Status(group.end()?));
        }
        if stopwatch.exceeds(limits.time) {
            if !has_progressed() {
                return Ok(Exit::Timeout);
            }
            stopwatch = Stopwatch::start(group.pid());
        }
        std::thread::sleep(POLL);
    }
}
