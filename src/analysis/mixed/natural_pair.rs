//! The scalar element that goes with a flux, where none is given.

use crate::algebra::{Monomial, Polynomial};
use crate::base::error::{Error, Result};
use crate::base::phrases::counted;
use crate::element::Element;
use crate::element::lagrange::{discontinuous, lagrange};
use crate::element::vector::{Mapping, VectorElement, VectorField};

/// The discontinuous P(k) or Q(k) that the divergences span on the reference cell.
pub(super) fn span_of_the_divergences(flux: &VectorElement) -> Result<Element> {
    let cell = flux.cell();
    let without_a_pair = |reason: &str| {
        Error::new(format!("mixed-poisson needs a scalar element beside {}, {reason}", flux.label()))
            .hint(format!("give one with --pair: a file, or a name such as discontinuous-{cell}-DEGREE"))
    };
    if flux.mapping() != Mapping::Contravariant {
        return Err(without_a_pair("whose mapping does not keep the divergence"));
    }
    let authors_cell = flux.authors_cell();
    let divergence = |field: &VectorField| VectorField::along(0, 1, authors_cell.divergence(field));
    let divergences: Vec<VectorField> = flux.authors_basis().iter().map(divergence).collect();
    let span = flux.span_of(&divergences);
    let is_spanned_by = |powers: &[Monomial]| {
        let is_in_the_span = |power: &Monomial| span.contains(&VectorField::along(0, 1, Polynomial::from(*power)));
        powers.len() == span.dimension() && powers.iter().all(is_in_the_span)
    };

    let degree = divergences.iter().map(|divergence| divergence.degree_on(cell)).max().unwrap_or(0);
    let of_lagrange = cell.monomials(degree);
    let of_total_degree: Vec<Monomial> = of_lagrange.iter().copied().filter(|power| power.degree() <= degree).collect();
    if is_spanned_by(&of_total_degree) {
        return discontinuous(cell, degree);
    }
    if !is_spanned_by(&of_lagrange) {
        let dimensions = counted(span.dimension(), "dimension");
        return Err(without_a_pair(&format!("whose divergences span {dimensions}, but no P or Q")));
    }
    let mut definition = lagrange(cell, degree)?.definition().clone();
    definition.name = format!("discontinuous Q{degree}");
    definition.is_discontinuous = true;
    Element::new(definition)
}
