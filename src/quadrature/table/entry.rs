//! The numbers of a table, with the digits to which they are printed.

use super::role::Role;
use crate::base::error::Error;
use crate::base::source::Source;
use crate::base::thresholds::{MOST_PLACES_OF_AN_EXACT_ENTRY, STEP_OF_EXACT_ENTRIES};

/// Past this a power of a coordinate would overflow.
pub(super) const LARGEST: f64 = 1e100;

/// One number of a table.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Entry {
    pub value: f64,
    /// `None` for a whole number or a formula.
    pub decimal: Option<Decimal>,
    /// How far the true value may be: a whole unit of the last place, since some tables are cut and not rounded.
    pub rounding: f64,
    /// Whether `±` stands before it.
    pub has_both_signs: bool,
    /// Whether its type in a program is an integer's: `1` is one, and `1.0` is not.
    pub is_integer: bool,
    pub role: Option<Role>,
    /// Where it starts in the file, in bytes.
    pub offset: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Decimal {
    pub places: i32,
    pub significant_digits: i32,
}

impl Entry {
    pub fn exact(value: f64, offset: usize) -> Self {
        Self { value, offset, ..Self::default() }
    }

    /// Reads a number as any language writes it: `0.5`, `5.d-1`, `0.5_dp`, `0.5f` or `0.5L`.
    pub fn literal(text: &str, offset: usize) -> Option<Self> {
        let text = without_suffix(text).replace(['−', '–'], "-").replace(['d', 'D', 'E', 'q', 'Q'], "e");
        let value = text.parse::<f64>().ok().filter(|value| value.abs() < LARGEST)?;
        let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        let fraction = mantissa.split_once('.').map_or("", |(_, fraction)| fraction);
        let places = (fraction.len() as i32).saturating_sub(exponent.parse().unwrap_or(0));
        if !mantissa.contains('.') {
            return Some(Self::exact(value, offset));
        }
        let digits = mantissa.chars().filter(char::is_ascii_digit).skip_while(|&digit| digit == '0');
        let decimal = Decimal { places, significant_digits: digits.count() as i32 };
        let trailing_zeros = (fraction.len() - fraction.trim_end_matches('0').len()) as i32;
        let is_exact = places.saturating_sub(trailing_zeros) <= MOST_PLACES_OF_AN_EXACT_ENTRY
            || value % STEP_OF_EXACT_ENTRIES == 0.0;
        let rounding = if is_exact { 0.0 } else { 10f64.powi(-places) };
        Some(Self { decimal: Some(decimal), rounding, ..Self::exact(value, offset) })
    }

    pub fn whole_number(&self) -> Option<i64> {
        (self.value.fract() == 0.0 && self.value.abs() < 1e9 && !self.has_both_signs).then_some(self.value as i64)
    }

    pub fn blame(&self, source: &Source, error: Error) -> Error {
        blame_at(source, self.offset, error)
    }
}

fn without_suffix(text: &str) -> &str {
    if let Some((number, kind)) = text.split_once('_') {
        let is_kind = kind.len() < 3 || kind.starts_with(char::is_alphabetic);
        return if is_kind && kind.chars().all(|c| c.is_alphanumeric() || c == '_') { number } else { text };
    }
    ["f64", "f32", "f0", "f", "F", "l", "L", "d", "D"].iter().find_map(|end| text.strip_suffix(end)).unwrap_or(text)
}

/// Whether a text opens as `0.5-01` does, which old Fortran prints and reads for `0.5E-01`.
pub(super) fn lacks_exponent_letter(text: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let Some(fraction) = text.trim_start_matches(['+', '-']).trim_start_matches(is_digit).strip_prefix('.') else {
        return false;
    };
    let Some(exponent) = fraction.trim_start_matches(is_digit).strip_prefix(['+', '-']) else { return false };
    let after = exponent.trim_start_matches(is_digit);
    // `1.0-10*a` and `1.0-10.0` are differences.
    let is_term = after.starts_with(|c: char| c.is_alphabetic() || "._".contains(c))
        || (!exponent.starts_with('0') && after.trim_start_matches(' ').starts_with(['*', '/', '^']));
    exponent.len() - after.len() >= 2 && !is_term
}

pub(super) fn lost_exponent() -> Error {
    Error::new("this is a difference, or an exponent without its letter")
        .hint("write an exponent as in `0.5E-01`, and a difference as in `0.5 - 1`")
}

/// Points an error at the word that starts at this byte.
pub(super) fn blame_at(source: &Source, offset: usize, error: Error) -> Error {
    let rest = source.text.get(offset..).unwrap_or("");
    let length = rest.find(|c: char| c.is_whitespace() || ",;".contains(c)).unwrap_or(rest.len());
    error.placed(source.place(offset..offset + length))
}

pub(super) fn line_at(source: &Source, offset: usize) -> usize {
    source.place(offset..offset).line
}

/// Trusts each decimal of a column as far as the longest: a short one among long ones has only lost its zeros.
pub(super) fn share_digits(rows: &mut [Vec<Entry>], column: usize) {
    let rounded = || rows.iter().map(|row| row[column]).filter(|entry| entry.rounding > 0.0).filter_map(|e| e.decimal);
    let Some(most_places) = rounded().map(|decimal| decimal.places).max() else { return };
    let most_digits = rounded().map(|decimal| decimal.significant_digits).max().unwrap_or(0);
    for entry in rows.iter_mut().map(|row| &mut row[column]) {
        // Among fixed places, 0.000000 may be a small number.
        if let Some(own) = entry.decimal.filter(|own| entry.value != 0.0 || own.places == most_places) {
            // A column has either a fixed number of places or a fixed number of digits.
            let places = most_places.min(own.places.saturating_add(most_digits - own.significant_digits));
            entry.rounding = 10f64.powi(-places.max(own.places));
        }
    }
}

/// An array of a program, or a block of rows in plain text.
#[derive(Clone, Debug, Default)]
pub(super) struct List {
    /// Empty if it has none.
    pub name: String,
    /// Never empty, and neither is a row.
    pub rows: Vec<Vec<Entry>>,
    pub form: Form,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Form {
    #[default]
    Lines,
    Array,
    /// One number, which may be the weight of every point.
    Scalar,
}

impl List {
    pub fn entries(&self) -> Vec<Entry> {
        self.rows.concat()
    }

    pub fn holds_weights(&self) -> bool {
        self.rows.iter().flatten().all(|entry| entry.role == Some(Role::Weight))
    }

    /// Whether it is a single row or a single column.
    pub fn is_flat(&self) -> bool {
        self.rows.len() == 1 || self.rows.iter().all(|row| row.len() == 1)
    }

    pub fn title(&self) -> String {
        if self.name.is_empty() { "a list without a name".to_owned() } else { format!("`{}`", self.name) }
    }
}

/// All the numbers of a file, before it is known what they mean.
#[derive(Debug, Default)]
pub(super) struct Listing {
    pub lists: Vec<List>,
    /// What was left out or assumed on the way.
    pub notes: Vec<String>,
    /// Whether something hints at a lost row, which symmetry must then not make up for.
    pub may_lack_rows: bool,
    /// The comments that could be the header of the one list, the nearest first. Each may also be prose.
    pub commented_headers: Vec<Naming>,
}

/// The roles that a header gives to the columns of a list.
#[derive(Clone, Debug)]
pub(super) struct Naming {
    pub roles: Vec<Option<Role>>,
    pub line: usize,
    pub names: String,
}

impl Naming {
    pub fn applied_to(&self, list: &List) -> List {
        let mut list = list.clone();
        for row in &mut list.rows {
            for (entry, role) in row.iter_mut().zip(&self.roles) {
                entry.role = *role;
            }
        }
        list
    }

    pub fn note(&self) -> String {
        format!("the columns are taken as the header names them, in line {}: {}", self.line, self.names)
    }
}
