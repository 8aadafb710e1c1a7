//! The `zeroset` command as WebAssembly, which the npm package runs in Node.

mod cli;

fn main() {
    system::set_exit_code(cli::run(system::command_line().into_iter().map(Into::into).collect()));
}

/// As in `main.rs`.
mod system {
    use std::io;
    use std::path::Path;

    use js_sys::Error;
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen(raw_module = "../src/command/system.js")]
    extern "C" {
        #[wasm_bindgen(js_name = commandLine)]
        pub fn command_line() -> Vec<String>;
        #[wasm_bindgen(js_name = setExitCode)]
        pub fn set_exit_code(code: u8);
        #[wasm_bindgen(catch, js_name = read)]
        fn read_bytes(path: Option<&str>, most_bytes: u32) -> Result<Vec<u8>, Error>;
        #[wasm_bindgen(catch, js_name = write)]
        fn write_bytes(path: Option<&str>, bytes: &[u8]) -> Result<(), Error>;
        pub fn tell(message: &str);
    }

    fn failure(error: Error) -> io::Error {
        io::Error::other(String::from(error.message()))
    }

    pub fn read(path: Option<&Path>, most_bytes: u32) -> io::Result<Vec<u8>> {
        read_bytes(path.and_then(Path::to_str), most_bytes).map_err(failure)
    }

    pub fn write(path: Option<&Path>, bytes: &[u8]) -> io::Result<()> {
        write_bytes(path.and_then(Path::to_str), bytes).map_err(failure)
    }
}
