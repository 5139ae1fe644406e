//! The drawings, read by Graphviz. These tests are ignored unless asked for, since they need it.

use std::process::Command;

use giantnum::{Dot, Nat};
use serde_json::Value;

use crate::{giant, run};

fn laid_out(drawing: &[u8]) -> Vec<Value> {
    let graph: Value =
        serde_json::from_str(&run(Command::new("dot").arg("-Tjson"), drawing).success()).unwrap();
    graph["objects"].as_array().unwrap().clone()
}

#[test]
fn a_drawing_is_the_same_on_every_run() {
    let draw = || giant(&["dot", "x = 3^100 << tower(6)", "x", "x + tower(8)"]).success();
    assert_eq!(draw(), draw());
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_counts_the_papers_nodes() {
    let nodes = |arguments: &[&str]| laid_out(giant(arguments).success().as_bytes()).len();
    assert_eq!(nodes(&["dot", "2^43112609 - 1"]), 6);
    assert_eq!(nodes(&["dot", "p = 43112609", "perfect(p)"]), 7);
    assert_eq!(nodes(&["dot", "--tree", "2^43112609 - 1"]), 23);
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_shows_any_name_as_it_is() {
    for name in [
        r#"say "hi" \"#,
        r"\N \l \\ \G",
        "<b>&amp; é 2¹²⁷",
        r#""]; a -> b; c [x=""#,
        &"&".repeat(2000),
    ] {
        let mut drawing = Vec::new();
        Dot::new().root(name, &Nat::ZERO).write(&mut drawing).unwrap();
        let [node] = &laid_out(&drawing)[..] else { panic!("{name} made another node") };
        let texts =
            node["_ldraw_"].as_array().unwrap().iter().filter_map(|step| step["text"].as_str());
        assert!(texts.eq([name, "T"]), "{node}");
    }
}
