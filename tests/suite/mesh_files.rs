//! Gmsh files, written here in each form.

use crate::support::*;
use approx::assert_abs_diff_eq;
use patchlab::{Problem, Solution};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Text2,
    Binary2,
    Text4,
    Binary4,
}

pub const FORMS: [Form; 4] = [Form::Text2, Form::Binary2, Form::Text4, Form::Binary4];

/// An element of a file: its type, its dimension, its group, and its nodes.
type Record = (i32, i32, i32, Vec<usize>);

#[derive(Clone)]
pub struct TestMesh {
    pub nodes: Vec<[f64; 3]>,
    pub records: Vec<Record>,
}

struct Writer(Vec<u8>, Form);

impl Writer {
    fn text(&mut self, text: &str) -> &mut Self {
        self.0.extend(text.bytes());
        self
    }

    fn put(&mut self, value: impl std::fmt::Debug, bytes: &[u8]) {
        match self.1 {
            Form::Text2 | Form::Text4 => self.0.extend(format!("{value:?} ").bytes()),
            _ => self.0.extend(bytes),
        }
    }

    fn ints(&mut self, values: &[i32]) -> &mut Self {
        values.iter().for_each(|value| self.put(value, &value.to_le_bytes()));
        self
    }

    fn sizes(&mut self, values: &[usize]) -> &mut Self {
        let width = if self.1 == Form::Binary2 { 4 } else { 8 };
        values.iter().for_each(|&value| self.put(value, &(value as u64).to_le_bytes()[..width]));
        self
    }

    fn floats(&mut self, values: &[f64]) -> &mut Self {
        values.iter().for_each(|value| self.put(value, &value.to_le_bytes()));
        self
    }

    fn end_row(&mut self) {
        self.text(if matches!(self.1, Form::Text2 | Form::Text4) { "\n" } else { "" });
    }
}

impl TestMesh {
    pub fn macneal_harder(halved: bool) -> Self {
        let nodes = [
            [0.0, 0.0],
            [0.24, 0.0],
            [0.24, 0.12],
            [0.0, 0.12],
            [0.04, 0.02],
            [0.18, 0.03],
            [0.16, 0.08],
            [0.08, 0.08],
        ];
        let cells = [[0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7], [4, 5, 6, 7]];
        let records = |[a, b, c, d]: [usize; 4]| {
            if halved {
                vec![(2, 2, 9, vec![a, b, c]), (2, 2, 9, vec![a, c, d])]
            } else {
                vec![(3, 2, 9, vec![a, b, c, d])]
            }
        };
        Self { nodes: nodes.map(|[x, y]| [x, y, 0.0]).into(), records: cells.into_iter().flat_map(records).collect() }
    }

    /// The same straight cells, with nodes, cells and each cell's first vertex in another order.
    pub fn shuffled(mut self, seed: u64) -> Self {
        let draw = |index: usize| {
            (seed ^ (index as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15)).wrapping_mul(0xbf58_476d_1ce4_e5b9) as usize
                >> 20
        };
        let mut order: Vec<usize> = (0..self.nodes.len()).collect();
        order.sort_by_key(|&node| draw(node));
        self.nodes = order.iter().map(|&old| self.nodes[old]).collect();
        for (index, (.., nodes)) in self.records.iter_mut().enumerate() {
            nodes.iter_mut().for_each(|node| *node = order.iter().position(|old| old == node).unwrap());
            let turn = draw(index + 100) % nodes.len();
            nodes.rotate_left(turn);
        }
        self.records.sort_by_key(|record| draw(record.3.iter().sum()));
        self
    }

    /// Six-node triangles on the unit disc, as the image of a square grid.
    pub fn disc(n: usize) -> Self {
        let side = 2 * n + 1;
        let place = |index: usize| {
            let [s, t] = [index % side, index / side].map(|i| i as f64 / n as f64 - 1.0);
            [s * (1.0 - t * t / 2.0).sqrt(), t * (1.0 - s * s / 2.0).sqrt(), 0.0]
        };
        let halves = |cell: usize| {
            let (i, j) = (cell % n, cell / n);
            let [a, b, c, d] = [0, 2, 2 * side + 2, 2 * side].map(|offset| 2 * i + 2 * j * side + offset);
            let corners = if (2 * i < n) == (2 * j < n) { [[a, b, c], [a, c, d]] } else { [[a, b, d], [b, c, d]] };
            corners.map(|[p, q, r]| (9, 2, 9, vec![p, q, r, (p + q) / 2, (q + r) / 2, (r + p) / 2]))
        };
        Self { nodes: (0..side * side).map(place).collect(), records: (0..n * n).flat_map(halves).collect() }
    }

    /// Node tags fall, with gaps, and a section that no reader needs comes first.
    pub fn bytes(&self, form: Form) -> Vec<u8> {
        let (is_old, is_binary) =
            (matches!(form, Form::Text2 | Form::Binary2), matches!(form, Form::Binary2 | Form::Binary4));
        let (tag, count, mut file) =
            (|node: usize| 3 * (self.nodes.len() - node) + 5, self.records.len(), Writer(Vec::new(), form));
        file.text(&format!("$MeshFormat\n{} {} 8\n", if is_old { "2.2" } else { "4.1" }, u8::from(is_binary)));
        if is_binary {
            file.ints(&[1]).text("\n");
        }
        file.text("$EndMeshFormat\n$Comments\n$Nodes is not a section here\n$EndComments\n$PhysicalNames\n2\n1 4 \"the left side\"\n2 9 \"inside\"\n$EndPhysicalNames\n");
        if is_old {
            file.text(&format!("$Nodes\n{}\n", self.nodes.len()));
            self.nodes.iter().enumerate().for_each(|(node, point)| file.sizes(&[tag(node)]).floats(point).end_row());
            file.text(&format!("\n$EndNodes\n$Elements\n{count}\n"));
        } else {
            let of_dimension =
                |dimension| self.records.iter().zip(1..).filter(move |(record, _)| record.1 == dimension);
            file.text("$Entities\n").sizes(&[0, 1, 2, 3].map(|dimension| of_dimension(dimension).count())).end_row();
            (1..4).flat_map(of_dimension).for_each(|(record, entity)| {
                file.ints(&[entity]).floats(&[0.0; 6]).sizes(&[1]).ints(&[record.2]).sizes(&[0]).end_row()
            });
            file.text("\n$EndEntities\n$Nodes\n")
                .sizes(&[1, self.nodes.len(), 8, tag(0)])
                .ints(&[2, 1, 0])
                .sizes(&[self.nodes.len()])
                .end_row();
            file.sizes(&(0..self.nodes.len()).map(tag).collect::<Vec<_>>()).floats(self.nodes.as_flattened());
            file.text("\n$EndNodes\n$Elements\n").sizes(&[count, count, 101, 100 + count]).end_row();
        }
        for (index, (kind, dimension, group, nodes)) in (1..).zip(&self.records) {
            match form {
                Form::Text2 => file.ints(&[100 + index, *kind, 2, *group, 1]),
                Form::Binary2 => file.ints(&[*kind, 1, 2, 100 + index, *group, 1]),
                _ => file.ints(&[*dimension, index, *kind]).sizes(&[1, 100 + index as usize]),
            };
            file.sizes(&nodes.iter().map(|&node| tag(node)).collect::<Vec<_>>()).end_row();
        }
        file.text("\n$EndElements\n");
        file.0
    }
}

/// A triangle given clockwise, one given twice, a quadrilateral, a boundary group and an unused node.
pub fn awkward() -> TestMesh {
    let nodes = [[0, 0], [1, 0], [2, 0], [0, 1], [1, 1], [2, 1], [7, 7]].map(|[x, y]| [x.into(), y.into(), 0.0]).into();
    let records = vec![
        (1, 1, 4, vec![0, 3]),
        (2, 2, 9, vec![0, 4, 1]),
        (2, 2, 9, vec![0, 4, 3]),
        (2, 2, 8, vec![0, 4, 3]),
        (3, 2, 9, vec![1, 2, 5, 4]),
    ];
    TestMesh { nodes, records }
}

pub fn solve_on(bytes: &[u8], problem: &str) -> patchlab::Result<Solution> {
    let folder = Folder::new();
    folder.write("a mesh.msh", bytes);
    Problem::load(folder.write("problem.toml", format!("mesh = 'a mesh.msh'\n{problem}")))?.solve()
}

pub const BAR: &str =
    "element = ['T10', 'Q12']\nsource = 2\nexact = 'x*(4 - x)'\n[[boundary]]\non = 'the left side'\ndirichlet = 0";

#[test]
fn every_form_gives_the_same_mesh() {
    let windows = String::from_utf8(awkward().bytes(Form::Text2)).unwrap().replace('\n', "\r\n").into_bytes();
    for bytes in FORMS.map(|form| awkward().bytes(form)).into_iter().chain([windows]) {
        for problem in [BAR.to_owned(), BAR.replace("'the left side'", "4")] {
            let solution = solve_on(&bytes, &problem).unwrap();
            assert_eq!(solution.cells, 3);
            assert_abs_diff_eq!(solution.measure, 2.0, epsilon = 1e-14);
            assert!(solution.errors.unwrap().h1 < 1e-12);
        }
    }
}

#[test]
fn solids_have_gmshs_own_node_order() {
    // The edges, in the order of the diagrams in Gmsh's manual.
    let tetrahedron = (11, "Tet10", vec![[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]], "01 12 02 03 23 13", 1.0 / 6.0);
    let corners = vec![[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1]];
    for (kind, name, vertices, edges, volume) in
        [tetrahedron, (17, "Hex27", corners, "01 03 04 12 15 23 26 37 45 47 56 67", 1.0)]
    {
        let middle = |edge: &str| {
            [0, 1, 2].map(|axis| {
                edge.bytes().map(|end| f64::from(vertices[usize::from(end - b'0')][axis])).sum::<f64>() / 2.0
            })
        };
        let straight = vertices.iter().map(|vertex| vertex.map(f64::from)).chain(edges.split(' ').map(middle));
        // A quadratic shear curves the cell and keeps its volume.
        let nodes: Vec<[f64; 3]> = straight.map(|[x, y, z]| [x + 0.3 * y * z, y + 0.2 * z * z, z]).collect();
        let mesh = TestMesh { records: vec![(kind, 3, 1, (0..nodes.len()).collect())], nodes };
        let problem = format!("element = '{name}'\nexact = 'x + y'\n[[boundary]]\non = 'all'\ndirichlet = 'x + y'");
        let solution = solve_on(&mesh.bytes(Form::Text2), &problem).unwrap();
        assert_abs_diff_eq!(solution.measure, volume, epsilon = 1e-14);
        assert!(solution.errors.unwrap().h1 < 1e-13);
    }
}

#[test]
fn t6_converges_at_rate_three_on_a_curved_disc() {
    let problem = "element = 'T6'\nsource = '16*(x^2 + y^2)'\nexact = '1 - (x^2 + y^2)^2'\nprobes = [[0.6, 0.8]]\n[[boundary]]\non = 'x^2 + y^2 = 1'\ndirichlet = 0";
    let [coarse, fine] = [16, 32].map(|n| solve_on(&TestMesh::disc(n).bytes(Form::Binary2), problem).unwrap());
    assert_abs_diff_eq!((coarse.errors.unwrap().l2 / fine.errors.unwrap().l2).log2(), 3.0, epsilon = 0.1);
    assert_abs_diff_eq!(fine.measure, std::f64::consts::PI, epsilon = 1e-6);
    assert_abs_diff_eq!(fine.probes[0].value[0], 0.0, epsilon = 1e-5);
}

#[test]
fn broken_meshes_are_named() {
    let good = awkward().bytes(Form::Text2);
    assert_refused(
        solve_on(&good, &BAR.replace("left", "lift")),
        &["unknown group", "the left side (4)", "inside (9)"],
    );
    assert_refused(solve_on(&good, &BAR.replace("the left side", "inside")), &["holds cells"]);
    assert_refused(solve_on(&good, &BAR.replace(", 'Q12'", "")), &["do not fit", "quadrilateral"]);
    let edited =
        |from: &str, to: &str| solve_on(String::from_utf8(good.clone()).unwrap().replacen(from, to, 1).as_bytes(), BAR);
    assert_refused(edited("$Nodes\n7", "$Nodes\n99999999999"), &["99999999999 nodes", "can hold"]);
    assert_refused(edited("$Nodes\n7", "$Nodes\n6"), &["more than its header counts"]);
    assert_refused(edited("2.2 0", "3.0 0"), &["2.2 or 4.1"]);
    assert_refused(edited("26 0.0", "27 0.0"), &["node 26"]);
    let mut mesh = awkward();
    mesh.records[4].3.swap(0, 1);
    assert_refused(solve_on(&mesh.bytes(Form::Text4), BAR), &["tag 105", "tangled"]);
    let mut mesh = awkward();
    mesh.nodes[3] = [0.9, 0.3, 0.0];
    assert_refused(solve_on(&mesh.bytes(Form::Text4), BAR), &["tangled", "tag 102", "tag 103"]);
}

#[test]
fn no_truncated_file_is_read() {
    for bytes in FORMS.map(|form| awkward().bytes(form)) {
        (0..bytes.len() - 1)
            .step_by(3)
            .for_each(|length| assert_refused(solve_on(&bytes[..length], BAR), &["a mesh.msh"]));
        assert_refused(solve_on(&bytes[..bytes.len() - 20], BAR), &["truncated"]);
    }
}
