//! The demos, on both displays.

use crate::support::Folder;

#[test]
fn no_demo_warns_and_only_the_overloaded_one_flickers() {
    let folder = Folder::new();
    for demo in folder.listed("demos") {
        for at in [1, 17] {
            let info = folder.json(&format!("info {demo} --at {at} --json"));
            assert_eq!(info["warnings"].to_string(), "[]", "{demo}");
            assert_eq!(
                info["vector"]["flickers"],
                (demo.as_str(), at) == ("overload", 17),
                "{demo} at {at}"
            );
        }
    }
}
