//! Closed pipes, full disks and capped memory.

use crate::shell;

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = tempfile::tempdir().unwrap();
    for command in ["eval --save kept 'x = 7' '[1..300000]'", "dot 'tower(9000)'"] {
        let script = format!("(giant {command}; echo $? > status) | head -c 1 > first; cat status");
        assert_eq!(shell(folder.path(), &script).success(), "0\n");
    }
    assert_eq!(shell(folder.path(), "giant eval --load kept x").success(), "7\n");
}

#[test]
fn a_failed_save_leaves_the_old_file_whole() {
    let folder = tempfile::tempdir().unwrap();
    shell(folder.path(), "giant eval --save kept 'x = 7'").success();
    // A cap on the size of files makes a write fail part of the way, as a full disk does.
    shell(folder.path(), "trap '' XFSZ; ulimit -f 4; giant eval --save kept 'x = 3^100000'")
        .fails(1, "cannot save kept");
    assert_eq!(shell(folder.path(), "giant eval --load kept x; ls -A").success(), "7\nkept\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for command in ["eval 1", "dot 1", "stats 1", "completions bash"] {
        shell("/".as_ref(), &format!("giant {command} > /dev/full")).fails(1, "cannot write");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn hopeless_work_is_refused_within_three_gibibytes() {
    let ladder = format!("--format tree 'x = 1; {} x'", "x = 2^x + x;".repeat(200));
    let hopeless = [
        "'popcount(11^711111111)'",
        "'popcount(tower(10^30))'",
        "'popcount(ack(6,6))'",
        "'to_set(2^2^100-1)'",
        "'[1..10^15]'",
        "'primes(10^18)'",
        "'popcount((2^2^100+1)^(2^70))'",
        "'isqrt(2^(2^100+1))'",
        "--format dec 'tower(100000)'",
        &ladder,
    ];
    for arguments in hopeless {
        shell("/".as_ref(), &format!("ulimit -v 3145728; giant eval {arguments}"))
            .fails(3, "limit");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_thread_that_cannot_be_started_is_named_as_the_cause() {
    let folder = tempfile::tempdir().unwrap();
    let raise = "a = 2^a - 1; b = 2^b - 1;".repeat(2000);
    std::fs::write(folder.path().join("deep"), format!("a = 250; b = 100; {raise} a % b > 0"))
        .unwrap();
    let run =
        |caps: &str| shell(folder.path(), &format!("ulimit -s 128; {caps} giant eval --file deep"));
    assert_eq!(run("").success(), "true\n");
    // There is room for the program, and not for a stack of 16 MiB beside it.
    let capped = run("ulimit -d 12000;");
    capped.fails(3, "no thread could be started");
    assert!(!capped.err.contains("--max"), "{}", capped.err);
}
