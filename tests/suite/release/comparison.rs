//! What it means for today's JSON to keep a recorded one.

use serde_json::{Value, json};

/// Far below any change of method, and above what a new order of summation does to a nearly incompressible solid.
const RELATIVE_TOLERANCE: f64 = 1e-8;

/// The recorded problems are of size 1, and the largest of their errors that should be zero is 6e-13.
const ROUND_OFF: f64 = 1e-11;

/// An adaptive integral's estimate may be anything below the tolerance that was asked for.
const ESTIMATE_FLOOR: f64 = 1e-10;

/// Each place where `today` does not keep `released`, as a JSON pointer and what became of it.
pub fn breaks(released: &Value, today: &Value) -> Vec<String> {
    let mut found = Vec::new();
    compare("", released, today, &mut found);
    found
}

fn compare(place: &str, released: &Value, today: &Value, found: &mut Vec<String>) {
    match (released, today) {
        (Value::Object(released), Value::Object(today)) => {
            for (key, value) in released {
                let place = format!("{place}/{key}");
                match today.get(key) {
                    Some(kept) => compare(&place, value, kept, found),
                    None => found.push(format!("{place} is lost")),
                }
            }
        }
        (Value::Array(released), Value::Array(today)) if place.ends_with("/notes") || place == "/json/files" => {
            let lost = released.iter().filter(|entry| !today.contains(entry));
            found.extend(lost.map(|entry| format!("{place} has lost {entry}")));
        }
        (Value::Array(released), Value::Array(today)) if is_the_catalogue(released) => {
            // It is sorted by name, and may gain elements between the released ones.
            let was_released = |entry: &&Value| released.iter().any(|old| old["name"] == entry["name"]);
            let kept: Vec<&Value> = today.iter().filter(was_released).collect();
            for (index, entry) in released.iter().enumerate() {
                compare(&format!("{place}/{index}"), entry, kept.get(index).unwrap_or(&&Value::Null), found);
            }
        }
        (Value::Array(released), Value::Array(today)) => {
            let gained_checks = place.ends_with("/checks") && today.len() > released.len();
            if today.len() != released.len() && !gained_checks {
                found.push(format!("{place} had {} entries, and has {}", released.len(), today.len()));
            }
            for (index, (value, kept)) in released.iter().zip(today).enumerate() {
                compare(&format!("{place}/{index}"), value, kept, found);
            }
        }
        _ if scalars_agree(place, released, today) => {}
        _ => found.push(format!("{place} was {released}, and is {today}")),
    }
}

fn is_the_catalogue(entries: &[Value]) -> bool {
    entries.first().is_some_and(|entry| ["name", "cell", "title"].iter().all(|key| entry.get(key).is_some()))
}

fn scalars_agree(place: &str, released: &Value, today: &Value) -> bool {
    let (Some(released), Some(today)) = (float(released), float(today)) else {
        return released == today;
    };
    let is_timing = place.contains("/seconds/");
    let floor = if place.ends_with("/error_estimate") { ESTIMATE_FLOOR } else { ROUND_OFF };
    is_timing || (today - released).abs() <= RELATIVE_TOLERANCE * released.abs() + floor
}

/// An integer is no float: a program may read it into an integer type.
fn float(value: &Value) -> Option<f64> {
    value.as_f64().filter(|_| value.is_f64())
}

fn sample() -> Value {
    json!({
        "exit": 1,
        "json": {
            "degree": 2,
            "load": "1/3",
            "value": 0.5,
            "error": 1e-15,
            "witness": null,
            "weights": [1.0, 1.0],
            "notes": ["line 1 is a title"],
            "files": ["basis.svg", "index.html"],
            "checks": [{"id": "kronecker", "pass": true}, {"id": "symmetry", "pass": false}],
            "seconds": {"solve": 0.01},
        },
    })
}

fn breaks_with(place: &str, value: Value) -> Vec<String> {
    let mut today = sample();
    *today.pointer_mut(place).unwrap() = value;
    breaks(&sample(), &today)
}

#[test]
fn a_lost_key_is_a_break() {
    assert_eq!(breaks_with("/json/checks/0", json!({"id": "kronecker"})), ["/json/checks/0/pass is lost"]);
    assert_eq!(breaks_with("/json/seconds", json!({})), ["/json/seconds/solve is lost"]);

    let mut today = sample();
    today["json"].as_object_mut().unwrap().remove("witness");
    assert_eq!(breaks(&sample(), &today), ["/json/witness is lost"]);
}

#[test]
fn a_changed_exit_code_is_a_break() {
    assert_eq!(breaks_with("/exit", json!(0)), ["/exit was 1, and is 0"]);
}

#[test]
fn a_changed_value_or_type_is_a_break() {
    let changes = [
        ("/json/degree", json!(3)),
        ("/json/degree", json!(2.0)),
        ("/json/load", json!("2/6")),
        ("/json/value", json!(0.5000001)),
        ("/json/value", json!("0.5")),
        ("/json/value", json!(null)),
        ("/json/error", json!(1e-9)),
        ("/json/witness", json!("node 1")),
        ("/json/weights", json!([1.0])),
        ("/json/weights", json!([1.0, 1.0, 1.0])),
        ("/json/checks", json!([{"id": "kronecker", "pass": true}])),
        ("/json/notes", json!(["line 2 is a title"])),
        ("/json/files", json!(["index.html"])),
        ("/json/checks/1/pass", json!(true)),
        ("/json/seconds/solve", json!("0.01")),
    ];
    for (place, value) in changes {
        assert_eq!(breaks_with(place, value.clone()).len(), 1, "{place} = {value}");
    }
}

#[test]
fn round_off_timings_and_new_notes_files_or_keys_are_no_break() {
    let changes = [
        ("/json/value", json!(0.5000000000001)),
        ("/json/error", json!(4e-14)),
        ("/json/notes", json!(["the weights are scaled", "line 1 is a title"])),
        ("/json/files", json!(["basis.svg", "proof-1.svg", "index.html"])),
        ("/json/seconds", json!({"solve": 7.0, "order": 1.0})),
    ];
    for (place, value) in changes {
        assert_eq!(breaks_with(place, value), [""; 0]);
    }
}

#[test]
fn a_new_check_may_only_come_last() {
    let mut checks = sample()["json"]["checks"].as_array().unwrap().clone();
    checks.push(json!({"id": "new", "pass": true}));
    assert_eq!(breaks_with("/json/checks", json!(checks)), [""; 0]);
    checks.rotate_right(1);
    assert!(!breaks_with("/json/checks", json!(checks)).is_empty());
}

#[test]
fn the_catalogue_may_gain_an_element_but_not_lose_one() {
    let catalogue = |names: &[&str]| {
        Value::from_iter(names.iter().map(|name| json!({"name": name, "cell": "triangle", "title": ""})))
    };
    assert!(breaks(&catalogue(&["T3", "T6"]), &catalogue(&["T3", "T4", "T6"])).is_empty());
    assert!(!breaks(&catalogue(&["T3", "T6"]), &catalogue(&["T3", "T4"])).is_empty());
}
