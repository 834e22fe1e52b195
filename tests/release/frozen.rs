//! The programs that were written against the release. They may use what has been deprecated since,
//! and no lint may ask for a change in them.
#![allow(warnings, clippy::all)]

/// Each public item is used once, with the types that it had. That this compiles is the test.
mod api {
    macro_rules! implements {
        ($type:ty: $($bounds:tt)+) => {
            const _: fn() = || {
                fn has<T: $($bounds)+>() {}
                has::<$type>();
            };
        };
    }

    fn is<T>(_: T) {}

    mod alethe;
    mod arith;
    #[cfg(unix)]
    mod bench;
    mod bv;
    mod cdcl;
    mod check;
    mod cli;
    mod elementary;
    mod euf;
    mod proof;
    mod quod;
    mod sequent;
    mod smtlib;
    mod term;
    mod theory;
}

pub mod examples {
    pub mod acyclic;
    pub mod bounded_model_checking;
    pub mod documentation;
    pub mod elementary_steps;
    pub mod job_shop;
    pub mod relay_strategy;
    pub mod strict_order;
    pub mod tutorial;
}
