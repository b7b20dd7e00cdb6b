//! What can be told of the exports without their tools; `.ci/run` gives them to the tools themselves.

use crate::support::*;
use patchlab::{Element, Target, export};
use proptest::prelude::*;

/// The numbers in a stretch of Python, without the brackets.
fn numbers(python: &str) -> Vec<f64> {
    python.split(|c| "()[], ".contains(c)).filter_map(|word| word.parse().ok()).collect()
}

/// An entity of the exported Basix module: its vertices, and the functions of its unknowns in order.
struct Entity {
    vertices: Vec<usize>,
    functions: Vec<usize>,
}

fn basix_entities(element: &Element) -> Vec<Entity> {
    let module = export(element, Target::Basix).unwrap();
    let table = module.lines().skip_while(|line| !line.starts_with("ENTITIES")).skip(1);
    let mut entities = Vec::new();
    for line in table.take_while(|line| *line != "}") {
        if let Some((key, _)) = line.split_once(':') {
            let vertices = numbers(key).into_iter().map(|vertex| vertex as usize).collect();
            entities.push(Entity { vertices, functions: Vec::new() });
        } else if let Some(&function) = numbers(line).first() {
            entities.last_mut().unwrap().functions.push(function as usize);
        }
    }
    entities
}

/// The values of an entity's functions at a point of no symmetry, given in the entity's own coordinates.
fn values_on(element: &Element, entity: &Entity) -> Vec<f64> {
    let is_simplex = ["triangle", "tetrahedron"].contains(&element.cell().to_string().as_str());
    let coordinate = |vertex: usize, axis: usize| match is_simplex {
        true => f64::from(vertex == axis + 1),
        false => 2.0 * f64::from(vertex >> axis & 1 == 1) - 1.0,
    };
    let place = |axis: usize| {
        let origin = coordinate(entity.vertices[0], axis);
        let ends = entity.vertices[1..].iter().zip([0.137, 0.291]);
        origin + ends.map(|(&end, share)| share * (coordinate(end, axis) - origin)).sum::<f64>()
    };
    let point: Vec<f64> = (0..element.cell().dimension()).map(place).collect();
    let table = element.tabulator().tabulate(&point).unwrap();
    entity.functions.iter().map(|&function| table.values[function]).collect()
}

/// Basix turns every edge and face as it does the first, so the k-th function must be the same on all of them.
fn like_entities_agree(element: &Element, entities: &[Entity]) -> bool {
    let boundary = &entities[..entities.len() - 1];
    boundary.iter().all(|entity| {
        let first = boundary.iter().find(|first| first.vertices.len() == entity.vertices.len()).unwrap();
        let expected = values_on(element, first);
        approx::abs_diff_eq!(values_on(element, entity).as_slice(), expected.as_slice(), epsilon = 1e-9)
    })
}

#[test]
fn basix_gets_the_unknowns_of_all_like_entities_in_one_order() {
    let uneven = "cell = 'tetrahedron'\nspace = ['P5']\nmoment = [{ on = 'edges', degree = 3 }, { on = 'interior', degree = 1 }]
        node = [{ at = [1, 0, 0, 0], orbit = true }, { at = [0.15, 0.15, 0.7, 0], orbit = true }, { at = [0.42, 0.42, 0.16, 0], orbit = true }]";
    let names = [
        "tests/cases/elements/p5-moments.toml",
        "lagrange-tetrahedron-5",
        "lagrange-tetrahedron-6",
        "lagrange-hexahedron-3",
        "lagrange-triangle-7",
        "Q16-lobatto",
    ];
    for element in names.map(element).into_iter().chain([parsed(uneven)]) {
        let mut entities = basix_entities(&element);
        let mut listed: Vec<usize> = entities.iter().flat_map(|entity| entity.functions.clone()).collect();
        listed.sort_unstable();
        assert!(listed.into_iter().eq(0..element.unknown_count()), "{element:?}");
        assert!(like_entities_agree(&element, &entities), "{element:?}");

        let last_facet = entities.len() - 2;
        entities[last_facet].functions.swap(0, 1);
        assert!(!like_entities_agree(&element, &entities), "{element:?}");
    }
}

#[test]
fn basix_is_refused_unknowns_that_change_when_an_edge_is_reversed() {
    let lopsided = "cell = 'triangle'\nspace = ['P2']\nnode = [{ at = [1, 0, 0], orbit = true },
        { at = [0.25, 0.75, 0] }, { at = [0, 0.25, 0.75] }, { at = [0.75, 0, 0.25] }]";
    assert_refused(export(&parsed(lopsided), Target::Basix), &["Basix cannot express", "both ways round"]);
}

#[test]
fn latex_has_the_letters_of_names() {
    let document = export(&element("tests/cases/elements/babuska.toml"), Target::Latex).unwrap();
    assert_contains(&document, &["Babuška", "Ženíšek and Zlámal", "394–409, “On the finite element method”"]);
    assert!(!document.contains("\\patchlabletter{"));
}

fn longest_fortran_line(element: &Element) -> usize {
    export(element, Target::Fortran).unwrap().lines().map(str::len).max().unwrap()
}

#[test]
fn fortran_lines_fit_at_any_degree() {
    for name in Element::catalogue().into_iter().chain(["lagrange-interval-40", "lagrange-tetrahedron-7"]) {
        assert!(longest_fortran_line(&element(name)) <= 132, "{name}");
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn fortran_lines_fit_and_text_stays_in_comments(
        words in "[a-z &!Ж中😀]{1,390}[a-z]",
        parameter in "p[a-z]{3,200}",
        value in "[1-9][0-9]{0,250}",
    ) {
        let nodes = format!("node = [{{ at = [1], basis = '{parameter}*L2', orbit = true }}]");
        let about = format!("name = '{words}'\ntitle = '{words}'\nsource = '{words}'\ncell = 'interval'");
        let element = parsed(&format!("{about}\nparameters = {{ {parameter} = '{value}/7' }}\n{nodes}"));
        prop_assert!(longest_fortran_line(&element) <= 132);

        let source = export(&element, Target::Fortran).unwrap();
        let comment: Vec<&str> = source.lines().map_while(|line| line.strip_prefix('!')).collect();
        prop_assert!(source.lines().nth(comment.len()).unwrap().starts_with("module "));
        prop_assert_eq!(comment.concat().replace(' ', "").matches(&format!("Title:{}Source:", words.replace(' ', ""))).count(), 1);
    }
}
