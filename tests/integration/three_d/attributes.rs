//! Every attribute of the plane does the same in space.

use super::{CLOSE, buffer, length, strokes};

const ATTRIBUTES: [&str; 11] = [
    "color orange; intensity 0.5",
    "color 3; palette 3 #4080c0",
    "linetype dashed",
    "linewidth 30; join round",
    "linewidth 30; join bevel",
    "pen slant 30",
    "antialias on; use line dda",
    "interior solid; edge red",
    "interior hatch; hatch 30 40 cross; edge on",
    "interior pattern; pattern \"##..\" \"#...\"; patternsize 1 0.6; edge on",
    "bundle 1 both linetype dotted\nbundle 1; clip outside circle 0 -2 1",
];

const FLAT: &str = "polygon -3.03 -2.07  3.11 -1.53  0.52 2.57";
const TILTED: &str = "polygon3 -3.03 -2.07 1  3.11 -1.53 -2  0.52 2.57 0.5";

#[test]
fn a_face_has_the_pixels_of_the_polygon_that_it_projects_to() {
    for attributes in ATTRIBUTES {
        let flat = buffer(&format!("{attributes}\n{FLAT}"));
        let lit = flat.pixels().iter().filter(|&&pixel| pixel != 0).count();
        for hidden in ["none", "zbuffer"] {
            let tilted = buffer(&format!("hidden {hidden}\n{attributes}\n{TILTED}"));
            let differing =
                flat.pixels().iter().zip(tilted.pixels()).filter(|(a, b)| a != b).count();
            assert!(differing * 50 < lit, "{attributes}, {hidden}: {differing} of {lit}");
        }
    }
}

#[test]
fn a_face_has_the_strokes_of_the_polygon_that_it_projects_to() {
    for attributes in ATTRIBUTES {
        let flat = length(&strokes(&format!("{attributes}\n{FLAT}")));
        for hidden in ["none", "lines"] {
            let tilted = length(&strokes(&format!("hidden {hidden}\n{attributes}\n{TILTED}")));
            assert!((tilted / flat - 1.0).abs() < 0.03, "{attributes}, {hidden}: {tilted}, {flat}");
        }
    }
}

#[test]
fn hatching_and_patterns_are_hidden_with_their_face() {
    for interior in ["hatch", "pattern"] {
        let cover = "color black\ninterior hollow\ntranslate 0 0 5\nrect 0 -9 9 9";
        let drawn = strokes(&format!("hidden lines\ninterior {interior}\n{TILTED}\n{cover}"));
        assert!(length(&drawn) > 30.0, "{interior}");
        assert!(drawn.iter().flat_map(|stroke| stroke.ends).all(|end| end.x < CLOSE), "{interior}");
    }
}
