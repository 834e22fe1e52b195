//! A hash table whose entries leave in the reverse of the order in which they came.
//!
//! With linear probing, the newest entry lies on no other entry's probe sequence. So removing it
//! is one store: no tombstone, no hashing, no shifting.

const VACANT: u32 = u32::MAX;
const FIRST_CAPACITY: usize = 64;

#[derive(Clone, Copy)]
struct Slot {
    key: u64,
    value: u32,
}

const EMPTY: Slot = Slot { key: 0, value: VACANT };

/// Maps keys to indices. One key may have several entries.
pub(crate) struct Table {
    /// A power of two in number, and at most a third full.
    slots: Vec<Slot>,
    /// The occupied slots, oldest first.
    filled: Vec<u32>,
}

impl Default for Table {
    fn default() -> Table {
        Table { slots: vec![EMPTY; FIRST_CAPACITY], filled: Vec::new() }
    }
}

/// The key made of two indices.
#[inline]
pub(crate) fn pair_key(first: usize, second: usize) -> u64 {
    (first as u64) << 32 | second as u64
}

impl Table {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.filled.len()
    }

    pub(crate) fn get(&self, key: u64) -> Option<usize> {
        self.probe(key, |_| true).ok()
    }

    /// A value under `key` that `accept` holds of. If there is none, `value` is added.
    #[inline]
    pub(crate) fn find_or_insert(
        &mut self,
        key: u64,
        value: usize,
        accept: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let position = match self.probe(key, accept) {
            Ok(found) => return Some(found),
            Err(position) => position,
        };
        self.slots[position] = Slot { key, value: value as u32 };
        self.filled.push(position as u32);
        if self.filled.len() * 3 > self.slots.len() {
            self.grow();
        }
        None
    }

    /// Keeps the `len` oldest entries.
    #[inline]
    pub(crate) fn truncate(&mut self, len: usize) {
        for position in self.filled.drain(len..) {
            self.slots[position as usize].value = VACANT;
        }
    }

    /// The accepted value, or else the vacant slot at which the search ended.
    #[inline]
    fn probe(&self, key: u64, accept: impl Fn(usize) -> bool) -> Result<usize, usize> {
        let mask = self.slots.len() - 1;
        let mut position =
            (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (mask as u64).leading_zeros()) as usize;
        loop {
            let slot = self.slots[position];
            if slot.value == VACANT {
                return Err(position);
            }
            if slot.key == key && accept(slot.value as usize) {
                return Ok(slot.value as usize);
            }
            position = (position + 1) & mask;
        }
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![EMPTY; 2 * self.slots.len()];
        let old = std::mem::replace(&mut self.slots, larger);
        for age in 0..self.filled.len() {
            let slot = old[self.filled[age] as usize];
            let (Ok(position) | Err(position)) = self.probe(slot.key, |_| false);
            self.slots[position] = slot;
            self.filled[age] = position as u32;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn behaves_as_a_stack_of_entries() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut table, mut stack) = (Table::default(), Vec::new());
        for step in 0..20_000 {
            if random.u32(..300) == 0 {
                stack.truncate(random.usize(..=stack.len()));
                table.truncate(stack.len());
            }
            let key = pair_key(random.usize(..30), random.usize(..30));
            let expected = stack.iter().find(|&&(other, _)| other == key).map(|&(_, value)| value);
            assert_eq!(table.find_or_insert(key, step, |_| true), expected);
            if expected.is_none() {
                stack.push((key, step));
            }
        }
    }
}
