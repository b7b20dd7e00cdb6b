//! The alphas or loads that a recipe gives by name, and the remainder that makes their sum 1.

use super::removal::{KeptUnknown, Removal};
use crate::algebra::polynomial::PARAMETERS;
use crate::algebra::{Number, Polynomial};
use crate::base::choices::unknown;
use crate::base::error::{Error, Result, refuse};
use crate::base::phrases::join;
use crate::element::class::Class;

/// The corner load of a condensed family.
pub(super) const FAMILY_PARAMETER: &str = "g";

/// An alpha or a load as text. It has no variable but the family's parameter.
pub(super) fn written(value: &Polynomial) -> String {
    value.display(&[FAMILY_PARAMETER; PARAMETERS.start + 1])
}

/// For each kept unknown, its value if the recipe gives one.
pub(super) struct GivenValues(Vec<Option<Polynomial>>);

impl GivenValues {
    /// A value for a node comes before one for its class.
    pub fn new(removal: &Removal<'_>, given: &[(&str, Polynomial)]) -> Self {
        let named = |wanted: &str| given.iter().find(|(name, _)| *name == wanted).map(|(_, value)| value.clone());
        Self(removal.kept.iter().map(|kept| named(kept.name).or_else(|| named(kept.class.name()))).collect())
    }

    /// Refuses a name that is unknown or repeated, and a recipe that leaves out more than one class.
    pub fn of_user(removal: &Removal<'_>, given: &[(String, Number)]) -> Result<Self> {
        let known = known_names(removal);
        let mut constants = Vec::new();
        for (name, number) in given {
            if !known.contains(&name.as_str()) {
                return Err(unknown("class or node", name, &known));
            }
            if constants.iter().any(|(earlier, _)| earlier == name) {
                refuse!("`{name}` is given twice in the recipe");
            }
            constants.push((name.as_str(), Polynomial::constant(number.clone())));
        }

        let values = Self::new(removal, &constants);
        let classes_left_out = classes_of(&values.left_out(removal));
        if classes_left_out.len() > 1 {
            let classes = join(classes_left_out, " and ");
            let error = format!("the recipe leaves out {classes}, and only one class can take the remainder");
            return Err(Error::new(error).hint("give a value to all of them but one"));
        }
        Ok(values)
    }

    /// A value for each kept unknown: those that were left out take equal parts of what is missing from 1.
    /// `noun` says what the values are, in the plural.
    pub fn with_sum_1(self, noun: &str) -> Result<Vec<Polynomial>> {
        let sum: Polynomial = self.0.iter().flatten().cloned().sum();
        let remainder = &Polynomial::one() - &sum;
        let left_out_count = self.0.iter().filter(|value| value.is_none()).count();
        if left_out_count == 0 && !remainder.is_zero() {
            let sum = written(&sum);
            let error = format!("the {noun} sum to {sum}, not to 1, so the partition of unity would be lost");
            return Err(Error::new(error).hint("each node counts once; leave a class out, and it takes the remainder"));
        }
        let equal_part = remainder.scaled(&Number::ratio(1, left_out_count.max(1) as i64));
        Ok(self.0.into_iter().map(|value| value.unwrap_or_else(|| equal_part.clone())).collect())
    }

    fn left_out<'a>(&self, removal: &'a Removal<'a>) -> Vec<&'a KeptUnknown<'a>> {
        removal.kept.iter().zip(&self.0).filter(|(_, value)| value.is_none()).map(|(kept, _)| kept).collect()
    }
}

/// The classes of the kept unknowns, then their own names.
fn known_names<'a>(removal: &Removal<'a>) -> Vec<&'a str> {
    let classes = classes_of(&Vec::from_iter(&removal.kept));
    let class_names = classes.into_iter().map(|class| class.name());
    class_names.chain(removal.kept.iter().map(|kept| kept.name)).collect()
}

/// Each once, from the corners inwards.
fn classes_of(unknowns: &[&KeptUnknown<'_>]) -> Vec<Class> {
    Class::ALL.iter().copied().filter(|&class| unknowns.iter().any(|unknown| unknown.class == class)).collect()
}
