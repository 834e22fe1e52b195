//! Proofs as pictures.
//!
//! A [`Drawing`] is a tree of finished lines, with the run that builds it. It knows no calculus, and
//! its renderers know no logic. The user's atoms stay apart from the notation until a renderer
//! escapes them, so no name can become markup.

mod derivation;
mod html;
mod latex;
mod line;
mod notation;
mod text;
mod tree;

use line::Line;

/// A way to write a drawing down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// An indented tree, in UTF-8.
    Text,
    /// A document for `pdflatex`, with the package `bussproofs`.
    Latex,
    /// One page that needs no other file.
    Html,
}

impl Format {
    /// The format of a file that ends in `txt`, `tex`, `html` or `htm`, in either case.
    pub fn of_extension(extension: &str) -> Option<Format> {
        match extension.to_ascii_lowercase().as_str() {
            "txt" => Some(Format::Text),
            "tex" => Some(Format::Latex),
            "html" | "htm" => Some(Format::Html),
            _ => None,
        }
    }
}

/// A proof, or an attempt at one, ready to be written in any [`Format`].
#[derive(Clone, Debug, Default)]
pub struct Drawing {
    title: &'static str,
    notes: Vec<String>,
    /// Each abbreviation, and what it stands for.
    legend: Vec<(Line, Line)>,
    /// In preorder.
    nodes: Vec<DrawnNode>,
    /// The first is the start, before any transition.
    run: Vec<RunStep>,
}

#[derive(Clone, Debug)]
struct DrawnNode {
    sequent: Line,
    top: Top,
    premises: Vec<usize>,
    /// The step of the run that applies the rule.
    step: usize,
}

/// What stands above a sequent.
#[derive(Clone, Debug)]
enum Top {
    Rule(Line),
    Open,
    /// The drawing was cut before this premise.
    Omitted,
}

#[derive(Clone, Debug)]
struct RunStep {
    name: &'static str,
    detail: Line,
    /// The state that the step leads to.
    state: Line,
}

impl Drawing {
    /// A limit that keeps every format quick to open.
    pub const DEFAULT_LIMIT: usize = 2000;

    /// A drawing with no tree, for a note that says why.
    pub fn blank() -> Drawing {
        Drawing { title: "No proof", ..Drawing::default() }
    }

    /// The same drawing, with a sentence more under its title.
    pub fn with_note(mut self, note: impl Into<String>) -> Drawing {
        self.notes.push(note.into());
        self
    }

    /// Writes the drawing down.
    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Text => text::render(self),
            Format::Latex => latex::render(self),
            Format::Html => html::render(self),
        }
    }
}

/// Builds a drawing from nodes in preorder, up to a limit.
struct Canvas {
    drawing: Drawing,
    limit: usize,
    /// The parent of each premise that is yet to be drawn, next last.
    due: Vec<usize>,
}

impl Canvas {
    fn new(limit: usize) -> Canvas {
        let start = RunStep { name: "Start", detail: Line::new(), state: Line::new() };
        let drawing = Drawing { run: vec![start], ..Drawing::default() };
        Canvas { drawing, limit: limit.max(1), due: Vec::new() }
    }

    fn is_full(&self) -> bool {
        self.drawing.nodes.len() >= self.limit
    }

    /// Says what state the last step has led to, unless that is known.
    fn reach(&mut self, state: impl FnOnce() -> Line) {
        if let Some(step) = self.drawing.run.last_mut().filter(|step| step.state.is_empty()) {
            step.state = state();
        }
    }

    /// Starts the step to which the next nodes belong.
    fn begin_step(&mut self, name: &'static str, detail: Line) {
        self.drawing.run.push(RunStep { name, detail, state: Line::new() });
    }

    fn add(&mut self, sequent: Line, top: Top, premise_count: usize) {
        let (index, step) = (self.drawing.nodes.len(), self.drawing.run.len() - 1);
        if let Some(parent) = self.due.pop() {
            self.drawing.nodes[parent].premises.push(index);
        }
        self.due.extend(std::iter::repeat_n(index, premise_count));
        self.drawing.nodes.push(DrawnNode { sequent, top, premises: Vec::new(), step });
    }

    /// The titles are for a tree with no open leaf, and for any other.
    fn finish(mut self, titles: [&'static str; 2], legend: Vec<(Line, Line)>) -> Drawing {
        let is_open = self.drawing.nodes.iter().any(|node| matches!(node.top, Top::Open));
        let is_cut = !self.due.is_empty();
        if is_cut {
            let note =
                format!("The tree is too large to draw: it is cut after {} nodes.", self.limit);
            self.drawing.notes.push(note);
        }
        while !self.due.is_empty() {
            self.add(Line::new().math("⋮"), Top::Omitted, 0);
        }
        self.reach(|| {
            if is_cut || is_open { Line::new().math("…") } else { Line::word_of("UNSAT") }
        });
        Drawing { title: titles[usize::from(is_open || is_cut)], legend, ..self.drawing }
    }
}
