//! What a projected primitive is drawn with.

/// What a projected primitive is to its mesh.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Role {
    /// The inside of a face.
    Fill,
    /// A thin line that stands in for some of that.
    FillLine,
    /// The middle line of a narrow, level strip of it, which a vector display gives a pattern.
    Strip,
    /// The edge of a face.
    Edge,
    /// A line of its own.
    Line,
    /// A point, or the place of a marker or label.
    Dot,
}

/// What a projected primitive is drawn with.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Material {
    /// The mesh's place in the scene.
    pub mesh: u32,
    pub role: Role,
    /// A factor on the mesh's intensity.
    pub shade: f32,
}
