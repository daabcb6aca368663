//! The two machines, and the beam that each hands the tube.

pub mod beam;
pub mod raster;
pub mod vector;
