//! The bounds on input that keep every run finite. All lie well above real use.

/// Bytes in a file that is read whole. Sound files and streams have no limit.
pub const FILE_BYTES: u64 = 256 << 20;
/// Primitives in one picture.
pub const PRIMITIVES: usize = 2_000_000;
/// Vertices in one picture, and in the strokes or display file made from it.
pub const VERTICES: usize = 8_000_000;
/// Steps that a program may take for one picture.
pub const PROGRAM_STEPS: u64 = 200_000_000;
/// Steps that a program with `state` may take to catch up with the time asked for.
pub const CATCH_UP_STEPS: u64 = 5 * PROGRAM_STEPS;
/// The size of a compiled program. A number counts 1, and a name, operator or command about 4.
pub const PROGRAM_SIZE: usize = 24_000_000;
/// Numbers in all of a program's arrays.
pub const ARRAY_NUMBERS: usize = 1_000_000;
/// Files included by one program.
pub const INCLUDES: usize = 10_000;
/// Blocks within blocks, and brackets within brackets.
pub const NESTING: usize = 200;
/// Calls within calls.
pub const CALL_DEPTH: usize = 200;
/// Numbers that calls within calls may have put aside.
pub const SAVED_NUMBERS: usize = 16_000_000;
/// Parameters of one procedure.
pub const PARAMETERS: usize = 64;
/// Files included by included files.
pub const INCLUDE_DEPTH: usize = 32;
/// States saved by `push` and not yet restored.
pub const PUSH_DEPTH: usize = 10_000;
/// Instructions of a real machine in one refresh: eight times all that a VT11's memory holds.
pub const INSTRUCTIONS: usize = 250_000;
/// Pixels along one side of an image or window.
pub const IMAGE_SIDE: usize = 16_384;
/// Pixels in an image or window.
pub const IMAGE_PIXELS: usize = 7680 * 4320;
/// Pixels along one side of a raster mode.
pub const MODE_SIDE: usize = 4096;
/// Pixels in an image file or a film's frame, which is more than a camera of 150 megapixels gives.
pub const PHOTO_PIXELS: u64 = 160_000_000;
/// Pixels along one side of it.
pub const PHOTO_SIDE: u32 = 65_535;
/// Pixels in all the frames of an animated image.
pub const ANIMATION_PIXELS: u64 = 2_000_000_000;
/// Frames of an animated image.
pub const ANIMATION_FRAMES: usize = 50_000;
/// The width of a raster tube over its height, where it is given.
pub const SCREEN_SHAPES: std::ops::RangeInclusive<f64> = 0.125..=8.0;
