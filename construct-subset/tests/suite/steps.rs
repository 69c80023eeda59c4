//! The working of each construction, pinned as plain text.

use std::fmt::Write;

use automata_core::steps::{Block, Recorder, Stage};
use construct_subset::*;

use crate::cases::{example, numbered};

/// What `construct` records. `!` marks what a step changed.
fn working<T>(construct: impl FnOnce(&mut Config) -> Result<T, Error>) -> String {
    let mut config = Config::default();
    (config.recorder, config.names) = (Recorder::on(), true);
    construct(&mut config).unwrap();
    config.recorder.take().iter().map(render).collect()
}

fn render(stage: &Stage) -> String {
    let mark = |on: bool, mark: &'static str| if on { mark } else { "" };
    let mut lines = vec![format!("# {}", stage.title), stage.why.to_string()];
    for step in &stage.steps {
        lines.push(format!("## {}", step.title));
        for block in &step.blocks {
            match block {
                Block::Text(text) => lines.push(text.to_string()),
                Block::Table(table) => {
                    lines.push(Vec::from_iter(table.header.iter().map(ToString::to_string)).join(" | "));
                    for row in &table.rows {
                        let cells = row.iter().map(|cell| format!("{}{}", cell.text, mark(cell.changed, "!")));
                        lines.push(Vec::from_iter(cells).join(" | "));
                    }
                }
                Block::Picture(picture) => {
                    for (index, state) in picture.states.iter().enumerate() {
                        let marks = [mark(state.start, "→"), mark(state.accepting, "*"), mark(state.changed, "!")];
                        let mut line = format!("  {}{}", state.name, marks.concat());
                        for edge in picture.edges.iter().filter(|edge| edge.from == index) {
                            let to = &picture.states[edge.to].name;
                            write!(line, "  -{}{}- {to}", edge.label, mark(edge.changed, "!")).unwrap();
                        }
                        lines.push(line);
                    }
                }
                _ => lines.push(format!("{block:?}")),
            }
        }
    }
    lines.iter().map(|line| format!("{}\n", line.trim_end())).collect()
}

#[test]
fn conversions() {
    insta::assert_snapshot!("closures", working(|config| remove_epsilon_with(&example("closures"), config)));
    insta::assert_snapshot!("epsilon", working(|config| remove_epsilon_with(&example("zeros-pairs-zeros"), config)));
    insta::assert_snapshot!("subset", working(|config| determinize_with(&example("bb-or-bbb"), config)));
    insta::assert_snapshot!("to_epsilon_nfa", working(|config| to_epsilon_nfa_with(&trim(&example("odd-b"))?, config)));
}

#[test]
fn minimisation() {
    let dfa = &determinize(&example("zeros-pairs-zeros")).unwrap();
    let redundant = &union(&example("ends-in-a"), &example("contains-aa")).unwrap();
    insta::assert_snapshot!("hopcroft", working(|config| hopcroft_with(dfa, config)));
    insta::assert_snapshot!("moore", working(|config| moore_with(redundant, config)));
    insta::assert_snapshot!("table", working(|config| table_filling_with(redundant, config)));
    insta::assert_snapshot!("brzozowski", working(|config| brzozowski_with(&example("ends-in-a"), config)));
}

#[test]
fn closure_operations() {
    let (a, b) = (&example("ends-in-a"), &example("ends-in-b"));
    let all_pairs = |config: &mut Config| {
        config.all_states = true;
        union_with(a, b, config)
    };
    let numbered = |config: &mut Config| {
        config.names = false;
        minus_with(a, b, config)
    };
    insta::assert_snapshot!("product", working(all_pairs) + &working(numbered));
    insta::assert_snapshot!("concat", working(|config| concat_with(&example("contains-aa"), b, config)));
    insta::assert_snapshot!("star", working(|config| star_with(&example("as-then-b"), config)));
    insta::assert_snapshot!("complement", working(|config| complement_with(&trim(&example("starts-with-b"))?, config)));
}

#[test]
fn the_run_of_a_witness_on_both_sides() {
    let (left, right) = (&example("bb-or-bbb"), &example("ends-in-b"));
    insta::assert_snapshot!("trace", working(|config| equivalent_with(left, right, config)));
}

#[test]
fn the_pairs_that_show_a_yes() {
    let (plain, redundant) = (&numbered("ab", [[0, 0, 1]], [1]), &numbered("ab", [[0, 0, 1], [0, 1, 2]], [1]));
    insta::assert_snapshot!("pairs", working(|config| equivalent_with(plain, redundant, config)));
}

#[test]
fn operands_are_shown_with_their_starts_before_they_are_joined() {
    let (a, b) = (&numbered("ab", [[0, 0, 1]], [1]), &numbered("ab", [[0, 1, 1]], [1]));
    insta::assert_snapshot!("joining", working(|config| nondeterministic::Joining::Sipser.concat(&[a, b], config)));
}

#[test]
fn a_table_stands_in_for_a_picture_of_over_three_arrows_a_state() {
    let stands_in = |targets: u32| {
        let edges = (0..20).flat_map(|from| (1..=targets).map(move |step| [from, 0, (from + step) % 20]));
        working(|config| remove_epsilon_with(&numbered("a", edges, [0]), config)).contains("stands in")
    };
    assert_eq!([3, 4].map(stands_in), [false, true]);
}
