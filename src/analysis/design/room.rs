//! Whether a larger space would have room for wishes that cannot be met.

use super::demands::has_loads;
use super::order::Order;
use super::positive::obstacle;
use super::wishes::Wish;
use crate::algebra::linear::{LinearForm, LinearSystem};
use crate::algebra::{Monomial, Polynomial};
use crate::element::Draft;

/// So many degrees above that of the space are tried. A tetrahedron's bubble is three above its vertex functions.
const FURTHER_DEGREES: u32 = 3;
/// The answer is to come at once, so no larger space is tried. Q4 on a brick has this dimension.
const LARGEST_SPACE_TRIED: usize = 125;

#[derive(Clone, Debug)]
pub(crate) enum Room {
    /// The first space that was found to do, by its name.
    In(String),
    /// None up to this one does.
    NotUpTo(String),
    /// The loads would have to be a cubature rule that does not exist.
    InNoSpace,
    NotSought,
}

impl Room {
    /// The space that would do, if one was found.
    pub fn space(&self) -> Option<&str> {
        if let Self::In(name) = self { Some(name) } else { None }
    }
}

/// For wishes that cannot be met in the draft's own space.
pub(super) fn room_for(draft: &Draft, wishes: &[Wish]) -> Room {
    if !has_a_cubature_rule(draft, wishes) {
        return Room::InNoSpace;
    }
    let mut room = Room::NotSought;
    let own_degree = draft.degree_of_the_space();
    for degree in own_degree..=own_degree + FURTHER_DEGREES {
        let dimension = draft.cell().monomial_count(degree);
        if dimension == draft.members().len() || dimension > LARGEST_SPACE_TRIED {
            continue;
        }
        let name = draft.name_of_the_space_of(degree);
        let Ok(order) = draft.in_space(&name).and_then(|larger| Order::new(&larger, wishes)) else { break };
        if order.is_some_and(|order| order.bases().is_some()) {
            return Room::In(name);
        }
        room = Room::NotUpTo(name);
    }
    room
}

/// The mean of `sum of l_i(u) N_i = u` is `sum of l_i(u) q_i = mean of u`. So the loads `q_i` of a basis of degree k
/// are a cubature rule of degree k, whatever its space. Modes may supply the degrees above 1.
fn has_a_cubature_rule(draft: &Draft, wishes: &[Wish]) -> bool {
    let loads: Vec<LinearForm> = (0..draft.unknowns().len()).map(LinearForm::variable).collect();
    let mut system = LinearSystem::default();
    for wish in wishes {
        let is_met = match wish {
            Wish::Degree(degree) => {
                let without_modes = if draft.definition().modes.is_empty() { *degree } else { 1.min(*degree) };
                let fields = Monomial::all_up_to(draft.cell().dimension(), without_modes);
                fields.into_iter().all(|field| system.impose(&integrates(draft, field.into())))
            }
            _ => has_loads(&loads, wish).iter().all(|equation| system.impose(equation)),
        };
        if !is_met {
            return false;
        }
    }
    let must_be_positive = wishes.iter().any(|wish| matches!(wish, Wish::Positive));
    !must_be_positive || obstacle(&Vec::from_iter(loads.iter().map(|load| system.reduced(load)))).is_none()
}

fn integrates(draft: &Draft, field: Polynomial) -> LinearForm {
    let cell = draft.cell();
    let mut sum = LinearForm::zero();
    for (index, unknown) in draft.unknowns().iter().enumerate() {
        sum.add_term(index, &unknown.measure(cell, &field.clone().into()).value());
    }
    sum.equals_number(&cell.mean(&field).value())
}
