//! Random elements: a linear or quadratic element with some changes, of which the effect is known or left to chance.

use crate::random_meshes::CORNERS;
use patchlab::Cell;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

const AXES: [&str; 3] = ["xi", "eta", "zeta"];

/// The meshes on which an element is built to pass test A.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Aim {
    EveryMesh,
    ParallelogramsOnly,
    Chance,
}

#[derive(Clone, Debug)]
pub struct RandomElement {
    pub cell: Cell,
    pub aim: Aim,
    /// The element file.
    pub text: String,
}

#[derive(Clone, Copy, Debug)]
enum Change {
    /// A side node gains twice what each end of its edge loses, so no linear field's interpolant changes.
    OfASide(Shape),
    /// The corners of one face of a box gain and lose by turns. That is unseen by linear fields on a parallelogram.
    OfTheHourglass(Shape),
    /// One end of an edge gains what the other loses, which keeps only the constants.
    OfTwoCorners(Shape),
    OfOneCorner(Shape),
    Mode(Shape),
}

/// The first three are zero at all nodes.
#[derive(Clone, Copy, Debug)]
enum Shape {
    /// Zero on the boundary.
    Bubble,
    /// Odd along one edge, so its mean is zero on every side.
    Odd,
    /// Even along one edge, with a mean on the sides at that edge.
    Even,
    /// Zero on the boundary, and not a multiple of `Bubble`.
    TiltedBubble,
    /// With equal means on opposite sides of a box, as Wilson's modes have, or on all sides of a simplex, as Carey's has.
    Balanced,
}

/// Where a change is made and how large it is.
#[derive(Clone, Copy, Debug)]
struct Draw {
    edge: usize,
    hundredths: i32,
}

#[derive(Clone, Copy, Debug)]
struct Start {
    cell: Cell,
    has_side_nodes: bool,
    is_isoparametric: bool,
    has_taylors_correction: bool,
}

/// Only a box can be built for parallelograms only.
pub fn random_elements(cell: Cell, aim: Aim) -> impl Strategy<Value = RandomElement> {
    any::<[bool; 3]>().prop_flat_map(move |[sides, isoparametric, taylor]| {
        // Either would mend an element that is to fail on general cells.
        let may_be_mended = aim != Aim::ParallelogramsOnly;
        let start = Start {
            cell,
            has_side_nodes: sides && cell.dimension() < 3,
            is_isoparametric: isoparametric && may_be_mended,
            has_taylors_correction: taylor && may_be_mended && is_a_box(cell),
        };
        let draw =
            (0..12usize, select(vec![-4, -3, -2, 2, 3, 4])).prop_map(|(edge, hundredths)| Draw { edge, hundredths });
        (start.changes(aim), vec(draw, 4)).prop_map(move |(changes, draws)| RandomElement {
            cell,
            aim,
            text: start.changed(changes.into_iter().zip(draws)),
        })
    })
}

pub fn is_a_box(cell: Cell) -> bool {
    matches!(cell, Cell::Quadrilateral | Cell::Hexahedron)
}

impl Start {
    fn changes(self, aim: Aim) -> BoxedStrategy<Vec<Change>> {
        use {Change::*, Shape::*};
        let harmless = self.harmless_changes();
        let some_harmless = subsequence(harmless.clone(), 1..=harmless.len().min(2));
        match aim {
            Aim::EveryMesh => some_harmless.boxed(),
            Aim::ParallelogramsOnly => (some_harmless, select(vec![OfTheHourglass(Bubble), Mode(Balanced)]))
                .prop_map(|(harmless, harmful)| [harmless, vec![harmful]].concat())
                .boxed(),
            Aim::Chance => subsequence(self.all_changes(), 1..=3).boxed(),
        }
    }

    /// Each keeps the linear fields, and adds no force.
    fn harmless_changes(self) -> Vec<Change> {
        use {Change::*, Shape::*};
        let has_flat_sides = matches!(self.cell, Cell::Triangle | Cell::Quadrilateral | Cell::Tetrahedron);
        let where_harmless = [
            (Mode(TiltedBubble), true),
            (Mode(Odd), has_flat_sides || self.has_taylors_correction),
            (Mode(Balanced), !is_a_box(self.cell) || self.has_taylors_correction),
            (OfASide(Bubble), self.has_side_nodes),
            (OfASide(Odd), self.has_side_nodes),
            (OfTwoCorners(Bubble), self.is_isoparametric),
            (OfTheHourglass(Bubble), self.is_isoparametric && is_a_box(self.cell)),
        ];
        where_harmless.into_iter().filter_map(|(change, is_harmless)| is_harmless.then_some(change)).collect()
    }

    fn all_changes(self) -> Vec<Change> {
        use {Change::*, Shape::*};
        let mut changes = vec![Mode(TiltedBubble), Mode(Balanced), OfOneCorner(Bubble)];
        // On an interval these would depend on the other modes.
        if self.cell.dimension() > 1 {
            changes.extend([Mode(Odd), Mode(Even)]);
        }
        for shape in [Bubble, Odd, Even] {
            changes.push(OfTwoCorners(shape));
            changes.extend(self.has_side_nodes.then_some(OfASide(shape)));
            changes.extend(is_a_box(self.cell).then_some(OfTheHourglass(shape)));
        }
        changes
    }

    fn changed(self, changes: impl Iterator<Item = (Change, Draw)>) -> String {
        let vertices = self.vertices();
        let edges = self.edges();
        let mut nodes: Vec<_> =
            (0..vertices.len()).map(|vertex| (vertices[vertex].clone(), self.vertex_function(vertex))).collect();
        let mut modes = Vec::new();
        let add = |node: &mut (Vec<f64>, String), factor: &str, function: &str| {
            node.1 += &format!(" + ({factor})*({function})");
        };
        for &[a, b] in edges.iter().filter(|_| self.has_side_nodes) {
            let midpoint = vertices[a].iter().zip(&vertices[b]).map(|(x, y)| (x + y) / 2.0).collect();
            let function = self.edge_function([a, b]);
            add(&mut nodes[a], "-1/2", &function);
            add(&mut nodes[b], "-1/2", &function);
            nodes.push((midpoint, function));
        }
        for (change, Draw { edge, hundredths }) in changes {
            let edge = edge % edges.len();
            let [a, b] = edges[edge];
            let (shape, weights) = match change {
                Change::OfASide(shape) => (shape, vec![(vertices.len() + edge, 2), (a, -1), (b, -1)]),
                Change::OfTheHourglass(shape) => (shape, vec![(0, 1), (1, -1), (2, 1), (3, -1)]),
                Change::OfTwoCorners(shape) => (shape, vec![(a, 1), (b, -1)]),
                Change::OfOneCorner(shape) => (shape, vec![(a, 1)]),
                Change::Mode(shape) => {
                    modes.push(self.formula(shape, [a, b]));
                    continue;
                }
            };
            for (node, weight) in weights {
                add(&mut nodes[node], &format!("{}/100", weight * hundredths), &self.formula(shape, [a, b]));
            }
        }
        self.file(&nodes, &modes)
    }

    fn file(self, nodes: &[(Vec<f64>, String)], modes: &[String]) -> String {
        let mut text = format!("cell = '{}'\n", self.cell);
        if self.is_isoparametric {
            text += "geometry = 'isoparametric'\n";
        }
        if self.has_taylors_correction && !modes.is_empty() {
            text += "mode_correction = 'taylor'\n";
        }
        text.extend(nodes.iter().map(|(at, basis)| format!("[[node]]\nat = {at:?}\nbasis = '{basis}'\n")));
        text.extend(modes.iter().map(|basis| format!("[[mode]]\nbasis = '{basis}'\n")));
        text
    }

    fn formula(self, shape: Shape, [a, b]: [usize; 2]) -> String {
        let along = format!("({} - {})", self.vertex_function(a), self.vertex_function(b));
        // A square would be in the span of the quadratic element.
        let power = if self.has_side_nodes { 4 } else { 2 };
        match shape {
            Shape::Bubble => format!("{}*{along}", self.bubble()),
            Shape::TiltedBubble => format!("{}*(1 + {})", self.bubble(), self.vertex_function(a)),
            Shape::Odd => format!("{}*{along}", self.edge_function([a, b])),
            Shape::Even => format!("{}*{along}^2", self.edge_function([a, b])),
            Shape::Balanced if is_a_box(self.cell) => format!("1 - {}^{power}", AXES[a % self.cell.dimension()]),
            Shape::Balanced => {
                let terms =
                    (0..self.vertices().len()).map(|vertex| format!(" - {}^{power}", self.vertex_function(vertex)));
                format!("1{}", terms.collect::<String>())
            }
        }
    }

    fn has_barycentric_coordinates(self) -> bool {
        matches!(self.cell, Cell::Triangle | Cell::Tetrahedron)
    }

    fn vertices(self) -> Vec<Vec<f64>> {
        let dimension = self.cell.dimension();
        if self.has_barycentric_coordinates() {
            return (0..=dimension)
                .map(|vertex| (0..=dimension).map(|own| f64::from(own == vertex)).collect())
                .collect();
        }
        let from_minus_one = |corner: &[usize; 3]| corner[..dimension].iter().map(|&x| 2.0 * x as f64 - 1.0).collect();
        CORNERS[..1 << dimension].iter().map(from_minus_one).collect()
    }

    fn edges(self) -> Vec<[usize; 2]> {
        let pairs = (0..self.vertices().len()).flat_map(|b| (0..b).map(move |a| [a, b]));
        let differ_on_one_axis =
            |[a, b]: [usize; 2]| (0..3).filter(|&axis| CORNERS[a][axis] != CORNERS[b][axis]).count() == 1;
        pairs.filter(|&pair| self.has_barycentric_coordinates() || differ_on_one_axis(pair)).collect()
    }

    fn vertex_function(self, vertex: usize) -> String {
        if self.has_barycentric_coordinates() { format!("L{}", vertex + 1) } else { self.on_a_box([vertex, vertex]) }
    }

    /// It is 1 at the middle of its edge.
    fn edge_function(self, [a, b]: [usize; 2]) -> String {
        if self.has_barycentric_coordinates() { format!("4*L{}*L{}", a + 1, b + 1) } else { self.on_a_box([a, b]) }
    }

    fn bubble(self) -> String {
        match self.cell {
            Cell::Triangle => "27*L1*L2*L3".to_owned(),
            Cell::Tetrahedron => "256*L1*L2*L3*L4".to_owned(),
            _ => self.on_a_box([0, 6]),
        }
    }

    /// Quadratic along each axis on which two corners differ, and linear along the others.
    fn on_a_box(self, [a, b]: [usize; 2]) -> String {
        let factor = |axis: usize| match (CORNERS[a][axis], CORNERS[b][axis]) {
            (0, 0) => format!("(1 - {})/2", AXES[axis]),
            (1, 1) => format!("(1 + {})/2", AXES[axis]),
            _ => format!("(1 - {}^2)", AXES[axis]),
        };
        format!("({})", (0..self.cell.dimension()).map(factor).collect::<Vec<_>>().join("*"))
    }
}
