//! A running command: its input is fed, its outputs are drained, and nothing of it outlives this.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

/// How much of the end of standard error is kept.
const TAIL_BYTES: usize = 4096;

/// How long a stopped command's standard error may take to drain.
const DRAINING_TIME: Duration = Duration::from_millis(500);

pub(super) enum Output {
    /// A line that is not blank.
    Line(String),
    /// So much has come, without the end of a line that is not blank, that no more is read.
    Flood,
}

pub(super) struct Process {
    child: Child,
    guardian: Option<Child>,
    /// It is closed at the end of standard output.
    pub output: Receiver<Output>,
    error_tail: Arc<Mutex<Vec<u8>>>,
    /// Nothing is sent: it is closed at the end of standard error.
    end_of_errors: Receiver<()>,
}

impl Process {
    /// Each pipe has a thread of its own, so that a full one cannot block the others.
    pub fn start(text: &str, input: String, longest_line: u64) -> io::Result<Self> {
        let (mut shell, guardian) = guarded_shell(text)?;
        let mut child = shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        let pipes = (child.stdin.take(), child.stdout.take(), child.stderr.take());
        let (Some(mut stdin), Some(stdout), Some(stderr)) = pipes else { return Err(io::ErrorKind::BrokenPipe.into()) };

        // A command that does not read its input is found out by its answers.
        thread::spawn(move || stdin.write_all(input.as_bytes()));

        let (lines, output) = mpsc::sync_channel(1);
        thread::spawn(move || send_lines(stdout, longest_line, &lines));

        let error_tail = Arc::new(Mutex::new(Vec::new()));
        let tail = error_tail.clone();
        let (draining, end_of_errors) = mpsc::channel();
        thread::spawn(move || {
            keep_the_tail(stderr, &tail);
            drop(draining);
        });
        Ok(Self { child, guardian, output, error_tail, end_of_errors })
    }

    /// `None` while it runs.
    pub fn exit_status(&mut self) -> Option<ExitStatus> {
        self.child.try_wait().ok().flatten()
    }

    /// Kills the command and all that it has started.
    pub fn stop(&mut self) {
        if let Some(mut guardian) = self.guardian.take() {
            // Waiting closes its input.
            _ = guardian.wait();
        }
        _ = self.child.kill();
        _ = self.child.wait();
    }

    /// Stops it, and gives the end of its standard error.
    pub fn last_words(mut self) -> String {
        self.stop();
        _ = self.end_of_errors.recv_timeout(DRAINING_TIME);
        self.error_tail.lock().map(|tail| String::from_utf8_lossy(&tail).into_owned()).unwrap_or_default()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.stop();
    }
}

/// The command joins the process group of a guardian, which kills that group when its own input ends. We hold the other
/// end of that input, so this happens however we end, even if we are killed.
#[cfg(unix)]
fn guarded_shell(text: &str) -> io::Result<(Command, Option<Child>)> {
    use std::os::unix::process::CommandExt;
    const GUARDIAN: &str = "trap '' HUP INT TERM TTIN TTOU; read -r line; kill -s KILL 0";
    let mut guardian = Command::new("/bin/sh");
    guardian.args(["-c", GUARDIAN]).stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
    let guardian = guardian.process_group(0).spawn()?;

    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", text]).process_group(guardian.id() as i32);
    Ok((shell, Some(guardian)))
}

#[cfg(windows)]
fn guarded_shell(text: &str) -> io::Result<(Command, Option<Child>)> {
    use std::os::windows::process::CommandExt;
    let mut shell = Command::new("cmd");
    shell.arg("/C").raw_arg(text);
    Ok((shell, None))
}

fn send_lines(stdout: impl Read, longest_line: u64, lines: &SyncSender<Output>) {
    let mut reader = BufReader::new(stdout);
    // Blank lines count towards the length of the next.
    let mut room = longest_line;
    loop {
        let mut bytes = Vec::new();
        let Ok(count @ 1..) = (&mut reader).take(room).read_until(b'\n', &mut bytes) else { return };
        room -= count as u64;
        if room == 0 {
            _ = lines.send(Output::Flood);
            return;
        }
        if !bytes.trim_ascii().is_empty() {
            room = longest_line;
            let nobody_listens = lines.send(Output::Line(String::from_utf8_lossy(&bytes).into_owned())).is_err();
            if nobody_listens {
                return;
            }
        }
    }
}

fn keep_the_tail(mut stderr: impl Read, tail: &Mutex<Vec<u8>>) {
    let mut chunk = [0; TAIL_BYTES];
    while let Ok(count @ 1..) = stderr.read(&mut chunk) {
        let Ok(mut tail) = tail.lock() else { return };
        tail.extend_from_slice(&chunk[..count]);
        let excess = tail.len().saturating_sub(TAIL_BYTES);
        tail.drain(..excess);
    }
}
