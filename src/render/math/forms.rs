//! Where a polynomial's form needs brackets, dots and fraction bars.

use super::greek::{letter_and_subscript, told_apart};
use super::tree::{Math, Sign};
use crate::algebra::form::Form;

impl Math {
    /// `names` has the name of each variable.
    pub fn form(form: &Form, names: &[&str]) -> Self {
        match form {
            Form::Number(value) => Self::number(value),
            Form::Variable(variable) => Self::Name(told_apart(names[*variable], names)),
            Form::Negated(_) => term(form, true, names),
            Form::Sum(terms) => Self::row(terms.iter().enumerate().map(|(index, one)| term(one, index == 0, names))),
            Form::Product(factors) => product(factors, names),
            Form::Quotient(dividend, _) if dividend.variables().is_empty() => factor(form, names),
            // A slash lets a long dividend break across lines.
            Form::Quotient(dividend, divisor) => {
                Self::row([factor(dividend, names), Sign::Slash.into(), single(divisor, names)])
            }
            Form::Power(base, exponent) => single(base, names).raised_to(Self::numeral(exponent)),
        }
    }
}

fn has_a_sign(form: &Form) -> bool {
    match form {
        Form::Number(value) => value.displays_as_a_sum(),
        _ => matches!(form, Form::Sum(_) | Form::Negated(_)),
    }
}

fn term(form: &Form, is_first: bool, names: &[&str]) -> Math {
    let (is_negative, size) = if let Form::Negated(size) = form { (true, &**size) } else { (false, form) };
    let math = Math::form(size, names);
    if has_a_sign(size) { math.bracketed() } else { math }.signed(is_first, is_negative)
}

fn factor(form: &Form, names: &[&str]) -> Math {
    match form {
        Form::Quotient(dividend, divisor) => Math::form(dividend, names).over(Math::form(divisor, names)),
        _ if has_a_sign(form) => Math::form(form, names).bracketed(),
        _ => Math::form(form, names),
    }
}

/// As the base of a power, or after a slash.
fn single(form: &Form, names: &[&str]) -> Math {
    match Math::form(form, names) {
        math @ (Math::Numeral(_) | Math::Name(_)) => math,
        math => math.bracketed(),
    }
}

fn product(factors: &[Form], names: &[&str]) -> Math {
    let mut row: Vec<Math> = Vec::new();
    for next in factors.iter().map(|one| factor(one, names)) {
        match row.last() {
            // Without a dot, 2 and 1/3 would read as a mixed number.
            Some(_) if matches!(opening(&next), Math::Numeral(_) | Math::Fraction(..)) => row.push(Sign::Times.into()),
            Some(last) if is_a_word(last) || is_a_word(&next) => row.push(Sign::Gap.into()),
            _ => {}
        }
        row.push(next);
    }
    Math::row(row)
}

fn opening(math: &Math) -> &Math {
    match math {
        Math::Row(items) => items.first().map_or(math, opening),
        Math::Power(base, _) => opening(base),
        _ => math,
    }
}

fn is_a_word(math: &Math) -> bool {
    matches!(opening(math), Math::Name(name) if letter_and_subscript(name).is_none())
}
