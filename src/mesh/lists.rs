//! Many short lists in two arrays, as in a compressed sparse row matrix.

use crate::base::memory;

/// Lists of indices, stored end to end.
#[derive(Clone, Debug)]
pub(crate) struct Lists {
    /// Where each list starts among the items, and then where the last one ends.
    pub starts: Vec<usize>,
    pub items: Vec<u32>,
}

impl Default for Lists {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl Lists {
    /// The number of lists.
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn get(&self, index: usize) -> &[u32] {
        &self.items[self.starts[index]..self.starts[index + 1]]
    }

    pub fn get_mut(&mut self, index: usize) -> &mut [u32] {
        &mut self.items[self.starts[index]..self.starts[index + 1]]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u32]> + Clone {
        self.starts.windows(2).map(|range| &self.items[range[0]..range[1]])
    }

    /// Adds a list at the end.
    pub fn push(&mut self, items: impl IntoIterator<Item = u32>) {
        self.items.extend(items);
        self.starts.push(self.items.len());
    }

    /// For each key below `key_count`, the values paired with it, in their order.
    ///
    /// This is a counting sort. One pass over `pairs` counts the values of each key, the running sum of the counts
    /// says where each list starts, and a second pass puts the values there.
    pub fn grouped(key_count: usize, pairs: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        let mut starts: Vec<usize> = memory::zeros(key_count + 1);
        // Filling a list moves its next free slot to its end, which is the start of the list after it.
        let next_slots = &mut starts[1..];
        for (key, _) in pairs.clone() {
            next_slots[key as usize] += 1;
        }
        let total = replace_counts_by_starts(next_slots);
        let mut items = memory::zeros(total);
        for (key, value) in pairs {
            let slot = &mut next_slots[key as usize];
            items[*slot] = value;
            *slot += 1;
        }
        Self { starts, items }
    }
}

/// Replaces each count by the sum of those before it, and returns the sum of all.
fn replace_counts_by_starts(counts: &mut [usize]) -> usize {
    let mut total = 0;
    for entry in counts {
        let count = *entry;
        *entry = total;
        total += count;
    }
    total
}

#[cfg(test)]
mod tests {
    use super::Lists;

    #[test]
    fn grouping_keeps_the_order_of_values_and_the_keys_that_have_none() {
        let lists = Lists::grouped(4, [(2, 9), (0, 5), (2, 7)].into_iter());
        let expected: [&[u32]; 4] = [&[5], &[], &[9, 7], &[]];
        assert_eq!(lists.iter().collect::<Vec<_>>(), expected);
    }
}
