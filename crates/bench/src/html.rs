//! The report as one page that needs no other file. All text from outside goes through `markup`.

use std::collections::BTreeSet;
use std::fmt::Write;

use crate::plot::scatter_plot;
use crate::summary::{Judged, megabytes};
use crate::table::Table;
use crate::text::markup;
use crate::{Summary, cactus_plot};

const HEAD: &str = include_str!("head.html");

/// A page with the table by family, the plots, whatever went wrong, and every file's results.
pub fn html_report(summary: &Summary) -> String {
    let mut page = format!("{HEAD}<h1>{}</h1>\n", markup(&summary.solvers.join(" · ")));
    conditions(summary, &mut page);
    list("Contradictions", "wrong", &summary.contradictions(), &mut page);
    list(
        "Warning: the machine was busy, so these times are too long",
        "delayed",
        &summary.delays(),
        &mut page,
    );
    page += "<h2>By family</h2>\n";
    page += &summary.table().to_html("families");
    _ = writeln!(page, "<p class=\"note\">{}</p>", markup(&summary.legend()));
    _ = writeln!(page, "<h2>Files solved in a given time</h2>\n{}", cactus_plot(summary));
    if let [first, _, ..] = &summary.solvers[..] {
        _ = writeln!(
            page,
            "<h2>File against file</h2>\n<p class=\"note\">Below the diagonal, {} is faster. \
             Unsolved files lie on the dashed lines. Point at a file for its name.</p>",
            markup(first)
        );
        page.extend((1..summary.solvers.len()).map(|peer| scatter_plot(summary, peer)));
    }
    list("Errors and crashes", "failed", &summary.failures(), &mut page);
    page += "<h2>Every file</h2>\n<p class=\"note\">Click on a heading to sort.</p>\n";
    page + &files(summary).to_html("files") + "</body>\n</html>\n"
}

fn conditions(summary: &Summary, page: &mut String) {
    let Some(file) = summary.files.first() else { return };
    let record = &file.runs[0].record;
    let memory = record.limit_kb.map(|limit| format!(" and {} MB", limit / 1024));
    let (count, time, memory) =
        (summary.files.len(), record.limit_seconds, memory.unwrap_or_default());
    _ = writeln!(page, "<p>Files: {count}. Limit for each run: {time} s{memory}.</p>");
    let records = || summary.files.iter().flat_map(|file| &file.runs).map(|run| &run.record);
    let days: BTreeSet<&str> = records().filter_map(|it| it.date.as_deref()?.get(..10)).collect();
    let machines: BTreeSet<&str> = records().filter_map(|it| it.machine.as_deref()).collect();
    if let (Some(first), Some(last)) = (days.first(), days.last()) {
        let days = if first == last { first.to_string() } else { format!("{first} to {last}") };
        let machines = Vec::from_iter(machines).join("; ");
        _ = writeln!(page, "<p>Date: {}. Machine: {}.</p>", markup(&days), markup(&machines));
    }
    *page += "<ul>\n";
    for Judged { record, .. } in &file.runs {
        let (name, command) = (markup(&record.solver), markup(&record.command));
        let release = markup(record.release.as_deref().unwrap_or("version not recorded"));
        _ = writeln!(page, "<li>{name}: <code>{command}</code> ({release})</li>");
    }
    *page += "</ul>\n";
}

fn list(title: &str, class: &str, lines: &[String], page: &mut String) {
    if !lines.is_empty() {
        let items: String = lines.iter().map(|it| format!("<li>{}</li>\n", markup(it))).collect();
        _ = writeln!(page, "<h2>{title}</h2>\n<ul class=\"{class}\">\n{items}</ul>");
    }
}

fn files(summary: &Summary) -> Table {
    let mut table = Table::default();
    let columns = summary.solvers.iter().flat_map(|it| [format!("{it} s"), format!("{it} MB")]);
    table.heading(["file".to_owned(), "answer".to_owned()].into_iter().chain(columns));
    for file in &summary.files {
        let solved = file.runs.iter().find(|run| run.is_solved());
        let answers = solved.map_or(&file.runs[0].record.expected, |run| &run.record.answers);
        let answer = match answers.len() {
            0 | 1 => answers.to_string(),
            count => format!("{count} queries"),
        };
        let cells = file.runs.iter().flat_map(|it| [it.describe(), megabytes(it.record.peak_kb)]);
        table.row([file.name.clone(), answer].into_iter().chain(cells));
    }
    table
}
