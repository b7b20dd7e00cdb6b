//! The symmetries that a basis is to keep, and the orbits into which they sort its unknowns.

use crate::cell::Symmetry;
use crate::element::Draft;
use crate::element::class::Class;

/// A symmetry of the cell that carries each unknown to an unknown.
pub(super) struct Permutation {
    pub symmetry: &'static Symmetry,
    pub images: Vec<usize>,
}

pub(super) struct Orbit {
    /// Its class, with a number if the class has several orbits: `corner`, `side2`.
    pub name: String,
    /// Rising. The first stands for them all.
    pub unknowns: Vec<usize>,
}

pub(super) struct Orbits {
    /// A group, with the identity first.
    pub permutations: Vec<Permutation>,
    /// From the corners inwards.
    pub list: Vec<Orbit>,
}

impl Orbits {
    /// Under all symmetries that the unknowns have, or under none.
    pub fn of(draft: &Draft, is_symmetric: bool) -> Self {
        let unknowns = draft.unknowns();
        let all = draft.cell().symmetries();
        let mut permutations = Vec::new();
        for symmetry in if is_symmetric { all } else { &all[..1] } {
            let images: Option<Vec<usize>> = unknowns.iter().map(|one| one.image_among(symmetry, unknowns)).collect();
            permutations.extend(images.map(|images| Permutation { symmetry, images }));
        }
        Self { list: named(draft, &members_of_each_orbit(&permutations, unknowns.len())), permutations }
    }

    /// The symmetries that carry one unknown to another. With one unknown twice, they are its stabiliser.
    pub fn carrying(&self, from: usize, to: usize) -> impl Iterator<Item = &'static Symmetry> {
        self.permutations.iter().filter(move |one| one.images[from] == to).map(|one| one.symmetry)
    }
}

fn members_of_each_orbit(permutations: &[Permutation], unknown_count: usize) -> Vec<Vec<usize>> {
    let mut orbits = Vec::new();
    for unknown in 0..unknown_count {
        let mut images: Vec<usize> = permutations.iter().map(|permutation| permutation.images[unknown]).collect();
        images.sort_unstable();
        images.dedup();
        if images[0] == unknown {
            orbits.push(images);
        }
    }
    orbits
}

fn named(draft: &Draft, orbits: &[Vec<usize>]) -> Vec<Orbit> {
    let class_of = |orbit: &[usize]| Class::of(draft.cell(), draft.unknowns()[orbit[0]].entity);
    let mut list = Vec::new();
    for &class in Class::ALL {
        let in_the_class: Vec<&Vec<usize>> = orbits.iter().filter(|orbit| class_of(orbit) == class).collect();
        for (number, &orbit) in (1..).zip(&in_the_class) {
            let name = if in_the_class.len() == 1 { class.to_string() } else { format!("{class}{number}") };
            list.push(Orbit { name, unknowns: orbit.clone() });
        }
    }
    list
}
