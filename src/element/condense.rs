//! Condensation without matrices: an interior node's function is shared out among the others.

use super::definition::{Functions, RoundedInput};
use super::{Definition, Element, Function, Parameter};
use crate::algebra::linear::Matrix;
use crate::algebra::polynomial::PARAMETERS;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::choices::unknown;
use crate::base::error::{Error, Result, refuse};
use crate::base::phrases::join;
use crate::cell::Chart;
use serde::Serialize;

/// How the removed node's function `N0` is shared out: each other function `N` becomes `N + alpha*N0`.
///
/// A name is `corner`, `side`, `face` or `interior` for all unknowns there, or the name of one node.
/// The one class that is left out takes the remainder.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Recipe {
    /// The loads that the new element shall have.
    Spectrum(Vec<(String, Number)>),
    /// The alphas themselves.
    Alpha(Vec<(String, Number)>),
    /// The alphas that keep the highest degree; the smallest such, if there is a choice.
    KeepDegree,
    /// A family whose parameter `g` is the corner load.
    Family,
}

/// A condensed element, and how it was made.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Condensation {
    /// The new element.
    #[serde(skip)]
    pub element: Element,
    /// The name of the removed node.
    pub removed: String,
    pub(crate) alphas: Vec<Share>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Share {
    pub node: String,
    pub class: &'static str,
    pub alpha: String,
    pub load: String,
}

const CLASSES: [&str; 4] = ["corner", "side", "face", "interior"];

/// Removes an interior node. `node` names it; that is needed only among several with none at the centre.
///
/// ```
/// use patchlab::{Element, Recipe, compare, condense};
///
/// let condensed = condense(&Element::load("Q9")?, &Recipe::KeepDegree, None)?;
/// assert!(compare(&condensed.element, &Element::load("Q8")?).same_basis);
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn condense(element: &Element, recipe: &Recipe, node: Option<&str>) -> Result<Condensation> {
    let (cell, removed) = (element.cell(), removed_node(element, node)?);
    let bubble = &element.exact_basis().functions()[removed];
    for facet in cell.facets() {
        let trace = bubble.trace(&Chart::of(cell, facet));
        if !element.precision().vanishes_on_facet(cell, &trace) {
            let trace = element.precision().trimmed(&trace);
            let (trace, place) = (trace.display(Chart::names(facet.dimension)), cell.describe(facet));
            refuse!(
                "{} cannot be removed: its function has the trace {trace} on the boundary, on {place}",
                element.text().describe(removed)
            );
        }
    }
    let loads = element.exact_basis().loads();
    if loads[removed].is_zero() {
        refuse!(
            "{} cannot be removed: it has zero load, so there is none to share out",
            element.text().describe(removed)
        );
    }
    let kept: Vec<usize> = (0..element.unknown_count()).filter(|&index| index != removed).collect();
    let sharing = Sharing { element, removed, kept, loads };
    let constants = |values: &[(String, Number)]| {
        values.iter().map(|(name, v)| (name.clone(), Polynomial::constant(v.clone()))).collect::<Vec<_>>()
    };
    let mut parameters = Vec::new();
    let alphas = match recipe {
        Recipe::Alpha(alphas) => sharing.complete(&constants(alphas), "alphas", false)?,
        Recipe::Spectrum(loads) => sharing.alphas_for(sharing.complete(&constants(loads), "loads", false)?),
        Recipe::KeepDegree => sharing.keeping_degree()?.into_iter().map(Polynomial::constant).collect(),
        Recipe::Family => {
            parameters.push(Parameter { name: "g".to_owned(), value: sharing.default_corner_load()?, is_set: false });
            sharing.alphas_for(sharing.complete(
                &[(CLASSES[0].to_owned(), Polynomial::variable(PARAMETERS.start))],
                "loads",
                true,
            )?)
        }
    };
    sharing.apply(&alphas, parameters)
}

fn removed_node(element: &Element, name: Option<&str>) -> Result<usize> {
    let (cell, unknowns) = (element.cell(), element.unknowns());
    let interior: Vec<usize> = (0..unknowns.len())
        .filter(|&i| unknowns[i].entity == cell.interior() && unknowns[i].point().is_some())
        .collect();
    let names: Vec<&str> = interior.iter().map(|&index| unknowns[index].name.as_str()).collect();
    let is_central =
        |&index: &usize| cell.symmetries().iter().all(|s| unknowns[index].image_among(s, unknowns) == Some(index));
    match (name, interior.as_slice()) {
        (_, []) => refuse!("{} has no interior node to remove", element.name()),
        _ if unknowns.len() == 1 => refuse!("{} has no other unknown to take the load", element.name()),
        (Some(name), _) => names
            .iter()
            .position(|known| *known == name)
            .map(|k| interior[k])
            .ok_or_else(|| unknown("interior node", name, &names)),
        (None, [only]) => Ok(*only),
        (None, _) => interior.iter().copied().find(is_central).ok_or_else(|| {
            Error::new(format!("{} has several interior nodes: {}", element.name(), names.join(", ")))
                .hint("choose one with --node NAME")
        }),
    }
}

struct Sharing<'a> {
    element: &'a Element,
    removed: usize,
    kept: Vec<usize>,
    loads: Vec<Number>,
}

impl Sharing<'_> {
    fn class(&self, index: usize) -> &'static str {
        let entity = self.element.unknowns()[index].entity;
        CLASSES[if entity == self.element.cell().interior() { 3 } else { entity.dimension }]
    }

    /// A value for each kept unknown, summing to 1: those given, and equal shares of the remainder for the rest.
    fn complete(&self, given: &[(String, Polynomial)], what: &str, several_may_share: bool) -> Result<Vec<Polynomial>> {
        let node_name = |index: usize| self.element.unknowns()[index].name.as_str();
        let mut known: Vec<&str> =
            CLASSES.into_iter().filter(|class| self.kept.iter().any(|&i| self.class(i) == *class)).collect();
        known.extend(self.kept.iter().map(|&index| node_name(index)));
        for (position, (name, _)) in given.iter().enumerate() {
            if !known.contains(&name.as_str()) {
                return Err(unknown("class or node", name, &known));
            }
            if given[..position].iter().any(|(earlier, _)| earlier == name) {
                refuse!("`{name}` is given twice in the recipe");
            }
        }
        let lookup = |name: &str| given.iter().find(|(key, _)| key == name).map(|(_, value)| value.clone());
        let mut values: Vec<Option<Polynomial>> =
            self.kept.iter().map(|&i| lookup(node_name(i)).or_else(|| lookup(self.class(i)))).collect();
        let open = |values: &[Option<Polynomial>]| -> Vec<&str> {
            CLASSES
                .into_iter()
                .filter(|class| self.kept.iter().zip(values).any(|(&i, v)| v.is_none() && self.class(i) == *class))
                .collect()
        };
        if open(&values).len() > 1 && !several_may_share {
            let error = Error::new(format!(
                "the recipe leaves out {}, and only one class can take the remainder",
                open(&values).join(" and ")
            ));
            return Err(error.hint("give a value to all of them but one"));
        }
        let sum: Polynomial = values.iter().flatten().cloned().sum();
        let (remainder, takers) = (&Polynomial::one() - &sum, values.iter().filter(|value| value.is_none()).count());
        if takers == 0 && !remainder.is_zero() {
            let error = Error::new(format!(
                "the {what} sum to {}, not to 1, so the partition of unity would be lost",
                sum.display(&named_g())
            ));
            return Err(error.hint("each node counts once; leave a class out, and it takes the remainder"));
        }
        let share = remainder.scaled(&Number::ratio(1, takers.max(1) as i64));
        Ok(values.iter_mut().map(|value| value.take().unwrap_or_else(|| share.clone())).collect())
    }

    fn alphas_for(&self, ordered_loads: Vec<Polynomial>) -> Vec<Polynomial> {
        let alpha = |(&index, load): (&usize, Polynomial)| {
            (&load - &Polynomial::constant(self.loads[index].clone())).scaled(&self.loads[self.removed].inverse())
        };
        self.kept.iter().zip(ordered_loads).map(alpha).collect()
    }

    /// A polynomial stays in the span exactly when the alphas give its value at the removed node from the others.
    fn keeping_degree(&self) -> Result<Vec<Number>> {
        let element = self.element;
        let mut best = None;
        let (mut rows, mut right): (Matrix, Vec<Number>) = Default::default();
        for degree in 0.. {
            let monomials: Vec<Function> =
                Monomial::all_of_degree(element.cell().dimension(), degree).into_iter().map(Into::into).collect();
            if monomials.iter().any(|monomial| !element.exact_basis().reproduces(monomial)) {
                break;
            }
            for monomial in &monomials {
                let mut values = element.exact_basis().measure(monomial);
                right.push(values.remove(self.removed));
                rows.push(values);
            }
            let Some(alphas) = element.precision().least_norm_solution(&rows, &right) else { break };
            best = (degree > 0).then_some(alphas);
        }
        best.ok_or_else(|| {
            let degree = element.degree().map_or("no degree".to_owned(), |degree| format!("degree {degree}"));
            Error::new(format!(
                "no recipe keeps a degree: {} has {degree}, and no choice of alphas reproduces all linear fields",
                element.name()
            ))
        })
    }

    /// The corner load that keeps the degree, or else the one that equal alphas give.
    fn default_corner_load(&self) -> Result<Number> {
        let is_corner = |&index: &usize| self.class(index) == CLASSES[0];
        let Some(position) = self.kept.iter().position(is_corner).filter(|_| !self.kept.iter().all(is_corner)) else {
            refuse!("a family needs corner nodes, and other unknowns to take the remainder");
        };
        let alpha = self
            .keeping_degree()
            .map_or(Number::ratio(1, self.kept.len() as i64), |mut alphas| alphas.swap_remove(position));
        Ok(&self.loads[self.kept[position]] + &(&alpha * &self.loads[self.removed]))
    }

    fn apply(&self, alphas: &[Polynomial], parameters: Vec<Parameter>) -> Result<Condensation> {
        let (element, old) = (self.element, self.element.definition());
        let function = |index: usize| old.with_parameters(&element.exact_basis().formulas()[index], false);
        let shared =
            self.kept.iter().zip(alphas).map(|(&index, alpha)| &function(index) + &(alpha * &function(self.removed)));
        let mut unknowns: Vec<_> = self.kept.iter().map(|&index| element.unknowns()[index].clone()).collect();
        // Moments cannot be named in a file, so all names that were positions become the new positions.
        if unknowns.iter().any(|unknown| unknown.point().is_none()) {
            (1..).zip(&mut unknowns).for_each(|(number, unknown)| unknown.name = format!("{number}"));
        }
        let shown = |value: &Polynomial| value.map_coefficients(|c| element.precision().shown(c)).display(&named_g());
        let share = |(&index, alpha): (&usize, &Polynomial)| Share {
            node: element.text().name_of(index),
            class: self.class(index),
            alpha: shown(alpha),
            load: shown(&(&Polynomial::constant(self.loads[index].clone()) + &alpha.scaled(&self.loads[self.removed]))),
        };
        let removed = element.text().name_of(self.removed);
        // Sharing out one function scales its error by the alphas, and a rounded parameter is now part of the formulas.
        let sizes = alphas.iter().flat_map(Polynomial::terms).map(|(_, alpha)| alpha.to_f64().abs());
        let precision =
            element.precision().magnified(1.0 + sizes.sum::<f64>() + 1.0 / self.loads[self.removed].to_f64().abs());
        let rounded = precision.digits.map(|digits| RoundedInput {
            digits,
            node_error: old.rounded.as_ref().map_or(0.0, |rounded| rounded.node_error),
            change_from_formulas: precision.tolerance,
            changes: Default::default(),
        });
        let definition = Definition {
            rounded,
            name: format!("{}-{}", old.name, if parameters.is_empty() { "condensed" } else { "family" }),
            title: Some(format!("{} with node {removed} condensed out", old.name)),
            functions: if old.has_authors_form(0) {
                Functions::Written(shared.collect())
            } else {
                Functions::Derived(shared.collect())
            },
            modes: (element.unknown_count()..element.exact_basis().function_count()).map(function).collect(),
            unknowns,
            parameters,
            hints: Vec::new(),
            path: None,
            file: None,
            gradients: Vec::new(),
            ..old.clone()
        };
        Ok(Condensation {
            element: Element::new(definition)?,
            removed,
            alphas: self.kept.iter().zip(alphas).map(share).collect(),
        })
    }
}

fn named_g() -> [&'static str; PARAMETERS.start + 1] {
    ["g"; PARAMETERS.start + 1]
}

impl Condensation {
    /// The distinct shares, each with its class or with the nodes that have it.
    pub(crate) fn grouped(&self) -> Vec<(String, &Share)> {
        let mut groups: Vec<Vec<&Share>> = Vec::new();
        for share in &self.alphas {
            match groups
                .iter_mut()
                .find(|g| (g[0].class, &g[0].alpha, &g[0].load) == (share.class, &share.alpha, &share.load))
            {
                Some(group) => group.push(share),
                None => groups.push(vec![share]),
            }
        }
        let label = |group: &[&Share]| match self.alphas.iter().filter(|share| share.class == group[0].class).count()
            == group.len()
        {
            true => group[0].class.to_owned(),
            false => format!("{} {}", group[0].class, join(group.iter().map(|share| &share.node), ", ")),
        };
        groups.iter().map(|group| (label(group), group[0])).collect()
    }
}
