//! What tasks print: Markdown tables, the figures in them, and the faults that make a task fail.

use std::fmt::Display;

use anyhow::{Result, ensure};

/// A Markdown table, printed row by row so that a long task shows its progress.
#[derive(Debug)]
pub(crate) struct Table {
    /// The title and header, until the first row. A table with no rows prints nothing.
    head: Option<String>,
}

impl Table {
    pub(crate) fn new(title: &str, columns: impl IntoIterator<Item = impl Display>) -> Table {
        let columns: Vec<_> = columns.into_iter().collect();
        let rule = line((0..columns.len()).map(|column| if column == 0 { "---" } else { "--:" }));
        Table { head: Some(format!("\n### {title}\n\n{}\n{rule}", line(columns))) }
    }

    pub(crate) fn row(&mut self, cells: impl IntoIterator<Item = impl Display>) {
        if let Some(head) = self.head.take() {
            println!("{head}");
        }
        println!("{}", line(cells));
    }
}

fn line(cells: impl IntoIterator<Item = impl Display>) -> String {
    cells.into_iter().fold("|".to_owned(), |line, cell| format!("{line} {} |", cell.to_string().replace('|', "\\|")))
}

/// Wrong answers. Each is printed when it is found, and the task goes on.
#[derive(Debug, Default)]
pub(crate) struct Faults(usize);

impl Faults {
    pub(crate) fn add(&mut self, fault: impl Display) {
        eprintln!("fault: {fault:#}");
        self.0 += 1;
    }

    /// The value, or none once the error is noted as a fault of `subject`.
    pub(crate) fn note<T>(&mut self, subject: impl Display, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.add(format!("{subject}: {error:#}"))).ok()
    }

    /// Fails if there was any.
    pub(crate) fn finish(self) -> Result<()> {
        ensure!(self.0 == 0, "faults found: {}", self.0);
        Ok(())
    }
}

/// A positive figure to about three digits.
fn figure(value: f64) -> String {
    let decimals = [99.95, 9.995, 0.9995].iter().take_while(|&&bound| value < bound).count();
    format!("{value:.decimals$}")
}

pub(crate) fn time(seconds: f64) -> String {
    if seconds < 0.9995 { format!("{} ms", figure(seconds * 1e3)) } else { format!("{} s", figure(seconds)) }
}

pub(crate) fn memory(bytes: f64) -> String {
    format!("{:.0} MB", bytes / 1e6)
}

pub(crate) fn factor(ratio: f64) -> String {
    format!("{ratio:.*}×", if ratio < 1.0 { 2 } else { 1 })
}

/// A number with its thousands set apart.
pub(crate) fn count(number: usize) -> String {
    if number < 1000 { number.to_string() } else { format!("{},{:03}", count(number / 1000), number % 1000) }
}

pub(crate) fn geometric_mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let logarithms: Vec<_> = values.into_iter().map(f64::ln).collect();
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}

pub(crate) fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    match values.len() {
        0 => f64::NAN,
        length => values[(length - 1) / 2].midpoint(values[length / 2]),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_keep_three_digits() {
        assert_eq!([0.00123, 0.09999, 0.9999, 12.34].map(time), ["1.23 ms", "100 ms", "1.00 s", "12.3 s"]);
        assert_eq!([7, 1_048_576, 2_005].map(count), ["7", "1,048,576", "2,005"]);
    }

    #[test]
    fn a_bar_in_a_cell_does_not_end_it() {
        assert_eq!(line(["a|b", "c"]), r"| a\|b | c |");
    }

    #[test]
    fn averages() {
        assert!((geometric_mean([2.0, 8.0]) - 4.0).abs() < 1e-12);
        assert_eq!([median([9.0, 1.0, 2.0]), median([9.0, 1.0, 2.0, 3.0])], [2.0, 2.5]);
    }
}
