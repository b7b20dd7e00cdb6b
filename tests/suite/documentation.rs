//! Runs the examples of the README and of docs/.
//!
//! A `toml` or `text` block whose first line is `# NAME.ext` is saved under that name. In a `console` block each
//! `$ patchlab` line is run, and the lines below it must appear in its output, in order; `...` stands for anything.

use crate::support::*;

fn run_examples(page: &std::path::Path) -> usize {
    let (folder, text, mut count) = (Folder::new(), std::fs::read_to_string(page).unwrap(), 0);
    for entry in std::fs::read_dir("examples/problems").unwrap().map(Result::unwrap) {
        folder
            .write(&format!("examples/problems/{}", entry.file_name().display()), std::fs::read(entry.path()).unwrap());
    }
    for (language, block) in text.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n')) {
        let name = block
            .lines()
            .next()
            .and_then(|line| line.strip_prefix("# "))
            .filter(|name| name.contains('.') && !name.contains(' '));
        if let ("toml" | "text", Some(name)) = (language, name) {
            folder.write(name, block);
        }
        for example in block.split("$ patchlab ").skip(1).filter(|_| language == "console") {
            let (command, expected) = example.split_once('\n').unwrap();
            let run = folder.run(command);
            let output = format!("{}{}", run.err, run.out);
            assert_eq!(run.code == 2, expected.contains("error:"), "{}: {command}\n{output}", page.display());
            let mut rest = output.as_str();
            for part in expected.lines().flat_map(|line| line.split("...")).map(str::trim) {
                rest = rest
                    .split_once(part)
                    .unwrap_or_else(|| {
                        panic!("{}: `{part}` is not in the output of {command}:\n{output}", page.display())
                    })
                    .1;
            }
            count += 1;
        }
    }
    count
}

#[test]
fn the_examples_in_the_docs_give_what_they_show() {
    let pages = std::fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().path()).filter(|path| path.is_file());
    assert!(pages.chain(["README.md".into()]).map(|page| run_examples(&page)).sum::<usize>() > 30);
}
