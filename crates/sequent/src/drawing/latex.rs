//! A drawing as a LaTeX document.
//!
//! TeX cannot set a large tree in one box, so the tree is cut into parts that fit a page. Part k is
//! Π with the index k, and the part below names it where it belongs. The output is ASCII.

use std::fmt::Write;

use super::line::{Kind, visible};
use super::{Drawing, Line, Top};

/// The size of a part, in characters and in rules.
const MAX_WIDTH: usize = 150;
const MAX_HEIGHT: usize = 22;

const PREAMBLE: &str = r"\documentclass[10pt]{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{bussproofs,graphicx}
\setlength{\parindent}{0pt}
\newsavebox{\treebox}
% Sets the tree that was just given, shrunk to the line if it is wider.
\newcommand{\showtree}{\sbox{\treebox}{\DisplayProof}\begin{center}%
  \ifdim\wd\treebox>\linewidth\resizebox{\linewidth}{!}{\usebox{\treebox}}\else\usebox{\treebox}\fi
  \end{center}}
\begin{document}
\raggedright
";

pub(super) fn render(drawing: &Drawing) -> String {
    let mut out = format!("{PREAMBLE}\\section*{{{}}}\n", drawing.title);
    for note in &drawing.notes {
        _ = writeln!(out, "{}\\par\\medskip", escape(&visible(note), false));
    }
    for (name, meaning) in &drawing.legend {
        _ = writeln!(out, "${} = {}$\\par", math(name), math(meaning));
    }
    let parts = divide(drawing);
    for (root, part) in parts.iter().enumerate().filter_map(|(root, part)| Some((root, (*part)?))) {
        out.push_str("\n\\begin{minipage}{\\linewidth}\\bigskip\n");
        if parts.iter().flatten().nth(1).is_some() {
            _ = writeln!(out, "$\\Pi_{{{part}}}$:");
        }
        write_node(&mut out, drawing, &parts, root);
        out.push_str("\\showtree\n\\end{minipage}\n");
    }
    out + "\\end{document}\n"
}

/// For each node that is the root of a part, the number of the part.
fn divide(drawing: &Drawing) -> Vec<Option<usize>> {
    let nodes = &drawing.nodes;
    let mut is_root: Vec<bool> = (0..nodes.len()).map(|index| index == 0).collect();
    let mut sizes = vec![(0, 0); nodes.len()];
    for (index, node) in nodes.iter().enumerate().rev() {
        let label = if let Top::Rule(label) = &node.top { label.width() } else { 0 };
        sizes[index] = loop {
            let above = node.premises.iter().map(|&premise| sizes[premise]);
            let width = above.clone().map(|(width, _)| width).sum::<usize>();
            let height = above.map(|(_, height)| height).max().unwrap_or(0) + 1;
            let size = (width.max(node.sequent.width() + label), height);
            let tall = node.premises.iter().copied().filter(|&premise| sizes[premise].1 > 2);
            let culprit = match size {
                _ if height > MAX_HEIGHT => tall.max_by_key(|&premise| sizes[premise].1),
                _ if width > MAX_WIDTH && node.premises.len() > 1 => {
                    tall.max_by_key(|&it| sizes[it])
                }
                _ => None,
            };
            let Some(premise) = culprit else { break size };
            is_root[premise] = true;
            sizes[premise] = (nodes[premise].sequent.width(), 2);
        };
    }
    let mut numbers = 1..;
    is_root.into_iter().map(|is_root| is_root.then(|| numbers.next()).flatten()).collect()
}

/// The recursion stays inside one part, so [`MAX_HEIGHT`] bounds it.
fn write_node(out: &mut String, drawing: &Drawing, parts: &[Option<usize>], index: usize) {
    let node = &drawing.nodes[index];
    let Top::Rule(label) = &node.top else {
        _ = writeln!(out, "\\AxiomC{{${}$}}", math(&node.sequent));
        return;
    };
    for &premise in &node.premises {
        let Some(part) = parts[premise] else {
            write_node(out, drawing, parts, premise);
            continue;
        };
        let sequent = math(&drawing.nodes[premise].sequent);
        _ = writeln!(out, "\\AxiomC{{$\\Pi_{{{part}}}$}}\\noLine\\UnaryInfC{{${sequent}$}}");
    }
    if node.premises.is_empty() {
        out.push_str("\\AxiomC{}");
    }
    let inference = if node.premises.len() == 2 { "BinaryInfC" } else { "UnaryInfC" };
    let (label, sequent) = (math(label), math(&node.sequent));
    _ = writeln!(out, "\\RightLabel{{\\scriptsize ${label}$}}\\{inference}{{${sequent}$}}");
}

/// The line, for use in math mode.
fn math(line: &Line) -> String {
    let piece = |(kind, text): (Kind, &str)| match kind {
        Kind::Math => text.chars().map(symbol).collect(),
        Kind::Word => format!("\\mbox{{{}}}", escape(text, false)),
        // One box for each word lets a long entry of the legend break between them.
        Kind::Atom => {
            let word = |word| format!("\\mbox{{\\ttfamily {}}}", escape(word, true));
            text.split(' ').map(word).collect::<Vec<_>>().join("\\allowbreak\\ ")
        }
    };
    line.pieces().map(piece).collect()
}

fn symbol(character: char) -> String {
    let command = match character {
        '₀'..='₉' => return format!("{{}}_{}", character as u32 - '₀' as u32),
        '{' | '}' => return format!("\\{character}"),
        '⊢' => "\\vdash ",
        '¬' => "\\neg ",
        '∧' => "\\wedge ",
        '∨' => "\\vee ",
        '⊤' => "\\top ",
        '⊥' => "\\bot ",
        '⁺' => "^{+}",
        '⁻' => "^{-}",
        'φ' => "\\varphi ",
        '∅' => "\\emptyset ",
        '…' => "\\ldots ",
        '⋮' => "\\vdots ",
        _ => return character.to_string(),
    };
    command.to_string()
}

/// Text that sets as itself. The typewriter font has every ASCII character at its code. Others need
/// fonts that an installation may lack, so they are shown by their code points.
fn escape(text: &str, is_typewriter: bool) -> String {
    let escaped = |character: char| match character {
        'a'..='z' | 'A'..='Z' | '0'..='9' | ' ' | '(' | ')' | '+' | '*' | '/' | '=' | '.' | ':' => {
            character.to_string()
        }
        ',' | '-' => format!("{character}{{}}"),
        '!'..='~' if is_typewriter => format!("{{\\char{}}}", character as u32),
        '!'..='~' => format!("{{\\ttfamily\\char{}}}", character as u32),
        _ => format!("\\ensuremath{{\\langle}}U+{:04X}\\ensuremath{{\\rangle}}", character as u32),
    };
    text.chars().map(escaped).collect()
}
