//! The cases of a study are its companies and its geometries. Those with one outcome are spoken of together.

use crate::analysis::study::{MeshStudy, Study};
use crate::element::{Element, Geometry};

/// Some companies, each under the same geometry or under either, that have one outcome.
pub(super) struct Cases<'a, Outcome> {
    /// `None` stands for the element alone.
    partners: Vec<Option<&'a Element>>,
    /// `None` if it does not matter.
    geometry: Option<Geometry>,
    /// The positions among the study's meshes.
    pub members: Vec<usize>,
    pub outcome: Outcome,
}

pub(super) fn cases<Outcome: PartialEq>(
    study: &Study,
    outcome_of: impl Fn(&MeshStudy) -> Outcome,
) -> Vec<Cases<'_, Outcome>> {
    let mut merged: Vec<Cases<'_, Outcome>> = Vec::new();
    for one in cases_of_each_company(study, outcome_of) {
        match merged.iter_mut().find(|known| known.geometry == one.geometry && known.outcome == one.outcome) {
            Some(known) => {
                known.partners.extend(one.partners);
                known.members.extend(one.members);
            }
            None => merged.push(one),
        }
    }
    merged
}

/// A company is studied under one geometry only if the other gives the same map.
fn cases_of_each_company<Outcome: PartialEq>(
    study: &Study,
    outcome_of: impl Fn(&MeshStudy) -> Outcome,
) -> Vec<Cases<'_, Outcome>> {
    let positions: Vec<usize> = (0..study.meshes.len()).collect();
    let mut found = Vec::new();
    for members in positions.chunk_by(|&a, &b| study.meshes[a].company == study.meshes[b].company) {
        let of = |members: &[usize], geometry: Option<Geometry>| {
            let mesh = &study.meshes[members[0]];
            Cases {
                partners: vec![mesh.partner.as_ref()],
                geometry,
                members: members.to_vec(),
                outcome: outcome_of(mesh),
            }
        };
        let either = of(members, None);
        if members[1..].iter().all(|&other| outcome_of(&study.meshes[other]) == either.outcome) {
            found.push(either);
        } else {
            found.extend(members.iter().map(|&member| of(&[member], Some(study.meshes[member].geometry))));
        }
    }
    found
}

impl<Outcome> Cases<'_, Outcome> {
    /// Such as `alone`, or `beside T6 or Q8`.
    pub fn company(&self) -> String {
        company_in_words(&self.partners)
    }

    pub fn geometry(&self) -> &'static str {
        self.geometry.map_or("either", Geometry::noun)
    }

    /// Such as `alone, on vertex geometry`.
    pub fn in_words(&self) -> String {
        match self.geometry {
            Some(geometry) => format!("{}, on {} geometry", self.company(), geometry.noun()),
            None => self.company(),
        }
    }
}

pub(super) fn company_in_words(partners: &[Option<&Element>]) -> String {
    let mut names: Vec<String> = partners.iter().flatten().map(|partner| partner.label()).collect();
    names.dedup();
    match (partners.iter().any(Option::is_none), names.join(" or ")) {
        (true, names) if names.is_empty() => "alone".to_owned(),
        (true, names) => format!("alone or beside {names}"),
        (false, names) => format!("beside {names}"),
    }
}

pub(super) fn capitalised(words: &str) -> String {
    let mut characters = words.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}
