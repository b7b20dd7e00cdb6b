//! How much memory this process may have, as Linux tells it in `/proc` and in the files of its control groups.

use std::fmt;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Machine,
    /// `ulimit -v`
    AddressSpace,
    /// `ulimit -d`
    DataSize,
    Container,
}

/// A limit and what is left under it, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Limit {
    pub cause: Cause,
    pub total: u64,
    pub left: u64,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let giver = match self.cause {
            Cause::Machine => "this machine has",
            Cause::AddressSpace => "`ulimit -v` allows",
            Cause::DataSize => "`ulimit -d` allows",
            Cause::Container => "the container (its control group) allows",
        };
        write!(f, "the {} that {giver}", Bytes(self.total))
    }
}

/// A size for a message.
pub(crate) struct Bytes(pub u64);

impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mebibytes = self.0 as f64 / 1024.0 / 1024.0;
        if mebibytes < 10_240.0 { write!(f, "{mebibytes:.0} MiB") } else { write!(f, "{:.1} GiB", mebibytes / 1024.0) }
    }
}

/// The files that tell of the limits. `root` is `/` except in tests.
pub(crate) struct System<'a> {
    pub root: &'a Path,
}

impl System<'_> {
    pub fn real() -> Self {
        Self { root: Path::new("/") }
    }

    /// The limit with the least left under it; `None` where the system tells of none.
    pub fn tightest(&self) -> Option<Limit> {
        [self.machine(), self.ulimit(), self.container()].into_iter().flatten().min_by_key(|limit| limit.left)
    }

    pub fn machine(&self) -> Option<Limit> {
        let total = self.kibibytes("proc/meminfo", "MemTotal:")?;
        Some(Limit { cause: Cause::Machine, total, left: total.saturating_sub(self.own_memory()) })
    }

    pub fn ulimit(&self) -> Option<Limit> {
        let limit = |cause: Cause, name: &str, usage: &str| {
            let total = number(&self.root.join("proc/self/limits"), name)?;
            Some(Limit { cause, total, left: total.saturating_sub(self.kibibytes("proc/self/status", usage)?) })
        };
        let address_space = limit(Cause::AddressSpace, "Max address space", "VmSize:");
        let data_size = limit(Cause::DataSize, "Max data size", "VmData:");
        address_space.into_iter().chain(data_size).min_by_key(|limit| limit.left)
    }

    /// The limit of a group binds all the groups inside it, so each one up to the top counts.
    pub fn container(&self) -> Option<Limit> {
        self.group_folders().iter().filter_map(|folder| self.group_limit(folder)).min_by_key(|limit| limit.left)
    }

    fn group_limit(&self, folder: &Path) -> Option<Limit> {
        /// Version 1 writes "no limit" as a number near 2^63.
        const UNLIMITED: u64 = 1 << 60;
        let whole = |file: &str| number(&folder.join(file), "");
        let statistic = |key: &str| number(&folder.join("memory.stat"), key);
        let total = whole("memory.max").or_else(|| whole("memory.limit_in_bytes")).filter(|&n| n < UNLIMITED)?;
        // Cached files are given up on demand, so only the rest is in use.
        let private = statistic("anon ").or_else(|| statistic("total_rss ")).unwrap_or(0);
        let shared = statistic("shmem ").or_else(|| statistic("total_shmem ")).unwrap_or(0);
        let used = private.max(self.own_memory()) + shared;

        let swap_total =
            whole("memory.swap.max").or_else(|| Some(whole("memory.memsw.limit_in_bytes")?.saturating_sub(total)));
        let swap_used = whole("memory.swap.current").or_else(|| statistic("total_swap ")).unwrap_or(0);
        let swap_free = self.kibibytes("proc/meminfo", "SwapFree:").unwrap_or(0);
        let swap_left = swap_total.map_or(swap_free, |total| total.saturating_sub(swap_used).min(swap_free));
        Some(Limit { cause: Cause::Container, total, left: total.saturating_sub(used) + swap_left })
    }

    /// The folders of our group and of those above it, for both versions of control groups.
    fn group_folders(&self) -> Vec<PathBuf> {
        let read = |file: &str| std::fs::read_to_string(self.root.join(file)).unwrap_or_default();
        let memberships = read("proc/self/cgroup");
        let mut folders = Vec::new();
        for mount in read("proc/self/mountinfo").lines().filter_map(Mount::parse) {
            let Some(group) = memberships.lines().find_map(|line| mount.group_in(line)) else { continue };
            // A container may see only its own group, mounted as the top.
            let below_top = Path::new(group).strip_prefix(mount.top).unwrap_or(Path::new(""));
            let top_folder = self.root.join(mount.folder.trim_start_matches('/'));
            folders.extend(below_top.ancestors().map(|group| top_folder.join(group)));
        }
        folders
    }

    fn own_memory(&self) -> u64 {
        self.kibibytes("proc/self/status", "RssAnon:").unwrap_or(0)
    }

    fn kibibytes(&self, file: &str, key: &str) -> Option<u64> {
        number(&self.root.join(file), key)?.checked_mul(1024)
    }
}

/// Where a tree of control groups that can limit memory is mounted.
struct Mount<'a> {
    /// The group that the folder shows.
    top: &'a str,
    folder: &'a str,
    /// As `/proc/self/cgroup` names the tree: `memory` in version 1, and nothing in version 2.
    controller: &'static str,
}

impl<'a> Mount<'a> {
    /// A line is `ID PARENT DEVICE TOP FOLDER ... - TYPE SOURCE OPTIONS`.
    fn parse(line: &'a str) -> Option<Self> {
        let (place, file_system) = line.split_once(" - ")?;
        let controller = match file_system.split(' ').collect::<Vec<_>>()[..] {
            ["cgroup2", ..] => "",
            ["cgroup", _, options] if options.split(',').any(|option| option == "memory") => "memory",
            _ => return None,
        };
        let mut fields = place.split(' ').skip(3);
        Some(Self { top: fields.next()?, folder: fields.next()?, controller })
    }

    /// The group of a line `ID:CONTROLLERS:GROUP`, if it is of this tree.
    fn group_in<'b>(&self, line: &'b str) -> Option<&'b str> {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        controllers.split(',').any(|name| name == self.controller).then_some(group)
    }
}

/// The number after `key` at the start of a line; `None` for `max` or `unlimited`.
fn number(file: &Path, key: &str) -> Option<u64> {
    let text = std::fs::read_to_string(file).ok()?;
    text.lines().find_map(|line| line.strip_prefix(key))?.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
pub(crate) mod tests {
    use super::{Cause, Limit, System};
    use tempfile::TempDir;

    const MIB: u64 = 1 << 20;
    pub const VERSION_2: (&str, &str) =
        ("proc/self/mountinfo", "30 25 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw\n");

    /// A machine of 8 GiB without swap, on which we hold 10 MiB.
    pub fn mock(files: &[(&str, &str)]) -> TempDir {
        let root = tempfile::tempdir().unwrap();
        let machine = [
            ("proc/meminfo", "MemTotal:  8388608 kB\nSwapFree: 0 kB\n"),
            ("proc/self/status", "VmSize:\t 102400 kB\nVmData:\t 20480 kB\nRssAnon:\t 10240 kB\n"),
            (
                "proc/self/limits",
                "Max data size  unlimited unlimited bytes\nMax address space  unlimited unlimited bytes",
            ),
        ];
        for (name, text) in machine.iter().chain(files) {
            let path = root.path().join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        root
    }

    #[track_caller]
    fn assert_tightest(files: &[(&str, &str)], cause: Cause, total: u64, left: u64) {
        let expected = Limit { cause, total: total * MIB, left: left * MIB };
        assert_eq!(System { root: mock(files).path() }.tightest(), Some(expected));
    }

    #[test]
    fn the_machine_and_ulimit() {
        assert_tightest(&[], Cause::Machine, 8192, 8182);
        let limits = [("proc/self/limits", "Max address space  524288000  unlimited  bytes\n")];
        assert_tightest(&limits, Cause::AddressSpace, 500, 400);
        assert_eq!(System { root: tempfile::tempdir().unwrap().path() }.tightest(), None);
    }

    #[test]
    fn version_2_is_bound_by_a_group_above_and_does_not_count_cached_files() {
        let mut files = vec![
            VERSION_2,
            ("proc/self/cgroup", "0::/job/step\n"),
            ("sys/fs/cgroup/job/step/memory.max", "max\n"),
            ("sys/fs/cgroup/job/memory.max", "536870912\n"),
            ("sys/fs/cgroup/job/memory.stat", "anon_thp 0\nanon 104857600\nfile 400000000\nshmem 2097152\n"),
            ("sys/fs/cgroup/other/memory.max", "1048576\n"),
        ];
        assert_tightest(&files, Cause::Container, 512, 410);
        files.push(("proc/meminfo", "MemTotal: 8388608 kB\nSwapFree: 1048576 kB\n"));
        files.push(("sys/fs/cgroup/job/memory.swap.max", "52428800\n"));
        assert_tightest(&files, Cause::Container, 512, 460);
    }

    #[test]
    fn version_1_in_a_container_that_sees_only_its_own_group() {
        let mounts = "40 35 0:31 /docker/abc /sys/fs/cgroup/cpu ro - cgroup cgroup rw,cpu\n\
                      41 35 0:32 /docker/abc /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory\n";
        let mut files = vec![
            ("proc/self/mountinfo", mounts),
            ("proc/self/cgroup", "5:cpu:/elsewhere\n4:memory:/docker/abc\n0::/\n"),
            ("sys/fs/cgroup/memory/memory.limit_in_bytes", "268435456\n"),
            ("sys/fs/cgroup/memory/memory.stat", "rss 1\ntotal_rss 58720256\n"),
        ];
        assert_tightest(&files, Cause::Container, 256, 200);
        files.push(("sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n"));
        assert_tightest(&files, Cause::Machine, 8192, 8182);
    }
}
