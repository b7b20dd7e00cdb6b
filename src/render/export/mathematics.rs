//! Formulas in LaTeX. Brackets keep their size, so that TeX may break a line within them.

use super::letters::parameter;
use crate::algebra::Number;
use crate::algebra::form::Form;
use crate::algebra::polynomial::VARIABLE_NAMES;
use crate::render::math::{Math, Sign};

/// The symbol for each of `VARIABLE_NAMES`.
const VARIABLES: [&str; 11] = ["\\xi", "\\eta", "\\zeta", "L_1", "L_2", "L_3", "L_4", "L_5", "L_6", "L_7", "L_8"];
/// In the source; TeX breaks the lines that it sets by itself.
const CHARACTERS_TO_A_LINE: usize = 80;
/// A product with more brackets than this may break between them.
const MOST_UNBROKEN_BRACKETS: usize = 4;

/// With its dollar signs, to stand in text.
pub(super) fn point(coordinates: &[Number]) -> String {
    format!("${}$", latex(&Math::tuple(coordinates.iter().map(Math::number))))
}

pub(super) fn number(value: &Number) -> String {
    latex(&Math::number(value))
}

/// `names` has the name of each variable.
pub(super) fn polynomial(form: &Form, names: &[&str]) -> String {
    latex(&Math::form(form, names))
}

fn latex(math: &Math) -> String {
    match math {
        Math::Numeral(digits) => digits.clone(),
        Math::Name(name) => variable(name),
        Math::Sign(sign) => operator(*sign).to_owned(),
        Math::Row(items) => row(items),
        Math::Fraction(top, bottom) => format!("\\tfrac{{{}}}{{{}}}", latex(top), latex(bottom)),
        Math::Root(radicand) => format!("\\sqrt{{{}}}", latex(radicand)),
        Math::Power(base, exponent) => format!("{}^{{{}}}", latex(base), latex(exponent)),
    }
}

fn row(items: &[Math]) -> String {
    let is_long = items.iter().filter(|item| **item == Sign::Open.into()).count() > MOST_UNBROKEN_BRACKETS;
    let mut source = String::new();
    let mut line_start = 0;
    for (index, item) in items.iter().enumerate() {
        let previous = index.checked_sub(1).map(|before| &items[before]);
        let is_between_brackets = previous == Some(&Sign::Close.into()) && *item == Sign::Open.into();
        let opens_a_term = matches!(item, Math::Sign(Sign::Plus | Sign::Minus));
        if (opens_a_term || is_between_brackets) && source.len() - line_start > CHARACTERS_TO_A_LINE {
            source += "\n ";
            line_start = source.len();
        }
        if is_between_brackets && is_long {
            source += "\\allowbreak";
        }
        // A space ends a command such as \xi.
        let is_a_sign = |math: &Math| matches!(math, Math::Sign(_));
        if previous.is_some_and(|previous| !is_a_sign(previous)) && !is_a_sign(item) && !matches!(item, Math::Root(_)) {
            source += " ";
        }
        source += &latex(item);
    }
    source
}

/// One of our variables, or a name that the author chose.
fn variable(name: &str) -> String {
    match VARIABLE_NAMES.iter().position(|ours| *ours == name) {
        Some(index) => VARIABLES[index].to_owned(),
        None => parameter(name),
    }
}

fn operator(sign: Sign) -> &'static str {
    match sign {
        Sign::Plus => " + ",
        Sign::Minus => " - ",
        Sign::Negative => "-",
        Sign::Times => " \\cdot ",
        Sign::Gap => "\\,",
        Sign::Slash => "/",
        Sign::Open => "(",
        Sign::Close => ")",
        Sign::Comma => ", ",
        Sign::Equals => " = ",
        Sign::Less => " < ",
        Sign::AtMost => " \\le ",
        Sign::Greater => " > ",
        Sign::AtLeast => " \\ge ",
    }
}
