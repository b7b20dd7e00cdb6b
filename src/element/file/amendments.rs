//! Lines that a file may lack, found by trying them: which names are barycentric and in what order, another reference
//! cell, fewer digits, or a basis that is not nodal.

use super::doubts::{Doubts, Reading, UsedName};
use super::reader;
use super::reference_cell::{other_usual_vertices, vertices_line};
use crate::algebra::Number;
use crate::algebra::decimal::SHORTEST_LIKELY_ROUNDED;
use crate::algebra::indices::indexed_name;
use crate::base::error::Error;
use crate::base::phrases::join;
use crate::base::source::Source;
use crate::base::thresholds::LONG_DECIMAL;
use crate::cell::{Cell, permutations};
use crate::element::definition::Definition;
use crate::element::{Element, Function};
use std::sync::Arc;

/// Each line on trial reads the whole file again, which must stay quick.
const LONGEST_FILE_ON_TRIAL: usize = 64 << 10;
/// Steps down from the digits of a double, to those of single precision.
const DIGITS_ON_TRIAL: [usize; 5] = [13, 12, 10, 8, 7];

fn on_trial(source: &Arc<Source>, name: &str, line: &str) -> Option<Definition> {
    let reading = Reading { amendment: Some(line), ..Reading::default() };
    (source.text.len() <= LONGEST_FILE_ON_TRIAL)
        .then(|| reader::read(source, name, reading, &mut Doubts::default()).ok())?
}

/// For a file with names that mean nothing yet: the error, with the line that gives them the likeliest meaning.
pub(super) fn with_the_line_to_add(error: Error, source: &Arc<Source>, doubts: &Doubts) -> Error {
    let Some(cell) = doubts.cell.filter(|_| doubts.has_unsettled_names) else { return error };
    let names = distinct(&doubts.used_names);
    let mut lines = naming_lines("coordinates", cell.dimension(), &names, doubts);
    if cell.is_simplex() {
        lines.extend(naming_lines("barycentric", cell.vertex_count(), &names, doubts));
    }

    // Beside names of ours, an unknown one may as well be a slip or a helper, so then only a perfect fit is offered.
    let may_be_a_slip = names.iter().any(|name| name.is_known) && names.iter().any(|name| !name.is_known);
    let mut best: Option<(usize, String)> = None;
    for line in lines {
        let Some(element) = on_trial(source, "", &line).and_then(|definition| Element::new(definition).ok()) else {
            continue;
        };
        if element.exact_basis().duality_defect().is_none() {
            best = Some((usize::MAX, line));
            break;
        }
        let fit = functions_that_are_one_at_home(&element);
        if !may_be_a_slip && best.as_ref().is_none_or(|(best_fit, _)| fit > *best_fit) {
            best = Some((fit, line));
        }
    }
    match best {
        Some((_, line)) => {
            error.hint(format!("if these are your coordinates, add the line {line}; a helper goes under [let]"))
        }
        None => error,
    }
}

fn functions_that_are_one_at_home(element: &Element) -> usize {
    let at_home = element
        .unknowns()
        .iter()
        .zip(element.exact_basis().functions())
        .map(|(unknown, f)| unknown.measure(element.cell(), f));
    at_home.filter(|value| element.precision().are_equal(&value.value(), &Number::one())).count()
}

/// The elements that the file would give with one more line, each with that line. They are read as they are asked for.
pub(crate) fn amended_elements(element: &Element) -> impl Iterator<Item = (String, Element)> {
    let definition = element.definition();
    let lines = definition.file.as_ref().map(|source| likely_lines(element, source)).unwrap_or_default();
    lines.into_iter().filter_map(move |line| {
        let mut amended = on_trial(definition.file.as_ref()?, &definition.name, &line)?;
        for (parameter, own) in amended.parameters.iter_mut().zip(&definition.parameters).filter(|(_, own)| own.is_set)
        {
            *parameter = own.clone();
        }
        Some((line, Element::new(amended).ok()?))
    })
}

fn likely_lines(element: &Element, source: &Arc<Source>) -> Vec<String> {
    let cell = element.cell();
    if source.text.len() > LONGEST_FILE_ON_TRIAL {
        return Vec::new();
    }
    let mut doubts = Doubts::default();
    _ = reader::read(source, "", Reading::default(), &mut doubts);

    let mut lines = Vec::new();
    let is_dual = element.exact_basis().duality_defect().is_none();
    if cell.is_simplex() && !is_dual {
        lines.extend(naming_lines("barycentric", cell.vertex_count(), &distinct(&doubts.used_names), &doubts));
    }
    if element.definition().notation.authors_cell.is_none() && (!is_dual || may_lack_its_box(cell, &doubts)) {
        lines.push(vertices_line(&other_usual_vertices(cell)));
    }
    lines.extend(fewer_digits(element, &doubts).into_iter().map(|digits| format!("digits = {digits}")));
    // It comes last, and is not tried where it would only hide a slip.
    if !is_dual && !looks_meant_to_be_nodal(element) {
        lines.push("nodal = false".to_owned());
    }
    lines
}

/// Whether all functions, or all but one, are seen by a single unknown. That is a nodal basis with a wrong order, a wrong
/// factor or one wrong formula. In a Bernstein or hierarchical basis, each vertex's function is seen by several.
fn looks_meant_to_be_nodal(element: &Element) -> bool {
    let basis = element.exact_basis();
    let precision = element.precision();
    let is_seen_by_several =
        |function: &&Function| basis.measure(function).iter().filter(|value| !precision.is_zero(value)).count() > 1;
    basis.nodal_functions().iter().filter(is_seen_by_several).count() <= 1
}

fn may_lack_its_box(cell: Cell, doubts: &Doubts) -> bool {
    !cell.is_unit_simplex() && doubts.may_be_on_the_unit_box
}

/// Falling. A file with short decimals is tried at their own lengths, and one with long decimals at fewer digits.
fn fewer_digits(element: &Element, doubts: &Doubts) -> Vec<usize> {
    let own = element.precision().digits.map_or(usize::MAX, usize::from);
    let has_long_decimals = doubts.decimal_lengths.iter().any(|&length| length >= LONG_DECIMAL);
    let mut digits: Vec<usize> =
        doubts.decimal_lengths.iter().copied().filter(|&length| length < LONG_DECIMAL).collect();
    digits.extend(DIGITS_ON_TRIAL.into_iter().filter(|_| has_long_decimals));
    digits.retain(|count| (SHORTEST_LIKELY_ROUNDED..own).contains(count));
    digits.sort_unstable_by(|a, b| b.cmp(a));
    digits.dedup();
    digits
}

/// Each name once, in the order of stems and indices.
fn distinct(names: &[UsedName]) -> Vec<UsedName> {
    let mut names = names.to_vec();
    names.sort_by(|a, b| (&a.stem, a.index).cmp(&(&b.stem, b.index)));
    names.dedup_by(|a, b| a.stem == b.stem && a.index == b.index);
    names
}

/// Lines such as `barycentric = ["l3", "l1", "l2"]`: each likely set of `count` names, in each order.
fn naming_lines(key: &str, count: usize, names: &[UsedName], doubts: &Doubts) -> Vec<String> {
    let mut sets: Vec<Vec<String>> = Vec::new();
    if names.len() == count {
        sets.push(names.iter().map(|name| name.spelling.clone()).collect());
    }
    let with_one_stem =
        names.chunk_by(|a, b| a.stem == b.stem).filter(|group| sets.is_empty() || group.len() < names.len());
    let completed_sets: Vec<Vec<String>> = with_one_stem.filter_map(|group| completed(group, count)).take(2).collect();
    sets.extend(completed_sets);

    // A space is solved for, and so fits any order.
    let mut orders = permutations(count);
    orders.sort();
    orders.truncate(if doubts.has_a_space { 1 } else { usize::MAX });
    let line = |set: &Vec<String>, order: &Vec<usize>| {
        format!("{key} = [{}]", join(order.iter().map(|&k| format!("\"{}\"", set[k])), ", "))
    };
    sets.iter().flat_map(|set| orders.iter().map(|order| line(set, order))).collect()
}

/// All `count` names with this stem, of which a file with orbits uses only some.
fn completed(group: &[UsedName], count: usize) -> Option<Vec<String>> {
    let first = group.first()?.index?.min(1);
    let fits = group.last()?.index? < first + count;
    fits.then(|| (first..first + count).map(|index| indexed_name(&group[0].stem, index, group[0].style)).collect())
}
