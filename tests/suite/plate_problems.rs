//! Problem files for plates and beams against closed forms, and `solve` with elements that are built on each cell.

use crate::support::*;
use approx::{assert_abs_diff_eq, assert_relative_eq};
use patchlab::{Probe, Problem, Solution};

/// Navier's series at the centre of the simply supported unit square, for q = D = 1 and nu = 0.3.
const NAVIER_DEFLECTION: f64 = 0.00406235;
const NAVIER_MOMENT: f64 = 0.0478864;

const SIMPLE: &str = "support = 'simply-supported'";
const CLAMPED: &str = "support = 'clamped'";

/// The text of a problem. Each table of `boundary` is a selection and a condition.
fn problem(element: &str, mesh: &str, keys: &str, boundary: &[(&str, &str)]) -> String {
    let table = |(on, condition): &(&str, &str)| format!("[[boundary]]\non = '{on}'\n{condition}\n");
    format!("element = '{element}'\nmesh = '{mesh}'\n{keys}\n{}", boundary.iter().map(table).collect::<String>())
}

fn solved(text: &str) -> patchlab::Result<Solution> {
    Problem::parse(text)?.solve()
}

#[track_caller]
fn probed(text: &str) -> Probe {
    solved(text).unwrap().probes.remove(0)
}

/// The centre of the unit square under a unit load.
#[track_caller]
fn centre(element: &str, n: usize, keys: &str, boundary: &[(&str, &str)]) -> Probe {
    probed(&problem(element, &format!("square:{n}"), &format!("source = 1\nprobes = [[0.5, 0.5]]\n{keys}"), boundary))
}

/// Writes a Gmsh file, and returns its path. Cells count their nodes from 0.
fn mesh_file(folder: &Folder, nodes: &[[f64; 2]], cells: &[Vec<usize>]) -> String {
    let mut text = format!("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{}\n", nodes.len());
    for (index, [x, y]) in nodes.iter().enumerate() {
        text += &format!("{} {x:e} {y:e} 0\n", index + 1);
    }
    text += &format!("$EndNodes\n$Elements\n{}\n", cells.len());
    for (index, cell) in cells.iter().enumerate() {
        let kind = match cell.len() {
            3 => 2,
            4 => 3,
            _ => 9,
        };
        let nodes: Vec<String> = cell.iter().map(|node| (node + 1).to_string()).collect();
        text += &format!("{} {kind} 2 0 1 {}\n", index + 1, nodes.join(" "));
    }
    folder.write("mesh.msh", text + "$EndElements\n").display().to_string()
}

/// The cells of one square, by its corners anticlockwise from the lower left.
type Cut = &'static [&'static [usize]];
const TRIANGLES: Cut = &[&[0, 1, 2], &[0, 2, 3]];
const ONE_CLOCKWISE: Cut = &[&[2, 1, 0], &[3, 0, 2]];
const QUADRILATERALS: Cut = &[&[0, 1, 2, 3]];

/// The image of the unit square with `n` squares to a side.
fn grid(folder: &Folder, n: usize, cut: Cut, map: impl Fn(f64, f64) -> [f64; 2]) -> String {
    let (mut nodes, mut cells) = (Vec::new(), Vec::new());
    for j in 0..=n {
        for i in 0..=n {
            let first = nodes.len();
            nodes.push(map(i as f64 / n as f64, j as f64 / n as f64));
            if i < n && j < n {
                let corners = [first, first + 1, first + n + 2, first + n + 1];
                cells.extend(cut.iter().map(|cell| cell.iter().map(|&corner| corners[corner]).collect()));
            }
        }
    }
    mesh_file(folder, &nodes, &cells)
}

/// It moves the inner nodes of the unit square.
fn distorted(x: f64, y: f64) -> [f64; 2] {
    let bubble = x * (1.0 - x) * y * (1.0 - y);
    [x + 1.5 * bubble, y - bubble]
}

/// The fan of a regular polygon.
fn polygon(folder: &Folder, sides: usize, radius: f64) -> String {
    let angle = |corner: usize| std::f64::consts::TAU * corner as f64 / sides as f64;
    let mut nodes: Vec<_> =
        (0..sides).map(|corner| [radius * angle(corner).cos(), radius * angle(corner).sin()]).collect();
    nodes.push([0.0, 0.0]);
    mesh_file(folder, &nodes, &Vec::from_iter((0..sides).map(|side| vec![side, (side + 1) % sides, sides])))
}

#[test]
fn the_simply_supported_square_meets_naviers_series() {
    let probe = centre("argyris", 6, "", &[("all", SIMPLE)]);
    assert_relative_eq!(probe.value[0], NAVIER_DEFLECTION, max_relative = 2e-6);
    assert_abs_diff_eq!(probe.moments[..], [NAVIER_MOMENT, NAVIER_MOMENT, 0.0], epsilon = 1e-5);
}

#[test]
fn the_clamped_square_meets_its_series() {
    let keys = "source = 1\nprobes = [[0.5, 0.5], [0, 0.5]]";
    let probes = solved(&problem("argyris", "square:8", keys, &[("all", CLAMPED)])).unwrap().probes;
    assert_relative_eq!(probes[0].value[0], 0.00126532, max_relative = 1e-5);
    assert_relative_eq!(probes[0].moments[0], 0.0229051, max_relative = 1e-3);
    assert_relative_eq!(probes[1].moments[0], -0.0513338, max_relative = 1e-3);
    assert_eq!(probes[1].value[0], 0.0);
}

#[test]
fn the_square_with_two_free_sides_meets_levys_series_at_any_angle() {
    for angle in [0.0, 0.4_f64] {
        let (sin, cos) = angle.sin_cos();
        let turned = |x: f64, y: f64| [cos * x - sin * y, sin * x + cos * y];
        let folder = Folder::new();
        let keys = format!("source = 1\nprobes = [{:?}]", turned(0.5, 0.5));
        let [near, far] = [0, 1].map(|x| format!("{cos}*x + {sin}*y = {x}"));
        let mesh = grid(&folder, 4, TRIANGLES, turned);
        let probe = probed(&problem("argyris", &mesh, &keys, &[(&near, SIMPLE), (&far, SIMPLE)]));
        assert_abs_diff_eq!(probe.value[0], 0.01309, epsilon = 5e-6);
        let [along, across] = [0.1225, 0.0271];
        let moments = [
            along * cos * cos + across * sin * sin,
            along * sin * sin + across * cos * cos,
            (along - across) * sin * cos,
        ];
        assert_abs_diff_eq!(probe.moments[..], moments, epsilon = 1e-4);
    }
}

/// With the height a, the centre has `w = q a^4 / (972 D)` and `m = (1 + nu) q a^2 / 54`. The deflection is a quintic.
#[test]
fn the_simply_supported_equilateral_triangle_is_exact() {
    let folder = Folder::new();
    let mesh = polygon(&folder, 3, 2.0 / 3.0);
    let probe = probed(&problem("argyris", &mesh, "source = 1\nprobes = [[0, 0]]", &[("all", SIMPLE)]));
    assert_relative_eq!(probe.value[0], 1.0 / 972.0, max_relative = 1e-10);
    assert_abs_diff_eq!(probe.moments[..], [1.3 / 54.0, 1.3 / 54.0, 0.0], epsilon = 1e-11);
}

#[test]
fn a_cantilever_takes_a_force_and_a_moment_at_either_end() {
    for (held, loaded, probes) in [("left", "right", "[[1], [0]]"), ("right", "left", "[[0], [1]]")] {
        let keys = format!("material = {{ rigidity = 4 }}\nprobes = {probes}");
        // P L^3 / (3 EI) with a hogging root, and -M L^2 / (2 EI) with a uniform moment.
        for (load, tip, root_moment) in [("force = 6", 0.5, -6.0), ("moment = 6", -0.75, 6.0)] {
            let text = problem("hermite-beam", "interval:3", &keys, &[(held, CLAMPED), (loaded, load)]);
            let probes = solved(&text).unwrap().probes;
            assert_relative_eq!(probes[0].value[0], tip, max_relative = 1e-11);
            assert_relative_eq!(probes[1].moments[..], [root_moment], max_relative = 1e-11);
        }
    }
}

/// A force P at the middle of one of two spans L moves it by `23 P L^3 / (1536 EI)`, and the inner support has the
/// moment `-3 P L / 32`.
#[test]
fn a_continuous_beam_has_a_support_and_a_force_inside() {
    let boundary = [("all", SIMPLE), ("x = 0.5", SIMPLE), ("x = 0.25", "force = 1")];
    let probes = solved(&problem("hermite-beam", "interval:4", "probes = [[0.25], [0.5]]", &boundary)).unwrap().probes;
    assert_relative_eq!(probes[0].value[0], 23.0 / 1536.0 / 8.0, max_relative = 1e-11);
    assert_relative_eq!(probes[1].moments[0], -3.0 / 64.0, max_relative = 1e-11);
}

const THREE_CORNERS: [(&str, &str); 3] =
    [("x = 0 and y = 0", SIMPLE), ("x = 1 and y = 0", SIMPLE), ("x = 0 and y = 1", SIMPLE)];

/// `w = M (x (1 - x) - nu y (1 - y)) / (2 D (1 - nu^2))`
#[test]
fn a_strip_in_pure_bending_is_exact() {
    let folder = Folder::new();
    let mesh = grid(&folder, 2, ONE_CLOCKWISE, distorted);
    let keys = "exact = '(x*(1 - x) - 0.3*y*(1 - y))/0.91'\nprobes = [[0.3, 0.6]]";
    let boundary = [&THREE_CORNERS[..], &[("left", "moment = 2"), ("right", "moment = 2")]].concat();
    for element in ["morley", "specht", "hct", "argyris"] {
        let solution = solved(&problem(element, &mesh, keys, &boundary)).unwrap();
        assert_abs_diff_eq!(solution.probes[0].moments[..], [2.0, 0.0, 0.0], epsilon = 1e-9);
        assert_abs_diff_eq!(solution.errors.unwrap().l2, 0.0, epsilon = 1e-10);
        assert_contains(&solution, &["deflection", "m_xy", "2.000000e0", "in H2."]);
    }
}

/// `w = P x y / (2 D (1 - nu))`. Two cells meet at the loaded corner.
#[test]
fn a_force_at_the_fourth_corner_gives_pure_twist() {
    let boundary = [&THREE_CORNERS[..], &[("x = 1 and y = 1", "force = 7")]].concat();
    for element in ["morley", "reduced-hct", "adini"] {
        let probe = probed(&problem(element, "square:2", "probes = [[1, 1]]", &boundary));
        assert_relative_eq!(probe.value[0], 5.0, max_relative = 1e-10);
        assert_abs_diff_eq!(probe.moments[..], [0.0, 0.0, -3.5], epsilon = 1e-9);
    }
}

#[test]
fn a_force_at_the_centre_meets_naviers_series() {
    let boundary = [("all", SIMPLE), ("x = 0.5 and y = 0.5", "force = 1")];
    let probe = probed(&problem("bogner-fox-schmit", "square:8", "probes = [[0.5, 0.5]]", &boundary));
    assert_relative_eq!(probe.value[0], 0.0116008, max_relative = 4e-3);
}

/// With nu = 0 the plate is a beam: a cantilever, and then a span with the load across its middle.
#[test]
fn a_line_load_is_a_force_per_length() {
    let keys = "material = { nu = 0 }\nprobes = [[0.5, 0.3]]";
    let cantilever = probed(&problem("hct", "square:2", keys, &[("left", CLAMPED), ("right", "line_load = 48")]));
    assert_relative_eq!(cantilever.value[0], 5.0, max_relative = 1e-10);
    let span = [("left", SIMPLE), ("right", SIMPLE), ("x = 0.5", "line_load = 48")];
    let probe = probed(&problem("hct", "square:2", keys, &span));
    assert_relative_eq!([probe.value[0], probe.moments[0]][..], [1.0, 12.0], max_relative = 1e-10);
}

#[test]
fn a_support_may_settle_and_a_clamp_may_turn() {
    let keys = "material = { nu = 0 }\nprobes = [[0.5, 0.5]]";
    // The propped cantilever has w = (3 x^2 - x^3) / 2.
    for settled in ["dirichlet = 1", "displacement = 1", "support = 'pinned'\ndirichlet = 1"] {
        let probe = probed(&problem("bogner-fox-schmit", "square:2", keys, &[("left", CLAMPED), ("right", settled)]));
        assert_relative_eq!(probe.value[0], 5.0 / 16.0, max_relative = 1e-10);
    }
    let turned = [("left", "support = 'clamped'\ndirichlet = '1 + 2*x'")];
    assert_relative_eq!(probed(&problem("morley", "square:2", keys, &turned)).value[0], 2.0, max_relative = 1e-10);
}

#[test]
fn a_later_support_takes_the_place_of_an_earlier_one() {
    let deflection = |boundary: &[(&str, &str)]| centre("specht", 2, "", boundary).value[0];
    let (hinged, free) = ("support = 'Simply Supported'", "support = 'free'");
    let overruled =
        [("all", "support = 'fixed'"), ("left", hinged), ("right", hinged), ("top", free), ("bottom", free)];
    assert_relative_eq!(
        deflection(&overruled),
        deflection(&[("left", SIMPLE), ("right", SIMPLE)]),
        max_relative = 1e-12
    );
}

/// An independent code gives 0.0040625888 on this mesh.
#[test]
fn the_unit_of_length_and_the_sense_of_the_cells_change_nothing() {
    let folder = Folder::new();
    for (length, cut) in [(1e-3, TRIANGLES), (1e3, TRIANGLES), (1.0, ONE_CLOCKWISE), (1e-9, TRIANGLES)] {
        let mesh = grid(&folder, 4, cut, |x, y| [length * x, length * y]);
        let keys = format!("source = 1\nprobes = [[{0:e}, {0:e}]]", length / 2.0);
        let probe = probed(&problem("bell", &mesh, &keys, &[("all", SIMPLE)]));
        assert_relative_eq!(probe.value[0] / length.powi(4), 0.0040625888, max_relative = 1e-7);
        assert_relative_eq!(probe.moments[0] / length.powi(2), NAVIER_MOMENT, max_relative = 1e-2);
        assert_refused(solved(&problem("bell", &mesh, &keys, &[("left", SIMPLE)])), &["too few constraints"]);
    }
}

#[test]
fn the_rigidity_is_given_or_comes_from_the_thickness() {
    let with = |material: &str| centre("morley", 2, &format!("material = {{ {material} }}"), &[("all", SIMPLE)]);
    let unit = centre("morley", 2, "", &[("all", SIMPLE)]);
    for (material, rigidity) in
        [("E = 10920, nu = 0.3, thickness = 0.2", 8.0), ("E = 21.84", 2.0), ("rigidity = 5", 5.0), ("nu = 0.3", 1.0)]
    {
        let probe = with(material);
        assert_relative_eq!(probe.value[0] * rigidity, unit.value[0], max_relative = 1e-12);
        assert_relative_eq!(probe.moments[0], unit.moments[0], max_relative = 1e-12);
    }
    let keys = "material = { E = 12, thickness = 0.5 }\nsource = 1\nprobes = [[0.5]]";
    let beam = problem("hermite-beam", "interval:2", keys, &[("all", SIMPLE)]);
    assert_relative_eq!(probed(&beam).value[0], 8.0 * 5.0 / 384.0, max_relative = 1e-12);
    assert_contains(Problem::parse(&beam).unwrap().hints().concat(), &["width 1"]);
    let thick = problem("morley", "square:1", "material = { E = 1 }", &[]);
    assert_contains(Problem::parse(&thick).unwrap().hints().concat(), &["thickness 1"]);
}

/// The probes lie on the line between two pieces of one cell, and to either side of it.
#[test]
fn a_moment_between_pieces_is_their_mean() {
    let keys = "source = 1\nprobes = [['1/3', '1/6'], ['1/3', '1/6 + 1e-7'], ['1/3', '1/6 - 1e-7']]";
    let probes = solved(&problem("hct", "square:1", keys, &[("left", CLAMPED)])).unwrap().probes;
    let [on, above, below] = [0, 1, 2].map(|probe| probes[probe].moments[1]);
    assert!((above - below).abs() > 1e-3, "{above} {below}");
    assert_abs_diff_eq!(on, (above + below) / 2.0, epsilon = 1e-6);
}

#[test]
fn a_simply_supported_polygon_of_many_sides_gets_a_hint() {
    let folder = Folder::new();
    let hints = |mesh: &str, support| {
        Problem::parse(&problem("morley", mesh, "", &[("all", support)])).unwrap().hints().concat()
    };
    assert_contains(hints(&polygon(&folder, 16, 1.0), SIMPLE), &["16 slight corners", "Babuska"]);
    assert_eq!(hints(&polygon(&folder, 16, 1.0), CLAMPED), "");
    assert_eq!(hints(&polygon(&folder, 6, 1.0), SIMPLE), "");
    assert_eq!(hints("square:8", SIMPLE), "");
}

#[test]
fn a_beam_of_very_many_cells_warns_of_round_off() {
    let text = |mesh| solved(&problem("hermite-beam", mesh, "source = 1", &[("left", CLAMPED)])).unwrap().to_string();
    assert_contains(text("interval:2000"), &["Round-off may reach"]);
    assert!(!text("interval:100").contains("Round-off"));
}

#[test]
fn a_plate_with_too_few_supports_is_refused() {
    for element in ["morley", "hct", "argyris", "adini"] {
        for boundary in [&[][..], &[("left", SIMPLE)], &THREE_CORNERS[..2]] {
            assert_refused(solved(&problem(element, "square:2", "source = 1", boundary)), &["too few constraints"]);
        }
    }
    assert_refused(solved(&problem("hermite-beam", "interval:4", "", &[("left", SIMPLE)])), &["too few constraints"]);
}

#[test]
fn an_element_that_does_not_fit_is_refused() {
    let folder = Folder::new();
    let clamped = |element: &str, mesh: &str, keys: &str| solved(&problem(element, mesh, keys, &[("all", CLAMPED)]));
    assert_refused(clamped("adini", &grid(&folder, 2, QUADRILATERALS, distorted), ""), &["tag 1", "rectangle"]);
    let nodes = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [0.5, 0.0], [0.6, 0.6], [0.0, 0.5]];
    assert_refused(clamped("morley", &mesh_file(&folder, &nodes, &[(0..6).collect()]), ""), &["it is curved"]);
    assert_refused(clamped("T6", "square:2", "physics = 'plate'"), &["T6 cannot be a plate"]);
    assert_refused(solved("element = ['hermite', 'T10']\nmesh = 'square:2'"), &["one element is for `plate`"]);
}

#[test]
fn keys_that_do_not_fit_a_plate_are_refused() {
    for (keys, cause) in [
        ("material = { rigidity = 1, E = 1 }", "holds `E` already"),
        ("material = { rigidity = 1, thickness = 1 }", "holds the `thickness` already"),
        ("material = { thickness = 0.1 }", "no rigidity without `E`"),
        ("material = { rigidity = 0 }", "rigidity must be positive"),
        ("material = { E = 1, thickness = -1 }", "thickness must be positive"),
        ("material = { E = 1, thickness = 1e-40 }", "rigidity must be between"),
        ("material = { D = 1 }", "is `rigidity`"),
        ("material = { nu = 1 }", "nu must be"),
        ("source = [0, 0, 1]", "only across itself"),
        ("rule = 'selective'", "no term for a selective rule"),
        ("geometry = 'isoparametric'", "isoparametric"),
    ] {
        assert_refused(solved(&problem("morley", "square:2", keys, &[("all", CLAMPED)])), &[cause]);
    }
    for (on, condition, cause) in [
        ("left", "neumann = 1", "`neumann` does not fit"),
        ("left", "traction = 1", "line_load"),
        ("left", "support = 'clampd'", "did you mean `clamped`"),
        ("left", "support = 'free'\ndirichlet = 0", "a free side has no prescribed deflection"),
        ("left", "support = 'simple'\nmoment = 1", "expected one condition"),
        ("left", "dirichlet = 0\ndisplacement = 1", "expected one condition"),
        ("left", "dirichlet = 'free'", "support = \"free\""),
        ("left", "displacement = { x = 0 }", "only across itself"),
        ("left", "force = 1", "acts at vertices"),
        ("x = 0 and y = 0", "line_load = 1", "a point takes a `force`"),
        ("x = 0 and y = 0", "moment = 1", "selects points"),
        ("x = 0 and y = 0", CLAMPED, "a lone point"),
        ("x = 0.5", "moment = 1", "inside the mesh"),
        ("x = 0.4 and y = 0.5", "force = 1", "no side or vertex"),
    ] {
        assert_refused(solved(&problem("morley", "square:2", "", &[(on, condition)])), &[cause]);
    }
    assert_refused(
        solved(&problem("hermite-beam", "interval:2", "material = { nu = 0.3 }", &[])),
        &["not depend on `nu`"],
    );
    assert_refused(solved(&problem("hermite-beam", "interval:2", "", &[("left", "line_load = 1")])), &["`source`"]);
}

#[test]
fn the_keys_of_a_plate_are_refused_elsewhere() {
    for condition in [CLAMPED, "line_load = 1", "moment = 1", "force = 1"] {
        assert_refused(solved(&problem("T3", "square:1", "", &[("all", condition)])), &["only for plates and beams"]);
    }
    let keys = "physics = 'plane-stress'\nmaterial = { rigidity = 1 }";
    assert_refused(solved(&problem("T3", "square:1", keys, &[])), &["only a plate or a beam has a `rigidity`"]);
}

const SPLIT_TRIANGLE: &str = "cell = 'triangle'\nspace = ['P1']\nsplit = 'midpoints'\nsmoothness = 0\n\
                              node = [{ at = [1, 0, 0], orbit = true }, { at = ['1/2', '1/2', 0], orbit = true }]";

#[test]
fn elements_that_are_built_on_each_cell_solve_poissons_equation_and_elasticity() {
    let folder = Folder::new();
    let split = folder.write("split.toml", SPLIT_TRIANGLE).display().to_string();
    for (element, cut) in [
        ("hermite", TRIANGLES),
        ("hct", TRIANGLES),
        (&split, TRIANGLES),
        ("rannacher-turek-nonparametric", QUADRILATERALS),
    ] {
        let mesh = grid(&folder, 2, cut, distorted);
        let keys = "physics = 'poisson'\nprobes = [[0.3, 0.6]]";
        let value = "dirichlet = 'x + 2*y'";
        let boundary = [
            ("left", value),
            ("bottom", value),
            ("right", "neumann = 1"),
            ("top", "robin = { alpha = 1, g = '4 + x' }"),
        ];
        let probe = probed(&problem(element, &mesh, keys, &boundary));
        assert_abs_diff_eq!(probe.value[..], [1.5], epsilon = 1e-11);
        assert!(json(&probe).get("moments").is_none());

        let keys = "physics = 'plane-stress'\nmaterial = { E = 1, nu = 0.25 }\nprobes = [[0.3, 0.6]]";
        let boundary = [
            ("left", "displacement = ['0', '-y/4']"),
            ("bottom", "displacement = { y = 0 }"),
            ("right", "traction = [1, 0]"),
        ];
        assert_abs_diff_eq!(probed(&problem(element, &mesh, keys, &boundary)).value[..], [0.3, -0.15], epsilon = 1e-11);
    }
}

/// The slope along the boundary is prescribed with the value, and the slope across it is not.
#[test]
fn a_value_on_the_boundary_leaves_the_normal_slope_free() {
    let keys = "physics = 'poisson'\nsource = 2\nprobes = [[0.3, 0.6]]";
    let boundary = [("left", "dirichlet = 0"), ("right", "dirichlet = 0")];
    assert_abs_diff_eq!(probed(&problem("hermite", "square:2", keys, &boundary)).value[0], 0.21, epsilon = 1e-12);
}

#[cfg(feature = "cli")]
#[test]
fn the_command_writes_moments_and_each_piece() {
    let folder = Folder::new();
    folder.write(
        "plate.toml",
        problem("hct", "square:1", "source = 1\nexact = 0\nprobes = [[1, 1]]", &[("left", CLAMPED)]),
    );
    let result = folder.json("solve plate.toml -o plate.vtu --plot plate.svg");
    assert!(result["probes"][0]["value"].is_f64() && result["errors"]["h2"].is_f64());
    assert_eq!(result["probes"][0]["moments"].as_array().unwrap().len(), 3);
    assert_contains(folder.read("plate.vtu"), &[r#"NumberOfPoints="60" NumberOfCells="6""#, r#"Name="m_xy""#]);
    assert_contains(folder.read("plate.svg"), &["deflection", "moment m_xy"]);
}

fn hints_of(text: &str) -> String {
    Problem::parse(text).unwrap().hints().concat()
}

/// Three unit squares, without the upper right one.
fn l_shape(folder: &Folder) -> String {
    let nodes: Vec<[f64; 2]> = (0..8).map(|node| [f64::from(node % 3), f64::from(node / 3)]).collect();
    let halves = |first: usize| [vec![first, first + 1, first + 4], vec![first, first + 4, first + 3]];
    mesh_file(folder, &nodes, &[0, 1, 3].map(halves).concat())
}

#[test]
fn an_equation_selects_inner_and_outer_parts_alike() {
    let folder = Folder::new();
    let keys = "source = 1\nprobes = [[0.5, 1]]";
    let wall = problem("hct", &l_shape(&folder), keys, &[("bottom", SIMPLE), ("y = 1", SIMPLE)]);
    assert_abs_diff_eq!(probed(&wall).value[0], 0.0, epsilon = 1e-14);
    let columns = [("left", CLAMPED), ("x = 0.5 and y*(y - 0.5) = 0", SIMPLE)];
    assert_abs_diff_eq!(centre("morley", 2, "", &columns).value[0], 0.0, epsilon = 1e-14);
}

#[test]
fn an_inner_equation_takes_no_diagonal_and_no_rung() {
    let loaded = |lines: &[&str]| {
        let mut boundary = vec![("all", SIMPLE)];
        boundary.extend(lines.iter().map(|&line| (line, "line_load = 1")));
        centre("morley", 4, "", &boundary).value[0]
    };
    assert_relative_eq!(loaded(&["(x - 0.5)*(y - 0.5) = 0"]), loaded(&["x = 0.5", "y = 0.5"]), max_relative = 1e-12);
    assert_relative_eq!(loaded(&["(x - 0.5)*(x - 0.75) = 0"]), loaded(&["x = 0.5", "x = 0.75"]), max_relative = 1e-12);
    assert_eq!(hints_of(&problem("morley", "square:4", "", &[("(x - 0.5)*(y - 0.5) = 0", SIMPLE)])), "");
    let askew = problem("morley", "square:4", "", &[("x*(x - 0.6) = 0", SIMPLE)]);
    assert_contains(hints_of(&askew), &["runs through cells"]);
}

/// The mesh is a sector of a ring, and the wall follows its middle circle.
#[test]
fn an_inner_curve_takes_its_chords() {
    let folder = Folder::new();
    let mesh = grid(&folder, 4, TRIANGLES, |x, y| [(1.0 + x) * y.cos(), (1.0 + x) * y.sin()]);
    let keys = "source = 1\nprobes = [['0.75*(1 + cos(0.25))', '0.75*sin(0.25)']]";
    let text = problem("hct", &mesh, keys, &[("x^2 + y^2 = 2.25", CLAMPED)]);
    assert_abs_diff_eq!(probed(&text).value[0], 0.0, epsilon = 1e-12);
    assert_eq!(hints_of(&text), "");
}

#[test]
fn one_wide_corner_of_simple_supports_gets_a_hint_if_vertices_have_slopes() {
    let folder = Folder::new();
    let hints = |element, mesh: &str| hints_of(&problem(element, mesh, "", &[("all", SIMPLE)]));
    let gable = grid(&folder, 2, TRIANGLES, |x, y| [x, y * (1.5 - (x - 0.5).abs())]);
    assert_contains(hints("hct", &gable), &["135.00 degrees", "2 wide corners", "morley"]);
    assert_eq!(hints("morley", &gable), "");
    assert_contains(hints("argyris", &l_shape(&folder)), &["270.00 degrees at (1, 1)."]);
    assert_eq!(hints("argyris", "square:4"), "");
}

#[test]
fn second_derivatives_at_clamped_corners_and_inner_clamps_get_a_hint() {
    let folder = Folder::new();
    let disc = polygon(&folder, 16, 1.0);
    let hints = |element, mesh, on| hints_of(&problem(element, mesh, "", &[(on, CLAMPED)]));
    assert_contains(hints("bell", &disc, "all"), &["157.50 degrees", "hct has no such fault"]);
    assert_contains(hints("argyris", "square:2", "x = 0.5"), &["(0.5, 0.25)", "hct has no such fault"]);
    assert_eq!(hints("hct", &disc, "all") + &hints("hct", "square:2", "x = 0.5"), "");
    assert_eq!(hints("argyris", "square:2", "all"), "");
}

#[test]
fn unlike_edges_get_a_hint_on_a_grid() {
    let hints = |elements: &str| hints_of(&format!("element = {elements}\nmesh = 'square:2'"));
    assert_contains(hints("['specht', 'morley']"), &["unlike edges meet"]);
    assert_eq!(hints("['specht', 'reduced-hct']"), "");
}

#[test]
fn data_with_a_kink_are_differentiated_from_within_their_side() {
    let poisson = |data: &str| {
        let condition = format!("dirichlet = '{data}'");
        problem("argyris", "square:2", "physics = 'poisson'\nprobes = [[0.1, 0]]", &[("all", &condition)])
    };
    for (data, value) in [("abs(x) + abs(y)", 0.1), ("max(0, x)", 0.1), ("abs(x - y)", 0.1), ("abs(x - 0.5)^3", 0.064)]
    {
        assert_abs_diff_eq!(probed(&poisson(data)).value[0], value, epsilon = 1e-12);
    }
    assert_refused(solved(&poisson("abs(x - 0.5)")), &["kink at (0.5, ", "different slopes"]);
    for element in ["morley", "hct"] {
        let tilted = [("left", "support = 'clamped'\ndirichlet = 'abs(x)'")];
        let text = problem(element, "square:2", "probes = [[0.5, 0.5]]", &tilted);
        assert_abs_diff_eq!(probed(&text).value[0], 0.5, epsilon = 1e-10);
        let folded = [("x = 0.5", "support = 'clamped'\ndirichlet = 'abs(x - 0.5)'")];
        assert_refused(solved(&problem(element, "square:2", "", &folded)), &["no one slope"]);
    }
}

#[test]
fn a_node_set_of_walls_that_meet_is_refused_with_a_way_out() {
    let folder = Folder::new();
    let deck = "*Node\n1, 0, 0\n2, 1, 0\n3, 1, 1\n4, 0, 1\n5, 0.5, 0.5\n\
                *Element, type=CPS3\n1, 1, 2, 5\n2, 2, 3, 5\n3, 3, 4, 5\n4, 4, 1, 5\n\
                *Nset, nset=both\n1, 2, 5\n*Nset, nset=a\n1, 5\n*Nset, nset=b\n2, 5\n";
    let mesh = folder.write("walls.inp", deck).display().to_string();
    let text = |walls| problem("hct", &mesh, "source = 1\nprobes = [[0.25, 0.25], [0.5, 0]]", walls);
    assert_refused(solved(&text(&[("both", SIMPLE)])), &["lines of it meet", "a node set of its own"]);
    let probes = solved(&text(&[("a", SIMPLE), ("b", SIMPLE)])).unwrap().probes;
    assert_abs_diff_eq!(probes[0].value[0], 0.0, epsilon = 1e-14);
    assert!(probes[1].value[0].abs() > 1e-6);
}
