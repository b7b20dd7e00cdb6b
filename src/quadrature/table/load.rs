//! From the text of a table to its rule, and to what is known of its faults.

use super::candidates::{self, Stated};
use super::choice::Merit;
use super::code::{self, Language};
use super::comments::{self, Comment};
use super::entry::{List, Listing, Naming};
use super::fit::Fit;
use super::grid::{self, Grid};
use super::reading::{self, Reading, Term};
use super::{asymmetry, blame, choice, describe, latex, lines, row_fault};
use crate::base::error::{Error, Result};
use crate::base::printable::printable;
use crate::base::source::Source;
use crate::cell::Cell;
use crate::quadrature::rule::Rule;
use crate::quadrature::trust::Trust;
use std::path::Path;

impl Rule {
    /// Reads a table of points and weights: plain rows, or arrays as source code has them.
    /// [`Rule::reading`] then says how it was taken.
    pub fn load(cell: Cell, path: impl AsRef<Path>) -> Result<Self> {
        Self::from_table(cell, &Source::read(path.as_ref())?, None)
    }

    /// Reads the text of such a table.
    ///
    /// ```
    /// let rule = patchlab::Rule::parse(patchlab::Cell::Interval, "x = [0.211325, 0.788675]\nw = [0.5, 0.5]")?;
    /// assert!(rule.reading().is_some_and(|reading| reading.contains("[0, 1]")));
    /// assert_eq!(rule.audit_to_its_digits()?.degree, Some(3));
    /// # Ok::<(), patchlab::Error>(())
    /// ```
    pub fn parse(cell: Cell, text: &str) -> Result<Self> {
        Self::from_table(cell, &Source::decode("rule", text.as_bytes())?, None)
    }

    /// `vertices` are those of the cell that the table is for.
    pub(crate) fn from_table(cell: Cell, source: &Source, vertices: Option<&str>) -> Result<Self> {
        let is_latex =
            comments::without_comments(source, Language::Unknown).is_ok_and(|(bare, _)| latex::is_latex(&bare.text));
        let language = if is_latex { Language::Unknown } else { code::language_of(source)? };
        let (source, comments) = match is_latex {
            true => comments::split(&latex::plain(source)?, language)?,
            false => comments::split(source, language)?,
        };
        let stated = Stated::read(cell, &comments, vertices)?;
        let listing = match is_latex {
            true => lines::read(&source, &comments, cell.dimension())?,
            false => listing(&source, &comments, cell, language)?,
        };
        let table = Table { source: &source, cell, listing: &listing, stated: &stated };
        let (rule, header_note) = table.under_best_header()?;
        let mut trust = rule.trust.clone();
        trust.notes = [Vec::from_iter(header_note), listing.notes, stated.notes, trust.notes].concat();
        Ok(Self { name: printable(&source.origin), trust, ..rule })
    }
}

/// The numbers of a file, and what it states about them.
struct Table<'a> {
    source: &'a Source,
    cell: Cell,
    listing: &'a Listing,
    stated: &'a Stated,
}

/// The rule that a table gives under one header, or under none.
struct Trial {
    rule: Rule,
    merit: Merit,
    is_guess: bool,
}

impl Table<'_> {
    /// The rule, and a note on its header. A comment may be prose, such as `# positive weights, interior points`,
    /// so it names the columns only if the usual order does no better.
    fn under_best_header(&self) -> Result<(Rule, Option<String>)> {
        let lists = &self.listing.lists;
        let merit = |trial: &Result<Trial>| trial.as_ref().map_or(Merit::None, |trial| trial.merit);
        let try_header = |header: &Naming| self.trial(&[header.applied_to(&lists[0])]);
        let trials: Vec<_> = self.listing.commented_headers.iter().map(|header| (header, try_header(header))).collect();
        let unnamed = self.trial(lists);
        let Some((header, named)) = choice::first_best(trials.into_iter(), |(_, trial)| merit(trial)) else {
            return Ok((unnamed?.rule, None));
        };
        match unnamed {
            Ok(usual) if !usual.is_guess && usual.merit > merit(&named) => {
                let line = header.line;
                let note = format!("the comment in line {line} is not taken for a header: the usual order fits better");
                Ok((usual.rule, Some(note)))
            }
            _ => Ok((named?.rule, Some(header.note()))),
        }
    }

    fn trial(&self, lists: &[List]) -> Result<Trial> {
        let Self { source, cell, listing, stated } = *self;
        let grids = grid::grids(source, lists, cell)?;
        let all = candidates::readings(cell, &grids, stated, !listing.may_lack_rows);
        let is_broken = |reading: &Reading<'_>| reading.grid.rows.iter().any(|row| reading.columns.is_broken_by(row));
        let (broken, whole): (Vec<_>, Vec<_>) = all.into_iter().partition(is_broken);
        let fault = fault(source, cell, listing, &grids, &broken, &whole);
        let reading = choice::choose(whole, stated)?.ok_or_else(|| fault.clone())?;
        let terms = reading.terms(&reading.grid.rows).ok_or(fault)?;

        let mut trust = examine(source, &reading, &terms);
        trust.notes.extend(describe::one_added_point(&reading, &terms).filter(|_| stated.listed.is_none()));
        let has_rivals = !listing.commented_headers.is_empty();
        Ok(Trial {
            rule: Rule { trust, ..reading::rule_of(cell, &terms) },
            merit: if has_rivals { choice::merit(&reading, stated) } else { Merit::None },
            is_guess: reading.is_guess(),
        })
    }
}

/// How far the table can be trusted, and what is likely wrong with it.
fn examine(source: &Source, reading: &Reading<'_>, terms: &[Term]) -> Trust {
    let fit = Fit::new(reading.cell, terms);
    let asymmetry = asymmetry::find(reading, terms);
    let mut corrections = blame::best_corrections(reading, terms, fit.as_ref(), asymmetry.as_ref());
    // A weight of 0, or two halved weights, would also make up for a doubled row.
    let is_best = |fault: &row_fault::RowFault| corrections.iter().all(|other| other.degree <= fault.degree());
    let row_fault = row_fault::find(reading, terms).filter(is_best);
    if row_fault.is_some() {
        corrections.clear();
    }
    let unnamed_asymmetry = asymmetry.as_ref().filter(|_| corrections.len() != 1);
    let odd_entry = describe::strained_barycentric(source, reading)
        .or_else(|| unnamed_asymmetry.map(|asymmetry| describe::asymmetry(source, reading, asymmetry)));
    Trust {
        tolerance: reading::tolerance_of(reading.cell, terms),
        refutation: fit.and_then(|fit| fit.refutation),
        point_rounding: reading::largest_point_rounding(terms),
        element_digits: None,
        reading: Some(describe::layout(reading)),
        notes: describe::doubts(source, reading, terms, row_fault, !corrections.is_empty()),
        is_asymmetric: asymmetry.is_some(),
        odd_entry,
        suspects: corrections.iter().map(|correction| describe::suspect(source, reading, correction)).collect(),
    }
}

/// The numbers of a file, read as plain text if it is clearly that, and otherwise as code.
fn listing(source: &Source, comments: &[Comment], cell: Cell, language: Language) -> Result<Listing> {
    let plain = lines::read(source, comments, cell.dimension());
    let is_clearly_plain = plain.as_ref().is_ok_and(|plain| !plain.lists.is_empty() && !plain.may_lack_rows);
    let has_data_statement = source.text.lines().any(|line| line.trim_start().to_lowercase().starts_with("data "));
    let may_be_code = source.text.contains(['=', '(', '[', '{']) || has_data_statement;
    let has_open_bracket = source.text.lines().any(|line| !lines::is_balanced(line) && line.contains(['[', '{']));
    let has_only_rows = is_clearly_plain && !source.text.contains(['=', '[', '{']) && !has_data_statement;
    // Rows such as `1./3, 1./3, 1/2,` are written for a compiler, to be included in an array.
    let is_piece_of_array = source.text.contains('.') && source.text.lines().any(|line| line.trim_end().ends_with(','));
    if language.is_compiled() && has_only_rows && !is_piece_of_array {
        let note = || {
            let language = language.name();
            format!("bare rows are read as plain text; {language} would cut a quotient of integers, so that 1/6 is 0")
        };
        let mut plain = plain?;
        plain.notes.extend(divides_integers(&source.text).then(note));
        return Ok(plain);
    }
    let may_divide_integers = language.is_compiled() && source.text.contains('/') && source.text.contains(',');
    if !may_divide_integers && (!may_be_code || (is_clearly_plain && !has_open_bracket)) {
        return plain;
    }
    let has_brackets = source.text.contains(['(', '[', '{']);
    let is_bare_rows = |code: &Listing| !has_brackets && code.lists.iter().all(|list| list.name.is_empty());
    match (code::read(source, language), plain) {
        (Err(error), _) if language != Language::Unknown => Err(error),
        (Ok(code), Ok(plain)) if is_bare_rows(&code) && !plain.lists.is_empty() => Ok(plain),
        (Ok(code), _) if !code.lists.is_empty() => Ok(code),
        // A title with a bracket or an equals sign does not make a file code.
        (_, Ok(plain)) if !plain.lists.is_empty() && !has_open_bracket => Ok(plain),
        (Err(_), Err(error)) if !source.text.contains(['=', '[', '{']) && !has_data_statement => Err(error),
        (code, _) => code,
    }
}

/// Whether a text holds something like `1/6`, with no decimal point on either side.
fn divides_integers(text: &str) -> bool {
    let is_outside_number = |c: char| !c.is_alphanumeric() && c != '.';
    let is_integer = |word: Option<&str>| word.is_some_and(|word| word.parse::<u64>().is_ok());
    text.match_indices('/').any(|(at, _)| {
        is_integer(text[..at].trim_end().rsplit(is_outside_number).next())
            && is_integer(text[at + 1..].trim_start().split(is_outside_number).next())
    })
}

/// The error for a table that has no reading.
fn fault(
    source: &Source,
    cell: Cell,
    listing: &Listing,
    grids: &[Grid],
    broken: &[Reading<'_>],
    whole: &[Reading<'_>],
) -> Error {
    let first_row = &listing.lists[0].rows[0];
    let broken_rows =
        |reading: &Reading<'_>| reading.grid.rows.iter().filter(|row| reading.columns.is_broken_by(row)).count();
    let is_tried = |reading: &&Reading<'_>| !reading.is_guess() || 2 * broken_rows(reading) <= reading.grid.rows.len();
    if let Some(reading) = broken.iter().filter(is_tried).min_by_key(|reading| broken_rows(reading)) {
        return describe::broken_barycentric(source, reading);
    }
    if whole.iter().any(|reading| !reading.is_guess()) {
        let error = Error::new("the rows are not one point of each orbit: two share an orbit, or a size is wrong");
        return first_row[0].blame(source, error.hint("if every point is listed, put `# listed: all` above the table"));
    }
    let has_signed_weight = |grid: &Grid| grid.column(grid.width() - 1).any(|entry| entry.has_both_signs);
    if grids.first().is_some_and(has_signed_weight) {
        return first_row[0].blame(source, Error::new("a weight cannot have both signs"));
    }
    if listing.lists.len() > 1 || first_row.len() == cell.dimension() + 1 {
        let error = Error::new(format!("the numbers do not give points of the {cell}, each with a weight"));
        return first_row[0]
            .blame(source, error.hint("check --cell, the names of the columns, and any `# layout` line"));
    }
    grid::wrong_width(source, first_row, cell.dimension() + 1, cell)
}
