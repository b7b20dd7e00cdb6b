//! A design from its entry: all bases that meet the wishes, or else the conflict among those.

use super::bases::Bases;
use super::conflict::{Conflict, conflict};
use super::default_member::default_member;
use super::order::Order;
use super::parameters::{FreeParameter, Parametrised, parametrised};
use super::positive::PositiveRegion;
use super::wishes::{Wish, Wishes};
use crate::analysis::check::{CheckId, Verdict, check};
use crate::base::error::{Error, Result};
use crate::base::limits;
use crate::element::{Draft, Element, Parameter};

/// All bases that meet some wishes, or why there is none. Its `Display` and its JSON say what each parameter means.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Design {
    /// Whether any basis meets the wishes.
    pub possible: bool,
    /// The number of free parameters; `None` if it is not possible.
    pub free: Option<usize>,
    /// The family, at its default member. [`Element::with_parameter`] gives the others.
    pub element: Option<Element>,
    /// The checks of the default member.
    pub verdict: Option<Verdict>,
    pub(crate) draft: Draft,
    pub(crate) wishes: Vec<Wish>,
    pub(crate) parameters: Vec<FreeParameter>,
    /// The name and the first unknown of each.
    pub(crate) orbits: Vec<(String, usize)>,
    pub(crate) positive_region: PositiveRegion,
    /// Whether some members are sound, and others need not be.
    pub(crate) only_some_are_sound: bool,
    pub(crate) conflict: Option<Conflict>,
}

/// Finds all bases of a draft's space that are dual to its unknowns and meet the wishes, exactly.
///
/// Wishes that conflict are an answer, and not an error.
///
/// ```
/// use patchlab::{Draft, Wishes, design, spectrum};
///
/// let mut wishes = Wishes::default();
/// wishes.positive = true;
/// let found = design(&Draft::load("Q8")?.in_space("Q2")?, &wishes)?;
/// assert_eq!(found.parameters(), ["corner"]);
/// assert_eq!(spectrum(&found.element.unwrap()).loads[0].load.to_string(), "1/8");
///
/// wishes.degree = Some(2);
/// assert_eq!(design(&Draft::load("Q8")?, &wishes)?.conflict(), ["--degree 2", "--positive"]);
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn design(draft: &Draft, wishes: &Wishes) -> Result<Design> {
    admit_exact(&draft.definition().name, draft.definition().rounded.is_none())?;
    admit_neighbour(wishes)?;
    let list = wishes.listed(draft)?;
    let order = Order::new(draft, &list)?;
    let Some(family) = order.as_ref().and_then(Order::bases) else {
        return Ok(Design { conflict: Some(conflict(draft, &list, order.as_ref())), ..Design::of_none(draft, list) });
    };
    admit_free_count(&family)?;

    let Parametrised { parameters, formulas } = parametrised(&family, &default_member(&family, wishes));
    let with_default =
        |one: &FreeParameter| Parameter { name: one.name.clone(), value: one.default.clone(), is_set: false };
    let element = draft.completed("design", &formulas, parameters.iter().map(with_default).collect())?;
    let verdict = check(&element);
    admit_modes(&verdict, wishes)?;
    let sound_ones = family.sound_ones(wishes.continuity());
    Ok(Design {
        possible: true,
        free: Some(parameters.len()),
        verdict: Some(verdict),
        positive_region: match family.may_have_positive_loads() {
            true => PositiveRegion::of(&element),
            false => PositiveRegion::Nowhere,
        },
        only_some_are_sound: sound_ones.is_some_and(|sound| sound.free_count() < family.free_count()),
        orbits: family.ansatz.orbits.list.iter().map(|orbit| (orbit.name.clone(), orbit.unknowns[0])).collect(),
        element: Some(element),
        parameters,
        ..Design::of_none(draft, list)
    })
}

impl Design {
    /// The names of the free parameters: loads first, named for their orbit.
    pub fn parameters(&self) -> Vec<&str> {
        self.parameters.iter().map(|parameter| parameter.name.as_str()).collect()
    }

    /// A smallest set of the wishes that conflict, each as its flag, such as `--degree 2`. Empty if it is possible.
    pub fn conflict(&self) -> Vec<String> {
        self.conflict.iter().flat_map(|conflict| &conflict.wishes).map(Wish::to_string).collect()
    }

    fn of_none(draft: &Draft, wishes: Vec<Wish>) -> Self {
        Self {
            possible: false,
            free: None,
            element: None,
            verdict: None,
            draft: draft.clone(),
            wishes,
            parameters: Vec::new(),
            orbits: Vec::new(),
            positive_region: PositiveRegion::Nowhere,
            only_some_are_sound: false,
            conflict: None,
        }
    }
}

/// Equations that agree only to some digits would be taken for a conflict.
fn admit_exact(name: &str, is_exact: bool) -> Result<()> {
    if is_exact {
        return Ok(());
    }
    let error = Error::new(format!("a design needs exact numbers, and {name} has rounded decimals"));
    Err(error.hint("write them as fractions or roots, or take them as they are with digits = \"exact\""))
}

pub(super) fn admit_neighbour(wishes: &Wishes) -> Result<()> {
    wishes.with.iter().try_for_each(|neighbour| neighbour.admit_as_joined("--with in a design"))?;
    wishes.with.iter().try_for_each(|neighbour| neighbour.admit_as_merely_mapped("--with in a design"))?;
    wishes.with.iter().try_for_each(|neighbour| admit_exact(neighbour.name(), neighbour.precision().is_exact()))
}

/// The functions of the unknowns are as wished, so only the modes can be the cause.
fn admit_modes(verdict: &Verdict, wishes: &Wishes) -> Result<()> {
    if !wishes.every_mesh || verdict.get(CheckId::EveryMesh).pass == Some(true) {
        return Ok(());
    }
    let error = Error::new("the modes do not hold test A on every mesh, and a design keeps them as they are written");
    Err(error.hint("leave them out, or mend them first with `patchlab repair`"))
}

fn admit_free_count(family: &Bases<'_>) -> Result<()> {
    let count = family.free_count();
    if count <= limits::PARAMETERS {
        return Ok(());
    }
    let limit = limits::PARAMETERS;
    let error = Error::new(format!(
        "the wishes can be met, but leave {count} free parameters, past the limit of {limit} in a file"
    ));
    Err(error.hint("take a smaller space, or add a wish, such as a higher degree"))
}
