//! Tests of the workspace's structure.

use std::collections::BTreeSet;
use std::path::Path;

use serde_json::Value;

use crate::workspace::Workspace;

/// The crates from the bottom up, each with all that it may use, in its tests too.
const LAYERS: [(&str, &[&str]); 15] = [
    ("gvbp-core", &[]),
    ("gvbp-proof", &["gvbp-core"]),
    ("gvbp-geom", &["gvbp-core"]),
    ("gvbp-place", &["gvbp-core", "gvbp-geom"]),
    ("gvbp-search", &["gvbp-core", "gvbp-geom", "gvbp-place"]),
    ("gvbp-lp", &["gvbp-core", "gvbp-geom", "gvbp-place", "gvbp-search"]),
    ("gvbp-rna", &["gvbp-core", "gvbp-geom", "gvbp-search", "gvbp-lp"]),
    ("gvbp-cbpack", &["gvbp-core", "gvbp-geom", "gvbp-search", "gvbp-lp", "gvbp-rna"]),
    ("gvbp-io", &["gvbp-core", "gvbp-proof"]),
    ("gvbp", &["gvbp-core", "gvbp-proof", "gvbp-geom", "gvbp-search", "gvbp-lp", "gvbp-rna", "gvbp-cbpack"]),
    ("gvbp-frontend", &["gvbp-core", "gvbp-proof", "gvbp-io", "gvbp"]),
    ("gvbp-web", &["gvbp-core", "gvbp-io", "gvbp", "gvbp-frontend"]),
    ("gvbp-cli", &["gvbp-core", "gvbp-io", "gvbp", "gvbp-frontend", "gvbp-web"]),
    ("gvbp-python", &["gvbp-core", "gvbp-io", "gvbp", "gvbp-frontend", "gvbp-cli"]),
    ("xtask", &[]),
];

fn name(package: &Value) -> &str {
    package["name"].as_str().unwrap()
}

fn dependencies(package: &Value) -> impl Iterator<Item = &str> {
    package["dependencies"].as_array().unwrap().iter().map(name)
}

#[test]
fn a_crate_uses_only_the_crates_allowed_below_it() {
    for package in &Workspace::find().unwrap().packages {
        let layer = LAYERS.iter().position(|&(layer, _)| layer == name(package));
        let (below, rest) =
            LAYERS.split_at(layer.unwrap_or_else(|| panic!("{} has no layer", name(package))));
        for used in dependencies(package).filter(|used| used.starts_with("gvbp")) {
            let allowed = rest[0].1.contains(&used) && below.iter().any(|&(lower, _)| lower == used);
            assert!(allowed, "{} may not use {used}", name(package));
        }
    }
}

#[test]
fn only_gvbp_lp_talks_to_highs() {
    let packages = Workspace::find().unwrap().packages;
    let users = packages.iter().filter(|package| dependencies(package).any(|used| used.starts_with("highs")));
    assert_eq!(users.map(name).collect::<BTreeSet<_>>(), ["gvbp-lp"].into());
}

#[test]
fn every_published_crate_carries_the_licences_and_a_readme() {
    for package in Workspace::find().unwrap().packages.iter().filter(|package| package["publish"].is_null()) {
        let folder = Path::new(package["manifest_path"].as_str().unwrap()).parent().unwrap();
        assert!(package["readme"].is_string(), "{} names no readme", name(package));
        for file in ["LICENSE-APACHE", "LICENSE-MIT"] {
            assert!(folder.join(file).is_file(), "{} lacks {file}", name(package));
        }
    }
}
