//! `lamtr man`: the manual page, written from the definitions of the command line.

use super::{Failure, Status, terminal};
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};
use std::io;

/// One page for all commands, so that there is one file to install.
pub fn execute(lamtr: clap::Command) -> Result<Status, Failure> {
    let page = render(lamtr).map_err(Failure::Output)?;
    terminal::print(&String::from_utf8_lossy(&page))?;
    Ok(Status::NothingFound)
}

fn render(lamtr: clap::Command) -> io::Result<Vec<u8>> {
    let mut lamtr = lamtr.disable_help_subcommand(true);
    lamtr.build();
    let mut page = Vec::new();
    let whole = Man::new(lamtr.clone());
    whole.render_title(&mut page)?;
    whole.render_name_section(&mut page)?;
    whole.render_synopsis_section(&mut page)?;
    Roff::new()
        .control("SH", ["DESCRIPTION"])
        .to_writer(&mut page)?;
    examples(&lamtr).to_writer(&mut page)?;
    for command in lamtr.get_subcommands() {
        let title = format!("LAMTR {}", command.get_name().to_uppercase());
        let about = command
            .get_about()
            .map(ToString::to_string)
            .unwrap_or_default();
        let mut heading = Roff::new();
        heading
            .control("SH", [title.as_str()])
            .text([roman(about + ".")]);
        heading.to_writer(&mut page)?;
        let (man, mut sections) = (Man::new(command.clone()), Vec::new());
        man.render_synopsis_section(&mut sections)?;
        man.render_options_section(&mut sections)?;
        page.extend(
            String::from_utf8_lossy(&sections)
                .replace("\n.SH ", "\n.SS ")
                .bytes(),
        );
        examples(command).to_writer(&mut page)?;
    }
    Ok(page)
}

/// The text at the end of `--help`, with its lines and columns kept.
fn examples(command: &clap::Command) -> Roff {
    let mut roff = Roff::new();
    roff.control("PP", []).control("nf", []);
    let text = command.get_after_help().map(ToString::to_string);
    for line in text.unwrap_or_default().lines() {
        roff.text([roman(line)]);
    }
    roff.control("fi", []);
    roff
}
