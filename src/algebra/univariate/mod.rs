//! Polynomials in one variable, and their real roots by Sturm's theorem.

mod closed_form;
mod dense;
mod fraction;
mod isolation;

pub(crate) use closed_form::Root;
pub(crate) use dense::Univariate;
pub(crate) use fraction::nearby_fraction;
pub(crate) use isolation::midpoint;
