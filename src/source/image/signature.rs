//! Telling images and films from their first bytes.

use image::ImageFormat;

/// The kind of image that begins with `head`, if it is one that can be read.
pub(super) fn image_format(head: &[u8]) -> Option<ImageFormat> {
    Some(match head {
        [0x89, b'P', b'N', b'G', ..] => ImageFormat::Png,
        [0xff, 0xd8, 0xff, ..] => ImageFormat::Jpeg,
        [b'G', b'I', b'F', b'8', b'7' | b'9', b'a', ..] => ImageFormat::Gif,
        _ if is_riff(head, b"WEBP") => ImageFormat::WebP,
        // Text may begin with the same letters as these two, so their headers must make sense too.
        [b'B', b'M', ..] if matches!(head.get(14..18), Some([12..=124, 0, 0, 0])) => {
            ImageFormat::Bmp
        }
        [b'P', kind @ b'1'..=b'7', rest @ ..] if is_pnm_header(*kind, rest) => ImageFormat::Pnm,
        _ => return None,
    })
}

/// The name of the kind of image that begins with `head`, if it is a common one that cannot be read.
pub(super) fn unread_format(head: &[u8]) -> Option<&'static str> {
    match head {
        [b'I', b'I', 42, 0, ..] | [b'M', b'M', 0, 42, ..] => Some("TIFF or camera raw"),
        // These share their container with MP4 films.
        [0, _, _, _, b'f', b't', b'y', b'p', brand @ ..] => match brand.first_chunk()? {
            b"hei" | b"mif" => Some("HEIC"),
            b"avi" => Some("AVIF"),
            b"crx" => Some("camera raw"),
            _ => None,
        },
        _ => None,
    }
}

/// Whether `head` begins an image.
pub fn is_image(head: &[u8]) -> bool {
    image_format(head).is_some() || unread_format(head).is_some()
}

/// Whether `head` begins one of the usual containers of films.
pub fn is_film(head: &[u8]) -> bool {
    /// The bytes in a packet of an MPEG transport stream, each of which begins with a G.
    const PACKET: usize = 188;
    let is_packet = |number| head.get(number * PACKET) == Some(&b'G');
    let opens = |signature: &[u8]| head.starts_with(signature);
    match head {
        [0, _, _, _, b'f', b't', b'y', b'p', brand @ ..] => {
            let is_sound = brand.starts_with(b"M4A") || brand.starts_with(b"M4B");
            !is_sound && !is_image(head)
        }
        _ if opens(b"OggS") => head.windows(7).take(512).any(|name| name == b"\x80theora"),
        _ if opens(b"G") => (0..4).all(is_packet) && head.contains(&0xff),
        _ => {
            let others: [&[u8]; 5] = [
                b"\x1a\x45\xdf\xa3",
                b"\0\0\x01\xba",
                b"FLV\x01",
                b"\x30\x26\xb2\x75",
                b"YUV4MPEG2 ",
            ];
            is_riff(head, b"AVI ") || others.into_iter().any(opens)
        }
    }
}

fn is_riff(head: &[u8], form: &[u8]) -> bool {
    head.starts_with(b"RIFF") && head.get(8..12) == Some(form)
}

/// Whether a width and a height follow, as whole numbers, or else PAM's named fields.
fn is_pnm_header(kind: u8, rest: &[u8]) -> bool {
    let lines = rest.split(|&byte| byte == b'\n' || byte == b'\r');
    let uncommented = lines.filter_map(|line| line.split(|&byte| byte == b'#').next());
    let words = uncommented.flat_map(|line| line.split(u8::is_ascii_whitespace));
    let mut words = words.filter(|word| !word.is_empty());
    let is_size = |word: &&[u8]| word.iter().all(u8::is_ascii_digit);
    rest.first().is_some_and(u8::is_ascii_whitespace)
        && match kind {
            b'7' => words.take(32).any(|word| word == b"ENDHDR"),
            _ => words.by_ref().take(2).filter(is_size).count() == 2,
        }
}

/// Whether a JPEG file stops before its end marker. Its decoder fills in the rest with no word.
pub(super) fn is_jpeg_cut_short(mut bytes: &[u8]) -> bool {
    const START_OF_SCAN: u8 = 0xda;
    const END_OF_IMAGE: [u8; 2] = [0xff, 0xd9];
    // The segments before the scan may hold a thumbnail, which has an end marker of its own.
    bytes = bytes.get(2..).unwrap_or_default();
    while let [0xff, marker, high, low, ..] = *bytes
        && marker != START_OF_SCAN
    {
        let length =
            if marker == 0xff { 1 } else { 2 + usize::from(u16::from_be_bytes([high, low])) };
        bytes = bytes.get(length..).unwrap_or_default();
    }
    !bytes.array_windows().rev().any(|pair| *pair == END_OF_IMAGE)
}
