//! `audit shape`. The routines are written here from the textbook formulas, and differentiated by dual numbers.

use crate::support::*;
use patchlab::{Cell, Element, ShapeAudit, ShapeAuditOptions, audit_shape};
use proptest::prelude::*;
use serde_json::json;
use std::ops::{Add, Div, Mul, Sub};

/// A value with its gradient.
#[derive(Clone, Copy)]
struct Dual(f64, [f64; 3]);

impl From<f64> for Dual {
    fn from(value: f64) -> Self {
        Self(value, [0.0; 3])
    }
}

macro_rules! dual_operator {
    ($name:ident $method:ident, |$a:ident, $b:ident, $da:ident, $db:ident| $slope:expr) => {
        impl<T: Into<Dual>> $name<T> for Dual {
            type Output = Dual;
            fn $method(self, other: T) -> Dual {
                let other: Dual = other.into();
                let ($a, $b) = (self.0, other.0);
                let slope = |$da: f64, $db: f64| $slope;
                Dual($a.$method($b), std::array::from_fn(|axis| slope(self.1[axis], other.1[axis])))
            }
        }
        impl $name<Dual> for f64 {
            type Output = Dual;
            fn $method(self, other: Dual) -> Dual {
                Dual::from(self).$method(other)
            }
        }
    };
}
dual_operator!(Add add, |a, b, da, db| da + db);
dual_operator!(Sub sub, |a, b, da, db| da - db);
dual_operator!(Mul mul, |a, b, da, db| da * b + a * db);
dual_operator!(Div div, |a, b, da, db| (da * b - a * db) / (b * b));

impl Dual {
    fn sin(self) -> Self {
        Self(self.0.sin(), self.1.map(|slope| slope * self.0.cos()))
    }

    fn or_zero(self) -> Self {
        if self.0 > 0.0 { self } else { 0.0.into() }
    }
}

type Shapes = fn([Dual; 3]) -> Vec<Dual>;

/// What a routine prints at a point.
fn answer(shapes: impl Fn([Dual; 3]) -> Vec<Dual>, point: &[f64]) -> Vec<f64> {
    let coordinate = |axis: usize| Dual(*point.get(axis).unwrap_or(&0.0), [0, 1, 2].map(|k| f64::from(k == axis)));
    let functions = shapes([0, 1, 2].map(coordinate));
    let gradients = functions.iter().flat_map(|function| function.1[..point.len()].to_vec());
    functions.iter().map(|function| function.0).chain(gradients).collect()
}

fn audit_of(cell: Cell, routine: impl FnMut(&[f64]) -> Vec<f64>) -> ShapeAudit {
    audit_shape(cell, routine, &ShapeAuditOptions::default()).unwrap()
}

fn audit(cell: Cell, shapes: impl Fn([Dual; 3]) -> Vec<Dual>) -> ShapeAudit {
    audit_of(cell, |point| answer(&shapes, point))
}

/// With a change to the functions, which their gradients follow.
fn audit_changed(cell: Cell, shapes: Shapes, change: impl Fn(&mut Vec<Dual>, [Dual; 3])) -> ShapeAudit {
    audit(cell, |point| {
        let mut functions = shapes(point);
        change(&mut functions, point);
        functions
    })
}

/// With a change to the printed numbers.
fn audit_misprinted(cell: Cell, shapes: Shapes, change: impl Fn(&mut [f64], &[f64])) -> ShapeAudit {
    audit_of(cell, |point| {
        let mut numbers = answer(shapes, point);
        change(&mut numbers, point);
        numbers
    })
}

fn in_single_precision(numbers: &mut [f64], _: &[f64]) {
    numbers.iter_mut().for_each(|number| *number = f64::from(*number as f32));
}

#[track_caller]
fn assert_is(audit: &ShapeAudit, name: &str) {
    audit.assert_pass();
    assert_eq!(audit.matches.as_deref(), Some(name), "{audit}");
}

/// The faults of one kind: the function, what it has, and what it should have.
fn faults<'a>(audit: &'a ShapeAudit, what: &str) -> Vec<(usize, &'a str, &'a str)> {
    let of_the_kind = audit.faults.iter().filter(|fault| fault.what == what);
    of_the_kind.map(|fault| (fault.function.unwrap_or(0), &*fault.found, &*fault.expected)).collect()
}

fn at_fault(audit: &ShapeAudit, what: &str) -> Vec<usize> {
    faults(audit, what).iter().map(|fault| fault.0).collect()
}

fn t6([x, y, _]: [Dual; 3]) -> Vec<Dual> {
    let l = 1.0 - x - y;
    vec![l * (2.0 * l - 1.0), x * (2.0 * x - 1.0), y * (2.0 * y - 1.0), 4.0 * l * x, 4.0 * x * y, 4.0 * y * l]
}

fn q4([x, y, _]: [Dual; 3]) -> Vec<Dual> {
    [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(|(a, b)| (1.0 + a * x) * (1.0 + b * y) / 4.0).into()
}

fn q8(point: [Dual; 3]) -> Vec<Dual> {
    let [x, y, _] = point;
    let [across, up] = [x, y].map(|t| (1.0 - t * t) / 2.0);
    let sides = [across * (1.0 - y), up * (1.0 + x), across * (1.0 + y), up * (1.0 - x)];
    (0..4).map(|i| q4(point)[i] - (sides[i] + sides[(i + 3) % 4]) / 2.0).chain(sides).collect()
}

/// In the order of VTK and Abaqus.
fn tet10([x, y, z]: [Dual; 3]) -> Vec<Dual> {
    let l = [1.0 - x - y - z, x, y, z];
    let edges = [(0, 1), (1, 2), (2, 0), (0, 3), (1, 3), (2, 3)].map(|(a, b)| 4.0 * l[a] * l[b]);
    l.map(|l| l * (2.0 * l - 1.0)).into_iter().chain(edges).collect()
}

fn lagrange(nodes: &[f64], x: Dual) -> Vec<Dual> {
    let others = |own: f64| nodes.iter().filter(move |&&other| other != own);
    nodes.iter().map(|&own| others(own).fold(1.0.into(), |n: Dual, &other| n * (x - other) / (own - other))).collect()
}

fn tensor(nodes: &[f64], point: &[Dual]) -> Vec<Dual> {
    let times_an_axis = |so_far: Vec<Dual>, &x: &Dual| {
        lagrange(nodes, x).into_iter().flat_map(|factor| so_far.iter().map(move |&n| n * factor)).collect()
    };
    point.iter().fold(vec![1.0.into()], times_an_axis)
}

fn bernstein(degree: u32, [x, y, _]: [Dual; 3]) -> Vec<Dual> {
    let scaled_power = |l: Dual, n: u32| (1..=n).fold(Dual::from(1.0), |power, k| power * l / f64::from(k));
    let factorial: f64 = (1..=degree).map(f64::from).product();
    let indices = (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| (i, j)));
    let term = |(i, j)| factorial * scaled_power(x, i) * scaled_power(y, j) * scaled_power(1.0 - x - y, degree - i - j);
    indices.map(term).collect()
}

fn hierarchical_cubic([x, y, _]: [Dual; 3]) -> Vec<Dual> {
    let l = [1.0 - x - y, x, y];
    let edges = [(0, 1), (1, 2), (2, 0)];
    let even = edges.map(|(a, b)| 6f64.sqrt() * l[a] * l[b]);
    let odd = edges.map(|(a, b)| 10f64.sqrt() * l[a] * l[b] * (l[b] - l[a]));
    [&l[..], &even, &odd, &[l[0] * x * y]].concat()
}

/// Rational, and linear on the edges: the bilinear functions with a share of a rational bubble.
fn rational(point: [Dual; 3]) -> Vec<Dual> {
    let [x, y, _] = point;
    let bubble = (1.0 - x * x) * (1.0 - y * y) / (9.0 + 7.0 * x + y);
    q4(point).into_iter().zip([1.0, -1.0, 1.0, -1.0]).map(|(n, sign)| n + sign * bubble).collect()
}

#[test]
fn every_catalogue_element_is_recognised_as_itself() {
    let generated =
        ["lagrange-interval-9", "lagrange-triangle-8", "lagrange-quadrilateral-4", "lagrange-tetrahedron-3"];
    for name in Element::catalogue().into_iter().chain(generated) {
        let known = element(name);
        // A routine of reference points cannot be one of those that are built on each cell.
        if known.is_built_per_cell() {
            continue;
        }
        // Nor is it held against an element without shared unknowns, or with lopsided ones.
        if known.is_discontinuous() || ["bubble", "T5-transition", "fortin-soulie-lopsided", "radau"].contains(&name) {
            continue;
        }
        let audit = audit_of(known.cell(), |point| {
            let table = known.tabulator().tabulate(point).unwrap();
            [table.values, table.gradients].concat()
        });
        let expected = if name == "Q6" { "QM6" } else { name };
        assert_eq!(audit.matches.as_deref(), Some(expected), "{audit}");
        assert_eq!(audit.order, Some((1..=known.basis().len()).collect()), "{audit}");
        assert_eq!(at_fault(&audit, "gradient"), [0; 0], "{audit}");
        assert_eq!(audit.pass, patchlab::check(&element(expected)).pass, "{audit}");
        assert!(patchlab::compare(audit.element().unwrap(), &element(expected)).same_basis);
    }
}

#[test]
fn a_faithful_routine_of_an_unsound_element_fails_for_the_elements_reasons() {
    let audit = audit(Cell::Triangle, |[x, y, _]| {
        let l = [1.0 - x - y, x, y];
        let bubble = l[0] * x * y;
        let sides = [0, 1, 2].map(|i| 4.0 * l[i] * l[(i + 1) % 3] - 12.0 * bubble);
        [&l.map(|l| l * (6.0 * l * l - 5.0 * l + 1.0) / 2.0)[..], &sides, &[27.0 * bubble]].concat()
    });
    assert_eq!((audit.pass, audit.matches.as_deref()), (false, Some("T7")));
    assert_eq!(at_fault(&audit, "linear-completeness"), [0]);
    assert!(audit.to_string().starts_with("FAIL: the routine is a faithful T7; T7 itself fails `check`"));
    assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| audit.assert_pass())).is_err());
}

#[test]
fn the_reference_cell_is_found() {
    let root = 3f64.sqrt();
    let on_a_triangle = |to_ours: &dyn Fn(Dual, Dual) -> [Dual; 2], vertices: serde_json::Value| {
        let audit = audit(Cell::Triangle, |[x, y, z]| t6([to_ours(x, y)[0], to_ours(x, y)[1], z]));
        assert_is(&audit, "T6");
        assert_eq!(json(&audit)["vertices"], vertices);
        assert_eq!(audit.order, Some(vec![1, 2, 3, 4, 5, 6]));
    };
    on_a_triangle(&|x, y| [(x + 1.0) / 2.0, (y + 1.0) / 2.0], json!([["-1", "-1"], ["1", "-1"], ["-1", "1"]]));
    on_a_triangle(&|x, y| [(1.0 + x - y / root) / 2.0, y / root], json!([["-1", "0"], ["1", "0"], ["0", "sqrt(3)"]]));
    on_a_triangle(&|x, y| [x - y, y], json!([["0", "0"], ["1", "0"], ["1", "1"]]));

    for (nodes, low) in [([0.0, 0.5, 1.0], "0"), ([-1.0, 0.0, 1.0], "-1"), ([2.0, 3.5, 5.0], "2")] {
        let audit = audit(Cell::Quadrilateral, |point| tensor(&nodes, &point[..2]));
        assert_is(&audit, "Q9");
        assert_eq!(json(&audit)["vertices"][0], json!([low, low]));
        assert_eq!(audit.order, Some(vec![1, 5, 2, 8, 9, 6, 4, 7, 3]));
    }
}

#[test]
fn a_routine_may_refuse_points_outside_its_cell() {
    let only_in = |low: f64, size: f64| {
        move |point: &[f64]| {
            let is_inside = point[0] >= low && point[1] >= low && point[0] + point[1] <= 2.0 * low + size;
            let shapes = |point: [Dual; 3]| t6(point.map(|x| (x - low) / size));
            if is_inside { answer(shapes, point) } else { vec![f64::NAN; 18] }
        }
    };
    assert_is(&audit_of(Cell::Triangle, only_in(0.0, 1.0)), "T6");
    assert_is(&audit_of(Cell::Triangle, only_in(-1.0, 2.0)), "T6");

    let mut options = ShapeAuditOptions::default();
    assert_refused(audit_shape(Cell::Triangle, only_in(5.0, 1.0), &options), &["NaN", "it was given", "--vertices"]);
    options.vertices = Some("6,5 5,6 5,5".to_owned());
    let audit = audit_shape(Cell::Triangle, only_in(5.0, 1.0), &options).unwrap();
    assert_eq!((audit.pass, audit.order), (true, Some(vec![3, 1, 2, 6, 4, 5])));
}

#[test]
fn the_orders_of_mesh_formats_are_named() {
    let formats = |audit: ShapeAudit| json(&audit)["formats"].clone();
    assert_eq!(formats(audit(Cell::Tetrahedron, tet10)), json!(["VTK", "Abaqus"]));
    assert_eq!(formats(audit_changed(Cell::Tetrahedron, tet10, |n, _| n.swap(8, 9))), json!(["Gmsh"]));
    assert_eq!(formats(audit(Cell::Quadrilateral, q8)), json!(["Gmsh", "VTK", "Abaqus"]));
    assert_eq!(formats(audit(Cell::Interval, |[x, ..]| lagrange(&[-1.0, 0.0, 1.0], x))), json!(["Abaqus"]));

    let turned = audit(Cell::Triangle, |[x, y, z]| t6([y, 1.0 - x - y, z]));
    assert_eq!(turned.order, Some(vec![2, 3, 1, 5, 6, 4]));
    assert_contains(turned, &["that of Gmsh, VTK and Abaqus, counting the vertices as (1, 0) (0, 1) (0, 0)"]);
    assert_contains(audit(Cell::Triangle, |[x, y, z]| t6([y, x, z])), &["mirror image"]);

    let exchanged = audit_changed(Cell::Triangle, t6, |n, _| n.swap(3, 5));
    assert_is(&exchanged, "T6");
    assert_eq!(exchanged.order, Some(vec![1, 2, 3, 6, 5, 4]));
    assert_contains(&exchanged, &["one exchange away", "functions 4 and 6"]);
    assert_eq!(formats(exchanged), json!([]));
}

#[test]
fn a_wrong_gradient_is_named_in_the_authors_cell() {
    let audit = audit_misprinted(Cell::Triangle, t6, |numbers, point| numbers[6 + 2 * 4 + 1] = 4.0 * point[1]);
    assert_eq!((audit.pass, audit.matches.as_deref(), audit.faults.len()), (false, Some("T6"), 1));
    assert_eq!(faults(&audit, "gradient"), [(5, "4*eta", "4*xi")]);
    assert_contains(audit, &["d/deta of function 5   is 4*eta, and should be 4*xi"]);

    let on_the_unit_square: Shapes = |point| tensor(&[0.0, 1.0], &point[..2]);
    let audit = audit_misprinted(Cell::Quadrilateral, on_the_unit_square, |numbers, _| numbers[4] += 1e-6);
    assert_eq!(faults(&audit, "gradient"), [(1, "eta - 0.999999", "eta - 1")]);

    let audit = audit_misprinted(Cell::Triangle, t6, |numbers, point| numbers[8] = (4.0 * point[0] - 1.0).abs());
    assert_eq!(at_fault(&audit, "gradient"), [2]);
}

#[test]
fn slips_of_all_gradients_are_said_in_one_line() {
    let slip = |change: fn(&mut [f64]), words: &str| {
        let audit = audit_misprinted(Cell::Quadrilateral, q8, |numbers, _| change(&mut numbers[8..]));
        assert_eq!((audit.pass, audit.matches.as_deref()), (false, Some("Q8")));
        assert_contains(audit.to_string().lines().nth(1).unwrap(), &[words]);
    };
    slip(|all| all.copy_from_slice(&(0..16).map(|k| all[k % 8 * 2 + k / 8]).collect::<Vec<_>>()), "axis by axis");
    slip(|all| all.iter_mut().for_each(|slope| *slope /= 2.0), "1/2 times the right one");
    slip(|all| all.chunks_mut(2).for_each(<[f64]>::reverse), "d/dxi and d/deta are exchanged");
    slip(|all| all[8..12].rotate_left(2), "functions 5 and 6 are exchanged");
}

#[test]
fn a_function_that_differs_from_a_known_elements_is_named() {
    let audit = audit_changed(Cell::Triangle, t6, |n, [x, y, _]| n[4] = 4.000001 * x * y);
    assert_eq!((audit.pass, &audit.matches, audit.near.as_deref()), (false, &None, Some("T6")));
    assert_eq!(faults(&audit, "value"), [(5, "4.000001*xi*eta", "4*xi*eta")]);
    assert_contains(&audit, &["off by 1e-6*xi*eta"]);
    assert_eq!(at_fault(&audit, "gradient"), [0; 0]);

    // The gradient is still right, and is not blamed for the value.
    let audit = audit_misprinted(Cell::Quadrilateral, q8, |numbers, _| numbers[6] *= -1.0);
    assert_eq!((at_fault(&audit, "value"), at_fault(&audit, "gradient")), (vec![7], vec![]));

    let copied = audit_changed(Cell::Triangle, t6, |n, _| n[5] = n[4]);
    assert_eq!(at_fault(&copied, "value"), [6]);
    let all_sides = audit_changed(Cell::Triangle, t6, |n, _| (3..6).for_each(|i| n[i] = n[i] / 2.0));
    assert_eq!(at_fault(&all_sides, "value"), [4, 5, 6]);
    let all_edges = audit_changed(Cell::Tetrahedron, tet10, |n, _| (4..10).for_each(|i| n[i] = n[i] / 2.0));
    assert_eq!(at_fault(&all_edges, "value"), [5, 6, 7, 8, 9, 10]);
    let sum_is_kept =
        audit_changed(Cell::Triangle, t6, |n, _| [n[0], n[3]] = [n[0] + 1e-6 * n[3], (1.0 - 1e-6) * n[3]]);
    assert_eq!(at_fault(&sum_is_kept, "value"), [1, 4]);
    let in_a_piece = audit_changed(Cell::Triangle, t6, |n, [x, ..]| n[1] = n[1] + 1e-6 * (x - 0.6).or_zero());
    assert_eq!(at_fault(&in_a_piece, "value"), [2]);
}

#[test]
fn faults_are_found_without_a_known_element() {
    let doubled = audit(Cell::Quadrilateral, |point| q4(point).into_iter().map(|n| 2.0 * n).collect());
    assert_eq!(faults(&doubled, "partition-of-unity"), [(0, "2", "1")]);
    assert!(doubled.element().is_none());

    let uneven: Shapes = |point| tensor(&[-1.0, -0.7, 0.0, 0.7, 1.0], &point[..2]);
    for function in [0, 1, 6] {
        let audit = audit_changed(Cell::Quadrilateral, uneven, |n, _| n[function] = n[function] * 1.000001);
        assert_eq!(at_fault(&audit, "partition-of-unity"), [function + 1], "{audit}");
    }
    let one_edge = audit_changed(Cell::Triangle, hierarchical_cubic, |n, _| n[7] = n[7] * 0.9);
    assert_eq!(at_fault(&one_edge, "trace"), [8]);
    let twice = audit_changed(Cell::Triangle, hierarchical_cubic, |n, _| n[8] = n[7]);
    assert_eq!(at_fault(&twice, "independence"), [9]);

    let mut options = ShapeAuditOptions::default();
    options.vertices = Some("0,0 1,0 1,1 0,1".to_owned());
    let on_too_small_a_cell = audit_shape(Cell::Quadrilateral, |point| answer(q4, point), &options).unwrap();
    assert_eq!(faults(&on_too_small_a_cell, "node"), [(1, "(-1, -1)", "a node in the cell")]);
}

#[test]
fn a_slip_that_keeps_the_sum_is_no_pass() {
    let from_the_wrong_corners = audit_changed(Cell::Quadrilateral, q4, |n, point| {
        let side = q8(point)[4];
        *n = vec![n[0], n[1] - side / 2.0, n[2] - side / 2.0, n[3], side];
    });
    assert_eq!(at_fault(&from_the_wrong_corners, "trace"), [3]);

    let wrong_bubble = audit(Cell::Triangle, |[x, y, _]| {
        let bubble = 27.0 * x * y * (1.0 - x + y);
        vec![1.0 - x - y - bubble / 3.0, x - bubble / 3.0, y - bubble / 3.0, bubble]
    });
    assert!(wrong_bubble.to_string().starts_with("FAIL"), "{wrong_bubble}");

    let last_takes_the_rest = audit(Cell::Interval, |[x, ..]| vec![x * x - x * (x + 1.0), x * (x + 1.0), 1.0 - x * x]);
    assert!(!last_takes_the_rest.pass, "{last_takes_the_rest}");
}

#[test]
fn the_right_functions_tell_the_order_of_the_wrong_ones() {
    let with_a_wrong_l1: Shapes = |[x, y, _]| {
        let l = 1.0 - x + y;
        vec![l * (2.0 * l - 1.0), x * (2.0 * x - 1.0), y * (2.0 * y - 1.0), 4.0 * l * x, 4.0 * x * y, 4.0 * y * l]
    };
    let in_order = audit(Cell::Triangle, with_a_wrong_l1);
    assert_eq!((at_fault(&in_order, "value"), &in_order.order), (vec![1, 4, 6], &Some(vec![1, 2, 3, 4, 5, 6])));

    let in_gmshs_order = audit_changed(Cell::Tetrahedron, tet10, |n, [x, y, z]| {
        let l = 1.0 - x - y;
        [n[0], n[4], n[6], n[7]] = [l * (2.0 * l - 1.0), 4.0 * l * x, 4.0 * l * y, 4.0 * l * z];
        n.swap(8, 9);
    });
    assert_eq!(in_gmshs_order.order, Some(vec![1, 2, 3, 4, 5, 6, 7, 8, 10, 9]));

    let shuffled = audit_changed(Cell::Triangle, with_a_wrong_l1, |n, _| n.reverse());
    assert_contains(&shuffled, &["is a guess"]);
    assert_eq!(json(&shuffled)["near_format"], json!(null));

    let copied = audit_changed(Cell::Quadrilateral, q4, |n, _| n[0] = n[3]);
    assert!(copied.faults.iter().all(|fault| matches!(fault.function, None | Some(1))), "{:?}", copied.faults);
}

#[test]
fn round_off_in_solved_coefficients_is_no_fault() {
    assert_is(&audit_changed(Cell::Triangle, t6, |n, [x, y, _]| n[4] = n[4] + 4e-10 * x * y), "T6");
    assert!(!audit_changed(Cell::Triangle, t6, |n, [x, y, _]| n[4] = n[4] + 4e-8 * x * y).pass);
}

#[test]
fn a_fault_below_the_shown_digits_is_given_by_a_value() {
    let audit = audit_misprinted(Cell::Tetrahedron, tet10, |numbers, point| {
        numbers[10] *= 1.00003;
        in_single_precision(numbers, point);
    });
    let [(1, found, expected)] = faults(&audit, "gradient")[..] else { panic!("{audit}") };
    assert_ne!(found, expected);
}

#[test]
fn a_sound_element_of_ones_own_passes() {
    // The mean of the bubble is 1/60.
    let with_bubbles = audit_changed(Cell::Triangle, t6, |n, [x, y, _]| {
        (0..6).for_each(|i| n[i] = n[i] + [5.0, -5.0][i / 3] * x * y * (1.0 - x - y));
    });
    with_bubbles.assert_pass();
    assert_eq!((&with_bubbles.matches, &with_bubbles.near), (&None, &None));
    assert_eq!(patchlab::spectrum(with_bubbles.element().unwrap()).loads[0].load, number("1/12"));

    let irrational = audit_changed(Cell::Triangle, t6, |n, [x, y, _]| {
        (0..6).for_each(|i| n[i] = n[i] + [1.0, -1.0][i / 3] * std::f64::consts::PI * x * y * (1.0 - x - y));
    });
    irrational.assert_pass();
    assert_eq!(json(&irrational)["exact"], false);

    let transition = audit_changed(Cell::Quadrilateral, q4, |n, point| {
        let side = q8(point)[4];
        *n = vec![n[0] - side / 2.0, n[1] - side / 2.0, n[2], n[3], side];
    });
    transition.assert_pass();
    assert_eq!(json(&transition)["nodes"][4], json!(["0", "-1"]));
}

#[test]
fn nodes_need_not_be_evenly_spaced() {
    let root = (3.0f64 / 7.0).sqrt();
    let lobatto = audit(Cell::Quadrilateral, |point| tensor(&[-1.0, -root, 0.0, root, 1.0], &point[..2]));
    lobatto.assert_pass();
    assert_eq!((&json(&lobatto)["nodes"][1], &json(&lobatto)["exact"]), (&json!(["-sqrt(21)/7", "-1"]), &json!(true)));

    let [inner, outer] = [-1.0, 1.0].map(|sign| (1.0 / 3.0 + sign * 2.0 * 7f64.sqrt() / 21.0).sqrt());
    let nodes = [-1.0, -outer, -inner, inner, outer, 1.0].map(|x| (x + 1.0) / 2.0);
    let nested_roots = audit(Cell::Quadrilateral, |point| tensor(&nodes, &point[..2]));
    nested_roots.assert_pass();
    assert!(nested_roots.verdict().unwrap().digits.is_some_and(|digits| digits >= 10));
    assert_eq!(nested_roots.verdict().unwrap().degree, Some(5));
}

#[test]
fn a_basis_that_is_not_nodal_is_no_fault() {
    let has_the_span_of = |audit: ShapeAudit, name: &str| {
        audit.assert_pass();
        let entry = json(&audit);
        assert_eq!(
            [&entry["same_span"], &entry["basis"], &entry["exact"]],
            [&json!(name), &json!("not nodal"), &json!(true)]
        );
        assert!(audit.verdict().unwrap().pass);
    };
    has_the_span_of(audit(Cell::Triangle, |point| bernstein(2, point)), "T6");
    has_the_span_of(audit(Cell::Triangle, |point| bernstein(8, point)), "lagrange-triangle-8");
    has_the_span_of(audit(Cell::Triangle, hierarchical_cubic), "T10");
    has_the_span_of(audit(Cell::Triangle, |[x, y, _]| vec![1.0 - x - y, x, y, x * y * (1.0 - x - y)]), "T4");
    has_the_span_of(audit_changed(Cell::Quadrilateral, q8, |n, point| n[..4].copy_from_slice(&q4(point))), "Q8");

    // Dual to the ends, and to the integral over [-1, 1].
    let integral = |[x, ..]: [Dual; 3]| {
        vec![(x - 1.0) * (3.0 * x + 1.0) / 4.0, (x + 1.0) * (3.0 * x - 1.0) / 4.0, 0.75 * (1.0 - x * x)]
    };
    has_the_span_of(audit(Cell::Interval, integral), "lagrange-interval-2");

    let with_modes = audit_changed(Cell::Quadrilateral, q4, |n, [x, y, _]| n.extend([x * x, y * y]));
    with_modes.assert_pass();
    assert_contains(with_modes, &["Functions 5 and 6 are taken as internal modes"]);

    let face_means = audit(Cell::Tetrahedron, |[x, y, z]| [1.0 - x - y - z, x, y, z].map(|l| 1.0 - 3.0 * l).into());
    face_means.assert_pass();

    // Dual to the means over the faces of a brick, which hold on parallelepipeds only.
    let brick = audit(Cell::Hexahedron, |p| {
        let squares = p[0] * p[0] + p[1] * p[1] + p[2] * p[2];
        let of_a_face = |x: Dual, side: f64| 1.0 / 6.0 + side * x / 2.0 + (3.0 * x * x - squares) / 4.0;
        p.into_iter().flat_map(|x| [of_a_face(x, 1.0), of_a_face(x, -1.0)]).collect()
    });
    assert_eq!(json(&brick)["basis"], "moments");
    assert!(brick.faults.iter().all(|fault| ["patch-poisson", "every-mesh"].contains(&&*fault.what)), "{brick}");
}

#[test]
fn few_digits_are_a_remark() {
    let printed = |format: fn(f64) -> String| {
        move |numbers: &mut [f64], _: &[f64]| numbers.iter_mut().for_each(|x| *x = format(*x).parse().unwrap())
    };
    let single = audit_misprinted(Cell::Tetrahedron, tet10, in_single_precision);
    assert_is(&single, "Tet10");
    assert_contains(single, &["single precision"]);
    for format in [|x| format!("{x:.5e}"), |x| format!("{x:.6}"), |x| format!("{x:.3}")] as [fn(f64) -> String; 3] {
        let audit = audit_misprinted(Cell::Quadrilateral, q8, printed(format));
        assert_is(&audit, "Q8");
        assert_contains(audit, &["only about"]);
        audit_misprinted(Cell::Triangle, hierarchical_cubic, printed(format)).assert_pass();
        assert_is(&audit_misprinted(Cell::Triangle, |point| bernstein(1, point), printed(format)), "T3");
    }
    audit_misprinted(Cell::Interval, |[x, ..]| lagrange(&[0.0, 0.2371, 0.7629, 1.0], x), in_single_precision)
        .assert_pass();

    let wrong = audit_misprinted(Cell::Triangle, t6, |numbers, point| {
        numbers[3] *= 1.001;
        in_single_precision(numbers, point);
    });
    assert_eq!(at_fault(&wrong, "value"), [4]);
    let one_place = |point: &[f64]| answer(t6, point).iter().map(|x| (10.0 * x).round() / 10.0).collect();
    assert_refused(audit_shape(Cell::Triangle, one_place, &ShapeAuditOptions::default()), &["scatter", "%.17g"]);
}

#[test]
fn other_functions_than_polynomials_are_checked_at_samples() {
    let hats: Shapes = |[x, ..]| vec![(0.0 - x).or_zero(), 1.0 - x.or_zero() - (0.0 - x).or_zero(), x.or_zero()];
    for (cell, shapes) in [(Cell::Quadrilateral, rational as Shapes), (Cell::Interval, hats)] {
        for audit in [audit(cell, shapes), audit_misprinted(cell, shapes, in_single_precision)] {
            audit.assert_pass();
            assert_eq!((&json(&audit)["polynomial"], &json(&audit)["basis"]), (&json!(false), &json!("nodal")));
            assert_contains(audit, &["No element can be formed", "were not checked"]);
        }
    }
    let wrong_slope = audit_misprinted(Cell::Quadrilateral, rational, |numbers, _| numbers[7] += 1e-6);
    assert_eq!(at_fault(&wrong_slope, "gradient"), [2]);
    let wrong_sum = audit_changed(Cell::Quadrilateral, rational, |n, _| n[2] = n[2] * 1.01);
    assert_eq!(at_fault(&wrong_sum, "partition-of-unity"), [3]);
    let mixed = audit_changed(Cell::Quadrilateral, rational, |n, _| [n[0], n[1]] = [n[0] + 0.1 * n[1], 0.9 * n[1]]);
    assert_eq!(at_fault(&mixed, "node"), [2]);

    let wachspress = audit(Cell::Quadrilateral, |[x, y, _]| {
        // On (0, 0), (2, 0), (1, 1), (0, 1): the product of the two sides that a corner is not on.
        let weights = [(2.0 - x - y) * (1.0 - y), (1.0 - y) * x, x * y, y * (2.0 - x - y)];
        let sum = weights[0] + weights[1] + weights[2] + weights[3];
        weights.map(|weight| weight / sum).into()
    });
    wachspress.assert_pass();
    assert_eq!(json(&wachspress)["nodes"], json!([["0", "0"], ["2", "0"], ["1", "1"], ["0", "1"]]));

    let waves =
        audit(Cell::Interval, |[x, ..]| [-1.0, 1.0].map(|s| (1.0 + s * (x * 90f64.to_radians()).sin()) / 2.0).into());
    assert_eq!((at_fault(&waves, "linear-completeness"), at_fault(&waves, "gradient")), (vec![0], vec![]));
    assert_eq!(json(&waves)["polynomial"], false);
}

#[test]
fn what_cannot_be_audited_is_refused() {
    let mut options = ShapeAuditOptions::default();
    let values = |point: &[f64]| answer(t6, point)[..6].to_vec();
    assert_refused(audit_shape(Cell::Triangle, values, &options), &["--values-only"]);
    assert_refused(audit_shape(Cell::Triangle, |_| vec![0.0; 9], &options), &["all zero"]);
    assert_refused(audit_shape(Cell::Triangle, |_| vec![1e200; 9], &options), &["1e100"]);
    options.values_only = true;
    assert_is(&audit_shape(Cell::Triangle, values, &options).unwrap(), "T6");
    for (vertices, words) in [("0,0 1,0", "3 vertices"), ("0,0 1,1 2,2", "flat")] {
        options.vertices = Some(vertices.to_owned());
        assert_refused(audit_shape(Cell::Triangle, values, &options), &[words]);
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_planted_error_is_found_in_any_order_and_cell(
        which in 0..4usize,
        keys in prop::array::uniform10(any::<u32>()),
        is_on_the_other_cell: bool,
        (function, exponent, axis, kind) in (0..10usize, 0..7, 0..2usize, 0..3),
    ) {
        let elements: [(Cell, Shapes, &str); 4] = [
            (Cell::Triangle, t6, "T6"),
            (Cell::Quadrilateral, q4, "Q4"),
            (Cell::Quadrilateral, q8, "Q8"),
            (Cell::Tetrahedron, tet10, "Tet10"),
        ];
        let (cell, shapes, name) = elements[which];
        let count = element(name).unknown_count();
        let mut order: Vec<usize> = (1..=count).collect();
        order.sort_by_key(|&index| keys[index - 1]);
        let function = function % count;
        let to_ours = |x: Dual| match cell {
            _ if !is_on_the_other_cell => x,
            Cell::Quadrilateral => 2.0 * x - 1.0,
            _ => (x + 1.0) / 2.0,
        };
        let audit = audit_of(cell, |point| {
            let mut numbers = answer(|x| order.iter().map(|index| shapes(x.map(to_ours))[index - 1]).collect(), point);
            let error = 0.3 * 0.1f64.powi(exponent) * point[axis];
            match kind {
                0 => numbers[function] += error,
                1 => numbers[count + function * point.len() + axis] += error,
                _ => {}
            }
            numbers
        });
        let blamed_if = |planted: i32| if kind == planted { vec![function + 1] } else { vec![] };
        prop_assert_eq!(at_fault(&audit, "value"), blamed_if(0), "{}", audit);
        prop_assert_eq!(at_fault(&audit, "gradient"), blamed_if(1), "{}", audit);
        prop_assert_eq!(audit.pass, kind == 2);
        prop_assert_eq!(if kind == 0 { audit.near.as_deref() } else { audit.matches.as_deref() }, Some(name));
        prop_assert_eq!(audit.order, Some(order));
    }
}

#[cfg(all(feature = "cli", unix))]
mod command_line {
    use super::*;

    /// The bilinear functions on the unit square, to awk's six digits.
    const SQUARE: &str = "{ x = $1; y = $2
        print (1-x)*(1-y), x*(1-y), x*y, (1-x)*y,  y-1, x-1,  1-y, -x,  y, x,  -y, 1-x }";
    const AUDIT: &str = "audit shape --cell quadrilateral --run \"awk -f square.awk\"";

    #[test]
    fn the_written_file_reads_back_in_the_authors_cell() {
        let folder = Folder::new();
        folder.write("square.awk", SQUARE);
        let run = folder.run(&format!("{AUDIT} -o square.toml"));
        assert_eq!(run.code, 0, "{}{}", run.out, run.err);
        assert!(run.out.starts_with("PASS: the routine is a faithful Q4"));
        assert_eq!(folder.run("check square.toml").code, 0);
        assert_eq!(folder.json("compare square.toml Q4")["same_basis"], true);
        let table = Element::load(folder.path("square.toml")).unwrap().tabulator().tabulate(&[0.25, 0.5]).unwrap();
        approx::assert_abs_diff_eq!(&table.values[..], &[0.375, 0.125, 0.125, 0.375][..], epsilon = 1e-15);

        folder.refuses(&format!("{AUDIT} -o square.toml"), &["--force"]);
        assert_eq!(folder.run(&format!("{AUDIT} -o square.toml --force")).code, 0);
    }

    #[test]
    fn a_fault_gives_exit_code_1_and_its_json() {
        let folder = Folder::new();
        folder.write("square.awk", SQUARE.replace("1-y, -x", "1-y, x"));
        assert_eq!(folder.run(AUDIT).code, 1);
        let entry = folder.json(&format!("{AUDIT} --vertices \"0,0 1,0 0,1 1,1\""));
        assert_eq!(
            [&entry["pass"], &entry["matches"], &entry["order"]],
            [&json!(false), &json!("Q4"), &json!([1, 2, 3, 4])]
        );
        assert_eq!(
            entry["faults"],
            json!([{"function": 2, "what": "gradient", "axis": 2, "found": "xi", "expected": "-xi"}])
        );
    }

    /// Legendre's polynomials belong to no side, so nothing says how cells would be joined.
    #[test]
    fn polynomials_that_give_no_element_get_no_verdict() {
        let folder = Folder::new();
        folder.write("legendre.awk", "{ print 1, $1, (3*$1*$1 - 1)/2 }");
        let run = folder.run("audit shape --cell interval --values-only --run \"awk -f legendre.awk\"");
        assert_eq!(run.code, 2, "{}", run.out);
        assert!(run.out.starts_with("UNDECIDED") && run.err.contains("there is no verdict"));
    }

    #[test]
    fn no_file_is_written_without_an_element() {
        let folder = Folder::new();
        folder.write("hats.awk", "{ a = $1 < 0 ? -$1 : 0; b = $1 > 0 ? $1 : 0; print a, 1 - a - b, b }");
        let run = folder.run("audit shape --cell interval --values-only --run \"awk -f hats.awk\" -o hats.toml");
        assert_contains(run.out, &["PASS", "hats.toml was not written"]);
        assert!(!folder.path("hats.toml").exists());
    }
}
