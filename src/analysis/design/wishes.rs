//! What a basis is to have: as the user says it, and as a list in which each wish can be dropped by itself.

use super::orbits::Orbits;
use crate::algebra::Number;
use crate::algebra::expand::admit_roots;
use crate::base::choices::unknown;
use crate::base::error::{Error, Result, refuse};
use crate::base::limits;
use crate::base::printable::printable;
use crate::element::class::Class;
use crate::element::{Draft, Element};
use crate::fem::dof_handler::admit_cells;

/// What a basis is to have, besides being dual to its unknowns. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Wishes {
    /// It reproduces all polynomials of this degree on the reference cell. `None` asks for 1.
    pub degree: Option<u32>,
    /// Loads, for `corner`, `side`, `face` or `interior`, for one orbit such as `side2`, or for a node by its name.
    pub spectrum: Vec<(String, Number)>,
    /// Every load is above zero.
    pub positive: bool,
    /// What its jumps may be. `None` asks for [`Continuity::Conforming`].
    pub jumps: Option<Continuity>,
    /// The same is asked of its jumps against this element.
    pub with: Option<Element>,
    /// It need not keep the symmetries that its unknowns have.
    pub unsymmetric: bool,
    /// Test A holds on every mesh. On a simplex that follows from degree 1 and one vanishing moment.
    pub every_mesh: bool,
}

/// How closely two cells must agree on the side that they share. It parses from `none` or from a count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Continuity {
    /// No function jumps.
    Conforming,
    /// Every jump is orthogonal to all polynomials of lower degree than this.
    VanishingMoments(u32),
}

impl std::str::FromStr for Continuity {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if text.trim().eq_ignore_ascii_case("none") {
            return Ok(Self::Conforming);
        }
        text.trim().parse().map(Self::VanishingMoments).map_err(|_| {
            let error = Error::new(format!("expected `none` or a whole number, and found `{}`", printable(text)));
            error.hint("`none` asks for conformity, and a number for so many vanishing moments of every jump")
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Wish {
    /// The functions are dual to the unknowns. It is never dropped, and is named only if it cannot be met at all.
    Nodal,
    Symmetric,
    Degree(u32),
    Load {
        name: String,
        load: Number,
        unknowns: Vec<usize>,
    },
    /// The load of each unknown.
    KeptSpectrum(Vec<Number>),
    Positive,
    Jumps(Continuity),
    JumpsAgainst(Element, Continuity),
    EveryMesh,
}

impl Wishes {
    pub(super) fn degree_or_default(&self) -> u32 {
        self.degree.unwrap_or(1)
    }

    pub(super) fn continuity(&self) -> Continuity {
        self.jumps.unwrap_or(Continuity::Conforming)
    }

    /// Refuses wishes that are not well formed.
    pub(super) fn listed(&self, draft: &Draft) -> Result<Vec<Wish>> {
        self.admit_sizes(draft)?;
        let mut list = vec![Wish::Degree(self.degree_or_default())];
        list.extend(self.wished_loads(draft)?);
        list.extend(self.positive.then_some(Wish::Positive));
        list.push(Wish::Jumps(self.continuity()));
        if let Some(neighbour) = &self.with {
            admit_cells(&draft.without_functions(), neighbour)?;
            list.push(Wish::JumpsAgainst(neighbour.clone(), self.continuity()));
        }
        list.extend(self.every_mesh.then_some(Wish::EveryMesh));
        list.extend((!self.unsymmetric).then_some(Wish::Symmetric));
        Ok(list)
    }

    fn admit_sizes(&self, draft: &Draft) -> Result<()> {
        if self.degree_or_default() > limits::DEGREE {
            refuse!("the degree {} is past the limit of {}", self.degree_or_default(), limits::DEGREE);
        }
        if let Continuity::VanishingMoments(count) = self.continuity()
            && count > limits::DEGREE
        {
            refuse!("{count} vanishing moments are past the limit of {}", limits::DEGREE);
        }
        let of_nodes = draft.unknowns().iter().flat_map(|unknown| unknown.anchor());
        let of_members = draft.members().iter().flat_map(|member| member.terms()).map(|(_, coefficient)| coefficient);
        admit_roots(self.spectrum.iter().map(|(_, load)| load).chain(of_nodes).chain(of_members))
    }

    /// A load for a node comes before one for its orbit, and that before one for its class.
    fn wished_loads(&self, draft: &Draft) -> Result<Vec<Wish>> {
        let groups = named_groups(draft, !self.unsymmetric);
        let mut chosen: Vec<usize> = Vec::new();
        for (name, _) in &self.spectrum {
            let Some(group) = groups.iter().rposition(|group| group.name == *name) else {
                let known: Vec<&str> = groups.iter().map(|group| group.name.as_str()).collect();
                return Err(unknown("class, orbit or node", name, &known));
            };
            if chosen.contains(&group) {
                refuse!("`{}` is given twice in the spectrum", printable(name));
            }
            chosen.push(group);
        }

        let mut wishes = Vec::new();
        for ((name, load), &group) in self.spectrum.iter().zip(&chosen) {
            let narrower = || chosen.iter().filter(|&&other| other > group).flat_map(|&other| &groups[other].unknowns);
            let mut unknowns = groups[group].unknowns.clone();
            unknowns.retain(|unknown| !narrower().any(|taken| taken == unknown));
            if unknowns.is_empty() {
                refuse!("the load for `{}` is for no unknown, since each has one of its own", printable(name));
            }
            wishes.push(Wish::Load { name: name.clone(), load: load.clone(), unknowns });
        }
        Ok(wishes)
    }
}

struct Group {
    name: String,
    unknowns: Vec<usize>,
}

/// The classes, then the orbits that are only part of one, then the single unknowns.
fn named_groups(draft: &Draft, is_symmetric: bool) -> Vec<Group> {
    let unknowns = draft.unknowns();
    let mut groups = Vec::new();
    for &class in Class::ALL {
        let is_of_the_class = |&index: &usize| Class::of(draft.cell(), unknowns[index].entity) == class;
        groups.push(Group { name: class.to_string(), unknowns: (0..unknowns.len()).filter(is_of_the_class).collect() });
    }
    groups.retain(|group| !group.unknowns.is_empty());
    for orbit in Orbits::of(draft, is_symmetric).list {
        if !groups.iter().any(|group| group.name == orbit.name) {
            groups.push(Group { name: orbit.name, unknowns: orbit.unknowns });
        }
    }
    for (index, unknown) in unknowns.iter().enumerate() {
        groups.push(Group { name: unknown.name.clone(), unknowns: vec![index] });
    }
    groups
}
