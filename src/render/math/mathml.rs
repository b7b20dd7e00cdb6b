//! A formula in MathML Core. That does not break across lines, so a long one is written as several `<math>` elements.

use super::greek::letter_and_subscript;
use super::tree::{Math, Sign};
use crate::base::printable::printable;

/// A line may break before a term once so many characters stand together.
const RUN_BEFORE_A_TERM: usize = 8;
/// The same within brackets, and between two factors.
const RUN_IN_A_PRODUCT: usize = 10;

impl Math {
    pub fn mathml(self) -> String {
        let runs = unbroken_runs(self.into_items());
        runs.iter().map(|run| format!("<math>{}</math>", elements(run))).collect()
    }

    /// Roughly, in characters.
    fn width(&self) -> usize {
        match self {
            Self::Numeral(digits) => digits.len(),
            Self::Name(name) => letter_and_subscript(name).map_or(name.len(), |(_, subscript)| 1 + subscript.len()),
            Self::Sign(_) => 1,
            Self::Row(items) => items.iter().map(Self::width).sum(),
            Self::Fraction(top, bottom) => top.width().max(bottom.width()),
            Self::Root(inner) | Self::Power(inner, _) => inner.width() + 1,
        }
    }
}

fn unbroken_runs(items: Vec<Math>) -> Vec<Vec<Math>> {
    let mut runs = Vec::new();
    let mut run: Vec<Math> = Vec::new();
    let mut open_brackets = 0;
    for item in items {
        let width: usize = run.iter().map(Math::width).sum();
        let may_break = match (run.last(), &item) {
            (_, Math::Sign(Sign::Plus | Sign::Minus)) if open_brackets == 0 => width >= RUN_BEFORE_A_TERM,
            (_, Math::Sign(Sign::Plus | Sign::Minus)) => width >= RUN_IN_A_PRODUCT && !has_just_opened(&run),
            (Some(Math::Sign(Sign::Close)), Math::Sign(Sign::Open)) | (Some(Math::Sign(Sign::Comma)), _) => {
                width >= RUN_IN_A_PRODUCT
            }
            _ => false,
        };
        if may_break {
            runs.push(std::mem::take(&mut run));
        }
        open_brackets += i32::from(item == Sign::Open.into()) - i32::from(item == Sign::Close.into());
        run.push(item);
    }
    runs.push(run);
    runs
}

/// A factor such as `(1 - 2t)` or `(3 L1 - 1)` stays whole.
fn has_just_opened(run: &[Math]) -> bool {
    run.iter().rev().take(3).any(|item| *item == Sign::Open.into())
}

fn elements(items: &[Math]) -> String {
    items.iter().map(element).collect()
}

fn element(math: &Math) -> String {
    match math {
        Math::Numeral(digits) => token("mn", digits),
        Math::Name(name) => identifier(name),
        Math::Sign(sign) => operator(*sign).to_owned(),
        Math::Row(items) => format!("<mrow>{}</mrow>", elements(items)),
        Math::Fraction(top, bottom) => format!("<mfrac>{}{}</mfrac>", element(top), element(bottom)),
        Math::Root(radicand) => format!("<msqrt>{}</msqrt>", element(radicand)),
        Math::Power(base, exponent) => match &**base {
            Math::Name(name) if letter_and_subscript(name).is_some_and(|(_, subscript)| !subscript.is_empty()) => {
                format!("<msubsup>{}{}</msubsup>", name_parts(name).concat(), element(exponent))
            }
            _ => format!("<msup>{}{}</msup>", element(base), element(exponent)),
        },
    }
}

fn identifier(name: &str) -> String {
    match name_parts(name).as_slice() {
        [whole] => whole.clone(),
        parts => format!("<msub>{}</msub>", parts.concat()),
    }
}

/// The letter or the word, and then any subscript.
fn name_parts(name: &str) -> Vec<String> {
    let Some((letter, subscript)) = letter_and_subscript(name) else { return vec![token("mi", name)] };
    let tag = if subscript.chars().all(|c| c.is_ascii_digit()) { "mn" } else { "mtext" };
    let subscript = (!subscript.is_empty()).then(|| token(tag, subscript));
    [token("mi", &letter.to_string())].into_iter().chain(subscript).collect()
}

fn token(tag: &str, text: &str) -> String {
    let text = printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    format!("<{tag}>{text}</{tag}>")
}

/// A sign says which form it has, since it may open a `<math>`. Brackets keep their size: only a maths font has others.
fn operator(sign: Sign) -> &'static str {
    match sign {
        Sign::Plus => r#"<mo form="infix">+</mo>"#,
        Sign::Minus => r#"<mo form="infix">−</mo>"#,
        Sign::Negative => r#"<mo form="prefix">−</mo>"#,
        Sign::Times => "<mo>·</mo>",
        Sign::Gap => r#"<mspace width="0.17em"></mspace>"#,
        Sign::Slash => r#"<mo lspace="0" rspace="0">/</mo>"#,
        Sign::Open => r#"<mo form="prefix" stretchy="false">(</mo>"#,
        Sign::Close => r#"<mo form="postfix" stretchy="false">)</mo>"#,
        Sign::Comma => r#"<mo form="infix">,</mo>"#,
        Sign::Equals => "<mo>=</mo>",
        Sign::Less => "<mo>&lt;</mo>",
        Sign::AtMost => "<mo>≤</mo>",
        Sign::Greater => "<mo>&gt;</mo>",
        Sign::AtLeast => "<mo>≥</mo>",
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::form::Form;
    use crate::algebra::testing::polynomial;

    #[test]
    fn names_are_letters_with_subscripts_or_stay_text() {
        assert_eq!(identifier("xi"), "<mi>ξ</mi>");
        assert_eq!(identifier("lambda2"), "<msub><mi>λ</mi><mn>2</mn></msub>");
        assert_eq!(identifier("c_max"), "<msub><mi>c</mi><mtext>max</mtext></msub>");
        assert_eq!(identifier("<b>&"), "<mi>&lt;b&gt;&amp;</mi>");
    }

    #[test]
    fn a_long_sum_may_break_and_a_short_one_may_not() {
        let pieces = |text: &str| {
            let math = Math::form(&Form::multiplied_out(&polynomial(text)), &["x", "y"]);
            math.mathml().matches("<math>").count()
        };
        assert_eq!(pieces("1 - x"), 1);
        assert!(pieces("(1 + 2*x + 3*y)^5") >= 10);
    }
}
