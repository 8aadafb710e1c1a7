//! JavaScript's typed arrays, which cross as they are. Natively they are only names.

use serde::{Deserialize, Serialize};

macro_rules! typed_array {
    ($name:ident, $element:ty) => {
        #[derive(Deserialize, Serialize)]
        pub struct $name(
            #[cfg(target_arch = "wasm32")]
            #[serde(with = "serde_wasm_bindgen::preserve")]
            pub js_sys::$name,
        );

        #[cfg(target_arch = "wasm32")]
        impl From<&[$element]> for $name {
            fn from(elements: &[$element]) -> Self {
                Self(elements.into())
            }
        }

        #[cfg(test)]
        impl ts_rs::TS for $name {
            type WithoutGenerics = Self;
            type OptionInnerType = Self;

            fn name(_: &ts_rs::Config) -> String {
                stringify!($name).into()
            }

            fn inline(config: &ts_rs::Config) -> String {
                Self::name(config)
            }
        }
    };
}

typed_array!(Float32Array, f32);
typed_array!(Uint8Array, u8);
typed_array!(Uint32Array, u32);

/// Lines touch few of a picture's pixels, so reading those in place beats copying all in.
#[cfg(target_arch = "wasm32")]
impl crate::space::hidden_lines::DepthBuffer for Float32Array {
    fn depth(&self, pixel: usize) -> f32 {
        self.0.get_index(pixel as u32)
    }
}
