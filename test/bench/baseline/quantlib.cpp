// QuantLib's QdFpAmericanEngine on a basket. A year has 360 days.
// usage: quantlib AIM... < cases, one a line: call|put spot strike days rate dividend volatility true-price
// An aim of fast or accurate names a scheme, and prints: milliseconds for the basket, RMSE.
// A number is an error, as a fraction of the strike. It finds the cheapest Gauss-Legendre scheme that meets it, and
// prints: milliseconds for the basket, worst error, l, m, n, p, equation.
#include <ql/exercise.hpp>
#include <ql/instruments/vanillaoption.hpp>
#include <ql/math/integrals/gaussianquadratures.hpp>
#include <ql/pricingengines/vanilla/qdfpamericanengine.hpp>
#include <ql/processes/blackscholesprocess.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/termstructures/volatility/equityfx/blackconstantvol.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/calendars/nullcalendar.hpp>
#include <ql/time/daycounters/actual360.hpp>
#include <chrono>
#include <cstdio>
#include <iostream>
#include <map>
using namespace QuantLib;
using Engine = QdFpAmericanEngine;

struct Case { ext::shared_ptr<VanillaOption> option; ext::shared_ptr<BlackScholesMertonProcess> process; double strike, truth; };
struct Scheme { int l, m, n, p; Engine::FixedPointEquation equation; };

// QdFpLegendreScheme, but keeping its quadrature rules, which take longer to build than a search can afford.
struct Legendre : QdFpIterationScheme {
  const Size m, n;
  const ext::shared_ptr<Integrator> inner, outer;
  explicit Legendre(const Scheme &s) : m(s.m), n(s.n), inner(rule(s.l)), outer(rule(s.p)) {}
  static ext::shared_ptr<Integrator> rule(int order) {
    static std::map<int, ext::shared_ptr<Integrator>> rules;
    return rules[order] ? rules[order] : rules[order] = ext::make_shared<GaussLegendreIntegrator>(order);
  }
  Size getNumberOfChebyshevInterpolationNodes() const override { return n; }
  Size getNumberOfNaiveFixedPointSteps() const override { return m - 1; }
  Size getNumberOfJacobiNewtonFixedPointSteps() const override { return 1; }
  ext::shared_ptr<Integrator> getFixedPointIntegrator() const override { return inner; }
  ext::shared_ptr<Integrator> getExerciseBoundaryToPriceIntegrator() const override { return outer; }
};

static std::vector<Case> cases;

// Installs a scheme, and gives its worst error. It stops at the first case that is beyond the target.
static double worstError(const Scheme &s, double target) {
  const auto scheme = ext::make_shared<Legendre>(s);
  double worst = 0;
  for (auto &c : cases) {
    c.option->setPricingEngine(ext::make_shared<Engine>(c.process, scheme, s.equation));
    try { worst = std::max(std::abs(c.option->NPV() - c.truth) / c.strike, worst); } catch (Error &) { return 1; }
    if (!(worst <= target)) return 1;
  }
  return worst;
}

// Only the pricing is timed: the options, processes and quadrature rules already exist.
static double bestTime(int runs) {
  double best = 1e300;
  while (runs--) {
    const auto start = std::chrono::steady_clock::now();
    for (auto &c : cases) c.option->recalculate();
    best = std::min(best, std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
  }
  return best;
}

static void search(double target) {
  Scheme best{};
  double least = 1e300, work = 1e300;
  for (int n : {2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 24, 32})
    for (int l : {3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 48, 64, 96})
      for (auto equation : {Engine::Auto, Engine::FP_A, Engine::FP_B})
        for (int m : {1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 24}) {
          if (n * m * (l + 2) > 1.5 * work) break;
          if (worstError({l, m, n, 256, equation}, target) > target) continue;
          for (int p : {6, 8, 10, 12, 16, 20, 24, 32, 40, 48, 64, 96, 128, 192, 256}) {
            if (worstError({l, m, n, p, equation}, target) > target) continue;
            const double time = bestTime(5);
            if (time < least) least = time, best = {l, m, n, p, equation}, work = n * m * (l + 2);
            break;
          }
          break;
        }
  if (best.n == 0) return (void)puts("none");
  const double error = worstError(best, target);
  const char *equation = best.equation == Engine::Auto ? "Auto" : best.equation == Engine::FP_A ? "FP_A" : "FP_B";
  printf("%g %g %d %d %d %d %s\n", std::min(least, bestTime(100)), error, best.l, best.m, best.n, best.p, equation);
}

static void named(const ext::shared_ptr<QdFpIterationScheme> &scheme, int runs) {
  double squares = 0;
  for (auto &c : cases) {
    c.option->setPricingEngine(ext::make_shared<Engine>(c.process, scheme));
    squares += std::pow(c.option->NPV() - c.truth, 2);
  }
  printf("%g %g\n", bestTime(runs), std::sqrt(squares / cases.size()));
}

int main(int count, char **arguments) {
  const Date today(1, January, 2020);
  Settings::instance().evaluationDate() = today;
  const auto flat = [&](double rate) { return Handle<YieldTermStructure>(ext::make_shared<FlatForward>(today, rate, Actual360())); };
  std::string side;
  int days;
  for (double spot, strike, r, q, sigma, truth; std::cin >> side >> spot >> strike >> days >> r >> q >> sigma >> truth;) {
    const Handle<BlackVolTermStructure> volatility(ext::make_shared<BlackConstantVol>(today, NullCalendar(), sigma, Actual360()));
    const auto payoff = ext::make_shared<PlainVanillaPayoff>(side == "call" ? Option::Call : Option::Put, strike);
    cases.push_back({ext::make_shared<VanillaOption>(payoff, ext::make_shared<AmericanExercise>(today, today + days)),
                     ext::make_shared<BlackScholesMertonProcess>(Handle<Quote>(ext::make_shared<SimpleQuote>(spot)), flat(q), flat(r), volatility),
                     strike, truth});
  }
  for (int i = 1; i < count; i++) {
    const std::string aim = arguments[i];
    if (aim == "fast") named(Engine::fastScheme(), 20);
    else if (aim == "accurate") named(Engine::accurateScheme(), 3);
    else search(std::stod(aim));
  }
}
