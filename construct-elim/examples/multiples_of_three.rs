//! The three methods, on the DFA for binary multiples of three.

use automata_core::{Alphabet, Automaton, Dfa, Error, StateId};

fn main() -> Result<(), Error> {
    // A state is a remainder, and reading a digit doubles it and adds the digit.
    let table = (0..3).flat_map(|remainder| [0, 1].map(|digit| StateId((2 * remainder + digit) % 3))).collect();
    let dfa = Dfa::from_table(Alphabet::from_chars("01"), StateId(0), vec![true, false, false], table)?;

    println!("elimination        {}", construct_elim::eliminate(&dfa.to_graph())?);
    println!("McNaughton–Yamada  {}", construct_elim::mcnaughton_yamada(&dfa.to_graph())?);
    #[cfg(feature = "shortest")]
    println!("shortest           {}", construct_elim::shortest(&dfa)?);
    Ok(())
}
