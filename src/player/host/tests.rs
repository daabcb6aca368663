use serde_json::{Value, json};

use super::Host;

const SMALL: &str = "--display raster --mode 16x12 --clean --size 32x24";

fn call(host: &mut Host, call: Value) -> Value {
    serde_json::from_slice(&host.call(call.to_string().as_bytes())).unwrap()
}

fn put(host: &mut Host, name: &str, text: &str) {
    host.bytes = text.into();
    call(host, json!({ "call": "put", "name": name }));
}

fn open(host: &mut Host, kind: &str, name: &str, options: &str) -> Value {
    let command = json!({
        "call": "open", "kind": kind, "name": name, "page": 1, "options": options,
        "reducesFlicker": false,
    });
    call(host, command)
}

fn tick(host: &mut Host, events: Value, draws: bool) -> Value {
    call(host, json!({ "call": "tick", "events": events, "seconds": 1.0 / 60.0, "draws": draws }))
}

fn press(key: &str, code: &str) -> Value {
    json!([{
        "type": "key", "key": key, "code": code, "isDown": true, "isRepeat": false, "alt": false,
        "shift": false,
    }])
}

#[test]
fn a_frame_comes_as_red_green_blue_and_alpha() {
    let mut host = Host::default();
    put(&mut host, "a.dl", "background red");
    assert_eq!(open(&mut host, "source", "a.dl", SMALL)["fixedSize"], json!([32, 24]));
    (0..5).for_each(|_| drop(tick(&mut host, json!([]), true)));
    let [red, green, blue, alpha] = host.bytes.as_chunks::<4>().0[9 * 32 + 16];
    assert!(red / 2 > green.max(blue) && alpha == 255, "{red} {green} {blue} {alpha}");
}

#[test]
fn a_changed_file_is_read_again_and_its_mistake_has_columns_in_utf16() {
    let mut host = Host::default();
    put(&mut host, "a.dl", "circle 1 2 3");
    open(&mut host, "source", "a.dl", SMALL);
    put(&mut host, "a.dl", "\ntext 1 1 \"🙂\"; cirle 1 2 3");
    let answer = tick(&mut host, json!([]), false);
    let place = json!({ "file": "a.dl", "line": 2, "from": 15, "to": 20 });
    assert_eq!(answer["showing"]["mistakes"][0]["place"], place);
}

#[test]
fn two_hosts_that_draw_alternate_frames_give_the_frames_of_one() {
    let mut hosts: [Host; 3] = Default::default();
    for host in &mut hosts {
        put(host, "a.dl", "circle (200 + 3000*t) 384 150");
        open(host, "source", "a.dl", "--mode 32x24 --clean --size 96x36 --scale 1");
    }
    for frame in 0..8 {
        let [alone, pair @ ..] = &mut hosts;
        let state = tick(alone, json!([]), true)["state"].take();
        for (index, host) in pair.iter_mut().enumerate() {
            assert_eq!(tick(host, json!([]), index == frame % 2)["state"], state);
        }
        let differences =
            alone.bytes.iter().zip(&pair[frame % 2].bytes).map(|(a, b)| a.abs_diff(*b));
        assert!(differences.max().unwrap() <= 1, "frame {frame}");
    }
}

#[test]
fn keys_work_with_caps_lock_and_on_a_russian_layout() {
    let mut host = Host::default();
    open(&mut host, "source", "clock", SMALL);
    for key in ["s", "S", "ы"] {
        let answer = tick(&mut host, press(key, "KeyS"), true);
        let requests = answer["requests"].as_array().unwrap();
        assert!(requests.contains(&json!({ "type": "screenshot" })), "{key}");
    }
}

#[test]
fn it_says_which_lesson_and_page_the_keys_have_come_to() {
    let mut host = Host::default();
    open(&mut host, "lesson", "lines", "");
    let showing = &tick(&mut host, press("PageDown", "PageDown"), false)["showing"];
    assert_eq!(
        json!([showing["kind"], showing["name"], showing["page"]]),
        json!(["lesson", "lines", 2])
    );
}

#[test]
fn a_command_that_fails_names_its_cause_and_leaves_a_player() {
    for (kind, name, options, cause) in [
        ("source", "clok", "", "clock"),
        ("source", "-", "", "a browser has no"),
        ("source", "clock", "--mdoe 240p", "--mode"),
        ("source", "clock", "mode", "is not an option"),
        ("source", "clock", "--mode '240p", "quote"),
        ("lesson", "linse", "", "lines"),
        ("trace", "dda", "1 2 3", "needs 4 numbers"),
    ] {
        let mut host = Host::default();
        let summary = open(&mut host, kind, name, options)["mistakes"][0]["summary"].to_string();
        assert!(summary.contains(cause), "{summary}");
        assert!(tick(&mut host, json!([]), false)["showing"].is_object());
    }
}
