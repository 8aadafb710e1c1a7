use crate::export::colour::Colour;

/// An opaque picture, by rows from the top.
pub struct Image {
    pub size: [usize; 2],
    pub pixels: Vec<Colour>,
}

impl Image {
    pub fn filled(size: [usize; 2], colour: Colour) -> Self {
        Self { size, pixels: vec![colour; size[0] * size[1]] }
    }

    /// A position outside the image is passed over.
    pub fn tint(&mut self, position: [i64; 2], colour: Colour, alpha: u8) {
        let within = |axis: usize| usize::try_from(position[axis]).ok().filter(|&index| index < self.size[axis]);
        if let (Some(x), Some(y)) = (within(0), within(1)) {
            self.tint_at(y * self.size[0] + x, colour, alpha);
        }
    }

    pub fn tint_at(&mut self, index: usize, colour: Colour, alpha: u8) {
        let share = |channel: u8, alpha: u8| u32::from(channel) * u32::from(alpha);
        let under = self.pixels[index];
        self.pixels[index] = [0, 1, 2].map(|k| ((share(colour[k], alpha) + share(under[k], 255 - alpha)) / 255) as u8);
    }

    /// Lays rows of that width over it, from their top left `corner`.
    pub fn overlay(&mut self, rgba: impl IntoIterator<Item = [u8; 4]>, width: usize, corner: [usize; 2]) {
        for (index, [red, green, blue, alpha]) in rgba.into_iter().enumerate() {
            let position = [corner[0] + index % width, corner[1] + index / width];
            self.tint(position.map(|c| c as i64), [red, green, blue], alpha);
        }
    }

    pub fn paste(&mut self, part: &Self, corner: [usize; 2]) {
        self.overlay(part.pixels.iter().map(|&[red, green, blue]| [red, green, blue, u8::MAX]), part.size[0], corner);
    }

    pub fn to_png(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.size[0] as u32, self.size[1] as u32);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(png::Compression::Balanced);
        let written = encoder.write_header().and_then(|mut writer| writer.write_image_data(self.pixels.as_flattened()));
        written.expect("the sizes are checked, and memory takes any write");
        bytes
    }
}
