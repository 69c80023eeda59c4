//! Prints the size of each construction's automaton for a pattern.

use automata_core::Automaton;
use construct_thompson::{antimirov, cohen, derivative, dragon, glushkov, martin, sipser, thompson};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let pattern = std::env::args().nth(1).unwrap_or_else(|| "(a|b)*abb".to_owned());
    let regex = pattern.parse()?;
    let automata: [(&str, &dyn Automaton); 8] = [
        ("thompson", &thompson(&regex)?),
        ("dragon", &dragon(&regex)?),
        ("sipser", &sipser(&regex)?),
        ("martin", &martin(&regex)?),
        ("cohen", &cohen(&regex)?),
        ("glushkov", &glushkov(&regex)?),
        ("antimirov", &antimirov(&regex)?),
        ("derivative", &derivative(&regex)?),
    ];
    println!("{pattern}");
    for (name, automaton) in automata {
        println!("{name:<10} {:>4} states {:>4} edges", automaton.state_count(), automaton.edge_count());
    }
    Ok(())
}
