use super::read_jsurf;
use crate::testing::test;

const FILE: &str = "#A cone
surface_equation=x^2+y^2-neg(slope)^2*z^2 \\
    +log(b)+1.e-3
surface_parameter_slope=1.0E-1
scale_factor : 1
rotation_matrix=0 1 0 0 -1 0 0 0 0 0 1 0 0 0 0 1
camera_transform=1 0 0 0 0 1 0 0 0 0 1 -1 0 0 0 1
front_material_color=1 0 0
front_material_ambient_intensity=0.4
front_material_specular_iIntensity=0.5
light_status_1=ON
light_position_1=0 0 100
light_intensity_1=0.25
";

#[test]
fn a_file_gives_formula_view_and_colours_also_as_windows_saves_it() {
    for text in [FILE.to_owned(), format!("\u{FEFF}{}", FILE.replace('\n', "\r\n"))] {
        let scene = read_jsurf(&text).unwrap();
        assert_eq!(scene.equation, "x^2+y^2-(-(s_{lope}))^2*z^2 +ln(b)+1.e-3");
        assert_eq!(
            scene.parameters,
            [("b", "0.5"), ("s_lope", "1.0E-1")].map(|(k, v)| (k.to_owned(), v.to_owned())).into()
        );
        assert_eq!(
            (scene.camera.radius, scene.camera.extent, &scene.camera.rotation[..4]),
            (10.0, 1.0, &[0.0, 1.0, 0.0, -1.0][..])
        );
        let [front, back] = &scene.look.materials;
        assert_eq!((front.colour, front.specular, back.ambient), ([1.0, 0.0, 0.0], 0.9, 0.4));
        assert_eq!(scene.lights.iter().map(|light| light.colour).collect::<Vec<_>>(), [[0.25; 3]]);
    }
}

#[test]
fn a_cylinder_stays_a_surface() {
    assert_eq!(read_jsurf("surface_equation=x^2+y^2-1").unwrap().equation, "x^2+y^2-1 + 0*z");
}

#[test]
fn damage_is_named() {
    for (text, cause) in [
        ("hello", "no surface_equation"),
        ("surface_equation=x+(", "in surface_equation"),
        ("surface_equation=z\nscale_factor=0,5", "scale_factor must be a number"),
        ("surface_equation=z\nrotation_matrix=1 2 3", "rotation_matrix must be 16 numbers"),
        ("surface_equation=a\nsurface_parameter_a=NaN", "surface_parameter_a"),
    ] {
        assert!(read_jsurf(text).err().unwrap().to_string().contains(cause), "{text}");
    }
}
