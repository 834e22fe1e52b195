//! Tables of text, for a terminal or a page.

use std::fmt::{self, Write};

use crate::text::markup;

/// Rows of cells under rows of headings. The first column is aligned left, and the others right.
#[derive(Clone, Debug, Default)]
pub struct Table {
    headings: Vec<Vec<String>>,
    rows: Vec<Vec<String>>,
}

impl Table {
    /// Adds a row of headings.
    pub fn heading(&mut self, cells: impl IntoIterator<Item = impl ToString>) {
        self.headings.push(cells.into_iter().map(|cell| cell.to_string()).collect());
    }

    /// Adds a row.
    pub fn row(&mut self, cells: impl IntoIterator<Item = impl ToString>) {
        self.rows.push(cells.into_iter().map(|cell| cell.to_string()).collect());
    }

    pub(crate) fn to_html(&self, class: &str) -> String {
        let mut html = format!("<div class=\"scroll\"><table class=\"{class}\">");
        for (part, tag, rows) in [("thead", "th", &self.headings), ("tbody", "td", &self.rows)] {
            _ = write!(html, "<{part}>");
            for row in rows {
                let cells = row.iter().map(|cell| format!("<{tag}>{}</{tag}>", markup(cell)));
                _ = writeln!(html, "<tr>{}</tr>", cells.collect::<String>());
            }
            _ = write!(html, "</{part}>");
        }
        html + "</table></div>\n"
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let rows = || self.headings.iter().chain(&self.rows);
        let mut widths = vec![0; rows().map(Vec::len).max().unwrap_or(0)];
        for (column, cell) in rows().flat_map(|row| row.iter().enumerate()) {
            widths[column] = cell.chars().count().max(widths[column]);
        }
        for row in rows() {
            let mut line = String::new();
            for (column, (cell, &width)) in row.iter().zip(&widths).enumerate() {
                match column {
                    0 => write!(line, "{cell:<width$}")?,
                    _ => write!(line, "  {cell:>width$}")?,
                }
            }
            writeln!(f, "{}", line.trim_end())?;
        }
        Ok(())
    }
}
