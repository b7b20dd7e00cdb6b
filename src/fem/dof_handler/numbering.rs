//! The global numbers of the cells' functions.
//!
//! Two cells share an unknown when it has the same identity on the same vertices, taken in the order of their numbers
//! in the mesh. Both cells see that order alike, which settles every orientation of an edge or a face, and every mix
//! of elements.
//!
//! Take an edge with nodes at 1/3 and 2/3, between the vertices 12 and 70. The cell that runs along it from 70 to 12
//! has its first node where the other has its second, but both know that node as "2/3 of vertex 70, 1/3 of vertex 12".
//!
//! Each unknown is numbered at the lowest vertex of its entity. There every cell around the vertex puts in a claim for
//! it, and equal claims get one number. This needs no table of edges or faces, and keeps neighbours' numbers close.

use crate::cell::{Entity, permutations};
use crate::element::Element;
use crate::element::unknown::Identity;
use crate::fem::mapped_element::MappedElement;
use crate::mesh::topology::key;
use crate::mesh::{Lists, Mesh};
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::ops::Range;

/// The vertices that one thread numbers at a time.
const VERTICES_IN_A_BATCH: usize = 4096;

/// Fills in the number of each function of each cell, and returns how many numbers there are.
pub(super) fn number_functions(
    mesh: &Mesh,
    mapped_elements: &[MappedElement],
    mapped_index_of_cell: &[u8],
    numbers: &mut Lists,
) -> usize {
    let mut labels = Labels::default();
    let entities = mapped_elements.iter().map(|mapped| functions_by_entity(&mapped.element, &mut labels)).collect();
    let claimants = Claimants {
        mesh,
        cells_at_vertices: mesh.cells_at_vertices(),
        entities,
        mapped_index_of_cell,
        starts: &numbers.starts,
    };

    let vertex_count = mesh.nodes.len();
    let batch_from = |first: usize| claimants.number(first..(first + VERTICES_IN_A_BATCH).min(vertex_count));
    let batches: Vec<Batch> = (0..vertex_count).into_par_iter().step_by(VERTICES_IN_A_BATCH).map(batch_from).collect();

    // Each batch has counted from 0, and now follows on from the last.
    let mut count = 0;
    for batch in batches {
        for Assignment { slot, number } in batch.assignments {
            numbers.items[slot as usize] = count + number;
        }
        count += batch.count;
    }
    count as usize
}

/// The cells of a mesh, as they claim numbers.
struct Claimants<'a> {
    mesh: &'a Mesh,
    cells_at_vertices: Lists,
    /// For each mapped element, its functions by entity.
    entities: Vec<Vec<EntityFunctions>>,
    mapped_index_of_cell: &'a [u8],
    /// The slot of each cell's first function. A slot is a place in the list of all functions of all cells.
    starts: &'a [usize],
}

/// A cell's request for the number of one of its functions.
struct Claim {
    /// Equal for the claims at a vertex that are to one unknown: the entity's other vertices, and the unknown's label.
    unknown: [u32; 4],
    slot: u32,
}

struct Assignment {
    slot: u32,
    number: u32,
}

/// The numbers given out at some vertices, counted from 0.
#[derive(Default)]
struct Batch {
    count: u32,
    assignments: Vec<Assignment>,
}

impl Claimants<'_> {
    fn number(&self, vertices: Range<usize>) -> Batch {
        let mut batch = Batch::default();
        let mut claims = Vec::new();
        for vertex in vertices {
            claims.clear();
            for &cell in self.cells_at_vertices.get(vertex) {
                self.add_claims(cell as usize, vertex as u32, &mut claims);
            }
            claims.sort_unstable_by_key(Claim::sort_key);
            for to_one_unknown in claims.chunk_by(|first, second| first.unknown == second.unknown) {
                let number = batch.count;
                batch.assignments.extend(to_one_unknown.iter().map(|claim| Assignment { slot: claim.slot, number }));
                batch.count += 1;
            }
        }
        batch
    }

    /// Adds a cell's claims for its entities whose lowest vertex is this one.
    fn add_claims(&self, cell: usize, vertex: u32, claims: &mut Vec<Claim>) {
        let cell_vertices = self.mesh.cells.get(cell);
        let first_slot = self.starts[cell] as u32;
        for entity in &self.entities[usize::from(self.mapped_index_of_cell[cell])] {
            let vertices = entity.corners.iter().map(|&corner| cell_vertices[corner]);
            if vertices.clone().min() != Some(vertex) {
                continue;
            }
            let slots = entity.functions.iter().map(|function| first_slot + function);
            let Some(labels_by_orientation) = &entity.labels_by_orientation else {
                // An interior function shares its number with none. The slot sets it apart from the others of its
                // kind, and the zeros from every shared entity, whose second lowest vertex cannot be vertex 0.
                claims.extend(slots.map(|slot| Claim { unknown: [0, 0, 0, slot], slot }));
                continue;
            };
            // These are the vertices in rising order. The lowest is `vertex` in every claim here.
            let [_, second, third, fourth] = key(vertices.clone());
            let labels = &labels_by_orientation[orientation(vertices)];
            let claim = |(slot, &label): (u32, &u32)| Claim { unknown: [second, third, fourth, label], slot };
            claims.extend(slots.zip(labels).map(claim));
        }
    }
}

impl Claim {
    /// The four parts as one integer, which compares in the same order, and faster.
    fn sort_key(&self) -> u128 {
        self.unknown.iter().fold(0, |packed, &part| packed << 32 | u128::from(part))
    }
}

/// The functions of an element that belong to one entity of its cell.
struct EntityFunctions {
    corners: &'static [usize],
    functions: Vec<u32>,
    /// For each `orientation` of the entity, the label of each function. `None` for the interior, which is not shared.
    labels_by_orientation: Option<Vec<Vec<u32>>>,
}

/// A small integer for each identity that occurs, so that no exact numbers are compared on a mesh.
#[derive(Default)]
struct Labels(BTreeMap<Identity, u32>);

impl Labels {
    fn of(&mut self, identity: Identity) -> u32 {
        let next = self.0.len() as u32;
        *self.0.entry(identity).or_insert(next)
    }
}

fn functions_by_entity(element: &Element, labels: &mut Labels) -> Vec<EntityFunctions> {
    let cell = element.cell();
    let mut by_entity: BTreeMap<Entity, Vec<u32>> = BTreeMap::new();
    for function in 0..element.exact_basis().function_count() {
        // A mode has no unknown, and belongs to the interior.
        let unknown = element.unknowns().get(function);
        let entity = unknown.map_or(cell.interior(), |unknown| element.definition().owner_of(unknown));
        by_entity.entry(entity).or_default().push(function as u32);
    }
    let mut entities = Vec::new();
    for (entity, functions) in by_entity {
        let corners = cell.corners(entity);
        let is_shared = entity != cell.interior();
        let labels_by_orientation = is_shared.then(|| label_each_orientation(element, corners, &functions, labels));
        entities.push(EntityFunctions { corners, functions, labels_by_orientation });
    }
    entities
}

/// The labels of an entity's functions, for each order in which a mesh may number its corners.
fn label_each_orientation(
    element: &Element,
    corners: &[usize],
    functions: &[u32],
    labels: &mut Labels,
) -> Vec<Vec<u32>> {
    let unknowns = functions.iter().map(|&function| &element.unknowns()[function as usize]);
    let identities: Vec<Identity> = unknowns.filter_map(|unknown| unknown.identity(element.cell(), corners)).collect();
    let mut table = vec![Vec::new(); MOST_CORNERS.pow(corners.len() as u32)];
    for lowest_first in permutations(corners.len()) {
        let mut ranks = vec![0; corners.len()];
        for (rank, &corner) in lowest_first.iter().enumerate() {
            ranks[corner] = rank as u32;
        }
        table[orientation(ranks.into_iter())] =
            identities.iter().map(|identity| labels.of(identity.reordered(&lowest_first))).collect();
    }
    table
}

/// The most corners that a shared entity has.
const MOST_CORNERS: usize = 4;

/// Says how an entity lies in the mesh: the rank of each of its vertices among them, as the digits of one integer.
/// The vertices 70, 12, 31 have the ranks 2, 0, 1, and so the orientation 201 in base 4.
fn orientation(vertices: impl Iterator<Item = u32> + Clone) -> usize {
    let mut digits = 0;
    for vertex in vertices.clone() {
        let rank = vertices.clone().filter(|&other| other < vertex).count();
        digits = MOST_CORNERS * digits + rank;
    }
    digits
}
