//! Rule tables as people and programs print them, and the faulty ones that no reading may rescue.

use crate::support::*;
use approx::assert_abs_diff_eq;
use patchlab::Cell::{Hexahedron, Interval, Quadrilateral, Tetrahedron, Triangle};
use patchlab::{Audit, Cell, Element, Rule, RuleChoice, stiffness};
use proptest::prelude::*;
use proptest::sample::{Index, select};

fn case(name: &str) -> String {
    std::fs::read_to_string(format!("tests/cases/tables/{name}")).unwrap()
}

#[track_caller]
fn read(cell: Cell, table: &str) -> Rule {
    Rule::parse(cell, table).unwrap_or_else(|error| panic!("{table}\n{error}"))
}

#[track_caller]
fn audit(cell: Cell, table: &str) -> Audit {
    read(cell, table).audit_to_its_digits().unwrap()
}

fn notes(cell: Cell, table: &str) -> String {
    json(&audit(cell, table))["notes"].to_string()
}

/// Each table must give a sound rule of this many points and this degree.
#[track_caller]
fn assert_rules(cell: Cell, points: usize, degree: u32, tables: &[&str]) {
    let fault = |table: &&str| match Rule::parse(cell, table) {
        Err(error) => Some(format!("{table}\n=> {error}")),
        Ok(rule) => {
            let audit = rule.audit_to_its_digits().unwrap();
            let is_right = rule.weights().len() == points && audit.degree == Some(degree);
            let is_sound = is_right && audit.inside && json(&audit)["suspect"].is_null();
            (!is_sound).then(|| format!("{table}\n=> {:?}: {}", rule.reading(), json(&audit)))
        }
    };
    let faults: Vec<String> = tables.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn the_sound_cases_have_their_degrees_and_say_how_they_were_read() {
    for (name, cell, points, degree, said) in [
        ("brace-rows.txt", Triangle, 3, 2, "a point in each row"),
        ("spaced-fractions.txt", Triangle, 3, 2, "a point in each row"),
        ("by-columns.txt", Triangle, 3, 2, "a point in each column"),
        ("weight-first.txt", Triangle, 6, 4, "the weight first"),
        ("orbits.txt", Triangle, 6, 4, "one point of each orbit"),
        ("tri6-biunit.txt", Triangle, 6, 4, "vertices at -1 and 1"),
        ("gauss3-unit.txt", Interval, 3, 5, "[0, 1]"),
        ("weight-abscissa.csv", Interval, 3, 5, "the weight first"),
        ("plus-minus.txt", Interval, 3, 5, "±"),
        ("gauss7-half.txt", Interval, 7, 13, "a half table"),
        ("pandas-index.csv", Interval, 3, 5, "an index"),
        ("remarks.csv", Interval, 2, 3, "then the weight"),
        ("irons14.txt", Hexahedron, 14, 5, "then the weight"),
    ] {
        assert_rules(cell, points, degree, &[&case(name)]);
        assert_contains(read(cell, &case(name)).reading().unwrap(), &[said]);
    }
    assert_contains(notes(Interval, &case("remarks.csv")), &["2 remarks", "checked"]);
}

#[test]
fn the_odd_weight_of_two_c_arrays_is_named() {
    let found = json(&audit(Triangle, &case("two-c-arrays.txt")));
    assert!(found["degree"].is_null());
    assert_eq!(found["suspect"]["rows"], serde_json::json!([1]));
    assert_eq!(found["suspect"]["likely"], -27.0 / 48.0);
    assert_contains(&found["notes"], &["sum to 0.999;", "-0.5635 in row 1 (line 8)", "degree is 3"]);
}

#[test]
fn a_table_of_sixteen_digits_is_held_to_them() {
    let table = case("gauss7-typo.txt");
    assert_eq!(audit(Interval, &table).degree, None);
    assert_contains(notes(Interval, &table), &["rows 3 and 5", "with 0.3818300505051189 the degree is 13"]);
    assert_eq!(read(Interval, &table).audit(1e-12).unwrap().degree, Some(13));
}

#[test]
fn only_a_sum_of_about_one_is_scaled() {
    for (cell, table) in [(Triangle, "1/3 1/3 2"), (Triangle, "0.2 0.3 0.709\n0.4 0.1 0.5"), (Interval, "0 1.209")] {
        let rule = read(cell, table);
        assert!(!rule.reading().unwrap().contains("scaled") && rule.weights().iter().sum::<f64>() > 1.2, "{table}");
        assert_eq!(audit(cell, table).degree, None);
    }
    assert_eq!(read(Triangle, "1/3 1/3 1").weights(), [0.5]);
}

#[test]
fn three_gauss_points_in_every_language() {
    let tables = [
        "static const double x[3] = {-X, 0.0, X}; /* nodes */\nstatic const double w[3] = {A, B, A};",
        "const float gp[] = {-0.7745967f, 0.f, 0.7745967f}, gw[] = {0.5555556f, 0.8888889f, 0.5555556f};",
        "constexpr std::array<long double, 3> wts{AL, BL, AL};\nconstexpr std::array<long double, 3> pts{-XL, 0.0L, XL};",
        "void gauss(double *x, double *w)\n{\n  x[0] = -X; w[0] = w[2] = A;\n  x[1] = 0;\n  x[2] = -x[0];\n  w[1] = B;\n}",
        "case 3:\n  ip[0].x = -X; ip[0].weight = A;\n  ip[1].x = 0.; ip[1].weight = B;\n  ip[2].x = X; ip[2].weight = A;\n  break;",
        "pts.push_back(-X); wts.push_back(A);\npts.push_back(0.0); wts.push_back(B);\npts.push_back(X); wts.push_back(A);",
        "real(dp), parameter :: xg(3) = [-X_dp, 0.0_dp, & ! left\n  & X_dp]\nreal(dp), parameter :: wg(3) = (/ A_dp, B_dp, A_dp /)",
        "real(kind=8), dimension(3) :: x, w\nx(1) = -Xd0\nx(2) = 0\nx(3) = Xd0\nw(1) = 5.d0/9.d0\nw(2) = 8.D0/9.D0\nw(3) = w(1)",
        "C     GAUSS POINTS\n      DOUBLE PRECISION XG(3), WG(3)\n      DATA XG / -XD0,\n     1 XD0, 0.0D0 /\n      DATA WG / 2*AD0, BD0 /",
        "import numpy as np\nx = np.array([-np.sqrt(3/5), 0, np.sqrt(3/5)], dtype=float)\nw = np.array([5, 8, 5]) / 9",
        "(array([-0.77459667,  0.        ,  0.77459667]), array([0.55555556, 0.88888889, 0.55555556]))",
        "[-0.77459667  0.          0.77459667]\n[0.55555556 0.88888889 0.55555556]",
        "def rule():\n    \"\"\"Degree 5 (Gauss.\"\"\"\n    a = 0.6 ** 0.5\n    points, weights = (-a, 0.0, a), (5/9, 8/9, 5/9)\n    return points, weights",
        "{\"weights\": [A, B, A], \"points\": [[-X], [0], [X]]}",
        "% Gauss\nxi = [-X 0 ...\n  X]';\nw = [A; B; A];",
        "Q = [-X A\n 0 B\n X A];",
        "x =\n\n   -0.7746\n         0\n    0.7746\n\nw =\n\n    0.5556\n    0.8889\n    0.5556\n",
        "const ξ = @SVector [-√0.6, 0.0, √0.6]\nconst w = Float64[5//9, 8//9, 5//9]",
        "const POINTS: [f64; 3] = [-X, 0.0, X];\nlet weights = vec![A, B, A];",
        "x = [0, X]\nw = [B, A]",
        ">>> leggauss(3)\n(array([-X, 0., X]), array([A, B, A]))",
        "julia> x\n3-element Vector{Float64}:\n -X\n 0.0\n X\n\njulia> w\n3-element Vector{Float64}:\n A\n B\n A",
        "x = Vector{Float64}(undef, 3)\nx[1] = -X; x[2] = 0; x[3] = X\nw = [5, 8, 5]\nw /= 9",
        "{±X, A},\n{0, B}",
    ];
    let tables = tables.map(with_gauss_numbers);
    assert_rules(Interval, 3, 5, &tables.each_ref().map(String::as_str));
}

/// Puts the outer point and the two weights of three Gauss points for `X`, `A` and `B`, where they start a word.
fn with_gauss_numbers(table: &str) -> String {
    let mut text = String::new();
    for (index, letter) in table.char_indices() {
        let stands_alone = !text.ends_with(char::is_alphabetic) && !table[index + letter.len_utf8()..].starts_with('G');
        match letter {
            'X' if stands_alone => text += "0.774596669241483",
            'A' if stands_alone => text += "0.555555555555556",
            'B' if stands_alone => text += "0.888888888888889",
            _ => text.push(letter),
        }
    }
    text
}

#[test]
fn three_gauss_points_in_plain_text() {
    let tables = [
        "# w x\nA -X\nB 0\nA X",
        "i weight abscissa\n1 B 0.0\n2 A -X\n3 A X",
        "1 -X A\n2 0 B\n3 X A",
        "x: -X 0 X\nw: A B A",
        "-X 0 X\nA B A",
        "points\n-X\n0\nX\nweights\nA\nB\nA",
        "P1 -X A left end, see table 25.4\nP2 0 B\nP3 X A right",
        "x,source,w\n-X,a book,A\n0,by hand,B\nX,a book,A",
        "| node | weight |\n|---|---|\n| 0 | 8/9 |\n| ± X | 5/9 |",
        "$x_i$ & $w_i$ \\\\ \\hline\n0 & B \\\\\n$\\pm X$ & A \\\\",
        "+-X A\n0 B",
        "- X A\n0 B\n+ X A",
        "7-point rules are longer\neps = 1.0e-3\nw x\nA -X\nB 0\nA X",
        "Table 25.4\n0.00000 00000 00000   0.88888 88888 88889\n0.77459 66692 41483   0.55555 55555 55556",
        "Points\n3\n-X A\n0 B\nX A",
        "# listed: half\n-X A\n0 B",
        "# vertices: 0 2\n0.225403330758517 A\n1 B\n1.774596669241483 A",
        "Gauss rule (n = 3) on [-1, 1]\n-X A\n0 B\nX A",
    ];
    let tables = tables.map(with_gauss_numbers);
    assert_rules(Interval, 3, 5, &tables.each_ref().map(String::as_str));
}

#[test]
fn triangle_rules_in_every_form() {
    assert_rules(
        Triangle,
        3,
        2,
        &[
            "double q[3][3] = {\n {1./6, 1./6, 1./6},\n {2./3, 1./6, 1./6},\n {1./6, 2./3, 1./6},\n};",
            "{{1./6, 1./6, 0.}, 1./6},\n{{2./3, 1./6, 0.}, 1./6},\n{{1./6, 2./3, 0.}, 1./6}",
            "IntegrationPoint<2>(1.00 / 6.00, 1.00 / 6.00, 1.00 / 6.00),\nIntegrationPoint<2>(2.00 / 3.00, 1.00 / 6.00, 1.00 / 6.00),\nIntegrationPoint<2>(1.00 / 6.00, 2.00 / 3.00, 1.00 / 6.00)",
            "rule.add(Point(.5, 0), 1./6);\nrule.add(Point(.5, .5), 1./6);\nrule.add(Point(0, .5), 1./6);",
            "ir->IntPoint(0).Set2w(.5, 0., 1./6);\nir->IntPoint(1).Set2w(.5, .5, 1./6);\nir->IntPoint(2).Set2w(0., .5, 1./6);",
            "_points.resize(3);\n_points[0](0) = .5; _points[0](1) = 0;\n_points[1](0) = .5; _points[1](1) = .5;\n_points[2](0) = 0; _points[2](1) = .5;\n_weights[0] = _weights[1] = _weights[2] = Real(1)/6;",
            "real(8) :: p(2,3) = reshape([.5d0, 0d0, .5d0, .5d0, 0d0, .5d0], [2,3])\nw(1:3) = 1d0/6",
            "p = zeros(3,2);\np(1,:) = [1/6, 1/6];\np(2,:) = [2/3, 1/6];\np(3,:) = [1/6, 2/3];\nw = ones(3,1)/3;",
            "p = [1/6 2/3 1/6; 1/6 1/6 2/3];\nw = [1 1 1]/3;\nw = w/2;",
            "a = 1/6\nxi = np.array([a, 1 - 2*a, a])\neta = np.array([a, a, 1 - 2*a])\nw = np.full(3, a)",
            "points = np.array([[2/3, 1/6, 1/6],\n    [1/6, 2/3, 1/6],\n    [1/6, 1/6, 2/3]])\nweights = [1/3] * 3",
            "p = [Vec{2}((0.5, 0.0)), Vec{2}((0.5, 0.5)), Vec{2}((0.0, 0.5))]\nw = 1/6",
            "0.5 0\n0.5 0.5\n0 0.5\n\n0.3333333\n0.3333333\n0.3333333",
            "3 1/3 2/3 1/6 1/6",
            "multiplicity L1 L2 L3 w\n3 2/3 1/6 1/6 1",
            "0 -1 2/3\n0 0 2/3\n-1 0 2/3",
        ],
    );
}

#[test]
fn other_cells_and_their_orbits() {
    assert_rules(
        Tetrahedron,
        4,
        2,
        &["0.5854101966249685 0.1381966011250105 0.1381966011250105 0.1381966011250105 0.25"],
    );
    assert_rules(Tetrahedron, 1, 1, &["-0.5 -0.5 -0.5 4/3"]);
    assert_rules(Quadrilateral, 4, 3, &["±0.57735027 ±0.57735027 1", "0.57735027 0.57735027 1"]);
    assert_rules(Quadrilateral, 4, 1, &["0 0 0.25\n1 0 0.25\n1 1 0.25\n0 1 0.25"]);
    assert_rules(Hexahedron, 14, 5, &["0.795822426 0 0 0.886426593\n0.758786911 0.758786911 0.758786911 0.335180055"]);
}

#[test]
fn a_lost_row_or_sign_is_not_made_up_for() {
    for (cell, table, said) in [
        (Interval, "-X A\n0 B", "rows may be lost"),
        (Interval, "X A\n0 B\nX A", "several could be: the degree is 5 with -0.774596669241483"),
        (Interval, "-X A\n0 -B\nX A", "with 0.888888888888889"),
        (Interval, "2 0 B\n3 X A", "leaves out 1"),
        (Interval, "l.774596669241483 A\n0 B\nX A", "line 1 is taken for a title"),
        (Interval, "double x[3], w[3];\nx[1] = 0; w[1] = B;\nx[2] = X; w[2] = A;", "declared with 3"),
        (Interval, "x,w,note\n,1,checked\n0.5773502692,1,checked", "line 2 is taken for a title"),
        (Interval, "NaN 1\n0.5773502692 1", "line 1 is taken for a title"),
        (Interval, "# listed: all\n0 B\nX A", "must sum to"),
        (Interval, "0.1172016653792583 5/18\n0.5 8/18\n0.8872983346207417 5/18", "with 0.1127016653792583"),
        (Interval, "0.3939810436 0.6521451549\n0.8611363116 0.3478548451", "with 0.3399810436"),
        (Quadrilateral, "0.211325 0.211325 0.25\n0.788675 0.211325 0.25\n0.788675 0.788675 0.25", "sum to 0.75"),
        (Triangle, "1/6 1/6 1/6\n2/3 1/6 1/6", "rows may be lost"),
    ] {
        let table = with_gauss_numbers(table);
        let rule = read(cell, &table);
        assert!(audit(cell, &table).degree < Some(1), "{table}\n{:?}", rule.reading());
        assert_contains(notes(cell, &table), &[said]);
    }
}

#[test]
fn faulty_code_is_refused_with_its_cause() {
    for (table, said) in [
        ("double x[3] = {0, X};\ndouble w[3] = {B, A};", "declared with 3 numbers, and 2"),
        ("x = [-X, 0, X]\nw = [A, B]", "`w` has 2 numbers"),
        ("x(1) = -X\nx(3) = X\nw(1) = A\nw(3) = A", "no entry with the index 2"),
        ("x(1) = -X\nx(1) = X\nw = [1, 1]", "assigned twice"),
        ("x = [0]\nw = [2]\nx = [-1, 1]\nw = [1, 1]", "one rule in a file"),
        ("double x[] = {0.0,\n X\n -X};\ndouble w[] = {B, A, A};", "a comma is missing"),
        ("x = [-a, a]\nw = [1, 1]", "`a` has no value"),
        ("x = [-X, 0, X\nw = [A, B, A]", "not closed"),
        ("x = [0, X]\nw = [B, A]\nfor i in x:\n  pass", "a loop is not run"),
        ("-X A\nNaN NaN\nX A", "not a row of numbers"),
        ("X ±A", "both signs"),
    ] {
        assert_refused(Rule::parse(Interval, &with_gauss_numbers(table)), &[said]);
    }
    let barycentric = "0.6 0.2 0.2 1/3\n0.2 0.6 0.2 1/3\n0.2 0.3 0.6 1/3";
    assert_refused(Rule::parse(Triangle, barycentric), &["rule:3", "sum to 1", "likely 0.2"]);
}

#[test]
fn two_readings_that_make_sense_are_refused_until_a_line_settles_it() {
    // Both columns sum to 1 and their products to 1/2, so either may be the weights of a rule on [0, 1].
    let table = "0.6 0.8\n0.3 0\n0.1 0.2";
    assert_refused(Rule::parse(Interval, table), &["two ways", "`# x w`", "`# w x`"]);
    assert_eq!(read(Interval, &format!("# w x\n{table}")).weights(), [1.2, 0.6, 0.2]);
    assert_eq!(read(Interval, &format!("# x w\n{table}")).weights(), [1.6, 0.0, 0.4]);
}

/// The rule as a table of this many significant digits.
fn printed(rule: &Rule, digits: usize) -> Vec<Vec<String>> {
    let row = |(point, weight): (&[f64], &f64)| {
        point.iter().chain([weight]).map(|number| format!("{number:.*e}", digits - 1)).collect()
    };
    rule.points().zip(rule.weights()).map(row).collect()
}

fn text(rows: &[Vec<String>]) -> String {
    rows.iter().map(|row| row.join(" ") + "\n").collect()
}

/// A number as a program or a book prints it.
fn formatted(number: f64, format: &str) -> String {
    let general = |digits: usize| format!("{number:.*e}", digits - 1).parse::<f64>().unwrap().to_string();
    match format {
        "%.4f" => format!("{number:.4}"),
        "%.6f" => format!("{number:.6}"),
        "%.6g" => general(6),
        "%.8e" => format!("{number:.8e}"),
        "%.15g" => general(15),
        _ => {
            let long = format!("{number:.15}");
            long[..long.len() - 8].to_owned()
        }
    }
}

fn formatted_rows(rule: &Rule, format: &str) -> Vec<Vec<String>> {
    let row = |(point, weight): (&[f64], &f64)| point.iter().chain([weight]).map(|&x| formatted(x, format)).collect();
    rule.points().zip(rule.weights()).map(row).collect()
}

#[test]
fn a_rounded_or_cut_table_keeps_its_degree_and_is_not_blamed() {
    for (cell, most) in [(Interval, 25), (Triangle, 13), (Quadrilateral, 9), (Tetrahedron, 7), (Hexahedron, 5)] {
        for degree in (1..=most).step_by(2) {
            let rule = Rule::of_degree(cell, degree).unwrap();
            for format in ["%.4f", "%.6f", "%.6g", "%.8e", "%.15g", "cut to 7 places"] {
                let table = text(&formatted_rows(&rule, format));
                let found = audit(cell, &table);
                assert_eq!(found.degree, rule.audit(1e-12).unwrap().degree, "{table}");
                assert!(found.symmetric && !json(&found)["notes"].to_string().contains("likely"), "{table}");
            }
        }
    }
}

#[test]
fn a_slip_of_twenty_units_costs_the_degree_and_no_other_entry_is_blamed() {
    for (cell, degree, format) in
        [(Tetrahedron, 5, "%.6f"), (Hexahedron, 3, "%.6g"), (Triangle, 6, "%.6f"), (Triangle, 13, "%.6g")]
    {
        let right = formatted_rows(&Rule::of_degree(cell, degree).unwrap(), format);
        for (row, column) in [(1, 0), (4, 1), (7, cell.dimension())] {
            let mut rows = right.clone();
            let places = rows[row][column].split_once('.').map_or(5, |(_, places)| places.len());
            let slipped = rows[row][column].parse::<f64>().unwrap() + 20.0 * 0.1f64.powi(places as i32);
            rows[row][column] = format!("{slipped:.places$}");
            let found = json(&audit(cell, &text(&rows)));
            assert!(found["degree"].as_u64() < Some(degree.into()), "{found}");
            assert_eq!(found["suspect"]["rows"], serde_json::json!([row + 1]), "{found}");
        }
    }
}

#[test]
fn a_slip_that_the_moments_allow_is_named_by_symmetry_or_by_its_sum() {
    let square = "-0.577350 -0.577350 1\n0.577353 -0.577350 1\n-0.577350 0.577350 1\n0.577350 0.577350 1";
    assert!(!audit(Quadrilateral, square).symmetric);
    assert_contains(notes(Quadrilateral, square), &["in row 2 is likely wrong"]);
    assert_contains(
        notes(Triangle, "0.6666667 0.166667 0.166669 1/3\n1/6 2/3 1/6 1/3\n1/6 1/6 2/3 1/3"),
        &["barycentric coordinate in row 1"],
    );
}

#[test]
fn equal_explanations_are_all_given_and_none_is_the_suspect() {
    let table = with_gauss_numbers("X A\n0 B\nX A");
    assert!(json(&audit(Interval, &table))["suspect"].is_null());
    assert_contains(notes(Interval, &table), &["several could be", "in row 1", "in row 3"]);
}

#[test]
fn degree_one_in_another_layout_does_not_hide_a_fault() {
    // The first column sums to 1, and weighs the others to the centre.
    assert_refused(Rule::parse(Interval, "0.25 0.2\n0.75 0.6"), &["two ways", "faulty", "`# x w`", "`# w x`"]);
    assert_eq!(audit(Interval, "# x w\n0.25 0.2\n0.75 0.6").degree, None);
    assert_eq!(audit(Interval, "# w x\n0.25 0.2\n0.75 0.6").degree, Some(1));
    assert_refused(Rule::parse(Triangle, "1/3 1/2 1/2"), &["two ways", "`# x y w`"]);
    assert_eq!(audit(Quadrilateral, "4 0 0").degree, Some(1));
}

#[test]
fn each_mistake_in_three_gauss_points_is_called_by_its_name() {
    for (table, said) in [
        ("-X A\n0 0.898888888888889\nX A", "in row 2 is likely wrong: with 0.888888888888889"),
        ("-X -A\n0 B\nX A", "in row 1 is likely wrong: with 0.555555555555556"),
        ("-X A\nX A", "a row is likely lost: with the point (0) of our cell and the weight 0.888889, the degree is 5"),
        ("0 B\nX A", "rests on one point that the table does not list"),
        ("-X A\n0 B\n0 B\nX A", "doubled: rows 2 and 3"),
        ("-X A\n0 B\nX A\nX A", "doubled: rows 3 and 4"),
    ] {
        let notes = notes(Interval, &with_gauss_numbers(table));
        assert_contains(&notes, &[said]);
        assert!(notes.matches("likely").count() <= 1, "{notes}");
    }
}

#[test]
fn a_latex_tabular_is_read() {
    let gauss = [
        r"\begin{table}[h]\centering
          \caption{Gauss, $n = 3$, to 1.0e-15}
          \begin{tabular}{|c|c|} \hline
          $\xi_i$ & \textbf{weight} \\ \hline
          $-X$ & $\frac{5}{9}$ \\ % left
          $\phantom{-}0$ & $\dfrac{8}{9}$ \\[2pt]
          $\sqrt{\frac{3}{5}}$ & $\tfrac59$ \\ \hline
          \end{tabular}\end{table}",
        r"$\pm 0.774\,596\,669$ & $5.555\,556 \times 10^{-1}$ \\
          0 & $88.888\,89\cdot10^{-2}$ \\",
        r"\multirow{3}{*}{3} & --X & A \\
          & \multicolumn{1}{c}{0} & B \\
          & $+$\!X & A \\ \bottomrule",
        r"| $\pm X$ | $5.555556 \times 10^{-1}$ |
          | 0 | $\frac{8}{9}$ |",
        r"-0{,}774597 & 0,555556 \\
          0 & 0.888 889 \\
          0.774597\ldots & \num{5.55556e-1}",
    ];
    assert_rules(Interval, 3, 5, &gauss.map(with_gauss_numbers).each_ref().map(String::as_str));
    let points = r"$(\frac{1}{6}, \frac{1}{6})$ & $\frac{1}{6}$ \\
                   $\left(\frac{2}{3}, \frac{1}{6}\right)$ & $\frac{1}{6}$ \\
                   $(1/6, 2/3)$ & $1/6$ \\";
    assert_rules(Triangle, 3, 2, &[points]);
}

#[test]
fn a_latex_tabular_that_could_be_misread_is_refused() {
    for (table, said) in [
        ("$-0.57735$ & 1 \\\\\n$0.57735$ & \\\\", "cell 2 of this row is empty"),
        (r"$-0.57735$ & 1 \\ $0.57735$ & 1 \\", "several rows"),
        (r"$\pm 0.5$ & $\mp 0.5$ & 1 \\", r"`\mp`"),
        (r"$0.\overline{3}$ & 1 \\", r"`\overline`"),
        ("\\begin{tabular}{r@{.}lc}\n0 & 57735 & 1 \\\\", "splits its numbers"),
        ("0.5 & 1 \\\\\n\\vdots & \\vdots \\\\", "left out"),
        (r"$0$ & $1.5 \quad 1$ \\", "rule:1"),
        (r"0 & 0.2(1) \\", "a power of ten"),
    ] {
        assert_refused(Rule::parse(Interval, table), &[said]);
    }
}

#[cfg(feature = "cli")]
#[test]
fn every_command_says_that_its_table_is_faulty() {
    let folder = Folder::new();
    folder.write("lost.txt", "1/6 1/6 1/6\n2/3 1/6 1/6");
    folder.write("typo.txt", "1/3 1/3 -0.28175\n0.2 0.2 25/96\n0.6 0.2 25/96\n0.2 0.6 25/96");
    for command in
        ["patch T6", "patch T6 --json", "stiffness T6", "converge T3 --levels 2", "benchmark cook T3 --levels 2"]
    {
        let said = |table: &str| folder.run(&format!("{command} --rule {table}")).err;
        assert_contains(said("lost.txt"), &["warning: the rule of lost.txt is faulty", "degree is none", "lost"]);
        assert_contains(said("typo.txt"), &["degree is none", "-0.28175 in row 1 is likely wrong"]);
    }
    assert_contains(folder.run("patch T6 --rule lost.txt").out, &["faulty: degree none"]);
}

fn known_rules() -> impl Strategy<Value = Rule> {
    let cells = [(Interval, 25u32), (Triangle, 14), (Quadrilateral, 9), (Tetrahedron, 7), (Hexahedron, 5)];
    select(cells.to_vec()).prop_flat_map(|(cell, most)| (4..=most).prop_map(move |n| Rule::of_degree(cell, n).unwrap()))
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn rounding_and_layout_keep_the_degree(rule in known_rules(), digits in 6..=17usize, layout in 0..3) {
        let mut rows = printed(&rule, digits);
        match layout {
            0 => rows.iter_mut().for_each(|row| row.rotate_right(1)),
            1 => rows = (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect(),
            _ => {}
        }
        let found = audit(rule.cell(), &text(&rows));
        prop_assert_eq!(found.degree, rule.audit(1e-12).unwrap().degree);
        prop_assert!(found.inside && found.symmetric && json(&found)["suspect"].is_null());
    }

    #[test]
    fn a_wrong_digit_is_found_and_put_right(rule in known_rules(), row: Index, column: Index, place in 2..9usize) {
        let mut rows = printed(&rule, 16);
        let row = row.index(rows.len());
        let entry = column.get_mut(&mut rows[row]);
        let right: f64 = entry.parse().unwrap();
        let place = place + usize::from(right < 0.0);
        let wrong_digit = (entry.as_bytes()[place] - b'0' + 3) % 10;
        entry.replace_range(place..=place, &wrong_digit.to_string());
        let found = json(&audit(rule.cell(), &text(&rows)));
        prop_assert!(found["degree"].as_u64() < Some(2), "{found}");
        prop_assert_eq!(&found["suspect"]["rows"], &serde_json::json!([row + 1]));
        prop_assert!((found["suspect"]["likely"].as_f64().unwrap() - right).abs() < 1e-11);
    }

    #[test]
    fn a_faulty_rule_on_the_unit_interval_is_no_half_table(count in 2..12usize, row: Index, shift in 1e-3..5e-2) {
        let gauss = Rule::gauss(&[count]).unwrap();
        let faulty_row = row.index(count);
        let mut table = String::new();
        for (row, (point, weight)) in gauss.points().zip(gauss.weights()).enumerate() {
            let moved = (point[0] + 1.0) / 2.0 + if row == faulty_row { shift } else { 0.0 };
            table += &format!("{moved:.6} {:.6}\n", weight / 2.0);
        }
        prop_assert_eq!(audit(Interval, &table).degree, Some(0), "{}", table);
    }

    #[test]
    fn a_lost_row_or_a_wrong_sign_never_passes(rule in known_rules(), row: Index, column: Index, loses_row: bool) {
        // Three points less the first are a half table.
        prop_assume!(rule.weights().len() > 3);
        let mut rows = printed(&rule, 15);
        let row = row.index(rows.len());
        let entry = column.get_mut(&mut rows[row]);
        let value: f64 = entry.parse().unwrap();
        *entry = format!("{:e}", -value);
        if loses_row || value.abs() < 1e-9 {
            rows.remove(row);
        }
        if let Ok(faulty) = Rule::parse(rule.cell(), &text(&rows)) {
            prop_assert!(faulty.audit_to_its_digits().unwrap().degree < Some(1), "{:?}", faulty.reading());
        }
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn damaged_code_gives_a_rule_or_an_error(
        name in select(&["two-c-arrays.txt", "brace-rows.txt", "orbits.txt", "pandas-index.csv"][..]),
        edits in prop::collection::vec((any::<Index>(), select(&[
            "[", "]", "(", ")", "=", ",", ";", "\n", ":", "±", "/", "x", "x(1)=", "\nDATA w/", ".", "::", "&", "-", "*3", "é",
            "0.0e-2147483648", "return ", "case 1:", "[]", "()", "{}", "\"", "%",
        ][..])), 1..5),
    ) {
        let mut table = case(name);
        for (place, piece) in edits {
            table.insert_str(table.floor_char_boundary(place.index(table.len())), piece);
        }
        match Rule::parse(Triangle, &table) {
            Ok(rule) => prop_assert!(rule.audit_to_its_digits().unwrap().degree < Some(5)),
            Err(error) => prop_assert!(!error.message().is_empty()),
        }
    }
}

#[test]
fn a_table_serves_as_the_rule_of_a_stiffness_matrix() {
    let irons = with_rule("tests/cases/tables/irons14.txt");
    assert_eq!(irons.rule, "tests/cases/tables/irons14.txt".parse().unwrap());
    let brick = stiffness(&element("Hex20"), None, &irons).unwrap();
    assert_eq!((brick.rank, brick.spurious_modes), (54, 0));
    assert_contains(&brick, &["irons14.txt (degree 5"]);
    assert_refused(stiffness(&element("Q4"), None, &irons), &["the rule for a quadrilateral"]);
    let for_triangles = with_rule("tests/cases/tables/weight-first.txt");
    assert_refused(stiffness(&element("Q4"), None, &for_triangles), &["is a rule for a triangle"]);
    assert_refused("no-such-table.txt".parse::<RuleChoice>(), &["cannot read no-such-table.txt"]);
    assert_refused("ful".parse::<RuleChoice>(), &["did you mean `full`"]);
}

#[test]
fn negative_weights_count_with_their_sign() {
    let folder = Folder::new();
    let table = folder.write("four.txt", "1/3 1/3 -27/96\n0.2 0.2 25/96\n0.6 0.2 25/96\n0.2 0.6 25/96");
    let of = |name: &str, rule: &str| stiffness(&element(name), None, &with_rule(rule)).unwrap();
    // The rule has degree 3, and the integrand of T6 has degree 2.
    let found = of("T6", table.to_str().unwrap());
    assert_abs_diff_eq!(&found.matrix.concat()[..], &of("T6", "full").matrix.concat()[..], epsilon = 1e-13);
    assert_eq!(found.negative_modes, 0);
    // T10 can strain at the centre alone.
    let unstable = of("T10", table.to_str().unwrap());
    assert!(unstable.negative_modes > 0 && unstable.eigenvalues[0] < 0.0);
    assert_contains(unstable, &["negative modes"]);
    // Four points see 8 slopes of its 10 functions: 2 with negative energy. Of the other 2 motions, 1 is the constant.
    let mut settings = with_rule(table.to_str().unwrap());
    settings.physics = Some(patchlab::Physics::Poisson);
    let scalar = stiffness(&element("T10"), None, &settings).unwrap();
    assert_eq!((scalar.rank, scalar.negative_modes, scalar.spurious_modes), (8, 2, 1));
}

#[test]
fn hrz_lumping_gives_the_textbook_masses() {
    let masses = |element: Element| stiffness(&element, None, &with_rule("full")).unwrap().hrz_mass;
    let shares = |vertex: f64, edge: f64, count: usize| [vec![vertex; count], vec![edge; count]].concat();
    assert_abs_diff_eq!(
        &masses(element("T6"))[..],
        &shares(0.5 * 3.0 / 57.0, 0.5 * 16.0 / 57.0, 3)[..],
        epsilon = 1e-14
    );
    assert_abs_diff_eq!(
        &masses(element("Q8"))[..],
        &shares(4.0 * 3.0 / 76.0, 4.0 * 16.0 / 76.0, 4)[..],
        epsilon = 1e-14
    );
}

#[cfg(feature = "cli")]
#[test]
fn the_command_requires_a_degree_and_takes_vertices() {
    let folder = Folder::new();
    for name in ["lobatto-half.txt", "gauss7-typo.txt", "gauss7-half.txt"] {
        folder.write(name, case(name));
    }
    let lobatto = "rule --cell quadrilateral --file lobatto-half.txt";
    assert_eq!(folder.run(lobatto).code, 0);
    let failed = folder.run(&format!("{lobatto} --require-degree 1"));
    assert_eq!(failed.code, 1);
    assert_contains(failed.out, &["FAIL", "the weights sum to 2;"]);

    let half = "rule --cell interval --file gauss7-half.txt";
    assert_eq!([13, 14].map(|degree| folder.run(&format!("{half} --require-degree {degree}")).code), [0, 1]);
    assert_contains(&folder.json(half)["reading"], &["4 of 7 points"]);
    assert_contains(folder.run("rule --cell interval --file gauss7-typo.txt").out, &["gives 2.00000000000014"]);

    folder.write("lower.txt", "0.5 0 1/6\n1 0.5 1/6\n0.5 0.5 1/6");
    let lower = "rule --cell triangle --file lower.txt";
    assert_eq!(folder.json(lower)["degree"], 0);
    assert_eq!(folder.json(&format!("{lower} --vertices \"0,0 1,0 1,1\""))["degree"], 2);
    folder.refuses(&format!("{lower} --vertices \"0,0 1,1 2,2\""), &["degenerate"]);
    folder.refuses(&format!("{lobatto} --vertices \"0,0 1,0 2,2 0,1\""), &["no affine image"]);
}

#[cfg(feature = "cli")]
#[test]
fn a_table_is_an_input_and_lies_beside_its_problem() {
    let folder = Folder::new();
    folder.write("in/rule.svg", "1/3 1/3 1/2");
    folder.write(
        "in/problem.toml",
        "element = 'T3'\nmesh = 'square:2'\nrule = 'rule.svg'\n[[boundary]]\non = 'all'\ndirichlet = 'x'",
    );
    assert_contains(folder.run("solve in/problem.toml").err, &["hint: the rule of", "degree 1"]);
    folder.refuses("solve in/problem.toml --plot in/rule.svg", &["is an input"]);
    for command in ["stiffness", "patch", "converge", "benchmark cook"] {
        folder.refuses(&format!("{command} T3 --rule in/rule.svg --plot in/rule.svg"), &["is an input"]);
    }
}

const GAUSS_ROWS: &str = "-0.7745966692414834 5/9\n0 8/9\n0.7745966692414834 5/9";

#[test]
fn prose_in_a_comment_is_no_header() {
    for prose in [
        "positive weights, interior points",
        "equal weights, degree 2",
        "Table 1: weights, nodes",
        "Weights & abscissae",
        "weighted points",
        "w is last, x first",
        "weights, 3 points",
        "weights / points",
    ] {
        assert_rules(Interval, 3, 5, &[&format!("# {prose}\n{GAUSS_ROWS}")]);
        assert_rules(Triangle, 3, 2, &[&format!("# {prose}\n1/6 1/6 1/6\n2/3 1/6 1/6\n1/6 2/3 1/6")]);
    }
    let table = format!("# weights, points\n{GAUSS_ROWS}");
    assert_contains(notes(Interval, &table), &["line 1 is not taken for a header"]);
    assert_contains(notes(Interval, &table.replace("8/9", "0.898888889")), &["0.898888889 in row 2", "degree is 5"]);
}

#[test]
fn a_true_header_in_a_comment_holds_over_a_faulty_table_and_over_prose() {
    let rows = "5/9 -0.7745966692414834\n8/9 0\n5/9 0.7745966692414834";
    assert_rules(Interval, 3, 5, &[&format!("# w x\n# interior points, positive weights\n{rows}")]);
    let faulty = format!("# w x\n{}", rows.replace("8/9", "0.898888889"));
    assert_eq!(audit(Interval, &faulty).degree, None);
    assert_contains(notes(Interval, &faulty), &["as the header names them", "0.898888889 in row 2", "degree is 5"]);
    let tie = read(Triangle, "# y x w\n0 1/3 1/4\n2/3 1/3 1/4");
    assert!(tie.points().all(|point| point[0] == 1.0 / 3.0));
}

#[test]
fn the_list_beside_those_of_the_axes_holds_the_weights() {
    let [x, y, w] = ["[1/3, 0.6, 0.2, 0.2]", "[1/3, 0.2, 0.6, 0.2]", "[-0.28125, 25/96, 25/96, 25/96]"];
    for [a, b, c] in [["xt4", "yt4", "pt4"], ["x", "y", "p"], ["px", "py", "p"], ["r", "s", "t"], ["u", "v", "w"]] {
        let [a, b, c] = [format!("{a} = {x}\n"), format!("{b} = {y}\n"), format!("{c} = {w}\n")];
        assert_rules(Triangle, 4, 3, &[&format!("{a}{b}{c}"), &format!("{c}{a}{b}"), &format!("{a}{c}{b}")]);
    }
    assert_rules(Interval, 2, 1, &["xt = [-1, 1]\npt = [1, 1]", "pts = [-1, 1]\nxw = [1, 1]"]);
    let faulty = format!("xt4 = {x}\nyt4 = {y}\npt4 = {}", w.replace("28125", "28152"));
    assert_eq!(json(&audit(Triangle, &faulty))["suspect"]["likely"], -27.0 / 96.0);
    assert!(Rule::parse(Triangle, "r = [2/3, 1/6, 1/6]\ns = [1/6, 2/3, 1/6]\nt = [1/6, 1/6, 2/3]").is_err());
}

#[test]
fn w_is_a_coordinate_if_another_name_is_left_for_the_weight() {
    let lists = "u = [2/3, 1/6, 1/6]\nv = [1/6, 2/3, 1/6]\nw = [1/6, 1/6, 2/3]";
    let tables = [
        "u v w p\n2/3 1/6 1/6 1/3\n1/6 2/3 1/6 1/3\n1/6 1/6 2/3 1/3",
        "weight u v w\n1/3 2/3 1/6 1/6\n1/3 1/6 2/3 1/6\n1/3 1/6 1/6 2/3",
        "point u v w\n1 1/6 1/6 1/6\n2 2/3 1/6 1/6\n3 1/6 2/3 1/6",
        "[{u: 2/3, v: 1/6, w: 1/6, wt: 1/3}, {u: 1/6, v: 2/3, w: 1/6, wt: 1/3}, {u: 1/6, v: 1/6, w: 2/3, wt: 1/3}]",
        &format!("{lists}\np = [1/3, 1/3, 1/3]"),
        &format!("{lists}\nweight = 1/3"),
    ];
    assert_rules(Triangle, 3, 2, &tables);
    let corners = "u = [0, 1, 0, 0]\nv = [0, 0, 1, 0]\nw = [0, 0, 0, 1]\nweight = [0.25, 0.25, 0.25, 0.25]";
    assert_rules(Tetrahedron, 4, 1, &[corners]);
}

#[test]
fn printed_tables_may_name_their_rule_once_and_cut_their_decimals() {
    let table = "p ng weight alpha beta gamma\n3 4 -0.5625 1/3 1/3 1/3\n25/48 0.6 0.2 0.2";
    assert_rules(Triangle, 4, 3, &[table]);
    assert_contains(notes(Triangle, table), &["p = 3, ng = 4"]);
    assert!(Rule::parse(Triangle, "i x y w\n1 1/6 1/6 1/6\n2 2/3 1/6\n3 1/6 2/3").is_err());
    assert_rules(Interval, 3, 5, &["0 0.888889…\n±0.774597… 0.555556…", "0 0.8888...\n±0.774596... 0.55555555..."]);
}
