//! The calculi against truth tables and against checkers that are written here from the rules.

mod bisimulation;
mod derivation;
mod drawing;
mod judge;
mod kernel;
mod strategies;
mod world;
