//! A number in brackets after a name.

use super::characters::is_digit;

/// No index with its brackets and colons is longer, so the search for one stays short.
const LONGEST_INDEX: usize = 32;
const BRACKETS: [(&str, &str); 4] = [("[[", "]]"), ("[", "]"), ("(", ")"), ("{", "}")];
/// What stands for a whole axis of an array.
const WHOLE_AXES: [&str; 2] = [":", "..."];

/// `[0]`, `(2)`, `{1}`, `[[1]]`, or a column such as `[:, 0]`.
pub(crate) struct Index<'a> {
    number: &'a str,
    /// Where its closing bracket ends.
    pub end: usize,
}

impl<'a> Index<'a> {
    /// The index that stands next in `text`, from `position` on.
    pub(super) fn at(text: &'a str, position: usize) -> Option<Self> {
        let rest = text[position..].trim_start();
        let start = text.len() - rest.len();
        let (opening, closing) = BRACKETS.into_iter().find(|(opening, _)| rest.starts_with(opening))?;
        let searched = &rest[opening.len()..rest.floor_char_boundary(LONGEST_INDEX)];
        let (inside, _) = searched.split_once(closing)?;

        let mut numbers = inside.split(',').map(str::trim).filter(|part| !WHOLE_AXES.contains(part));
        let number = numbers.next()?;
        if number.is_empty() || numbers.next().is_some() {
            return None;
        }
        // In square brackets `-1`, `1.0` and `1 + 1` are indices too, though of nothing that we know.
        let fits = |c: char| is_digit(c) || (opening == "[" && "-.+*/ ".contains(c));
        let end = start + opening.len() + inside.len() + closing.len();
        number.chars().all(fits).then_some(Self { number, end })
    }

    /// `x[0]` is spelt `x0`. `None` where that would give another name: `N1(2)` is not `N12`.
    pub fn joined_to(&self, word: &str) -> Option<String> {
        let is_whole = self.number.chars().all(is_digit);
        (is_whole && !word.ends_with(is_digit)).then(|| format!("{word}{}", self.number))
    }
}
