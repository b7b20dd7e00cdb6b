//! Where the languages' arithmetic differs: the division of integers, and Python's lists.

use super::evaluator::Evaluator;
use super::functions::MOST_COPIES;
use super::language::{Language, NAME_THE_LANGUAGE, undecided};
use super::token::{DOUBLE_SLASH, Token};
use super::value::Value;
use crate::base::error::{Error, Result, refuse};
use crate::quadrature::table::entry::{Entry, blame_at};

const USE_AN_ARRAY: &str = "write `np.array([...])` for arithmetic on each number";

pub(super) struct Operand {
    pub value: Value,
    /// Whether Python would take it for a list or a tuple, which `*` repeats and `+` joins.
    pub is_list: bool,
    /// Whether it was repeated or joined, which only Python does.
    pub is_python: bool,
}

impl Operand {
    pub fn new(value: Value, is_list: bool) -> Self {
        Self { is_list: is_list && value.depth() > 0, is_python: false, value }
    }

    /// A number or an array, on which a sign works entry by entry.
    pub fn numbers(value: Value) -> Self {
        Self { value, is_list: false, is_python: false }
    }

    fn python_list(items: Vec<Value>) -> Self {
        Self { value: Value::List(items), is_list: true, is_python: true }
    }
}

impl Evaluator<'_> {
    /// Whether these tokens, if they are Python, give a list and not an array or a number.
    pub fn is_list(&self, tokens: &[Token]) -> bool {
        let has_commas = |inside: &[Token]| inside.iter().any(|token| token.is(','));
        let is_list = |operand: &[Token]| match operand {
            [call, _] => call.is_named(&["list", "tuple"]),
            [only] => match (only.inside("["), only.inside("(")) {
                (Some(inside), _) => self.language == Language::Python || super::items::could_be_python(inside),
                (_, Some(inside)) => has_commas(inside) || self.is_list(inside),
                _ => only.name().is_some_and(|name| self.scope.python_lists.contains(name)),
            },
            _ => false,
        };
        matches!(self.language, Language::Python | Language::Unknown)
            && !tokens.iter().any(|token| token.is('/'))
            && tokens.split(|token| token.is_any("+*")).any(is_list)
    }

    /// `left sign right`. The sign stands at `offset`.
    pub fn apply(&mut self, left: Operand, sign: char, offset: usize, right: Operand) -> Result<Operand> {
        // `.*` is not Python.
        let has_list = (left.is_list || right.is_list) && !self.source.text[offset..].starts_with('.');
        let result = match has_list {
            true => self.on_lists(&left, sign, &right),
            false => Ok(None),
        };
        let result = result.and_then(|list| match list {
            Some(list) => Ok(list),
            None => Ok(Operand::numbers(self.on_numbers(&left.value, sign, offset, &right.value)?)),
        });
        let result = result.map_err(|error| blame_at(self.source, offset, error))?;
        self.scope.count_copies(&result.value)?;
        Ok(result)
    }

    /// `None` if the sign works on each number after all.
    fn on_lists(&self, left: &Operand, sign: char, right: &Operand) -> Result<Option<Operand>> {
        let (list, other) = if left.is_list { (left, right) } else { (right, left) };
        let is_python = self.language == Language::Python || left.is_python || right.is_python;
        let items = list.value.items();
        let number = other.value.single().filter(|_| other.value.depth() == 0);
        match (sign, number) {
            ('+', _) if other.is_list => {
                if !is_python && items.len() > 1 && items.len() == other.value.items().len() {
                    return Err(undecided("Python joins these lists, and MATLAB and Julia add them"));
                }
                Ok(Some(Operand::python_list([items, other.value.items()].concat())))
            }
            ('*', Some(count)) if count.is_integer => {
                if !is_python && items.len() > 1 {
                    return Err(undecided("Python repeats this list, and MATLAB and Julia scale it"));
                }
                let copies = count.value * list.value.entries().len().max(1) as f64;
                if !(1.0..=MOST_COPIES as f64).contains(&copies) {
                    refuse!("a repeated list may have from 1 to {MOST_COPIES} numbers");
                }
                Ok(Some(Operand::python_list(vec![items; count.value as usize].concat())))
            }
            // A number that NumPy computed makes an array of a list, as in `[-1, 1] / np.sqrt(3)`.
            ('/', Some(divisor)) if !divisor.is_integer && divisor.decimal.is_none() => Ok(None),
            (_, Some(_)) if is_python => {
                let message = format!("Python has no `{sign}` between a list and this number");
                Err(Error::new(message).hint(USE_AN_ARRAY))
            }
            _ => Ok(None),
        }
    }

    fn on_numbers(&mut self, left: &Value, sign: char, offset: usize, right: &Value) -> Result<Value> {
        let are_integers = [left, right].iter().all(|value| value.entries().iter().all(|entry| entry.is_integer));
        let result = left.combined(if sign == DOUBLE_SLASH { '/' } else { sign }, right)?;
        let is_whole = result.entries().iter().all(|entry| entry.value.fract() == 0.0);
        let floors = sign == DOUBLE_SLASH && self.language == Language::Python;
        let truncates = are_integers && self.language.is_compiled();
        if !is_whole && (floors || truncates) {
            return Err(self.cut_to_an_integer(left, sign, right));
        }
        if !is_whole && are_integers && self.language == Language::Unknown && sign != '^' {
            let (spelling, others) = if sign == '/' { ("/", "C and Fortran") } else { ("//", "Python") };
            self.note_once("division", offset, || {
                format!("`{spelling}` between integers is taken exactly, unlike in {others}; {NAME_THE_LANGUAGE}")
            });
        }
        let is_integer = are_integers && is_whole && (sign != '/' || self.language.is_compiled());
        result.map(&|entry| Ok(Entry { is_integer, ..entry }))
    }

    fn cut_to_an_integer(&self, left: &Value, sign: char, right: &Value) -> Error {
        let language = self.language.name();
        let (Some(Entry { value: a, .. }), Some(Entry { value: b, .. })) = (left.single(), right.single()) else {
            return Error::new(format!("{language} cuts these quotients to integers")).hint("divide by a real number");
        };
        let real = if self.language.is_fortran() { ".0d0" } else { ".0" };
        let (written, result, mended) = match sign {
            DOUBLE_SLASH => (format!("{a}//{b}"), (a / b).floor(), format!("{a}/{b}")),
            '/' => (format!("{a}/{b}"), (a / b).trunc(), format!("{a}{real}/{b}")),
            _ => (format!("{a}**({b})"), a.powf(b).trunc(), format!("{a}{real}**({b})")),
        };
        // Adding 0 turns -0 into 0.
        let message = format!("`{written}` is {} in {language}, which cuts it to an integer", result + 0.0);
        Error::new(message).hint(format!("write `{mended}`"))
    }
}
