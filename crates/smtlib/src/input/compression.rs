//! Compressed input, recognised by its first bytes and decompressed as it is read.

use std::io::{self, BufRead, BufReader, Read};

use bzip2::bufread::BzDecoder;
use flate2::bufread::GzDecoder;
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, DEFAULT_MAX_WINDOW_SIZE, FrameDecoder};

use super::Source;

/// The most bytes that a compressed input may hold.
pub const MAX_DECOMPRESSED_BYTES: u64 = 1 << 32;

/// The most memory that an xz stream may ask for, in KiB. The presets need a sixteenth of it.
const XZ_MEMORY: u32 = 1 << 20;

#[derive(Clone, Copy)]
pub(super) enum Compression {
    Gzip,
    Bzip2,
    Xz,
    Zstd,
}

/// First bytes, and what they announce; an archive is named only to be refused.
const SIGNATURES: [(&[u8], Result<Compression, &str>); 6] = [
    (b"\x1f\x8b", Ok(Compression::Gzip)),
    (b"BZh", Ok(Compression::Bzip2)),
    (b"\xfd7zXZ\0", Ok(Compression::Xz)),
    (b"\x28\xb5\x2f\xfd", Ok(Compression::Zstd)),
    (b"PK\x03\x04", Err("zip")),
    (b"7z\xbc\xaf", Err("7z")),
];

/// A zstd stream may start with a frame to be skipped: a byte from `0x50` to `0x5f`, and then these.
const SKIPPABLE: &[u8] = b"\x2a\x4d\x18";

/// Whether more bytes could change what [`recognise`] says.
pub(super) fn is_undecided(start: &[u8]) -> bool {
    let begins = |start: &[u8], bytes: &[u8]| start.len() < bytes.len() && bytes.starts_with(start);
    SIGNATURES.iter().any(|(bytes, _)| begins(start, bytes))
        || matches!(start, [0x50..=0x5f, rest @ ..] if begins(rest, SKIPPABLE))
}

pub(super) fn recognise(start: &[u8]) -> io::Result<Option<Compression>> {
    if matches!(start, [0x50..=0x5f, rest @ ..] if rest.starts_with(SKIPPABLE)) {
        return Ok(Some(Compression::Zstd));
    }
    let found = SIGNATURES.iter().find(|(bytes, _)| start.starts_with(bytes));
    found.map(|&(_, compression)| compression).transpose().map_err(|archive| {
        io::Error::other(format!("this is a {archive} archive: extract the problem from it first"))
    })
}

impl Compression {
    pub fn decoder(self, source: Source<'_>) -> Source<'_> {
        let source = BufReader::new(source);
        let (name, decoder): (_, Source) = match self {
            Compression::Gzip => {
                ("gzip", Members::boxed(source, GzDecoder::new, GzDecoder::into_inner))
            }
            Compression::Bzip2 => {
                ("bzip2", Members::boxed(source, BzDecoder::new, BzDecoder::into_inner))
            }
            Compression::Xz => {
                ("xz", Box::new(lzma_rust2::XzReader::new_mem_limit(source, true, XZ_MEMORY)))
            }
            Compression::Zstd => {
                ("zstd", Box::new(ZstdFrames { source, frame: FrameDecoder::new(), open: false }))
            }
        };
        Box::new(Guarded { name, decoder, allowance: MAX_DECOMPRESSED_BYTES })
    }
}

/// Enforces the limit on size, and says in each error what was being decompressed.
struct Guarded<'a> {
    name: &'static str,
    decoder: Source<'a>,
    allowance: u64,
}

impl Read for Guarded<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let name = self.name;
        let count = self.decoder.read(out).map_err(|error| {
            let message = match error.kind() {
                io::ErrorKind::OutOfMemory => {
                    let limit = if name == "xz" { u64::from(XZ_MEMORY) >> 10 } else { DEFAULT_MAX_WINDOW_SIZE >> 20 };
                    format!("the {name} data needs a window of more than {limit} MiB, which is the limit: decompress it first")
                }
                _ => format!("the {name} data is cut off or damaged ({error})"),
            };
            io::Error::new(error.kind(), message)
        })?;
        self.allowance = self.allowance.checked_sub(count as u64).ok_or_else(|| {
            let limit = MAX_DECOMPRESSED_BYTES >> 30;
            io::Error::other(format!(
                "the {name} data holds more than {limit} GiB, which is the limit: decompress it first"
            ))
        })?;
        Ok(count)
    }
}

/// Skips the zeros with which tar and tapes fill a last block, and says whether anything follows.
fn skip_padding(source: &mut impl BufRead) -> io::Result<bool> {
    loop {
        match source.fill_buf()? {
            [] => return Ok(false),
            [0, ..] => source.consume(1),
            _ => return Ok(true),
        }
    }
}

/// All the members of a gzip or bzip2 stream, each read by a decoder of its own.
struct Members<'a, D> {
    decoder: Option<D>,
    open: fn(BufReader<Source<'a>>) -> D,
    close: fn(D) -> BufReader<Source<'a>>,
}

impl<'a, D: Read + 'a> Members<'a, D> {
    fn boxed(
        source: BufReader<Source<'a>>,
        open: fn(BufReader<Source<'a>>) -> D,
        close: fn(D) -> BufReader<Source<'a>>,
    ) -> Source<'a> {
        Box::new(Members { decoder: Some(open(source)), open, close })
    }
}

impl<D: Read> Read for Members<'_, D> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = &mut self.decoder {
            let count = decoder.read(out)?;
            if count > 0 || out.is_empty() {
                return Ok(count);
            }
            if let Some(mut source) = self.decoder.take().map(self.close)
                && skip_padding(&mut source)?
            {
                self.decoder = Some((self.open)(source));
            }
        }
        Ok(0)
    }
}

/// All the frames of a zstd stream, each checked against its checksum.
struct ZstdFrames<'a> {
    source: BufReader<Source<'a>>,
    frame: FrameDecoder,
    open: bool,
}

impl ZstdFrames<'_> {
    fn open_frame(&mut self) -> io::Result<()> {
        match self.frame.reset(&mut self.source) {
            Ok(()) => self.open = true,
            Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
                length,
                ..
            })) => {
                let mut skipped = self.source.by_ref().take(length.into());
                if io::copy(&mut skipped, &mut io::sink())? < length.into() {
                    return Err(io::ErrorKind::UnexpectedEof.into());
                }
            }
            Err(FrameDecoderError::WindowSizeTooBig { .. }) => {
                return Err(io::ErrorKind::OutOfMemory.into());
            }
            Err(FrameDecoderError::ReadFrameHeaderError(_)) => {
                return Err(io::Error::other("no frame starts here"));
            }
            Err(error) => return Err(io::Error::other(error)),
        }
        Ok(())
    }
}

impl Read for ZstdFrames<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        loop {
            if !self.open {
                if !skip_padding(&mut self.source)? {
                    return Ok(0);
                }
                self.open_frame()?;
            } else if self.frame.can_collect() > 0 {
                return self.frame.read(out);
            } else if !self.frame.is_finished() {
                let one_block = BlockDecodingStrategy::UptoBlocks(1);
                self.frame.decode_blocks(&mut self.source, one_block).map_err(io::Error::other)?;
            } else {
                self.open = false;
                let stated = self.frame.get_checksum_from_data();
                if stated.is_some() && stated != self.frame.get_calculated_checksum() {
                    return Err(io::Error::other("wrong checksum"));
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_limit_is_exact() {
        let read = |allowance| {
            let decoder = Box::new(io::repeat(b' ').take(100));
            Guarded { name: "gzip", decoder, allowance }.read_to_end(&mut Vec::new())
        };
        assert_eq!(read(100).unwrap(), 100);
        assert!(read(99).unwrap_err().to_string().contains("which is the limit"));
    }
}
