//! Says how a table was taken, and what is likely wrong with it.

use super::asymmetry::{Asymmetry, Mismatch};
use super::blame::best_corrections;
use super::columns::skipped_index;
use super::entry::{Entry, line_at};
use super::frame::Frame;
use super::orbit::{self, Group};
use super::reading::{Completion, Reading, Term, printed_degree};
use super::row_fault::RowFault;
use super::suspect::Correction;
use crate::base::error::Error;
use crate::base::phrases::{brief, brief_point, counted, join};
use crate::base::source::Source;
use crate::base::thresholds::{DEGREE_OF_ANY_CORRECTED_ORBITS, LOWEST_DEGREE_WITH_LOST_IMAGES};
use crate::quadrature::symmetry::are_near;
use crate::quadrature::wrong_entry::{OddEntry, Quantity, Rows, Suspect};

/// Lost rows are looked for by comparing every image with every point.
const MOST_POINTS_MIRRORED: usize = 2_000;

/// All that was decided about the table's form.
pub(super) fn layout(reading: &Reading<'_>) -> String {
    let columns = &reading.columns;
    let numbered = |columns: &[usize]| join(columns.iter().map(|column| column + 1), " and ");
    let mut facts = vec![reading.grid.description.clone()];
    if !columns.indices.is_empty() {
        facts.push(format!("number {} of a point is an index, and is left out", numbered(&columns.indices)));
    }
    if !columns.zeros.is_empty() {
        facts.push(format!("number {} of a point is always 0, and is left out", numbered(&columns.zeros)));
    }
    facts.extend(
        columns.multiplicity.map(|column| format!("number {} of a point is the size of its orbit", column + 1)),
    );
    let kind = if columns.is_barycentric { "barycentric coordinates" } else { "the coordinates" };
    facts.push(if columns.coordinates.iter().all(|&column| column < columns.weight) {
        format!("{kind}, then the weight")
    } else if columns.coordinates.iter().all(|&column| column > columns.weight) {
        format!("the weight first, then {kind}")
    } else {
        format!("the weight among {kind}")
    });
    if reading.grid.rows.iter().flatten().any(|entry| entry.has_both_signs) {
        facts.push("each ± stands for both signs".to_owned());
    }
    facts.extend(completion(reading));
    facts.extend(reading.frame.name.as_ref().map(|name| format!("on {name}, from which the rule is moved to ours")));
    if reading.has_shares {
        facts.push("the weights are shares of 1".to_owned());
    }
    facts.join("; ")
}

fn completion(reading: &Reading<'_>) -> Option<String> {
    let completion = reading.completion?;
    let listed = reading.grid.rows.len();
    let all = reading.terms(&reading.grid.rows)?.len();
    let kind = match completion.group {
        Group::Mirrors => "a half table, completed by its mirror images",
        Group::All => "one point of each orbit, completed by the symmetries of the cell",
    };
    let weight = if completion.divides_weight { ", and an orbit's points share its weight" } else { "" };
    Some(format!("{kind}: {listed} of {} are listed{weight}", counted(all, "point")))
}

/// The lines that tell two readings apart.
pub(super) fn settling_lines(first: &Reading<'_>, second: &Reading<'_>) -> String {
    let lines_of = |reading: &Reading<'_>| {
        let mut lines = Vec::new();
        if first.grid.is_by_columns != second.grid.is_by_columns {
            lines.push(format!("`# layout: {}`", if reading.grid.is_by_columns { "columns" } else { "rows" }));
        } else if first.columns.coordinates != second.columns.coordinates {
            lines.push(format!("`# {}`", header(reading)));
        } else if first.completion != second.completion {
            let group = reading.completion.map(|completion| completion.group);
            let word = group.map_or("all", |group| if group == Group::All { "orbits" } else { "half" });
            lines.push(format!("`# listed: {word}`"));
        }
        lines.pop()
    };
    match lines_of(first).zip(lines_of(second)).filter(|(first, second)| first != second) {
        Some((first, second)) => {
            format!("put the line {first} above the table for the first, or {second} for the second")
        }
        None => "name the lists `points` and `weights`, list every point, and give the cell by --vertices".to_owned(),
    }
}

/// A header that names the columns as this reading takes them.
fn header(reading: &Reading<'_>) -> String {
    let columns = &reading.columns;
    let name = |column: usize| match columns.coordinates.iter().chain(&columns.zeros).position(|&own| own == column) {
        Some(index) if columns.is_barycentric => format!("L{}", index + 1),
        Some(axis) => ["x", "y", "z"][axis].to_owned(),
        None if column == columns.weight => "w".to_owned(),
        None if columns.multiplicity == Some(column) => "multiplicity".to_owned(),
        None => "index".to_owned(),
    };
    join((0..reading.grid.width()).map(name), " ")
}

pub(super) fn suspect(source: &Source, reading: &Reading<'_>, correction: &Correction) -> Suspect {
    let entries = correction.places.iter().map(|place| reading.grid.rows[place.row][place.column]);
    let entries: Vec<Entry> = entries.collect();
    let mut rows: Vec<usize> = correction.places.iter().map(|place| place.row + 1).collect();
    let mut lines: Vec<usize> = entries.iter().map(|entry| line_at(source, entry.offset)).collect();
    for numbers in [&mut rows, &mut lines] {
        numbers.sort_unstable();
        numbers.dedup();
    }
    let is_weight = correction.places[0].column == reading.columns.weight;
    Suspect {
        entry: if is_weight { Quantity::Weight } else { Quantity::Coordinate },
        rows: Rows { rows, lines },
        printed: entries[0].value,
        likely: correction.value + 0.0,
        degree: correction.degree,
    }
}

/// The place in the file of these rows of the grid, which count from 0.
fn place_of(source: &Source, reading: &Reading<'_>, rows: &[usize]) -> Rows {
    let line_of = |&row: &usize| line_at(source, reading.grid.rows[row][reading.columns.weight].offset);
    let mut lines: Vec<usize> =
        if reading.grid.is_by_columns { Vec::new() } else { rows.iter().map(line_of).collect() };
    lines.dedup();
    Rows { rows: rows.iter().map(|row| row + 1).collect(), lines }
}

pub(super) fn asymmetry(source: &Source, reading: &Reading<'_>, asymmetry: &Asymmetry) -> OddEntry {
    let Mismatch { rows, entry, gap } = asymmetry.widest;
    match asymmetry.odd_rows[..] {
        [row] => OddEntry::AsymmetricRow { entry, row: place_of(source, reading, &[row]), gap },
        [_, _] => OddEntry::AsymmetricPair { entry, rows: place_of(source, reading, &rows), gap },
        _ => OddEntry::SeveralAsymmetries { entry, row: place_of(source, reading, &rows[..1]), gap },
    }
}

/// The first row whose barycentric coordinates miss their sum by a few units.
pub(super) fn strained_barycentric(source: &Source, reading: &Reading<'_>) -> Option<OddEntry> {
    let row = reading.grid.rows.iter().position(|row| reading.columns.is_strained_by(row))?;
    let excess = reading.columns.coordinate_sum(&reading.grid.rows[row]) - 1.0;
    Some(OddEntry::BarycentricSum { row: place_of(source, reading, &[row]), excess })
}

/// The note for a table that one more row would complete: nothing tells a half table from a slip.
pub(super) fn one_added_point(reading: &Reading<'_>, terms: &[Term]) -> Option<String> {
    let is_one_added = reading.completion.is_some() && terms.len() == reading.grid.rows.len() + 1;
    (is_one_added && printed_degree(reading.cell, terms).is_some()).then(|| {
        "the degree rests on one point that the table does not list. If the table is meant to be whole, it has lost a \
         row and has no degree: `# listed: all` above it says so"
            .to_owned()
    })
}

fn row_fault(source: &Source, reading: &Reading<'_>, fault: RowFault) -> String {
    match fault {
        RowFault::Lost { point, weight, degree } => format!(
            "a row is likely lost: with the point {} of our cell and the weight {}, the degree is {degree}",
            brief_point(&point[..reading.cell.dimension()]),
            brief(weight)
        ),
        RowFault::Doubled { rows, degree } => format!(
            "a row is likely doubled: {} are the same, and without one of them the degree is {degree}",
            place_of(source, reading, &rows)
        ),
    }
}

/// What hints at a fault, or at a form that the table would have to state.
pub(super) fn doubts(
    source: &Source,
    reading: &Reading<'_>,
    terms: &[Term],
    fault: Option<RowFault>,
    has_suspect: bool,
) -> Vec<String> {
    let skipped = reading.columns.indices.iter().filter_map(|&column| skipped_index(reading.grid, column));
    let mut notes: Vec<String> =
        skipped.map(|index| format!("the index leaves out {index}: a row may be lost")).collect();
    if reading.has_shares {
        let measure = brief(reading.cell.measure().to_f64());
        notes.push(format!("the weights sum to about 1, so they are scaled by the measure, {measure}"));
    }
    let degree = printed_degree(reading.cell, terms);
    if degree.is_none() {
        let measure = reading.frame.measure;
        let total = if reading.has_shares { 1.0 } else { measure };
        let sum = terms.iter().map(|term| term.weight).sum::<f64>() / reading.cell.measure().to_f64() * total;
        let shown = if brief(sum) == brief(total) { sum.to_string() } else { brief(sum) };
        let or_one = if measure == 1.0 { "" } else { ", or to 1" };
        notes.push(format!(
            "the weights sum to {shown}; they must sum to the cell's measure, {}{or_one}",
            brief(measure)
        ));
    }
    let may_lack_images = degree < Some(LOWEST_DEGREE_WITH_LOST_IMAGES)
        && !has_suspect
        && reading.completion.is_none()
        && terms.len() <= MOST_POINTS_MIRRORED;
    let images = || may_lack_images.then(|| missing_images(reading, terms)).flatten();
    notes.extend(match fault {
        Some(fault @ RowFault::Doubled { .. }) => Some(row_fault(source, reading, fault)),
        Some(fault @ RowFault::Lost { .. }) => images().or_else(|| Some(row_fault(source, reading, fault))),
        None => images().or_else(|| may_lack_images.then(|| faulty_orbits(source, reading)).flatten()),
    });
    notes
}

/// The note for a table that would be one point of each orbit but for a wrong number.
fn faulty_orbits(source: &Source, reading: &Reading<'_>) -> Option<String> {
    let completion = Some(Completion { group: Group::All, divides_weight: false });
    // A half table looks much like a rule on [0, 1].
    let frame = if reading.cell.is_unit_simplex() { reading.frame.clone() } else { Frame::ours(reading.cell) };
    [false, true].into_iter().find_map(|has_shares| {
        let completed = Reading { completion, has_shares, frame: frame.clone(), ..reading.clone() };
        let terms = completed.terms(&completed.grid.rows)?;
        let [correction] = &best_corrections(&completed, &terms, None, None)[..] else { return None };
        let suspect = Some(suspect(source, &completed, correction))
            .filter(|suspect| suspect.degree > DEGREE_OF_ANY_CORRECTED_ORBITS)?;
        Some(format!("if the table lists one point of each orbit (say so by `# listed: orbits`), {suspect}"))
    })
}

/// The note for a table that would be a rule if it had all the images of its points.
fn missing_images(reading: &Reading<'_>, terms: &[Term]) -> Option<String> {
    let cell = reading.cell;
    let mut all = terms.to_vec();
    for term in terms {
        let reach = orbit::reach(term.point_rounding);
        for point in orbit::orbit(cell, Group::All, term.point, reach) {
            if all.len() <= MOST_POINTS_MIRRORED && !all.iter().any(|known| are_near(known.point, point, reach)) {
                all.push(Term { point, ..*term });
            }
        }
    }
    let missing = &all[terms.len()..];
    let on_our_cell = if reading.frame.name.is_some() { " on our cell" } else { "" };
    let example = brief_point(&missing.first()?.point[..cell.dimension()]) + on_our_cell;
    let measure = cell.measure().to_f64();
    let degree_if_scaled = |factor: f64| {
        let scaled = |term: &Term| Term {
            weight: term.weight * factor,
            weight_rounding: term.weight_rounding * factor,
            ..*term
        };
        printed_degree(cell, &all.iter().map(scaled).collect::<Vec<_>>())
    };
    let degree = [1.0, measure, 1.0 / measure]
        .map(degree_if_scaled)
        .into_iter()
        .max()?
        .filter(|&degree| degree >= LOWEST_DEGREE_WITH_LOST_IMAGES)?;
    Some(format!(
        "rows may be lost: symmetry asks for {}, such as {example}, which would give degree {degree}. \
         If the table lists one point of each orbit, put `# listed: orbits` above it",
        counted(missing.len(), "more point")
    ))
}

/// The error for the first row whose barycentric coordinates do not sum to 1.
pub(super) fn broken_barycentric(source: &Source, reading: &Reading<'_>) -> Error {
    let rows = &reading.grid.rows;
    let columns = &reading.columns;
    let row = rows.iter().find(|row| columns.is_broken_by(row)).unwrap_or(&rows[0]);
    let error =
        Error::new(format!("barycentric coordinates must sum to 1, and these sum to {}", columns.coordinate_sum(row)));
    // A coordinate recurs in the other points of its orbit, so the table may hold the right value elsewhere.
    let elsewhere = || columns.coordinates.iter().flat_map(|&column| reading.grid.column(column));
    for &column in &columns.coordinates {
        let mends = |other: &&Entry| {
            let mut mended = row.clone();
            mended[column].value = other.value;
            !columns.is_broken_by(&mended)
        };
        if let Some(other) = elsewhere().find(mends) {
            return row[column].blame(source, error.hint(format!("this is likely {}", other.value)));
        }
    }
    row[0].blame(source, error)
}
