//! Rule tables in source code are read as their own language reads them.

use crate::support::*;
use patchlab::Cell::{Interval, Triangle};
use patchlab::{Cell, Rule};
use proptest::prelude::*;
use proptest::sample::{Index, select};

/// Four points of degree 3 on the triangle, listed point by point and coordinate by coordinate.
const BY_POINT: &str = "1./3, 1./3, .6, .2, .2, .6, .2, .2";
const BY_COORDINATE: &str = "1./3, .6, .2, .2, 1./3, .2, .6, .2";
const WEIGHTS: &str = "-27./96, 25./96, 25./96, 25./96";

fn load(cell: Cell, ending: &str, code: &str) -> patchlab::Result<Rule> {
    Rule::load(cell, Folder::new().write(&format!("rule.{ending}"), code))
}

fn degree(cell: Cell, ending: &str, code: &str) -> Result<Option<u32>, String> {
    let rule = load(cell, ending, code).map_err(|error| error.to_string())?;
    Ok(rule.audit_to_its_digits().unwrap().degree)
}

#[track_caller]
fn assert_degrees(cell: Cell, expected: u32, files: &[(&str, &str)]) {
    let mut faults = Vec::new();
    for (ending, code) in files {
        let found = degree(cell, ending, code);
        if found != Ok(Some(expected)) {
            faults.push(format!("{code}\n=> {found:?}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[track_caller]
fn assert_refusals(cell: Cell, files: &[(&str, &str, &str)]) {
    let mut faults = Vec::new();
    for (ending, code, said) in files {
        let found = degree(cell, ending, code);
        if !found.as_ref().is_err_and(|error| error.contains(said) && error.contains("-->")) {
            faults.push(format!("{code}\n=> {found:?}, and not: {said}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

fn notes(cell: Cell, ending: &str, code: &str) -> String {
    json(&load(cell, ending, code).unwrap().audit_to_its_digits().unwrap())["notes"].to_string()
}

#[test]
fn a_shape_is_filled_in_its_languages_order_alone() {
    let point_by_point = [
        ("c", "double P[4][2] = {@};\ndouble W[4] = {$};"),
        ("txt", "double P[][2] = {@};\ndouble W[4] = {$};"),
        ("cpp", "Eigen::MatrixXd P(4, 2);\nP << @;\ndouble W[4] = {$};"),
        ("cpp", "std::array<std::array<double, 2>, 4> P = {@};\ndouble W[4] = {$};"),
        ("cpp", "Eigen::Matrix<double, 4, 2> P;\nP << @;\ndouble W[4] = {$};"),
        ("f90", "real :: p(2,4) = reshape([@], [2,4])\nreal :: w(4) = [$]"),
        ("f90", "real :: p(4,2) = reshape([@], shape(p), order=[2,1])\nreal :: w(4) = [$]"),
        ("m", "p = reshape([@], 2, [])';\nw = [$];"),
        ("py", "p = np.array([@]).reshape(4, 2)\nw = [$]"),
        ("py", "p = np.array([@])\np = p.reshape(-1, 2)\nw = [$]"),
        ("py", "p = np.reshape([@], (2, 4), order='F')\nw = [$]"),
    ];
    let coordinate_by_coordinate = [
        ("c", "double P[2][4] = {@};\ndouble W[4] = {$};"),
        ("f90", "real :: p(4,2) = reshape(source=[@], shape=[4,2])\nreal :: w(4) = [$]"),
        ("m", "p = reshape([@], 4, 2);\nw = [$];"),
        ("m", "p = zeros(4, 2);\np(:) = [@];\nw = [$];"),
        ("jl", "p = SMatrix{4,2}(@)\nw = [$]"),
        ("jl", "p = reshape([@], :, 2)\nw = [$]"),
        ("txt", "p = np.array([@]).reshape(2, 4).T\nw = [$]"),
        ("py", "p = np.array([@]).reshape((4, 2), order=\"F\")\nw = [$]"),
    ];
    for (files, right, wrong) in
        [(&point_by_point[..], BY_POINT, BY_COORDINATE), (&coordinate_by_coordinate[..], BY_COORDINATE, BY_POINT)]
    {
        for (ending, code) in files {
            let with = |points| code.replace('@', points).replace('$', WEIGHTS);
            assert_eq!(degree(Triangle, ending, &with(right)), Ok(Some(3)), "{code}");
            assert_eq!(degree(Triangle, ending, &with(wrong)), Ok(Some(0)), "{code}");
        }
    }
}

#[test]
fn data_fills_by_columns_or_as_its_loops_run() {
    let (by_point, by_coordinate) = (".5, 0., .5, .5, 0., .5", ".5, .5, 0., 0., .5, .5");
    for (declaration, names, right, wrong) in [
        ("REAL*8 P(2,3)", "P", by_point, by_coordinate),
        ("DIMENSION P(3,2)", "p", by_coordinate, by_point),
        ("REAL, DIMENSION(3,2) :: Q, P", "P", by_coordinate, by_point),
        ("REAL P(3,2)", "((P(I,J), J=1,2), I=1,3)", by_point, by_coordinate),
        ("REAL P(3,2)", "(P(I,1), I=1,3), (P(I,2), I=1,3)", by_coordinate, by_point),
        ("REAL X(3), Y(3)", "X, Y", by_coordinate, by_point),
    ] {
        let with = |points| {
            format!("      {declaration}\n      DATA {names}\n     & / {points} /\n      DATA W / 3*.16666667 /")
        };
        assert_eq!(degree(Triangle, "f", &with(right)), Ok(Some(2)), "{names}");
        assert!(degree(Triangle, "f", &with(wrong)).unwrap() < Some(2), "{names}");
    }
    let crossed = "double P[3][2] = {{.5, .5, 0}, {0, .5, .5}};\ndouble w = 1./6;";
    assert_refusals(Triangle, &[("c", crossed, "declared as 3 by 2")]);
}

#[test]
fn code_that_is_switched_off_is_left_out() {
    let c = |text: &str| {
        format!("double x[] = {{0}};\n{text}").replace("ON", "double w[] = {2};").replace("OFF", "double w[] = {3};")
    };
    assert_degrees(
        Interval,
        1,
        &[
            ("m", "x = [0];\n%{\nw = [3];\n  %{\n  %}\nw = [4];\n%}\nw = [2];"),
            ("txt", "x = [0];\n%{\nw = [3];\n%}\nw = [2];"),
            ("jl", "x = [0]\n#=\nw = [3] #= old =#\nw = [4]\n=#\nw = [#= 3 =# 2]"),
            ("txt", "x = [0]\n#= old\nw = [3]\n=#\nw = [2]"),
            ("py", "#=====\nx = [0]\n'''\nw = [3]\n'''\nold = r\"\"\"\nw = [4]\"\"\"\nw = [2]\n#=====#"),
            ("c", &c("#if 0\nOFF\n// vertices: 0 1\n#else\nON\n#endif")),
            ("txt", &c("#if 1 /* new */\nON\n#elif X\nOFF\n#else\nOFF\n#endif")),
            ("h", &c("#ifndef RULE_H\n#define RULE_H\n#ifdef __cplusplus\nextern \"C\" {\n#endif\nON\n#endif")),
            ("c", &c("#define N 1\n#if N == 2\nOFF\n#elif defined(N)\nON\n#endif")),
            ("c", &c("#if 0\n#ifdef X\nOFF\n#else\nOFF\n#endif\n#endif\nON")),
        ],
    );
    assert_refusals(
        Interval,
        &[
            ("c", &c("#ifdef NEW\nON\n#endif"), "does not decide"),
            ("c", &c("#if 0\nON"), "no `#endif`"),
            ("c", &c("if (0) {\nON\n}"), "switches code off"),
            ("py", "x = [0]\nif False:\n    w = [2]", "switches code off"),
            ("jl", "x = [0]\n#=\nw = [2]", "not closed"),
        ],
    );
}

#[test]
fn integers_divide_as_the_language_divides_them() {
    assert_refusals(
        Triangle,
        &[
            ("c", "double q[] = {1./3, 1./3, 1/2};", "write `1.0/2`"),
            ("txt", "double q[] = {1./3, 1./3, (double)(1/2)};", "`1/2` is 0 in C"),
            ("c", "const int n = 3;\ndouble q[] = {1/n, 1./3, .5};", "`1/3` is 0"),
            ("cpp", "auto a = 1;\ndouble q[] = {a/3, 1./3, .5};", "`1/3` is 0"),
            ("c", "1./3, 1./3, 1/2,", "`1/2` is 0"),
            ("c", "#define N 3\ndouble q[] = {1/N, 1./3, .5};", "`1/3` is 0"),
            ("f90", "q = [1/3*1d0, 1d0/3, .5d0]", "write `1.0d0/3`"),
            ("f90", "q = [1d0/3, 1d0/3, 2**(-1)]", "is 0 in Fortran"),
            ("f90", "q = [2, 2, 3]/6", "cuts these quotients"),
            ("py", "q = [1/3, 1/3, 1 // 2]", "`1//2` is 0 in Python"),
            ("txt", "# language: c\n{1/3, 1/3, 1/2},", "is 0 in C"),
            ("c", "int q[] = {1./3, 1./3, .5};", "declared as an integer"),
            ("py", "q = [1/3, 1/3, 0.25^0.5]", "no power"),
        ],
    );
    assert_degrees(
        Triangle,
        1,
        &[
            ("c", "double a = 1;\ndouble q[] = {a/3, (double) 1/3, 4/2/4.};"),
            ("f90", "q = [dble(1)/3, real(1, 8)/3, 1/2d0]"),
            ("jl", "q = [1//3, 1 // 3, 1 / 2//1]"),
            ("py", "q = [1/3, 1/3, 4//2/4]"),
            ("m", "q = [1/3 1/3 1/2];"),
            ("txt", "1/3 1/3 1/2"),
            ("txt", "Data 1971/72\n1/3, 1/3, 1/2"),
        ],
    );
    assert_contains(notes(Triangle, "txt", "{1/3, 1/3, 1/2},"), &["unlike in C and Fortran"]);
}

#[test]
fn python_repeats_and_joins_lists_and_the_others_scale_them() {
    let with = |weights: &str| format!("x = [1/6, 2/3, 1/6]\ny = [1/6, 1/6, 2/3]\n{weights}");
    assert_degrees(
        Triangle,
        2,
        &[
            ("py", &with("w = 3 * [1/6]")),
            ("txt", &with("w = [1/6] + [1/6] * 2")),
            ("py", &with("a = [1/6]\nw = a * 3")),
            ("py", &with("w = (1/6,) * 3")),
            ("py", &with("w = [1/6]\nw += [1/6, 1/6]")),
            ("py", &with("w = np.array([1/18] * 3) * 3")),
            ("m", &with("w = [1/12, 1/12 1/12] * 2")),
            ("jl", &with("w = 2 * [1/12, 1/12, 1/12]")),
            ("txt", &with("w = [1/12 1/12 1/12] * 2")),
        ],
    );
    assert_eq!(
        load(Interval, "py", "x = [-1, 0, 0, 1]\nw = [0.25, 0.75] * 2").unwrap().weights(),
        [0.25, 0.75, 0.25, 0.75]
    );
    assert_refusals(
        Triangle,
        &[
            ("py", &with("w = [1/12, 1/12, 1/12] * 2"), "`w` has 6 numbers"),
            ("py", &with("w = [1/3, 1/3, 1/3] * 0.5"), "np.array"),
            ("py", &with("w = [1/6] * 3.0"), "np.array"),
            ("py", &with("w = [1, 1, 1] / 6"), "np.array"),
            ("txt", &with("w = [1/12, 1/12, 1/12] * 2"), "# language:"),
        ],
    );
}

#[test]
fn indices_and_names_follow_the_language() {
    assert_refusals(
        Interval,
        &[
            ("c", "double x[2], w[2];\nx[1] = -1; x[2] = 1;\nw[1] = 1; w[2] = 1;", "counts from 0 to 1"),
            ("c", "x[1] = -1; x[2] = 1;\nw[1] = 1; w[2] = 1;", "from which C counts"),
            ("py", "x = [-1, 1]\nw = np.zeros(2)\nw[1] = 1\nw[2] = 1", "outside `w`"),
            ("jl", "x = [-1, 1]\nw[0] = 1\nw[1] = 1", "counts from 1"),
            ("f90", "real :: x(2), w(2)\nx = [-1, 1]\nw(0) = 1\nw(1) = 1", "counts from 1 to 2"),
            ("f90", "x = [-1, 0, 1]\nw(1:2) = [.5, 1., .5]", "takes 2 numbers"),
            ("txt", "x[0] = -1; x[1] = 1;\nw[1] = 1; w[2] = 1;", "`x` counts from 0, and `w` from 1"),
            ("txt", "x = [-1, 1]\nW(1) = 1\nw(2) = 1", "one array in Fortran"),
            ("py", "a = 1\nx = [-1, 1]\nw = [a, A]", "`A` has no value"),
            ("m", "x = [-1, 1];\nW(1) = 1;\nw(2) = 1;", "more than one rule"),
        ],
    );
    assert_degrees(
        Interval,
        1,
        &[
            ("f90", "real :: x(0:1), Wt(2)\nOne = 1\nx(0) = -ONE\nX(1) = one\nwT(1) = 1\nWT(2) = 1"),
            ("py", "x = [-1, 1]\nw = np.zeros(2)\nw[0] = 1\nw[-1] = 1"),
            ("jl", "x = [-1, 1]\nw = zeros(2)\nw[1:2] = [1, 1]"),
            ("m", "a = -1; A = 1;\nx = [a A];\nw = [A A];"),
            ("cpp", "Point p[2] = {{-1, 0}, {1, 0}};\ndouble w[2] = {1, 1};"),
        ],
    );
}

#[test]
fn fixed_form_ignores_blanks_and_ends_at_column_72() {
    let weights = "      DATA W / 2*1.D0 /";
    let spaced = format!(
        "      REAL*8 X(2)\n      DATA X / -0.57735 02691 D0, 0.57735\nC     more\n     ! 02691 D 0 /\n{weights}"
    );
    let numbered = format!("{:72}GAUS0010\n{weights:72}00000020", "      DATA X / -.5773502691D0, .5773502691D0 /");
    let long = format!("      X(1) = -0.5773502691D0\n      X(2) = {:>62}\n{weights}", "5.773502691D-1");
    let allowed = format!("! line length: unlimited\n{long}");
    assert_degrees(Interval, 3, &[("f", &spaced), ("for", &numbered), ("f90", &long), ("f", &allowed)]);
    assert_refusals(Interval, &[("f", &long, "past column 72")]);
    assert_contains(notes(Interval, "f90", "x = [-0.5773502691896, 0.5773502691896]\nw = [1, 1]"), &["add `d0`"]);
}

#[test]
fn an_exponent_without_its_letter_is_no_difference() {
    assert_refusals(
        Interval,
        &[
            ("f", "      DATA X / 0.0 /, W / 0.2+01 /", "without its letter"),
            ("f", "      DATA X / 0.0 /, W / 3.0-1 /", "without its letter"),
            ("f90", "x = [0.]\nw = [3.0-01]", "without its letter"),
            ("txt", "0.0 3.0-01", "without its letter"),
        ],
    );
    assert_degrees(Interval, 1, &[("f90", "x = [1.0-10*0.1]\nw = [3.0-1]")]);
}

#[test]
fn macros_are_substituted_as_text() {
    // 2*B is 2*1.0 - 2.0*A = 1.5 without the brackets, and 1 with them.
    let with = |body: &str| format!("#define A 0.25\n#define B {body} // rest\ndouble x[] = {{0}}, w[] = {{2*B}};");
    assert_eq!(load(Interval, "c", &with("1.0-2.0*A")).unwrap().weights(), [1.5]);
    assert_eq!(load(Interval, "c", &with("(2.0-4.0*A)")).unwrap().weights(), [2.0]);
    let square = "#define SQUARE(a) a*a\ndouble x[] = {0}, w[] = {SQUARE(1.+2.)};";
    assert_eq!(load(Interval, "c", square).unwrap().weights(), [5.0]);
    let doubling: String = (0..30).map(|n| format!("#define M{} M{n}, M{n}\n", n + 1)).collect();
    assert_refusals(Interval, &[("c", &format!("{doubling}double w[] = {{M30}};"), "more than a table can hold")]);
}

#[test]
fn records_are_read_by_key_and_matrices_are_transposed() {
    let records = r#"[{"w": 0.25, "x": 0.5, "y": 0.125}, {"y": 0.75, "x": 0, "w": 0.25}]"#;
    let wrapped = format!(r#"{{"cell": "triangle", "degree": 0, "rule": {records}}}"#);
    let transposed = "q = [0.5 0 # x\n 0.125 0.75 # y\n 0.25 0.25]' # it's by columns";
    for (ending, code) in [("json", records), ("json", &wrapped), ("jl", transposed)] {
        let rule = load(Triangle, ending, code).unwrap();
        assert_eq!(rule.points().collect::<Vec<_>>(), [[0.5, 0.125], [0.0, 0.75]], "{code}");
        assert_eq!(rule.weights(), [0.25, 0.25]);
    }
    assert_refusals(Interval, &[("json", r#"[{"x": 0, "w": 2, "w": 1}]"#, "given twice")]);
}

#[test]
fn slips_that_still_run_are_not_mended_in_silence() {
    assert_refusals(
        Interval,
        &[
            ("c", "double x[] = {0.5\n -0.5}, w[] = {1, 1};", "a comma is missing"),
            ("py", "x = [0.5\n -0.5]\nw = [1, 1]", "a comma is missing"),
            ("c", "double q[2][2] = {(-1, 1), (1, 1)};", "only the last"),
            ("c", "double x[] = {-1, 1}, w[2];\nw[0] = .5; w[1] = .5;\nw[1] *= 2;", "a part of `w`"),
            ("f", "      REAL Q(NP,ND)\n      DATA Q / -1., 1., 1., 1. /", "lengths of this array"),
        ],
    );
    assert_degrees(Interval, 1, &[("c", "double x[] = {0}; // old: \\\ndouble w[] = {3};\ndouble w[] = {2};")]);
    assert_degrees(Triangle, 2, &[("f90", "p = reshape([.5, 0., .5, .5, 0., .5], [2,3])\nw = 1d0/6")]);
    assert_contains(notes(Interval, "f90", "m = 0.5\nx = [-m, m]\nw = [1, 1]"), &["makes it an integer"]);
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn damaged_code_of_any_language_gives_a_rule_or_an_error(
        language in select(&["c", "fortran", "python", "matlab", "julia", "none"][..]),
        code in select(&[
            "#define A(b) b/6\n#if 1\ndouble p[3][2] = {.5, 0, .5, .5, 0, .5};\n#endif\nw[0] = A(1.);",
            "      REAL P(3,2)\n      DATA ((P(I,J), J=1,2), I=1,3)\n     1 / .5, 0., 2*.5, 0., .5 D0 /\n      W = 1./6",
            "p = reshape([.5 0; .5 .5; 0 .5]', 2, 3).T\nw = [1//6] * 2 + [1/6]",
            "[{\"x\": 0.5, \"y\": 0, \"w\": 0.5}]",
        ][..]),
        edits in prop::collection::vec((any::<Index>(), select(&[
            "[", "]", "(", ")", "=", ",", ";", "\n", ":", "/", "'", "'''", "#", "#=", "=#", "\n%{\n", "\n#else\n", "-", "é",
            "\n     é", "[]", "()", "0", "999999999", "A", "...", "\t", ".",
        ][..])), 1..4),
    ) {
        let mut code = code.to_owned();
        for (place, piece) in edits {
            code.insert_str(code.floor_char_boundary(place.index(code.len())), piece);
        }
        if let Err(error) = Rule::parse(Triangle, &format!("# language: {language}\n{code}")) {
            prop_assert!(!error.message().is_empty());
        }
    }
}

#[test]
fn casts_and_filled_vectors_are_worked_out() {
    let points = "const T x[2] = {static_cast<T>(-0.5773502691896257), (T)0.5773502691896257};";
    let casts = format!("{points}\nconst T w[2] = {{T(2)/2, (T)2/2}};");
    let filled = format!("{points}\nstd::vector<double> w(2, 1.0);");
    assert_degrees(Interval, 3, &[("cpp", &casts), ("cpp", &filled)]);
    assert_refusals(Interval, &[("cpp", &filled.replace("1.0)", "1/2)"), "is 0 in C")]);
}

#[test]
fn bare_rows_are_plain_text_under_any_ending() {
    let rows = "1/6, 1/6, 1/6\n2/3, 1/6, 1/6\n1/6, 2/3, 1/6\n";
    for ending in ["c", "h", "f", "f90"] {
        assert_degrees(Triangle, 2, &[(ending, rows)]);
        assert_contains(notes(Triangle, ending, rows), &["plain text", "1/6 is 0"]);
    }
}
