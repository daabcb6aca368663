//! Pictures that arrive one after another.

use super::*;
use crate::geometry::Rect;
use crate::source::lang::Stream;

fn pictures(bytes: &[u8], piece: usize) -> Vec<Result<Arc<Picture>>> {
    let mut stream = Stream::new("-", Folder::default());
    let mut programs: Vec<_> = bytes.chunks(piece).flat_map(|piece| stream.feed(piece)).collect();
    programs.extend(stream.finish());
    programs.into_iter().map(run).collect()
}

#[test]
fn each_show_ends_a_picture_however_the_bytes_are_cut_and_encoded() {
    let text = "\u{feff}point −1 0\r\nSHOW # one\r\noops\rshow\npoint 3 0";
    let wide: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (bytes, piece) in [(text.as_bytes(), 1), (text.as_bytes(), 99), (&wide, 1), (&wide, 7)] {
        let [first, second, third] = &pictures(bytes, piece)[..] else { panic!("not three") };
        assert_eq!(printed(first.as_ref().unwrap()), [-1.0]);
        assert_eq!(second.as_ref().unwrap_err().line(), Some(3));
        assert_eq!(printed(third.as_ref().unwrap()), [3.0]);
    }
}

#[test]
fn show_may_end_a_line_of_several_commands() {
    let text = b"color #f00; point 1 0; show\npoint 2 0 # ; show\ntext 0 0 \"; show\"; show\n";
    let all = pictures(text, 9).into_iter().map(|picture| printed(&picture.unwrap()));
    assert_eq!(all.collect::<Vec<_>>(), [[1.0], [2.0]]);
}

#[test]
fn procedures_and_the_window_carry_over_in_a_stream_as_in_a_file() {
    let start = "window 0 0 1 1\ndefine dot x\npoint x 0\nend\ncolor red\ndot 1\nshow\ndot 2\n";
    for (rest, window) in
        [("show\n", Rect::UNIT), ("window 0 0 2 2\n", Rect::new(0.0, 0.0, 1024.0, 768.0))]
    {
        let text = format!("{start}{rest}");
        for last in [pictures(text.as_bytes(), 5).pop().unwrap().unwrap(), picture(&text)] {
            assert_eq!(printed(&last), [2.0]);
            assert_eq!(
                (last.items[0].view.window, &last.items[0].style),
                (window, &Arc::default())
            );
        }
    }
}
