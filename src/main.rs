//! The `zeroset` command, as a program of its own. `node.rs` is the same for the npm package.

mod cli;

use std::process::ExitCode;
use std::thread;

/// A formula that is nested to the limit needs more than the main thread has on Windows.
const STACK_BYTES: usize = 32 << 20;

fn main() -> ExitCode {
    let command = thread::Builder::new().stack_size(STACK_BYTES).spawn(|| cli::run(std::env::args_os().collect()));
    command.expect("a thread can be started").join().map_or(ExitCode::FAILURE, ExitCode::from)
}

/// What the command needs of its surroundings. No path stands for standard input or output.
mod system {
    use std::fs::File;
    use std::io::{self, Read, Write};
    use std::path::Path;

    pub fn read(path: Option<&Path>, most_bytes: u32) -> io::Result<Vec<u8>> {
        let input: Box<dyn Read> =
            if let Some(path) = path { Box::new(File::open(path)?) } else { Box::new(io::stdin()) };
        let mut bytes = Vec::new();
        input.take(most_bytes.into()).read_to_end(&mut bytes).map(|_| bytes)
    }

    pub fn write(path: Option<&Path>, bytes: &[u8]) -> io::Result<()> {
        path.map_or_else(|| io::stdout().write_all(bytes), |path| std::fs::write(path, bytes))
    }

    pub fn tell(message: &str) {
        eprintln!("{message}");
    }
}
