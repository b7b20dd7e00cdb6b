//! The program: its JSON, its exit codes, its files and its manners.

use crate::mesh_files::{Form, TestMesh};
use crate::support::*;
use serde_json::json;
use std::io::BufRead;
use std::process::Stdio;

const PROBLEM: &str =
    "element = 'T6'\nmesh = 'square:2'\nexact = 'x'\nprobes = [[0.5, 0.5]]\n[[boundary]]\non = 'all'\ndirichlet = 'x'";

#[test]
fn every_promised_json_key_is_there() {
    let folder = Folder::new();
    folder.write("problem.toml", PROBLEM);
    let promises = [
        ("list", "elements/0/name elements/0/cell"),
        ("show T7", "name cell nodes/0/name nodes/0/at nodes/0/basis"),
        (
            "check T7",
            "pass elements/0/name elements/0/degree elements/0/checks/10/id elements/0/checks/0/pass elements/0/checks/0/detail",
        ),
        ("spectrum T7", "loads/0/node loads/0/at loads/0/load cubature_degree"),
        ("condense T10 --keep-degree", "removed alphas/0/alpha toml"),
        (
            "jump T7 --with T6",
            "conforming irons_razzaque patterson jumps/0/edge jumps/0/node jumps/0/at jumps/0/coefficients jumps/0/integral jumps/0/zeros",
        ),
        ("compare T6 T7", "same_space same_basis same_traces"),
        ("rule gauss --points 3x2", "points/5/1 weights/5 degree positive inside symmetric"),
        ("tabulate T6 --points 0.2,0.3", "values/0/5 gradients/0/5/1"),
        ("integrate x --cell triangle", "value error_estimate exact"),
        ("stiffness Q4", "eigenvalues/7 rank spurious_modes"),
        ("patch T3", "pass results/5/physics results/0/test results/0/pass results/0/error"),
        ("converge T3 --levels 2,4", "levels/1/n levels/1/dofs levels/1/l2 levels/1/h1 rates/l2 rates/h1"),
        ("benchmark cook Q4 --levels 2", "results/0/mesh results/0/value"),
        (
            "solve problem.toml",
            "dofs cells measure probes/0/at probes/0/value errors/l2 errors/h1 seconds/assemble seconds/solve",
        ),
        ("report T3", "pass findings/0 page"),
    ];
    for (command, keys) in promises {
        let found = folder.json(command);
        keys.split(' ').for_each(|key| assert!(found.pointer(&format!("/{key}")).is_some(), "{command}: {key}"));
    }
    assert_eq!(
        folder.json("spectrum t7")["loads"][6],
        json!({ "node": "0", "at": ["1/3", "1/3", "1/3"], "load": "9/20", "decimal": 0.45 })
    );
}

#[test]
fn exit_codes() {
    let folder = Folder::new();
    let codes = [
        ("check T6", 0),
        ("check T6 T7", 1),
        ("check T7 --require conformity", 0),
        ("patch Q6", 1),
        ("jump T10 --with T6", 0),
        ("report T7", 0),
    ];
    codes.iter().for_each(|(command, code)| assert_eq!(folder.run(command).code, *code, "{command}"));
    assert_eq!(folder.run("integrate 1/x --cell interval --coordinates \"0 1\"").code, 2);
    folder.refuses("check T77 --json", &["did you mean `T7`"]);
    folder.refuses("check T7 --require kroneker", &["did you mean `kronecker`"]);
    folder.refuses("patch T3 --nu 0.5", &["below 1/2"]);
    folder.refuses("show T6 --set g=1", &["no parameters"]);
    folder.refuses("plot T6 -o plot.pdf", &[".svg or .png"]);
}

#[test]
fn families_are_checked_for_every_value() {
    let folder = Folder::new();
    let conditions = |file: &str, list: &str| -> Vec<String> {
        let found = folder.json(&format!("check {file} --symbolic"));
        found["elements"][0]["symbolic"][list]
            .as_array()
            .unwrap()
            .iter()
            .map(|row| row["holds"].as_str().unwrap().to_owned())
            .collect()
    };
    folder.run("condense T7 --family -o seven.toml");
    folder.run("condense T6-bubble --family -o bubble.toml");
    assert_eq!(conditions("seven.toml", "degrees"), ["all g", "no g"]);
    assert_eq!(conditions("bubble.toml", "degrees"), ["all g", "all g", "g = 0", "no g"]);
    assert_eq!(folder.json("spectrum bubble.toml --symbolic")["loads"][3]["load"], "-g + 1/3");
    assert_eq!(folder.json("compare seven.toml T6-from-T7-positive --set g=1/12")["same_basis"], true);

    folder.write("scaled.toml", format!("{}[parameters]\na = 1", orbits("triangle", &[("[1, 0, 0]", "(a^2 - 1)*L1")])));
    assert_eq!(
        conditions("scaled.toml", "checks")[..3],
        ["a = -sqrt(2) or a = sqrt(2)", "all a except -1, 1", "a = -sqrt(2) or a = sqrt(2)"]
    );
    // On every edge this mode is t^2 - t + a: its integral is a - 1/6, and it has two zeros for a in [0, 1/4).
    folder.write(
        "mode.toml",
        format!("{}[[mode]]\nbasis = 'a - L1*L2 - L2*L3 - L3*L1'\n[parameters]\na = 1", catalogue_text("T3")),
    );
    assert_eq!(conditions("mode.toml", "checks")[6..9], ["no a", "a = 1/6", "0 <= a < 1/4"]);
}

#[test]
fn the_report_tells_the_story_of_t7_and_needs_no_other_file() {
    let folder = Folder::new();
    let story = [
        "both jump tests pass",
        "cannot represent a linear field",
        "Alone, on vertex geometry, it fails the patch test and stalls",
        "Alone, on isoparametric geometry, it passes the patch test and converges at first order in H1",
        "Beside T6 or Q8, on either geometry, it fails the patch test and stalls",
    ];
    let summary = folder.run("report T7 --with T6 --with Q8").out;
    assert!(summary.lines().count() <= 24);
    assert_contains(summary, &story);
    let page = folder.read("report/index.html");
    assert_contains(&page, &story);
    assert!(!page.contains("src=") && !page.contains("<link") && !page.contains("Not computed: the"));
    assert_eq!(page.matches("<svg").count() + 1, std::fs::read_dir(folder.path("report")).unwrap().count());
}

#[test]
fn every_kind_of_element_gets_a_report_and_every_plot_both_formats() {
    let folder = Folder::new();
    folder.write("problem.toml", PROBLEM);
    folder.write("zero.toml", orbits("triangle", &[("[1, 0, 0]", "0")]));
    for name in [
        "QM6",
        "rannacher-turek",
        "crouzeix-falk",
        "Tet4",
        "lagrange-interval-3",
        "lagrange-quadrilateral-0",
        "zero.toml",
    ] {
        assert_eq!(folder.run(&format!("report {name}")).code, 0, "{name}");
    }
    let plots = [
        "plot Hex8 -o",
        "jump Hex20 --with Hex8 --plot",
        "rule four-point --plot",
        "stiffness Q4 --rule reduced --plot",
        "patch T3 --plot",
        "converge T3 --plot",
        "benchmark cantilever Q4 QM6 --plot",
        "solve problem.toml --plot",
    ];
    for command in plots {
        assert_eq!(
            [folder.run(&format!("{command} a.svg")).code, folder.run(&format!("{command} a.PNG")).code],
            [0, 0],
            "{command}"
        );
        assert!(
            folder.read("a.svg").starts_with("<svg")
                && std::fs::read(folder.path("a.PNG")).unwrap().starts_with(b"\x89PNG")
        );
    }
}

#[test]
fn a_name_stays_text_everywhere() {
    let folder = Folder::new();
    let name = r#""../<script>\"&*/\n\u001b[31m\u009b Ж""#;
    folder.write("odd.toml", catalogue_text("T7").replace("\"T7\"", name).replace("\"0\"", name));
    for command in [
        "report odd.toml --with T6",
        "show odd.toml",
        "show odd.toml --json",
        "check odd.toml",
        "condense odd.toml --family",
        "export odd.toml --to c",
        "rule --element odd.toml",
    ] {
        let run = folder.run(command);
        assert!(run.code < 2 && !(run.out + &run.err).contains(['\x1b', '\u{9b}']), "{command}");
    }
    for entry in std::fs::read_dir(folder.path("report")).unwrap() {
        assert!(!std::fs::read_to_string(entry.unwrap().path()).unwrap().contains("<script"));
    }
    assert_contains(folder.read("report/index.html"), &["&lt;script&gt;"]);
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 2);
    assert!(!folder.run("\x1b[31m").err.contains('\x1b'));
    folder.refuses("new ../elsewhere", &["not a path"]);
}

#[test]
fn nothing_is_lost() {
    let folder = Folder::new();
    assert_eq!(folder.run("new mine --from T7").code, 0);
    let original = folder.read("mine.toml");
    folder.refuses("new mine", &["--force"]);
    folder.refuses("condense T10 --keep-degree -o mine.toml", &["--force"]);
    folder.refuses("condense mine.toml --family -o ./mine.toml --force", &["is an input"]);
    folder.refuses("export mine.toml --to c -o mine.toml", &["is an input"]);
    folder.refuses("report T3 -o mine.toml/inside", &["cannot write"]);
    assert_eq!(folder.read("mine.toml"), original);
    assert_eq!(folder.run("new mine --force").code, 0);
    assert_eq!(folder.json("compare mine T6")["same_basis"], true);

    folder.write("earlier.vtu", "earlier");
    folder.write("outside.toml", PROBLEM.replace("0.5, 0.5", "2, 2"));
    folder.write("good.toml", PROBLEM);
    folder.refuses("solve outside.toml -o earlier.vtu", &["outside the mesh"]);
    folder.refuses("solve good.toml -o earlier.vtu --plot nowhere/plot.svg", &["cannot write"]);
    assert_eq!(
        (folder.read("earlier.vtu").as_str(), std::fs::read_dir(folder.path("")).unwrap().count()),
        ("earlier", 4)
    );
}

/// A limit on the size of files fails a write halfway, as a full disk does.
#[cfg(unix)]
#[test]
fn a_failed_write_leaves_the_earlier_report_whole() {
    let folder = Folder::new();
    folder.run("report T3");
    let earlier = (folder.read("report/index.html"), folder.read("report/basis.svg"));
    let script = format!("trap '' XFSZ; ulimit -f 200; exec '{}' report T7", env!("CARGO_BIN_EXE_patchlab"));
    let output = std::process::Command::new("sh").args(["-c", &script]).current_dir(folder.path("")).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_eq!((folder.read("report/index.html"), folder.read("report/basis.svg")), earlier);
}

#[test]
fn a_surface_in_space_is_integrated_but_not_solved_on() {
    let nodes = vec![[0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
    let records = [[0, 1, 2], [0, 1, 3], [0, 2, 3], [1, 2, 3]].map(|face| (2, 2, 9, face.to_vec())).into();
    let folder = Folder::new();
    folder.write("shell.msh", TestMesh { nodes, records }.bytes(Form::Text4));
    approx::assert_abs_diff_eq!(
        folder.json("integrate x*y*z --mesh shell.msh")["value"].as_f64().unwrap(),
        3f64.sqrt() / 120.0,
        epsilon = 1e-15
    );
    folder.refuses("patch T3 --mesh shell.msh", &["only `integrate`"]);
}

#[test]
fn manners() {
    let folder = Folder::new();
    let help = folder.run("--help").out;
    let commands: Vec<&str> = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .collect();
    for command in commands.iter().take_while(|command| **command != "help").filter(|command| !command.is_empty()) {
        assert_contains(folder.run(&format!("{command} --help")).out, &["Examples:", &format!("patchlab {command}")]);
    }
    assert!(commands.len() > 18);
    assert_contains(folder.run("completions bash").out, &["--keep-degree"]);
    assert!(
        !String::from_utf8(folder.command("check T7").env("CLICOLOR_FORCE", "1").output().unwrap().stdout)
            .unwrap()
            .contains('\x1b')
    );

    let mut child =
        folder.command("rule gauss --points 90x90").stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}

#[test]
fn watching_redoes_the_page_and_survives_a_broken_save() {
    let folder = Folder::new();
    folder.write("mine.toml", catalogue_text("T3"));
    let mut child =
        folder.command("report mine.toml --watch").stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let mut remarks = std::io::BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    let mut titles = Vec::new();
    for next in ["cell = ", &catalogue_text("Q4"), ""] {
        remarks.find(|line| line.starts_with("watching"));
        titles.push(["<h1>T3", "<h1>Q4"].map(|title| folder.read("report/index.html").contains(title)));
        folder.write("mine.toml", next);
    }
    child.kill().and_then(|()| child.wait()).unwrap();
    assert_eq!(titles, [[true, false], [true, false], [false, true]]);
}
