//! Loading programs as they are found: at an address, in several files, and as text.

use super::*;

fn words(set: InstructionSet, text: &str) -> Vec<u16> {
    let file = open(set, text.as_bytes()).unwrap_or_else(|error| panic!("{error}"));
    file.to_bytes().unwrap().as_chunks().0.iter().map(|&pair| u16::from_le_bytes(pair)).collect()
}

fn file<'a>(name: &'a str, bytes: &'a [u8], address: u32) -> MemoryFile<'a> {
    MemoryFile { name, bytes, address: Some(address) }
}

#[test]
fn a_call_reaches_a_rom_that_is_loaded_at_its_address() {
    let ram = [0xA200, 0x0100, 0xC804, 0xB000].map(u16::to_le_bytes).concat();
    let rom = [0x9000, 0xC1F4, 0xD000].map(u16::to_le_bytes).concat();
    assert!(warnings(&open(Dvg, &ram).unwrap())[0].contains("beyond the end of the file, to 804"));
    for rom in [&rom[..], b"000 9000 C1F4\n002 D000\n", b"VCTR 500, 0 z=12\nRTSL"] {
        let both =
            DisplayFile::load(Dvg, &[file("ram", &ram, 0), file("rom", rom, 0x804)], None).unwrap();
        assert_eq!(strokes(&both), [[(256.0, 512.0), (756.0, 512.0)]]);
        assert!(both.warnings().is_empty());
    }
    let over = DisplayFile::load(Dvg, &[file("ram", &ram, 0), file("rom", &rom, 3)], None).unwrap();
    assert!(
        warnings(&over).concat().contains("rom: from address 003 on, it replaces words of ram")
    );
}

#[test]
fn a_program_starts_at_its_first_address_or_at_the_entry_point() {
    let text = b"POINT\npoint 1, 1\nsecond: POINT\npoint 2, 2\nSTATSA stop";
    let started = |address, entry| DisplayFile::load(Vt11, &[file("a", text, address)], entry);
    assert_eq!(strokes(&started(0o1000, None).unwrap()).len(), 2);
    assert_eq!(strokes(&started(0o1000, Some(0o1006)).unwrap()), [[(2.0, 2.0)]]);
    for (address, entry, message) in [
        (0o1001, None, "odd address 0o1001"),
        (0o200000, None, "beyond the VT11's memory"),
        (0o177776, None, "outside the VT11's memory"),
        (0o1000, Some(0), "nothing is loaded at the entry point, 000000"),
    ] {
        assert!(started(address, entry).unwrap_err().message().contains(message), "{message}");
    }
}

#[test]
fn hexadecimal_listings_read_in_the_layouts_that_people_have() {
    for text in [
        "000 A200 0100 LABS 256, 512\n002 F59B SVEC\n003 B000\n",
        "; a ship\r\n0000: a200 0100  face 12\r\n0002: f59b 2 units\r\n0003: b000 // end\r\n",
        "\u{feff}0x000: 0xA200, 0x0100, 0xF59B, 0xB000 # Größe\n",
        "0000: 00 A2 00 01   LABS\n0004: 9B F5   SVEC\n0006: 00 B0\n",
        "0000: 00 A2 00\n0003: 01\n0004: 9B F5 00\n0007: B0\n",
        "4000: A200 0100\n4004: F59B B000\n",
        "A200 0100\nF59B B000\n",
        "000: LABS 256, 512\n002 F59B\nend: halt",
    ] {
        assert_eq!(words(Dvg, text), [0xA200, 0x0100, 0xF59B, 0xB000], "{text}");
    }
    let wide: Vec<u8> = "\u{feff}0 B000\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(listing(&open(Dvg, &wide).unwrap()), ["000 B000 HALT"]);
    assert_eq!(listing(&open(Dvg, b"0 B000 ; the caf\xe9 is shut\n").unwrap()), ["000 B000 HALT"]);
}

#[test]
fn octal_listings_read_in_the_layouts_that_people_have() {
    for text in [
        "000000 117020 POINT\n000002 000144 000144 100 up\n000006 173400\n",
        "0/117020\n2/144\n4/144\n6/173400\n",
        "0000000 117020 000144 000144 173400\n0000010\n",
        "BOX\tMACRO V05\n  1\t\t.TITLE BOX\n  2 000000 117020 000144' 000144 .WORD\n  3 000006 173400\n  4\t000001 .END\n",
    ] {
        assert_eq!(words(Vt11, text), [0o117020, 100, 100, 0o173400], "{text}");
    }
}

#[test]
fn mnemonics_with_labels_give_the_manuals_words() {
    let vt11 = r#"
        DJMP top
top:    POINT intensity 4 steady  ; a remark
        move 100, 100
        LONGV dot-dash
        line +300, -50
        CHAR
        "A;\r→"
        statsa sync
        DJMP Top"#;
    let expected = [0o160000, 4, 0o117020, 100, 100, 0o110007, 0o40454, 0o20062, 0o100000];
    assert_eq!(
        words(Vt11, vt11),
        [&expected[..], &[0x3B41, 0x0E0D, 0x0F17, 0o170004, 0o160000, 4]].concat()
    );
    let dvg =
        "LABS 256, 512\nJSRL face\nHALT\nface: VCTR +150, -50 z=12\nSVEC 24, -8 z=9\n.word D000";
    assert_eq!(words(Dvg, dvg), [0xA200, 0x0100, 0xC004, 0xB000, 0x74C8, 0xC258, 0xF59B, 0xD000]);
}

#[test]
fn a_mistake_is_an_error_at_its_line_and_column_and_text_is_never_run() {
    for (set, text, place, message) in [
        (Vt11, "POINT\nmove 5, 5\nLONGVV", "a:3:1", "did you mean `LONGV`?"),
        (Vt11, "POINT\n  line 5, 5", "a:2:3", "put SHORTV or LONGV on a line before it"),
        (Vt11, "SHORTV\nline 5, 64", "a:2:9", "from -63 to 63"),
        (Vt11, "top: DNOP\nDJMP tpo", "a:2:6", "did you mean `top`?"),
        (Vt11, "a: DNOP\na: DNOP", "a:2:1", "already a label"),
        (Vt11, "LONGV blink steady", "a:1:13", "contradicts"),
        (Vt11, "CHAR\n\"open", "a:2:1", "no closing quote"),
        (Vt11, "1000 117020 000184", "a:1:13", "not a 16-bit word"),
        (Vt11, "0 117020 000144\n2 000144", "a:2:1", "already holds a word of line 1"),
        (Dvg, "VCTR 2000, 0 z=7", "a:1:1", "cannot move by +2000, +0"),
        (Dvg, "VCTR 20, 0", "a:1:1", "no intensity"),
        (Dvg, "HALT now", "a:1:6", "complete before this"),
        (Dvg, "Dear Ada, it runs.\n", "a:1:1", "not a DVG instruction"),
    ] {
        let error = open(set, text.as_bytes()).unwrap_err().to_string();
        assert!(error.contains(place) && error.contains(message), "{error}");
    }
    assert!(
        warnings(&open(Vt11, b"POINT\npoint 1, 1\n").unwrap())[0].starts_with("a:2: the file ends")
    );
}

#[test]
fn any_program_reads_back_the_same_from_its_listing_and_from_its_mnemonics() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
    for round in 0..400 {
        let set = [Vt11, Dvg][round % 2];
        let words: Vec<u16> = (0..30).map(|_| random.random()).chain([0]).collect();
        let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
        let (address, skipped) = (2 * random.random_range(0..2000), 2 * random.random_range(0..3));
        let original =
            DisplayFile::load(set, &[file("a", &bytes, address)], Some(address + skipped)).unwrap();
        let text = original.to_text().unwrap();
        let copy = open(set, text.as_bytes()).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!((copy.to_text().unwrap(), cycle(&copy).path), (text, cycle(&original).path));

        // Spare bits are lost, so it is the mnemonics that must come back. Data needs its mode.
        let rows = original
            .listing(0..original.len() as u32)
            .filter(|row| !row.text.starts_with([' ', '?']));
        for row in rows.filter(|row| !row.text.starts_with("DJMP")) {
            let again = open(set, row.text.as_bytes()).unwrap_or_else(|error| panic!("{error}"));
            assert_eq!(again.listing([0]).next().unwrap().text, row.text);
        }
    }
}

#[test]
fn a_damaged_listing_gives_a_program_or_an_error_that_can_be_shown() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(8);
    let house = include_str!("../../../../../tests/cases/house.vt11");
    let ship = include_str!("../../../../../tests/cases/ship.dvg");
    for (set, good) in [(Vt11, house), (Dvg, ship), (Dvg, "1000: 00 A2 00\n1003: 01 00 B0\n")] {
        let alphabet: Vec<char> = good.chars().chain("\"\\:.=/$'-09é".chars()).collect();
        let mut loaded = 0;
        for _ in 0..600 {
            let mut text: Vec<char> = good.chars().collect();
            for _ in 0..random.random_range(1..4) {
                let at = random.random_range(0..text.len());
                let stray = alphabet[random.random_range(0..alphabet.len())];
                match random.random_range(0..3) {
                    0 => text[at] = stray,
                    1 => text.insert(at, stray),
                    _ => _ = text.remove(at),
                }
            }
            match open(set, String::from_iter(text).as_bytes()) {
                Ok(file) => loaded += usize::from(file.len() > 0),
                Err(error) => {
                    assert!(error.line().is_some() && error.to_string().contains('^'), "{error}")
                }
            }
        }
        assert!(loaded > 0);
    }
}
