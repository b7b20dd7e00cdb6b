//! The pages of the exact results.

use super::{Describe, degree_text};
use crate::analysis::family::Conditions;
use crate::analysis::spectrum::symbolic_loads;
use crate::base::phrases::{counted, join, tuple};
use crate::base::thresholds::LARGEST_ROUNDING_DEFECT;
use crate::render::page::{Page, Text, formula, judged, verdict, yes_or_no};
use crate::{Check, Comparison, Condensation, Element, Jumps, Spectrum, Verdict};

pub(crate) fn shown_basis(element: &Element, symbolic: bool) -> Vec<String> {
    if symbolic {
        (0..element.exact_basis().function_count())
            .map(|index| element.text().display(&element.text().shown_function(index, true)))
            .collect()
    } else {
        element.basis()
    }
}

fn place(element: &Element, index: usize) -> Text {
    formula(
        element.unknowns().get(index).map_or("internal mode".to_owned(), |unknown| unknown.place(element.notation())),
    )
}

/// Such as `triangle, 7 unknowns`.
pub(crate) fn outline(element: &Element) -> String {
    let modes = if element.exact_basis().mode_count() > 0 {
        format!(" and {}", counted(element.exact_basis().mode_count(), "internal mode"))
    } else {
        String::new()
    };
    format!("{}, {}{modes}", element.cell(), counted(element.unknown_count(), "unknown"))
}

fn reference_cell(element: &Element) -> String {
    format!("reference cell: {}", join(element.notation().vertices().iter().map(tuple), " "))
}

/// What a result rests on, if its element has rounded decimals.
fn to_the_digits(digits: Option<u8>) -> Option<String> {
    digits.map(|digits| format!("The decimals are rounded, so this is decided to {digits} digits."))
}

pub(crate) fn basis_table(element: &Element, symbolic: bool) -> Page {
    let definition = element.definition();
    let row = |(index, function): (usize, String)| {
        vec![element.text().name_of(index).into(), place(element, index), formula(function)]
    };
    let values =
        join(definition.parameters.iter().map(|parameter| format!("{} = {}", parameter.name, parameter.value)), ", ");
    Page::default()
        .lines((!values.is_empty()).then(|| format!("parameters: {values}")))
        .lines(element.notation().authors_cell.as_ref().map(|_| reference_cell(element)))
        .lines(definition.taylor_correction.then_some("the modes' gradients take Taylor's correction"))
        .table(&["node", "at", "function"], shown_basis(element, symbolic).into_iter().enumerate().map(row))
}

pub(crate) fn basis(element: &Element, symbolic: bool) -> Page {
    let definition = element.definition();
    Page::default()
        .line(format!("{}: {}; {} geometry", element.name(), outline(element), definition.geometry.noun()))
        .lines(&definition.title)
        .lines(definition.source.as_ref().map(|source| format!("source: {source}")))
        .then(basis_table(element, symbolic))
}

impl Check {
    /// A failure shouts only if the verdict rests on it.
    pub(crate) fn outcome(&self) -> Text {
        match self.pass {
            Some(false) if !self.required => "fail".into(),
            None if self.is_undecided => "?".into(),
            pass => verdict(pass),
        }
    }
}

impl Verdict {
    pub(crate) fn outcome(&self) -> Text {
        let is_decided = self.pass || self.failures().next().is_some();
        if is_decided { judged(self.pass, "PASS", "FAIL") } else { "UNDECIDED".into() }
    }
}

impl Verdict {
    /// To how many digits it is decided, if the element is rounded. Formulas that lose more than a few must say so.
    pub(crate) fn how_far(&self) -> String {
        const USUAL_LOSS: i32 = 4;
        let (Some(digits), Some(tolerance)) = (self.digits, self.tolerance) else { return String::new() };
        let kept = -tolerance.log10().round() as i32;
        if i32::from(digits) - kept > USUAL_LOSS {
            return format!(", to {digits} digits, of which its formulas keep {kept}");
        }
        format!(", to {digits} digits")
    }
}

fn allowance(tolerance: f64) -> String {
    if tolerance < LARGEST_ROUNDING_DEFECT {
        return format!("The decimals are rounded, which explains a defect of up to {tolerance:.0e} in a value.");
    }
    format!(
        "The decimals are so rounded that they may explain any defect, but none above {tolerance:.0e} is forgiven. \
         For a sure verdict give more digits, or write the functions as products."
    )
}

impl Describe for Verdict {
    fn page(&self) -> Page {
        let row = |check: &Check| {
            let name = format!("{}{}", check.id, if check.required { " *" } else { "" });
            vec![name.into(), check.outcome(), check.detail.as_str().into()]
        };
        let how_far = self.how_far();
        let rest = format!("{how_far} (degree {}; the verdict rests on the checks marked *)", degree_text(self.degree));
        Page::default()
            .mixed(vec![format!("{}: ", self.name).into(), self.outcome(), rest.into()])
            .table(&[], self.shown_checks().map(row))
            .lines(self.tolerance.map(allowance))
    }
}

impl Describe for Conditions {
    fn page(&self) -> Page {
        let checks = self.checks.iter().map(|condition| vec![condition.id.name().into(), formula(&condition.holds)]);
        let degrees = self
            .degrees
            .iter()
            .map(|condition| vec![format!("degree {}", condition.id).into(), formula(&condition.holds)]);
        Page::default().table(&["over the family", "holds for"], checks.chain(degrees))
    }
}

impl Describe for Spectrum {
    fn page(&self) -> Page {
        let sign = |load: &crate::Number| ["negative", "zero", "positive"][(load.sign() as i8 + 1) as usize];
        let row = |(index, load): (usize, &crate::Load)| {
            vec![load.node.as_str().into(), place(&self.element, index), formula(&load.load), sign(&load.load).into()]
        };
        let sum: crate::Number = self.loads.iter().map(|load| load.load.clone()).sum();
        let sum = self.element.precision().shown_defect(&sum);
        let cubature = match self.cubature_degree {
            Some(degree) => format!("As weights at the nodes they are a cubature rule of degree {degree}."),
            None if sum.is_one() => "Some unknowns are moments, so the loads are no cubature rule.".to_owned(),
            None => "So they are no cubature rule.".to_owned(),
        };
        Page::default()
            .table(&["node", "at", "load", "sign"], self.loads.iter().enumerate().map(row))
            .line(format!("The loads sum to {sum}. {cubature}"))
            .lines(to_the_digits(self.digits))
    }
}

pub(crate) fn symbolic_spectrum(element: &Element) -> Page {
    let row = |(index, load): (usize, String)| {
        vec![element.text().name_of(index).into(), place(element, index), formula(load)]
    };
    Page::default().table(&["node", "at", "load"], symbolic_loads(element).into_iter().enumerate().map(row))
}

impl Jumps {
    /// Such as `T7 beside T6`.
    pub(crate) fn title(&self) -> String {
        let [first, second] = &self.elements;
        format!("{} beside {}", first.label(), if first.is(second) { "itself".to_owned() } else { second.label() })
    }
}

impl Describe for Jumps {
    fn page(&self) -> Page {
        const MOST_SHOWN: usize = 24;
        let side = self.elements[0].cell().noun(self.elements[0].cell().dimension() - 1);
        let patterson = match self.patterson {
            Some(true) => self.moments_remark(),
            Some(false) => format!("{}; {}", self.against_patterson().unwrap_or_default(), self.moments_remark()),
            None => "it applies only to the edges of plane cells".to_owned(),
        };
        let verdicts = [
            vec![
                "conforming".into(),
                yes_or_no(self.conforming),
                self.against_conformity().unwrap_or("no function jumps".to_owned()).into(),
            ],
            vec![
                "Irons-Razzaque".into(),
                verdict(Some(self.irons_razzaque)),
                self.against_irons_razzaque().unwrap_or("every jump has integral 0".to_owned()).into(),
            ],
            vec!["Patterson".into(), verdict(self.patterson), patterson.into()],
        ];
        let mut page = Page::default()
            .line(format!("{}, over every pairing and direction of the shared {side}", self.title()))
            .lines((!self.nodes_match).then(|| format!("The {side} nodes do not match: some have no partner across the {side}, so their whole trace is a jump.")))
            .table(&[], verdicts)
            .lines(to_the_digits(self.digits));
        let distinct = self.distinct();
        for (jump, places) in distinct.iter().take(MOST_SHOWN) {
            let shape = &jump.shape;
            let extremes =
                join(shape.extremes.iter().map(|extreme| format!("{} at t = {}", extreme.value, extreme.t)), "; ");
            let zeros = shape
                .zeros
                .as_ref()
                .map(|zeros| if zeros.is_empty() { "none".to_owned() } else { join(&shape.exact_zeros, ", ") });
            let facts = [
                ("jump", Some(shape.polynomial.clone())),
                ("integral", Some(shape.integral.to_string())),
                ("first moment", shape.first_moment.as_ref().map(ToString::to_string)),
                ("vanishing moments", Some(shape.vanishing_moments.to_string())),
                ("integral of the square", Some(shape.square_integral.to_string())),
                ("zeros", zeros),
                ("extremes", Some(extremes).filter(|text| !text.is_empty())),
            ];
            page = page
                .line(format!("For {places}:"))
                .table(&[], facts.into_iter().filter_map(|(name, value)| Some(vec![name.into(), formula(value?)])));
        }
        page.lines(
            (distinct.len() > MOST_SHOWN)
                .then(|| format!("{} more are in the output of `patchlab jump --json`.", distinct.len() - MOST_SHOWN)),
        )
    }
}

impl Describe for Comparison {
    fn page(&self) -> Page {
        let witnesses = [
            ("same space", &self.witnesses.space),
            ("same basis", &self.witnesses.basis),
            ("same traces", &self.witnesses.traces),
        ];
        let row = |(name, witness): (&str, &Option<String>)| {
            vec![name.into(), yes_or_no(witness.is_none()), witness.as_deref().unwrap_or("").into()]
        };
        Page::default().table(&[], witnesses.map(row)).lines(to_the_digits(self.digits))
    }
}

impl Describe for Condensation {
    fn page(&self) -> Page {
        let rows = self
            .grouped()
            .into_iter()
            .map(|(label, share)| vec![label.into(), formula(&share.alpha), formula(&share.load)]);
        Page::default()
            .line(format!(
                "Node {} is removed: each other function N becomes N + alpha*N{}.",
                self.removed, self.removed
            ))
            .table(&["nodes", "alpha", "load"], rows)
            .line(format!("The new element has degree {}.", degree_text(self.element.degree())))
    }
}
