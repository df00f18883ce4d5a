//! `lamtr run`: checks a program, evaluates it, and prints what `racket` would.

use super::{ErasureArgument, Failure, Status, files, render, terminal};
use crate::analysis::{Options, Verdict, analyze};
use crate::calculus::Program;
use crate::eval::{self, Limit, Limits, Outcome, Run};
use crate::syntax::diagnostic::{Diagnostic, Span};
use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::path::PathBuf;

/// The column of a trace that names the rules.
const RULE_WIDTH: usize = 12;

/// Check a program, evaluate it, and print its values as Racket does
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lamtr run program.rkt
  lamtr run --trace --fuel 100 program.rkt
  lamtr run --unchecked rejected.rkt

Exit status: 0 the program finished; 1 it is rejected, raised an error or got stuck;
2 it is unsupported or passed a limit.")]
pub struct Arguments {
    /// The program, or - for standard input
    file: PathBuf,
    /// Show each step, with the name of its rule
    #[arg(long)]
    trace: bool,
    /// Run the program even if it has type errors
    #[arg(long)]
    unchecked: bool,
    /// Stop after this many steps
    #[arg(long, value_name = "STEPS", default_value_t = Limits::default().fuel)]
    fuel: u64,
    #[command(flatten)]
    erasure: ErasureArgument,
}

pub fn execute(arguments: Arguments) -> Result<Status, Failure> {
    let source = files::load(&arguments.file)?;
    let show = |diagnostics: &[Diagnostic]| {
        terminal::eprint(&render::diagnostics(&arguments.file, &source, diagnostics));
    };
    let options = Options {
        erasure: arguments.erasure.into(),
        ..Options::default()
    };
    let analysis = analyze(source.text(), options);
    let may_run = analysis.verdict == Verdict::Accept || arguments.unchecked;
    let Some(program) = analysis.program.as_ref().filter(|_| may_run) else {
        show(&analysis.diagnostics);
        if analysis.program.is_some() {
            terminal::eprint("The program was not run; --unchecked runs it all the same.\n");
        }
        return Ok(match analysis.verdict {
            Verdict::Unsupported => Status::CouldNotDoTheJob,
            _ => Status::Finding,
        });
    };

    let limits = Limits::with_fuel(arguments.fuel);
    let run = if arguments.trace {
        match trace(program, limits) {
            Ok(run) => run,
            Err(error) => return terminal::unless_closed(error).map(|()| Status::NothingFound),
        }
    } else {
        let run = eval::run(program, limits);
        terminal::print(&for_stream(&io::stdout(), &run.output))?;
        run
    };
    terminal::eprint(&for_stream(&io::stderr(), &run.error_output));

    let (diagnostic, status) = match run.outcome {
        Outcome::Value(_) => return Ok(Status::NothingFound),
        Outcome::Raised(raised) => (failure(raised.span, "", &raised.message), Status::Finding),
        Outcome::Stuck(stuck) => {
            let error = failure(stuck.span, "stuck: ", &stuck.message);
            let note = "this is a run-time type error, which no well-typed program can reach";
            (error.with_note(note), Status::Finding)
        }
        Outcome::OutOfFuel(limit) => (past_limit(limit, run.steps), Status::CouldNotDoTheJob),
    };
    show(&[diagnostic]);
    Ok(status)
}

/// Prints the steps and the program's output as they come, for as long as it can.
fn trace(program: &Program, limits: Limits) -> io::Result<Run> {
    let mut written = Ok(());
    let mut shown = 0;
    let run = eval::trace(program, limits, |step| {
        shown += step.output.len();
        let output = for_stream(&io::stdout(), &step.output);
        let line_break = if output.is_empty() || output.ends_with('\n') {
            ""
        } else {
            "\n"
        };
        let term = terminal::escape(&step.term);
        written = terminal::write(&format!(
            "{output}{line_break}{:>RULE_WIDTH$} {term}\n",
            step.rule
        ));
        match written {
            Ok(()) => ControlFlow::Continue(()),
            Err(_) => ControlFlow::Break(()),
        }
    });
    written?;
    let after_last_step = run.output.get(shown..).unwrap_or_default();
    terminal::write(&for_stream(&io::stdout(), after_last_step))?;
    Ok(run)
}

/// A pipe or a file gets exactly the bytes that Racket would write.
fn for_stream(stream: &impl IsTerminal, output: &str) -> String {
    match stream.is_terminal() {
        true => terminal::escape(output).into_owned(),
        false => output.to_owned(),
    }
}

/// Racket's messages have a headline, and then details on lines of their own.
fn failure(span: Span, prefix: &str, message: &str) -> Diagnostic {
    let mut lines = message.lines();
    let headline = format!("{prefix}{}", lines.next().unwrap_or_default());
    let details = lines.map(str::trim_start);
    details.fold(Diagnostic::error(span, headline), Diagnostic::with_note)
}

fn past_limit(limit: Limit, steps: u64) -> Diagnostic {
    let unsupported = |message| Diagnostic::unsupported(Span::default(), message);
    match limit {
        Limit::Fuel => unsupported(format!("the run is out of fuel after {steps} steps"))
            .with_note("--fuel raises the limit"),
        Limit::Unsupported(what) => unsupported(format!("running {what} is unsupported"))
            .with_note(
                "the evaluator runs only what is pure and in memory; `racket` runs the rest",
            ),
        _ => unsupported(format!(
            "the run passed the limit on {limit} after {steps} steps"
        )),
    }
}
