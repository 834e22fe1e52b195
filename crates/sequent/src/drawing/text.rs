//! A drawing as text: one sequent a line, root first, with its rule in the margin.

use std::fmt::Write;

use super::line::visible;
use super::{Drawing, Top};

/// Deeper branches are not indented further; a number says how many levels are left out.
const MAX_INDENT: usize = 16;

pub(super) fn render(drawing: &Drawing) -> String {
    let mut text = format!("{}\n", drawing.title);
    drawing.notes.iter().for_each(|note| _ = writeln!(text, "{}", visible(note)));
    if !drawing.legend.is_empty() {
        text.push('\n');
    }
    let width = drawing.legend.iter().map(|(name, _)| name.width()).max().unwrap_or(0);
    for (name, meaning) in &drawing.legend {
        _ = writeln!(text, "{name:width$} = {meaning}");
    }
    if !drawing.nodes.is_empty() {
        text.push('\n');
        write_tree(&mut text, drawing);
    }
    text
}

fn write_tree(text: &mut String, drawing: &Drawing) {
    let label = |top: &Top| match top {
        Top::Rule(label) => label.to_string(),
        Top::Open => "(open)".to_string(),
        Top::Omitted => "(not drawn)".to_string(),
    };
    let width = drawing.nodes.iter().map(|node| label(&node.top).chars().count()).max();
    let width = width.unwrap_or(0);
    // For each branching below the node, whether a premise of it is still to come.
    let mut rails: Vec<bool> = Vec::new();
    let mut work = vec![(0, 0, None)];
    while let Some((index, depth, has_sibling)) = work.pop() {
        let node = &drawing.nodes[index];
        rails.truncate(depth);
        _ = write!(text, "{:width$}  ", label(&node.top));
        let hidden = rails.len().saturating_sub(MAX_INDENT);
        if hidden > 0 {
            _ = write!(text, "(+{hidden}) ");
        }
        text.extend(rails[hidden..].iter().map(|&goes_on| if goes_on { "│  " } else { "   " }));
        text.extend(has_sibling.map(|has_sibling| if has_sibling { "├─ " } else { "└─ " }));
        _ = writeln!(text, "{}", node.sequent);
        rails.extend(has_sibling);
        for (position, &premise) in node.premises.iter().enumerate().rev() {
            let count = node.premises.len();
            work.push((premise, rails.len(), (count > 1).then_some(position + 1 < count)));
        }
    }
}
