//! The floors of the two crates: a module names only those below it.

use std::path::{Path, PathBuf};

/// The modules of a crate from the lowest, each with the names that `lib.rs` re-exports of it.
type Floors = &'static [(&'static str, &'static [&'static str])];

const ENGINE: Floors = &[
    ("error", &[]),
    ("store", &["Id"]),
    ("context", &[]),
    ("dense", &[]),
    ("kernel", &[]),
    ("ops", &[]),
    ("theory", &[]),
    ("powers", &[]),
    ("api", &[]),
];

const LIBRARY: Floors = &[
    ("support", &[]),
    ("nat", &["Nat", "Constructor", "Magnitude"]),
    ("int", &["Int"]),
    ("power_sum", &["PowerSum"]),
    ("step", &[]),
    ("paper", &[]),
    ("value", &["Value", "List", "Bindings"]),
    ("form", &[]),
    ("text", &["Format"]),
    ("dot", &["Dot", "Sharing"]),
    ("file", &[]),
    ("calc", &[]),
    ("serde_impls", &[]),
];

/// The floors of `powers`. The lowest is the list of the ways back up.
const POWERS: [&str; 7] = ["entry", "scale", "form", "order", "arithmetic", "questions", "kinds"];

fn sources(path: PathBuf) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| sources(entry.unwrap().path())).collect(),
        Err(_) => vec![path.with_extension("rs")],
    }
}

/// Each word of a module's code outside its comments and strings, with its file.
fn words(krate: &str, module: &str) -> Vec<(PathBuf, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates").join(krate).join("src");
    let mut words = Vec::new();
    for path in sources(root.join(module)) {
        let text = std::fs::read_to_string(&path).unwrap();
        let is_code = |line: &&str| {
            !line.trim_start().starts_with(['/', '#', '"']) && !line.contains("example ")
        };
        for line in text.lines().filter(is_code) {
            let line: String = line.split('"').step_by(2).collect();
            let parts = line.split(|c: char| !c.is_alphanumeric() && c != '_' && c != ':');
            words.extend(parts.map(|word| (path.clone(), word.to_owned())));
        }
    }
    words
}

fn names(word: &str, (module, exports): &(&str, &[&str])) -> bool {
    let mut path = word.split("::");
    match (path.next().unwrap(), path.next()) {
        ("crate", Some(first)) => first == *module || exports.contains(&first),
        (first, _) => exports.contains(&first),
    }
}

#[test]
fn imports_run_one_way() {
    for (krate, floors) in [("giantnum-core", ENGINE), ("giantnum", LIBRARY)] {
        for (level, (module, _)) in floors.iter().enumerate() {
            for (path, word) in words(krate, module) {
                let above = floors[level + 1..].iter().find(|floor| names(&word, floor));
                assert!(above.is_none(), "{} names {word}", path.display());
            }
        }
    }
}

#[test]
fn dense_knows_no_id_and_only_the_kernel_knows_the_layout() {
    let knows = |module, name: &str| {
        words("giantnum-core", module)
            .iter()
            .any(|(_, word)| word.split("::").any(|part| part == name))
    };
    assert!(knows("kernel", "Shape") && knows("kernel", "Id"));
    assert!(!knows("dense", "Id") && !knows("dense", "Cx"));
    for (module, _) in ENGINE.iter().filter(|(module, _)| *module != "kernel") {
        assert!(!knows(module, "Shape") && !knows(module, "Chunk"), "{module}");
    }
}

#[test]
fn the_floors_of_powers_reach_up_only_through_their_entries() {
    let mut imports = 0;
    for (level, floor) in POWERS.iter().enumerate().skip(1) {
        for (path, word) in words("giantnum-core", &format!("powers/{floor}")) {
            let from_above = if path.ends_with("mod.rs") { "super::" } else { "super::super::" };
            let rest = word.strip_prefix("crate::powers::").or(word.strip_prefix(from_above));
            let named =
                rest.and_then(|rest| POWERS.iter().position(|other| rest.starts_with(other)));
            assert!(named.is_none_or(|named| named <= level), "{} names {word}", path.display());
            imports += usize::from(named.is_some());
        }
    }
    assert!(imports > 50);
}
