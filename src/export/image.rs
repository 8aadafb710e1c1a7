pub type Colour = [u8; 3];

/// An opaque picture, by rows from the top.
pub struct Image {
    pub size: [usize; 2],
    pub pixels: Vec<Colour>,
}

impl Image {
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
