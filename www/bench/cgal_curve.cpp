// Reads a polynomial in x and y from standard input, and prints CGAL's milliseconds for its analysis, and then for
// drawing it in the square of the given radius on 512 x 512 pixels.
#include <CGAL/Arr_algebraic_segment_traits_2.h>
#include <CGAL/CORE_BigInt.h>
#include <CGAL/Curved_kernel_via_analysis_2/Curve_renderer_facade.h>
#include <CGAL/Real_timer.h>

#include <iostream>

using Traits = CGAL::Arr_algebraic_segment_traits_2<CORE::BigInt>;
using Polynomial = Traits::Polynomial_2;

bool accept(char wanted) { return (std::cin >> std::ws).peek() == wanted && std::cin.get(); }

std::string digits() {
  std::string text;
  while (std::isdigit((std::cin >> std::ws).peek())) text += std::cin.get();
  return text;
}

Polynomial sum();

Polynomial power() {
  Polynomial base;
  if (accept('(')) base = sum(), accept(')');
  else if (accept('x')) base = CGAL::shift(Polynomial(1), 1, 0);
  else if (accept('y')) base = CGAL::shift(Polynomial(1), 1, 1);
  else base = Polynomial(CORE::BigInt(digits()));
  return accept('^') ? CGAL::ipower(base, std::stoi(digits())) : base;
}

Polynomial sum() {
  Polynomial total(0);
  do {
    Polynomial term(accept('-') ? -1 : 1);
    do term *= power();
    while (accept('*'));
    total += term;
  } while (accept('+') || std::cin.peek() == '-');
  return total;
}

int main(int, char** arguments) {
  const double radius = std::stod(arguments[1]);
  const Polynomial polynomial = sum();
  Traits traits;
  std::vector<CGAL::Object> parts;
  CGAL::Real_timer timer;
  timer.start();
  traits.make_x_monotone_2_object()(traits.construct_curve_2_object()(polynomial), std::back_inserter(parts));
  std::cout << 1000 * timer.time() << std::endl;

  using Facade = CGAL::Curve_renderer_facade<Traits::CKvA_2>;
  using Position = std::pair<int, int>;
  Facade::setup(CGAL::Bbox_2(-radius, -radius, radius, radius), 512, 512);
  for (const CGAL::Object& part : parts) {
    std::list<std::vector<Position>> strokes;
    boost::optional<Position> ends[2];
    Position dot;
    if (auto arc = CGAL::object_cast<Traits::X_monotone_curve_2>(&part)) Facade::instance().draw(*arc, strokes, ends, ends + 1);
    else Facade::instance().draw(*CGAL::object_cast<Traits::Point_2>(&part), dot);
  }
  std::cout << 1000 * timer.time() << std::endl;
}
