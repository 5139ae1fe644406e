//! Replaces a file so that a reader, or a crash, sees the old bytes or the new and nothing between.

use std::fs;
use std::io::{Result, Write};
use std::path::{Path, PathBuf};

/// Linux follows this many links in a row.
const MOST_LINKS: usize = 40;

/// The file that a write to `path` would reach, whether or not it exists.
fn follow_links(path: &Path) -> PathBuf {
    let next = |path: &PathBuf| Some(path.parent()?.join(fs::read_link(path).ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(MOST_LINKS).last().unwrap_or_default()
}

pub(super) fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    let existing = fs::metadata(path).ok();
    // A device or a pipe is written to, never replaced.
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return fs::write(path, bytes);
    }
    let target = follow_links(path);
    let folder =
        target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let create = |path: &Path| fs::File::create_new(path);
    let mut fresh = tempfile::Builder::new().prefix(".giantnum-").make_in(folder, create)?;
    if let Some(metadata) = existing {
        fresh.as_file().set_permissions(metadata.permissions())?;
    }
    fresh.as_file_mut().write_all(bytes)?;
    fresh.as_file().sync_all()?;
    fresh.persist(&target).map_err(|failure| failure.error)?;
    // Not every platform can flush a folder; the file is in place either way.
    let _ = fs::File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}
