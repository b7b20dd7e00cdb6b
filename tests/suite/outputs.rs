//! Where outputs go, which are refused, and what happens when memory runs out.

use crate::support::*;
use std::fs::{Permissions, set_permissions};
use std::os::unix::fs::{PermissionsExt, symlink};

/// Each command that has an output, and a name that suits it.
const COMMANDS: [(&str, &str); 11] = [
    ("export T3 --to c -o", "out.c"),
    ("condense T10 --keep-degree --force -o", "T10-condensed.toml"),
    ("plot T3 -o", "out.svg"),
    ("solve problem.toml -o", "out.vtu"),
    ("solve problem.toml --plot", "out.svg"),
    ("jump T7 --with T6 --plot", "out.svg"),
    ("rule four-point --plot", "out.svg"),
    ("stiffness Q4 --plot", "out.svg"),
    ("patch T3 --plot", "out.svg"),
    ("converge T3 --levels 2,4 --plot", "out.svg"),
    ("benchmark cook Q4 --levels 2 --plot", "out.svg"),
];

fn with_problem(mesh: &str) -> Folder {
    let folder = Folder::new();
    let element = if mesh.starts_with("cube") { "Hex8" } else { "T3" };
    let boundary = "[[boundary]]\non = 'all'\ndirichlet = 'x'";
    folder.write("problem.toml", format!("element = '{element}'\nmesh = '{mesh}'\n{boundary}"));
    folder
}

/// Runs a script in which `$P` is the program. A signal gives the code -1.
fn shell(folder: &Folder, script: &str) -> Run {
    let mut command = std::process::Command::new("sh");
    command.args(["-c", script]).env("P", env!("CARGO_BIN_EXE_patchlab")).current_dir(folder.path(""));
    let output = command.output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { code: output.status.code().unwrap_or(-1), out, err }
}

fn file_count(folder: &Folder) -> usize {
    std::fs::read_dir(folder.path("")).unwrap().count()
}

#[test]
fn standard_output_gets_what_a_file_would_and_nothing_else() {
    let folder = with_problem("square:2");
    for (command, file) in COMMANDS {
        assert_eq!(folder.run(&format!("{command} {file}")).code, 0, "{command}");
        let run = folder.run(&format!("{command} -"));
        assert!(run.code == 0 && run.out == folder.read(file) && !run.err.contains("Wrote"), "{command}");
        assert_eq!(shell(&folder, &format!("echo earlier > log; \"$P\" {command} /dev/stdout >> log 2>&1")).code, 0);
        assert!(folder.read("log") == format!("earlier\n{}", run.out), "{command}");
    }
    assert!(!folder.path("-").exists());
    let failing = folder.run("patch Q6 --plot -");
    assert!(failing.code == 1 && failing.out.starts_with("<svg") && failing.err.contains("FAIL"));
}

#[test]
fn every_name_of_a_descriptor_adds_to_its_file() {
    let folder = Folder::new();
    let source = folder.run("export T3 --to c").out;
    symlink("/dev/stdout", folder.path("near")).unwrap();
    symlink("near", folder.path("far.c")).unwrap();
    symlink("/dev/fd", folder.path("descriptors")).unwrap();
    let ways = [
        "/dev/fd/1 >> log",
        "/proc/self/fd/1 >> log",
        "/proc/thread-self/fd/1 >> log",
        "far.c >> log",
        "descriptors/1 >> log",
        "/dev/stderr 2>> log",
        "/dev/stderr >> log 2>&1",
        "/dev/fd/3 3>> log",
    ];
    for way in ways {
        assert_eq!(shell(&folder, &format!("echo earlier > log; \"$P\" export T3 --to c -o {way}")).code, 0, "{way}");
        assert_eq!(folder.read("log"), format!("earlier\n{source}"), "{way}");
    }
    assert_contains(shell(&folder, "\"$P\" export T3 --to c -o /dev/stdin < log").err, &["read-only"]);
    assert_contains(shell(&folder, "\"$P\" export T3 --to c -o /dev/fd/7 7>&-").err, &["not open"]);
}

#[test]
fn standard_output_takes_one_thing() {
    let folder = with_problem("square:2");
    assert_eq!(folder.json("export T3 --to c -o -"), folder.json("export T3 --to c"));
    assert_eq!(folder.json("condense T7 --family -o -"), folder.json("condense T7 --family"));
    for command in COMMANDS[2..].iter().map(|(command, _)| *command).chain(["report T3 -o"]) {
        folder.refuses(&format!("{command} - --json"), &["both need standard output"]);
    }
    folder.refuses("solve problem.toml -o - --plot /dev/stdout", &["two outputs"]);
    folder.refuses("report T3 -o - --watch", &["needs a folder"]);

    let report = folder.run("report T3 -o -");
    assert_eq!(file_count(&folder), 1);
    folder.run("report T3");
    assert!(report.out == folder.read("report/index.html") && report.err.contains("T3 passes"));
}

#[test]
fn read_only_targets_and_folders_are_refused() {
    let folder = with_problem("square:2");
    folder.write("locked/keep", "");
    set_permissions(folder.path("locked"), Permissions::from_mode(0o555)).unwrap();
    for (command, file) in COMMANDS {
        set_permissions(folder.write(file, "earlier"), Permissions::from_mode(0o444)).unwrap();
        folder.refuses(&format!("{command} {file}"), &[file, "it is read-only"]);
        assert_eq!(folder.read(file), "earlier");
        std::fs::remove_file(folder.path(file)).unwrap();
        folder.refuses(&format!("{command} locked/{file}"), &["its folder is read-only"]);
        folder.refuses(&format!("{command} locked"), &["is a folder"]);
        folder.refuses(&format!("{command} {file}/"), &["is a folder"]);
    }
    folder.refuses("report T3 -o locked/report", &["read-only"]);
    set_permissions(folder.path("locked"), Permissions::from_mode(0o755)).unwrap();
    assert_eq!(file_count(&folder), 2);
}

#[test]
fn an_ending_of_another_format_is_refused_before_the_work() {
    let folder = with_problem("square:100000");
    folder.refuses("solve problem.toml -o out.vtk", &["not .vtk", "name it out.vtu"]);
    folder.refuses("solve problem.toml -o out.dat", &["not .dat"]);
    folder.refuses("solve problem.toml --plot out.pdf", &[".svg or .png"]);
    folder.refuses("export QM6 --to basix -o out.c", &["Python, not .c"]);
    folder.refuses("export T3 --to latex -o out.PDF", &["name it out.tex"]);
    folder.refuses("export T3 --to fortran -o out.f", &["free-form"]);
    folder.refuses("condense T7 --family -o out.json", &["name it out.toml"]);
    folder.refuses("report T3 -o out.pdf", &["a report is a folder"]);
    assert_eq!(file_count(&folder), 1);
    for fine in ["c -o out.h", "c -o out.inc", "fortran -o out.F90", "rust -o out", "python -o out.txt"] {
        assert_eq!(folder.run(&format!("export T3 --to {fine}")).code, 0, "{fine}");
    }
}

#[test]
fn a_dangling_link_is_followed() {
    let folder = Folder::new();
    folder.write("links/keep", "");
    for (link, target) in [("links/a.c", "b.c"), ("links/b.c", "../real.c"), ("page", "pages"), ("loop.c", "loop.c")] {
        symlink(target, folder.path(link)).unwrap();
    }
    folder.run("export T3 --to c -o links/a.c");
    assert!(folder.path("links/a.c").is_symlink() && folder.read("real.c").contains("T3_tabulate"));
    folder.run("report T3 -o page");
    assert!(folder.path("page").is_symlink() && folder.path("pages/index.html").is_file());
    folder.refuses("export T3 --to c -o loop.c", &["circle"]);
}

#[test]
fn too_little_memory_is_a_refusal() {
    let cases = [("cube:45", "the factorisation needs"), ("square:3000", "this needs more than")];
    for (mesh, cause) in cases {
        let folder = with_problem(mesh);
        let run = shell(&folder, "ulimit -v 256000; exec \"$P\" solve problem.toml -o out.vtu");
        assert_eq!((run.code, file_count(&folder)), (2, 1), "{}", run.err);
        assert_contains(run.err, &["out of memory", cause, "the 250 MiB that `ulimit -v` allows"]);
    }
    assert_eq!(shell(&with_problem("square:100"), "ulimit -v 256000; exec \"$P\" solve problem.toml").code, 0);
}

#[test]
fn a_thread_that_cannot_start_is_a_refusal() {
    for limit in ["", "ulimit -v 256000;"] {
        let script = format!("{limit} RUST_MIN_STACK=1000000000000000 exec \"$P\" solve problem.toml");
        let run = shell(&with_problem("square:40"), &script);
        assert_eq!(run.code, 2, "{}", run.err);
        assert!(run.err.starts_with("error: cannot start a thread"));
    }
}

/// The limits rise until one is enough, so some fail while the plot is drawn and the solution waits beside its target.
#[test]
fn no_limit_crashes_the_program_or_leaves_a_file_behind() {
    let folder = with_problem("square:4");
    folder.write("out.vtu", "earlier");
    let under = |limit: u32, command: &str| shell(&folder, &format!("ulimit -v {limit}; exec \"$P\" {command}"));
    let mut refusals = 0;
    for limit in (8_000..1_000_000).step_by(1_000).skip_while(|&limit| under(limit, "--version").code != 0) {
        let run = under(limit, "solve problem.toml -o out.vtu --plot out.png");
        if run.code == 0 {
            break;
        }
        assert_eq!((run.code, file_count(&folder)), (2, 2), "{limit}: {}", run.err);
        assert_eq!(folder.read("out.vtu"), "earlier");
        refusals += 1;
    }
    assert!(refusals > 0 && folder.path("out.png").is_file());
}
