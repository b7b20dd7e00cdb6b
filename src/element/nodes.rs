//! A `[[node]]` of an element file: its place, its orbit, and the slips that people make in it.

use super::Unknown;
use super::file::{Entry, Reader, TOP_KEYS};
use crate::algebra::Number;
use crate::algebra::univariate::nearby_fraction;
use crate::base::document::{Table, Value};
use crate::base::error::Result;
use crate::base::words::tuple;
use crate::cell::Cell;

pub(super) fn read_node<'a>(reader: &mut Reader, table: &Table<'a>) -> Result<Vec<Entry<'a>>> {
    table.allow(&["at", "basis", "orbit", "name"], TOP_KEYS)?;
    let cell = reader.cell;
    let node = read_place(reader, table.require("at", "[...], the node's coordinates")?)?;
    let function = table.get("basis").map(|value| reader.function(value)).transpose()?;
    let is_orbit = table.get("orbit").map_or(Ok(false), |value| value.flag())?;
    let mut entries: Vec<Entry<'a>> = Vec::new();
    for symmetry in &cell.symmetries()[..if is_orbit { cell.symmetries().len() } else { 1 }] {
        let image = node.point().and_then(|point| Unknown::node(cell, symmetry.point(point)));
        if let Some(unknown) = image.filter(|image| entries.iter().all(|entry| entry.unknown.point() != image.point()))
        {
            entries.push(Entry {
                unknown,
                function: function.as_ref().map(|f| symmetry.function(f)),
                table: table.clone(),
            });
        }
    }
    entries.sort_by_cached_key(|entry| entry.unknown.order(cell));
    if let Some(name) = table.text("name")? {
        let numbered = entries.len() > 1;
        for (number, entry) in (1..).zip(&mut entries) {
            entry.unknown.name = if numbered { format!("{name}{number}") } else { name.clone() };
        }
    }
    Ok(entries)
}

fn read_place(reader: &mut Reader, at: Value<'_>) -> Result<Unknown> {
    let (cell, items) = (reader.cell, at.items());
    let is_barycentric = cell.is_simplex() && items.len() == cell.vertex_count();
    if !is_barycentric && items.len() != cell.dimension() {
        let or_barycentric =
            if cell.is_simplex() { format!(", or {} barycentric ones", cell.vertex_count()) } else { String::new() };
        let message = format!("expected {} coordinates{or_barycentric}, and found {}", cell.dimension(), items.len());
        return Err(at.error(message).hint("write a decimal with a point, and a fraction in quotes: \"1/2\""));
    }
    let written: Vec<Number> = items.iter().map(|item| reader.number(*item)).collect::<Result<_>>()?;
    let sum: Number = written.iter().cloned().sum();
    if is_barycentric && !sum.is_one() {
        let slip = items.iter().find_map(|item| decimal_slip(item.text().ok()?.text));
        let error = at.error(format!("barycentric coordinates must sum to 1, and these sum to {sum}"));
        return Err(error.hint(slip.unwrap_or_else(|| "write exact fractions in quotes, such as \"1/3\"".to_owned())));
    }
    let blend = |axis: usize| {
        written.iter().zip(cell.vertices()).map(|(weight, vertex)| weight * &Number::int(vertex[axis].into())).sum()
    };
    let point = if is_barycentric { (0..cell.dimension()).map(blend).collect() } else { written.clone() };
    let range = if cell.is_unit_simplex() {
        "no barycentric coordinate may be negative"
    } else {
        "each coordinate runs from -1 to 1"
    };
    Unknown::node(cell, point)
        .ok_or_else(|| at.error(format!("the node {} is outside the {cell}", tuple(&written))).hint(range))
}

/// A decimal in the text that looks like a rounded fraction.
pub(super) fn decimal_slip(text: &str) -> Option<String> {
    text.split(|c: char| !c.is_ascii_digit() && c != '.').find_map(|word| {
        let places = word.split_once('.')?.1.len();
        let value: f64 = word.parse().ok().filter(|_| (2..40).contains(&places))?;
        let largest_denominator = [3, 12, 30, 100][(places - 2).min(3)];
        let unit = 10f64.powi(-(places.min(15) as i32));
        let fraction = nearby_fraction(value, largest_denominator, 0.7 * unit)?;
        let terminates = (&fraction * &Number::int(1_000_000)).as_i64().is_some();
        (!terminates)
            .then(|| format!("{word} is read exactly as written; if you mean {fraction}, write \"{fraction}\""))
    })
}

/// Notices nodes that fill [0, 1] on each axis of a cell that runs from -1 to 1.
pub(super) fn unit_box_slip(cell: Cell, unknowns: &[Unknown]) -> Option<String> {
    let points: Vec<&[Number]> = unknowns.iter().filter_map(Unknown::point).collect();
    let spans_unit = |axis: usize| {
        points.iter().map(|point| &point[axis]).min().is_some_and(Number::is_zero)
            && points.iter().any(|p| p[axis].is_one())
    };
    (!cell.is_unit_simplex() && (0..cell.dimension()).all(spans_unit)).then(|| {
        format!("all nodes lie in [0, 1], but the {cell} runs over [-1, 1]; if it was written for [0, 1], put (1 + xi)/2 for each xi and 2*x - 1 for each coordinate x")
    })
}
