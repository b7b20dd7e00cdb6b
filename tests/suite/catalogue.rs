//! One contract and one snapshot for every built-in element, and the values that SymPy gives for them.

use crate::support::*;
use approx::assert_abs_diff_eq;
use patchlab::{CheckId, Element, Number, Settings, check, compare, jumps, spectrum, stiffness};

/// These do not look the same from each vertex, by their definition.
const LOPSIDED: [&str; 3] = ["T5-transition", "fortin-soulie-lopsided", "radau"];

#[test]
fn every_scalar_file_is_in_the_catalogue_and_in_the_folder_of_its_kind() {
    let mut found = Vec::new();
    for (folder, name, path) in catalogue_files() {
        let Ok(element) = Element::load(path) else { continue };
        let kind = match () {
            () if element.is_discontinuous() => "discontinuous",
            () if catalogue_text(&name).contains("physics = \"plate\"") => "plate",
            () if jumps(&element, &element).unwrap().conforming => "conforming",
            () => "nonconforming",
        };
        assert_eq!(folder, kind, "{name}");
        found.push(name);
    }
    let mut names = Element::catalogue();
    found.sort();
    names.sort();
    assert_eq!(found, names);
}

#[cfg(feature = "cli")]
#[test]
fn the_list_filters_by_kind_cell_and_word() {
    let folder = Folder::new();
    let names = |filter: &str| {
        let list = folder.json(&format!("list {filter}"));
        let entries = ["elements", "generated"].into_iter().flat_map(|key| list[key].as_array().unwrap().clone());
        entries.map(|entry| entry["name"].as_str().unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(names("--kind plate --cell quadrilateral,interval"), ["adini", "bogner-fox-schmit", "hermite-beam"]);
    assert_eq!(names("--kind discontinuous --cell triangle"), ["taylor", "discontinuous-CELL-DEGREE"]);
    assert_eq!(names("WILSON"), ["Q6", "QM6"]);
    assert_contains(folder.run("list --kind plate --cell hexahedron").out, &["No built-in element matches."]);
    assert_contains(folder.run("list").out, &["nonconforming:", "lagrange-CELL-DEGREE", "lagrange-tetrahedron-2"]);
    folder.refuses("list --kind plates", &["plate"]);
}

/// The unknowns that are no derivatives. A written file has a table for each unknown at a node, and those come first.
fn values_among_the_unknowns(element: &Element) -> Vec<usize> {
    let file = element.to_toml();
    let nodes: Vec<&str> = file.split("[[node]]").skip(1).collect();
    let is_a_derivative = |index: usize| nodes.get(index).is_some_and(|table| table.contains("unknowns = [\"d"));
    (0..element.unknown_count()).filter(|&index| !is_a_derivative(index)).collect()
}

#[test]
fn every_element_keeps_the_contract() {
    for name in Element::catalogue() {
        let (element, text) = (element(&name.to_uppercase()), catalogue_text(name));
        assert_eq!(element.name(), name);
        assert!(element.hints().is_empty() && text.contains("\ntitle = ") && text.contains("\nsource = "), "{name}");
        let verdict = check(&element).require(&[CheckId::Kronecker, CheckId::Independence]);
        verdict.assert_pass();
        let holds_constants = name != "bubble";
        assert_eq!(verdict.get(CheckId::PartitionOfUnity).pass, Some(holds_constants), "{name}");
        assert_eq!(verdict.get(CheckId::Symmetry).pass, Some(!LOPSIDED.contains(&name)), "{name}");
        let values = values_among_the_unknowns(&element);
        let loads = spectrum(&element).loads;
        let total_load: Number = values.iter().map(|&value| loads[value].load.clone()).sum();
        assert_eq!(total_load == number("1"), holds_constants, "{name}");
        let reread = compare(&element, &parsed(&element.to_toml()));
        assert!(reread.same_basis && reread.same_traces, "{name}");

        let (dimension, point, step) = (element.cell().dimension(), [0.21, 0.33, 0.17], 1e-5);
        let at = |axis: usize, shift: f64| {
            let moved: Vec<f64> = (0..dimension).map(|k| point[k] + if k == axis { shift } else { 0.0 }).collect();
            element.tabulator().tabulate(&moved).unwrap()
        };
        let sum: f64 = values.iter().map(|&value| at(0, 0.0).values[value]).sum();
        assert_eq!((sum - 1.0).abs() < 1e-13, holds_constants, "{name}");
        for (index, gradient) in at(0, 0.0).gradients.iter().enumerate() {
            let [ahead, behind] = [step, -step].map(|shift| at(index % dimension, shift).values[index / dimension]);
            assert_abs_diff_eq!(*gradient, (ahead - behind) / (2.0 * step), epsilon = 1e-6);
        }
    }
}

#[test]
fn snapshots() {
    let _scope = catalogue_snapshots().bind_to_scope();
    for name in Element::catalogue() {
        let element = element(name);
        let matrix = stiffness(&element, None, &Settings::default()).unwrap();
        let modes = format!("stiffness: rank {}, {} spurious modes", matrix.rank, matrix.spurious_modes);
        insta::assert_snapshot!(
            name,
            format!("{}\n{}\n{modes}\n\n{}", check(&element), spectrum(&element), element.basis().join("\n"))
        );
    }
}

#[test]
fn loads_and_degrees_are_the_reference_ones() {
    #[rustfmt::skip]
    let table = [
        ("T3", "1/3", 1, Some(1)), ("T4", "11/60, 9/20", 1, Some(1)), ("T6", "0, 1/3", 2, Some(2)),
        ("T7", "1/20, 2/15, 9/20", 0, Some(3)), ("T6-bubble", "1/20, 2/15, 9/20", 2, Some(3)),
        ("T6-from-T7", "0, 1/3", 0, Some(2)), ("T6-from-T7-positive", "1/12, 1/4", 0, Some(1)),
        ("T9", "-1/24, 3/16", 2, Some(2)), ("T10", "1/30, 3/40, 9/20", 3, Some(3)), ("T15", "0, 4/45, -1/45, 8/45", 4, Some(4)),
        ("T18-lumped", "2/315, 3/140, 8/315, 163/1260 + 47 sqrt(7)/4410, 163/1260 - 47 sqrt(7)/4410", 4, Some(7)),
        ("crouzeix-raviart", "1/3", 1, Some(2)), ("crouzeix-falk", "1/24, 1/10, 9/20", 3, Some(3)),
        ("Q4", "1/4", 1, Some(1)), ("Q8", "-1/12, 1/3", 2, Some(3)), ("Q9", "1/36, 1/9, 4/9", 2, Some(3)),
        ("Q12", "-1/8, 3/16", 3, Some(3)), ("Q16-lobatto", "1/144, 5/144, 25/144", 3, Some(5)), ("rannacher-turek", "1/4", 1, None),
        ("Tet4", "1/4", 1, Some(1)), ("Hex8", "1/8", 1, Some(1)), ("Tet10", "-1/20, 1/5", 2, Some(2)),
        ("Hex20", "-1/8, 1/6", 2, Some(3)), ("Hex27", "1/216, 1/54, 2/27, 8/27", 2, Some(3)),
    ];
    for (name, loads, degree, cubature_degree) in table {
        let (element, expected) = (element(name), loads.split(", ").map(number).collect::<Vec<_>>());
        let found = spectrum(&element);
        let mut distinct: Vec<Number> = found.loads.into_iter().map(|load| load.load).collect();
        distinct.dedup();
        assert_eq!(
            (distinct, element.degree(), found.cubature_degree),
            (expected, Some(degree), cubature_degree),
            "{name}"
        );
    }
}

#[test]
fn the_functions_are_those_of_the_study() {
    let (corner, side, third, centre) =
        ("[1, 0, 0]", "['1/2', '1/2', 0]", "['2/3', '1/3', 0]", ("['1/3', '1/3', '1/3']", "27 L1 L2 L3"));
    let bubbly_side = (side, "4(L1 L2 - 3 L1 L2 L3)");
    let triangles: [(&str, &[(&str, &str)]); 6] = [
        ("T3", &[(corner, "L1")]),
        ("T6", &[(corner, "L1(2 L1 - 1)"), (side, "4 L1 L2")]),
        ("T7", &[(corner, "L1(6 L1^2 - 5 L1 + 1)/2"), bubbly_side, centre]),
        ("T10", &[(corner, "L1(3 L1 - 1)(3 L1 - 2)/2"), (third, "9 L1 L2 (3 L1 - 1)/2"), centre]),
        ("T6-bubble", &[(corner, "L1(2 L1 - 1) + 3 L1 L2 L3"), bubbly_side, centre]),
        ("T6-from-T7", &[(corner, "3 L1^3 - 5/2 L1^2 + 1/2 L1 - 3 L1 L2 L3"), (side, "4 L1 L2")]),
    ];
    for (name, nodes) in triangles {
        assert!(compare(&element(name), &parsed(&orbits("triangle", nodes))).same_basis, "{name}");
    }
    let textbook = [("[-1, -1]", "(1 - xi)(1 - eta)(-xi - eta - 1)/4"), ("[0, -1]", "(1 - xi^2)(1 - eta)/2")];
    assert!(compare(&element("Q8"), &parsed(&orbits("quadrilateral", &textbook))).same_basis);
}

#[test]
fn the_functions_of_bernstein_are_his_polynomials() {
    let values = element("bernstein").tabulator().tabulate(&[0.2, 0.3]).unwrap().values;
    // L_i^2 and 2 L_i L_j, at L = (0.5, 0.2, 0.3).
    assert_abs_diff_eq!(values.as_slice(), [0.25, 0.04, 0.09, 0.2, 0.12, 0.3].as_slice(), epsilon = 1e-14);
}

#[test]
fn one_element_serves_many_threads() {
    let (shared, expected) = (element("T18-lumped"), check(&element("T18-lumped")).to_string());
    std::thread::scope(|scope| {
        (0..8).for_each(|_| _ = scope.spawn(|| assert_eq!(check(&shared).to_string(), expected)))
    });
}
