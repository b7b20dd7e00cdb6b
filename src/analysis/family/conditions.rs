//! The condition on the parameter for each exact check, and for each degree.

use super::critical;
use super::critical_values::{Answer, Critical};
use super::parameter_line::ParameterLine;
use super::parameter_set::{ParameterSet, Values};
use super::symbolic::Family;
use super::valid_map::of_valid_map;
use super::vanishing::of_degree;
use crate::analysis::check::CheckId;
use crate::analysis::checker::Checker;
use crate::base::error::Result;
use crate::element::{Element, Geometry};
use serde::Serialize;

/// Where each exact check holds, and where each degree is reached.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Conditions {
    pub parameter: String,
    pub checks: Vec<Condition<CheckId>>,
    pub degrees: Vec<Condition<u32>>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Condition<T> {
    /// The check, or the degree.
    pub id: T,
    pub holds: ParameterSet,
}

/// The element must have one free parameter, and exact numbers.
pub(crate) fn conditions(element: &Element) -> Result<Conditions> {
    let family = Family::of(element)?;
    Ok(Conditions {
        parameter: family.parameter_name().to_owned(),
        checks: conditions_of_checks(&family),
        degrees: conditions_of_degrees(&family),
    })
}

fn conditions_of_checks(family: &Family<'_>) -> Vec<Condition<CheckId>> {
    let mut conditions = Vec::new();
    let is_isoparametric = family.any_member.definition().geometry == Geometry::Isoparametric;
    let of_the_map = if is_isoparametric { of_valid_map(family) } else { Vec::new() };
    for &id in CheckId::ALL {
        let Some(critical) = critical::of_check(family, id, &of_the_map) else { continue };
        let passes = |member: &Element| match id {
            // This asks where the order is proved, which an open order is not.
            CheckId::FullOrder => Some(Checker::new(member).passes(id)),
            _ => Checker::new(member).run(id).pass(),
        };
        conditions.push(Condition { id, holds: where_it_holds(family, critical, passes) });
    }
    conditions
}

/// From degree 0 up to the first, of 1 or more, that no member reaches.
fn conditions_of_degrees(family: &Family<'_>) -> Vec<Condition<u32>> {
    let mut conditions = Vec::new();
    for degree in 0.. {
        let reaches_it = |member: &Element| Some(member.degree() >= Some(degree));
        let holds = where_it_holds(family, of_degree(family, degree), reaches_it);
        let is_out_of_reach = matches!(holds.values, Values::None);
        conditions.push(Condition { id: degree, holds });
        if is_out_of_reach && degree > 0 {
            break;
        }
    }
    conditions
}

/// For a property that changes only at the roots of `critical`. It is `None` for a member that is undecided.
fn where_it_holds(
    family: &Family<'_>,
    critical: Vec<Critical>,
    property: impl Fn(&Element) -> Option<bool>,
) -> ParameterSet {
    let line = ParameterLine::tested(critical, |value| Answer::of(property(&family.member(value))));
    ParameterSet::of(family.parameter_name(), &line)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// T6, with `a` times the bubble moved from each side function to each corner function. The bubble's mean is 1/60,
    /// so the corner load is a/60 and the side load 1/3 - a/60.
    const T6_WITH_BUBBLES: &str = "
        cell = 'triangle'
        parameters = { a = 1 }
        node = [
            { at = [1, 0, 0], basis = 'L1*(2*L1 - 1) + a*L1*L2*L3', orbit = true },
            { at = ['1/2', '1/2', 0], basis = '4*L1*L2 - a*L1*L2*L3', orbit = true },
        ]";

    #[test]
    fn positive_loads_cost_t6_its_second_degree() {
        let found = conditions(&Element::parse(T6_WITH_BUBBLES).unwrap()).unwrap();
        let of_check = |id| found.checks.iter().find(|check| check.id == id).unwrap().holds.to_string();
        assert_eq!(of_check(CheckId::Conformity), "all a");
        assert_eq!(of_check(CheckId::PositiveLoads), "0 < a < 20");
        let of_degrees: Vec<String> = found.degrees.iter().map(|degree| degree.holds.to_string()).collect();
        assert_eq!(of_degrees, ["all a", "all a", "a = 0", "no a"]);
    }

    #[test]
    fn one_member_is_no_family() {
        let member = Element::parse(T6_WITH_BUBBLES).unwrap().with_parameter("a", "2").unwrap();
        assert!(conditions(&member).unwrap_err().message().contains("has 0 that are free"));
    }
}
