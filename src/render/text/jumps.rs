//! The words for jumps, and their page.

use super::typeset::{equation, polynomial_in, root_text};
use super::{Describe, to_the_digits};
use crate::algebra::Polynomial;
use crate::analysis::jump::{Jump, JumpFault, JumpTest, Jumps};
use crate::analysis::jump_shape::Extreme;
use crate::base::phrases::{counted, join};
use crate::cell::Chart;
use crate::render::page::{Page, Text, decimal, number, phrase, separated, verdict, yes_or_no};
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

pub(super) const ONLY_FOR_PLANE_CELLS: &str = "it applies only to the edges of plane cells";

const MOST_JUMPS_SHOWN: usize = 24;
const MOST_PLACES_SHOWN: usize = 4;

impl Jump {
    /// Such as `node 1 on edge 1-2`.
    pub(crate) fn place(&self) -> String {
        let whose = if self.is_of_the_second { format!(" of {}", self.owner.label()) } else { String::new() };
        format!("{}{whose} on {}", self.owner.text().describe(self.function), self.cell.describe(self.facet))
    }

    pub(crate) fn formula(&self) -> String {
        self.shape.polynomial.display(Chart::names(self.facet.dimension))
    }

    /// Its polynomial, which a page shows in factors.
    pub(crate) fn typeset(&self) -> Text {
        polynomial_in(Chart::names(self.facet.dimension), &self.shape.polynomial)
    }
}

impl Extreme {
    pub(crate) fn value_text(&self) -> String {
        if self.t.exact.is_some() { self.value.to_string() } else { format!("{:.10}", self.value.to_f64()) }
    }
}

impl JumpFault {
    pub(crate) fn words(&self) -> Text {
        let jump = phrase![self.jump.place(), " jumps by ", self.jump.typeset()];
        match self.test {
            JumpTest::Conformity | JumpTest::SmoothConformity => jump,
            JumpTest::IronsRazzaque => phrase![jump, ", whose integral is ", number(&self.jump.shape.integral)],
            JumpTest::Patterson => phrase![jump, ", which has ", self.too_few_zeros()],
        }
    }

    fn too_few_zeros(&self) -> Text {
        let zeros = match self.jump.shape.zeros() {
            [] => "no zero on the edge".into(),
            [zero, ..] => phrase!["one zero on the edge, at ", equation("t", root_text(zero))],
        };
        let integrals_vanish = self.fewest_vanishing_moments != Some(0);
        let concession = if integrals_vanish { ", even though every jump has integral 0" } else { "" };
        phrase![zeros, "; the test asks for two", concession]
    }
}

impl fmt::Display for JumpFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.words().fmt(f)
    }
}

/// Why Patterson's test passes. Shared vertices alone give the two zeros, so the moments stand beside them.
pub(super) fn patterson_pass(fewest_vanishing_moments: Option<u32>) -> String {
    let reason = "every jump has two zeros on its edge";
    match fewest_vanishing_moments {
        None => "there is no jump".to_owned(),
        Some(0) => format!("{reason}, but zeros do not make an integral vanish, and some jump's is not 0"),
        Some(count) => format!("{reason}, and also at least {}", counted(count as usize, "vanishing moment")),
    }
}

impl Jumps {
    /// Such as `T7 beside T6`.
    pub(crate) fn title(&self) -> String {
        let [first, second] = &self.elements;
        let neighbour = if first.is(second) { "itself".to_owned() } else { second.label() };
        format!("{} beside {neighbour}", first.label())
    }

    /// Each jump that reads differently once, with the places where it occurs.
    pub(crate) fn distinct(&self) -> Vec<(&Jump, String)> {
        let mut groups: Vec<Vec<&Jump>> = Vec::new();
        let mut group_of = BTreeMap::new();
        for jump in &self.jumps {
            let group = *group_of.entry(jump.formula()).or_insert(groups.len());
            if group == groups.len() {
                groups.push(Vec::new());
            }
            groups[group].push(jump);
        }
        groups.iter().map(|group| (group[0], places(group))).collect()
    }

    /// The same, without a jump that is an earlier one seen from the other cell, or from the other end of the edge.
    pub(crate) fn distinct_in_shape(&self) -> Vec<&Jump> {
        let from_the_other_end = [&Polynomial::one() - &Polynomial::variable(0)];
        let mut seen = BTreeSet::new();
        let mut jumps = Vec::new();
        for (jump, _) in self.distinct() {
            let polynomial = &jump.shape.polynomial;
            if !seen.contains(polynomial) {
                jumps.push(jump);
                let reversed = polynomial.compose(&from_the_other_end);
                seen.extend([-polynomial, -&reversed, reversed]);
            }
        }
        jumps
    }

    fn verdicts(&self) -> [Vec<Text>; 3] {
        let detail = |test: JumpTest, of_a_pass: &str| -> Text {
            self.fault(test).map_or(of_a_pass.into(), |fault| fault.words())
        };
        let of_conformity = detail(JumpTest::Conformity, "no function jumps");
        let of_irons_razzaque = detail(JumpTest::IronsRazzaque, "every jump has integral 0");
        let of_patterson = match self.patterson {
            Some(_) => detail(JumpTest::Patterson, &patterson_pass(self.fewest_vanishing_moments())),
            None => ONLY_FOR_PLANE_CELLS.into(),
        };
        [
            vec!["conforming".into(), yes_or_no(self.conforming), of_conformity],
            vec!["Irons-Razzaque".into(), verdict(Some(self.irons_razzaque)), of_irons_razzaque],
            vec!["Patterson".into(), verdict(self.patterson), of_patterson],
        ]
    }
}

fn places(jumps: &[&Jump]) -> String {
    let mut places = join(jumps.iter().take(MOST_PLACES_SHOWN).map(|jump| jump.place()), ", ");
    if jumps.len() > MOST_PLACES_SHOWN {
        places += &format!(", and {} more", jumps.len() - MOST_PLACES_SHOWN);
    }
    places
}

impl Describe for Jumps {
    fn page(&self) -> Page {
        let cell = self.elements[0].cell();
        let side = cell.noun(cell.dimension() - 1);
        let mut page = Page::default();
        let pairings = match self.fits {
            None => format!("over every pairing and direction of the shared {side}"),
            Some(_) => format!("with each {side} kept to those that it fits, if there are any"),
        };
        page = page.line(format!("{}, {pairings}", self.title())).lines(self.fits.as_ref().map(ToString::to_string));
        if !self.nodes_match {
            page = page.line(format!(
                "The {side} nodes do not match: some have no partner across the {side}, so their whole trace is a jump."
            ));
        }
        page = page.table(&[], self.verdicts()).lines(to_the_digits(self.digits));

        let distinct = self.distinct();
        for (jump, places) in distinct.iter().take(MOST_JUMPS_SHOWN) {
            page = page.line(format!("For {places}:")).table(&[], facts(jump));
        }
        if distinct.len() > MOST_JUMPS_SHOWN {
            let more = distinct.len() - MOST_JUMPS_SHOWN;
            page = page.line(format!("{more} more are in the output of `patchlab jump --json`."));
        }
        page
    }
}

fn facts(jump: &Jump) -> Vec<Vec<Text>> {
    let shape = &jump.shape;
    let mut facts = vec![fact("jump", jump.typeset()), fact("integral", number(&shape.integral))];
    facts.extend(shape.on_the_edge.as_ref().map(|edge| fact("first moment", number(&edge.first_moment))));
    facts.push(fact("vanishing moments", decimal(shape.vanishing_moments.to_string())));
    facts.push(fact("integral of the square", number(&shape.square_integral)));

    let Some(edge) = &shape.on_the_edge else { return facts };
    let zeros = if edge.zeros.is_empty() { "none".into() } else { separated(edge.zeros.iter().map(root_text), ", ") };
    facts.push(fact("zeros", zeros));
    if !edge.extremes.is_empty() {
        facts.push(fact("extremes", separated(edge.extremes.iter().map(extreme_text), "; ")));
    }
    facts
}

fn extreme_text(extreme: &Extreme) -> Text {
    let value = if extreme.t.exact.is_some() { number(&extreme.value) } else { decimal(extreme.value_text()) };
    phrase![value, " at ", equation("t", root_text(&extreme.t))]
}

fn fact(name: &str, value: Text) -> Vec<Text> {
    vec![name.into(), value]
}
