//! The basis on an element's own unknowns that meets the wishes and is nearest to its own.

use super::bases::Bases;
use super::changes::{Change, changes, squared_distance};
use super::conflict::{Conflict, conflict};
use super::default_member::sound_and_as_wished;
use super::modes::{MendedMode, drop_the_dependent, mended_modes, with_mended_modes};
use super::nearest::admit_freedom;
use super::order::Order;
use super::room::{Room, room_for};
use super::run::admit_neighbour;
use super::unchanged::verdict_if_it_may_stay;
use super::wishes::{Wish, Wishes};
use crate::algebra::{Number, Polynomial};
use crate::analysis::check::{Verdict, check};
use crate::base::error::{Error, Result, refuse};
use crate::element::{Draft, Element, Function};

/// How to repair. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RepairOptions {
    /// What the new basis is to have. From degree 1 up it is also sound, if these allow that.
    pub wishes: Wishes,
    /// The name of the space, such as `P4`. `None` takes all polynomials of the degree that the functions have.
    pub space: Option<String>,
    /// Whether each unknown keeps its load.
    pub keep_spectrum: bool,
}

/// A repaired element, or why there is none. Its `Display` shows the change to each kind of function.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Repair {
    /// Whether any basis meets the wishes.
    pub possible: bool,
    /// How far the new functions are from the old: the root of the sum of their squared L2 distances.
    pub distance: Option<f64>,
    /// The new element.
    pub element: Option<Element>,
    /// Its checks.
    pub verdict: Option<Verdict>,
    pub(crate) draft: Draft,
    pub(crate) wishes: Vec<Wish>,
    pub(crate) squared_distance: Option<Number>,
    /// Empty if nothing has changed.
    pub(crate) changes: Vec<Change>,
    /// Empty if the modes stay as they are.
    pub(crate) modes: Vec<MendedMode>,
    /// It is the nearest only among these, though neither was wished in so many words.
    pub(crate) is_narrowed_to_sound_ones: bool,
    pub(crate) has_the_most_even_loads: bool,
    /// A degree above the new element's that the same wishes allow.
    pub(crate) higher_degree: Option<u32>,
    /// If no basis that meets the wishes is sound: where one would be.
    pub(crate) room_for_a_sound_one: Option<Room>,
    pub(crate) conflict: Option<Conflict>,
}

/// Finds the basis on the same unknowns that meets the wishes and is nearest in L2, exactly.
///
/// A sound element comes back unchanged, unless it lacks something that is wished in so many words.
///
/// ```
/// use patchlab::{Element, RepairOptions, compare, repair};
///
/// let repaired = repair(&Element::load("T7")?, &RepairOptions::default())?;
/// assert!(compare(&repaired.element.unwrap(), &Element::load("T6-bubble")?).same_basis);
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn repair(element: &Element, options: &RepairOptions) -> Result<Repair> {
    let own_draft = Draft::in_the_degree_of(element)?;
    let draft = options.space.as_ref().map_or(Ok(own_draft.clone()), |name| own_draft.in_space(name))?;
    let list = listed_wishes(element, &draft, options)?;
    if let Some(verdict) = verdict_if_it_may_stay(element, &draft, &options.wishes, &list) {
        return Ok(Repair::of_none(draft, list).leaving(element, verdict));
    }
    let wishes = &options.wishes;
    admit_neighbour(wishes)?;
    // The modes stay if the element passes with them, unless its jumps are wished in so many words.
    let has_modes = !draft.definition().modes.is_empty();
    if !has_modes || (wishes.jumps.is_none() && wishes.with.is_none()) {
        let with_its_modes = repair_in(&draft, Vec::new(), element, wishes, list.clone())?;
        if !has_modes || with_its_modes.verdict.as_ref().is_some_and(|verdict| verdict.pass) {
            return Ok(with_its_modes);
        }
    }
    repair_in(&draft, mended_modes(element, &draft, wishes.continuity())?, element, wishes, list)
}

fn repair_in(
    draft: &Draft,
    mut modes: Vec<MendedMode>,
    element: &Element,
    wishes: &Wishes,
    list: Vec<Wish>,
) -> Result<Repair> {
    let draft = with_mended_modes(draft, &modes);
    let order = Order::new(&draft, &list)?;
    let Some(family) = order.as_ref().and_then(Order::bases) else {
        admit_a_conflict(&draft)?;
        return Ok(Repair { conflict: Some(conflict(&draft, &list, order.as_ref())), ..Repair::of_none(draft, list) });
    };
    let is_to_be_sound = wishes.degree_or_default() >= 1;
    let sound_ones = is_to_be_sound.then(|| sound_and_as_wished(&family, wishes)).flatten();
    let lacks_sound_ones = is_to_be_sound && sound_ones.is_none();
    let is_narrowed_to_sound_ones = sound_ones.as_ref().is_some_and(|sound| sound.free_count() < family.free_count());
    let family = sound_ones.unwrap_or(family);
    admit_freedom(family.free_count())?;

    let Nearest { formulas, has_the_most_even_loads } = nearest(&family, element, wishes);
    drop_the_dependent(&mut modes, &formulas);
    let repaired = with_mended_modes(&draft, &modes).completed("repaired", &formulas, Vec::new())?;
    let squared_distance = squared_distance(element, &repaired, &modes);
    let mut repair = Repair::of_none(draft, list);
    if lacks_sound_ones {
        let with_soundness = [&repair.wishes[..], &[Wish::EveryMesh]].concat();
        repair.room_for_a_sound_one = Some(room_for(&repair.draft, &with_soundness));
    }
    if squared_distance.is_zero() && !modes.iter().any(|mode| mode.is_dropped) {
        return Ok(repair.leaving(element, check(element)));
    }
    Ok(Repair {
        possible: true,
        distance: Some(squared_distance.to_f64().sqrt()),
        squared_distance: Some(squared_distance),
        verdict: Some(check(&repaired)),
        changes: changes(&repair.draft, element, &repaired),
        higher_degree: higher_degree(&family, &repaired, wishes),
        element: Some(repaired),
        modes,
        is_narrowed_to_sound_ones,
        has_the_most_even_loads,
        ..repair
    })
}

impl Repair {
    /// A smallest set of the wishes that conflict, each as its flag, such as `--degree 2`. Empty if it is possible.
    pub fn conflict(&self) -> Vec<String> {
        self.conflict.iter().flat_map(|conflict| &conflict.wishes).map(Wish::to_string).collect()
    }

    /// What is known of larger spaces, if this one has no basis as wished, or no sound one.
    pub(crate) fn room(&self) -> Option<&Room> {
        self.conflict.as_ref().map(|conflict| &conflict.room).or(self.room_for_a_sound_one.as_ref())
    }

    fn of_none(draft: Draft, wishes: Vec<Wish>) -> Self {
        Self {
            possible: false,
            distance: None,
            element: None,
            verdict: None,
            draft,
            wishes,
            squared_distance: None,
            changes: Vec::new(),
            modes: Vec::new(),
            is_narrowed_to_sound_ones: false,
            has_the_most_even_loads: false,
            higher_degree: None,
            room_for_a_sound_one: None,
            conflict: None,
        }
    }

    fn leaving(self, element: &Element, verdict: Verdict) -> Self {
        Self {
            possible: true,
            distance: Some(0.0),
            squared_distance: Some(Number::zero()),
            element: Some(element.clone()),
            verdict: Some(verdict),
            ..self
        }
    }
}

fn listed_wishes(element: &Element, draft: &Draft, options: &RepairOptions) -> Result<Vec<Wish>> {
    let mut list = options.wishes.listed(draft)?;
    if options.keep_spectrum {
        if !options.wishes.spectrum.is_empty() {
            refuse!("the spectrum cannot be both kept and given");
        }
        list.insert(1, Wish::KeptSpectrum(element.exact_basis().loads()));
    }
    Ok(list)
}

struct Nearest {
    formulas: Vec<Polynomial>,
    has_the_most_even_loads: bool,
}

/// Positive loads are an open condition, so none is nearest if the nearest of all lacks them. It then gets the most even.
fn nearest(family: &Bases<'_>, element: &Element, wishes: &Wishes) -> Nearest {
    let as_written = |function: &Function| function.polynomial().map_coefficients(Number::taken_as_exact);
    let targets: Vec<Polynomial> = element.exact_basis().nodal_functions().iter().map(as_written).collect();
    let mut nearest = family.clone().nearest_to(&targets);
    let has_the_most_even_loads = wishes.positive && !nearest.may_have_positive_loads();
    if has_the_most_even_loads {
        nearest = family.clone().with_most_even_loads().nearest_to(&targets);
    }
    let formulas = nearest.functions().into_iter().map(|function| function.fixed).collect();
    Nearest { formulas, has_the_most_even_loads }
}

fn higher_degree(family: &Bases<'_>, repaired: &Element, wishes: &Wishes) -> Option<u32> {
    let is_allowed = |&degree: &u32| {
        let bases = family.with(&family.ansatz.has_degree(degree));
        bases.is_some_and(|bases| !wishes.positive || bases.may_have_positive_loads())
    };
    (repaired.degree()? + 1..).take_while(is_allowed).last()
}

/// With rounded nodes, wishes may conflict only because of the rounding.
fn admit_a_conflict(draft: &Draft) -> Result<()> {
    if draft.definition().rounded.as_ref().is_none_or(|rounded| rounded.node_error == 0.0) {
        return Ok(());
    }
    let name = &draft.definition().name;
    let error =
        Error::new(format!("the wishes cannot be met exactly, but the rounded nodes of {name} may be the cause"));
    Err(error.hint("write them as fractions or roots, or take them as they are with digits = \"exact\""))
}
