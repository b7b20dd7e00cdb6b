//! The assertion for a folder of element files.
//!
//! It reads the environment, which all tests of a process share. So each case runs it in a process of its own.

use crate::support::*;
use patchlab::{FolderOptions, assert_folder, jumps};

const UPDATE: &str = "update";
const COMPARE: &str = "";

/// The example crate's folder, unless `run` names another.
#[test]
fn snapshots_of_a_folder() {
    let Some(folder) = std::env::var_os("TESTED_FOLDER") else {
        return assert_folder("examples/consumer/elements", &FolderOptions::default());
    };
    let mut options = FolderOptions::default();
    options.known_failures = std::env::var("TESTED_FAILURES").unwrap().split_whitespace().map(str::to_owned).collect();
    options.snapshots = std::env::var_os("TESTED_SNAPSHOTS").map(Into::into);
    assert_folder(folder, &options);
}

fn command(folder: &Folder, request: &str, known_failures: &str) -> std::process::Command {
    let mut command = std::process::Command::new(std::env::current_exe().unwrap());
    command.args(["--exact", "folders::snapshots_of_a_folder", "--nocapture"]).current_dir(folder.0.path());
    command.env("TESTED_FOLDER", "elements").env("TESTED_FAILURES", known_failures).env("PATCHLAB_SNAPSHOTS", request);
    command
}

/// The error is the message of the panic.
fn run(folder: &Folder, request: &str, known_failures: &str) -> Result<(), String> {
    let output = command(folder, request, known_failures).output().unwrap();
    assert_contains(String::from_utf8_lossy(&output.stdout), &["running 1 test"]);
    if output.status.success() { Ok(()) } else { Err(String::from_utf8(output.stderr).unwrap()) }
}

fn folder_of(names: &[&str]) -> Folder {
    let folder = Folder::new();
    for name in names {
        folder.write(&format!("elements/{name}.toml"), catalogue_text(name));
    }
    folder
}

fn snapshot(folder: &Folder, name: &str) -> String {
    std::fs::read_to_string(folder.path(&format!("elements/snapshots/{name}.toml.txt"))).unwrap()
}

#[test]
fn a_snapshot_is_written_only_on_request() {
    let folder = folder_of(&["T3", "T6"]);
    assert_contains(run(&folder, COMPARE, "").unwrap_err(), &["2 faults", "no snapshot", "PATCHLAB_SNAPSHOTS=update"]);
    assert_contains(run(&folder, "0", "").unwrap_err(), &["PATCHLAB_SNAPSHOTS is `0`"]);
    assert!(!folder.path("elements/snapshots").exists());

    run(&folder, UPDATE, "").unwrap();
    assert_contains(snapshot(&folder, "T6"), &["T6: PASS", "1/3", "node 4: 4*L1*L2"]);
    run(&folder, COMPARE, "").unwrap();

    folder.write("elements/snapshots/T6.toml.txt", snapshot(&folder, "T6").replace('\n', "\r\n"));
    folder.write("elements/.T6.toml", "an editor's copy");
    run(&folder, COMPARE, "").unwrap();
}

#[test]
fn a_change_that_keeps_the_verdict_is_shown() {
    let with_mode = |mode: &str| format!("{}[[mode]]\nbasis = '{mode}'", catalogue_text("T3"));
    let folder = Folder::new();
    folder.write("elements/mine.toml", with_mode("L1*L2*L3"));
    run(&folder, UPDATE, "").unwrap();
    let before = snapshot(&folder, "mine");

    folder.write("elements/mine.toml", with_mode("27*L1*L2*L3"));
    assert_contains(run(&folder, COMPARE, "").unwrap_err(), &["\n- mode m1: L1*L2*L3\n+ mode m1: 27*L1*L2*L3"]);
    assert_eq!(snapshot(&folder, "mine"), before);
    run(&folder, UPDATE, "").unwrap();
    run(&folder, COMPARE, "").unwrap();
}

#[test]
fn all_faults_come_together_and_an_update_hides_none() {
    let folder = folder_of(&["Q6", "T3", "T7"]);
    folder.write("elements/broken.toml", "cell = 'triangel'");
    folder.write("elements/twin.TOML", format!("name = 'T3'\n{}", orbits("triangle", &[("[1, 0, 0]", "L1")])));
    folder.write("elements/unreadable.toml/inside", "");
    folder.write("elements/snapshots/gone.toml.txt", "");
    let parts = [
        "7 faults",
        "Q6.toml: the element does not pass",
        "the residual -1/12 at mode m1",
        "T7.toml: the element does not pass",
        "L1 is not in the span",
        "broken.toml: ",
        "twin.TOML: the name `T3` is also that of",
        "unreadable.toml: ",
        "gone.toml.txt: its element file is gone",
        "`T8` is among the known failures, but no element has that name",
    ];
    assert_contains(run(&folder, UPDATE, "T8").unwrap_err(), &parts);
    assert!(!folder.path("elements/snapshots/T7.toml.txt").exists());
    assert!(folder.path("elements/snapshots/gone.toml.txt").exists());
}

#[test]
fn a_known_failure_has_a_snapshot_and_must_go_on_failing() {
    let folder = folder_of(&["T3", "T7"]);
    run(&folder, UPDATE, "T7").unwrap();
    assert_contains(snapshot(&folder, "T7"), &["T7: FAIL", "L1 is not in the span"]);
    run(&folder, COMPARE, "T7").unwrap();
    assert_contains(run(&folder, COMPARE, "").unwrap_err(), &["1 fault in", "T7.toml: the element does not pass"]);
    assert_contains(run(&folder, COMPARE, "T7 T3").unwrap_err(), &["T3.toml: it is among the known failures, but"]);
}

#[test]
fn a_missing_or_empty_folder_is_no_pass() {
    let folder = Folder::new();
    assert_contains(run(&folder, UPDATE, "").unwrap_err(), &["cannot read the folder elements"]);
    folder.write("elements/notes.txt", "");
    assert_contains(run(&folder, UPDATE, "").unwrap_err(), &["no element file"]);
}

#[test]
fn the_snapshots_may_have_a_folder_of_their_own() {
    let folder = folder_of(&["T3"]);
    let passes_with = |snapshots: &str| {
        command(&folder, UPDATE, "").env("TESTED_SNAPSHOTS", snapshots).output().unwrap().status.success()
    };
    assert!(passes_with("tests/kept"));
    assert!(folder.path("tests/kept/T3.toml.txt").exists() && !folder.path("elements/snapshots").exists());
    assert!(!passes_with("elements/T3.toml"));
}

/// The jump is `(1 - t) - (1 - t)(1 - 2t)`.
#[test]
fn the_example_crate_keeps_the_right_jump() {
    let found = jumps(&element("examples/consumer/elements/five-node-square.toml"), &element("Q8")).unwrap();
    let line = "node 1 on edge 1-2 jumps by -2*t^2 + 2*t; integral 1/3; 0 vanishing moments; zero at t = 0, 1";
    assert_eq!(found.list()[0].to_string(), line);
    let kept = std::fs::read_to_string("examples/consumer/tests/snapshots/elements__square-beside-Q8.snap").unwrap();
    assert_eq!(kept.lines().last(), Some(line));
}
