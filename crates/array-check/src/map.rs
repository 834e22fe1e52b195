//! Finite maps from values to values, which are values themselves.
//!
//! A map is a binary trie on the hashes of its keys. It branches exactly where hashes differ, so
//! equal maps have one form, and a changed map shares all but one path with the old one. The
//! recursion here is no deeper than a hash has bits.

use std::hash::BuildHasher;

use quod_term::{SortId, Value};
use rustc_hash::FxBuildHasher;

/// Keys with one hash, in order, each followed by its value. The empty map is a leaf.
const LEAF: usize = 1;
const BRANCH: usize = 2;

pub(crate) fn empty(sort: SortId) -> Value {
    Value::compound(sort, LEAF, Vec::new())
}

pub(crate) fn get<'a>(mut map: &'a Value, key: &Value) -> Option<&'a Value> {
    let mut path = hash(key);
    while let (BRANCH, halves) = map.as_compound()? {
        (map, path) = (&halves[path as usize & 1], path >> 1);
    }
    map.as_compound()?.1.chunks(2).find(|entry| entry[0] == *key).map(|entry| &entry[1])
}

/// The map with this value for the key, or with none.
pub(crate) fn set(map: &Value, key: &Value, value: Option<&Value>) -> Value {
    set_below(map, 0, key, value)
}

/// The keys with their values, in order.
pub(crate) fn entries(map: &Value) -> Vec<&[Value]> {
    let (mut entries, mut open) = (Vec::new(), vec![map]);
    while let Some((tag, parts)) = open.pop().and_then(Value::as_compound) {
        if tag == LEAF { entries.extend(parts.chunks(2)) } else { open.extend(parts) }
    }
    entries.sort_unstable();
    entries
}

fn set_below(map: &Value, depth: u32, key: &Value, value: Option<&Value>) -> Value {
    let (sort, side) = (map.sort(), |key| (hash(key) >> depth) as usize & 1);
    let mut halves = match map.as_compound().expect("a map is a compound") {
        (BRANCH, halves) => halves.to_vec(),
        (_, [other, ..]) if hash(other) != hash(key) => {
            let mut halves = vec![empty(sort); 2];
            halves[side(other)] = map.clone();
            halves
        }
        (_, entries) => {
            let others = entries.chunks(2).map(|it| [&it[0], &it[1]]).filter(|it| it[0] != key);
            let mut entries: Vec<_> = others.chain(value.map(|value| [key, value])).collect();
            entries.sort_unstable();
            return Value::compound(sort, LEAF, entries.into_iter().flatten().cloned().collect());
        }
    };
    halves[side(key)] = set_below(&halves[side(key)], depth + 1, key, value);
    match (halves[0].as_compound(), halves[1].as_compound()) {
        (Some((LEAF, _)), Some((LEAF, []))) => halves.swap_remove(0),
        (Some((LEAF, [])), Some((LEAF, _))) => halves.swap_remove(1),
        _ => Value::compound(sort, BRANCH, halves),
    }
}

fn hash(key: &Value) -> u64 {
    FxBuildHasher.hash_one(key)
}
