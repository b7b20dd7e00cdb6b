//! `design` and `repair` on the command line, and the advice of `check` and `report`.

use crate::support::*;
use serde_json::json;

const SIX_NODES: &str =
    "cell = 'triangle'\nnode = [{ at = [1, 0, 0], orbit = true }, { at = ['1/2', '1/2', 0], orbit = true }]";

fn with_six_nodes() -> Folder {
    let folder = Folder::new();
    folder.write("six.toml", format!("space = ['P3']\n{SIX_NODES}"));
    folder
}

#[test]
fn every_command_reads_a_design() {
    let folder = with_six_nodes();
    let entry = folder.json("design six.toml -o family.toml --plot family.svg");
    assert_eq!((&entry["possible"], &entry["free"]), (&json!(true), &json!(1)));
    assert_eq!((&entry["parameters"], &entry["conflict"]), (&json!({"corner": "0"}), &json!([])));
    assert_eq!(entry["toml"], folder.read("family.toml"));
    assert_contains(folder.read("family.svg"), &["corner load = corner", "positive-loads", "degree 2", "1/3"]);

    assert_contains(folder.run("check family.toml --symbolic").out, &["0 < corner < 1/3", "corner = 0"]);
    assert_eq!(folder.json("spectrum family.toml --set corner=1/12")["loads"][3]["load"], "1/4");
    for command in ["prove", "patch", "converge", "export --to c", "plot --symbolic -o f.png", "report"] {
        assert_eq!(folder.run(&format!("{command} family.toml")).code, 0, "{command}");
    }
    assert_contains(folder.read("report/index.html"), &["family.svg"]);
}

#[test]
fn without_an_output_the_design_is_printed_as_a_file() {
    let folder = with_six_nodes();
    assert_eq!(parsed(&folder.run("design six.toml --spectrum corner=1/12").out).degree(), Some(1));
    assert_eq!(parsed(&folder.run("repair T7 -o -").out).degree(), Some(2));
}

#[test]
fn a_conflict_exits_with_1_and_writes_nothing() {
    let folder = with_six_nodes();
    for command in ["design six.toml", "repair T6"] {
        let line = format!("{command} --degree 2 --spectrum corner=1/12 -o out.toml");
        assert_eq!(folder.run(&line).code, 1);
        let entry = folder.json(&line);
        assert_eq!(entry["possible"], false);
        assert!(entry["conflict"].as_array().unwrap().contains(&json!("--spectrum corner=1/12")));
        assert!(!folder.path("out.toml").exists());
    }
}

#[test]
fn nothing_is_lost_and_bad_input_is_refused() {
    let folder = with_six_nodes();
    folder.write("old.toml", "mine");
    folder.write("bare.toml", SIX_NODES);
    folder.refuses("design six.toml -o six.toml --force", &["is an input"]);
    folder.refuses("design six.toml -o old.toml", &["--force"]);
    folder.refuses("repair T7 -o old.toml", &["--force"]);
    folder.refuses("design six.toml --plot -", &["with -o"]);
    folder.refuses("design six.toml --jumps some", &["`none` or a whole number"]);
    folder.refuses("design six.toml --spectrum corner", &["NAME=VALUE"]);
    folder.refuses("design bare.toml", &["no space"]);
    assert_eq!(folder.json("design bare.toml --space P3")["free"], 1);
    assert_eq!(folder.read("old.toml"), "mine");
}

#[test]
fn a_failing_check_gives_a_command_that_repairs_the_element() {
    let folder = Folder::new();
    let midpoints = orbits("triangle", &[("['1/2', '1/2', 0]", "1 - a*L3")]);
    folder.write("my cr.toml", format!("{midpoints}[parameters]\na = 2"));
    let advice = |line: &str| folder.json(&format!("check {line}"))["elements"][0]["repair"].clone();
    assert_eq!(advice("T7"), "patchlab repair T7");
    assert_eq!(advice("\"my cr.toml\" --set a=3"), "patchlab repair 'my cr.toml' --set a=3 --jumps 1");
    assert_eq!(advice("T6 --require positive-loads"), "patchlab repair T6 --positive --space P3");
    assert_eq!(folder.json("repair \"my cr.toml\" --set a=3 --jumps 1")["pass"], true);

    assert!(advice("T6").is_null());
    assert!(advice("rannacher-turek").is_null());

    assert_contains(folder.run("report T7").out, &["patchlab repair T7"]);
    assert_contains(folder.read("report/index.html"), &["patchlab repair T7"]);
}
