//! Certificates from the solver: every answer has one that checks, and no damage to one makes it
//! prove a wrong answer. `QUOD_ROUNDS` sets the size of the random tests.

mod command;
mod corpus;
mod mutations;
mod problems;
mod round_trips;
mod solving;
