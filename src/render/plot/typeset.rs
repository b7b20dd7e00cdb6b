//! Formulas and numbers as a paper prints them. Names of elements and of nodes never come here: they stay text.

use crate::algebra::Number;
use crate::base::phrases::brief;
use crate::render::math::greek::letter;
use crate::render::math::{Math, Sign};

const MINUS: char = '−';
const SUPERSCRIPT_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The name of a coordinate or a parameter: `xi` is ξ and `alpha1` is α1. Any other stays.
pub(super) fn symbol(name: &str) -> String {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    match letter(stem) {
        Some(letter) => format!("{letter}{}", &name[stem.len()..]),
        None => name.to_owned(),
    }
}

/// A number or a polynomial, from the form that the parser reads: `-9/2*xi^2` is −(9/2)ξ².
pub(super) fn formula(text: &str) -> String {
    let mut shown = String::new();
    // Where the factor that is being written starts.
    let mut factor = 0;
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        if let Some((radicand, after)) = rest.strip_prefix("sqrt(").and_then(|inside| inside.split_once(')')) {
            shown += &format!("√{radicand}");
            rest = after;
        } else if first.is_alphabetic() || first == '_' {
            shown += &symbol(take(&mut rest, is_in_a_name));
        } else if first.is_ascii_digit() {
            shown += &take_number(&mut rest);
        } else {
            rest = &rest[first.len_utf8()..];
            match first {
                '^' => shown += &superscript(take(&mut rest, |c| c.is_ascii_digit())),
                '*' => end_factor(&mut shown, factor, rest),
                '-' => shown.push(MINUS),
                other => shown.push(other),
            }
            if matches!(first, '*' | '-' | ' ' | '(') {
                factor = shown.len();
            }
        }
    }
    shown
}

/// A formula of the page, such as a factored jump, with no fraction stacked.
pub(super) fn on_one_line(math: &Math) -> String {
    let as_one = |part: &Math| match part {
        Math::Row(_) => format!("({})", on_one_line(part)),
        _ => on_one_line(part),
    };
    match math {
        Math::Numeral(digits) => digits.clone(),
        Math::Name(name) => symbol(name),
        Math::Sign(sign) => sign_on_one_line(*sign).to_owned(),
        Math::Row(parts) => parts.iter().map(on_one_line).collect(),
        Math::Fraction(above, below) => format!("({}/{})", as_one(above), as_one(below)),
        Math::Root(radicand) => format!("√{} ", as_one(radicand)),
        Math::Power(base, exponent) => {
            let exponent = on_one_line(exponent);
            let sign = if exponent.starts_with(MINUS) { "⁻" } else { "" };
            format!("{}{sign}{}", on_one_line(base), superscript(&exponent))
        }
    }
}

fn sign_on_one_line(sign: Sign) -> &'static str {
    match sign {
        Sign::Plus => " + ",
        Sign::Minus => " − ",
        Sign::Negative => "−",
        Sign::Times => "×",
        Sign::Gap => " ",
        Sign::Slash => "/",
        Sign::Open => "(",
        Sign::Close => ")",
        Sign::Comma => ", ",
        Sign::Equals => " = ",
        Sign::Less => " < ",
        Sign::AtMost => " ≤ ",
        Sign::Greater => " > ",
        Sign::AtLeast => " ≥ ",
    }
}

/// Exact if that is short, and else to three digits.
pub(super) fn short_number(number: &Number) -> String {
    const LONGEST_EXACT: usize = 9;
    let exact = number.to_string();
    if exact.len() <= LONGEST_EXACT { formula(&exact) } else { three_digits(number.to_f64()) }
}

pub(super) fn three_digits(value: f64) -> String {
    formula(&brief(format!("{value:.2e}").parse().unwrap_or(0.0)))
}

/// For a phrase of our own with numbers in it. The hyphen of `edge 1-2` stays.
pub(super) fn signs(phrase: &str) -> String {
    phrase.replace(" -", " −").replace("(-", "(−")
}

fn is_in_a_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Takes the leading characters that are wanted off a text.
fn take<'a>(rest: &mut &'a str, is_wanted: impl Fn(char) -> bool) -> &'a str {
    let (taken, after) = rest.split_at(rest.find(|c| !is_wanted(c)).unwrap_or(rest.len()));
    *rest = after;
    taken
}

/// `2e-7` is 2×10⁻⁷.
fn take_number(rest: &mut &str) -> String {
    let digits = take(rest, |c| c.is_ascii_digit() || c == '.');
    let Some(after) = rest.strip_prefix('e') else { return digits.to_owned() };
    *rest = after.strip_prefix('-').unwrap_or(after);
    let sign = if after.starts_with('-') { "⁻" } else { "" };
    let power = format!("10{sign}{}", superscript(take(rest, |c| c.is_ascii_digit())));
    if digits == "1" { power } else { format!("{digits}×{power}") }
}

fn superscript(digits: &str) -> String {
    digits.chars().filter_map(|c| c.to_digit(10)).map(|digit| SUPERSCRIPT_DIGITS[digit as usize]).collect()
}

/// Factors stand side by side. Brackets or a space keep them apart where they could be misread.
fn end_factor(shown: &mut String, start: usize, mut rest: &str) {
    let is_a_word = |name: &str| name.chars().filter(|c| c.is_alphabetic()).count() > 1;
    let factor = &shown[start..];
    let ends_in_a_root_or_power = factor.contains(['√', '×']) && !factor.ends_with(')');
    let next = symbol(take(&mut rest, is_in_a_name));
    if factor.contains('/') && !factor.contains(')') {
        shown.insert(start, '(');
        shown.push(')');
    } else if is_a_word(factor) || (is_a_word(&next) && next != "sqrt") || ends_in_a_root_or_power {
        shown.push(' ');
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_greek_names_become_letters() {
        assert_eq!(
            ["xi", "zeta0", "omega", "Omega", "xiphoid", "r"].map(symbol),
            ["ξ", "ζ0", "ω", "Ω", "xiphoid", "r"]
        );
    }

    #[test]
    fn formulas_read_as_in_print() {
        for (written, printed) in [
            ("-3*t^3 + 9/2*t^2 - 3/2*t", "−3t³ + (9/2)t² − (3/2)t"),
            ("xi^12*eta", "ξ¹²η"),
            ("-2*corner*side + 1/3", "−2 corner side + 1/3"),
            ("(1 - 6*sqrt(2))*t + sqrt(15)/5*s + sqrt(3)*t^2", "(1 − 6√2)t + (√15/5)s + √3 t²"),
            ("-2.5e-7*t + 1e-10", "−2.5×10⁻⁷ t + 10⁻¹⁰"),
        ] {
            assert_eq!(formula(written), printed);
        }
    }
}
