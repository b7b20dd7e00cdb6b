//! The exact questions about vector elements. Expected values are from the literature, or are worked out in a comment.

use crate::support::{Folder, assert_contains, assert_refused, parsed, seeded};
use patchlab::SobolevSpace::{H1, HCurl, HDiv};
use patchlab::VectorCheckId as Id;
use patchlab::{
    AnyElement, Commutation, DifferentialOperator, FolderOptions, Sequence, VectorElement, VectorScope, VectorVerdict,
    assert_folder, check_vector, compare_vectors, sequence, vector_jumps,
};
use proptest::prelude::*;

const FLUXES: &str = "moment = [{ on = 'edges', of = 'normal', degree = 0 }]";
const LINEAR_FLUXES: &str = "moment = [{ on = 'edges', of = 'normal', degree = 1 }]";
const MEANS: &str = "moment = [{ on = 'edges', degree = 0 }]";
const VERTICES: &str = "node = [{ at = [1, 0, 0], orbit = true }]";
const RAVIART_THOMAS: &str = "'vector P0', ['xi', 'eta']";

fn named(name: &str) -> VectorElement {
    VectorElement::load(name).unwrap()
}

fn text(cell: &str, mapping: &str, space: &str, unknowns: &str) -> String {
    format!("cell = '{cell}'\nmapping = '{mapping}'\nspace = [{space}]\n{unknowns}")
}

fn written(cell: &str, mapping: &str, space: &str, unknowns: &str) -> VectorElement {
    VectorElement::parse(&text(cell, mapping, space, unknowns)).unwrap()
}

fn triangle(mapping: &str, space: &str, unknowns: &str) -> VectorElement {
    written("triangle", mapping, space, unknowns)
}

#[track_caller]
fn assert_fails(element: &VectorElement, id: Id, witness: &[&str]) -> VectorVerdict {
    let verdict = check_vector(element);
    assert!(!verdict.pass && verdict.get(id).pass == Some(false), "{verdict}");
    assert_contains(&verdict.get(id).detail, witness);
    verdict
}

mod verdicts {
    use super::*;

    #[test]
    fn every_family_passes_with_the_degree_of_its_derivative() {
        // The derivatives of a trimmed space keep its degree, and those of a complete one lose one.
        let families = [("raviart-thomas", HDiv, 0), ("nedelec", HCurl, 0), ("bdm", HDiv, 1), ("nedelec2", HCurl, 1)];
        for (family, space, loss) in families {
            for cell in ["triangle", "quadrilateral", "tetrahedron", "hexahedron"] {
                for degree in loss..=loss + 1 {
                    let verdict = check_vector(&named(&format!("{family}-{cell}-{degree}")));
                    verdict.assert_pass();
                    let found = (verdict.conforms_to, verdict.degree, verdict.derivative_degree);
                    assert_eq!(found, (Some(space), Some(degree), Some(degree - loss)), "{verdict}");
                    assert_eq!(verdict.get(Id::Symmetry).pass, Some(true), "{verdict}");
                    assert_contains(&verdict.get(Id::Conformity).detail, &["on every mesh"]);
                }
            }
        }
    }

    #[test]
    fn velocities_pass_whether_they_conform_or_only_have_jumps_of_mean_zero() {
        let crouzeix_raviart = check_vector(&triangle("identity", "'vector P1'", MEANS));
        assert!(crouzeix_raviart.pass && crouzeix_raviart.conforms_to.is_none());
        assert!(!crouzeix_raviart.require(&[Id::Conformity]).pass);
        for (name, space) in [("vector-T6", H1), ("bernardi-raugel", H1), ("mardal-tai-winther", HDiv)] {
            let verdict = check_vector(&named(name));
            assert!(verdict.pass && verdict.conforms_to == Some(space), "{verdict}");
            assert_eq!(verdict.get(Id::IronsRazzaque).pass, Some(true), "{verdict}");
        }
        assert_contains(check_vector(&named("bernardi-raugel")), &["4 sample pairs", "not proved"]);
        assert_contains(check_vector(&named("vector-dP1")), &["PASS: is discontinuous"]);
    }

    #[test]
    fn a_wrong_mapping_fails() {
        // Only the contravariant mapping takes (xi, eta) to a multiple of (x, y), whose normal part is constant.
        let verdict =
            assert_fails(&triangle("identity", RAVIART_THOMAS, FLUXES), Id::LinearCompleteness, &["not in the span"]);
        assert_eq!(verdict.conforms_to, None);
        assert!(!check_vector(&triangle("covariant", RAVIART_THOMAS, FLUXES)).pass);
        // Every mapping keeps all linear fields, so this is still Brezzi, Douglas and Marini's space.
        for (mapping, id) in [("identity", Id::IronsRazzaque), ("covariant", Id::Conformity)] {
            let verdict = assert_fails(&triangle(mapping, "'vector P1'", LINEAR_FLUXES), id, &["jumps across edge"]);
            assert_contains(verdict, &["it may be contravariant"]);
        }
        assert_fails(&triangle("contravariant", "'vector P1'", MEANS), Id::Conformity, &["normal part", "the mean 0"]);
    }

    #[test]
    fn a_missing_constant_and_a_missing_divergence_fail() {
        // This bubble has no normal part on any edge, so the fluxes and the jumps stay those of Raviart and Thomas.
        let bubble = ["xi*(1 - xi)", "-xi*eta"];
        let no_constant = format!("['1 + {}', '{}'], [0, 1], ['xi', 'eta']", bubble[0], bubble[1]);
        let verdict =
            assert_fails(&triangle("contravariant", &no_constant, FLUXES), Id::Constants, &["(1, 0) is not in"]);
        assert_eq!(verdict.conforms_to, Some(HDiv));
        let no_divergence = format!("'vector P0', ['xi + {}', 'eta {}']", bubble[0], bubble[1]);
        assert_fails(
            &triangle("contravariant", &no_divergence, FLUXES),
            Id::Derivative,
            &["1 is the divergence of no"],
        );
    }

    #[test]
    fn written_functions_must_be_dual() {
        let file = |last: &str| {
            let moment = format!(
                "{{ on = 'edges', of = 'normal', degree = 0, basis = [['xi', 'eta - 1'], ['xi', 'eta'], {last}] }}"
            );
            VectorElement::parse(&format!("cell = 'triangle'\nmapping = 'contravariant'\nmoment = [{moment}]")).unwrap()
        };
        check_vector(&file("['xi - 1', 'eta']")).assert_pass();
        assert_fails(&file("['1 - xi', '-eta']"), Id::Kronecker, &["unknown 3", "the value -1, and not 1"]);
    }

    #[test]
    fn unknowns_that_fail_only_on_special_cells_are_found() {
        // The x component does not see the bubble that is normal to an edge along x. The author's cell has no such edge.
        let unknowns = format!(
            "vertices = [[0, 0], [3, 1], [1, 2]]\n{VERTICES}\nmoment = [{{ on = 'edges', weights = [[1, 0]] }}]
            constraint = [{{ on = 'edges', of = 'tangent', degree = 1 }}]"
        );
        assert_fails(&triangle("identity", "'vector P2'", &unknowns), Id::Kronecker, &["every unknown vanishes on"]);
    }

    #[test]
    fn a_cell_without_a_basis_is_found_between_the_samples() {
        // Likewise for an edge along (13, 17), which no sample has.
        let unknowns = format!(
            "{VERTICES}\nmoment = [{{ on = 'edges', weights = [[13, 17]] }}]
            constraint = [{{ on = 'edges', of = 'tangent', degree = 1 }}]"
        );
        assert_fails(&triangle("identity", "'vector P2'", &unknowns), Id::Kronecker, &["opposite signs"]);
    }

    #[test]
    fn a_tetrahedron_whose_determinant_changes_its_sign_only_on_skewed_cells_fails() {
        // The linear fields, and the curl of the bubble times each linear field.
        let bubble = "xi*eta*zeta*(1 - xi - eta - zeta)";
        let mut space = vec!["'vector P1'".to_owned()];
        for factor in ["1", "xi", "eta", "zeta"] {
            // The slope of x^k (1 - x - ...) along x is x^(k - 1) (k (1 - x - ...) - x).
            let [x, y, z] = ["xi", "eta", "zeta"].map(|own| {
                let others = bubble.replacen(&format!("{own}*"), "", 1).replace("*(1 - xi - eta - zeta)", "");
                format!("{factor}*{others}*({}*(1 - xi - eta - zeta) - {own})", 1 + u8::from(own == factor))
            });
            space.push(format!("[0, '{z}', '-{y}'], ['-{z}', 0, '{x}'], ['{y}', '-{x}', 0]"));
        }
        let unknowns = "moment = [{ on = 'faces', of = 'normal', degree = 1 },
            { on = 'faces', of = 'tangent', weights = [[1, 0], [0, 1], ['-t', 's']] }]";
        let verdict =
            assert_fails(&written("tetrahedron", "contravariant", &space.join(", "), unknowns), Id::Kronecker, &[]);
        assert_contains(verdict, &["FAIL: has no basis on some cells"]);
    }

    #[test]
    fn a_zero_without_a_change_of_sign_fails_or_is_undecided() {
        // On an edge whose normal is along the weight, two moments repeat the normal ones: the factor is squared.
        let along = |y: &str| {
            let unknowns = format!(
                "moment = [{{ on = 'edges', of = 'normal', degree = 3 }}, {{ on = 'interior', degree = 0 }},
                {{ on = 'edges', weights = [[1, '{y}'], ['t', '{y}*t']] }}]"
            );
            triangle("contravariant", "'vector P3'", &unknowns)
        };
        assert_fails(&along("2"), Id::Kronecker, &["every unknown vanishes on"]);
        // No cell with whole coordinates has this normal.
        let verdict = check_vector(&along("sqrt(2)"));
        assert!(!verdict.pass && verdict.get(Id::Kronecker).pass.is_none(), "{verdict}");
        assert_contains(verdict, &["UNDECIDED", "could not be confirmed exactly"]);
        assert_contains(check_vector(&named("bernardi-raugel")), &["that each cell has a basis rests on samples"]);
    }

    #[test]
    fn directed_moments_on_a_hexahedron_never_pass_on_some_numberings() {
        // The cube numbered 4 2 1 5 6 3 7 8 has no basis.
        let rare = "moment = [{ on = 'faces', weights = ['1 - 9/4*(2*s - 1) + 39/4*(2*t - 1)'] }]";
        let space = "'vector P1', 'vector xi^2 - eta^2', 'vector eta^2 - zeta^2'";
        assert_fails(&written("hexahedron", "identity", space, rare), Id::Kronecker, &["with its vertices numbered"]);
        let lopsided = "moment = [{ on = 'faces', of = 'normal', weights = ['s + 3*t'] }]";
        let space = "'vector P0', ['xi', 0, 0], [0, 'eta', 0], [0, 0, 'zeta']";
        let verdict = check_vector(&written("hexahedron", "contravariant", space, lopsided));
        assert!(!verdict.pass && verdict.get(Id::Kronecker).pass.is_none(), "{verdict}");
    }

    #[test]
    fn a_velocity_must_keep_the_linear_fields_on_distorted_boxes_and_any_loss_of_degree_is_told() {
        let rannacher_turek = written("quadrilateral", "identity", "'vector P1', 'vector xi^2 - eta^2'", MEANS);
        assert_fails(&rannacher_turek, Id::DistortedFields, &["only degree 0"]);
        // Degree k needs Q(k) on the reference square, and the serendipity space has only Q(1).
        let nodes = "node = [{ at = [-1, -1], orbit = true }, { at = [0, -1], orbit = true }]";
        let serendipity = written("quadrilateral", "identity", "'vector S2'", nodes);
        for (element, left) in [(serendipity, 1), (named("bdm-quadrilateral-2"), 0)] {
            let verdict = check_vector(&element);
            assert!(verdict.pass && verdict.get(Id::DistortedDegree).pass == Some(false), "{verdict}");
            assert_contains(verdict, &[&format!("but on bilinear cells the fields have only degree {left}")]);
        }
        assert_eq!(check_vector(&named("vector-Q9")).get(Id::DistortedDegree).pass, Some(true));
    }

    #[test]
    fn a_pass_of_too_few_checks_says_so() {
        let verdict = check_vector(&triangle("contravariant", "'vector P0', ['xi', '2*eta']", FLUXES));
        assert_contains(verdict.require(&[Id::Constants]), &["PASS of only the checks asked for"]);
        assert_contains(check_vector(&named("bdm-triangle-1")).require(&[Id::Constants]), &["PASS: conforms"]);
    }

    #[test]
    fn conformity_says_on_which_cells_it_is_known() {
        let nodal =
            written("quadrilateral", "contravariant", "'vector Q1'", "node = [{ at = [-1, -1], orbit = true }]");
        let verdict = check_vector(&nodal);
        let jumps = vector_jumps(&nodal, &nodal).unwrap();
        for entry in [serde_json::json!(verdict), serde_json::json!(jumps)] {
            assert_eq!([&entry["conforms_to"], &entry["conforms_to_on"]], ["H1", "samples"]);
        }
        assert_contains(verdict, &["says nothing of bilinear cells"]);
        assert_contains(jumps, &["says nothing of bilinear cells"]);
        assert_eq!(check_vector(&named("vector-Q9")).conforms_to_on, Some(VectorScope::EveryMesh));
    }

    #[test]
    fn functions_for_the_unit_square_get_a_hint() {
        let file = "cell = 'quadrilateral'\nmapping = 'contravariant'
            moment = [{ on = 'edges', of = 'normal', degree = 0, basis = [[0, 'y - 1'], ['x', 0], [0, 'y'], ['x - 1', 0]] }]";
        assert_fails(&VectorElement::parse(file).unwrap(), Id::Kronecker, &["[-1, 1]^2", "`vertices`"]);
        let mended = format!("vertices = [[0, 0], [1, 0], [1, 1], [0, 1]]\n{file}");
        check_vector(&VectorElement::parse(&mended).unwrap()).assert_pass();
    }

    #[test]
    fn a_lopsided_weight_breaks_the_symmetry_but_need_not_fail() {
        let lopsided = |of: &str| format!("moment = [{{ on = 'edges', of = '{of}', weights = ['t'] }}]");
        // A constant flux is determined by any weight.
        let verdict = check_vector(&triangle("contravariant", RAVIART_THOMAS, &lopsided("normal")));
        assert!(verdict.pass && verdict.get(Id::Symmetry).pass == Some(false), "{verdict}");
        // These are the values at t = 2/3, so a linear jump vanishes there, and not in the mean.
        assert_fails(&triangle("identity", "'vector P1'", &lopsided("value")), Id::IronsRazzaque, &["jumps across"]);
    }

    #[test]
    fn a_space_that_only_jumps_on_its_last_edge_is_found() {
        // xi*eta*(xi - eta) is zero on two edges and at the middle of the third, and has a mean of zero there.
        let space = "'vector P1', ['xi*eta*(xi - eta)', 0]";
        let unknowns = format!("{VERTICES}\nmoment = [{{ on = 'interior', weights = [['xi', 0]] }}]");
        let verdict = check_vector(&triangle("identity", space, &unknowns));
        assert!(verdict.pass && verdict.conforms_to.is_none(), "{verdict}");
        assert_contains(&verdict.get(Id::Conformity).detail, &["edge"]);
        assert_contains(&verdict.get(Id::Symmetry).detail, &["lacks"]);
    }

    /// Arnold, Boffi and Falk for the quadrilateral; Naff, Russell and Wilson, and Falk, Gatto and Monk for the hexahedron.
    #[test]
    fn what_survives_on_distorted_boxes() {
        let survives = |element: &VectorElement| {
            let verdict = check_vector(element);
            [Id::DistortedFields, Id::DistortedDerivative].map(|id| verdict.get(id).pass)
        };
        assert_eq!(survives(&named("raviart-thomas-quadrilateral-0")), [Some(true), Some(false)]);
        assert_eq!(survives(&named("arnold-boffi-falk")), [Some(true), Some(true)]);
        assert_eq!(survives(&named("raviart-thomas-hexahedron-0")), [Some(false), Some(false)]);
        assert_eq!(survives(&named("nedelec-hexahedron-0")), [Some(true), Some(false)]);
        assert_eq!(survives(&named("nedelec-triangle-0")), [None, None]);
        let rannacher_turek = written("quadrilateral", "identity", "'vector P1', 'vector xi^2 - eta^2'", MEANS);
        assert_eq!(survives(&rannacher_turek), [Some(false), None]);
        assert_contains(check_vector(&named("raviart-thomas-quadrilateral-2")), &["divergences have only degree 1"]);
    }

    #[test]
    #[should_panic(expected = "the normal part of unknown")]
    fn a_failed_assertion_prints_the_witness() {
        check_vector(&triangle("contravariant", "'vector P1'", MEANS)).assert_pass();
    }

    #[test]
    fn a_folder_judges_vector_files() {
        let folder = Folder::new();
        folder.write("good.toml", text("triangle", "contravariant", RAVIART_THOMAS, FLUXES));
        folder.write("bad.toml", text("triangle", "contravariant", "'vector P1'", MEANS));
        let panic = std::panic::catch_unwind(|| assert_folder(folder.path(""), &FolderOptions::default())).unwrap_err();
        assert_contains(panic.downcast_ref::<String>().unwrap(), &["bad.toml: the element does not pass"]);
    }

    proptest! {
        #![proptest_config(seeded(12))]

        /// The position less any point, on any cell of the author's, spans Raviart and Thomas's space with the constants.
        #[test]
        fn the_authors_cell_does_not_matter(width in 1..5, shear in -4..5, height in 1..5, shift in -3..4) {
            let unknowns = format!("vertices = [[{shift}, 1], [{}, 1], [{shear}, {}]]\n{FLUXES}", shift + width, height + 1);
            let own = triangle("contravariant", RAVIART_THOMAS, &unknowns);
            prop_assert!(check_vector(&own).pass);
            let comparison = compare_vectors(&own, &named("raviart-thomas-triangle-0")).unwrap();
            prop_assert!(comparison.same_space && comparison.same_basis && comparison.same_traces);
        }

        /// The flux through the edge 2-3 stays constant just if the last field is a multiple of the position.
        #[test]
        fn only_the_position_has_a_constant_flux(a in 1..5, b in 1..5) {
            let own = triangle("contravariant", &format!("'vector P0', ['{a}*xi', '{b}*eta']"), FLUXES);
            let jumps = vector_jumps(&own, &own).unwrap();
            prop_assert_eq!(jumps.conforming, a == b);
            prop_assert_eq!(jumps.normal.zero_mean, Some(VectorScope::EveryMesh));
        }
    }
}

mod jumps {
    use super::*;

    #[test]
    fn elements_meet_if_their_traces_are_the_same() {
        let meet = |first: &str, second: &str| vector_jumps(&named(first), &named(second)).unwrap();
        let alike = meet("nedelec-triangle-2", "nedelec2-quadrilateral-2");
        assert_eq!((alike.tangential.continuous, alike.normal.zero_mean), (Some(VectorScope::EveryMesh), None));
        assert!(meet("raviart-thomas-tetrahedron-1", "bdm-tetrahedron-1").conforming);
        let unlike = meet("raviart-thomas-triangle-0", "raviart-thomas-triangle-1");
        assert!(!unlike.conforming && !unlike.nodes_match);
        assert_eq!(meet("raviart-thomas-triangle-0", "nedelec-triangle-0").conforms_to, None);
        assert_refused(vector_jumps(&named("bdm-triangle-1"), &named("bdm-tetrahedron-1")), &["cannot share a side"]);
    }

    #[test]
    fn a_face_whose_traces_have_a_direction_jumps_only_when_it_is_turned() {
        // On each face the flux is constant, or linear along one of its axes; the weight s + 2 t sees either.
        let space = "['1', 0, 0], ['xi', 0, 0], ['eta', 0, 0], ['xi*eta', 0, 0], [0, '1', 0], [0, 'eta', 0], [0, 'zeta', 0], \
                     [0, 'eta*zeta', 0], [0, 0, '1'], [0, 0, 'zeta'], [0, 0, 'xi'], [0, 0, 'zeta*xi']";
        let own = written(
            "hexahedron",
            "contravariant",
            space,
            "moment = [{ on = 'faces', of = 'normal', weights = ['1', 's + 2*t'] }]",
        );
        let jumps = vector_jumps(&own, &own).unwrap();
        assert_eq!((jumps.conforming, jumps.normal.zero_mean), (false, Some(VectorScope::EveryMesh)));
    }

    #[test]
    fn means_on_the_faces_of_a_hexahedron_are_only_for_parallelepipeds() {
        let space = "'vector P1', 'vector xi^2 - eta^2', 'vector eta^2 - zeta^2'";
        let own = written("hexahedron", "identity", space, "moment = [{ on = 'faces', degree = 0 }]");
        assert_eq!(vector_jumps(&own, &own).unwrap().whole.zero_mean, Some(VectorScope::Parallelograms));
    }
}

mod comparisons {
    use super::*;

    fn agreement(first: &VectorElement, second: &VectorElement) -> [bool; 4] {
        let found = compare_vectors(first, second).unwrap();
        [found.same_space, found.same_basis, found.same_traces, found.same_mapping]
    }

    #[test]
    fn order_and_sign_do_not_matter_but_weights_do() {
        let bdm = named("bdm-triangle-1");
        let with = |weights: &str| {
            triangle(
                "contravariant",
                "'vector P1'",
                &format!("moment = [{{ on = 'edges', of = 'normal', weights = {weights} }}]"),
            )
        };
        assert_eq!(agreement(&bdm, &with("['-2*t', '2 - 2*t']")), [true; 4]);
        assert_eq!(agreement(&bdm, &with("['1', '2*t - 1']")), [true, false, false, true]);
        assert_eq!(agreement(&bdm, &triangle("identity", "'vector P1'", LINEAR_FLUXES)), [true, true, true, false]);
        assert_eq!(agreement(&bdm, &named("raviart-thomas-triangle-1")), [false, false, true, true]);
        assert_eq!(agreement(&bdm, &named("bdm-quadrilateral-1")), [false, false, true, true]);
    }

    #[test]
    fn spaces_that_agree_on_the_reference_cell_alone_differ() {
        let found = compare_vectors(&triangle("identity", RAVIART_THOMAS, FLUXES), &named("raviart-thomas-triangle-0"));
        assert_contains(found.unwrap(), &["is not in the span of raviart-thomas-triangle-0"]);
    }
}

mod sequences {
    use super::*;

    fn either(name: &str) -> AnyElement {
        AnyElement::load(name).unwrap()
    }

    fn of(names: &str) -> Sequence {
        sequence(&names.split(' ').map(either).collect::<Vec<_>>(), &[]).unwrap()
    }

    fn commuting(found: &Sequence) -> Vec<bool> {
        found.links.iter().map(|link| link.commutes == Commutation::Always).collect()
    }

    #[test]
    fn whitneys_forms_count_the_entities_of_their_cell() {
        for (cell, ranges) in [("tetrahedron", [3, 3, 1]), ("hexahedron", [7, 5, 1])] {
            let found =
                of(&format!("lagrange-{cell}-1 nedelec-{cell}-0 raviart-thomas-{cell}-0 discontinuous-{cell}-0"));
            assert!(found.pass && found.exact, "{found}");
            assert_eq!(found.links.iter().map(|link| link.range).collect::<Vec<_>>(), ranges);
            assert_eq!(commuting(&found)[..2], [true, true]);
            assert_eq!(found.links[2].projection_commutes, Some(Commutation::Always));
        }
    }

    #[test]
    fn moments_commute_and_point_values_do_not() {
        let with_points = of("T6 nedelec-triangle-1 discontinuous-triangle-1");
        assert!(with_points.exact);
        assert_eq!(commuting(&with_points), [false, false]);
        assert_eq!(with_points.links[1].projection_commutes, Some(Commutation::Always));
        // The moment is twice the mean of u on the edge. The interpolant gives Simpson's rule, which is exact for cubics.
        assert_contains(&with_points, &["is 2/5 for the gradient of x^4, but 5/12"]);

        let with_moments = parsed(&format!("cell = 'triangle'\nspace = ['P2']\n{VERTICES}\n{MEANS}"));
        for next in ["nedelec-triangle-1", "raviart-thomas-triangle-1", "bdm-triangle-1"] {
            let found = sequence(&[with_moments.clone().into(), either(next)], &[]).unwrap();
            assert!(found.exact && commuting(&found) == [true], "{found}");
        }
    }

    #[test]
    fn a_rule_that_is_exact_far_beyond_the_space_still_does_not_commute() {
        // The fluxes at two Gauss points give the true flux for all cubic fields, and for no more.
        let nodes = "node = [{ at = ['1/2 + sqrt(3)/6', '1/2 - sqrt(3)/6', 0], unknowns = ['normal'], orbit = true }]";
        let gauss = triangle("contravariant", "'vector P1'", nodes);
        let found = sequence(&[gauss.into(), either("discontinuous-triangle-0")], &[]).unwrap();
        assert_eq!(found.links[0].projection_commutes, Some(Commutation::No));
        assert_contains(found, &["^4"]);
    }

    #[test]
    fn a_space_that_is_too_small_or_too_large_has_a_witness() {
        let too_small = of("T6 nedelec-triangle-0");
        assert!(!too_small.pass && too_small.links[0].commutes == Commutation::No);
        assert_contains(too_small, &["not in the span of nedelec-triangle-0"]);
        assert_contains(of("vector-T6 T3"), &["This is on one cell"]);
        // The fields without curl are the gradients of the 6 quadratics, less the constant.
        let too_large = &of("T3 nedelec-triangle-1").links[0];
        assert_eq!((too_large.into, too_large.exact, too_large.range, too_large.next_kernel), (true, false, 2, 5));
    }

    #[test]
    fn the_stream_functions_of_guzman_and_neilan_are_the_reduced_clough_tocher_ones() {
        let found = of("reduced-hct guzman-neilan discontinuous-triangle-0");
        assert!(found.exact && matches!(found.links[0].scope, VectorScope::Cells(_)), "{found}");
        assert_eq!(found.links[0].operator, DifferentialOperator::RotatedGradient);
        assert_eq!(found.links[0].commutes, Commutation::Always);
        assert_eq!(found.links[1].projection_commutes, Some(Commutation::Always));
    }

    #[test]
    fn what_is_no_sequence_is_refused() {
        let refused = |names: [&str; 2], operators: &[DifferentialOperator], why: &str| {
            assert_refused(sequence(&names.map(either), operators), &[why]);
        };
        refused(["T3", "T6"], &[], "no gradient, curl or divergence leads");
        refused(["bdm-triangle-1", "nedelec-triangle-0"], &[], "no gradient, curl or divergence leads");
        refused(["Q4", "nedelec-triangle-0"], &[], "a sequence is on one cell");
        refused(["T3", "nedelec-triangle-0"], &[DifferentialOperator::Curl], "the curl does not lead");
        refused(["T3", "nedelec-triangle-0"], &[DifferentialOperator::Gradient; 2], "need 1 operator");
    }
}

#[cfg(feature = "cli")]
mod commands {
    use super::*;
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
    }

    #[test]
    fn check_takes_both_kinds_together() {
        let folder = Folder::new();
        let both = folder.json("check T6 nedelec-triangle-0");
        assert_eq!((&both["pass"], &both["elements"][1]["conforms_to"]), (&json!(true), &json!("H(curl)")));
        assert_eq!(folder.run("check T6 nedelec-triangle-0 --require conformity").code, 0);
        assert_eq!(folder.run("check T6 nedelec-triangle-0 --require linear-completeness").code, 1);
    }

    #[test]
    fn the_jump_of_the_lowest_flux_function_is_that_of_the_formula() {
        // On the cells with the apexes a = (1/5, 9/10) and b = (7/10, -4/5), of twice the areas 21/25 and 101/100, the
        // function is (x - a) 25/21 and (b - x) 100/101. At x = t (1, 3/10), its product with (1, 3/10) is as below.
        let jump = &Folder::new().json("jump raviart-thomas-triangle-0")["jumps"][0];
        assert_eq!(jump["part"], "tangential");
        assert_eq!(jump["traces"], json!([["109/84*t - 47/84"], ["-109/101*t + 46/101"]]));
    }

    #[test]
    fn a_sequence_fails_only_if_an_operator_leaves_the_next_space() {
        let folder = Folder::new();
        assert_eq!(folder.run("sequence T3 nedelec-triangle-1").code, 0);
        assert_eq!(folder.run("sequence T3 raviart-thomas-triangle-0").code, 0);
        assert_eq!(folder.run("sequence T6 raviart-thomas-triangle-0").code, 1);
        let link = &folder.json("sequence T6 bdm-triangle-1 --operator gradient")["links"][0];
        assert_eq!([&link["operator"], &link["holds_on"]], ["gradient", "samples"]);
    }

    #[test]
    fn jumps_are_drawn_on_edges_and_faces_but_not_over_an_input() {
        let folder = Folder::new();
        for (name, words) in [
            ("bdm-triangle-1", "jumps of the tangential part"),
            ("bdm-hexahedron-1", "and the cell (0, 0, 0)"),
            ("mini", "no function jumps"),
        ] {
            assert_eq!(folder.run(&format!("jump {name} --plot jump.svg")).code, 0);
            assert_contains(folder.read("jump.svg"), &[words]);
        }
        let file = text("triangle", "contravariant", RAVIART_THOMAS, FLUXES);
        folder.write("mine.svg", &file);
        assert_eq!(folder.run("jump ./mine.svg --plot mine.svg").code, 2);
        assert_eq!(folder.read("mine.svg"), file);
    }

    #[test]
    fn what_has_no_meaning_for_a_vector_is_refused() {
        let folder = Folder::new();
        folder.refuses("show nedelec-triangle-0 --symbolic", &["no parameters"]);
        folder.refuses("check nedelec-triangle-0 --symbolic", &["no parameters"]);
        folder.refuses("check nedelec-triangle-0 --require positive-loads", &["is for scalar elements"]);
        folder.refuses("check T6 --require constants", &["is for vector elements"]);
        folder.refuses("jump nedelec-triangle-0 --gap gap.svg", &["--gap is for scalar elements"]);
        folder.refuses("jump nedelec-triangle-0 --with T3", &["cannot meet"]);
        folder.refuses("compare T3 nedelec-triangle-0", &["T3 is a scalar one"]);
    }
}
