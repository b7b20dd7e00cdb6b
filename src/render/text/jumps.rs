//! The words for jumps, and their page.

use super::sampled::kink_in_words;
use super::typeset::{equation, polynomial_in, root_text};
use super::{Describe, to_the_digits};
use crate::algebra::Number;
use crate::analysis::jump::{CellPair, Extreme, Jump, JumpFault, JumpQuantity, JumpTest, Jumps};
use crate::base::phrases::{counted, join, tuple};
use crate::cell::Chart;
use crate::element::Operator;
use crate::render::page::{Page, Text, decimal, number, phrase, separated, verdict, yes_or_no};
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

pub(super) const ONLY_FOR_PLANE_CELLS: &str = "it applies only to the edges of plane cells";

const MOST_JUMPS_SHOWN: usize = 24;
const MOST_PLACES_SHOWN: usize = 4;

impl Jump {
    /// Such as `node 1 on edge 1-2`. On sampled cells it names the quantity too.
    pub(crate) fn place(&self) -> String {
        match self.cells {
            Some(_) => format!("the {} of the function of {}", self.quantity_noun(), self.function_and_side()),
            None => self.function_and_side(),
        }
    }

    pub(crate) fn function_and_side(&self) -> String {
        let whose = match (self.is_of_the_second, &self.cells) {
            (false, _) => String::new(),
            (true, None) => format!(" of {}", self.owner.label()),
            (true, Some(_)) => " of the second cell".to_owned(),
        };
        let operator = match self.owner.unknowns().get(self.function) {
            Some(unknown) if unknown.operator != Operator::Value => format!(" ({})", unknown.operator),
            _ => String::new(),
        };
        format!("{}{operator}{whose} on {}", self.owner.text().describe(self.function), self.cell.describe(self.facet))
    }

    pub(crate) fn quantity_noun(&self) -> &'static str {
        match self.quantity {
            JumpQuantity::Value => "value",
            JumpQuantity::NormalDerivative if self.cell.dimension() == 1 => "slope",
            JumpQuantity::NormalDerivative => "normal derivative",
        }
    }

    /// What follows a jump to name its cells; nothing if it is the same on all.
    pub(crate) fn on_its_cells(&self) -> String {
        self.cells.as_ref().map_or_else(String::new, |cells| format!(" between {}", cells.in_words()))
    }

    pub(crate) fn formula(&self) -> String {
        self.typeset().text
    }

    /// Its polynomial, which a page shows in factors.
    pub(crate) fn typeset(&self) -> Text {
        let function = &self.shape.function;
        let half = |half: usize| polynomial_in(Chart::names(self.facet.dimension), function.on_half(half));
        match function.whole() {
            Some(_) => half(0),
            None => phrase![half(0), " up to ", equation("t", number(&Number::ratio(1, 2))), " and then ", half(1)],
        }
    }
}

impl CellPair {
    /// Such as `the cells (0) (1) and (1) (3)`.
    pub(crate) fn in_words(&self) -> String {
        let [first, second] = self.vertices.each_ref().map(|vertices| join(vertices.iter().map(tuple), " "));
        format!("the cells {first} and {second}")
    }

    /// The same, with the coordinates of the shared side.
    fn introduction(&self) -> String {
        let corners: Vec<String> = self.shared_vertices().iter().map(tuple).collect();
        let normal = if self.length.is_some() { ", and the normal points out of the first cell" } else { "" };
        let coordinates = match corners.as_slice() {
            [start, end] => format!(", t runs from {start} to {end}{normal}"),
            [origin, second, .., last] => format!(", s runs from {origin} to {second}, and t to {last}"),
            _ => String::new(),
        };
        format!("Between {}{coordinates}.", self.in_words())
    }
}

impl Extreme {
    pub(crate) fn value_text(&self) -> String {
        if self.t.exact.is_some() { self.value.to_string() } else { format!("{:.10}", self.value.to_f64()) }
    }
}

impl JumpFault {
    pub(crate) fn words(&self) -> Text {
        let jump = phrase![self.jump.place(), " jumps by ", self.jump.typeset(), self.jump.on_its_cells()];
        match self.test {
            JumpTest::Conformity | JumpTest::SmoothConformity => jump,
            JumpTest::IronsRazzaque if self.is_of_a_plate => match self.jump.tangential_mean() {
                Some(mean) => {
                    phrase![jump, ", so the jump of its derivative along the edge has the mean ", number(&mean)]
                }
                None if self.jump.facet.dimension == 0 => jump,
                None => phrase![jump, ", with the mean ", number(&self.jump.shape.integral)],
            },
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
            let cells = jump.cells.as_ref().map(|cells| &cells.vertices);
            let group = *group_of.entry((jump.quantity, cells, jump.formula())).or_insert(groups.len());
            if group == groups.len() {
                groups.push(Vec::new());
            }
            groups[group].push(jump);
        }
        groups.iter().map(|group| (group[0], places(group))).collect()
    }

    /// The same, without a jump that is an earlier one seen from the other cell, or from the other end of the edge.
    pub(crate) fn distinct_in_shape(&self) -> Vec<&Jump> {
        let mut seen = BTreeSet::new();
        let mut jumps = Vec::new();
        for (jump, _) in self.distinct() {
            let function = &jump.shape.function;
            if !seen.contains(&(jump.quantity, function.clone())) {
                jumps.push(jump);
                let reversed = function.reversed();
                let alike = [function.map(|part| -part), reversed.map(|part| -part), reversed];
                seen.extend(alike.map(|function| (jump.quantity, function)));
            }
        }
        jumps
    }

    /// What a pass of the test means for these elements.
    pub(crate) fn reason_for_passing(&self, test: JumpTest) -> String {
        let has_slopes = self.c1_conforming.is_some();
        let is_on_a_line = self.elements[0].cell().dimension() == 1;
        let reason = match test {
            JumpTest::Conformity if has_slopes => "no value jumps",
            JumpTest::Conformity => "no function jumps",
            JumpTest::SmoothConformity if is_on_a_line => "neither a value nor a slope jumps",
            JumpTest::SmoothConformity => "neither a value nor a normal derivative jumps",
            JumpTest::IronsRazzaque if self.is_of_a_plate() && is_on_a_line => "no slope jumps",
            JumpTest::IronsRazzaque if self.is_of_a_plate() => "every jump of a gradient has mean 0",
            JumpTest::IronsRazzaque if has_slopes => "every jump of a value has integral 0",
            JumpTest::IronsRazzaque => "every jump has integral 0",
            JumpTest::Patterson if has_slopes && !self.is_of_a_plate() => {
                &format!("of the values, {}", patterson_pass(self.fewest_vanishing_moments()))
            }
            JumpTest::Patterson => &patterson_pass(self.fewest_vanishing_moments()),
        };
        reason.to_owned()
    }

    fn verdicts(&self) -> Vec<Vec<Text>> {
        let detail = |test: JumpTest| -> Text {
            self.fault(test).map_or_else(|| self.reason_for_passing(test).into(), |fault| fault.words())
        };
        let of_patterson = match self.patterson {
            Some(_) => detail(JumpTest::Patterson),
            None => ONLY_FOR_PLANE_CELLS.into(),
        };
        let mut rows = vec![vec!["conforming".into(), yes_or_no(self.conforming), detail(JumpTest::Conformity)]];
        if let Some(is_smooth) = self.c1_conforming {
            let why = match (&self.kink, self.fault(JumpTest::SmoothConformity)) {
                (Some((element, function)), None) => {
                    format!("in {}, {}", element.label(), kink_in_words(element, *function)).into()
                }
                _ => detail(JumpTest::SmoothConformity),
            };
            rows.push(vec!["C1 conforming".into(), yes_or_no(is_smooth), why]);
        }
        rows.push(vec!["Irons-Razzaque".into(), verdict(Some(self.irons_razzaque)), detail(JumpTest::IronsRazzaque)]);
        rows.push(vec!["Patterson".into(), verdict(self.patterson), of_patterson]);
        rows
    }

    /// What the verdicts rest on, where cells are sampled.
    fn limits(&self) -> Vec<String> {
        let Some(count) = self.sampled_pairs() else { return Vec::new() };
        let exactly = if self.digits.is_none() { " exactly" } else { "" };
        let mut limits = vec![format!(
            "This was checked{exactly} on {count} pairs of cells, under every rotation of their numbering. \
             It is not proved for all cells."
        )];
        if self.kink.is_some() && self.is_of_a_plate() {
            limits.push(
                "Irons-Razzaque and Patterson are of the shared side, and not of the kinks inside a cell.".into(),
            );
        }
        limits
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
        if let Some(obstacle) = self.obstacle() {
            return page.line(format!("{} is not decided: {}", self.title(), obstacle.on_one_line()));
        }
        let pairings = match self.fits {
            None if self.sampled_pairs().is_some() => format!("over every pairing of the shared {side}"),
            None => format!("over every pairing and direction of the shared {side}"),
            Some(_) => format!("with each {side} kept to those that it fits, if there are any"),
        };
        page = page.line(format!("{}, {pairings}", self.title())).lines(self.fits.as_ref().map(ToString::to_string));
        if !self.nodes_match {
            page = page.line(format!(
                "The {side} nodes do not match: some have no partner across the {side}, so their whole trace is a jump."
            ));
        }
        page = page.table(&[], self.verdicts()).lines(to_the_digits(self.digits)).lines(self.limits());

        let distinct = self.distinct();
        let mut last_introduction = None;
        for (jump, places) in distinct.iter().take(MOST_JUMPS_SHOWN) {
            let introduction = jump.cells.as_deref().map(CellPair::introduction);
            if introduction != last_introduction {
                page = page.lines(introduction.clone());
                last_introduction = introduction;
            }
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
    facts.extend(jump.tangential_mean().map(|mean| fact("mean slope along the edge", number(&mean))));
    facts.push(fact("vanishing moments", decimal(shape.vanishing_moments.to_string())));
    facts.push(fact("integral of the square", number(&shape.square_integral)));

    let Some(edge) = &shape.on_the_edge else { return facts };
    let zeros = if edge.zeros.is_empty() { "none".into() } else { separated(edge.zeros.iter().map(root_text), ", ") };
    facts.push(fact("zeros", zeros));
    for stretch in shape.function.stretches().iter().filter(|stretch| stretch.polynomial.is_zero()) {
        facts.push(fact("zero throughout", phrase!["from ", number(&stretch.from), " to ", number(&stretch.to)]));
    }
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
