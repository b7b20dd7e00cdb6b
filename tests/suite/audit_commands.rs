//! Routines behind shell commands, sound and unruly.

#![cfg(all(feature = "cli", unix))]

use crate::support::{Folder, assert_contains};
use std::time::Duration;

/// The linear triangle for Poisson's equation. `BEFORE` runs on each line.
const TRIANGLE: &str = r#"{
    BEFORE
    b[0] = $6 - $8; b[1] = $8 - $4; b[2] = $4 - $6
    c[0] = $7 - $5; c[1] = $3 - $7; c[2] = $5 - $3
    area = (b[0] * c[1] - b[1] * c[0]) / 2
    for (k = 0; k < 9; k++) printf "%.17g ", (b[int(k / 3)] * b[k % 3] + c[int(k / 3)] * c[k % 3]) / (SHARE * area)
    print ""
}"#;

const AUDIT: &str = "audit stiffness --like T3 --physics poisson";

fn with_triangle(before: &str, share: &str) -> Folder {
    let folder = Folder::new();
    folder.write("t3.awk", TRIANGLE.replace("BEFORE", before).replace("SHARE", share));
    folder
}

#[track_caller]
fn refuses(script: &str, flags: &str, parts: &[&str]) {
    let folder = with_triangle("", "4");
    folder.write("run.sh", script);
    folder.refuses(&format!("{AUDIT} --run \"sh run.sh\" {flags}"), parts);
}

#[test]
fn a_sound_routine_passes_and_gets_its_page() {
    let folder = with_triangle("", "4");
    let run = folder.run(&format!("{AUDIT} --run \"awk -f t3.awk # <i>\" -o audit --plot modes.svg"));
    assert_eq!((run.code, run.err.as_str()), (0, ""));
    assert_contains(run.out, &["The routine like T3, poisson: PASS", "Wrote audit/index.html and 3 plots"]);
    assert_contains(folder.read("audit/index.html"), &["awk -f t3.awk # &lt;i&gt;"]);
    assert_contains(folder.read("modes.svg"), &["0 spurious modes"]);
}

#[test]
fn a_fault_gives_exit_code_1_and_its_check_in_json() {
    let folder = with_triangle("", "2");
    let line = format!("{AUDIT} --run \"awk -f t3.awk\"");
    assert_eq!(folder.run(&line).code, 1);
    let audit = folder.json(&line);
    let checks = audit["checks"].as_array().unwrap();
    let failed: Vec<_> = checks.iter().filter(|check| check["pass"] == false).map(|check| &check["id"]).collect();
    assert_eq!(failed, ["patch-c"]);
    assert_contains(&audit["hint"], &["2 times the energy"]);
    assert_eq!((&audit["pass"], &audit["benchmarks"]), (&false.into(), &serde_json::json!([])));
}

#[test]
fn a_command_that_is_missing_or_fails_is_named_with_its_last_words() {
    let given = "it was given: 1.0 0.27 0.0 0.0 1.0 0.0 0.0 1.0";
    refuses("./absent", "", &["not found", "the command: sh run.sh", given, "absent"]);
    refuses(
        "seq 100 >&2; printf 'no \\033[1mlicence' >&2; exit 3",
        "",
        &["exit code 3", given, "| 100", "no \\u{1b}[1mlicence"],
    );
    refuses("true", "", &["ended after 0 answers to 3 lines", "standard error is empty"]);
    refuses("awk -f t3.awk; exit 4", "", &["exit code 4"]);
}

#[test]
fn the_line_at_which_a_command_fails_is_found_though_its_answers_are_lost() {
    let folder = with_triangle("if ($3 == 2.5) { print \"too far\" > \"/dev/stderr\"; exit 1 }", "4");
    let buffered = "--run \"awk -f t3.awk > answers && cat answers\"";
    folder.refuses(&format!("{AUDIT} {buffered}"), &["it was given: 1.0 0.27 2.5 -1.5 3.5 -1.5 2.5 -0.5", "too far"]);
}

#[test]
fn a_malformed_answer_is_refused() {
    refuses("awk '{ print 1, 2, 3 }'", "", &["3 numbers", "9: the 3 by 3 matrix of 3 nodes in poisson"]);
    refuses("awk -f t3.awk | sed '2s/^[^ ]*/-nan/'", "", &["is NaN", "it was given: 1.0 0.27 0.0 0.0 1.2 0.1 0.3 0.9"]);
    refuses("awk -f t3.awk | sed 's/^[^ ]*/1e999/'", "", &["is inf"]);
    refuses("echo Welcome; awk -f t3.awk", "", &["`Welcome`, which is not a number"]);
    refuses("awk -f t3.awk | tr . ,", "", &["decimal commas"]);
    refuses("awk -f t3.awk | head -n 2", "", &["ended after 2 answers to 3 lines"]);
}

#[test]
fn a_flood_is_cut_off() {
    refuses("yes 1 2 3 4 5 6 7 8 9", "", &["more lines than the 3", "`1 2 3 4 5 6 7 8 9`"]);
    refuses("yes 1 | tr -d '\\n'", "", &["floods its output"]);
    refuses("yes ''", "", &["floods its output"]);
    refuses("yes busy >&2", "--timeout 0.3", &["time limit of 0.3 s", "| busy"]);
}

#[test]
fn commas_blank_lines_and_windows_line_ends_are_read() {
    let folder = with_triangle("", "4");
    folder.write("run.sh", "awk -f t3.awk | awk '{ gsub(/ /, \", \"); printf \"\\r\\n%s\\r\\n\", $0 }'");
    assert_eq!(folder.run(&format!("{AUDIT} --run \"sh run.sh\"")).code, 0);
}

/// Waits until the process whose number is in the file `pid` is gone, or is only waiting to be reaped.
#[cfg(target_os = "linux")]
fn assert_it_ends(folder: &Folder) {
    let status = format!("/proc/{}/status", folder.read("pid").trim());
    let runs = || std::fs::read_to_string(&status).is_ok_and(|text| !text.contains("zombie"));
    assert!(eventually(|| !runs()), "it still runs");
}

#[cfg(target_os = "linux")]
fn eventually(is_so: impl Fn() -> bool) -> bool {
    (0..3000).any(|_| {
        std::thread::sleep(Duration::from_millis(10));
        is_so()
    })
}

#[cfg(target_os = "linux")]
#[test]
fn nothing_is_left_running() {
    let in_the_background = "trap '' TERM; sleep 600 & echo $! > next; mv next pid;";
    let folder = with_triangle("", "4");

    folder.refuses(
        &format!("{AUDIT} --timeout 2 --run \"{in_the_background} wait\""),
        &["no answer within the time limit of 2 s"],
    );
    assert_it_ends(&folder);

    assert_eq!(folder.run(&format!("{AUDIT} --run \"{in_the_background} awk -f t3.awk\"")).code, 0);
    assert_it_ends(&folder);

    std::fs::remove_file(folder.path("pid")).unwrap();
    let mut patchlab = folder.command(&format!("{AUDIT} --run \"{in_the_background} wait\"")).spawn().unwrap();
    assert!(eventually(|| folder.path("pid").exists()));
    patchlab.kill().unwrap();
    patchlab.wait().unwrap();
    assert_it_ends(&folder);
}

#[test]
fn a_command_must_end_after_its_input() {
    refuses("awk -f t3.awk; sleep 600", "--timeout 2", &["has answered, but did not end"]);
}

#[test]
fn bad_flags_are_refused_before_the_command_runs() {
    let folder = Folder::new();
    let line = format!("{AUDIT} --run \"touch ran\"");
    folder.refuses(&format!("{line} --timeout 0"), &["--timeout must be a positive"]);
    folder.refuses(&format!("{line} --timeout -1"), &["--timeout must be a positive"]);
    folder.refuses(&format!("{line} -o page.html"), &["is a folder"]);
    folder.refuses(&format!("{line} --json --plot -"), &["both need standard output"]);
    folder.refuses(&format!("{line} --json -o -"), &["both need standard output"]);
    folder.refuses(&format!("{AUDIT} --run \" \""), &["--run needs a command"]);
    assert!(!folder.path("ran").exists());
}
