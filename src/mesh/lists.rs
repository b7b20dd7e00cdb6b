//! Many short lists in two arrays, as in a compressed sparse row matrix.

use crate::base::memory;

/// Lists of indices, stored end to end.
#[derive(Clone, Debug)]
pub(crate) struct Lists {
    pub starts: Vec<usize>,
    pub items: Vec<u32>,
}

impl Default for Lists {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl Lists {
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn get(&self, index: usize) -> &[u32] {
        &self.items[self.starts[index]..self.starts[index + 1]]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u32]> + Clone {
        self.starts.windows(2).map(|range| &self.items[range[0]..range[1]])
    }

    pub fn push(&mut self, items: impl IntoIterator<Item = u32>) {
        self.items.extend(items);
        self.starts.push(self.items.len());
    }

    /// For each key below `count`, the values paired with it, in their order. `pairs` is run twice.
    pub fn grouped(count: usize, pairs: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        // A counting sort. Entry `key + 1` is where the key's next value goes, so it ends as the start of the next list.
        let mut starts: Vec<usize> = memory::zeros(count + 2);
        for (key, _) in pairs.clone() {
            starts[key as usize + 2] += 1;
        }
        for key in 1..starts.len() {
            starts[key] += starts[key - 1];
        }
        let mut items = memory::zeros(starts[count + 1]);
        for (key, value) in pairs {
            items[starts[key as usize + 1]] = value;
            starts[key as usize + 1] += 1;
        }
        starts.pop();
        Self { starts, items }
    }
}
