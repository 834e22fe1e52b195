//! A drawing as one web page. The drawing is data in it, which the page's script only ever puts
//! into text nodes.

use super::line::{Kind, visible};
use super::{Drawing, DrawnNode, Line, RunStep, Top};

pub(super) fn render(drawing: &Drawing) -> String {
    let notes = drawing.notes.iter().map(|note| string(&visible(note)));
    let legend = drawing.legend.iter().map(|(name, meaning)| array([line(name), line(meaning)]));
    let data = format!(
        "{{\"title\":{},\n\"notes\":{},\n\"legend\":{},\n\"run\":{},\n\"nodes\":{}}}",
        string(drawing.title),
        array(notes),
        array(legend),
        array(drawing.run.iter().map(step)),
        array(drawing.nodes.iter().map(node)),
    );
    format!(
        include_str!("page.html"),
        title = drawing.title,
        style = include_str!("page.css"),
        data = data,
        script = include_str!("page.js"),
    )
}

fn step(step: &RunStep) -> String {
    let (name, detail, state) = (string(step.name), line(&step.detail), line(&step.state));
    format!("\n{{\"name\":{name},\"detail\":{detail},\"state\":{state}}}")
}

fn node(node: &DrawnNode) -> String {
    let top = match &node.top {
        Top::Rule(label) => format!("\"rule\":{}", line(label)),
        Top::Open => "\"open\":true".to_string(),
        Top::Omitted => "\"omitted\":true".to_string(),
    };
    let (sequent, premises) =
        (line(&node.sequent), array(node.premises.iter().map(usize::to_string)));
    format!("\n{{\"sequent\":{sequent},{top},\"premises\":{premises},\"step\":{}}}", node.step)
}

fn line(line: &Line) -> String {
    array(line.pieces().map(|(kind, text)| {
        let class = match kind {
            Kind::Math => "math",
            Kind::Word => "word",
            Kind::Atom => "atom",
        };
        array([string(class), string(text)])
    }))
}

fn array(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", items.into_iter().collect::<Vec<_>>().join(","))
}

/// A JSON string that cannot end the element that holds it.
fn string(text: &str) -> String {
    let escaped = |character: char| match character {
        '"' | '\\' | '<' | '>' | '&' | ..' ' => format!("\\u{:04x}", character as u32),
        _ => character.to_string(),
    };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}
