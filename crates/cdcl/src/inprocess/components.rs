//! The strongly connected components of the graph of binary implications, by Tarjan's algorithm.

use quod_theory::engine::Lit;

use crate::formula::Formula;
use crate::table::{ByLit, lits};

/// The number of a literal whose component is complete. It is above all others, so it lowers none.
const DONE: u32 = u32::MAX;

/// The components with more than one literal.
pub(super) fn components(formula: &Formula) -> Vec<Vec<Lit>> {
    let mut found = Vec::new();
    // Zero for a literal that has not been reached; otherwise the lowest number that it reaches.
    let mut lowest = ByLit::<u32>::new(formula.trail.var_count());
    let (mut unfinished, mut path) = (Vec::new(), Vec::new());
    for root in lits(formula.trail.var_count()) {
        let mut entering = Some(root).filter(|&root| lowest[root] == 0);
        loop {
            if let Some(lit) = entering.take() {
                unfinished.push(lit);
                lowest[lit] = unfinished.len() as u32;
                path.push((lit, lowest[lit], formula.binary_implications(lit)));
            }
            let Some((lit, number, successors)) = path.last_mut() else { break };
            let (lit, number) = (*lit, *number);
            match successors.next() {
                Some((next, _)) if lowest[next] == 0 => entering = Some(next),
                Some((next, _)) => lowest[lit] = lowest[lit].min(lowest[next]),
                None => {
                    path.pop();
                    if lowest[lit] == number {
                        let component = &unfinished[number as usize - 1..];
                        component.iter().for_each(|&member| lowest[member] = DONE);
                        if component.len() > 1 {
                            found.push(component.to_vec());
                        }
                        unfinished.truncate(number as usize - 1);
                    } else if let Some(&(parent, ..)) = path.last() {
                        lowest[parent] = lowest[parent].min(lowest[lit]);
                    }
                }
            }
        }
    }
    found
}
