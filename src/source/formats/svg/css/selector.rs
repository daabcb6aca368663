//! Selectors, and whether an element matches one.

use roxmltree::Node;

use super::syntax::{cut, split};

/// Longer selectors, and brackets deeper than this, are not read, since matching recurses.
const LONGEST: usize = 1000;
const DEEPEST: usize = 4;

/// States that nothing in a still drawing is in.
const NEVER: &str =
    "hover active focus focus-within focus-visible visited target checked disabled before after";

/// Counts of ids, of classes and the like, and of element names. The greater wins.
pub type Specificity = [usize; 3];

/// One condition on an element.
#[derive(Debug)]
enum Test {
    Name(String),
    Id(String),
    Class(String),
    /// A name, the character before `=` if there is one, and a value.
    Attribute(String, Option<char>, String),
    Root,
    /// It is number a·n + b among its siblings, for some n ≥ 0.
    Position {
        a: i64,
        b: i64,
        from_end: bool,
        of_type: bool,
    },
    /// `:is` and `:where`, or with `false`, `:not`.
    Any(Vec<Selector>, bool),
    Never,
}

/// Tests that one element must all pass, and how the element of the compound before is related to it.
#[derive(Debug)]
struct Compound {
    combinator: char,
    tests: Vec<Test>,
}

#[derive(Debug)]
pub struct Selector {
    compounds: Vec<Compound>,
    pub specificity: Specificity,
}

impl Selector {
    /// Gives nothing for a selector that is malformed or not supported.
    pub fn parse(text: &str) -> Option<Self> {
        Self::parse_within(text, 0)
    }

    fn parse_within(text: &str, depth: usize) -> Option<Self> {
        let mut rest =
            Some(text.trim()).filter(|text| text.len() <= LONGEST && depth <= DEEPEST)?;
        let mut selector = Self { compounds: Vec::new(), specificity: [0; 3] };
        let mut combinator = Some(' ');
        while let Some(first) = rest.chars().next() {
            if first.is_whitespace() || matches!(first, '>' | '+' | '~') {
                combinator =
                    if first.is_whitespace() { combinator.or(Some(' ')) } else { Some(first) };
                rest = &rest[first.len_utf8()..];
                continue;
            }
            selector.compounds.extend(
                combinator.take().map(|combinator| Compound { combinator, tests: Vec::new() }),
            );
            if first == '*' {
                rest = &rest[1..];
                continue;
            }
            let (test, weight) = take_test(&mut rest, depth)?;
            selector.compounds.last_mut()?.tests.push(test);
            (0..3).for_each(|rank| selector.specificity[rank] += weight[rank]);
        }
        combinator.is_none().then_some(selector)
    }

    /// An `#id`, a `.class` or a name that any element that matches must have, or else `*`.
    pub fn key(&self) -> String {
        let tests = self.compounds.last().into_iter().flat_map(|compound| &compound.tests);
        let mut keys = tests.filter_map(|test| match test {
            Test::Id(id) => Some(format!("#{id}")),
            Test::Class(class) => Some(format!(".{class}")),
            Test::Name(name) => Some(name.clone()),
            _ => None,
        });
        keys.next_back().unwrap_or("*".into())
    }

    /// Each element that is looked at takes one of `steps`. When none is left, nothing matches.
    pub fn matches(&self, node: Node, steps: &mut usize) -> bool {
        matches(&self.compounds, node, steps)
    }
}

fn matches(compounds: &[Compound], node: Node, steps: &mut usize) -> bool {
    let Some((last, before)) = compounds.split_last() else { return true };
    *steps = steps.saturating_sub(1 + last.tests.len());
    if *steps == 0 || !last.tests.iter().all(|test| test.passes(node, steps)) {
        return false;
    }
    let next = if matches!(last.combinator, ' ' | '>') {
        Node::parent_element
    } else {
        Node::prev_sibling_element
    };
    let reach = if matches!(last.combinator, ' ' | '~') { *steps } else { 1 };
    let mut related = std::iter::successors(next(&node), next).take(reach);
    before.is_empty() || related.any(|other| matches(before, other, steps))
}

impl Test {
    fn passes(&self, node: Node, steps: &mut usize) -> bool {
        let has_word = |list: &str, word: &str| list.split_whitespace().any(|own| own == word);
        match self {
            Self::Name(name) => node.tag_name().name() == name,
            Self::Id(id) => node.attribute("id") == Some(id),
            Self::Class(class) => node.attribute("class").is_some_and(|list| has_word(list, class)),
            Self::Attribute(name, operator, wanted) => {
                node.attribute(&**name).is_some_and(|value| match operator {
                    None => true,
                    Some('~') => has_word(value, wanted),
                    Some('^') => value.starts_with(wanted),
                    Some('$') => value.ends_with(wanted),
                    Some('*') => value.contains(wanted),
                    Some('|') => value.split('-').next() == Some(wanted),
                    Some(_) => value == wanted,
                })
            }
            Self::Root => node.parent_element().is_none(),
            &Self::Position { a, b, from_end, of_type } => {
                let next =
                    if from_end { Node::next_sibling_element } else { Node::prev_sibling_element };
                let siblings = std::iter::successors(next(&node), next)
                    .inspect(|_| *steps = steps.saturating_sub(1));
                let counted =
                    siblings.filter(|other| !of_type || other.tag_name() == node.tag_name());
                // For one fixed place, there is no need to count further than that.
                let enough = if a == 0 { b.max(0) as usize } else { usize::MAX };
                let beyond = 1 + counted.take(enough).count() as i64 - b;
                if a == 0 { beyond == 0 } else { beyond % a == 0 && beyond / a >= 0 }
            }
            Self::Any(selectors, wanted) => {
                selectors.iter().any(|selector| selector.matches(node, steps)) == *wanted
            }
            Self::Never => false,
        }
    }
}

/// Reads the test that `rest` starts with, and gives it with its specificity.
fn take_test(rest: &mut &str, depth: usize) -> Option<(Test, Specificity)> {
    if let Some(inside) = rest.strip_prefix('[') {
        let (condition, after) = cut(inside, b']');
        *rest = after;
        let Some((name, value)) = condition.split_once('=') else {
            return Some((
                Test::Attribute(condition.trim().into(), None, String::new()),
                [0, 1, 0],
            ));
        };
        let operator = name.chars().next_back().filter(|c| "~^$*|".contains(*c)).unwrap_or('=');
        let name = name.trim_end_matches(operator).trim();
        let value = value.trim().trim_matches(['"', '\'']);
        return Some((Test::Attribute(name.into(), Some(operator), value.into()), [0, 1, 0]));
    }
    let (sigil, after) = rest.split_at(rest.len() - rest.trim_start_matches(['#', '.', ':']).len());
    *rest = after;
    let name = take_name(rest)?;
    let arguments = rest.strip_prefix('(').map_or("", |inside| {
        let (arguments, after) = cut(inside, b')');
        *rest = after;
        arguments
    });
    match sigil {
        "" => Some((Test::Name(name), [0, 0, 1])),
        "#" => Some((Test::Id(name), [1, 0, 0])),
        "." => Some((Test::Class(name), [0, 1, 0])),
        ":" => pseudo_class(&name, arguments, depth),
        _ => Some((Test::Never, [0; 3])),
    }
}

fn take_name(rest: &mut &str) -> Option<String> {
    let mut is_escaped = false;
    let length = rest.find(|c: char| {
        let belongs = is_escaped || c.is_alphanumeric() || matches!(c, '-' | '_' | '\\');
        is_escaped = !is_escaped && c == '\\';
        !belongs
    });
    let (name, after) = rest.split_at(length.unwrap_or(rest.len()));
    *rest = after;
    (!name.is_empty()).then(|| name.replace('\\', ""))
}

fn pseudo_class(name: &str, arguments: &str, depth: usize) -> Option<(Test, Specificity)> {
    let test = match name {
        "root" | "scope" => Test::Root,
        "is" | "where" | "not" => {
            let selectors =
                split(arguments, b',').map(|text| Selector::parse_within(text, depth + 1));
            let selectors: Vec<_> = selectors.collect::<Option<_>>()?;
            let greatest = selectors.iter().map(|selector| selector.specificity).max()?;
            return Some((
                Test::Any(selectors, name != "not"),
                if name == "where" { [0; 3] } else { greatest },
            ));
        }
        _ if NEVER.split(' ').any(|state| state == name) => Test::Never,
        _ => {
            let of_type = name.ends_with("-of-type");
            let which = name.strip_suffix("-child").or(name.strip_suffix("-of-type"))?;
            let [a, b] =
                if matches!(which, "first" | "last") { [0, 1] } else { linear(arguments)? };
            Test::Position { a, b, from_end: which.ends_with("last"), of_type }
        }
    };
    Some((test, [0, 1, 0]))
}

/// The a and b of `an+b`.
fn linear(text: &str) -> Option<[i64; 2]> {
    let text = text.replace(' ', "").replace("odd", "2n+1").replace("even", "2n");
    let (a, b) = text.split_once('n').unwrap_or(("0", &text));
    let a = if matches!(a, "" | "+" | "-") { format!("{a}1") } else { a.into() };
    let whole = |text: &str| text.parse::<i32>().ok().map(i64::from);
    Some([whole(&a)?, if b.is_empty() { 0 } else { whole(b)? }])
}
