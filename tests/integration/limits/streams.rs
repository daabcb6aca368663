//! A stream on standard input takes no more memory as it goes on.

use std::io::Write;
use std::process::Stdio;

use crate::support::Folder;

/// The most memory that a process has held, in kibibytes.
fn peak(process: u32) -> u64 {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).unwrap();
    let figure = status.split_once("VmHWM:").unwrap().1.split_whitespace().next();
    figure.unwrap().parse().unwrap()
}

#[test]
fn twice_the_stream_takes_the_same_memory() {
    let program = "line 0 0 900 700\n".repeat(20) + "show\n";
    let plot = format!("IN;SP1;{}PG;", "PU0,0;PD900,700;".repeat(20));
    let terminal = format!("\x1b\x0c{}", "\x1d ` @6k<D".repeat(20));
    for (picture, padding) in [(program, " "), (plot, " "), (terminal, "\0")] {
        let picture = picture + &padding.repeat(10_000);
        let folder = Folder::new();
        let mut command = folder.command("render - --size 64x48 -o last.png");
        let mut child = command.stdin(Stdio::piped()).spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        // The first 64 MB are held, in case they are a whole file. A pipe holds little more.
        let [early, late] = [7000; 2].map(|count| {
            (0..count).for_each(|_| input.write_all(picture.as_bytes()).unwrap());
            peak(child.id())
        });
        drop(input);
        assert!(child.wait().unwrap().success());
        assert!(late < early + 4096, "{early} KiB grew to {late} KiB");
    }
}
