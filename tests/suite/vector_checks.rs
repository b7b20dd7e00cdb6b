//! The exact questions about vector elements.

#[cfg(feature = "cli")]
mod commands {
    use crate::support::{Folder, assert_contains};
    use serde_json::json;

    #[test]
    fn show_lists_each_unknown_with_its_entity_and_its_field() {
        let folder = Folder::new();
        let shown = folder.json("show raviart-thomas-triangle-0");
        assert_eq!(shown["mapping"], "contravariant");
        assert_eq!(shown["nodes"][1]["entity"], json!({ "dimension": 1, "vertices": [2, 3] }));
        assert_eq!(shown["nodes"][1]["basis"], json!(["xi", "eta"]));
        // (x - opposite vertex) / (2 area)
        let in_space = folder.run("show raviart-thomas-triangle-0 --coordinates \"0,0 2,0 0,3\"");
        assert_contains(in_space.out, &["flux through edge 2-3   (1/6*x, 1/6*y)"]);
        folder.refuses("show nedelec-triangle-0 --symbolic", &["no parameters"]);
    }
}
