//! Why no basis meets the wishes.

use super::wishes::{listed, subject, the_load};
use crate::analysis::design::{Conflict, Consequence, Forced, Room, Wish};
use crate::base::phrases::counted;
use crate::element::Draft;
use crate::render::page::{Page, Text, judged, number, phrase, separated};

impl Conflict {
    pub(super) fn page(&self, draft: &Draft) -> Page {
        let cause = match self.wishes[..] {
            [Wish::Nodal] => "no basis of the space is dual to these unknowns".to_owned(),
            [_] => format!("no basis has {}", listed(&self.wishes)),
            _ => format!("no basis has {} together", listed(&self.wishes)),
        };
        let verdict = judged(false, "", "IMPOSSIBLE");
        Page::default()
            .mixed(vec![format!("{}: ", subject(draft)).into(), verdict, format!(": {cause}.").into()])
            .lines(self.sentences())
    }

    pub(super) fn explanation(&self) -> Vec<String> {
        self.sentences().into_iter().map(|sentence| sentence.text).collect()
    }

    /// What the others force upon each wish, and whether a larger space would help.
    fn sentences(&self) -> Vec<Text> {
        let room = match &self.room {
            Room::In(space) => Some(format!("{space} has room for all the wishes: give --space {space}.")),
            Room::NotUpTo(space) => Some(format!("No larger space has room for the wishes, up to {space}.")),
            Room::InNoSpace => {
                Some("No space has room for the wishes: no cubature rule on these unknowns meets them.".to_owned())
            }
            Room::NotSought => None,
        };
        self.consequences.iter().map(Consequence::sentence).chain(room.map(Text::from)).collect()
    }
}

impl Consequence {
    /// Such as `Degree 2 forces the corner load -1/12.`
    fn sentence(&self) -> Text {
        let cause = if self.of.is_empty() { "the unknowns and their space".to_owned() } else { listed(&self.of) };
        let is_plural = self.of.len() != 1 || self.of.iter().any(Wish::is_plural);
        let [forces, allows] = if is_plural { ["force", "allow"] } else { ["forces", "allows"] };
        let effect = match &self.forced {
            Forced::Load { name, load } => phrase![forces, " ", the_load(name, load)],
            Forced::CommonLoad { name, load } => {
                phrase![forces, " ", the_load(name, load), ", if all those loads are equal"]
            }
            Forced::KeptLoad { unknown, load, needs_the_earlier_ones } => {
                let condition = if *needs_the_earlier_ones { ", if those before it keep theirs" } else { "" };
                phrase![forces, " the load ", number(load), format!(" at {unknown}{condition}")]
            }
            Forced::MeanOfLoads { weights, value } => {
                let terms = weights.iter().map(|(orbit, weight)| phrase!["(", number(weight), ")*", orbit]);
                phrase![forces, " ", separated(terms, " + "), " = ", number(value), " on the loads"]
            }
            Forced::HighestDegree(None) => format!("{allows} no partition of unity").into(),
            Forced::HighestDegree(Some(degree)) => format!("{allows} degree {degree} at most").into(),
            Forced::MostVanishingMoments(0) => format!("{forces} a jump whose integral is not zero").into(),
            Forced::MostVanishingMoments(count) => {
                let moments = counted(*count as usize, "vanishing moment");
                format!("{forces} jumps, with {moments} at best: --jumps {count} asks for that").into()
            }
        };
        let (initial, rest) = cause.split_at(1);
        phrase![initial.to_uppercase(), rest, " ", effect, "."]
    }
}
