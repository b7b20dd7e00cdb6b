//! The `patchlab` program.

fn main() -> std::process::ExitCode {
    patchlab::run_command_line()
}
