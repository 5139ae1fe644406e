//! Every line of the expected values.

use crate::giant;

fn check(table: &str, format: &str, lines: usize) {
    assert_eq!(table.lines().count(), lines);
    for (input, expected) in table.lines().map(|line| line.split_once('\t').unwrap()) {
        assert_eq!(
            giant(&["eval", "--format", format, input]).success().trim_end(),
            expected,
            "{input}"
        );
    }
}

macro_rules! vectors {
    ($($test:ident: $file:literal, $format:literal, $lines:literal;)*) => {$(
        #[test]
        fn $test() {
            check(include_str!(concat!("../vectors/", $file)), $format, $lines);
        }
    )*};
}

vectors! {
    small_numbers_match: "small.tsv", "tree", 150;
    giant_numbers_match: "giant.tsv", "tree", 150;
    bitwise_results_match: "bits.tsv", "tree", 150;
    quotients_match: "division.tsv", "tree", 150;
    residues_match: "residues.tsv", "tree", 150;
    known_arithmetic_matches: "known-arithmetic.tsv", "auto", 28;
    the_papers_values_match: "known-paper.tsv", "auto", 22;
    giants_of_any_base_match: "bases.tsv", "auto", 400;
    published_giants_match: "known-bases.tsv", "auto", 42;
    close_towers_of_many_arrows_match: "arrows.tsv", "auto", 20;
    repaired_answers_match: "known-repairs.tsv", "auto", 19;
    what_people_asked_matches: "known-asked.tsv", "auto", 34;
    factorials_and_their_kin_match: "asked.tsv", "auto", 240;
    the_champions_match: "known-iterates.tsv", "auto", 15;
    iterates_match: "iterates.tsv", "auto", 180;
    the_words_match: "known-words.tsv", "auto", 34;
    values_beyond_the_paper_match: "known-beyond.tsv", "auto", 24;
}
