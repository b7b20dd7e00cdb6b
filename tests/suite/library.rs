//! Polynomials, jumps, witnesses and proofs, as a program reads them.

use crate::support::*;
use patchlab::{
    CheckId, Counterexample, EdgeZero, Element, ExactMesh, Fold, HoldsOn, Jump, Mechanism, Number, PatchFault,
    PatchMesh, PatchOptions, Physics, Polynomial, Proof, ProofOptions, ResidualKind, Witness, WrongDerivative, check,
    jumps, patch, prove,
};

fn numbers(list: &str) -> Vec<Number> {
    list.split(", ").map(number).collect()
}

fn texts(polynomials: &[Polynomial]) -> Vec<String> {
    polynomials.iter().map(ToString::to_string).collect()
}

fn list(first: &Element, second: &Element) -> Vec<Jump> {
    jumps(first, second).unwrap().list()
}

fn proof(element: &Element) -> Proof {
    prove(element, &ProofOptions::default()).unwrap()
}

/// Binds the parts of a check's witness, which must have this form.
macro_rules! let_witness {
    ($form:pat = $element:expr, $id:ident) => {
        let witness = check(&$element).get(CheckId::$id).witness();
        let Some($form) = witness.clone() else { panic!("the witness is {witness:?}") };
    };
}

#[test]
fn a_polynomial_gives_its_terms_and_its_values() {
    // 1 - t from T3, and (1 - t)(1 - 2t) from T6.
    let found = list(&element("T3"), &element("T6"));
    assert_eq!(texts(&found[0].traces), ["-t + 1", "2*t^2 - 3*t + 1"]);
    let jump: &Polynomial = &found[0].polynomial;
    assert_eq!(jump.variables(), ["t"]);
    assert_eq!((jump.degree(), jump.is_zero()), (Some(2), false));
    assert_eq!(jump.terms(), [(vec![2], number("-2")), (vec![1], number("2"))]);
    assert_eq!(jump.coefficients(), Some(numbers("0, 2, -2")));
    assert_eq!(jump.at(&numbers("sqrt(2)")).unwrap(), number("2*sqrt(2) - 4"));
    assert_refused(jump.at(&[]), &["(t) has 1 coordinate, not 0"]);
    assert_refused(jump.at(&numbers("0, 0")), &["not 2"]);
    assert_eq!(*jump, found[1].polynomial);
    assert_ne!(*jump, found[2].polynomial);
}

#[test]
fn a_jump_names_the_element_that_has_its_unknown() {
    let found = list(&element("T3"), &element("T6"));
    assert_eq!((found[0].element.name(), found[0].is_of_the_second), ("T3", false));
    let of_the_side_node = &found[2];
    assert_eq!((of_the_side_node.element.name(), of_the_side_node.is_of_the_second), ("T6", true));
    assert_eq!(of_the_side_node.integral, number("-2/3"));
    let missing = &of_the_side_node.traces[0];
    assert_eq!((missing.is_zero(), missing.degree(), missing.coefficients()), (true, None, Some(Vec::new())));
    assert_eq!(found.last().unwrap().side, [2, 0]);
}

#[test]
fn a_jump_on_a_face_has_two_variables_and_no_zeros() {
    // L1 - L1 (2 L1 - 1) has the mean 1/3 on a face, whose area is 1/2.
    let jump = &list(&element("Tet4"), &element("Tet10"))[0];
    assert_eq!((&jump.side[..], &jump.integral, &jump.zeros), (&[0, 1, 3][..], &number("1/6"), &None));
    assert_eq!(jump.polynomial.variables(), ["s", "t"]);
    assert_eq!(jump.polynomial.coefficients(), None);
    assert_eq!(jump.polynomial.at(&numbers("1/4, 1/4")).unwrap(), number("1/2"));
}

#[test]
fn a_zero_without_a_closed_form_has_only_its_float() {
    // On the first edge xi = t and eta = 0.
    let with_a_mode = parsed(&format!("{}[[mode]]\nbasis = '2*xi^3 - 1'", catalogue_text("T3")));
    let zeros: Vec<EdgeZero> = list(&with_a_mode, &with_a_mode)[0].zeros.clone().unwrap();
    assert_eq!((zeros.len(), &zeros[0].exact), (1, &None));
    approx::assert_abs_diff_eq!(zeros[0].t, 0.5_f64.cbrt(), epsilon = 1e-15);
    assert_eq!(zeros[0].to_string(), "0.7937005260");
}

#[test]
fn a_check_has_a_witness_just_when_it_fails() {
    let names = ["T3", "T7", "Q6", "Q8", "Tet4", "crouzeix-raviart", "rannacher-turek", "lagrange-interval-0"];
    let cases = ["t6-defect", "t7-decimal", "q4-hourglass", "carey"];
    for element in names.map(element).into_iter().chain(cases.map(case)) {
        for one in check(&element).checks {
            assert_eq!(one.witness().is_some(), one.pass == Some(false), "{element:?}: {}", one.id);
        }
    }
}

/// The side function is 3/4 of the right one, `4 r (1 - r)(1 - s)`.
#[test]
fn witnesses_are_in_the_authors_cell_and_names() {
    let wrong = parsed(&format!(
        "coordinates = ['r', 's']\nvertices = [[0, 0], [1, 0], [1, 1], [0, 1]]\n{}",
        case_text("q8-unit-square").replace("\"4*r*(1-r)*(1-s)\"", "'3*r*(1-r)*(1-s)', name = 'south'")
    ));
    let_witness!(Witness::NotDual { function, unknown, point, value, .. } = wrong, Kronecker);
    assert_eq!([function, unknown], ["south", "south"]);
    assert_eq!((point, value), (Some(numbers("1/2, 0")), number("3/4")));

    let_witness!(Witness::WrongSum { error, .. } = wrong, PartitionOfUnity);
    assert_eq!(error.variables(), ["r", "s"]);
    assert_eq!(error.to_string(), "-r^2*s + r^2 + r*s - r");
    assert_eq!(error.at(&numbers("1/2, 0")).unwrap(), number("-1/4"));
}

#[test]
fn a_polynomial_on_a_triangle_is_evaluated_in_its_coordinates() {
    let_witness!(Witness::MissingField { field, error, .. } = element("T7"), LinearCompleteness);
    assert_eq!(texts(&field), ["L1"]);
    assert_eq!(field[0].variables(), ["xi", "eta"]);
    assert_eq!(field[0].at(&numbers("1/4, 1/8")).unwrap(), number("5/8"));
    // On the first edge the error is the jump beside T6, which is -9/64 at t = 1/4.
    assert_eq!(error[0].at(&numbers("1/4, 0")).unwrap(), number("-9/64"));
}

#[test]
fn witnesses_of_a_dependence_and_of_a_load() {
    let dependent = parsed(&format!("{}[[mode]]\nbasis = 'L1 - 2*L3'", catalogue_text("T3")));
    let_witness!(Witness::Dependent { function, combination, .. } = dependent, Independence);
    assert_eq!(function, "m1");
    assert_eq!(combination, [("1".to_owned(), number("1")), ("3".to_owned(), number("-2"))]);

    let_witness!(Witness::LoadNotPositive { unknown, load, .. } = element("Q8"), PositiveLoads);
    assert_eq!((unknown.as_str(), load), ("1", number("-1/12")));
}

#[test]
fn witnesses_of_asymmetry() {
    let lopsided = parsed(
        "cell = 'triangle'
        node = [
            { at = [0, 0], basis = 'L1 + L1*L2*L3' },
            { at = [1, 0], basis = 'L2 - L1*L2*L3' },
            { at = [0, 1], basis = 'L3' },
        ]",
    );
    let_witness!(Witness::AsymmetricFunction { symmetry, function, image, error, .. } = lopsided, Symmetry);
    assert_eq!(symmetry, [1, 2, 0]);
    assert_eq!([function, image, error.to_string()], ["1", "2", "2*L1*L2*L3"]);

    let one_side_node =
        parsed("cell = 'triangle'\nspace = ['P1', 'L1*L2']\nnode = [{ at = [0, 0], orbit = true }, { at = [0.5, 0] }]");
    let_witness!(Witness::AsymmetricUnknown { unknown, .. } = one_side_node, Symmetry);
    assert_eq!(unknown, "4");

    let one_mode = parsed(&format!("{}[[mode]]\nbasis = '1 - xi^2'", catalogue_text("Q4")));
    let_witness!(Witness::AsymmetricMode { mode, .. } = one_mode, Symmetry);
    assert_eq!(mode, "m1");
}

#[test]
fn witnesses_of_a_jump_and_of_a_gradient() {
    let_witness!(Witness::Jump(jump) = element("Q6"), IronsRazzaque);
    assert_eq!((jump.unknown.as_str(), jump.integral), ("m1", number("2/3")));

    let_witness!(Witness::WrongGradients { derivatives, .. } = case("q4-gradient"), Gradients);
    let WrongDerivative { function, variable, written, correct, .. } = &derivatives[0];
    assert_eq!([function, variable], ["1", "r"]);
    assert_eq!(correct.to_string(), "1/4*s - 1/4");
    assert_eq!(written.at(&numbers("0, 0")).unwrap(), number("-1/2"));
}

#[test]
fn witnesses_of_the_patch() {
    let_witness!(Witness::Patch { tests, fault, .. } = element("Q6"), PatchElasticity);
    let PatchFault::Residual { field, residual, .. } = fault else { panic!("{fault:?}") };
    assert_eq!(tests, ['A', 'B', 'C']);
    assert!(residual > 1e-4);
    let mut degrees: Vec<_> = field.iter().map(Polynomial::degree).collect();
    degrees.sort();
    assert_eq!(degrees, [None, Some(1)]);

    let_witness!(Witness::Patch { tests, fault, .. } = element("crouzeix-raviart"), PatchElasticity);
    assert_eq!(tests, ['C']);
    assert!(matches!(fault, PatchFault::Mechanism { .. }), "{fault:?}");

    let repeated = parsed(&format!("{}[[mode]]\nbasis = 'L1*L2*L3'", catalogue_text("T6-bubble")));
    let_witness!(Witness::Patch { fault, .. } = repeated, PatchPoisson);
    assert!(matches!(fault, PatchFault::Dependence { .. }), "{fault:?}");

    let barely_wrong = parsed(&format!("{}[[mode]]\nbasis = 'L1*L2*L3 + 1e-40*L1*L2'", catalogue_text("T3")));
    let_witness!(Witness::Patch { fault, .. } = barely_wrong, PatchPoisson);
    let PatchFault::Exact(found) = fault else { panic!("{fault:?}") };
    assert!(found.residual != number("0") && found.residual.to_f64().abs() < 1e-39);

    let_witness!(Witness::CannotBeJoined { .. } = element("lagrange-triangle-0"), PatchPoisson);
}

/// Four squares that are hinged at the middles of their edges can turn left and right by turns.
#[test]
fn a_mechanism_has_its_mesh_and_its_counts() {
    let_witness!(Witness::Mechanism(hinged) = case("cai-douglas-ye"), PatchElasticity);
    let Mechanism { mesh, motions, rigid_motions, .. } = hinged;
    assert_eq!((mesh.cells().len(), mesh.vertices().len(), motions, rigid_motions), (4, 9, 4, 3));

    // Two triangles have three rigid motions each, and their one shared node takes two away.
    let proof = proof(&element("crouzeix-raviart"));
    let hinged = proof.mechanism(Physics::Elasticity).unwrap();
    assert_eq!((hinged.mesh.cells().len(), hinged.motions, hinged.rigid_motions), (2, 4, 3));
    assert!(proof.mechanism(Physics::Poisson).is_none());
}

/// The map is `x = xi + (xi - xi^3)`, so `det J = 2 - 3 xi^2`.
#[test]
fn a_fold_has_its_point_and_its_determinant() {
    let nodes = orbits("interval", &[("[-1]", "(1 - xi - (xi - xi^3))/2")]);
    let folded = parsed(&format!("geometry = 'isoparametric'\n{nodes}"));
    let Fold { point, determinant, .. } = proof(&folded).fold().unwrap();
    assert_eq!(determinant, number(&format!("2 - 3*({})^2", point[0])));
    assert!(determinant <= number("0"));
    for id in [CheckId::ValidMap, CheckId::EveryMesh, CheckId::FullOrder] {
        assert!(matches!(check(&folded).get(id).witness(), Some(Witness::Fold(fold)) if fold.point == point), "{id}");
    }
    assert!(proof(&element("T7")).fold().is_none());
}

/// Wilson's mode has the mean 2/3 on the edges 1-2 and 3-4, so for u = x its residual is `2/3 (y2 - y1 + y4 - y3)`.
#[test]
fn the_residual_of_a_counterexample_follows_from_its_mesh() {
    let_witness!(Witness::NotOnEveryMesh { holds_on, counterexample, .. } = element("Q6"), EveryMesh);
    assert_eq!(holds_on, Some(HoldsOn::Parallelograms));
    let Counterexample { mesh, field, kind, cell, unknown, position, residual, .. } = counterexample.unwrap();
    assert_eq!((kind, unknown.as_deref()), (ResidualKind::Equation, Some("m1")));
    assert_eq!(texts(&field), ["x"]);
    let [y1, y2, y3, y4] = [0, 1, 2, 3].map(|corner| &mesh.vertices()[mesh.cells()[cell][corner]][1]);
    assert_eq!(residual, number(&format!("2/3*({y2} - {y1} + {y4} - {y3})")));
    assert_eq!(position[1], number(&format!("({y1} + {y2} + {y3} + {y4})/4")));

    let found = proof(&case("q4-hourglass")).counterexample().unwrap();
    assert_eq!((found.kind, found.unknown, found.residual), (ResidualKind::Interpolant, None, number("-16/729")));
    assert!(proof(&element("QM6")).counterexample().is_none());
}

#[test]
fn the_patch_test_fails_on_the_mesh_of_a_counterexample() {
    let mut options = ProofOptions::default();
    options.with = Some(element("T6"));
    let mesh: ExactMesh = prove(&element("T3"), &options).unwrap().counterexample().unwrap().mesh;
    assert_eq!(mesh.elements().iter().map(Element::name).collect::<Vec<_>>(), ["T3", "T6"]);
    assert_eq!(mesh.element_of_cell().len(), mesh.cells().len());
    assert!(mesh.element_of_cell().contains(&0) && mesh.element_of_cell().contains(&1));

    let folder = Folder::new();
    let mesh = proof(&element("Q6")).counterexample().unwrap().mesh;
    let mut options = PatchOptions::default();
    options.mesh = PatchMesh::File(folder.write("found.msh", mesh.to_gmsh()));
    assert!(!patch(&element("Q6"), &options).unwrap().pass);
    assert!(patch(&element("QM6"), &options).unwrap().pass);
}

#[test]
fn each_bound_names_its_theorem() {
    let order = proof(&element("Q8")).order.general;
    assert_contains(order.lower_bound_theorem().unwrap(), &["Cea"]);
    assert_contains(order.upper_bound_theorem().unwrap(), &["Arnold, Boffi and Falk"]);

    let_witness!(Witness::LowOrder { order, .. } = element("T7"), FullOrder);
    assert_eq!((order.at_most, order.lower_bound_theorem()), (Some(0), None));
}

/// On the first cell x needs -1/16 of the mode. At its first vertex `det J = 1/4`, and the mode has the slope 2. There the
/// correction puts the centre's `dy/deta = 17/32` for 1/2, which takes `-1/16 * 2 * (1/2 - 17/32) * 4` from `du/dx`.
#[test]
fn a_counterexample_to_taylors_correction() {
    let needs_its_mode = parsed(
        "cell = 'quadrilateral'
        mode_correction = 'taylor'
        mode = [{ basis = '1 - xi^2' }]
        node = [
            { at = [-1, -1], basis = '(1 - xi)*(1 - eta)/4 + (1 - xi^2)/4' },
            { at = [1, -1], basis = '(1 + xi)*(1 - eta)/4 - (1 - xi^2)/4' },
            { at = [1, 1], basis = '(1 + xi)*(1 + eta)/4 + (1 - xi^2)/4' },
            { at = [-1, 1], basis = '(1 - xi)*(1 + eta)/4 - (1 - xi^2)/4' },
        ]",
    );
    let found = proof(&needs_its_mode).counterexample().unwrap();
    assert!(matches!(found.kind, ResidualKind::Gradient { axis: 0, .. }), "{found:?}");
    assert_eq!((found.cell, found.position, found.residual), (0, numbers("0, 0"), number("1/64")));
}
