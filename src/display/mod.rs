//! The two machines, the television signal that may join a raster to its tube, and the beam that each hands the tube.

pub mod beam;
pub mod raster;
pub mod signal;
pub mod vector;
