//! The generated vector elements, `FAMILY-CELL-DEGREE`. The degree is the highest of which the space holds all fields.

use super::definition::VectorDefinition;
use super::family_spaces::{self as spaces, Factors};
use super::field::VectorField;
use super::handle::VectorElement;
use super::mapping::Mapping;
use super::unknown::Quantity;
use super::weights::{Weight, bernstein, bernstein_products, for_each_part, for_one_part, moments};
use crate::algebra::Monomial;
use crate::algebra::expand::degree_too_high;
use crate::base::choices::named_variants;
use crate::base::error::{Error, Result, refuse};
use crate::base::limits;
use crate::cell::{Cell, Entity};
use crate::element::constraint::orthogonal_weights;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    RaviartThomas,
    /// Of the first kind.
    Nedelec,
    BrezziDouglasMarini,
    NedelecOfTheSecondKind,
}

named_variants!(Family, "family", {
    RaviartThomas => "raviart-thomas", Nedelec => "nedelec", BrezziDouglasMarini => "bdm",
    NedelecOfTheSecondKind => "nedelec2",
});

impl Family {
    /// The family with whose name this one starts, as `bdm-triangle-1` and `bdm` do.
    pub fn named_in(name: &str) -> Option<Self> {
        let lower_case = name.to_ascii_lowercase();
        let is_named = |family: &Self| {
            lower_case.strip_prefix(family.name()).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
        };
        Self::ALL.iter().copied().find(is_named)
    }

    pub fn lowest_degree(self) -> u32 {
        match self {
            Self::RaviartThomas | Self::Nedelec => 0,
            Self::BrezziDouglasMarini | Self::NedelecOfTheSecondKind => 1,
        }
    }

    /// The element of a name that starts with the family's.
    pub fn element_named(self, name: &str) -> Result<VectorElement> {
        let is_a_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let cell_and_degree = name.get(self.name().len() + 1..).and_then(|rest| rest.split_once('-'));
        let Some((cell, digits)) = cell_and_degree.filter(|(_, degree)| is_a_number(degree)) else {
            let hint = format!("write {self}-CELL-DEGREE, such as {self}-triangle-{}", self.lowest_degree());
            return Err(Error::new(format!("unknown element `{name}`")).hint(hint));
        };
        let degree = digits.parse().map_err(|_| degree_too_high())?;
        self.element(cell.parse()?, degree).map_err(|error| error.within(name))
    }

    pub fn element(self, cell: Cell, degree: u32) -> Result<VectorElement> {
        self.admit(cell, degree)?;
        let mut definition = VectorDefinition::new(format!("{self}-{cell}-{degree}"), cell, self.mapping());
        definition.title = Some(format!("{} of degree {degree}", self.title(cell)));
        definition.space = self.space(cell, degree);
        if definition.space.len() > limits::ELEMENT_UNKNOWNS {
            return Err(too_many_unknowns());
        }
        for dimension in 1..=cell.dimension() {
            let Some(quantity) = self.quantity_on(cell, dimension) else { continue };
            let Some(shape) = cell.shape_of(Entity { dimension, index: 0 }) else { continue };
            let weights = self.weights(cell, shape, degree);
            definition.unknowns.extend(moments(cell, dimension, quantity, &weights));
        }
        VectorElement::new(definition)
    }

    fn admit(self, cell: Cell, degree: u32) -> Result<()> {
        if cell.dimension() == 1 {
            refuse!("a vector element is for a plane or a solid cell, and not for an interval");
        }
        if degree < self.lowest_degree() {
            refuse!("this family starts at degree {}", self.lowest_degree());
        }
        if degree >= limits::DEGREE {
            return Err(degree_too_high());
        }
        let complete_fields = cell.dimension() * Monomial::all_up_to(cell.dimension(), degree).len();
        if complete_fields > limits::ELEMENT_UNKNOWNS { Err(too_many_unknowns()) } else { Ok(()) }
    }

    fn mapping(self) -> Mapping {
        match self {
            Self::RaviartThomas | Self::BrezziDouglasMarini => Mapping::Contravariant,
            Self::Nedelec | Self::NedelecOfTheSecondKind => Mapping::Covariant,
        }
    }

    fn title(self, cell: Cell) -> &'static str {
        match (self, cell) {
            (Self::RaviartThomas, _) => "Raviart and Thomas's H(div) element",
            (Self::Nedelec, _) => "Nedelec's first H(curl) element",
            (Self::BrezziDouglasMarini, Cell::Hexahedron) => "Arnold and Awanou's serendipity H(div) element",
            (Self::BrezziDouglasMarini, _) => "Brezzi, Douglas and Marini's H(div) element",
            (Self::NedelecOfTheSecondKind, _) if cell.is_simplex() => "Nedelec's second H(curl) element",
            (Self::NedelecOfTheSecondKind, _) => "Arnold and Awanou's serendipity H(curl) element",
        }
    }

    fn space(self, cell: Cell, k: u32) -> Vec<VectorField> {
        match (self, cell.is_simplex()) {
            (Self::RaviartThomas, true) => spaces::raviart_thomas(&Factors::powers(cell.dimension(), k)),
            (Self::RaviartThomas, false) => spaces::tensor_product(cell, k + 1, k),
            (Self::Nedelec, true) => spaces::nedelec(&Factors::powers(cell.dimension(), k)),
            (Self::Nedelec, false) => spaces::tensor_product(cell, k, k + 1),
            (Self::BrezziDouglasMarini | Self::NedelecOfTheSecondKind, true) => spaces::complete(cell.dimension(), k),
            (Self::BrezziDouglasMarini, false) => spaces::serendipity_div(cell, k),
            (Self::NedelecOfTheSecondKind, false) => spaces::serendipity_curl(cell, k),
        }
    }

    /// What the moments on the entities of one dimension take; `None` if there are none.
    fn quantity_on(self, cell: Cell, dimension: usize) -> Option<Quantity> {
        match self.mapping() {
            _ if dimension == cell.dimension() => Some(Quantity::Value),
            Mapping::Covariant => Some(Quantity::Tangent),
            _ => (dimension + 1 == cell.dimension()).then_some(Quantity::Normal),
        }
    }

    /// The weights on an entity of this shape. A set whose degree would be negative is empty.
    fn weights(self, cell: Cell, shape: Cell, k: u32) -> Vec<Weight> {
        let d = shape.dimension();
        let below = |drop: usize, set: &dyn Fn(u32) -> Vec<Weight>| k.checked_sub(drop as u32).map_or(Vec::new(), set);
        let complete = |degree: u32| for_each_part(&bernstein(shape, degree), d);
        let factors = |degree: u32| Factors::for_weights(shape, degree);
        let legendre = |degree: u32| orthogonal_weights(shape, shape.interior(), 0, degree);
        let complete_on_a_box = |degree: u32| for_each_part(&legendre(degree), d);

        let is_scalar = d == 1 || (self.mapping() == Mapping::Contravariant && shape != cell);
        match (self, shape.is_simplex()) {
            (Self::BrezziDouglasMarini, false) if is_scalar => for_each_part(&legendre(k), 1),
            _ if is_scalar => for_each_part(&bernstein(shape, k), 1),
            (Self::RaviartThomas, true) => below(1, &complete),
            (Self::RaviartThomas, false) => below(1, &|lower| tensor_weights(d, lower, k)),
            (Self::Nedelec, true) => below(d - 1, &complete),
            (Self::Nedelec, false) => below(1, &|lower| tensor_weights(d, k, lower)),
            (Self::BrezziDouglasMarini, true) => below(2, &|lower| as_weights(spaces::nedelec(&factors(lower)))),
            (Self::BrezziDouglasMarini, false) => below(2, &complete_on_a_box),
            (Self::NedelecOfTheSecondKind, true) => {
                below(d, &|lower| as_weights(spaces::raviart_thomas(&factors(lower))))
            }
            (Self::NedelecOfTheSecondKind, false) => below(2 * (d - 1), &complete_on_a_box),
        }
    }
}

/// On a box: the weight of each part has one degree along its own axis, and another across it.
fn tensor_weights(dimension: usize, along: u32, across: u32) -> Vec<Weight> {
    let mut weights = Vec::new();
    for part in 0..dimension {
        let degrees: Vec<u32> = (0..dimension).map(|axis| if axis == part { along } else { across }).collect();
        weights.extend(bernstein_products(&degrees).into_iter().map(|weight| for_one_part(part, dimension, weight)));
    }
    weights
}

fn as_weights(fields: Vec<VectorField>) -> Vec<Weight> {
    fields.iter().map(VectorField::polynomials).collect()
}

fn too_many_unknowns() -> Error {
    Error::new("this passes the limit of 1,000 unknowns in one element")
}
