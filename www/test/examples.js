/** Its isolated points need a resultant that takes minutes. */
export const STUBBORN = "(x^30 + x y^7 + 3x^2 y - 5y^29 - 1)^2 + (y^30 - 2x^29 + x^3 y^2 + y + 10^-40)^2";
