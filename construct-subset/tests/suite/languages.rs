//! Every operation on seeded automata, against running each short word.

use std::collections::BTreeSet;

use automata_core::steps::Recorder;
use automata_core::{Alphabet, Automaton, Builder, Class, Symbol, Word};
use construct_subset::*;
use fastrand::Rng;

use crate::arbitrary::arbitrary;
use crate::cases::all_words;

fn assert_language(automaton: &dyn Automaton, words: &[Word], expected: impl Fn(&Word) -> bool) {
    for word in words {
        assert_eq!(automaton.accepts(word), expected(word), "{word} on {automaton:?}");
    }
}

fn part(word: &Word, range: std::ops::Range<usize>) -> Word {
    word.letters()[range].iter().cloned().collect()
}

fn any_config(random: &mut Rng) -> Config {
    let mut config = Config::default();
    (config.complete, config.names) = (random.bool(), random.bool());
    if random.u8(..4) == 0 {
        config.recorder = Recorder::on();
    }
    config
}

#[test]
fn conversions_keep_the_language_and_all_methods_give_one_minimal_dfa() -> Result<(), Error> {
    let (mut random, words) = (Rng::with_seed(1), all_words("ab", 6));
    for _ in 0..600 {
        let automaton = arbitrary(&mut random, 6, "ab");
        let mut config = any_config(&mut random);
        let dfa = determinize_with(&automaton, &config)?;
        assert!(dfa.is_complete() || !config.complete);
        let results: [&dyn Automaton; 4] = [&remove_epsilon(&automaton)?, &dfa, &to_epsilon_nfa(&dfa)?, &trim(&dfa)?];
        results.iter().for_each(|result| assert_language(*result, &words, |word| automaton.accepts(word)));
        let named = hopcroft_with(&automaton, &config)?;
        config.names = false;
        let minimal = minimize_with(&automaton, &config)?;
        assert_eq!(named.with_names(Default::default()), minimal);
        assert!(minimal.is_complete() || !config.complete);
        assert_language(&minimal, &words, |word| automaton.accepts(word));
        for method in [hopcroft_with, moore_with, brzozowski_with, table_filling_with] {
            assert_eq!(method(&automaton, &config)?, minimal, "{automaton:?}");
        }
    }
    Ok(())
}

#[test]
fn closure_operations_meet_their_definitions() -> Result<(), Error> {
    let (mut random, words) = (Rng::with_seed(2), all_words("abc", 4));
    for round in 0..200 {
        let (x, y) = (&arbitrary(&mut random, 4, "ab"), &arbitrary(&mut random, 4, ["ab", "bc"][round % 2]));
        let mut config = any_config(&mut random);
        config.all_states = random.u8(..4) == 0;
        let either = |word: &Word| x.accepts(word) || y.accepts(word);
        let both = |word: &Word| x.accepts(word) && y.accepts(word);
        let joined =
            |w: &Word| (0..=w.len()).any(|cut| x.accepts(&part(w, 0..cut)) && y.accepts(&part(w, cut..w.len())));
        let repeated = |word: &Word| {
            let mut cuts = vec![0];
            for end in 1..=word.len() {
                cuts.extend(cuts.iter().any(|&cut| x.accepts(&part(word, cut..end))).then_some(end));
            }
            cuts.contains(&word.len())
        };
        assert_language(&union_with(x, y, &config)?, &words, either);
        assert_language(&intersect_with(x, y, &config)?, &words, both);
        assert_language(&minus_with(x, y, &config)?, &words, |word| x.accepts(word) && !y.accepts(word));
        assert_language(&concat_with(x, y, &config)?, &words, joined);
        assert_language(&star_with(x, &config)?, &words, repeated);
        assert_language(&nondeterministic::union(x, y)?, &words, either);
        assert_language(&nondeterministic::intersect(x, y)?, &words, both);
        assert_language(&nondeterministic::concat(x, y)?, &words, joined);
        assert_language(&nondeterministic::star(x)?, &words, repeated);
        assert_language(&reverse(x)?, &words, |word| x.accepts(&word.letters().iter().rev().cloned().collect()));
        let outside = |word: &Word| !x.accepts(word) && !word.letters().contains(&'c'.into());
        assert_language(&complement_with(x, &config)?, &words, outside);
    }
    Ok(())
}

#[test]
fn a_witness_is_the_first_word_that_settles_the_question() -> Result<(), Error> {
    let (mut random, words) = (Rng::with_seed(3), all_words("abc", 5));
    for round in 0..600 {
        let x = &arbitrary(&mut random, 5, "ab");
        let y = &arbitrary(&mut random, 5, ["ab", "ab", "bc"][round % 3]);
        let side = |word: &Word| match (x.accepts(word), y.accepts(word)) {
            (true, true) => Some(Side::Both),
            (left, right) => left.then_some(Side::Left).or(right.then_some(Side::Right)),
        };
        for (verdict, sides) in [
            (equivalent(x, y)?, &[Side::Left, Side::Right][..]),
            (subset(x, y)?, &[Side::Left]),
            (overlap(x, y)?, &[Side::Both]),
        ] {
            let first = words.iter().find(|word| side(word).is_some_and(|side| sides.contains(&side)));
            assert_eq!(verdict.holds, verdict.witness.is_some() == (sides == [Side::Both]));
            assert_eq!(verdict.witness.as_ref().map(|witness| &witness.word).filter(|word| word.len() <= 5), first);
            assert!(verdict.witness.is_none_or(|found| found.is_first && side(&found.word) == Some(found.accepted_by)));
        }
        assert!(equivalent(x, &moore(x)?)?.holds && subset(x, &nondeterministic::union(x, y)?)?.holds);
    }
    Ok(())
}

/// The same states and edges, with its first symbol standing for `a` and `c`, and its second for `b`.
fn with_classes(automaton: &dyn Automaton) -> Result<automata_core::EpsilonNfa, Error> {
    let mut builder = Builder::new(Alphabet::new([Class::from_ranges([('a', 'a'), ('c', 'c')]), 'b'.into()]));
    automaton.starts().iter().for_each(|&start| builder.add_start(start));
    for &accepting in automaton.accepting() {
        let state = builder.add_state(accepting);
        automaton.edges(state).for_each(|edge| builder.add_edge(state, edge.symbol, edge.to));
        automaton.epsilon_edges(state).iter().for_each(|&to| builder.add_epsilon(state, to));
    }
    builder.build()
}

#[test]
fn words_are_listed_counted_and_sampled_by_letter() -> Result<(), Error> {
    let (mut random, all) = (Rng::with_seed(4), all_words("abc", 5));
    for seed in 0..300 {
        let (x, y) = (&with_classes(&arbitrary(&mut random, 3, "ab"))?, &arbitrary(&mut random, 3, "ab"));
        let accepted: Vec<_> = all.iter().filter(|word| x.accepts(word)).cloned().collect();
        assert_eq!(words(x, ..=5)?.collect::<Result<Vec<_>, _>>()?, accepted);
        assert_eq!((shortest_word(x)?.as_ref(), is_empty(x)?), (accepted.first(), accepted.is_empty()));
        // With three states, a language is infinite exactly when it has a word of three to five letters.
        let finite = accepted.iter().all(|word| word.len() < 3);
        assert_eq!((is_finite(x)?, words(x, 3..)?.next().is_none()), (finite, finite));
        assert_eq!(count_words(x, ..)?, finite.then(|| (accepted.len() as u64).into()));
        assert_eq!(greatest_length(x)?, accepted.last().filter(|_| finite).map(Word::len));
        let spread = sample_lengths(x, ..3, 600, seed)?;
        let lengths = BTreeSet::from_iter(accepted.iter().map(Word::len).filter(|&length| length < 3));
        let share_of = |&length: &usize| spread.iter().filter(|word| word.len() == length).count() * lengths.len();
        assert!(spread.iter().all(|word| x.accepts(word)) && lengths.iter().map(share_of).all(|share| share > 450));
        let middle: Vec<_> = accepted.iter().filter(|word| (1..3).contains(&word.len())).collect();
        assert_eq!(count_words(x, 1..3)?.and_then(|count| count.to_u64()), Some(middle.len() as u64));
        let samples = sample_words(x, 1..3, 200 * middle.len(), seed)?;
        assert!(samples.iter().all(|sample| middle.contains(&sample)));
        assert!(middle.iter().all(|&word| (130..270).contains(&samples.iter().filter(|&drawn| drawn == word).count())));
        let either = all.iter().filter(|word| x.accepts(word) || y.accepts(word)).count();
        let both = accepted.iter().filter(|word| y.accepts(word)).count();
        let share = if either == 0 { 1.0 } else { both as f64 / either as f64 };
        assert!((agreement(x, y, 5)?.share() - share).abs() < 1e-12);
    }
    Ok(())
}

#[test]
fn counts_are_exact_beyond_machine_words() -> Result<(), Error> {
    let mut builder = Builder::new(Alphabet::unicode());
    let state = builder.add_state(true);
    builder.add_start(state);
    builder.add_edge(state, Symbol(0), state);
    let anything = builder.build()?;
    assert_eq!(count_words(&anything, 6..=6)?.unwrap().to_string(), 1_112_064u128.pow(6).to_string());
    assert!(matches!(sample_words(&anything, .., 1, 0), Err(Error::Invalid(_))));
    Ok(())
}

#[test]
fn conflicts_name_each_overlap_and_a_rule_that_only_several_shadow() -> Result<(), Error> {
    let letter = |class: Class| cohen::letter(&Alphabet::new([class.clone()]), &class);
    let rules = [letter('a'.into())?, letter('b'.into())?, letter(Class::from_ranges([('a', 'b')]))?];
    let wider = letter(Class::from_ranges([('b', 'c')]))?;
    let described = conflicts(&[&rules[0], &rules[1], &rules[2], &wider])?.into_iter().map(|found| match found {
        Conflict::Overlap { rule, earlier, witness, .. } => format!("{earlier} {rule} {witness}"),
        Conflict::Shadowed { rule, by, .. } => format!("{rule} by {by:?}"),
        other => format!("{other:?}"),
    });
    assert_eq!(Vec::from_iter(described), [r#"0 2 "a""#, r#"1 2 "b""#, "2 by [0, 1]", r#"1 3 "b""#, r#"2 3 "b""#]);
    Ok(())
}
