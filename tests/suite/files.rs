//! Files as people save them, and files of every released format.

use crate::support::*;
use approx::assert_abs_diff_eq;
use patchlab::{Cell, Element, Problem, Rule, compare};

fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let (marked, windows) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    let legacy = encoding_rs::WINDOWS_1251.encode(&windows).0.into_owned();
    vec![
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&windows, u16::to_le_bytes),
        marked.into(),
        windows.into(),
        legacy,
    ]
}

#[test]
fn element_problem_and_rule_files_in_any_encoding() {
    let (folder, title) = (Folder::new(), "Шестиузловой треугольный конечный элемент");
    let text = catalogue_text("T6")
        .replace("\"T6\"", &format!("'{title}'"))
        .replace("cell = \"triangle\"", "Cell = 'TRIANGLE'")
        .replace("[[node]]", "[[Node]]");
    let problem = format!(
        "# {title}\nELEMENT = 'мой элемент.toml'\nMesh = 'Square:2'\nprobes = [[0.3, 0.4]]\n[[Boundary]]\nOn = 'ALL'\nDirichlet = 'x*y'\n"
    );
    let rule = format!("{title}\n1/3 1/3 1/2\n");
    for ((element_bytes, problem), rule) in saved_forms(&text).iter().zip(saved_forms(&problem)).zip(saved_forms(&rule))
    {
        let loaded = Element::load(folder.write("a folder/мой элемент.toml", element_bytes)).unwrap();
        assert!(loaded.name() == title && compare(&loaded, &element("T6")).same_basis);
        let solution = Problem::load(folder.write("a folder/задача.toml", problem)).unwrap().solve().unwrap();
        assert_abs_diff_eq!(solution.probes[0].value[0], 0.12, epsilon = 1e-14);
        assert_eq!(Rule::load(Cell::Triangle, folder.write("rule.txt", rule)).unwrap().weights(), [0.5]);
    }
    let french = catalogue_text("T3").replace("\"T3\"", "'Élément linéaire à trois sommets'");
    assert_eq!(
        Element::load(folder.write("f.toml", encoding_rs::WINDOWS_1252.encode(&french).0)).unwrap().name(),
        "Élément linéaire à trois sommets"
    );
}

#[test]
fn rule_tables_in_any_layout() {
    let tables = [
        "0.5 0 0.25\n0.25 0.5 0.25",
        "0.5\t0\t0.25\n\n0.25\t0.5\t0.25\n",
        "xi,eta,w\n0.5,0,0.25\n0.25,0.5,0.25\n,,\n",
        "\"xi\",\"eta\",\"w\"\n\"0,5\",\"0\",\"0,25\"\n\"0,25\",\"0,5\",\"0,25\"",
        "2-point rule of my own\nxi;eta;w\n0,5;0;0,25\n;;\n0,25;0,5;0,25",
        "0,5\t0\t0,25\n0,25\t0,5\t0,25",
        "# weights sum to one\n0.5, 0.5, 0, 0.5 # first\n% between\n1/4, 1/4, 1/2, 1/2",
        "eta,w,xi\n(-),(-),(-)\n0,0.25,0.5\n0.5,0.25,0.25",
        "Weights and points\n0.5 0 0.25\n0.25 0.5 0.25",
        "2\nweight x y\n2.5D-1 0.5 0\n0.25 0.25 0.5",
    ];
    for table in tables {
        let rule = Rule::parse(Cell::Triangle, table).unwrap();
        assert_eq!(
            (rule.points().collect::<Vec<_>>().concat(), rule.weights()),
            (vec![0.5, 0.0, 0.25, 0.5], &[0.25, 0.25][..]),
            "{table}"
        );
    }
    assert_refused(Rule::parse(Cell::Triangle, "0.5 0 0.25\n0.25 0.25"), &["rule:2", "expected 3 numbers"]);
    assert_refused(Rule::parse(Cell::Triangle, "0.5q 0 0.25\n0.25 0.5 0.25"), &["rule:1"]);
    assert_refused(Rule::parse(Cell::Triangle, "0,5,0,0,25"), &["decimal commas need semicolons"]);
    assert_refused(Rule::parse(Cell::Triangle, "1 0.5 0 0.25"), &["sum to 1"]);
    assert_refused(Rule::parse(Cell::Triangle, "#DIV/0!,0,0.25\n0.25,0.5,0.25"), &["rule:1", "spreadsheet"]);
    assert_refused(Rule::parse(Cell::Triangle, "only a title"), &["no row"]);
}

/// The files under `tests/formats` are frozen: they use every key of their format, and must always open.
#[test]
fn files_of_format_one_open_whole() {
    let written = Element::load("tests/formats/element-1.toml").unwrap();
    assert_eq!(written.to_toml(), std::fs::read_to_string("tests/formats/element-1.toml").unwrap());
    assert!(compare(&Element::load("tests/formats/space-1.toml").unwrap(), &element("T6")).same_space);
    for (name, expected) in [("poisson-1", vec![0.625]), ("elasticity-1", vec![0.25, -0.0625])] {
        let solution = Problem::load(format!("tests/formats/{name}.toml")).unwrap().solve().unwrap();
        assert_abs_diff_eq!(solution.probes[0].value.as_slice(), expected.as_slice(), epsilon = 1e-12);
        assert!(solution.errors.unwrap().h1 < 1e-11);
    }
}
