//! Reads a rule from a table, as people save them.

use super::{Origin, Rule};
use crate::algebra::formula::Formula;
use crate::base::error::{Error, Result, refuse};
use crate::base::source::{Snippet, Source};
use crate::base::words::{brief, printable, shortened};
use crate::cell::{Cell, Point, padded};
use std::path::Path;

/// They start as a comment does, and a row must not vanish.
const SPREADSHEET_ERRORS: [&str; 7] = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];

/// How far a table's printed digits may be from the truth.
#[derive(Clone, Debug)]
pub(super) struct Rounding {
    pub of_points: f64,
    /// In the sum of the weights, relative to the measure.
    pub of_weights: f64,
    pub notes: Vec<String>,
}

impl Rounding {
    /// The power of ten that covers what rounding can do to an audit.
    pub fn tolerance(&self) -> f64 {
        let bound = (2.0 * self.of_weights + 8.0 * self.of_points).max(1e-300);
        format!("1e{}", bound.log10().ceil()).parse().unwrap_or(bound)
    }
}

struct Row<'a> {
    line: Snippet<'a>,
    values: Vec<f64>,
    /// The decimal places of each field that was written as a decimal.
    places: Vec<Option<i32>>,
}

impl Rule {
    /// Reads a table with a point in each row: its coordinates, or barycentric ones, then its weight.
    pub fn load(cell: Cell, path: impl AsRef<Path>) -> Result<Self> {
        read(cell, &Source::read(path.as_ref())?)
    }

    /// Reads the text of such a table.
    pub fn parse(cell: Cell, text: &str) -> Result<Self> {
        read(cell, &Source::decode("rule", text.as_bytes())?)
    }
}

fn read(cell: Cell, source: &Source) -> Result<Rule> {
    let (rows, mut notes) = rows(source)?;
    let Some(first) = rows.first() else { refuse!("{} has no row of numbers", source.origin) };
    let (dimension, columns) = (cell.dimension(), first.values.len());
    let is_barycentric = cell.is_simplex() && columns == dimension + 2;
    if let Some(row) =
        rows.iter().find(|row| row.values.len() != columns || (columns != dimension + 1 && !is_barycentric))
    {
        let expected = if row.values.len() == columns { dimension + 1 } else { columns };
        let error = Error::new(format!("expected {expected} numbers in this row, and found {}", row.values.len()));
        return Err(row.line.blame_all(
            error.hint(format!("a row is a point of the {cell} and its weight; decimal commas need semicolons")),
        ));
    }
    // A short decimal among long ones is taken as exact, and so is a column with no more than two places.
    let half_unit = |column: usize| {
        rows.iter().filter_map(|row| row.places[column]).max().filter(|&p| p > 2).map_or(0.0, |p| 0.5 * 10f64.powi(-p))
    };
    let of_points = (0..columns - 1).map(half_unit).fold(0.0, f64::max);
    let point = |row: &Row<'_>| -> Result<Point> {
        let (coordinates, sum) = (&row.values[..columns - 1], row.values[..columns - 1].iter().sum::<f64>());
        if !is_barycentric {
            return Ok(padded(coordinates));
        }
        if (sum - 1.0).abs() > 8.0 * of_points + 1e-12 {
            return Err(row
                .line
                .blame_all(Error::new(format!("barycentric coordinates must sum to 1, and these sum to {sum}"))));
        }
        Ok(std::array::from_fn(|axis| {
            coordinates.iter().zip(cell.vertices()).map(|(share, vertex)| share * f64::from(vertex[axis])).sum()
        }))
    };
    let points = rows.iter().map(point).collect::<Result<Vec<_>>>()?;
    let (sum, measure) = (rows.iter().map(|row| row.values[columns - 1]).sum::<f64>(), cell.measure().to_f64());
    let scale = if (sum - 1.0).abs() < (sum / measure - 1.0).abs() { measure } else { 1.0 };
    if scale != 1.0 {
        notes.push(format!("the weights sum to about 1, so they are scaled by the measure, {}", brief(measure)));
    }
    if !cell.is_unit_simplex() && points.len() > 1 && points.iter().flatten().all(|&x| x >= 0.0) {
        notes.push(format!(
            "all points lie in [0, 1], but the {cell} runs over [-1, 1]; put 2*x - 1 for each coordinate x"
        ));
    }
    let rounded_weights = rows.iter().filter(|row| row.places[columns - 1].is_some()).count() as f64;
    let rounding =
        Rounding { of_points, of_weights: rounded_weights * half_unit(columns - 1) * scale / measure, notes };
    let terms = points.into_iter().zip(rows.iter().map(|row| row.values[columns - 1] * scale));
    Ok(Rule { origin: Origin::Printed(rounding), ..Rule::from_floats(&printable(&source.origin), cell, terms) })
}

/// The rows of numbers, weight last, and a note for each line that was taken for a title.
fn rows(source: &Source) -> Result<(Vec<Row<'_>>, Vec<String>)> {
    let whole = source.whole();
    let (mut rows, mut notes, mut order) = (Vec::new(), Vec::new(), Vec::new());
    let (mut announced, mut forced_separator) = (None, None);
    for (number, line) in (1..).zip(whole.text.lines()) {
        if let Some(code) = SPREADSHEET_ERRORS.iter().find(|code| line.trim_start().starts_with(**code)) {
            return Err(whole
                .part(line)
                .blame_all(Error::new(format!("{code} is a spreadsheet's error, and not a number"))));
        }
        let line = line.split(['#', '%', '!']).next().and_then(|code| code.split("//").next()).unwrap_or("").trim();
        if let Some(separator) = line.strip_prefix("sep=").filter(|_| number == 1) {
            forced_separator = separator.chars().next().filter(|&c| c == ';');
            continue;
        }
        let (fields, has_decimal_commas) = fields(line, forced_separator);
        if fields.is_empty() {
            continue;
        }
        let looks_numeric = |field: &&&str| {
            let opens =
                field.starts_with(|c: char| c.is_ascii_digit() || "+-−–.(√".contains(c)) || field.starts_with("sqrt");
            opens && field.contains(|c: char| c.is_ascii_digit())
        };
        let is_ruler = line.chars().all(|c| "-=_|+ \t".contains(c));
        if is_ruler || (rows.is_empty() && 2 * fields.iter().filter(looks_numeric).count() <= fields.len()) {
            order = column_order(&fields).unwrap_or(order);
            if !is_ruler
                && notes.len() < 5
                && fields.iter().any(|field| field.parse::<f64>().is_ok() && field.contains('.'))
            {
                notes.push(format!("line {number} is taken for a title: {}", printable(&shortened(line, 50))));
            }
            continue;
        }
        if let ([count], true) = (fields.as_slice(), rows.is_empty() && announced.is_none())
            && let Ok(count) = count.parse::<usize>()
        {
            announced = Some((count, whole.part(line)));
            continue;
        }
        let read =
            fields.iter().map(|field| read_field(whole.part(field), has_decimal_commas)).collect::<Result<Vec<_>>>()?;
        let (values, places) =
            (0..read.len()).map(|column| read[if order.len() == read.len() { order[column] } else { column }]).unzip();
        rows.push(Row { line: whole.part(line), values, places });
    }
    if let Some((count, line)) = announced.filter(|(count, _)| *count != rows.len()) {
        return Err(line.blame_all(Error::new(format!(
            "a lone number is taken for the count of points, {count}, but {} rows follow",
            rows.len()
        ))));
    }
    notes.extend((!order.is_sorted()).then(|| "the columns are taken as the header names them".to_owned()));
    Ok((rows, notes))
}

/// The columns in the order of coordinates and then weight, if this is a header that names the weight.
fn column_order(header: &[&str]) -> Option<Vec<usize>> {
    const NAMES: [&[&str]; 4] = [
        &["xi", "x", "r", "ξ"],
        &["eta", "y", "s", "η"],
        &["zeta", "z", "t", "ζ"],
        &["w", "wi", "w_i", "wt", "weight", "weights"],
    ];
    let ranks: Vec<Option<usize>> = header
        .iter()
        .map(|name| NAMES.iter().position(|names| names.contains(&name.to_lowercase().as_str())))
        .collect();
    let mut order: Vec<usize> = (0..header.len()).collect();
    order.sort_by_key(|&column| ranks[column].filter(|&rank| rank == 3 || !ranks.contains(&None)));
    // A title may mention weights too, but its other words are longer than the name of a coordinate.
    (ranks.contains(&Some(3))
        && ranks
            .iter()
            .zip(header)
            .all(|(rank, name)| rank.is_some() || name.len() < 3 || name.ends_with(char::is_numeric)))
    .then_some(order)
}

/// The fields of a line, and whether a comma in one is a decimal comma.
fn fields(line: &str, forced_separator: Option<char>) -> (Vec<&str>, bool) {
    let split = |parts: &dyn Fn(char) -> bool| -> Vec<&str> {
        let mut is_quoted = false;
        let pieces = line.split(move |c: char| {
            is_quoted ^= c == '"';
            !is_quoted && parts(c)
        });
        pieces.map(|field| field.trim().trim_matches('"').trim()).filter(|field| !field.is_empty()).collect()
    };
    if forced_separator.is_some() || line.trim_end_matches(';').contains(';') {
        return (split(&|c| c == ';'), true);
    }
    let by_space = split(&|c| c.is_whitespace() || "|&;".contains(c));
    let commas_are_inside =
        by_space.iter().all(|field| !field.starts_with(',') && !field.ends_with(',') && field.matches(',').count() < 2);
    if by_space.len() > 1 && commas_are_inside && !line.contains('"') {
        return (by_space, true);
    }
    (split(&|c| c.is_whitespace() || ",;".contains(c)), line.contains('"'))
}

fn read_field(field: Snippet<'_>, has_decimal_commas: bool) -> Result<(f64, Option<i32>)> {
    let plain = field.text.replace(['−', '–'], "-").replace(['d', 'D', 'E'], "e");
    let plain = if has_decimal_commas { plain.replacen(',', ".", 1) } else { plain };
    let Some(value) = plain.parse::<f64>().ok().filter(|value| value.abs() < 1e100) else {
        let value = Formula::number(field)?;
        return if value.abs() < 1e100 {
            Ok((value, None))
        } else {
            Err(field.blame_all(Error::new("this number is past the limit of 1e100")))
        };
    };
    let (digits, exponent) = plain.split_once('e').unwrap_or((&plain, "0"));
    let places = digits
        .split_once('.')
        .map(|(_, decimals)| (decimals.len() as i32).saturating_sub(exponent.parse().unwrap_or(0)));
    Ok((value, places))
}
