//! The ways to lay out the lists of a file with a point in each row.

use super::axes;
use super::entry::{Entry, Form, List, share_digits};
use super::role::Role;
use crate::base::error::{Error, Result};
use crate::base::phrases::{counted, join};
use crate::base::source::Source;
use crate::base::thresholds::ROUGH_TABLE_TOLERANCE;
use crate::cell::Cell;

/// A row may hold barycentric coordinates, a weight and an index: three numbers more than the cell has axes.
const MOST_EXTRA_COLUMNS: usize = 3;

#[derive(Clone, Debug)]
pub(super) struct Grid {
    /// All of one length.
    pub rows: Vec<Vec<Entry>>,
    pub is_by_columns: bool,
    /// Whether only the numbers, by making a rule, can speak for it.
    pub is_guess: bool,
    pub description: String,
}

impl Grid {
    fn new(rows: Vec<Vec<Entry>>, description: impl Into<String>) -> Self {
        Self { rows, is_by_columns: false, is_guess: false, description: description.into() }
    }

    fn by_columns(columns: &[Vec<Entry>], description: impl Into<String>) -> Self {
        let row = |index: usize| columns.iter().map(|column| column[index]).collect();
        Self { is_by_columns: true, ..Self::new((0..columns[0].len()).map(row).collect(), description) }
    }

    pub fn width(&self) -> usize {
        self.rows[0].len()
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = &Entry> + Clone {
        self.rows.iter().map(move |row| &row[column])
    }

    /// Whether all the entries of each column have the same role, as they must.
    fn agrees_with_names(&self) -> bool {
        (0..self.width()).all(|column| self.column(column).all(|entry| entry.role == self.rows[0][column].role))
    }
}

/// The plainest comes first.
pub(super) fn grids(source: &Source, lists: &[List], cell: Cell) -> Result<Vec<Grid>> {
    for list in lists.iter().filter(|list| !(list.holds_weights() && lists.len() > 1)) {
        admit_rows(source, list, cell)?;
    }
    let mut grids = match lists {
        [] => return Err(Error::new(format!("{} has no row of numbers", source.origin))),
        [list] => of_one_list(list, cell),
        _ => of_separate_lists(source, lists, cell)?,
    };
    grids.retain(|grid| grid.agrees_with_names() && grid.width() > cell.dimension());
    for grid in &mut grids {
        for column in 0..grid.width() {
            share_digits(&mut grid.rows, column);
        }
    }
    Ok(grids)
}

fn admit_rows(source: &Source, list: &List, cell: Cell) -> Result<()> {
    let width = list.rows[0].len();
    match list.rows.iter().find(|row| row.len() != width) {
        Some(row) => Err(wrong_width(source, row, width, cell)),
        None => Ok(()),
    }
}

pub(super) fn wrong_width(source: &Source, row: &[Entry], expected: usize, cell: Cell) -> Error {
    let error = Error::new(format!("expected {expected} numbers in this row, and found {}", row.len()));
    let hint = format!("a row is a point of the {cell} and its weight; decimal commas need semicolons");
    row[0].blame(source, error.hint(hint))
}

fn of_one_list(list: &List, cell: Cell) -> Vec<Grid> {
    let mut list = list.clone();
    // A name that all the numbers share says nothing of their columns.
    let first_role = list.rows[0][0].role;
    let is_unnamed = list.rows.iter().flatten().all(|entry| entry.role == first_role);
    for entry in list.rows.iter_mut().flatten().filter(|_| is_unnamed) {
        entry.role = None;
    }
    let widths = cell.dimension() + 1..=cell.dimension() + MOST_EXTRA_COLUMNS;
    let mut grids = vec![Grid::new(list.rows.clone(), "a point in each row")];
    if list.is_flat() {
        let entries = list.entries();
        for width in widths.filter(|&width| entries.len().is_multiple_of(width)) {
            let is_guess = list.form == Form::Lines || width > cell.dimension() + 2;
            grids.extend(flat_layouts(&entries, width, "the list").into_iter().map(|grid| Grid { is_guess, ..grid }));
        }
    } else {
        let is_guess = is_unnamed && list.rows[0].len() <= *widths.end();
        grids.push(Grid { is_guess, ..Grid::by_columns(&list.rows, "a point in each column") });
    }
    grids
}

/// A flat list runs either point by point, or through one column after the other.
fn flat_layouts(entries: &[Entry], width: usize, title: &str) -> Vec<Grid> {
    let chunks = |length: usize| entries.chunks(length).map(<[Entry]>::to_vec).collect::<Vec<_>>();
    let count = entries.len() / width;
    if width == 1 || count == 1 {
        return vec![Grid::new(chunks(width), title)];
    }
    vec![
        Grid::new(chunks(width), format!("{title}, {width} numbers to a point")),
        Grid::by_columns(&chunks(count), format!("{title}, as {width} runs of {count} numbers")),
    ]
}

fn of_separate_lists(source: &Source, lists: &[List], cell: Cell) -> Result<Vec<Grid>> {
    let axes = axes::among_lists(lists, cell.dimension()).unwrap_or_default();
    let lists = &with_axes(lists, &axes)[..];
    let named: Vec<usize> = (0..lists.len()).filter(|&index| lists[index].holds_weights()).collect();
    let names = join(lists.iter().take(8).map(List::title), ", ");
    if named.len() > 1 || lists.len() > cell.dimension() + MOST_EXTRA_COLUMNS {
        let error = Error::new(format!("these lists are more than one rule on the {cell} has: {names}"));
        return Err(lists[lists.len() - 1].rows[0][0].blame(source, error.hint("keep one rule in a file")));
    }
    let could_be_weights = |&index: &usize| lists[index].is_flat() && lists[index].rows[0][0].role.is_none();
    let choices = match list_beside_axes(lists, &axes) {
        _ if !named.is_empty() => named,
        Some(weights) => vec![weights],
        None => [lists.len() - 1, 0].into_iter().filter(could_be_weights).collect(),
    };
    let mut grids: Vec<Grid> = Vec::new();
    for weights in choices {
        // A `t` beside `r` and `s` may also be a third coordinate, in a file that lacks its weights.
        let is_guess = !grids.is_empty() || matches!(lists[weights].rows[0][0].role, Some(Role::Axis(_)));
        grids.extend(joined(lists, weights, cell).into_iter().map(|grid| Grid { is_guess, ..grid }));
    }
    if grids.is_empty() {
        let size = |list: &List| format!("{} has {}", list.title(), counted(list.entries().len(), "number"));
        let sizes = join(lists.iter().map(size), ", ");
        let error = Error::new(format!("the lists do not give a point of the {cell} for each weight: {sizes}"))
            .hint("check --cell; the weights' list may be named `w` or `weights`");
        return Err(lists[lists.len() - 1].rows[0][0].blame(source, error));
    }
    Ok(grids)
}

/// The lists, of which those at these places are the coordinates along each axis.
fn with_axes(lists: &[List], axes: &[usize]) -> Vec<List> {
    let mut lists = lists.to_vec();
    for (axis, &place) in axes.iter().enumerate() {
        for entry in lists[place].rows.iter_mut().flatten() {
            entry.role = Some(Role::Axis(axis));
        }
    }
    lists
}

/// The one list beside those of the axes, if it is as long as they are. It holds the weights, whatever its name.
fn list_beside_axes(lists: &[List], axes: &[usize]) -> Option<usize> {
    let count = lists[0].entries().len();
    let are_alike = lists.iter().all(|list| list.is_flat() && list.entries().len() == count);
    if !are_alike || lists.len() != axes.len() + 1 {
        return None;
    }
    let place = (0..lists.len()).find(|place| !axes.contains(place))?;
    // An `r`, `s` and `t` that sum to 1 are barycentric, and lack their weights.
    let is_named_as_axis = matches!(lists[place].rows[0][0].role, Some(Role::Axis(_)));
    let columns: Vec<Vec<Entry>> = lists.iter().map(List::entries).collect();
    let sum = |row: usize| columns.iter().map(|column| column[row].value).sum::<f64>();
    let sum_to_one = (0..count).all(|row| (sum(row) - 1.0).abs() < ROUGH_TABLE_TOLERANCE);
    (!(is_named_as_axis && sum_to_one)).then_some(place)
}

/// The other lists side by side, and then the weights.
fn joined(lists: &[List], weight_list: usize, cell: Cell) -> Vec<Grid> {
    let others: Vec<&List> = lists.iter().take(weight_list).chain(&lists[weight_list + 1..]).collect();
    let mut weights = lists[weight_list].entries();
    let mut weights_text = format!("the weights from {}", lists[weight_list].title());
    if lists[weight_list].form == Form::Scalar {
        let numbers: usize = others.iter().map(|list| list.entries().len()).sum();
        let count = if others.len() == 1 && others[0].is_flat() {
            numbers / cell.dimension()
        } else if others[0].is_flat() {
            others[0].entries().len()
        } else if others[0].rows.len() <= cell.dimension() + 1 && others[0].rows[0].len() > others[0].rows.len() {
            // A point in each column, as Fortran's `p(2,3)` has them.
            others[0].rows[0].len()
        } else {
            others[0].rows.len()
        };
        weights = vec![weights[0]; count.max(1)];
        weights_text = format!("the weight {} for every point", lists[weight_list].title());
    }
    let mut grids = vec![Grid::new(vec![Vec::new(); weights.len()], "")];
    for list in others {
        let layouts = layouts_of_points(list, weights.len());
        grids = grids.iter().flat_map(|left| layouts.iter().map(|right| side_by_side(left, right))).collect();
    }
    for grid in &mut grids {
        for (row, weight) in grid.rows.iter_mut().zip(&weights) {
            row.push(Entry { role: Some(Role::Weight), ..*weight });
        }
        grid.description = format!("the points from {}; {weights_text}", grid.description);
    }
    grids.retain(|grid| (cell.dimension() + 1..=cell.dimension() + MOST_EXTRA_COLUMNS).contains(&grid.width()));
    grids
}

fn layouts_of_points(list: &List, count: usize) -> Vec<Grid> {
    let title = list.title();
    let entries = list.entries();
    if list.is_flat() {
        let fits = entries.len().is_multiple_of(count);
        return if fits { flat_layouts(&entries, entries.len() / count, &title) } else { Vec::new() };
    }
    let by_rows = Grid::new(list.rows.clone(), format!("the rows of {title}"));
    let by_columns = Grid::by_columns(&list.rows, format!("the columns of {title}"));
    [by_rows, by_columns].into_iter().filter(|grid| grid.rows.len() == count).collect()
}

fn side_by_side(left: &Grid, right: &Grid) -> Grid {
    let rows = left.rows.iter().zip(&right.rows).map(|(left, right)| [&left[..], right].concat()).collect();
    let joint = if left.description.is_empty() { "" } else { ", " };
    let description = format!("{}{joint}{}", left.description, right.description);
    Grid { is_by_columns: left.is_by_columns || right.is_by_columns, ..Grid::new(rows, description) }
}
