//! The `footprint` binary on a folder of sets.

use std::process::Command;

#[test]
fn a_folder_of_sets_is_measured_and_its_name_stays_text() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path().join("R&D sets");
    std::fs::create_dir(&folder).unwrap();
    std::fs::write(folder.join("a.txt"), "\u{FEFF}1;5\r\n\r\n4000000000").unwrap();
    std::fs::write(
        folder.join("b.txt"),
        "7 8 9\n".encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    )
    .unwrap();
    let run = || {
        let mut command = Command::new(env!("CARGO_BIN_EXE_footprint"));
        command
            .current_dir(&scratch)
            .args(["--only-sets", "--json", "j", "--svg", "s"])
            .arg(&folder)
            .output()
            .unwrap()
    };
    let read = |name| std::fs::read_to_string(scratch.path().join(name)).unwrap();

    assert!(String::from_utf8(run().stdout).unwrap().contains("500,000,064 *"));
    let rows: serde_json::Value = serde_json::from_str(&read("j")).unwrap();
    assert_eq!(rows[0]["case"], "R&D sets: 2 sets, 6 elements");
    assert_eq!(
        (&rows[0]["nat"]["computed"], &rows[0]["biguint"]["computed"]),
        (&false.into(), &true.into())
    );
    assert!(read("s").contains(">R&amp;D sets"));

    std::fs::write(folder.join("c.txt"), "1\n2.5").unwrap();
    let failed = run();
    assert_eq!(failed.status.code(), Some(1));
    assert!(String::from_utf8(failed.stderr).unwrap().contains("c.txt: line 2"));
}
