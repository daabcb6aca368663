//! Attributes resolved for one workstation: its bundle table first, then the viewer's overrides.

use std::borrow::Cow;

use crate::picture::{Attribute, Bundle, Picture, Style};
use crate::pipeline::{Overrides, Workstation};

/// The attributes that `style` stands for on `workstation`.
pub(crate) fn resolve<'a>(
    style: &'a Style,
    picture: &Picture,
    workstation: &Workstation,
) -> Cow<'a, Style> {
    let mut style = Cow::Borrowed(style);
    let entry = style.bundle.and_then(|index| picture.bundles.get(&(workstation.display, index)));
    if let Some(bundle) = entry {
        apply_bundle(style.to_mut(), bundle);
    }
    apply_overrides(&mut style, &workstation.overrides);
    style
}

fn apply_bundle(style: &mut Style, Bundle { holds, values }: &Bundle) {
    type Take = fn(&mut Style, &Style);
    const BUNDLED: [(Attribute, Take); 10] = [
        (Attribute::Color, |to, from| to.color = from.color),
        (Attribute::Intensity, |to, from| to.intensity = from.intensity),
        (Attribute::LineType, |to, from| to.line.dashes = from.line.dashes.clone()),
        (Attribute::LineWidth, |to, from| to.line.width = from.line.width),
        (Attribute::Interior, |to, from| {
            to.area.interior = from.area.interior;
            to.area.pattern = from.area.pattern.clone();
            to.area.hatch = from.area.hatch;
        }),
        (Attribute::Font, |to, from| to.text.font = from.text.font),
        (Attribute::TextExpansion, |to, from| to.text.expansion = from.text.expansion),
        (Attribute::TextSpacing, |to, from| to.text.spacing = from.text.spacing),
        (Attribute::MarkerType, |to, from| to.marker.kind = from.marker.kind),
        (Attribute::MarkerSize, |to, from| to.marker.size = from.marker.size),
    ];
    for (attribute, take) in BUNDLED {
        if holds.contains(attribute) && !style.individual.contains(attribute) {
            take(style, values);
        }
    }
}

fn apply_overrides(style: &mut Cow<Style>, overrides: &Overrides) {
    let mut methods = style.methods;
    methods.line = overrides.line.unwrap_or(methods.line);
    methods.circle = overrides.circle.unwrap_or(methods.circle);
    methods.fill = overrides.fill.unwrap_or(methods.fill);
    methods.clip = overrides.clip.unwrap_or(methods.clip);
    methods.polyclip = overrides.polyclip.or(methods.polyclip);
    let antialias = overrides.antialias.unwrap_or(style.antialias);
    if (methods, antialias) != (style.methods, style.antialias) {
        let style = style.to_mut();
        (style.methods, style.antialias) = (methods, antialias);
    }
}
