//! The form that an author wrote.

use super::tree::Form;
use crate::algebra::Number;
use crate::algebra::elementary::ElementaryFunction;
use crate::algebra::expression::{Expression, Node};
use crate::algebra::parser::parse;
use crate::algebra::vocabulary::Vocabulary;
use crate::base::source::Snippet;

/// A longer formula was written by a program, and its form is not worth keeping.
const MOST_CHARACTERS: usize = 2000;
const LONGEST_FORM: usize = 200;
const HIGHEST_EXPONENT: u32 = 64;
/// The root of a longer number takes time.
const MOST_BITS_UNDER_A_ROOT: u64 = 32;

/// The form that a variable stands for, if it has one.
type Meaning<'a> = &'a dyn Fn(usize) -> Option<Form>;

impl Form {
    /// The form of a formula that is known to be a polynomial. `None` if it is too long, or too unusual.
    pub fn written(formula: Snippet<'_>, vocabulary: &Vocabulary, meaning: Meaning<'_>) -> Option<Self> {
        if formula.text.len() > MOST_CHARACTERS {
            return None;
        }
        form_of(&parse(formula, vocabulary).ok()?, meaning)
    }

    /// `None` if it is too long to keep. Helpers that use each other can double the length at each step.
    pub fn if_short(self) -> Option<Self> {
        (self.length() <= LONGEST_FORM).then_some(self)
    }
}

fn form_of(expression: &Expression, meaning: Meaning<'_>) -> Option<Form> {
    let form = match &expression.node {
        Node::Number(value) => Form::number(Number::clone(value)),
        Node::Variable(variable) => meaning(*variable)?,
        Node::Sum(terms) => {
            let mut forms = Vec::new();
            for term in terms {
                forms.push(form_of(&term.expression, meaning)?.negated_if(term.is_subtracted));
            }
            Form::sum(forms)
        }
        Node::Product(factors) => {
            let mut product = Form::Number(Number::one());
            for factor in factors {
                let form = form_of(&factor.expression, meaning)?;
                let longer =
                    if factor.divides { product.over(constant(form)?) } else { Form::product([product, form]) };
                product = longer.if_short()?;
            }
            product
        }
        Node::Power { base, exponent } => {
            let Form::Number(exponent) = form_of(exponent, meaning)? else { return None };
            let exponent = u32::try_from(exponent.as_i64()?).ok().filter(|&whole| whole <= HIGHEST_EXPONENT)?;
            form_of(base, meaning)?.power(exponent)
        }
        Node::Call(ElementaryFunction::Sqrt, arguments) => {
            let radicand = constant(form_of(&arguments[0], meaning)?)?.polynomial().value();
            Form::number(root(&radicand)?)
        }
        Node::Call(..) => return None,
    };
    form.if_short()
}

fn constant(form: Form) -> Option<Form> {
    form.variables().is_empty().then_some(form)
}

fn root(radicand: &Number) -> Option<Number> {
    let is_simple = radicand.trusted_digits().is_none() && radicand.bits() <= MOST_BITS_UNDER_A_ROOT;
    is_simple.then(|| radicand.sqrt().ok())?
}
