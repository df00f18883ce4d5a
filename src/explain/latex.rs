//! An explanation as a LaTeX document that needs only pdfLaTeX and mathpartir.
//!
//! A page cannot hold a whole derivation, so large premises are named and set apart.

use super::Explanation;
use super::tree::{Step, Tree};
use std::collections::VecDeque;

/// How many characters fit across the page.
const LINE: usize = 120;
/// The most characters in a premise that is set in place, its own premises included.
const INLINE: usize = 320;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{amsmath,amssymb,mathpartir}
\setlength{\parindent}{0pt}
\begin{document}
\small
";

impl Explanation {
    /// The document, which ends with `verdict`.
    pub fn latex(&self, verdict: &str) -> String {
        let mut out = PREAMBLE.to_string();
        out += &section("Core term", &self.term);
        if let Some(tree) = &self.derivation {
            out += "\\section*{Derivation}\n";
            out += &displays(tree);
        }
        out.extend(
            self.findings()
                .iter()
                .map(|(heading, body)| section(heading, body)),
        );
        out + &section("Verdict", verdict) + "\\end{document}\n"
    }
}

fn section(heading: &str, body: &str) -> String {
    let line = |line: &str| {
        let text = line.trim_start_matches(' ');
        format!(
            "\\hspace*{{{}ex}}\\textsf{{{}}}\\par\n",
            line.len() - text.len(),
            escaped(text)
        )
    };
    let lines: String = body.lines().map(line).collect();
    format!(
        "\\section*{{{}}}\n{{\\raggedright\n{lines}}}\n",
        escaped(heading)
    )
}

/// The premises that wait for a display of their own, and how many were named in all.
struct Named<'t>(VecDeque<&'t Step>, usize);

fn displays(tree: &Tree) -> String {
    let mut named = Named(VecDeque::from([tree.root()]), 0);
    let (mut out, mut number) = (String::new(), 0);
    while let Some(step) = named.0.pop_front() {
        let rule = inference(tree, step, &mut named);
        out += &format!(
            "\\noindent$\\mathcal{{D}}_{{{number}}}$\\nopagebreak\n\\begin{{mathpar}}\n{rule}\n\\end{{mathpar}}\n"
        );
        number += 1;
    }
    out
}

fn inference<'t>(tree: &'t Tree, step: &'t Step, named: &mut Named<'t>) -> String {
    let mut premises = Vec::new();
    for premise in tree.premises(step) {
        premises.push(if room_after(tree, premise, INLINE).is_some() {
            inference(tree, premise, named)
        } else {
            named.0.push_back(premise);
            named.1 += 1;
            format!("\\mathcal{{D}}_{{{}}}", named.1)
        });
    }
    let premises = if premises.is_empty() {
        " ".into()
    } else {
        premises.join(" \\\\\n")
    };
    let (name, sequent) = (
        escaped(&format!("{}{}", step.rule, step.remark())),
        step.sequent(),
    );
    let conclusion = match sequent.chars().count() > LINE {
        true => format!(
            "\\parbox{{0.8\\textwidth}}{{\\raggedright\\textsf{{{}}}}}",
            escaped(&sequent)
        ),
        false => format!("\\textsf{{{}}}", escaped(&sequent)),
    };
    format!("\\inferrule*[right={{{name}}}]{{{premises}}}\n{{{conclusion}}}")
}

/// What is left of `room` after the step and all its premises.
fn room_after(tree: &Tree, step: &Step, room: usize) -> Option<usize> {
    let room = room.checked_sub(step.rule.len() + step.sequent().chars().count())?;
    tree.premises(step)
        .try_fold(room, |room, premise| room_after(tree, premise, room))
}

/// Text-mode LaTeX. Nothing that a program says can become a command.
fn escaped(text: &str) -> String {
    let escape = |c: char| match (symbol(c), c) {
        (Some(symbol), _) => format!("\\ensuremath{{{symbol}}}"),
        (_, '₀'..='₉') => format!("\\ensuremath{{{{}}_{}}}", u32::from(c) - u32::from('₀')),
        (_, '#' | '$' | '%' | '&' | '_') => format!("\\{c}"),
        (_, '"' | '~' | '^' | '`' | '\'') => format!("\\texttt{{\\char{}}}", u32::from(c)),
        (_, ' '..='~') => c.to_string(),
        _ => format!("\\textsc{{u+{:04x}}}", u32::from(c)),
    };
    text.chars().map(escape).collect()
}

fn symbol(c: char) -> Option<&'static str> {
    Some(match c {
        'Γ' => r"\Gamma",
        'λ' => r"\lambda",
        '⊢' => r"\vdash",
        '⊬' => r"\nvdash",
        '⊤' => r"\top",
        '⊥' => r"\bot",
        '→' => r"\to",
        '∀' => r"\forall",
        '∪' => r"\cup",
        '∩' => r"\cap",
        '∈' => r"\in",
        '∉' => r"\notin",
        '≡' => r"\equiv",
        '∧' => r"\wedge",
        '∨' => r"\vee",
        '…' => r"\ldots",
        '′' => r"{}^\prime",
        '\\' => r"\backslash",
        '{' => r"\{",
        '}' => r"\}",
        '<' => "<",
        '>' => ">",
        '|' => "|",
        _ => return None,
    })
}
