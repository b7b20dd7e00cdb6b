//! Elements on a mesh, and the numbering of their unknowns.
//!
//! Two cells share an unknown when it has the same identity on the same vertices, taken in the order of their
//! numbers. That settles every orientation of an edge or a face, and every mix of elements.

use super::mapped_element::{CellCoordinates, MappedElement};
use crate::base::error::{Error, Result, refuse};
use crate::base::{limits, memory};
use crate::cell::{Cell, permutations};
use crate::element::unknown::Identity;
use crate::element::{Element, Geometry, with_agreeing_nodes};
use crate::mesh::topology::{Key, key};
use crate::mesh::{Lists, Mesh};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

pub(crate) struct DofHandler {
    pub mesh: Arc<Mesh>,
    pub mapped_elements: Vec<MappedElement>,
    element_of: Vec<u8>,
    /// The number of each function of each cell.
    pub numbers: Lists,
    pub count: usize,
}

/// The functions of a kind that belong to one entity.
struct Holder {
    corners: &'static [usize],
    functions: Vec<u32>,
    /// By the `order_code` of the corners: the class of each function. Empty for the interior.
    classes: Vec<Vec<u32>>,
}

/// The rank of each of up to four vertices, two bits each.
fn order_code(vertices: impl Iterator<Item = u32> + Clone) -> usize {
    vertices.clone().fold(0, |code, vertex| 4 * code + vertices.clone().filter(|&other| other < vertex).count())
}

fn holders(element: &Element, classes: &mut BTreeMap<Identity, u32>) -> Vec<Holder> {
    let (cell, mut by_entity) = (element.cell(), BTreeMap::<_, Vec<u32>>::new());
    for function in 0..element.exact_basis().function_count() {
        by_entity
            .entry(element.unknowns().get(function).map_or(cell.interior(), |unknown| unknown.entity))
            .or_default()
            .push(function as u32);
    }
    let holder = |(entity, functions): (_, Vec<u32>)| {
        let (corners, mut table) = (cell.corners(entity), Vec::new());
        if entity != cell.interior() {
            let identities: Vec<Identity> =
                functions.iter().filter_map(|&f| element.unknowns()[f as usize].identity(cell, corners)).collect();
            table.resize(1 << (2 * corners.len()), Vec::new());
            for rising in permutations(corners.len()) {
                let ranks = (0..corners.len()).filter_map(|corner| rising.iter().position(|&sorted| sorted == corner));
                let class = |identity: &Identity| {
                    let next = classes.len() as u32;
                    *classes.entry(identity.reordered(&rising)).or_insert(next)
                };
                table[order_code(ranks.map(|rank| rank as u32))] = identities.iter().map(class).collect();
            }
        }
        Holder { corners, functions, classes: table }
    };
    by_entity.into_iter().map(holder).collect()
}

impl DofHandler {
    /// `choices` says which of the elements each cell has.
    pub fn new(mesh: Arc<Mesh>, elements: &[Element], choices: &[u8], geometry: Option<Geometry>) -> Result<Self> {
        let elements = with_agreeing_nodes(elements);
        let (mut pairs, mut numbers) = (Vec::new(), Lists::default());
        let mut index_of = |pair| {
            pairs.iter().position(|known| *known == pair).unwrap_or_else(|| {
                pairs.push(pair);
                pairs.len() - 1
            }) as u8
        };
        let element_of: Vec<u8> =
            choices.iter().zip(&mesh.shape_of).map(|(&element, &shape)| index_of((element, shape))).collect();
        let mapped = |&(element, shape): &(u8, u8)| {
            MappedElement::new(&elements[usize::from(element)], &mesh.shapes[usize::from(shape)], geometry)
        };
        let mapped_elements: Vec<MappedElement> = pairs.iter().map(mapped).collect();
        let sizes: Vec<usize> = mapped_elements.iter().map(MappedElement::function_count).collect();
        numbers.starts.extend(element_of.iter().scan(0, |end, &mapped| {
            *end += sizes[usize::from(mapped)];
            Some(*end)
        }));
        let slots = numbers.starts[numbers.len()];
        if slots > i32::MAX as usize {
            refuse!("the cells have {slots} functions in all, past the limit of 2 thousand million");
        }
        numbers.items = memory::zeros(slots);
        let mut dof_handler = Self { mesh, mapped_elements, element_of, numbers, count: 0 };
        dof_handler.number();
        Ok(dof_handler)
    }

    /// Each unknown is numbered at the lowest vertex of its entity, which keeps neighbours' numbers close.
    fn number(&mut self) {
        const BATCH: usize = 4096;
        let (mesh, mut classes) = (&*self.mesh, BTreeMap::new());
        let holders: Vec<Vec<Holder>> =
            self.mapped_elements.iter().map(|mapped| holders(&mapped.element, &mut classes)).collect();
        let at_vertices = mesh.cells_at_vertices();
        let batch = |first: usize| {
            let (mut count, mut assigned, mut claims) = (0, Vec::new(), Vec::<(Key, u32)>::new());
            for vertex in first..(first + BATCH).min(mesh.nodes.len()) {
                claims.clear();
                for &cell in at_vertices.get(vertex) {
                    let (vertices, start) = (mesh.cells.get(cell as usize), self.numbers.starts[cell as usize] as u32);
                    for holder in &holders[self.element_index(cell as usize)] {
                        let corners = holder.corners.iter().map(|&corner| vertices[corner]);
                        if corners.clone().min() != Some(vertex as u32) {
                            continue;
                        }
                        let slots = holder.functions.iter().map(|function| start + function);
                        if holder.classes.is_empty() {
                            claims.extend(slots.map(|slot| ([0, 0, 0, slot], slot)));
                        } else {
                            let [_, second, third, fourth] = key(corners.clone());
                            claims.extend(
                                holder.classes[order_code(corners)]
                                    .iter()
                                    .map(|&class| [second, third, fourth, class])
                                    .zip(slots),
                            );
                        }
                    }
                }
                claims.sort_unstable_by_key(|(key, _)| {
                    key.iter().fold(0u128, |packed, &part| packed << 32 | u128::from(part))
                });
                for same in claims.chunk_by(|a, b| a.0 == b.0) {
                    assigned.extend(same.iter().map(|&(_, slot)| (slot, count)));
                    count += 1;
                }
            }
            (count, assigned)
        };
        let batches: Vec<(u32, Vec<(u32, u32)>)> =
            (0..mesh.nodes.len()).into_par_iter().step_by(BATCH).map(batch).collect();
        for (count, assigned) in batches {
            assigned
                .into_iter()
                .for_each(|(slot, number)| self.numbers.items[slot as usize] = self.count as u32 + number);
            self.count += count as usize;
        }
    }

    /// The largest error in a value that the elements' rounded decimals explain; 0 if they are exact.
    pub fn rounding_tolerance(&self) -> f64 {
        self.mapped_elements.iter().map(|mapped| mapped.element.precision().tolerance).fold(0.0, f64::max)
    }

    pub fn element_index(&self, cell: usize) -> usize {
        usize::from(self.element_of[cell])
    }

    pub fn element_on(&self, cell: usize) -> &MappedElement {
        &self.mapped_elements[self.element_index(cell)]
    }

    pub fn for_each_element<T>(&self, make: impl Fn(&MappedElement) -> Result<T>) -> Result<Vec<T>> {
        self.mapped_elements.iter().map(make).collect()
    }

    /// Runs `work` on every cell in parallel. The results, and the first error, come in the cells' order.
    pub fn map_cells<T: Send>(&self, work: impl Fn(usize, &CellCoordinates) -> Result<T> + Sync) -> Result<Vec<T>> {
        let cells = (0..self.mesh.cell_count()).into_par_iter().with_min_len(64);
        let results: Vec<Result<T>> = cells
            .map_init(CellCoordinates::default, |coordinates, cell| {
                work(cell, coordinates.place(self.mesh.points(cell)))
            })
            .collect();
        results.into_iter().collect()
    }
}

/// Refuses elements that could share no unknown in a mesh, with each other or with themselves.
pub(crate) fn admit_together(elements: &[Element]) -> Result<()> {
    let elements = with_agreeing_nodes(elements);
    let shared = |element: &Element| {
        let (cell, unknowns) = (element.cell(), element.unknowns().iter());
        let outer = unknowns.filter(|unknown| unknown.entity != cell.interior());
        let identities = outer.filter_map(|unknown| {
            Some((unknown.identity(cell, cell.corners(unknown.entity))?, cell.corners(unknown.entity).len()))
        });
        identities
            .map(|(identity, corners)| permutations(corners).iter().map(|order| identity.reordered(order)).min())
            .collect::<BTreeSet<_>>()
    };
    for (index, first) in elements.iter().enumerate() {
        for second in &elements[index..] {
            admit_cells(first, second)?;
            if shared(first).is_disjoint(&shared(second)) {
                let cause = if first.is(second) {
                    "it has no unknown on its boundary"
                } else {
                    "they have no unknown in common on their boundaries"
                };
                refuse!("{} and {} cannot be joined: {cause}", first.name(), second.name());
            }
        }
    }
    Ok(())
}

/// Refuses two elements whose cells have no facet of the same shape.
pub(crate) fn admit_cells(first: &Element, second: &Element) -> Result<()> {
    let facet = |cell: Cell| cell.entity_vertices(cell.dimension() - 1)[0].len();
    if facet(first.cell()) != facet(second.cell()) {
        let [a, b] = [first, second].map(|element| element.cell().with_article());
        refuse!("{} and {} cannot be joined: {a} and {b} have no side of the same shape", first.name(), second.name());
    }
    Ok(())
}

/// Refuses a grid with `n` boxes to a side before it is built, if it would have too many unknowns.
pub(crate) fn admit_grid(elements: &[Element], n: u64, components: usize, limit: usize) -> Result<()> {
    let count = |element: &Element| {
        let (cell, n) = (element.cell(), n as f64);
        let dimension = cell.dimension();
        let boxes = |k: usize| {
            [[1, 1, 0, 0], [1, 2, 1, 0], [1, 3, 3, 1]][dimension - 1][k] as f64
                * n.powi(k as i32)
                * (n + 1.0).powi((dimension - k) as i32)
        };
        // How many simplices of each dimension lie inside a box of each dimension.
        const INSIDE: [[f64; 4]; 4] =
            [[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0, 1.0, 2.0, 0.0], [0.0, 1.0, 6.0, 6.0]];
        let entities = |k: usize| {
            if cell.is_unit_simplex() { (0..=dimension).map(|j| boxes(j) * INSIDE[j][k]).sum() } else { boxes(k) }
        };
        let dimensions = element.unknowns().iter().map(|unknown| unknown.entity.dimension).chain(vec![
            dimension;
            element
                .exact_basis()
                .mode_count()
        ]);
        dimensions.map(|k| entities(k) / cell.entity_vertices(k).len() as f64).sum::<f64>().max(boxes(dimension))
    };
    admit_unknowns((elements.iter().map(count).sum::<f64>() / elements.len() as f64 * components as f64).round(), limit)
}

pub(crate) fn admit_unknowns(count: f64, limit: usize) -> Result<()> {
    if count <= limit.min(i32::MAX as usize) as f64 {
        return Ok(());
    }
    let limit = if limit == limits::PROBLEM_UNKNOWNS {
        "20 million".to_owned()
    } else {
        limit.min(i32::MAX as usize).to_string()
    };
    Err(Error::new(format!("the problem has {count:.0} unknowns, past the limit of {limit}"))
        .hint("use a coarser mesh, or raise the limit with --max-unknowns"))
}
