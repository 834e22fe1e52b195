//! Cactus and scatter plots, as SVG that stands alone: it has no script, font or style from outside.

use std::fmt::Write;

use crate::Summary;
use crate::summary::Judged;
use crate::text::markup;

/// Colours that readers with any common kind of colour blindness can tell apart.
const COLOURS: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#333333"];

/// The margins around the axes.
const LEFT: f64 = 90.0;
const RIGHT: f64 = 34.0;
const TOP: f64 = 24.0;
const BOTTOM: f64 = 52.0;

/// The least time that an axis shows.
const SHORTEST: f64 = 1e-4;

/// For each solver, how many files it solves within each time.
pub fn cactus_plot(summary: &Summary) -> String {
    let x = Axis::count(summary.files.len());
    let mut plot = Plot::new("Cactus plot", (720.0, 440.0), x, Axis::time(summary, 1.0));
    plot.axes(&format!("files solved, of {}", summary.files.len()), "time for each file");
    for (solver, name) in summary.solvers.iter().enumerate() {
        let runs = summary.files.iter().map(|file| &file.runs[solver]);
        let mut times: Vec<f64> = runs.filter(|run| run.is_solved()).map(Judged::cost).collect();
        times.sort_by(f64::total_cmp);
        let points = times.iter().enumerate().map(|(index, &time)| (index as f64 + 1.0, time));
        plot.curve(solver, &format!("{name} ({} solved)", times.len()), points.collect());
    }
    plot.finish()
}

/// The first solver's time against a peer's, with a point for each file. Unsolved files lie on the
/// dashed lines.
pub(crate) fn scatter_plot(summary: &Summary, peer: usize) -> String {
    let (ours, theirs) = (&summary.solvers[0], &summary.solvers[peer]);
    let axis = || Axis::time(summary, 3.0);
    let (low, high, unsolved) = (axis().low, axis().high, 2.0 * time_limit(summary));
    let mut plot = Plot::new(&format!("{ours} against {theirs}"), (488.0, 440.0), axis(), axis());
    plot.axes(theirs, ours);
    plot.line((low, low), (high, high), "stroke=\"#777\"");
    for (from, to) in [((low, unsolved), (high, unsolved)), ((unsolved, low), (unsolved, high))] {
        plot.line(from, to, "stroke=\"#777\" stroke-dasharray=\"4 4\"");
    }
    for file in &summary.files {
        let (a, b) = (&file.runs[0], &file.runs[peer]);
        let note = format!("{}\n{ours}: {}\n{theirs}: {}", file.name, a.describe(), b.describe());
        plot.point((b.cost(), a.cost()), COLOURS[usize::from(a.cost() > b.cost())], &note);
    }
    plot.finish()
}

fn time_limit(summary: &Summary) -> f64 {
    let runs = summary.files.iter().flat_map(|file| &file.runs);
    runs.map(|run| run.record.limit_seconds).fold(10.0 * SHORTEST, f64::max)
}

struct Axis {
    low: f64,
    high: f64,
    logarithmic: bool,
    ticks: Vec<(f64, String)>,
}

impl Axis {
    /// From the power of ten below the shortest run to `headroom` times the time limit.
    fn time(summary: &Summary, headroom: f64) -> Axis {
        let limit = time_limit(summary);
        let costs = summary.files.iter().flat_map(|file| &file.runs).map(Judged::cost);
        let first = costs.fold(limit / 10.0, f64::min).max(SHORTEST).log10().floor() as i32;
        let high = limit * headroom;
        let ticks = (first..=(high.log10() + 1e-9).floor() as i32).map(|power| {
            let label = match power {
                ..0 => format!("{} ms", 10f64.powi(power + 3)),
                _ => format!("{} s", 10f64.powi(power)),
            };
            (10f64.powi(power), label)
        });
        Axis { low: 10f64.powi(first), high, logarithmic: true, ticks: ticks.collect() }
    }

    fn count(most: usize) -> Axis {
        let mut steps = (0..).flat_map(|power| [1, 2, 5].map(|digit| digit * 10usize.pow(power)));
        let step = steps.find(|step| most / step <= 10).unwrap_or(1);
        let ticks = (0..=most).step_by(step).map(|count| (count as f64, count.to_string()));
        Axis { low: 0.0, high: most.max(1) as f64, logarithmic: false, ticks: ticks.collect() }
    }

    /// How far along the axis a value lies, from 0 to 1.
    fn fraction(&self, value: f64) -> f64 {
        let scale = |value: f64| if self.logarithmic { value.ln() } else { value };
        let value = value.clamp(self.low, self.high);
        (scale(value) - scale(self.low)) / (scale(self.high) - scale(self.low))
    }
}

type Point = (f64, f64);

struct Plot {
    svg: String,
    size: Point,
    x: Axis,
    y: Axis,
}

impl Plot {
    fn new(title: &str, size @ (width, height): Point, x: Axis, y: Axis) -> Plot {
        let svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" \
             width=\"{width}\" height=\"{height}\" role=\"img\" aria-label=\"{}\" \
             font-family=\"sans-serif\" font-size=\"13\" fill=\"#222\">\n\
             <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n",
            markup(title)
        );
        Plot { svg, size, x, y }
    }

    fn place(&self, (x, y): Point) -> Point {
        let (width, height) = (self.size.0 - LEFT - RIGHT, self.size.1 - TOP - BOTTOM);
        (LEFT + width * self.x.fraction(x), TOP + height * (1.0 - self.y.fraction(y)))
    }

    fn axes(&mut self, x_title: &str, y_title: &str) {
        let (low, high) = ((self.x.low, self.y.low), (self.x.high, self.y.high));
        for (value, label) in std::mem::take(&mut self.x.ticks) {
            self.line((value, low.1), (value, high.1), "stroke=\"#e6e6e6\"");
            let (x, y) = self.place((value, low.1));
            self.text((x, y + 18.0), "text-anchor=\"middle\"", &label);
        }
        for (value, label) in std::mem::take(&mut self.y.ticks) {
            self.line((low.0, value), (high.0, value), "stroke=\"#e6e6e6\"");
            let (x, y) = self.place((low.0, value));
            self.text((x - 6.0, y + 4.0), "text-anchor=\"end\"", &label);
        }
        self.line(low, (high.0, low.1), "stroke=\"#222\"");
        self.line(low, (low.0, high.1), "stroke=\"#222\"");
        let (width, height) = self.size;
        let title = "text-anchor=\"middle\" font-weight=\"bold\"";
        self.text(((LEFT + width - RIGHT) / 2.0, height - 12.0), title, x_title);
        let turned = format!("{title} transform=\"rotate(-90)\"");
        self.text((-(TOP + height - BOTTOM) / 2.0, 18.0), &turned, y_title);
    }

    /// Draws the curve with this number, and its line of the key.
    fn curve(&mut self, number: usize, label: &str, points: Vec<Point>) {
        let colour = COLOURS[number % COLOURS.len()];
        let dashes = if number < COLOURS.len() { "none" } else { "6 3" };
        let style = format!(
            "fill=\"none\" stroke=\"{colour}\" stroke-width=\"2\" stroke-dasharray=\"{dashes}\""
        );
        let places = points.iter().map(|&point| self.place(point));
        let places: String = places.map(|(x, y)| format!("{x:.1},{y:.1} ")).collect();
        _ = writeln!(self.svg, "<polyline points=\"{}\" {style}/>", places.trim_end());
        if let Some(&last) = points.last() {
            self.point(last, colour, label);
        }
        let (x, y) = (LEFT + 16.0, TOP + 18.0 + 20.0 * number as f64);
        _ = writeln!(self.svg, "<path d=\"M{x} {y}h24\" {style}/>");
        self.text((x + 32.0, y + 4.0), "text-anchor=\"start\"", label);
    }

    fn point(&mut self, point: Point, colour: &str, note: &str) {
        let ((x, y), note) = (self.place(point), markup(note));
        _ = writeln!(
            self.svg,
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"3.5\" fill=\"{colour}\" fill-opacity=\"0.65\">\
             <title>{note}</title></circle>"
        );
    }

    fn line(&mut self, from: Point, to: Point, style: &str) {
        let ((x1, y1), (x2, y2)) = (self.place(from), self.place(to));
        _ = writeln!(self.svg, "<path d=\"M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}\" {style}/>");
    }

    fn text(&mut self, (x, y): Point, style: &str, text: &str) {
        _ = writeln!(self.svg, "<text x=\"{x:.1}\" y=\"{y:.1}\" {style}>{}</text>", markup(text));
    }

    fn finish(self) -> String {
        self.svg + "</svg>\n"
    }
}
