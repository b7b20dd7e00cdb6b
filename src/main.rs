//! The `patchlab` program.

#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: patchlab::RefusingAllocator = patchlab::RefusingAllocator;

fn main() -> std::process::ExitCode {
    patchlab::run_command_line()
}
