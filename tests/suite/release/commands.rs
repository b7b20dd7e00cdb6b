//! Today's program, held to what the released one gave for each line of tests/release/commands.txt.

use super::comparison::breaks;
use crate::support::Folder;
use rayon::prelude::*;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::fs;

/// A recorded value that has changed on purpose. The new value is held as strictly as the old one was.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Exception {
    name: String,
    reason: String,
    command: String,
    /// A JSON pointer into the command's record.
    at: String,
    now: Value,
}

fn read<T: DeserializeOwned>(name: &str) -> T {
    let text = fs::read_to_string(format!("tests/release/{name}.json")).unwrap();
    serde_json::from_str(&text).unwrap_or_else(|cause| panic!("{name}.json: {cause}"))
}

fn command_lines() -> Vec<String> {
    let list = fs::read_to_string("tests/release/commands.txt").unwrap();
    list.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).map(String::from).collect()
}

/// The flags of each command, as `--json` or `-o, --output`. Those of the program itself are under the empty name.
fn released_flags() -> BTreeMap<String, Vec<String>> {
    read("recorded/flags")
}

fn expected_outcomes() -> BTreeMap<String, Value> {
    let mut outcomes = BTreeMap::<String, Value>::new();
    for command in released_flags().keys().filter(|command| !command.is_empty()) {
        outcomes.append(&mut read(&format!("recorded/{command}")));
    }
    for exception in read::<Vec<Exception>>("exceptions") {
        let name = exception.name;
        assert!(!exception.reason.is_empty(), "the exception `{name}` gives no reason");
        let recorded = outcomes.get_mut(&exception.command).and_then(|outcome| outcome.pointer_mut(&exception.at));
        let recorded = recorded.unwrap_or_else(|| panic!("the exception `{name}` names nothing that was recorded"));
        assert!(!breaks(recorded, &exception.now).is_empty(), "the exception `{name}` is not needed");
        *recorded = exception.now;
    }
    outcomes
}

fn folder_of_inputs() -> Folder {
    let folder = Folder::new();
    for entry in fs::read_dir("tests/release/inputs").unwrap() {
        let entry = entry.unwrap();
        fs::copy(entry.path(), folder.0.path().join(entry.file_name())).unwrap();
    }
    folder
}

/// Runs a command line, and says how it departs from what is expected.
fn breaks_of(line: &str, expected: &Value) -> Vec<String> {
    let folder = folder_of_inputs();
    let run = folder.run(line);
    let printed =
        if run.out.is_empty() { Value::Null } else { serde_json::from_str(&run.out).unwrap_or(json!(run.out)) };
    let mut outcome = json!({"exit": run.code, "files": {}, "json": printed});
    for name in expected["files"].as_object().into_iter().flat_map(|files| files.keys()) {
        if folder.path(name).is_file() {
            outcome["files"][name] = json!("written");
        }
    }
    breaks(expected, &outcome).iter().map(|found| format!("{line}: {found}")).collect()
}

#[test]
fn every_command_keeps_its_json_its_files_and_its_exit_code() {
    let outcomes = expected_outcomes();
    let mut lines = command_lines();
    lines.sort();
    assert!(lines.iter().eq(outcomes.keys()), "commands.txt and recorded/ must hold the same command lines");

    let found: Vec<String> = outcomes.par_iter().flat_map(|(line, expected)| breaks_of(line, expected)).collect();
    assert!(
        found.is_empty(),
        "if the release was wrong, say why in tests/release/exceptions.json:\n{}",
        found.join("\n")
    );
}

#[test]
fn every_released_flag_is_in_the_help() {
    let folder = Folder::new();
    for (command, flags) in released_flags() {
        let help = folder.run(&format!("{command} --help"));
        assert_eq!(help.code, 0, "{command} --help");
        for flag in flags {
            let is_listed = help.out.lines().any(|row| lists(row, &flag));
            assert!(is_listed, "`patchlab {command}` has lost {flag}");
        }
    }
}

/// Whether a row of the help opens with the flag, which may have gained a short form.
fn lists(row: &str, flag: &str) -> bool {
    let opening: Vec<&str> = row.split_whitespace().take_while(|word| word.starts_with('-')).collect();
    flag.split(' ').all(|spelling| opening.contains(&spelling))
}

#[test]
fn every_released_flag_is_in_a_recorded_command() {
    let lines = command_lines();
    for (command, flags) in released_flags() {
        let uses = lines.iter().filter(|line| line.starts_with(&format!("{command} ")));
        let words: Vec<&str> = uses.flat_map(|line| line.split(' ')).collect();
        for flag in flags.iter().filter(|flag| !["-h, --help", "-V, --version"].contains(&flag.as_str())) {
            assert!(flag.split(", ").any(|spelling| words.contains(&spelling)), "no line has `{command} {flag}`");
        }
    }
}
