//! The lines that go to a routine and come from it, and what makes an answer well formed.

use crate::base::error::{Error, Result, refuse};
use crate::base::phrases::{counted, join};
use crate::base::printable::shortened;

/// How many numbers an answer must have.
#[derive(Clone, Debug)]
pub(crate) struct Count {
    /// An answer is some groups of this many numbers.
    group: usize,
    most_groups: usize,
    /// What is wanted, in words that follow "where we need".
    wanted: String,
}

impl Count {
    pub fn exactly(count: usize, wanted: impl Into<String>) -> Self {
        Self::in_groups(count, 1, wanted)
    }

    /// From one group up to `most_groups`, and as many on every line.
    pub fn in_groups(group: usize, most_groups: usize, wanted: impl Into<String>) -> Self {
        Self { group, most_groups, wanted: wanted.into() }
    }

    pub(super) fn most(&self) -> usize {
        self.group * self.most_groups
    }

    pub(super) fn admit(&self, answer: &[f64], earlier: &[Vec<f64>]) -> Result<()> {
        let given = counted(answer.len(), "number");
        if let Some(first) = earlier.first().filter(|first| first.len() != answer.len()) {
            refuse!("the routine answers with {given}, and its first answer had {}", first.len());
        }
        if !(1..=self.most()).contains(&answer.len()) || !answer.len().is_multiple_of(self.group) {
            refuse!("the routine answers with {given} on a line, where we need {}", self.wanted);
        }
        match answer.iter().position(|number| !number.is_finite()) {
            Some(index) => refuse!("number {} of the routine's answer is {}", index + 1, answer[index]),
            None => Ok(()),
        }
    }
}

/// With all the digits that it takes to read each number back unchanged.
pub(super) fn written(line: &[f64]) -> String {
    // Adding zero turns -0 into 0.
    join(line.iter().map(|number| format!("{:?}", number + 0.0)), " ")
}

/// The line is given whole, so that the user can feed it to the routine.
pub(crate) fn with_given_line(error: Error, line: &[f64]) -> Error {
    error.note(format!("it was given: {}", written(line)))
}

/// Spaces and commas part the numbers. The brackets of a printed list are passed over.
pub(super) fn read_numbers(line: &str) -> Result<Vec<f64>> {
    if has_decimal_commas(line) {
        let error = Error::new(format!("the routine seems to print decimal commas: `{}`", shortened(line.trim(), 40)));
        return Err(error.hint("print decimal points, as under LC_ALL=C"));
    }
    let is_separator = |character: char| character.is_whitespace() || ",[]".contains(character);
    line.split(is_separator).filter(|word| !word.is_empty()).map(read_number).collect()
}

/// As in `0,25 0,75`, which would else be read as four numbers.
fn has_decimal_commas(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().collect();
    let is_one = |word: &&str| word.matches(',').count() == 1 && word.replace(',', ".").parse::<f64>().is_ok();
    let ends_in_a_digit = |word: &&str| word.ends_with(|last: char| last.is_ascii_digit());
    words.len() > 1 && !line.contains('.') && words.iter().any(|word| is_one(word) && ends_in_a_digit(word))
}

fn read_number(word: &str) -> Result<f64> {
    if let Ok(number) = word.parse().or_else(|_| from_fortran(word).parse()) {
        return Ok(number);
    }
    let error = Error::new(format!("the routine prints `{}`, which is not a number", shortened(word, 40)));
    if word.contains("***") {
        return Err(error.hint("the number is too wide for its Fortran format; ES25.16E3 holds any"));
    }
    Err(error.hint("print only numbers, between spaces or commas; messages can go to standard error"))
}

/// Fortran writes `1.5D+03`, and leaves the letter out before an exponent of three digits: `1.5-103`.
fn from_fortran(word: &str) -> String {
    let Some((mantissa, exponent)) = word.split_at_checked(word.len().saturating_sub(4)) else { return String::new() };
    let lacks_its_letter = exponent.starts_with(['+', '-']) && mantissa.ends_with(|last: char| last.is_ascii_digit());
    if lacks_its_letter && mantissa.contains('.') {
        return format!("{mantissa}e{exponent}");
    }
    word.replace(['d', 'D'], "e")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_read_as_each_language_prints_them() {
        let read = |line: &str| read_numbers(line).unwrap();
        assert_eq!(read("  0.15D+04\t-.5  2.5-103 1.5E-003\r"), [1500.0, -0.5, 2.5e-103, 0.0015]);
        assert_eq!(read("[[1.0, -2.0], [3e-1, 4]]"), [1.0, -2.0, 0.3, 4.0]);
        assert_eq!(read("1,0,-1"), [1.0, 0.0, -1.0]);
        assert_eq!(read("1, 0, -1"), [1.0, 0.0, -1.0]);
    }

    #[test]
    fn what_could_be_misread_is_refused() {
        for line in ["0,25 0,75", "1.000-2.000", "3*0.0", "1.5 ********", "1/3", "N1 = 0.5", "1-100", "ξηζξ"] {
            assert!(read_numbers(line).is_err(), "{line}");
        }
    }

    #[test]
    fn a_written_line_reads_back_unchanged() {
        let line = [0.1 + 0.2, -1e-300, 1e7, 1.0 / 3.0];
        assert_eq!(read_numbers(&written(&line)).unwrap(), line);
    }
}
