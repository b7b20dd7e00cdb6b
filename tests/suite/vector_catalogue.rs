//! One contract and one snapshot for every built-in vector element.

use crate::support::*;
use patchlab::{Element, SobolevSpace, VectorElement, check_vector};

/// The name, the unknowns and the degree. The counts are DefElement's.
#[rustfmt::skip]
const PUBLISHED: [(&str, usize, u32); 19] = [
    ("alfeld-sorokina", 15, 2), ("arnold-boffi-falk", 6, 0), ("bddf", 18, 1), ("bdfm", 9, 1), ("bdfm-quadrilateral", 10, 1),
    ("bernardi-raugel", 9, 1), ("bernardi-raugel-tetrahedron", 16, 1), ("guzman-neilan", 9, 1), ("guzman-neilan2", 11, 1),
    ("huang-zhang", 12, 1), ("mardal-tai-winther", 9, 1), ("mini", 8, 1), ("tnt-curl", 11, 1), ("tnt-div", 11, 1),
    ("trimmed-serendipity-curl", 17, 2), ("trimmed-serendipity-div", 17, 2),
    ("vector-Q9", 18, 2), ("vector-T6", 12, 2), ("vector-dP1", 6, 1),
];

#[test]
fn every_file_is_in_just_one_catalogue() {
    let mut files: Vec<String> = catalogue_files().into_iter().map(|(_, name, _)| name).collect();
    let mut names = [Element::catalogue(), VectorElement::catalogue()].concat();
    files.sort();
    names.sort();
    assert_eq!(files, names);
    assert!(names.windows(2).all(|pair| !pair[0].eq_ignore_ascii_case(pair[1])));
}

#[test]
fn every_element_keeps_the_contract_and_its_snapshot() {
    let _scope = catalogue_snapshots().bind_to_scope();
    for (folder, name, _) in catalogue_files() {
        if !VectorElement::catalogue().contains(&name.as_str()) {
            continue;
        }
        let element = VectorElement::load(name.to_uppercase()).unwrap();
        let text = catalogue_text(&name);
        assert_eq!(element.name(), name);
        assert!(element.hints().is_empty() && text.contains("\ntitle = ") && text.contains("\nsource = "), "{name}");
        assert_refused(Element::load(&name), &["is a vector element, and this is for scalar ones"]);

        let verdict = check_vector(&element);
        let kind = match verdict.conforms_to {
            Some(SobolevSpace::HDiv) => "h-div",
            Some(SobolevSpace::HCurl) => "h-curl",
            _ => "vector",
        };
        assert_eq!(folder, kind, "{name}");
        verdict.assert_pass();
        let fields: Vec<String> = element.basis().iter().map(|field| format!("({})", field.join(", "))).collect();
        insta::assert_snapshot!(name, format!("{verdict}\n{}", fields.join("\n")));
    }
}

#[test]
fn sizes_and_degrees_are_the_published_ones() {
    for (name, unknowns, degree) in PUBLISHED {
        let element = VectorElement::load(name).unwrap();
        assert_eq!((element.unknown_count(), element.degree()), (unknowns, Some(degree)), "{name}");
    }
}

#[test]
fn a_generated_vector_name_is_refused_as_a_scalar_and_a_misspelt_one_is_guessed() {
    assert_refused(Element::load("nedelec-triangle-0"), &["nedelec-triangle-0 is a vector element", "infsup"]);
    let slips = [
        ("raviart-tomas-triangle-0", "raviart-thomas-triangle-0"),
        ("nedlec-hexahedron-1", "nedelec-hexahedron-1"),
        ("discontinous-triangle-1", "discontinuous-triangle-1"),
        ("lagrnage-triangle-3", "lagrange-triangle-3"),
        ("bernardi-raugle", "bernardi-raugel"),
    ];
    for (slip, meant) in slips {
        assert_refused(VectorElement::load(slip), &[&format!("did you mean `{meant}`?")]);
    }
}

#[cfg(feature = "cli")]
#[test]
fn the_list_shows_vector_files_and_families() {
    let list = Folder::new().json("list --kind h-curl --cell quadrilateral");
    let names = |key: &str| list[key].as_array().unwrap().iter().map(|entry| entry["name"].clone()).collect::<Vec<_>>();
    assert_eq!(names("elements"), ["tnt-curl", "trimmed-serendipity-curl"]);
    assert_eq!(names("generated"), ["nedelec-CELL-DEGREE", "nedelec2-CELL-DEGREE"]);
    assert_eq!(list["elements"][0]["is_vector"], true);
}

#[cfg(feature = "cli")]
#[test]
fn a_new_file_starts_from_a_built_in_one() {
    let folder = Folder::new();
    assert_eq!(folder.run("new mine --from bddf").code, 0);
    let mine = VectorElement::load(folder.path("mine.toml")).unwrap();
    assert_eq!((mine.name(), mine.basis()), ("mine", VectorElement::load("bddf").unwrap().basis()));
    folder.refuses("new other --from nedelec-triangle-0", &["starts from a built-in file"]);
}
