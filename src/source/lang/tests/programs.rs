//! Expressions, variables, blocks and procedures.

use super::*;
use crate::source::lang::{colors, commands, functions};

fn value(expression: &str) -> f64 {
    printed(&picture(&format!("let two = 2\nlet x = {expression}\npoint x 0")))[0]
}

#[test]
fn operators_bind_as_in_mathematics_whether_or_not_they_are_folded() {
    for (expression, expected) in [
        ("1 + 2 * 3", 7.0),
        ("2 * 3 + 2 * 4", 14.0),
        ("10 - 2 - 3", 5.0),
        ("-2 ^ 2", -4.0),
        ("2 ^ 3 ^ 2", 512.0),
        ("2 ^ -1", 0.5),
        ("2 ** 3 * 2", 16.0),
        ("-7 % 2", 1.0),
        ("7 mod 2", 1.0),
        ("1 < 2 < 3", 1.0),
        ("3 > 2 > 2", 0.0),
        ("not 2 == 3 and 2", 1.0),
        ("0 or 2 * 0", 0.0),
        ("1 + (0 or 2) * 2", 3.0),
        ("2 ≤ 2 && !(2 <> 2)", 1.0),
        ("6 ÷ 2 × −2²", -12.0),
        ("max(1, 2, -3) + clamp(5, 0, 2) + if(2, 10, 20)", 14.0),
        ("3 - sin(15 * 2) * 2 + 2 * (cos(2 * 90) + 4) * 2", 14.0),
        ("(2 > 3 or 2 >= 3 or 2 <= 1) + (2 != 2) + √(2 + 2) * 2", 4.0),
        ("(0/0 < 2) + (0/0 >= 2) + (0/0 != 2) + if(0/0 > 2, 5, 2)", 3.0),
        ("sin (15° * 2) + atan2(2, 0) + hypot(3, 2 * 2)", 95.5),
    ] {
        assert_eq!(value(expression), expected, "{expression}");
        assert_eq!(
            value(
                &expression.replace('2', "two").replace("atantwo", "atan2").replace("two0", "20")
            ),
            expected
        );
    }
}

#[test]
fn arguments_may_be_separated_and_grouped_in_any_way() {
    let expected = [Shape::Polyline(points(&[(1.0, -2.0), (3.0, 4.0)]))];
    for line in [
        "line 1 -2 3 4",
        "LINE 1,-2 3,4  // comment",
        "\tline (1, -2) (3, 4) # comment",
        "line (1,-2)–(3,4)",
        "line(1, -2, 3, 4);",
        "line((1, -2), (1 + 2, min(4, 5)))",
        "line\u{a0}1 −2 (1 + 2) 2*2",
        "polyline 1e0,-2. +3,.4e1",
        "move 1 -2; rdraw 2 6",
    ] {
        assert_eq!(shapes(line), expected, "{line}");
    }
}

#[test]
fn loops_count_break_and_continue() {
    for (text, expected) in [
        ("repeat 3 as i\npoint i 0\nend", &[0.0, 1.0, 2.0][..]),
        ("repeat 0.3/0.1 as i\npoint i 0\ni = 9\nend", &[0.0, 1.0, 2.0]),
        ("repeat -1\npoint 1 0\nend", &[]),
        ("for x = 1 to 0 step -0.5\npoint x 0\nend", &[1.0, 0.5, 0.0]),
        ("x = 1\nwhile x < 9\nx *= 2\nif x == 4 then continue\npoint x 0\nend", &[2.0, 8.0, 16.0]),
        ("repeat 1e15 as i\nif i > 1 then break\npoint i 0\nend", &[0.0, 1.0]),
        ("repeat 2 as i\nrepeat 1 as i\nend\npoint i 0\nend", &[0.0, 1.0]),
        ("let sum = 0\nrepeat 4 as i\nlet sum = sum + i\nend\npoint sum 0", &[6.0]),
    ] {
        assert_eq!(printed(&picture(text)), expected, "{text}");
    }
}

#[test]
fn just_one_branch_of_a_condition_runs() {
    let text =
        "repeat 3 as i\nif i = 0\npoint 5 0\nelse if i = 1\npoint 6 0\nelse\npoint 7 0\nend\nend
                if 0 then point 1 0; point 2 0; else point 3 0
                if 1 then point 4 0 else point 5 0";
    assert_eq!(printed(&picture(text)), [5.0, 6.0, 7.0, 3.0, 4.0]);
}

#[test]
fn each_call_has_its_own_parameters_and_variables() {
    let text = "point fibonacci(10) 0
                define fibonacci n
                  if n < 2 then return n
                  let one = fibonacci(n - 1)
                  return one + fibonacci(n - 2)
                end
                define swap a b n
                  if n then swap b a n-1
                  point a 0
                end
                swap (1, 2) 2";
    assert_eq!(printed(&picture(text)), [55.0, 1.0, 2.0, 1.0]);
}

#[test]
fn a_procedure_sets_the_globals_that_it_can_see_and_keeps_the_rest_to_itself() {
    let text = "let above = 1; let hidden = 1
                define change
                  let above = 2; let below = below + 1; let later = 2; let kept = 2; local hidden = 2
                end
                let below = 1; let later = 1
                state kept = 1
                change
                point above 0; point below 0; point later 0; point kept 0; point hidden 0";
    assert_eq!(printed(&picture(text)), [2.0, 2.0, 1.0, 2.0, 1.0]);
}

#[test]
fn own_names_shadow_built_in_ones() {
    let text = "circle 7
                define circle x; point x+gold 0; end
                define sin(x) = 2 * x
                let t = 3; let max = 4; let ring = 5; let gold = 6; ring = ring + 1
                point sin(t)+max(max, ring) 0; circle 1";
    assert_eq!(printed(&picture(text)), [7.0, 12.0, 7.0]);
    assert!(!compile(text).unwrap().is_animated());
}

/// So a command, function or colour that a later release adds breaks no program.
#[test]
fn every_built_in_name_is_free_for_a_program_s_own_use() {
    const STRUCTURE: [&str; 7] = ["define", "end", "if", "else", "repeat", "let", "state"];
    let commands = commands::all().map(|command| command.name);
    let names = commands.chain(functions::names()).chain(colors::names());
    for name in names.filter(|name| !STRUCTURE.contains(name)) {
        let mark = if name == "marker" { "point" } else { "marker" };
        for program in [
            "$ = 6; $ += 1; @ $ 0",
            "state $ = 7; @ $ 0",
            "$ = [6]; $[0] += 1; @ $[0] 0",
            "define f $; @ $ 0; end; f 7",
            "define f; $ = 7; @ $ 0; end; f",
            "$ 7\ndefine $ x; @ x 0; end",
            "@ $(6) 0\ndefine $(x) = x + 1",
            "define f; @ $ 0; end; let $ = 7; f",
        ] {
            let text = program.replace('$', name).replace('@', mark);
            // The few built-in variables are in force until a program's own is made.
            if !(program.contains("; let $") && functions::is_variable(name)) {
                assert_eq!(shapes(&text), shapes(&format!("{mark} 7 0")), "{text}");
                assert_eq!(compile(&text).unwrap().warnings(), [], "{text}");
            }
        }
    }
    let variables: Vec<_> =
        functions::names().filter(|name| functions::is_variable(name)).collect();
    assert_eq!(variables, ["t", "frame", "mousex", "mousey", "picked", "pi", "true", "false"]);
}

#[test]
fn values_are_worked_out_from_left_to_right_and_only_if_chosen() {
    let text = "let n = 1
                define next; n += 1; return n; end
                define factorial(k) = if(k < 2, 1, k * factorial(k - 1))
                point n+10*next()+100*n 0; point factorial(5) 0";
    assert_eq!(printed(&picture(text)), [221.0, 120.0]);
}

#[test]
fn names_may_be_written_as_on_the_board() {
    let text = "let x₀ = 1; let x' = 2; let Θ = 4\npoint (𝑥0 + x′ + θ, x’)";
    assert_eq!(shapes(text), [Shape::Point(Point::new(7.0, 2.0))]);
}

#[test]
fn a_draw_in_a_loop_makes_the_same_lines_as_one_written_out() {
    let looped = "repeat 2 as i\nmove i 0\nrepeat 3\nrdraw 1 1\nend\npoint inquire(penx) 0\nend";
    let written = "polyline 0 0 1 1 2 2 3 3; point 3 0; polyline 1 0 2 1 3 2 4 3; point 4 0";
    assert_eq!(shapes(looped), shapes(written));
}

#[test]
fn arrays_are_made_read_and_written() {
    let text = "let a = [1, 2, 3]; let n = 2; array b[n + 1] = 7
                b[1] += a[2]; let a[0] = len(b)
                point a[0] 0; point b[1] 0; point b[2] 0
                if n > 5 and a[9] then point 0 0";
    assert_eq!(printed(&picture(text)), [3.0, 10.0, 7.0]);
}

#[test]
fn text_is_filled_in_and_formatted() {
    for (text, expected) in [
        (r#""{1/3:.1} {2.50} {7:03} {-7:4} {-0.01:.1} {10} {{x}}""#, "0.3 2.5 007   -7 0.0 10 {x}"),
        ("“a # b, −1\u{a0}×”", "a # b, -1 ×"),
        (r#""say \"{name}\"""#, "say \"Ada\""),
        ("name", "Ada"),
    ] {
        let shape = Shape::Text(Point::ORIGIN, expected.into());
        assert_eq!(shapes(&format!("let name = \"Ada\"\ntext (0, 0) {text}")), [shape]);
    }
}

#[test]
fn random_numbers_fill_their_range_evenly() {
    let numbers = printed(&picture("let a = 1\nrepeat 4000\npoint rand(a*2, 6) 0\nend"));
    for start in [2.0, 3.0, 4.0, 5.0] {
        let count = numbers.iter().filter(|x| x.floor() == start).count();
        assert!((900..1100).contains(&count), "{count} from {start}");
    }
}
