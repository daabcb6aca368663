use super::*;

fn read(text: &str) -> Mode {
    Mode::from_modeline(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn unnamed(text: &str) -> Mode {
    Mode { name: "480i".into(), ..read(text) }
}

#[test]
fn a_modeline_is_read_with_whatever_was_copied_round_it() {
    let timing = "13.5 720 739 801 858 480 488 494 525 -HSync Interlace";
    for (before, after) in [
        ("", ""),
        ("Modeline ", ""),
        ("\"NTSC #1 modeline\" ", " # for the television"),
        ("Modeline “tv” ", " HSkew 4 VScan 1 +CSync"),
        ("modeline 720x480i ", ""),
        ("# 720x480 29.97 Hz (CVT) hsync: 15.73 kHz; pclk: 13.50 MHz\nModeline \"tv\"  ", "\n"),
        ("#Modeline \"tv\" ", ""),
        ("$ xrandr --newmode 'tv' \\\n", ""),
        ("[    23.456] (II) modeset(0): Modeline \"720x480i\"x59.9   ", " (15.7 kHz eP)"),
    ] {
        assert_eq!(unnamed(&format!("{before}{timing}{after}")), Mode::default(), "{before}");
    }
}

#[test]
fn other_tools_ways_of_writing_a_mode_give_the_same_one() {
    for text in [
        "720x480i (0x4a) 13.500MHz -HSync -VSync Interlace *current +preferred
            h: width   720 start  739 end  801 total  858 skew    0 clock  15.73KHz
            v: height  480 start  488 end  494 total  525           clock  59.94Hz",
        "[drm] Modeline \"720x480i\": 60 13500 720 739 801 858 480 488 494 525 0x40 0x1a",
        "Mode \"tv\"\n DotClock 13,50\n HTimings 720 739 801 858\n VTimings 480 488 494 525\n Flags \"Interlace\"\nEndMode",
        "hdmi_timings=720 1 19 62 57 480 1 8 6 31 0 0 0 60 1 13500000 1",
        "dpi_group=2\ndpi_timings=720 1 19 62 57 480 1 4 3 15 0 0 0 30 1 13500000 1 # NTSC\ndpi_mode=87",
        "vcgencmd hdmi_timings 720 1 19 62 57 480 1 4 3 15 0 0 0 60 1 13500000 1",
        "dtoverlay=vc4-kms-dpi-generic,hactive=720,hfp=19,hsync=62,hbp=57
         dtparam=vactive=480,vfp=8,vsync=6,vbp=31,clock-frequency=13500000,interlaced",
    ] {
        assert_eq!(unnamed(text), Mode::default(), "{text}");
    }
}

#[test]
fn a_line_from_an_x_log_has_the_rates_that_it_states() {
    let mode = read(
        r#""1024x576"x59.9 46.50 1024 1064 1160 1296 576 579 584 599 -hsync +vsync (35.9 kHz d)"#,
    );
    assert!((mode.line_rate().0 - 35_879.6).abs() < 0.05);
    assert!((mode.field_rate().0 - 59.90).abs() < 0.005);
}

/// The modelines are what `cvt` prints.
#[test]
fn coordinated_timings_are_those_of_cvt() {
    for (setting, modeline) in [
        ("hdmi_cvt=1024 768 60", "63.50 1024 1072 1176 1328 768 771 775 798"),
        ("hdmi_cvt 1024 576 60 3 0 0 0", "46.50 1024 1064 1160 1296 576 579 584 599"),
        ("hdmi_cvt:1=1920 1080 60 3 0 0 1", "138.50 1920 1968 2000 2080 1080 1083 1088 1111"),
    ] {
        assert_eq!(read(setting), read(modeline));
    }
}

#[test]
fn a_tube_is_four_by_three_unless_the_counts_or_a_code_say_otherwise() {
    let of_size = |width: usize, height: usize| {
        let counts =
            |visible: usize| format!("{visible} {} {} {}", visible + 1, visible + 2, visible + 9);
        read(&format!("40 {} {}", counts(width), counts(height))).aspect
    };
    for (width, height) in [(2560, 240), (256, 224), (384, 224), (720, 576), (640, 400)] {
        assert_eq!(of_size(width, height), 4.0 / 3.0, "{width}×{height}");
    }
    assert_eq!(
        [of_size(1366, 768), of_size(1680, 1050), of_size(1280, 1024)],
        [16.0 / 9.0, 1.6, 1.25]
    );
    assert_eq!(
        read("hdmi_timings=320 1 16 30 34 240 1 2 3 22 0 0 0 60 0 6400000 3").aspect,
        16.0 / 9.0
    );
}

#[test]
fn double_scan_halves_the_rate_and_keeps_the_buffer() {
    for flag in ["DoubleScan", "VScan 2"] {
        let mode = read(&format!("12.588 320 336 384 400 200 204 205 225 {flag}"));
        assert_eq!(mode.height(), 200);
        assert!((mode.field_rate().0 - 69.93).abs() < 0.01);
    }
}

#[test]
fn a_wrong_modeline_is_told_what_is_wrong() {
    for (text, cause) in [
        ("25 640 656 752 800", "5 of its 9"),
        ("25 640 600 752 800 480 490 492 525", "horizontal counts"),
        ("25 640 656 752 800 480 490 492 525 sideways", "`sideways`"),
        ("25 640 656 752 800 480 490 492 525 hskew", "no number after `hskew`"),
        ("25 640 656 752 800 480 490 492 525 vscan 3", "more than twice"),
        ("0 640 656 752 800 480 490 492 525", "field rate"),
        ("hdmi_timings=320 1 16 30 34", "5 of their 17"),
        ("hdmi_cvt=640 480 0", "field rate"),
        ("dtoverlay=vc4-kms-dpi-generic,clock-frequency=1", "`hactive`"),
    ] {
        let error = Mode::from_modeline(text).unwrap_err();
        assert!(error.message().contains(cause), "{text}: {error}");
    }
}
