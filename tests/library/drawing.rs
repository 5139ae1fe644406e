//! DOT text. The calculator's tests check it with Graphviz.

use giantnum::{Dot, ErrorKind, Limit, Nat, Sharing};

use crate::support::{ladder, nat};

fn text(dot: &Dot) -> String {
    let mut bytes = Vec::new();
    dot.write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn nodes(dot: &Dot) -> usize {
    text(dot).lines().filter(|line| line.contains("shape=")).count()
}

#[test]
fn there_is_one_node_for_each_distinct_subtree() {
    let (prime, perfect) = (nat("mersenne(43112609)"), nat("perfect(43112609)"));
    assert_eq!(nodes(&Dot::new().root("m", &prime)), 6);
    assert_eq!(nodes(&Dot::new().root("p", &perfect)), 7);
    // They share the leaf, 1 and 2.
    assert_eq!(nodes(&Dot::new().root("m", &prime).root("p", &perfect).root("again", &prime)), 10);
    assert_eq!(nodes(&Dot::new().root("m", &prime).sharing(Sharing::Tree)), 23);
    assert_eq!(nodes(&Dot::new().root("ladder", &ladder(200))), 398);
}

#[test]
fn one_edge_carries_all_the_places_of_a_child() {
    let drawing = text(&Dot::new().root("answer", &Nat::from(42u8)));
    assert!(drawing.contains(r#"n2 [label="answer\nW\n42", shape=box"#), "{drawing}");
    assert!(
        drawing.contains(r#"n2 -> n1 [label=" 0 ""#)
            && drawing.contains(r#"n2 -> n0 [label=" 1-3 ""#),
        "{drawing}"
    );
}

#[test]
fn a_name_stays_text() {
    let drawing = text(&Dot::new().root("a\"]; x -> y \\N &lt;\0", &Nat::ZERO));
    assert!(drawing.contains(r#"label="a\"]; x -> y \\N &amp;lt;\\u{0}\nT""#), "{drawing}");
}

#[test]
fn a_name_that_would_break_graphviz_is_escaped_and_cut_short() {
    let drawing = text(&Dot::new().root("\u{FFFF}".to_owned() + &"x".repeat(20_000), &Nat::ZERO));
    assert!(drawing.len() < 3000 && drawing.contains(r"\\u{ffff}xx") && drawing.contains("x..."));
}

#[test]
fn a_large_graph_is_refused_with_its_size_before_any_output() {
    let (dot, mut bytes) = (Dot::new().root("x", &Nat::tower(30_000)), Vec::new());
    let error = dot.write(&mut bytes).unwrap_err();
    assert_eq!((error.kind(), bytes.len()), (ErrorKind::Limit(Limit::GraphSize), 0));
    assert!(error.to_string().contains("30000 nodes"), "{error}");
    assert_eq!(nodes(&dot.max_size(100_000)), 30_000);
    let unshared =
        Dot::new().root("x", &ladder(200)).sharing(Sharing::Tree).write(&mut bytes).unwrap_err();
    assert!(unshared.to_string().contains("1469089734315636186469817804220898592846700 nodes"));
}
