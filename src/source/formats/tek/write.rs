//! Writing strokes for a 4014. A 4010 reads the same bytes to a quarter of the precision.

use super::address::Address;
use crate::pipeline::Plot;
use crate::source::formats::ascii::{ESC, FF, GS, US};
use crate::source::formats::placement::{Placement, largest_within};

const SOLID: u8 = b'`';
const DEFOCUSED: u8 = b'h';
const WRITE_THROUGH: u8 = b'p';

pub fn write(plot: &Plot, aspect: f64) -> Vec<u8> {
    let placement = Placement::onto(largest_within([4095.0, 3119.0], aspect));
    let mut bytes = vec![ESC, FF];
    let mut beam = SOLID;
    for (stroke, points) in plot.iter() {
        let wanted = match (stroke.write_through, stroke.defocused) {
            (true, _) => WRITE_THROUGH,
            (_, true) => DEFOCUSED,
            _ => SOLID,
        };
        if std::mem::replace(&mut beam, wanted) != wanted {
            bytes.extend([ESC, wanted]);
        }
        let address = |[x, y]: [i32; 2]| Address::new(x as u16, y as u16);
        let mut addresses: Vec<_> = placement.whole_points(points).map(address).collect();
        // A dot is a vector of no length.
        if let [dot] = addresses[..] {
            addresses.push(dot);
        }
        bytes.push(GS);
        let mut last = None;
        bytes.extend(addresses.into_iter().flat_map(|next| next.bytes_after(last.replace(next))));
    }
    bytes.extend([ESC, SOLID, US]);
    bytes
}
