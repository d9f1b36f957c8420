//! Going through many files: on all cores, in a stable order, in bounded memory, and past the bad ones.

use std::iter::Peekable;
use std::mem;
use std::path::{Path, PathBuf};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use walkdir::WalkDir;

use crate::failure::{Failure, Result};
use crate::formats::{BuiltIn, Source};
use crate::input::{As, Input, Unknown};
use crate::terminal::{self, counted};

/// How many files are worked on before their results are handed over.
const CHUNK: usize = 1024;
/// The same for large results…
const SMALL_CHUNK: usize = 32;
/// …whose work takes many times a file's size, so that a chunk of several also has at most this many bytes.
const SMALL_CHUNK_BYTES: u64 = 1 << 20;
/// How many files a thread takes at once. With more, the others wait for it at the end of each chunk.
const MAX_SHARE: usize = 4;
/// Deeply nested data takes over half of a thread's usual 2 MiB in a build that is not optimised.
const STACK_SIZE: usize = 16 << 20;
/// Progress only shows in a run that takes longer than this.
const QUIET_START: Duration = Duration::from_millis(500);

/// The arguments of a command that takes files and folders.
#[derive(clap::Args)]
pub struct Files<S: Source = BuiltIn> {
    /// Files, or folders to search in depth
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    #[command(flatten)]
    format: As<S>,
}

/// A file, and whether it was found in a folder rather than named.
type Found = Result<(PathBuf, bool)>;

/// The files that are still to come.
type Rest<'a> = Peekable<Box<dyn Iterator<Item = Found> + 'a>>;

/// Takes the files that are worked on together.
type NextChunk = fn(&mut Rest) -> Vec<Found>;

/// A file and what came of it, unless it was skipped.
type Processed<T> = Result<Option<(PathBuf, T)>>;

impl<S: Source> Files<S> {
    /// Runs `work` on each file, and gives the results to `take` in order.
    ///
    /// A file that fails is reported, and fails the command at the end. A file in a folder that is of no known format is
    /// only counted. Once nobody reads standard output the rest is left, which is a failure too.
    pub fn for_each<'f, T: Send>(
        &'f self,
        work: impl Fn(&Input<'f>) -> Result<T> + Sync,
        take: impl FnMut(&Path, T) -> Result,
    ) -> Result {
        self.for_each_in_chunks(|files| files.take(CHUNK).collect(), work, take)
    }

    /// The same for large results, of which few are held at once.
    pub fn for_each_large<'f, T: Send>(
        &'f self,
        work: impl Fn(&Input<'f>) -> Result<T> + Sync,
        take: impl FnMut(&Path, T) -> Result,
    ) -> Result {
        self.for_each_in_chunks(small_chunk, work, take)
    }

    /// The results of at most two chunks are held at once.
    fn for_each_in_chunks<'f, T: Send>(
        &'f self,
        next_chunk: NextChunk,
        work: impl Fn(&Input<'f>) -> Result<T> + Sync,
        mut take: impl FnMut(&Path, T) -> Result,
    ) -> Result {
        // A wrong `--as` or `--spec` is no fault of each file.
        self.format.chosen()?;
        let pool = start_pool()?;
        let progress = ProgressBar::hidden();
        let mut tally = Tally::default();
        let mut hand_over = |ready: Vec<Processed<T>>| {
            advance(&progress, ready.len());
            let mut successes = ready.into_iter().filter_map(|result| tally.count(result));
            progress.suspend(|| {
                successes.try_for_each(|(path, result)| match terminal::is_pipe_closed() {
                    true => Err(Failure::PipeClosed),
                    false => take(&path, result),
                })
            })
        };
        let process = |found: Found| self.process(found, &work);
        let mut files = find_all(&self.paths);
        let mut chunk = next_chunk(&mut files);
        let mut ready = Vec::new();
        while !chunk.is_empty() {
            let earlier = mem::take(&mut ready);
            chunk = if chunk.len() == 1 {
                // The allocator keeps for each thread the most that it has used, so large files stay on one.
                hand_over(earlier)?;
                ready.extend(chunk.into_iter().map(process));
                next_chunk(&mut files)
            } else {
                // While the pool works on one chunk, this thread hands over the one before and finds the one after.
                let results = chunk.into_par_iter().with_max_len(MAX_SHARE).map(process);
                pool.in_place_scope(|scope| {
                    scope.spawn(|_| results.collect_into_vec(&mut ready));
                    hand_over(earlier).map(|()| next_chunk(&mut files))
                })?
            };
        }
        hand_over(ready)?;
        progress.finish_and_clear();
        tally.outcome()
    }

    fn process<'f, T>(
        &'f self,
        found: Found,
        work: impl Fn(&Input<'f>) -> Result<T>,
    ) -> Processed<T> {
        let (path, is_from_folder) = found?;
        match self.format.try_open(&path)? {
            Ok(input) => Ok(Some((path, work(&input)?))),
            Err(Unknown(unread)) if is_from_folder => {
                if let Some(unread) = unread {
                    terminal::note(&path, unread);
                }
                Ok(None)
            }
            Err(unknown) => Err(unknown.failure(&path)),
        }
    }
}

/// A file that is larger than a chunk gets one to itself.
fn small_chunk(files: &mut Rest) -> Vec<Found> {
    let size = |found: &Found| Some(found.as_ref().ok()?.0.metadata().ok()?.len());
    let mut chunk = Vec::new();
    let mut bytes = 0;
    while let Some(found) = files.next_if(|found| {
        bytes += size(found).unwrap_or(0);
        chunk.is_empty() || chunk.len() < SMALL_CHUNK && bytes <= SMALL_CHUNK_BYTES
    }) {
        chunk.push(found);
    }
    chunk
}

fn start_pool() -> Result<ThreadPool> {
    let pool = ThreadPoolBuilder::new().stack_size(STACK_SIZE).build();
    pool.map_err(|error| Failure::Bad(format!("cannot start a thread: {error}")))
}

#[derive(Default)]
struct Tally {
    done: usize,
    skipped: usize,
    failed: usize,
}

impl Tally {
    fn count<T>(&mut self, result: Result<Option<T>>) -> Option<T> {
        *match &result {
            Ok(Some(_)) => &mut self.done,
            Ok(None) => &mut self.skipped,
            Err(_) => &mut self.failed,
        } += 1;
        result.inspect_err(Failure::report).ok()?
    }

    fn outcome(self) -> Result {
        if self.skipped > 0 {
            terminal::message(format_args!(
                "skipped {} of no known format",
                counted(self.skipped, "file")
            ));
        }
        match (self.failed, self.done) {
            (0, 0) => Err(Failure::Bad("found no file of a known format".to_owned())),
            (0, _) => Ok(()),
            _ => Err(Failure::Reported),
        }
    }
}

/// The bar draws nothing unless standard error is a terminal.
fn advance(progress: &ProgressBar, files: usize) {
    progress.inc(files as u64);
    if progress.is_hidden() && progress.elapsed() > QUIET_START {
        progress.set_style(
            ProgressStyle::with_template("{spinner} {pos} files")
                .unwrap_or_else(|_| ProgressStyle::default_spinner()),
        );
        progress.set_draw_target(indicatif::ProgressDrawTarget::stderr());
    }
}

fn find_all(paths: &[PathBuf]) -> Rest<'_> {
    let files: Box<dyn Iterator<Item = Found>> = Box::new(paths.iter().flat_map(|path| find(path)));
    files.peekable()
}

/// A path itself, or the files below it by name. Links to files count, and links to folders are not followed.
fn find(path: &Path) -> Box<dyn Iterator<Item = Found> + '_> {
    if !path.is_dir() {
        return Box::new(std::iter::once(Ok((path.to_owned(), false))));
    }
    Box::new(
        WalkDir::new(path)
            .sort_by_file_name()
            .into_iter()
            .filter_map(move |entry| match entry {
                Ok(entry)
                    if entry.file_type().is_file()
                        || entry.path_is_symlink() && entry.path().is_file() =>
                {
                    Some(Ok((entry.into_path(), true)))
                }
                Ok(_) => None,
                Err(error) => Some(Err(Failure::in_file(path, error))),
            }),
    )
}
