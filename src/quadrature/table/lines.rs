//! Reads plain text: titles, a header, and then rows of numbers, which may have labels and remarks.

use super::comments::Comment;
use super::entry::{Entry, List, Listing, Naming, blame_at, line_at};
use super::fields::{Fields, Separator, has_decimal, looks_numeric, read_number};
use super::header::Header;
use super::role::Role;
use crate::base::error::{Error, Result};
use crate::base::phrases::{counted, join};
use crate::base::printable::shortened;
use crate::base::source::{Snippet, Source};
use std::ops::Range;

/// A file may have any number of titles, and a page has room for a few notes.
const MOST_TITLES_QUOTED: usize = 5;
/// The table is read once for each comment that could be its header.
const MOST_COMMENTED_HEADERS: usize = 3;
/// What programs print in place of a number.
const PLACEHOLDERS: [&str; 9] = ["nan", "-nan", "inf", "-inf", "infinity", "-infinity", "n/a", "na", "null"];

#[derive(Default)]
struct Reader {
    dimension: usize,
    listing: Listing,
    /// The lines before the first row that could be its header, with their places.
    headers: Vec<(usize, Header)>,
    announced_count: Option<Entry>,
    /// A line such as `weights:`, which names the rows below it.
    list_name: Option<String>,
    follows_blank_line: bool,
    titles_with_numbers: Vec<String>,
    /// The labels and remarks that were left out.
    remarks: Vec<String>,
}

pub(super) fn read(source: &Source, comments: &[Comment], dimension: usize) -> Result<Listing> {
    let whole = source.whole();
    let mut reader = Reader { dimension, ..Reader::default() };
    let needs_semicolons = whole.text.starts_with("sep=;");
    let separator = if needs_semicolons { Separator::Semicolon } else { Separator::Any };
    let first_line = usize::from(whole.text.starts_with("sep="));
    for (number, line) in (1..).zip(whole.text.lines()).skip(first_line) {
        reader.take_line(number, whole.part(line), &Fields::of(line, separator))?;
    }
    reader.leave_out_name_of_rule();
    reader.apply_header(source, comments);
    reader.check_count(source)?;
    Ok(reader.finish())
}

impl Reader {
    fn take_line(&mut self, number: usize, line: Snippet<'_>, fields: &Fields<'_>) -> Result<()> {
        let text = line.text.trim();
        let is_ruler = text.chars().all(|c| "-=_|+: \t".contains(c)) || text == "\\hline";
        if fields.texts.is_empty() || is_ruler {
            self.follows_blank_line = true;
            return Ok(());
        }
        let name = text.trim_end_matches([':', '=', ' ', ',', ';']);
        if name.chars().all(|c| c.is_alphanumeric() || c == '_') && !looks_numeric(name) && Role::of(name).is_some() {
            self.list_name = Some(name.to_owned());
            return Ok(());
        }
        if !self.listing.lists.is_empty() {
            return self.take_row(line, fields);
        }
        if let [count] = fields.texts[..]
            && let Ok(count) = count.parse::<u32>()
            && self.announced_count.is_none()
            && self.list_name.is_none()
        {
            self.announced_count = Some(Entry::exact(count.into(), line.start));
            return Ok(());
        }
        if self.is_first_row(&fields.texts) {
            return self.take_row(line, fields);
        }
        self.list_name = None;
        self.take_title(number, line, &fields.texts);
        Ok(())
    }

    fn take_title(&mut self, number: usize, line: Snippet<'_>, fields: &[&str]) {
        let text = line.text.trim();
        let has_placeholder = fields.iter().any(|field| PLACEHOLDERS.contains(&field.to_lowercase().as_str()));
        if has_placeholder || has_decimal(text) || fields.iter().any(|field| looks_numeric(field)) {
            let is_short = fields.len() <= self.dimension + 1 && !opens_with_word(text);
            let stands_as_row = is_short || !self.headers.is_empty();
            self.listing.may_lack_rows |= has_placeholder || stands_as_row || may_hold_entries(text);
            self.titles_with_numbers.push(format!("line {number} is taken for a title: {}", shortened(text, 50)));
        }
        self.headers.extend(Header::read(fields, self.dimension).map(|header| (line.start, header)));
    }

    fn is_first_row(&self, fields: &[&str]) -> bool {
        let numbers = run_of_numbers(fields);
        let is_mostly_numbers = 2 * fields.iter().filter(|field| looks_numeric(field)).count() > fields.len();
        let has_fraction = fields[numbers.clone()].iter().any(|field| field.contains(['.', ',', '/']));
        let is_under_header = self.headers.last().is_some_and(|(_, header)| header.columns.len() == fields.len());
        is_mostly_numbers
            || (numbers.len() > self.dimension && (numbers.start == 0 || has_fraction))
            || (is_under_header && !numbers.is_empty() && !fields[numbers.start].starts_with('('))
    }

    fn take_row(&mut self, line: Snippet<'_>, fields: &Fields<'_>) -> Result<()> {
        let texts = self.without_remark_columns(&fields.texts);
        let mut numbers = run_of_numbers(&texts);
        let read = |text| read_number(line.part(text), fields.has_decimal_commas);
        // A formula such as `pi/4` or `½` opens as a word does.
        if texts.iter().all(|text| looks_numeric(text) || read(text).is_ok()) {
            numbers = 0..texts.len();
        }
        let label = texts[..numbers.start].join(" ");
        let remark = texts[numbers.end..].join(" ");
        let is_assignment = label.contains('=') && label.contains(['(', '[']);
        if numbers.is_empty() || is_assignment || has_decimal(&label) || !is_balanced(&label) || !is_balanced(&remark) {
            let error = Error::new("this line is not a row of numbers").hint("put # before it if it is a remark");
            return Err(line.blame_all(error));
        }
        let mut row = texts[numbers].iter().map(|text| read(text)).collect::<Result<Vec<_>>>()?;
        // A label such as `w` names a list that runs along the line. `P1` only counts the points.
        let role = Role::of(&label).filter(|role| matches!(role, Role::Axis(_) | Role::Weight));
        for entry in &mut row {
            entry.role = role.filter(|_| !label.contains(char::is_numeric));
        }
        self.remarks.extend(Some(label).filter(|label| !label.is_empty() && row[0].role.is_none()));
        self.remarks.extend(Some(remark).filter(|remark| !remark.is_empty()));
        self.push(row);
        Ok(())
    }

    fn without_remark_columns<'a>(&mut self, fields: &[&'a str]) -> Vec<&'a str> {
        let Some((_, header)) = self.headers.last().filter(|(_, header)| header.columns.len() == fields.len()) else {
            return fields.to_vec();
        };
        // With an index in front and an empty remark, the fields are as many but stand elsewhere.
        let mut kept = Vec::new();
        let is_all_numbers = fields.iter().all(|field| looks_numeric(field));
        for (column, field) in header.columns.iter().zip(fields) {
            if column.is_remark && !is_all_numbers {
                self.remarks.push((*field).to_owned());
            } else {
                kept.push(*field);
            }
        }
        kept
    }

    fn push(&mut self, row: Vec<Entry>) {
        // Under a title such as `Points`, a lone number shows itself to be a count only by the wider row after it.
        if let [list] = &self.listing.lists[..]
            && let [first_row] = &list.rows[..]
            && let [count] = first_row[..]
            && row.len() > 1
            && self.list_name.is_none()
            && count.decimal.is_none()
            && self.announced_count.is_none()
        {
            self.announced_count = Some(count);
            self.listing.lists.clear();
        }
        let last_width = self.listing.lists.last().map(|list| list.rows[0].len());
        let follows_blank_line = std::mem::take(&mut self.follows_blank_line);
        let starts_list = self.list_name.is_some() || (follows_blank_line && last_width != Some(row.len()));
        match self.listing.lists.last_mut() {
            Some(list) if !starts_list => list.rows.push(row),
            _ => {
                let name = self.list_name.take().unwrap_or_default();
                self.listing.lists.push(List { name, rows: vec![row], ..List::default() });
            }
        }
    }

    /// Gives the entries the roles of the last header that fits their rows, or else of their list's name.
    /// A comment may be prose, so it is only kept for a trial.
    fn apply_header(&mut self, source: &Source, comments: &[Comment]) {
        let [list] = &mut self.listing.lists[..] else {
            for list in &mut self.listing.lists {
                let role = Role::of(&list.name);
                for entry in list.rows.iter_mut().flatten() {
                    entry.role = entry.role.or(role);
                }
            }
            return;
        };
        let width = list.rows[0].len();
        let counts_rows = list.rows.iter().all(|row| row[0].whole_number().is_some());
        let naming = |offset: usize, header: &Header| {
            let roles = header.roles(width, counts_rows)?;
            let names = shortened(&join(header.columns.iter().map(|column| &column.name), ", "), 60);
            Some(Naming { roles, line: line_at(source, offset), names })
        };
        if let Some(naming) = self.headers.iter().rev().find_map(|(offset, header)| naming(*offset, header)) {
            *list = naming.applied_to(list);
            self.listing.notes.push(naming.note());
            return;
        }
        let above_rows = comments.iter().rev().filter(|comment| comment.offset < list.rows[0][0].offset);
        let commented = above_rows.filter_map(|comment| {
            let names = comment.text.split_once(':').map_or(comment.text.as_str(), |(_, names)| names);
            let header = Header::read(&Fields::of(names, Separator::Any).texts, self.dimension)?;
            if header.has_remarks() { None } else { naming(comment.offset, &header) }
        });
        self.listing.commented_headers = commented.take(MOST_COMMENTED_HEADERS).collect();
    }

    /// Dunavant prints a rule's degree and its count of points before the first row only.
    fn leave_out_name_of_rule(&mut self) {
        let ([list], Some((_, header))) = (&mut self.listing.lists[..], self.headers.last_mut()) else { return };
        let [first_row, later_rows @ ..] = &mut list.rows[..] else { return };
        let Some(width) = later_rows.first().map(Vec::len).filter(|&width| width < first_row.len()) else { return };
        let extra = first_row.len() - width;
        let has_name = header.columns.len() == first_row.len()
            && header.names_all_after(extra, self.dimension)
            && first_row[..extra].iter().all(|entry| entry.decimal.is_none() && entry.whole_number().is_some())
            && later_rows.iter().all(|row| row.len() == width && row[0].whole_number().is_none());
        if has_name {
            let columns = header.columns.drain(..extra).zip(first_row.drain(..extra));
            let left_out = join(columns.map(|(column, entry)| format!("{} = {}", column.name, entry.value)), ", ");
            self.listing.notes.push(format!("left out, as only the first row has it: {}", shortened(&left_out, 60)));
        }
    }

    fn check_count(&self, source: &Source) -> Result<()> {
        let (Some(count), Some(list)) = (self.announced_count, self.listing.lists.first()) else { return Ok(()) };
        let signed_points = |row: &Vec<Entry>| 2f64.powi(row.iter().filter(|e| e.has_both_signs).count() as i32);
        let width = list.rows[0].len();
        let may_be_by_columns = width > self.dimension + 2 && count.value == width as f64;
        let counts = [list.rows.len() as f64, list.rows.iter().map(signed_points).sum()];
        if may_be_by_columns || counts.contains(&count.value) {
            return Ok(());
        }
        let message = format!(
            "a lone number is taken for the count of points, {}, but {} rows follow",
            count.value,
            list.rows.len()
        );
        Err(blame_at(source, count.offset, Error::new(message)))
    }

    fn finish(mut self) -> Listing {
        let notes = &mut self.listing.notes;
        let unquoted_titles = self.titles_with_numbers.len().saturating_sub(MOST_TITLES_QUOTED);
        notes.extend(self.titles_with_numbers.into_iter().take(MOST_TITLES_QUOTED));
        if unquoted_titles > 0 {
            notes.push(format!("{} with numbers are taken for titles too", counted(unquoted_titles, "more line")));
        }
        if let Some(example) = self.remarks.iter().find(|remark| has_decimal(remark)).or(self.remarks.first()) {
            let count = counted(self.remarks.len(), "remark");
            notes.push(format!("left out: {count}, such as `{}`", shortened(example, 40)));
        }
        self.listing
    }
}

/// Whether a title may be a mistyped row or a line of code. `Table 25.4` is neither.
fn may_hold_entries(title: &str) -> bool {
    let has_long_decimal = title.split('.').skip(1).any(|rest| rest.bytes().take_while(u8::is_ascii_digit).count() > 2);
    has_long_decimal || title.contains('/') || (has_decimal(title) && !opens_with_word(title))
}

fn opens_with_word(title: &str) -> bool {
    title.chars().take(3).all(char::is_alphabetic) && !title.contains(['=', '[', '{'])
}

/// The first unbroken run of numbers. A label may stand before it, and a remark after it.
fn run_of_numbers(fields: &[&str]) -> Range<usize> {
    let start = fields.iter().take_while(|field| !looks_numeric(field)).count();
    start..start + fields[start..].iter().take_while(|field| looks_numeric(field)).count()
}

/// A bracket without its partner belongs to an array, and is no remark.
pub(super) fn is_balanced(text: &str) -> bool {
    text.matches(['(', '[', '{']).count() == text.matches([')', ']', '}']).count()
}
