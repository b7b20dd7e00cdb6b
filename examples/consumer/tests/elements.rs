use patchlab::{CheckId, Element, check};

#[test]
fn every_element_is_sound() -> Result<(), Box<dyn std::error::Error>> {
    for entry in std::fs::read_dir("elements")? {
        let element = Element::load(entry?.path())?;
        let verdict = check(&element);
        verdict.assert_pass();
        insta::assert_snapshot!(element.name(), verdict);
    }
    Ok(())
}

#[test]
fn the_square_conforms_and_has_positive_loads() -> patchlab::Result<()> {
    let element = Element::load("elements/five-node-square.toml")?;
    check(&element).require(&[CheckId::Conformity, CheckId::PositiveLoads]).assert_pass();
    Ok(())
}
